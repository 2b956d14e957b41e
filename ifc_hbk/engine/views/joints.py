"""The joint itself, as rules see it: its core, and the beam bars that end in it or pass through."""

from dataclasses import dataclass
from typing import NamedTuple, Self

from ifc_hbk.engine.views.beams import BeamBars, beam_bars
from ifc_hbk.engine.views.columns import Column, ColumnBars, Mix, column_bars, column_within, joint_mix
from ifc_hbk.model.basics import Axis, Face, Section
from ifc_hbk.model.design import LAYERS, BeamBar, BeamEnd, Declared, Ending, JointDesign, Layer
from ifc_hbk.model.found import Found, Subject
from ifc_hbk.model.hoops import JointHoops
from ifc_hbk.model.joint import Seat
from ifc_hbk.model.memo import Key, memo, shared
from ifc_hbk.model.results import Target


class Core(NamedTuple):
    axis: Axis
    column: Column
    hoops: Found[JointHoops | None]
    seats: tuple[Seat, ...]
    deepest_bars: Found[BeamBars]  # of the deepest beam
    roof: bool

    @classmethod
    def of(cls, design: JointDesign, target: Target) -> Self:
        deepest = beam_bars(max(design.beams, key=lambda beam: beam.seat.depth_mm))
        hoops = design.found_hoops(design.hoops)
        return cls(target.axis, column_within(design), hoops, design.seats, deepest, design.roof)


class HoopOutline(NamedTuple):
    """Where the joint's hoops lie."""

    db_mm: float
    core: Section
    centre_mm: tuple[float, float]


class Entering(NamedTuple):
    """A beam's bar, with how it lies in the joint."""

    layer: Layer
    index_in_layer: int
    bar: BeamBar
    through: bool
    post_installed: bool


@dataclass(frozen=True, eq=False)
class Anchored(Key):
    """A beam whose bars enter the joint."""

    place: int  # among the design's beams
    seat: Seat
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
        below, typical, seats = design.below, design.hoops and design.hoops.typical, design.seats
        return cls(
            target.axis,
            below.section,
            joint_mix(design),
            tuple([_anchored(place, beam, below.existing, seats) for place, beam in design.along(target.axis)]),
            frozenset([seat.face for seat in seats]),
            design.projections,
            design.cover_mm,
            design.found_hoops(HoopOutline(typical.db_mm, typical.core, typical.centre_mm) if typical else None),
            below.found(below.hoops.end.sets[0].db_mm if below.hoops else None, Subject.COLUMN_HOOPS),
            column_bars(below),
            design.roof,
        )


@memo()
def _anchored(place: int, beam: BeamEnd, existing: bool | None, seats: tuple[Seat, ...]) -> Anchored:
    """`existing` is the column's."""
    entering = [
        Entering(layer, index, bar, beam.passes_through(bar, existing, seats), beam.drilled(bar, existing))
        for layer in LAYERS
        for index, bar in enumerate(beam.bars(layer))
    ]
    found = beam.found(tuple(entering), Subject.BEAM_BARS, cited=bool(entering))
    return shared(Anchored(place, beam.seat, beam.declared, beam.drilled(None, existing), beam_bars(beam), found))
