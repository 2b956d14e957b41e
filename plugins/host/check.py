"""A running check, which a host polls."""

from __future__ import unicode_literals

import os
import time

from .command import SUFFIXES
from .outcome import BAD_INPUT, CANCELLED, FAULT, VERDICTS, Outcome
from .report import Report

MYPY = False
if MYPY:
    from typing import Callable, Iterator, Protocol

    from .command import Request
    from .words import Words

    class Process(Protocol):
        def poll(self):
            # type: () -> tuple[int, str, str] | None
            """Once it has ended: its exit status, its output and its errors."""

        def stop(self):
            # type: () -> None
            """Ends it and its children."""


_STEP_SECONDS = 0.03


def stamp(path):
    # type: (str) -> list[float] | None
    """Changes whenever the file is replaced."""
    try:
        found = os.stat(path)
    except OSError:
        return None
    return [found.st_mtime, found.st_size, found.st_ino]


class Check(object):
    """Files of an earlier run may lie in the folder, and a Python that lacks the command also ends with 1.

    So a verdict needs a report that was written during this run and that states the same exit status.
    """

    def __init__(self, command, request, start, say):
        # type: (list[str] | None, Request, Callable[[list[str]], Process], Words) -> None
        self._say = say
        self._paths = {kind: request.path(kind) for kind in request.formats if kind in SUFFIXES}
        self._before = {kind: stamp(path) for kind, path in self._paths.items()}
        self._steps = None  # type: Iterator[Outcome | None] | None
        self._outcome = None  # type: Outcome | None
        self._is_cancelled = False
        if command is None:
            self._outcome = Outcome(FAULT, say("no_command"))
            return
        try:
            self._process = start(command + request.arguments())
        except EnvironmentError as error:
            self._outcome = Outcome(FAULT, say("cannot_start", program=command[0], detail=error.strerror or error))

    def poll(self):
        # type: () -> Outcome | None
        """Returns at once, with None until there is an outcome."""
        if self._outcome is None and self._steps is None:
            ended = self._process.poll()
            self._steps = None if ended is None else self._conclude(*ended)
        until = time.time() + _STEP_SECONDS
        while self._outcome is None and self._steps is not None:
            self._outcome = Outcome(CANCELLED) if self._is_cancelled else next(self._steps)
            if time.time() > until:
                break
        return self._outcome

    def cancel(self):
        # type: () -> None
        if self._outcome is None and self._steps is None and not self._is_cancelled:
            self._process.stop()
        self._is_cancelled = True

    def _conclude(self, status, output, errors):
        # type: (int, str, str) -> Iterator[Outcome | None]
        files = {kind: path for kind, path in self._paths.items() if stamp(path) not in (None, self._before[kind])}
        if status not in VERDICTS:
            yield Outcome(status if status in (BAD_INPUT, CANCELLED) else FAULT, errors or output)
        elif "json" not in files:
            yield Outcome(FAULT, errors + self._say("no_report", status=status))
        else:
            for outcome in read_outcome(status, output, files, self._say):
                yield outcome


def read_outcome(status, printed, files, say):
    # type: (int, str, dict[str, str], Words) -> Iterator[Outcome | None]
    """Yields None while it reads, and the outcome last."""
    report = Report(files["json"])
    try:
        for _ in report.read():
            yield None
        is_sound = report.head["exit_status"] == status
    except (EnvironmentError, ValueError, KeyError, TypeError):
        is_sound = False
    yield Outcome(status, printed, report, files) if is_sound else Outcome(FAULT, say("bad_report", file=files["json"]))
