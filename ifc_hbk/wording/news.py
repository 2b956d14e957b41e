"""What changed since the previous BCF, in words."""

from collections import Counter

from ifc_hbk.model.message import message
from ifc_hbk.model.revision import News, Revision, Trend
from ifc_hbk.wording.causes import item_text
from ifc_hbk.wording.language import Language
from ifc_hbk.wording.results import at_most

_MOST_ALTERED = 2
_ALWAYS_COUNTED = (Trend.NEW, Trend.WORSE, Trend.BETTER, Trend.MENDED)


def trend(news: News, say: Language) -> str:
    return say(f"trend.{news.trend}")


def line(news: News, say: Language) -> str:
    """All on one line, with the first few things that were altered."""
    details = [ratios(news, say), joints(news, say), *at_most(_MOST_ALTERED, altered(news, say), say)]
    return "; ".join(filter(None, (news.title, *details)))


def counts(revision: Revision, say: Language) -> str:
    found = Counter(one.trend for one in revision.news)
    shown = [*_ALWAYS_COUNTED, *(one for one in Trend if found[one] and one not in _ALWAYS_COUNTED)]
    return say("news.counts", counts=tuple(f"{found[one]} {say(f'trend.{one}')}" for one in shown))


def ratios(news: News, say: Language) -> str:
    """Such as "0.73 → 1.89". Empty unless the earlier one is known."""
    if news.before is None:
        return ""
    if news.now is None:
        return say("news.was", before=news.before)
    # The earlier one was stored in thousandths, and an unchanged one must read the same.
    return say("news.ratios", before=news.before, now=round(min(news.now, 1e6) * 1000) / 1000)


def joints(news: News, say: Language) -> str:
    """Those that have joined or left a decision that goes on."""
    is_partial = news.trend not in (Trend.NEW, Trend.MENDED)
    moves = {"news.joined": news.joined, "news.mended": news.mended} if is_partial else {}
    return ", ".join(say(key, count=count) for key, count in moves.items() if count)


def altered(news: News, say: Language) -> list[str]:
    """Such as "K2 joint hoops 2D10-150 → 3D13-100"."""
    return [
        say(
            "news.altered",
            mark=one.mark,
            item=message(f"item.{one.item or 'side'}"),
            before=item_text(one.before, say),
            now=item_text(one.now, say),
        ).strip()
        for one in news.altered
    ]
