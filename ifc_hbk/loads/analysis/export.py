"""What the tables of an analysis export say, gathered from one file or several."""

import cmath
import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ifc_hbk.loads.analysis import csi_layouts as csi
from ifc_hbk.loads.analysis.combinations import Definitions
from ifc_hbk.loads.analysis.forces import ForceRows, Key, read_forces
from ifc_hbk.model.basics import Point
from ifc_hbk.model.loads import AnalysisOptions, AnalysisRatios
from ifc_hbk.model.message import message
from ifc_hbk.notation.cells import NotationError, squeeze
from ifc_hbk.notation.numbers import parse_number
from ifc_hbk.notation.sizes import Size
from ifc_hbk.notation.units import length_mm
from ifc_hbk.tables.headers import Layout
from ifc_hbk.tables.table import Quantity, Table

_SAME_POINT_MM = 10.0


class GridLine(NamedTuple):
    """In plan, as complex numbers."""

    tag: str
    point: complex
    direction: complex


class Export:
    """The tables may come in any order, so names are resolved only when all are in."""

    def __init__(self, options: AnalysisOptions) -> None:
        self.forces: list[ForceRows] = []
        self.definitions = Definitions()
        self.sections: dict[Key, str] = {}
        self.sizes: dict[str, Size] = {}  # depth, then width
        self.angles_deg: dict[Key, float] = {}
        self.ratios: dict[Key, AnalysisRatios] = {}
        self._options = options
        self._length = Quantity("length", length_mm, options.length_unit)
        self._points: dict[str, Point] = {}
        self._objects: dict[Key, tuple[str, str]] = {}
        self._element_points: dict[str, Point] = {}
        self._elements: dict[Key, dict[str, str]] = {}
        self._point_bays: dict[str, Point] = {}
        self._column_bays: dict[str, tuple[str, str, bool]] = {}
        self._stories: dict[str, tuple[str, float, float]] = {}  # tower, height, elevation; top first
        self._bases: dict[str, float] = {}
        self._grid_systems: dict[str, tuple[complex, complex]] = {}
        self._grid_lines: list[tuple[str, str, str, float]] = []

    def add(self, layout: Layout, table: Table) -> None:
        if layout in csi.FORCES:
            self.forces.append(read_forces(layout, table, self._options))
        else:
            _READERS[layout](self, table)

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

    def grid_lines(self) -> Iterator[GridLine]:
        for system, axis, tag, at_mm in self._grid_lines:
            across = {"x": 1, "xcartesian": 1, "y": 1j, "ycartesian": 1j}.get(squeeze(axis))
            origin, turn = self._grid_systems.get(system, (0j, 1 + 0j))
            if across and not math.isnan(at_mm):
                yield GridLine(tag, origin + turn * across * at_mm, turn * across * 1j)

    def _bay_lines(self) -> Iterator[tuple[Key, tuple[Point, Point]]]:
        """A bay is a place in plan, so only the forces tell on which stories it has a column."""
        levels = self.elevations_mm()
        for key in {key: None for rows in self.forces if not rows.of_beams for key in rows.keys}:
            i, j, from_below = self._column_bays.get(key.label, ("", "", False))
            if key.story in levels and i in self._point_bays and j in self._point_bays:
                (xi, yi, down_i), (xj, yj, down_j) = self._point_bays[i], self._point_bays[j]
                top = levels[key.story]
                start = top - (self._stories[key.story][1] if from_below else 0.0)
                if not math.isnan(start):
                    yield key, ((xi, yi, start - down_i), (xj, yj, top - down_j))

    def _lengths(self, table: Table, *fields: str, needed: bool = True) -> list[list[float]]:
        return [table.measures(field, self._length, needed=needed).tolist() for field in fields]

    def _read_points(self, table: Table, into: dict[str, Point], third: str = "z") -> None:
        points = zip(table.texts("name"), *self._lengths(table, "x", "y", third), strict=True)
        for row, (name, x, y, z) in enumerate(points):
            if math.dist(into.setdefault(name, (x, y, z)), (x, y, z)) > _SAME_POINT_MM:
                table.refuse(row, "name", message("tables.two_models", name=name))

    def _read_joints(self, table: Table) -> None:
        if not squeeze(table.fields["x"].heading).startswith("global"):
            for row, (system, kind) in enumerate(zip(table.texts("system"), table.texts("kind"), strict=True)):
                if squeeze(system) not in ("", "global") or squeeze(kind) not in ("", "cartesian"):
                    table.refuse(row, "name", message("tables.not_global"))
        self._read_points(table, self._points)

    def _read_objects(self, table: Table) -> None:
        for row, (key, i, j) in enumerate(zip(_keys(table), table.texts("i"), table.texts("j"), strict=True)):
            if self._objects.setdefault(key, (i, j)) != (i, j):
                table.refuse(row, "frame", message("tables.two_models", name=str(key)))

    def _read_elements(self, table: Table) -> None:
        for key, kind, i, j in zip(_keys(table), *map(table.texts, ("kind", "i", "j")), strict=True):
            if squeeze(kind) == "frame":
                self._elements.setdefault(key, {})[i] = j

    def _read_column_bays(self, table: Table) -> None:
        for label, i, j, start in zip(*map(table.texts, ("frame", "i", "j", "start")), strict=True):
            self._column_bays[label] = i, j, squeeze(start) == "below"

    def _read_stories(self, table: Table) -> None:
        levels = zip(table.texts("tower"), *self._lengths(table, "height", "elevation", needed=False), strict=True)
        self._stories.update(zip(table.texts("name"), levels, strict=True))

    def _read_bases(self, table: Table) -> None:
        self._bases.update(zip(table.texts("tower"), *self._lengths(table, "elevation"), strict=True))

    def _read_sections(self, table: Table) -> None:
        self.sections.update(zip(_keys(table), table.texts("section"), strict=True))

    def _read_sizes(self, table: Table) -> None:
        sizes = zip(table.texts("name"), *self._lengths(table, "depth", "width", needed=False), strict=True)
        self.sizes.update((name, Size(depth, width)) for name, depth, width in sizes if depth > 0 and width > 0)

    def _read_local_axes(self, table: Table) -> None:
        self.angles_deg.update(zip(_keys(table), table.numbers("angle", needed=False).tolist(), strict=True))

    def _read_grid_systems(self, table: Table) -> None:
        angles = table.numbers("angle").tolist()
        for name, x, y, angle in zip(table.texts("system"), *self._lengths(table, "x", "y"), angles, strict=True):
            self._grid_systems[name] = complex(x, y), cmath.rect(1, math.radians(angle))

    def _read_grid_lines(self, table: Table) -> None:
        (ordinates,) = self._lengths(table, "at", needed=False)
        self._grid_lines += zip(table.texts("system"), table.texts("axis"), table.texts("tag"), ordinates, strict=True)

    def _read_combinations(self, table: Table) -> None:
        name = ""
        factors = table.numbers("factor", needed=False).tolist()
        for named, case, factor in zip(table.texts("name"), table.texts("case"), factors, strict=True):
            name = named or name
            if case:
                self.definitions.terms.setdefault(name, []).append((case, factor))

    def _read_patterns(self, table: Table) -> None:
        self.definitions.types.update(zip(table.texts("name"), table.texts("kind"), strict=True))

    def _read_joint_design(self, table: Table) -> None:
        for key, *texts in zip(_keys(table), *map(table.texts, AnalysisRatios._fields), strict=True):
            self.ratios[key] = AnalysisRatios(*map(_ratio, texts))


def _keys(table: Table) -> list[Key]:
    return list(map(Key, table.texts("story"), table.texts("frame")))


def _ratio(text: str) -> float | None:
    """A check that was not done leaves a blank or a word. A ratio has no thousands."""
    try:
        return parse_number(text.replace(",", "."), ".")
    except NotationError:
        return None


_READERS: dict[Layout, Callable[[Export, Table], None]] = {
    csi.POINTS: lambda export, table: export._read_points(table, export._points),
    csi.ELEMENT_JOINTS: lambda export, table: export._read_points(table, export._element_points),
    csi.POINT_BAYS: lambda export, table: export._read_points(table, export._point_bays, "below"),
    csi.JOINTS: Export._read_joints,
    csi.OBJECTS: Export._read_objects,
    csi.FRAMES: Export._read_objects,
    csi.ELEMENTS: Export._read_elements,
    csi.COLUMN_BAYS: Export._read_column_bays,
    csi.STORIES: Export._read_stories,
    csi.BASES: Export._read_bases,
    csi.SECTIONS: Export._read_sections,
    csi.SIZES: Export._read_sizes,
    csi.LOCAL_AXES: Export._read_local_axes,
    csi.GRID_SYSTEMS: Export._read_grid_systems,
    csi.GRID_LINES: Export._read_grid_lines,
    csi.COMBINATIONS: Export._read_combinations,
    csi.PATTERNS: Export._read_patterns,
    csi.JOINT_DESIGN: Export._read_joint_design,
}
LAYOUTS = (*csi.FORCES, *_READERS)
