"""The hoop schedule and the comparison of standards, in words and as bars."""

from collections.abc import Iterator, Sequence
from typing import Any

from ifc_hbk.model.findings import Findings
from ifc_hbk.model.groups import grouped
from ifc_hbk.reports.schedules import MEASURES, Compared, comparison, hoop_groups
from ifc_hbk.wording import Language
from ifc_hbk.wording.language import SHOWN_UNITS
from ifc_hbk.wording.members import joint_class, size_of
from ifc_hbk.wording.proposals import graded, reservations

MEASURED = [(heading, SHOWN_UNITS[unit][0]) for heading, unit, _ in MEASURES.values()]
_CHARTED = "ratio", "strength_n", "ash_mm2", "ldh_mm"


def hoop_rows(findings: Findings, say: Language) -> Iterator[dict[str, Any]]:
    def areas(pair: Sequence[float] | None) -> str:
        return " / ".join(say.number(area, 0) for area in pair) if pair else "–"

    for group in hoop_groups(findings):
        if findings.budgeted.issuperset(group.joints):
            continue
        proposal, choice, remarks = group.proposal, group.proposal.hoops, []
        if proposal.up_to_load_n:
            heavy = proposal.any_load.written if proposal.any_load else "–"
            remarks.append(say("page.hoops.by_load", load=proposal.up_to_load_n, heavy=heavy))
        yield {
            "standard": findings.titles[proposal.standard],
            "mark": group.mark,
            "size": size_of(group.section, say),
            "joints": group.joints,
            "hoops": say.say(graded(choice)) if choice else "",
            "remarks": remarks + reservations(proposal, say),
            "required": areas(choice and choice.required_mm2),
            "provided": areas(choice and choice.provided_mm2),
            "spacing": say.number(choice.most_spacing_mm, 0) if choice and choice.most_spacing_mm else "–",
            "anchorage": [f"D{say.number(db, 1)}: {say.number(hooked, 0)}" for db, hooked, *_ in proposal.anchorages],
        }


def compared(findings: Findings, say: Language) -> dict[str, Any]:
    """Each class of joint with its rows, and the charts. Nothing if there is one standard, or no number to compare."""
    rows = comparison(findings)
    classes = [
        {"name": joint_class(finding.joint, say), "finding": finding, "rows": [_row(row, findings, say) for row in own]}
        for finding, own in grouped((row.finding, row) for row in rows).items()
    ]
    most = {field: max((row.values[field] or 0.0 for row in rows), default=0.0) for field in _CHARTED}
    # The value at which each chart's bars are full. That of the ratios always shows the limit.
    charts = {field: max(value, 1.0) if field == "ratio" else value for field, value in most.items() if value}
    return {"classes": classes if charts else [], "charts": charts}


def _row(row: Compared, findings: Findings, say: Language) -> tuple[str, dict[str, str], dict[str, float | None]]:
    return findings.titles[row.standard], {field: _text(row, field, say) for field in MEASURES}, row.values


def _text(row: Compared, field: str, say: Language) -> str:
    if (value := row.values[field]) is None:
        return "–"
    _, unit, decimals = MEASURES[field]
    return say.ratio(value) if field == "ratio" else say.number(value * SHOWN_UNITS[unit][1], decimals, trim=False)
