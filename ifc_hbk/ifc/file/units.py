"""The file's units, resolved here because ifcopenshell takes a missing one for metres and hangs on a cyclic one."""

import math
from contextlib import suppress
from typing import NamedTuple

from ifcopenshell.util.unit import prefixes

from ifc_hbk.ifc.file.entities import FAULTS, Entity, attribute, every
from ifc_hbk.ifc.file.opening import Opened
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.message import message

_POWERS = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}
_MAX_DEPTH = 8


class Units(NamedTuple):
    length_mm: float
    angle_rad: float
    pressure_pa: float | None


def read_units(opened: Opened) -> Units:
    found: dict[str, float | None] = {}
    with suppress(*FAULTS):
        for unit in every(opened.file, "IfcProject")[0].UnitsInContext.Units:
            found.setdefault(attribute(unit, "UnitType", ""), in_si(unit))
    metres = found.get("LENGTHUNIT")
    if metres is None or not 1e-6 <= metres <= 1e3:
        raise InputError(message("error.no_unit", file=opened.shown_as))
    return Units(metres * 1000, found.get("PLANEANGLEUNIT") or 1.0, found.get("PRESSUREUNIT"))


def in_si(unit: Entity) -> float | None:
    """How many of its SI unit this is, or None if its definition is broken."""
    try:
        factor = _factor(unit, 0)
    except FAULTS:
        return None
    return factor if math.isfinite(factor) and factor > 0 else None


def _factor(unit: Entity, depth: int) -> float:
    if depth > _MAX_DEPTH:
        raise ValueError("a unit is defined by itself")
    if unit.is_a("IfcSIUnit"):
        prefix: float = prefixes[unit.Prefix] if unit.Prefix else 1.0
        return prefix ** _POWERS.get(unit.Name, 1) * (1e-3 if unit.Name == "GRAM" else 1.0)
    if unit.is_a("IfcDerivedUnit"):
        return float(math.prod(_factor(part.Unit, depth + 1) ** part.Exponent for part in unit.Elements))
    measure = unit.ConversionFactor
    return float(measure.ValueComponent.wrappedValue) * _factor(measure.UnitComponent, depth + 1)
