"""From a beam's solids to a section on an axis."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifc_hbk.ifc.file.entities import unreadable
from ifc_hbk.ifc.shapes.sections import FULL, as_point, crossings, cut, ends_of, long_side, notch_in, steepness
from ifc_hbk.ifc.shapes.solids import Prism
from ifc_hbk.model.basics import Point, Shape
from ifc_hbk.model.blocks import Block, hull_of, lying, upright
from ifc_hbk.model.boxes import Floats

_STATIONS = (0.03, 0.1, 0.3, 0.5, 0.7, 0.9, 0.97)
_MOST_PROFILE_STEPS = 60
_EVEN_MM = 5.0
_STRAIGHT_MM = 10.0
_TURNING_MM = 1200.0


class BeamFit(NamedTuple):
    start: Point
    end: Point
    width_mm: float
    depth_mm: float
    shape: Shape
    profile: tuple[Point, ...] = ()
    fill: float = 1.0  # the section's area over that of its bounds
    webs: int = 1
    notch: Point | None = None  # a point that the section's bounds hold and the section does not
    whole: "BeamFit | None" = None  # the beam with that filled

    @property
    def size(self) -> str:
        return f"{self.width_mm:.0f}x{self.depth_mm:.0f}"

    @property
    def block(self) -> Block:
        if math.dist(self.start[:2], self.end[:2]) > abs(self.end[2] - self.start[2]):
            return lying(self.start, self.end, self.width_mm, self.depth_mm)
        plan = shapely.LineString([self.start[:2], self.end[:2]]).buffer(self.width_mm / 2, cap_style="square")
        return upright(plan, *sorted((self.start[2], self.end[2])))


def beam_of_prism(prism: Prism) -> BeamFit:
    """A box may be extruded along any of its edges, so the axis is its longer edge that is not the most upright."""
    edges = sorted(prism.place.basis, key=steepness)
    across, along = sorted(edges[:2], key=lambda edge: math.hypot(*edge))
    upright = edges[2]
    extruded = prism.place.basis[2]
    # A stub is shorter than it is wide, so there the extrusion gives the axis.
    is_stub = extruded == across and math.hypot(*along) <= math.hypot(*upright)
    if prism.shape is Shape.CIRCLE or is_stub:
        across, upright = sorted(prism.place.basis[:2], key=steepness)
        along = extruded
    start, end = ends_of(prism.place.origin, along)
    plain = prism.shape is Shape.RECTANGLE and steepness(across) < 0.1
    return BeamFit(start, end, math.hypot(*across), math.hypot(*upright), Shape.RECTANGLE if plain else Shape.OTHER)


def beams_of_meshes(meshes: list[Floats]) -> list[BeamFit]:
    """One prism whose width is the web's, or one for each chord of a beam that is curved in plan."""
    points = np.concatenate(meshes).reshape(-1, 3)
    origin = points[0]
    heading = long_side((points - origin)[:, :2])[0]
    axes = np.array([[-heading[1], heading[0], 0.0], [0.0, 0.0, 1.0], [heading[0], heading[1], 0.0]])
    axes = _along_slope(axes, (points - origin) @ axes.T)
    local = [(mesh - origin) @ axes.T for mesh in meshes]
    low, high = np.concatenate(local).min(axis=(0, 1)), np.concatenate(local).max(axis=(0, 1))
    stations = (low[2] + part * (high[2] - low[2]) for part in _STATIONS)
    cuts = [(station, section) for station in stations if not (section := cut(local, station)).is_empty]
    if not cuts:
        raise unreadable("unread.degenerate")
    bounds = np.array([section.bounds[::2] for _, section in cuts])
    # A cut or a widening leaves one side, or the middle, in line.
    bends = (
        min(np.ptp(side[1:-1] if len(side) > 4 else side) for side in (*bounds.T, bounds.mean(axis=1))) > _STRAIGHT_MM
    )
    # So may a beam that turns a corner, and then its bounds are far wider than a beam.
    if bends or high[0] - low[0] > _TURNING_MM:
        hull = hull_of((points - origin)[:, :2])
        if (plan := _plan([mesh - origin for mesh in meshes])).area < (0.96 if bends else 0.6) * hull.area:
            return _chords(plan, origin, points[:, 2], cuts[len(cuts) // 2][1])
    webs = np.array([_web(section) for _, section in cuts])
    width, middle = float(np.median(webs[:, 1] - webs[:, 0])), float(np.median(webs.mean(axis=1)))
    fullest = max((section for _, section in cuts), key=lambda section: section.area)
    station, typical = sorted(cuts, key=lambda found: found[1].area)[len(cuts) // 2]
    solid_web = fullest.area >= FULL * 0.95 * width * (fullest.bounds[3] - fullest.bounds[1])
    level, depth = (low[1] + high[1]) / 2, float(high[1] - low[1])
    profile = _profile(np.concatenate(local) - (0.0, level, low[2]), math.hypot(*axes[2, :2]))

    def prism(across: float, wide: float, shape: Shape) -> BeamFit:
        start, end = (as_point(np.array([across, level, at]) @ axes + origin) for at in (low[2], high[2]))
        return BeamFit(start, end, wide, depth, shape, profile)

    left, bottom, right, top = typical.bounds
    notch = notch_in(typical, typical.envelope)
    return [
        prism(middle, width, Shape.RECTANGLE if solid_web else Shape.OTHER)._replace(
            fill=fullest.area / fullest.envelope.area,
            webs=len(shapely.get_parts(_chord(typical, (bottom + top) / 2))),
            notch=notch and as_point(np.array([*notch, station]) @ axes + origin),
            whole=prism((left + right) / 2, right - left, Shape.RECTANGLE),
        )
    ]


def _profile(mesh: Floats, to_plan: float) -> tuple[Point, ...]:
    """The soffit and top on either side of each station that has a corner; nothing if the depth is even."""
    stations = np.unique(mesh[:, :, 2].round()).tolist()
    steps = sorted(sorted(pairwise(stations), key=lambda step: step[0] - step[1])[:_MOST_PROFILE_STEPS])
    rows = []
    for station in (at for first, last in steps if last - first > 2 for at in (first + 1, last - 1)):
        if len(levels := crossings(mesh, station)[:, 1]):
            rows.append((station * to_plan, float(levels.min()) / to_plan, float(levels.max()) / to_plan))
    return tuple(rows) if rows and np.ptp(rows, axis=0)[1:].max() > _EVEN_MM else ()


def _chord(section: BaseGeometry, level: float) -> BaseGeometry:
    return section.intersection(shapely.LineString([(section.bounds[0] - 1, level), (section.bounds[2] + 1, level)]))


def _web(section: BaseGeometry) -> tuple[float, float]:
    """The narrowest of the section's widths at a quarter, half and three quarters of its depth."""
    left, bottom, right, top = section.bounds
    chords = [_chord(section, bottom + part * (top - bottom)) for part in (0.25, 0.5, 0.75)]
    spans = [(chord.bounds[0], chord.bounds[2]) for chord in chords if not chord.is_empty]
    return min(spans, key=lambda span: span[1] - span[0], default=(left, right))


def _along_slope(axes: Floats, local: Floats) -> Floats:
    """Tilts the axes if the side view is a sloping band, and not a level beam with a haunch or a cut."""
    side = local[:, [2, 1]]
    heading, length, depth, _ = long_side(side)
    band = hull_of(side).area >= 0.7 * length * depth
    level_top = np.ptp(side[side[:, 1] > side[:, 1].max() - 1, 0]) > 0.5 * np.ptp(side[:, 0])
    if not band or level_top or depth > np.ptp(side[:, 1]) - 5 or abs(heading[1]) > abs(heading[0]):
        return axes
    cos, sin = heading * np.sign(heading[0])
    return np.array([axes[0], cos * axes[1] - sin * axes[2], sin * axes[1] + cos * axes[2]])


def _plan(meshes: list[Floats]) -> BaseGeometry:
    faces = np.asarray(shapely.polygons(np.concatenate(meshes)[:, :, :2]))
    plan = shapely.union_all(faces[shapely.area(faces) > 1], grid_size=0.1)
    return plan.buffer(1, join_style="mitre").buffer(-1, join_style="mitre").simplify(1)


def _chords(plan: BaseGeometry, origin: Floats, levels: Floats, section: BaseGeometry) -> list[BeamFit]:
    """A level beam of even width, along the line midway between its two sides."""
    depth = float(np.ptp(levels))
    if not isinstance(plan, shapely.Polygon) or abs(section.bounds[3] - section.bounds[1] - depth) > _EVEN_MM:
        raise unreadable("unread.curved")
    first, second = sorted(_sides(plan), key=lambda side: -shapely.LineString(side).length)
    middles = [_midway(first, second), *_mitred(first, second)]
    middle = min(middles, key=lambda line: _band(line, plan.area / line.length).symmetric_difference(plan).area)
    width = plan.area / middle.length
    if _band(middle, width).symmetric_difference(plan).area > 0.1 * plan.area:
        raise unreadable("unread.curved")
    level = float(levels.min()) + depth / 2
    stops = [(x + float(origin[0]), y + float(origin[1]), level) for x, y in middle.simplify(2).coords]
    solid = all(part.area >= 0.9 * part.envelope.area for part in shapely.get_parts(section))
    shape = Shape.RECTANGLE if solid else Shape.OTHER
    return [BeamFit(start, end, round(width), depth, shape) for start, end in pairwise(stops)]


def _midway(first: Floats, second: Floats) -> shapely.LineString:
    """Of a curve: from each point of one side, half way to the other."""
    across = shapely.shortest_line(shapely.points(first), shapely.LineString(second))
    return shapely.LineString((first + shapely.get_coordinates(across)[1::2]) / 2)


def _mitred(first: Floats, second: Floats) -> list[shapely.LineString]:
    """Of straight legs, whose sides have a corner each at every turn. A ring's two sides may start anywhere."""
    if len(first) != len(second):
        return []
    ways = [second, second[::-1]]
    if np.array_equal(second[0], second[-1]):
        rolled = (np.roll(way[:-1], -np.hypot(*(way[:-1] - first[0]).T).argmin(), axis=0) for way in ways)
        ways = [np.concatenate([way, way[:1]]) for way in rolled]
    return [shapely.LineString((first + min(ways, key=lambda way: np.abs(way - first).sum())) / 2)]


def _band(line: shapely.LineString, width_mm: float) -> BaseGeometry:
    return line.buffer(width_mm / 2, cap_style="flat", join_style="mitre")


def _sides(plan: shapely.Polygon) -> list[Floats]:
    """The outline without its two ends, which are the shortest edges between two sharp outward corners."""
    if plan.interiors:
        return [shapely.get_coordinates(ring) for ring in (plan.exterior, plan.interiors[0])]
    corners = shapely.get_coordinates(shapely.orient_polygons(plan))[:-1]
    edges = np.roll(corners, -1, axis=0) - corners
    headings = np.arctan2(edges[:, 1], edges[:, 0])
    turns = (headings - np.roll(headings, 1) + math.pi) % math.tau - math.pi
    ends = np.flatnonzero(np.minimum(turns, np.roll(turns, -1)) > math.radians(30)).tolist()
    if len(ends) < 2:
        raise unreadable("unread.curved")
    first, last = sorted(sorted(ends, key=lambda end: math.hypot(*edges[end]))[:2])
    return [corners[first + 1 : last + 1], np.concatenate([corners[last + 1 :], corners[: first + 1]])]
