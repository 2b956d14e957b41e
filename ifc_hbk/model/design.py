"""JointDesign: all that is known of one joint, as numbers in its own axes.

Levels are measured from the top of the highest beam, so they are negative within the joint. Unknown is None.
Equal designs are checked once, so everything here is hashable and rounded by whoever builds it.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias, TypeVar

from ifc_hbk.model.basics import Axis, Face, Section, Shape, Source, Strength, Support, Trait, bar_area_mm2
from ifc_hbk.model.found import Doubt, Found, Subject
from ifc_hbk.model.hoops import ColumnHoops, Cover, Hooks, JointHoops, Legs, Restraint, Tail
from ifc_hbk.model.joint import Flange, Lift, Seat
from ifc_hbk.model.keys import Key, replace
from ifc_hbk.model.loads import ColumnLoad
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.results import ABOVE, BELOW, beam_member, column_name
from ifc_hbk.model.takedown import BeamGravity, Range

Value = TypeVar("Value")
Layer: TypeAlias = Literal["top", "bottom"]
LAYERS: tuple[Layer, Layer] = ("top", "bottom")
# A bar that lies no farther than this beside a narrower beam is cranked into it.
_CRANK_MM = 25.0
# And one may go on in the next row of the beam opposite.
SAME_LEVEL_MM = 75.0
_SPARED = {Support.NONE: message("cantilever"), Support.BEAM: message("secondary")}


class Turn(StrEnum):
    UP = "up"
    DOWN = "down"
    SIDEWAYS = "sideways"


class Hook(NamedTuple):
    bend_deg: float
    tail_mm: float
    turn: Turn
    sharp: bool = False  # drawn as a corner, so the tail's length includes part of the bend


class BarEnd(NamedTuple):
    """What becomes of a beam bar once it has crossed the column's face."""

    length_mm: float | None  # from the face to its end, or to the outside of its hook; None if it runs far on
    column_mm: float  # the column's thickness along this bar
    through: bool = False  # it goes on into the opposite beam
    hook: Hook | None = None


class BeamBar(NamedTuple):
    db_mm: float
    fy: Strength | None
    below_top_mm: float
    offset_mm: float = 0.0  # from the column's axis
    end: BarEnd | None = None  # None if only a schedule tells of it
    traits: Trait = Trait.NONE


class ColumnBar(NamedTuple):
    db_mm: float
    fy: Strength | None
    x_mm: float
    y_mm: float
    traits: Trait = Trait.NONE

    @property
    def place(self) -> tuple[float, float]:
        return self.x_mm, self.y_mm


# Each grade among some bars, with a weight in proportion to their area.
Grades: TypeAlias = tuple[tuple[Strength | None, float], ...]


def grades_of(bars: Iterable[BeamBar | ColumnBar]) -> Grades:
    shares: dict[Strength | None, float] = {}
    for bar in bars:
        shares[bar.fy] = shares.get(bar.fy, 0.0) + bar.db_mm**2
    return tuple(shares.items())


class Ending(StrEnum):
    HOOKED = "hooked"
    HEADED = "headed"
    STRAIGHT = "straight"
    POST_INSTALLED = "post-installed"


class Declared(NamedTuple):
    """How a beam's bars are said to end in the column."""

    ending: Ending
    length_mm: float | None = None
    to_far_face: bool = False
    even_if_opposed: bool = False  # otherwise bars that can go on into a beam opposite are taken to do so
    standard: bool = False  # by the project's declaration of standard details
    drawn_mm: tuple[float, ...] = ()  # the lengths of the drawn hooks that it stands for, which may nest


class Lap(NamedTuple):
    """Its nearer and farther distance from the joint's face. Negative is in the joint."""

    near_mm: float
    far_mm: float
    bars: tuple[BeamBar | ColumnBar, ...] = ()  # each kind that is lapped
    apart_mm: float = 0.0  # between their centres, unless they touch
    needed: bool = True  # False where enough other bars run through
    hoops_mm: float | None = None  # the widest spacing over it, if hoops are drawn there
    closed: bool = True  # and whether they all are


class Splices(NamedTuple):
    laps: tuple[Lap, ...] = ()
    hidden: bool = False  # bars meet end to end, or are longer than stock: the real laps are not drawn
    butts: tuple[float, ...] = ()  # where they meet so, from the face
    standard: bool = False  # none is drawn or scheduled, and the project declares standard details


class LooseEnd(NamedTuple):
    """Where a bar that counts at the face stops, with nothing to carry it on. Negative is in the joint."""

    bar: BeamBar | ColumnBar
    at_mm: float
    hooked: bool = False
    tail: Tail | None = None  # of a drawn hook that is too short to count


class Starter(NamedTuple):
    """A column bar as it is drawn below the base."""

    bar: ColumnBar
    length_mm: float
    hooked: bool = False
    outwards: bool = False  # its hook turns away from the column's centre


class Stirrups(NamedTuple):
    """A beam's hoops within twice its depth of the face."""

    legs: tuple[Legs, ...]  # upright, of the weakest set
    db_mm: float
    spacing_mm: float
    first_mm: float | None = None
    closed: bool = True
    through_mm: float | None = None  # their spacing within the joint, if they go on through it
    hook_deg: float | None = None  # the flattest end of a perimeter hoop; None if ends are not drawn
    restraint: Restraint | None = None  # of drawn bars, in the worse of the outer rows
    beyond: "Stirrups | None" = None  # from there to mid-span; None if unknown, or if there is no such stretch
    cover: Cover | None = None  # if they are drawn
    hooks: Hooks = Hooks()

    @property
    def cover_mm(self) -> float | None:
        """That of drawn stirrups, were they in the middle of their beam."""
        return self.cover.even_mm if self.cover else None


class SlabBar(NamedTuple):
    """Slab steel that runs along a beam. `aside_mm` is signed as offsets are, and 0 within the web."""

    aside_mm: float
    area_mm2: float


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class _End(Key):
    """What the ends of beams and of columns have in common."""

    fc: Strength | None = None
    lightweight: bool = False
    existing: bool | None = None
    outside: bool = False  # of the lateral system
    cover_mm: float | None = None  # to its hoops, as a schedule states it
    splices: Splices | None = None
    loose_ends: tuple[LooseEnd, ...] = ()  # a beam's in the joint are with its bars
    absent: frozenset[str] = frozenset()  # as in its schedule
    source: Source = Source.MODEL  # of the bars
    doubts: tuple[Doubt, ...] = ()  # one of SECTIONS is of a member along this one, which may end it or carry it

    def found(self, value: Value, subject: Subject, *, cited: bool = False) -> Found[Value]:
        """Something of its reinforcement, with the doubts that bear on that."""
        doubts = self.doubts and tuple([one for one in self.doubts if self._bears_on(one, subject)])
        return Found(value, subject, self.source if cited else None, doubts)

    def found_length(self, value: Value) -> Found[Value]:
        """Something that depends on where it ends."""
        return self.found(value, Subject.SECTIONS)

    def _bears_on(self, doubt: Doubt, subject: Subject) -> bool:
        return doubt.subject is subject


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class BeamEnd(_End):
    """A beam at the column's face. An empty layer is steel that was not found, unless it is said to be `absent`."""

    seat: Seat
    shape: Shape = Shape.RECTANGLE
    top: tuple[BeamBar, ...] = ()
    bottom: tuple[BeamBar, ...] = ()
    declared: Declared | None = None
    stirrups: Stirrups | None = None
    flange: Flange | None = None
    slab_bars: tuple[SlabBar, ...] | None = None
    support: Support = Support.COLUMN
    span_mm: float | None = None  # clear
    centres_mm: float | None = None  # the span between the columns' axes, where it has a flange
    far: "BeamEnd | None" = None  # its other end, if that is at a column
    gravity_n_mm: float | None = None  # factored
    gravity_in_doubt: bool = False  # the schedule may have meant to give one
    taken_down: BeamGravity | None = None  # with no such load: its range
    analysis_shear_n: float | None = None
    placed_d_mm: tuple[tuple[Layer, float], ...] = ()  # of scheduled layers, where placing the bars makes it smaller

    @property
    def name(self) -> Message:
        return message("the_beam", face=self.seat.face)

    @property
    def sides(self) -> tuple[float, float]:
        return self.seat.width_mm, self.seat.depth_mm

    @property
    def cantilever(self) -> bool:
        return self.support is Support.NONE

    @property
    def spared(self) -> Message | None:
        """Why no rule of beams applies to it. A gravity frame's do, to a secondary beam that is put under them."""
        return None if self.outside and not self.cantilever else _SPARED.get(self.support)

    @property
    def upturned(self) -> bool:
        return bool(self.flange and self.flange.is_in_lower_half(self.seat.depth_mm))

    def bars(self, layer: Layer) -> tuple[BeamBar, ...]:
        return self.top if layer == "top" else self.bottom

    def steel_mm2(self, layer: Layer) -> float:
        return self._layers[layer][0]

    def d_mm(self, layer: Layer) -> float:
        """From the compression face to the centroid of this layer's bars."""
        area, moment = self._layers[layer]
        return self.seat.depth_mm - moment / area if layer == "top" else moment / area

    def least_d_mm(self, layer: Layer) -> float:
        """For shear strength and the spacing of stirrups."""
        return dict(self.placed_d_mm).get(layer) or self.d_mm(layer)

    def drilled(self, bar: BeamBar | None, existing_column: bool | None) -> bool:
        """Whether the bar is post-installed; with None, whether they all are."""
        declared = bool(self.declared and self.declared.ending is Ending.POST_INSTALLED)
        named = bool(bar and Trait.POST_INSTALLED in bar.traits)
        return declared or named or (bool(existing_column) and self.existing is False)

    def passes_through(self, bar: BeamBar, existing_column: bool | None, seats: Iterable[Seat]) -> bool:
        """A schedule's bar does if a beam opposite lies in line with it. A declared anchorage is for the others."""
        if bar.end:
            return bar.end.through
        if (self.declared and self.declared.even_if_opposed) or self.drilled(bar, existing_column):
            return False
        return any(
            other.face is self.seat.face.opposite
            and abs(bar.offset_mm - other.offset_mm) <= other.width_mm / 2 + _CRANK_MM
            and other.soffit_mm < self.seat.top_mm - bar.below_top_mm < other.top_mm
            for other in seats
        )

    def surplus(self, opposite: Iterable["BeamEnd"]) -> set[tuple[Layer, int]]:
        """The scheduled bars that no bar opposite continues, of their size and at about their level."""
        others = [(bar.db_mm, one.seat.top_mm - bar.below_top_mm) for one in opposite for bar in one.top + one.bottom]
        found: set[tuple[Layer, int]] = set()
        for layer in LAYERS if others else ():
            for index, bar in enumerate(self.bars(layer)):
                level = self.seat.top_mm - bar.below_top_mm
                like = [one for one in others if abs(one[0] - bar.db_mm) < 1 and abs(one[1] - level) <= SAME_LEVEL_MM]
                if like:
                    others.remove(min(like, key=lambda one: abs(one[1] - level)))
                elif bar.end is None:
                    found.add((layer, index))
        return found

    def _bears_on(self, doubt: Doubt, subject: Subject) -> bool:
        """A spared beam's bars are judged otherwise, and it may be one only for want of a member that was not read."""
        unsure = self.support in _SPARED and subject is Subject.BEAM_BARS and doubt.subject is Subject.SECTIONS
        return doubt.subject is subject or unsure

    @cached_property
    def _layers(self) -> dict[Layer, tuple[float, float]]:
        areas = {layer: [(bar_area_mm2(bar.db_mm), bar.below_top_mm) for bar in self.bars(layer)] for layer in LAYERS}
        return {layer: (sum(a for a, _ in bars), sum(a * at for a, at in bars)) for layer, bars in areas.items()}


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class ColumnEnd(_End):
    section: Section
    bars: tuple[ColumnBar, ...] = ()
    hoops: ColumnHoops | None = None
    height_mm: float | None = None  # the storey's
    clear_mm: float | None = None
    load: ColumnLoad | None = None
    far: "FarJoint | None" = None  # None at a base, or wherever no frame's joint holds its other end
    base: bool = False  # it is the column below, and no frame's joint holds its foot
    base_hoops: ColumnHoops | None = None  # those that are drawn there, read upwards
    lifts: tuple["Lift[FarJoint]", ...] = ()  # along x and y, next to a landing
    starters: tuple[Starter, ...] = ()
    under_wall: bool = False  # it carries a wall that does not go on down beside it
    load_in_doubt: bool = False  # with no load: one that was not used may be this column's
    uplift_n: float = 0.0  # with no load: the most tension that the beams above it could bring
    taken_down_n: Range | None = None  # and the range of its compression
    least_along_n: tuple[float, ...] = ()  # and its least load as the frame sways along x and along y

    @property
    def sides(self) -> tuple[float, float]:
        return self.section.sides

    @cached_property
    def steel_mm2(self) -> float:
        return sum(bar_area_mm2(bar.db_mm) for bar in self.bars)

    def lift(self, axis: Axis) -> "Lift[FarJoint]":
        return self.lifts[axis == "y"] if self.lifts else Lift(self.height_mm, self.clear_mm, self.far)

    def found_sway(self, value: Value) -> Found[Value]:
        """Something that depends on where it ends, and on which beams meet it there."""
        doubts = self.doubts and tuple([one for one in self.doubts if one.subject in (Subject.SECTIONS, Subject.CORE)])
        return Found(value, Subject.SECTIONS, None, doubts)


class FarJoint(NamedTuple):
    """The joint at a column's other end, with its beams' faces named in this joint's axes."""

    beams: tuple[BeamEnd, ...]
    columns: int  # that share the beams' moment
    other: ColumnEnd | None = None  # the column beyond it, in its own axes; None if it is taken to be alike
    turned: bool = False  # its x is this joint's y


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class JointDesign(Key):
    below: ColumnEnd  # the joint has its section and its concrete
    above: ColumnEnd | None
    beams: tuple[BeamEnd, ...]
    hoops: JointHoops | None = None
    fc: Strength | None = None  # of the joint itself, where that is given apart from the column's
    steel: Strength | None = None  # the one steel strength given for bars that state none
    cover_mm: float | None = None  # the column's, where it is stated and no hoops show it
    usual_cover_mm: float = 40.0  # of members whose own is not known
    stub_above_mm: float = 0.0
    above_centre_mm: tuple[float, float] = (0.0, 0.0)
    upper: tuple[Axis, ...] = ()  # the beams whose bars lie outermost along their whole lines; two if either may
    projections: tuple[tuple[Face, float], ...] = ()
    on_beam: bool = False
    meets_wall: bool = False
    doubts: tuple[Doubt, ...] = ()  # of its members and its hoops; each member has those of its own steel
    source: Source = Source.MODEL  # of sections and heights
    drawn: bool = False  # the model has bars or hoops of its members
    drawn_remarks: tuple[Message, ...] = ()  # clashes and tight bends among its drawn bars

    @property
    def roof(self) -> bool:
        return self.above is None

    @cached_property
    def outside(self) -> bool:
        """Of the lateral system, as its column is or all its beams are."""
        return self.below.outside or all(beam.outside for beam in self.beams)

    @property
    def lightweight(self) -> bool:
        """The joint may be cast with the column or with the floor."""
        return self.below.lightweight or any(beam.lightweight for beam in self.beams)

    @property
    def height_mm(self) -> float:
        return -min(beam.seat.soffit_mm for beam in self.beams)

    @cached_property
    def within(self) -> ColumnEnd:
        """The column where it passes through the joint, whose concrete may be its own."""
        return replace(self.below, fc=self.fc) if self.fc else self.below

    @cached_property
    def columns(self) -> dict[str, ColumnEnd]:
        return {BELOW: self.below} | ({ABOVE: self.above} if self.above else {})

    @cached_property
    def seats(self) -> tuple[Seat, ...]:
        return tuple([beam.seat for beam in self.beams])

    @cached_property
    def secondary_seats(self) -> tuple[Seat, ...]:
        return tuple([beam.seat for beam in self.beams if beam.support is Support.BEAM or beam.outside])

    def along(self, axis: Axis) -> list[tuple[int, BeamEnd]]:
        return [(index, beam) for index, beam in enumerate(self.beams) if beam.seat.face.axis == axis]

    def on(self, face: Face) -> list[BeamEnd]:
        return [beam for beam in self.beams if beam.seat.face is face]

    def passes_through(self, beam: BeamEnd, bar: BeamBar) -> bool:
        return beam.passes_through(bar, self.below.existing, self.seats)

    @cached_property
    def members(self) -> dict[str, ColumnEnd | BeamEnd]:
        return {**self.columns, **{beam_member(place): beam for place, beam in enumerate(self.beams)}}

    def with_members(self, ends: Mapping[str, ColumnEnd | BeamEnd]) -> "JointDesign":
        """With these in the place of its members of the same names."""
        members = (self.members | dict(ends)).values()
        below, *above = (end for end in members if isinstance(end, ColumnEnd))
        beams = tuple(end for end in members if isinstance(end, BeamEnd))
        return replace(self, below=below, above=above[0] if above else None, beams=beams)

    def name_of(self, member: str) -> Message:
        end = self.members[member]
        return end.name if isinstance(end, BeamEnd) else column_name(member)

    def place_of(self, beam: str) -> int:
        return [*self.members].index(beam) - len(self.columns)

    def found_hoops(self, value: Value) -> Found[Value]:
        """Something of the joint's hoops, with the doubts that bear on them."""
        doubts = self.doubts and tuple([one for one in self.doubts if one.subject is Subject.JOINT_HOOPS])
        return Found(value, Subject.JOINT_HOOPS, self.hoops.source if self.hoops else None, doubts)
