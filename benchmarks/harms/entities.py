"""Edits of a written file, for what the samples' builder cannot draw. Each is given the file and one entity."""

from collections.abc import Callable
from typing import Any, TypeAlias

import ifcopenshell.guid

from sample_models.building import Point

Edit: TypeAlias = Callable[[Any, Any], None]


def reclass(kind: str) -> Edit:
    """As an exporter that maps a category wrongly: the element loses its type too."""

    def edit(file: Any, old: Any) -> None:
        new = file.create_entity(kind, *[old[place] for place in range(8)])
        for relation in file.get_inverse(old):
            name = "RelatedElements" if relation.is_a("IfcRelContainedInSpatialStructure") else "RelatedObjects"
            if not relation.is_a("IfcRelDefinesByType"):
                setattr(relation, name, [*getattr(relation, name), new])
        file.remove(old)

    return edit


def void(centre: Point, size: Point, how: str) -> Edit:
    """A box in the member's own axes, whose z runs along it. It is an `opening` or a `boolean`."""

    def edit(file: Any, member: Any) -> None:
        body, (x, y, z), (width, depth, length) = _body(member), map(float, centre), map(float, size)
        profile = file.createIfcRectangleProfileDef("AREA", None, None, width, depth)
        up = file.createIfcDirection((0.0, 0.0, 1.0))
        box = file.createIfcExtrudedAreaSolid(profile, _axes(file, (x, y, z - length / 2)), up, length)
        if how == "boolean":
            body.Items, body.RepresentationType = [file.createIfcBooleanResult("DIFFERENCE", body.Items[0], box)], "CSG"
            return
        drawn = file.createIfcShapeRepresentation(body.ContextOfItems, "Body", "SweptSolid", [box])
        place = file.createIfcLocalPlacement(member.ObjectPlacement, _axes(file, (0.0, 0.0, 0.0)))
        shape = file.createIfcProductDefinitionShape(None, None, [drawn])
        opening = file.createIfcOpeningElement(_guid(1), None, "Sparing", None, None, place, shape)
        file.createIfcRelVoidsElement(_guid(2), None, None, None, member, opening)

    return edit


def hollow(wall_mm: float) -> Edit:
    def edit(file: Any, member: Any) -> None:
        solid = _body(member).Items[0]
        sides = solid.SweptArea.XDim, solid.SweptArea.YDim
        solid.SweptArea = file.createIfcRectangleHollowProfileDef("AREA", None, None, *sides, float(wall_mm))

    return edit


def restate(attribute: str, value: object) -> Edit:
    return lambda _, entity: setattr(entity, attribute, value)


def _body(member: Any) -> Any:
    return member.Representation.Representations[0]


def _axes(file: Any, origin: Point) -> Any:
    return file.createIfcAxis2Placement3D(file.createIfcCartesianPoint(origin))


def _guid(number: int) -> str:
    return str(ifcopenshell.guid.compress(f"{number:032x}"))
