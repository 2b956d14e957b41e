"""What members and bars are made of, and how strong it is."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from ifc_hbk.ifc.file.entities import FAULTS, Entity, IfcFile, attribute, every, text, text_at
from ifc_hbk.ifc.file.properties import (
    FC_NAMES,
    FY_NAMES,
    GRADE_NAMES,
    METHOD_NAMES,
    Properties,
    assembly_of,
    parts_of,
    value_of,
)
from ifc_hbk.ifc.file.units import Units, in_si
from ifc_hbk.model.basics import Source, Strength, Trait
from ifc_hbk.model.structure import Concrete, Construction, Element
from ifc_hbk.notation import grades
from ifc_hbk.notation.materials import Stuff, says_composite, says_lightweight, says_precast, stuff_in, traits_in


class _Kind(NamedTuple):
    """How to find one kind of strength."""

    names: tuple[str, ...]
    attribute: str  # of IFC2X3's mechanical material properties
    plausible: tuple[float, float]
    typed: Callable[[str], float | None]
    named: Callable[[str], float | None]


_FC = _Kind(FC_NAMES, "CompressiveStrength", grades.CONCRETE_MPA, grades.parse_fc, grades.concrete_grade)
_FY = _Kind(FY_NAMES, "YieldStress", grades.STEEL_MPA, grades.parse_fy, grades.steel_grade)

# Names differ by their serial numbers, and are remembered without them.
_SERIAL = re.compile(r"[:#]\s*\d+(?=\s*(?::|$))")
# In a bar's own name, B400 is more likely its beam than its grade.
_LIKE_A_MARK = re.compile(r"\b[BU][ -]?\d+\b")
# The attribute by which each kind of material definition holds its parts.
_PARTS = (
    "ForProfileSet",
    "ForLayerSet",
    "MaterialProfiles",
    "MaterialLayers",
    "MaterialConstituents",
    "Materials",
    "Material",
)


class Makeup(NamedTuple):
    stuff: Stuff | None  # None if nothing says
    concrete: Concrete


class Steel(NamedTuple):
    fy: Strength | None
    traits: Trait
    size_mm: float | None  # the diameter stated for it


class Materials:
    def __init__(self, file: IfcFile, units: Units, properties: Properties) -> None:
        self._units, self._properties = units, properties
        self._mechanical = defaultdict(list)
        for group in every(file, "IfcMechanicalMaterialProperties"):
            with suppress(*FAULTS):
                self._mechanical[group.Material.id()].append(group)
        self._makeups: dict[tuple[object, ...], Makeup] = {}
        self._steels: dict[tuple[object, ...], Steel] = {}
        self.implausible: set[str] = set()  # strengths that were stated but cannot be right

    def makeup(self, member: Entity) -> Makeup:
        """What its material says; failing that, its properties and the name of its type."""
        if self._properties.material_of(member) is None and (parts := parts_of(member)):
            made = [self._remembered(part) for part in parts if self._properties.material_of(part) is not None]
            if made:
                return next((makeup for makeup in made if makeup.stuff is Stuff.CONCRETE), made[0])
        return self._remembered(member)

    def steel(self, bar: Entity, element: Element) -> Steel:
        read = bar.get_argument
        # SteelGrade, NominalDiameter and BarSurface, which a proxy lacks
        own = (read(8), read(9), read(13)) if bar.is_a() == "IfcReinforcingBar" else (None, None, None)
        key = (self._properties.likeness(element.step_id), _SERIAL.sub("", read(4) or ""), own)
        if (steel := self._steels.get(key)) is None:
            steel = self._steels[key] = self._steel(bar, text(own[0]), own[1], own[2])
        fy, traits = _in_bar_name(_SERIAL.sub("", element.name))
        if fy is None and traits is Trait.NONE:
            return steel
        return Steel(steel.fy or fy, steel.traits | traits, steel.size_mm)

    def concrete_layers(self, slab: Entity) -> float | None:
        """The thickness of its concrete, in the file's unit, if its material has layers."""
        definition = self._properties.material_of(slab)
        layers = attribute(attribute(definition, "ForLayerSet", definition), "MaterialLayers") or ()
        concrete = [layer for layer in layers if layer.Material and self._stuff(layer.Material) is Stuff.CONCRETE]
        return sum(layer.LayerThickness for layer in concrete) or None

    def _remembered(self, member: Entity) -> Makeup:
        assembly = assembly_of(member)
        whole = self._method(assembly) or text_at(assembly, 2) if assembly else ""
        key = (self._properties.likeness(member.id()), text_at(member, 4), _family(member), whole)
        if key not in self._makeups:
            self._makeups[key] = self._makeup(member, whole)
        return self._makeups[key]

    def _method(self, element: Entity) -> str:
        values = self._properties.of(element)
        return " ".join(filter(None, (text(value_of(values.get(name))) for name in METHOD_NAMES)))

    def _steel(self, bar: Entity, stated: str, diameter: object, surface: object) -> Steel:
        kind = self._properties.type_of(bar)
        materials = list(materials_in(self._properties.material_of(bar)))
        names = [stated, *self._type_names(bar), *(name for material in materials for name in _names(material))]
        names += [text(value_of(single)) for single in self._properties.of(bar).values()]
        traits = traits_in(" ; ".join(names))
        if (surface or attribute(kind, "BarSurface")) == "PLAIN":
            traits |= Trait.PLAIN
        fy = self._strength(_FY, bar, materials, [stated])
        sizes = (
            value_of(self._properties.of(bar).get("size")),
            diameter,
            attribute(kind, "NominalDiameter"),
        )
        return Steel(fy, traits, next(filter(None, map(self._diameter_mm, sizes)), None))

    def _diameter_mm(self, stated: object) -> float | None:
        """Exporters write millimetres whatever the file's unit, so the unit is the one that makes it a bar's size."""
        if isinstance(stated, str):
            found = re.fullmatch(r"[A-Za-zØø]?\s*(\d+(?:\.\d+)?)\s*(?:mm)?", stated.strip())
            choices = [float(found[1])] if found else []
        else:
            choices = [stated * self._units.length_mm, stated] if isinstance(stated, int | float) else []
        return next((round(size, 2) for size in choices if 4 <= size <= 60), None)

    def _makeup(self, member: Entity, assembly: str) -> Makeup:
        materials = list(materials_in(self._properties.material_of(member)))
        stuffs = [self._stuff(material) for material in materials]
        values = self._properties.of(member)
        stated = [text(value_of(values.get(name))) for name in GRADE_NAMES]
        names = [*self._type_names(member), _family(member)]
        concretes = [material for material, stuff in zip(materials, stuffs, strict=True) if stuff is Stuff.CONCRETE]
        stuff = Stuff.CONCRETE if concretes else next(filter(None, stuffs), None)
        if stuff is None and any(self._of_properties(_FC, values)):
            stuff = Stuff.CONCRETE
        stuff = stuff or next(filter(None, map(_stuff_or_grade, stated)), None)
        stuff = stuff or next(filter(None, map(stuff_in, names)), None)
        if stuff not in (Stuff.CONCRETE, None):
            return Makeup(stuff, Concrete())
        words = " ; ".join([*(name for m in materials for name in _names(m)), *stated, *names])
        construction = Construction.CAST
        if says_precast(self._method(member) or f"{words} ; {assembly}"):
            construction = Construction.PRECAST
        elif says_composite(words) or (concretes and _holds_steel_profile(self._properties.material_of(member))):
            construction = Construction.COMPOSITE
        flags = [value_of(found.get("lightweight")) for found in (values, *map(self._properties.own, materials))]
        fc = self._strength(_FC, member, concretes or materials, [], stuff is Stuff.CONCRETE)
        return Makeup(stuff, Concrete(fc, says_lightweight(words) or True in flags, construction, stuff is None))

    def _stuff(self, material: Entity) -> Stuff | None:
        stuff = next(filter(None, map(_stuff_or_grade, _names(material))), None)
        return stuff or (Stuff.CONCRETE if any(self._of_material(_FC, material)) else None)

    def _strength(
        self, kind: _Kind, element: Entity, materials: list[Entity], stated: list[str], by_name: bool = True
    ) -> Strength | None:
        """The element's own properties, then its material's, then grades in names."""
        values = self._properties.of(element)
        found = list(self._of_properties(kind, values))
        found += [strength for material in materials for strength in self._of_material(kind, material)]
        if found:
            return found[0]
        names = [*stated, *(text(value_of(values.get(name))) for name in GRADE_NAMES)]
        names += [name for material in materials for name in _names(material)]
        if by_name:
            # In a type's name, C30 and K300 may be a mark or a size, so only grades that cannot be are taken.
            names += filter(_is_no_mark if kind is _FC else None, self._type_names(element))
        return next((Strength(mpa, Source.MODEL, name) for name in names if (mpa := kind.named(name))), None)

    def _of_material(self, kind: _Kind, material: Entity) -> Iterator[Strength]:
        yield from self._of_properties(kind, self._properties.own(material))
        for group in self._mechanical.get(material.id(), ()):
            yield from self._number(kind, kind.attribute, attribute(group, kind.attribute), None)

    def _of_properties(self, kind: _Kind, values: dict[str, Entity]) -> Iterator[Strength]:
        for single in (values[name] for name in kind.names if name in values):
            value = value_of(single)
            if isinstance(value, str):
                if mpa := kind.typed(value):
                    yield Strength(mpa, Source.MODEL, f"{single.Name} {value}")
                elif any(sign in "123456789" for sign in value):
                    self.implausible.add(f"{single.Name} = {value}")
            elif (
                isinstance(value, int | float)
                and not single.Unit
                and (unit := re.search(r"[(\[](.+)[)\]]", single.Name))
            ):
                if mpa := kind.typed(f"{value:g} {unit[1]}"):
                    yield Strength(mpa, Source.MODEL, f"{single.Name} {value:g}")
            else:
                is_pressure = single.NominalValue.is_a() == "IfcPressureMeasure"
                yield from self._number(kind, single.Name, value, single.Unit, is_pressure)

    def _number(
        self, kind: _Kind, name: str, value: object, unit: Entity | None, is_pressure: bool = True
    ) -> Iterator[Strength]:
        if not isinstance(value, int | float) or value == 0:
            return
        pascals = in_si(unit) if unit else self._units.pressure_pa if is_pressure else None
        # With no unit stated, pascals and megapascals are too far apart to be mistaken for each other.
        for mpa in [value * pascals / 1e6] if pascals else [value / 1e6, value]:
            if kind.plausible[0] <= mpa <= kind.plausible[1]:
                yield Strength(round(mpa, 3), Source.MODEL, name)
                return
        self.implausible.add(f"{name} = {value:g}")

    def _type_names(self, element: Entity) -> list[str]:
        kind = self._properties.type_of(element)
        return [text(attribute(kind, "Name", "")), _SERIAL.sub("", text_at(element, 4))]


def materials_in(definition: Entity | None, depth: int = 0) -> Iterator[Entity]:
    """Each IfcMaterial of a list, a set or a usage."""
    if definition is None or depth > len(_PARTS):
        return
    if definition.is_a() == "IfcMaterial":
        yield definition
        return
    for name in _PARTS:
        if parts := attribute(definition, name):
            for part in parts if isinstance(parts, tuple) else (parts,):
                yield from materials_in(part, depth + 1)
            return


def profiles_in(definition: Entity | None) -> tuple[Entity, ...]:
    """The IfcMaterialProfiles of a profile set or its usage."""
    if definition is None or not definition.is_a().startswith("IfcMaterialProfileSet"):
        return ()
    return (definition.ForProfileSet if "Usage" in definition.is_a() else definition).MaterialProfiles or ()


def _holds_steel_profile(definition: Entity | None) -> bool:
    materials = (material for profile in profiles_in(definition) for material in materials_in(profile))
    return any(stuff_in(name) is Stuff.STEEL for material in materials for name in _names(material))


def _names(material: Entity) -> list[str]:
    return [name for field in ("Name", "Category", "Description") if (name := text(attribute(material, field, "")))]


@lru_cache(maxsize=4096)
def _in_bar_name(name: str) -> tuple[Strength | None, Trait]:
    mpa = grades.steel_grade(_LIKE_A_MARK.sub("", name)) if re.search(r"\d\d", name) else None
    return Strength(mpa, Source.MODEL, name) if mpa else None, traits_in(name)


def _family(member: Entity) -> str:
    """Its name without the serial number that would make every member differ."""
    return _SERIAL.sub("", text_at(member, 2))


def _stuff_or_grade(name: str) -> Stuff | None:
    return stuff_in(name) or (Stuff.CONCRETE if grades.concrete_grade(name) else None)


def _is_no_mark(name: str) -> bool:
    folded = grades.fold(name)
    named = re.search(r"(?:beton|mutu|concrete?o?)\W*[kc]\W?\d|\bk-[1-6](?:[05]0|[27]5)\b", folded)
    return bool(named) or any(sign in folded for sign in ("mpa", "fc", "f'c", "psi"))
