"""Walks along beam runs: how far a beam spans from a face, and what carries its far end."""

import math
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from ifc_hbk.frame.contacts import Landing
from ifc_hbk.frame.graph import FrameGraph, Meeting
from ifc_hbk.frame.plan import TOUCH_MM, Line, beam_boxes, shared
from ifc_hbk.frame.seating import Leaving
from ifc_hbk.model.basics import Point, Support
from ifc_hbk.model.boxes import Floats
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.structure import Beam, Bearer

# Two beams that meet end to end, and turn by less than this, are one bent beam.
_BEND = math.cos(math.radians(50))


class Span(NamedTuple):
    support: Support
    length_mm: float
    far: tuple[Meeting, Leaving] | None = None


class Spans:
    def __init__(
        self,
        frame: FrameGraph,
        leavings: Mapping[Meeting, list[Leaving]],
        bearing: set[Meeting],
        on_posts: set[Meeting],
    ) -> None:
        """`bearing` holds the meetings that have a column under them, and `on_posts` those where it is only a post."""
        self._frame, self._bearing, self._on_posts = frame, bearing, on_posts
        borne = ((meeting, one) for meeting, found in leavings.items() if meeting in bearing for one in found)
        self._on_run = grouped((frame.runs[one.line.beam], (one.line.at(one.station_mm), at, one)) for at, one in borne)

    def span(self, meeting: Meeting, leaving: Leaving) -> Span:
        """To the next column of the frame, over any posts. With none, to the farthest thing that carries it."""
        line, nearest, at_post = leaving.line, Span(Support.NONE, math.inf), -math.inf
        for face, other_meeting, other in self._on_run[self._frame.runs[line.beam]]:
            facing = leaving.sense * other.sense * line.cosine(other.line) < 0
            if facing and other_meeting is not meeting:
                distance = _out_mm(leaving, face[0], face[1])
                if other_meeting in self._on_posts:
                    at_post = max(at_post, distance)
                elif -TOUCH_MM <= distance < nearest.length_mm:
                    nearest = Span(Support.COLUMN, distance, (other_meeting, other))
        if nearest.far:
            return nearest
        (tip, end), reach = leaving.tip, leaving.reach_mm
        carriers = [one for one in self._frame.landings[tip, end] if not one.continues and self._carries(one.on)]
        kinds = {self._kind(meeting, one, (tip.start, tip.end)[end]) for one in carriers}
        if kinds == {Support.BEAM}:
            return Span(Support.BEAM, reach)
        # What lies in the nearer half leaves it a cantilever.
        if at_post > reach / 2:
            return Span(Support.OTHER, at_post)
        if kinds:
            return Span(Support.OTHER, reach)
        return max(self._crossings(meeting, leaving), key=lambda one: one.length_mm, default=Span(Support.NONE, reach))

    def _kind(self, meeting: Meeting, landing: Landing, at: Point) -> Support:
        """A girder's span makes it a secondary beam. A bend in its own line does not, nor the reach of a column."""
        if isinstance(girder := landing.on, Bearer):
            return Support.OTHER
        if not landing.mid_span and abs(Line.of(landing.beam).cosine(Line.of(girder))) > _BEND:
            return Support.OTHER
        own = {self._frame.stacks[contact.column] for contact in meeting.contacts}
        columns = [one for one in self._frame.columns_of(girder) if self._frame.stacks[one] not in own]
        near = (one.plan_at(at[2]).distance(shapely.Point(at[:2])) for one in columns if one not in self._frame.posts)
        return Support.OTHER if min(near, default=math.inf) <= girder.width_mm / 2 + girder.depth_mm else Support.BEAM

    def _crossings(self, meeting: Meeting, leaving: Leaving) -> Iterator[Span]:
        """Girders that it passes through or over, to end in an overhang."""
        line, reach, own = leaving.line, leaving.reach_mm, self._frame.runs[leaving.line.beam]
        ends = np.array([line.at(leaving.station_mm + leaving.sense * out) for out in (reach / 2, reach)])
        half, boxes = line.beam.depth_mm / 2 + TOUCH_MM, self._boxes
        near = (boxes[:, :3] <= ends.max(axis=0) + half).all(axis=1) & (boxes[:, 3:] >= ends.min(axis=0) - half).all(
            axis=1
        )
        for other in (self._frame.lines[index] for index in np.flatnonzero(near)):
            first, last = (other.locate(x, y)[1] for x, y, _ in ends.tolist())
            if other.beam in own or first * last >= 0 or meeting in self._frame.meetings[other.beam]:
                continue
            x, y, z = (ends[0] + (ends[1] - ends[0]) * first / (first - last)).tolist()
            levels = other.levels(other.locate(x, y)[0])
            is_under = levels[0] <= z and shared(levels, (z - half, z + half)) > 0
            if is_under and other.holds(x, y, 0.0) and self._stands(other.beam):
                kind = self._kind(meeting, Landing(line.beam, 0, other.beam, mid_span=True), (x, y, z))
                yield Span(kind, _out_mm(leaving, x, y) - other.beam.width_mm / 2)

    @cached_property
    def _boxes(self) -> Floats:
        return beam_boxes(self._frame.lines)

    def _carries(self, support: Beam | Bearer) -> bool:
        """An edge beam on the tips of cantilevers carries nothing. One that ends in the span of a girder does."""
        if self._stands(support):
            return True
        return any(landing.mid_span and self._stands(landing.on) for landing in self._landings(support))

    def _stands(self, member: Beam | Bearer) -> bool:
        """Whether it is a bearer, or a beam whose run lies on a column or a bearer."""
        pieces = self._frame.runs[member] if isinstance(member, Beam) else ()
        on_column = any(meeting in self._bearing for piece in pieces for meeting in self._frame.meetings[piece])
        return not pieces or on_column or any(isinstance(one.on, Bearer) for one in self._landings(member))

    def _landings(self, member: Beam | Bearer) -> list[Landing]:
        pieces = self._frame.runs[member] if isinstance(member, Beam) else ()
        return [landing for piece in pieces for end in (0, 1) for landing in self._frame.landings[piece, end]]


def _out_mm(leaving: Leaving, x: float, y: float) -> float:
    return leaving.sense * (leaving.line.locate(x, y)[0] - leaving.station_mm)
