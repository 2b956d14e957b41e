"""A column's strength under axial load and bending, by strain compatibility (SNI 2847:2019 22.2).

The whole curve is worked out at once and kept, since real loads differ at every joint while sections repeat.
"""

from array import array
from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ifc_hbk.model.memo import memo

ES_MPA = 200_000.0
CRUSHING_STRAIN = 0.003
# Depths of the neutral axis, over the section's depth: fine where the curve bends, and on to pure compression.
_NEUTRAL_AXES = np.concatenate(
    [np.geomspace(1e-4, 0.02, 12)[:-1], np.linspace(0.02, 1.6, 317), np.geomspace(1.62, 60, 30)]
)


class ColumnSection(NamedTuple):
    """`layers` are (depth from one face, area). A circle has its diameter for both sides."""

    b_mm: float
    h_mm: float
    circular: bool
    layers: tuple[tuple[float, float], ...]
    fc_mpa: float
    fy_mpa: float  # 1.25 fy for Mpr

    def flipped(self) -> "ColumnSection":
        return self._replace(layers=tuple((round(self.h_mm - depth, 3), area) for depth, area in self.layers[::-1]))


class Curve(NamedTuple):
    """Nominal strength with no φ. Compression is positive, and moments are about mid-depth."""

    loads_n: Sequence[float]
    moments_nmm: Sequence[float]
    peak_n: float  # the load at which the moment is greatest

    def moment_at(self, load_n: float) -> float:
        """0 if the section cannot carry the load."""
        loads, moments, _ = self
        if not loads[0] <= load_n <= loads[-1]:
            return 0.0
        at = bisect_right(loads, load_n) - 1
        if loads[at] == load_n:
            return max(0.0, moments[at])
        slope = (moments[at + 1] - moments[at]) / (loads[at + 1] - loads[at])
        return max(0.0, slope * (load_n - loads[at]) + moments[at])

    def greatest_between(self, least_n: float, greatest_n: float) -> tuple[float, float]:
        """The greatest moment over a range of loads, and the load that gives it."""
        load = min(max(self.peak_n, least_n), greatest_n)
        return self.moment_at(load), load


def beta1(fc_mpa: float) -> float:
    return 0.65 if fc_mpa >= 55 else min(0.85, 0.85 - 0.05 * (fc_mpa - 28) / 7)


def curve(section: ColumnSection) -> Curve:
    """With the face that the depths start from in compression."""
    h, stress = section.h_mm, 0.85 * section.fc_mpa
    depths, areas = np.array(section.layers).T
    neutral = _NEUTRAL_AXES * h
    block = np.minimum(beta1(section.fc_mpa) * neutral, h)
    if section.circular:
        angle = np.arccos(1 - 2 * block / h)
        area, first_moment = h**2 / 4 * (angle - np.sin(angle) * np.cos(angle)), h**3 / 12 * np.sin(angle) ** 3
    else:
        area, first_moment = section.b_mm * block, section.b_mm * block * (h - block) / 2
    strains = CRUSHING_STRAIN * (1 - depths / neutral[:, None])
    forces = (np.clip(ES_MPA * strains, -section.fy_mpa, section.fy_mpa) - stress * (depths <= block[:, None])) * areas
    loads, moments = stress * area + forces.sum(axis=1), stress * first_moment + forces @ (h / 2 - depths)
    # The load dips as the block swallows each layer of bars, and interpolation needs it to rise.
    rising = loads >= np.maximum.accumulate(loads)
    loads, moments = loads[rising], moments[rising]
    # Single values are read from a plain array several times as fast as through numpy.
    return Curve(array("d", loads.tobytes()), array("d", moments.tobytes()), float(loads[moments.argmax()]))


@memo(1024)
def both_senses(section: ColumnSection) -> tuple[Curve, ...]:
    return tuple(map(curve, dict.fromkeys((section, section.flipped()))))
