"""The cages of all the joints, joined through the members into one. It places no laps, and curtails nothing.

A bar runs on from joint to joint for as long as it finds its like. Where a member's two ends have different bars, they
stop at its middle.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple, TypeAlias

import numpy as np

from ifc_hbk.cage.generated.attempt import FIRST_HOOP_MM
from ifc_hbk.cage.generated.members import Member, member_of
from ifc_hbk.cage.generated.pieces import Kind, Piece, joint_sets, sets_of
from ifc_hbk.cage.generated.runs import Line, joined, stations_of
from ifc_hbk.cage.generated.search import placed
from ifc_hbk.model.basics import Point, Support
from ifc_hbk.model.boxes import Floats
from ifc_hbk.model.design import BeamEnd, ColumnEnd
from ifc_hbk.model.findings import Finding
from ifc_hbk.model.memo import memo
from ifc_hbk.model.results import ABOVE, BELOW, beam_member
from ifc_hbk.model.rods import Rod, cross

# The two ends of a member are joined if they are in line to within this.
_IN_LINE_MM = 200.0

# A joint, whether the rod is a column's, its place among those, and which of its two ends.
_End: TypeAlias = tuple[int, bool, int, int]


class Steel(NamedTuple):
    """A piece in the axes of one joint, with the members that it lies in."""

    joint: int
    piece: Piece
    members: tuple[tuple[int, str], ...]


class _Stretch(NamedTuple):
    """A length of one bar, in the world."""

    corners: list[Point]
    db_mm: float
    ends: tuple[_End | None, _End | None]
    members: tuple[tuple[int, str], ...]
    in_column: bool
    hooks_deg: tuple[int, ...] = ()


def has_cage(finding: Finding) -> bool:
    design = finding.design
    is_known = design.below.bars and any(beam.top for beam in design.beams)
    return bool(is_known and not finding.joint.exclusion and not placed(design).troubles)


def steel_of(findings: Mapping[int, Finding]) -> Iterator[Steel]:
    """Of the joints that have a cage, by their places among all the joints."""
    members = {(at, name): member_of(one.design, name) for at, one in findings.items() for name in one.design.members}
    stretches, done = list[_Stretch](), set[tuple[int, str]]()
    for at, finding in findings.items():
        stretches += _in_joint(at, finding)
        yield from (Steel(at, piece, ()) for piece in joint_sets(placed(finding.design)))
    for near in (one for one in members if one not in done):
        span = _Span(findings, members, near)
        done |= set(span.ends)
        stretches += span.stretches()
        yield from span.sets()
    yield from _bars(stretches, findings)


def _in_joint(at: int, finding: Finding) -> Iterator[_Stretch]:
    placement, axes = placed(finding.design), finding.joint.axes
    each = [(True, index, bar.rod, bar.hook_deg) for index, bar in enumerate(placement.column_bars)]
    each += [(False, index, bar.rod, bar.hook_deg) for index, bar in enumerate(placement.beam_bars)]
    world = _moved([rod for _, _, rod, _ in each], axes.to_world)
    for (in_column, index, rod, hook), corners in zip(each, world, strict=True):
        ends = (at, in_column, index, 0), (at, in_column, index, 1)
        yield _Stretch(corners, rod.db_mm, ends, (), in_column, (hook,) * bool(hook))


class _Span:
    """A member from a joint's face to the next joint's, or to where it ends."""

    def __init__(
        self, findings: Mapping[int, Finding], members: Mapping[tuple[int, str], Member], near: tuple[int, str]
    ) -> None:
        self._findings, self._members, self.ends = findings, members, [near]
        end, far = findings[near[0]].design.members[near[1]], _far_end(findings[near[0]], near[1])
        self._length_mm, own = _length_mm(end, findings[near[0]].design.usual_cover_mm), members[near]
        self._lines = _lines(own, self._length_mm)
        if far not in members:
            return
        assert far
        reach = self._length_mm / 2
        theirs = self._seen_from(near, far, _lines(members[far], reach))
        if self._lines and theirs and _apart_mm(self._lines, theirs) > _IN_LINE_MM:
            self._length_mm, self._lines = reach - _IN_LINE_MM, _lines(own, reach - _IN_LINE_MM)  # it curves
            return
        self.ends.append(far)
        starts = theirs or self._seen_from(near, far, [Line(0.0, ((0.0, 0.0, 0.0),), 0, None)])
        self._length_mm = max([line.corners[0][2] for line in starts])
        self._lines = _joined(own, (*theirs,), self._length_mm)

    def stretches(self) -> Iterator[_Stretch]:
        (near, name), far = self.ends[0], self.ends[-1][0]
        frame, axes, in_column = (
            self._members[near, name].frame,
            self._findings[near].joint.axes,
            name in (BELOW, ABOVE),
        )
        world = _moved(self._lines, lambda points: axes.to_world(frame.in_joint(points)))
        for line, corners in zip(self._lines, world, strict=True):
            ends = line.near and (near, in_column, *line.near), line.far and (far, in_column, *line.far)
            yield _Stretch(corners, line.db_mm, (ends[0] or None, ends[1] or None), (*self.ends,), in_column)

    def sets(self) -> Iterator[Steel]:
        near, *others = self.ends
        own, (at, name) = self._members[near], near
        if others:
            here, there = stations_of(own.pitch, self._members[others[0]].pitch, self._length_mm)
            lines = [*map(_reversed, self._seen_from(others[0], near, self._lines))]
            yield from (
                Steel(others[0][0], piece, (others[0],))
                for piece in sets_of(self._members[others[0]], others[0][1], (*there,), (*lines,))
            )
        else:
            end = self._findings[at].design.members[name]
            yields = not (isinstance(end, BeamEnd) and end.support is Support.NONE)
            foot = own.pitch and own.pitch._replace(
                first_mm=min(FIRST_HOOP_MM, own.pitch.end_mm / 2), zone_mm=own.pitch.zone_mm * yields
            )
            here, there = stations_of(own.pitch, foot, self._length_mm)
            here = here + [
                one._replace(w_mm=self._length_mm - one.w_mm, room_mm=(-one.room_mm[1], -one.room_mm[0]))
                for one in there
            ]
        yield from (Steel(at, piece, (near,)) for piece in sets_of(own, name, (*here,), (*self._lines,)))

    def _seen_from(self, here: tuple[int, str], there: tuple[int, str], lines: Sequence[Line]) -> list[Line]:
        """Lines of the one end, in the axes of the other."""

        def seen(points: Floats) -> Floats:
            world = self._findings[there[0]].joint.axes.to_world(self._members[there].frame.in_joint(points))
            return self._members[here].frame.from_joint(self._findings[here[0]].joint.axes.to_local(world)).round(2)

        return [Line(line.db_mm, (*own,), *line[2:]) for line, own in zip(lines, _moved(lines, seen), strict=True)]


@memo()
def _lines(member: Member, length_mm: float) -> list[Line]:
    """The bays of one grid line, and the columns of one storey, are alike."""
    return member.lines(length_mm)


@memo()
def _joined(member: Member, far: tuple[Line, ...], length_mm: float) -> list[Line]:
    return joined(_lines(member, length_mm / 2), far, length_mm)


def _moved(bars: Sequence[Line] | Sequence[Rod], move: Callable[[Floats], Floats]) -> list[list[Point]]:
    """The corners of each."""
    points = iter(_points(move(np.array([corner for bar in bars for corner in bar.corners]).reshape(-1, 3))))
    return [[*islice(points, len(bar.corners))] for bar in bars]


def _far_end(finding: Finding, name: str) -> tuple[int, str] | None:
    joint = finding.joint
    if name in (BELOW, ABOVE):
        column = joint.below if name == BELOW else joint.above
        return None if column is None or column.far is None else (column.far, ABOVE if name == BELOW else BELOW)
    far = joint.arms[finding.design.place_of(name)].far
    return far and (far[0], beam_member(far[1]))


def _length_mm(end: BeamEnd | ColumnEnd, cover_mm: float) -> float:
    """Bars stop short of a free end by their cover."""
    if isinstance(end, ColumnEnd):
        return end.clear_mm or 1.0
    return max(1.0, (end.span_mm or 0.0) - (end.cover_mm or cover_mm) * (end.support is not Support.COLUMN))


def _apart_mm(here: Sequence[Line], there: Sequence[Line]) -> float:
    """Of the two ends' middles, across the member."""
    first, second = (np.array([line.corners[-1][:2] for line in lines]) for lines in (here, there))
    return float(np.abs(first.min(axis=0) + first.max(axis=0) - second.min(axis=0) - second.max(axis=0)).max() / 2)


def _reversed(line: Line) -> Line:
    return Line(line.db_mm, line.corners[::-1], line.side, line.far, line.near)


def _points(points: np.ndarray) -> list[Point]:
    return [*map(tuple, points.tolist())]


def _bars(stretches: list[_Stretch], findings: Mapping[int, Finding]) -> Iterator[Steel]:
    """Each from a stretch that has a free end, through all that follow."""
    at_end: dict[_End, list[int]] = {}
    for index, stretch in enumerate(stretches):
        for end in filter(None, stretch.ends):
            at_end.setdefault(end, []).append(index)

    def beyond(index: int, end: _End | None) -> int | None:
        for other in at_end[end] if end else ():
            if other != index:
                return other
        return None

    used: set[int] = set()
    # A ring beam's bars have no free end, and come last.
    for first in sorted(
        range(len(stretches)), key=lambda at: all(beyond(at, end) is not None for end in stretches[at].ends)
    ):
        chain, index = list[_Stretch](), first
        entry = stretches[first].ends[beyond(first, stretches[first].ends[0]) is not None]
        while index not in used:
            used.add(index)
            one = stretches[index]
            chain.append(one if one.ends[0] == entry else one._replace(corners=one.corners[::-1], ends=one.ends[::-1]))
            entry = chain[-1].ends[1]
            index = first if (following := beyond(index, entry)) is None else following
        if chain:
            yield _bar(chain, findings)


def _bar(chain: list[_Stretch], findings: Mapping[int, Finding]) -> Steel:
    members = tuple(dict.fromkeys(member for stretch in chain for member in stretch.members))
    at = next((end[0] for stretch in chain for end in stretch.ends if end), members[0][0] if members else 0)
    world = np.array([*chain[0].corners, *(corner for stretch in chain[1:] for corner in stretch.corners[1:])])
    corners = _points(findings[at].joint.axes.to_local(world).round(2))
    kind, hooks = (
        Kind.COLUMN_BAR if chain[0].in_column else Kind.BEAM_BAR,
        tuple(d for one in chain for d in one.hooks_deg),
    )
    return Steel(at, Piece(kind, Rod.bent(_without_needless(corners), chain[0].db_mm), (), hooks_deg=hooks), members)


def _without_needless(corners: list[Point]) -> list[Point]:
    """Those that lie within a tenth of a millimetre of a straight line are left out."""
    kept = [corners[0]]
    for corner, after in zip(corners[1:], corners[2:], strict=False):  # noqa: RUF007
        (x, y, z), length = kept[-1], math.dist(kept[-1], after)
        chord, leg = (after[0] - x, after[1] - y, after[2] - z), (corner[0] - x, corner[1] - y, corner[2] - z)
        if math.hypot(*cross(chord, leg)) > 0.1 * length:
            kept.append(corner)
    return [*kept, corners[-1]]
