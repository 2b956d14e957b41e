"""What stands on the frame. Posts, parapets and partitions are weight; anything else may bring an unknown load."""

import math
from collections.abc import Sequence

import numpy as np
import shapely

from ifc_hbk.frame.plan import TOUCH_MM, grown, pairs
from ifc_hbk.frame.walls import discontinued
from ifc_hbk.frame.zones import core_of
from ifc_hbk.model.basics import Point
from ifc_hbk.model.blocks import Block
from ifc_hbk.model.joint import Joint
from ifc_hbk.model.loads import CONCRETE_N_MM3
from ifc_hbk.model.message import message
from ifc_hbk.model.structure import Beam, Bearer, Column, Kind, Sort, Structure
from ifc_hbk.takedown.columns import LOW_MM, Columns, foot_of, weight_above_n
from ifc_hbk.takedown.paths import Paths, Stack, load
from ifc_hbk.takedown.slabs import Laid

# A thing stands on a floor if its foot is no more than this above it, or below it.
_ON_MM, _IN_MM = 400.0, 1000.0
_PIECE_MM = 750.0
# An element that was not read may be carried by beams so far from it.
_UNREAD_MM = 1500.0


def stand_columns(paths: Paths, columns: Columns, floors: Sequence[Laid]) -> dict[Stack, None]:
    """Returns those that are planted on a floor, and are more than weight."""
    planted: dict[Stack, None] = {}
    for stack in columns.stacks:
        foot, piece = foot_of(stack), min(stack, key=lambda one: one.base[::-1])
        if stack not in columns.on_beams and not is_on_floor(foot, floors):
            continue
        on = paths.points.under((*foot[:2], foot[2] + _ON_MM), 2 * _ON_MM + _IN_MM)
        if columns.is_weight(stack):
            paths.put(stack, load(0, weight_above_n(stack, -math.inf)))
            paths.lead(stack, on, sure=False)
        else:
            planted[stack] = None
            paths.give_up(on, message("takedown.planted", mark=piece.mark))
    return planted


def stand_walls(paths: Paths, structure: Structure) -> None:
    """A structural wall that goes on down carries itself."""
    walls = [one for one in structure.bearers if one.is_wall]
    for wall in walls:
        if not wall.is_structural or wall.top_mm - wall.bottom_mm < LOW_MM:
            _spread(paths, wall.block)
    for foot in discontinued(walls):
        paths.give_up_under(foot.plan, foot.box[5], message("takedown.wall"), _ON_MM + _IN_MM)


def stand_the_rest(paths: Paths, structure: Structure) -> None:
    """Bodies of another class weigh what concrete would, and what was not read could weigh anything."""
    read: list[Bearer | Beam | Column] = [*structure.bearers, *structure.beams, *structure.columns]
    weighed = {one.element for one in read}
    for stray in structure.strays:
        if stray.sort in (Sort.BEAM, Sort.COLUMN) and stray.element not in weighed:
            _spread(paths, stray.block)
    for unread in structure.unread:
        if unread.kind in (Kind.MEMBER, Kind.SLAB):
            why = message("takedown.unread", name=unread.element.name or unread.element.guid)
            if unread.boxes is None:
                for node in [*paths.loads, *(rest for span in paths.points.spans for rest in span.rests)]:
                    paths.give_up(node, why)
            for x0, y0, z0, x1, y1, z1 in [] if unread.boxes is None else unread.boxes.tolist():
                plan = shapely.box(x0 - _UNREAD_MM, y0 - _UNREAD_MM, x1 + _UNREAD_MM, y1 + _UNREAD_MM)
                for level in (z0, z1):
                    paths.give_up_under(plan, level, why)


def in_walls(joints: Sequence[Joint], structure: Structure) -> set[Joint]:
    """Those whose column is cast with a structural wall, which may lift it as the wall overturns."""
    walls = [
        one for one in structure.bearers if one.is_wall and one.is_structural and one.top_mm - one.bottom_mm >= LOW_MM
    ]
    met = [(joint, core_of(joint)) for joint in joints if joint.meets_wall]
    near = pairs(grown([core.box for _, core in met], TOUCH_MM, TOUCH_MM), [wall.box for wall in walls])
    return {met[at][0] for at, wall in near if met[at][1].plan.dwithin(walls[wall].block.plan, TOUCH_MM)}


def is_on_floor(foot: Point, floors: Sequence[Laid]) -> bool:
    for one in floors:
        if one.raised and shapely.intersects_xy(one.plan, *foot[:2]):
            (soffit,), (top,) = one.floor.levels(np.array([foot[:2]]))
            if soffit - _ON_MM <= foot[2] <= top + _ON_MM:
                return True
    return False


def _spread(paths: Paths, block: Block) -> None:
    """Along its length, on the floor at its foot."""
    corners = shapely.get_coordinates(block.plan.oriented_envelope)
    if not block.plan.area or len(corners) < 3:
        return
    along = max(corners[1] - corners[0], corners[2] - corners[1], key=lambda side: math.hypot(*side))
    count, centre = math.ceil(math.hypot(*along) / _PIECE_MM + 0.01), np.array(block.centre[:2])
    weight = load(0, block.plan.area * block.thickness_mm * CONCRETE_N_MM3 / count)
    for place in range(count):
        x, y = centre + along * ((place + 0.5) / count - 0.5)
        paths.put(paths.points.under((x, y, block.box[2] + _ON_MM), 2 * _ON_MM + _IN_MM), weight)
