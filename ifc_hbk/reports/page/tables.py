"""The hoop schedule and the comparison of standards, in words and as bars."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ifc_hbk.model.findings import Finding, Findings
from ifc_hbk.reports.schedules import MEASURES, Compared, comparison, hoop_groups
from ifc_hbk.wording import Language
from ifc_hbk.wording.language import SHOWN_UNITS
from ifc_hbk.wording.proposals import graded, reservations
from ifc_hbk.wording.results import joint_class, size_of

MEASURED = [(heading, SHOWN_UNITS[unit][0]) for heading, unit, _ in MEASURES.values()]
_CHARTED = "ratio", "strength_n", "ash_mm2", "ldh_mm"


class HoopRow(NamedTuple):
    standard: str
    mark: str
    size: str
    joints: list[Finding]
    hoops: str
    remarks: list[str]
    required: str
    provided: str
    spacing: str
    anchorage: list[str]


class ComparedClass(NamedTuple):
    name: str
    finding: Finding
    rows: list[tuple[str, list[str]]]  # each standard's title and its measures


class Bar(NamedTuple):
    standard: str
    text: str
    percent: float
    over: bool


class Chart(NamedTuple):
    field: str
    limit_percent: float | None
    classes: list[tuple[str, list[Bar]]]


def hoop_rows(findings: Findings, say: Language) -> Iterator[HoopRow]:
    def areas(pair: Sequence[float] | None) -> str:
        return " / ".join(say.number(area, 0) for area in pair) if pair else "–"

    for group in hoop_groups(findings):
        proposal, choice, remarks = group.proposal, group.proposal.hoops, []
        if proposal.up_to_load_n:
            heavy = proposal.any_load.written if proposal.any_load else "–"
            remarks.append(say("page.hoops.by_load", load=proposal.up_to_load_n, heavy=heavy))
        yield HoopRow(
            findings.titles[proposal.standard],
            group.mark,
            size_of(group.section, say),
            group.joints,
            say.say(graded(choice)) if choice else "",
            remarks + reservations(proposal, say),
            areas(choice and choice.required_mm2),
            areas(choice and choice.provided_mm2),
            say.number(choice.most_spacing_mm, 0) if choice and choice.most_spacing_mm else "–",
            [f"D{say.number(bar.db_mm, 1)}: {say.number(bar.hooked_mm, 0)}" for bar in proposal.anchorages],
        )


def compared(findings: Findings, say: Language) -> tuple[list[ComparedClass], list[Chart]]:
    """Nothing if there is one standard, or no number to compare."""
    by_joint: defaultdict[Finding, list[Compared]] = defaultdict(list)
    for row in comparison(findings):
        by_joint[row.finding].append(row)
    charts = [chart for field in _CHARTED if (chart := _chart(field, by_joint, findings, say))]
    classes = [
        ComparedClass(
            joint_class(finding.joint, say),
            finding,
            [(findings.titles[row.standard], [_text(row, field, say) for field in MEASURES]) for row in rows],
        )
        for finding, rows in by_joint.items()
    ]
    return classes if charts else [], charts


def _chart(field: str, by_joint: dict[Finding, list[Compared]], findings: Findings, say: Language) -> Chart | None:
    most = max((row.values[field] or 0.0 for rows in by_joint.values() for row in rows), default=0.0)
    if not most:
        return None
    limited = field == "ratio"
    whole = max(most, 1.0) if limited else most

    def bar(row: Compared) -> Bar:
        value = row.values[field] or 0.0
        return Bar(
            findings.titles[row.standard], _text(row, field, say), round(value / whole * 100, 1), limited and value > 1
        )

    classes = [(joint_class(finding.joint, say), [*map(bar, rows)]) for finding, rows in by_joint.items()]
    return Chart(field, round(100 / whole, 1) if limited else None, classes)


def _text(row: Compared, field: str, say: Language) -> str:
    if (value := row.values[field]) is None:
        return "–"
    _, unit, decimals = MEASURES[field]
    return say.ratio(value) if field == "ratio" else say.number(value * SHOWN_UNITS[unit][1], decimals, trim=False)
