"""The child process: it runs one command and writes the exit status in the crash record."""

import gc
import signal
import sys
import traceback
from pathlib import Path
from types import FrameType
from typing import Any

from ifc_hbk.cli.streams import tolerate_any_console
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.status import ExitStatus
from ifc_hbk.pipeline.child.crash_record import CrashRecord
from ifc_hbk.pipeline.workers import collect_seldom, usable_cores
from ifc_hbk.settings.early import language_of
from ifc_hbk.wording import Language


def work(command: str, options: dict[str, Any], record_path: str) -> None:
    tolerate_any_console()
    record, say = CrashRecord(Path(record_path)), Language(language_of(options.get("lang")))
    _silence_crash_dialog()
    collect_seldom()
    # Only here is it known that a spawned process would not run a caller's script again.
    options |= {"_cores": usable_cores()} if command in ("check", "explain") else {}
    try:
        signal.signal(signal.SIGINT, _interrupt_once)
        from ifc_hbk.cli.jobs import JOBS  # a broken installation is a fault like any other

        status = JOBS[command](record, **options)
    except InputError as error:
        print(say("error", problem=error.problem), file=sys.stderr)
        status = ExitStatus.BAD_INPUT
    except KeyboardInterrupt:
        status = ExitStatus.INTERRUPTED
    except MemoryError:
        print(say("fault.memory"), file=sys.stderr)
        status = ExitStatus.FAULT
    except Exception:
        traceback.print_exc()
        print(say("fault.exception"), file=sys.stderr)
        status = ExitStatus.FAULT
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    record.finish(status)
    gc.freeze()  # the last collection, on the way out, would walk over them too


def _interrupt_once(_number: int, _frame: FrameType | None) -> None:
    """Ctrl-C comes from both the terminal and the parent, and the second must not break off the clean-up."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    raise KeyboardInterrupt


def _silence_crash_dialog() -> None:
    """Windows would otherwise keep a crashed process waiting for a click."""
    if sys.platform == "win32":
        import msvcrt

        msvcrt.SetErrorMode(msvcrt.SEM_FAILCRITICALERRORS | msvcrt.SEM_NOGPFAULTERRORBOX)
