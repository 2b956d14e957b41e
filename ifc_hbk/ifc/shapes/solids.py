"""Solids: extrusions are read analytically, and only the rest is meshed."""

import math
from typing import NamedTuple

import ifcopenshell
import ifcopenshell.geom
import numpy as np

from ifc_hbk.ifc.file.entities import FAULTS, Entity, UnreadableError, attribute, checked, unreadable
from ifc_hbk.ifc.shapes.curves import arc, simplified
from ifc_hbk.ifc.shapes.faces import Facets, facets_of
from ifc_hbk.ifc.shapes.geometry import Geometry
from ifc_hbk.ifc.shapes.mesh_guard import screen
from ifc_hbk.ifc.shapes.transform import Transform, X, Y, Z, axis_placement, direction, dot, scaled
from ifc_hbk.model.basics import Shape
from ifc_hbk.model.boxes import Floats

_POLYGONS = ("IfcArbitraryClosedProfileDef", "IfcArbitraryProfileDefWithVoids", "IfcRectangleProfileDef")
_SQUARE = np.array([(-1, -1, 0), (1, -1, 0), (1, 1, 0), (-1, 1, 0)], dtype=float) / 2


class Prism(NamedTuple):
    """A right prism. `place` maps the unit cube about the origin onto its bounds, with z along the extrusion."""

    place: Transform
    shape: Shape


class Solids:
    def __init__(self, geometry: Geometry) -> None:
        self._geometry = geometry
        self._profiles: dict[int, Prism | None] = {}
        self._meshes: dict[int, Floats] = {}
        self._settings = ifcopenshell.geom.settings()
        # File units, because the mesher ignores the unit when a file holds an IfcProjectLibrary.
        self._settings.set("convert-back-units", True)
        self._settings.set("no-normals", True)
        self._log = ifcopenshell.logger()
        self._log.output_format(self._log.FMT_INMEMORY)

    def prism(self, item: Entity, place: Transform) -> Prism | None:
        """The item as a prism of rectangular or circular section, if it is one."""
        if item.is_a() != "IfcExtrudedAreaSolid":
            return None
        profile, read = item.get_argument(0), item.get_argument
        if not read(3) > 0:
            raise unreadable("unread.degenerate")
        if (key := profile.id()) not in self._profiles:
            self._profiles[key] = self._plain_profile(profile)
        section, sweep = self._profiles[key], scaled(direction(read(2), Z), read(3))
        if section is None or math.hypot(sweep[0], sweep[1]) > 1e-6 * abs(sweep[2]):
            return None
        (x, y, _), centre = section.place
        box = Transform((x, y, sweep), (centre[0], centre[1], sweep[2] / 2))
        return Prism(place @ axis_placement(read(1)) @ box, section.shape)

    def triangles(self, item: Entity, place: Transform) -> Floats:
        """The item's surface in the world, as (n, 3, 3)."""
        if (key := item.id()) not in self._meshes:
            facets = facets_of(item) or self._tapered(item)
            if facets:
                checked(self._geometry.limits, facets.points * self._geometry.units.length_mm)
            self._meshes[key] = facets.triangles() if facets else self._meshed(item)
        return place.apply(self._meshes[key])

    def outline(self, item: Entity, place: Transform) -> Floats:
        """World points whose hull holds the item, or nearly so, found without meshing."""
        for _ in range(self._geometry.limits.boolean_depth):
            if not item.is_a("IfcBooleanResult") or item.Operator == "UNION":
                break
            item = item.FirstOperand
        if item.is_a() == "IfcExtrudedAreaSolid":
            try:
                base = self._profile_points(item.SweptArea)
            except UnreadableError:
                return self.triangles(item, place).reshape(-1, 3)
            top = base + scaled(direction(item.ExtrudedDirection, Z), item.Depth)
            return (place @ axis_placement(item.Position)).apply(np.concatenate([base, top]))
        if item.is_a("IfcSweptDiskSolid"):
            return place.apply(self._geometry.curves.points(item.Directrix))
        facets = facets_of(item)
        return place.apply(facets.points) if facets else self.triangles(item, place).reshape(-1, 3)

    def rings(self, profile: Entity) -> list[Floats]:
        """A polygon's outline and then its voids, or nothing for a profile that only the mesher can read."""
        if profile.is_a() not in _POLYGONS:
            return []
        try:
            voids = attribute(profile, "InnerCurves", ())
            return [self._profile_points(profile), *map(self._geometry.curves.points, voids)]
        except FAULTS:
            return []

    def _tapered(self, item: Entity) -> Facets | None:
        """Built here, since the mesher prints pages of its own about such a solid."""
        if item.is_a() != "IfcExtrudedAreaSolidTapered":
            return None
        ends = [self.rings(profile) for profile in (item.SweptArea, item.EndSweptArea)]
        if [len(rings) for rings in ends] != [1, 1] or len(ends[0][0]) != len(ends[1][0]):
            return None
        base, top = (ring[:-1] if np.allclose(ring[0], ring[-1]) else ring for (ring,) in ends)
        points = np.concatenate([base, top + scaled(direction(item.ExtrudedDirection, Z), item.Depth)])
        lower, upper = (tuple(range(first, first + len(base))) for first in (1, 1 + len(base)))
        sides = ((lower[at - 1], lower[at], upper[at], upper[at - 1]) for at in range(len(base)))
        return Facets(axis_placement(item.Position).apply(points), (lower, upper, *sides))

    def _meshed(self, item: Entity) -> Floats:
        screen(item, self._geometry)
        try:
            mesh = ifcopenshell.geom.create_shape(self._settings, item, logger=self._log)
        except RuntimeError:
            raise unreadable("unread.no_solid", entity=item.is_a()) from None
        finally:
            self._log.clear()
        if not mesh.faces:
            raise unreadable("unread.degenerate")
        triangles: Floats = np.reshape(mesh.verts, (-1, 3))[np.reshape(mesh.faces, (-1, 3))]
        return triangles

    def _profile_points(self, profile: Entity) -> Floats:
        if profile.is_a("IfcArbitraryClosedProfileDef"):
            return self._geometry.curves.points(profile.OuterCurve)
        if profile.is_a("IfcCircleProfileDef"):
            radii = scaled(X, profile.Radius), scaled(Y, profile.Radius)
            return axis_placement(profile.Position).apply(arc((0.0, 0.0, 0.0), *radii, 0.0, math.tau))
        if profile.is_a("IfcRectangleProfileDef"):
            size = (profile.XDim, profile.YDim, 0.0)
        elif profile.is_a("IfcParameterizedProfileDef"):
            sizes = [value for value in profile if isinstance(value, float)]
            size = (side := max(sizes), side, 0.0)
        else:
            raise unreadable("unread.unsupported", entity=profile.is_a())
        return axis_placement(profile.Position).apply(_SQUARE * size)

    def _plain_profile(self, profile: Entity) -> Prism | None:
        kind, read = profile.is_a(), profile.get_argument
        if kind in ("IfcRectangleProfileDef", "IfcRoundedRectangleProfileDef"):
            return Prism(axis_placement(read(2)) @ _stretch(read(3), read(4)), Shape.RECTANGLE)
        if kind == "IfcCircleProfileDef":
            return Prism(axis_placement(read(2)) @ _stretch(2 * read(3), 2 * read(3)), Shape.CIRCLE)
        if kind != "IfcArbitraryClosedProfileDef":
            return None
        try:
            ring = self._geometry.curves.points(read(2))
        except FAULTS:
            return None  # the mesher knows more kinds of curve
        return _rectangle(simplified(np.concatenate([ring, ring[:1]]), 1e-3 / self._geometry.units.length_mm))


def _stretch(x: float, y: float) -> Transform:
    if not (x > 0 and y > 0):
        raise unreadable("unread.degenerate")
    return Transform(((x, 0.0, 0.0), (0.0, y, 0.0), Z))


def _rectangle(ring: Floats) -> Prism | None:
    if len(ring) != 5:
        return None
    first, second, third, _ = (tuple(side) for side in np.diff(ring, axis=0).tolist())
    lengths = math.hypot(*first), math.hypot(*second)
    square = abs(dot(first, second)) < 1e-5 * lengths[0] * lengths[1]
    if not square or math.dist(first, scaled(third, -1.0)) > 1e-5 * lengths[0]:
        return None
    return Prism(Transform((first, second, Z), tuple(ring[:4].mean(axis=0).tolist())), Shape.RECTANGLE)
