"""A grid of cells, whatever file it came from."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, time, timedelta
from typing import TypeAlias

from ifc_hbk.model.message import Message, message

Cell: TypeAlias = str | float | date | time | timedelta
Row: TypeAlias = list[Cell]
_ERRORS = frozenset(("#REF!", "#N/A", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!"))


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Sheet:
    """Rows of equal length, from cell A1 on. An empty cell is "", and each cell of a merged range has its value."""

    file: str
    rows: list[Row]
    name: str = ""  # in a workbook
    separator: str = ""  # in delimited text
    decimal: str | None = None  # the mark that is usual in such a file
    lines: Sequence[int] = ()  # the line of each row, in text that has no cells
    units: tuple[str, ...] = ()  # for a field that states none, the first of its kind holds

    def place(self, row: int, column: int) -> Message:
        """Both count from 0."""
        if self.lines:
            return message("tables.at_line", file=self.file, line=self.lines[row])
        cell = f"{_letters(column)}{row + 1}"
        if self.name:
            return message("tables.at_sheet", file=self.file, sheet=self.name, cell=cell)
        return message("tables.at_cell", file=self.file, cell=cell, line=row + 1)


def text_of(cell: Cell) -> str:
    """A cell as a name: 13, 13.0 and "13" are one."""
    if isinstance(cell, float):
        return f"{cell:.15g}"
    text = " ".join(str(cell).split())
    return text[:-2] if text.endswith(".0") and text[:-2].isdigit() else text


def is_date(cell: Cell) -> bool:
    return isinstance(cell, date | time | timedelta)


def is_error(cell: Cell) -> bool:
    return text_of(cell) in _ERRORS


def is_empty(row: Row) -> bool:
    return not any(map(text_of, row))


def padded(rows: list[Row]) -> list[Row]:
    width = max(map(len, rows), default=0)
    for row in rows:
        row.extend([""] * (width - len(row)))
    return rows if width else []


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
