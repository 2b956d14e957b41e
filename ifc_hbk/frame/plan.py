"""Members seen from above, and which of them are near each other."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ifc_hbk.model.basics import LENGTH_SLACK_MM, Point, Shape
from ifc_hbk.model.boxes import Floats, overlaps
from ifc_hbk.model.structure import Beam, Column

# Members this close are in contact. Revit leaves 12.7 mm between a beam and its column.
TOUCH_MM = 25.0
_NEARBY_MM = 100.0
_TIE_COLUMN_MM = 150.0


class Line(NamedTuple):
    """A beam's axis in plan. Stations run from its start, and offsets to its left."""

    beam: Beam
    cos: float
    sin: float
    length_mm: float
    slope: float

    @classmethod
    def of(cls, beam: Beam) -> "Line":
        dx, dy, dz = (end - start for start, end in zip(beam.start, beam.end, strict=True))
        length = math.hypot(dx, dy)
        return cls(beam, dx / length, dy / length, length, dz / length)

    def locate(self, x: float, y: float) -> tuple[float, float]:
        """The station and the offset of a point."""
        x, y = x - self.beam.start[0], y - self.beam.start[1]
        return x * self.cos + y * self.sin, y * self.cos - x * self.sin

    def at(self, station: float) -> Point:
        x, y, z = self.beam.start
        return x + station * self.cos, y + station * self.sin, z + station * self.slope

    def tip(self, end: int) -> Point:
        return self.at(end * self.length_mm)

    def cosine(self, other: "Line") -> float:
        return self.cos * other.cos + self.sin * other.sin

    def levels(self, station: float) -> tuple[float, float]:
        """Its soffit and its top."""
        middle = self.beam.start[2] + station * self.slope
        if self.beam.profile:
            # The deepest section close by, so that a chamfer or a slanted end does not pass for the beam.
            stations, soffits, tops = zip(*self.beam.profile, strict=True)
            within = min(max(station, 0.0), self.length_mm)
            near = (within - _NEARBY_MM, within, within + _NEARBY_MM)
            soffit, top = np.interp(near, stations, soffits).min(), np.interp(near, stations, tops).max()
            return middle + float(soffit), middle + float(top)
        half = self.beam.depth_mm / 2 * math.hypot(1.0, self.slope)
        return middle - half, middle + half

    def levels_from(self, station: float, sense: int) -> tuple[float, float]:
        """Its soffit and its top as it leaves a face, whatever it is like inside the column."""
        ahead = sense * _NEARBY_MM if self.beam.profile else 0.0
        soffit, top = self.levels(station + ahead)
        return soffit - ahead * self.slope, top - ahead * self.slope

    def holds(self, x: float, y: float, margin_mm: float) -> bool:
        station, offset = self.locate(x, y)
        return -margin_mm <= station <= self.length_mm + margin_mm and abs(offset) <= self.beam.width_mm / 2 + margin_mm


def reach_mm(column: Column, cos: float, sin: float) -> float:
    """How far the column's section extends from its centre in a world direction."""
    section = column.section
    if section.shape is Shape.CIRCLE:
        return section.x_mm / 2
    own_cos, own_sin = math.cos(column.angle), math.sin(column.angle)
    along_x, along_y = cos * own_cos + sin * own_sin, sin * own_cos - cos * own_sin
    return (abs(along_x) * section.x_mm + abs(along_y) * section.y_mm) / 2


def is_tie_column(column: Column) -> bool:
    return max(column.section.sides) <= _TIE_COLUMN_MM + LENGTH_SLACK_MM


def column_holds(column: Column, point: Point) -> bool:
    """Whether a point lies within the column in plan."""
    x, y = column.centre_at(point[2])
    x, y = point[0] - x, point[1] - y
    cos, sin = math.cos(column.angle), math.sin(column.angle)
    return abs(x * cos + y * sin) <= column.section.x_mm / 2 and abs(y * cos - x * sin) <= column.section.y_mm / 2


def shared(first: tuple[float, float], second: tuple[float, float]) -> float:
    """The length that two intervals have in common; negative for the gap between them."""
    return min(first[1], second[1]) - max(first[0], second[0])


def beam_boxes(lines: Sequence[Line]) -> Floats:
    beams = [line.beam for line in lines]
    ends = np.array([(beam.start, beam.end) for beam in beams]).reshape(-1, 2, 3)
    halves = np.array([(beam.width_mm / 2, beam.width_mm / 2, beam.depth_mm * 0.71) for beam in beams]).reshape(-1, 3)
    return np.hstack([ends.min(axis=1) - halves, ends.max(axis=1) + halves])


def column_boxes(columns: Sequence[Column]) -> Floats:
    ends = np.array([(column.base, column.head) for column in columns]).reshape(-1, 2, 3)
    halves = np.array([(reach_mm(column, 1, 0), reach_mm(column, 0, 1), 0.0) for column in columns]).reshape(-1, 3)
    return np.hstack([ends.min(axis=1) - halves, ends.max(axis=1) + halves])


def grown(boxes: ArrayLike, plan_mm: float, height_mm: float) -> Floats:
    margins: Floats = np.array([-plan_mm, -plan_mm, -height_mm, plan_mm, plan_mm, height_mm])
    return np.asarray(np.reshape(boxes, (-1, 6)) + margins, dtype=float)


def pairs(queries: ArrayLike, items: ArrayLike) -> Iterator[tuple[int, int]]:
    found = overlaps(np.asarray(queries, dtype=float), np.asarray(items, dtype=float))
    return ((query, item) for query, hits in enumerate(found) for item in hits.tolist())
