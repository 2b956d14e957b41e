"""The floors, and which support each part of them goes to: the nearest, as with lines at 45° from the corners."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifc_hbk.model.blocks import Block
from ifc_hbk.model.boxes import Floats, Indices
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.memo import memo
from ifc_hbk.model.structure import Slab

# Slabs whose tops are this near are one floor, as a toilet's is with the rooms'.
_STEP_MM = 300.0
_FLAT = 0.01
# Gaps as narrow as this, between a beam and its column or its slab, are no openings.
_GAP_MM = 60.0
# An opening may hold a stair, or a slab that is not modelled, of so much concrete.
OPENING_MM = 200.0


class Floor(NamedTuple):
    plates: tuple[Block, ...]

    def levels(self, xy: Floats) -> tuple[Floats, Floats]:
        """Its lowest soffit and its highest top, at each of these places."""
        first = self.plates[0]
        rise = first.top_at(*xy.T) - first.top_at(*first.centre[:2]) if _slopes(first) else np.zeros(len(xy))
        tops = [one.top_at(*(first if _slopes(first) else one).centre[:2]) for one in self.plates]
        return rise + min(top - one.thickness_mm for top, one in zip(tops, self.plates, strict=True)), rise + max(tops)


class Parts(NamedTuple):
    """The floor between its beams, cut up among the supports. The arrays have a row for each part."""

    outlines: tuple[BaseGeometry, ...]  # of each wing that has its slabs, openings and all
    loose: tuple[BaseGeometry, ...]  # slabs that touch no member
    support: Indices
    plan: np.ndarray[tuple[int], np.dtype[np.object_]]
    area_mm2: Floats
    sure_mm: Floats  # the thickness of concrete that is modelled there
    most_mm: Floats
    is_floor: Floats  # 0 for a slab that lies on another, and else 1


def floors_of(slabs: Sequence[Slab]) -> list[Floor]:
    """From the top down."""
    plates = [plate for slab in slabs for plate in slab.plates]
    floors: list[list[Block]] = []
    for own in grouped((_slopes(plate), plate) for plate in plates).values():
        x, y, _ = own[0].centre
        tops = [(plate.top_at(*((x, y) if _slopes(plate) else plate.centre[:2])), plate) for plate in own]
        last = np.inf
        for top, plate in sorted(tops, key=lambda pair: -pair[0]):
            if last - top > _STEP_MM + 0.5:
                floors.append([])
                last = top
            floors[-1].append(plate)
    return sorted(map(Floor, map(tuple, floors)), key=lambda floor: -max(one.centre[2] for one in floor.plates))


@memo(64)
def parts_of(
    slabs: tuple[tuple[BaseGeometry, float], ...], members: tuple[BaseGeometry, ...], supports: bytes
) -> Parts:
    """Slabs are outlines with their thicknesses, and supports are (x, y). Equal floors share the work."""
    xy, solid = np.frombuffer(supports).reshape(-1, 2), shapely.union_all(members)
    regions = shapely.get_parts(shapely.union_all([plan for plan, _ in slabs]))
    loose = tuple(one for one in regions if not one.dwithin(solid, 2 * _GAP_MM))
    layers: list[tuple[BaseGeometry, float, float, float]] = []
    covered, left_out = shapely.union_all([]), shapely.union_all([solid, *loose])
    for thickness, alike in sorted(grouped((round(one), plan) for plan, one in slabs).items(), reverse=True):
        own = shapely.union_all(alike).difference(left_out)
        layers += [(own.difference(covered), thickness, thickness, 1.0), (own.intersection(covered), 0, thickness, 0.0)]
        covered = covered.union(own)
    outlines = tuple(_outlines(covered, solid))
    openings = shapely.union_all(outlines).difference(solid).difference(covered)
    layers.append((openings.buffer(-_GAP_MM, join_style="mitre").buffer(_GAP_MM, join_style="mitre"), 0, OPENING_MM, 1))
    pieces = [(piece, *rest) for plan, *rest in layers for piece in shapely.get_parts(plan) if piece.area]
    plans, facts = np.array([one[0] for one in pieces], dtype=object), np.array([one[1:] for one in pieces])
    cells, owners = _cells(xy, shapely.union_all([covered, solid]).envelope)
    piece, cell = shapely.STRtree(cells).query(plans)
    cut = shapely.intersection(plans[piece], cells[cell])
    kept = (areas := shapely.area(cut)) > 0
    return Parts(outlines, loose, owners[cell[kept]], cut[kept], areas[kept], *facts.reshape(-1, 3)[piece[kept]].T)


def _slopes(plate: Block) -> tuple[float, float] | None:
    x, y = plate.slopes
    return (round(x, 2) + 0.0, round(y, 2) + 0.0) if np.hypot(x, y) > _FLAT else None


def _outlines(slabs: BaseGeometry, members: BaseGeometry) -> Iterator[BaseGeometry]:
    """What beams enclose is floor, if at least half of it has a slab. Else the slabs are taken to be left out."""
    whole = shapely.union_all([slabs, members]).buffer(_GAP_MM, join_style="mitre")
    for wing in shapely.get_parts(
        shapely.union_all([shapely.Polygon(one.exterior) for one in shapely.get_parts(whole)])
    ):
        outline = wing.buffer(-_GAP_MM, join_style="mitre")
        if (own := outline.intersection(slabs).area) and own >= outline.difference(members).area / 2:
            yield outline


def _cells(xy: Floats, bounds: BaseGeometry) -> tuple[np.ndarray[tuple[int], np.dtype[np.object_]], Indices]:
    """The region that is nearest to each distinct support, and that support's row."""
    _, owners = np.unique((xy / 20).round(), axis=0, return_index=True)
    if len(owners) < 2:
        return np.array([bounds] * len(owners), dtype=object), owners
    # Points on a grid lie four to a circle, and a diagram of those can come out with crossed edges.
    nudged = xy[owners] - xy[0] + np.random.default_rng(0).uniform(-0.001, 0.001, (len(owners), 2))
    around = shapely.transform(bounds, lambda corners: corners - xy[0])
    cells = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(nudged), extend_to=around, ordered=True))
    return shapely.transform(cells, lambda corners: corners + xy[0]), owners
