"""A project's folder: the one way to a path within it, which files are checked, and whether they have changed."""

import filecmp
import itertools
import os
import re
import stat
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple, Self

import orjson
from pydantic import BaseModel, ValidationError

from ifc_hbk.model.errors import InputError
from ifc_hbk.model.inputs import Role
from ifc_hbk.model.message import message
from ifc_hbk.model.options import SETTINGS_FILE

PRIVATE = ".hbk"
FILES = f"{PRIVATE}/files.json"
# Of the files that are listed. A table is taken for a schedule until it has been looked into.
SUFFIXES: dict[str, Role] = {
    **dict.fromkeys((".ifc", ".ifczip"), "model"),
    **dict.fromkeys((".bcf", ".bcfzip"), "previous"),
    **dict.fromkeys((".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".csv", ".tsv", ".txt", ".s2k", ".$2k"), "schedule"),
    ".toml": "joint",
}
_SEVERAL = ("model", "loads", "joint")
_NOT_IN_NAMES = re.compile(r'[\x00-\x1f\x7f<>:"/\\|?*\ud800-\udfff]')
_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d|conin\$|conout\$) *(\.|$)")
_LONGEST_STEM = 80


class Stamp(NamedTuple):
    size: int
    modified_ns: int


class Files(BaseModel, frozen=True):
    """The role of each file that has been looked into, and those that are checked, in their order."""

    roles: dict[str, Role] = {}
    used: tuple[str, ...] = ()
    dropped_as: dict[str, str] = {}  # by the name in the folder, which has a number added if the own one was taken

    def of(self, role: Role) -> list[str]:
        return [name for name in self.used if self.roles.get(name) == role]

    def one(self, role: Role) -> str | None:
        return next(iter(self.of(role)), None)

    def using(self, name: str, role: Role) -> Self:
        """In the place of another, where there can be only one."""
        files = self.without(name, *(() if role in _SEVERAL else self.of(role)))
        return self.model_copy(update={"roles": self.roles | {name: role}, "used": (*files.used, name)})

    def without(self, *names: str) -> Self:
        return self.model_copy(update={"used": tuple(name for name in self.used if name not in names)})

    def revised(self, dropped_as: dict[str, str]) -> Self:
        """Without those that came under the same names as these."""
        again = set(map(str.lower, dropped_as.values()))
        files = self.without(*(name for name in self.used if self.dropped_as.get(name, name).lower() in again))
        return files.model_copy(update={"dropped_as": self.dropped_as | dropped_as})

    def saved(self) -> dict[str, bytes]:
        return {FILES: orjson.dumps(self.model_dump(), option=orjson.OPT_INDENT_2)}


def safe_name(typed: str) -> str:
    """One part of a path that every system takes, and that no command takes for an option."""
    name = _NOT_IN_NAMES.sub("_", typed).strip(" .-~") or "_"
    stem, suffix = os.path.splitext(f"_{name}" if _DEVICE.match(name) else name)  # noqa: PTH122
    return stem.encode()[:_LONGEST_STEM].decode(errors="ignore").rstrip() + suffix[:12]


class Folder:
    def __init__(self, root: Path) -> None:
        self.root = root.resolve()

    def path(self, name: str) -> Path:
        """Neither dots nor links lead out of the folder."""
        with suppress(OSError, ValueError, RuntimeError):
            if not _NOT_IN_NAMES.search(name.replace("/", "")) and ".." not in name.split("/"):
                path = self.root / name
                if path.is_relative_to(self.root) and self.root in path.resolve().parents:
                    return path
        raise InputError(message("server.outside", file=name))

    def read(self, name: str) -> bytes | None:
        try:
            return self.path(name).read_bytes()
        except (FileNotFoundError, NotADirectoryError):
            return None

    def files(self) -> Files | None:
        """None if the workbench has not been here."""
        try:
            return Files.model_validate_json(self.read(FILES) or b"")
        except ValidationError:
            return None

    def stamps(self, files: Files) -> dict[str, Stamp]:
        """Of the files that may be inputs. Office's lock files and links to elsewhere are none."""
        names = (name for name in self._names() if Path(name).suffix.lower() in SUFFIXES or name in files.roles)
        found = {name: self.stamp(name) for name in (*sorted(names), FILES)}
        return {name: stamp for name, stamp in found.items() if stamp}

    def stamp(self, name: str) -> Stamp | None:
        try:
            status = self.path(name).stat()
        except (OSError, InputError):
            return None
        return Stamp(status.st_size, status.st_mtime_ns) if stat.S_ISREG(status.st_mode) else None

    def free_name(self, name: str, equal_to: Path | None = None) -> str:
        """This name, or it with a number. One whose file has that very content serves again."""
        stem, suffix = os.path.splitext(name)  # noqa: PTH122
        filecmp.clear_cache()
        return next(
            one
            for one in itertools.chain([name], (f"{stem}-{number}{suffix}" for number in itertools.count(2)))
            if one.lower() != SETTINGS_FILE
            if not os.path.lexists(self.root / one)
            or (equal_to and self.stamp(one) and filecmp.cmp(self.root / one, equal_to, shallow=False))
        )

    def _names(self) -> Iterator[str]:
        with suppress(OSError):
            yield from (path.name for path in self.root.iterdir() if not path.name.startswith((".", "~$")))
