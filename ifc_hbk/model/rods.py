"""A bent bar as a bender knows it: straight legs between corners, and the radius to which each corner is bent."""

import math
from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ifc_hbk.model.basics import Point
from ifc_hbk.model.boxes import Floats
from ifc_hbk.model.memo import memo

KG_PER_M_MM2 = 0.006165  # times the square of the diameter
TAIL_DB = 12.0
# A bend is drawn as chords that span no more than this, and lie no farther from it.
_CHORD, _SAGITTA_MM = math.radians(15), 0.2
_STRAIGHT = 1e-4


def bend_mm(db_mm: float) -> float:
    """The radius of a main bar's centreline in a standard bend, whose inside diameter is 6, 8 or 10 db."""
    return (3.5 if db_mm <= 25.5 else 4.5 if db_mm <= 36.5 else 5.5) * db_mm


def hoop_bend_mm(db_mm: float) -> float:
    """The same for a hoop or a crosstie: 4 db, and 6 db above D16."""
    return (2.5 if db_mm <= 16.5 else 3.5) * db_mm


def half_turn_tail_mm(db_mm: float) -> float:
    return max(4 * db_mm, 65.0)


def hoop_tail_mm(db_mm: float) -> float:
    return max(6 * db_mm, 75.0)


class Bend(NamedTuple):
    start: Point
    end: Point
    centre: Point
    radius_mm: float
    angle: float

    def at(self, part: float) -> Point:
        (a, b, c), (d, e, f), (x, y, z), _, angle = self
        near, far = math.sin(angle * (1 - part)) / math.sin(angle), math.sin(angle * part) / math.sin(angle)
        return (
            x + near * (a - x) + far * (d - x),
            y + near * (b - y) + far * (e - y),
            z + near * (c - z) + far * (f - z),
        )


class Rod(NamedTuple):
    """Its centreline. A bend of more than 90° is two corners, with no leg between them."""

    corners: tuple[Point, ...]
    radii_mm: tuple[float, ...]  # one for each corner between its ends
    db_mm: float

    @classmethod
    def bent(cls, corners: Iterable[Point], db_mm: float, radius_mm: float | None = None) -> "Rod":
        own = tuple(corners)
        return cls(own, (radius_mm or bend_mm(db_mm),) * (len(own) - 2), db_mm)

    @property
    def bends(self) -> tuple[Bend, ...]:
        return _bends(self)

    @property
    def points(self) -> Floats:
        return _points(self)

    @property
    def length_mm(self) -> float:
        """To be cut."""
        return _length_mm(self)

    def moved(self, to: Callable[[Point], Point]) -> "Rod":
        return Rod(tuple(map(to, self.corners)), self.radii_mm, self.db_mm)

    def backwards(self) -> "Rod":
        return Rod(self.corners[::-1], self.radii_mm[::-1], self.db_mm)


def towards(point: Point, way: Point, length_mm: float) -> Point:
    return point[0] + way[0] * length_mm, point[1] + way[1] * length_mm, point[2] + way[2] * length_mm


def cross(one: Point, other: Point) -> Point:
    (a, b, c), (d, e, f) = one, other
    return b * f - c * e, c * d - a * f, a * e - b * d


def heading(start: Point, end: Point) -> Point:
    length = math.dist(start, end)
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length, (end[2] - start[2]) / length


@memo()
def _bends(rod: Rod) -> tuple[Bend, ...]:
    found, corners, used = [], rod.corners, 0.0
    for before, corner, after, radius in zip(corners, corners[1:], corners[2:], rod.radii_mm, strict=False):
        back, on = heading(corner, before), heading(corner, after)
        angle = 2 * math.asin(min(1.0, math.hypot(back[0] + on[0], back[1] + on[1], back[2] + on[2]) / 2))
        if angle < _STRAIGHT:
            used = 0.0
            continue
        # Two bends that meet may lack a hair of the leg between them.
        used = min(radius * math.tan(angle / 2), math.dist(before, corner) - used, math.dist(corner, after))
        start, end, own = towards(corner, back, used), towards(corner, on, used), used / math.tan(angle / 2)
        centre = towards(corner, heading(corner, towards(start, on, used)), own / math.cos(angle / 2))
        found.append(Bend(start, end, centre, own, angle))
    return tuple(found)


@memo()
def _length_mm(rod: Rod) -> float:
    ends = [rod.corners[0], *(point for bend in rod.bends for point in bend[:2]), rod.corners[-1]]
    return sum(map(math.dist, ends[::2], ends[1::2])) + sum(bend.radius_mm * bend.angle for bend in rod.bends)


@memo()
def _points(rod: Rod) -> Floats:
    points = [rod.corners[0]]
    for bend in (one for one in rod.bends if one.radius_mm > 0):
        count = math.ceil(bend.angle / min(_CHORD, math.sqrt(8 * _SAGITTA_MM / bend.radius_mm)) - 1e-6)
        points += [bend.at(chord / count) for chord in range(count + 1)]
    points.append(rod.corners[-1])
    return np.array([points[0], *[b for a, b in pairwise(points) if math.dist(a, b) > 0.01]])
