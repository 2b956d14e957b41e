"""The files that a run read, so that a filed report can be tied to them."""

import hashlib
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

Role: TypeAlias = Literal["model", "settings", "schedule", "loads", "previous", "joint"]


class InputFile(NamedTuple):
    role: Role
    name: str
    size: int | None = None  # None for a model that was handed over open
    sha256: str | None = None


def input_file(role: Role, path: Path) -> InputFile:
    """One that cannot be read has no hash: its reader says why."""
    try:
        if not path.is_file():
            return InputFile(role, path.name)
        with path.open("rb") as stream:
            digest = hashlib.file_digest(stream, "sha256").hexdigest()
            return InputFile(role, path.name, stream.tell(), digest)
    except OSError:
        return InputFile(role, path.name)
