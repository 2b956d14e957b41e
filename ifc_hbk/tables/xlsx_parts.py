"""What the workbook library does not give of an xlsx file: its parts, and a sheet's title without loading it."""

import io
import struct
import zlib
from collections.abc import Iterator
from itertools import islice
from zipfile import BadZipFile, ZipFile

from lxml import etree

DAMAGE = (BadZipFile, LookupError, ValueError, RuntimeError, EOFError, struct.error, zlib.error, etree.LxmlError)


def first_cells(data: bytes) -> dict[str, str]:
    """The text in A1 by sheet name. Any other form of workbook, and a damaged one, gives none and is loaded whole."""
    try:
        with ZipFile(io.BytesIO(data)) as archive:
            cells = {name: _first_cell(archive, part) for name, part in sheet_parts(archive).items()}
            count = max((cell + 1 for cell in cells.values() if isinstance(cell, int)), default=0)
            shared = [_text(item) for item in islice(elements(archive, "xl/sharedStrings.xml", "si"), count)]
            return {name: shared[cell] if isinstance(cell, int) else cell for name, cell in cells.items()}
    except DAMAGE:
        return {}


def sheet_parts(archive: ZipFile) -> dict[str, str]:
    links = elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
    targets = {link.get("Id"): link.get("Target", "").removeprefix("/xl/") for link in links}
    return {
        sheet.get("name", ""): f"xl/{targets[link]}"
        for sheet in elements(archive, "xl/workbook.xml", "sheet")
        for key, link in sheet.items()
        if key.endswith("}id")
    }


def _first_cell(archive: ZipFile, part: str) -> str | int:
    """Its text, or its place among the shared strings."""
    cell = next(elements(archive, part, "c"), None)
    if cell is None or cell.get("r", "A1") != "A1":
        return ""
    return int(cell.findtext("{*}v", "")) if cell.get("t") == "s" else _text(cell)


def elements(archive: ZipFile, part: str, tag: str) -> Iterator[etree._Element]:
    with archive.open(part) as stream:
        for _, element in etree.iterparse(stream, tag=f"{{*}}{tag}", resolve_entities=False):
            yield element


def _text(element: etree._Element) -> str:
    return "".join(run.text or "" for run in element.iter("{*}t"))
