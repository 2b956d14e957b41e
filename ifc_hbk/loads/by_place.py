"""Rows of a plain table that name a column by its joint or by an inferred grid point, and not by its mark."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from ifc_hbk.frame.column_ends import End
from ifc_hbk.frame.member_ends import place_key
from ifc_hbk.loads.plain import LoadRow
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.joint import INFERRED


def by_place(
    rows: Sequence[LoadRow], ends: Sequence[End], is_on: Callable[[LoadRow, End], bool]
) -> Iterator[tuple[LoadRow, End | None]]:
    """Each row, once for each length of column that it names so. A bare B-2 may be an analysis's label."""
    if not any("/" in text or INFERRED in text for text in {row.column for row in rows}):
        yield from ((row, None) for row in rows)
        return
    points = grouped((place_key(end.joint.inferred.point), end) for end in ends if end.joint.inferred)
    heads = grouped((key, end) for end in ends if not end.above for key in {*map(place_key, end.joint.names)})
    floors = grouped((end.floor, end) for end in ends)
    shared = Counter(element.guid for element in {end.column.element for end in ends})
    for row in rows:
        named = points[key := place_key(row.column)]
        if len(heads[key]) == 1:
            named = [end for end in floors[heads[key][0].floor] if _is_in_line(end, heads[key][0])]
        found = {(end.column.element, end.floor): end for end in named if end.floor and is_on(row, end)}
        if found and all(shared[element.guid] == 1 for element, _ in found):
            yield from ((row, end) for end in found.values())
        else:
            yield row, None


def _is_in_line(end: End, other: End) -> bool:
    return math.dist(end.joint.axes.origin[:2], other.joint.axes.origin[:2]) < min(other.part.section.sides) / 2
