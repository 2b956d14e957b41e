"""What the program has to say, as data. `wording` turns it into sentences."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

Value: TypeAlias = "str | float | Message | tuple[Value, ...]"


class Message(NamedTuple):
    """A key of the wording catalogue, with the values for its blanks."""

    key: str
    values: tuple[tuple[str, Value], ...] = ()


def message(key: str, /, **values: Value) -> Message:
    return tuple.__new__(Message, (key, tuple(values.items())))  # twice as quick as Message(...)


def listed(items: Sequence[Value], most: int = 30, count: int | None = None) -> tuple[Value, ...]:
    """The first few items, and how many more there are."""
    rest = (count or len(items)) - most
    return (*items[:most], message("tables.more", count=rest)) if rest > 0 else tuple(items)
