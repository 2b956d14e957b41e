"""Sharing slow work among the machine's cores.

This process takes items from the front and its workers take batches from the back. It never waits for one: what a
worker has not returned by then, it does itself. So a slow or a dead worker changes nothing but the time.
"""

import gc
import multiprocessing
import os
import pickle
import pkgutil
import signal
import tempfile
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent import futures
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple, Self, TypeVar

from ifc_hbk.model.hands import Hands
from ifc_hbk.model.memo import Memory, in_use

Item = TypeVar("Item")
Value = TypeVar("Value")

_MOST_CORES = 6
_OBJECTS_TO_A_COLLECTION = 20_000_000
# Sending an item and its value costs under a millisecond, and starting a worker about half a second.
_WORTH_SENDING_S = 0.002
_WORTH_STARTING_S = 2.0
# The first items fill the memos, so their time says little of the rest's.
_WARMING_S, _WARMING_PART = 0.3, 1 / 12
# What is alike in a batch is sent once. Towards the end they shrink, so that little is done twice.
_BATCH_S, _BATCHES_LEFT = 0.3, 4
# A worker sees a few storeys at a time, and nothing is written from what it remembers.
_WORKERS_MEMORY = 0.25
_IMPORTED = "ifc_hbk.pipeline.assessments", "ifc_hbk.detailing.designs"
# The system may allow no more processes, the disk may be full, or a worker may have died.
_SETBACKS = OSError, NotImplementedError, futures.BrokenExecutor
_for_life = ExitStack()


def collect_seldom() -> None:
    """A check keeps millions of objects and makes few cycles, so frequent collections would only walk over them."""
    gc.set_threshold(_OBJECTS_TO_A_COLLECTION)


def usable_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_CORES)


class Crew(Hands):
    """The other processes of a check. Each starts when there is work that repays it, and all end with the `with`."""

    def __init__(self, cores: int = 1, *, remember: bool = True) -> None:
        self._most, self._remember = cores - 1, remember
        self._workers, self._stack = list[_Worker](), ExitStack()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._workers = []
        self._stack.close()

    def expect(self, seconds: float) -> None:
        """Starts the workers that so much work would repay."""
        try:
            while len(self._workers) < min(self._most, int(seconds / _WORTH_STARTING_S)):
                self._workers.append(self._stack.enter_context(_started(self._remember)))
        except _SETBACKS:
            self._most = len(self._workers)

    def spread(self, work: Callable[[Item], Value], items: Sequence[Item]) -> Iterator[Value]:
        given: dict[futures.Future[Path], tuple[_Worker, int]] = {}  # each with the place of its first item
        ready: dict[int, Value] = {}
        back, spent, done = len(items), 0.0, 0
        for place, item in enumerate(items):
            if place in ready:
                yield ready.pop(place)
                continue
            start = time.perf_counter()
            value = work(item)
            spent, done = spent + time.perf_counter() - start, done + 1
            # A batch that came to nothing stays with its worker, which so gets no more than one other.
            for batch in [one for one in given if one.done() and not one.exception()]:
                with suppress(OSError):
                    ready.update(enumerate(_taken(batch.result()), given.pop(batch)[1]))
            if each_s := _pace(spent, done, len(items), started=bool(self._workers)):
                self.expect(each_s * (back - place))
                for worker in (Counter(self._workers * 2) - Counter(one for one, _ in given.values())).elements():
                    size = min(_BATCH_S / each_s, (back - place) / (_BATCHES_LEFT * len(self._workers)))
                    if (first := back - max(1, int(size))) > place + 1:
                        given[worker.give((work, items[first:back]))], back = (worker, first), first
            yield value


class _Worker(NamedTuple):
    pool: futures.Executor
    folder: str

    def give(self, job: object) -> futures.Future[Path]:
        """Batches travel as files: a pool never ends if a worker dies half way through a long message."""
        try:
            with tempfile.NamedTemporaryFile(dir=self.folder, delete=False) as stream:
                pickle.dump(job, stream)
            return self.pool.submit(_work, Path(stream.name))
        except _SETBACKS:
            return futures.Future()  # which is never done


@contextmanager
def _started(remember: bool) -> Iterator[_Worker]:
    others, context = multiprocessing.active_children(), multiprocessing.get_context("spawn")
    with (
        tempfile.TemporaryDirectory(prefix="ifc-hbk-", ignore_cleanup_errors=True) as folder,
        futures.ProcessPoolExecutor(1, context, _begin, (remember,)) as pool,
    ):
        try:
            with ExitStack() as starting:
                # A worker inherits this, and so prints no traceback for a Ctrl-C that comes while it starts.
                if threading.current_thread() is threading.main_thread():
                    starting.callback(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.SIG_IGN))
                pool.submit(int)  # starts it
            yield _Worker(pool, folder)
        finally:
            for process in set(multiprocessing.active_children()).difference(others):
                process.kill()


def _pace(spent: float, done: int, total: int, *, started: bool) -> float:
    """The seconds for an item, once they are known; 0 if it is not worth sending."""
    is_known = started or spent >= _WARMING_S or done >= _WARMING_PART * total
    return spent / done if is_known and spent >= done * _WORTH_SENDING_S else 0.0


def _taken(path: Path) -> list[Any]:
    values, learnt = pickle.loads(path.read_bytes())
    in_use().take(learnt)
    path.unlink()
    return list(values)


def _begin(remember: bool) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_seldom()
    _for_life.enter_context(Memory(on=remember, share=_WORKERS_MEMORY).in_use())
    threading.Thread(target=_end_with_parent, daemon=True).start()
    for name in _IMPORTED:
        pkgutil.resolve_name(name)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)


def _work(path: Path) -> Path:
    """After a fault, the other process meets the same one, and reports it."""
    work, batch = pickle.loads(path.read_bytes())
    in_use().learnt = []
    path.write_bytes(pickle.dumps(([*map(work, batch)], in_use().learnt)))
    return path
