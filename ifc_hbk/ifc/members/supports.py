"""What carries a beam without being a column of the frame: walls, footings, piles, and columns of other materials."""

from collections.abc import Iterator
from contextlib import suppress

import shapely

from ifc_hbk.ifc.file.context import Reading
from ifc_hbk.ifc.file.entities import FAULTS, Entity, checked, element_of, every
from ifc_hbk.ifc.members.strays import blocks_of
from ifc_hbk.ifc.shapes.sections import bent_outline, long_side
from ifc_hbk.model.blocks import Block, hull_of
from ifc_hbk.model.boxes import Floats
from ifc_hbk.model.structure import Bearer
from ifc_hbk.notation.materials import Stuff

# Of no named material, a thinner wall is a partition: half a brick with its plaster is 150 mm.
_UNNAMED_WALL_MM = 160.0
_CONCRETE_WALL_MM = 75.0


def read_walls(reading: Reading) -> list[Bearer]:
    walls = []
    for wall in every(reading.file, "IfcWall"):
        try:
            stuff = reading.materials.makeup(wall).stuff
            is_unnamed = stuff is None and reading.properties.material_of(wall) is None
        except FAULTS:
            reading.spoilt(wall)
            continue
        if stuff is Stuff.CONCRETE or is_unnamed:
            least = _UNNAMED_WALL_MM if is_unnamed else _CONCRETE_WALL_MM
            walls += bearers_of(reading, wall, is_wall=True, least_mm=least)
    return walls


def read_footings(reading: Reading) -> list[Bearer]:
    products = (*every(reading.file, "IfcFooting"), *every(reading.file, "IfcPile"))
    return [bearer for product in products for bearer in bearers_of(reading, product, is_wall=False)]


def bearers_of(reading: Reading, product: Entity, *, is_wall: bool, least_mm: float = 0.0) -> list[Bearer]:
    """Its convex parts. No rule rests on a bearer, so one that cannot be read is left out."""
    element, bearers = element_of(product, reading.info), []
    try:
        is_concrete = is_wall and reading.materials.makeup(product).stuff is Stuff.CONCRETE
        is_structural = is_concrete and not reading.properties.is_partition(product)
        with reading.holding(element):
            openings = tuple(openings_of(reading, product)) if is_structural else ()
            for item, place in reading.solids_of(product):
                points = checked(reading.limits, reading.solids.outline(item, place))
                if long_side(points[:, :2] - points[0, :2])[2] >= least_mm:
                    levels = float(points[:, 2].min()), float(points[:, 2].max())
                    bearers += [
                        Bearer(element, plan, *levels, is_wall, is_structural, openings)
                        for plan in _convex_parts(points)
                    ]
    except FAULTS:
        return []
    return bearers


def openings_of(reading: Reading, product: Entity) -> Iterator[Block]:
    for relation in product.HasOpenings:
        with suppress(*FAULTS):
            yield from blocks_of(reading, relation.RelatedOpeningElement)


def _convex_parts(points: Floats) -> list[Floats]:
    """The hull of a bent or curved wall would reach columns that the wall does not."""
    if (outline := bent_outline(points)) is None:
        return [shapely.get_coordinates(hull_of(points[:, :2]))]
    return [*map(shapely.get_coordinates, shapely.get_parts(shapely.constrained_delaunay_triangles(outline)))]
