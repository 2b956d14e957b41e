"""A column of a design as a section for `mechanics`."""

from collections import defaultdict
from functools import lru_cache

from ifc_hbk.mechanics.columns import ColumnSection, Curve, both_senses
from ifc_hbk.model.basics import Axis, Shape, bar_area_mm2
from ifc_hbk.model.design import ColumnBar, ColumnEnd
from ifc_hbk.rules.registry import Case
from ifc_hbk.rules.trial import Trial


def curves(case: Case, column: ColumnEnd, alpha: float) -> tuple[Curve, ...]:
    """For bending along the case's direction, in each sense that differs."""
    return both_senses(section_of(case.trial, column, case.axis, alpha))


def section_of(trial: Trial, column: ColumnEnd, axis: Axis, alpha: float) -> ColumnSection:
    section, fy = column.section, trial.mean_fy("column_fy", column.grades)
    circular, fc = section.shape is Shape.CIRCLE, trial.column_fc(column)
    return ColumnSection(section.across(axis), section.along(axis), circular, layers(column, axis), fc, alpha * fy)


def layers(column: ColumnEnd, axis: Axis) -> tuple[tuple[float, float], ...]:
    """Each row of bars as its depth from the positive face, and its area."""
    return _layers(column.bars, column.section.along(axis), axis)


@lru_cache(maxsize=256)
def _layers(bars: tuple[ColumnBar, ...], depth_mm: float, axis: Axis) -> tuple[tuple[float, float], ...]:
    areas: defaultdict[float, float] = defaultdict(float)
    for bar in bars:
        areas[round(depth_mm / 2 - bar.place[axis == "y"], 3)] += bar_area_mm2(bar.db_mm)
    return tuple((depth, round(area, 3)) for depth, area in sorted(areas.items()))
