"""How long stages tell a watcher what they are doing."""

from collections.abc import Collection, Iterator
from typing import TypeVar

T = TypeVar("T")

# Put before a name given to `holding`, it says that a whole file is being parsed, which may rightly take long.
WHOLE_FILE = "\t"


class Progress:
    """Ignores everything. The command overrides it to draw bars and to name the element in hand after a crash."""

    def stage(self, name: str, total: int | None = None) -> None:
        """A stage begins; `name` is a key under `stage.` in the catalogue."""

    def advance(self, done: int) -> None:
        """So many of the stage's items are finished."""

    def holding(self, element: str) -> None:
        """This element is about to go to native code; an empty name says that it came back."""

    def go_on(self) -> None:
        """A moment at which a watcher may break off, by raising, and leave all as it was."""

    def track(self, name: str, items: Collection[T]) -> Iterator[T]:
        self.stage(name, len(items))
        every = max(1, len(items) // 200)
        for done, item in enumerate(items):
            if done % every == 0:
                self.advance(done)
            yield item
