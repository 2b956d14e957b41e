"""A beam reduced to what its moments depend on. Beams that differ only in other ways share one."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ifc_hbk.mechanics.beams import overhang_mm
from ifc_hbk.model.basics import Source, Strength
from ifc_hbk.model.design import LAYERS, BeamEnd, Grades, Layer, grades_of


class Steel(NamedTuple):
    area_mm2: float
    d_mm: float
    grades: Grades


@dataclass(frozen=True, slots=True, eq=False)
class Flexure:
    top: Steel | None
    bottom: Steel | None
    width_mm: float
    fc: Strength | None
    flange_mm: float | None  # its thickness
    upturned: bool
    overhangs_mm: tuple[float, float]
    slab_steel_mm2: float | None  # within the flange
    source: Source

    def steel(self, layer: Layer) -> Steel:
        """Of a layer that has bars."""
        found = self.top if layer == "top" else self.bottom
        assert found
        return found


_shared = lru_cache(maxsize=4096)(Flexure)


@lru_cache(maxsize=4096)
def flexure_of(beam: BeamEnd) -> Flexure:
    top, bottom = (
        Steel(beam.steel_mm2(layer), beam.d_mm(layer), grades_of(bars)) if (bars := beam.bars(layer)) else None
        for layer in LAYERS
    )
    left, right = overhangs = _overhangs(beam)
    in_slab = None
    if beam.slab_bars is not None:
        in_slab = sum([area for aside, area in beam.slab_bars if -left <= aside <= right])
    thickness = beam.flange.thickness_mm if beam.flange else None
    return _shared(top, bottom, beam.seat.width_mm, beam.fc, thickness, beam.upturned, overhangs, in_slab, beam.source)


def _overhangs(beam: BeamEnd) -> tuple[float, float]:
    if beam.flange is None:
        return 0.0, 0.0
    hf, rooms, span = beam.flange.thickness_mm, beam.flange.sides_mm, beam.span_mm or math.inf
    left, right = (overhang_mm(hf_mm=hf, span_mm=span, room_mm=room, both_sides=all(rooms)) for room in rooms)
    return left, right
