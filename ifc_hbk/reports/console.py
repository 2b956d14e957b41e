"""The summary of a run on the console. It fits one screen, and ends with the next step."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import zip_longest

from rich.console import Console
from rich.table import Table
from rich.text import Text

from ifc_hbk.model.causes import cases_at, decisions_of
from ifc_hbk.model.findings import Finding, Findings, JointStatus
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.message import message
from ifc_hbk.model.options import FORMATS
from ifc_hbk.model.results import Status
from ifc_hbk.model.revision import Change, Revision, Trend
from ifc_hbk.model.structure import Note
from ifc_hbk.model.traits import JOINT_HOOPS
from ifc_hbk.reports.budgets import tightest
from ifc_hbk.reports.coverage import STATUSES, by_storey, elements_read, exclusions, lacks_of, other_frames
from ifc_hbk.reports.hoop_schedule import hoop_groups
from ifc_hbk.reports.next_steps import Written, next_steps
from ifc_hbk.reports.note_kinds import by_urgency, is_advice, is_echo, is_warning
from ifc_hbk.reports.screen import Listing, Row, fitted, lines_of, wrapped
from ifc_hbk.reports.terminal import STYLES, basis, compared_standards, indented, status_text, table, verdict
from ifc_hbk.wording import Language, causes, news, plain
from ifc_hbk.wording.members import size_of
from ifc_hbk.wording.results import at_most, headlines
from ifc_hbk.wording.trials import banner, line_of, name_of

_SCREEN_LINES = 30
_LEAST_WARNINGS = 3
_LEAST_DECISIONS, _MOST_DECISIONS, _LEAST_NEWS = 5, 12, 3
_MOST_JOINTS, _MOST_FAULTS = 3, 3
_MOST_RULES = 2
_MOST_ELEMENTS = 3
_ALWAYS_COUNTED = (Change.NEW, Change.OPEN, Change.MENDED, Change.REOPENED)
_TRENDS = {
    Trend.NEW: STYLES["fail"],
    Trend.WORSE: STYLES["fail"],
    Trend.UNCONFIRMED: STYLES["not_checked"],
    Trend.MENDED: STYLES["pass"],
}
_LISTED = {
    Change.NEW: STYLES["fail"],
    Change.REOPENED: STYLES["fail"],
    Change.UNCHECKED: STYLES["not_checked"],
    Change.MISSING: STYLES["not_checked"],
    Change.MENDED: STYLES["pass"],
}


class Summary:
    def __init__(self, findings: Findings, say: Language, written: Written) -> None:
        self._findings, self._say, self._written = findings, say, written

    def print(self, console: Console, *, exit_zero: bool, verbose: bool = False) -> None:
        """With `verbose` it takes the room that it needs, and adds the storeys and every note."""
        head, foot = [*self._head(console, exit_zero=exit_zero, verbose=verbose)], [*self._foot(console)]
        listings = [*self._listings(verbose=verbose)]
        room = _SCREEN_LINES - _height(console, [*head, *foot]) - 2
        if verbose:
            blocks = [lines_of(console, one, min(one.most, len(one.rows)), whole=True) for one in listings]
        else:
            blocks = fitted(console, listings, room)
        # It was asked for with --standard, so it is not cut.
        if compared := [*compared_standards(self._findings, self._say)]:
            lines = (line for item in compared for line in indented(console, item, 2))
            blocks.append([Text(self._say("console.compared"), "bold"), *lines])
        if not verbose and sum(map(len, blocks)) + len(blocks) - 1 > room:
            blocks = [[line for block in blocks for line in block]]
        parted = (line for block in filter(None, blocks) for line in (Text(), *block))
        console.print(*head, *parted, Text(), *foot, sep="\n", soft_wrap=True)

    def _head(self, console: Console, *, exit_zero: bool, verbose: bool) -> Iterator[Text]:
        findings, say, structure = self._findings, self._say, self._findings.structure
        if text := banner(findings, say):
            yield from wrapped(console, Text(text, "bold reverse"), indent="")
        files = tuple(file.name for file in structure.files)
        read = say("console.read", files=files, joints=len(findings.joints), **elements_read(structure))
        for line in (read, basis(findings, say), verdict(findings, say, exit_zero=exit_zero)):
            yield from wrapped(console, line, indent="")
        if findings.joints:
            yield from wrapped(console, self._counts(), indent="")
        if others := other_frames(findings):
            yield from wrapped(console, say.say(others), indent="")
        if findings.joints and verbose:
            yield from (Text(), *indented(console, self._by_storey(), 0))

    def _foot(self, console: Console) -> Iterator[Text]:
        """Paths and commands are left unwrapped, so that they can be copied."""
        yield from self._files()
        yield Text(self._say("console.next"), "bold")
        for step in next_steps(self._findings, self._written, self._say):
            yield from [Text(f"  {step}")] if step.startswith(" ") else wrapped(console, step)

    def _listings(self, *, verbose: bool) -> Iterator[Listing]:
        findings, say = self._findings, self._say
        is_full = verbose or not findings.revision  # what changed takes the room of two lists
        tried = ((name_of(one, say), line_of(one, say)) for one in findings.trial.types) if findings.trial else ()
        decisions = self._listing(say("console.decisions"), self._decisions())
        listings = [
            self._listing(say("trial.title"), tried)._replace(lines=3),
            decisions._replace(
                least=_LEAST_NEWS if findings.revision else _LEAST_DECISIONS,
                most=len(decisions.rows) if verbose else _MOST_DECISIONS,
            ),
            *([self._changes(findings.revision, verbose=verbose)] if findings.revision else []),
            self._listing(say("console.worst"), self._worst() if is_full else ())._replace(
                most=_MOST_DECISIONS if verbose else _MOST_JOINTS
            ),
            *([tightest(findings, say)] if findings.budgets else []),
            self._listing(say("console.hoop_schedule"), self._hoop_schedule() if is_full else ()),
            self._listing(say("console.not_checked"), self._not_checked())._replace(most=len(findings.rules) * 2),
        ]
        yield from (listing for listing in listings if listing.rows)
        if notes := [note for note in by_urgency(findings.notes) if not is_advice(note)]:
            yield self._notes(notes, verbose=verbose)

    def _listing(self, title: str, every: Iterable[Row]) -> Listing:
        rows = list(every)

        def titled(count: int, _shortened: bool) -> Text:
            cut = f" {self._say('console.cut', count=count, total=len(rows))}" if count < len(rows) else ""
            return Text.assemble((title, "bold"), cut)

        return Listing(titled, rows)

    def _counts(self) -> Text:
        say, summary = self._say, self._findings.summary
        shown = [status for status in STATUSES if summary[status] or status in (JointStatus.FAIL, JointStatus.PASS)]
        counts = [
            Text(f"{summary[one]} {say(f'status.{one}')}", STYLES.get(one, "") if summary[one] else "") for one in shown
        ]
        reasons = say.listed(say.say(reason) for reason, _ in exclusions(self._findings))
        return Text(f"{say('console.joints')}: ") + Text(", ").join(counts) + (f" ({reasons})." if reasons else ".")

    def _by_storey(self) -> Table:
        say = self._say
        shown = [JointStatus.FAIL, JointStatus.REVIEW, JointStatus.INCOMPLETE, JointStatus.PASS]
        shown += [status for status in JointStatus if status not in shown and self._findings.summary[status]]
        counts = by_storey(self._findings)
        headings = [say("console.joints"), *(say(f"status.{status}").capitalize() for status in shown)]
        made = table([say("console.storey")], headings)
        total = [(say("console.all"), sum(counts.values(), Counter[JointStatus]()))] if len(counts) > 1 else []
        for storey, count in (*counts.items(), *total):
            cells = [Text(str(count[status]), STYLES.get(status, "") if count[status] else "dim") for status in shown]
            made.add_row(Text(plain(storey)), str(count.total()), *cells)
        return made

    def _decisions(self) -> Iterator[Row]:
        for one in decisions_of(self._findings):
            yield (Text(causes.title(one, self._say), STYLES[one.status]),)

    def _worst(self) -> Iterator[Row]:
        """In the decisions' order, for one who would look at a joint. A type's fault is the same at each."""
        cases = (case for one in decisions_of(self._findings) for case in (one.gravest, *one.cases))
        for finding in dict.fromkeys(case.finding for case in cases if not case.part.of_type):
            parts = [
                case[1:3] for case in sorted(cases_at(finding, [Status(finding.status)]), key=lambda one: one.harm)
            ]
            faults = "; ".join(at_most(_MOST_FAULTS, headlines(parts, self._say), self._say))
            yield plain(finding.joint.place), status_text(finding.status, self._say), faults

    def _hoop_schedule(self) -> Iterator[Row]:
        """Only for joints whose hoops fail or are not known, and that have no budget to give them."""
        say, counts = self._say, Counter[tuple[str, ...]]()
        budgeted = self._findings.budgeted
        for group in hoop_groups(self._findings):
            if (proposal := group.proposal).hoops:
                text = say.say(proposal.hoops.written)
                if proposal.up_to_load_n:
                    heavy = proposal.any_load.written if proposal.any_load else "–"
                    text = say("console.hoops_by_load", hoops=text, load=proposal.up_to_load_n, heavy=heavy)
                text = say("console.provisional", text=text) if proposal.missing else text
                name = say("member.column", mark=group.mark, size=size_of(group.section, say))
                standard = [self._findings.titles[proposal.standard]] if len(self._findings.titles) > 1 else []
                counts[name, *standard, text] += sum(_wants_hoops(one) for one in group.joints if one not in budgeted)
        for (name, *rest), count in (+counts).most_common():
            yield say("topic.type_place", types=(name,), count=count), *rest

    def _not_checked(self) -> Iterator[Row]:
        say = self._say
        for lack, (joints, rules) in lacks_of(self._findings).items():
            others = message("console.other_rules", count=len(rules) - _MOST_RULES)
            names = (*rules[:_MOST_RULES], others) if len(rules) > _MOST_RULES + 1 else rules
            yield (say("console.lack", rules=names, count=joints, lack=message(f"lack.{lack}")),)
        for reason, count in exclusions(self._findings):
            yield (say("console.excluded", count=count, reason=reason),)

    def _notes(self, notes: list[Note], *, verbose: bool) -> Listing:
        """Whatever is left out is counted in the title, and the warnings among it apart."""
        say, warnings = self._say, sum(map(is_warning, notes))
        rows = [(self._note(note),) for note in notes if verbose or not is_echo(note)]

        def titled(count: int, shortened: bool) -> Text:
            rest, pointer = len(notes) - count, Text(say("console.notes_short") if shortened else "")
            if count < warnings:
                pointer = Text(say("console.warnings_cut", count=rest, warnings=warnings - count), STYLES["review"])
            elif rest:
                pointer = Text(say("console.notes_cut", count=rest))
            return Text.assemble((say("console.notes"), "bold"), " ", pointer)

        return Listing(titled, rows, least=min(warnings, _LEAST_WARNINGS), most=len(rows), lines=3)

    def _note(self, note: Note) -> Text:
        text = self._say.say(note.text)
        if note.code.startswith("unread") and note.elements:
            names = [plain(f"{element.guid} {element.name}") for element in note.elements]
            text += f" ({'; '.join(at_most(_MOST_ELEMENTS, names, self._say))})"
        return Text(text, STYLES["review"] if is_warning(note) else "")

    def _changes(self, revision: Revision, *, verbose: bool) -> Listing:
        """The counts, the decisions that changed, and the topics that a coordinator might think dealt with."""
        say, counts = self._say, revision.counts
        totals = [say("console.changes", **{change.value: counts[change] for change in _ALWAYS_COUNTED})]
        rare = [change for change in Change if counts[change] and change not in _ALWAYS_COUNTED]
        totals += [say(f"console.changes.{change}", count=counts[change]) for change in rare]
        totals += [news.counts(revision, say)] if revision.news else []
        # The gravest of each trend comes before the second of any, so that a short list has the good news too.
        by_trend = grouped((one.trend, one) for one in revision.news if one.trend is not Trend.SAME).values()
        ordered = (one for some in (by_trend if verbose else zip_longest(*by_trend)) for one in some if one)
        changed: list[Row] = [
            (Text(news.trend(one, say), _TRENDS.get(one.trend, "")), news.line(one, say)) for one in ordered
        ]
        topics: list[Row] = [
            (Text(say(f"fate.{change}"), style), plain(topic.title))
            for change, style in _LISTED.items()
            for topic in revision.topics
            if topic.change is change
            and (change is Change.REOPENED or not changed or (verbose and not revision.by_cause))
        ]
        listing = self._listing(say("console.since", file=revision.file), [*changed, *topics])
        return Listing(
            lambda count, cut: listing.title(count - len(totals), cut),
            [*((text,) for text in totals), *listing.rows],
            len(totals) + min(len(changed), _LEAST_NEWS),
            len(totals) + (len(listing.rows) if verbose else listing.most),
        )

    def _files(self) -> Iterator[Text]:
        """They share a folder, which is named with the first."""
        say, written, names = self._say, self._written, list[str]()
        for kind, path in written.paths.items():
            if kind != "kept":
                name = plain(path.name if names else str(path))
                names.append(say("console.topics", path=name, count=written.topics) if kind == "bcf" else name)
        if names:
            yield Text.assemble((say("console.written"), "bold"), f": {', '.join(names)}")
        if kept := written.paths.get("kept"):
            yield Text(f"  {say('console.kept', path=str(kept))}")
        if old := written.left_over:
            files = tuple(path.name for path in old.values())
            formats = ",".join(kind for kind in FORMATS if kind in old or kind in written.paths)
            yield Text(f"  {say('outputs.left_over', files=files, formats=formats, count=len(old))}", STYLES["review"])


def _height(console: Console, lines: Iterable[Text]) -> int:
    """As the terminal will fold them."""
    return sum(max(1, math.ceil(line.cell_len / max(1, console.width))) for line in lines)


def _wants_hoops(finding: Finding) -> bool:
    results = finding.assessment.unmet
    return finding.design.hoops is None or any(r.role in JOINT_HOOPS and r.status is Status.FAIL for r in results)
