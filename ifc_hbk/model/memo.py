"""The one way to remember a result. The key is the argument, so a remembered function cannot read what its key lacks.

It is a plain function of frozen values: no `self`, no closure and no IFC entity. Nobody changes what it returns.
"""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache, wraps
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])


class Memory(dict[Callable[..., Any], Callable[..., Any]]):
    """What one run remembers, by function. With `on=False` it remembers nothing, which must change only the time."""

    def __init__(self, *, on: bool = True) -> None:
        self.on = on

    @contextmanager
    def in_use(self) -> Iterator[None]:
        token = _memory.set(self)
        try:
            yield
        finally:
            _memory.reset(token)


# Calls outside any run share this one.
_memory = ContextVar("memory", default=Memory())  # noqa: B039


def memo(most: int = 4096) -> Callable[[Function], Function]:
    """Keeps the last `most` results. Arguments go by position."""

    def remembering(function: Function) -> Function:
        if function.__qualname__ != function.__name__:
            raise TypeError(f"{function.__qualname__} could read more than its arguments")

        @wraps(function)
        def remembered(*arguments: Hashable) -> object:
            memory = _memory.get()
            if (cached := memory.get(function)) is None:
                cached = memory[function] = lru_cache(most if memory.on else 0)(function)
            return cached(*arguments)

        return cast(Function, remembered)

    return remembering
