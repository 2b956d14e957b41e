"""Bars that only a schedule tells of, laid out so that they can be drawn.

Nothing is judged from a sketch. It shows what the rules were given: a bar whose end is unknown stops at the face.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ifc_hbk.cage.modelled import cage_of
from ifc_hbk.model import cage as groups
from ifc_hbk.model.basics import AXES, Point, Section, Shape
from ifc_hbk.model.cage import Cage
from ifc_hbk.model.design import LAYERS, BeamBar, BeamEnd, ColumnBar, Ending, JointDesign
from ifc_hbk.model.findings import Finding
from ifc_hbk.model.hoops import HoopSet
from ifc_hbk.model.joint import Seat
from ifc_hbk.model.memo import memo
from ifc_hbk.model.results import ABOVE, beam_member
from ifc_hbk.model.structure import BarShape

_FIRST_HOOP_MM = 50.0
_COVER_MM = 40.0
_TAIL_DB = 15.5  # a standard hook's 12 db, with its bend


class _Bar(NamedTuple):
    points: Sequence[Point]
    db_mm: float
    groups: tuple[str, ...]


class _Extent(NamedTuple):
    """Of the joint, and of as much of its members as is shown."""

    height_mm: float
    out_mm: float
    up_mm: float
    stub_mm: float
    above: tuple[float, float] | None  # the centre of the column there


def sketched(finding: Finding) -> Finding:
    """With the scheduled bars added to its cage. If there are none, it keeps the cage that it has."""
    joint, above = finding.joint, finding.joint.above
    extent = _Extent(joint.height_mm, *joint.shown_mm, joint.stub_above_mm, above.centre_mm if above else None)
    return replace(finding, cage=_completed(finding.cage, finding.design, extent))


@memo()
def _completed(cage: Cage, design: JointDesign, extent: _Extent) -> Cage:
    bars = list(_scheduled(extent, design, cage))
    return _with(cage, bars) if bars else cage


def _scheduled(extent: _Extent, design: JointDesign, cage: Cage) -> Iterator[_Bar]:
    def undrawn(group: str) -> bool:
        return not cage.groups.get(group)

    height, out, up, stub, above = extent
    for member, column in design.columns.items():
        x, y = above if member == ABOVE and above else (0.0, 0.0)
        low, high = (0.0, up) if member == ABOVE else (-height - up, 0.0 if above else stub - _COVER_MM)
        levels = (_COVER_MM - height, up) if design.on_beam else (low, high)
        if undrawn(group := groups.member_group(member, "bars")):
            for one in column.bars:
                yield _Bar([(x + one.x_mm, y + one.y_mm, z) for z in levels], one.db_mm, (groups.COLUMN_BARS, group))
        if column.hoops and undrawn(group := groups.member_group(member, "hoops")):
            start, way = (0.0, 1) if member == ABOVE or design.on_beam else (-height, -1)
            for away in _stations(column.hoops.end.spacing_mm, up):
                yield from _hoop_set(column.hoops.end.sets[0], column.bars, (x, y, start + way * away), group)
    if design.hoops and undrawn(groups.JOINT_HOOPS):
        for level, found in design.hoops.sets:
            yield from _hoop_set(found, design.below.bars, (0, 0, level), groups.JOINT_HOOPS, groups.hoop_group(level))
    for place, beam in enumerate(design.beams):
        member = beam_member(place)
        surplus = beam.surplus(design.on(beam.seat.face.opposite)) if beam.declared else set()
        for layer in LAYERS:
            names = groups.BEAM_BARS, groups.member_group(member, "bars"), groups.layer_group(place, layer)
            for index, bar in enumerate(beam.bars(layer) if undrawn(names[-1]) else ()):
                through = design.passes_through(beam, bar) and (layer, index) not in surplus
                points = _beam_bar(design, beam, bar, out, -1 if layer == "top" else 1, through)
                yield _Bar(points, bar.db_mm, (*names, groups.bar_group(place, layer, index)))
        if undrawn(group := groups.member_group(member, "hoops")):
            yield from _stirrups(design, beam, out, group)


def _stations(spacing_mm: float, length_mm: float) -> Iterable[float]:
    return map(float, np.arange(_FIRST_HOOP_MM, length_mm, max(spacing_mm, 25.0)))


def _hoop_set(found: HoopSet, bars: Sequence[ColumnBar], centre: Point, *names: str) -> Iterator[_Bar]:
    def piece(plan: Iterable[tuple[float, float]]) -> _Bar:
        return _Bar([(centre[0] + x, centre[1] + y, centre[2]) for x, y in plan], found.db_mm, names)

    half_x, half_y = ((side - found.db_mm) / 2 for side in found.core.sides)
    if found.core.shape is Shape.CIRCLE:
        yield piece((half_x * math.cos(turn), half_x * math.sin(turn)) for turn in np.linspace(0, math.tau, 25))
        return
    yield piece((x * half_x, y * half_y) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)))
    for axis in AXES:
        across, count = int(axis == "x"), round(sum(legs.number for legs in found.legs(axis)))
        outermost = max((bar.place[1 - across] for bar in bars), default=0.0)
        row = sorted((bar.place[across], bar.db_mm) for bar in bars if bar.place[1 - across] >= outermost - bar.db_mm)
        for leg in range(1, count - 1):
            if len(row) >= count:
                at, db = row[round(leg * (len(row) - 1) / (count - 1))]
                at += (db + found.db_mm) / 2
            else:
                at = (2 * leg / (count - 1) - 1) * (half_x, half_y)[across]
            yield piece((way * half_x, at) if axis == "x" else (at, way * half_y) for way in (-1, 1))


def in_beam(seat: Seat, section: Section, out_mm: float, offset_mm: float, below_top_mm: float) -> Point:
    """`out_mm` is from the column's face: within a beam, on its axis, since its stirrups and its cut end are square."""
    along = seat.face_distance_mm(section.squared(), None if out_mm > 0 else offset_mm) + out_mm
    (x, y), (side_x, side_y) = seat.heading, seat.sideways
    level = seat.top_mm - below_top_mm + seat.slope * max(out_mm, 0.0)
    return along * x + offset_mm * side_x, along * y + offset_mm * side_y, level


def _beam_bar(design: JointDesign, beam: BeamEnd, bar: BeamBar, out_mm: float, turn: int, through: bool) -> list[Point]:
    section, declared = design.below.section, beam.declared
    depth, inside = section.squared().along(beam.seat.face.axis), 0.0
    if through:
        inside = depth / 2
    elif declared and (declared.length_mm or declared.to_far_face):
        hoop = design.hoops.typical.db_mm if design.hoops else 10.0
        most = depth - (design.cover_mm or _COVER_MM) - hoop
        inside = min(declared.length_mm or most, most) - bar.db_mm / 2
    points = [in_beam(beam.seat, section, out, bar.offset_mm, bar.below_top_mm) for out in (out_mm, 0.0, -inside)]
    if inside and not through and declared and declared.ending is Ending.HOOKED:
        x, y, z = points[-1]
        points.append((x, y, z + turn * (_TAIL_DB - 0.5) * bar.db_mm))
    return points if inside else points[:2]


def _stirrups(design: JointDesign, beam: BeamEnd, out_mm: float, group: str) -> Iterator[_Bar]:
    if (stirrups := beam.stirrups) is None:
        return
    seat, edge = beam.seat, _COVER_MM + stirrups.db_mm / 2
    left, right = seat.offset_mm - seat.width_mm / 2 + edge, seat.offset_mm + seat.width_mm / 2 - edge
    ring = ((left, edge), (right, edge), (right, seat.depth_mm - edge), (left, seat.depth_mm - edge), (left, edge))
    for out in _stations(stirrups.spacing_mm, out_mm):
        yield _Bar([in_beam(seat, design.below.section, out, *corner) for corner in ring], stirrups.db_mm, (group,))


def _with(cage: Cage, bars: Iterable[_Bar]) -> Cage:
    named = defaultdict(list, {name: list(members) for name, members in cage.groups.items()})
    shapes, origins, boxes = [*map(cage.shape, range(len(cage)))], [], []
    for number, bar in enumerate(bars, len(cage)):
        x, y, z = bar.points[0]
        outline = tuple((round(px - x, 1), round(py - y, 1), round(pz - z, 1)) for px, py, pz in bar.points)
        shapes.append(_shape(outline, bar.db_mm))
        origins.append((x, y, z))
        boxes.append([pick(values) for pick in (min, max) for values in zip(*outline, strict=True)])
        for name in bar.groups:
            named[name].append(number)
    rows = np.vstack([np.hstack([cage.origins, cage.boxes]), np.hstack([origins, np.tile(origins, 2) + boxes])])
    return cage_of(shapes, rows, {name: tuple(members) for name, members in named.items()})


@memo()
def _shape(outline: tuple[Point, ...], db_mm: float) -> BarShape:
    return BarShape(np.array(outline), db_mm, None)
