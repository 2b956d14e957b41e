"""The bodies of a member's shape that stand in no member's place, as they would lie if they were members."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely.affinity import translate

from ifc_hbk.frame.plan import TOUCH_MM, Line, beam_boxes, column_boxes, pairs
from ifc_hbk.model.blocks import Block, sides_of
from ifc_hbk.model.boxes import Floats
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.message import message
from ifc_hbk.model.structure import Beam, Column, Sort, Stray, Structure

# A body is joined across such a gap as a member would be.
_JOINED_MM = {Sort.BEAM: 100.0, Sort.COLUMN: 300.0}
# A lower pier that is not of concrete would carry no column on, even if it were.
_PIER_MM = 2000.0
_PARTS = np.array([0.1, 0.3, 0.5, 0.7, 0.9])


def stray_bodies(structure: Structure, lines: Sequence[Line]) -> Iterator[Stray]:
    """Finishes, parts, void formers and copies lie in a member or a slab, which accounts for them."""
    if not (bodies := [stray for stray in structure.strays if stray.sort in _JOINED_MM]):
        return
    members: list[Beam | Column] = [*structure.beams, *structure.columns]
    plates = [(slab.element, plate) for slab in structure.slabs for plate in slab.plates]
    boxes = [body.block.box for body in bodies]
    of_members = np.vstack([beam_boxes(lines), column_boxes(structure.columns)])
    near = grouped((place, members[one].block) for place, one in pairs(boxes, of_members))
    for place, one in pairs(boxes, [plate.box for _, plate in plates]):
        near[place] += [] if plates[one][0] == bodies[place].element else [plates[one][1]]
    for place, body in enumerate(bodies):
        if body.sort is Sort.COLUMN and not body.sure and body.block.thickness_mm < _PIER_MM:
            continue
        first, last = _ends(body)
        held = [block.hold(first + _PARTS[:, None] * (last - first)) for block in near[place]]
        if not held or np.any(held, axis=0).mean() < 0.5:
            yield _as_joined(body)


def _ends(body: Stray) -> tuple[Floats, Floats]:
    block, (x, y, z) = body.block, body.block.centre
    if body.sort is Sort.COLUMN:
        return np.array([x, y, z - block.thickness_mm / 2]), np.array([x, y, z + block.thickness_mm / 2])
    half = sides_of(block.plan)[1] / 2
    rise = np.append(half, half @ block.slopes)
    return np.array([x, y, z]) - rise, np.array([x, y, z]) + rise


def _as_joined(stray: Stray) -> Stray:
    """Lengthened, so that it reaches into what it would be joined to."""
    block, by = stray.block, TOUCH_MM + (_JOINED_MM[stray.sort] if stray.sure else TOUCH_MM)
    what = message(f"stray.{stray.sort.name.lower()}", name=stray.element.name or stray.element.guid, why=stray.what)
    if stray.sort is Sort.COLUMN:
        x, y, top = block.on_top
        wider = block.plan.buffer(2 * TOUCH_MM, join_style="mitre")
        return stray._replace(
            block=Block(wider, (x, y, top + by), block.slopes, block.thickness_mm + 2 * by), what=what
        )
    first, last = _ends(stray)
    step = (last - first)[:2] * by / math.dist(first[:2], last[:2])
    plan = shapely.union_all([translate(block.plan, *(part * step)) for part in (-1, 0, 1)])
    return stray._replace(block=block._replace(plan=plan), what=what)
