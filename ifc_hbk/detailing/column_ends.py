"""All that the modelled bars say of the columns at a joint."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ifc_hbk.cage.modelled import Post, Stack
from ifc_hbk.detailing.column_steel import ColumnSteel
from ifc_hbk.detailing.laps import hide_laps, laps_among, runs_along
from ifc_hbk.model import cage
from ifc_hbk.model.design import ColumnBar, Splices
from ifc_hbk.model.hoops import ColumnHoops, HoopSet, Spaced, end_zone_mm

# Column bars are counted this far outside the joint, clear of the beams' hooks.
_OUTSIDE_MM = 50.0
_UPRIGHT = np.array([[0.0, 0.0, 1.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]])


class Placed(NamedTuple):
    level_mm: float
    hoops: HoopSet
    bars: list[int]


class Reinforcement(NamedTuple):
    bars: tuple[ColumnBar, ...]
    hoops: ColumnHoops | None
    splices: Splices | None


class ColumnReader:
    def __init__(self, stack: Stack, steel: ColumnSteel, sets: list[Placed], groups: dict[str, list[int]]) -> None:
        self._stack, self._steel, self._sets, self._groups = stack, steel, sets, groups
        self._laps = laps_among(runs_along(steel.strands, steel.strands.all, _UPRIGHT))

    def read(self, member: str, end: Post, way: int) -> Reinforcement:
        """Of the column that goes this way from the joint. Its bars are also added to the cage's groups."""
        face = 0.0 if way > 0 else -self._stack.height_mm
        uprights = self._steel.uprights(face + way * _OUTSIDE_MM, end.section, end.centre_mm)
        own = [bar for upright in uprights for bar in upright.strand.bars]
        self._groups[cage.member_group(member, "bars")] = own
        self._groups[cage.COLUMN_BARS] += own
        bars = self._steel.bars(face + way * _OUTSIDE_MM, end.section, end.centre_mm)
        hidden = hide_laps(self._steel.strands, (upright.strand for upright in uprights))
        splices = Splices(self._own_laps(member, end, face, way), hidden) if bars else None
        return Reinforcement(bars, self._hoops(member, end, face, way), splices)

    def _own_laps(self, member: str, end: Post, face: float, way: int) -> tuple[tuple[float, float], ...]:
        """Those nearer to this joint than to the next. One within the joint goes with the nearer column.

        A joint's only column takes every lap that reaches into the joint, and none that lies wholly beyond it.
        """
        found, height, alone = set(), self._stack.height_mm, not self._stack.above or self._stack.on_beam
        limit = end.clear_mm / 2 if end.to_joint or way > 0 else np.inf
        for lap in self._laps:
            near, far = sorted(way * (level - face) for level in (lap.start_mm, lap.end_mm))
            middle = (near + far) / 2
            if (far > -height if alone else middle >= -height / 2) and middle <= limit + 1:
                found.add((round(near) + 0.0, round(far) + 0.0))
                self._groups[cage.member_group(member, "laps")] += lap.bars
        return tuple(sorted(found))

    def _hoops(self, member: str, end: Post, face: float, way: int) -> ColumnHoops | None:
        outwards = [Placed(way * (level - face), hoops, bars) for level, hoops, bars in self._sets[::way]]
        sets = [found for found in outwards if 0 < found.level_mm <= end.clear_mm]
        if not sets:
            return None
        zone, half = min(end_zone_mm(end.section, end.clear_mm), end.clear_mm), end.clear_mm / 2
        near = [found for found in sets if found.level_mm <= zone] or sets[:1]
        self._groups[cage.member_group(member, "hoops")] = [bar for found in near for bar in found.bars]
        # Of the gap that crosses the zone's end, only the part inside counts.
        at_end = _spaced(near, [found.level_mm for found in near] + [max(zone, near[-1].level_mm)])
        middle = None
        if half > zone:
            beyond = [found for found in sets[len(near) :] if found.level_mm <= half]
            last = next((found.level_mm for found in sets if found.level_mm > half), half)
            middle = _spaced(beyond or near[-1:], [near[-1].level_mm, *(found.level_mm for found in beyond), last])
            self._groups[cage.member_group(member, "middle_hoops")] = [bar for found in beyond for bar in found.bars]
        return ColumnHoops(at_end, middle, round(sets[0].level_mm, 1))


def _spaced(sets: Sequence[Placed], levels: Sequence[float]) -> Spaced:
    widest = max(high - low for low, high in pairwise(levels))
    return Spaced(tuple(dict.fromkeys(found.hoops for found in sets)), round(widest if widest > 0 else levels[0], 1))
