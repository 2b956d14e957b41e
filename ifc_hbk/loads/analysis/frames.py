"""The analysis model's frames as lines in space. Places in plan are complex numbers, so a turn is a product."""

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from ifc_hbk.frame.layout import Places
from ifc_hbk.loads.analysis.forces import Key
from ifc_hbk.model.basics import Point
from ifc_hbk.model.boxes import Floats, Indices
from ifc_hbk.model.loads import Transform

# An analysis has its nodes at the finished floor, at the slab or on the beams' axes.
LEVEL_SLACK_MM = 350.0
# How far outside a member its frame's axis may lie: edge columns are set flush, and analysed on the grid line.
PLAN_SLACK_MM = 150.0


class Fit(NamedTuple):
    """From the analysis model to the world. `turn` has length 1."""

    turn: complex = 1 + 0j
    shift: complex = 0j
    rise_mm: float = 0.0

    @classmethod
    def of(cls, transform: Transform) -> "Fit":
        x, y, z = transform.shift_mm
        return cls(cmath.rect(1, math.radians(transform.angle_deg)), complex(x, y), z)

    def move(self, places: Places) -> Places:
        return places * self.turn + self.shift


@dataclass(frozen=True, slots=True, eq=False)
class Frames:
    """The arrays have a row for each frame, with end I and then end J."""

    keys: list[Key]
    plan: Places
    z_mm: Floats

    def moved(self, fit: Fit) -> "Frames":
        return Frames(self.keys, fit.move(self.plan), self.z_mm + fit.rise_mm)

    def length_mm(self, index: int) -> float:
        return math.hypot(abs(self.plan[index, 1] - self.plan[index, 0]), self.z_mm[index, 1] - self.z_mm[index, 0])


def columns_and_beams(lines: Mapping[Key, tuple[Point, Point]]) -> tuple[Frames, Frames]:
    """Told apart by slope, since SAP2000 has only frames. What lies between the two is a brace."""
    keys = list(lines)
    points = np.array(list(lines.values()), dtype=float).reshape(-1, 2, 3)
    plan, z_mm = points[..., 0] + 1j * points[..., 1], points[..., 2]
    run, rise = np.abs(plan[:, 1] - plan[:, 0]), np.abs(z_mm[:, 1] - z_mm[:, 0])
    columns, beams = (
        Frames([keys[index] for index in np.flatnonzero(chosen)], plan[chosen], z_mm[chosen])
        for chosen in (run < 0.5 * rise, rise < 0.8 * run)
    )
    return columns, beams


def near(places: Places, others: Places, distance_mm: float | Floats) -> tuple[Indices, Indices]:
    """Every pair within the distance, which may be one for each of `places`."""
    tree = shapely.STRtree(np.asarray(shapely.points(others.real, others.imag)))
    pairs = tree.query(np.asarray(shapely.points(places.real, places.imag)), "dwithin", distance_mm)
    return pairs[0], pairs[1]
