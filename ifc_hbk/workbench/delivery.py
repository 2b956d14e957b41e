"""Writing the reports into the project's folder, from which they are downloaded."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ifc_hbk.model.errors import InputError
from ifc_hbk.model.message import message
from ifc_hbk.model.options import DEFAULT_FOLDER, TEMPLATE_SUFFIX
from ifc_hbk.pipeline.outputs import language, now
from ifc_hbk.pipeline.schedule_grid import workbook_of
from ifc_hbk.workbench.checking import in_language
from ifc_hbk.workbench.refusals import RefusalError
from ifc_hbk.workbench.session import Session

SCHEDULE = "schedule"


def deliver(session: Session, formats: Sequence[str], lang: str, *, trial: bool) -> None:
    """Only of the files as they are. The schedule may be sent on while its cells are still refused."""
    kinds, grid = [kind for kind in formats if kind != SCHEDULE], session.grid
    session.look_outside()
    outputs = session.standing(fresh=True).outputs if kinds else None
    if trial and kinds:
        outputs = session.trial and session.trial.outputs
    if (kinds and not outputs) or (SCHEDULE in formats and not grid):
        raise RefusalError("no_results")
    out, stem = session.folder.path(DEFAULT_FOLDER), Path(session.files.one("model") or "").stem

    revision = session.revision

    def work() -> None:
        session.jobs.go_on()
        paths = replace(in_language(outputs, lang), date=now()).write(out, kinds) if outputs else {}
        if grid and SCHEDULE in formats:
            # Never over an earlier one, which the engineer may have typed in.
            out.mkdir(exist_ok=True)
            paths[SCHEDULE] = session.folder.path(session.folder.free_name(f"{out.name}/{stem}{TEMPLATE_SUFFIX}"))
            paths[SCHEDULE].write_bytes(workbook_of(grid.template, language(lang)))
        with session.lock:
            if kept := paths.pop("kept", None):
                session.tell(
                    "warning", message("server.kept_bcf", file=paths["bcf"].name, copy=f"{out.name}/{kept.name}")
                )
            session.look_outside()
            if session.revision != revision:
                raise InputError(message("server.outdated", folder=out.name))
            session.delivered = session.jobs.running.id, {kind: path.name for kind, path in paths.items()}
            session.downloads |= {path.name for path in paths.values()}

    session.jobs.start("deliver", work, lambda problem: session.tell("refused", problem))


def download(session: Session, name: str) -> Path:
    if name not in session.downloads or not session.folder.stamp(f"{DEFAULT_FOLDER}/{name}"):
        raise RefusalError("not_found")
    return session.folder.path(f"{DEFAULT_FOLDER}/{name}")
