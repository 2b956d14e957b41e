"""The command as a child of CPython."""

from __future__ import unicode_literals

import os
import subprocess
import sys
import tempfile

from .command import ENVIRONMENT

_NO_WINDOW = 0x08000000 if sys.platform == "win32" else 0


def tree_killer(pid):
    # type: (int) -> list[str]
    """The command works in a child of its own, which Windows would leave running."""
    program = os.path.join(os.environ.get("SYSTEMROOT", "C:\\Windows"), "System32", "taskkill.exe")
    return [program, "/T", "/F", "/PID", "{}".format(pid)]


class ChildProcess(object):
    def __init__(self, arguments):
        # type: (list[str]) -> None
        changed = dict(os.environ, **ENVIRONMENT)
        # Files, since a pipe that nobody reads would fill and stall the command.
        self._streams = [tempfile.TemporaryFile(), tempfile.TemporaryFile()]  # noqa: SIM115
        try:
            with open(os.devnull, "rb") as nothing:
                self._child = subprocess.Popen(
                    arguments,
                    stdin=nothing,
                    stdout=self._streams[0],
                    stderr=self._streams[1],
                    env={name: value for name, value in changed.items() if value is not None},
                    creationflags=_NO_WINDOW,
                )
        except EnvironmentError:
            self._texts()
            raise

    def poll(self):
        # type: () -> tuple[int, str, str] | None
        status = self._child.poll()
        if status is None:
            return None
        output, errors = self._texts()
        return status, output, errors

    def stop(self):
        # type: () -> None
        if self._child.poll() is not None:
            return
        if sys.platform == "win32":
            subprocess.call(tree_killer(self._child.pid), creationflags=_NO_WINDOW)
        else:
            self._child.terminate()

    def _texts(self):
        # type: () -> list[str]
        texts = []
        for stream in self._streams:
            with stream:
                stream.seek(0)
                texts.append(stream.read().decode("utf-8", "replace"))
        return texts
