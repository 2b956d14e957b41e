"""Any IFC curve as a chain of points, in the file's unit. Arcs become chords of at most 15°."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ifc_hbk.ifc.file.entities import Entity, attribute, over, unreadable
from ifc_hbk.ifc.file.limits import Limits
from ifc_hbk.ifc.file.units import Units
from ifc_hbk.ifc.shapes.transform import X, axis_placement, direction, dot, point, scaled
from ifc_hbk.model.basics import Point
from ifc_hbk.model.boxes import Floats, lengths_of

# It divides 90°, 135° and 180°, so a standard hook's outermost point is one of the points.
_CHORD_RAD = math.radians(15)
_MOST_PIECES = 20_000
_GAP_MM = 5.0
_POINTS_A_SPAN = 8


class Piece(NamedTuple):
    """One straight leg or one arc, with the stretch of the curve's parameter that IFC gives it."""

    points: Floats
    span: float = 1.0
    turn: float = 0.0  # in radians
    start: float = 0.0
    forward: bool = True


class Curves:
    def __init__(self, units: Units, limits: Limits) -> None:
        self._units, self._limits = units, limits

    def points(self, curve: Entity) -> Floats:
        if curve.is_a() == "IfcPolyline":
            return np.array([point(vertex) for vertex in curve.get_argument(0)], dtype=float)
        return np.concatenate([piece.points for piece in self.pieces(curve)])

    def pieces(self, curve: Entity, depth: int = 0) -> list[Piece]:
        if depth > self._limits.map_depth:
            raise over(self._limits, "map_depth")
        kind = curve.is_a()
        if kind == "IfcIndexedPolyCurve":
            return self._indexed(curve)
        if kind == "IfcPolyline":
            return _legs(self.points(curve))
        if kind in ("IfcCompositeCurve", "Ifc2DCompositeCurve"):
            return self._composite(curve, depth)
        if kind == "IfcTrimmedCurve":
            return [self._trimmed(curve)]
        if kind in ("IfcCircle", "IfcEllipse"):
            return [self.on_circle(curve, 0.0, 0.0)]
        if curve.is_a("IfcBSplineCurveWithKnots"):
            return [_spline(curve)]
        raise unreadable("unread.unsupported" if curve.is_a("IfcCurve") else "unread.misplaced", entity=kind)

    def on_circle(self, conic: Entity, start: float, end: float, *, forward: bool = True) -> Piece:
        """Between two angles in the file's unit. An arc may wrap through zero."""
        unit, sense = self._units.angle_rad, 1.0 if forward else -1.0
        sweep = (sense * (end - start) * unit) % math.tau
        sweep = sweep if sweep > 1e-6 else math.tau
        place, radii = axis_placement(conic.get_argument(0)), _radii(conic)
        first, second = (np.array(place.basis[:2]) * radii[:, None]).tolist()
        return Piece(arc(place.origin, first, second, start * unit, sense * sweep), sweep / unit, sweep, start, forward)

    def _indexed(self, curve: Entity) -> list[Piece]:
        points = np.array(curve.get_argument(0).get_argument(0), dtype=float)
        if points.shape[1] == 2:
            points = np.column_stack([points, np.zeros(len(points))])
        pieces, listed = [], points.tolist()
        for segment in curve.get_argument(1) or ():
            indices = [index - 1 for index in segment.get_argument(0)]
            if min(indices) < 0:
                raise unreadable("unread.malformed")
            if segment.is_a() == "IfcArcIndex":
                chords, turn = _through(*(listed[index] for index in indices))
                pieces.append(Piece(chords, turn / self._units.angle_rad or 1.0, turn))
            else:
                pieces += _legs(points[indices])
        return pieces or _legs(points)

    def _composite(self, curve: Entity, depth: int) -> list[Piece]:
        """Some exporters trim in degrees under a unit of radians, or the reverse: then only the other unit joins up."""
        pieces = self._segments(curve, depth)
        if self._is_joined(pieces):
            return pieces
        other = self._units._replace(angle_rad=math.radians(1) if self._units.angle_rad > 0.5 else 1.0)
        if self._is_joined(pieces := Curves(other, self._limits)._segments(curve, depth)):
            return pieces
        raise unreadable("unread.gap")

    def _segments(self, curve: Entity, depth: int) -> list[Piece]:
        chain: list[list[Piece]] = []
        count = 0
        for segment in curve.get_argument(0):
            if not segment.is_a("IfcCompositeCurveSegment"):
                raise unreadable("unread.unsupported", entity=segment.is_a())
            pieces = self.pieces(segment.get_argument(2), depth + 1)
            chain.append(pieces if segment.get_argument(1) else _reversed(pieces))
            if (count := count + len(pieces)) > _MOST_PIECES:
                raise over(self._limits, "map_depth")
        return [piece for pieces in _head_to_tail(chain) for piece in pieces]

    def _is_joined(self, pieces: list[Piece]) -> bool:
        gap = _GAP_MM / self._units.length_mm
        return all(math.dist(before.points[-1], after.points[0]) <= gap for before, after in pairwise(pieces))

    def _trimmed(self, curve: Entity) -> Piece:
        basis, by_point = curve.get_argument(0), curve.get_argument(4) == "CARTESIAN"
        trims = [_trim(curve.get_argument(index), by_point) for index in (1, 2)]
        if basis.is_a() == "IfcLine":
            ends, step = on_line(basis, trims), basis.get_argument(1).get_argument(1)
            start = trims[0] if isinstance(trims[0], float) else 0.0
            return Piece(ends, math.dist(*ends) / step, 0.0, start, bool(curve.get_argument(3)))
        if basis.is_a() not in ("IfcCircle", "IfcEllipse"):
            raise unreadable("unread.unsupported", entity=basis.is_a())

        def angle(trim: float | Floats) -> float:
            if isinstance(trim, float):
                return trim
            place = axis_placement(basis.get_argument(0))
            x, y = np.array(place.basis[:2]) @ (trim - place.origin) / _radii(basis)
            return math.atan2(y, x) % math.tau / self._units.angle_rad

        return self.on_circle(basis, angle(trims[0]), angle(trims[1]), forward=bool(curve.get_argument(3)))


def on_line(line: Entity, trims: list[float | Floats]) -> Floats:
    vector = line.get_argument(1)
    step = np.array(direction(vector.get_argument(0), X)) * vector.get_argument(1)
    origin = np.array(point(line.get_argument(0)))
    return np.array([trim if isinstance(trim, np.ndarray) else origin + step * trim for trim in trims])


def arc(centre: Sequence[float], first: Sequence[float], second: Sequence[float], start: float, sweep: float) -> Floats:
    """Points on an arc; `first` and `second` are radii at right angles, and angles run from one to the other."""
    (x, y, z), (a, b, c), (u, v, w) = centre, first, second
    chords = max(1, math.ceil(abs(sweep) / _CHORD_RAD - 0.02))
    angles = [start + index * (sweep / chords) for index in range(chords)] + [start + sweep]
    turns = zip(map(math.cos, angles), map(math.sin, angles), strict=True)
    return np.array([(x + cos * a + sin * u, y + cos * b + sin * v, z + cos * c + sin * w) for cos, sin in turns])


def filleted(points: Floats, radius: float) -> Floats:
    """A polyline with each corner rounded, as far as the legs beside it allow."""
    legs = np.diff(points, axis=0)
    lengths = np.linalg.norm(legs, axis=1)
    along = legs / lengths[:, None]
    room = lengths / 2
    room[[0, -1]] = lengths[[0, -1]]
    chain = [points[:1]]
    for index, corner in enumerate(points[1:-1]):
        before, after = along[index], along[index + 1]
        bend = math.acos(float(np.clip(before @ after, -1, 1)))
        if not 1e-4 < bend < math.pi - 1e-4:
            chain.append(corner[None])
            continue
        reach = min(radius * math.tan(bend / 2), room[index], room[index + 1])
        fitted = reach / math.tan(bend / 2)
        inward = (after - before * math.cos(bend)) / math.sin(bend) * fitted
        centre = corner - before * reach + inward
        chain.append(arc(centre.tolist(), (-inward).tolist(), (before * fitted).tolist(), 0.0, bend))
    return np.concatenate([*chain, points[-1:]])


def simplified(points: Floats, tolerance: float) -> Floats:
    """Without repeated points, and without points in the middle of a straight leg."""
    points = np.concatenate([points[:1], points[1:][lengths_of(points[1:] - points[:-1]) > tolerance]])
    if len(points) < 3:
        return points
    legs = points[1:] - points[:-1]
    along = legs / lengths_of(legs)[:, None]
    return np.concatenate([points[:1], points[1:-1][lengths_of(along[1:] - along[:-1]) > 2e-3], points[-1:]])


def _legs(points: Floats) -> list[Piece]:
    return [Piece(points[index : index + 2]) for index in range(len(points) - 1)]


def _through(start: Point, middle: Point, end: Point) -> tuple[Floats, float]:
    a, b = _mixed(middle, 1, start, -1), _mixed(end, 1, start, -1)
    aa, ab, bb = dot(a, a), dot(a, b), dot(b, b)
    squared_area = aa * bb - ab * ab
    if squared_area <= 1e-12 * aa * bb:
        return np.array([start, end]), 0.0
    first = scaled(_mixed(a, bb * (aa - ab), b, aa * (bb - ab)), -0.5 / squared_area)
    # The tangent at the start: square to the radius, on the side where the middle comes before the end.
    second = _mixed(a, bb, b, -aa)
    second = scaled(second, math.sqrt(dot(first, first) / dot(second, second)))
    to_end = _mixed(b, 1, first, 1)
    turn = math.atan2(dot(to_end, second), dot(to_end, first)) % math.tau
    return arc(_mixed(start, 1, first, -1), first, second, 0.0, turn), turn


def _mixed(a: Point, of_a: float, b: Point, of_b: float) -> Point:
    return a[0] * of_a + b[0] * of_b, a[1] * of_a + b[1] * of_b, a[2] * of_a + b[2] * of_b


def _spline(curve: Entity) -> Piece:
    """By the Cox-de Boor recursion, for all points at once."""
    controls, degree = np.array([point(control) for control in curve.ControlPointsList]), curve.Degree
    if not 0 < degree < len(controls) or sum(map(abs, curve.KnotMultiplicities)) != len(controls) + degree + 1:
        raise unreadable("unread.malformed")
    knots = np.repeat(curve.Knots, curve.KnotMultiplicities)
    low, high = knots[degree], knots[-degree - 1]
    at = np.linspace(low, high - 1e-12 * (high - low), min(_POINTS_A_SPAN * len(controls), 2000))[:, None]
    basis = ((knots[:-1] <= at) & (at < knots[1:])).astype(float)
    for order in range(1, degree + 1):
        widths = knots[order:] - knots[:-order]
        rising = (at - knots[:-order]) / np.where(widths > 0, widths, np.inf)
        basis = rising[:, :-1] * basis[:, :-1] + (1 - rising[:, 1:]) * basis[:, 1:]
    basis = basis * attribute(curve, "WeightsData", 1.0)
    return Piece(basis @ controls / basis.sum(axis=1)[:, None], float(high))


def _reversed(pieces: list[Piece]) -> list[Piece]:
    return [piece._replace(points=piece.points[::-1]) for piece in reversed(pieces)]


def _head_to_tail(chain: list[list[Piece]]) -> list[list[Piece]]:
    """Exporters get SameSense wrong, so a segment that joins its neighbour only when reversed is reversed."""
    ends = [(pieces[0].points[0].tolist(), pieces[-1].points[-1].tolist()) for pieces in chain]
    if len(chain) > 1:
        back, ahead = (min(math.dist(end, other) for other in ends[1]) for end in ends[0])
        if back < ahead / 100:
            chain[0], ends[0] = _reversed(chain[0]), ends[0][::-1]
    for index in range(1, len(chain)):
        to_head, to_tail = (math.dist(ends[index - 1][1], end) for end in ends[index])
        if to_tail < to_head / 100:
            chain[index], ends[index] = _reversed(chain[index]), ends[index][::-1]
    return chain


def _trim(choices: tuple[Entity, ...], by_point: bool) -> float | Floats:
    chosen = max(choices, key=lambda choice: bool(choice.is_a() == "IfcCartesianPoint") == by_point)
    return np.array(point(chosen), float) if chosen.is_a() == "IfcCartesianPoint" else float(chosen.get_argument(0))


def _radii(conic: Entity) -> Floats:
    return np.array([conic.get_argument(1), conic.get_argument(len(conic) - 1)], dtype=float)
