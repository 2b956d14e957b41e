"""What the tables of an analysis export say, gathered from one file or several."""

import cmath
import math
from collections.abc import Iterator, Sequence
from typing import Any

from ifc_hbk.loads.analysis import csi_layouts as csi
from ifc_hbk.loads.analysis.combinations import Definitions
from ifc_hbk.loads.analysis.forces import ForceRows, Key, read_forces
from ifc_hbk.model.basics import Point
from ifc_hbk.model.loads import AnalysisRatios
from ifc_hbk.model.message import message
from ifc_hbk.notation.cells import NotationError, squeeze
from ifc_hbk.notation.numbers import parse_number
from ifc_hbk.notation.sizes import Size
from ifc_hbk.tables.headers import Layout
from ifc_hbk.tables.table import Table

_SAME_POINT_MM = 10.0
_LENGTHS = ("x", "y", "z", "below", "height", "elevation", "depth", "width", "at")


class Export:
    """The tables may come in any order, so names are resolved only when all are in."""

    def __init__(self) -> None:
        self.forces: list[ForceRows] = []
        self.definitions = Definitions()
        self.sections: dict[Key, str] = {}
        self.sizes: dict[str, Size] = {}  # depth, then width
        self.angles_deg: dict[Key, float] = {}
        self.ratios: dict[Key, AnalysisRatios] = {}
        self._points: dict[str, Point] = {}
        self._objects: dict[Key, tuple[str, str]] = {}
        self._element_points: dict[str, Point] = {}
        self._elements: dict[Key, dict[str, str]] = {}
        self._point_bays: dict[str, Point] = {}
        self._column_bays: dict[str, tuple[str, str, str]] = {}
        self._stories: dict[str, tuple[str, float, float]] = {}  # tower, height, elevation; top first
        self._bases: dict[str, float] = {}
        self._grid_systems: dict[str, tuple[complex, complex]] = {}
        self._grid_lines: list[tuple[str, str, str, float]] = []

    def add(self, layout: Layout, table: Table) -> None:
        def rows(*fields: str, needed: bool = True) -> list[Any]:
            return list(zip(*(_values(table, field, needed) for field in fields), strict=True))

        match layout:
            case csi.POINTS | csi.JOINTS:
                _refuse_local_systems(table)
                _add_points(table, rows("name", "x", "y", "z"), self._points)
            case csi.ELEMENT_JOINTS:
                _add_points(table, rows("name", "x", "y", "z"), self._element_points)
            case csi.POINT_BAYS:
                _add_points(table, rows("name", "x", "y", "below"), self._point_bays)
            case csi.OBJECTS | csi.FRAMES:
                for row, (key, i, j) in enumerate(rows("key", "i", "j")):
                    if self._objects.setdefault(key, (i, j)) != (i, j):
                        table.refuse(row, "frame", message("tables.two_models", name=str(key)))
            case csi.ELEMENTS:
                for key, kind, i, j in rows("key", "kind", "i", "j"):
                    if squeeze(kind) == "frame":
                        self._elements.setdefault(key, {})[i] = j
            case csi.COLUMN_BAYS:
                self._column_bays |= {row[0]: row[1:] for row in rows("frame", "i", "j", "start")}
            case csi.STORIES:
                self._stories |= {row[0]: row[1:] for row in rows("name", "tower", "height", "elevation", needed=False)}
            case csi.BASES:
                self._bases.update(rows("tower", "elevation"))
            case csi.SECTIONS:
                self.sections.update(rows("key", "section"))
            case csi.SIZES:
                sizes = rows("name", "depth", "width", needed=False)
                self.sizes |= {name: Size(depth, width) for name, depth, width in sizes if depth > 0 and width > 0}
            case csi.LOCAL_AXES:
                self.angles_deg.update(rows("key", "angle", needed=False))
            case csi.GRID_SYSTEMS:
                for angle, name, x, y in rows("angle", "system", "x", "y"):
                    self._grid_systems[name] = complex(x, y), cmath.rect(1, math.radians(angle))
            case csi.GRID_LINES:
                self._grid_lines += rows("system", "axis", "tag", "at", needed=False)
            case csi.COMBINATIONS:
                name = ""
                for factor, named, case in rows("factor", "name", "case", needed=False):
                    name = named or name
                    if case:
                        self.definitions.terms.setdefault(name, []).append((case, factor))
            case csi.PATTERNS:
                self.definitions.types.update(rows("name", "kind"))
            case csi.JOINT_DESIGN:
                ratios = rows("key", *AnalysisRatios._fields)
                self.ratios |= {key: AnalysisRatios(*map(_ratio, texts)) for key, *texts in ratios}
            case _:
                self.forces.append(read_forces(layout, table))

    def column_keys(self) -> dict[Key, None]:
        """The frames that have rows among the columns' forces."""
        return {key: None for rows in self.forces if not rows.of_beams for key in rows.keys}

    def lines(self) -> dict[Key, tuple[Point, Point]]:
        """Each frame from end I to end J, by the most direct tables that give it."""
        lines = dict(self._bay_lines())
        for key, chain in self._elements.items():
            starts, ends = chain.keys() - chain.values(), set(chain.values()) - chain.keys()
            if len(starts) == len(ends) == 1 and starts | ends <= self._element_points.keys():
                lines[key] = self._element_points[starts.pop()], self._element_points[ends.pop()]
        for key, (i, j) in self._objects.items():
            if i in self._points and j in self._points:
                lines[key] = self._points[i], self._points[j]
        return lines

    def elevations_mm(self) -> dict[str, float]:
        """With no base table, heights count from 0, which the fit of the levels makes good."""
        levels, reached = {}, dict(self._bases)
        for name, (tower, height_mm, elevation_mm) in reversed(self._stories.items()):
            reached[tower] = reached.get(tower, 0.0) + height_mm if math.isnan(elevation_mm) else elevation_mm
            levels[name] = reached[tower]
        return {name: level for name, level in levels.items() if not math.isnan(level)}

    def grid_lines(self) -> Iterator[tuple[str, complex, complex]]:
        """Each with its tag, a point on it and its direction in plan."""
        for system, axis, tag, at_mm in self._grid_lines:
            across = {"x": 1, "xcartesian": 1, "y": 1j, "ycartesian": 1j}.get(squeeze(axis))
            origin, turn = self._grid_systems.get(system, (0j, 1 + 0j))
            if across and not math.isnan(at_mm):
                yield tag, origin + turn * across * at_mm, turn * across * 1j

    def _bay_lines(self) -> Iterator[tuple[Key, tuple[Point, Point]]]:
        """A bay is a place in plan, so only the forces tell on which stories it has a column."""
        levels = self.elevations_mm()
        for key in self.column_keys():
            i, j, end_i = self._column_bays.get(key.label, ("", "", ""))
            if key.story in levels and i in self._point_bays and j in self._point_bays:
                (xi, yi, down_i), (xj, yj, down_j) = self._point_bays[i], self._point_bays[j]
                top = levels[key.story]
                start = top - (self._stories[key.story][1] if squeeze(end_i) == "below" else 0.0)
                if not math.isnan(start):
                    yield key, ((xi, yi, start - down_i), (xj, yj, top - down_j))


def _values(table: Table, field: str, needed: bool) -> Any:  # noqa: ANN401
    if field == "key":
        return list(map(Key, table.texts("story"), table.texts("frame")))
    if field in _LENGTHS:
        return table.measures(field, "length", needed=needed).tolist()
    return table.numbers(field, needed=needed).tolist() if field in ("angle", "factor") else table.texts(field)


def _add_points(table: Table, rows: Sequence[tuple[str, float, float, float]], into: dict[str, Point]) -> None:
    for row, (name, x, y, z) in enumerate(rows):
        if math.dist(into.setdefault(name, (x, y, z)), (x, y, z)) > _SAME_POINT_MM:
            table.refuse(row, "name", message("tables.two_models", name=name))


def _refuse_local_systems(table: Table) -> None:
    if not squeeze(table.fields["x"].heading).startswith("global"):
        for row, (system, kind) in enumerate(zip(table.texts("system"), table.texts("kind"), strict=True)):
            if squeeze(system) not in ("", "global") or squeeze(kind) not in ("", "cartesian"):
                table.refuse(row, "name", message("tables.not_global"))


def _ratio(text: str) -> float | None:
    """A check that was not done leaves a blank or a word. A ratio has no thousands."""
    try:
        return parse_number(text.replace(",", "."), ".")
    except NotationError:
        return None
