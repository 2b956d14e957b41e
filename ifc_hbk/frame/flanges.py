"""The slab beside each beam, which acts as its flange."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from ifc_hbk.model.blocks import Block
from ifc_hbk.model.boxes import overlaps
from ifc_hbk.model.joint import Arm, Flange, Joint
from ifc_hbk.model.structure import Beam, Slab, Structure

# The slab is sought this far beside the web, and this far out from the face, past any opening at the column.
_BESIDE_MM = 150.0
_OUT_MM = (400.0, 1000.0)
_TOUCH_MM = 30.0
# No flange is wider than eight times a thick slab.
_WIDEST_MM = 3000.0
_PARALLEL_COSINE = 0.96
_PROBES_MM = np.arange(_BESIDE_MM, _WIDEST_MM + 1, 50.0) - 1  # each just short of a round distance


def with_flanges(joints: Sequence[Joint], structure: Structure) -> list[Joint]:
    plates = [(slab, plate) for slab in structure.slabs for plate in slab.plates if not plate.plan.is_empty]
    if not plates or not joints:
        return list(joints)
    shapely.prepare([plate.plan for _, plate in plates])
    centres = np.array([joint.centre for joint in joints])
    reaches = np.array([(*[2 * _WIDEST_MM + max(j.section.sides)] * 2, j.height_mm / 2 + _TOUCH_MM) for j in joints])
    around = np.hstack([centres - reaches, centres + reaches])
    ends = np.array([(beam.start, beam.end) for beam in structure.beams])
    halves = np.array([(0.0, 0.0, beam.depth_mm / 2) for beam in structure.beams])
    near_plates = overlaps(around, np.array([plate.box for _, plate in plates]))
    near_beams = overlaps(around, np.hstack([ends.min(axis=1) - halves, ends.max(axis=1) + halves]))
    found = []
    for joint, its_plates, its_beams in zip(joints, near_plates, near_beams, strict=True):
        floor = [plates[index] for index in its_plates.tolist()]
        beams = [structure.beams[index] for index in its_beams.tolist()]
        arms = (replace(arm, flange=_flange(joint, arm, floor, beams)) if floor else arm for arm in joint.arms)
        found.append(replace(joint, arms=tuple(arms)))
    return found


def _flange(joint: Joint, arm: Arm, floor: list[tuple[Slab, Block]], beams: list[Beam]) -> Flange | None:
    """Places and directions in plan are complex numbers."""
    seat, turn = arm.seat, cmath.rect(1.0, joint.axes.angle)
    heading, sideways = complex(*seat.heading) * turn, complex(*seat.sideways) * turn
    on_axis, face = complex(*joint.axes.origin[:2]) + seat.offset_mm * sideways, seat.face_distance_mm(joint.section)
    sides, levels = [0.0, 0.0], []
    for index, way in enumerate((-sideways, sideways)):
        for most in _OUT_MM:
            out = min(most, arm.span_mm / 2)
            edge = on_axis + (face + out) * heading + seat.width_mm / 2 * way
            top, beside = joint.axes.origin[2] + seat.top_mm + seat.slope * out, edge + _BESIDE_MM * way
            if hit := [pair for pair in floor if _lies_at(pair[1], beside.real, beside.imag, top - seat.depth_mm, top)]:
                half_way = _next_web(arm, beams, edge, heading, way, top) / 2
                sides[index] = min(_extent(hit[0][1], floor, edge, way), half_way)
                levels.append(_thickness(hit, beside.real, beside.imag, top))
                break
    if not levels:
        return None
    thickness, below_top = max(levels)
    return Flange(min(thickness, seat.depth_mm), (sides[0], sides[1]), max(0.0, below_top))


def _lies_at(plate: Block, x: float, y: float, soffit: float, top: float) -> bool:
    level = plate.top_at(x, y)
    touches = level > soffit + _TOUCH_MM and level - plate.thickness_mm <= top + _TOUCH_MM
    return touches and bool(shapely.contains_xy(plate.plan, x, y))


def _thickness(hit: list[tuple[Slab, Block]], x: float, y: float, top: float) -> tuple[float, float]:
    """The concrete of the thickest slab there, and how far its top is below the beam's."""
    found = []
    for slab in dict.fromkeys(slab for slab, _ in hit):
        plates = [plate for plate in slab.plates if (slab, plate) in hit or shapely.contains_xy(plate.plan, x, y)]
        high = max(plate.top_at(x, y) for plate in plates)
        solid = high - min(plate.top_at(x, y) - plate.thickness_mm for plate in plates)
        found.append((min(solid, slab.concrete_mm or solid), top - high))
    return max(found)


def _extent(first: Block, floor: list[tuple[Slab, Block]], edge: complex, way: complex) -> float:
    """How far the slab goes on from the web, across the joins between its panels."""
    level, probes = first.top_at(edge.real, edge.imag), edge + _PROBES_MM * way
    bare = np.arange(len(probes))
    for _, plate in floor:
        if abs(plate.top_at(edge.real, edge.imag) - level) <= first.thickness_mm:
            bare = bare[~shapely.contains_xy(plate.plan, probes.real[bare], probes.imag[bare])]
            if not len(bare):
                return _WIDEST_MM
    return float(_PROBES_MM[bare[0]] + 1)


def _next_web(arm: Arm, beams: list[Beam], edge: complex, heading: complex, way: complex, top: float) -> float:
    """The clear distance to the next beam that runs beside this one."""
    x, y, cos, sin, nearest = edge.real, edge.imag, heading.real, heading.imag, 2 * _WIDEST_MM
    for beam in beams:
        (x0, y0, level), (x1, y1, _) = beam.start, beam.end
        first, last = (x0 - x) * cos + (y0 - y) * sin, (x1 - x) * cos + (y1 - y) * sin
        if first * last < 0 and beam is not arm.beam and abs(level + beam.depth_mm / 2 - top) < beam.depth_mm:
            near, far = (x0 - x) * way.real + (y0 - y) * way.imag, (x1 - x) * way.real + (y1 - y) * way.imag
            clear = near + (far - near) * first / (first - last) - beam.width_mm / 2
            if clear >= 0 and abs(last - first) >= _PARALLEL_COSINE * math.hypot(last - first, far - near):
                nearest = min(nearest, clear)
    return nearest
