"""Reinforcement as a schedule states it: how many and how thick, but not where."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeVar

from ifc_hbk.model.basics import Source, Strength, Trait, bar_area_mm2
from ifc_hbk.model.carried import Carried
from ifc_hbk.model.design import Declared, Ending, JointDesign
from ifc_hbk.model.found import Doubt
from ifc_hbk.model.hoops import Legs
from ifc_hbk.model.keys import hashed_once
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.template import Heading

# More steel than this part of the section is a slip of the hand, and could not be placed.
MOST_STEEL = {"beam": 0.08, "column": 0.16}


class BarSpec(NamedTuple):
    number: int
    db_mm: float
    traits: Trait = Trait.NONE
    in_row: int = 0  # the most bars of any group in one layer, where layers are stated


def area_of(groups: Iterable[BarSpec]) -> float:
    return sum(group.number * bar_area_mm2(group.db_mm) for group in groups)


def greatest_d_mm(depth_mm: float, bars: tuple[BarSpec, ...]) -> float:
    """Beyond it, the bars would leave less than 20 mm for the hoop and its cover together."""
    return depth_mm - 20.0 - min((group.db_mm for group in bars), default=10.0) / 2


def beyond_column(declared: Declared, column_mm: float) -> Message | None:
    """A remark on an anchorage that is longer than its column is deep."""
    length = declared.length_mm or 0.0
    return message("schedule.remark.beyond", length=length, depth=column_mm) if length >= column_mm else None


class HoopSpec(NamedTuple):
    """A beam's upright legs are its `legs_x`."""

    db_mm: float
    spacing_mm: float
    legs_x: int = 2
    legs_y: int = 2
    middle_spacing_mm: float | None = None
    hook_deg: float | None = None
    traits: Trait = Trait.NONE
    spiral: bool = False
    tie_db_mm: float | None = None  # of the legs beyond the perimeter hoop's two, if they are of another size

    def legs(self, number: int, fyt: Strength | None) -> tuple[Legs, ...]:
        if self.tie_db_mm and number > 2:
            return Legs(self.db_mm, fyt, 2, self.traits), Legs(self.tie_db_mm, fyt, number - 2, self.traits)
        return (Legs(self.db_mm, fyt, number, self.traits),)

    @property
    def written(self) -> Message:
        if self.legs_x == self.legs_y:
            return message("hoop_spec", legs=self.legs_x, db=self.db_mm, spacing=self.spacing_mm)
        return message("hoop_spec.unequal", db=self.db_mm, spacing=self.spacing_mm, x=self.legs_x, y=self.legs_y)


@dataclass(frozen=True, slots=True, kw_only=True)
class MemberSchedule:
    hoops: HoopSpec | None = None
    middle_hoops: HoopSpec | None = None  # where they have a cell of their own, which wins over a slash in `hoops`
    cover_mm: float | None = None
    fy: Strength | None = None
    fyt: Strength | None = None
    splices_clear: bool | None = None  # its laps are said to lie outside the barred zones
    standard_laps: bool = False  # the project's declaration says so, for bars that are not drawn
    absent: frozenset[str] = frozenset()  # of "top", "bottom", "bars" and "hoops", what it is said to have none of
    doubts: tuple[Doubt, ...] = ()  # of the whole joint
    source: Source = Source.SCHEDULE

    @property
    def middle(self) -> HoopSpec | None:
        """The hoops beyond the end zones, however they are written. None if the schedule does not say."""
        if self.middle_hoops or not (self.hoops and self.hoops.middle_spacing_mm):
            return self.middle_hoops
        return self.hoops._replace(spacing_mm=self.hoops.middle_spacing_mm, middle_spacing_mm=None)


@dataclass(frozen=True, slots=True, kw_only=True)
class ColumnSchedule(MemberSchedule):
    bars: tuple[BarSpec, ...] = ()
    per_face: tuple[int, int] | None = None  # in a row along x, and along y, corners included
    joint_hoops: HoopSpec | None = None
    bare_joint: bool = False  # it is said to have no hoops, which is not the same as saying nothing


@dataclass(frozen=True, slots=True, kw_only=True)
class BeamSchedule(MemberSchedule):
    top: tuple[BarSpec, ...] = ()
    bottom: tuple[BarSpec, ...] = ()
    d_top_mm: float | None = None
    d_bottom_mm: float | None = None
    declared: Declared | None = None
    gravity_n_mm: float | None = None
    gravity_in_doubt: bool = False  # a cell that was not used may have given it
    slab_steel_mm2: float | None = None  # within the flange
    slab_mm2_per_mm: float | None = None  # of the slab's width, where the bars are given by their spacing


Scheduled = TypeVar("Scheduled", bound=BeamSchedule | ColumnSchedule)


def with_standard_details(schedule: Scheduled) -> Scheduled:
    """For what it leaves unsaid: bars are hooked, go to the far face, and are lapped where they may be."""
    changes: dict[str, Any] = {"standard_laps": schedule.splices_clear is None}
    if isinstance(schedule, BeamSchedule):
        own = schedule.declared or Declared(Ending.HOOKED)
        if not (own.length_mm or own.to_far_face or own.ending is Ending.POST_INSTALLED):
            changes["declared"] = own._replace(to_far_face=True, standard=True)
    return replace(schedule, **changes)


@hashed_once
class Stated(NamedTuple):
    """What the schedule and the settings say of one member at one joint. Its schedule may be empty."""

    schedule: BeamSchedule | ColumnSchedule
    fc: Strength | None = None
    joint_fc: Strength | None = None
    existing: bool | None = None
    layouts: tuple[ColumnSchedule, ...] = ()  # every way to place a column's bars and legs, if there are several
    ends: tuple[BeamSchedule | ColumnSchedule, ...] = ()  # its left and right ends, if they differ
    size_mm: tuple[float, float] | None = None  # its row's, where that is not the model's
    tried: frozenset[Heading] = frozenset()  # what a trial gives: SIZE for a new one, and NEW_SIZE too for a new shape
    cells: tuple[tuple[Heading, Message], ...] = ()  # the place of each that states it

    def with_each(self, change: Callable[[Any], Any]) -> "Stated":
        """With every reading of its schedule changed."""
        layouts, ends = (tuple(map(change, readings)) for readings in (self.layouts, self.ends))
        return self._replace(schedule=change(self.schedule), layouts=layouts, ends=ends)


class JointStated(NamedTuple):
    """In the order of a design's columns and beams."""

    columns: tuple[Stated, ...]
    beams: tuple[Stated, ...]


class OtherSource(NamedTuple):
    """A design as it would be if the sources that were not taken are right."""

    design: JointDesign
    texts: tuple[Message, ...]  # what differs
    mends: bool  # whether a failure that it lacks is in doubt


class Alternatives(NamedTuple):
    """The other designs that a joint may have, where its schedule has several readings or its sources disagree."""

    layouts: tuple[JointDesign, ...] = ()  # a verdict stands only if it holds for all of these
    ends: tuple[JointDesign, ...] = ()  # the worst verdict stands
    sources: tuple[OtherSource, ...] = ()  # a verdict that any of these reverses is for review

    def with_each(self, change: Callable[[JointDesign], JointDesign]) -> "Alternatives":
        sources = tuple([one._replace(design=change(one.design)) for one in self.sources])
        return Alternatives(tuple(map(change, self.layouts)), tuple(map(change, self.ends)), sources)


class JointSheet(NamedTuple):
    """One joint described by numbers: its concrete, and a schedule for each member."""

    name: str
    bare: JointDesign
    below: ColumnSchedule
    above: ColumnSchedule | None
    beams: tuple[BeamSchedule, ...]
    remarks: tuple[Message, ...]
    base: bool = False  # the column below stands on the foundation
    marks: tuple[str, ...] = ()  # of the columns, and then of the beams
    carried: tuple[Carried, ...] = ()
