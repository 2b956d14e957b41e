"""What the voids in one stretch of a member take from it. Those that share a section are counted together."""

import math
from collections.abc import Iterator, Sequence

import shapely

from ifc_hbk.frame.zones import Zone
from ifc_hbk.model.blocks import Block
from ifc_hbk.model.found import Subject
from ifc_hbk.model.joint import Arm

# The standards let pipes displace this part of a column's section. Away from its hinges, a beam may lose the second.
_SLEEVE, _WEB_OPENING = 0.04, 1 / 3
# Hoops lie about so far in, and a beam's bars within the second of its top and its soffit.
_HOOPS_MM, _BARS_MM = 45.0, 100.0
# A chase that is wider than the first, and longer than the second, cannot pass between hoops.
_CONDUIT_MM, _BETWEEN_HOOPS_MM = 50.0, 200.0


def weakened(zone: Zone, voids: Sequence[Block]) -> list[tuple[Subject, ...]]:
    """For each void, what it could change there; nothing if it is only worth a remark."""
    return list(_in_beam(zone, zone.part, voids) if isinstance(zone.part, Arm) else _in_column(zone, voids))


def _in_column(zone: Zone, voids: Sequence[Block]) -> Iterator[tuple[Subject, ...]]:
    plan, levels = zone.block.plan, [(void.box[2], void.box[5]) for void in voids]
    hoop = plan.buffer(-_HOOPS_MM, join_style="mitre").boundary
    subjects = (Subject.COLUMN_HOOPS, Subject.COLUMN_BARS)[: 1 + zone.is_end] if zone.part else (Subject.CORE,)
    for place, void in enumerate(voids):
        lost = max(shapely.union_all([voids[one].plan for one in cut]).area for cut in _sections(levels, place))
        cuts_hoops = void.thickness_mm > _BETWEEN_HOOPS_MM and hoop.intersection(void.plan).length > _CONDUIT_MM
        yield subjects if cuts_hoops or lost > _SLEEVE * plan.area else ()


def _in_beam(zone: Zone, arm: Arm, voids: Sequence[Block]) -> Iterator[tuple[Subject, ...]]:
    angle, (_, width, depth, *_) = zone.joint.axes.angle + math.atan2(*arm.seat.heading[::-1]), arm.seat
    stations, faces = [], []
    for void in voids:
        (x, y, _), corners = void.centre, void.corners
        along, across = corners @ (math.cos(angle), math.sin(angle)), corners @ (-math.sin(angle), math.cos(angle))
        over = zone.block.top_at(x, y) - void.top_at(x, y)
        stations.append((float(along.min()), float(along.max())))
        faces.append(shapely.box(across.min(), over, across.max(), over + void.thickness_mm))
    for place, (face, (first, last)) in enumerate(zip(faces, stations, strict=True)):
        lost = max(shapely.union_all([faces[one] for one in cut]).area for cut in _sections(stations, place))
        left, over, right, under = face.bounds
        height = zone.block.thickness_mm
        among_bars = (over < _BARS_MM and under > _HOOPS_MM) or (
            under > height - _BARS_MM and over < height - _HOOPS_MM
        )
        # An opening that is longer than the beam is deep, or that severs a layer, is no mere hole in the web.
        is_hole = not zone.is_end and last - first <= depth and not (among_bars and right - left > width / 2)
        is_slight = lost <= (_WEB_OPENING if is_hole else _SLEEVE) * width * depth
        subjects = Subject.BEAM_HOOPS, Subject.SECTIONS, Subject.BEAM_BARS
        yield () if is_slight else subjects[: 2 + (zone.is_end and min(over, height - under) < _BARS_MM)]


def _sections(extents: Sequence[tuple[float, float]], place: int) -> Iterator[list[int]]:
    """The voids that each section through this one cuts."""
    low, high = extents[place]
    for at in {start for start, _ in extents if low < start < high} | {low}:
        yield [one for one, (start, end) in enumerate(extents) if one == place or start <= at < end]
