"""Refusing a solid that would crash or hang the mesher: a cycle, a wrong entity, an absurd size."""

from collections.abc import Iterator

import ifcopenshell

from ifc_hbk.ifc.file.entities import Entity, over, unreadable
from ifc_hbk.ifc.shapes.geometry import Geometry
from ifc_hbk.model.memo import memo

# The entities between a solid and its points, besides booleans.
_PLAIN_DEPTH = 20
_NO_SHAPES = ("IfcPoint", "IfcDirection", "IfcPlacement")
_COMPOUND = ("IfcBooleanResult", "IfcCompositeCurve", "IfcCompositeProfileDef")


def screen(item: Entity, geometry: Geometry) -> None:
    if not item.is_a("IfcGeometricRepresentationItem") or any(map(item.is_a, _NO_SHAPES)):
        raise unreadable("unread.misplaced", entity=item.is_a())
    limits = geometry.limits
    sizes: dict[int, int] = {}  # the booleans and compound curves under each entity, counted as often as they are used
    path: dict[int, tuple[Entity, list[Entity], Iterator[Entity]]] = {}

    def enter(entity: Entity) -> None:
        parts = _references(entity, geometry)
        path[entity.id()] = entity, parts, iter(parts)

    enter(item)
    while path:
        key = next(reversed(path))
        entity, parts, waiting = path[key]
        part = next(waiting, None)
        if part is None:
            sizes[key] = sum(sizes[one.id()] for one in parts) + any(map(entity.is_a, _COMPOUND))
            if sizes[key] > limits.solids_in_member:
                raise over(geometry.limits, "solids_in_member")
            del path[key]
        elif part.id() in path or len(path) > limits.boolean_depth + _PLAIN_DEPTH:
            raise over(geometry.limits, "boolean_depth")
        elif part.id() not in sizes:
            enter(part)


def _references(entity: Entity, geometry: Geometry) -> list[Entity]:
    is_size = any(map(entity.is_a, ("IfcProfileDef", "IfcSolidModel", "IfcCsgPrimitive3D")))
    is_arc = entity.is_a("IfcConic")  # one that is nearly straight has a very long radius
    limit = "length_mm" if is_size or is_arc else "coordinate_mm"
    bound = (100 if is_arc else 1) * getattr(geometry.limits, limit) / geometry.units.length_mm
    values = [entity.get_argument(index) for index in range(len(entity))]
    for value, (required, allowed) in zip(values, _attributes(entity.is_a(True)), strict=True):
        _check_attribute(value, required, allowed)
    found = []
    while values:
        value = values.pop()
        if isinstance(value, tuple):
            values.extend(value)
        elif isinstance(value, int | float) and not abs(value) <= bound:
            raise over(geometry.limits, limit)
        elif isinstance(value, ifcopenshell.entity_instance) and value.id():
            found.append(value)
    return found


def _check_attribute(value: object, required: bool, allowed: tuple[str, ...]) -> None:
    parts: tuple[Entity, ...] = value if isinstance(value, tuple) else (value,)
    if value is None or not parts:
        if required and allowed:
            raise unreadable("unread.malformed")
    elif allowed:
        for part in parts:
            if isinstance(part, tuple):
                _check_attribute(part, required, allowed)
            elif not any(map(part.is_a, allowed)):
                raise unreadable("unread.misplaced", entity=part.is_a())


@memo()
def _attributes(qualified_name: str) -> list[tuple[bool, tuple[str, ...]]]:
    """For each attribute of a class: whether it must be given, and the classes that it may refer to, if any."""
    schema, _, name = qualified_name.partition(".")
    declaration = ifcopenshell.schema_by_name(schema).declaration_by_name(name)
    return [
        # Exporters leave out a position, which IFC2X3 requires, and the mesher copes.
        (not (one.optional() or derived or one.name() == "Position"), _classes(one.type_of_attribute()))
        for one, derived in zip(declaration.all_attributes(), declaration.derived(), strict=True)
    ]


def _classes(kind: Entity) -> tuple[str, ...]:
    if hasattr(kind, "type_of_element"):
        return _classes(kind.type_of_element())
    if hasattr(kind, "select_list"):
        return tuple(name for choice in kind.select_list() for name in _classes(choice) or (choice.name(),))
    if hasattr(kind, "all_attributes"):
        return (kind.name(),)
    return _classes(kind.declared_type()) if hasattr(kind, "as_named_type") and kind.as_named_type() else ()
