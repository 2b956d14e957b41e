"""Where the mapped items of each body put their copies."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ifc_hbk.ifc.file.scanning import Scan
from ifc_hbk.model.boxes import Flags, Floats, Indices


class Run(NamedTuple):
    """Mapped items that follow each other in a body, and differ from the first only in their shift."""

    step_id: int  # of the first
    shifts: Floats


class Copies(NamedTuple):
    bodies: Mapping[int, range] = {}  # the runs of each representation that has nothing but known items
    firsts: Sequence[int] = ()  # of each run, its first item
    bounds: Sequence[int] = ()  # of the runs, among the shifts
    shifts: Floats = np.empty((0, 3))

    def runs_in(self, representation: int) -> list[Run]:
        runs = self.bodies.get(representation, ())
        return [Run(self.firsts[run], self.shifts[self.bounds[run] : self.bounds[run + 1]]) for run in runs]


def read_copies(found: Scan | None) -> Copies:
    if found is None or not all(map(len, (found.items, found.operators, found.points, found.bodies))):
        return Copies()
    names = (found.bodies < 0).nonzero()[0]
    bodies, items = found.bodies[names - 1], np.delete(found.bodies, np.concatenate([names - 1, names]))
    numbered = [np.sort(bodies), *(table[:, 0] for table in found[:4])]
    if any((step_ids[1:] == step_ids[:-1]).any() for step_ids in numbered):
        return Copies()
    starts = names - 1 - 2 * np.arange(len(names))  # of the bodies, among the items
    known, begins, shifts = _followed(items, found)
    begins[starts] = True
    bounds = begins.nonzero()[0]
    runs, whole = np.append(bounds.searchsorted(starts), len(bounds)), np.logical_and.reduceat(known, starts)
    spans = map(range, runs[:-1][whole].tolist(), runs[1:][whole].tolist())
    by_body = dict(zip(bodies[whole].tolist(), spans, strict=True))
    return Copies(by_body, items[bounds].tolist(), [*bounds.tolist(), len(items)], shifts)


def _followed(step_ids: Indices, found: Scan) -> tuple[Flags, Flags, Floats]:
    """For each item, whether all of it was scanned; whether its map or turn differs from the last one's; its shift."""
    item, known = _rows_of(step_ids, found.items)
    operator, has_operator = _rows_of(found.items[item, 2], found.operators)
    point, has_point = _rows_of(found.operators[operator, 3], found.points)
    known &= has_operator & has_point
    changes, directions = _changes(found.items[item, 1]), np.vstack([(0, *[np.inf] * 3), found.directions])
    for column in (1, 2, 5):
        direction, has_direction = _rows_of(found.operators[operator, column], directions)
        known &= has_direction
        for axis in (1, 2, 3):
            changes |= _changes(directions[direction, axis])
    return known, changes, found.points[point, 1:]


def _rows_of(step_ids: Indices, table: NDArray[Any]) -> tuple[Indices, Flags]:
    """Each entity's row, and whether the table has it at all."""
    rows = table[:-1, 0].searchsorted(step_ids)
    return rows, table[rows, 0] == step_ids


def _changes(values: NDArray[Any]) -> Flags:
    return np.append(True, values[1:] != values[:-1])
