"""One joint's bars, sorted into beam steel, column bars and hoops.

Joints that differ often have their column, or their beams, in common. So each is read from a zone of its own bars
alone, and remembered by those.
"""

import math
from collections import defaultdict
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ifc_hbk.cage.modelled import Zone, column_outline
from ifc_hbk.detailing.bar_ends import BarEnds
from ifc_hbk.detailing.beam_ends import reinforced_beam
from ifc_hbk.detailing.beam_steel import level_strands
from ifc_hbk.detailing.column_cage import ColumnCage, ColumnCages
from ifc_hbk.detailing.column_steel import rising_strands
from ifc_hbk.detailing.forms import Forms
from ifc_hbk.detailing.joint_hoops import joint_hoops
from ifc_hbk.detailing.stirrups import StirrupReader
from ifc_hbk.detailing.strands import Strands
from ifc_hbk.model.boxes import Flags, Indices
from ifc_hbk.model.cage import Cage, member_group
from ifc_hbk.model.design import BeamEnd, JointDesign
from ifc_hbk.model.joint import Joint
from ifc_hbk.model.results import beam_member

# A hoop may be drawn a little proud of its column.
_PROUD_MM = 25.0
_SEATS_REMEMBERED = 500


class BarSorter:
    def __init__(self) -> None:
        self._forms = Forms()
        self._stirrups, self._cages = StirrupReader(self._forms), ColumnCages(self._forms)
        self._bar_ends = lru_cache(_SEATS_REMEMBERED)(BarEnds)
        self._joints: dict[tuple[object, ...], tuple[JointDesign, Cage]] = {}
        self._columns: dict[tuple[object, ...], ColumnCage] = {}
        self._beams: dict[tuple[object, ...], tuple[list[BeamEnd], dict[str, list[int]]]] = {}

    def reinforce(self, joint: Joint, bare: JointDesign, zone: Zone) -> tuple[JointDesign, Cage]:
        if (known := self._joints.get(key := (zone.key, bare, _column_geometry(joint)))) is None:
            groups: dict[str, tuple[int, ...]] = {}
            design = self._reinforced(joint, bare, zone, groups) if len(zone.origins) else bare
            known = self._joints[key] = design, Cage(zone.shapes, zone.shape_index, zone.origins, zone.boxes, groups)
        return known

    def _reinforced(
        self, joint: Joint, bare: JointDesign, zone: Zone, groups: dict[str, tuple[int, ...]]
    ) -> JointDesign:
        transverse, lengthwise = self._by_form(joint, zone)
        strands = Strands(zone, lengthwise.nonzero()[0])
        # A piece within the column is a tie, unless it is the rest of a bar that was cut at the face.
        transverse[[bar for strand in strands.all if len(strand.bars) > 1 for bar in strand.bars]] = False
        level, rising = np.zeros((2, len(transverse)), dtype=bool)
        level[strands.bars_of(level_strands(strands))] = True
        rising[strands.bars_of(rising_strands(strands, joint.height_mm))] = True
        of_beams, of_column = level.nonzero()[0], (transverse | rising).nonzero()[0]

        found, own = self._beams_in(zone.part(of_beams), joint, bare)
        groups |= _in_zone(own, of_beams)
        beams = []
        for place, (arm, beam) in enumerate(zip(joint.arms, found, strict=True)):
            stirrups, bars = self._stirrups.read(zone, arm, joint.section)
            groups[member_group(beam_member(place), "hoops")] = tuple(bars)
            beams.append(replace(beam, stirrups=stirrups))
        column = self._column_in(zone.part(of_column), rising[of_column], joint, bare)
        groups |= _in_zone(column.groups, of_column)
        hoops = joint_hoops(column.sets, beams, reinforced_below=bool(column.below.bars), loose=column.loose)
        return replace(
            bare, below=column.below, above=column.above, beams=tuple(beams), hoops=hoops, roof_ends=column.roof_ends
        )

    def _beams_in(self, zone: Zone, joint: Joint, bare: JointDesign) -> tuple[list[BeamEnd], dict[str, list[int]]]:
        if (key := (zone.key, bare.beams, joint.section)) not in self._beams:
            strands, groups = Strands(zone, np.arange(len(zone.origins))), defaultdict[str, list[int]](list)
            beams = []
            for place, beam in enumerate(bare.beams):
                opposite = tuple(other.seat for other in bare.on(beam.seat.face.opposite))
                ends = self._bar_ends(beam.seat, joint.section, opposite)
                beams.append(reinforced_beam(joint, place, beam, strands, ends, groups))
            self._beams[key] = beams, groups
        return self._beams[key]

    def _column_in(self, zone: Zone, rising: Flags, joint: Joint, bare: JointDesign) -> ColumnCage:
        if (key := (zone.key, rising.tobytes(), bare.below, bare.above, _column_geometry(joint))) not in self._columns:
            self._columns[key] = self._cages.read(joint, bare, zone, rising)
        return self._columns[key]

    def _by_form(self, joint: Joint, zone: Zone) -> tuple[Flags, Flags]:
        """The bars that may be the column's hoops and ties, and those that may be longitudinal."""
        (x0, y0, x1, y1), (left, front, _, right, back, _) = column_outline(joint), zone.boxes.T
        margins = np.minimum(np.minimum(left - x0, front - y0), np.minimum(x1 - right, y1 - back))
        # A loop longer than any stirrup is wide is a hairpin, as in a cantilever.
        widest = max(arm.seat.width_mm for arm in joint.arms) + 2 * _PROUD_MM
        flat, link, unclosed, straight = zone.of_shapes(
            [
                (
                    form.is_flat or bool(form.spiral_levels),
                    form.is_loop and math.hypot(*form.size[:2]) <= widest,
                    not form.is_loop and not form.spiral_levels,
                    len(form.lengths) == 1,
                )
                for form in map(self._forms.__getitem__, zone.shapes.values())
            ]
        ).T
        transverse = flat & (margins >= -_PROUD_MM)
        reaches_face = unclosed & (margins < 10)
        return transverse, np.where(transverse, reaches_face | straight, ~link)


def _column_geometry(joint: Joint) -> tuple[object, ...]:
    """All that the column's bars are read against."""
    ends = ((end.section, end.centre_mm, end.clear_mm, end.far is None) for end in (joint.below, joint.above) if end)
    return joint.height_mm, joint.on_beam, *ends


def _in_zone(groups: dict[str, list[int]], part: Indices) -> dict[str, tuple[int, ...]]:
    """Groups of the bars of a part, numbered as in the whole zone."""
    numbers = part.tolist()
    return {name: tuple(map(numbers.__getitem__, bars)) for name, bars in groups.items()}
