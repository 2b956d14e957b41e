"""xlsx, xlsb, xls and ods."""

import io
from collections.abc import Callable, Iterator
from typing import cast

from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetTypeEnum

from ifc_hbk.model.errors import InputError
from ifc_hbk.model.message import message
from ifc_hbk.tables.sheet import Row, Sheet
from ifc_hbk.tables.xlsx_parts import error_cells, first_cells


def workbook_sheets(file: str, data: bytes, wanted: Callable[[str], bool]) -> Iterator[Sheet]:
    try:
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as workbook:
            titles = first_cells(data)
            for about in workbook.sheets_metadata:
                needed = about.typ == SheetTypeEnum.WorkSheet and wanted(titles.get(about.name, ""))
                if needed and (rows := _rows(workbook, about.name, error_cells(data, about.name))):
                    yield Sheet(file=file, name=about.name, rows=rows)
    except PasswordError:
        raise InputError(message("tables.password", file=file)) from None
    except BaseException as error:
        # A panic in the library's Rust is no Exception, and its class cannot be imported.
        damaged = isinstance(error, CalamineError | OSError | ValueError) or type(error).__name__ == "PanicException"
        if not damaged:
            raise
        raise InputError(message("tables.damaged", file=file, detail=str(error))) from None


def _rows(workbook: CalamineWorkbook, name: str, errors: dict[tuple[int, int], str]) -> list[Row]:
    sheet = workbook.get_sheet_by_name(name)
    rows = cast(list[Row], sheet.to_python(skip_empty_area=False))
    for (top, left), error in errors.items():
        if top < len(rows) and left < len(rows[top]):
            rows[top][left] = error
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        if top < len(rows) and left < len(rows[top]):
            value = rows[top][left]
            for row in rows[top : bottom + 1]:
                row[left : right + 1] = [value] * len(row[left : right + 1])
    return rows
