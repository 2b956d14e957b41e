"""Bars along a member, from a joint's face: where they lie, how they meet the far end's, and where its sets stand.

A member has its own axes, in which w runs away from the joint.
"""

import math
from bisect import bisect
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, pairwise
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from ifc_hbk.cage.generated.brief import Disc, Pair
from ifc_hbk.cage.generated.links import Passing
from ifc_hbk.cage.generated.rows import merged
from ifc_hbk.model.basics import Point
from ifc_hbk.model.boxes import Floats
from ifc_hbk.model.memo import memo
from ifc_hbk.model.placement import CRANK

# A set reaches no farther than this towards the joint, and this away from it.
_BEHIND_MM, _AHEAD_MM = 43.0, 90.0
_AROUND_MM = 105.0
_SAME_MM = 0.3
_W = itemgetter(2)
# The sets of a member's two ends lie the other way up, which makes the gap between them so much wider.
_UNEVEN_MM = 8.0


class Frame(NamedTuple):
    """A member's axes in its joint's. They are sheared where a beam is skew or slopes."""

    origin: Point
    u: Point
    v: Point
    w: Point

    def way(self, point: Point) -> Point:
        (_, (a, b, c), (d, e, f), (g, h, i)), (u, v, w) = self, point
        return a * u + d * v + g * w, b * u + e * v + h * w, c * u + f * v + i * w

    def to_joint(self, point: Point) -> Point:
        x, y, z = self.way(point)
        return x + self.origin[0], y + self.origin[1], z + self.origin[2]

    def in_joint(self, points: Floats) -> Floats:
        own: Floats = points @ np.array(self[1:]) + self.origin
        return own

    def from_joint(self, points: Floats) -> Floats:
        own: Floats = (points - self.origin) @ np.linalg.inv(np.array(self[1:]))
        return own


class Line(NamedTuple):
    """One main bar. `near` and `far` say which rod and which of its ends it goes on from in each joint, if any."""

    db_mm: float
    corners: tuple[Point, ...]  # in the order of w
    side: int  # 1 for a beam's top, -1 for its bottom, and 0 in a column
    near: tuple[int, int] | None
    far: tuple[int, int] | None = None

    def disc(self, w_mm: float) -> Disc | None:
        """None where it has stopped."""
        stopped = (w_mm < self.corners[0][2] and not self.near) or (w_mm > self.corners[-1][2] and not self.far)
        u, v = self._place(w_mm)
        return None if stopped else Disc(round(u, 2), round(v, 2), self.db_mm)

    def to(self, w_mm: float) -> "Line":
        """Cut off there, or carried straight on."""
        kept = (one for one in self.corners if one[2] < w_mm - 1e-6)
        return self._replace(corners=(*kept, (*self._place(w_mm), w_mm)))

    def _place(self, w_mm: float) -> Pair:
        at = bisect(self.corners, w_mm, key=_W)
        (a, b, c), (d, e, f) = self.corners[max(at - 1, 0)], self.corners[min(at, len(self.corners) - 1)]
        part = (w_mm - c) / (f - c) if f > c else 0.0
        return a + part * (d - a), b + part * (e - b)


def leaning(lines: Iterable[Line], w_mm: float, way: int = 1) -> tuple[Passing, ...]:
    """The bars about a set, whose own w is turned by `way`. None if they all pass straight through it."""
    found = []
    for line in lines:
        kinks = [w for *_, w in line.corners if abs(w - w_mm) < _AROUND_MM]
        discs = [(line.disc(w), w - w_mm) for w in dict.fromkeys([w_mm - _AROUND_MM, *kinks, w_mm + _AROUND_MM])]
        if len(points := [(*disc[:2], round(way * w, 2)) for disc, w in discs if disc]) > 1:
            found.append(Passing(line.db_mm, tuple(points)))
    straight = all(
        len({point[:2] for point in points}) == 1 and abs(points[0][2] - points[-1][2]) > 1.99 * _AROUND_MM
        for _, points in found
    )
    return () if straight else tuple(found)


class Pitch(NamedTuple):
    """Of a member's sets, from one of its ends."""

    first_mm: float
    zone_mm: float
    end_mm: float
    middle_mm: float

    def stations(self, length_mm: float) -> list[float]:
        found, at = [], self.first_mm
        while at <= length_mm:
            found.append(at)
            at += self.end_mm if at < self.zone_mm else self.middle_mm
        return found


class Station(NamedTuple):
    w_mm: float
    room_mm: Pair
    in_end_zone: bool


def alike(lines: Sequence[Line], stations: Sequence[Station]) -> list[Station]:
    """For each station, the first that has the same bars about it and the same room."""
    changes = [(a[2], b[2]) for line in lines for a, b in pairwise(line.corners) if a[:2] != b[:2]]
    for line in lines:
        changes += [(line.corners[end][2],) * 2 for end, on in ((0, line.near), (-1, line.far)) if not on]
    about = merged([(low - _AROUND_MM - 1, high + _AROUND_MM + 1) for low, high in changes])
    edges, firsts = [edge for pair in about for edge in pair], dict[object, Station]()
    stretches = ((bisect(edges, one.w_mm), one) for one in stations)
    return [one if at % 2 else firsts.setdefault((at, *one[1:]), one) for at, one in stretches]


@memo()
def stations_of(near: Pitch | None, far: Pitch | None, length_mm: float) -> tuple[list[Station], list[Station]]:
    """Each from its own end. Where the two meet, one or two gaps are shorter."""
    if not (near and far):
        own = [_stations(one.stations(length_mm), one, math.inf) if one else [] for one in (near, far)]
        return own[0], own[1]
    first, second = near.stations(length_mm / 2), far.stations(length_mm / 2)
    if not (first and second):
        return _stations(first, near, math.inf), [] if first else _stations(second, far, math.inf)
    most = min(one.end_mm if one.zone_mm > length_mm / 2 else one.middle_mm for one in (near, far))
    if length_mm - first[-1] - second[-1] < 0.75 * most and len(second) > 1:
        second.pop()
    while (gap := length_mm - first[-1] - second[-1]) > most - _UNEVEN_MM:
        first.append(first[-1] + min(most, gap / 2))
    return _stations(first, near, gap), _stations(second, far, gap)


def joined(near: Sequence[Line], far: Sequence[Line], length_mm: float) -> list[Line]:
    """The bars of both ends, of which `far` are in the near end's axes. They are cranked to meet at the middle.

    One that has no like at the other end stops there. Two of different sizes meet end to end.
    """
    middle = length_mm / 2
    here, there = [line.to(middle) for line in near], [_from_far(line, middle) for line in far]
    pairs = [pair for side in (-1, 0, 1) for pair in _paired(here, there, side)]
    apart = max([math.dist(here[a].corners[-1], there[b].corners[0]) for a, b in pairs], default=0.0)
    half = min(apart / CRANK / 2, middle / 2) if apart > _SAME_MM else 0.0
    here, there = [line.to(middle - half) for line in near], [_from_far(line, middle + half) for line in far]
    found = [line for at, line in enumerate(here) if all(at != a for a, _ in pairs)]
    found += [line for at, line in enumerate(there) if all(at != b for _, b in pairs)]
    for first, second in ((here[a], there[b]) for a, b in pairs):
        onward = second.corners if half else second.corners[1:]
        if first.db_mm == second.db_mm:
            found.append(first._replace(corners=first.corners + onward, far=second.far))
        else:
            found += first._replace(corners=first.corners + second.corners[: bool(half)]), second
    return found


def _from_far(line: Line, w_mm: float) -> Line:
    """As `Line.to`, for a bar whose corners are in the order in which it leaves the far joint."""
    mirrored = line._replace(corners=tuple([(u, v, -w) for u, v, w in line.corners])).to(-w_mm)
    return Line(line.db_mm, tuple([(u, v, -w) for u, v, w in mirrored.corners[::-1]]), line.side, None, line.near)


def _paired(here: Sequence[Line], there: Sequence[Line], side: int) -> Iterator[tuple[int, int]]:
    """No two pairs would be shorter for exchanging partners, so no two bars cross on their way."""
    first, second = ([at for at, line in enumerate(lines) if line.side == side] for lines in (here, there))
    count = max(len(first), len(second))
    partners: list[int | None] = [*second, *[None] * (count - len(second))]

    def cost(at: int, other: int | None) -> float:
        if at >= len(first) or other is None:
            return 0.0
        one, two = here[first[at]], there[other]
        return math.dist(one.corners[-1], two.corners[0]) ** 2

    better = True
    while better:
        better = False
        for a, b in combinations(range(count), 2):
            if cost(a, partners[b]) + cost(b, partners[a]) < cost(a, partners[a]) + cost(b, partners[b]) - 1e-6:
                partners[a], partners[b], better = partners[b], partners[a], True
    return ((at, other) for at, other in zip(first, partners, strict=False) if other is not None)


def _stations(places: Sequence[float], pitch: Pitch, last_gap_mm: float) -> list[Station]:
    gaps = [math.inf, *(second - first for first, second in pairwise(places))]
    behind = [min(_BEHIND_MM, gap / 2) for gap in gaps]
    ahead = [*(gap - own for gap, own in zip(gaps[1:], behind[1:], strict=True)), last_gap_mm / 2]
    return [
        Station(at, (-round(back, 1), round(min(on, _AHEAD_MM), 1)), index == 0 or places[index - 1] < pitch.zone_mm)
        for index, (at, back, on) in enumerate(zip(places, behind, ahead, strict=False))
    ]
