"""The concrete that each joint's verdicts rest on: its core, its columns and its beams."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ifc_hbk.frame.plan import pairs
from ifc_hbk.model.basics import Point
from ifc_hbk.model.blocks import Block, lying, upright
from ifc_hbk.model.hoops import end_zone_mm
from ifc_hbk.model.joint import Arm, Joint, Storeyed


class Zone(NamedTuple):
    joint: Joint
    part: Arm | Storeyed | None  # None for the core, with any stub above it
    block: Block
    is_end: bool = True  # a beam's hinge or a column's lo, and not the rest of its length


def touching(joints: Sequence[Joint], blocks: Sequence[Block], least_mm: float) -> Iterator[tuple[int, Zone, Block]]:
    """Each block's place in the list, with a zone that it reaches so far into, and the part of it that lies there."""
    if not (joints and blocks):
        return
    boxes, zones = [block.box for block in blocks], dict[int, list[Zone]]()
    for place, _ in pairs([_box(joint) for joint in joints], boxes):
        if place not in zones:
            zones[place] = list(_zones(joints[place]))
    near = [zone for own in zones.values() for zone in own]
    for place, index in pairs([zone.block.box for zone in near], boxes):
        if common := blocks[index].common(near[place].block, least_mm):
            yield index, near[place], common


def core_of(joint: Joint, above_mm: float = 0.0) -> Block:
    top = joint.axes.origin[2]
    return upright(joint.below.column.plan_at(joint.centre[2]), top - joint.height_mm, top + above_mm)


def along(joint: Joint, arm: Arm, out_mm: float) -> Point:
    """The centre of the beam's section, so far out from the face."""
    seat = arm.seat
    plan = np.multiply(seat.heading, seat.face_distance_mm(joint.section) + out_mm)
    level = seat.top_mm - seat.depth_mm / 2 * math.hypot(1.0, seat.slope) + seat.slope * out_mm
    x, y, z = joint.axes.to_world(np.append(plan + np.multiply(seat.sideways, seat.offset_mm), level)).tolist()
    return x, y, z


def _zones(joint: Joint) -> Iterator[Zone]:
    top = joint.axes.origin[2]
    bottom = top - joint.height_mm
    yield Zone(joint, None, core_of(joint, joint.stub_above_mm))
    for part, face, way in ((joint.below, bottom, -1), (joint.above, top, 1)):
        if part:
            for near, far in _lengths(end_zone_mm(part.section, part.clear_mm), part.clear_mm):
                low, high = sorted((face + way * near, face + way * far))
                yield Zone(joint, part, upright(part.column.plan_at((low + high) / 2), low, high), not near)
    for arm in joint.arms:
        for near, far in _lengths(2 * arm.seat.depth_mm, arm.span_mm):
            ends = along(joint, arm, near), along(joint, arm, far)
            yield Zone(joint, arm, lying(*ends, arm.seat.width_mm, arm.seat.depth_mm), not near)


def _lengths(end_mm: float, whole_mm: float) -> list[tuple[float, float]]:
    return [(near, far) for near, far in ((0.0, min(end_mm, whole_mm)), (end_mm, whole_mm)) if far - near > 1]


def _box(joint: Joint) -> tuple[float, ...]:
    x, y, top = joint.axes.origin
    reach = max(arm.span_mm + arm.seat.width_mm for arm in joint.arms) + max(joint.section.sides)
    rise = max(abs(arm.seat.slope) * arm.span_mm for arm in joint.arms)
    down, up = max(rise, joint.below.clear_mm), max(rise, joint.above.clear_mm if joint.above else joint.stub_above_mm)
    return x - reach, y - reach, top - joint.height_mm - down, x + reach, y + reach, top + up
