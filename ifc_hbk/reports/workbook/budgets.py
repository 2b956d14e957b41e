"""The sheet of what each type of joint can take, with a row for each of its types of beam."""

from collections.abc import Iterator

from ifc_hbk.model.budgets import BeamBudget, Direction
from ifc_hbk.model.findings import Budgeted, Findings
from ifc_hbk.reports.budgets import beam_marks, column_marks
from ifc_hbk.reports.workbook.sheets import Column, Row, Style, Table
from ifc_hbk.reports.workbook.tables import numbers, some_labels
from ifc_hbk.wording import Language
from ifc_hbk.wording import budgets as words
from ifc_hbk.wording.members import joint_class, size_of

_OF_TYPE = (Column("rank", 7, Style.WHOLE), Column("column", 12), Column("size", 11), Column("class", 18))
_OF_BEAM = (
    *(Column("direction", 7), Column("beams", 12), Column("beam_size", 11), Column("top_ratio", 8, Style.RATIO)),
    *(*numbers("top_area", "bottom_area", width=8), Column("top_bars", 9), Column("bottom_bars", 9)),
    *(
        *numbers("top_d", "bottom_d", width=8),
        Column("limit", 20),
        *numbers("through_db", "hooked_db", "offset", width=10),
    ),
)
_REST = (
    *(Column("hoops", 24), *numbers("fc", "fy", width=7), Column("standard", 15), Column("joints", 8, Style.WHOLE)),
    *(Column("remark", 90, printed=False), Column("at", 60, printed=False)),
)


def budgets_table(findings: Findings, say: Language) -> Table:
    return Table("budgets", (*_OF_TYPE, *_OF_BEAM, *_REST), _rows(findings, say), frozen=2)


def _rows(findings: Findings, say: Language) -> Iterator[Row]:
    for rank, found in enumerate(findings.budgets, 1):
        budget, joints, held = found.budget, found.joints, words.held_bars(found.budget, say)
        named = rank, say.listed(column_marks(found)), size_of(budget.section, say), joint_class(joints[0].joint, say)
        remarks = [words.assumed_text([budget], say), held and say("budget.held", bars=held)]
        remarks += [
            say("budget.layout", cover=budget.cover_mm, stirrup=budget.stirrup_mm),
            *map(say.say, budget.caveats),
        ]
        basis = budget.fc_mpa, budget.fy_mpa, findings.titles[budget.standard], len(joints)
        rest = words.hoops_text(budget, say), *basis, " ".join(filter(None, remarks)), some_labels(joints, say)
        beams = [_beam(found, one, beam, say) for one in budget.directions for beam in one.beams]
        yield from ((*named, *cells, *rest) for cells in beams or [[None] * len(_OF_BEAM)])


def _beam(found: Budgeted, direction: Direction, beam: BeamBudget, say: Language) -> Row:
    layers = beam.top, beam.bottom
    return (
        *(direction.axis, say.listed(beam_marks(found, beam.beam)), words.beam_size(beam.beam, say)),
        beam.ratio and round(100 * beam.ratio, 2),
        *(one and one.area_mm2 for one in layers),
        *(one and words.bars_written(one.bars, say) for one in layers),
        *(one and one.d_mm for one in layers),
        *(words.limit_text(direction, say), *direction.thickest, round(direction.offset_mm)),
    )
