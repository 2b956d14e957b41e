"""Members, voids and zones as blocks: an outline in plan between two parallel planes."""

import math
from typing import NamedTuple, TypeVar

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely.geometry.base import BaseGeometry

from ifc_hbk.model.basics import Point
from ifc_hbk.model.boxes import Flags, Floats

Length = TypeVar("Length", float, Floats)


class Block(NamedTuple):
    """Its top passes through `on_top` and rises by `slopes` along X and Y; its thickness is upright."""

    plan: BaseGeometry
    on_top: Point
    slopes: tuple[float, float]
    thickness_mm: float

    def top_at(self, x_mm: Length, y_mm: Length) -> Length:
        return self.on_top[2] + self.slopes[0] * (x_mm - self.on_top[0]) + self.slopes[1] * (y_mm - self.on_top[1])

    @property
    def box(self) -> tuple[float, ...]:
        x0, y0, x1, y1 = self.plan.bounds
        tops = [self.top_at(x, y) for x in (x0, x1) for y in (y0, y1)]
        return x0, y0, min(tops) - self.thickness_mm, x1, y1, max(tops)

    @property
    def centre(self) -> Point:
        x, y = self.plan.centroid.coords[0]
        return x, y, self.top_at(x, y) - self.thickness_mm / 2

    @property
    def corners(self) -> Floats:
        return shapely.get_coordinates(self.plan)

    def hold(self, points: Floats) -> Flags:
        x, y, z = points.T
        below_top = self.top_at(x, y) - z
        held: Flags = (below_top >= 0) & (below_top <= self.thickness_mm) & shapely.intersects_xy(self.plan, x, y)
        return held

    def common(self, other: "Block", least_mm: float = 1.0) -> "Block | None":
        """The part of this that lies in the other, if that is at least so thick every way."""
        plan = self.plan.intersection(other.plan)
        if plan.is_empty or plan.buffer(-least_mm / 2).is_empty:
            return None
        x, y = plan.centroid.coords[0]
        own, others = self.top_at(x, y), other.top_at(x, y)
        top, bottom = min(own, others), max(own - self.thickness_mm, others - other.thickness_mm)
        return Block(plan, (x, y, top), self.slopes, top - bottom) if top - bottom >= least_mm else None


def hull_of(points: ArrayLike) -> BaseGeometry:
    """Through a line, which is built far sooner than so many points."""
    corners = np.asarray(points)
    return shapely.LineString(np.concatenate([corners, corners[:1]])).convex_hull


def sides_of(plan: BaseGeometry) -> tuple[Floats, Floats]:
    """Of the least rectangle around it, the shorter first. Far from the origin, that rectangle would come out wrong."""
    corners = shapely.get_coordinates(plan)
    a, b, c = np.resize(shapely.get_coordinates(hull_of(corners - corners[0]).oriented_envelope), (3, 2))
    short, long = sorted((b - a, c - b), key=lambda side: math.hypot(*side))
    return short, long


def rectangle(centre: tuple[float, float], angle: float, length_mm: float, width_mm: float) -> BaseGeometry:
    cos, sin = math.cos(angle), math.sin(angle)
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (length_mm / 2, width_mm / 2)
    return shapely.Polygon(corners @ np.array([(cos, sin), (-sin, cos)]) + centre)


def upright(plan: BaseGeometry, bottom_mm: float, top_mm: float) -> Block:
    return Block(plan, (0.0, 0.0, top_mm), (0.0, 0.0), top_mm - bottom_mm)


def lying(start: Point, end: Point, width_mm: float, depth_mm: float) -> Block:
    """Between the centres of two sections, which must differ in plan."""
    dx, dy, dz = (last - first for first, last in zip(start, end, strict=True))
    run = math.hypot(dx, dy)
    plan = rectangle((start[0] + dx / 2, start[1] + dy / 2), math.atan2(dy, dx), run, width_mm)
    thickness = depth_mm * math.hypot(1.0, dz / run)
    return Block(plan, (start[0], start[1], start[2] + thickness / 2), (dz * dx / run**2, dz * dy / run**2), thickness)
