"""A verdict where the sources disagree. It stands only if it holds under each."""

from collections.abc import Iterable

from ifc_hbk.engine.parts import ranked, reviewed
from ifc_hbk.model.message import message
from ifc_hbk.model.results import Part, Result, Status
from ifc_hbk.model.schedule import OtherSource

_ADVERSE = (Status.FAIL, Status.REVIEW)


def under_each(result: Result, plain: Result, others: Iterable[tuple[OtherSource, Result]]) -> Result:
    """`plain` is the result for the one layout and end of the schedule that the others were worked for."""
    parts, failing = list(result.parts), _failing(plain)
    for source, other in others:
        if other.parts == plain.parts:
            continue
        if source.mends:
            mended, why = failing - _failing(other), message("sources.passes", texts=source.texts)
            parts = [
                reviewed(one, why) if one.status is Status.FAIL and one.text.key in mended else one for one in parts
            ]
        known = {part.text.key for part in (*parts, *plain.parts) if _is_adverse(part)}
        for worse in (part for part in other.parts if _is_adverse(part) and part.text.key not in known):
            parts = [part for part in parts if part.text.key != worse.text.key]
            parts.append(
                reviewed(worse._replace(missing=(), ratios=None), message("sources.fails", texts=source.texts))
            )
    return result if parts == list(result.parts) else result._replace(parts=ranked(parts))


def are_disputed(results: Iterable[Result]) -> bool:
    """Whether any would fail under one of the sources. A run must not then end as if all were well."""
    reasons = [(part.why_review.key, part.ratio) for one in results for part in one.parts if part.why_review]
    return any(key == "sources.passes" or (key == "sources.fails" and (ratio or 0.0) > 1) for key, ratio in reasons)


def _failing(result: Result) -> set[str]:
    return {part.text.key for part in result.parts if part.status is Status.FAIL}


def _is_adverse(part: Part) -> bool:
    """One that is open fails for some value of an unknown. One that only lacks an input says nothing."""
    return part.status in _ADVERSE or part.ratios is not None
