"""Reading files in a process that then ends. A crash, a stall or a cancel costs no earlier result, and the memory comes
back: ifcopenshell keeps most of a model's when the file is closed.
"""

import os
import pickle
import tempfile
import traceback
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, TypeVar, cast

from ifc_hbk.model.errors import CrashError, InputError, cause_of
from ifc_hbk.model.message import message
from ifc_hbk.model.progress import Progress
from ifc_hbk.pipeline.child.crash_record import CrashRecord, RecordedProgress
from ifc_hbk.pipeline.child.supervisor import STALL_SECONDS, run_child

T = TypeVar("T")


def apart(function: Callable[..., T], arguments: Sequence[object], progress: Progress, stall_s: float = 0) -> T:
    """Among the arguments, `progress` stands for the child's own, whose steps it is told."""
    with tempfile.TemporaryDirectory(prefix="ifc-hbk-", ignore_cleanup_errors=True) as scratch:
        call, steps, outcome = (Path(scratch, name) for name in ("call", "steps", "outcome"))
        call.write_bytes(pickle.dumps((function, [Progress() if one is progress else one for one in arguments])))
        steps.touch()
        with steps.open(encoding="utf-8") as told:
            shown = [""]

            def watch() -> None:
                nonlocal shown
                progress.go_on()
                if lines := [line for line in told if line.endswith("\n") and line.count("\t") == 2]:
                    name, total, done = lines[-1].split("\t")
                    if shown != (shown := [name, total]):
                        progress.stage(name, int(total) or None)
                    progress.advance(int(done))

            ending = run_child(f"{__name__}:in_child", {"scratch": scratch}, stall_s or STALL_SECONDS, watch)
        if ending:
            raise CrashError(message("fault.crash", how=str(ending)) if isinstance(ending, int) else ending)
        with outcome.open("rb") as stream:
            value, error = pickle.load(stream)
    if error:
        raise error
    return cast(T, value)


def in_child(record: CrashRecord, *, scratch: str) -> int:
    outcome: tuple[Any, object]
    try:
        function, arguments = pickle.loads(Path(scratch, "call").read_bytes())
        progress = _Told(record, Path(scratch, "steps"))
        outcome = function(*(progress if type(one) is Progress else one for one in arguments)), None
    except Exception as error:
        error.add_note("".join(traceback.format_exception(error)))
        outcome = None, error
    try:
        with Path(scratch, "outcome").open("wb") as stream:
            pickle.dump(outcome, stream, pickle.HIGHEST_PROTOCOL)
    except OSError as error:
        problem = message("error.cannot_write", file=scratch, detail=cause_of(error))
        Path(scratch, "outcome").write_bytes(pickle.dumps((None, InputError(problem))))
    return 0


class _Told(RecordedProgress):
    def __init__(self, record: CrashRecord, steps: Path) -> None:
        super().__init__(record)
        self._steps, self._stage = os.open(steps, os.O_WRONLY | os.O_APPEND), "working\t0"

    def stage(self, name: str, total: int | None = None) -> None:
        self._stage = f"{name}\t{total or 0}"
        self.advance(0)

    def advance(self, done: int) -> None:
        self.go_on()
        os.write(self._steps, f"{self._stage}\t{done}\n".encode())
