"""Which axis-aligned boxes overlap which.

An R-tree of every bar costs too much memory, and a planar one returns every storey of a tower. So the queries are
split instead, and each half keeps only the items that reach it.
"""

from collections.abc import Iterator
from itertools import product
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Flags: TypeAlias = NDArray[np.bool_]

_PAIRS_AT_ONCE = 20_000
_CORNERS = np.array(list(product((0, 3), (1, 4), (2, 5))))


def corners_of(boxes: Floats) -> Floats:
    """The eight corners of each box, as (n, 8, 3)."""
    return boxes[:, _CORNERS]


def lengths_of(vectors: Floats) -> Floats:
    """Of each row. For a few rows, `np.linalg.norm` spends most of its time on its options."""
    lengths: Floats = np.sqrt(sum(column * column for column in vectors.T))
    return lengths


def overlaps(queries: Floats, items: Floats) -> list[Indices]:
    """For each query box, the ascending indices of the item boxes that it meets. A row is (x0, y0, z0, x1, y1, z1)."""
    queries, items = queries.reshape(-1, 6), items.reshape(-1, 6)
    found = [np.empty(0, np.intp)] * len(queries)
    if len(queries) and len(items):
        for query, hits in _split(queries, np.arange(len(queries)), items.T, np.arange(len(items))):
            found[query] = hits
    return found


def meets(queries: Floats, columns: Floats) -> Flags:
    """A row for each query box, and a column for each of the boxes that `columns` holds as (6, n)."""
    apart = (columns[None, :3] > queries[:, 3:, None]) | (columns[None, 3:] < queries[:, :3, None])
    return np.logical_not(apart.any(axis=1))


def _split(queries: Floats, asked: Indices, columns: Floats, near: Indices) -> Iterator[tuple[int, Indices]]:
    boxes = queries[asked]
    if len(asked) == 1 or len(asked) * len(near) <= _PAIRS_AT_ONCE:
        yield from zip(asked.tolist(), (near[row] for row in meets(boxes, columns[:, near])), strict=True)
        return
    axis = int(np.ptp(boxes[:, :3], axis=0).argmax())
    low, high = columns[axis][near], columns[axis + 3][near]
    for half in np.array_split(asked[boxes[:, axis].argsort()], 2):
        keep = (low <= queries[half, axis + 3].max()) & (high >= queries[half, axis].min())
        yield from _split(queries, half, columns, near[keep])
