"""Putting the floors and the beams' own weight on the beams."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifc_hbk.frame.contacts import OPEN_JOINT_MM
from ifc_hbk.frame.graph import FrameGraph, Meeting
from ifc_hbk.frame.plan import shared
from ifc_hbk.model.blocks import sides_of
from ifc_hbk.model.boxes import Flags, Floats, Indices
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.loads import CONCRETE_N_MM3
from ifc_hbk.model.message import message
from ifc_hbk.model.structure import Structure
from ifc_hbk.takedown.columns import LOW_MM, Columns, foot_of, head_mm, piece_at
from ifc_hbk.takedown.floors import Floor, Parts, floors_of, parts_of
from ifc_hbk.takedown.partitions import PARAPET_MM, covered
from ifc_hbk.takedown.paths import FLOOR, MOST, ROOF, SURE, WALL, Paths, Stack, load

_TOUCH_MM = 100.0
# More slab than this is a floor, and less is a landing or a canopy.
_FLOOR_MM2 = 8e6
# A floor is a flat slab if a column with no beam carries this much of it.
_FLAT_SLAB_MM2 = 16e6
# No slab is sure to span farther to a beam, on both its sides together.
_WIDEST_MM = 8000.0
# A beam with a floor this near above it is a landing's. It may carry a stair so wide and so thick.
_LANDING_MM, _STAIR_MM, _WAIST_MM = 2600.0, 3000.0, 250.0
# A beam with no slab that is so narrow and so shallow only ties a wall.
_LINTEL_MM = 199.0, 301.0
_PROP_MM = 300.0
_PIECE_MM = 750.0


class Laid(NamedTuple):
    """A floor, as other things stand on it."""

    floor: Floor
    plan: BaseGeometry
    raised: bool  # columns carry it


def lay_floors(paths: Paths, structure: Structure, columns: Columns, frame: FrameGraph) -> tuple[list[Laid], Floats]:
    """And for each point, how far above it the next floor is, with its slab or without."""
    points, weights = paths.points, paths.on_points
    weights[:, FLOOR] = points.width_mm * points.step_mm
    weights[:, SURE] = weights[:, MOST] = weights[:, FLOOR] * (points.top_mm - points.soffit_mm) * CONCRETE_N_MM3
    floored, headroom = np.zeros(len(points), dtype=bool), np.full(len(points), np.inf)
    beams = {line.beam: line.beam.block.plan for line in frame.lines}
    frames = {run: frame.floors.get(run.pieces[0][2].beam) for run in {span.run for span in points.spans}}
    sky, is_parapet = shapely.union_all([]), np.zeros(len(points), dtype=bool)
    extents = {stack: (foot_of(stack)[2], head_mm(stack)) for stack in columns.stacks}
    laid, floats = [], np.array([span.floats for span in points.spans], dtype=bool)[points.span]
    for floor in (floors := floors_of(structure.slabs)):
        soffit, top = floor.levels(points.xy)
        own = (points.top_mm >= soffit - _TOUCH_MM) & (points.soffit_mm <= top + _TOUCH_MM)
        own &= floor.reaches(points.xy, _PIECE_MM)
        low, high = floor.low_mm, floor.high_mm
        stacks = [one for one, (foot, head) in extents.items() if foot < low - _TOUCH_MM < head + 2 * OPEN_JOINT_MM]
        runs = dict.fromkeys(points.spans[at].run for at in np.unique(points.span[own]).tolist())
        numbers = {key: number for number, key in enumerate(dict.fromkeys(map(frames.get, runs)), 1)}
        members = [(numbers[frames[run]], beams[line.beam]) for run in runs for *_, line in run.pieces]
        members += [(0, piece_at(one, low).plan_at(low)) for one in stacks]
        bare = [one for one in stacks if not any(_is_at(its, low, high) for its in columns.meetings[one])]
        props = _props(structure, columns, low, high)
        held = own & ~floats if (own & ~floats).any() or bare else own
        props += [beams[points.spans[at].run.at(0)[0].beam] for at in np.unique(points.span[own & ~held]).tolist()]
        of_span = {at: numbers[frames[points.spans[at].run]] for at in np.unique(points.span[held]).tolist()}
        supports = np.column_stack([points.xy[held], [of_span[at] for at in points.span[held].tolist()]])
        supports = np.vstack([supports, np.reshape([(*piece_at(one, low).centre_at(low), 0) for one in bare], (-1, 3))])
        parts = parts_of(floor.layers, floor.beside(floors), tuple(members), supports.tobytes())
        _lay(paths, parts, np.flatnonzero(held), supports[:, :2], [(one, low) for one in bare], props, sky)
        _lay_loose(paths, floor, parts.loose, props, sky)
        shapely.prepare(plan := shapely.union_all(parts.outlines))
        shapely.prepare(sky := sky.union(plan))
        inside = shapely.intersects_xy(plan, *points.xy.T)
        floored |= own & inside
        inside &= floor.reaches(points.xy, _PIECE_MM / 2)
        is_over = inside & ~own & (top > points.top_mm)
        headroom[is_over] = np.minimum(headroom, top - points.top_mm)[is_over]
        laid.append(Laid(floor, plan, any(_is_at(one, low, high) for one in columns.raised)))
        is_parapet |= inside & ~own & (top < points.top_mm) & (points.top_mm < top + LOW_MM) & laid[-1].raised
    is_landing = headroom <= _LANDING_MM
    weights[is_landing] += np.outer(_STAIR_MM * points.step_mm[is_landing], load(0, _WAIST_MM * CONCRETE_N_MM3, 1))
    is_covered = np.isfinite(headroom)
    weights[:, ROOF] += points.width_mm * points.step_mm * ~is_covered
    is_lintel = is_covered & (points.width_mm < _LINTEL_MM[0]) & (points.top_mm - points.soffit_mm < _LINTEL_MM[1])
    unfloored = np.flatnonzero(~(floored | is_landing | is_parapet | is_lintel)).tolist()
    paths.give_up(map(points.on, unfloored), message("takedown.no_slab"))
    for rows in grouped((frames[points.spans[points.span[row]].run], row) for row in unfloored).values():
        headroom = covered(points, headroom, points.xy[rows], points.top_mm[rows].max())
    return laid, headroom


def _is_at(meeting: Meeting, low_mm: float, high_mm: float) -> bool:
    return shared((meeting.bottom_mm, meeting.top_mm), (low_mm, high_mm)) >= -_TOUCH_MM


def _props(structure: Structure, columns: Columns, low_mm: float, high_mm: float) -> list[BaseGeometry]:
    """The walls and posts that come up to a floor, and may carry some of it."""
    under = low_mm - OPEN_JOINT_MM - PARAPET_MM
    walls = [
        one.block.plan for one in structure.bearers if one.bottom_mm < low_mm - OPEN_JOINT_MM and one.top_mm > under
    ]
    posts = (columns.stack_at[one] for one in columns.weak if _is_at(one, low_mm, high_mm))
    return walls + [piece_at(one, low_mm).plan_at(low_mm) for one in posts]


def _lay(
    paths: Paths,
    parts: Parts,
    rows: Indices,
    xy: Floats,
    bare: Sequence[tuple[Stack, float]],
    props: Sequence[BaseGeometry],
    above: BaseGeometry,
) -> None:
    """`xy` are those of these points, and then of the columns that meet no beam. `above` are the floors over it."""
    points, weights = paths.points, np.zeros((len(xy), len(load())))
    each = (
        parts.sure_mm * CONCRETE_N_MM3 * ~_near_props(parts, xy, props),
        parts.most_mm * CONCRETE_N_MM3,
        parts.is_floor,
        parts.is_floor * ~shapely.intersects_xy(above, *parts.middle.T),
    )
    np.add.at(weights[:, :WALL], parts.support, np.column_stack(each) * parts.area_mm2[:, None])
    on_beams = weights[: len(rows)]
    on_beams[:, SURE] *= np.minimum(1.0, _WIDEST_MM * points.step_mm[rows] / np.maximum(on_beams[:, FLOOR], 1.0))
    paths.on_points[rows] += on_beams
    if props:
        _, touched = shapely.STRtree(np.asarray(shapely.points(points.xy[rows]))).query(
            props, "dwithin", _PROP_MM + points.step_mm.max(initial=0) / 2
        )
        paths.propped[points.span[rows[touched]]] = True
    for node, weight in zip(bare, weights[len(rows) :], strict=True):
        paths.put(node, weight)
        if weight[FLOOR] > _FLOOR_MM2 / 4 and weights[len(rows) :, FLOOR].max() > _FLAT_SLAB_MM2:
            paths.give_up([node], message("takedown.flat_slab"))


def _lay_loose(
    paths: Paths, floor: Floor, loose: Sequence[BaseGeometry], props: Sequence[BaseGeometry], above: BaseGeometry
) -> None:
    """A slab that touches no member loads the floor under it, through the walls and posts that come up to it."""
    points, thickness = paths.points, max(plate.thickness_mm for plate in floor.plates)
    for slab in loose:
        middle = shapely.get_coordinates(slab.representative_point())
        under = float(floor.levels(middle)[0][0]) - 2 * _TOUCH_MM
        weight = slab.area * load(0, thickness * CONCRETE_N_MM3, 1, not above.intersects(slab))
        held = [one.intersection(slab.buffer(_PROP_MM)) for one in props if slab.dwithin(one, _PROP_MM)]
        pieces = [piece for one in held if one.area for piece in pieces_of(one)] or [*pieces_of(slab)]
        for x, y in pieces:
            paths.share(points.under((x, y, under)), weight / len(pieces))
        if slab.area > _FLOOR_MM2 and not held:
            paths.give_up_under(slab, under, message("takedown.loose_slab"))


def pieces_of(plan: BaseGeometry) -> Floats:
    """The middles of equal pieces along it."""
    _, along = sides_of(plan)
    count = math.ceil(math.hypot(*along) / _PIECE_MM + 0.01)
    return shapely.get_coordinates(plan.centroid) + np.outer((np.arange(count) + 0.5) / count - 0.5, along)


def _near_props(parts: Parts, xy: Floats, props: Sequence[BaseGeometry]) -> Flags:
    """The parts of which something is nearer to a wall or a post than to its beam."""
    found = np.zeros(len(parts.plan), dtype=bool)
    if props and len(found):
        reach = shapely.hausdorff_distance(shapely.points(xy[parts.support]), parts.plan)
        found[shapely.STRtree(props).query(parts.plan, "dwithin", reach)[0]] = True
    return found
