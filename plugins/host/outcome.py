"""How a check ended. Only an outcome with a report is a verdict."""

from __future__ import unicode_literals

MYPY = False
if MYPY:
    from .report import Joint, Report
    from .words import Words

PASSED, FAILED, BAD_INPUT, UNDECIDED, FAULT, CANCELLED = 0, 1, 2, 3, 4, 130
VERDICTS = (PASSED, FAILED, UNDECIDED)
NAMES = {
    PASSED: "passed",
    FAILED: "failed",
    BAD_INPUT: "bad-input",
    UNDECIDED: "undecided",
    FAULT: "fault",
    CANCELLED: "cancelled",
}
_COUNTED = ("fail", "review", "incomplete", "accepted", "pass", "excluded")


class Outcome(object):
    def __init__(self, status, printed="", report=None, files=None):
        # type: (int, str, Report | None, dict[str, str] | None) -> None
        self.status, self.report = status, report
        self.printed = printed.replace("\r\n", "\n").strip()  # the command's summary, or its complaint
        self.files = files or {}  # by format: only what this run wrote

    @property
    def joints(self):
        # type: () -> list[Joint]
        """Those that fail or are for review, the gravest first."""
        return self.report.joints if self.report else []

    def verdict(self, say):
        # type: (Words) -> str
        summary = self.report.head["summary"] if self.report else {}
        return say("verdict." + NAMES[self.status], fail=summary.get("fail"), joints=summary.get("joints"))

    def counts(self, say):
        # type: (Words) -> str
        summary = self.report.head["summary"] if self.report else {}
        return ", ".join("{} {}".format(summary[name], say.status(name)) for name in _COUNTED if summary.get(name))
