"""Walls, slabs and posts that hold a member part of the way along, so that it is shorter than its joints say."""

import math
from collections.abc import Collection, Iterator, Sequence

import numpy as np
import shapely

from ifc_hbk.frame.graph import FrameGraph
from ifc_hbk.frame.plan import TOUCH_MM, pairs, shared
from ifc_hbk.frame.walls import LEAST_LENGTH_MM
from ifc_hbk.frame.zones import along, touching
from ifc_hbk.model.basics import Support
from ifc_hbk.model.blocks import Block, upright
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.joint import Arm, Joint, Storeyed
from ifc_hbk.model.message import message
from ifc_hbk.model.structure import Bearer, Column, Sort, Stray, Structure

# A lower wall is a kerb, and a wall that leaves no more than this of a column stops under a beam of its own.
KERB_MM = 400.0
# Something that carries a beam comes up to it from further down than this.
FROM_BELOW_MM = 600.0
# A narrower nib of wall between a column and an opening does not hold the column.
_NIB_MM = 150.0
# A thinner or a narrower slab is a shelf, a sunshade or a ceiling.
_SLAB_MM, _LANDING_MM = 100.0, 800.0
_STOREY_MM = 2500.0
# Along a beam, and as a part of its depth. A shorter post is too weak to hinge it.
_BLADE_MM, _BLADE_PART = 350.0, 2 / 3


def props(joints: Sequence[Joint], structure: Structure) -> Iterator[Stray]:
    joints = [joint for joint in joints if not joint.exclusion]
    yield from _walls(joints, structure.bearers)
    yield from _slabs(joints, structure)


def stiff_posts(frame: FrameGraph, posts: Collection[Column]) -> Iterator[Stray]:
    """A post is no part of the frame, but one that is long enough along a beam would hinge it all the same."""
    for line, post, _, (soffit, top), reach_mm, _ in (one for one in frame.contacts if one.column in posts):
        if 2 * reach_mm >= max(_BLADE_MM, _BLADE_PART * line.beam.depth_mm):
            what = message("gap.post", post=post.mark, beam=line.beam.mark, length=round(2 * reach_mm))
            if post.base[2] < soffit - FROM_BELOW_MM and (
                held := line.beam.block.common(upright(post.plan_at(soffit), soffit, top))
            ):
                yield Stray(post.element, Sort.PROP, held, what)


def _walls(joints: Sequence[Joint], bearers: Sequence[Bearer]) -> Iterator[Stray]:
    walls = [one for one in bearers if one.is_wall and one.is_structural]
    walls = [wall for wall in walls if np.ptp(wall.plan, axis=0).max() >= LEAST_LENGTH_MM]
    blocks = [upright(_wider(wall.block, TOUCH_MM).plan, wall.bottom_mm, wall.top_mm + TOUCH_MM) for wall in walls]
    met = (((zone.joint, zone.part), (walls[at], part)) for at, zone, part in touching(joints, blocks, 1.0))
    for (joint, member), own in grouped(met).items():
        if isinstance(member, Storeyed):
            # A wall holds a column in its own direction only.
            for alike in grouped((_runs_along_x(wall, joint), (wall, part)) for wall, part in own).values():
                yield from _against_column(member, alike)
        elif member and member.support is Support.COLUMN:
            yield from _under_beam(joint, member, own)


def _runs_along_x(wall: Bearer, joint: Joint) -> bool:
    x, y = np.ptp(wall.plan @ joint.axes.rotation[:2, :2].T, axis=0)
    return bool(x > y)


def _against_column(column: Storeyed, own: Sequence[tuple[Bearer, Block]]) -> Iterator[Stray]:
    heights = []
    for wall, part in own:
        gaps = [_length(one.box[2], one.box[5]) for one in wall.openings if one.plan.dwithin(part.plan, _NIB_MM)]
        heights.append(_length(part.box[2], min(part.box[5], wall.top_mm)).difference(shapely.union_all(gaps)))
    held = shapely.union_all(heights).area
    if held > KERB_MM and column.clear_mm - held > KERB_MM:
        wall, part = max(own, key=lambda pair: pair[1].thickness_mm)
        what = message("gap.prop", wall=wall.element.name, held=round(held, -1), clear=round(column.clear_mm, -1))
        yield Stray(wall.element, Sort.PROP, _wider(part, 2 * TOUCH_MM), what)


def _under_beam(joint: Joint, arm: Arm, own: Sequence[tuple[Bearer, Block]]) -> Iterator[Stray]:
    """One that is walled all along does not bend, and a wall across its very end changes nothing."""
    start, end = (np.array(along(joint, arm, out)) for out in (0.0, arm.span_mm))
    soffit, way = min(start[2], end[2]) - arm.seat.depth_mm / 2, (end - start)[:2] / math.dist(start[:2], end[:2])
    under, lengths = [], []
    for wall, part in own:
        stations = (part.corners - start[:2]) @ way
        is_within = shared((stations.min(), stations.max()), (KERB_MM, arm.span_mm - KERB_MM)) > 0
        if wall.bottom_mm < soffit - FROM_BELOW_MM and wall.block.plan.buffer(-TOUCH_MM).intersects(part.plan):
            lengths.append(_length(stations.min(), stations.max()))
            under += [(wall, part)] if is_within else []
    if under and arm.span_mm - shapely.union_all(lengths).area > KERB_MM:
        wall, part = under[0]
        raised = part._replace(on_top=(*part.on_top[:2], part.on_top[2] + KERB_MM), thickness_mm=KERB_MM)
        what = message("gap.wall_under", wall=wall.element.name, beam=arm.beam.mark)
        yield Stray(wall.element, Sort.PROP, _wider(raised, TOUCH_MM), what)


def _slabs(joints: Sequence[Joint], structure: Structure) -> Iterator[Stray]:
    """A landing, a ramp or a floor without beams. The ground floor's slab lies on the ground, and holds nothing."""
    plates = [(slab, plate) for slab in structure.slabs for plate in slab.plates if plate.thickness_mm >= _SLAB_MM]
    lengths, boxes = [], []
    for joint in joints if plates else ():
        (x, y, top), half = joint.axes.origin, max(joint.section.sides)
        for part in filter(None, (joint.below, None if joint.above and joint.above.far is not None else joint.above)):
            low = top - joint.height_mm - part.clear_mm if part is joint.below else top
            if part.clear_mm > 2 * KERB_MM:
                lengths.append((part, low, part is joint.below and part.far is None))
                boxes.append((x - half, y - half, low + KERB_MM, x + half, y + half, low + part.clear_mm - KERB_MM))
    for place, index in pairs(boxes, [plate.box for _, plate in plates]) if boxes else ():
        (part, low, is_lowest), (slab, plate) = lengths[place], plates[index]
        plan = part.column.plan_at(low + part.clear_mm / 2).buffer(TOUCH_MM, join_style="mitre")
        met = plate.common(upright(plan, low + KERB_MM, low + part.clear_mm - KERB_MM))
        if not met or met.thickness_mm < plate.thickness_mm - 1 or plate.plan.buffer(-_LANDING_MM / 2).is_empty:
            continue
        level = met.on_top[2]
        on_storey = any(abs(storey.level_mm - level) <= KERB_MM for storey in structure.storeys)
        if not (is_lowest and on_storey and level - low < _STOREY_MM):
            what = message(
                "gap.slab", slab=slab.element.name, held=round(level - low, -1), clear=round(part.clear_mm, -1)
            )
            yield Stray(slab.element, Sort.PROP, upright(plan, level - _SLAB_MM, level), what)


def _length(first: float, last: float) -> shapely.Polygon:
    """As an area, so that lengths can be joined and cut."""
    return shapely.box(0.0, first, 1.0, last)


def _wider(block: Block, by_mm: float) -> Block:
    return block._replace(plan=block.plan.buffer(by_mm, join_style="mitre"))
