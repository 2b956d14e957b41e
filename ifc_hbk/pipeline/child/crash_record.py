"""A small mapped file on which the worker writes, and which outlives its crash."""

import mmap
import os
import struct
import sys
from pathlib import Path

from ifc_hbk.model.progress import Progress

# The exit status plus one (0 until the work is done), a counter, and the element in hand.
_LAYOUT = struct.Struct("<BQ240s")
_SUPERVISOR = struct.Struct("<Q")  # its process id, which follows them


class CrashRecord:
    def __init__(self, path: Path, *, create: bool = False) -> None:
        if create:
            path.write_bytes(bytes(_LAYOUT.size) + _SUPERVISOR.pack(os.getpid()))
        with path.open("r+b") as stream:
            self._memory = mmap.mmap(stream.fileno(), 0)
        self._count, self._parent = 0, os.getppid()

    @property
    def is_abandoned(self) -> bool:
        """The supervisor was killed, and no one waits for the worker."""
        (supervisor,) = _SUPERVISOR.unpack_from(self._memory, _LAYOUT.size)
        return supervisor != os.getpid() and (os.getppid() != self._parent or _has_ended(supervisor))

    def hold(self, element: str) -> None:
        self._count += 1
        _LAYOUT.pack_into(self._memory, 0, 0, self._count, element.encode("utf-8", "replace"))

    def finish(self, status: int) -> None:
        _LAYOUT.pack_into(self._memory, 0, status + 1, 0, b"")

    @property
    def status(self) -> int | None:
        return self._memory[0] - 1 if self._memory[0] else None

    @property
    def held(self) -> tuple[int, str]:
        _, count, element = _LAYOUT.unpack_from(self._memory)
        return count, element.rstrip(b"\0").decode("utf-8", "ignore")

    def close(self) -> None:
        self._memory.close()


class RecordedProgress(Progress):
    """That of a child process, whose supervisor reads the record."""

    def __init__(self, record: CrashRecord) -> None:
        self._record = record

    def holding(self, element: str) -> None:
        self._record.hold(element)

    def go_on(self) -> None:
        """Whoever killed the supervisor expects no file to change afterwards."""
        if self._record.is_abandoned:
            raise KeyboardInterrupt


def _has_ended(process: int) -> bool:
    try:
        if sys.platform == "win32":  # where a child keeps its dead parent's id, and any signal kills
            import _winapi

            handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, process)
            try:
                return _winapi.WaitForSingleObject(handle, 0) == _winapi.WAIT_OBJECT_0
            finally:
                _winapi.CloseHandle(handle)
        os.kill(process, 0)
    except OSError as error:
        return not isinstance(error, PermissionError)
    return False
