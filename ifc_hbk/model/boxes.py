"""Which axis-aligned boxes overlap which.

An R-tree of every bar costs too much memory, and a planar one returns every storey of a tower. So the queries are
split instead, and each half keeps only the items that reach it.
"""

from collections.abc import Iterator
from itertools import pairwise, product
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Flags: TypeAlias = NDArray[np.bool_]

_PAIRS_AT_ONCE = 50_000
_ONES = np.ones(3)
_CORNERS = np.array(list(product((0, 3), (1, 4), (2, 5))))


def corners_of(boxes: Floats) -> Floats:
    """The eight corners of each box, as (n, 8, 3)."""
    return boxes[:, _CORNERS]


def lengths_of(vectors: Floats) -> Floats:
    """Of each row. For a few rows, `np.linalg.norm` spends most of its time on its options."""
    lengths: Floats = np.sqrt((vectors * vectors) @ _ONES[: vectors.shape[1]])
    return lengths


def overlaps(queries: Floats, items: Floats) -> list[Indices]:
    """For each query box, the ascending indices of the item boxes that it meets. A row is (x0, y0, z0, x1, y1, z1)."""
    queries, items = queries.reshape(-1, 6), items.reshape(-1, 6)
    found = [np.empty(0, np.intp)] * len(queries)
    if len(queries) and len(items):
        columns = np.ascontiguousarray(items.T)
        for query, hits in _split(queries, np.arange(len(queries)), columns, np.arange(len(items))):
            found[query] = hits
    return found


def meets(queries: Floats, columns: Floats) -> Flags:
    """A row for each query box, and a column for each of the boxes that `columns` holds as (6, n)."""
    bounds = queries.T[:, :, None]
    apart = (columns[:3, None] > bounds[3:]) | (columns[3:, None] < bounds[:3])
    met: Flags = ~(apart[0] | apart[1] | apart[2])
    return met


def _split(queries: Floats, asked: Indices, columns: Floats, near: Indices) -> Iterator[tuple[int, Indices]]:
    """`columns` has the boxes of the items that are `near`."""
    boxes = queries[asked]
    if len(asked) == 1 or len(asked) * len(near) <= _PAIRS_AT_ONCE:
        rows, hits = meets(boxes, columns).nonzero()
        bounds, found = rows.searchsorted(np.arange(len(asked) + 1)).tolist(), near[hits]
        yield from zip(asked.tolist(), (found[start:end] for start, end in pairwise(bounds)), strict=True)
        return
    axis = int((boxes[:, :3].max(axis=0) - boxes[:, :3].min(axis=0)).argmax())
    order = boxes[:, axis].argsort()
    for half in (order[: len(order) // 2], order[len(order) // 2 :]):
        reach = (columns[axis] <= boxes[half, axis + 3].max()) & (columns[axis + 3] >= boxes[half, axis].min())
        kept = reach.nonzero()[0]
        yield from _split(queries, asked[half], columns.take(kept, axis=1), near[kept])
