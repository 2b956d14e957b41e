"""Points along the spans, at which loads are gathered."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifc_hbk.model.basics import Point
from ifc_hbk.model.boxes import Flags, Floats, Indices
from ifc_hbk.takedown.spans import On, Span

# With points this far apart, a panel's share differs from that of lines at 45° by about one part in a hundred.
_STEP_MM = 743.0
# What stands on a floor is carried by a beam within so far.
_UNDER_MM, _ASIDE_MM, _STEP_DOWN_MM = 150.0, 6000.0, 600.0
# It stands on the beam itself within so far of its side, and on several that are equally near within so far.
_ON_BEAM_MM, _TIE_MM = 200.0, 7.0
# Beams that are drawn on by so much, into their columns, close a panel.
_CORNER_MM = 600.0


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
        self.heading = np.reshape([(span.run.cos, span.run.sin) for span in spans], (-1, 2))[self.span]

    def __len__(self) -> int:
        return len(self.span)

    def on(self, index: int) -> On:
        return On(self.spans[self.span[index]], float(self.station_mm[index]))

    def under(self, point: Point, fall_mm: float = np.inf) -> list[On]:
        """The nearest places on the first floor under a point, if that is no more than `fall_mm` below it."""
        near = self._floor_under(point, fall_mm)
        along, away = self._apart(near, point)
        is_nearest = away <= away.min(initial=np.inf) + _TIE_MM
        rows = {self.span[at]: (at, more) for at, more in zip(near[is_nearest], along[is_nearest], strict=True)}
        return [On(self.spans[span], float(self.station_mm[at] + more)) for span, (at, more) in rows.items()]

    def around(self, point: Point, fall_mm: float = np.inf) -> list[On]:
        """The same, if it lies on a beam. A slab may pass it to any beam round its panel."""
        near = self._floor_under(point, fall_mm)
        if not len(near) or (self._apart(near, point)[1] <= self.width_mm[near] / 2 + _ON_BEAM_MM).any():
            return self.under(point, fall_mm)
        reach = self.heading[near] * (self.step_mm[near, None] / 2 + _CORNER_MM)
        xy = self.xy[near] - point[:2]
        beams, rays = (
            shapely.linestrings(np.stack(ends, 1)) for ends in ((xy - reach, xy + reach), (0 * xy, 0.99 * xy))
        )
        hidden, _ = shapely.STRtree(np.asarray(beams)).query(np.asarray(rays), "intersects")
        return [*self.under(point, fall_mm), *map(self.on, np.delete(near, hidden).tolist())]

    def within(self, plan: BaseGeometry, reach_mm: float, low_mm: float, high_mm: float) -> Flags:
        found = np.zeros(len(self), dtype=bool)
        found[self._tree.query(plan, "dwithin", reach_mm)] = True
        found &= (self.top_mm >= low_mm) & (self.soffit_mm <= high_mm)
        return found

    def _floor_under(self, point: Point, fall_mm: float) -> Indices:
        near = self._tree.query(shapely.Point(point[:2]), "dwithin", _ASIDE_MM)
        near = near[(self.soffit_mm[near] <= point[2] + _UNDER_MM) & (self.top_mm[near] >= point[2] - fall_mm)]
        return np.sort(near[self.top_mm[near] >= self.top_mm[near].max(initial=-np.inf) - _STEP_DOWN_MM])

    def _apart(self, rows: Indices, point: Point) -> tuple[Floats, Floats]:
        """How far along each one's part of its span the point is nearest, and how far away it then is."""
        offsets, half = point[:2] - self.xy[rows], self.step_mm[rows] / 2
        along = np.clip((offsets * self.heading[rows]).sum(axis=1), -half, half)
        return along, np.hypot(*(offsets - along[:, None] * self.heading[rows]).T)

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(np.asarray(shapely.points(self.xy)))
