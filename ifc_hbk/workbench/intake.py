"""Taking files into a project. They are checked first, and if they cannot be, all stays as it was."""

import io
import secrets
import shutil
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path

from ifc_hbk.bcf.backup import place_for_copy
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.inputs import Role
from ifc_hbk.model.message import Message, listed, message
from ifc_hbk.model.options import DEFAULT_FOLDER, SETTINGS_FILE
from ifc_hbk.pipeline.outputs import language
from ifc_hbk.pipeline.schedule_grid import bad_cells
from ifc_hbk.workbench import home, trials
from ifc_hbk.workbench.checking import Checked, in_language
from ifc_hbk.workbench.folder import FILES, PRIVATE, SUFFIXES, Files, Folder, safe_name
from ifc_hbk.workbench.history import History
from ifc_hbk.workbench.refusals import RefusalError
from ifc_hbk.workbench.session import Results, Session
from ifc_hbk.workbench.settings_file import SettingsFile
from ifc_hbk.workbench.sorting import roles_of
from ifc_hbk.workbench.words import local

UPLOAD_BYTES = 2 << 30
_UPLOADS = f"{PRIVATE}/uploads"
_SAMPLE = Path(__file__).with_name("sample")
_TOPICS = "bcf.topics"


def new_upload(session: Session, name: str) -> tuple[str, Path]:
    """Its id, and where to write it."""
    path = session.folder.path(f"{_UPLOADS}/{(upload := secrets.token_hex(8))}/{safe_name(name)}")
    path.parent.mkdir(parents=True)
    return upload, path


def new_sample(name: str) -> Path:
    folder, files = home.new_folder(name), Files()
    for path in sorted(_SAMPLE.iterdir()):
        files = files.using(shutil.copyfile(path, folder / path.name).name, SUFFIXES[path.suffix])
    History(Folder(folder)).save(None, _new_settings() | files.saved())
    return folder


def begin(session: Session) -> None:
    shutil.rmtree(session.folder.path(_UPLOADS), ignore_errors=True)
    check(session)


def check(session: Session) -> None:
    """In a folder that is new to the workbench, it first takes the newest file of each kind, and all the loads."""
    if session.folder.files():
        session.check()
    elif session.stamps.keys() <= {FILES, SETTINGS_FILE}:
        _survey(session)
    elif not session.jobs.has("add"):
        session.jobs.start("add", partial(_survey, session), lambda text: session.tell("refused", text))


def add_uploads(session: Session, uploads: Sequence[str], *, beside: bool) -> None:
    """With `beside`, a model joins the others. Else it is their next revision."""
    paths = [
        path for upload in dict.fromkeys(uploads) for path in session.folder.path(f"{_UPLOADS}/{upload}").glob("*")
    ]
    if len(paths) != len(set(uploads)):
        raise RefusalError("not_found")
    _start(session, paths, beside=beside)


def use(session: Session, name: str, *, used: bool) -> None:
    if name not in (*session.stamps, *session.files.used) or name in (FILES, SETTINGS_FILE):
        raise RefusalError("not_found")
    if used:
        _start(session, [session.folder.path(name)], beside=True)
    else:
        session.save(message("server.step.unused", file=name), {}, session.files.without(name))


def _survey(session: Session) -> None:
    names = sorted(session.stamps.keys() - {FILES, SETTINGS_FILE}, key=lambda name: (session.stamps[name][1], name))
    files, roles = Files(), roles_of([*map(session.folder.path, names)], session.jobs)
    for path, role in roles.items():
        if not isinstance(role, Message) and role != "settings":
            files = files.without(*files.of("model") if role == "model" else ()).using(path.name, role)
    files = files.without(*files.of("trial"), *(files.of("joint") if files.of("model") else ()))
    has_topics = files.of("previous") or any(session.folder.root.glob(f"{DEFAULT_FOLDER}/*.bcf"))
    is_new = SETTINGS_FILE not in session.stamps and not has_topics
    with session.lock:
        session.jobs.go_on()
        try:
            session.save(None, _new_settings() if is_new else {}, files)
        except InputError as error:  # a folder that cannot be written in can still be looked at
            session.tell("refused", error.problem)
            session.files = files
            session.check()
        for cause in (one for one in roles.values() if isinstance(one, Message) and one.key != "server.no_kind"):
            session.tell("refused", message("server.not_taken", problem=cause))
        if left := [path.name for path in reversed(roles) if path.name not in files.used]:
            session.tell("warning", message("server.left_unused", files=listed(left, 6)))


def _new_settings() -> dict[str, bytes]:
    (settings := SettingsFile(None)).put(_TOPICS, "cause")
    return settings.saved()


def _start(session: Session, paths: Sequence[Path], *, beside: bool) -> None:
    def work() -> None:
        with ExitStack() as leaving:
            for folder in {path.parent for path in paths} - {session.folder.root}:
                leaving.callback(shutil.rmtree, folder, ignore_errors=True)
            _Intake(session, leaving.enter_context(ExitStack())).take(paths, beside=beside)

    session.jobs.start(
        "add", work, lambda problem: session.tell("refused", message("server.not_taken", problem=problem))
    )


class _Intake:
    """`undoing` takes out again whatever was put into the folder."""

    def __init__(self, session: Session, undoing: ExitStack) -> None:
        self._session, self._folder, self._undoing = session, session.folder, undoing

    def take(self, paths: Sequence[Path], *, beside: bool) -> None:
        session, roles = self._session, dict(self._usable(paths))
        config = next((path for path, role in roles.items() if role == "settings"), None)
        if not roles:
            return
        is_revision = not beside and "model" in roles.values() and bool(session.files.of("model"))
        files = session.files.without(*session.files.of("model") if is_revision else ())
        names = {path: self._placed(path) for path in roles if roles[path] != "settings"}
        dropped_as = {name: path.name for path, name in names.items() if not self._is_listed(path)}
        files = files.revised(dropped_as)
        for path, name in names.items():
            files = files.using(name, roles[path])
        if {*files.used} == {*session.files.used} and not config:
            with session.lock:
                session.tell("info", message("server.known", files=tuple(names.values())))
            return
        if is_revision and files.of("model") != session.files.of("model") and "previous" not in roles.values():
            files = files.using(previous, "previous") if (previous := self._last_topics()) else files
        is_own = any(map(session.history.is_own, files.of("schedule")))
        checked = session.checker.check(files, own_schedule=is_own, config=config)
        if problem := self._refusal(checked, files, has_model="model" in roles.values()):
            raise InputError(local(problem, *(path.parent for path in paths), self._folder.root, renamed=dropped_as))
        contents, files = trials.caught_up(session, files, checked.read, language(session.lang()))
        with session.lock:
            session.jobs.go_on()
            what = message("server.step.added", files=listed([names.get(path, path.name) for path in roles], 3))
            session.save(what, (self._settings(config) if config else {}) | contents, files)
            self._undoing.pop_all()
            new = tuple(name for path, name in names.items() if roles[path] == "loads")
            if new and (others := [name for name in files.of("loads") if name not in new]):
                session.tell("warning", message("server.more_loads", files=new, others=listed(others, 6)))

    def _usable(self, paths: Sequence[Path]) -> Iterator[tuple[Path, Role]]:
        roles, session = roles_of(paths, self._session.jobs), self._session
        has_model, seen = "model" in roles.values() or session.files.of("model"), set[str]()
        for path, role in roles.items():
            if role == "joint" and has_model:
                problem = message("server.joint_file", file=path.name)
            elif role in seen & {"schedule", "previous", "settings", "trial"}:
                problem = message("server.only_one", file=path.name, role=message(f"server.role.{role}"))
            elif isinstance(role, Message):
                problem = role
            else:
                seen.add(role)
                yield path, role
                continue
            with session.lock:
                session.tell("refused", message("server.not_taken", problem=problem))

    def _is_listed(self, path: Path) -> bool:
        return path.parent == self._folder.root

    def _placed(self, path: Path) -> str:
        """It replaces no file."""
        if self._is_listed(path):
            return path.name
        if not self._folder.stamp(name := self._folder.free_name(path.name, path)):
            self._undoing.callback(_remove, path.rename(self._folder.path(name)))
        return name

    def _refusal(self, checked: Checked, files: Files, *, has_model: bool) -> Message | None:
        """Bad cells can be mended in the grid. And a fault that the project had before is not the new file's."""
        if not (error := checked.refused):
            return None
        is_of_cells = {cell.file for cell in bad_cells(error.problem)} == {files.one("schedule")} and checked.grid
        return None if is_of_cells or (error.problem == self._session.problem and not has_model) else error.problem

    def _last_topics(self) -> str | None:
        """The BCF that was delivered, if people have worked in it since. Else that of the results that stand."""
        session, stem = self._session, Path(self._session.files.of("model")[0]).stem
        delivered, previous = f"{DEFAULT_FOLDER}/{stem}.bcf", session.files.one("previous")
        stamp, older = self._folder.stamp(delivered), self._folder.stamp(previous) if previous else None
        if stamp and place_for_copy(path := self._folder.path(delivered)) and stamp[1] > (older or (0, 0))[1]:
            content = path.read_bytes()
        elif session.results and self._carries_on(session.results):
            in_language(session.results.outputs, session.lang()).stream("bcf", stream := io.BytesIO())
            content = stream.getvalue()
        else:
            return None
        with (path := self._folder.path(name := self._folder.free_name(f"{stem}.bcf"))).open("xb") as file:
            self._undoing.callback(_remove, path)
            file.write(content)
        return name

    def _carries_on(self, results: Results) -> bool:
        """Whether they were checked with the previous BCF that is in use, and so hold its comments."""
        previous = self._session.files.one("previous")
        is_known = not previous or (previous, self._folder.stamp(previous)) in results.basis
        return bool(results.outputs.findings.traced) and is_known

    def _settings(self, config: Path) -> dict[str, bytes]:
        """The project keeps its kind of topics, unless the new settings name one."""
        content, topics = config.read_bytes(), None
        with suppress(InputError):
            topics = self._session.settings().get(_TOPICS)
        contents = {self._session.history.copy_name(config.name, content): content, SETTINGS_FILE: content}
        earlier, history = self._folder.read(SETTINGS_FILE), self._session.history
        if earlier and history.is_own(SETTINGS_FILE) and earlier != _new_settings()[SETTINGS_FILE]:
            copy = history.copy_name(f"before-{config.stem}.toml", earlier)
            contents = {copy: earlier} | contents
            self._session.tell("warning", message("server.settings_replaced", copy=copy))
        if topics and not (settings := SettingsFile(content)).get(_TOPICS):
            settings.put(_TOPICS, topics)
            contents |= settings.saved()
        return contents


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()
