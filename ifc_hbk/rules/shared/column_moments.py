"""A column as a section for `mechanics`."""

from collections import defaultdict

from ifc_hbk.engine.views.columns import Column, ColumnBars
from ifc_hbk.engine.work import Work
from ifc_hbk.mechanics.columns import ColumnSection, Curve, both_senses
from ifc_hbk.model.basics import Axis, Section, Shape, bar_area_mm2
from ifc_hbk.model.memo import memo


def curves(work: Work, column: Column, axis: Axis, alpha: float) -> tuple[Curve, ...]:
    """For bending along the axis, in each sense that differs."""
    bars = work.consult(column.bars)
    fy, fc = work.mean_fy("column_fy", bars.grades), work.column_fc(column.mix)
    return _curves(column.section, bars, axis, fc, alpha * fy)


def section_of(work: Work, column: Column, axis: Axis) -> ColumnSection:
    bars = work.consult(column.bars)
    fy, fc = work.mean_fy("column_fy", bars.grades), work.column_fc(column.mix)
    return _section(column.section, bars, axis, fc, fy)


@memo(1024)
def _curves(section: Section, bars: ColumnBars, axis: Axis, fc_mpa: float, fy_mpa: float) -> tuple[Curve, ...]:
    return both_senses(_section(section, bars, axis, fc_mpa, fy_mpa))


def _section(section: Section, bars: ColumnBars, axis: Axis, fc_mpa: float, fy_mpa: float) -> ColumnSection:
    h, is_round = section.along(axis), section.shape is Shape.CIRCLE
    return ColumnSection(section.across(axis), h, is_round, rows_of(bars, h, axis), fc_mpa, fy_mpa)


def depth_mm(work: Work, column: Column, axis: Axis) -> float:
    """Its d, in the weaker sense. It must have bars."""
    if column.section.shape is Shape.CIRCLE:
        return 0.8 * column.section.x_mm
    rows = rows_of(work.consult(column.bars), h := column.section.along(axis), axis)
    return min(rows[-1][0], h - rows[0][0])


@memo(256)
def rows_of(bars: ColumnBars, depth_mm: float, axis: Axis) -> tuple[tuple[float, float], ...]:
    """Each row of bars as its depth from the positive face, and its area."""
    areas: defaultdict[float, float] = defaultdict(float)
    for bar in bars.each:
        areas[round(depth_mm / 2 - bar.place[axis == "y"], 3)] += bar_area_mm2(bar.db_mm)
    return tuple((depth, round(area, 3)) for depth, area in sorted(areas.items()))
