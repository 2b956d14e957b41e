"""The floors, and which support each part of them goes to: the nearest, as with lines at 45° from the corners."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifc_hbk.frame.plan import shared
from ifc_hbk.model.blocks import Block
from ifc_hbk.model.boxes import Flags, Floats, Indices
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.memo import memo
from ifc_hbk.model.structure import Slab

Plans: TypeAlias = np.ndarray[tuple[int], np.dtype[np.object_]]

# Slabs whose tops are this near are one floor, as a toilet's is with the rooms'.
_STEP_MM = 300.0
_BESIDE_MM = 700.0
_FLAT = 0.01
# Gaps as narrow as this, between a beam and its column or its slab, are no openings.
_GAP_MM = 60.0
# An opening may hold a stair, or a slab that is not modelled, of so much concrete.
OPENING_MM = 200
# A slab that comes no nearer than this to a frame is beyond an expansion joint.
_APART_MM = 10.0


class Layer(NamedTuple):
    """Of a floor. Those that are alike and overlap are one slab drawn twice."""

    sure_mm: int  # the thickness of concrete that is modelled there
    most_mm: int
    rise_mm: int  # over the floor's first plate


class Floor(NamedTuple):
    plates: tuple[Block, ...]
    layers: tuple[tuple[Layer, BaseGeometry], ...]
    low_mm: float
    high_mm: float

    def beside(self, floors: Sequence["Floor"]) -> tuple[BaseGeometry, ...]:
        """The slabs that are only a step from it, or that meet it at a ridge."""
        near = (one for one in floors if shared((one.low_mm, one.high_mm), (self.low_mm, self.high_mm)) > -_BESIDE_MM)
        return tuple(plate.plan for one in near if one is not self for plate in one.plates)

    def reaches(self, xy: Floats, by_mm: float) -> Flags:
        """A sloping floor ends with its slabs, though its plane goes on through other storeys."""
        if not _slopes(self.plates[0]):
            return np.ones(len(xy), dtype=bool)
        hull = shapely.union_all([one.plan for one in self.plates]).convex_hull
        return np.asarray(shapely.intersects_xy(hull.buffer(by_mm), *xy.T))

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
    plan: Plans
    middle: Floats
    area_mm2: Floats
    sure_mm: Floats  # the thickness of concrete that is modelled there
    most_mm: Floats
    is_floor: Floats  # 0 for a slab that lies on another, and else 1


def floors_of(slabs: Sequence[Slab]) -> list[Floor]:
    """From the top down."""
    floors: list[list[tuple[Slab, Block, float]]] = []
    for own in grouped((_slopes(plate), (slab, plate)) for slab in slabs for plate in slab.plates).values():
        x, y, _ = own[0][1].centre
        tops = [(plate.top_at(*((x, y) if _slopes(plate) else plate.centre[:2])), slab, plate) for slab, plate in own]
        last = np.inf
        for top, slab, plate in sorted(tops, key=lambda one: -one[0]):
            if last - top > _STEP_MM + 0.5:
                floors.append([])
                last = top
            floors[-1].append((slab, plate, top - last))
    return sorted(map(_floor, floors), key=lambda floor: -max(one.centre[2] for one in floor.plates))


@memo(64)
def parts_of(
    slabs: tuple[tuple[Layer, BaseGeometry], ...],
    beside: tuple[BaseGeometry, ...],
    members: tuple[tuple[int, BaseGeometry], ...],
    supports: bytes,
) -> Parts:
    """Supports are (x, y, frame), and members too have their frame's number, or 0. Equal floors share the work."""
    table, solid = np.frombuffer(supports).reshape(-1, 3), shapely.union_all([plan for _, plan in members])
    xy, frames = table[:, :2], table[:, 2]
    regions = shapely.get_parts(shapely.union_all([plan for _, plan in slabs]))
    loose = tuple(one for one in regions if not one.dwithin(solid, 2 * _GAP_MM))
    layers: list[tuple[BaseGeometry, float, float, float]] = []
    covered, left_out = shapely.union_all([]), shapely.union_all([solid, *loose])
    for (sure, most, _), alike in sorted(grouped(slabs).items(), reverse=True):
        own = shapely.union_all(alike).difference(left_out)
        layers += [(own.difference(covered), sure, most, 1.0), (own.intersection(covered), 0, most, 0.0)]
        covered = covered.union(own)
    outlines = tuple(_outlines(covered, shapely.union_all(beside).difference(covered.buffer(_APART_MM)), solid))
    openings = shapely.union_all(outlines).difference(solid).difference(covered)
    layers.append((openings.buffer(-_GAP_MM, join_style="mitre").buffer(_GAP_MM, join_style="mitre"), 0, OPENING_MM, 1))
    pieces = [(piece, *rest) for plan, *rest in layers for piece in shapely.get_parts(plan) if piece.area]
    plans, facts = np.array([one[0] for one in pieces], dtype=object), np.array([one[1:] for one in pieces])
    bounds, found = shapely.union_all([covered, solid]).envelope, []
    for touched, places in _by_frames(plans, regions, members, set(frames.tolist()) - {0}).items():
        rows = np.flatnonzero(np.isin(frames, [0, *touched]))
        cells, owners = _cells(xy[rows], bounds)
        piece, cell = shapely.STRtree(cells).query(plans[places])
        found.append((places[piece], rows[owners[cell]], shapely.intersection(plans[places[piece]], cells[cell])))
    piece, support, cut = map(np.concatenate, zip(*found, strict=True))
    kept = (areas := shapely.area(cut)) > 0
    middles = shapely.get_coordinates(shapely.centroid(cut[kept]))
    return Parts(outlines, loose, support[kept], cut[kept], middles, areas[kept], *facts.reshape(-1, 3)[piece[kept]].T)


def _by_frames(
    plans: Plans, regions: Plans, members: Sequence[tuple[int, BaseGeometry]], frames: set[int]
) -> dict[frozenset[int], Indices]:
    """The pieces' rows, by the frames that their slab touches. One that touches none may go to any."""
    if len(frames) < 2 or not len(plans):
        return {frozenset(frames): np.arange(len(plans))}
    near = shapely.STRtree([plan for _, plan in members]).query(regions, "dwithin", _APART_MM)
    touched = grouped((region, members[member][0]) for region, member in near.T.tolist())
    region_of = dict(shapely.STRtree(regions).query(shapely.point_on_surface(plans), "intersects").T.tolist())
    own = (frames.intersection(touched[region_of.get(row)]) or frames for row in range(len(plans)))
    return {key: np.array(rows) for key, rows in grouped((frozenset(one), row) for row, one in enumerate(own)).items()}


def _floor(own: Sequence[tuple[Slab, Block, float]]) -> Floor:
    plates, layers = tuple(plate for _, plate, _ in own), tuple(layer for one in own for layer in _layers(*one))
    _, _, lows, _, _, highs = zip(*(one.box for one in plates), strict=True)
    return Floor(plates, layers, min(lows), max(highs))


def _layers(slab: Slab, plate: Block, rise_mm: float) -> Iterator[tuple[Layer, BaseGeometry]]:
    """The slab's layers of other materials, its hollows and its openings are no sure weight."""
    stacked = slab.plates if slab.concrete_mm else ()
    whole = plate.thickness_mm + sum(one.thickness_mm for one in stacked if one is not plate and one.plan == plate.plan)
    sure = plate.thickness_mm * slab.filled * min(1.0, (slab.concrete_mm or whole) / whole)
    layer = Layer(round(sure), round(plate.thickness_mm), round(rise_mm))
    if not slab.openings:
        yield layer, plate.plan
        return
    holes = shapely.union_all([one.plan for one in slab.openings])
    yield layer, plate.plan.difference(holes)
    opened = layer._replace(sure_mm=0, most_mm=max(layer.most_mm, OPENING_MM))
    yield from ((opened, one) for one in shapely.get_parts(plate.plan.intersection(holes)) if one.area)


def _slopes(plate: Block) -> tuple[float, float] | None:
    x, y = plate.slopes
    return (round(x, 2) + 0.0, round(y, 2) + 0.0) if np.hypot(x, y) > _FLAT else None


def _outlines(slabs: BaseGeometry, beside: BaseGeometry, members: BaseGeometry) -> Iterator[BaseGeometry]:
    """What beams enclose is floor, if at least half of it has a slab. Else the slabs are taken to be left out."""
    whole = shapely.union_all([slabs, members]).buffer(_GAP_MM, join_style="mitre")
    for wing in shapely.get_parts(
        shapely.union_all([shapely.Polygon(one.exterior) for one in shapely.get_parts(whole)])
    ):
        outline = wing.buffer(-_GAP_MM, join_style="mitre").difference(beside)
        if (own := outline.intersection(slabs).area) and own >= outline.difference(members).area / 2.01:
            yield outline


def _cells(xy: Floats, bounds: BaseGeometry) -> tuple[Plans, Indices]:
    """The region that is nearest to each distinct support, and that support's row."""
    _, owners = np.unique((xy / 20).round(), axis=0, return_index=True)
    if len(owners) < 2:
        return np.array([bounds] * len(owners), dtype=object), owners
    # Points on a grid lie four to a circle, and a diagram of those can come out with crossed edges.
    nudged = xy[owners] - xy[0] + np.random.default_rng(0).uniform(-0.001, 0.001, (len(owners), 2))
    around = shapely.transform(bounds, lambda corners: corners - xy[0])
    cells = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(nudged), extend_to=around, ordered=True))
    return shapely.transform(cells, lambda corners: corners + xy[0]), owners
