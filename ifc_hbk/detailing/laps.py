"""Lap splices: parallel bars side by side, which come from opposite directions and both end in their overlap."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ifc_hbk.detailing.strands import Strand, Strands
from ifc_hbk.model.boxes import Floats, lengths_of

_LEAST_DB = 12.0
# Bars that lie side by side for longer than any lap are simply neighbours.
_MOST_DB = 120.0
_STOCK_MM = 12_000.0


class Run(NamedTuple):
    """A strand along a member. Its ends are (station, first, second) in the member's axes, the lower station first."""

    strand: Strand
    db_mm: float
    start: list[float]
    end: list[float]
    start_hooked: bool
    end_hooked: bool


class Lap(NamedTuple):
    start_mm: float
    end_mm: float
    bars: tuple[int, ...]


def runs_along(strands: Strands, some: Iterable[Strand], axes: Floats) -> list[Run]:
    """`axes` has the member's direction as its first row."""
    points = strands.points @ axes.T
    steps = (points[1:] - points[:-1])[strands.rows]
    legs = np.abs(steps[:, 0]) >= 0.95 * lengths_of(steps)
    # For each strand, the first point of its first leg and the last of its last.
    firsts = (-strands.greatest(np.where(legs, -strands.rows, -len(points)))).tolist()
    lasts = strands.greatest(np.where(legs, strands.rows + 1, 0)).tolist()
    bounds, runs = strands.bounds.tolist(), []
    for strand in some:
        if (first := firsts[strand.place]) < (last := lasts[strand.place]):
            start = points[first].tolist(), first > bounds[strand.place]
            end = points[last].tolist(), last < bounds[strand.place + 1] - 1
            start, end = (start, end) if start <= end else (end, start)
            runs.append(Run(strand, strand.shape.db_mm, start[0], end[0], start[1], end[1]))
    return runs


def laps_among(runs: Sequence[Run], anchored: tuple[float, float] | None = None) -> list[Lap]:
    """A hook between the stations `anchored` is an anchorage in the joint, and laps with nothing."""
    if len(runs) < 2:
        return []
    starts, ends, dbs = np.array([(run.start[0], run.end[0], run.db_mm) for run in runs]).T
    db = np.minimum.outer(dbs, dbs)
    # A row is the bar that ends, and a column the one that starts.
    overlap = ends[:, None] - starts
    opposed = np.minimum(starts - starts[:, None], ends - ends[:, None])
    firsts, seconds = ((np.minimum(overlap, opposed) >= _LEAST_DB * db) & (overlap <= _MOST_DB * db)).nonzero()
    if not len(firsts):
        return []
    across = np.array([run.end[1:] + run.start[1:] for run in runs])
    beside = lengths_of(across[firsts, :2] - across[seconds, 2:]) <= 2 * db[firsts, seconds] + 10
    found = []
    for first, second in zip(firsts[beside].tolist(), seconds[beside].tolist(), strict=True):
        ending, starting = runs[first], runs[second]
        hooks = [ending.end[0]] * ending.end_hooked + [starting.start[0]] * starting.start_hooked
        if not (anchored and any(anchored[0] <= hook <= anchored[1] for hook in hooks)):
            found.append(Lap(starting.start[0], ending.end[0], (*ending.strand.bars, *starting.strand.bars)))
    return found


def hide_laps(strands: Strands, some: Iterable[Strand]) -> bool:
    """Whether any was cut end to end, or is longer than bars are made."""
    lengths = strands.total(strands.lengths).tolist()
    return any(len(strand.bars) > 1 or lengths[strand.place] > _STOCK_MM + 1 for strand in some)
