"""A joint's bars where they can be placed, as rules see them."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple, Self

from ifc_hbk.cage.generated.brief import brief_of
from ifc_hbk.cage.generated.limits import column_gap_mm
from ifc_hbk.cage.generated.rows import ROW_CLEAR_MM
from ifc_hbk.cage.generated.search import placed, placements, to_place, upper_of
from ifc_hbk.cage.generated.uprights import is_plain, tightest
from ifc_hbk.engine.views.beams import BeamBars, beam_bars
from ifc_hbk.engine.views.columns import ColumnBars, Mix, column_bars, joint_mix
from ifc_hbk.model.basics import Source, meets
from ifc_hbk.model.design import LAYERS, BeamBar, BeamEnd, JointDesign, Layer
from ifc_hbk.model.found import Found
from ifc_hbk.model.keys import replace
from ifc_hbk.model.memo import memo, shared
from ifc_hbk.model.message import Message
from ifc_hbk.model.placement import Placement
from ifc_hbk.model.results import Target

# All that rules may know of placing.
__all__ = ["Cage", "as_placed", "column_gaps_mm", "placed", "placed_d_mm", "sunk"]

# A layout that leaves a beam less than this part of its d is not shown to be the best, nor the beam as it was designed.
_SUNK = 0.85
_MOST_STEEL = 0.025
# What a bar loses of its d in a stirrup's bend, which no design counts.
_SEAT_MM = 5.0


class Cage(NamedTuple):
    steel: Found[JointDesign]  # as far as placing depends on it. The members' doubts stand in the fields below.
    beams: tuple[Found[BeamBars], ...]
    columns: tuple[Found[ColumnBars], ...]
    mix: Mix
    drawn_remarks: tuple[Message, ...]
    drawn_clear: bool  # the model draws all of it, and no bar runs through another

    @classmethod
    def of(cls, design: JointDesign, _target: Target) -> Self:
        beams, columns = tuple(map(beam_bars, design.beams)), tuple(map(column_bars, design.columns.values()))
        steel = design.found_hoops(to_place(design))
        return cls(steel, beams, columns, joint_mix(design), design.drawn_remarks, _is_drawn_clear(design))


def column_gaps_mm(design: JointDesign) -> dict[str, tuple[float, float]]:
    """For each column, the clear gap that its bars need and the one that they can have."""
    brief = brief_of(design)
    gaps = (column and column_gap_mm(column) for column in (brief.below, brief.above))
    return {member: gap for member, gap in zip(design.columns, gaps, strict=False) if gap}


def _is_drawn_clear(design: JointDesign) -> bool:
    ends = (bar.end for beam in design.beams for bar in beam.top + beam.bottom)
    return (
        bool(design.hoops and design.hoops.sets and design.hoops.source is Source.MODEL)
        and all(end.source is Source.MODEL for end in design.members.values())
        and all(end and (end.through or end.hook) for end in ends)
        and not any(remark.key == "drawn.clashes" for remark in design.drawn_remarks)
        and _is_spaced(to_place(design))
    )


@memo()
def _is_spaced(design: JointDesign) -> bool:
    """As it is drawn."""
    brief = brief_of(design)
    columns = [column for column in (brief.below, brief.above) if column]
    gaps = [tightest(column.bars) if is_plain(column) else (math.inf, 0.0) for column in columns]
    gaps += [(ROW_CLEAR_MM, hoops.clear_mm) for _, hoops in brief.hoop_runs]
    gaps += [_gap_mm(*pair) for beam in design.beams for pair in combinations(beam.top + beam.bottom, 2)]
    return all(meets(needed, there, "mm") for needed, there in gaps)


def _gap_mm(bar: BeamBar, other: BeamBar) -> tuple[float, float]:
    """The clear gap that two bars of a beam need, and the one that they have."""
    aside, down = bar.offset_mm - other.offset_mm, bar.below_top_mm - other.below_top_mm
    db = max(bar.db_mm, other.db_mm)
    return max(ROW_CLEAR_MM, db * (abs(down) < db)), math.hypot(aside, down) - (bar.db_mm + other.db_mm) / 2


def sunk(design: JointDesign, placement: Placement) -> Iterator[tuple[int, Layer, float]]:
    """The layers that lose much of their d, or enough to be too much steel: each with its beam's place and its d."""
    for place, beam in enumerate(design.beams):
        for layer in filter(beam.bars, LAYERS):
            d, designed = placed_d_mm(placement, place, beam, layer), beam.d_mm(layer)
            least = beam.steel_mm2(layer) / (_MOST_STEEL * beam.seat.width_mm)
            if d < _SUNK * designed or d + _SEAT_MM < least <= designed:
                yield place, layer, d


@memo()
def as_placed(design: JointDesign) -> JointDesign:
    """With the d that placing leaves its scheduled bars. If either direction may lie on top, that is the lesser."""
    if all(bar.end for beam in design.beams for bar in beam.top + beam.bottom):
        return design
    depths = _depths(to_place(design))
    return replace(design, beams=tuple(map(_with_depths, design.beams, depths)))


def placed_d_mm(placement: Placement, place: int, beam: BeamEnd, layer: Layer) -> float:
    """At the column's face."""
    bars = [(rod.db_mm**2, rod.corners[0][2]) for _, _, rod in placement.of_beam(place, layer)]
    level = sum(share * at for share, at in bars) / sum(share for share, _ in bars)
    return round(level - beam.seat.soffit_mm if layer == "top" else beam.seat.top_mm - level, 1)


@memo()
def _depths(design: JointDesign) -> list[tuple[tuple[Layer, float], ...]]:
    found = [one for one in placements(design) if not (one.troubles or any(sunk(design, one)))]

    def d_mm(place: int, beam: BeamEnd, layer: Layer) -> float:
        if found:
            return min(placed_d_mm(one, place, beam, layer) for one in found)
        return round(beam.d_mm(layer) - _under_crossing_mm(design, beam, layer), 1)

    return [
        tuple((layer, d_mm(place, beam, layer)) for layer in LAYERS if _is_scheduled(beam.bars(layer)))
        for place, beam in enumerate(design.beams)
    ]


def _is_scheduled(bars: Sequence[BeamBar]) -> bool:
    return bool(bars) and not any(bar.end for bar in bars)


def _under_crossing_mm(design: JointDesign, beam: BeamEnd, layer: Layer) -> float:
    """What a layer loses by passing within the outer bars of the other direction, where those lie at its level.

    A layout often takes more. Bars that already lie mostly outside the others are left there.
    """
    way, outer, losses = 1 if layer == "top" else -1, set(upper_of(design)) - {beam.seat.face.axis}, [0.0]
    level, db = _outermost(beam, layer)
    for other in (one for one in design.beams if one.seat.face.axis in outer and one.bars(layer)):
        its_level, its_db = _outermost(other, layer)
        outside, touching = way * (level - its_level), (db + its_db) / 2
        if outside < touching / 2:
            losses.append(touching + outside)
    return max(losses)


def _outermost(beam: BeamEnd, layer: Layer) -> tuple[float, float]:
    """The level and the diameter of that bar."""
    bar = (min if layer == "top" else max)(beam.bars(layer), key=lambda one: one.below_top_mm)
    return beam.seat.top_mm - bar.below_top_mm, bar.db_mm


@memo()
def _with_depths(beam: BeamEnd, depths: tuple[tuple[Layer, float], ...]) -> BeamEnd:
    return shared(
        replace(beam, placed_d_mm=tuple([(layer, d) for layer, d in depths if d < beam.d_mm(layer) - _SEAT_MM]))
    )
