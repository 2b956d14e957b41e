"""How well a column's perimeter bars are held, once it is known which of them are."""

import math
from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import cast

import shapely
from shapely.geometry.base import BaseGeometry

from ifc_hbk.model.design import ColumnBar
from ifc_hbk.model.hoops import Restraint
from ifc_hbk.model.memo import memo


@memo(1024)
def perimeter_bars(bars: tuple[ColumnBar, ...]) -> tuple[ColumnBar, ...]:
    """The outer ring of bars, in order around the column."""
    places = [bar.place for bar in bars]
    points = shapely.points(places)
    hull = cast(BaseGeometry, shapely.multipoints(points)).convex_hull
    depths = shapely.distance(hull.boundary if hull.area else hull, points)
    ring = [bar for bar, depth in zip(bars, depths.tolist(), strict=True) if depth <= 1.5 * bar.db_mm]
    ((x, y),) = shapely.get_coordinates(hull.centroid).tolist()
    return tuple(sorted(ring, key=lambda bar: math.atan2(bar.y_mm - y, bar.x_mm - x)))


def row_restraint(row: Sequence[tuple[float, float]], held: Collection[int]) -> Restraint:
    """Of a beam's outer row, given as each bar's offset and diameter in order. An unheld corner counts as two."""
    order = sorted(held)
    if not order:
        return Restraint(round(row[-1][0] - row[0][0], 1), len(row), 0, 0, len(row) + 1)
    corners = [count + 1 for count in (order[0], len(row) - 1 - order[-1]) if count]
    hx = max([row[second][0] - row[first][0] for first, second in pairwise(order)], default=0.0)
    clear = [
        abs(row[bar][0] - row[end][0]) - (row[bar][1] + row[end][1]) / 2
        for ends in pairwise(order)
        for bar in range(ends[0] + 1, ends[1])
        for end in ends
    ]
    in_a_row = max([0, *corners, *(second - first - 1 for first, second in pairwise(order))])
    return Restraint(round(hx, 1), len(row), len(order), len(order), in_a_row, round(max(clear, default=0.0), 1))


def restraint(ring: Sequence[ColumnBar], held: Collection[int], firmly_held: int) -> Restraint:
    """`held` has places in `ring`."""

    def apart(first: int, second: int) -> float:
        return math.dist(ring[first].place, ring[second].place)

    count, order = len(ring), sorted(held)
    if len(order) < 2:
        widest = max(apart(0, other) for other in range(count))
        return Restraint(round(widest, 1), count, len(order), firmly_held, count - len(order), round(widest, 1))
    hx = clear = 0.0
    in_a_row = 0
    for first, second in zip(order, [*order[1:], order[0]], strict=True):
        between = [(first + step) % count for step in range(1, (second - first) % count)]
        hx, in_a_row = max(hx, apart(first, second)), max(in_a_row, len(between))
        for bar in between:
            clear = max(clear, *(apart(bar, end) - (ring[bar].db_mm + ring[end].db_mm) / 2 for end in (first, second)))
    return Restraint(round(hx, 1), count, len(order), firmly_held, in_a_row, round(clear, 1))
