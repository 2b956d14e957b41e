"""A small mapped file on which the worker writes, and which outlives its crash."""

import mmap
import struct
from pathlib import Path

# The exit status plus one (0 until the work is done), a counter, and the element in hand.
_LAYOUT = struct.Struct("<BQ240s")


class CrashRecord:
    def __init__(self, path: Path, *, create: bool = False) -> None:
        if create:
            path.write_bytes(bytes(_LAYOUT.size))
        with path.open("r+b") as stream:
            self._memory = mmap.mmap(stream.fileno(), _LAYOUT.size)
        self._count = 0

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
