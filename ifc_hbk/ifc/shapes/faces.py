"""Faceted solids as points and triangles. The mesher takes a hundred times as long over them."""

from typing import NamedTuple, TypeAlias

import numpy as np
import shapely

from ifc_hbk.ifc.file.entities import Entity, unreadable
from ifc_hbk.ifc.shapes.transform import point
from ifc_hbk.model.boxes import Floats

Loop: TypeAlias = tuple[int, ...]  # counted from 1, as in IFC

_SHELLS = ("IfcFaceBasedSurfaceModel", "IfcShellBasedSurfaceModel")


class Facets(NamedTuple):
    points: Floats
    faces: tuple[Loop, ...]
    holed: tuple[tuple[Loop, ...], ...] = ()  # faces with more than one loop

    def triangles(self) -> Floats:
        """As (n, 3, 3)."""
        if min(min(loop) for loop in (*self.faces, *(loop for face in self.holed for loop in face))) < 1:
            raise unreadable("unread.malformed")
        found = [self._of_polygon(face) for face in self.holed]
        for size in sorted({len(face) for face in self.faces if len(face) > 2}):
            loops = np.array([face for face in self.faces if len(face) == size])
            corners = self.points[loops - 1]
            edges = np.roll(corners, -1, axis=1) - corners
            turns = np.cross(edges, np.roll(edges, -1, axis=1))
            convex = ((turns * turns.sum(axis=1, keepdims=True)).sum(axis=2) > 0).all(axis=1) | (size == 3)
            found += [corners[convex][:, [0, at, at + 1]] for at in range(1, size - 1)]
            found += [self._of_polygon((tuple(loop),)) for loop in loops[~convex].tolist()]
        return np.concatenate(found)

    def _of_polygon(self, loops: tuple[Loop, ...]) -> Floats:
        rings = [self.points[np.array(loop) - 1] for loop in loops]
        rings.sort(key=lambda ring: -np.ptp(ring, axis=0).sum())
        axes = np.linalg.svd(rings[0] - rings[0].mean(axis=0), full_matrices=False)[2][:2]
        flat = [(ring - rings[0][0]) @ axes.T for ring in rings]
        polygon = shapely.make_valid(shapely.Polygon(flat[0], flat[1:]), method="structure", keep_collapsed=False)
        corners = shapely.get_coordinates(shapely.constrained_delaunay_triangles(polygon)).reshape(-1, 4, 2)[:, :3]
        # Back to the very same points, which neighbouring faces share.
        apart = np.abs(corners[:, :, None] - np.concatenate(flat)).sum(axis=3)
        triangles: Floats = np.concatenate(rings)[apart.argmin(axis=2)]
        return triangles


def facets_of(item: Entity) -> Facets | None:
    """None for a solid that is not made of flat faces."""
    kind = item.is_a()
    if kind == "IfcTriangulatedFaceSet":
        return Facets(_listed(item), item.CoordIndex)
    if kind == "IfcPolygonalFaceSet":
        loops = [(face.get_argument(0), *(face.get_argument(1) if len(face) > 1 else ())) for face in item.Faces]
        return _of_loops(_listed(item), loops)
    if kind == "IfcFacetedBrep":
        return _of_shells((item.get_argument(0),))
    return _of_shells(item.get_argument(0)) if kind in _SHELLS else None


def _listed(item: Entity) -> Floats:
    points, order = np.array(item.get_argument(0).get_argument(0), dtype=float), item.PnIndex
    # The first edition of IFC4 has the normals' indices, as lists, in that place.
    return points[np.array(order) - 1] if order and isinstance(order[0], int) else points


def _of_shells(shells: tuple[Entity, ...]) -> Facets | None:
    places: dict[int, int] = {}
    points, faces = [], []
    for face in (face for shell in shells for face in shell.get_argument(0)):
        loops = []
        for loop in (bound.get_argument(0) for bound in face.get_argument(0)):
            if loop.is_a() == "IfcEdgeLoop":
                return None
            corners = []
            for corner in loop.get_argument(0):
                if (key := corner.id()) not in places:
                    points.append(point(corner))
                    places[key] = len(points)
                corners.append(places[key])
            loops.append(tuple(corners))
        faces.append(tuple(loops))
    return _of_loops(np.array(points, dtype=float), faces)


def _of_loops(points: Floats, faces: list[tuple[Loop, ...]]) -> Facets:
    return Facets(points, tuple(one[0] for one in faces if len(one) == 1), tuple(one for one in faces if len(one) > 1))
