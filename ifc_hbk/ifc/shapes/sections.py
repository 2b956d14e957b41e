"""Cuts through meshes, and the rectangles that bound them."""

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifc_hbk.ifc.file.entities import unreadable
from ifc_hbk.model.basics import Point
from ifc_hbk.model.blocks import Block, hull_of, upright
from ifc_hbk.model.boxes import Floats

# A section that fills this much of its bounds is a rectangle: chamfers and rounded corners take less.
FULL = 0.97


def crossings(mesh: Floats, level: float) -> Floats:
    """Where the triangles' edges pass the third coordinate `level`: two points for each triangle that does."""
    start, end = mesh, np.roll(mesh, -1, axis=1)
    crossing = (start[:, :, 2] < level) != (end[:, :, 2] < level)
    a, b = start[crossing], end[crossing]
    a, b = np.where(a[:, 2:] < level, a, b), np.where(a[:, 2:] < level, b, a)  # equal edges give equal points
    points: Floats = (a + (b - a) * ((level - a[:, 2]) / (b[:, 2] - a[:, 2]))[:, None])[:, :2].round(3)
    return points


def cut(meshes: list[Floats], level: float) -> BaseGeometry:
    """The section where the third coordinate is `level`."""
    parts = []
    for mesh in meshes:
        if len(points := crossings(mesh, level)):
            area = shapely.build_area(shapely.union_all(shapely.linestrings(points.reshape(-1, 2, 2)), grid_size=0.01))
            parts.append(hull_of(points) if area.is_empty else area)
    return shapely.union_all([part for part in parts if part.area > 0])


def notch_in(section: BaseGeometry, bounds: BaseGeometry) -> tuple[float, float] | None:
    """A point in the largest part of its bounds that the section leaves empty."""
    parts = [part for part in shapely.get_parts(bounds.difference(section)) if part.area > 0.01 * bounds.area]
    if not parts:
        return None
    inside = max(parts, key=lambda part: part.area).buffer(-2).representative_point()
    return None if inside.is_empty else (inside.x, inside.y)


def long_side(points: Floats) -> tuple[Floats, float, float, Floats]:
    """The direction, length, width and centre of the narrowest rectangle around these points."""
    hull = shapely.get_coordinates(hull_of(points))
    if len(hull) < 4:
        raise unreadable("unread.degenerate")
    edges = np.diff(hull, axis=0)
    headings = edges / np.linalg.norm(edges, axis=1)[:, None]
    normals = headings[:, ::-1] * (-1, 1)
    along, across = hull @ headings.T, hull @ normals.T
    best = int((np.ptp(along, axis=0) * np.ptp(across, axis=0) ** 1.001).argmin())
    middle = [(side[:, best].min() + side[:, best].max()) / 2 for side in (along, across)]
    centre = headings[best] * middle[0] + normals[best] * middle[1]
    length, width = float(np.ptp(along[:, best])), float(np.ptp(across[:, best]))
    return (headings[best], length, width, centre) if length >= width else (normals[best], width, length, centre)


def along_edges(section: BaseGeometry) -> tuple[Floats, float, float, Floats] | None:
    """The direction, sides and centre of the rectangle that lies along its edges, if those are all square."""
    rings = shapely.get_rings(shapely.get_parts(section))
    edges = np.concatenate([np.diff(shapely.get_coordinates(ring), axis=0) for ring in rings]) @ (1, 1j)
    edges = edges[np.abs(edges) > 0]
    mean = (edges**4 / np.abs(edges) ** 3).sum() / np.abs(edges).sum()
    if abs(mean) < 0.99:
        return None
    cos, sin = math.cos(np.angle(mean) / 4), math.sin(np.angle(mean) / 4)
    axes = np.array([(cos, sin), (-sin, cos)])
    points = shapely.get_coordinates(section) @ axes.T
    length, width = np.ptp(points, axis=0).tolist()
    return axes[0], length, width, (points.min(axis=0) + points.max(axis=0)) / 2 @ axes


def block_around(points: Floats) -> Block:
    """It slopes if the points, seen from the side, lie in a sloping band."""
    plan, low, high = hull_of(points[:, :2]), float(points[:, 2].min()), float(points[:, 2].max())
    heading = long_side(points[:, :2] - points[0, :2])[0]
    stations = (points[:, :2] - points[0, :2]) @ heading
    run, rise = long_side(np.column_stack([stations, points[:, 2] - low]))[0].tolist()
    if 0.002 * abs(run) < abs(rise) < 2 * abs(run):
        levels = points[:, 2] - stations * rise / run
        if np.ptp(levels) < high - low:
            east, north = (heading * rise / run).tolist()
            return Block(plan, as_point(np.append(points[0, :2], levels.max())), (east, north), float(np.ptp(levels)))
    return upright(plan, low, high)


def steepness(edge: Point) -> float:
    return abs(edge[2]) / math.hypot(*edge)


def ends_of(centre: Point, along: Point) -> tuple[Point, Point]:
    x, y, z = along[0] / 2, along[1] / 2, along[2] / 2
    return (centre[0] - x, centre[1] - y, centre[2] - z), (centre[0] + x, centre[1] + y, centre[2] + z)


def as_point(values: Floats) -> Point:
    return float(values[0]), float(values[1]), float(values[2])


def bent_outline(points: Floats) -> BaseGeometry | None:
    """The plan of an upright prism, from its two rings of corners, if that is far from convex."""
    base, top = np.array_split(points[:, :2], 2)
    if len(base) == len(top) > 5 and np.allclose(base, top, rtol=0, atol=0.1):
        outline = shapely.Polygon(base)
        if outline.is_valid and outline.area < 0.9 * outline.convex_hull.area:
            return outline
    return None
