"""Frozen values that are quick to hash and to copy, since they are the keys of what is remembered."""

import dataclasses
from collections.abc import Hashable
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

Kept = TypeVar("Kept", bound=Hashable)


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
    """The base of a `dataclass(frozen=True, eq=False)` that is a key many times over, and may hold hundreds of bars.

    Its `__dict__` has its fields, in their order, and then whatever it has worked out.
    """

    __dataclass_fields__: ClassVar[dict[str, Any]]
    _worked_out: ClassVar[tuple[str, ...]]
    _hash: int | None = None
    _values: tuple[object, ...]

    def __init_subclass__(cls) -> None:
        cached = [name for kind in cls.__mro__ for name, one in vars(kind).items() if isinstance(one, cached_property)]
        cls._worked_out = "_hash", "_values", *cached

    def __getstate__(self) -> dict[str, object]:
        """The fields alone: another process hashes text differently."""
        return dict(islice(self.__dict__.items(), len(self.__dataclass_fields__)))

    def __hash__(self) -> int:
        if (found := self._hash) is None:
            own = self.__dict__
            own["_values"] = values = tuple(own.values())[: len(self.__dataclass_fields__)]
            own["_hash"] = found = hash(values)
        return found

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and hash(other) == hash(self) and other._values == self._values


if TYPE_CHECKING:
    from dataclasses import replace as replace
else:

    def replace(value: object, /, **changes: object) -> object:
        """As that of `dataclasses`, and five times as quick for a Key."""
        if not (isinstance(value, Key) and changes.keys() <= value.__dataclass_fields__.keys()):
            return dataclasses.replace(value, **changes)
        fields = value.__dict__ | changes
        if len(fields) > len(value.__dataclass_fields__):
            for name in value._worked_out:
                fields.pop(name, None)
        object.__setattr__(new := object.__new__(type(value)), "__dict__", fields)
        return new
