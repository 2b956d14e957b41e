"""A beam's flange and its strength. The moment of its tension steel alone is worked in steps, by the rules."""

import math
from collections.abc import Sequence

from ifc_hbk.mechanics.columns import CRUSHING_STRAIN, ES_MPA, beta1
from ifc_hbk.model.design import BeamEnd

_HALVINGS = 24


def strained_nmm(
    rows: Sequence[tuple[float, float, float]], *, fc_mpa: float, b_mm: float, overhangs_mm: float, hf_mm: float
) -> float:
    """The moment by strain compatibility (SNI 2847:2019 22.2), with all the steel.

    `rows` are (depth from the face in compression, area, yield stress). The overhangs lie at that face.
    """
    stress, part = 0.85 * fc_mpa, beta1(fc_mpa)
    low, high, moment = 0.0, max([depth for depth, _, _ in rows]), 0.0
    for _ in range(_HALVINGS):
        neutral = (low + high) / 2
        block = part * neutral
        flange = min(block, hf_mm)
        force = stress * (b_mm * block + overhangs_mm * flange)
        moment = -stress * (b_mm * block**2 + overhangs_mm * flange**2) / 2
        for depth, area, fy in rows:
            own = max(-fy, min(fy, ES_MPA * CRUSHING_STRAIN * (1 - depth / neutral))) - stress * (depth < block)
            force, moment = force + own * area, moment - own * area * depth
        low, high = (low, neutral) if force > 0 else (neutral, high)
    return moment


def tension_for_n(*, moment_nmm: float, fc_mpa: float, b_mm: float, d_mm: float) -> float:
    """The tension that gives a rectangular beam this moment."""
    full_n = 0.85 * fc_mpa * b_mm * d_mm  # when the block reaches d
    if moment_nmm >= full_n * d_mm / 2:
        return 2 * moment_nmm / d_mm
    return full_n * (1 - math.sqrt(1 - 2 * moment_nmm / (full_n * d_mm)))


def flange_overhangs_mm(beam: BeamEnd) -> tuple[list[float], list[float]]:
    """To its left and its right: by the present standards, and by the older."""
    if not (flange := beam.flange):
        return [0.0, 0.0], [0.0, 0.0]
    hf, rooms, span, bw = flange.thickness_mm, flange.sides_mm, beam.span_mm or math.inf, beam.seat.width_mm
    both, centres = all(rooms), beam.centres_mm or span
    return (
        [overhang_mm(hf_mm=hf, span_mm=span, room_mm=room, both_sides=both) for room in rooms],
        [_older_overhang_mm(hf_mm=hf, centres_mm=centres, bw_mm=bw, room_mm=room, both_sides=both) for room in rooms],
    )


def overhang_mm(*, hf_mm: float, span_mm: float, room_mm: float, both_sides: bool) -> float:
    """The effective overhang on one side (SNI 2847:2019 6.3.2.1). `room_mm` is half the way to the next web."""
    return min(8 * hf_mm, span_mm / 8, room_mm) if both_sides else min(6 * hf_mm, span_mm / 12, room_mm)


def _older_overhang_mm(*, hf_mm: float, centres_mm: float, bw_mm: float, room_mm: float, both_sides: bool) -> float:
    """By SNI 2847:2013 8.12, where the whole flange of a T is at most a quarter of the span between axes."""
    span = max(0.0, centres_mm - 4 * bw_mm) if both_sides else centres_mm
    return overhang_mm(hf_mm=hf_mm, span_mm=span, room_mm=room_mm, both_sides=both_sides)
