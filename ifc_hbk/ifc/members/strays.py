"""Products that are not read as members, and might yet matter: things of a member's shape, rods, pipes, openings.

Neither a class nor a name excuses a thing. It is known not to matter by its material or by its proportions.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise

import ifcopenshell
import numpy as np

from ifc_hbk.ifc.file.context import Reading
from ifc_hbk.ifc.file.entities import FAULTS, Entity, checked, element_of, text_at
from ifc_hbk.ifc.shapes.sections import bent_outline, block_around, long_side
from ifc_hbk.model.blocks import Block
from ifc_hbk.model.boxes import Floats, corners_of
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.structure import Element, Sort, Stray
from ifc_hbk.notation.materials import Role, Stuff, role_in

MEMBER_ROLES = (Role.BEAM, Role.COLUMN, Role.MARKED)
# What exporters fall back on. These classes say nothing of what a thing is.
VAGUE = ("IfcMember", "IfcBuildingElementProxy")
_READ_ELSEWHERE = ("IfcBeam", "IfcColumn", "IfcReinforcingBar", "IfcFeatureElement", "IfcVirtualElement")
# A tie column or a lintel is smaller. A thinner one counts only if it is classed as a member, and is of concrete.
_LEAST_WIDTH_MM, _LEAST_SIZE_MM, _THINNEST_MM = 140.0, 200.0, 40.0
_DEEPEST_MM, _LOWEST_MM = 2000.0, 1000.0
# By the standards, a pier that is at most 2.5 times as long as it is thick is a column, and over 6 times a wall.
_PIER, _WALL = 2.5, 6.0
_DEEP_BEAM = 5.0
_MAIN_BAR_MM, _ROD_MM = 12.5, 40.0
_AROUND = corners_of(np.array([(-1, -1, -1, 1, 1, 1)]) * _ROD_MM / 2)[0]
_BOX_FACES, _BOX_POINTS = 12, 36


def others_in(reading: Reading) -> list[Entity]:
    """The elements of every class that has no reader of its own. Bars, which may be millions, are never listed."""
    waiting, found = [ifcopenshell.schema_by_name(reading.file.schema_identifier).declaration_by_name("IfcElement")], []
    while waiting:
        if (kind := waiting.pop()).name() not in _READ_ELSEWHERE:
            waiting += kind.subtypes()
            found += reading.file.by_type(kind.name(), include_subtypes=False)
    return sorted(found, key=lambda product: product.id())


def stray_of(reading: Reading, product: Entity, why: Message | None = None) -> Stray | None:
    """`why` is the reason for which a beam or a column was set aside."""
    materials, name = reading.materials, text_at(product, 2)
    is_open = why is not None or any(map(product.is_a, VAGUE))
    if not (is_open or materials.may_be_concrete(product, named=lambda: role_in(name) in MEMBER_ROLES)):
        return None
    stuff = materials.makeup(product).stuff
    if (stuff not in (Stuff.CONCRETE, None) and why is None) or reading.properties.is_partition(product):
        return None
    element, items = element_of(product, reading.info), reading.items(product)
    sure = stuff is Stuff.CONCRETE or (stuff is None and role_in(name) in (Role.BEAM, Role.COLUMN))
    # Steel sections, furniture and fittings are hollow or intricate, and slow to read.
    if not sure and not (len(items) == 1 and (reading.solids.prism(*items[0]) or _is_box(items[0][0]))):
        return None
    with reading.holding(element):
        points = np.concatenate([reading.solids.outline(*item) for item in items])
    if np.ptp(checked(reading.limits, points), axis=0).min() < _LEAST_WIDTH_MM:
        return None
    classed = Role.WALL if product.is_a("IfcWall") else Role.FLOOR if product.is_a("IfcSlab") else None
    said = role_in(name) or classed
    why = why or message("stray.class", kind=product.is_a())
    return as_stray(element, _as_drawn(points), why, said, sure=sure)


def as_stray(
    element: Element, block: Block, why: Message, said: Role | None, *, sure: bool = True, thin: bool = False
) -> Stray | None:
    """If it has the proportions of a beam or of a column. One that is `said` to be a wall or a slab must plainly."""
    slender, flat = _PIER if said is Role.WALL else _WALL, _PIER if said is Role.FLOOR else _WALL
    _, length, width, _ = long_side(block.corners)
    height, least = block.thickness_mm, _THINNEST_MM if thin else _LEAST_WIDTH_MM
    if height >= max(_LOWEST_MM, 1.5 * length):
        sort, sides, fits = Sort.COLUMN, (width, length), thin or length <= slender * width
    else:
        sort, sides = Sort.BEAM, (width, height)
        fits = length >= 1.5 * max(sides) and height <= _DEEPEST_MM and width <= flat * height
        fits &= thin or height <= max(slender, _DEEP_BEAM) * width
    is_large = min(sides) >= least and max(sides) >= _LEAST_SIZE_MM
    return Stray(element, sort, block, why, sure) if fits and is_large else None


def conduits_of(reading: Reading, product: Entity) -> Iterator[Stray]:
    """A pipe, a duct or a provision for one takes concrete away, whether or not an opening is drawn for it."""
    is_provision = product.is_a("IfcBuildingElementProxy") and any(
        text_at(product, place).upper() == "PROVISIONFORVOID" for place in (4, 8)
    )
    if is_provision or product.is_a("IfcFlowSegment") or product.is_a("IfcFlowFitting"):
        element = element_of(product, reading.info)
        with suppress(*FAULTS), reading.holding(element):  # one with no readable shape is nowhere
            blocks = blocks_of(reading, product)
            yield from (
                Stray(element, Sort.VOID, block, message("void.conduit", name=element.name)) for block in blocks
            )


def rods_of(reading: Reading, product: Entity) -> Iterator[Stray]:
    """The legs of a tendon, or of a main bar that is not classed as one. A mesh's wires are thinner."""
    element = element_of(product, reading.info)
    what = message("stray.bar", name=element.name or element.guid, kind=product.is_a())
    with suppress(*FAULTS):
        for item, place in reading.items(product, "bars_in_element"):
            if item.is_a("IfcSweptDiskSolid") and 2 * item.Radius * math.hypot(*place.basis[0]) >= _MAIN_BAR_MM:
                points = checked(reading.limits, reading.solids.outline(item, place))
                legs = (np.array(leg) for leg in pairwise(points) if math.dist(*leg) > _ROD_MM)
                blocks = (block_around((leg[:, None] + _AROUND).reshape(-1, 3)) for leg in legs)
                yield from (Stray(element, Sort.BAR, block, what) for block in blocks)


def blocks_of(reading: Reading, void: Entity) -> list[Block]:
    """In a reference view an opening has no body, but a shape by which to refer to it."""
    reading.require_whole(void.id())
    items = reading.geometry.drawn_as(void, "reference") or reading.items(void)
    return [_as_drawn(checked(reading.limits, reading.solids.outline(*item))) for item in items]


def _as_drawn(points: Floats) -> Block:
    """The hull of a body that bends in plan would reach members that the body goes round."""
    block, outline = block_around(points), bent_outline(points)
    return block if outline is None else block._replace(plan=outline)


def _is_box(item: Entity) -> bool:
    if item.is_a("IfcTessellatedFaceSet"):
        points = item.get_argument(0).get_argument(0)
        return len(points) <= _BOX_POINTS and len(set(points)) <= 8
    return bool(item.is_a() == "IfcFacetedBrep" and len(item.get_argument(0).get_argument(0)) <= _BOX_FACES)
