"""Which elements a file's flaws touch.

A missing entity reads as an empty attribute, which would move an element, drop a part of it or hide its strength.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress

import ifcopenshell
import numpy as np

from ifc_hbk.ifc.file.entities import FAULTS, Entity, IfcFile, every, text_at
from ifc_hbk.ifc.file.parsing import Flaws, Lost
from ifc_hbk.ifc.shapes.geometry import body_of, items_of
from ifc_hbk.model.message import message
from ifc_hbk.model.structure import Element, Kind, ModelFile, Unread

_NOWHERE = np.empty((0, 6))

_KINDS = {"IfcBeam": Kind.MEMBER, "IfcColumn": Kind.MEMBER, "IfcReinforcingBar": Kind.BAR, "IfcSlab": Kind.SLAB}
_BOOKKEEPING = ("IfcOwnerHistory", "IfcRepresentationContext", "IfcStyledItem", "IfcPresentationLayerAssignment")
# What strengths, marks, units and labels are read from.
_CONSULTED = ("IfcProject", "IfcBuildingStorey", "IfcGrid", "IfcWall", "IfcMaterialProperties")
_DEFINING = ("IfcRelAssociatesMaterial", "IfcRelDefinesByType", "IfcRelDefinesByProperties")
# Each with the attribute that lists its elements.
_RELATIONS = dict.fromkeys((*_DEFINING, "IfcRelContainedInSpatialStructure"), 4) | {"IfcRelAggregates": 5}
_OWNER_HISTORY = 1


class Damage:
    def __init__(self, file: IfcFile, flaws: Flaws, info: ModelFile) -> None:
        self._file, self._flaws, self._info = file, flaws, info
        dangling = {user for _, user, index in flaws.dangling if not self._is_ownership(user, index)}
        # The last attributes of objects, materials and point lists differ between editions of a schema.
        varying = ("IfcRoot", "IfcMaterial", "IfcCartesianPointList")
        misshapen = {one.id() for one in self._entities(flaws.misshapen) if not any(map(one.is_a, varying))}
        self.touched = self._built_on(dangling | misshapen | flaws.twice)

    def beyond_geometry(self) -> Iterator[Unread]:
        """Elements that are gone altogether, and damaged data that the check would have read."""
        lost = {line.step_id: line for line in self._flaws.lost}
        listed = {gone for gone, user, index in self._flaws.dangling if self._lists_elements(user, index)}
        gone = [lost.get(step_id) or Lost(step_id, "", "", "") for step_id in sorted(listed | lost.keys())]
        gone = [line for line in gone if (line.guid or line.step_id in listed) and not _is_foreign(line.kind)]
        left = self._kinds_left_behind() if gone else set()
        for line in gone:
            element = Element(self._info, line.step_id, line.guid or f"#{line.step_id}", line.name, "")
            named = {kind for name, kind in _KINDS.items() if line.kind == name.upper()}
            for kind in sorted(named or left) or [Kind.OTHER]:
                yield Unread(element, kind, message("unread.lost"), _NOWHERE if kind is Kind.OTHER else None, True)
        for entity in self._entities(self.touched):
            if any(map(entity.is_a, _CONSULTED)) or self._describes_structure(entity):
                yield damaged_data(entity, self._info, "unread.dangling")

    def _entities(self, step_ids: Iterable[int]) -> Iterator[Entity]:
        for step_id in sorted(step_ids):
            with suppress(RuntimeError):
                yield self._file.by_id(step_id)

    def _is_ownership(self, user: int, index: int) -> bool:
        return index == _OWNER_HISTORY and all(entity.is_a("IfcRoot") for entity in self._entities([user]))

    def _lists_elements(self, user: int, index: int) -> bool:
        return any(_RELATIONS.get(entity.is_a()) == index for entity in self._entities([user]))

    def _built_on(self, step_ids: set[int]) -> set[int]:
        """Follows references backwards, as far as the objects and relationships that use them."""
        waiting, seen = list(self._entities(step_ids)), set(step_ids)
        while waiting:
            entity = waiting.pop()
            if not any(map(entity.is_a, ("IfcObject", "IfcContext", "IfcRelationship", *_BOOKKEEPING))):
                users = [user for user in self._file.get_inverse(entity) if user.id() not in seen]
                seen.update(user.id() for user in users)
                waiting += users
        return seen

    def _describes_structure(self, entity: Entity) -> bool:
        with suppress(*FAULTS):
            related = entity.get_argument(_RELATIONS[entity.is_a()]) if entity.is_a() in _RELATIONS else ()
            return any(element.is_a(name) for element in related for name in _KINDS)
        return False

    def _kinds_left_behind(self) -> set[Kind]:
        """What the shapes that no product owns may have been."""
        kinds = set()
        for shape in every(self._file, "IfcProductDefinitionShape"):
            if not self._file.get_total_inverses(shape):
                with suppress(*FAULTS):
                    parts = {part.is_a() for part in self._file.traverse(items_of(body_of(shape))[0])}
                    if parts & {"IfcSweptDiskSolid", "IfcSweptDiskSolidPolygonal"}:
                        kinds.add(Kind.BAR)
                    else:
                        kinds |= {Kind.MEMBER} if "IfcExtrudedAreaSolid" in parts else {Kind.MEMBER, Kind.BAR}
        return kinds


def damaged_data(entity: Entity, info: ModelFile, reason: str) -> Unread:
    """Something that has no place of its own in the frame, such as a material or a relationship."""
    guid = text_at(entity, 0) if entity.is_a("IfcRoot") else ""
    element = Element(info, entity.id(), guid or f"#{entity.id()}", entity.is_a(), "")
    return Unread(element, Kind.OTHER, message(reason), _NOWHERE, True)


def _is_foreign(kind: str) -> bool:
    """Whether it is a class of some schema, such as an alignment, that the check has no use for."""
    for schema in ("IFC2X3", "IFC4", "IFC4X3_ADD2"):
        with suppress(RuntimeError):
            name = ifcopenshell.schema_by_name(schema).declaration_by_name(kind).name()
            return name not in _KINDS and name not in _RELATIONS
    return False
