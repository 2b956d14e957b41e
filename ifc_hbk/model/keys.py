"""Frozen values that are quick to hash and to copy, since they are the keys of what is remembered."""

import dataclasses
from collections.abc import Callable, Hashable, Mapping
from itertools import repeat
from operator import attrgetter, call
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

Kept = TypeVar("Kept", bound=Hashable)
Made = TypeVar("Made", bound="Key")


def hashed_once(kind: type[Kept]) -> type[Kept]:
    """For a NamedTuple that holds much, and is part of many keys. A tuple would go through all of it each time."""

    def kept_hash(self: Any) -> int:  # noqa: ANN401
        found: int | None = self.hash
        if found is None:
            found = self.hash = tuple.__hash__(self)
        return found

    # It is not pickled: another process hashes text differently.
    own = {"hash": None, "__hash__": kept_hash, "__getstate__": lambda _: None}
    return type(kind.__name__, (kind,), own | {"__module__": kind.__module__, "__doc__": kind.__doc__})


class Key:
    """The base of a `dataclass(frozen=True, slots=True, eq=False)` that is a key many times over.

    It may hold hundreds of bars, so it is hashed once. Its `__dict__` is for what it works out.
    """

    __slots__ = "__dict__", "_hash", "_values"
    __dataclass_fields__: ClassVar[dict[str, Any]]
    _places: ClassVar[dict[str, int]]
    _read: ClassVar[Callable[[object], tuple[object, ...]]]
    _setters: ClassVar[list[Callable[[object, object], None]]]
    _hash: int | None
    _values: tuple[object, ...]

    def __init_subclass__(cls) -> None:
        if names := vars(cls).get("__dataclass_fields__"):
            cls._places, cls._read = {name: place for place, name in enumerate(names)}, attrgetter(*names)
            cls._setters = [getattr(cls, name).__set__ for name in (*names, "_values", "_hash")]

    def __post_init__(self) -> None:
        object.__setattr__(self, "_values", type(self)._read(self))
        object.__setattr__(self, "_hash", None)

    def __reduce__(self) -> tuple[Callable[..., "Key"], tuple[object, ...]]:
        """The fields alone: another process hashes text differently."""
        return _made, (type(self), self._values)

    def __hash__(self) -> int:
        if (found := self._hash) is None:
            object.__setattr__(self, "_hash", found := hash(self._values))
        return found

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and hash(other) == hash(self) and other._values == self._values


def remade(kind: type[Made], value: Key, changes: Mapping[str, object]) -> Made:
    """As a `kind` that has the same fields."""
    values, places = [*value._values], kind._places
    for name, one in changes.items():
        values[places[name]] = one
    return _made(kind, tuple(values))


def _made(kind: type[Made], values: tuple[object, ...]) -> Made:
    new = object.__new__(kind)
    any(map(call, kind._setters, repeat(new), (*values, values, None)))
    return new


if TYPE_CHECKING:
    from dataclasses import replace as replace
else:

    def replace(value: object, /, **changes: object) -> object:
        """As that of `dataclasses`, and three times as quick for a Key."""
        return remade(type(value), value, changes) if isinstance(value, Key) else dataclasses.replace(value, **changes)
