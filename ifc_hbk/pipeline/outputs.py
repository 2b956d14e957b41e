"""Writing a run's findings. A writer's libraries are imported only when its format is asked for."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from pkgutil import resolve_name
from typing import TYPE_CHECKING, BinaryIO, NamedTuple

from ifc_hbk.bcf.backup import place_for_copy
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.findings import Findings
from ifc_hbk.model.memo import Memory, memo
from ifc_hbk.model.message import message
from ifc_hbk.model.options import DEFAULT_FORMATS, FORMATS
from ifc_hbk.model.progress import Progress
from ifc_hbk.reports.files import Writer, replace_together
from ifc_hbk.settings.choices import Names, chosen
from ifc_hbk.wording import Language

if TYPE_CHECKING:
    from ifc_hbk.bcf.history import History
    from ifc_hbk.model.causes import Decision
    from ifc_hbk.model.schedule_proposal import ProposedRow


class Format(NamedTuple):
    suffix: str
    writer: str


WRITTEN_AS = {
    "bcf": Format(".bcf", "ifc_hbk.bcf.archive:write_bcf"),
    "json": Format(".json", "ifc_hbk.reports.json_report:write_json"),
    "html": Format(".html", "ifc_hbk.reports.page.document:write_html"),
    "xlsx": Format(".xlsx", "ifc_hbk.reports.workbook.book:write_workbook"),
    "junit": Format(".junit.xml", "ifc_hbk.reports.junit:write_junit"),
    "ifc": Format(".markers.ifc", "ifc_hbk.reports.markers:write_markers"),
    "pdf": Format(".pdf", "ifc_hbk.reports.pdf.document:write_pdf"),
    "dxf": Format(".details.dxf", "ifc_hbk.reports.dxf:write_dxf"),
    "cage": Format(".cage.ifc", "ifc_hbk.reports.cage_model:write_cage"),
    "proposal": Format(".proposal.xlsx", "ifc_hbk.reports.proposal:write_proposal"),
}
_WITHOUT_MODEL = ("json", "html", "xlsx", "junit", "pdf", "dxf")


@dataclass(frozen=True)
class Outputs:
    """What a check found, ready to be written as often as it is asked for."""

    findings: Findings
    inputs: Sequence[Path]  # which no output may replace
    date: datetime
    progress: Progress
    memory: Memory
    history: "History | None" = None
    propose: Callable[[Findings, str, Progress], Findings] | None = None  # for a file of that name
    mend: "Callable[[Findings, Decision | None, Progress], list[ProposedRow]] | None" = None  # one decision, or all

    def ready(self, formats: Names = ()) -> "Outputs":
        """With the proposal, if it is among these formats. It takes long, and then the other reports quote it."""
        if "proposal" not in self._kinds(formats) or self.findings.proposal:
            return self
        if not self.propose:
            raise InputError(message("proposal.of_trial"))
        with self.memory.in_use():
            findings = self.propose(self.findings, self.stem + WRITTEN_AS["proposal"].suffix, self.progress)
            if self.history:  # the topics' titles quote it
                from ifc_hbk.bcf.revising import revised  # only a run that needs it pays for this

                findings = revised(findings, self.history)
        return replace(self, findings=findings)

    def write(self, out: Path, formats: Names = ()) -> dict[str, Path]:
        if (ready := self.ready(formats)) is not self:
            return ready.write(out, formats)
        stem, kinds = self.stem, self._kinds(formats)
        paths = {kind: out / f"{stem}{WRITTEN_AS[kind].suffix}" for kind in kinds}
        writers: dict[Path, Writer] = {path: partial(self.stream, kind) for kind, path in paths.items()}
        if "bcf" in paths and (copy := place_for_copy(paths["bcf"])):
            writers = {copy: lambda stream: stream.write(paths["bcf"].read_bytes()), **writers}
            paths["kept"] = copy
        # Only the new BCF, which carries it on, may replace the previous one.
        others = [path for kind, path in paths.items() if kind not in ("bcf", "kept") and path.exists()]
        previous = self.findings.options.previous
        is_hit = previous and previous.exists() and any(map(previous.samefile, others))
        replace_together(writers, [*self.inputs, previous] if previous and is_hit else self.inputs, self.progress)
        return paths

    def stream(self, kind: str, stream: BinaryIO) -> None:
        write, history = resolve_name(WRITTEN_AS[kind].writer), {"history": self.history} if kind == "bcf" else {}
        say = language(self.findings.options.language)
        with self.memory.in_use():
            write(stream, self.findings, say, self.date, self.progress, **history)

    @property
    def stem(self) -> str:
        files = self.findings.structure.files
        stem = Path(files[0].name).stem if self.findings.traced or not files[1:] else self.findings.project_key
        return f"{stem}.trial" if self.findings.trial else stem

    @property
    def possible(self) -> Sequence[str]:
        return FORMATS if self.findings.traced else _WITHOUT_MODEL

    def _kinds(self, formats: Names) -> list[str]:
        findings, possible = self.findings, self.possible
        usual = DEFAULT_FORMATS if findings.traced or findings.structure.files[1:] else ["json"]
        asked = chosen("format", formats or [kind for kind in usual if kind in possible], possible)
        if not (kinds := [kind for kind in asked if not (findings.trial and kind == "bcf")]):
            raise InputError(message("trial.only_bcf"))
        return kinds


@memo()
def language(code: str) -> Language:
    """The same one for every format and every request, so that a sentence is worded once."""
    return Language(code)


def now(given: datetime | None = None) -> datetime:
    """In UTC."""
    if given:
        return given.astimezone(UTC)
    epoch = os.environ.get("SOURCE_DATE_EPOCH")
    try:
        return datetime.fromtimestamp(int(epoch), UTC) if epoch else datetime.now(UTC)
    except (ValueError, OverflowError, OSError):
        raise InputError(message("error.date", text=epoch or "")) from None


def left_over(written: Mapping[str, Path]) -> dict[str, Path]:
    """An earlier run's reports on the same model, in the formats that were not written now.

    They are named and never removed, since people add their own work to a workbook or a BCF.
    """
    kind, path = next((kind, path) for kind, path in written.items() if kind in WRITTEN_AS)
    stem = path.name.removesuffix(WRITTEN_AS[kind].suffix)
    others = {key: path.with_name(stem + one.suffix) for key, one in WRITTEN_AS.items() if key not in written}
    return {key: other for key, other in others.items() if other.is_file()}
