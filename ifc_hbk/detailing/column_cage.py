"""The column's bars and hoop sets at one joint."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ifc_hbk.cage.modelled import Zone, column_outline
from ifc_hbk.detailing.column_ends import ColumnReader, Placed
from ifc_hbk.detailing.column_steel import ColumnSteel
from ifc_hbk.detailing.forms import Forms
from ifc_hbk.detailing.hoop_pieces import Outline, Piece, gather
from ifc_hbk.detailing.hoop_sets import hoop_set
from ifc_hbk.detailing.strands import Strands
from ifc_hbk.model import cage
from ifc_hbk.model.basics import Section, Shape
from ifc_hbk.model.boxes import Flags, Indices
from ifc_hbk.model.design import ColumnBar, ColumnEnd, JointDesign
from ifc_hbk.model.hoops import HoopSet
from ifc_hbk.model.joint import Joint
from ifc_hbk.model.results import ABOVE, BELOW


class ColumnCage(NamedTuple):
    below: ColumnEnd
    above: ColumnEnd | None
    sets: list[tuple[float, HoopSet]]  # all that are near the joint, lowest first
    loose: bool  # the joint holds level bars, whether or not they make a set
    roof_ends: tuple[tuple[ColumnBar, float], ...]
    groups: dict[str, list[int]]


class ColumnCages:
    """Keeps what it has learnt of hoop sets from one joint to the next."""

    def __init__(self, forms: Forms) -> None:
        self._forms = forms
        self._outlines: dict[tuple[int, float, float], Outline] = {}
        self._sets: dict[tuple[object, ...], HoopSet] = {}

    def read(self, joint: Joint, bare: JointDesign, zone: Zone, rising: Flags) -> ColumnCage:
        """The zone's bars that do not rise are hoops and ties."""
        groups: defaultdict[str, list[int]] = defaultdict(list)
        strands, pieces = Strands(zone, rising.nonzero()[0]), self._pieces(zone, (~rising).nonzero()[0])
        steel = ColumnSteel(strands)
        sets = list(self._placed(joint, pieces, steel))
        for level, _, bars in sets:
            if -joint.height_mm <= level <= 0:
                groups[cage.hoop_group(level)] = bars
                groups[cage.JOINT_HOOPS] += bars
        columns = ColumnReader(joint, strands, steel, sets, groups)
        ending = steel.uprights(-joint.height_mm, joint.section) if joint.roof else []
        return ColumnCage(
            below=columns.reinforced(BELOW, joint.carrying, bare.below),
            above=columns.reinforced(ABOVE, joint.above, bare.above) if joint.above and bare.above else None,
            sets=[found[:2] for found in sets],
            loose=any(-joint.height_mm + 50 <= piece.level_mm <= -50 for piece in pieces),
            roof_ends=tuple((bar, round(its.high_mm + joint.height_mm, 1)) for bar, its in ending if not its.hooked),
            groups=groups,
        )

    def _pieces(self, zone: Zone, bars: Indices) -> list[Piece]:
        xs, ys, zs = zone.origins[bars].T.tolist()
        places = list(zip(zone.shape_index[bars].tolist(), xs, ys, strict=True))
        for shape, x, y in set(places).difference(self._outlines):
            self._outlines[shape, x, y] = Outline(self._forms[zone.shapes[shape]], x, y)
        return [
            Piece(z + level, outline, bar)
            for bar, z, outline in zip(bars.tolist(), zs, map(self._outlines.__getitem__, places), strict=True)
            for level in outline.levels
        ]

    def _placed(self, joint: Joint, pieces: list[Piece], steel: ColumnSteel) -> Iterator[Placed]:
        x0, y0, x1, y1 = column_outline(joint)
        either = Section(2 * max(-x0, x1), 2 * max(-y0, y1))
        for found in gather(pieces) if joint.section.shape is not Shape.OTHER else ():
            level = round(found.level_mm, 1)
            # At a roof, the last sets may lie above the ends of the column's bars.
            bars = steel.bars(level, either) or steel.bars(-joint.height_mm, either)
            perimeter, ties = [piece.outline for piece in found.perimeter], [piece.outline for piece in found.ties]
            if (hoops := self._sets.get(key := (tuple(perimeter), tuple(sorted(ties, key=id)), bars))) is None:
                hoops = self._sets[key] = hoop_set(perimeter, ties, bars)
            yield Placed(level, hoops, [piece.bar for piece in found.perimeter + found.ties])
