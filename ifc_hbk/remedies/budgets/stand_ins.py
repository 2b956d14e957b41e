"""A joint without bars, reduced to what its budget depends on, with usual values for what is not known."""

import math

from ifc_hbk.detailing.edits.stock import BARS_MM, MAIN_GRADE_MPA
from ifc_hbk.detailing.scheduled import scheduled_column
from ifc_hbk.model.basics import Section, Shape, Source, Strength, bar_area_mm2
from ifc_hbk.model.budgets import BeamType
from ifc_hbk.model.design import BeamEnd, ColumnBar, ColumnEnd, JointDesign
from ifc_hbk.model.joint import Lift
from ifc_hbk.model.keys import replace
from ifc_hbk.model.memo import memo
from ifc_hbk.model.options import Ranges
from ifc_hbk.model.schedule import BarSpec, ColumnSchedule
from ifc_hbk.remedies.budgets.trials import Steel, bars_in, reinforced

_USUAL_FC_MPA = 25.0
# A beam across the direction may need steel to confine its face. This is more than any standard asks for that.
_CONFINING_RATIO, _CONFINING_DB_MM = 0.007, 16.0
# The least steel that a column may have, in bars so close that any load's hoops can hold them.
_COLUMN_RATIO, _COLUMN_DB_MM, _COLUMN_PITCH_MM = 0.01, 16.0, 150.0
_TO_COLUMN_BARS_MM = 60.0


def essential(design: JointDesign, ranges: Ranges, *, with_slab: bool) -> JointDesign:
    """It has no loads, spans or neighbours, so that many joints have the same."""

    def column(end: ColumnEnd, bars: tuple[ColumnBar, ...]) -> ColumnEnd:
        lifts = tuple([Lift(lift.height_mm, None, None) for lift in end.lifts])
        return ColumnEnd(
            section=below.section, fc=fc, lightweight=below.lightweight, height_mm=end.height_mm, lifts=lifts, bars=bars
        )

    def beam(end: BeamEnd) -> BeamEnd:
        fc = _concrete(end.fc, ranges)
        bare = BeamEnd(seat=end.seat, shape=end.shape, fc=fc, lightweight=end.lightweight, support=end.support)
        bare = replace(bare, outside=end.outside)
        if with_slab:
            bare = replace(
                bare, flange=end.flange, span_mm=end.span_mm, centres_mm=end.centres_mm, slab_bars=end.slab_bars
            )
        count = bars_in(_CONFINING_RATIO, BeamType.of(end), _CONFINING_DB_MM)
        return reinforced(bare, Steel(_CONFINING_DB_MM, count, count), ranges.cover_mm)

    below, fc = design.below, _concrete(design.below.fc, ranges)
    return JointDesign(
        below=column(below, below.bars or _laid(below.section, design.cover_mm or ranges.cover_mm)),
        above=design.above and column(design.above, ()),
        beams=tuple(map(beam, design.beams)),
        fc=design.fc and _concrete(design.fc, ranges),
        steel=design.steel or Strength(_within(MAIN_GRADE_MPA, ranges.fy_mpa), Source.ASSUMED),
        cover_mm=design.cover_mm,
        stub_above_mm=design.stub_above_mm,
    )


def column_bars(section: Section) -> tuple[BarSpec, tuple[int, int] | None]:
    """With their number on each face, unless the column is round."""
    x, y = (max(1, math.ceil((side - 2 * _TO_COLUMN_BARS_MM) / _COLUMN_PITCH_MM)) for side in section.sides)
    is_round = section.shape is Shape.CIRCLE
    count = max(6, 2 * math.ceil(x * math.pi / 2)) if is_round else 2 * (x + y)
    enough = (db for db in BARS_MM if count * bar_area_mm2(db) >= _COLUMN_RATIO * section.area_mm2)
    return BarSpec(count, max(_COLUMN_DB_MM, next(enough, BARS_MM[-1]))), None if is_round else (x + 1, y + 1)


@memo()
def _laid(section: Section, cover_mm: float) -> tuple[ColumnBar, ...]:
    bars, per_face = column_bars(section)
    return scheduled_column(ColumnEnd(section=section), ColumnSchedule(bars=(bars,), per_face=per_face), cover_mm).bars


def _concrete(fc: Strength | None, ranges: Ranges) -> Strength:
    """Without its origin, which would part equal joints."""
    return Strength(fc.mpa, Source.MODEL) if fc else Strength(_within(_USUAL_FC_MPA, ranges.fc_mpa), Source.ASSUMED)


def _within(value: float, ends: tuple[float, float]) -> float:
    return min(max(value, ends[0]), ends[1])
