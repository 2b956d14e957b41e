"""Moving, cutting and reshaping one bar."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from sample_models.building import BarSet, Point


def along(axis: int, mm: float) -> Point:
    return mm * (axis == 0), mm * (axis == 1), mm * (axis == 2)


def plus(point: Point, shift: Point) -> Point:
    return point[0] + shift[0], point[1] + shift[1], point[2] + shift[2]


def at(point: Point, axis: int, value: float) -> Point:
    return plus(point, along(axis, value - point[axis]))


def reshaped(bar: BarSet, change: Callable[[Point], Point]) -> BarSet:
    return replace(bar, corners=tuple(map(change, bar.corners)))


def moved(bar: BarSet, shift: Point) -> BarSet:
    return reshaped(bar, lambda corner: plus(corner, shift))


def middle(bar: BarSet) -> Point:
    """Of its box."""
    x, y, z = ((min(values) + max(values)) / 2 for values in zip(*bar.corners, strict=True))
    return x, y, z


def narrowed(bar: BarSet, axis: int, by_mm: float) -> BarSet:
    """Each side comes in by so much."""
    centre = middle(bar)[axis]
    return reshaped(bar, lambda corner: plus(corner, along(axis, by_mm if corner[axis] < centre else -by_mm)))


def beyond(bar: BarSet, axis: int, station: float, sign: int) -> list[BarSet]:
    """What lies on one side of a plane that it crosses once at most."""
    corners = [bar.corners[0]] if sign * (bar.corners[0][axis] - station) > 0 else []
    for start, end in pairwise(bar.corners):
        before, after = sign * (start[axis] - station), sign * (end[axis] - station)
        if (before > 0) != (after > 0):
            x, y, z = (a + (b - a) * before / (before - after) for a, b in zip(start, end, strict=True))
            corners.append((x, y, z))
        if after > 0:
            corners.append(end)
    return [replace(bar, corners=tuple(corners))] if corners else []


def cut(bar: BarSet, axis: int, first: float, second: float) -> list[BarSet]:
    """Without what lies between two planes."""
    return [*beyond(bar, axis, min(first, second), -1), *beyond(bar, axis, max(first, second), 1)]


def lapped(bar: BarSet, axis: int, first: float, second: float, aside: Point) -> list[BarSet]:
    """As two bars that overlap between two planes, the further one moved aside."""
    further = beyond(bar, axis, min(first, second), 1)
    return [*beyond(bar, axis, max(first, second), -1), *(moved(one, aside) for one in further)]
