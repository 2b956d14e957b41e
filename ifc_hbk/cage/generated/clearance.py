"""Whether steel that is about to be placed keeps clear of what lies there already."""

import math

import numpy as np

from ifc_hbk.model.basics import Point
from ifc_hbk.model.boxes import Floats, lengths_of
from ifc_hbk.model.memo import memo
from ifc_hbk.model.rods import cross, heading

# A bar is looked at in steps of this, which misses no more than a tenth of a millimetre between thin bars.
_STEP_MM = 3.0
# Bars that touch seem to overlap by as much as this, since their bends are chords.
TOUCH_MM = 0.45
_ONES = np.ones(3)


def beads(points: Floats, step_mm: float = _STEP_MM) -> Floats:
    """Points all along a centreline."""
    steps = points[1:] - points[:-1]
    counts = np.ceil(lengths_of(steps) / step_mm).astype(np.intp)
    leg = np.arange(len(counts)).repeat(counts)
    parts = (np.arange(len(leg)) - (counts.cumsum() - counts)[leg]) / counts[leg]
    return np.concatenate([points.take(leg, 0) + parts[:, None] * steps.take(leg, 0), points[-1:]])


def lengths(points: Floats, db_mm: float) -> Floats:
    """A row for each straight length of a centreline: its two ends, and its radius."""
    rows = np.empty((len(points) - 1, 7))
    rows[:, :3], rows[:, 3:6], rows[:, 6] = points[:-1], points[1:], db_mm / 2
    return rows


def with_squares(points: Floats) -> Floats:
    """Each with a 1 and the square of its length, so that one product gives its distances from many bars."""
    rows = np.ones((len(points), 5))
    rows[:, :3], rows[:, 4] = points, (points * points) @ _ONES
    return rows


class Obstacles:
    """Of the rows that `lengths` gives, those that a bar of this size could meet while its centre stays in a box.

    The box, and the beads that are tried, are in axes of the bar's own.
    """

    def __init__(self, placed: Floats, db_mm: float, box: Floats, origin: Point, axes: Floats) -> None:
        starts, ends = axes @ (placed[:, :3] - origin).T, axes @ (placed[:, 3:6] - origin).T
        reach = placed[:, 6] + (db_mm / 2 - TOUCH_MM)
        apart = np.maximum(np.minimum(starts, ends) - box[3:, None], box[:3, None] - np.maximum(starts, ends))
        near = (np.maximum.reduce(apart) < reach).nonzero()[0]
        self._count = len(near)
        if self._count:
            starts, reach = starts.take(near, 1), reach.take(near)
            steps = ends.take(near, 1) - starts
            self._lengths = np.sqrt(_ONES @ (steps * steps))[:, None]
            ways, self._terms = steps / self._lengths.T, np.zeros((2, self._count, 5))
            along, away = self._terms.transpose(0, 2, 1)
            along[:3], along[3] = ways, -_ONES @ (starts * ways)
            away[:3], away[3], away[4] = -2 * starts, _ONES @ (starts * starts) - reach * reach, 1.0

    def miss(self, squared: Floats) -> bool:
        """Whether they miss a bar that has these beads, as `with_squares` gives them."""
        if not self._count:
            return True
        along, away = self._terms @ squared.T
        within = np.minimum(np.maximum(along, 0.0), self._lengths)
        return bool(np.minimum.reduce(away - within * (along + along - within), None) >= 0)


def is_clear(first: Point, last: Point, db_mm: float, placed: Floats) -> bool:
    """Of a straight leg."""
    along, length = heading(first, last), math.dist(first, last)
    aside = heading((0.0, 0.0, 0.0), (-along[1], along[0], 0.0))
    axes = np.array([along, aside, cross(along, aside)])
    return Obstacles(placed, db_mm, np.array([0.0, 0.0, 0.0, length, 0.0, 0.0]), first, axes).miss(_straight(length))


@memo(256)
def _straight(length_mm: float) -> Floats:
    return with_squares(beads(np.array([(0.0, 0.0, 0.0), (length_mm, 0.0, 0.0)])))
