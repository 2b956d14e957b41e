"""Points along the spans, at which loads are gathered."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifc_hbk.model.basics import Point
from ifc_hbk.model.boxes import Flags
from ifc_hbk.takedown.spans import On, Span

# With points this far apart, a panel's share differs from that of lines at 45° by about one part in a hundred.
_STEP_MM = 743.0
# What stands on a floor is carried by a beam within so far.
_UNDER_MM, _ASIDE_MM, _STEP_DOWN_MM = 150.0, 6000.0, 600.0


class Points:
    """The arrays have a row for each. A point is the middle of an equal part of its span."""

    def __init__(self, spans: Sequence[Span]) -> None:
        rows, self.spans = [], spans
        for place, span in enumerate(spans):
            count = max(2, round((span.high_mm - span.low_mm) / _STEP_MM))
            step = (span.high_mm - span.low_mm) / count
            for index in range(count):
                line, along = span.run.at(station := span.low_mm + (index + 0.5) * step)
                rows.append((place, station, step, line.beam.width_mm, *line.at(along)[:2], *line.levels(along)))
        table = np.array(rows).reshape(-1, 8)
        self.span, self.xy = table[:, 0].astype(np.intp), table[:, 4:6]
        self.station_mm, self.step_mm, self.width_mm = table[:, 1:4].T
        self.soffit_mm, self.top_mm = table[:, 6:].T

    def __len__(self) -> int:
        return len(self.span)

    def on(self, index: int) -> On:
        return On(self.spans[self.span[index]], float(self.station_mm[index]))

    def under(self, point: Point, fall_mm: float = np.inf) -> On | None:
        """The nearest one of the first floor under a point, if that is no more than `fall_mm` below it."""
        near = self._tree.query(shapely.Point(point[:2]), "dwithin", _ASIDE_MM)
        near = near[(self.soffit_mm[near] <= point[2] + _UNDER_MM) & (self.top_mm[near] >= point[2] - fall_mm)]
        if not len(near):
            return None
        near = np.sort(near[self.top_mm[near] >= self.top_mm[near].max() - _STEP_DOWN_MM])
        return self.on(near[np.hypot(*(self.xy[near] - point[:2]).T).round().argmin()])

    def within(self, plan: BaseGeometry, reach_mm: float, low_mm: float, high_mm: float) -> Flags:
        found = np.zeros(len(self), dtype=bool)
        found[self._tree.query(plan, "dwithin", reach_mm)] = True
        found &= (self.top_mm >= low_mm) & (self.soffit_mm <= high_mm)
        return found

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(np.asarray(shapely.points(self.xy)))
