"""A run's verdict, what it covered and what it left open, as every report gives them."""

from collections import Counter, defaultdict
from typing import Literal

from ifc_hbk.model.findings import Finding, Findings, JointStatus
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.status import ExitStatus
from ifc_hbk.model.structure import Note, Structure

# From the gravest.
STATUSES = tuple(map(JointStatus, ("fail", "review", "incomplete", "accepted", "pass", "excluded")))
# The starts of the codes of the notes that narrow what the verdict covers.
_NARROWING = (
    *("unread", "set-aside", "no-joints", "nothing-to-check", "no-bars", "bars-apart", "other-coordinates"),
    *("rules-left-out", "outside-frame", "posts", "secondary-beams", "frame-kind", "trial"),
)


def verdict_of(findings: Findings) -> tuple[Literal["fail", "review", "pass"], Message]:
    """Its tone, and one sentence. A trial's is never that of a pass."""
    tone, text = _verdict(findings)
    return (
        ("review" if tone == "pass" else tone, message("trial.marked", text=text)) if findings.trial else (tone, text)
    )


def _verdict(findings: Findings) -> tuple[Literal["fail", "review", "pass"], Message]:
    summary, status = findings.summary, findings.exit_status
    total, still_open = summary["joints"] - summary["excluded"], summary["review"] + summary["incomplete"]
    if status is ExitStatus.FAILED:
        return "fail", message("console.verdict.failed", count=summary["fail"], total=total)
    if status is ExitStatus.UNDECIDED:
        return "review", message("console.verdict.undecided")
    if still_open:
        return "review", message("console.verdict.open", count=still_open, total=total)
    return "pass", message("console.verdict.passed")


def other_frames(findings: Findings) -> Message | None:
    """What the choice of frame decides, where most joints fail as a special one."""
    counts = {frame.value: count for frame, count in findings.failing_as.items()}
    return message("console.other_frames", **counts) if counts else None


def lacks_of(findings: Findings) -> dict[str, tuple[int, tuple[Message, ...]]]:
    """For each missing input, how many joints wait for it and the names of the rules. The most wanted comes first."""
    waiting: defaultdict[str, tuple[set[Finding], set[str]]] = defaultdict(lambda: (set(), set()))
    for finding in findings.in_scope():
        for lack, rule in finding.assessment.lacks:
            waiting[lack][0].add(finding)
            waiting[lack][1].add(rule)
    return {
        lack: (len(joints), tuple(message(f"rule.{rule}") for rule in findings.rules if rule in rules))
        for lack, (joints, rules) in sorted(waiting.items(), key=lambda pair: [-len(some) for some in pair[1]])
    }


def coverage_notes(findings: Findings) -> list[Note]:
    return [note for note in findings.notes if note.code.startswith(_NARROWING)]


def exclusions(findings: Findings) -> list[tuple[Message, int]]:
    """Each reason in a few words, with its number of joints. The commonest comes first."""
    reasons = Counter(finding.joint.exclusion.key for finding in findings.joints if finding.joint.exclusion)
    return [(message(f"short.{reason}"), count) for reason, count in reasons.most_common()]


def by_storey(findings: Findings) -> dict[str, Counter[JointStatus]]:
    """From the highest down."""
    counts: defaultdict[str, Counter[JointStatus]] = defaultdict(Counter)
    for finding in reversed(findings.joints):
        counts[finding.joint.storey][finding.status] += 1
    return counts


def elements_read(structure: Structure) -> dict[str, int]:
    return {
        "columns": len({column.element for column in structure.columns}),
        "beams": len({beam.element for beam in structure.beams}),
        "bars": len(structure.bars),
    }
