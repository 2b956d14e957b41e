"""Where things stand: the project's files, the job in hand, and whether the results are those of the files."""

from datetime import UTC, datetime
from pathlib import Path
from urllib.parse import quote

from ifc_hbk._version import __version__
from ifc_hbk.model.options import DEFAULT_FOLDER, LANGUAGES, SETTINGS_FILE
from ifc_hbk.pipeline.outputs import language
from ifc_hbk.reports.next_steps import typed
from ifc_hbk.wording import Language, plain
from ifc_hbk.workbench import intake
from ifc_hbk.workbench.bench import Bench
from ifc_hbk.workbench.checking import arguments_of
from ifc_hbk.workbench.folder import FILES, SUFFIXES
from ifc_hbk.workbench.session import Session
from ifc_hbk.workbench.words import local


def state_of(bench: Bench, lang: str | None) -> dict[str, object]:
    with bench.lock:
        say, session = language(lang if lang in LANGUAGES else bench.lang), bench.session
        tick, job = bench.tick, session and session.jobs.first
        return {
            "tick": tick,
            "version": __version__,
            "lang": bench.lang,
            "upload_limit": intake.UPLOAD_BYTES,
            "recent": [{key: plain(text) for key, text in one.items()} for one in bench.recent],
            "project": session and _project(session, say),
            "job": job
            and {
                "id": job.id,
                "kind": job.kind,
                "stage": say(f"stage.{job.stage}"),
                "done": job.done,
                "total": job.total,
            },
        }


def _project(session: Session, say: Language) -> dict[str, object]:
    root, files, results = session.folder.root, session.files, session.results
    steps = {name: session.history.last(redo=name == "redo") for name in ("undo", "redo")}
    has_input = files.of("model") or files.of("joint")
    return {
        "name": plain(root.name),
        "folder": plain(str(root)),
        "revision": session.revision,
        "files": [_file(session, name) for name in dict.fromkeys((*files.used, *session.stamps)) if name != FILES],
        "command": typed(arguments_of(files, results.outputs.findings.options if results else None))
        if has_input
        else "",
        **{name: step and step.what.get(say.code, "") for name, step in steps.items()},
        "results": session.shown if results else None,
        "schedule": session.shown or None,
        "fresh": session.is_fresh,
        "trial": bool(session.trial_file),
        "problem": session.problem and {"text": say.say(local(session.problem, root))},
        "notices": [
            {"id": one.id, "kind": one.kind, "text": say.say(local(one.text, root))} for one in session.notices
        ],
        "delivered": session.delivered and _delivered(session, *session.delivered),
    }


def _file(session: Session, name: str) -> dict[str, object]:
    stamp, is_settings = session.stamps.get(name), name == SETTINGS_FILE
    return {
        "name": plain(name),
        "role": "settings" if is_settings else session.files.roles.get(name) or SUFFIXES.get(Path(name).suffix.lower()),
        "used": is_settings or name in session.files.used,
        "size": stamp and stamp.size,
        "modified": stamp
        and datetime.fromtimestamp(max(0, stamp.modified_ns) / 1e9, UTC).isoformat(timespec="seconds"),
    }


def _delivered(session: Session, job: int, names: dict[str, str]) -> dict[str, object]:
    stamps = {name: session.folder.stamp(f"{DEFAULT_FOLDER}/{name}") for name in names.values()}
    files = [
        {"format": kind, "name": name, "size": stamp.size, "url": f"api/downloads/{quote(name)}"}
        for kind, name in names.items()
        if (stamp := stamps[name])
    ]
    return {"id": job, "files": files}
