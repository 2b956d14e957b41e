"""Trying a rule over the ranges of its unknowns, and under the other readings that it names.

The same status throughout stands. Otherwise the result is open, and says what value would decide it.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import reduce
from itertools import pairwise, starmap
from operator import or_
from typing import NamedTuple

from ifc_hbk.engine.parts import RoughVerdict, excess, left_open, ranked, remarked, reviewed, rough_verdict, with_worst
from ifc_hbk.engine.thresholds import Probe, threshold
from ifc_hbk.engine.work import Asked, Basis, Family, Work
from ifc_hbk.model.basics import Source
from ifc_hbk.model.memo import memo, shared
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.results import SETTLED, Input, Part, Result, Status, Stretch
from ifc_hbk.model.takedown import TAKEDOWN
from ifc_hbk.model.working import Working

_PASSING, _NOT_PASSING = {RoughVerdict.CLEAR, RoughVerdict.LACKING}, {RoughVerdict.DOUBTED, RoughVerdict.FAILING}
# Stands in for an endless range while a deciding value is sought.
_ENDLESS = 1e6


class _Tried(NamedTuple):
    parts: tuple[Part, ...]
    trial: Work
    first: Part  # what governed before any other reading was tried
    strictest: Part  # under the reading that came nearest to failing

    @property
    def status(self) -> Status:
        return self.parts[0].status

    @property
    def marginal(self) -> bool:
        return any(reading.marginal for reading in self.trial.readings)

    @property
    def narrowed(self) -> bool:
        return self.first.status is Status.PASS and self.status is Status.REVIEW and self.marginal


class Bounded:
    """One rule on one view. Each of its answers is worked out when it is first asked for."""

    def __init__(self, check: Callable[[Work], Iterable[Part]], basis: Basis, blank: Result) -> None:
        self._check, self._basis, self._result, self.doubts = check, basis, blank, basis.doubts
        self._tried: list[_Tried] = []
        self._verdicts: set[RoughVerdict] = set()
        self._whole = False  # every trial has given its verdict
        self._narrow: bool | None = False  # None once a trial has named a marginal reading, until that is tried

    def result(self) -> Result:
        if not self._result.parts:
            self._tried = first, *_ = list(self._every({}))
            parts, inputs = (self._parts(), self._inputs()) if first.trial.asked else (first.parts, self._known())
            self._verdicts, self._whole = {rough_verdict(tried.parts) for tried in self._tried}, True
            self._narrow = any(tried.narrowed for tried in self._tried)
            cited = [_input(subject, source) for subject, source in self._basis.sources if source]
            self._result, self._tried = _packed(self._result, parts, (*cited, *inputs)), []
        return self._result

    def at_best(self) -> RoughVerdict:
        """With the kindest values of its unknowns: CLEAR, DOUBTED or FAILING. Much quicker than the whole result."""
        return RoughVerdict.CLEAR if self._gives(_PASSING) else min(self._verdicts)

    def at_worst(self) -> RoughVerdict:
        """With the harshest: CLEAR, LACKING or FAILING, which here includes what is only DOUBTED."""
        return RoughVerdict.FAILING if self._gives(_NOT_PASSING) else max(self._verdicts)

    def is_narrow(self) -> bool:
        """Whether a marginal reading puts one of its passes up for review. Ask `at_worst` first."""
        if self._narrow is None:
            self._narrow = any(tried.narrowed for tried in self._every({}))
        return self._narrow

    def _gives(self, wanted: set[RoughVerdict]) -> bool:
        """Whether any trial does. They are run only until one is found."""
        if not self._whole and wanted.isdisjoint(self._verdicts):
            for tried in self._every({}, rough=True):
                self._verdicts.add(verdict := rough_verdict(tried.parts))
                if self._narrow is False and tried.trial.readings and tried.marginal:
                    self._narrow = None
                if verdict in wanted and tried.trial.branches:
                    break
            else:
                self._whole = True
        return not wanted.isdisjoint(self._verdicts)

    def _parts(self) -> tuple[Part, ...]:
        statuses = {tried.status for tried in self._tried}
        by_severity = sorted(self._tried, key=lambda tried: tried.parts[0].severity)
        if statuses == SETTLED:  # where the rule is waived its ratio still counts, if it is one that passes
            passing = [tried for tried in self._tried if (tried.parts[0].ratio or 0.0) <= 1]
            first, *rest = (worst := max(passing, key=lambda tried: tried.parts[0].ratio or 0.0)).parts
            return self._standing(worst._replace(parts=(first._replace(status=Status.PASS), *rest)))
        if len(statuses) == 1:
            return self._standing(by_severity[0 if Status.FAIL in statuses else -1])
        if statuses == {Status.FAIL, Status.REVIEW}:  # no value would make it pass
            return self._standing([tried for tried in by_severity if tried.status is Status.REVIEW][-1])
        return (self._open(by_severity[-1].parts[0]),)

    def _known(self) -> tuple[Input, ...]:
        return tuple(starmap(_input, reduce(or_, [tried.trial.known for tried in self._tried])))

    def _inputs(self) -> tuple[Input, ...]:
        unknown = [
            _input(name, Source.ASSUMED, None, asked[0].family.unit, self._origin(asked[0].family), *_extent(asked))
            for name, asked in self._asked(lambda name, _: name).items()
        ]
        return (*self._known(), *unknown)

    def _origin(self, family: Family) -> str:
        return TAKEDOWN if family in self._basis.taken_down else ""

    def _of_takedown(self) -> list[Message]:
        names = tuple(message(f"symbol.{one.name}") for one in sorted(self._basis.taken_down))
        return [message("bounds.takedown", names=names)] if names else []

    def _every(self, pinned: Mapping[Family, float], *, margins: bool = True, rough: bool = False) -> Iterator[_Tried]:
        """A `rough` verdict is the same for a pass and for its review, so no reading is tried against a pass."""
        choices: list[int] = []
        while True:
            trial = Work(self._basis, choices, pinned)
            yield self._read_both_ways(trial, margins, (Status.FAIL,) if rough else (Status.PASS, Status.FAIL))
            if not trial.branches:
                return
            choices = [*choices, *[0] * (len(trial.branches) - len(choices))]
            while choices and choices[-1] + 1 == trial.branches[len(choices) - 1]:
                choices.pop()
            if not choices:
                return
            choices[-1] += 1

    def _read_both_ways(self, trial: Work, margins: bool, against: tuple[Status, ...]) -> _Tried:
        parts = ranked(self._check(trial))
        first = strictest = parts[0]
        status = first.status
        for overturned in against if trial.readings else ():
            others = [one for one in trial.readings if one.overturns is overturned and (margins or not one.marginal)]
            trial.reading_now = tuple([reading for reading in others if status is overturned or reading.always_shown])
            if not trial.reading_now or status not in (Status.PASS, Status.FAIL):
                continue
            other = ranked(self._check(trial))[0]
            strictest = max(strictest, other, key=lambda part: part.severity)
            how = tuple(message(f"reading.{reading.key}") for reading in trial.reading_now)
            remark = message("otherwise", how=how, ratio=other.ratio or math.nan)
            if status is overturned and (other.status is Status.FAIL) != (status is Status.FAIL):
                doubted = [part for part in parts if part.status is Status.FAIL] or [parts[0]]
                parts = ranked(reviewed(part, remark) if part in doubted else part for part in parts)
            elif other.ratio and any(reading.always_shown for reading in trial.reading_now):
                parts = (remarked(parts[0], remark), *parts[1:])
        return _Tried(parts, trial, first, strictest)

    def _asked(self, key: Callable[[str, Asked], str]) -> dict[str, list[Asked]]:
        found: dict[str, list[Asked]] = {}
        for tried in self._tried:
            for name, asked in tried.trial.asked.items():
                found.setdefault(key(name, asked), []).append(asked)
        return found

    def _families(self) -> list[list[Asked]]:
        return list(self._asked(lambda _, asked: asked.family.name).values())

    def _standing(self, shown: _Tried) -> tuple[Part, ...]:
        first, *rest = shown.parts
        if first.status in (Status.NOT_CHECKED, Status.NOT_APPLICABLE):
            return shown.parts
        ranges = tuple(_range(asked) for asked in self._families())
        key = "bounds.fails" if first.status is Status.FAIL else "bounds.holds"
        if first.status is not Status.PASS and (undecided := self._undecided(first, ranges)):
            rest = [*(part for part in rest if part.text.key not in undecided), *undecided.values()]
            rest.sort(key=lambda part: part.severity, reverse=True)
        rests_on = [] if first.status is Status.FAIL else self._of_takedown()
        parts = remarked(first, message(key, ranges=ranges), *rests_on), *rest
        return with_worst(parts, (part for tried in self._tried for part in tried.parts))

    def _undecided(self, governing: Part, ranges: tuple[Message, ...]) -> dict[str, Part]:
        """The requirements that fail for only some values. One trial would show each as a pass or a failure."""
        failing = [{p.text.key: p for p in tried.parts[::-1] if p.status is Status.FAIL} for tried in self._tried]
        missing, found = tuple(asked[0].family.name for asked in self._families()), {}
        for key in dict.fromkeys(key for parts in failing for key in parts):
            some = [parts[key] for parts in failing if key in parts]
            if len(some) < len(failing) and (key, Status.FAIL) != (governing.text.key, governing.status):
                worst = max(some, key=lambda part: part.severity)
                found[key] = left_open(message("bounds.depends", ranges=ranges), worst, missing)
        return found

    def _open(self, worst: Part) -> Part:
        families = self._families()
        deciding = [(asked, some) for asked in families if (some := tuple(self._conditions(asked, margins=False)))]
        remarks = list(self._margins(deciding))
        # It may be a narrow pass alone that leaves it open.
        deciding = deciding or [(one, some) for one in families if (some := self._if_narrow(one))]
        # A user who has one deciding value needs no other.
        missing = [asked[0].family.name for asked in [asked for asked, _ in deciding] or families]
        missing += [name for tried in self._tried for part in tried.parts for name in part.missing]
        if deciding:
            text = message("bounds.passes_if", conditions=_said([one for _, some in deciding for one in some]))
        else:
            text = message("bounds.depends", ranges=tuple(_range(asked) for asked in families))
        ratios = [ratio for tried in self._tried if (ratio := tried.parts[0].ratio) is not None]
        remarks += [message("bounds.ratios", low=min(ratios), high=max(ratios))] if ratios else []
        part = left_open(text, worst, missing, ratios, remarks + self._of_takedown())
        return part._replace(passes=tuple(one for _, some in deciding for one in some))

    def _if_narrow(self, asked: list[Asked]) -> tuple[Stretch, ...]:
        narrow = any(tried.narrowed for tried in self._tried)
        return tuple(self._conditions(asked, margins=True)) if narrow else ()

    def _margins(self, deciding: list[tuple[list[Asked], tuple[Stretch, ...]]]) -> Iterator[Message]:
        if any(tried.marginal for tried in self._tried):
            for asked, conditions in deciding:
                if (narrower := tuple(self._conditions(asked, margins=True))) != conditions:
                    yield (
                        message("bounds.narrow", conditions=_said(narrower))
                        if narrower
                        else message("bounds.all_narrow")
                    )

    def _conditions(self, asked: list[Asked], *, margins: bool) -> Iterator[Stretch]:
        """The stretches of one family's range where the rule passes, whatever the other unknowns are."""
        family = asked[0].family
        points = sorted({min(point, _ENDLESS * family.step) for one in asked for point in one.points})

        def probe(value: float) -> Probe:
            return self._probe(family, value, margins)

        low = -math.inf
        for before, after in pairwise(map(probe, points)):
            if after.passes and not before.passes:
                low = threshold(probe, after, before, family.step)
            elif before.passes and not after.passes:
                yield Stretch(family.name, family.unit, low, threshold(probe, before, after, family.step))
                low = -math.inf
        if math.isfinite(low):
            yield Stretch(family.name, family.unit, low, math.inf)

    def _probe(self, family: Family, value: float, margins: bool) -> Probe:
        worst = -math.inf
        for status, part in self._outcomes(family, value, margins):
            if status not in SETTLED:
                return Probe(value, False, excess(part))
            worst = max(worst, excess(part))
        return Probe(value, True, worst)

    def _outcomes(self, family: Family, value: float, margins: bool) -> Iterable[tuple[Status, Part]]:
        """If the family is the only unknown, its points have been tried already."""
        for tried in self._tried:
            if [(asked.family, asked.value) for asked in tried.trial.asked.values()] == [(family, value)]:
                marginal = [reading.marginal for reading in tried.trial.readings]
                if margins or not any(marginal):
                    return [(tried.status, tried.strictest)]
                if all(marginal):
                    return [(tried.first.status, tried.first)]
        return ((tried.status, tried.strictest) for tried in self._every({family: value}, margins=margins))


@memo()
def _input(name: str, *rest: object) -> Input:
    return Input(str(name), *rest)  # type: ignore[arg-type]


def _packed(blank: Result, parts: Iterable[Part], inputs: tuple[Input, ...]) -> Result:
    """As it is kept until it is written. Equal results, inputs and forms are held once."""
    own = [part.with_working(Working.of(part.working)) if part.working else part for part in parts]
    return shared(blank._replace(parts=tuple(own), inputs=inputs))


def _said(stretches: Iterable[Stretch]) -> tuple[Message, ...]:
    def said(one: Stretch) -> Message:
        name, ends = message(f"symbol.{one.name}"), {"low": one.low, "high": one.high}
        values = {end: message("amount", value=at, unit=one.unit) for end, at in ends.items() if math.isfinite(at)}
        key = "bounds.between" if len(values) == 2 else "bounds.at_least" if "low" in values else "bounds.at_most"
        return message(key, name=name, **values)

    return tuple(map(said, stretches))


def _extent(asked: list[Asked]) -> tuple[float, float]:
    return min(one.points[0] for one in asked), max(one.points[-1] for one in asked)


def _amount(value: float, family: Family) -> Message:
    return message("amount", value=value, unit=family.unit)


def _range(asked: list[Asked]) -> Message:
    family, (low, high) = asked[0].family, _extent(asked)
    name = message(f"symbol.{family.name}")
    if math.isinf(high):
        return message("bounds.range_from", name=name, low=_amount(low, family))
    return message("bounds.range", name=name, low=_amount(low, family), high=_amount(high, family))
