"""What a centreline's shape alone says of it: its bends, and whether it is a loop, a flat tie or a spiral."""

import math
from collections.abc import Callable
from functools import cached_property
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import numpy as np

from ifc_hbk.model.basics import Strength, Trait
from ifc_hbk.model.boxes import Floats, lengths_of
from ifc_hbk.model.memo import memo
from ifc_hbk.model.structure import BarShape

# A chord of a bend is shorter than this many diameters, and a straight leg is longer.
_LEG_DB = 2.5
_TAIL_DB = 13.0
_HOOK_DEG, _SHARP_DEG = 45.0, 60.0
_LEVEL_SINE = math.sin(math.radians(12))


class Bend(NamedTuple):
    middle: tuple[float, float]  # in plan
    degrees: float
    tail_mm: float | None  # the leg beyond it, if that is the bar's first or last


class Form:
    def __init__(self, shape: BarShape) -> None:
        self.shape = shape
        self.points = shape.points
        self.db_mm = shape.db_mm
        steps = self.points[1:] - self.points[:-1]
        self.lengths: Floats = lengths_of(steps)
        self.headings: Floats = steps / self.lengths[:, None]
        cosines = (self.headings[:-1] * self.headings[1:]).sum(axis=1)
        self.turns_deg: Floats = np.degrees(np.arccos(np.minimum(np.maximum(cosines, -1), 1)))
        self.size: list[float] = (self.points.max(axis=0) - self.points.min(axis=0)).tolist()
        self._open_mm = math.dist(self.points[0].tolist(), self.points[-1].tolist())

    def __reduce__(self) -> tuple[Callable[..., "Form"], tuple[object, ...]]:
        """Another process gets the very same one each time, and so remembers what it knows of it."""
        shape = self.shape
        return _form_of, (shape.points.tobytes(), shape.db_mm, shape.fy, shape.traits, shape.stated_mm)

    @cached_property
    def is_loop(self) -> bool:
        """It comes back to where it began: a hoop or a stirrup, and not a bar with a hook at each end."""
        apart = self._open_mm
        span = math.hypot(*self.size)
        near = apart <= min(0.45 * span, max(0.25 * span, 14 * self.db_mm))
        return bool(self.turns_deg.sum() >= 265 and (near or (self.is_flat and self._is_lapped())))

    @cached_property
    def is_closed(self) -> bool:
        """A loop whose ends meet, overlap or hook round one bar, and leave no gap through which it could open."""
        if not self.is_loop or (self.is_flat and self.windings[-1] >= 1):
            return self.is_loop
        first, last = self.without_hooks if len(self.bends) >= 5 else (0, len(self.lengths))
        gap, ways = self.points[first] - self.points[last], self.headings[[first, last - 1]]
        # At a corner, the bend itself may be what is missing.
        return bool((ways @ gap).max() <= (1.0 if ways[0] @ ways[1] > 0.9 else 5.0) * self.db_mm)

    def _is_lapped(self) -> bool:
        return bool(min(self.size[:2]) >= 12 * self.db_mm and self.windings[-1] >= 1)

    @cached_property
    def is_flat(self) -> bool:
        """It lies level, though its hooks may dip and a hoop may rise by its own thickness."""
        level = abs(self.headings[int(self.lengths.argmax()), 2]) <= _LEVEL_SINE
        return bool(level and self.size[2] <= 10 * self.db_mm and not self.spiral_levels)

    @cached_property
    def level_mm(self) -> float:
        weights = self.lengths * (np.abs(self.headings[:, 2]) <= _LEVEL_SINE)
        return mean_along(self.points[:, 2], weights)

    @cached_property
    def windings(self) -> Floats:
        """At each point, the turns made so far about the middle of its plan."""
        around = self.points[:, :2] - (self.points[:, :2].min(axis=0) + np.array(self.size[:2]) / 2)
        angles = np.unwrap(np.arctan2(around[:, 1], around[:, 0]))
        return np.maximum.accumulate(np.abs(angles - angles[0]) / math.tau)

    @cached_property
    def spiral_levels(self) -> tuple[float, ...]:
        """The level of each turn, if it winds about an upright axis."""
        climbs = self.size[2] > 2.5 * self.db_mm and self.size[2] < 0.35 * self.lengths.sum()
        if len(self.points) < 9 or not climbs or min(self.size[:2]) < 10 * self.db_mm or self.windings[-1] < 1.99:
            return ()
        turns = np.arange(math.floor(self.windings[-1] + 0.01) + 1)
        return tuple(sorted(np.interp(turns, self.windings, self.points[:, 2]).tolist()))

    @cached_property
    def legs(self) -> list[int]:
        """The straight segments, and both ends."""
        return sorted({0, len(self.lengths) - 1, *(self.lengths > _LEG_DB * self.db_mm).nonzero()[0].tolist()})

    @cached_property
    def without_hooks(self) -> tuple[int, int]:
        """The first and the last point of what lies between its end hooks."""
        legs, last = self.legs, len(self.lengths) - 1
        if len(legs) < 2 or self._open_mm < self.db_mm / 2:
            return 0, last + 1

        def is_hook(tail: int, turns: Floats) -> bool:
            return bool(turns.sum() > 110 or self.lengths[tail] <= min(_TAIL_DB * self.db_mm, self.lengths.max() / 2))

        first = legs[1] if is_hook(0, self.turns_deg[: legs[1]]) else 0
        return first, legs[-2] + 1 if legs[-2] >= first and is_hook(last, self.turns_deg[legs[-2] :]) else last + 1

    @cached_property
    def bends(self) -> tuple[Bend, ...]:
        lengths, plan, bends = self.lengths.tolist(), self.points[:, :2].tolist(), []
        for before, after in pairwise(self.legs):
            if (degrees := float(self.turns_deg[before:after].sum())) >= 30:
                (x, y), (u, v) = plan[(before + after + 1) // 2], plan[(before + after + 2) // 2]
                tails = [lengths[leg] for leg in (before, after) if leg in (0, len(lengths) - 1)]
                bends.append(Bend(((x + u) / 2, (y + v) / 2), degrees, min(tails, default=None)))
        return tuple(bends)

    @cached_property
    def inside_diameters(self) -> tuple[tuple[int, float], ...]:
        """Of each bend that is drawn round, with a point of it. A corner or a chamfer says nothing of the real bend."""
        found = []
        for before, after in pairwise(self.legs):
            turns = self.turns_deg[before:after]
            if after - before > 2 and turns.sum() >= _HOOK_DEG and turns.max() < _SHARP_DEG:
                # Through each two chords. Those of a short straight between two bends are outvoted.
                chords, sines = self.lengths[before + 1 : after], np.sin(np.radians(turns[1:-1]) / 2) + 1e-9
                across = median(((chords[:-1] + chords[1:]) / (2 * sines)).tolist())
                found.append(((before + after + 1) // 2, across - self.db_mm))
        return tuple(found)


@memo()
def _form_of(points: bytes, db_mm: float, fy: Strength | None, traits: Trait, stated_mm: float | None) -> Form:
    return Form(BarShape(np.frombuffer(points).reshape(-1, 3), db_mm, fy, traits, stated_mm))


def mean_along(of_points: Floats, of_segments: Floats) -> float:
    """The mean of a value that is known at the points, with a weight for each segment."""
    return float(((of_points[:-1] + of_points[1:]) / 2 * of_segments).sum() / of_segments.sum())
