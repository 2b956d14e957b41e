"""Longitudinal bars, with those that meet end to end on one line joined into one."""

from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ifc_hbk.cage.modelled import Zone
from ifc_hbk.model.boxes import Flags, Floats, Indices, lengths_of
from ifc_hbk.model.structure import BarShape

# Ends are sorted along a line that no row of bars follows, so that few are neighbours but those that are near.
_ASLANT = np.array([0.48, 0.6, 0.64])
_LIKE_SIZE = 0.7  # a coupler joins bars of neighbouring sizes, and no others


class Strand(NamedTuple):
    place: int  # among the strands
    bars: tuple[int, ...]  # of the zone
    shape: BarShape  # of the first, which gives its size and grade


class Strands:
    """The strands that some bars of a zone make. The arrays have a row for each point or segment of them all."""

    def __init__(self, zone: Zone, bars: Indices) -> None:
        self._shapes = [zone.forms[bar].shape for bar in bars.tolist()]
        lines = [shape.points for shape in self._shapes]
        counts = [*map(len, lines)]
        bounds, names = [0, *accumulate(counts)], bars.tolist()
        points = np.concatenate([np.empty((0, 3)), *lines])
        points += zone.origins[bars].repeat(counts, axis=0)
        owners = np.arange(len(counts)).repeat(counts)
        if partner := _partners(points, bounds, np.array([shape.db_mm for shape in self._shapes])):
            chains = _chains(partner, len(counts))
            paths = [_rows(chain, bounds) for chain in chains]
            rows, bounds = [row for path in paths for row in path], [0, *accumulate(map(len, paths))]
            points, owners = points[rows], owners[rows]
            self.all = [
                Strand(place, tuple(names[end // 2] for end in chain), self._shapes[chain[0] // 2])
                for place, chain in enumerate(chains)
            ]
        else:
            self.all = list(map(Strand, range(len(names)), zip(names), self._shapes))
        self.points: Floats = points
        self.bounds: Indices = np.array(bounds)  # each strand's first point, and the end of the last
        self.strand_of: Indices = np.arange(len(self.all)).repeat(self.bounds[1:] - self.bounds[:-1] - 1)
        self.rows: Indices = np.arange(len(self.strand_of)) + self.strand_of  # each segment's first point
        self.starts: Floats = points[self.rows]
        self.ends: Floats = points[self.rows + 1]
        self.steps: Floats = self.ends - self.starts
        self.lengths: Floats = np.maximum(lengths_of(self.steps), 1e-9)
        self._owners, self._first_segments = owners[self.rows + 1], self.bounds[:-1] - np.arange(len(self.all))

    @cached_property
    def butts(self) -> list[tuple[int, int]]:
        """Each strand that is made of several bars, with the row of each point at which two of them meet."""
        at = ((self.strand_of[1:] == self.strand_of[:-1]) & (self._owners[1:] != self._owners[:-1])).nonzero()[0] + 1
        return list(zip(self.strand_of[at].tolist(), self.rows[at].tolist(), strict=True))

    def extent(self, of_points: Floats) -> tuple[Floats, Floats]:
        """For each strand, the least and the greatest of the values at its points."""
        return np.minimum.reduceat(of_points, self.bounds[:-1]), np.maximum.reduceat(of_points, self.bounds[:-1])

    def greatest(self, of_segments: Floats) -> Floats:
        return np.maximum.reduceat(of_segments, self._first_segments)

    def total(self, of_segments: Floats) -> Floats:
        return np.add.reduceat(of_segments, self._first_segments)

    def having(self, segments: Flags) -> Flags:
        """Which strands have any of these segments."""
        return np.logical_or.reduceat(segments, self._first_segments)

    def chosen(self, strands: Flags) -> list[Strand]:
        return [self.all[place] for place in strands.nonzero()[0].tolist()]

    def bars_of(self, strands: Flags) -> list[int]:
        return [bar for strand in self.chosen(strands) for bar in strand.bars]

    def shapes_at(self, segments: Indices) -> list[BarShape]:
        """The shapes that give these segments their size and grade."""
        return [self._shapes[owner] for owner in self._owners[segments].tolist()]

    def path_from(self, segment: int, *, backwards: bool) -> Floats:
        """The points from a segment on, to one end of its strand."""
        place, row = self.strand_of[segment], self.rows[segment]
        if backwards:
            return self.points[self.bounds[place] : row + 2][::-1]
        return self.points[row : self.bounds[place + 1]]


def _chains(partner: dict[int, int], count: int) -> list[list[int]]:
    """For each strand, the ends by which it enters its bars."""
    chains, used = [], set[int]()
    # Chains start at a free end. Bars that close a ring have none, and stay apart.
    for first in range(2 * count):
        if first not in partner and first // 2 not in used:
            chain = [first]
            while chain[-1] ^ 1 in partner:
                chain.append(partner[chain[-1] ^ 1])
            used.update(end // 2 for end in chain)
            chains.append(chain)
    return chains + [[2 * bar] for bar in range(count) if bar not in used]


def _rows(chain: list[int], bounds: list[int]) -> list[int]:
    """The points of a chain. Where two bars meet, the first one's end stands for both."""
    rows: list[int] = []
    for end in chain:
        own = range(bounds[end // 2], bounds[end // 2 + 1])
        rows += (own[::-1] if end % 2 else own)[bool(rows) :]
    return rows


def _partners(points: Floats, bounds: list[int], dbs: Floats) -> dict[int, int]:
    """Which ends meet. End 2i is the start of bar i, and 2i + 1 its end."""
    if not len(dbs):
        return {}
    rows = np.array([bounds[:-1], bounds[1:]]).T - (0, 1)
    tips = points[rows.ravel()]
    outward = tips - points[(rows + np.array([1, -1])).ravel()]
    lengths = lengths_of(outward)
    outward /= lengths[:, None]
    firsts, seconds = _neighbours(tips @ _ASLANT, 1.5 * dbs.max())
    apart, db = tips[seconds] - tips[firsts], dbs[firsts // 2]
    squares, gaps = (apart * apart).sum(axis=1), (apart * outward[firsts]).sum(axis=1)
    alike = np.minimum(db, dbs[seconds // 2]) >= _LIKE_SIZE * np.maximum(db, dbs[seconds // 2])
    in_line = alike & (squares <= 2 * db**2) & (np.abs(gaps) <= db) & (squares - gaps**2 <= db**2)
    facing = ((outward[firsts] * outward[seconds]).sum(axis=1) < -0.98) & (firsts // 2 != seconds // 2)
    meeting = (column[in_line & facing].tolist() for column in (squares.round(), firsts, seconds))

    def is_tail(end: int) -> bool:
        plan = points[bounds[end // 2] : bounds[end // 2 + 1], :2]
        return bool(np.linalg.norm(np.ptp(plan, axis=0)) > lengths[end] / 2)

    partner: dict[int, int] = {}
    for _, first, second in sorted(zip(*meeting, strict=True)):
        # The tails of a top and a bottom hook may meet, and are two hooks still.
        tails = abs(outward[first, 2]) > 0.7 and is_tail(first) and is_tail(second)
        if not tails and first not in partner and second not in partner:
            partner[first], partner[second] = second, first
    return partner


def _neighbours(values: Floats, reach: float) -> tuple[Indices, Indices]:
    """Every pair of places whose values are within reach of each other, the lower place first."""
    order, places = values.argsort(), np.arange(len(values))
    counts = values[order].searchsorted(values[order] + reach, side="right") - places - 1
    lower = places.repeat(counts)
    higher = lower + 1 + np.arange(len(lower)) - (counts.cumsum() - counts)[lower]
    return np.minimum(order[lower], order[higher]), np.maximum(order[lower], order[higher])
