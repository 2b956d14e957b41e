"""Where a rule gets the values that may be unknown.

A rule never sees None for a strength or a load. It asks its Trial, which gives the known value or one point of the
plausible range, and records the question. `bounds` runs the rule again until every combination has been tried.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from ifc_hbk.model.basics import Source, Strength, Trait
from ifc_hbk.model.design import BeamBar, ColumnBar, ColumnEnd, JointDesign
from ifc_hbk.model.hoops import Legs
from ifc_hbk.model.options import Ranges
from ifc_hbk.model.results import Status
from ifc_hbk.rules.questions import FC, FY, Family, Memory, Questions, Reading

# Thinner hoops are often of a lower grade than the main bars.
_MAIN_GRADE_FROM_MM = 13.0
# The parts of Ag fc' at which an axial load changes a rule in a step.
LIGHT_LOAD, HEAVY_LOAD = 0.05, 0.3
_LOAD_STEPS = (LIGHT_LOAD, 0.1, HEAVY_LOAD)


FYT = Family("fyt", "MPa", 1.0)
LOAD = Family("pu", "N", 1000.0)
STOREY = Family("storey_height", "mm", 10.0)
LIGHTWEIGHT_FACTOR = 0.75


BEAM_CONCRETE = Reading("beam_concrete", Status.PASS, always_shown=True)


class Asked(NamedTuple):
    family: Family
    points: tuple[float, ...]
    value: float


class Trial(Questions):
    def __init__(
        self,
        design: JointDesign,
        ranges: Ranges,
        choices: Sequence[int],
        pinned: Mapping[Family, float],
        memory: Memory | None = None,
    ) -> None:
        """`choices` pick a point for each unknown in the order asked; a `pinned` family takes that one value."""
        super().__init__(design.steel, ranges, {} if memory is None else memory)
        self._design, self._choices, self._pinned = design, choices, pinned
        self.known: dict[tuple[str, Source, float, str, str], None] = {}
        self.asked: dict[str, Asked] = {}
        self.branches: list[int] = []
        self.readings: dict[Reading, None] = {}
        self.reading_now: Sequence[Reading] = ()
        self._squashes_n: dict[ColumnEnd, float] = {}

    def unknown(self, name: str, family: Family, points: tuple[float, ...]) -> float:
        if name not in self.asked:
            if family in self._pinned:
                value = min(max(self._pinned[family], points[0]), points[-1])
            else:
                place = len(self.branches)
                value = points[self._choices[place] if place < len(self._choices) else 0]
                self.branches.append(len(points))
            self.asked[name] = Asked(family, points, value)
        return self.asked[name].value

    def used(self, name: str, source: Source, value: float, unit: str, origin: str = "") -> float:
        self.known[name, source, value, unit, origin] = None
        return value

    def otherwise(self, reading: Reading) -> bool:
        self.readings[reading] = None
        return reading in self.reading_now

    def column_fc(self, column: ColumnEnd) -> float:
        if (fc := column.fc) is None:
            asked = self.asked.get("column_fc")
            return asked.value if asked else self.unknown("column_fc", FC, self._column_fc_points())
        name = "joint_fc" if self._design.fc and column is self._design.within else "column_fc"
        return self.used(name, fc.source, fc.mpa, "MPa", fc.origin)

    def _column_fc_points(self) -> tuple[float, ...]:
        loads = [
            (load, column.section.area_mm2)
            for column in self._design.columns.values()
            for load in (
                (column.load.least_n, column.load.greatest_n) if column.load else (self._pinned.get(LOAD, 0.0),)
            )
            if load
        ]
        return _fc_points(self.ranges.fc_mpa, *loads)

    def joint_fc(self) -> float:
        """That of the column below. But joints are often cast with the floor, whose concrete may be weaker."""
        if stated := self._design.fc:
            return self.used("joint_fc", stated.source, stated.mpa, "MPa", stated.origin)
        own = self.column_fc(self._design.below)
        floor = min(self.beam_fc(beam.fc) for beam in self._design.beams)
        return floor if floor < own and self.otherwise(BEAM_CONCRETE) else own

    def fy(self, bar: BeamBar | ColumnBar) -> float:
        name = "beam_fy" if isinstance(bar, BeamBar) else "column_fy"
        return self.strength(name, bar.fy or self.steel, FY, self.ranges.fy_mpa)

    def fyt(self, legs: Sequence[Legs], most_mpa: float, around: Sequence[BeamBar | ColumnBar]) -> float:
        """The mean over the legs' area, with each grade capped. The bars that they go around may lend their grade."""
        main, force, area = None, 0.0, 0.0
        for group in legs:
            if group.fyt is None and main is None:
                grades = {bar.fy for bar in around}
                main = (grades.pop() if len(grades) == 1 else None) or self.steel
            force += (own := group.area_mm2) * min(self._fyt(group, main), most_mpa)
            area += own
        return force / area

    def loads(
        self, column: ColumnEnd, steps_n: Iterable[float] = (), peaks_n: Iterable[float] = ()
    ) -> tuple[float, float]:
        """The least and the greatest Pu. An unknown one is a single value, taken equal above and below.

        It is tried on either side of the loads at which the rule changes in a step, and at those where it peaks.
        """
        if load := column.load:
            self.used("least_pu", load.source, load.least_n, "N")
            self.used("greatest_pu", load.source, load.greatest_n, "N")
            return load.least_n, load.greatest_n
        if "pu" not in self.asked:
            for other in self._design.columns.values():
                if other.load is None:
                    self._squashes_n[other] = self._squash_n(other)
            most, (least_part, most_part) = max(self._squashes_n.values()), self.ranges.load_of_po
            low, high = least_part * most, most_part * most
            points = {*peaks_n, *[at + side for at in steps_n for side in (-1.0, 1.0)]}
            self.unknown("pu", LOAD, (low, *sorted([at for at in points if low < at < high]), high))
        squash = self._squashes_n.get(column) or self._squash_n(column)
        value = min(self.asked["pu"].value, self.ranges.load_of_po[1] * squash)
        return value, value

    def most_load_n(self, column: ColumnEnd) -> float:
        """The top of the range over which its load is tried."""
        return self.ranges.load_of_po[1] * self._squash_n(column)

    def _squash_n(self, column: ColumnEnd) -> float:
        """Po, or the most that it could be."""
        gross = column.section.area_mm2
        steel = column.steel_mm2 or self.ranges.most_column_steel * gross
        grades = [fy or self.steel for fy, _ in column.grades] or [self.steel]
        fy = max([grade.mpa if grade else self.ranges.fy_mpa[1] for grade in grades])
        return 0.85 * self.column_fc(column) * (gross - steel) + fy * steel

    def storey_mm(self, column: ColumnEnd) -> float:
        if column.height_mm is None:
            return self.unknown("storey_height", STOREY, self.ranges.storey_mm)
        return column.height_mm

    def _fyt(self, legs: Legs, main: Strength | None) -> float:
        if legs.fyt or main is None:
            return self.strength("fyt", legs.fyt, FYT, self.ranges.fyt_mpa)
        if (
            legs.db_mm >= _MAIN_GRADE_FROM_MM and not legs.traits & Trait.NOT_DEFORMED
        ) or main.mpa <= self.ranges.fyt_mpa[0]:
            return self.strength("fyt", main, FYT, ())
        return self.unknown("fyt", FYT, (self.ranges.fyt_mpa[0], main.mpa))


@lru_cache(maxsize=256)
def _fc_points(ends_mpa: tuple[float, float], *loads: tuple[float, float]) -> tuple[float, ...]:
    """Stronger concrete can put a load on its area under a step, so the range's ends are not always its extremes."""
    (low, high), steps = ends_mpa, {load / (part * area) / FC.step for load, area in loads for part in _LOAD_STEPS}
    sides = {round(side * FC.step, 6) for at in steps for side in (math.ceil(at) - 1, math.floor(at) + 1)}
    return low, *sorted(fc for fc in sides if low < fc < high), high
