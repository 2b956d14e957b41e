"""A beam, as rules see it."""

from dataclasses import dataclass
from typing import NamedTuple, Self

from ifc_hbk.mechanics.beams import flange_overhangs_mm
from ifc_hbk.model.basics import Shape, Source, Strength, Support
from ifc_hbk.model.design import LAYERS, BeamBar, BeamEnd, Grades, Layer, Stirrups, grades_of
from ifc_hbk.model.found import Found, Subject
from ifc_hbk.model.joint import Seat
from ifc_hbk.model.keys import Key, hashed_once
from ifc_hbk.model.memo import memo, shared
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.results import Target


class Steel(NamedTuple):
    area_mm2: float
    d_mm: float
    grades: Grades


class BeamSteel(NamedTuple):
    top: Steel | None
    bottom: Steel | None
    lack: Message | None  # names steel that it needs, and that was not found

    def layer(self, layer: Layer) -> Steel | None:
        return self.top if layer == "top" else self.bottom


@hashed_once
class BeamBars(NamedTuple):
    top: tuple[BeamBar, ...]
    bottom: tuple[BeamBar, ...]
    steel: BeamSteel
    most_legs: int | None
    least_d_mm: float | None

    @property
    def each(self) -> tuple[BeamBar, ...]:
        return self.top + self.bottom

    def layer(self, layer: Layer) -> tuple[BeamBar, ...]:
        return self.top if layer == "top" else self.bottom

    def outer_row(self, layer: Layer) -> list[BeamBar]:
        """In order across the beam."""
        bars, way = self.layer(layer), 1 if layer == "top" else -1
        outermost = min([way * bar.below_top_mm for bar in bars], default=0.0)
        row = [bar for bar in bars if way * bar.below_top_mm < outermost + bar.db_mm]
        return sorted(row, key=lambda bar: bar.offset_mm)


class Slab(NamedTuple):
    """As far as it acts with the beam."""

    thickness_mm: float | None = None
    upturned: bool = False
    overhangs_mm: tuple[float, float] = (0.0, 0.0)
    steel_mm2: float | None = None
    steel_source: Source = Source.MODEL
    older: "Slab | None" = None  # where the flange is another by the span between the columns' axes


@dataclass(frozen=True, slots=True, eq=False)
class Flexure(Key):
    """A beam reduced to what its moments depend on."""

    seat: Seat
    shape: Shape
    fc: Strength | None
    lightweight: bool
    cantilever: bool
    steel: Found[BeamSteel]
    slab: Found[Slab]


class BeamAtFace(NamedTuple):
    member: str
    seat: Seat
    fc: Strength | None
    spared: Message | None
    bars: Found[BeamBars]
    hoops: Found[Stirrups | None]
    hoops_drawn_far: Found[bool]
    absent: frozenset[str]
    source: Source

    @classmethod
    def of(cls, beam: BeamEnd, target: Target) -> Self:
        member, far = target.member or "", beam.far
        drawn = (far or beam).found(bool(far and far.stirrups and far.source is Source.MODEL), Subject.BEAM_HOOPS)
        bars, hoops = beam_bars(beam), hoops_of(beam)
        return cls(member, beam.seat, beam.fc, beam.spared, bars, hoops, drawn.far(), beam.absent, beam.source)


class Span(NamedTuple):
    clear_mm: float | None
    support: Support
    far: Flexure | None  # at a column


class BeamSpan(NamedTuple):
    member: str
    near: Flexure
    span: Found[Span]
    spared: Message | None

    @classmethod
    def of(cls, beam: BeamEnd, target: Target) -> Self:
        far = flexure_of(beam.far, None) if beam.far and beam.support is Support.COLUMN else None
        span = beam.found_length(Span(beam.span_mm, beam.support, far))
        return cls(target.member or "", flexure_of(beam, Source.MODEL), span, beam.spared)


@memo()
def beam_bars(beam: BeamEnd) -> Found[BeamBars]:
    d = min([beam.least_d_mm(layer) for layer in LAYERS if beam.bars(layer)], default=None)
    bars = shared(BeamBars(beam.top, beam.bottom, _steel(beam), most_legs(beam), d))
    return beam.found(bars, Subject.BEAM_BARS, cited=bool(bars.each))


def most_legs(beam: BeamEnd) -> int | None:
    """Each leg of a hoop needs a bar to hold. Two may share one in the layer that has fewer."""
    return max(2, len(beam.top), len(beam.bottom)) if beam.top and beam.bottom else None


def hoops_of(beam: BeamEnd) -> Found[Stirrups | None]:
    return beam.found(beam.stirrups, Subject.BEAM_HOOPS, cited=bool(beam.stirrups))


@memo()
def flexure_of(beam: BeamEnd, source: Source | None) -> Flexure:
    """`source` is that of the joint's sections; None for a beam at the far end of a member."""
    steel = beam.found(_steel(beam), Subject.BEAM_BARS, cited=bool(beam.top or beam.bottom))
    doubts = tuple([doubt for doubt in beam.doubts if doubt.subject in (Subject.SLAB, Subject.SLAB_BARS)])
    slab = Found(_slab(beam), Subject.SLAB, source if beam.flange else None, doubts)
    if source is None:
        steel, slab = steel.far(), slab.far()
    return shared(Flexure(beam.seat, beam.shape, beam.fc, beam.lightweight, beam.cantilever, steel, slab))


def _steel(beam: BeamEnd) -> BeamSteel:
    """A cantilever never sags, so it needs no bottom bars."""
    top, bottom = (
        Steel(beam.steel_mm2(layer), beam.d_mm(layer), grades_of(bars)) if (bars := beam.bars(layer)) else None
        for layer in LAYERS
    )
    lack = None
    if not (top or bottom):
        lack = message("lacking.beam_bars", face=beam.seat.face)
    elif not top or not (bottom or beam.cantilever):
        lack = message("lacking.layer", layer=message("layer.bottom" if top else "layer.top"), face=beam.seat.face)
    return BeamSteel(top, bottom, lack)


def _slab(beam: BeamEnd) -> Slab:
    def within(left: float, right: float) -> Slab:
        bars = beam.slab_bars
        steel = None if bars is None else sum([area for aside, area in bars if -left <= aside <= right])
        return Slab(beam.flange.thickness_mm if beam.flange else None, beam.upturned, (left, right), steel, beam.source)

    slab, older = (within(*sides) for sides in flange_overhangs_mm(beam))
    return slab if older == slab else slab._replace(older=older)
