"""One joint's bars, sorted into beam steel, column bars and hoops.

Joints that differ often have their column, or their beams, in common. So each is read from a zone of its own bars
alone, and remembered by those.
"""

import math
from dataclasses import replace

import numpy as np

from ifc_hbk.cage.forms import Form
from ifc_hbk.cage.modelled import Stack, Zone, cage_of
from ifc_hbk.detailing.beam_ends import reinforced_beams
from ifc_hbk.detailing.beam_steel import level_strands
from ifc_hbk.detailing.column_cage import column_cage
from ifc_hbk.detailing.column_steel import rising_strands
from ifc_hbk.detailing.joint_hoops import joint_hoops
from ifc_hbk.detailing.stirrups import stirrups_in
from ifc_hbk.detailing.strands import Strands
from ifc_hbk.model.boxes import Flags, Indices
from ifc_hbk.model.cage import SLAB_BARS, Cage, member_group
from ifc_hbk.model.design import JointDesign
from ifc_hbk.model.memo import memo
from ifc_hbk.model.results import ABOVE, BELOW, beam_member

# A hoop may be drawn a little proud of its column.
_PROUD_MM = 25.0


@memo()
def reinforced(bare: JointDesign, stack: Stack, zone: Zone) -> tuple[JointDesign, Cage]:
    groups: dict[str, tuple[int, ...]] = {}
    cage = cage_of([form.shape for form in zone.forms], zone.rows, groups)
    if not zone.forms:
        return bare, cage
    # A loop longer than any stirrup is wide is a hairpin, as in a cantilever.
    widest = max(beam.seat.width_mm for beam in bare.beams) + 2 * _PROUD_MM
    kinds = np.array([_kind(form, widest) for form in dict.fromkeys(zone.forms)])[cage.shape_index]
    transverse, lengthwise = _by_form(stack, zone, kinds)
    strands = Strands(zone, lengthwise.nonzero()[0])
    # A piece within the column is a tie, unless it is the rest of a bar that was cut at the face.
    transverse[[bar for strand in strands.all if len(strand.bars) > 1 for bar in strand.bars]] = False
    level, rising = np.zeros((2, len(transverse)), dtype=bool)
    level[strands.bars_of(level_strands(strands))] = True
    rising[strands.bars_of(rising_strands(strands, stack.height_mm))] = True
    of_beams, of_column = level.nonzero()[0], (transverse | rising).nonzero()[0]

    found, own = reinforced_beams(zone.part(of_beams), bare.beams, stack.below.section)
    groups |= _in_zone(own, of_beams)
    beams = []
    for place, beam in enumerate(found):
        stirrups, groups[member_group(beam_member(place), "hoops")] = stirrups_in(zone, beam, stack.below.section)
        beams.append(replace(beam, stirrups=stirrups))

    column = column_cage(zone.part(of_column), rising[of_column].tobytes(), stack)
    groups |= _in_zone(column.groups, of_column)
    ends = {member: replace(end, **column.ends[member]._asdict()) for member, end in bare.columns.items()}
    hoops = joint_hoops(column.sets, beams, reinforced_below=bool(ends[BELOW].bars), loose=column.loose)
    below, above = ends[BELOW], ends.get(ABOVE)
    drawn = any(bars for name, bars in groups.items() if name != SLAB_BARS)
    design = replace(bare, below=below, above=above, beams=tuple(beams), hoops=hoops, roof_ends=column.roof_ends)
    return replace(design, drawn=drawn), cage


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
