"""A Building as an IFC4 file, in any of the ways that an exporter might write it."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from pathlib import Path
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from sample_models.building import BarSet, Building, Material, Member, Point, Slab
from sample_models.step import Raw, Step, typed
from sample_models.tubes import tube

_UNIT_MM = {"mm": 1.0, "m": 1000.0, "ft": 304.8}
_CLASSES = {"beam": ("IfcBeam", ".BEAM."), "column": ("IfcColumn", ".COLUMN."), "wall": ("IfcWall", ".SHEAR.")}
_ELEMENT, _AREA = Raw(".ELEMENT."), Raw(".AREA.")
_BODIES = {"swept": "AdvancedSweptSolid", "triangles": "Tessellation", "polygons": "Tessellation", "brep": "Brep"}
_DERIVED = Raw("*")


@dataclass(frozen=True)
class Export:
    unit: Literal["mm", "m", "ft"] = "mm"
    angle_deg: float = 0.0
    origin: Point = (0.0, 0.0, 0.0)  # mm
    mapped: bool = True  # an element for each set of bars; else one for each bar
    shared: bool = True  # equal mapped items are written once, as in a file that was optimised
    bar_properties: bool = False  # a type and two property sets for each bar, as Revit writes
    bends: Literal["arcs", "sharp", "fillets"] = "arcs"
    bar_body: Literal["swept", "triangles", "polygons", "brep"] = "swept"
    seed: str = ""  # another seed gives other GlobalIds


def write_ifc(building: Building, path: Path, export: Export | None = None) -> Path:
    path.write_text(ifc_text(building, export or Export()), encoding="ascii", newline="\n")
    return path


def ifc_text(building: Building, export: Export) -> str:
    header = [
        "ISO-10303-21;",
        "HEADER;",
        "FILE_DESCRIPTION(('ViewDefinition [DesignTransferView]'),'2;1');",
        "FILE_NAME('model.ifc','2026-01-01T00:00:00',(''),(''),'','ifc-hbk samples','');",
        "FILE_SCHEMA(('IFC4'));",
        "ENDSEC;",
        "DATA;",
    ]
    return "\n".join([*header, *_Writer(building, export).step.lines, "ENDSEC;", "END-ISO-10303-21;", ""])


class _Writer:
    def __init__(self, building: Building, export: Export) -> None:
        self.step = step = Step(f"{building.name}/{export.seed}")
        self._building, self._export, self._unit = building, export, _UNIT_MM[export.unit]
        self._contained: defaultdict[str, list[Raw]] = defaultdict(list)
        self._made_of: defaultdict[str, list[Raw]] = defaultdict(list)
        self._typed: defaultdict[tuple[str, str], list[Raw]] = defaultdict(list)
        self._maps: dict[tuple[object, ...], Raw] = {}
        self._bar_types: defaultdict[float, list[Raw]] = defaultdict(list)

        model = step.new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self._axes(), None)
        self._body, self._footprint = (
            step.new("IfcGeometricRepresentationSubContext", name, "Model", *[_DERIVED] * 4, model, None, view, None)
            for name, view in (("Body", Raw(".MODEL_VIEW.")), ("FootPrint", Raw(".PLAN_VIEW.")))
        )
        project = step.rooted("IfcProject", building.name, None, None, None, [model], self._units())
        turn = math.radians(export.angle_deg)
        heading = (math.cos(turn), math.sin(turn), 0.0)
        on_site = step.new("IfcLocalPlacement", None, self._axes(export.origin, (0.0, 0.0, 1.0), heading))
        site = step.rooted("IfcSite", "Site", None, on_site, None, None, _ELEMENT, *[None] * 5)
        self._datum = step.new("IfcLocalPlacement", on_site, self._axes())
        house = step.rooted("IfcBuilding", building.name, None, self._datum, None, None, _ELEMENT, *[None] * 3)
        storeys = {
            name: step.rooted(
                "IfcBuildingStorey", name, None, self._at((0, 0, z)), None, None, _ELEMENT, z / self._unit
            )
            for name, z in building.storeys
        }
        for whole, parts in ((project, [site]), (site, [house]), (house, list(storeys.values()))):
            step.rooted("IfcRelAggregates", None, whole, parts)

        if building.grid_x and building.grid_y:
            self._grid()
        for member in building.members:
            self._member(member)
        for slab in building.slabs:
            self._slab(slab)
        for bars in building.bars:
            self._bars(bars)
        for name, elements in self._contained.items():
            step.rooted("IfcRelContainedInSpatialStructure", None, elements, storeys[name])
        for (kind, mark), elements in self._typed.items():
            name, predefined = _CLASSES[kind]
            step.rooted(
                "IfcRelDefinesByType", None, elements, step.rooted(f"{name}Type", mark, *[None] * 5, Raw(predefined))
            )
        for diameter, elements in self._bar_types.items():
            self._describe(diameter, elements)
        for key, elements in self._made_of.items():
            step.rooted("IfcRelAssociatesMaterial", None, elements, self._material(building.materials[key]))

    def _units(self) -> Raw:
        def si(kind: str, prefix: str | None, name: str) -> Raw:
            return self.step.new(
                "IfcSIUnit", _DERIVED, Raw(f".{kind}."), prefix and Raw(f".{prefix}."), Raw(f".{name}.")
            )

        length = si("LENGTHUNIT", "MILLI" if self._export.unit == "mm" else None, "METRE")
        if self._export.unit == "ft":
            foot = self.step.new("IfcMeasureWithUnit", typed("IfcLengthMeasure", 0.3048), length)
            exponents = self.step.new("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
            length = self.step.new("IfcConversionBasedUnit", exponents, Raw(".LENGTHUNIT."), "FOOT", foot)
        units = [length, si("PLANEANGLEUNIT", None, "RADIAN"), si("PRESSUREUNIT", "MEGA", "PASCAL")]
        return self.step.new("IfcUnitAssignment", units)

    def _material(self, material: Material) -> Raw:
        entity = self.step.new("IfcMaterial", material.name, None, None)
        for group, name, mpa in (
            ("Pset_MaterialConcrete", "CompressiveStrength", material.fc),
            ("Pset_MaterialSteel", "YieldStress", material.fy),
        ):
            if mpa:
                value = self.step.new(
                    "IfcPropertySingleValue", name, None, typed("IfcPressureMeasure", float(mpa)), None
                )
                self.step.new("IfcMaterialProperties", group, None, [value], entity)
        return entity

    def _grid(self) -> None:
        xs, ys = self._building.grid_x, self._building.grid_y
        x0, x1, y0, y1 = (
            min(xs.values()) - 1500,
            max(xs.values()) + 1500,
            min(ys.values()) - 1500,
            max(ys.values()) + 1500,
        )
        lines = [
            {tag: self._polyline([(x, y0), (x, y1)]) for tag, x in xs.items()},
            {tag: self._polyline([(x0, y), (x1, y)]) for tag, y in ys.items()},
        ]
        u, v = ([self.step.new("IfcGridAxis", tag, line, True) for tag, line in family.items()] for family in lines)
        curves = self.step.new("IfcGeometricCurveSet", [line for family in lines for line in family.values()])
        drawn = self.step.new("IfcShapeRepresentation", self._footprint, "FootPrint", "GeometricCurveSet", [curves])
        shape = self.step.new("IfcProductDefinitionShape", None, None, [drawn])
        grid = self.step.rooted("IfcGrid", "Grid", None, self._at((0, 0, 0)), shape, u, v, None, None)
        self._contained[self._building.storeys[0][0]].append(grid)

    def _member(self, member: Member) -> None:
        along = np.subtract(member.end, member.start, dtype=float)
        length = float(np.linalg.norm(along))
        turn = math.radians(member.angle_deg)
        across = (
            np.array([math.cos(turn), math.sin(turn), 0.0]) if member.kind == "column" else np.cross((0, 0, 1), along)
        )
        if member.circular:
            profile = self.step.shared("IfcCircleProfileDef", _AREA, None, None, member.width / 2 / self._unit)
        else:
            profile = self.step.shared(
                "IfcRectangleProfileDef", _AREA, None, None, *self._scaled((member.width, member.depth))
            )
        place = self._at(member.start, (along / length).tolist(), (across / np.linalg.norm(across)).tolist())
        kind, predefined = _CLASSES[member.kind]
        shape = self._extrusion(profile, length)
        element = self.step.rooted(kind, member.name or member.mark, None, place, shape, None, Raw(predefined))
        self._typed[member.kind, member.mark].append(element)
        self._file(element, member.start[2], member.material)

    def _slab(self, slab: Slab) -> None:
        outline = self._polyline([*slab.outline, slab.outline[0]])
        shape = self._extrusion(self.step.shared("IfcArbitraryClosedProfileDef", _AREA, None, outline), slab.thickness)
        place = self._at((0, 0, slab.top - slab.thickness))
        self._file(self.step.rooted("IfcSlab", "Pelat", None, place, shape, None, Raw(".FLOOR.")), slab.top, "concrete")

    def _bars(self, bars: BarSet) -> None:
        first = np.array(bars.corners[0], dtype=float)
        if self._export.mapped:
            corners = (np.array(bars.corners) - first).round(6)
            if (key := (corners.tobytes(), bars.diameter, bars.radius)) not in self._maps:
                drawn = self._representation(_BODIES[self._export.bar_body], [self._solid(bars, corners)])
                self._maps[key] = self.step.new("IfcRepresentationMap", self._axes(), drawn)
            items = [self._copy(self._maps[key], shift) for shift in bars.shifts]
            elements = [(self._at(bars.corners[0]), self._representation("MappedRepresentation", items))]
        else:
            solids = (self._solid(bars, np.array(bars.corners), shift) for shift in bars.shifts)
            elements = [
                (self._at((0, 0, 0)), self._representation(_BODIES[self._export.bar_body], [solid])) for solid in solids
            ]
        for place, drawn in elements:
            shape = self.step.new("IfcProductDefinitionShape", None, None, [drawn])
            size = bars.diameter / self._unit
            element = self.step.rooted(
                "IfcReinforcingBar", bars.name, None, place, shape, None, None, size, *[None] * 4
            )
            self._file(element, bars.corners[0][2], bars.material)
            if self._export.bar_properties:
                self._bar_types[bars.diameter].append(element)

    def _copy(self, source: Raw, shift: Point) -> Raw:
        if self._export.shared:
            move = self.step.shared("IfcCartesianTransformationOperator3D", None, None, self._point(shift), None, None)
            return self.step.shared("IfcMappedItem", source, move)
        point = self.step.new("IfcCartesianPoint", self._scaled(shift))
        move = self.step.add(f"IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,{point},$,$)")
        return self.step.add(f"IFCMAPPEDITEM({source},{move})")

    def _describe(self, diameter: float, bars: list[Raw]) -> None:
        step, name = self.step, f"D{diameter:g}"
        kind = step.rooted("IfcReinforcingBarType", name, *[None] * 5, Raw(".NOTDEFINED."), *[None] * 6)
        step.rooted("IfcRelDefinesByType", None, bars, kind)
        reference, size = (
            step.new("IfcPropertySingleValue", key, None, value, None)
            for key, value in (
                ("Reference", typed("IfcIdentifier", name)),
                ("NominalDiameter", typed("IfcPositiveLengthMeasure", float(diameter))),
            )
        )
        for bar in bars:
            length = step.add("IFCPROPERTYSINGLEVALUE('BarLength',$,IFCPOSITIVELENGTHMEASURE(1.),$)")
            for group, values in (
                ("Pset_EnvironmentalImpactIndicators", [reference]),
                ("Pset_ReinforcingBarCommon", [reference, size, length]),
            ):
                step.rooted("IfcRelDefinesByProperties", None, [bar], step.rooted("IfcPropertySet", group, values))

    def _solid(self, bars: BarSet, corners: NDArray[np.float64], shift: Point = (0.0, 0.0, 0.0)) -> Raw:
        if self._export.bar_body != "swept":
            return self._faceted(*tube((corners + shift).tolist(), bars.radius, bars.diameter))
        radius, bent = bars.diameter / 2 / self._unit, bool(bars.radius) and len(corners) > 2
        if bent and self._export.bends == "fillets":
            path, fillet = self._polyline(corners + shift), bars.radius / self._unit
            return self.step.new("IfcSweptDiskSolidPolygonal", path, radius, None, None, None, fillet)
        segments = None
        if bent and self._export.bends == "arcs":
            corners, segments = _bent(tuple(map(tuple, corners.tolist())), bars.radius)
        points = self.step.new("IfcCartesianPointList3D", [self._scaled(at) for at in (corners + shift).tolist()])
        curve = self.step.new("IfcIndexedPolyCurve", points, segments, None)
        return self.step.new("IfcSweptDiskSolid", curve, radius, None, None, None)

    def _faceted(self, points: list[list[float]], faces: list[list[int]]) -> Raw:
        new = self.step.new
        if self._export.bar_body == "brep":
            corners = [self._point(point) for point in points]
            loops = (new("IfcPolyLoop", [corners[at - 1] for at in face]) for face in faces)
            shell = new("IfcClosedShell", [new("IfcFace", [new("IfcFaceOuterBound", loop, True)]) for loop in loops])
            return new("IfcFacetedBrep", shell)
        listed = new("IfcCartesianPointList3D", [self._scaled(point) for point in points])
        if self._export.bar_body == "polygons":
            return new(
                "IfcPolygonalFaceSet", listed, True, [new("IfcIndexedPolygonalFace", face) for face in faces], None
            )
        fans = [(face[0], *pair) for face in faces for pair in pairwise(face[1:])]
        return new("IfcTriangulatedFaceSet", listed, None, True, fans, None)

    def _extrusion(self, profile: Raw, length: float) -> Raw:
        up = self.step.shared("IfcDirection", (0.0, 0.0, 1.0))
        solid = self.step.new("IfcExtrudedAreaSolid", profile, self._axes(), up, length / self._unit)
        return self.step.new("IfcProductDefinitionShape", None, None, [self._representation("SweptSolid", [solid])])

    def _representation(self, kind: str, items: list[Raw]) -> Raw:
        return self.step.new("IfcShapeRepresentation", self._body, "Body", kind, items)

    def _file(self, element: Raw, level: float, material: str | None) -> None:
        self._contained[min(self._building.storeys, key=lambda storey: abs(storey[1] - level))[0]].append(element)
        if material:
            self._made_of[material].append(element)

    def _at(self, origin: Iterable[float], z: Iterable[float] | None = None, x: Iterable[float] | None = None) -> Raw:
        return self.step.new("IfcLocalPlacement", self._datum, self._axes(origin, z, x))

    def _axes(
        self, origin: Iterable[float] = (0, 0, 0), z: Iterable[float] | None = None, x: Iterable[float] | None = None
    ) -> Raw:
        directions = (None if way is None else self.step.shared("IfcDirection", tuple(way)) for way in (z, x))
        return self.step.shared("IfcAxis2Placement3D", self._point(origin), *directions)

    def _polyline(self, points: Iterable[Iterable[float]]) -> Raw:
        return self.step.new("IfcPolyline", [self._point(point) for point in points])

    def _point(self, coordinates: Iterable[float]) -> Raw:
        return self.step.shared("IfcCartesianPoint", self._scaled(coordinates))

    def _scaled(self, lengths: Iterable[float]) -> list[float]:
        return [round(float(length), 4) / self._unit for length in lengths]


@lru_cache(maxsize=1)  # the bars of a set follow each other
def _bent(corners: tuple[Point, ...], radius: float) -> tuple[NDArray[np.float64], list[Raw]]:
    """Each corner as the start, the middle and the end of an arc; and the segments through those points."""
    points = np.array(corners)
    bent = [points[0]]
    for before, corner, after in zip(points, points[1:], points[2:], strict=False):
        back, on = ((end - corner) / np.linalg.norm(end - corner) for end in (before, after))
        half = math.acos(float(back @ on)) / 2
        inwards = (back + on) / np.linalg.norm(back + on) * radius * (1 / math.sin(half) - 1)
        bent += [corner + back * radius / math.tan(half), corner + inwards, corner + on * radius / math.tan(half)]
    segments = [typed("IfcLineIndex", (1, 2))]
    for at in range(2, len(bent), 3):
        segments += [typed("IfcArcIndex", (at, at + 1, at + 2)), typed("IfcLineIndex", (at + 2, at + 3))]
    return np.array([*bent, points[-1]]), segments
