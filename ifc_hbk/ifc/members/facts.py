"""What only some settings ask of a model: its members' material names and named properties."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from ifcopenshell.util.element import get_psets

from ifc_hbk.ifc.asked import Asked
from ifc_hbk.ifc.file.context import Reading
from ifc_hbk.ifc.file.entities import FAULTS, Entity, element_of, text_at
from ifc_hbk.ifc.materials import materials_in
from ifc_hbk.model.structure import Beam, Column, Element, Facts
from ifc_hbk.notation.strengths import refactored

Member = TypeVar("Member", Beam, Column)


def as_asked(members: Sequence[Member], facts: Mapping[Element, Facts], asked: Asked) -> tuple[Member, ...]:
    """With their marks from the named property, and their K grades converted by the project's factor."""
    if not asked.mark_property and not asked.k_factor:
        return tuple(members)

    def changed(member: Member) -> Member:
        own, fc = facts.get(member.element), member.concrete.fc
        mark = own and own.properties.get(asked.mark_property or "")
        rivals = tuple(refactored(rival, asked.k_factor) for rival in fc.rivals) if fc else ()
        concrete = member.concrete._replace(fc=fc and refactored(fc, asked.k_factor)._replace(rivals=rivals))
        return replace(member, mark=mark or member.mark, concrete=concrete)

    return tuple(map(changed, members))


def read_facts(reading: Reading, members: Sequence[int], properties: Collection[str]) -> dict[Element, Facts]:
    """A property is named alone, or after its set and a dot. Case does not matter."""
    facts = {}
    for product in map(reading.file.by_id, members):
        try:
            materials = tuple(text_at(one, 0) for one in materials_in(reading.properties.material_of(product)))
            own = _properties(product) if properties else {}
        except FAULTS:
            reading.spoilt(product)
            continue
        wanted = {name: own[name.casefold()] for name in properties if name.casefold() in own}
        facts[element_of(product, reading.info)] = Facts(materials, wanted)
    return facts


def _properties(product: Entity) -> dict[str, str]:
    found = {"name": text_at(product, 2), "tag": text_at(product, 7)}
    for group, values in get_psets(product, psets_only=True).items():
        for name, given in values.items():
            value = given[0] if isinstance(given, list) and given else given
            if name != "id" and isinstance(value, str | int | float):
                text = f"{value:g}" if isinstance(value, float) else str(value).strip()
                found[str(name).casefold()] = found[f"{group}.{name}".casefold()] = text
    return {name: text for name, text in found.items() if text}
