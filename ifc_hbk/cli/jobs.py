"""What each command does, in the child process. A job returns the exit status."""

import difflib
import os
import sys
from pathlib import Path
from typing import Any

from rich.console import Console
from rich.text import Text

from ifc_hbk.bcf.topics import topics_of
from ifc_hbk.cli import rule_pages
from ifc_hbk.cli.progress import ShownProgress
from ifc_hbk.cli.templates import command_of, make_template
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.findings import Finding, Findings
from ifc_hbk.model.joint import INFERRED
from ifc_hbk.model.message import message
from ifc_hbk.model.options import DEFAULT_FOLDER, FORMATS
from ifc_hbk.model.progress import Progress
from ifc_hbk.pipeline.child.crash_record import CrashRecord
from ifc_hbk.pipeline.outputs import Outputs, left_over
from ifc_hbk.pipeline.project import Project
from ifc_hbk.pipeline.reading import read_large_apart
from ifc_hbk.pipeline.saving import saved
from ifc_hbk.pipeline.workers import usable_cores
from ifc_hbk.reports.console import Summary
from ifc_hbk.reports.explanation import Explanation
from ifc_hbk.reports.files import replace_together
from ifc_hbk.reports.next_steps import Written
from ifc_hbk.reports.side_by_side import print_side_by_side
from ifc_hbk.reports.terminal import compared_standards, section, verdict
from ifc_hbk.settings.choices import chosen, rule_ids
from ifc_hbk.settings.options import Request
from ifc_hbk.standards import RULES
from ifc_hbk.wording import Language, plain
from ifc_hbk.wording.streams import discard, unprinted


class _Console(Console):
    def __init__(self) -> None:
        """A log has no width of its own, and 80 columns would fold most lines."""
        super().__init__(highlight=False, width=None if sys.stdout.isatty() else 120)

    def print(self, *objects: Any, **how: Any) -> None:
        try:
            super().print(*objects, **how)
        except OSError as error:
            raise unprinted(error) from None

    def on_broken_pipe(self) -> None:
        """A reader that stops early, as `head` does, changes nothing about the verdict."""
        self.quiet = True
        discard(sys.stdout.fileno())


def check(
    record: CrashRecord,
    *,
    models: list[str],
    out: str,
    formats: str,
    exit_zero: bool,
    verbose: bool,
    typed: list[str],
    **options: Any,
) -> int:
    say, kinds = Language(options["lang"]), chosen("format", formats, FORMATS)
    with ShownProgress(record, say) as progress:
        outputs = _checked(models, options, progress).ready(kinds)
        findings, paths = outputs.findings, outputs.write(Path(out), kinds)
    topics = findings.revision.total if findings.revision else len(topics_of(findings))
    written = Written(paths, topics, command_of(typed, models, options["config"], say), left_over(paths))
    Summary(findings, say, written).print(_Console(), exit_zero=exit_zero, verbose=verbose)
    return 0 if exit_zero else findings.exit_status


def template(record: CrashRecord, *, lang: str, **options: Any) -> int:
    say = Language(lang)
    with ShownProgress(record, say) as progress:
        lines = make_template(progress, say, **options)
    _Console().print(*map(Text, lines), sep="\n", soft_wrap=True)
    return 0


def explain(record: CrashRecord, *, models: list[str], joint: str, save: str | None, **options: Any) -> int:
    say, console, path = Language(options["lang"]), _Console(), Path(save or "")
    if save and (path.suffix.lower() != ".toml" or os.path.lexists(path)):
        raise InputError(message("saved.exists" if os.path.lexists(path) else "saved.suffix", file=save))
    with ShownProgress(record, say) as progress:
        findings = _checked(models, options, progress).findings
    finding = _joint_named(findings, joint)
    if not save:
        Explanation(findings, finding, say).print(console)
        return 0
    made = saved(findings, finding, path, say)
    replace_together({path: lambda stream: stream.write(made.text.encode())}, (), Progress())
    console.print(Text(say("saved.written", joint=finding.joint.place, path=save)), soft_wrap=True)
    section(console, say("saved.differences"), made.differences)
    console.print(
        Text(say("saved.next" if made.differences else "saved.same")),
        Text(f"  {made.command}"),
        sep="\n",
        soft_wrap=True,
    )
    return 0


def joint(
    record: CrashRecord, *, files: list[str], out: str | None, formats: str | None, exit_zero: bool, **options: Any
) -> int:
    say, console = Language(options["lang"]), _Console()
    with ShownProgress(record, say) as progress:
        outputs = Project(progress).check_joint([*map(Path, files)], Request.among(options).options())
        findings = outputs.findings
        paths = outputs.write(Path(out or DEFAULT_FOLDER), formats or ()) if out or formats else {}
    if findings.joints[1:]:
        print_side_by_side(console, findings, say)
    else:
        Explanation(findings, findings.joints[0], say).print(console)
        section(console, say("console.compared"), compared_standards(findings, say))
    section(console, say("console.notes"), (say.say(note.text) for note in findings.notes))
    section(console, say("console.written"), (plain(str(path)) for path in paths.values()))
    console.print("", verdict(findings, say, exit_zero=exit_zero), sep="\n")
    return 0 if exit_zero else findings.exit_status


def rules(_record: CrashRecord, *, rule: str | None, lang: str) -> int:
    say, console = Language(lang), _Console()
    if rule is None:
        rule_pages.print_list(console, RULES, say)
    for found in RULES:
        if rule and found.id in rule_ids("rule", rule):
            rule_pages.print_rule(console, found, say)
    return 0


def _checked(models: list[str], options: dict[str, Any], progress: Progress) -> Outputs:
    """Only in the command is it known that a spawned process would not run a caller's script again."""
    project = Project(progress, cores=usable_cores(), read=read_large_apart)
    return project.check(models, Request.among(options).options(models[0]))


def _joint_named(findings: Findings, name: str) -> Finding:
    """By its label or its place, in any case and spacing, or by its id or the start of that."""

    def squeezed(text: str) -> str:
        return "".join(text.casefold().split())

    found = [one for one in findings.joints if name in one.joint.names]
    found = found or [one for one in findings.joints if squeezed(name) in map(squeezed, one.joint.names)]
    found = found or [one for one in findings.joints if len(name) >= 8 and one.joint.id.startswith(name.lower())]
    if len(found) == 1:
        return found[0]
    labels, file = [one.joint.place for one in findings.joints], findings.structure.files[0].name
    if not labels:
        raise InputError(message("error.no_joints", file=file))
    like = [
        one.joint.place for one in findings.joints if any(squeezed(name) in squeezed(own) for own in one.joint.names)
    ]
    like = like or [label for label in labels if squeezed(name) in squeezed(label).replace(INFERRED, "")]
    nearest = tuple(f'"{label}"' for label in like[:5] or difflib.get_close_matches(name, labels, 3, 0))
    raise InputError(message("error.no_joint", file=file, name=name, nearest=nearest))
