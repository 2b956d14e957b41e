"""The most compression that a column may carry."""

from ifc_hbk.engine.views.columns import Column
from ifc_hbk.engine.work import Work
from ifc_hbk.model.formula import Formula, given
from ifc_hbk.model.message import words
from ifc_hbk.model.results import Step

_MOST_FY_MPA = 550.0  # the concrete crushes before a stronger bar yields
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
