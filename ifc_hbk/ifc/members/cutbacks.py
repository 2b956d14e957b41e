"""Giving members back the concrete that an exporter assigned to a slab, a wall or another member."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
import shapely

from ifc_hbk.ifc.members.beam_fitting import BeamFit
from ifc_hbk.ifc.members.column_fitting import ColumnFit
from ifc_hbk.ifc.members.elements import Draft, Members
from ifc_hbk.ifc.shapes.sections import as_point
from ifc_hbk.model.basics import Point, Section, Shape
from ifc_hbk.model.blocks import Block
from ifc_hbk.model.boxes import Floats, overlaps
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.structure import Construction, Element, Slab

_TOUCH_MM = 5.0
_STATIONS = (0.1, 0.3, 0.5, 0.7, 0.9)
# No floor is thicker: what lies on a beam beyond this is a raft or a pile cap.
_FLOOR_MM = 400.0
_PIECE_MM = 1200.0


def restore(members: Members, slabs: Sequence[Slab]) -> list[Element]:
    """Changes the drafts' fits, and returns the elements whose section it changed."""
    plates = [plate for slab in slabs for plate in slab.plates]
    infill = _Infill(plates, members)
    drafts: list[Draft[BeamFit] | Draft[ColumnFit]] = [*members.beams, *members.columns]
    before = {draft: list(draft.fits) for draft in drafts}
    beams = [draft for draft in members.beams if draft.concrete.construction is not Construction.PRECAST]
    boxes = np.array([_box([end for fit in draft.fits for end in fit[:2]], draft.fits[0].depth_mm) for draft in beams])
    for draft, near in zip(beams, overlaps(boxes, infill.plate_boxes), strict=True):
        around = [plates[index] for index in near.tolist()]
        draft.fits = [_deepened(_widened(fit, infill, draft), around, draft) for fit in draft.fits]
    for column in members.columns:
        column.fits = [_filled(fit, infill, column) for fit in column.fits]
    _mend_slivers(members.columns)
    changed = [draft.element for draft, fits in before.items() if draft.fits != fits]
    heads = np.array([_box([column.fits[-1].head], _TOUCH_MM) for column in members.columns])
    for column, near in zip(members.columns, overlaps(heads, infill.plate_boxes), strict=True):
        column.fits[-1] = _through_slab(column.fits[-1], [plates[index] for index in near])
    return changed


class _Infill:
    """The concrete of slabs and walls."""

    def __init__(self, plates: list[Block], members: Members) -> None:
        self._blocks = [*plates, *(bearer.block for bearer in members.bearers if bearer.is_wall)]
        self._boxes = np.array([block.box for block in self._blocks])
        self.plate_boxes = self._boxes[: len(plates)]

    def holds(self, point: Point) -> bool:
        return any(
            self._blocks[index].hold(np.array([point]))[0] for index in overlaps(np.array(point * 2), self._boxes)[0]
        )


def _widened(fit: BeamFit, infill: _Infill, draft: Draft[BeamFit]) -> BeamFit:
    """A slab that ends on a beam's axis leaves it an L. A wall may take a whole side of the width in its name."""
    if fit.whole and fit.notch and infill.holds(fit.notch):
        return fit.whole
    stated, (dx, dy) = draft.stated_mm, np.subtract(fit.end[:2], fit.start[:2])
    full = min(stated, default=0.0)
    if fit.shape is not Shape.RECTANGLE or full <= fit.width_mm + _TOUCH_MM or not (dx or dy):
        return fit
    way = np.array([-dy, dx, 0.0]) / math.hypot(dx, dy)
    shift = _into_infill(infill, [_at(fit, part) for part in _STATIONS[1:-1]], way, fit.width_mm, full)
    if shift is None:
        return fit
    return fit._replace(start=as_point(shift + fit.start), end=as_point(shift + fit.end), width_mm=full)


def _into_infill(infill: _Infill, spots: list[Point], way: Floats, side: float, full: float) -> Floats | None:
    """How far the axis moves when the member gets back its full side, if the infill lies on just one side of it."""
    senses = [sense for sense in (1, -1) if all(infill.holds(as_point(way * sense * full / 2 + at)) for at in spots)]
    return way * senses[0] * (full - side) / 2 if len(senses) == 1 else None


def _deepened(fit: BeamFit, plates: list[Block], draft: Draft[BeamFit]) -> BeamFit:
    """The beam with the slab that lies on it. Where its name gives a depth, that decides."""
    length = math.dist(fit.start[:2], fit.end[:2])
    if length < 1 or not plates:
        return fit
    half = fit.depth_mm / 2 * math.dist(fit.start, fit.end) / length
    if fit.profile:
        fit = _evened(fit, plates, length, half)
    spots = [_at(fit, part) for part in _STATIONS]
    over = [rise for x, y, z in spots if (rise := _slab_beyond(plates, x, y, z + half, 1))]
    under = [drop for x, y, z in spots if (drop := _slab_beyond(plates, x, y, z - half, -1))]
    if not over and not under:
        return fit
    stated = draft.stated_mm
    # One of the sides that it states is the width, unless the section is square.
    depths = {size for size in stated if abs(size - fit.width_mm) > _TOUCH_MM and size >= fit.width_mm / 4} or stated
    if any(abs(size - fit.depth_mm) <= _TOUCH_MM for size in depths):
        return fit
    for sense, found in ((1, over), (-1, under)):
        for missing in sorted(size - fit.depth_mm for size in depths):
            if 0 < missing <= max(found, default=0.0) + _TOUCH_MM:
                return _grown(fit, missing, sense)
    return _grown(fit, float(np.median(over)), 1) if len(over) > len(spots) / 2 else fit


def _evened(fit: BeamFit, plates: list[Block], length: float, half: float) -> BeamFit:
    """Where a slab covers only a part of a beam, it cuts only that part."""
    rows = []
    for index, (station, soffit, top) in enumerate(fit.profile):
        partner = fit.profile[min(index ^ 1, len(fit.profile) - 1)]
        x, y, z = _at(fit, (station + partner[0]) / 2 / length)
        drop = _slab_beyond(plates, x, y, z + (soffit + partner[1]) / 2, -1)
        rise = _slab_beyond(plates, x, y, z + (top + partner[2]) / 2, 1)
        rows.append((station, max(-half, soffit - drop) if drop else soffit, min(half, top + rise) if rise else top))
    return fit._replace(profile=tuple(rows) if np.ptp(rows, axis=0)[1:].max() > _TOUCH_MM else ())


def _slab_beyond(plates: list[Block], x: float, y: float, level: float, sense: int) -> float:
    """How far a slab that touches this level goes on above it, or below it."""
    for plate in plates:
        near = plate.top_at(x, y) - (plate.thickness_mm if sense > 0 else 0.0)
        touches = abs(near - level) <= _TOUCH_MM and plate.thickness_mm <= _FLOOR_MM
        if touches and plate.plan.dwithin(shapely.Point(x, y), 1.0):  # it may end on the very axis
            return plate.thickness_mm + sense * (near - level)
    return 0.0


def _grown(fit: BeamFit, by_mm: float, sense: int) -> BeamFit:
    start, end = ((x, y, z + sense * by_mm / 2) for x, y, z in (fit.start, fit.end))
    profile = tuple((station, soffit - by_mm / 2, top + by_mm / 2) for station, soffit, top in fit.profile)
    return fit._replace(start=start, end=end, depth_mm=fit.depth_mm + by_mm, profile=profile)


def _filled(fit: ColumnFit, infill: _Infill, draft: Draft[ColumnFit]) -> ColumnFit:
    """A wall may take a corner of a column, or a whole side of the size that its name gives."""
    if fit.notch and infill.holds(fit.notch) and _is_stated(fit.section.sides, draft.stated_mm):
        return fit._replace(section=fit.section._replace(shape=Shape.RECTANGLE), fill=1.0, notch=None)
    if fit.section.shape is not Shape.RECTANGLE or not (stated := draft.stated_mm) or _is_whole(fit, stated):
        return fit
    for axis, (side, other) in enumerate((fit.section.sides, fit.section.sides[::-1])):
        full = min((size for size in stated if abs(size - other) > _TOUCH_MM), default=other)
        if full > side and _is_stated([other], stated):
            angle = fit.angle + axis * math.pi / 2
            way, middle = np.array([math.cos(angle), math.sin(angle), 0.0]), np.add(fit.base, fit.head) / 2
            if (shift := _into_infill(infill, [as_point(middle)], way, side, full)) is not None:
                section = Section(other, full) if axis else Section(full, other)
                return fit._replace(base=as_point(shift + fit.base), head=as_point(shift + fit.head), section=section)
    return fit


def _through_slab(fit: ColumnFit, plates: list[Block]) -> ColumnFit:
    """An upright column that stops under a slab goes on to its top, where a beam may stand."""
    x, y, z = fit.head
    upright = math.dist(fit.base[:2], (x, y)) < 1
    return fit._replace(head=(x, y, z + _slab_beyond(plates, x, y, z, 1))) if upright else fit


def _mend_slivers(columns: Sequence[Draft[ColumnFit]]) -> None:
    """A short piece that is only a part of the column under it, of the same name, is the rest of that column."""
    named = grouped(((draft.element.name, draft.mark, draft.stated_mm), draft) for draft in columns)
    for (_, _, stated), group in named.items():
        whole = [fit for draft in group for fit in draft.fits if _is_whole(fit, stated)]
        for draft in group if whole else ():
            fit = draft.fits[0]
            if len(draft.fits) == 1 and not _is_whole(fit, stated) and fit.head[2] - fit.base[2] < _PIECE_MM:
                for other in (other for other in whole if _continues(fit, other)):
                    base, head = ((*other.centre_nearest(fit.base[2]), end[2]) for end in (fit.base, fit.head))
                    draft.fits = [ColumnFit(base, head, other.angle, other.section)]
                    break


def _continues(piece: ColumnFit, column: ColumnFit) -> bool:
    gap = max(piece.base[2] - column.head[2], column.base[2] - piece.head[2])
    off = math.dist(piece.base[:2], column.centre_nearest(piece.base[2]))
    is_part = piece.section.area_mm2 * piece.fill < column.section.area_mm2
    return is_part and gap <= _FLOOR_MM and off < max(column.section.sides) / 2


def _is_whole(fit: ColumnFit, stated: frozenset[float]) -> bool:
    return fit.section.shape is Shape.RECTANGLE and _is_stated(fit.section.sides, stated)


def _is_stated(sides: Iterable[float], stated: frozenset[float]) -> bool:
    return all(any(abs(side - size) <= _TOUCH_MM for size in stated) for side in sides)


def _at(fit: BeamFit, part: float) -> Point:
    (x, y, z), (a, b, c) = fit.start, fit.end
    return x + part * (a - x), y + part * (b - y), z + part * (c - z)


def _box(points: list[Point], height_mm: float) -> tuple[float, ...]:
    xs, ys, zs = zip(*points, strict=True)
    return min(xs), min(ys), min(zs) - height_mm, max(xs), max(ys), max(zs) + height_mm
