"""The summary of a run on the console."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from rich.console import Console, RenderableType
from rich.table import Column, Table
from rich.text import Text

from ifc_hbk.model.findings import Finding, Findings, JointStatus
from ifc_hbk.model.message import message
from ifc_hbk.model.options import FORMATS
from ifc_hbk.model.results import Part, Result, Status
from ifc_hbk.model.revision import Change, Revision
from ifc_hbk.model.traits import JOINT_HOOPS
from ifc_hbk.reports.coverage import by_storey, elements_read, exclusions, lacks_of
from ifc_hbk.reports.next_steps import Written, next_steps
from ifc_hbk.reports.schedules import hoop_groups
from ifc_hbk.reports.terminal import STYLES, basis, compared_standards, indented, section, status_text, table, verdict
from ifc_hbk.wording import Language, plain
from ifc_hbk.wording.members import size_of, type_of
from ifc_hbk.wording.results import at_most, headlines

_MOST_ROWS = 8
_MOST_FAULTS = 3
_MOST_ELEMENTS = 3
_ALWAYS_COUNTED = (Change.NEW, Change.OPEN, Change.MENDED, Change.REOPENED)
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

    def print(self, console: Console, *, exit_zero: bool) -> None:
        findings, say, structure = self._findings, self._say, self._findings.structure
        files = tuple(file.name for file in structure.files)
        read = say("console.read", files=files, joints=len(findings.joints), **elements_read(structure))
        console.print(Text(read), Text(basis(findings, say)), sep="\n")
        if findings.joints:
            console.print("", *indented(console, self._by_storey(), 0), sep="\n")
        section(console, say("console.of_types"), self._of_types())
        section(console, say("console.worst"), self._worst())
        section(console, say("console.hoop_schedule"), self._hoop_schedule())
        section(console, say("console.compared"), compared_standards(findings, say))
        section(console, say("console.not_checked"), self._not_checked())
        section(console, say("console.notes"), self._notes())
        if findings.revision:
            section(console, say("console.since", file=findings.revision.file), self._changes(findings.revision))
        steps = next_steps(findings, self._written, say)
        # Paths and commands are left unwrapped, so that they can be copied.
        for title, lines in (("console.written", [*self._files()]), ("console.next", [*map(Text, steps)])):
            if lines:
                console.print("", Text(say(title), "bold"), sep="\n")
                console.print(*(Text("  ") + line for line in lines), sep="\n", soft_wrap=True)
        console.print("", verdict(findings, say, exit_zero=exit_zero), sep="\n")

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

    def _of_types(self) -> Iterator[RenderableType]:
        say = self._say
        joints: defaultdict[tuple[str, ...], set[Finding]] = defaultdict(set)
        found: defaultdict[tuple[str, ...], list[tuple[Result, Part]]] = defaultdict(list)
        for finding in self._findings.joints:
            for result, part in finding.assessment.parts(Status.FAIL, Status.REVIEW):
                if part.of_type:
                    types = tuple(type_of(finding.member(name), say) for name in part.types)
                    joints[types].add(finding)
                    found[types].append((result, part))
        return self._rows(
            (say("topic.type_place", types=types, count=len(joints[types])), self._headlines(found[types]))
            for types in sorted(joints, key=lambda types: -len(joints[types]))
        )

    def _worst(self) -> Iterator[RenderableType]:
        """By their own faults, since those of a type are listed apart."""
        raised = []
        for finding in self._findings.joints:
            own = [pair for pair in finding.assessment.parts(Status.FAIL, Status.REVIEW) if not pair[1].of_type]
            if own and own[0][1].status.value == finding.status.value:
                raised.append((finding, [pair for pair in own if pair[1].status is own[0][1].status]))
        raised.sort(key=lambda pair: pair[1][0][1].severity, reverse=True)
        return self._rows(
            (plain(finding.joint.label), status_text(finding.status, self._say), self._headlines(own))
            for finding, own in raised
        )

    def _headlines(self, pairs: list[tuple[Result, Part]]) -> str:
        texts = headlines(sorted(pairs, key=lambda pair: pair[1].severity, reverse=True), self._say)
        return "; ".join(at_most(_MOST_FAULTS, texts, self._say))

    def _rows(self, every: Iterable[Sequence[str | Text]]) -> Iterator[RenderableType]:
        if rows := list(every):
            grid = Table.grid(*(Column(overflow="fold") for _ in rows[0]), padding=(0, 2))
            for row in rows[:_MOST_ROWS]:
                grid.add_row(*map(Text.assemble, row))
            yield grid
        if len(rows) > _MOST_ROWS:
            yield self._say("console.more", count=len(rows) - _MOST_ROWS)

    def _hoop_schedule(self) -> Iterator[RenderableType]:
        """Only for joints whose hoops fail or are not known: the others need no proposal."""
        say, counts = self._say, Counter[tuple[str, ...]]()
        for group in hoop_groups(self._findings):
            if (proposal := group.proposal).hoops:
                text = say.say(proposal.hoops.written)
                if proposal.up_to_load_n:
                    heavy = proposal.any_load.written if proposal.any_load else "–"
                    text = say("console.hoops_by_load", hoops=text, load=proposal.up_to_load_n, heavy=heavy)
                text = say("console.provisional", text=text) if proposal.missing else text
                name = say("member.column", mark=group.mark, size=size_of(group.section, say))
                standard = [self._findings.titles[proposal.standard]] if len(self._findings.titles) > 1 else []
                counts[name, *standard, text] += sum(map(_wants_hoops, group.joints))
        return self._rows(
            (say("topic.type_place", types=(name,), count=count), *rest) for (name, *rest), count in (+counts).items()
        )

    def _not_checked(self) -> Iterator[str]:
        for lack, (joints, rules) in lacks_of(self._findings).items():
            others = message("console.other_rules", count=len(rules) - _MOST_FAULTS)
            names = (*rules[:_MOST_FAULTS], others) if len(rules) > _MOST_FAULTS + 1 else rules
            yield self._say("console.lack", rules=names, count=joints, lack=message(f"lack.{lack}"))
        for reason, count in exclusions(self._findings):
            yield self._say("console.excluded", count=count, reason=reason)

    def _notes(self) -> Iterator[str]:
        for note in self._findings.notes:
            if note.text.key == "note.project_key":
                continue  # nothing to do about it, so it is left to the reports
            text = self._say.say(note.text)
            if note.code.startswith("unread") and note.elements:
                names = [plain(f"{element.guid} {element.name}") for element in note.elements]
                text += f" ({'; '.join(at_most(_MOST_ELEMENTS, names, self._say))})"
            yield text

    def _changes(self, revision: Revision) -> Iterator[RenderableType]:
        """The counts of topics, and the titles of those that a coordinator has not seen or might think mended."""
        say, counts = self._say, revision.counts
        yield say("console.changes", **{change.value: counts[change] for change in _ALWAYS_COUNTED})
        for change in Change:
            if counts[change] and change not in _ALWAYS_COUNTED:
                yield say(f"console.changes.{change}", count=counts[change])
        yield from self._rows(
            (Text(say(f"fate.{change}"), style), plain(topic.title))
            for change, style in _LISTED.items()
            for topic in revision.topics
            if topic.change is change
        )

    def _files(self) -> Iterator[Text]:
        for kind, path in self._written.paths.items():
            if kind == "bcf":
                yield Text(self._say("console.topics", path=str(path), count=self._written.topics))
            else:
                yield Text(self._say("console.kept", path=str(path)) if kind == "kept" else plain(str(path)))
        if old := self._written.left_over:
            names = tuple(path.name for path in old.values())
            formats = ",".join(kind for kind in FORMATS if kind in old or kind in self._written.paths)
            yield Text(self._say("outputs.left_over", files=names, formats=formats, count=len(old)), STYLES["review"])


def _wants_hoops(finding: Finding) -> bool:
    results = finding.assessment.results
    return finding.design.hoops is None or any(r.role in JOINT_HOOPS and r.status is Status.FAIL for r in results)
