"""Running a command in a child process, so that a crash or a stall in native code never looks like a verdict.

The child's own exit code is not trusted: Python ends with 1 on an uncaught error, which here means "a joint fails".
"""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping
from contextlib import ExitStack, closing, suppress
from pathlib import Path

from ifc_hbk.ifc.file.limits import DEFAULT_LIMITS
from ifc_hbk.model.errors import cause_of
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.progress import WHOLE_FILE
from ifc_hbk.model.status import ExitStatus
from ifc_hbk.pipeline.child.crash_record import CrashRecord
from ifc_hbk.settings.early import language_of
from ifc_hbk.wording import Language

STALL_SECONDS = DEFAULT_LIMITS.element_seconds
# Parsing a whole file may take this many times as long as one element.
_FILE_FACTOR = 30
_POLL_SECONDS = 0.2
_CLEAN_UP_SECONDS = 2.0
# -P and the parent's path: a stray numpy.py in the working folder must not be imported.
# Ctrl-C is ignored until the worker can end on it without a traceback.
_START = (
    "import signal; signal.signal(signal.SIGINT, signal.SIG_IGN); "
    "import json, sys; job = json.loads(sys.stdin.readline()); sys.path[:] = job['path']; "
    "from ifc_hbk.pipeline.child.worker import work; work(job['command'], job['options'], job['record'])"
)


def supervise(command: str, options: Mapping[str, object], start: str = _START, stall_s: float = STALL_SECONDS) -> int:
    try:
        with ExitStack() as stack:
            # A pipeline that cancels the run must not leave the child running.
            stack.callback(signal.signal, signal.SIGTERM, signal.signal(signal.SIGTERM, signal.default_int_handler))
            outcome = run_child(command, options, stall_s, start=start, clean_up_s=_CLEAN_UP_SECONDS)
    except KeyboardInterrupt:
        outcome = ExitStatus.INTERRUPTED
    except OSError as error:
        outcome = message("fault.crash", how=cause_of(error))
    if isinstance(outcome, Message) or outcome == ExitStatus.INTERRUPTED:
        problem = outcome if isinstance(outcome, Message) else message("fault.interrupted")
        print(Language(language_of(options.get("lang"))).say(problem), file=sys.stderr)
    return ExitStatus.FAULT if isinstance(outcome, Message) else outcome


def run_child(
    command: str,
    options: Mapping[str, object],
    stall_s: float,
    watch: Callable[[], object] = int,
    start: str = _START,
    clean_up_s: float = 0.0,
) -> int | Message:
    """Its exit status, or how it crashed. `watch` is called while it runs, and ends it by raising.

    After Ctrl-C it has `clean_up_s` to remove its half-written files. One that only reads must get no time, since this
    process may itself be a child whose time is running out.
    """
    with (
        tempfile.TemporaryDirectory(prefix="ifc-hbk-", ignore_cleanup_errors=True) as folder,
        closing(CrashRecord(path := Path(folder) / "record", create=True)) as record,
    ):
        job = json.dumps({"path": sys.path, "command": command, "options": options, "record": str(path)})
        return _run([sys.executable, "-P", "-c", start], job, record, stall_s, folder, watch, clean_up_s)


def _run(
    arguments: list[str],
    job: str,
    record: CrashRecord,
    stall_s: float,
    scratch: str,
    watch: Callable[[], object],
    clean_up_s: float,
) -> int | Message:
    # The child's temporary files go in our folder, so that a crash leaves no unpacked model behind.
    # Its matrices are small, and numpy's threads would only spin.
    environment = os.environ | {"TMPDIR": scratch, "OPENBLAS_NUM_THREADS": "1"}
    child = subprocess.Popen(arguments, stdin=subprocess.PIPE, env=environment)
    try:
        if child.stdin:
            with suppress(OSError), child.stdin as pipe:  # a child that is already dead is reported below
                pipe.write(f"{job}\n".encode())
        stalled = _wait(child, record, stall_s, watch)
    except KeyboardInterrupt:
        # On Windows the console's Ctrl-C has reached it too.
        if sys.platform != "win32":
            child.send_signal(signal.SIGINT)
        with suppress(subprocess.TimeoutExpired):
            child.wait(clean_up_s)
        raise
    finally:
        child.kill()
        child.wait()
    if record.status is not None:
        return record.status
    held = record.held[1]
    file = held.removeprefix(WHOLE_FILE) if held.startswith(WHOLE_FILE) else None
    if stalled and file:
        return message("fault.stall_opening", file=file, seconds=_allowed(held, stall_s))
    if stalled:
        return message("fault.stall", element=held, seconds=stall_s)
    code = child.returncode
    how = message("fault.signal", number=-code) if code < 0 else message("fault.code", number=f"{code:#x}")
    if file:
        return message("fault.crash_opening", how=how, file=file)
    return message("fault.crash_on", how=how, element=held) if held else message("fault.crash", how=how)


def _allowed(held: str, stall_s: float) -> float:
    return stall_s * (_FILE_FACTOR if held.startswith(WHOLE_FILE) else 1)


def _wait(child: subprocess.Popen[bytes], record: CrashRecord, stall_s: float, watch: Callable[[], object]) -> bool:
    """True if it held one element for too long."""
    held, since = record.held, time.monotonic()
    while True:
        with suppress(subprocess.TimeoutExpired):
            child.wait(_POLL_SECONDS)
            return False
        watch()
        if record.held != held or not held[1]:
            held, since = record.held, time.monotonic()
        elif time.monotonic() - since > _allowed(held[1], stall_s):
            return True
