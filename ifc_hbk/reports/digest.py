"""A joint's results in short, as the workbook, the markers and the JUnit file give them."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ifc_hbk.model.basics import FACES
from ifc_hbk.model.design import LAYERS, BeamEnd
from ifc_hbk.model.findings import Assessment, Finding, Findings
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.joint import Joint
from ifc_hbk.model.results import GRAVITY, SETTLED, Part, Result, Status
from ifc_hbk.model.revision import Change
from ifc_hbk.model.traits import Role
from ifc_hbk.wording import Language, capital, plain
from ifc_hbk.wording.members import size_of
from ifc_hbk.wording.results import headlines, sentence

RAISED = (Status.FAIL, Status.REVIEW, Status.ACCEPTED)
URGENCY = (
    *(Change.NEW, Change.REOPENED, Change.OPEN, Change.UNCHECKED),
    *(Change.MISSING, Change.CLOSED, Change.WAIVED, Change.MOVED, Change.MENDED),
)


def by_rule(assessment: Assessment) -> dict[str, list[Result]]:
    """Each rule's results over its standards, directions and members, the gravest first."""
    found = grouped((result.rule, result) for result in assessment.results)
    return {rule: sorted(some, key=lambda one: one.governing.severity, reverse=True) for rule, some in found.items()}


def telling_parts(result: Result) -> list[Part]:
    """The requirement that governs, and any other that is not met."""
    return [result.governing, *(part for part in result.parts[1:] if part.status not in SETTLED)]


def result_line(result: Result, part: Part, findings: Findings, say: Language) -> str:
    """It stands by itself: status, clause, place and numbers."""
    where = [say("digest.clause", standard=findings.titles[result.standard], clause=part.clause)] if part.clause else []
    if result.member_name:
        where.append(say.say(result.member_name))
    if result.along:
        where.append(say("digest.along", axis=result.along))
    if part.ratio is not None:
        where.append(say("digest.ratio", ratio=part.ratio))
    status = say(f"status.{part.status}")
    return f"{capital(', '.join([status, *where]))}: {sentence(part, say)}"


def fault_list(assessment: Assessment, status: Status, say: Language) -> str:
    """Such as "joint shear 1.24; no hoops in the joint"."""
    return "; ".join(headlines(assessment.parts(status), say))


def open_rules(assessment: Assessment, say: Language) -> str:
    rules = dict.fromkeys(r.rule for r in assessment.results if any(p.status is Status.NOT_CHECKED for p in r.parts))
    return "; ".join(say(f"rule.{rule}") for rule in rules)


def worst_ratio(results: Iterable[Result]) -> float | None:
    """That of the gravest result, so that a joint which fails or is open never shows the ratio of a pass."""
    parts = [result.governing for result in results if result.status is not Status.NOT_APPLICABLE]
    gravest = max((part.status for part in parts), key=GRAVITY.__getitem__, default=None)
    return max((part.ratio for part in parts if part.status is gravest and part.ratio is not None), default=None)


def shear_ratio(assessment: Assessment) -> float | None:
    """The highest. But while a direction has none, a passing ratio of the other would flatter the joint."""
    shears = (result for result in assessment.results if result.role is Role.JOINT_SHEAR)
    ratios = [result.governing.ratio for result in shears if result.status is not Status.NOT_APPLICABLE]
    highest = max((ratio for ratio in ratios if ratio is not None), default=None)
    return highest if None not in ratios or (highest or 0) > 1 else None


class BeamRow(NamedTuple):
    end: BeamEnd
    name: str
    size: str
    depths: list[str]  # effective, of each layer
    covered_mm: float  # of the joint's face
    width_mm: float  # of that face


def beam_rows(finding: Finding, say: Language) -> Iterator[BeamRow]:
    """Face by face."""
    joint, pairs = finding.joint, zip(finding.joint.arms, finding.design.beams, strict=True)
    for arm, end in sorted(pairs, key=lambda pair: FACES.index(pair[0].seat.face)):
        name = plain(arm.beam.mark) + (f" ({say('explain.' + end.spared.key)})" if end.spared else "")
        depths = [say.number(end.d_mm(layer), 1) if end.bars(layer) else "–" for layer in LAYERS]
        width = joint.section.squared().across(end.seat.face.axis)
        yield BeamRow(end, name, size_of(arm.beam, say), depths, joint.covered_mm(end.seat.face), width)


def beam_marks(joint: Joint) -> str:
    return plain(", ".join(dict.fromkeys(arm.beam.mark for arm in joint.arms)))


def changes_by_joint(findings: Findings) -> dict[str, Change]:
    """Of a joint's several topics, the change that most wants attention. It is mended only if they all are."""
    topics = sorted(findings.revision.topics if findings.revision else (), key=lambda one: -URGENCY.index(one.change))
    return {joint: topic.change for topic in topics for joint in topic.joints}
