"""The beams as simple spans and cantilevers, and what each end rests on.

A beam rests on columns and structural walls first, then on beams that already stand, and on posts or other walls only
if nothing else would hold it up.
"""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from enum import IntEnum, auto
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ifc_hbk.frame.graph import FrameGraph, Meeting
from ifc_hbk.frame.plan import TOUCH_MM, Line, beam_boxes, grown, pairs, shared
from ifc_hbk.model.basics import SKEW_LIMIT_DEG, Point
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.structure import Beam, Bearer

# A beam that ends so near to another's side rests on it.
_REACH_MM = 100.0
# Supports that are nearer to each other than this are one.
_ONE_SUPPORT_MM = 300.0
_CURVED_COSINE = math.cos(math.radians(45))


class Run:
    """The pieces of one beam, along the chord between its tips."""

    def __init__(self, lines: Sequence[Line]) -> None:
        tips = [line.tip(end)[:2] for line in lines for end in (0, 1)]
        first = max(tips, key=lambda tip: math.dist(tip, tips[0]))
        last = max(tips, key=lambda tip: math.dist(tip, first))
        self.length_mm, self._origin = math.dist(first, last), first
        self.cos, self.sin = (last[0] - first[0]) / self.length_mm, (last[1] - first[1]) / self.length_mm
        self.pieces = [(self.station(line.tip(0)), self.station(line.tip(1)), line) for line in lines]
        self.curved = any(abs(line.cos * self.cos + line.sin * self.sin) < _CURVED_COSINE for line in lines)

    def station(self, point: Sequence[float]) -> float:
        return (point[0] - self._origin[0]) * self.cos + (point[1] - self._origin[1]) * self.sin

    def at(self, station: float) -> tuple[Line, float]:
        """The piece there, or the largest of several, and the station along it."""

        def fitness(piece: tuple[float, float, Line]) -> tuple[float, float]:
            start, end, line = piece
            outside = max(0.0, min(start, end) - station, station - max(start, end))
            return -outside, line.beam.width_mm * line.beam.depth_mm

        start, end, line = self.pieces[0] if len(self.pieces) == 1 else max(self.pieces, key=fitness)
        return line, (station - start) / ((end - start) or 1.0) * line.length_mm

    def point(self, station: float) -> Point:
        line, along = self.at(station)
        return line.at(along)


class On(NamedTuple):
    """A place on a span."""

    span: "Span"
    station_mm: float


class Support(NamedTuple):
    """From one face to the other. `on` is None where a beam ends in the air."""

    low_mm: float
    high_mm: float
    on: Meeting | Bearer | On | None


@dataclass(frozen=True, slots=True, eq=False)
class Rest:
    """An end of a span that is carried."""

    span: "Span"
    station_mm: float
    on: Meeting | Bearer | On | None
    lever: float = 1.0  # the most by which an overhang's load grows, as its beam rocks on another


@dataclass(eq=False)
class Span:
    run: Run
    low_mm: float
    high_mm: float
    rests: list[Rest] = field(default_factory=list)  # two, or one for a cantilever

    @cached_property
    def floats(self) -> bool:
        """Nothing that was read holds it up. It may trim an opening, or lie on masonry."""
        return all(one.on is None or (isinstance(one.on, On) and one.on.span.floats) for one in self.rests)

    def shares(self, station_mm: float) -> list[tuple[Rest, float]]:
        if len(self.rests) == 1:
            return [(self.rests[0], 1.0)]
        part = min(1.0, max(0.0, (station_mm - self.low_mm) / (self.high_mm - self.low_mm)))
        return [(self.rests[0], 1 - part), (self.rests[1], part)]


class _Way(IntEnum):
    """To stand. Each is tried only when nothing more can stand in the ways before it."""

    SPAN = auto()
    CANTILEVER = auto()
    ON_CANTILEVERS = auto()
    ON_POSTS = auto()
    STUB = auto()
    IN_THE_AIR = auto()


class _Stretch(NamedTuple):
    """A length of a run that does not stand yet, with the support that it already has at one end."""

    run: Run
    low_mm: float
    high_mm: float
    root: Support | None = None
    back_mm: float = math.inf  # the span behind that support


def spans_of(
    frame: FrameGraph, columns: Collection[Meeting], posts: Collection[Meeting]
) -> tuple[list[Span], list[tuple[On, On]]]:
    """And where two cross, each standing by itself. `columns` and `posts` are the meetings with one under them."""
    runs = {run: Run(lines) for run, lines in grouped((frame.runs[line.beam], line) for line in frame.lines).items()}
    run_of = {beam: run for beams, run in runs.items() for beam in beams}
    firm, weak = _supports(frame, run_of, columns, posts)
    crossings = grouped(_crossings(frame.lines, run_of))
    spans: dict[Run, list[Span]] = {run: [] for run in runs.values()}

    def on_beams(run: Run, least_rests: int) -> Iterator[Support]:
        for station, half, other, there in crossings[run]:
            for span in spans[other]:
                if len(span.rests) >= least_rests and span.low_mm - TOUCH_MM <= there <= span.high_mm + TOUCH_MM:
                    yield Support(station - half, station + half, On(span, there))
                    break

    def supports(one: _Stretch, way: _Way) -> list[Support]:
        """None at all, if there are too few for it to stand that way."""
        own = [*firm[one.run], *(weak[one.run] if way >= _Way.ON_POSTS else ())]
        own += on_beams(one.run, 1 if way >= _Way.ON_CANTILEVERS else 2)
        within = [its for its in own if shared(its[:2], (one.low_mm, one.high_mm)) >= -_REACH_MM - TOUCH_MM]
        found = _distinct([*([one.root] if one.root else []), *within])
        if way is _Way.IN_THE_AIR and not found:
            return [Support(at, at, None) for at in (one.low_mm, one.high_mm)]
        is_rooted = way is _Way.CANTILEVER and (one.root or any(not isinstance(its.on, On) for its in found))
        return found if len(found) > 1 or is_rooted or way >= _Way.STUB else []

    waiting, way = [_Stretch(run, 0.0, run.length_mm) for run in runs.values()], _Way.SPAN
    while waiting:
        held = [(one, supports(one, way)) for one in waiting]
        waiting = [one for one, found in held if not found]
        way = _Way(way + 1) if len(waiting) == len(held) else _Way.SPAN
        for one, found in held:
            standing, overhangs = _stood(one, found) if found else ([], [])
            spans[one.run] += standing
            waiting += overhangs

    def within(run: Run, station: float) -> Iterator[On]:
        for span in spans[run]:
            if len(span.rests) > 1 and span.low_mm + _ONE_SUPPORT_MM < station < span.high_mm - _ONE_SUPPORT_MM:
                yield On(span, station)

    crossed = {
        frozenset((one.span, its.span)): (one, its)
        for run, own in crossings.items()
        for station, _, other, there in own
        for one in within(run, station)
        for its in within(other, there)
        if not (one.span.floats or its.span.floats)
    }
    return [span for run in runs.values() for span in spans[run]], [*crossed.values()]


def _supports(
    frame: FrameGraph, run_of: dict[Beam, Run], columns: Collection[Meeting], posts: Collection[Meeting]
) -> tuple[dict[Run, list[Support]], dict[Run, list[Support]]]:
    """Those that are sure to carry a beam, and those that may."""
    found: list[tuple[bool, Run, Support]] = []
    for meeting in (*columns, *posts):
        for contact in meeting.contacts:
            run, reach = run_of[contact.line.beam], contact.reach_mm
            station = run.station(contact.line.at(contact.station_mm))
            reach += max(0.0, contact.gap_mm - _REACH_MM)  # it stops at the side of a wide beam
            found.append((meeting in columns, run, Support(station - reach, station + reach, meeting)))
    for beam, end, on, *_ in (one for landed in frame.landings.values() for one in landed):
        if isinstance(on, Bearer):
            station = run_of[beam].station(beam.end if end else beam.start)
            if min(station, run_of[beam].length_mm - station) < _ONE_SUPPORT_MM or not on.is_wall:
                found.append((on.is_structural or not on.is_wall, run_of[beam], Support(station, station, on)))
    firm, weak = (grouped((run, one) for is_firm, run, one in found if is_firm is kind) for kind in (True, False))
    return firm, weak


def _crossings(lines: Sequence[Line], run_of: dict[Beam, Run]) -> Iterator[tuple[Run, tuple[float, float, Run, float]]]:
    """Where a run meets another: its station, half of the other's width, the other, and the station along that."""
    boxes, most = beam_boxes(lines), math.cos(math.radians(SKEW_LIMIT_DEG))
    for first, second in pairs(grown(boxes, _REACH_MM, TOUCH_MM), boxes):
        line, other = lines[first], lines[second]
        if abs(line.cosine(other)) >= most or run_of[line.beam] is run_of[other.beam]:
            continue
        sine = line.cos * other.sin - line.sin * other.cos
        along, half = other.locate(*line.beam.start[:2])[1] / sine, other.beam.width_mm / 2 / abs(sine)
        point = line.at(along)
        there = other.locate(*point[:2])[0]
        reaches = -half - _REACH_MM <= along <= line.length_mm + half + _REACH_MM
        margin = line.beam.width_mm / 2 + _REACH_MM
        reaches &= -margin <= there <= other.length_mm + margin
        if reaches and shared(line.levels(along), other.levels(there)) >= -TOUCH_MM:
            run, its = run_of[line.beam], run_of[other.beam]
            yield run, (run.station(point), half, its, min(max(its.station(point), 0.0), its.length_mm))


def _distinct(supports: list[Support]) -> list[Support]:
    """Of two in one place, a column counts before a wall, and else the earlier."""
    kept: list[Support] = []
    for one in sorted(supports, key=lambda one: isinstance(one.on, Bearer) + 2 * isinstance(one.on, On)):
        columns = isinstance(one.on, Meeting)
        apart = (TOUCH_MM if columns and other.on is not one.on else _ONE_SUPPORT_MM for other in kept)
        if all(shared(one[:2], other[:2]) < -least for other, least in zip(kept, apart, strict=True)):
            kept.append(one)
    return sorted(kept, key=lambda one: one.low_mm)


def _stood(stretch: _Stretch, supports: list[Support]) -> tuple[list[Span], list[_Stretch]]:
    """The spans between these supports, and the overhangs that are left. On one support, those are cantilevers."""
    run, spans = stretch.run, []
    for left, right in pairwise(supports):
        spans.append(span := Span(run, left.high_mm, right.low_mm))
        span.rests += Rest(span, span.low_mm, left.on), Rest(span, span.high_mm, right.on)
    backs = [span.high_mm - span.low_mm for span in spans] or [stretch.back_mm]
    ends = [
        _Stretch(run, stretch.low_mm, supports[0].low_mm, supports[0], backs[0]),
        _Stretch(run, supports[-1].high_mm, stretch.high_mm, supports[-1], backs[-1]),
    ]
    overhangs = [one for one in ends if one.high_mm - one.low_mm > TOUCH_MM]
    if spans:
        return spans, overhangs
    for _, low, high, _, back in overhangs:
        spans.append(span := Span(run, low, high))
        lever = 1.0 if isinstance(supports[0].on, Meeting) else 1 + (high - low) / back
        span.rests.append(Rest(span, low if low == supports[0].high_mm else high, supports[0].on, lever))
    return spans, []
