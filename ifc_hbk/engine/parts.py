"""How a rule states what it found. Ratio and status are derived here alone, so no rule can reverse an inequality."""

import math
from collections.abc import Iterable, Iterator, Sequence
from enum import IntEnum
from operator import attrgetter

from ifc_hbk.model.basics import meets, slack
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.results import Part, Status, Step


class RoughVerdict(IntEnum):
    """All that a search for remedies needs."""

    CLEAR = 0
    LACKING = 1  # what can be checked passes
    DOUBTED = 2  # its numbers fail, though they are only for review
    FAILING = 3


def rough_verdict(parts: Sequence[Part]) -> RoughVerdict:
    """Of parts that are ranked."""
    first = parts[0]
    if first.status is Status.FAIL:
        return RoughVerdict.FAILING
    if first.status is Status.REVIEW and ((first.ratio or 0.0) > 1 or first.doubted):
        return RoughVerdict.DOUBTED
    return RoughVerdict.LACKING if any(part.missing for part in parts) else RoughVerdict.CLEAR


def excess(part: Part) -> float:
    """By how much it fails, in its own unit: below 0 if it passes, and NaN if it has no numbers."""
    if part.demand is None or part.capacity is None:
        return math.nan
    return part.demand - part.capacity - slack(part.capacity, part.unit)


def compared(
    text: Message,
    clause: str,
    *,
    required: Step | float,
    provided: Step | float,
    unit: str = "",
    working: Iterable[Step] | None = None,
    at_fault: Iterable[str] = (),
    remarks: Iterable[Message] = (),
    types: tuple[str, ...] = (),
) -> Part:
    """For a maximum, `required` is the value found and `provided` the limit. The text is given both.

    A step brings its unit, and is the working unless that is given.
    """
    steps = []
    if isinstance(required, Step):
        steps, unit, required = [required], required.unit, required.result
    if isinstance(provided, Step):
        steps, unit, provided = [*steps, provided], provided.unit, provided.result
    passes = meets(required, provided, unit)
    ratio = required / provided if provided > 0 else None
    status, ratio = Status.PASS if passes else Status.FAIL, min(ratio, 1.0) if passes and ratio else ratio
    text = tuple.__new__(Message, (text.key, (*text.values, ("required", required), ("provided", provided))))
    shown = tuple(steps if working is None else working)
    return Part(status, text, clause, required, provided, unit, ratio, shown, (*remarks,), (*at_fault,), (), types)


def stated(status: Status, text: Message, clause: str, at_fault: Iterable[str] = ()) -> Part:
    """A verdict that has no numbers."""
    return Part(status, text, clause, at_fault=tuple(at_fault))


def said_absent(what: str, clause: str) -> Part:
    """A schedule says that a member has none of this steel."""
    return stated(Status.FAIL, message(f"absent.{what}"), clause)


def outside_frame(why: Message, clause: str) -> Part:
    """No rule of beams applies to a cantilever or to a secondary beam."""
    return stated(Status.NOT_APPLICABLE, why, clause)


def lacking(text: Message, clause: str, *missing: str) -> Part:
    return Part(Status.NOT_CHECKED, text, clause, missing=missing)


def remarked(part: Part, *remarks: Message) -> Part:
    return part.with_remarks(part.remarks + remarks) if remarks else part


def for_review(part: Part, why: Message, *, even_failing: bool = False) -> Part:
    """The numbers stay, but they do not settle it. A failure stands unless `even_failing`."""
    doubtful = part.status is Status.PASS or (even_failing and part.status is Status.FAIL)
    return reviewed(part, why) if doubtful else remarked(part, why)


def reviewed(part: Part, why: Message) -> Part:
    """Whatever its verdict was."""
    return part._replace(status=Status.REVIEW, remarks=(*part.remarks, why), why_review=why)


def unproven(part: Part, why: Message, *missing: str) -> Part:
    """A verdict that rests on something unknown is withdrawn, and its numbers become a remark."""
    so_far = message("so_far", text=part.text)
    return Part(Status.NOT_CHECKED, why, part.clause, working=part.working, remarks=(so_far,), missing=missing)


def left_open(
    text: Message, worst: Part, missing: Iterable[str], ratios: Sequence[float] = (), remarks: Iterable[Message] = ()
) -> Part:
    """It passes for some values of what is missing. Its working is that of the worst."""
    part, at_worst = lacking(text, worst.clause, *dict.fromkeys(missing)), message("bounds.at_worst", text=worst.text)
    extent = (min(ratios), max(ratios)) if ratios else None
    return part._replace(working=worst.working, remarks=(*remarks, at_worst), ratios=extent)


def with_worst(shown: Iterable[Part], tried: Iterable[Part]) -> tuple[Part, ...]:
    """A fault is shown at its kindest. Each is given the highest ratio that its requirement had in any trial."""
    worst: dict[str, float] = {}
    for part in tried:
        if part.status in (Status.FAIL, Status.REVIEW):
            worst[part.text.key] = max(worst.get(part.text.key, 0.0), part.at_worst or part.severity[1])
    faults = (Status.FAIL, Status.REVIEW)
    return tuple([one._replace(at_worst=worst.get(one.text.key)) if one.status in faults else one for one in shown])


def ranked(parts: Iterable[Part]) -> tuple[Part, ...]:
    """The worst first. Of parts that say the same of different bars, the worst speaks for all."""
    if len(parts := tuple(parts)) == 1:
        return parts
    alike: dict[tuple[object, ...], list[Part]] = {}
    for part in sorted(parts, key=attrgetter("severity"), reverse=True):
        alike.setdefault((part.text.key, part.status, part.of_type and part.types), []).append(part)
    return tuple([same[0] if len(same) == 1 else _for_all(same) for same in alike.values()])


def _for_all(same: Sequence[Part]) -> Part:
    worst = same[0]
    at_fault = tuple(dict.fromkeys([group for part in same for group in part.at_fault]))
    missing = tuple(dict.fromkeys([name for part in same for name in part.missing]))
    others = _likewise(same) if worst.status in (Status.FAIL, Status.REVIEW) else ()
    return worst._replace(remarks=(*worst.remarks, *others), at_fault=at_fault, missing=missing)


def _likewise(same: Sequence[Part]) -> Iterator[Message]:
    """Names the bars of all but the first. Those of one size in one layer are counted together."""
    names = [name for part in same if isinstance(name := dict(part.text.values).get("bars"), Message)]
    counts: dict[Message, int] = {}
    for name in names[1:]:
        number = dict(name.values).get("count")
        counts[_uncounted(name)] = counts.get(_uncounted(name), 0) + (number if isinstance(number, int) else 0)
    for name, count in counts.items():
        again = name == _uncounted(names[0])
        if count:
            bars = Message(name.key, (("count", count), *name.values))
            yield message("likewise.more", bars=bars) if again else message("likewise", bars=bars)
        elif not again:
            yield message("likewise", bars=name)


def _uncounted(name: Message) -> Message:
    return Message(name.key, tuple(pair for pair in name.values if pair[0] != "count"))
