"""What stands on the frame. Posts, parapets and partitions are weight; anything else may bring an unknown load."""

import math
from collections.abc import Collection, Sequence

import numpy as np
import shapely

from ifc_hbk.frame.graph import Meeting
from ifc_hbk.frame.plan import pairs
from ifc_hbk.frame.walls import LEAST_LENGTH_MM, cast_with, discontinued
from ifc_hbk.model.basics import Point
from ifc_hbk.model.blocks import Block, sides_of
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.joint import Joint
from ifc_hbk.model.loads import CONCRETE_N_MM3
from ifc_hbk.model.message import message
from ifc_hbk.model.structure import Beam, Bearer, Column, Kind, Sort, Structure
from ifc_hbk.takedown.columns import LOW_MM, Columns, foot_of, weight_above_n
from ifc_hbk.takedown.paths import Paths, Stack, load
from ifc_hbk.takedown.slabs import Laid, pieces_of
from ifc_hbk.takedown.spans import On, Span

# A thing stands on a floor if its foot is no more than this above it, or below it.
_ON_MM, _IN_MM = 400.0, 1000.0
# An element that was not read may be carried by beams so far from it.
_UNREAD_MM = 1500.0


def stand_columns(paths: Paths, columns: Columns, floors: Sequence[Laid]) -> dict[Stack, None]:
    """Returns those that are planted on a floor, and are more than weight."""
    planted: dict[Stack, None] = {}
    for stack in columns.stacks:
        foot, piece = foot_of(stack), min(stack, key=lambda one: one.base[::-1])
        if stack not in columns.on_beams and not is_on_floor(foot, floors):
            continue
        if columns.is_weight(stack):
            paths.put(stack, load(0, weight_above_n(stack, -math.inf)))
            paths.lead(stack, paths.points.under(*_at(foot)), sure=False)
        else:
            planted[stack] = None
            paths.give_up(paths.points.around(*_at(foot)), message("takedown.planted", mark=piece.mark))
    return planted


def hang_posts(paths: Paths, columns: Columns, floors: Sequence[Laid]) -> None:
    """A post that is clear of the ground, with nothing under it that stands, hangs from the beam at its head."""
    posts = dict.fromkeys(stack for stack, own in columns.meetings.items() if len(own) > 1 and columns.is_weight(stack))
    feet = np.reshape([foot_of(stack) for stack in columns.stacks if posts and not columns.is_weight(stack)], (-1, 3))

    def stands(span: Span) -> bool:
        ends = (one.on for one in span.rests)
        return not span.floats and not all(isinstance(on, Meeting) and on in columns.weak for on in ends)

    for stack in posts if len(feet) else ():
        foot, head = foot_of(stack), columns.meetings[stack][-1]
        ground = feet[np.hypot(*(feet[:, :2] - foot[:2]).T).argmin(), 2]
        under = paths.points.under(*_at(foot))
        if foot[2] - ground >= LOW_MM and not any(stands(on.span) for on in under):
            over = paths.points.under((*foot[:2], head.top_mm), head.top_mm - head.bottom_mm)
            for rest in (rest for on in under if on.span.floats for rest in on.span.rests):
                paths.lead(rest, over, sure=False)
            if is_on_floor(foot, [one._replace(raised=True) for one in floors]):
                paths.give_up(over, message("takedown.hung", mark=min(one.mark for one in stack)))


def beams_under(
    paths: Paths, structure: Structure, wanted: Collection[Bearer], floors: Sequence[Laid]
) -> dict[Bearer, list[On]]:
    """For each of these walls and stubs, those that it stands on, itself or through others. None at the ground."""
    bearers = structure.bearers if wanted else ()
    feet = [(*one.box[:2], one.bottom_mm - _IN_MM - _ON_MM, *one.box[3:5], one.bottom_mm - _ON_MM) for one in bearers]
    met = ((bearers[upper], bearers[lower]) for upper, lower in pairs(feet, [one.box for one in bearers]))
    near = grouped((upper, lower) for upper, lower in met if lower.bottom_mm < upper.bottom_mm)

    def under(own: Bearer) -> list[On]:
        if lower := [one for one in near[own] if one.block.plan.intersects(own.block.plan)]:
            return under(min(lower, key=lambda one: one.bottom_mm))
        pieces = [*pieces_of(own.block.plan)] if is_on_floor((*own.block.centre[:2], own.bottom_mm), floors) else []
        return [on for x, y in pieces for on in paths.points.under(*_at((x, y, own.bottom_mm)))]

    return {one: under(one) for one in wanted}


def stand_walls(paths: Paths, structure: Structure) -> None:
    """A structural wall that goes on down carries itself."""
    walls = [one for one in structure.bearers if one.is_wall]
    for wall in walls:
        is_pier = math.hypot(*sides_of(wall.block.plan)[1]) < LEAST_LENGTH_MM
        if not wall.is_structural or is_pier or wall.top_mm - wall.bottom_mm < LOW_MM:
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
                paths.give_up([*paths.loads, *(rest for span in paths.points.spans for rest in span.rests)], why)
            for x0, y0, z0, x1, y1, z1 in [] if unread.boxes is None else unread.boxes.tolist():
                plan = shapely.box(x0 - _UNREAD_MM, y0 - _UNREAD_MM, x1 + _UNREAD_MM, y1 + _UNREAD_MM)
                for level in (z0, z1):
                    paths.give_up_under(plan, level, why)


def in_walls(joints: Sequence[Joint], structure: Structure) -> set[Joint]:
    """Those whose column is cast with a structural wall, which may lift it as the wall overturns."""
    walls = [
        one for one in structure.bearers if one.is_wall and one.is_structural and one.top_mm - one.bottom_mm >= LOW_MM
    ]
    return cast_with([joint for joint in joints if joint.meets_wall], walls)


def is_on_floor(foot: Point, floors: Sequence[Laid]) -> bool:
    for one in floors:
        if one.raised and shapely.intersects_xy(one.plan, *foot[:2]):
            (soffit,), (top,) = one.floor.levels(xy := np.array([foot[:2]]))
            if soffit - _ON_MM <= foot[2] <= top + _ON_MM and one.floor.reaches(xy, _ON_MM)[0]:
                return True
    return False


def _spread(paths: Paths, block: Block) -> None:
    """Along its length, on the floor at its foot."""
    pieces = [*pieces_of(block.plan)] if block.plan.area else []
    for x, y in pieces:
        weight = load(0, block.plan.area * block.thickness_mm * CONCRETE_N_MM3 / len(pieces))
        paths.share(paths.points.under(*_at((x, y, block.box[2]))), weight)


def _at(foot: Point) -> tuple[Point, float]:
    """From where, and how far down, the beams that it stands on are looked for."""
    return (*foot[:2], foot[2] + _ON_MM), 2 * _ON_MM + _IN_MM
