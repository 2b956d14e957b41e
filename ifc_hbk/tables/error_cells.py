"""The cells that hold no value, though the workbook library gives them as empty, as 0, or as what was struck out."""

import io
import re
import struct
from collections.abc import Iterator
from itertools import product
from typing import TypeAlias
from zipfile import ZipFile

from lxml import etree

from ifc_hbk.tables.sheet import STRUCK, UNCALCULATED
from ifc_hbk.tables.xlsx_parts import elements, sheet_parts

# Each with its row and its column, from 0.
_Errors: TypeAlias = Iterator[tuple[int, int, str]]

_CODES = {0x00: "#NULL!", 0x07: "#DIV/0!", 0x0F: "#VALUE!", 0x17: "#REF!", 0x1D: "#NAME?", 0x24: "#NUM!"}
_ERROR_TYPE = re.compile(rb"""t=["']e["']""")
# A script that writes formulas cannot work them out, and asks Excel to do so. Excel drops the request when it saves.
_ASKS_TO_CALCULATE = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")
# The records of [MS-XLSB]: BrtRowHdr; BrtCellError and BrtFmlaError; BrtBundleSh.
_ROW, _ERROR_CELLS, _SHEET = 0, (3, 11), 156
_ODS_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_ODS_KIND = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


def error_cells(data: bytes, sheet: str, height: int, width: int) -> _Errors:
    """Such as #REF!. An ods file may repeat a cell a million times, so its repeats end with the sheet's size."""
    if not data.startswith(b"PK"):
        yield from _of_xls(data, sheet)
        return
    with ZipFile(io.BytesIO(data)) as archive:
        if "content.xml" in archive.namelist():
            yield from _of_ods(archive, sheet, height, width)
        else:
            yield from (_of_xlsb if "xl/workbook.bin" in archive.namelist() else _of_xlsx)(archive, sheet)


def _of_xlsx(archive: ZipFile, sheet: str) -> _Errors:
    content = archive.read(part := sheet_parts(archive)[sheet])
    struck = _struck_styles(archive)
    if b"f>" not in content and not _ERROR_TYPE.search(content) and not struck:
        return
    from xlsxwriter.utility import xl_cell_to_rowcol  # slow to import

    by_script = _ASKS_TO_CALCULATE.search(archive.read("xl/workbook.xml"))
    row = column = -1
    for element in elements(archive, part, "row"):
        row, column = int(element.get("r", row + 2)) - 1, -1
        for cell in element.iterchildren("{*}c"):
            column = xl_cell_to_rowcol(cell.get("r"))[1] if cell.get("r") else column + 1
            value, kind = cell.findtext("{*}v"), cell.get("t")
            if cell.get("s") in struck and (value or kind == "inlineStr"):
                yield row, column, STRUCK
            elif kind == "e":
                yield row, column, value or "#N/A"
            elif cell.find("{*}f") is not None and ((by_script and value == "0") or (not value and kind != "str")):
                yield row, column, UNCALCULATED
        element.clear()


def _struck_styles(archive: ZipFile) -> set[str]:
    if "xl/styles.xml" not in archive.namelist() or b"strike" not in archive.read("xl/styles.xml"):
        return set()
    (styles,) = elements(archive, "xl/styles.xml", "styleSheet")
    lines = (font.find("{*}strike") for font in styles.iterfind("{*}fonts/{*}font"))
    fonts = {str(at) for at, line in enumerate(lines) if line is not None and line.get("val") not in ("0", "false")}
    return {str(at) for at, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")) if style.get("fontId") in fonts}


def _of_xls(data: bytes, sheet: str) -> _Errors:
    import xlrd  # slow to import

    with xlrd.open_workbook(
        file_contents=data, on_demand=True, logfile=io.StringIO(), ignore_workbook_corruption=True
    ) as workbook:
        for row, cells in enumerate(workbook.sheet_by_name(sheet).get_rows()):
            errors = (
                (column, int(cell.value)) for column, cell in enumerate(cells) if cell.ctype == xlrd.XL_CELL_ERROR
            )
            yield from ((row, column, _CODES.get(code, "#N/A")) for column, code in errors)


def _of_xlsb(archive: ZipFile, sheet: str) -> _Errors:
    links = elements(archive, "xl/_rels/workbook.bin.rels", "Relationship")
    targets = {link.get("Id"): link.get("Target", "").removeprefix("/xl/") for link in links}
    names = (_texts(body[8:]) for kind, body in _records(archive.read("xl/workbook.bin")) if kind == _SHEET)
    row, part = 0, {name: targets.get(link) for link, name, *_ in names}[sheet]
    for kind, body in _records(archive.read(f"xl/{part}")):
        if kind == _ROW:
            (row,) = struct.unpack_from("<I", body)
        elif kind in _ERROR_CELLS:
            column, code = struct.unpack_from("<I4xB", body)
            yield row, column, _CODES.get(code, "#N/A")


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    """A record's kind and its length have seven bits in each byte, and the eighth says that another follows."""
    stream = io.BytesIO(data)

    def number() -> int:
        (byte,) = stream.read(1)
        return byte if byte < 0x80 else byte - 0x80 + 0x80 * number()

    while stream.tell() < len(data):
        yield number(), stream.read(number())


def _texts(data: bytes) -> Iterator[str]:
    """Each follows its number of characters."""
    while data:
        end = 4 + 2 * int.from_bytes(data[:4], "little")
        yield data[4:end].decode("utf-16-le", "replace")
        data = data[end:]


def _of_ods(archive: ZipFile, sheet: str, height: int, width: int) -> _Errors:
    if b'value-type="error"' not in archive.read("content.xml"):
        return
    table = next(one for one in elements(archive, "content.xml", "table") if one.get(f"{_ODS_TABLE}name") == sheet)
    for rows, row in _repeated(table.iter("{*}table-row"), "rows"):
        for columns, cell in _repeated(row.iterchildren("{*}table-cell", "{*}covered-table-cell"), "columns"):
            if cell.get(_ODS_KIND) == "error":
                text = cell.findtext("{*}p") or "#N/A"
                yield from ((*place, text) for place in product(rows[: height + 1], columns[: width + 1]))


def _repeated(items: Iterator[etree._Element], way: str) -> Iterator[tuple[range, etree._Element]]:
    span = range(0)
    for item in items:
        span = range(span.stop, span.stop + int(item.get(f"{_ODS_TABLE}number-{way}-repeated", 1)))
        yield span, item
