"""The turns and shifts that lay one plan of columns upon another."""

import cmath
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from ifc_hbk.frame.layout import Places
from ifc_hbk.loads.analysis.frames import Fit, near
from ifc_hbk.model.boxes import Indices

_CELL_MM = 200.0
_ANCHORS = 10
_SAMPLE = 16
_KEPT_FOR_ANCHOR = 100
_MOST_FITS = 48


def distinct(places: Places) -> Places:
    """One place for each stack of columns."""
    _, firsts = np.unique((places / _CELL_MM).round(), return_index=True)
    return places[firsts]


def plan_fits(theirs: Places, ours: Places, reach_mm: float, angle: float) -> list[Fit]:
    """The likeliest fits of their places onto ours, best first. `angle` is that of our axes, for a lone column."""
    if min(len(theirs), len(ours)) == 1:
        turns = [cmath.rect(1, angle) * 1j**quarter for quarter in range(4)]
        return [Fit(turn, to - turn * start) for start, to, turn in product(theirs, ours, turns)][:_MOST_FITS]
    if len(theirs) <= len(ours):
        rough = _rough_fits(theirs, ours, reach_mm)
    else:
        rough = [Fit(1 / fit.turn, -fit.shift / fit.turn) for fit in _rough_fits(ours, theirs, reach_mm)]
    fits: list[Fit] = []
    for fit in rough:
        if len(fits) < _MOST_FITS and not any(alike(fit, other, theirs, reach_mm / 2) for other in fits):
            refined = _refined(fit, theirs, ours, reach_mm)
            if not any(alike(refined, other, theirs, reach_mm / 4) for other in fits):
                fits.append(refined)
    return fits


def alike(fit: Fit, other: Fit, places: Places, reach_mm: float) -> bool:
    return abs(fit.turn - other.turn) < 0.1 and bool(np.abs(fit.move(places) - other.move(places)).max() <= reach_mm)


def _rough_fits(few: Places, many: Places, reach_mm: float) -> list[Fit]:
    """Lays pairs of the few on every pair of the many that is as far apart, and counts the others that land."""
    steps = np.arange(-reach_mm, reach_mm + 1, _CELL_MM / 2)
    around = (steps[:, None] + 1j * steps).ravel()
    cells = np.unique(_cells(many[:, None] + around[np.abs(around) <= reach_mm]))

    def landed(turns: Places, shifts: Places, places: Places) -> Indices:
        landing = _cells(turns[:, None] * places + shifts[:, None])
        found = cells[np.searchsorted(cells, landing).clip(max=len(cells) - 1)]
        return np.asarray((found == landing).sum(axis=1))

    spans = many - many[:, None]
    lengths = np.abs(spans)
    scored: list[tuple[int, Fit]] = []
    for start, end in _anchors(few):
        firsts, seconds = np.nonzero((np.abs(lengths - abs(end - start)) <= reach_mm) & (lengths > 0))
        turns = spans[firsts, seconds] / (end - start)
        turns /= np.abs(turns)
        shifts = (many[firsts] + many[seconds] - turns * (start + end)) / 2
        kept = np.argsort(-landed(turns, shifts, _spread(few, _SAMPLE)), kind="stable")[:_KEPT_FOR_ANCHOR]
        turns, shifts = turns[kept], shifts[kept]
        scored += zip(landed(turns, shifts, few).tolist(), map(Fit, turns.tolist(), shifts.tolist()), strict=True)
    scored.sort(key=lambda pair: -pair[0])
    return [fit for count, fit in scored if count >= 0.7 * scored[0][0]]


def _anchors(places: Places) -> Iterator[tuple[complex, complex]]:
    """Several, and not only the furthest, since a column of one model may be missing from the other."""
    for start in _spread(places, _ANCHORS).tolist():
        by_distance: Sequence[complex] = places[np.argsort(np.abs(places - start), kind="stable")].tolist()
        for end in dict.fromkeys((by_distance[-1], by_distance[len(places) // 2])):
            yield start, end


def _spread(places: Places, count: int) -> Places:
    return places[:: -(-len(places) // count)]


def _cells(places: Places) -> Indices:
    return (places.real // _CELL_MM).astype(np.intp) * 2**31 + (places.imag // _CELL_MM).astype(np.intp)


def _refined(fit: Fit, theirs: Places, ours: Places, reach_mm: float) -> Fit:
    """By least squares for the turn, and by the median for the shift, which edge columns set flush do not pull."""
    for _ in range(2):
        moved = fit.move(theirs)
        starts, ends = near(moved, ours, reach_mm)
        by_distance = np.argsort(np.abs(moved[starts] - ours[ends]), kind="stable")
        nearest = by_distance[np.unique(starts[by_distance], return_index=True)[1]]
        if len(nearest) < 2:
            break
        source, target = theirs[starts[nearest]], ours[ends[nearest]]
        turn = cmath.rect(1, cmath.phase(np.vdot(source - source.mean(), target - target.mean())))
        left = (target - turn * source) / turn
        fit = Fit(turn, turn * complex(np.median(left.real), np.median(left.imag)))
    return fit
