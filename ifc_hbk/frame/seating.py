"""How the beams of a meeting lie on the column's faces."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from ifc_hbk.frame.graph import FrameGraph, Meeting
from ifc_hbk.frame.plan import TOUCH_MM, Line, shared
from ifc_hbk.model.basics import FACES, LENGTH_SLACK_MM, Face, Section
from ifc_hbk.model.joint import Axes, Seat
from ifc_hbk.model.structure import Beam


class Leaving(NamedTuple):
    """A beam going out from a face. `seat.top_mm` is still a world level."""

    line: Line
    sense: int  # +1 if it leaves towards the beam's end, -1 towards its start
    station_mm: float  # of the face
    own_mm: float  # from the face to the end of this piece
    reach_mm: float  # from the face to the end of the whole run
    tip: tuple[Beam, int]  # that end
    seat: Seat
    twins: tuple[Beam, ...] = ()  # other beams in its place


def leavings(frame: FrameGraph, meeting: Meeting, axes: Axes, section: Section) -> list[Leaving]:
    """One for each beam on each face. Pieces that lie in one another, or a beam exported twice, give one."""
    lines = dict.fromkeys(contact.line for contact in meeting.contacts)
    found = filter(None, (_leaving(frame, line, sense, axes, section) for line in lines for sense in (1, -1)))
    kept: list[Leaving] = []
    for leaving in sorted(found, key=lambda leaving: (-round(leaving.own_mm), -leaving.seat.depth_mm)):
        place = next((place for place, other in enumerate(kept) if _same_place(leaving.seat, other.seat)), None)
        if place is None:
            kept.append(leaving)
        elif leaving.own_mm > leaving.seat.depth_mm:
            kept[place] = kept[place]._replace(twins=(*kept[place].twins, leaving.line.beam))
    return sorted(kept, key=lambda leaving: (FACES.index(leaving.seat.face), leaving.seat.offset_mm))


def angle_of_beams(lines: Iterable[Line]) -> float:
    """The axes for a circular column: those along which the most beam section lies."""
    weighed = [(math.atan2(line.sin, line.cos), line.beam.width_mm * line.beam.depth_mm) for line in lines]

    def aligned(angle: float) -> float:
        return round(sum(weight * math.cos(2 * (other - angle)) ** 8 for other, weight in weighed))

    best = max((angle for angle, _ in weighed), key=aligned)
    return best - math.floor(best / (math.pi / 2) + 0.5 - 1e-4) * math.pi / 2


def _leaving(frame: FrameGraph, line: Line, sense: int, axes: Axes, section: Section) -> Leaving | None:
    cos, sin = math.cos(axes.angle), math.sin(axes.angle)
    x, y = sense * (line.cos * cos + line.sin * sin), sense * (line.sin * cos - line.cos * sin)
    if abs(x) >= abs(y) - 1e-6:
        face, skew = Face.PLUS_X if x > 0 else Face.MINUS_X, math.atan2(y, abs(x))
    else:
        face, skew = Face.PLUS_Y if y > 0 else Face.MINUS_Y, math.atan2(x, abs(y))
    centre, aside = line.locate(*axes.origin[:2])
    # `aside` is to the beam's left, and a seat's offset is to the left of +x and -y but to the right of the others.
    left = 1 if face in (Face.PLUS_X, Face.MINUS_Y) else -1
    beam = line.beam
    seat = Seat(face, beam.width_mm, beam.depth_mm, -aside * sense * left, 0.0, math.degrees(skew), sense * line.slope)
    station = centre + sense * seat.face_distance_mm(section)
    end = (1 + sense) // 2
    own = sense * (end * line.length_mm - station)
    if own <= -TOUCH_MM:
        return None
    tips = [
        (sense * (line.locate(*point[:2])[0] - station), piece.element.step_id, piece, piece_end)
        for piece in frame.runs[beam]
        for piece_end, point in enumerate((piece.start, piece.end))
    ]
    reach, _, tip, tip_end = max(tips, key=lambda tip: tip[:2])
    if reach <= LENGTH_SLACK_MM:
        return None
    soffit, top = line.levels_from(station, sense)
    depth = (top - soffit) / math.hypot(1.0, line.slope) if beam.profile else beam.depth_mm
    return Leaving(line, sense, station, own, reach, (tip, tip_end), seat._replace(top_mm=top, depth_mm=depth))


def _same_place(first: Seat, second: Seat) -> bool:
    if first.face is not second.face or abs(first.skew_deg - second.skew_deg) > 10:
        return False
    widths = [(seat.offset_mm - seat.width_mm / 2, seat.offset_mm + seat.width_mm / 2) for seat in (first, second)]
    levels = [(seat.soffit_mm, seat.top_mm) for seat in (first, second)]
    width, depth = min(first.width_mm, second.width_mm), min(first.depth_mm, second.depth_mm)
    return shared(*widths) > width / 2 and shared(*levels) > depth / 2
