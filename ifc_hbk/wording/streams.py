"""Output that survives a console or a log in any encoding."""

import codecs
import io
import sys

from ifc_hbk.wording.signs import spelled


def _spell(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return spelled(error.object[error.start : error.end], "ascii"), error.end


def tolerate_any_console() -> None:
    codecs.register_error("ifc-hbk", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="ifc-hbk")
