"""Taking down what a file says of the materials of its members and bars. `makeup` alone interprets it."""

import re
from collections.abc import Callable, Iterator

from ifc_hbk.ifc.file.entities import Entity, attribute, text, text_at
from ifc_hbk.ifc.file.properties import Properties, assembly_of, parts_of
from ifc_hbk.ifc.makeup import Makeup, Material, Statement, Steel, makeup_of, method_in, named_steel, steel_of, stuff_of
from ifc_hbk.notation.materials import Stuff

_SERIAL = re.compile(r"[:#]\s*\d+(?=\s*(?::|$))")
# The attribute by which each kind of material definition holds its parts.
_SETS = ("ForProfileSet", "ForLayerSet")
_PARTS = (*_SETS, "MaterialProfiles", "MaterialLayers", "MaterialConstituents", "Materials", "Material")


class Materials:
    def __init__(self, properties: Properties, unit_mm: float) -> None:
        self._properties, self._unit_mm = properties, unit_mm
        self._definitions: dict[int, tuple[Material, ...]] = {}
        self._bar_types: dict[int, tuple[object, object]] = {}
        self.implausible: set[str] = set()  # strengths that were stated but cannot be right

    def makeup(self, member: Entity) -> Makeup:
        """What its material says; failing that, its properties and the name of its type."""
        parts = [] if self._properties.material_of(member) else parts_of(member)
        made = [self._makeup(part) for part in parts if self._properties.material_of(part)] or [self._makeup(member)]
        return next((makeup for makeup in made if makeup.stuff is Stuff.CONCRETE), made[0])

    def may_be_concrete(self, element: Entity, named: Callable[[], bool]) -> bool:
        """A quick test, for the many elements that are plainly not. Without a material, it must be `named` so."""
        materials = self._materials(self._properties.material_of(element))
        return any(stuff_of(one, set()) is Stuff.CONCRETE for one in materials) if materials else named()

    def steel(self, bar: Entity, name: str) -> Steel:
        read, kind = bar.get_argument, self._properties.type_of(bar)
        # SteelGrade, NominalDiameter and BarSurface, which a proxy lacks
        grade, size, surface = (read(8), read(9), read(13)) if bar.is_a() == "IfcReinforcingBar" else (None,) * 3
        if (key := kind.id() if kind else 0) not in self._bar_types:
            self._bar_types[key] = attribute(kind, "NominalDiameter"), attribute(kind, "BarSurface")
        usual_size, usual_surface = self._bar_types[key]
        surface, sizes = surface or usual_surface, (size, usual_size)
        steel, implausible = steel_of(self._statement(bar), text(grade), surface, sizes, self._unit_mm)
        self.implausible |= implausible
        return named_steel(steel, _SERIAL.sub("", name))

    def concrete_layers(self, slab: Entity) -> float | None:
        """The thickness of its concrete, in the file's unit, if its material has layers."""
        definition = self._properties.material_of(slab)
        layers = attribute(attribute(definition, "ForLayerSet", definition), "MaterialLayers") or ()
        made = [(layer.LayerThickness, one) for layer in layers for one in self._materials(layer.Material)]
        return sum(size for size, one in made if stuff_of(one, self.implausible) is Stuff.CONCRETE) or None

    def _makeup(self, member: Entity) -> Makeup:
        assembly, profiles = assembly_of(member), profiles_in(self._properties.material_of(member))
        whole = method_in([*self._properties.of(assembly).values()]) or text_at(assembly, 2) if assembly else ""
        name = _SERIAL.sub("", text_at(member, 2))
        makeup, implausible = makeup_of(self._statement(member), name, whole, bool(profiles))
        self.implausible |= implausible
        return makeup

    def _statement(self, element: Entity) -> Statement:
        kind = self._properties.type_of(element)
        names = text_at(kind, 2) if kind else "", _SERIAL.sub("", text_at(element, 4))
        materials = self._materials(self._properties.material_of(element))
        return Statement(names, tuple(self._properties.of(element).values()), materials)

    def _materials(self, definition: Entity | None) -> tuple[Material, ...]:
        if (key := 0 if definition is None else definition.id()) not in self._definitions:
            own = self._properties.own
            self._definitions[key] = tuple(Material(_names(m), (*own(m).values(),)) for m in materials_in(definition))
        return self._definitions[key]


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


def _names(material: Entity) -> tuple[str, ...]:
    return tuple(filter(None, (text(attribute(material, field)) for field in ("Name", "Category", "Description"))))
