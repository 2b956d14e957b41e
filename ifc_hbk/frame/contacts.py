"""Which members touch: a beam and a column, two pieces of a beam, two pieces of a column."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import shapely

from ifc_hbk.frame.plan import TOUCH_MM, Line, beam_boxes, column_boxes, column_holds, grown, pairs, reach_mm, shared
from ifc_hbk.model.basics import SKEW_LIMIT_DEG
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.structure import Beam, Bearer, Column

# A beam that ends on nothing else this near to a column was meant to reach it.
_LOOSE_END_MM = 100.0
# A beam may stop at the side of a wide beam that stands out this far from the column.
_BEHIND_BEAM_MM = 1000.0
# Analysis programs stop a column below the beams' soffit, and leave the joint empty.
OPEN_JOINT_MM = 300.0
# Pieces of one column may be parted by a slab, or by an empty joint as high as this.
_COLUMN_GAP_MM = 2000.0
_SLAB_MM, _FASCIA_MM, _STOREY_MM = 400.0, 600.0, 2000.0
# A beam that shares less of its width than this with a face merely runs beside the column.
_LEAST_SHARED_MM = TOUCH_MM


class Contact(NamedTuple):
    line: Line
    column: Column
    station_mm: float  # of the column's centre
    levels: tuple[float, float]  # of the beam there
    reach_mm: float  # of the column, from its centre along the beam
    gap_mm: float  # from the beam's end to the column; negative if it enters

    @property
    def end(self) -> int:
        """The beam's end that is nearer to the column: 0 or 1."""
        return int(self.station_mm > self.line.length_mm / 2)

    @property
    def is_end(self) -> bool:
        """Whether the beam ends at this column, and does not run on past it."""
        return abs(self.station_mm - self.end * self.line.length_mm) <= self.reach_mm + TOUCH_MM

    @property
    def passes_above(self) -> bool:
        within = self.reach_mm < self.station_mm < self.line.length_mm - self.reach_mm
        return within and self.levels[0] > self.column.head[2] + TOUCH_MM


class Landing(NamedTuple):
    """The end of a beam, 0 or 1, against something that is not a column of the frame."""

    beam: Beam
    end: int
    on: Beam | Bearer
    continues: bool = False  # into the next piece of the same beam
    mid_span: bool = False  # of the beam that it lands on


def beam_column_contacts(lines: Sequence[Line], columns: Sequence[Column], bearers: Sequence[Bearer]) -> list[Contact]:
    boxes = grown(column_boxes(columns), _BEHIND_BEAM_MM, OPEN_JOINT_MM)
    near = pairs(boxes, beam_boxes(lines))
    found = [contact for column, beam in near if (contact := _contact(lines[beam], columns[column]))]
    seated = [contact for contact in found if not contact.passes_above]
    found = [*seated, *_over_open_joints([one for one in found if one.passes_above], seated, columns)]
    at_column = grouped((contact.column, contact) for contact in found if contact.gap_mm <= TOUCH_MM)
    ends_in = grouped(((one.line.beam, one.end), one) for one in found if one.gap_mm <= TOUCH_MM and one.is_end)
    posts = [bearer for bearer in bearers if not bearer.is_wall]
    loose = [contact for contact in found if TOUCH_MM < contact.gap_mm <= _LOOSE_END_MM]
    elsewhere = set(_ending_in_other_beams(loose, found, lines))

    def counts(contact: Contact) -> bool:
        if contact in elsewhere:
            return False
        if contact.gap_mm > TOUCH_MM and any(_rests_on(contact.line, contact.end, post) for post in posts):
            return False
        # An end that lies in one column is not also in its twin across an expansion joint.
        others = ends_in[contact.line.beam, contact.end]
        taken = any(o.gap_mm < contact.gap_mm and not _in_line(o.column, contact.column) for o in others)
        return contact.gap_mm < -TOUCH_MM or (not taken and _bridged(contact, at_column[contact.column]))

    return list(filter(counts, found))


def stacked_columns(columns: Sequence[Column], contacts: Sequence[Contact]) -> Iterator[tuple[Column, Column]]:
    """Pairs of pieces of one column line, the lower first."""
    beams_at = grouped((contact.column, contact.levels) for contact in contacts)
    boxes = column_boxes(columns)
    for first, second in pairs(grown(boxes, 0.0, _COLUMN_GAP_MM), boxes):
        lower, upper = columns[first], columns[second]
        if (lower.base[2], first) >= (upper.base[2], second) or not _in_line(lower, upper):
            continue
        gap = lower.head[2], upper.base[2]
        filled = max((shared(gap, levels) for levels in (*beams_at[lower], *beams_at[upper])), default=0.0)
        if gap[1] - gap[0] - max(0.0, filled) <= (2 * OPEN_JOINT_MM if filled > 0 else _SLAB_MM):
            yield lower, upper


def landings(lines: Sequence[Line], bearers: Sequence[Bearer], contacts: Sequence[Contact]) -> Iterator[Landing]:
    """What the ends of beams meet, other than a column's face."""
    at_face = {(contact.line.beam, contact.end) for contact in contacts if contact.gap_mm >= -1.0}
    ends = [(line, end) for line in lines for end in (0, 1) if (line.beam, end) not in at_face]
    points = [(*line.tip(end), line.beam.depth_mm / 2) for line, end in ends]
    tips = grown([(x, y, z - half, x, y, z + half) for x, y, z, half in points], _LOOSE_END_MM, TOUCH_MM)
    for tip, other in pairs(tips, beam_boxes(lines)):
        if lines[other] is not ends[tip][0] and (landing := _on_beam(*ends[tip], lines[other])):
            yield landing
    for tip, other in pairs(tips, [bearer.box for bearer in bearers]):
        line, end = ends[tip]
        if _rests_on(line, end, bearers[other]):
            yield Landing(line.beam, end, bearers[other])


def cut_apart(ends: Mapping[tuple[Line, int], float]) -> Iterator[tuple[Beam, Beam]]:
    """Pieces of one beam that face each other across something. Each end comes with the width of what it stops at."""
    found = [(line, end, width + 2 * _LOOSE_END_MM) for (line, end), width in ends.items()]
    tips = [line.tip(end) for line, end, _ in found]
    boxes = [
        (x - most, y - most, z - most, x + most, y + most, z + most)
        for (x, y, z), (*_, most) in zip(tips, found, strict=True)
    ]
    for first, second in pairs(boxes, [tip * 2 for tip in tips]) if found else ():
        (line, end, most), (other, its_end, _) = found[first], found[second]
        sense, station = 2 * end - 1, line.locate(*tips[second][:2])[0]
        faces = sense * (2 * its_end - 1) * line.cosine(other) < -math.cos(math.radians(SKEW_LIMIT_DEG))
        is_level = shared(line.levels(end * line.length_mm), other.levels(its_end * other.length_mm)) > 0
        is_in_line = other.holds(*line.at(station + sense * TOUCH_MM)[:2], 0.0)
        if faces and is_level and is_in_line and 0 < sense * (station - end * line.length_mm) <= most:
            yield line.beam, other.beam


def _over_open_joints(aloft: list[Contact], seated: list[Contact], columns: Sequence[Column]) -> Iterator[Contact]:
    """A beam that passes clear over a column is in its joint only with a deeper beam, or if the column goes on."""
    at_column = grouped((contact.column, contact.levels) for contact in seated)
    tops = [(*contact.column.head[:2], contact.levels[1]) for contact in aloft]
    above = [(x, y, z, x, y, z + OPEN_JOINT_MM) for x, y, z in tops]
    going_on = {index for index, _ in pairs(above, column_boxes(columns))} if aloft else set()
    for index, contact in enumerate(aloft):
        if index in going_on or any(shared(levels, contact.levels) > 0 for levels in at_column[contact.column]):
            yield contact


def _ending_in_other_beams(loose: list[Contact], found: list[Contact], lines: Sequence[Line]) -> Iterator[Contact]:
    """Ends near a column that lie in a beam which passes that column by. They were never meant to reach it."""
    reaching = {(contact.line.beam, contact.column) for contact in found}
    tips = [contact.line.tip(contact.end) for contact in loose]
    for index, other in pairs(grown([tip * 2 for tip in tips], 1.0, 0.0), beam_boxes(lines)):
        contact, line = loose[index], lines[other]
        if (line.beam, contact.column) not in reaching and line.holds(*tips[index][:2], 1.0):
            yield contact


def _contact(line: Line, column: Column) -> Contact | None:
    station, _ = line.locate(*column.centre_at(line.beam.start[2]))
    station, offset = line.locate(*column.centre_at(line.at(station)[2]))
    half_width, sideways = line.beam.width_mm / 2, reach_mm(column, -line.sin, line.cos)
    if shared((-half_width, half_width), (offset - sideways, offset + sideways)) < _LEAST_SHARED_MM:
        return None
    reach = reach_mm(column, line.cos, line.sin)
    gap = -shared((0.0, line.length_mm), (station - reach, station + reach))
    levels = line.levels(min(max(station, 0.0), line.length_mm))
    if gap > _BEHIND_BEAM_MM or shared(levels, (column.base[2] - TOUCH_MM, column.head[2] + OPEN_JOINT_MM)) < 0:
        return None
    return Contact(line, column, station, levels, reach, gap)


def could_carry(bearer: Bearer, line: Line, end: int) -> bool:
    """By its levels. A parapet, a fascia or a post that the beam carries does not carry the beam."""
    levels = line.levels(end * line.length_mm)
    is_tall = bearer.is_wall and bearer.top_mm - bearer.bottom_mm >= _STOREY_MM
    from_below = bearer.bottom_mm < levels[0] - (_FASCIA_MM if bearer.is_wall else TOUCH_MM)
    return (is_tall or from_below) and shared(levels, (bearer.bottom_mm, bearer.top_mm)) >= -TOUCH_MM


def _rests_on(line: Line, end: int, bearer: Bearer) -> bool:
    return could_carry(bearer, line, end) and bearer.block.plan.dwithin(shapely.Point(line.tip(end)[:2]), _LOOSE_END_MM)


def _bridged(contact: Contact, firm: Sequence[Contact]) -> bool:
    if contact.gap_mm <= _LOOSE_END_MM:
        return True
    x, y, _ = contact.line.tip(contact.end)
    across = (other for other in firm if abs(other.line.cosine(contact.line)) < 0.5)
    return any(shared(other.levels, contact.levels) > 0 and other.line.holds(x, y, TOUCH_MM) for other in across)


def _in_line(lower: Column, upper: Column) -> bool:
    """Whether either's axis lies within the other, where they meet."""
    if lower.base[2] > upper.base[2]:
        lower, upper = upper, lower
    level = upper.base[2]
    return column_holds(lower, upper.base) or column_holds(upper, (*lower.centre_at(level), level))


def _on_beam(line: Line, end: int, other: Line) -> Landing | None:
    x, y, _ = line.tip(end)
    station, _ = other.locate(x, y)
    if shared(line.levels(end * line.length_mm), other.levels(station)) < -TOUCH_MM:
        return None
    if abs(line.cosine(other)) < math.cos(math.radians(SKEW_LIMIT_DEG)):
        margin = line.beam.width_mm
        mid_span = margin < station < other.length_mm - margin
        return Landing(line.beam, end, other.beam, mid_span=mid_span) if other.holds(x, y, _LOOSE_END_MM) else None
    ahead = line.at(end * line.length_mm + (2 * end - 1) * 2 * TOUCH_MM)
    return Landing(line.beam, end, other.beam, continues=True) if other.holds(ahead[0], ahead[1], 0.0) else None
