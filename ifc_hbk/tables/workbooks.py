"""xlsx, xlsb, xls and ods."""

import io
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product
from typing import TypeAlias, cast

from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    MergedCellsNotSupported,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from ifc_hbk.model.errors import InputError
from ifc_hbk.model.message import message
from ifc_hbk.tables.error_cells import error_cells
from ifc_hbk.tables.sheet import Row, Sheet, padded
from ifc_hbk.tables.xlsx_parts import DAMAGE, first_cells

_Ranges: TypeAlias = list[tuple[tuple[int, int], tuple[int, int]]]


def workbook_sheets(file: str, data: bytes, wanted: Callable[[str], bool]) -> Iterator[Sheet]:
    try:
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as workbook:
            titles = first_cells(data)
            for about in workbook.sheets_metadata:
                needed = about.typ == SheetTypeEnum.WorkSheet and wanted(titles.get(about.name, ""))
                if needed and (sheet := _sheet(file, data, *_loaded(workbook, about.name))).rows:
                    yield replace(sheet, hidden=about.visible != SheetVisibleEnum.Visible)
    except PasswordError:
        raise InputError(message("tables.password", file=file)) from None
    except BaseException as error:
        # A panic in the library's Rust is no Exception. Neither it nor xlrd's errors can be imported here.
        foreign = type(error).__name__ in ("PanicException", "XLRDError", "CompDocError")
        if not foreign and not isinstance(error, (CalamineError, OSError, *DAMAGE)):
            raise
        raise InputError(message("tables.damaged", file=file, detail=str(error))) from None


def _loaded(workbook: CalamineWorkbook, name: str) -> tuple[CalamineSheet, _Ranges]:
    try:
        sheet = workbook.get_sheet_by_name(name, load_merged_cells=True)
    except MergedCellsNotSupported:  # in ods
        return workbook.get_sheet_by_name(name, load_merged_cells=False), []
    return sheet, sheet.merged_cell_ranges or []


def _sheet(file: str, data: bytes, sheet: CalamineSheet, ranges: _Ranges) -> Sheet:
    rows = cast(list[Row], sheet.to_python(skip_empty_area=False))
    height, width = len(rows), max(map(len, rows), default=0)
    # The library leaves out the last rows and columns if they hold errors alone.
    for top, left, error in error_cells(data, sheet.name, height, width) if rows else ():
        rows.extend([] for _ in range(len(rows), top + 1))
        rows[top].extend([""] * (left + 1 - len(rows[top])))
        rows[top][left] = error
    merged = {}
    rows = padded(rows)
    for (top, left), (bottom, right) in ranges:
        for row, column in product(range(top, min(bottom + 1, height)), range(left, min(right + 1, width))):
            rows[row][column], merged[row, column] = rows[top][left], (top, left)
    return Sheet(file=file, name=sheet.name, rows=rows, merged=merged)
