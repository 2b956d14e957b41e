"""All that a beam's modelled bars say of its end."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ifc_hbk.cage.modelled import Zone
from ifc_hbk.detailing.beam_lines import Lines
from ifc_hbk.detailing.beam_runs import Span, followed
from ifc_hbk.detailing.beam_steel import FaceSteel, face_steel
from ifc_hbk.detailing.runs import Fault
from ifc_hbk.detailing.strands import Strands
from ifc_hbk.model import cage
from ifc_hbk.model.basics import LENGTH_SLACK_MM, Face, Section
from ifc_hbk.model.design import LAYERS, BeamEnd, Turn
from ifc_hbk.model.found import Subject, doubts_of
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.joint import Seat
from ifc_hbk.model.keys import replace
from ifc_hbk.model.ledger import Entry, Matter
from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import message
from ifc_hbk.model.results import beam_member


class Beams(NamedTuple):
    ends: list[BeamEnd]
    lines: list[Lines | None]
    groups: dict[str, list[int]]


@memo(1024)
def reinforced_beams(
    zone: Zone,
    beams: tuple[BeamEnd, ...],
    section: Section,
    stubs: tuple[tuple[Face, float], ...],
    straight: tuple[bool, ...],
) -> Beams:
    """The beams with their longitudinal bars, and the cage's groups of those."""
    strands, seats = Strands(zone, np.arange(len(zone.forms))), [one.seat for one in beams]
    found = Beams([], [], groups := defaultdict[str, list[int]](list))
    for place, beam in enumerate(beams):
        member, steel = beam_member(place), face_steel(strands, beam.seat, beam.flange, seats, section)
        for layer in LAYERS:
            for index, (_, crossing) in enumerate(steel.layers[layer]):
                groups[cage.bar_group(place, layer, index)] += crossing.strand.bars
            if bars := [bar for _, crossing in steel.layers[layer] for bar in crossing.strand.bars]:
                for name in (cage.layer_group(place, layer), cage.BEAM_BARS, cage.member_group(member, "bars")):
                    groups[name] += bars
        groups[cage.SLAB_BARS] += [bar for crossing in steel.slab for bar in crossing.strand.bars]
        top, bottom = (tuple(bar for bar, _ in steel.layers[layer]) for layer in LAYERS)
        end = replace(beam, top=top, bottom=bottom, slab_bars=steel.slab_bars(beam.seat, beam.flange))
        faults, lines = list(_outside(beam, steel, _beyond_mm(beam.seat, seats, section, dict(stubs)))), None
        faults += _beside_column(beam, steel, strands, seats, section)
        span = Span(beam.seat, beam.support, beam.span_mm or 0.0, section.along(beam.seat.face.axis), straight[place])
        if along := followed(zone, strands, steel, span, section):
            faults += along.faults
        if along and (top or bottom):
            groups[cage.member_group(member, "laps")] = along.lapped
            end, lines = replace(end, splices=along.splices, loose_ends=along.ends), along.lines
        for text, strays in faults:
            groups[group := cage.member_group(member, "strays")] += strays
            doubts = doubts_of(Entry(Matter.BARS, text, at_fault=(group,)), Subject.BEAM_BARS, Subject.BEAM_LAPS)
            end = replace(end, doubts=end.doubts + doubts)
        found.ends.append(end)
        found.lines.append(lines)
    return found


def _beyond_mm(seat: Seat, seats: Sequence[Seat], section: Section, stubs: dict[Face, float]) -> float:
    """How far concrete may go on past the column's far face, where no beam does: in a stub, or a wide cross beam."""
    axis, half = seat.face.axis, section.along(seat.face.axis) / 2
    across = [one.width_mm / 2 - seat.face.sign * one.offset_mm - half for one in seats if one.face.axis != axis]
    return max(0.0, stubs.get(seat.face.opposite, 0.0), *across)


def _beside_column(
    beam: BeamEnd, steel: FaceSteel, strands: Strands, seats: Sequence[Seat], section: Section
) -> Iterator[Fault]:
    """Bars whose ends turn out through the column's side, where no beam holds them or their hooks miss it."""
    across, half = int(beam.seat.face.axis == "x"), section.across(beam.seat.face.axis) / 2

    def in_a_beam(x: float, y: float, z: float) -> bool:
        aside = (abs(x * one.sideways[0] + y * one.sideways[1] - one.offset_mm) for one in seats)
        return any(
            by <= one.width_mm / 2 and one.soffit_mm <= z <= one.top_mm
            for one, by in zip(seats, aside, strict=True)
            if one.face.axis == beam.seat.face.axis or one.face.sign * (x, y)[across] > 0
        )

    faults = []
    for bar, one in (pair for layer in steel.layers.values() for pair in layer):
        if bar.end and not bar.end.through:
            tip = strands.path_from(one.segment, backwards=one.outwards)[-1].tolist()
            # A hook that turns sideways bends within the column, wherever its tail ends.
            misses = bar.end.hook and bar.end.hook.turn is not Turn.SIDEWAYS and abs(bar.offset_mm) < half - bar.db_mm
            if abs(tip[across]) > half and ((is_bare := not in_a_beam(*tip)) or misses):
                faults.append(("bars.in_the_air" if is_bare else "bars.miss_column", one.strand))
    for key, own in grouped(faults).items():
        yield message(key, count=len(own), member=beam.name), tuple(bar for strand in own for bar in strand.bars)


def _outside(beam: BeamEnd, steel: FaceSteel, beyond_mm: float) -> Iterator[Fault]:
    for key, some in (("bars.beside", steel.strays), ("bars.between", steel.between)):
        if some:
            yield message(key, count=len(some), member=beam.name), tuple(bar for one in some for bar in one.strand.bars)
    proud = [
        (end.length_mm - end.column_mm, crossing)
        for layer in steel.layers.values()
        for bar, crossing in layer
        if (end := bar.end) and end.length_mm and not end.through
        if end.length_mm > end.column_mm + beyond_mm + LENGTH_SLACK_MM
    ]
    if proud:
        text = message("bars.proud", count=len(proud), member=beam.name, length=round(max(mm for mm, _ in proud)))
        yield text, tuple(bar for _, crossing in proud for bar in crossing.strand.bars)
