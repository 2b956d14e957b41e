"""Saving an edit at once, and taking it back. The steps are on disk, so they outlast the server."""

import hashlib
import time
from collections.abc import Mapping
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path
from typing import BinaryIO

from pydantic import BaseModel, ValidationError

from ifc_hbk.model.errors import InputError
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.options import LANGUAGES
from ifc_hbk.model.progress import Progress
from ifc_hbk.pipeline.outputs import language
from ifc_hbk.reports.files import replace_together
from ifc_hbk.workbench.folder import PRIVATE, Folder

ORIGINALS = "originals"
_RECORD, _VERSIONS = f"{PRIVATE}/history.json", f"{PRIVATE}/versions"
_MOST_STEPS = 100
# On Windows a file cannot be replaced while a check, an indexer or a virus scanner reads it.
_WAITS_S = (0.05, 0.1, 0.2, 0.4)


class Step(BaseModel):
    """Each file's digest, or None where there is no file."""

    what: dict[str, str]  # by language
    before: dict[str, str | None]
    after: dict[str, str | None]

    def reversed(self) -> "Step":
        return Step(what=self.what, before=self.after, after=self.before)


class _Record(BaseModel):
    undo: list[Step] = []
    redo: list[Step] = []  # as the steps that took them back
    written: dict[str, str | None] = {}  # what the workbench last wrote under each name


def digest(content: bytes | None) -> str | None:
    return None if content is None else hashlib.sha256(content).hexdigest()


class History:
    def __init__(self, folder: Folder) -> None:
        self._folder, self._record = folder, _Record()
        self.reload()

    def reload(self) -> None:
        """Steps that would take back a change made outside are dropped."""
        with suppress(ValidationError):
            self._record = _Record.model_validate_json(self._folder.read(_RECORD) or b"")
        self._record.undo, self._record.redo = map(self._possible, (self._record.undo, self._record.redo))

    def last(self, *, redo: bool = False) -> Step | None:
        return next(reversed(self._record.redo if redo else self._record.undo), None)

    def is_own(self, name: str) -> bool:
        """Whether the file is just as the workbench wrote it."""
        return name in self._record.written and self._record.written[name] == digest(self._folder.read(name))

    def save(self, what: Message | None, contents: Mapping[str, bytes]) -> list[Message]:
        """Tells of the copies that it kept of other people's work. With no `what`, it is no step to take back."""
        brought = {name: one for name, one in contents.items() if name.startswith(f"{ORIGINALS}/")}
        contents = {name: one for name, one in contents.items() if name not in brought}  # no undo deletes a copy
        earlier = {name: self._folder.read(name) for name in contents}
        theirs = {name: old for name, old in earlier.items() if old and "/" not in name and not self.is_own(name)}
        copies = {name: self.copy_name(name, old) for name, old in theirs.items()}
        copies |= {name: self.copy_name(f"before-{name}", theirs[name]) for name in theirs if copies[name] in brought}
        versions = {
            f"{_VERSIONS}/{digest(one)}": one for one in (*earlier.values(), *contents.values()) if one is not None
        }
        before, after = ({name: digest(one) for name, one in side.items()} for side in (earlier, contents))
        steps = (
            [Step(what={code: language(code).say(what) for code in LANGUAGES}, before=before, after=after)]
            if what
            else []
        )
        record = _Record(undo=[*self._record.undo, *steps][-_MOST_STEPS:], written=self._record.written | after)
        kept = {name: one for name, one in versions.items() if what and not self._folder.stamp(name)}
        self._write({**brought, **{copies[name]: old for name, old in theirs.items()}, **kept, **contents}, record)
        return [message("server.copied", file=name, copy=copy) for name, copy in copies.items()]

    def join_last(self) -> None:
        """The last two steps become one, if they are called the same."""
        if len(steps := self._record.undo) > 1 and steps[-2].what == steps[-1].what:
            *earlier, first, second = steps
            both = Step(what=first.what, before=second.before | first.before, after=first.after | second.after)
            self._write({}, _Record(undo=[*earlier, both], written=self._record.written))

    def copy_name(self, name: str, content: bytes) -> str:
        """Where a file is kept as it was brought. An equal copy serves again."""
        plain = f"{ORIGINALS}/{name}"
        return plain if self._folder.read(plain) == content else self._folder.free_name(plain)

    def take_back(self, *, redo: bool = False) -> None:
        record = self._record.model_copy(deep=True)
        source, target = (record.redo, record.undo) if redo else (record.undo, record.redo)
        target.append(step := source.pop().reversed())
        contents = {name: self._version(one) for name, one in step.after.items() if one}
        record.written |= step.after
        with ExitStack() as restoring:
            for name, old in step.before.items():
                if old and name not in contents:
                    content, path = self._version(old), self._folder.path(name)
                    try:
                        path.unlink()
                    except PermissionError:
                        raise InputError(message("server.held_open", file=name)) from None
                    restoring.callback(path.write_bytes, content)
            self._write(contents, record)
            restoring.pop_all()

    def _version(self, wanted: str) -> bytes:
        if (content := self._folder.read(f"{_VERSIONS}/{wanted}")) is None or digest(content) != wanted:
            raise InputError(message("server.no_version"))
        return content

    def _possible(self, steps: list[Step]) -> list[Step]:
        now = {name: digest(self._folder.read(name)) for name in {name for step in steps for name in step.after}}
        for place in reversed(range(len(steps))):
            if not steps[place].after.items() <= now.items():
                return steps[place + 1 :]
            now |= steps[place].before
        return steps

    def _write(self, contents: Mapping[str, bytes], record: _Record) -> None:
        """In their order, and the record last: a kill between two of them loses no more than the undo."""
        every = {**contents, _RECORD: record.model_dump_json().encode()}
        writers = {self._folder.path(name): partial(_put, content) for name, content in every.items()}
        for wait_s in (*_WAITS_S, None):
            try:
                replace_together(writers, (), Progress())
                break
            except InputError as error:
                if wait_s is None or error.problem.key != "error.held_open":
                    raise
                time.sleep(wait_s)
        self._record = record
        self._forget(self._folder.path(_VERSIONS))

    def _forget(self, versions: Path) -> None:
        steps = (*self._record.undo, *self._record.redo)
        needed = {one for step in steps for one in (*step.before.values(), *step.after.values())}
        with suppress(OSError):
            for path in (path for path in versions.iterdir() if len(path.name) == 64 and path.name not in needed):
                path.unlink()


def _put(content: bytes, stream: BinaryIO) -> None:
    stream.write(content)
