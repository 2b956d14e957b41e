"""Writing bars as an IFC4 file that lies over a model. Each shape is written once, and mapped where it stands."""

import math
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from ifc_hbk.ifc.file.entities import Entity
from ifc_hbk.ifc.overlay import Heading, Look, Overlay, PropertySet
from ifc_hbk.model.basics import Point, Strength, Trait, bar_area_mm2
from ifc_hbk.model.datum import Datum, Place
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.rods import Rod, towards
from ifc_hbk.model.structure import Storey

_SHORTEST_MM = 0.05


class Grade(NamedTuple):
    name: str
    fy: Strength | None
    traits: Trait


class BarSet(NamedTuple):
    """Bars of one shape, each at an offset in the axes of `place`."""

    key: str  # decides its GlobalId
    name: str
    mark: str
    is_main: bool
    rod: Rod
    offsets: tuple[Point, ...]
    place: Place
    storey: Storey | None
    grade: Grade
    look: Look
    properties: PropertySet


def reinforcing_file(heading: Heading, datum: Datum, sets: Iterable[BarSet]) -> bytes:
    writer = _Writer(heading, datum._replace(schema="IFC4"))
    return writer.finish([(one, writer.product(one)) for one in sets])


class _Writer(Overlay):
    def __init__(self, heading: Heading, datum: Datum) -> None:
        super().__init__(heading, datum)
        self._maps: dict[tuple[Rod, Look], Entity] = {}
        self._items: dict[tuple[int, Point], Entity] = {}
        self._sets: dict[tuple[Rod, Look, tuple[Point, ...]], list[Entity]] = {}
        self._layers: defaultdict[Look, list[Entity]] = defaultdict(list)
        self._moves: dict[Point, Entity] = {}
        self._places: dict[tuple[Place, Storey | None], Entity] = {}

    def product(self, bars: BarSet) -> Entity:
        new, rod = self._new, bars.rod
        if (items := self._sets.get(alike := (rod, bars.look, bars.offsets))) is None:
            shape, start = self._map(rod, bars.look), rod.corners[0]
            items = self._sets[alike] = [self._item(shape, _rounded(towards(at, start, 1.0))) for at in bars.offsets]
        body = new("IfcShapeRepresentation", self._body, "Body", "MappedRepresentation", items)
        self._layers[bars.look].append(body)
        if (key := (bars.place, bars.storey)) not in self._places:
            self._places[key] = self._placement(*key)
        diameter, length = self._lengths((rod.db_mm, round(rod.length_mm, 1)))
        return self._rooted(
            "IfcReinforcingBar",
            bars.key,
            bars.name,
            ObjectPlacement=new("IfcLocalPlacement", self._places[key], self._unmoved),
            Representation=new("IfcProductDefinitionShape", None, None, (body,)),
            Tag=bars.mark,
            SteelGrade=bars.grade.name if bars.grade.fy else None,
            NominalDiameter=diameter,
            CrossSectionArea=round(bar_area_mm2(rod.db_mm) / 1e6, 9),
            BarLength=length,
            PredefinedType="MAIN" if bars.is_main else "LIGATURE",
            BarSurface="PLAIN"
            if Trait.PLAIN in bars.grade.traits
            else None
            if bars.grade.traits & Trait.NOT_DEFORMED
            else "TEXTURED",
        )

    def finish(self, made: list[tuple[BarSet, Entity]]) -> bytes:
        for grade, products in grouped(
            ((bars.grade.name, bars.grade.fy), product) for bars, product in made if bars.grade.fy
        ).items():
            name, fy = grade
            material = self._new("IfcMaterial", name, None, "steel")
            stress = self._new(
                "IfcPropertySingleValue", "YieldStress", None, self._new("IfcPressureMeasure", fy.mpa * 1e6)
            )
            self._new("IfcMaterialProperties", "Pset_MaterialSteel", None, (stress,), material)
            self._rooted("IfcRelAssociatesMaterial", products[0].GlobalId, None, None, products, material)
        for look, bodies in self._layers.items():
            self._new("IfcPresentationLayerAssignment", look.name, None, bodies)
        for group, products in grouped((bars.properties, product) for bars, product in made).items():
            self._define(products, group.name, group.properties)
        return self._finished((bars.storey, product) for bars, product in made)

    def _item(self, shape: Entity, at: Point) -> Entity:
        if (key := (shape.id(), at)) not in self._items:
            if at not in self._moves:
                origin = self._new("IfcCartesianPoint", self._lengths(at))
                self._moves[at] = self._new("IfcCartesianTransformationOperator3D", None, None, origin)
            self._items[key] = self._new("IfcMappedItem", shape, self._moves[at])
        return self._items[key]

    def _map(self, placed: Rod, look: Look) -> Entity:
        rod = placed.moved(lambda point: _rounded(towards(point, placed.corners[0], -1.0)))
        if (rod, look) not in self._maps:
            new = self._new
            solid = new("IfcSweptDiskSolid", self._curve(rod), self._lengths([rod.db_mm / 2])[0])
            new("IfcStyledItem", solid, (self._style(look),))
            body = new("IfcShapeRepresentation", self._body, "Body", "AdvancedSweptSolid", (solid,))
            self._maps[rod, look] = new("IfcRepresentationMap", self._unmoved, body)
        return self._maps[rod, look]

    def _curve(self, rod: Rod) -> Entity:
        new, points, segments = self._new, [rod.corners[0]], []

        def line_to(point: Point) -> None:
            if math.dist(points[-1], point) > _SHORTEST_MM:
                points.append(point)
                segments.append(new("IfcLineIndex", (len(points) - 1, len(points))))

        for bend in rod.bends:
            # An arc that is all but straight has no centre that a viewer could find.
            if bend.radius_mm * (1 - math.cos(bend.angle / 2)) < _SHORTEST_MM:
                line_to(bend.at(0.5))
                continue
            line_to(bend.start)
            points += bend.at(0.5), bend.end
            segments.append(new("IfcArcIndex", tuple(range(len(points) - 2, len(points) + 1))))
        line_to(rod.corners[-1])
        return new(
            "IfcIndexedPolyCurve", new("IfcCartesianPointList3D", [*map(self._lengths, points)]), segments, False
        )


def _rounded(point: Point) -> Point:
    return round(point[0], 2) + 0.0, round(point[1], 2) + 0.0, round(point[2], 2) + 0.0
