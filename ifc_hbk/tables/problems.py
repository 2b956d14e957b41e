"""Gathering every bad cell of a run into one error."""

from collections.abc import Collection, Sequence

from ifc_hbk.model.errors import InputError
from ifc_hbk.model.message import Message, Value, listed, message

# Beyond this the cause is a single one, such as a shifted column, and a longer list would hide its own start.
_MOST_PROBLEMS = 500


class Problems:
    def __init__(self) -> None:
        self._found: list[Message] = []
        self._count = 0

    def add(self, place: Message, problem: Message) -> None:
        self._count += 1
        if self._count <= _MOST_PROBLEMS:
            self._found.append(message("tables.problem", place=place, problem=problem))

    def raise_any(self, further: Collection[tuple[Message, Message]] = ()) -> None:
        """`further` are places and problems that are not kept."""
        found = [*self._found, *(message("tables.problem", place=place, problem=problem) for place, problem in further)]
        if (count := self._count + len(further)) == 1:
            raise InputError(found[0])
        if count:
            lines = _lines(listed(found[:_MOST_PROBLEMS], _MOST_PROBLEMS, count))
            raise InputError(message("tables.problems", count=count, problems=lines))


def _lines(items: Sequence[Value]) -> Value:
    """Halved, so that the nesting stays shallow."""
    half = len(items) // 2
    return message("tables.lines", first=_lines(items[:half]), rest=_lines(items[half:])) if half else items[0]
