"""The child process: it runs one command and writes the exit status in the crash record."""

import gc
import signal
import sys
import traceback
from pathlib import Path
from pkgutil import resolve_name
from types import FrameType
from typing import Any

from ifc_hbk.model.errors import CrashError, InputError
from ifc_hbk.model.status import ExitStatus
from ifc_hbk.pipeline.child.crash_record import CrashRecord
from ifc_hbk.pipeline.workers import collect_seldom
from ifc_hbk.settings.early import language_of
from ifc_hbk.wording import Language
from ifc_hbk.wording.streams import tolerate_any_console


def work(command: str, options: dict[str, Any], record_path: str) -> None:
    """`command` names a function as "module:name". It is given the record and the options."""
    tolerate_any_console()
    record, say = CrashRecord(Path(record_path)), Language(language_of(options.get("lang")))
    _silence_crash_dialog()
    collect_seldom()
    try:
        signal.signal(signal.SIGINT, _interrupt_once)
        status = resolve_name(command)(record, **options)  # a broken installation is a fault like any other
    except CrashError as error:
        print(say.say(error.problem), file=sys.stderr)
        status = ExitStatus.FAULT
    except InputError as error:
        print(say("error", problem=error.problem), file=sys.stderr)
        status = ExitStatus.BAD_INPUT
    except KeyboardInterrupt:
        status = ExitStatus.INTERRUPTED
    except MemoryError:
        print(say("fault.memory"), file=sys.stderr)
        status = ExitStatus.FAULT
    except Exception as error:
        traceback.print_exc()
        print(say("fault.library" if isinstance(error, ImportError) else "fault.exception"), file=sys.stderr)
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
