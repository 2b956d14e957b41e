"""Sharing slow work among the machine's cores.

This process takes the items from the front and its helpers take them from the back. It never waits for one: what a
helper has not returned by then, it does itself. So a slow or a dead helper changes nothing but the time.
"""

import gc
import os
import signal
import time
from collections.abc import Callable, Generator, Sequence
from contextlib import closing, suppress
from typing import Any, Generic, TypeVar

Item = TypeVar("Item")
Value = TypeVar("Value")

_MOST_CORES = 6
_OBJECTS_TO_A_COLLECTION = 500_000
# Sending an item and its value costs a few milliseconds, and starting a helper about half a second.
_WORTH_SENDING_S = 0.012
_WORTH_STARTING_S = 2.0
# The first items fill the caches, so their time says little of the rest's.
_WARMING_S = 1.0
_BATCH_S = 0.25


def collect_seldom() -> None:
    """A check keeps millions of objects and makes few cycles, so frequent collections would only walk over them."""
    gc.set_threshold(_OBJECTS_TO_A_COLLECTION)


def usable_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_CORES)


def spread(
    items: Sequence[Item], work: Callable[[Item], Value], work_of: Callable[[], Callable[[Item], Value]], cores: int
) -> Generator[Value, None, None]:
    """The value of each item, in order. `work_of` is pickled, and gives a helper a function that equals `work`."""
    spent, count = 0.0, 0
    with closing(_Helpers(items, work_of)) as helpers:
        for place, item in enumerate(items):
            if place in helpers.done:
                yield helpers.done.pop(place)
                continue
            start = time.perf_counter()
            value = work(item)
            spent, count = spent + time.perf_counter() - start, count + 1
            if cores > 1 and spent >= _WARMING_S and (each := spent / count) >= _WORTH_SENDING_S:
                if not helpers.started and (left := each * (len(items) - place - 1)) >= _WORTH_STARTING_S:
                    helpers.start(min(cores - 1, int(left / _WORTH_STARTING_S)))
                helpers.serve(place + 1, max(1, round(_BATCH_S / each)))
            yield value


class _Helpers(Generic[Item, Value]):
    def __init__(self, items: Sequence[Item], work_of: Callable[[], Callable[[Item], Value]]) -> None:
        self._items, self._work_of = items, work_of
        self._first_given = len(items)
        self._processes: list[Any] = []
        self._batches: dict[Any, range] = {}  # by each helper's pipe
        self.done: dict[int, Value] = {}
        self.started = False

    def start(self, count: int) -> None:
        from multiprocessing import get_context  # only a run that needs it pays for it

        self.started, context = True, get_context("spawn")
        # A helper inherits this, and so prints no traceback for a Ctrl-C that comes while it starts.
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            with suppress(OSError):
                for _ in range(count):
                    ours, theirs = context.Pipe()
                    process = context.Process(target=_help, args=(theirs, self._work_of), daemon=True)
                    with theirs:
                        process.start()
                    self._processes.append(process)
                    self._batches[ours] = range(0)
        finally:
            signal.signal(signal.SIGINT, handler)

    def serve(self, first_free: int, size: int) -> None:
        """Takes what has been returned, and gives each helper that is idle a batch."""
        for pipe, batch in list(self._batches.items()):
            try:
                if pipe.poll():
                    self.done.update(zip(batch, pipe.recv(), strict=True))
                    self._give(pipe, range(max(self._first_given - size, first_free + 1), self._first_given))
            except (EOFError, OSError):
                del self._batches[pipe]
                pipe.close()

    def _give(self, pipe: Any, batch: range) -> None:  # noqa: ANN401
        self._batches[pipe] = batch
        if batch:
            self._first_given = batch.start
            pipe.send([self._items[place] for place in batch])

    def close(self) -> None:
        for process in self._processes:
            process.kill()
            process.join()
        for pipe in self._batches:
            pipe.close()


def _help(pipe: Any, work_of: Callable[[], Callable[[Any], object]]) -> None:  # noqa: ANN401
    """It ends when the pipe does. After a fault, the other process meets the same one, and reports it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_seldom()
    with suppress(Exception):
        work, values = work_of(), list[object]()
        while True:
            pipe.send(values)
            values = [work(item) for item in pipe.recv()]
