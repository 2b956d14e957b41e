"""The parts of the page that speak of the whole run."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ifc_hbk.model.findings import Assessment, Finding, Findings
from ifc_hbk.model.results import Status
from ifc_hbk.reports.coverage import STATUSES, Lacks, exclusions
from ifc_hbk.reports.digest import shear_ratio
from ifc_hbk.wording import Language
from ifc_hbk.wording.results import headlines, joint_class, size_of

_MOST_FAULTS = 3


class Gap(NamedTuple):
    """Something that was not checked."""

    joints: int
    why: str
    rules: str = ""


class Row(NamedTuple):
    """A joint in the list."""

    finding: Finding
    kind: str
    column: str
    shear: str
    summary: str
    ratio: float  # of its worst failure


def gaps_of(findings: Findings, say: Language) -> Iterator[Gap]:
    for lack, joints, rules in Lacks(findings).most_first():
        yield Gap(joints, say(f"lack.{lack}"), ", ".join(say(f"rule.{rule}") for rule in rules))
    for reason, count in exclusions(findings):
        yield Gap(count, say("page.excluded", reason=reason), say("page.every_rule"))


def rows_of(joints: Sequence[Finding], say: Language) -> list[Row]:
    """The gravest first."""
    known: dict[Assessment, tuple[str, str, float]] = {}
    rows = []
    for finding in joints:
        if (assessment := finding.assessment) not in known:
            worst = max((r.governing.severity[1] for r in assessment.results if r.status is Status.FAIL), default=0.0)
            ratio = shear_ratio(assessment)
            known[assessment] = "" if ratio is None else say.ratio(ratio), _summary(assessment, say), worst
        shear, summary, worst = known[assessment]
        joint = finding.joint
        summary = say.say(joint.exclusion) if joint.exclusion else summary
        rows.append(Row(finding, joint_class(joint, say), size_of(joint.section, say), shear, summary, worst))
    return sorted(rows, key=lambda row: (STATUSES.index(row.finding.status), -row.ratio))


def _summary(assessment: Assessment, say: Language) -> str:
    texts = headlines(assessment.parts(Status.FAIL) or assessment.parts(Status.REVIEW, Status.ACCEPTED), say)
    if len(texts) > _MOST_FAULTS:
        texts[_MOST_FAULTS:] = [say("console.more", count=len(texts) - _MOST_FAULTS)]
    if still_open := {result.rule for result in assessment.results if result.status is Status.NOT_CHECKED}:
        texts.append(say("page.rules_open", count=len(still_open)))
    return "; ".join(texts)
