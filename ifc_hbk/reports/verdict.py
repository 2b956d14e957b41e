"""A run's verdict in one sentence."""

from typing import Literal, NamedTuple

from ifc_hbk.model.findings import Findings
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.status import ExitStatus


class Verdict(NamedTuple):
    tone: Literal["fail", "review", "pass"]
    text: Message


def verdict_of(findings: Findings) -> Verdict:
    summary, status = findings.summary, findings.exit_status
    total, still_open = summary["joints"] - summary["excluded"], summary["review"] + summary["incomplete"]
    if status is ExitStatus.FAILED:
        return Verdict("fail", message("console.verdict.failed", count=summary["fail"], total=total))
    if status is ExitStatus.UNDECIDED:
        return Verdict("review", message("console.verdict.undecided"))
    if still_open:
        return Verdict("review", message("console.verdict.open", count=still_open, total=total))
    return Verdict("pass", message("console.verdict.passed"))
