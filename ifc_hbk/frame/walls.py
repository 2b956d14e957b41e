"""What concrete walls do to the frame. They meet its joints, and one that stops at a floor loads the columns below."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely

from ifc_hbk.frame.plan import TOUCH_MM, grown, pairs
from ifc_hbk.frame.zones import core_of, touching
from ifc_hbk.model.blocks import Block, rectangle, sides_of, upright
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.joint import Joint, Storeyed
from ifc_hbk.model.structure import Bearer

_SLAB_MM = 400.0
# A wall is looked for so far under its foot, which clears a beam, and so far above it, which clears a parapet.
_UNDER_MM, _OVER_MM = 1200.0, 1800.0
LEAST_LENGTH_MM = 600.0
# The wall below may be thinner or set aside, and a door may interrupt it.
_ASIDE_MM, _DOOR_MM = 150.0, 1000.0


def with_walls(joints: list[Joint], walls: Sequence[Bearer]) -> list[Joint]:
    if not (joints and walls):
        return joints
    met = cast_with(joints, walls)
    feet = list(discontinued(walls))
    loaded = {zone.joint for _, zone, _ in touching(joints, feet, 1.0) if not isinstance(zone.part, Storeyed)}
    for joint in reversed(joints):  # its load goes down through every storey
        if joint in loaded and joint.below.far is not None:
            loaded.add(joints[joint.below.far])

    def marked(joint: Joint) -> Joint:
        below, above = joint.below, joint.above
        if above and above.far is not None and joints[above.far] in loaded:
            above = replace(above, under_wall=True)
        return replace(joint, below=replace(below, under_wall=joint in loaded), above=above, meets_wall=joint in met)

    return [marked(joint) if joint in met or joint in loaded else joint for joint in joints]


def cast_with(joints: Sequence[Joint], walls: Sequence[Bearer]) -> set[Joint]:
    """Those whose core touches one of the walls."""
    cores = list(map(core_of, joints))
    near = pairs(grown([core.box for core in cores], TOUCH_MM, TOUCH_MM), [wall.box for wall in walls])
    return {joints[place] for place, wall in near if cores[place].plan.dwithin(walls[wall].block.plan, TOUCH_MM)}


def discontinued(walls: Sequence[Bearer]) -> Iterator[Block]:
    """The foot of each structural wall that rises a storey and has none under it, with what it stands on."""
    sure = [wall for wall in walls if wall.is_structural]
    boxes, own = [wall.box for wall in walls], [wall.box for wall in sure]
    under, over = (
        grouped(pairs(grown([(*box[:2], box[2] + rise, *box[3:5], box[2] + rise) for box in own], reach, 0.0), boxes))
        for rise, reach in ((-_UNDER_MM, _DOOR_MM), (_OVER_MM, 0.0))
    )
    for place, wall in enumerate(sure):
        plan = wall.block.plan
        centre, (across, (dx, dy)) = plan.centroid, sides_of(plan)
        length, rises = math.hypot(dx, dy), any(walls[one].block.plan.intersects(centre) for one in over[place])
        if length < LEAST_LENGTH_MM or not rises:
            continue
        line = rectangle((centre.x, centre.y), math.atan2(dy, dx), length + 2 * _DOOR_MM, math.hypot(*across))
        below = shapely.union_all([walls[one].block.plan for one in under[place]]).buffer(_ASIDE_MM)
        if line.intersection(below).area < max(plan.area / 2, line.area / 3):
            yield upright(plan.buffer(TOUCH_MM), wall.bottom_mm - _SLAB_MM, wall.bottom_mm + TOUCH_MM)
