"""What the workbook library does not give of an xlsx file: a sheet's title without loading it, and its errors."""

import io
import re
import zlib
from collections.abc import Iterator
from itertools import islice
from zipfile import BadZipFile, ZipFile

from lxml import etree

_DAMAGE = (BadZipFile, LookupError, ValueError, RuntimeError, EOFError, zlib.error, etree.LxmlError)
_ERROR_TYPE = re.compile(rb"""t=["']e["']""")


def first_cells(data: bytes) -> dict[str, str]:
    """The text in A1 by sheet name. Any other form of workbook, and a damaged one, gives none and is loaded whole."""
    try:
        with ZipFile(io.BytesIO(data)) as archive:
            cells = {name: _first_cell(archive, part) for name, part in _parts(archive).items()}
            count = max((cell + 1 for cell in cells.values() if isinstance(cell, int)), default=0)
            shared = [_text(item) for item in islice(_elements(archive, "xl/sharedStrings.xml", "si"), count)]
            return {name: shared[cell] if isinstance(cell, int) else cell for name, cell in cells.items()}
    except _DAMAGE:
        return {}


def error_cells(data: bytes, sheet: str) -> dict[tuple[int, int], str]:
    """Such as #REF!, by row and column from 0. The library gives them as empty, which would let a default stand in."""
    try:
        with ZipFile(io.BytesIO(data)) as archive:
            if not _ERROR_TYPE.search(archive.read(part := _parts(archive)[sheet])):
                return {}
            from xlsxwriter.utility import xl_cell_to_rowcol  # slow to import

            cells = (cell for cell in _elements(archive, part, "c") if cell.get("t") == "e" and cell.get("r"))
            return {xl_cell_to_rowcol(cell.get("r", "")): cell.findtext("{*}v") or "#N/A" for cell in cells}
    except _DAMAGE:
        return {}


def _parts(archive: ZipFile) -> dict[str, str]:
    links = _elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
    targets = {link.get("Id"): link.get("Target", "").removeprefix("/xl/") for link in links}
    return {
        sheet.get("name", ""): f"xl/{targets[link]}"
        for sheet in _elements(archive, "xl/workbook.xml", "sheet")
        for key, link in sheet.items()
        if key.endswith("}id")
    }


def _first_cell(archive: ZipFile, part: str) -> str | int:
    """Its text, or its place among the shared strings."""
    cell = next(_elements(archive, part, "c"), None)
    if cell is None or cell.get("r", "A1") != "A1":
        return ""
    return int(cell.findtext("{*}v", "")) if cell.get("t") == "s" else _text(cell)


def _elements(archive: ZipFile, part: str, tag: str) -> Iterator[etree._Element]:
    with archive.open(part) as stream:
        for _, element in etree.iterparse(stream, tag=f"{{*}}{tag}", resolve_entities=False):
            yield element


def _text(element: etree._Element) -> str:
    return "".join(run.text or "" for run in element.iter("{*}t"))
