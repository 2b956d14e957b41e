"""Affine transforms from IFC's axis placements and operators.

They are plain tuples: hashable, and quicker than numpy one at a time.
"""

import math
from typing import NamedTuple, TypeAlias

import numpy as np

from ifc_hbk.ifc.file.entities import Entity, unreadable
from ifc_hbk.model.basics import Point
from ifc_hbk.model.boxes import Floats
from ifc_hbk.model.rods import cross

Basis: TypeAlias = tuple[Point, Point, Point]  # where the x, y and z axes go

X: Point = (1.0, 0.0, 0.0)
Y: Point = (0.0, 1.0, 0.0)
Z: Point = (0.0, 0.0, 1.0)
UNTURNED: Basis = (X, Y, Z)
_OPERATORS = {  # whether each is solid, and whether it is uniform
    f"IfcCartesianTransformationOperator{dimensions}{suffix}": (dimensions == "3D", not suffix)
    for dimensions in ("2D", "3D")
    for suffix in ("", "nonUniform")
}


class Transform(NamedTuple):
    basis: Basis = UNTURNED
    origin: Point = (0.0, 0.0, 0.0)

    def __matmul__(self, inner: "Transform") -> "Transform":
        x, y, z = turn(self.basis, inner.origin)
        return Transform(compose(self.basis, inner.basis), (x + self.origin[0], y + self.origin[1], z + self.origin[2]))

    def apply(self, points: Floats) -> Floats:
        moved: Floats = points @ np.array(self.basis) + self.origin
        return moved


IDENTITY = Transform()


def turn(basis: Basis, vector: Point) -> Point:
    if basis == UNTURNED:
        return vector
    (a, b, c), (x, y, z) = basis, vector
    return a[0] * x + b[0] * y + c[0] * z, a[1] * x + b[1] * y + c[1] * z, a[2] * x + b[2] * y + c[2] * z


def compose(outer: Basis, inner: Basis) -> Basis:
    if inner == UNTURNED:
        return outer
    return turn(outer, inner[0]), turn(outer, inner[1]), turn(outer, inner[2])


def dot(a: Point, b: Point) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def scaled(vector: Point, factor: float) -> Point:
    return vector[0] * factor, vector[1] * factor, vector[2] * factor


def point(entity: Entity) -> Point:
    return _triple(entity, "IfcCartesianPoint")


def direction(entity: Entity, default: Point) -> Point:
    return default if entity is None else _unit(_triple(entity, "IfcDirection"))


def axis_placement(entity: Entity) -> Transform:
    if entity is None:
        return IDENTITY
    kind, read = entity.is_a(), entity.get_argument
    if kind == "IfcAxis2Placement3D":
        axis, reference = read(1), read(2)
    elif kind == "IfcAxis2Placement2D":
        axis, reference = None, read(1)
    else:
        raise unreadable("unread.misplaced", entity=kind)
    return Transform(_basis(axis, reference), point(read(0)))


def operator(entity: Entity) -> Transform:
    """The turn, mirror, scale and shift of an IfcCartesianTransformationOperator."""
    kind, read = entity.is_a(), entity.get_argument
    if kind not in _OPERATORS:
        raise unreadable("unread.misplaced", entity=kind)
    (solid, uniform), shift = _OPERATORS[kind], point(read(2))
    first, second, scale, third = read(0), read(1), read(3), read(4) if solid else None
    if first is None and second is None and third is None and uniform and scale in (None, 1.0):
        return Transform(UNTURNED, shift)
    x, y, z = _basis(third, first)
    if second is not None and dot(direction(second, y), y) < 0:
        y = scaled(y, -1.0)
    scales = [1.0 if scale is None else scale] * 3
    if not uniform:
        scales[1] = entity.Scale2 or scales[0]
        scales[2] = (entity.Scale3 or scales[0]) if solid else 1.0
    return Transform((scaled(x, scales[0]), scaled(y, scales[1]), scaled(z, scales[2])), shift)


def _basis(axis: Entity, reference: Entity) -> Basis:
    if axis is None and reference is None:
        return UNTURNED
    z = direction(axis, Z)
    hint = direction(reference, Y if abs(z[0]) > 1 - 1e-9 else X)
    y = _unit(cross(z, hint))
    return cross(y, z), y, z


def _triple(entity: Entity, kind: str) -> Point:
    if entity.is_a() != kind:
        raise unreadable("unread.misplaced", entity=entity.is_a())
    values: Point = entity.get_argument(0)
    if len(values) == 3:
        return values
    x, y = tuple[float, ...](values)
    return x, y, 0.0


def _unit(vector: Point) -> Point:
    length = math.hypot(*vector)
    if not 1e-9 < length < math.inf:
        raise unreadable("unread.degenerate")
    return scaled(vector, 1 / length)
