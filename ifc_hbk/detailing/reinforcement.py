"""One joint's bars, sorted into beam steel, column bars and hoops.

Joints that differ often have their column, or their beams, in common. So each is read from a zone of its own bars
alone, and remembered by those.
"""

import math
from array import array
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ifc_hbk.cage.forms import Form
from ifc_hbk.cage.modelled import Stack, Zone, numbered
from ifc_hbk.detailing.beam_ends import reinforced_beams
from ifc_hbk.detailing.beam_steel import level_strands
from ifc_hbk.detailing.column_cage import column_cage
from ifc_hbk.detailing.column_ends import Reinforcement
from ifc_hbk.detailing.column_steel import only_hooked, rising_strands
from ifc_hbk.detailing.drawn_remarks import drawn_remarks
from ifc_hbk.detailing.hoop_faults import IN_THE_AIR, doubts_of_hoops
from ifc_hbk.detailing.joint_hoops import joint_hoops
from ifc_hbk.detailing.stirrups import with_stirrups
from ifc_hbk.detailing.strands import Strands
from ifc_hbk.model.boxes import Flags, Indices
from ifc_hbk.model.cage import SLAB_BARS, member_group
from ifc_hbk.model.design import ColumnEnd, JointDesign
from ifc_hbk.model.found import Subject
from ifc_hbk.model.keys import replace
from ifc_hbk.model.message import message
from ifc_hbk.model.results import ABOVE, BELOW, beam_member

# A hoop may be drawn a little proud of its column.
_PROUD_MM = 25.0
# One that is no more than this larger than its column was drawn for it, before either was changed.
_LARGER_MM = 400.0
_ASTRAY = "column.astray"


class Drawn(NamedTuple):
    """A joint's concrete, and the bars about it."""

    bare: JointDesign
    stack: Stack
    zone: Zone


def reinforced(drawn: Drawn) -> tuple[JointDesign, dict[str, Sequence[int]]]:
    """With the groups of its cage."""
    (bare, stack, zone), groups = drawn, dict[str, Sequence[int]]()
    if not zone.forms:
        return bare, groups
    # A loop longer than any stirrup is wide is a hairpin, as in a cantilever.
    widest = max(beam.seat.width_mm for beam in bare.beams) + 2 * _PROUD_MM
    forms, places = numbered(zone.forms)
    kinds = np.array([_kind(form, widest) for form in forms])[places]
    transverse, lengthwise = _by_form(stack, zone, kinds)
    strands = Strands(zone, lengthwise.nonzero()[0])
    # A piece within the column is a tie, unless it is the rest of a bar that was cut at the face.
    transverse[[bar for strand in strands.all if len(strand.bars) > 1 for bar in strand.bars]] = False
    level, rising = np.zeros((2, len(transverse)), dtype=bool)
    upright = rising_strands(strands, stack.height_mm)
    level[strands.bars_of(level_strands(strands) & ~(upright & only_hooked(strands)))] = True
    rising[strands.bars_of(upright)] = True
    of_beams, of_column = level.nonzero()[0], (transverse | rising).nonzero()[0]

    found = reinforced_beams(zone.part(of_beams), bare.beams, stack.below.section, bare.projections, stack.straight)
    groups |= _in_zone(found.groups, of_beams)
    beams = []
    for place, (beam, lines) in enumerate(zip(found.ends, found.lines, strict=True)):
        group = member_group(beam_member(place), "hoops")
        hooped, groups[group] = with_stirrups(zone, beam, lines, stack.below.section, group)
        beams.append(hooped)

    column = column_cage(zone.part(of_column), rising[of_column].tobytes(), stack._replace(straight=()))
    groups |= _in_zone(column.groups, of_column)
    ends = {member: _with_bars(end, column.ends[member]) for member, end in bare.columns.items()}
    doubts = bare.doubts + column.doubts
    if astray := _astray(stack, zone, kinds[:, 0] & ~kinds[:, 2] & ~transverse):
        groups[_ASTRAY], name = astray, message("the_joint")
        doubts += doubts_of_hoops([IN_THE_AIR], name, _ASTRAY, Subject.JOINT_HOOPS)
        in_columns = doubts_of_hoops([IN_THE_AIR], name, _ASTRAY, Subject.COLUMN_HOOPS)
        ends = {member: replace(end, doubts=end.doubts + in_columns) for member, end in ends.items()}
    hoops = joint_hoops(column.sets, beams, reinforced_below=bool(ends[BELOW].bars), loose=column.loose)
    hoops = hoops and hoops._replace(cover=column.cover)
    any_bars = any(bars for name, bars in groups.items() if name != SLAB_BARS)
    below, above = ends[BELOW], ends.get(ABOVE)
    design = replace(bare, below=below, above=above, beams=tuple(beams), hoops=hoops, drawn=any_bars, doubts=doubts)
    remarks = drawn_remarks(zone, stack, beams, groups, transverse) if any_bars else ()
    return replace(design, drawn_remarks=remarks), {name: array("i", bars) for name, bars in groups.items()}


def _with_bars(end: ColumnEnd, found: Reinforcement) -> ColumnEnd:
    return replace(end, **found._replace(doubts=end.doubts + found.doubts)._asdict())


def _astray(stack: Stack, zone: Zone, loops: Flags) -> tuple[int, ...]:
    """Of the level loops that lie partly outside the columns, those that are of their size and over them."""
    (x0, y0, x1, y1), boxes = stack.outline, zone.boxes
    sizes, middles, own = boxes[:, 3:5] - boxes[:, :2], (boxes[:, 3:5] + boxes[:, :2]) / 2, np.array([x1 - x0, y1 - y0])
    over = (np.abs(middles - ((x0 + x1) / 2, (y0 + y1) / 2)) < own / 2) & (sizes > own / 2) & (sizes < own + _LARGER_MM)
    low, high = -stack.height_mm - stack.below.prism_mm, stack.above.prism_mm if stack.above else 0.0
    found = loops & over.all(axis=1) & (boxes[:, 2] > low) & (boxes[:, 2] < high)
    return () if stack.meets_wall else tuple(found.nonzero()[0].tolist())


def _kind(form: Form, widest_mm: float) -> tuple[bool, ...]:
    """Whether it is flat, a link, unclosed, and straight."""
    spiral, link = bool(form.spiral_levels), form.is_loop and math.hypot(*form.size[:2]) <= widest_mm
    return form.is_flat or spiral, link, not form.is_loop and not spiral, len(form.lengths) == 1


def _by_form(stack: Stack, zone: Zone, kinds: Flags) -> tuple[Flags, Flags]:
    """The bars that may be the column's hoops and ties, and those that may be longitudinal."""
    (x0, y0, x1, y1), (left, front, _, right, back, _) = stack.outline, zone.boxes.T
    margins = np.minimum(np.minimum(left - x0, front - y0), np.minimum(x1 - right, y1 - back))
    flat, link, unclosed, straight = kinds.T
    transverse = flat & (margins >= -_PROUD_MM)
    reaches_face = unclosed & (margins < 10)
    return transverse, np.where(transverse, reaches_face | straight, ~link)


def _in_zone(groups: dict[str, list[int]], part: Indices) -> dict[str, tuple[int, ...]]:
    """Groups of the bars of a part, numbered as in the whole zone."""
    numbers = part.tolist()
    return {name: tuple(map(numbers.__getitem__, bars)) for name, bars in groups.items()}
