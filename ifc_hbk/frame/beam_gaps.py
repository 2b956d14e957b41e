"""Beams that stop short of what was meant to carry them. Each gap is the piece that would close it."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ifc_hbk.frame.contacts import OPEN_JOINT_MM, Landing, could_carry
from ifc_hbk.frame.graph import FrameGraph
from ifc_hbk.frame.plan import TOUCH_MM, Line, beam_boxes, column_boxes, grown, pairs, reach_mm, shared
from ifc_hbk.model.basics import SKEW_LIMIT_DEG, Point
from ifc_hbk.model.blocks import Block, lying, upright
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.message import message
from ifc_hbk.model.structure import Bearer, Column, Sort, Stray, Structure

# An end that lands on something else may still have been meant for a column as close as this.
_CLOSE_MM = 600.0
# A free end was meant for whatever lies this near, and for a column that it points at from so far.
_NEAR_MM, _AHEAD_MM = 1000.0, 1500.0
_BAY_MM = 12_000.0
_LAP_MM = 60.0
_ALONG = math.cos(math.radians(SKEW_LIMIT_DEG))
# Lintels end in masonry. A beam that meets no column at all is taken for one unless it is as deep as the second.
_LINTEL_MM, _FLOATING_MM = 200.0, 300.0


class _Tip(NamedTuple):
    line: Line
    end: int
    landings: list[Landing]

    def ahead(self, by_mm: float) -> Point:
        return self.line.at(self.end * self.line.length_mm + (2 * self.end - 1) * by_mm)

    def piece(self, length_mm: float) -> Block:
        return lying(self.ahead(-_LAP_MM), self.ahead(length_mm), self.line.beam.width_mm, self.line.beam.depth_mm)

    def box(self, length_mm: float) -> tuple[float, ...]:
        ends = list(zip(self.ahead(0.0), self.ahead(length_mm), strict=True))
        return *map(min, ends), *map(max, ends)


class _Miss(NamedTuple):
    """By how much an end falls short of a column, passes beside it, and passes over or under it."""

    short_mm: float
    aside_mm: float
    apart_mm: float
    column: Column

    @property
    def points_at(self) -> bool:
        return self.aside_mm == self.apart_mm == 0

    @property
    def distance_mm(self) -> float:
        return math.hypot(*self[:3])


def beam_gaps(frame: FrameGraph, structure: Structure) -> Iterator[Stray]:
    seated = {(one.line.beam, one.end) for one in frame.contacts if one.is_end or one.gap_mm > 0}
    ends = ((line, end) for line in frame.lines for end in (0, 1) if (line.beam, end) not in seated)
    tips = [_Tip(line, end, frame.landings[line.beam, end]) for line, end in ends if line.beam.depth_mm >= _LINTEL_MM]
    tips = [tip for tip in tips if not any(landing.continues for landing in tip.landings)]
    tips = list(_off_walls(tips, [bearer for bearer in structure.bearers if bearer.is_wall]))
    columns = [column for column in structure.columns if column not in frame.posts]
    boxes = [tip.box(_CLOSE_MM if tip.landings else _BAY_MM) for tip in tips]
    near = grouped(pairs(grown(boxes, _NEAR_MM, 2 * _NEAR_MM), column_boxes(columns)))
    free = []
    for place, tip in enumerate(tips):
        misses = sorted(filter(None, (_miss(tip, columns[one]) for one in near[place])), key=lambda m: m.distance_mm)
        if miss := next((one for one in misses if _was_meant(tip, one, frame, structure)), None):
            yield _to_column(tip, miss, sure=_is_of_frame(tip, frame))
        elif not frame.landings[tip.line.beam, tip.end] and frame.columns_of(tip.line.beam):
            free.append(tip)
    yield from _to_others(free, frame, structure.bearers)


def _off_walls(tips: Sequence[_Tip], walls: Sequence[Bearer]) -> Iterator[_Tip]:
    """A wall that runs along under a beam is not what it ends at."""
    behind = [tip.ahead(-_CLOSE_MM) for tip in tips]
    near = pairs(grown([point * 2 for point in behind], 0.0, _NEAR_MM), [wall.box for wall in walls])
    riding = {at for at, one in near if walls[one].block.plan.dwithin(shapely.Point(behind[at][:2]), _LAP_MM)}
    for place, tip in enumerate(tips):
        others = [one for one in tip.landings if not (isinstance(one.on, Bearer) and one.on.is_wall)]
        yield tip._replace(landings=others) if place in riding else tip


def _miss(tip: _Tip, column: Column) -> _Miss | None:
    """None if the column is behind it."""
    line, half = tip.line, tip.line.beam.width_mm / 2
    station, offset = line.locate(*column.centre_at(tip.ahead(0.0)[2]))
    if (ahead := (2 * tip.end - 1) * (station - tip.end * line.length_mm)) < -_LAP_MM:
        return None
    sideways, level = reach_mm(column, -line.sin, line.cos), line.at(station)[2]
    aside = 2 * TOUCH_MM - shared((-half, half), (offset - sideways, offset + sideways))
    # A column may stop under its joint.
    levels = level - line.beam.depth_mm / 2 - OPEN_JOINT_MM, level + line.beam.depth_mm / 2
    apart = -shared(levels, (column.base[2], column.head[2]))
    return _Miss(max(0.0, ahead - reach_mm(column, line.cos, line.sin)), max(0.0, aside), max(0.0, apart), column)


def _was_meant(tip: _Tip, miss: _Miss, frame: FrameGraph, structure: Structure) -> bool:
    beam, own = tip.line.beam, frame.columns_of(tip.line.beam)
    if frame.stacks[miss.column] in {frame.stacks[column] for column in own}:
        return False
    # Another beam may reach the column along that line: then it is that one that this falls short of.
    # A stump that is shorter than its depth is no beam there.
    x, y, z = tip.ahead(miss.short_mm - beam.depth_mm - 2 * _LAP_MM)
    rivals = (one for one in frame.contacts_at[miss.column] if abs(one.line.cosine(tip.line)) > _ALONG)
    if miss.points_at and any(one.line.holds(x, y, _LAP_MM) and one.levels[0] < z < one.levels[1] for one in rivals):
        return False
    if tip.landings and not any(_is_firm(landing, tip) for landing in tip.landings):
        return max(miss[:3]) <= _CLOSE_MM
    if tip.landings:
        close = miss.points_at and miss.short_mm <= _CLOSE_MM
        return close and not any(_accounts_for(landing, tip, miss, frame) for landing in tip.landings)
    if frame.landings[beam, tip.end]:  # it lies on a wall, and may well end anywhere along that
        return miss.points_at and miss.short_mm <= _AHEAD_MM
    if max(miss[:3]) <= _NEAR_MM:
        return True
    if not miss.points_at or miss.short_mm > _BAY_MM:
        return False
    # A true cantilever is shorter than the gap beyond it, and no slab goes on across that.
    x, y, z = tip.ahead(0.0)
    length = min((math.dist((x, y), column.centre_at(z)) for column in own), default=0.0)
    if miss.short_mm <= max(_AHEAD_MM, length, beam.axis_mm[tip.end] + TOUCH_MM):
        return True
    plates = [plate for slab in structure.slabs for plate in slab.plates]
    return bool(own) and all(_is_under(tip, part * miss.short_mm, plates) for part in (0.25, 0.5, 0.75))


def _is_firm(landing: Landing, tip: _Tip) -> bool:
    return isinstance(landing.on, Bearer) or Line.of(landing.on).holds(*tip.ahead(0.0)[:2], 2 * TOUCH_MM)


def _is_under(tip: _Tip, ahead_mm: float, plates: Sequence[Block]) -> bool:
    """Beside its axis, on which a slab may end."""
    (x, y, z), half = tip.ahead(ahead_mm), tip.line.beam.depth_mm / 2
    level = (plate for plate in plates if -half <= plate.top_at(x, y) - z <= half + plate.thickness_mm + TOUCH_MM)
    return any(plate.plan.dwithin(shapely.Point(x, y), tip.line.beam.width_mm) for plate in level)


def _accounts_for(landing: Landing, tip: _Tip, miss: _Miss, frame: FrameGraph) -> bool:
    """A beam that passes the column by does; and a post, or a concrete wall that fills the gap."""
    if isinstance(on := landing.on, Bearer):
        return not on.is_wall or (on.is_structural and bool(on.block.hold(np.array([tip.ahead(miss.short_mm / 2)]))[0]))
    return frame.stacks[miss.column] not in {frame.stacks[column] for column in frame.columns_of(on)}


def _is_of_frame(tip: _Tip, frame: FrameGraph) -> bool:
    return tip.line.beam.depth_mm >= _FLOATING_MM or bool(frame.columns_of(tip.line.beam))


def _to_column(tip: _Tip, miss: _Miss, *, sure: bool) -> Stray:
    beam, column = tip.line.beam, miss.column
    names = {"beam": beam.mark, "column": column.mark}
    if miss.points_at:
        piece, what = tip.piece(miss.short_mm + _LAP_MM), message("gap.short", **names, gap=round(miss.short_mm))
    else:
        (x, y, z), half = tip.ahead(0.0), beam.depth_mm / 2
        plan = shapely.LineString([(x, y), column.centre_at(z)]).buffer(_LAP_MM)
        levels = min(z - half, column.head[2] - _LAP_MM), max(z + half, column.base[2] + _LAP_MM)
        piece, what = upright(plan, *levels), message("gap.beside", **names)
    return Stray(beam.element, Sort.BEAM, piece, what, sure)


def _to_others(tips: Sequence[_Tip], frame: FrameGraph, bearers: Sequence[Bearer]) -> Iterator[Stray]:
    """Free ends that point at a beam, at a wall, or at the place where another points."""
    if not tips:
        return
    pieces = [tip.piece(_NEAR_MM) for tip in tips]
    boxes = [piece.box for piece in pieces]
    beams = ((place, frame.lines[one].beam) for place, one in pairs(boxes, beam_boxes(frame.lines)))
    ahead = grouped((place, beam.block) for place, beam in beams if beam not in frame.runs[tips[place].line.beam])
    for place, one in pairs(boxes, [bearer.box for bearer in bearers]):
        ahead[place] += [bearers[one].block] if could_carry(bearers[one], tips[place].line, tips[place].end) else []
    for place, one in pairs(boxes, boxes):
        ahead[place] += [] if tips[one].line.beam in frame.runs[tips[place].line.beam] else [pieces[one]]
    for place, (tip, piece) in enumerate(zip(tips, pieces, strict=True)):
        if any(piece.common(block, TOUCH_MM) for block in ahead[place]):
            beam = tip.line.beam
            yield Stray(beam.element, Sort.BEAM, tip.piece(_LAP_MM), message("gap.free", beam=beam.mark))
