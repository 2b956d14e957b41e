"""Checks, and tells the runner. The step itself succeeds, so that the reports are published before the job fails."""

import json
import secrets
import shutil
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

from plugins.github.inputs import BadInputError, is_on, request_of
from plugins.github.summary import summary_of
from plugins.host.check import Check
from plugins.host.command import Request, find_command
from plugins.host.outcome import BAD_INPUT, NAMES, PASSED, VERDICTS, Outcome
from plugins.host.process import ChildProcess
from plugins.host.words import LANGUAGES, Words
from plugins.sentences import sentences

_POLL_SECONDS = 0.05


def run_step(environment: Mapping[str, str]) -> None:
    inputs = defaultdict(str, {name: value or "" for name, value in json.loads(environment["HBK_INPUTS"]).items()})
    language = inputs["lang"].strip().lower()
    say = Words(sentences(language if language in dict(LANGUAGES) else "en"))
    try:
        only_reports = is_on(inputs, "exit-zero", say)
        outcome = _checked(request_of(inputs, say), say)
    except BadInputError as error:
        only_reports, outcome = False, Outcome(BAD_INPUT, str(error))
    gate = PASSED if only_reports and outcome.status in VERDICTS else outcome.status
    _log(outcome, "error" if gate else "warning", say)
    _append(environment["GITHUB_STEP_SUMMARY"], summary_of(outcome, inputs["artifact-name"], say))
    outputs = {
        "result": NAMES[outcome.status],
        "status": outcome.status,
        "failing": outcome.report.head["summary"]["fail"] if outcome.report else "",
        "bcf": outcome.files.get("bcf", ""),
        "json": outcome.files.get("json", ""),
        "fresh": _set_apart(outcome, environment["RUNNER_TEMP"]),
        "gate": gate,
    }
    end = secrets.token_hex(16)
    _append(
        environment["GITHUB_OUTPUT"], "".join(f"{name}<<{end}\n{value}\n{end}\n" for name, value in outputs.items())
    )


def _checked(request: Request, say: Words) -> Outcome:
    check = Check(find_command(sys.executable), request, ChildProcess, say)
    try:
        while (outcome := check.poll()) is None:
            time.sleep(_POLL_SECONDS)
    finally:
        check.cancel()
    return outcome


def _log(outcome: Outcome, level: str, say: Words) -> None:
    """A name in the model could otherwise be read as a command to the runner."""
    resume = secrets.token_hex(16)
    print(f"::stop-commands::{resume}", outcome.printed, f"::{resume}::", sep="\n")
    if outcome.status != PASSED:
        print(f"::{level} title=ifc-hbk::{outcome.verdict(say)}")


def _set_apart(outcome: Outcome, scratch: str) -> str:
    """A folder that holds this run's files alone."""
    if not outcome.files:
        return ""
    folder = tempfile.mkdtemp(prefix="ifc-hbk-reports-", dir=scratch)
    for path in outcome.files.values():
        shutil.copy(path, folder)
    return folder


def _append(path: str, text: str) -> None:
    with Path(path).open("a", encoding="utf-8", errors="replace", newline="\n") as stream:
        stream.write(text)
