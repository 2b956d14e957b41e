"""The compression in a column, and the most that it may carry."""

import math

from ifc_hbk.engine.standard import Edition
from ifc_hbk.engine.views.columns import Column, column_of
from ifc_hbk.engine.work import FC, FY, LOAD, Basis, Work
from ifc_hbk.model.basics import FrameKind
from ifc_hbk.model.design import JointDesign
from ifc_hbk.model.formula import Formula, given
from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import words
from ifc_hbk.model.options import Ranges
from ifc_hbk.model.results import BELOW, Step
from ifc_hbk.model.takedown import Axial, Range, TakenDown

_MOST_FY_MPA = 550.0  # the concrete crushes before a stronger bar yields
_ENDLESS_N = 1e12
_SQUASH = Formula("squash", "Po", "0.85 × {fc'} × ({Ag} − {Ast}) + {fy} × {Ast}", "N")
_TIED = Formula("most_compression", "φPn,max", "0.65 × 0.8 × {Po}", "N")
_SPIRAL = Formula("most_compression_spiral", "φPn,max", "0.75 × 0.85 × {Po}", "N")


def most_compression(work: Work, column: Column, fc_mpa: float, clause: str, *, spiral: bool = False) -> list[Step]:
    """The working down to φPn,max. Without its bars, it has the most steel that is allowed."""
    gross, bars = column.section.area_mm2, work.consult(column.bars)
    fy = min(work.mean_fy("column_fy", bars.grades or ((None, 1.0),)), _MOST_FY_MPA)
    squash = _SQUASH(fc=fc_mpa, Ag=gross, Ast=bars.area_mm2 or work.ranges.most_column_steel * gross, fy=fy)
    return [squash, (_SPIRAL if spiral else _TIED)(squash, clause=clause)]


def compression(work: Work, column: Column) -> Step:
    """In any combination, with earthquake or without."""
    _, greatest = work.loads(column)
    if column.load and (of_all := column.load.greatest_of_all_n or greatest) > greatest:
        greatest = work.used("greatest_pu", column.load.source, of_all, "N")
    return given("pu", "Pu", max(0.0, greatest), "N")


def axial_of(design: JointDesign, line: TakenDown | None, ranges: Ranges) -> Axial:
    column, line = design.below, line.over if line and design.on_beam else line
    if load := column.load:
        return Axial(Range(load.least_n, load.greatest_n), "analysis")
    if not (line and column.taken_down_n):
        return Axial(_widest_n(design, column.uplift_n, ranges), "range")
    least = line.total_n.least if math.isfinite(line.total_n.least) else _widest_n(design, math.inf, ranges).least
    return Axial(line.total_n._replace(least=least), "takedown")


@memo()
def _widest_n(design: JointDesign, uplift_n: float, ranges: Ranges) -> Range:
    """What the rules try, with the strongest materials."""
    basis, column = Basis(Edition("", "", FrameKind.SPECIAL, {}), ranges, design.steel), column_of(design, BELOW)
    works = (Work(basis, (), {FC: math.inf, FY: math.inf, LOAD: load}) for load in (-_ENDLESS_N, _ENDLESS_N))
    return Range(*(work.loads(column, uplift_n=uplift_n)[0] + 0.0 for work in works))


words(
    en={
        "step.squash": "Strength under axial load alone",
        "step.most_compression": "Most compression in a tied column",
        "step.most_compression_spiral": "Most compression in a column with a spiral",
    },
    id={
        "step.squash": "Kuat aksial tanpa eksentrisitas",
        "step.most_compression": "Gaya tekan maksimum pada kolom bersengkang",
        "step.most_compression_spiral": "Gaya tekan maksimum pada kolom berspiral",
    },
)
