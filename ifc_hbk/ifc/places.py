"""Storeys and grids: what joints are labelled by."""

import math
from contextlib import suppress

from ifc_hbk.ifc.file.context import Reading
from ifc_hbk.ifc.file.entities import FAULTS, Entity, checked, every, over, text
from ifc_hbk.model.loads import Transform
from ifc_hbk.model.structure import Grid, GridLine, Storey


def read_storeys(reading: Reading) -> list[Storey]:
    storeys = []
    for storey in every(reading.file, "IfcBuildingStorey"):
        try:
            if not abs(level := _level_mm(reading, storey)) < reading.limits.coordinate_mm:
                raise over(reading.limits, "coordinate_mm")
            storeys.append(Storey(text(storey.Name) or text(storey.LongName) or f"{level / 1000:+.2f}", level))
        except FAULTS:
            reading.spoilt(storey)
    return storeys


def read_grids(reading: Reading) -> list[Grid]:
    grids, geometry = [], reading.geometry
    for grid in every(reading.file, "IfcGrid"):
        with suppress(*FAULTS):  # a label then falls back on the column's name
            place = geometry.placement(grid)
            families = enumerate((grid.UAxes, grid.VAxes, grid.WAxes))
            tagged = [(text(axis.AxisTag), family, axis.AxisCurve) for family, axes in families for axis in axes or ()]
            drawn = ((tag, family, place.apply(geometry.curves.points(curve))) for tag, family, curve in tagged if tag)
            lines = tuple(GridLine(tag, family, checked(reading.limits, xyz)[:, :2]) for tag, family, xyz in drawn)
            if lines and all(len(line.points) > 1 for line in lines):
                grids.append(Grid(place.origin[2], lines))
    return grids


def read_placement(reading: Reading) -> Transform | None:
    """The building's. An analysis is often modelled in its coordinates."""
    for building in every(reading.file, "IfcBuilding"):
        with suppress(*FAULTS):  # the analysis is then fitted without this hint
            (x_axis, _, _), origin = reading.geometry.placement(building)
            if all(abs(value) < reading.limits.coordinate_mm for value in (*x_axis, *origin)):
                return Transform(math.degrees(math.atan2(x_axis[1], x_axis[0])), origin)
    return None


def _level_mm(reading: Reading, storey: Entity) -> float:
    """`Elevation` above the building comes first: some exporters place every storey at zero."""
    if storey.Elevation is None:
        return reading.geometry.placement(storey).origin[2]
    parents = [relation.RelatingObject for relation in storey.Decomposes]
    buildings = [parent for parent in parents if parent and parent.is_a("IfcBuilding")]
    buildings = buildings or every(reading.file, "IfcBuilding")
    datum = reading.geometry.placement(buildings[0]).origin[2] if buildings else 0.0
    return float(datum + storey.Elevation * reading.units.length_mm)
