"""Walks along beam runs: how far a beam spans from a face, and what carries its far end."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from ifc_hbk.frame.contacts import Landing
from ifc_hbk.frame.graph import FrameGraph, Meeting
from ifc_hbk.frame.plan import TOUCH_MM
from ifc_hbk.frame.seating import Leaving
from ifc_hbk.model.basics import Support
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.structure import Beam, Bearer


class Span(NamedTuple):
    support: Support
    length_mm: float
    far: tuple[Meeting, Leaving] | None = None


class Spans:
    def __init__(self, frame: FrameGraph, leavings: Mapping[Meeting, list[Leaving]], bearing: set[Meeting]) -> None:
        """`bearing` holds the meetings that have a column under them."""
        self._frame, self._bearing = frame, bearing
        borne = ((meeting, one) for meeting, found in leavings.items() if meeting in bearing for one in found)
        self._on_run = grouped((frame.runs[one.line.beam], (one.line.at(one.station_mm), at, one)) for at, one in borne)

    def span(self, meeting: Meeting, leaving: Leaving) -> Span:
        line, nearest = leaving.line, Span(Support.NONE, math.inf)
        for face, other_meeting, other in self._on_run[self._frame.runs[line.beam]]:
            facing = leaving.sense * other.sense * line.cosine(other.line) < 0
            if facing and other_meeting is not meeting:
                distance = leaving.sense * (line.locate(face[0], face[1])[0] - leaving.station_mm)
                if -TOUCH_MM <= distance < nearest.length_mm:
                    nearest = Span(Support.COLUMN, distance, (other_meeting, other))
        if nearest.far:
            return nearest
        carried = any(self._carries(one.on) for one in self._frame.landings[leaving.tip] if not one.continues)
        return Span(Support.OTHER if carried else Support.NONE, leaving.reach_mm)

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
