"""A beam's flange, and the tension behind its moment. The moment itself is worked in steps, by the rules."""

import math


def tension_for_n(*, moment_nmm: float, fc_mpa: float, b_mm: float, d_mm: float) -> float:
    """The tension that gives a rectangular beam this moment."""
    full_n = 0.85 * fc_mpa * b_mm * d_mm  # when the block reaches d
    if moment_nmm >= full_n * d_mm / 2:
        return 2 * moment_nmm / d_mm
    return full_n * (1 - math.sqrt(1 - 2 * moment_nmm / (full_n * d_mm)))


def overhang_mm(*, hf_mm: float, span_mm: float, room_mm: float, both_sides: bool) -> float:
    """The effective overhang on one side (SNI 2847:2019 6.3.2.1). `room_mm` is half the way to the next web."""
    return min(8 * hf_mm, span_mm / 8, room_mm) if both_sides else min(6 * hf_mm, span_mm / 12, room_mm)
