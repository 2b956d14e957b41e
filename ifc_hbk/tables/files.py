"""Opening a table as people save it. The content tells the form, since extensions are often wrong."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path

from ifc_hbk.model.errors import InputError, cause_of
from ifc_hbk.model.inputs import Rows
from ifc_hbk.model.message import message
from ifc_hbk.notation.encodings import decoded
from ifc_hbk.tables.csi_text import csi_sheets
from ifc_hbk.tables.delimited import delimited_sheet
from ifc_hbk.tables.sheet import Sheet, padded
from ifc_hbk.tables.workbooks import workbook_sheets

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_BINARY = re.compile("[\x00-\x08]")
_E2K = re.compile(r'^\s*(?:\$ +PROGRAM INFORMATION|PROGRAM +"ETABS)', re.MULTILINE | re.IGNORECASE)


def read_sheets(path: Path | Rows, wanted: Callable[[str], bool] = lambda _: True) -> Iterator[Sheet]:
    """The sheets that hold anything. A workbook's sheet is left unread if `wanted` refuses the text in its A1."""
    if isinstance(path, Rows):
        yield Sheet(file=path.name, rows=padded([[*row] for row in path.cells]))
        return
    if path.is_dir():
        raise InputError(message("tables.folder", file=str(path)))
    if not (data := bytes_of(path)):
        raise InputError(message("error.empty", file=str(path)))
    if data.startswith(_WORKBOOKS):
        yield from workbook_sheets(path.name, data, wanted)
        return
    text = (given := decoded(data)) and given.lstrip("\ufeff").rstrip("\x1a\x00")
    is_text = text is not None and not _BINARY.search(text)
    if _E2K.search(text or "", 0, 2000) if is_text else path.suffix.lower() in (".edb", ".sdb"):
        raise InputError(message("tables.analysis_model", file=path.name))
    if text is None or not is_text or text.startswith(("%PDF", "ISO-10303")):
        raise InputError(message("tables.not_a_table", file=path.name))
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    sheets = csi_sheets(path.name, text)
    yield from (sheet for sheet in sheets or [delimited_sheet(path.name, text)] if sheet.rows)


def bytes_of(path: Path, most: int = -1) -> bytes:
    try:
        with path.open("rb") as stream:
            return stream.read(most)
    except FileNotFoundError:
        raise InputError(message("error.no_file", file=str(path))) from None
    except OSError as error:
        raise InputError(message("error.cannot_read", file=str(path), detail=cause_of(error))) from None
