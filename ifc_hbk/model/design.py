"""JointDesign: all that the rules read of one joint, as numbers in its own axes.

Levels are measured from the top of the highest beam, so they are negative within the joint. Unknown is None.
Equal designs are checked once, so everything here is hashable and rounded by whoever builds it.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from typing import Any, Literal, NamedTuple, TypeAlias

from ifc_hbk.model.basics import Axis, Face, Section, Shape, Source, Strength, Support, Trait, bar_area_mm2
from ifc_hbk.model.hoops import ColumnHoops, JointHoops, Legs
from ifc_hbk.model.joint import Flange, Seat
from ifc_hbk.model.loads import ColumnLoad
from ifc_hbk.model.results import ABOVE, BELOW

Layer: TypeAlias = Literal["top", "bottom"]
LAYERS: tuple[Layer, Layer] = ("top", "bottom")
# A bar that lies no farther than this beside a narrower beam is cranked into it.
_CRANK_MM = 25.0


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


class Splices(NamedTuple):
    """A member's laps, each as its nearer and farther distance from the joint's face. Negative is in the joint."""

    laps: tuple[tuple[float, float], ...] = ()
    hidden: bool = False  # bars meet end to end, or are longer than stock: the real laps are not drawn


class Stirrups(NamedTuple):
    """A beam's hoops within twice its depth of the face."""

    legs: tuple[Legs, ...]  # upright, of the weakest set
    db_mm: float
    spacing_mm: float
    first_mm: float | None = None
    closed: bool = True
    through_mm: float | None = None  # their spacing within the joint, if they go on through it
    hook_deg: float | None = None  # the flattest end of a perimeter hoop; None if ends are not drawn


class SlabBar(NamedTuple):
    """Slab steel that runs along a beam. `aside_mm` is signed as offsets are, and 0 within the web."""

    aside_mm: float
    area_mm2: float


def _remembered_hash(self: Any) -> int:  # noqa: ANN401
    """Designs are cache keys many times over, and hold hundreds of bars."""
    stored = self.__dict__
    if "hash" not in stored:
        stored["hash"] = hash(tuple(map(stored.__getitem__, self.__dataclass_fields__)))
    found: int = stored["hash"]
    return found


def _fields_alone(self: Any) -> dict[str, object]:  # noqa: ANN401
    """What is pickled: another process hashes text differently."""
    return {name: self.__dict__[name] for name in self.__dataclass_fields__}


@dataclass(frozen=True, kw_only=True)
class BeamEnd:
    """A beam at the column's face. An empty layer is steel that was not found, unless it is said to be `absent`."""

    seat: Seat
    shape: Shape = Shape.RECTANGLE
    fc: Strength | None = None
    lightweight: bool = False
    existing: bool | None = None
    top: tuple[BeamBar, ...] = ()
    bottom: tuple[BeamBar, ...] = ()
    declared: Declared | None = None
    stirrups: Stirrups | None = None
    splices: Splices | None = None
    flange: Flange | None = None
    slab_bars: tuple[SlabBar, ...] | None = None
    support: Support = Support.COLUMN
    span_mm: float | None = None  # clear
    far: "BeamEnd | None" = None  # its other end, if that is at a column
    gravity_n_mm: float | None = None  # factored
    analysis_shear_n: float | None = None
    absent: frozenset[str] = frozenset()  # as in its schedule
    source: Source = Source.MODEL  # of the bars

    __hash__, __getstate__ = _remembered_hash, _fields_alone

    @property
    def cantilever(self) -> bool:
        return self.support is Support.NONE

    @property
    def upturned(self) -> bool:
        """The slab lies in its lower half."""
        return bool(self.flange and self.flange.below_top_mm + self.flange.thickness_mm / 2 > self.seat.depth_mm / 2)

    def bars(self, layer: Layer) -> tuple[BeamBar, ...]:
        return self.top if layer == "top" else self.bottom

    def steel_mm2(self, layer: Layer) -> float:
        return self._layers[layer][0]

    def d_mm(self, layer: Layer) -> float:
        """From the compression face to the centroid of this layer's bars."""
        area, moment = self._layers[layer]
        return self.seat.depth_mm - moment / area if layer == "top" else moment / area

    @cached_property
    def _layers(self) -> dict[Layer, tuple[float, float]]:
        areas = {layer: [(bar_area_mm2(bar.db_mm), bar.below_top_mm) for bar in self.bars(layer)] for layer in LAYERS}
        return {layer: (sum(a for a, _ in bars), sum(a * at for a, at in bars)) for layer, bars in areas.items()}


@dataclass(frozen=True, kw_only=True)
class ColumnEnd:
    section: Section
    fc: Strength | None = None
    lightweight: bool = False
    existing: bool | None = None
    bars: tuple[ColumnBar, ...] = ()
    hoops: ColumnHoops | None = None
    splices: Splices | None = None
    height_mm: float | None = None  # the storey's
    clear_mm: float | None = None
    load: ColumnLoad | None = None
    far: "FarJoint | None" = None  # None at a base, or wherever no frame's joint holds its other end
    absent: frozenset[str] = frozenset()  # as in its schedule
    source: Source = Source.MODEL  # of the bars

    __hash__, __getstate__ = _remembered_hash, _fields_alone

    @cached_property
    def grades(self) -> Grades:
        return grades_of(self.bars)

    @cached_property
    def steel_mm2(self) -> float:
        return sum(bar_area_mm2(bar.db_mm) for bar in self.bars)


class FarJoint(NamedTuple):
    """The joint at a column's other end, with its beams' faces named in this joint's axes."""

    beams: tuple[BeamEnd, ...]
    columns: int  # that share the beams' moment


class Subject(StrEnum):
    """The things that rules read."""

    SECTIONS = "sections"
    BEAM_BARS = "beam_bars"
    BEAM_HOOPS = "beam_hoops"
    COLUMN_BARS = "column_bars"
    COLUMN_HOOPS = "column_hoops"
    JOINT_HOOPS = "joint_hoops"
    SLAB = "slab"


class Doubt(NamedTuple):
    """An element that could not be read may belong to this subject."""

    subject: Subject
    located: bool  # it is known to lie here, not merely to lie somewhere
    axis: Axis | None = None


@dataclass(frozen=True, kw_only=True)
class JointDesign:
    below: ColumnEnd  # the joint has its section and its concrete
    above: ColumnEnd | None
    beams: tuple[BeamEnd, ...]
    hoops: JointHoops | None = None
    fc: Strength | None = None  # of the joint itself, where that is given apart from the column's
    steel: Strength | None = None  # the one steel strength given for bars that state none
    cover_mm: float | None = None  # the column's, where it is stated and no hoops show it
    stub_above_mm: float = 0.0
    roof_ends: tuple[tuple[ColumnBar, float], ...] = ()  # column bars that end straight, so far above the soffit
    projections: tuple[tuple[Face, float], ...] = ()
    on_beam: bool = False
    meets_wall: bool = False
    doubts: tuple[Doubt, ...] = ()
    source: Source = Source.MODEL  # of sections and heights

    __hash__, __getstate__ = _remembered_hash, _fields_alone

    @property
    def roof(self) -> bool:
        return self.above is None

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

    def along(self, axis: Axis) -> list[tuple[int, BeamEnd]]:
        return [(index, beam) for index, beam in enumerate(self.beams) if beam.seat.face.axis == axis]

    def on(self, face: Face) -> list[BeamEnd]:
        return [beam for beam in self.beams if beam.seat.face is face]

    def is_post_installed(self, beam: BeamEnd, bar: BeamBar) -> bool:
        declared = bool(beam.declared and beam.declared.ending is Ending.POST_INSTALLED)
        return declared or Trait.POST_INSTALLED in bar.traits or (bool(self.below.existing) and beam.existing is False)

    def passes_through(self, beam: BeamEnd, bar: BeamBar) -> bool:
        """A schedule's bar does if a beam opposite lies in line with it. A declared anchorage is for the others."""
        if bar.end:
            return bar.end.through
        if (beam.declared and beam.declared.even_if_opposed) or self.is_post_installed(beam, bar):
            return False
        level = beam.seat.top_mm - bar.below_top_mm
        return any(
            abs(bar.offset_mm - other.offset_mm) <= other.width_mm / 2 + _CRANK_MM
            and other.soffit_mm < level < other.top_mm
            for other in (opposite.seat for opposite in self.on(beam.seat.face.opposite))
        )
