"""JUnit XML: a suite for each rule, with a case for each joint that it concerns.

A dashboard shows a case with no child as passed, so only a pass is written so. The file holds a failure or an error
exactly when the run's exit status is not 0.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import BinaryIO, Literal, NamedTuple

from lxml import etree

from ifc_hbk._version import __version__
from ifc_hbk.model.findings import Assessment, Findings
from ifc_hbk.model.progress import Progress
from ifc_hbk.model.results import SETTLED, Result, Status
from ifc_hbk.reports import digest
from ifc_hbk.wording import Language, plain
from ifc_hbk.wording.proposals import ways_to_mend
from ifc_hbk.wording.results import at_most
from ifc_hbk.wording.trials import marked

# GitLab refuses a file of 30 MB. A case takes about so much beside its name and its text.
_MOST_BYTES = 25_000_000
_CASE_BYTES = 130
_SHORTEST_TEXT = 60
_LONGEST_MESSAGE = 200
_MOST_LISTED = 50


class _Outcome(NamedTuple):
    tag: Literal["failure", "error", "skipped"]
    message: str
    lines: Sequence[str] = ()


_Cases = dict[str, _Outcome | None]


def write_junit(stream: BinaryIO, findings: Findings, say: Language, date: datetime, progress: Progress) -> None:
    names = _names(findings)
    suites: dict[str, _Cases] = {"run.model": _of_model(findings, say), **{rule: {} for rule in findings.rules}}
    for finding in progress.track("junit", [*findings.in_scope()]):
        for rule, outcome in _of_rules(finding.assessment, findings, say):
            suites[rule][names[finding.joint.id]] = outcome
    suites["run.rules-left-out"] = dict.fromkeys(findings.skipped, _Outcome("skipped", say("junit.left_out")))
    suites["run.excluded"] = {
        names[finding.joint.id]: _Outcome("skipped", say.say(finding.joint.exclusion))
        for finding in findings.joints
        if finding.joint.exclusion
    }
    room = _room_for_text(suites)
    root = etree.Element(
        "testsuites", name=plain(marked(f"ifc-hbk: {findings.structure.files[0].name}", findings, say))
    )
    root.attrib.update(_counts([outcome for cases in suites.values() for outcome in cases.values()]))
    stamp = date.replace(tzinfo=None).isoformat(timespec="seconds")
    for name, cases in suites.items():
        if cases:
            skipped = sum(bool(outcome and outcome.tag == "skipped") for outcome in cases.values())
            attributes = {
                "name": marked(name, findings, say),
                **_counts([*cases.values()]),
                "skipped": str(skipped),
                "timestamp": stamp,
            }
            _add_cases(etree.SubElement(root, "testsuite", attributes), name, cases, room)
    root[0].insert(0, _properties(findings))
    stream.write(etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True))


def _of_model(findings: Findings, say: Language) -> _Cases:
    """What no rule can report: that there was nothing to check, or that joints may be missing."""
    checked, unread = list(findings.in_scope()), findings.structure.unread
    cases: _Cases = dict.fromkeys(("joints-found", "elements-read", "shear-checked"))
    if not checked:
        why = [say.say(note.text) for note in findings.notes if note.code in ("no-joints", "nothing-to-check")]
        cases["joints-found"] = _Outcome("error", say("junit.no_joints"), why)
        cases["shear-checked"] = _Outcome("skipped", say("junit.no_joints"))
    if unread:
        grave = any(one.is_grave for one in unread)
        lines = [plain(f"{one.element.guid} {one.element.name}: {say.say(one.reason)}") for one in unread]
        text = say("junit.unread", count=len(unread))
        cases["elements-read"] = _Outcome("error" if grave else "skipped", text, at_most(_MOST_LISTED, lines, say))
    if labels := [plain(finding.joint.label) for finding in checked if not finding.assessment.established]:
        text = say("junit.no_shear", count=len(labels), total=len(checked))
        cases["shear-checked"] = _Outcome("error", text, at_most(_MOST_LISTED, labels, say))
    return cases


def _of_rules(assessment: Assessment, findings: Findings, say: Language) -> Iterator[tuple[str, _Outcome | None]]:
    for rule, results in digest.by_rule(assessment).items():
        status = results[0].status
        if status is Status.PASS:
            yield rule, None
        elif status is not Status.NOT_APPLICABLE:
            first, *rest = dict.fromkeys(_lines(results, assessment, findings, say))
            demanded = findings.options.strict and status is not Status.ACCEPTED
            otherwise: Literal["error", "skipped"] = "error" if demanded else "skipped"
            yield rule, _Outcome("failure" if status is Status.FAIL else otherwise, first, rest)


def _lines(results: Sequence[Result], assessment: Assessment, findings: Findings, say: Language) -> Iterator[str]:
    for result in results:
        if result.status not in SETTLED:
            yield from (digest.result_line(result, part, findings, say) for part in digest.telling_parts(result))
    for result in results:
        yield from (say("junit.mend", advice=advice) for advice in ways_to_mend(assessment, result, say))


def _names(findings: Findings) -> dict[str, str]:
    """Labels by joint id. GitLab drops a case whose name it has seen, and two may differ by a control character."""
    labels = {finding.joint.id: " ".join(plain(finding.joint.label).split()) for finding in findings.joints}
    counts = Counter(labels.values())
    return {key: label if counts[label] == 1 else f"{label} ({key})" for key, label in labels.items()}


def _room_for_text(suites: dict[str, _Cases]) -> int:
    """The bytes that each case that is not a pass may take."""
    spare = _MOST_BYTES - sum(_CASE_BYTES + len(name) for cases in suites.values() for name in cases)
    worded = sum(outcome is not None for cases in suites.values() for outcome in cases.values())
    return max(2 * _SHORTEST_TEXT, spare // max(1, worded))


def _counts(outcomes: Sequence[_Outcome | None]) -> dict[str, str]:
    tags = Counter(outcome.tag for outcome in outcomes if outcome)
    return {"tests": str(len(outcomes)), "failures": str(tags["failure"]), "errors": str(tags["error"]), "time": "0"}


def _add_cases(suite: etree._Element, classname: str, cases: _Cases, room: int) -> None:
    """GitLab shows an outcome's text and Jenkins its message, so each begins with the gravest line."""
    longest = min(_LONGEST_MESSAGE, room // 2)
    for name, outcome in cases.items():
        case = etree.SubElement(suite, "testcase", classname=classname, name=name, time="0")
        if outcome:
            child = etree.SubElement(case, outcome.tag, message=_cut(outcome.message, longest))
            child.text = _cut("\n".join([outcome.message, *outcome.lines]), room - longest)


def _cut(text: str, most_bytes: int) -> str:
    encoded = text.encode()
    return text if len(encoded) <= most_bytes else encoded[: most_bytes - 3].decode(errors="ignore") + "…"


def _properties(findings: Findings) -> etree._Element:
    pairs = [
        ("version", __version__),
        ("standards", ",".join(findings.options.standards)),
        ("frame", str(findings.options.frame)),
        ("exit_status", str(int(findings.exit_status))),
        *([("trial", plain(findings.trial.file))] if findings.trial else []),
        *((f"{one.role}:{plain(one.name)}", f"sha256:{one.sha256}" if one.sha256 else "") for one in findings.inputs),
    ]
    group = etree.Element("properties")
    for name, value in pairs:
        etree.SubElement(group, "property", name=name, value=value)
    return group
