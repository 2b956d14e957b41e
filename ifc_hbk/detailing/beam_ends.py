"""All that a beam's modelled bars say of its end."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from ifc_hbk.cage.modelled import Zone
from ifc_hbk.detailing.beam_steel import FaceSteel, face_steel
from ifc_hbk.detailing.laps import Lap, hide_laps, laps_among, runs_along
from ifc_hbk.detailing.strands import Strands
from ifc_hbk.model import cage
from ifc_hbk.model.basics import Section
from ifc_hbk.model.design import LAYERS, BeamEnd, Splices
from ifc_hbk.model.joint import Seat
from ifc_hbk.model.memo import memo
from ifc_hbk.model.results import beam_member


@memo(1024)
def reinforced_beams(
    zone: Zone, beams: tuple[BeamEnd, ...], section: Section
) -> tuple[list[BeamEnd], dict[str, list[int]]]:
    """The beams with their longitudinal bars, and the cage's groups of those."""
    strands, found, groups = Strands(zone, np.arange(len(zone.forms))), [], defaultdict[str, list[int]](list)
    for place, beam in enumerate(beams):
        member, steel = beam_member(place), face_steel(strands, beam.seat, [one.seat for one in beams], section)
        for layer in LAYERS:
            for index, (_, crossing) in enumerate(steel.layers[layer]):
                groups[cage.bar_group(place, layer, index)] += crossing.strand.bars
            if bars := [bar for _, crossing in steel.layers[layer] for bar in crossing.strand.bars]:
                for name in (cage.layer_group(place, layer), cage.BEAM_BARS, cage.member_group(member, "bars")):
                    groups[name] += bars
        groups[cage.SLAB_BARS] += [bar for crossing in steel.slab for bar in crossing.strand.bars]
        top, bottom = (tuple(bar for bar, _ in steel.layers[layer]) for layer in LAYERS)
        splices = None
        if top or bottom:
            laps = _laps(beam.seat, section, strands, steel)
            groups[cage.member_group(member, "laps")] = [bar for lap in laps for bar in lap.bars]
            hidden = hide_laps(strands, (crossing.strand for layer in steel.layers.values() for _, crossing in layer))
            splices = Splices(
                tuple(sorted({(round(lap.start_mm) + 0.0, round(lap.end_mm) + 0.0) for lap in laps})), hidden
            )
        slab_bars = steel.slab_bars(beam.seat, beam.flange)
        found.append(replace(beam, top=top, bottom=bottom, splices=splices, slab_bars=slab_bars))
    return found, groups


def _laps(seat: Seat, section: Section, strands: Strands, steel: FaceSteel) -> list[Lap]:
    """Those of its top and bottom steel that touch the joint or lie within twice its depth, from the face outwards."""
    bars = [bar for layer in steel.layers.values() for bar, _ in layer]
    face, thickness = seat.face_distance_mm(section), section.along(seat.face.axis)
    (cos, sin), sideways = seat.heading, seat.sideways
    axes = np.array([[cos, sin, 0.0], [*sideways, 0.0], [-seat.slope * cos, -seat.slope * sin, 1.0]])
    levels, thinnest = {seat.top_mm - seat.slope * face - bar.below_top_mm for bar in bars}, min(b.db_mm for b in bars)
    slab = {crossing.strand.bars[0] for crossing in steel.slab}
    along = np.abs(strands.steps @ axes[0]) >= 0.95 * strands.lengths
    inside = np.abs((strands.starts + strands.ends) @ axes[1] / 2 - seat.offset_mm) <= seat.width_mm / 2
    candidates = [
        strand
        for strand in strands.chosen(strands.having(along & inside))
        if strand.shape.db_mm >= thinnest - 4 and slab.isdisjoint(strand.bars)
    ]
    runs = [
        run
        for run in runs_along(strands, candidates, axes)
        if any(abs(end[2] - level) <= 2 * run.db_mm + 10 for level in levels for end in (run.start, run.end))
    ]
    laps = laps_among(runs, (face - thickness, face))
    moved = [lap._replace(start_mm=lap.start_mm - face, end_mm=lap.end_mm - face) for lap in laps]
    return [lap for lap in moved if lap.end_mm > -thickness and lap.start_mm < 2 * seat.depth_mm]
