"""A column, as rules see it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, Self

from ifc_hbk.model.basics import Axis, Section, Shape, Strength, bar_area_mm2
from ifc_hbk.model.design import ColumnBar, ColumnEnd, Grades, JointDesign, grades_of
from ifc_hbk.model.found import Found, Subject
from ifc_hbk.model.hoops import ColumnHoops
from ifc_hbk.model.keys import Key, hashed_once, replace
from ifc_hbk.model.loads import ColumnLoad
from ifc_hbk.model.memo import memo, shared
from ifc_hbk.model.results import BELOW, Target
from ifc_hbk.model.takedown import Range


class Mix(NamedTuple):
    """The concrete of a column or of a joint."""

    fc: Strength | None
    lightweight: bool
    name: str  # of its input
    loads: tuple[tuple[ColumnLoad | None, float], ...]  # with their areas; they decide where an unknown fc' is tried
    floor: tuple[Strength | None, ...] = ()  # the beams' concrete, with which a joint may be cast


@hashed_once
class ColumnBars(NamedTuple):
    each: tuple[ColumnBar, ...]
    area_mm2: float
    grades: Grades


@dataclass(frozen=True, slots=True, eq=False)
class Column(Key):
    member: str
    section: Section
    mix: Mix
    bars: Found[ColumnBars]
    load: ColumnLoad | None
    taken_down_n: Range | None = None
    unloaded: tuple["Column", ...] = ()  # without a load: the columns that are tried under one and the same


class ColumnAtFace(NamedTuple):
    member: str
    section: Section
    bars: Found[ColumnBars]
    core: Found[Shape]  # of its hoops; without any, its own
    absent: frozenset[str]

    @classmethod
    def of(cls, end: ColumnEnd, target: Target) -> Self:
        core = end.found((end.hoops.end.sets[0].core if end.hoops else end.section).shape, Subject.COLUMN_HOOPS)
        return cls(target.member or "", end.section, column_bars(end), core, end.absent)


class ColumnSpan(NamedTuple):
    """A column with its load, its hoops and its height."""

    column: Column
    hoops: Found[ColumnHoops | None]
    clear_mm: Found[float | None]
    absent: frozenset[str]
    base: bool
    base_hoops: Found[ColumnHoops | None]
    under_wall: bool
    longest_mm: float  # its clear height in the direction where a landing does not hold it; else 0

    @classmethod
    def of(cls, end: ColumnEnd, target: Target, together: Iterable[ColumnEnd] = ()) -> Self:
        """Its unknowns may be tried `together` with those of the joint's other column."""
        hoops = end.found(end.hoops, Subject.COLUMN_HOOPS, cited=bool(end.hoops))
        column = _column(target.member or "", end, None, *(together or [end]))
        at_base = end.found(end.base_hoops if end.base else None, Subject.COLUMN_HOOPS)
        clear, longest = end.found_length(end.clear_mm), max([one.clear_mm or 0.0 for one in end.lifts], default=0.0)
        return cls(column, hoops, clear, end.absent, end.base, at_base, end.under_wall, longest)


def column_alone(end: ColumnEnd, target: Target) -> Column:
    return _column(target.member or "", end, None, end)


def column_of(design: JointDesign, member: str) -> Column:
    return _column(member, design.columns[member], None, *design.columns.values())


@memo()
def far_column(end: ColumnEnd) -> Column:
    """The column that goes on from the joint at another's far end."""
    column = _column("", end, None, end)
    return shared(replace(column, bars=column.bars.far()))


def uplift_n(design: JointDesign, member: str) -> float:
    """The most tension to try, if it has no load. It may be pulled as hard as the joint's other column is."""
    end, loads = design.columns[member], [one.load for one in design.columns.values() if one.load]
    return 0.0 if end.load else max([end.uplift_n, *[-load.least_n for load in loads]])


@memo()
def swayed_along(design: JointDesign, axis: Axis) -> JointDesign:
    """Its columns alone, with the least loads that the takedown gives as the frame sways along this axis."""

    def swayed(end: ColumnEnd) -> ColumnEnd:
        if not (end.taken_down_n and end.least_along_n):
            return end
        least = end.least_along_n[axis == "y"]
        return replace(end, uplift_n=max(0.0, -least), taken_down_n=end.taken_down_n._replace(least=max(0.0, least)))

    return JointDesign(below=swayed(design.below), above=design.above and swayed(design.above), beams=())


def column_within(design: JointDesign) -> Column:
    """Where it passes through the joint, whose concrete may be its own."""
    return _column(BELOW, design.below, design.fc, *design.columns.values())


@memo(256)
def joint_mix(design: JointDesign) -> Mix:
    floor = () if design.fc else tuple(dict.fromkeys([beam.fc for beam in design.beams]))
    return _mix(design.below, design.fc, design.columns.values())._replace(lightweight=design.lightweight, floor=floor)


@memo()
def column_bars(end: ColumnEnd) -> Found[ColumnBars]:
    return end.found(_column_bars(end.bars), Subject.COLUMN_BARS, cited=bool(end.bars))


@memo()
def _column_bars(bars: tuple[ColumnBar, ...]) -> ColumnBars:
    return ColumnBars(bars, sum([bar_area_mm2(bar.db_mm) for bar in bars]), grades_of(bars))


def _mix(end: ColumnEnd, joint_fc: Strength | None, together: Iterable[ColumnEnd]) -> Mix:
    fc = joint_fc or end.fc
    loads = () if fc else tuple([(one.load, one.section.area_mm2) for one in together])
    return Mix(fc, end.lightweight, "joint_fc" if joint_fc else "column_fc", loads)


@memo()
def _column(member: str, end: ColumnEnd, joint_fc: Strength | None, *together: ColumnEnd) -> Column:
    others = () if end.load else [one for one in together if one.load is None]
    unloaded = tuple(
        [Column("", one.section, _mix(one, None, together), column_bars(one), None, one.taken_down_n) for one in others]
    )
    return shared(
        Column(
            member, end.section, _mix(end, joint_fc, together), column_bars(end), end.load, end.taken_down_n, unloaded
        )
    )
