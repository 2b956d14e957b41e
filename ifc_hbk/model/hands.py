"""Who does the work of a long stage."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

Item = TypeVar("Item")
Value = TypeVar("Value")


class Hands:
    """This process alone. The command and the workbench override it to use more cores."""

    def spread(self, work: Callable[[Item], Value], items: Sequence[Item]) -> Iterator[Value]:
        """As `map`. The work, its items and their values may be pickled."""
        return map(work, items)


ALONE = Hands()
