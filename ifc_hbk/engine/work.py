"""One run of a rule: where it gets what was found, and the values that may be unknown.

A rule never sees None for a strength or a load. It asks its Work, which gives the known value or one point of the
plausible range, and records the question. `bounds` runs the rule again until every combination has been tried.
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar, TypeVarTuple, cast

from ifc_hbk.engine.standard import Edition
from ifc_hbk.engine.views.columns import Column, Mix
from ifc_hbk.model.basics import Source, Strength, Trait
from ifc_hbk.model.design import BeamBar, ColumnBar, Grades
from ifc_hbk.model.found import Doubt, Found
from ifc_hbk.model.hoops import Legs
from ifc_hbk.model.memo import memo
from ifc_hbk.model.options import Ranges
from ifc_hbk.model.results import Status

Value = TypeVar("Value")
Given = TypeVarTuple("Given")

# Thinner hoops are often of a lower grade than the main bars.
_MAIN_GRADE_FROM_MM = 13.0
# The parts of Ag fc' at which an axial load changes a rule in a step.
LIGHT_LOAD, HEAVY_LOAD = 0.05, 0.3
_LOAD_STEPS = (LIGHT_LOAD, 0.1, HEAVY_LOAD)


class Family(NamedTuple):
    """Unknowns that a user would supply together. `step` is how finely a deciding value is given."""

    name: str
    unit: str
    step: float


FC, FY, FYT = Family("fc", "MPa", 0.1), Family("fy", "MPa", 1.0), Family("fyt", "MPa", 1.0)
LOAD, GRAVITY_SHEAR = Family("pu", "N", 1000.0), Family("vg", "N", 1000.0)


class Reading(NamedTuple):
    """Another defensible way to work a rule. If it would reverse a verdict of `overturns`, that goes to review."""

    key: str
    overturns: Status
    always_shown: bool = False
    marginal: bool = False  # it only narrows a pass, so a deciding value is first given without it


_BEAM_CONCRETE = Reading("beam_concrete", Status.PASS, always_shown=True)


class Asked(NamedTuple):
    family: Family
    points: tuple[float, ...]
    value: float


@dataclass(slots=True)
class Basis:
    """What all the runs for one result share, and what they have opened."""

    edition: Edition
    ranges: Ranges
    steel: Strength | None  # of bars that state none
    sources: dict[tuple[str, Source | None], None] = field(default_factory=dict)
    doubts: set[Doubt] = field(default_factory=set)
    taken_down: set[Family] = field(default_factory=set)  # the unknowns whose ranges are the takedown's
    load_ranges: dict[tuple[Column, float], tuple[float, float]] = field(default_factory=dict)  # by its fc'


class Work:
    def __init__(
        self,
        basis: Basis,
        choices: Sequence[int] = (),
        pinned: Mapping[Family, float] = {},
        reading_now: tuple[Reading, ...] = (),
    ) -> None:
        """`choices` pick a point for each unknown in the order asked; a `pinned` family takes that one value."""
        self._basis, self._choices, self._pinned = basis, choices, pinned
        self.ranges, self.steel, self.terms = basis.ranges, basis.steel, basis.edition.terms_of
        self.known: dict[tuple[str, Source, float, str, str], None] = {}
        self.asked: dict[str, Asked] = {}
        self.branches: list[int] = []
        self.readings: dict[Reading, None] = {}
        self.reading_now = reading_now

    def consult(self, found: Found[Value]) -> Value:
        """The value. Whatever could not be read near it now bears on the result."""
        if found.doubts:
            self._basis.doubts.update(found.doubts)
        return found.sealed

    def read(self, found: Found[Value]) -> Value:
        """The same, for what the rule judges. The result then also lists where that came from."""
        self._basis.sources[found.subject, found.source] = None
        return self.consult(found)

    def cite_standard_details(self) -> None:
        """The result rests on the project's declaration."""
        self._basis.sources["details", Source.CONFIG] = None

    def once(self, step: Callable[["Work", *Given], Value], *given: *Given) -> Value:
        """`step(self, *given)`, for a plain function. Runs that give it the same answers share its value."""
        basis, load = self._basis, self._pinned.get(LOAD)
        run = _first_run(basis.edition, self.ranges, self.steel, load, self.reading_now, step, *given)
        while run.question:
            run = _next_run(run, self.unknown(*run.question))
        self.known |= run.work.known
        self.readings |= run.work.readings
        basis.sources |= run.work._basis.sources
        basis.doubts |= run.work._basis.doubts
        basis.taken_down |= run.work._basis.taken_down
        return cast(Value, run.value)

    def unknown(self, name: str, family: Family, points: tuple[float, ...]) -> float:
        """`points` are the range's ends and any thresholds between, ascending."""
        if name not in self.asked:
            if family in self._pinned:
                value = min(max(self._pinned[family], points[0]), points[-1])
            else:
                place = len(self.branches)
                value = points[self._choices[place] if place < len(self._choices) else 0]
                self.branches.append(len(points))
            self.asked[name] = Asked(family, points, value)
        return self.asked[name].value

    def taken_down(self, family: Family) -> None:
        """Notes that the takedown gave this range, so that the result says what it rests on."""
        self._basis.taken_down.add(family)

    def used(self, name: str, source: Source, value: float, unit: str, origin: str = "") -> float:
        """Notes a known value as an input of the result."""
        self.known[name, source, value, unit, origin] = None
        return value

    def otherwise(self, reading: Reading) -> bool:
        """Ask only where the other reading would differ. True while it is being tried."""
        self.readings[reading] = None
        return reading in self.reading_now

    def beam_fc(self, fc: Strength | None) -> float:
        return self._strength("beam_fc", fc, FC, self.ranges.fc_mpa)

    def column_fc(self, mix: Mix) -> float:
        if mix.fc or mix.name in self.asked:
            return self._strength(mix.name, mix.fc, FC, ())
        tried = (self._pinned.get(LOAD, 0.0),)
        loads = [(n, area) for load, area in mix.loads for n in ((load.least_n, load.greatest_n) if load else tried)]
        return self.unknown(mix.name, FC, _fc_points(self.ranges.fc_mpa, *loads))

    def joint_fc(self, mix: Mix) -> float:
        """That of the column below. But joints are often cast with the floor, whose concrete may be weaker."""
        own = self.column_fc(mix)
        floor = min(map(self.beam_fc, mix.floor), default=own)
        return floor if floor < own and self.otherwise(_BEAM_CONCRETE) else own

    def fy(self, bar: BeamBar | ColumnBar) -> float:
        name = "beam_fy" if isinstance(bar, BeamBar) else "column_fy"
        return self._strength(name, bar.fy or self.steel, FY, self.ranges.fy_mpa)

    def mean_fy(self, name: str, grades: Grades) -> float:
        """Over the bars' area."""
        if len(grades) == 1:
            return self._strength(name, grades[0][0] or self.steel, FY, self.ranges.fy_mpa)
        force = sum(self._strength(name, fy or self.steel, FY, self.ranges.fy_mpa) * share for fy, share in grades)
        return force / sum(share for _, share in grades)

    def fyt(self, legs: Sequence[Legs], most_mpa: float, around: Grades) -> float:
        """The mean over the legs' area, with each grade capped. The bars that they go around may lend their grade."""
        main, force, area = None, 0.0, 0.0
        for group in legs:
            if group.fyt is None and main is None:
                grades = {fy for fy, _ in around}
                main = (grades.pop() if len(grades) == 1 else None) or self.steel
            force += (own := group.area_mm2) * min(self._fyt(group, main), most_mpa)
            area += own
        return force / area

    def loads(
        self, column: Column, steps_n: Iterable[float] = (), peaks_n: Iterable[float] = (), uplift_n: float = 0.0
    ) -> tuple[float, float]:
        """The least and the greatest Pu. An unknown one is a single value, as far as each column's range allows.

        It is tried on either side of the loads at which the rule changes in a step, and at those where it peaks.
        For a rule that tension can harm, it is tried down to `uplift_n`, unless the settings give a least load. A
        column that one sway pulls is pressed by the other, so its greatest load is then no less than none.
        """
        if load := column.load:
            self.used("least_pu", load.source, load.least_n, "N")
            self.used("greatest_pu", load.source, load.greatest_n, "N")
            return load.least_n, load.greatest_n
        (least, greatest), pulled = self.load_range_n(column), bool(uplift_n and not self.ranges.load_of_po[0])
        least = -min(uplift_n, self._yield_n(column)) if pulled else least
        if "pu" not in self.asked:
            lows, highs = zip(*map(self.load_range_n, column.unloaded), strict=True)
            low, high = min(least, *lows), max(highs)
            points = {0.0, *peaks_n, *[at + side for at in steps_n for side in (-1.0, 1.0)]}
            self.unknown("pu", LOAD, (low, *sorted([at for at in points if low < at < high]), high))
        _, (low, *_, high), value = self.asked["pu"]
        value = least if value <= low else greatest if value >= high else min(max(value, least), greatest)
        return value, max(value, 0.0)

    def greatest_with(self, column: Column, tried_n: float, step_n: float) -> float:
        """While an unknown Pu is tried under a step, another combination may still take the column over it."""
        if column.load is None and tried_n <= step_n <= (most := self.load_range_n(column)[1]) and tried_n < most:
            return self.unknown("greatest_pu", LOAD, (tried_n, most))
        return tried_n

    def load_range_n(self, column: Column) -> tuple[float, float]:
        """Of an unknown Pu, tension aside. A column is not taken to carry more than the standards let it."""
        key = column, self.column_fc(column.mix)
        if (found := self._basis.load_ranges.get(key)) is None:
            squash, (low, high) = self.squash_n(column), self.ranges.load_of_po
            found = low * squash, high * squash
            if own := column.taken_down_n:
                self.taken_down(LOAD)
                found = min(own.least, found[1]), min(own.greatest, found[1])
            self._basis.load_ranges[key] = found
        return found

    def squash_n(self, column: Column) -> float:
        """Po, or the most that it could be."""
        gross, bars = column.section.area_mm2, self.consult(column.bars)
        steel = bars.area_mm2 or self.ranges.most_column_steel * gross
        return 0.85 * self.column_fc(column.mix) * (gross - steel) + self._most_fy(bars.grades) * steel

    def _yield_n(self, column: Column) -> float:
        bars = self.consult(column.bars)
        return self._most_fy(bars.grades) * bars.area_mm2

    def _most_fy(self, grades: Grades) -> float:
        usual = self.steel.mpa if self.steel else self.ranges.fy_mpa[1]
        return max([fy.mpa if fy else usual for fy, _ in grades], default=usual)

    def _strength(self, name: str, known: Strength | None, family: Family, points: tuple[float, ...]) -> float:
        if known is None:
            return self.unknown(name, family, points)
        mpa, source, origin, _ = known
        self.known[name, source, mpa, "MPa", origin] = None
        return mpa

    def _fyt(self, legs: Legs, main: Strength | None) -> float:
        if legs.fyt or main is None:
            return self._strength("fyt", legs.fyt, FYT, self.ranges.fyt_mpa)
        thick = legs.db_mm >= _MAIN_GRADE_FROM_MM and not legs.traits & Trait.NOT_DEFORMED
        if thick or main.mpa <= self.ranges.fyt_mpa[0]:
            return self._strength("fyt", main, FYT, ())
        return self.unknown("fyt", FYT, (self.ranges.fyt_mpa[0], main.mpa))


class _Run:
    """A step on a Work of its own, with so many answers given. `question` is the first that it asked beyond those."""

    def __init__(self, start: Callable[[], Work], step: Callable[[Work], object], answers: dict[str, Asked]) -> None:
        self.start, self.step, self.answers, self.work = start, step, answers, start()
        self.work.asked |= answers
        self.value = step(self.work)
        asked = [(name, one.family, one.points) for name, one in self.work.asked.items() if name not in answers]
        self.question = asked[0] if asked else None


@memo()
def _first_run(
    edition: Edition,
    ranges: Ranges,
    steel: Strength | None,
    load_n: float | None,
    readings: tuple[Reading, ...],
    step: Callable[[Work, *Given], object],
    *given: *Given,
) -> _Run:
    def start() -> Work:
        return Work(Basis(edition, ranges, steel), (), {} if load_n is None else {LOAD: load_n}, readings)

    return _Run(start, lambda work: step(work, *given), {})


@memo()
def _next_run(run: _Run, answer: float) -> _Run:
    assert run.question
    name, family, points = run.question
    return _Run(run.start, run.step, run.answers | {name: Asked(family, points, answer)})


@memo(256)
def _fc_points(ends_mpa: tuple[float, float], *loads: tuple[float, float]) -> tuple[float, ...]:
    """Stronger concrete can put a load on its area under a step, so the range's ends are not always its extremes."""
    (low, high), steps = ends_mpa, {load / (part * area) / FC.step for load, area in loads for part in _LOAD_STEPS}
    sides = {round(side * FC.step, 6) for at in steps for side in (math.ceil(at) - 1, math.floor(at) + 1)}
    return low, *sorted(fc for fc in sides if low < fc < high), high
