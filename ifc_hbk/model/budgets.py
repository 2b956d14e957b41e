"""What a type of joint can take, worked out before any bars are known."""

from enum import StrEnum
from typing import NamedTuple

from ifc_hbk.model.basics import Axis, Section
from ifc_hbk.model.design import BeamEnd
from ifc_hbk.model.message import Message
from ifc_hbk.model.schedule import BarSpec, HoopSpec


class Limit(StrEnum):
    """What stops the beams' steel."""

    SHEAR = "joint_shear"
    BEAM = "beam_steel"  # the most that the beam itself may have
    BAR_SIZE = "bar_size"  # no stock bar can pass through, or be anchored
    NONE = "none"  # no rule does, up to what any beam holds


class BeamType(NamedTuple):
    """Beams of one type along one direction are given the same bars."""

    axis: Axis
    depth_mm: float
    width_mm: float
    spared: str  # "cantilever" or "secondary"; empty for a beam of the frame

    @classmethod
    def of(cls, beam: BeamEnd) -> "BeamType":
        seat, spared = beam.seat, beam.spared.key if beam.spared else ""
        return cls(seat.face.axis, float(round(seat.depth_mm)), float(round(seat.width_mm)), spared)


class LayerBudget(NamedTuple):
    """The area holds at this d or a greater one. The bars are the most of their size that fit within it."""

    area_mm2: float
    d_mm: float
    bars: BarSpec


class BeamBudget(NamedTuple):
    """It has no layers where not even its least steel passes, or where no rule limits it."""

    beam: BeamType
    top: LayerBudget | None = None
    bottom: LayerBudget | None = None

    @property
    def ratio(self) -> float | None:
        """Of the top steel."""
        return self.top and self.top.area_mm2 / (self.beam.width_mm * self.top.d_mm)


class BarSizes(NamedTuple):
    """The thickest stock bars: 0 if none passes, and None if no rule asks or no bar goes that way."""

    through_mm: float | None
    hooked_mm: float | None


class Direction(NamedTuple):
    axis: Axis
    beams: tuple[BeamBudget, ...]  # the deepest first
    offset_mm: float  # the greatest, of a beam's axis from the column's
    limit: Limit
    thickest: BarSizes

    @property
    def tightness(self) -> float:
        """The ratio of top steel that it allows."""
        return float("inf") if self.limit is Limit.NONE else max(beam.ratio or 0.0 for beam in self.beams)


class Hoops(NamedTuple):
    """With Pu unknown, `usual` serves up to a load, and `any_load` above it."""

    usual: HoopSpec | None = None
    up_to_load_n: float | None = None
    any_load: HoopSpec | None = None


class Assumed(NamedTuple):
    """What stands in for an input that is not known. Each is None where the input is known."""

    fc_mpa: float | None
    fy_mpa: float | None
    slab_percent: float | None  # of the flange; also None where the standard counts no slab in joint shear
    column_bars: BarSpec | None  # that the hoops hold
    per_face: tuple[int, int] | None


class Budget(NamedTuple):
    """For one type of joint under one standard. It holds at every joint of the type."""

    standard: str
    section: Section
    directions: tuple[Direction, ...]  # the tighter first
    hoops: Hoops
    fc_mpa: float  # of the joint
    fy_mpa: float
    cover_mm: float
    stirrup_mm: float
    counts_slab: bool
    assumed: Assumed
    caveats: tuple[Message, ...]  # why such a joint is for review, whatever its bars

    @property
    def tightness(self) -> tuple[float, float]:
        """Of types that allow the same ratio, the one that takes thinner bars is the tighter."""
        sizes = [size for one in self.directions for size in one.thickest if size is not None]
        ratio = min((one.tightness for one in self.directions), default=float("inf"))
        return round(ratio, 4), min(sizes, default=float("inf"))
