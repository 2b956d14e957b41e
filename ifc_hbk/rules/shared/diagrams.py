"""The P-M diagrams of a joint's columns."""

import numpy as np

from ifc_hbk.engine.standard import Edition
from ifc_hbk.engine.views.columns import column_alone
from ifc_hbk.engine.work import FC, FY, Basis, Work
from ifc_hbk.mechanics.columns import ColumnSection, both_senses
from ifc_hbk.model.basics import Axis, FrameKind, Shape
from ifc_hbk.model.design import ColumnEnd, JointDesign
from ifc_hbk.model.diagrams import Capacity, Diagram, Outline
from ifc_hbk.model.isolation import isolated
from ifc_hbk.model.memo import memo
from ifc_hbk.model.options import Ranges
from ifc_hbk.model.results import Target
from ifc_hbk.rules.shared.column_moments import section_of
from ifc_hbk.rules.shared.sway import swayed

_POINTS = 36


def diagrams(design: JointDesign, ranges: Ranges) -> tuple[Diagram, ...]:
    """For each column whose bars are known, in each direction that has a beam. They are the same in every standard."""
    found = []
    for member, axis, sections in _sections(isolated(design), ranges):
        load = design.columns[member].load
        loads = dict.fromkeys((load.least_n, load.greatest_n)) if load else {}
        capacities = tuple([_capacity(sections[0], one) for one in loads])
        found.append(Diagram(member, axis, tuple(map(_outline, sections)), capacities))
    return tuple(found)


@memo(256)
def _sections(design: JointDesign, ranges: Ranges) -> list[tuple[str, Axis, list[ColumnSection]]]:
    """At the ends of the ranges of what is not known."""
    basis, found = Basis(Edition("", "", FrameKind.SPECIAL, {}), ranges, design.steel), []
    ends = [Work(basis, (), {FC: fc, FY: fy}) for fc, fy in zip(ranges.fc_mpa, ranges.fy_mpa, strict=True)]
    for member, end in design.columns.items():
        column = column_alone(ColumnEnd(section=end.section, fc=end.fc, bars=end.bars), Target(member=member))
        for axis, *_ in swayed(design) if end.bars and end.section.shape is not Shape.OTHER else ():
            found.append((member, axis, [*dict.fromkeys(section_of(work, column, axis) for work in ends)]))
    return found


@memo(1024)
def _outline(section: ColumnSection) -> Outline:
    senses = both_senses(section)
    least, most = max(curve.loads_n[0] for curve in senses), min(curve.loads_n[-1] for curve in senses)
    loads = sorted({*np.linspace(least, most, _POINTS).tolist(), 0.0, *(curve.peak_n for curve in senses)})
    return Outline(section.fc_mpa, section.fy_mpa, tuple(_capacity(section, load) for load in loads))


def _capacity(section: ColumnSection, load_n: float) -> Capacity:
    return Capacity(load_n, min(curve.moment_at(load_n) for curve in both_senses(section)))
