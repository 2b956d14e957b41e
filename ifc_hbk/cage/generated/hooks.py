"""How far a hooked bar can go before its bend or its tail meets other steel. A tail nests within one that is there."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ifc_hbk.cage.generated.brief import Pair
from ifc_hbk.cage.generated.clearance import beads
from ifc_hbk.model.basics import Point
from ifc_hbk.model.boxes import Floats
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.memo import memo
from ifc_hbk.model.placement import LinkSet, SetAt
from ifc_hbk.model.rods import TAIL_DB, Rod, bend_mm, cross, half_turn_tail_mm, heading, towards

# A bar may be cranked aside once it is past the column's bars.
VEER_FROM_MM = 100.0
_STEP_MM = 4.0
# No hoop set reaches this far from its level.
_SET_MM = 90.0
# A straight bar has been placed clear of the others, and so only seems to touch them by up to this.
_STRAIGHT_TOUCH_MM, _BENT_TOUCH_MM = 0.8, 0.15


class Way(NamedTuple):
    """To bend a hook."""

    turn: Point  # of its tail, square to the bar
    degrees: int
    veer: Point | None = None  # how far aside the bar is cranked in each unit of its length, from `VEER_FROM_MM` on


class Hooked(NamedTuple):
    rod: Rod
    length_mm: float  # to the centre of its tail
    degrees: int


class Space:
    """The steel that is placed so far."""

    def __init__(self, sets: Iterable[SetAt]) -> None:
        by_set = grouped((one.links, one.level_mm) for one in sets)
        self._sets = [(beads_of_set(links), _edges_of_set(links), levels) for links, levels in by_set.items()]
        self._rods: dict[object, tuple[Rod, list[Pair]]] = {}

    def put(self, name: object, rod: Rod | None) -> None:
        """In the place of the one that had this name."""
        self._rods.pop(name, None)
        if rod:
            self._rods[name] = rod, _box(rod.corners, rod.db_mm / 2)

    def hook(
        self,
        start: Point,
        along: Point,
        db_mm: float,
        most_mm: float,
        ways: Iterable[Way],
        enough: Callable[[Hooked], bool],
    ) -> Hooked | None:
        """The first of the ways that goes far `enough`, else the one that goes farthest."""
        best = None
        for way in ways:
            skipped = VEER_FROM_MM if way.veer else 0.0
            origin = towards(start, along, skipped)
            end = towards(towards(start, along, most_mm), way.veer or along, most_mm - skipped if way.veer else 0.0)
            own, most = heading(origin, end), math.dist(origin, end)
            tips = [towards(point, way.turn, reach_mm(db_mm, way.degrees)) for point in (origin, end)]
            near = self._within(_box([origin, end, *tips], db_mm / 2))
            far = _farthest(near, origin, own, way, db_mm, most)
            length = skipped + far / most * (most_mm - skipped)
            if far >= 2 * bend_mm(db_mm) and (best is None or length > best.length_mm + 1):
                rod = hooked_rod(origin, own, db_mm, far, way)
                best = Hooked(Rod.bent((start, *rod.corners), db_mm) if way.veer else rod, length, way.degrees)
                if enough(best):
                    break
        return best

    def _within(self, box: Sequence[Pair]) -> Floats:
        """Beads, among which are all that reach into the box."""
        (x0, x1), (y0, y1), (z0, z1) = box
        found = [
            _beads_of(rod)
            for rod, ((a, b), (c, d), (e, f)) in self._rods.values()
            if a < x1 and x0 < b and c < y1 and y0 < d and e < z1 and z0 < f
        ]
        for own, edges, levels in self._sets:
            if near := [(0.0, 0.0, level, 0.0) for level in levels if z0 - _SET_MM < level < z1 + _SET_MM]:
                inside = np.logical_and.reduce(edges < np.array([[x1], [y1], [-x0], [-y0]])).nonzero()[0]
                found.append((own.take(inside, 1)[:, None] + np.array(near).T[:, :, None]).reshape(4, -1))
        return np.concatenate(found, axis=1) if found else np.empty((4, 0))


@memo(64)
def _edges_of_set(links: LinkSet) -> Floats:
    """Of each bead: its least x and y, and the negatives of its greatest."""
    x, y, _, size = beads_of_set(links)
    return np.array([x - size, y - size, -x - size, -y - size])


@memo(64)
def beads_of_set(links: LinkSet) -> Floats:
    """A column for each bead: its centre and its radius."""
    return np.concatenate([_beads_of(link.rod) for link in links.links], axis=1)


@memo(1024)
def _beads_of(rod: Rod) -> Floats:
    own = beads(rod.points, _STEP_MM)
    found = np.empty((4, len(own)))
    found[:3], found[3] = own.T, rod.db_mm / 2
    return found


def _box(points: Sequence[Point], margin_mm: float) -> list[Pair]:
    return [(min(values) - margin_mm, max(values) + margin_mm) for values in zip(*points, strict=True)]


def reach_mm(db_mm: float, degrees: int) -> float:
    """From the bar's own centreline to the outside of its hook, along the tail's way."""
    return bend_mm(db_mm) + TAIL_DB * db_mm if degrees == 90 else 2 * bend_mm(db_mm) + db_mm / 2


def hooked_rod(origin: Point, along: Point, db_mm: float, length_mm: float, way: Way) -> Rod:
    corner, radius = towards(origin, along, length_mm), bend_mm(db_mm)
    if way.degrees == 90:
        return Rod.bent((origin, corner, towards(corner, way.turn, reach_mm(db_mm, 90))), db_mm)
    second = towards(corner, way.turn, 2 * radius)
    return Rod.bent((origin, corner, second, towards(second, along, -radius - half_turn_tail_mm(db_mm))), db_mm)


def _farthest(near: Floats, origin: Point, along: Point, way: Way, db_mm: float, most_mm: float) -> float:
    """Each bead near the hook's plane bars a stretch of lengths. This is the greatest that none bars."""
    turn, degrees, _ = way
    axes, radius = np.array([along, turn, cross(along, turn)]), bend_mm(db_mm)
    ahead, out, aside = axes @ near[:3] - (axes @ origin)[:, None]
    squares = (near[3] + (db_mm / 2 - _BENT_TOUCH_MM)) ** 2 - aside * aside
    if not len(kept := ((squares > 0) & (ahead > 0)).nonzero()[0]):
        return most_mm
    size, tip = np.sqrt(squares[kept]), radius + TAIL_DB * db_mm if degrees == 90 else 2 * radius
    beside = np.abs(out[kept] - tip / 2) < tip / 2 + size
    if not len(kept := kept[beside]):
        return most_mm
    ahead, out, aside, radii, size = ahead[kept], out[kept], aside[kept], near[3][kept] + db_mm / 2, size[beside]
    height = np.maximum(radius - out, 0.0) if degrees == 90 else radius - out
    outer, inner = (np.sqrt(np.maximum((radius + by) ** 2 - height**2, 0.0)) for by in (size, -size))
    inner = np.where(height < size - radius, -half_turn_tail_mm(db_mm) - size, inner)
    inner[np.hypot(out, aside) < radii - _STRAIGHT_TOUCH_MM] = -math.inf
    order = (inner - ahead).argsort()
    lows, highs = (ahead + radius - outer)[order], (ahead + radius - inner)[order]
    free = np.minimum.accumulate(np.concatenate([[most_mm], lows]))
    clear = (highs <= free[:-1]).nonzero()[0]
    return float(free[clear[0] if len(clear) else -1])
