"""Errors in the workbench's own terms."""

import os
from collections.abc import Mapping
from pathlib import Path

from ifc_hbk.model.message import Message, Value

# These sentences send their reader to an option of the command.
_REWORDED = {"error.held_open": "server.held_open", "error.disk_full": "server.disk_full"}


def local(problem: Message, *folders: Path, renamed: Mapping[str, str] | None = None) -> Message:
    """With the files in these folders called by their names alone, or by those that they were dropped under."""

    def shortened(value: Value) -> Value:
        if isinstance(value, Message):
            return local(value, *folders, renamed=renamed)
        if not isinstance(value, str):
            return tuple(map(shortened, value)) if isinstance(value, tuple) else value
        for folder in folders:
            value = value.replace(f"{folder}{os.sep}", "")
        return (renamed or {}).get(value, value)

    return Message(_REWORDED.get(problem.key, problem.key), tuple((name, shortened(v)) for name, v in problem.values))
