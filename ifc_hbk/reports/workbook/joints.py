"""The tables with a row for each joint and for each result."""

from collections.abc import Iterator

from ifc_hbk.model.findings import Assessment, Findings
from ifc_hbk.model.progress import Progress
from ifc_hbk.model.results import Result
from ifc_hbk.reports import digest
from ifc_hbk.reports.workbook.cells import change_cell, status_cell
from ifc_hbk.reports.workbook.sheets import Column, Row, Style, Table
from ifc_hbk.wording import Language, plain
from ifc_hbk.wording.language import SHOWN_UNITS, in_shown_unit, rounded_ratio
from ifc_hbk.wording.members import joint_class, size_of
from ifc_hbk.wording.proposals import ways_to_mend
from ifc_hbk.wording.results import sentence

_JOINT_ID = Column("joint_id", 38, Style.ID, printed=False)
_JOINTS = (
    Column("status", 16),
    Column("ratio", 7, Style.RATIO),
    Column("shear_ratio", 7, Style.RATIO),
    Column("class", 18),
    Column("column", 12),
    Column("size", 11),
    Column("fails", 46),
    Column("review", 20),
    Column("not_checked", 34),
    Column("set_aside", 20),
)
_JOINTS_UNPRINTED = (
    Column("beams", 30, Style.LINE, printed=False),
    *(Column(axis, 14, Style.METRES, printed=False) for axis in "xyz"),
    Column("column_ids", 48, Style.ID, printed=False),
    _JOINT_ID,
)
_RESULTS = (
    Column("rule", 19),
    Column("member", 17),
    Column("direction", 7),
    Column("status", 16),
    Column("ratio", 7, Style.RATIO),
    Column("demand", 10, Style.NUMBER),
    Column("capacity", 10, Style.NUMBER),
    Column("unit", 7),
    Column("standard", 14),
    Column("clause", 11),
    Column("message", 66),
    Column("mend", 90, printed=False),
    Column("lacks", 48, Style.LINE, printed=False),
    Column("rule_id", 22, Style.ID, printed=False),
    Column("mark", 20, Style.LINE, printed=False),
    Column("element_id", 26, Style.ID, printed=False),
    _JOINT_ID,
)


def joints_table(findings: Findings, say: Language) -> Table:
    changes = digest.changes_by_joint(findings)

    def rows() -> Iterator[Row]:
        for finding in findings.joints:
            joint, found = finding.joint, finding.assessment
            ratios = rounded_ratio(digest.worst_ratio(found.results)), rounded_ratio(digest.shear_ratio(found))
            fails, review, accepted = (digest.fault_list(found, status, say) for status in digest.RAISED)
            lists = fails, review, digest.open_rules(found, say)
            change = [change_cell(changes[joint.id], say) if joint.id in changes else None] if findings.revision else []
            yield (
                *(plain(joint.place), plain(joint.storey), status_cell(finding.status, say), *ratios),
                *(joint_class(joint, say), plain(joint.below.column.mark), size_of(joint.section, say), *lists),
                say.say(joint.exclusion) if joint.exclusion else accepted,
                *change,
                digest.beam_marks(joint),
                *(round(mm / 1000, 4) + 0.0 for mm in joint.centre),
                plain(" ".join(element.guid for element in joint.column_elements)),
                joint.id,
            )

    revised = [Column("change", 16)] if findings.revision else []
    return Table("joints", (*_place(findings), *_JOINTS, *revised, *_JOINTS_UNPRINTED), rows(), frozen=1)


def results_table(findings: Findings, say: Language, progress: Progress) -> Table:
    def rows() -> Iterator[Row]:
        for finding in progress.track("workbook", findings.joints):
            joint, assessment = finding.joint, finding.assessment
            place = plain(joint.place), plain(joint.storey)
            members = {name: finding.member(name) for name in {one.member for one in assessment.results} if name}
            ends = {name: (plain(one.mark), plain(one.element.guid)) for name, one in members.items()}
            for result in assessment.results:
                cells = _result(result, assessment, findings, say)
                yield (*place, *cells, *(ends[result.member] if result.member else (None, None)), joint.id)

    return Table("results", (*_place(findings), *_RESULTS), rows(), frozen=1)


def _place(findings: Findings) -> tuple[Column, Column]:
    """As wide as this model's names, within reason."""
    joints = [finding.joint for finding in findings.joints]
    label, storey = max((len(j.place) for j in joints), default=0), max((len(j.storey) for j in joints), default=0)
    return Column("joint", min(max(label + 3, 12), 36)), Column("storey", min(max(storey + 3, 9), 24))


def _result(result: Result, assessment: Assessment, findings: Findings, say: Language) -> Row:
    governing, *others = digest.telling_parts(result)
    also = [
        say("workbook.also", status=say(f"status.{part.status}"), text=sentence(part, say), clause=part.clause or "–")
        for part in others
    ]
    return (
        say(f"rule.{result.rule}"),
        result.member_name and say.say(result.member_name),
        result.direction,
        status_cell(result.status, say),
        rounded_ratio(governing.ratio),
        in_shown_unit(governing.demand, governing.unit),
        in_shown_unit(governing.capacity, governing.unit),
        SHOWN_UNITS[governing.unit][0],
        findings.titles[result.standard],
        governing.clause,
        "\n".join([sentence(governing, say), *also]),
        "\n".join(ways_to_mend(assessment, result, say)),
        "; ".join(say(f"lack.{name}") for name in governing.missing),
        result.rule,
    )
