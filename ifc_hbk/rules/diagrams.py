"""The P-M diagrams of a joint's columns."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from ifc_hbk.mechanics.columns import ColumnSection, both_senses
from ifc_hbk.model.basics import Shape
from ifc_hbk.model.design import JointDesign
from ifc_hbk.model.diagrams import Capacity, Diagram, Outline
from ifc_hbk.model.options import Ranges
from ifc_hbk.rules.column_strength import section_of
from ifc_hbk.rules.questions import FC, FY
from ifc_hbk.rules.sway import swayed
from ifc_hbk.rules.trial import Trial

_POINTS = 36


def diagrams(design: JointDesign, ranges: Ranges) -> tuple[Diagram, ...]:
    """For each column whose bars are known, in each direction that has a beam."""
    return tuple(_diagrams(design, ranges))


def _diagrams(design: JointDesign, ranges: Ranges) -> Iterator[Diagram]:
    ends = [Trial(design, ranges, (), {FC: fc, FY: fy}) for fc, fy in zip(ranges.fc_mpa, ranges.fy_mpa, strict=True)]
    for member, column in design.columns.items():
        if not column.bars or column.section.shape is Shape.OTHER:
            continue
        loads = dict.fromkeys((column.load.least_n, column.load.greatest_n)) if column.load else {}
        for target in swayed(design):
            sections = list(dict.fromkeys(section_of(trial, column, target.axis, 1.0) for trial in ends))
            outlines = tuple(map(_outline, sections))
            yield Diagram(member, target.axis, outlines, tuple(_capacity(sections[0], load) for load in loads))


@lru_cache(maxsize=1024)
def _outline(section: ColumnSection) -> Outline:
    senses = both_senses(section)
    least, most = max(curve.loads_n[0] for curve in senses), min(curve.loads_n[-1] for curve in senses)
    loads = sorted({*np.linspace(least, most, _POINTS).tolist(), 0.0, *(curve.peak_n for curve in senses)})
    return Outline(section.fc_mpa, section.fy_mpa, tuple(_capacity(section, load) for load in loads))


def _capacity(section: ColumnSection, load_n: float) -> Capacity:
    return Capacity(load_n, min(curve.moment_at(load_n) for curve in both_senses(section)))
