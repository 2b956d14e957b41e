"""The one way to remember a result. The key is the argument, so a remembered function cannot read what its key lacks.

It is a plain function of frozen values: no `self`, no closure and no IFC entity. Nobody changes what it returns.
"""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from functools import lru_cache, partial, wraps
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])
Kept = TypeVar("Kept", bound=Hashable)
Value = TypeVar("Value")
# A remembered function, its arguments and its result.
Lesson = tuple[Callable[..., Any], tuple[Hashable, ...], object]
# Of each remembered function: how many results are kept, and what stands in for it where they are handed back.
_KEPT: dict[Callable[..., Any], tuple[int, Callable[..., Any] | None]] = {}


class Memory(dict[Callable[..., Any], Callable[..., Any]]):
    """What one run remembers, by function. With `on=False` it remembers nothing, which must change only the time."""

    def __init__(self, *, on: bool = True, share: float = 1.0) -> None:
        self.on, self._share = on, share  # of the results that each function would keep
        self.learnt: list[Lesson] | None = None  # in a worker: what it has still to hand back
        self.told: dict[object, object] = {}

    def __missing__(self, function: Callable[..., Any]) -> Callable[..., Any]:
        most, handed_back = _KEPT[function]
        self[function] = lru_cache(math.ceil(most * self._share * self.on))(handed_back or function)
        return self[function]

    def take(self, lessons: Iterable[Lesson]) -> None:
        """What another process worked out is remembered as if this one had."""
        for remembered, arguments, value in lessons:
            self.told = {(remembered, arguments): value}
            remembered(*arguments)
        self.told = {}

    def __reduce__(self) -> tuple[Callable[[], "Memory"], tuple[()]]:
        """A report may be sent to another process, and what was remembered stays behind."""
        return partial(Memory, on=self.on), ()

    @contextmanager
    def in_use(self) -> Iterator[None]:
        token = _memory.set(self)
        try:
            yield
        finally:
            _memory.reset(token)


# Calls outside any run share this one.
_memory = ContextVar("memory", default=Memory())  # noqa: B039


in_use: Callable[[], Memory] = _memory.get


def for_now() -> AbstractContextManager[None]:
    """For a stage whose memos serve nothing after it. What they hold is let go when it ends."""
    return Memory(on=in_use().on).in_use()


def memo(most: int = 2048, *, handed_back: bool = False) -> Callable[[Function], Function]:
    """Keeps the last `most` results. Arguments go by position.

    A result that is slow to get, and that the writers need again, is `handed_back` by the worker that got it.
    """

    def decorated(function: Function) -> Function:
        if function.__qualname__ != function.__name__:
            raise TypeError(f"{function.__qualname__} could read more than its arguments")

        def told_or_learnt(*arguments: Hashable) -> object:
            memory = _memory.get()
            if (remembered, arguments) in memory.told:
                return memory.told[remembered, arguments]
            value = function(*arguments)
            if memory.learnt is not None:
                memory.learnt.append((remembered, arguments, value))
            return value

        @wraps(function)
        def remembered(*arguments: Hashable) -> object:
            return in_use()[function](*arguments)

        _KEPT[function] = most, told_or_learnt if handed_back else None
        return cast(Function, remembered)

    return decorated


def remembering(function: Callable[..., Value], *first: Hashable, most: int = 4096) -> Callable[[Any], Value]:
    """The same for a function of one more argument, in a loop so tight that finding the run's memory would be felt."""
    return lru_cache(most if _memory.get().on else 0)(partial(function, *first))


@memo(8192)
def shared(value: Kept) -> Kept:
    """The first of equal values. Looking that one up is quick, since nothing within it has to be compared."""
    return value
