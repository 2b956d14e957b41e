"""A grid of cells, whatever file it came from."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, time, timedelta
from typing import TypeAlias

from ifc_hbk.model.message import Message, message

Cell: TypeAlias = str | float | date | time | timedelta
Row: TypeAlias = list[Cell]
UNCALCULATED = "#UNCALCULATED!"  # stands for a formula that was saved without its value
STRUCK = "#STRUCK!"  # stands for a value that is struck out
# As Excel words them in any language, and as LibreOffice does.
_ERROR = re.compile(r"#[^\W\d][\w/ ¡¿]*[!?]|#[¡¿]\w[\w/]*[!?]|#N/?[ADV]|Err:\d{3}")


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Sheet:
    """Rows of equal length, from cell A1 on. An empty cell is "", and each cell of a merged range has its value."""

    file: str
    rows: list[Row]
    name: str = ""  # in a workbook
    separator: str = ""  # in delimited text
    decimal: str | None = None  # the mark that is usual in such a file
    lines: Sequence[int] = ()  # the line of each row, in text that has no cells
    hidden: bool = False
    units: tuple[str, ...] = ()  # for a field that states none, the first of its kind holds
    merged: Mapping[tuple[int, int], tuple[int, int]] = field(default_factory=dict)  # to the first cell of its range

    def place(self, row: int, column: int) -> Message:
        """Both count from 0. The cells of a merged range have one place."""
        row, column = self.merged.get((row, column), (row, column))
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


def error_in(cell: Cell) -> Message | None:
    """What is wrong with it, if it holds a formula that gave no value, or a value that is withdrawn."""
    if cell == STRUCK:
        return message("tables.struck")
    if cell == UNCALCULATED:
        return message("tables.uncalculated")
    is_error = isinstance(cell, str) and _ERROR.fullmatch(cell.strip())
    return message("tables.formula_error", text=text_of(cell)) if is_error else None


def is_empty(row: Row) -> bool:
    return not any(map(text_of, row))


def padded(rows: list[Row]) -> list[Row]:
    width = max(map(len, rows), default=0)
    for row in rows:
        row.extend([""] * (width - len(row)))
    return rows if width else []


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
