"""The joint itself, as rules see it: its core, and the beam bars that end in it or pass through."""

from dataclasses import dataclass
from typing import NamedTuple, Self

from ifc_hbk.engine.views.beams import BeamBars, beam_bars
from ifc_hbk.engine.views.columns import Column, ColumnBars, Mix, column_bars, column_within, joint_mix
from ifc_hbk.model.basics import Axis, Face, Section, meets
from ifc_hbk.model.design import LAYERS, BeamBar, BeamEnd, Declared, Ending, JointDesign, Layer
from ifc_hbk.model.found import Found, Subject
from ifc_hbk.model.hoops import JointHoops
from ifc_hbk.model.joint import Seat
from ifc_hbk.model.keys import Key
from ifc_hbk.model.memo import memo, shared
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.results import Target

CLOSE_HOOPS_MM = 100.0


class Core(NamedTuple):
    axis: Axis
    column: Column
    hoops: Found[JointHoops | None]
    seats: tuple[Seat, ...]
    deepest_bars: Found[BeamBars]  # of the deepest beam
    roof: bool
    secondary: tuple[Seat, ...]

    @classmethod
    def of(cls, design: JointDesign, target: Target) -> Self:
        deepest = beam_bars(max(design.beams, key=lambda beam: beam.seat.depth_mm))
        hoops = design.found_hoops(design.hoops)
        return cls(
            target.axis, column_within(design), hoops, design.seats, deepest, design.roof, design.secondary_seats
        )


class HoopOutline(NamedTuple):
    """Where the joint's hoops lie."""

    db_mm: float
    core: Section
    centre_mm: tuple[float, float]
    close: bool  # enough to shorten a bar's length in compression


class Entering(NamedTuple):
    """A beam's bar, with how it lies in the joint."""

    layer: Layer
    index_in_layer: int
    bar: BeamBar
    through: bool
    post_installed: bool
    surplus: bool  # it could go on, but no bar opposite is its like, so it may end here


@dataclass(frozen=True, slots=True, eq=False)
class Anchored(Key):
    """A beam whose bars enter the joint."""

    place: int  # among the design's beams
    seat: Seat
    spared: Message | None  # why it is no beam of the frame
    declared: Declared | None
    post_installed: bool  # whatever its bars are
    bars: Found[BeamBars]
    entering: Found[tuple[Entering, ...]]

    @property
    def ending(self) -> Ending | None:
        return self.declared.ending if self.declared else None


class Anchorages(NamedTuple):
    """For the beams along one axis."""

    axis: Axis
    section: Section
    mix: Mix
    beams: tuple[Anchored, ...]
    faces: frozenset[Face]  # that have a beam
    projections: tuple[tuple[Face, float], ...]
    cover_mm: float | None
    hoops: Found[HoopOutline | None]
    column_hoop_mm: Found[float | None]
    column_bars: Found[ColumnBars]
    roof: bool

    @classmethod
    def of(cls, design: JointDesign, target: Target) -> Self:
        below, seats, beams = design.below, design.seats, []
        for place, beam in design.along(target.axis):
            beams.append(_anchored(place, beam, below.existing, seats, *design.on(beam.seat.face.opposite)))
        return cls(
            target.axis,
            below.section,
            joint_mix(design),
            tuple(beams),
            frozenset([seat.face for seat in seats]),
            design.projections,
            design.cover_mm,
            design.found_hoops(design.hoops and _outline(design.hoops)),
            below.found(below.hoops.end.sets[0].db_mm if below.hoops else None, Subject.COLUMN_HOOPS),
            column_bars(below),
            design.roof,
        )


def _outline(hoops: JointHoops) -> HoopOutline:
    gaps = [gap for gap in hoops.gaps if not (gap.crossed or gap.to_bars)] or hoops.gaps
    close = bool(hoops.sets and gaps) and meets(max([gap.size_mm for gap in gaps]), CLOSE_HOOPS_MM, "mm")
    return HoopOutline(hoops.typical.db_mm, hoops.typical.core, hoops.typical.centre_mm, close)


@memo()
def _anchored(
    place: int, beam: BeamEnd, existing: bool | None, seats: tuple[Seat, ...], *opposite: BeamEnd
) -> Anchored:
    """`existing` is the column's."""
    entering, surplus = [], beam.surplus(opposite)
    for layer in LAYERS:
        for index, bar in enumerate(beam.bars(layer)):
            through, drilled = beam.passes_through(bar, existing, seats), beam.drilled(bar, existing)
            entering.append(Entering(layer, index, bar, through, drilled, through and (layer, index) in surplus))
    found, drilled = beam.found(tuple(entering), Subject.BEAM_BARS, cited=bool(entering)), beam.drilled(None, existing)
    spared = message("gravity.not_asked") if beam.outside else beam.spared
    return shared(Anchored(place, beam.seat, spared, beam.declared, drilled, beam_bars(beam), found))
