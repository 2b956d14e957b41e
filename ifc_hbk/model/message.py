"""What the program has to say, as data. `wording` turns it into sentences."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

Value: TypeAlias = "str | float | Message | tuple[Value, ...]"

# The sentences that stand in the rules' own files, by language. They join the catalogues of `wording`.
RULE_WORDS: dict[str, dict[str, str]] = {"en": {}, "id": {}}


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


class DefinitionError(Exception):
    """A rule or a standard is incomplete, or says what another has said. It is raised when they are loaded."""


def words(*, en: Mapping[str, str], id: Mapping[str, str]) -> None:
    """A rule's sentences. Stored topics hold a digest of the keys of their faults, so a released key stays as it is."""
    if lone := en.keys() ^ id.keys():
        raise DefinitionError(f"These words are in one language only: {', '.join(sorted(lone))}.")
    if twice := en.keys() & RULE_WORDS["en"].keys():
        raise DefinitionError(f"These words are given twice: {', '.join(sorted(twice))}.")
    RULE_WORDS["en"] |= en
    RULE_WORDS["id"] |= id
