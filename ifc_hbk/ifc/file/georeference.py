"""The model's place on the map."""

import math

from ifc_hbk.ifc.file.datum import stated_conversion
from ifc_hbk.ifc.file.entities import FAULTS, Entity, IfcFile
from ifc_hbk.ifc.file.units import Units, in_si
from ifc_hbk.model.structure import MapConversion


def read_map_conversion(file: IfcFile, units: Units) -> MapConversion | None:
    try:
        values, target = stated_conversion(file)
        unit_mm = _unit_mm(target.get("MapUnit")) or units.length_mm
        shift = [(values[name] or 0.0) * unit_mm for name in ("Eastings", "Northings", "OrthogonalHeight")]
        angle = math.atan2(values.get("XAxisOrdinate") or 0.0, values.get("XAxisAbscissa") or 0.0)
        scale = (values.get("Scale") or 1.0) * unit_mm / units.length_mm
    except FAULTS:
        return None
    # Scale should also convert the units, but exporters often leave it at 1. A true map scale is very near to 1.
    return MapConversion(scale if abs(scale - 1) < 0.01 else 1.0, angle, (shift[0], shift[1], shift[2]))


def _unit_mm(unit: Entity) -> float | None:
    """IFC2X3's property set can only name its unit."""
    metres = in_si(unit) if hasattr(unit, "is_a") else None
    return metres and metres * 1000
