"""The parts of the page that speak of the whole run."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ifc_hbk.model.findings import Assessment, Finding, Findings
from ifc_hbk.model.memo import memo
from ifc_hbk.model.results import Status
from ifc_hbk.reports.coverage import STATUSES
from ifc_hbk.reports.digest import shear_ratio
from ifc_hbk.wording import Language
from ifc_hbk.wording.members import joint_class, type_size
from ifc_hbk.wording.results import at_most, headlines

_MOST_FAULTS = 3


class Row(NamedTuple):
    """A joint in the list."""

    finding: Finding
    kind: str
    column: str
    shear: str
    summary: str
    ratio: float  # of its worst failure


def also_raised(findings: Findings) -> Counter[str]:
    """How many joints have a review or an exception that a graver result keeps out of its count."""
    shares = Counter(finding.assessment for finding in findings.in_scope())
    found: Counter[str] = Counter()
    for assessment, count in shares.items():
        own = {part.status.value for _, part in assessment.parts(Status.REVIEW, Status.ACCEPTED)}
        found.update(dict.fromkeys(own - {assessment.status.value}, count))
    return found


def failing_by_standard(findings: Findings) -> list[tuple[str, int]]:
    """Empty for a single standard."""
    failing = Counter(
        standard
        for finding in findings.in_scope()
        for standard in {one.standard for one in finding.assessment.unmet if one.status is Status.FAIL}
    )
    return [(title, failing[standard]) for standard, title in findings.titles.items() if len(findings.titles) > 1]


def rows_of(joints: Sequence[Finding], say: Language) -> list[Row]:
    """The gravest first."""
    rows = []
    for finding in joints:
        joint, (shear, summary, worst) = finding.joint, _verdicts(finding.assessment, say)
        summary = say.say(joint.exclusion) if joint.exclusion else summary
        rows.append(Row(finding, joint_class(joint, say), type_size(joint.section, say), shear, summary, worst))
    return sorted(rows, key=lambda row: (STATUSES.index(row.finding.status), -row.ratio))


@memo()
def _verdicts(assessment: Assessment, say: Language) -> tuple[str, str, float]:
    raised = assessment.parts(Status.FAIL) or assessment.parts(Status.REVIEW, Status.ACCEPTED)
    texts, ratio = at_most(_MOST_FAULTS, headlines(raised, say), say), shear_ratio(assessment)
    if still_open := {result.rule for result in assessment.unmet if result.status is Status.NOT_CHECKED}:
        texts.append(say("page.rules_open", count=len(still_open)))
    worst = max((r.governing.severity[1] for r in assessment.unmet if r.status is Status.FAIL), default=0.0)
    return "" if ratio is None else say.ratio(ratio), "; ".join(texts), worst
