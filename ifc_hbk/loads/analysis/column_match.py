"""Which frame of the analysis is which column end, under one fit."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ifc_hbk.frame.column_ends import End
from ifc_hbk.loads.analysis.frames import LEVEL_SLACK_MM, PLAN_SLACK_MM, Fit, Frames, near
from ifc_hbk.model.groups import grouped

# A frame with no node at the joint must span this much of the column, or it is another storey's.
_LEAST_OVERLAP = 0.8
_CLEARLY_NEARER_MM = 100.0


class Match(NamedTuple):
    frame: int
    distance_mm: float
    at_node: bool  # the frame ends at the joint


class Site(NamedTuple):
    """A fit, and what it matches."""

    fit: Fit
    frames: Frames  # moved by it
    matches: dict[End, Match]


class Probes:
    """A point on each column end's axis, just clear of the joint, where its frame must pass."""

    def __init__(self, ends: Sequence[End]) -> None:
        self.ends = ends
        self.above = np.array([end.above for end in ends])
        self.level_mm = np.array([end.level_mm for end in ends])
        self._soffit_mm = self.level_mm - [end.joint.height_mm for end in ends]
        self._clear_mm = np.array([end.part.clear_mm for end in ends])
        self._foot_mm = np.where(self.above, self.level_mm, self._soffit_mm - self._clear_mm)
        away = np.minimum(LEVEL_SLACK_MM + 1, self._clear_mm / 2)
        self._z_mm = np.where(self.above, self.level_mm + away, self._soffit_mm - away)
        self.plan = np.array([complex(*end.column.centre_at(z)) for end, z in zip(ends, self._z_mm, strict=True)])
        self._turns = np.exp(1j * np.array([end.joint.axes.angle for end in ends]))
        self.reach_mm = np.array([end.part.section.sides for end in ends]) / 2 + PLAN_SLACK_MM

    def site(self, columns: Frames, fit: Fit) -> Site:
        frames = columns.moved(fit)
        lean = float(np.abs(np.diff(frames.plan)).max()) / 2
        ends, found = near(self.plan, frames.plan.mean(axis=1), np.hypot(*self.reach_mm.T) + lean)
        (z_i, z_j), (plan_i, plan_j) = frames.z_mm[found].T, frames.plan[found].T
        part = (self._z_mm[ends] - z_i) / (z_j - z_i)
        offset = (plan_i + part * (plan_j - plan_i) - self.plan[ends]) / self._turns[ends]
        inside = (np.abs(offset.real) <= self.reach_mm[ends, 0]) & (np.abs(offset.imag) <= self.reach_mm[ends, 1])
        low, high, foot, clear = np.minimum(z_i, z_j), np.maximum(z_i, z_j), self._foot_mm[ends], self._clear_mm[ends]
        node, slack = np.where(self.above[ends], low, high), LEVEL_SLACK_MM + 1
        at_node = (node >= self._soffit_mm[ends] - slack) & (node <= self.level_mm[ends] + slack)
        spans = np.minimum(high, foot + clear) - np.maximum(low, foot) >= _LEAST_OVERLAP * clear
        chosen = inside & (low <= self._z_mm[ends]) & (self._z_mm[ends] < high) & (at_node | spans)
        values = (array[chosen].tolist() for array in (ends, found, np.abs(offset), at_node))
        pairs = [(index, Match(*match)) for index, *match in zip(*values, strict=True)]
        return Site(fit, frames, self._uncontested(pairs))

    def _uncontested(self, pairs: Sequence[tuple[int, Match]]) -> dict[End, Match]:
        """Where columns or frames stand side by side, as at a movement joint, only a clearly nearer pair is taken."""
        of_end, of_frame = grouped(pairs), grouped((match.frame, (index, match)) for index, match in pairs)
        matches = {}
        for index, match in pairs:
            rivals = [other for other in of_end[index] if other is not match]
            rivals += [other for at, other in of_frame[match.frame] if at != index and self._side_by_side(index, at)]
            if all(match.distance_mm + _CLEARLY_NEARER_MM <= other.distance_mm for other in rivals):
                matches[self.ends[index]] = match
        return matches

    def _side_by_side(self, one: int, other: int) -> bool:
        feet = self._foot_mm[one], self._foot_mm[other]
        overlap = min(feet[0] + self._clear_mm[one], feet[1] + self._clear_mm[other]) - max(feet)
        apart = abs(self.plan[one] - self.plan[other]) > _CLEARLY_NEARER_MM / 2
        return bool(overlap > 1 and apart and self.ends[one].column is not self.ends[other].column)
