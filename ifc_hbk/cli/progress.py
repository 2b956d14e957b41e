"""Progress as a bar on a terminal, and as nothing in a log."""

import sys
from collections.abc import Collection, Iterator
from typing import Self, TypeVar

from rich import progress as bars
from rich.console import Console

from ifc_hbk.pipeline.child.crash_record import CrashRecord, RecordedProgress
from ifc_hbk.wording import Language

T = TypeVar("T")


class ShownProgress(RecordedProgress):
    def __init__(self, record: CrashRecord, say: Language) -> None:
        super().__init__(record)
        self._say = say
        self._task: bars.TaskID | None = None
        columns = bars.BarColumn(), bars.TaskProgressColumn(), bars.TimeElapsedColumn()
        self._bars = bars.Progress("{task.description}", *columns, console=Console(stderr=True), transient=True)

    def __enter__(self) -> Self:
        if sys.stderr.isatty():
            self._bars.start()
        return self

    def __exit__(self, *_: object) -> None:
        if self._bars.live.is_started:
            self._bars.stop()

    def stage(self, name: str, total: int | None = None) -> None:
        self.go_on()
        if self._task is not None:
            self._bars.remove_task(self._task)
        self._task = self._bars.add_task(self._say(f"stage.{name}"), total=total)

    def advance(self, done: int) -> None:
        self.go_on()
        if self._task is not None:
            self._bars.update(self._task, completed=done)

    def track(self, name: str, items: Collection[T]) -> Iterator[T]:
        """What follows a stage may name none of its own, and must not look like a stage that is stuck at its end."""
        yield from super().track(name, items)
        self.stage("working")
