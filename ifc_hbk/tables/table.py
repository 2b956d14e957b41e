"""A table's fields as names and as numbers. Every cell that cannot be read is added to the run's problems."""

import math
import re
from bisect import bisect
from collections.abc import Iterator, Mapping, Sequence
from operator import itemgetter
from typing import Literal, NamedTuple, cast

import numpy as np

from ifc_hbk.model.boxes import Floats, Indices
from ifc_hbk.model.message import Message, message
from ifc_hbk.notation.cells import NotationError, is_blank
from ifc_hbk.notation.numbers import MARKS, field_decimal, is_ambiguous, marks_shown, parse_number
from ifc_hbk.notation.units import force_n, length_mm
from ifc_hbk.tables.captions import Caption, caption_at, captions_over
from ifc_hbk.tables.problems import Problems
from ifc_hbk.tables.sheet import Cell, Sheet, error_in, is_date, text_of

_PLAIN = {mark: re.compile(rf"[-+0-9eE{mark}]*") for mark in MARKS}
_SAMPLE_ROWS = 300
# No force in N and no length in mm comes near this.
_ABSURD = 1e13


class Field(NamedTuple):
    column: int
    heading: str
    unit: str


class Table:
    def __init__(
        self, sheet: Sheet, header: int, fields: Mapping[str, Field], data: Sequence[int], problems: Problems
    ) -> None:
        self.sheet, self.fields = sheet, fields
        self.settled: list[Message] = []  # for each field, an ambiguous cell and how it was read
        self._header, self._data, self._problems = header, data, problems
        self._rows = [sheet.rows[index] for index in data]

    def __len__(self) -> int:
        return len(self._data)

    def only(self, rows: Sequence[int]) -> "Table":
        return Table(self.sheet, self._header, self.fields, [self._data[row] for row in rows], self._problems)

    def captions(self, remarks: Sequence[int]) -> list[tuple[Caption, ...]]:
        """For each row, the nearest first. `remarks` are the rows that hold only a text."""
        data = set(self._data)
        over = [row for row in range(self._header) if row not in data]
        found = [captions_over(self.sheet, over)]
        for row in remarks:
            found.append((*filter(None, [caption_at(self.sheet, self._data[row])]), *found[-1]))
        return [found[bisect(remarks, row)] for row in range(len(self))]

    def place(self, row: int, field: str | int) -> Message:
        return self.sheet.place(self._data[row], field if isinstance(field, int) else self.fields[field].column)

    def refuse(self, row: int, field: str, problem: Message) -> None:
        self._problems.add(self.place(row, field), problem)

    def cells(self, field: str) -> list[Cell]:
        """Empty ones if the table lacks the field."""
        found = self.fields.get(field)
        return list(map(itemgetter(found.column), self._rows)) if found else [""] * len(self)

    def unread(self) -> Iterator[tuple[Field, list[Cell]]]:
        """The columns that hold something and are no field. One that repeats a field's heading was compared with it."""
        read = {field.heading for field in self.fields.values()}
        for column, heading in enumerate(map(text_of, self.sheet.rows[self._header])):
            if heading not in read and any(map(text_of, cells := [row[column] for row in self._rows])):
                yield Field(column, heading, ""), cells

    def texts(self, field: str, *, needed: bool = False) -> list[str]:
        names, codes = self.coded(field, needed=needed)
        return [names[code] for code in codes.tolist()]

    def coded(self, field: str, *, needed: bool = False) -> tuple[list[str], Indices]:
        """The field's names, and each row's place among them. `needed` refuses an empty cell."""
        cells = self.cells(field)
        places = {cell: place for place, cell in enumerate(dict.fromkeys(cells))}
        if bad := {cell for cell in places if is_date(cell) or error_in(cell) or (needed and not text_of(cell))}:
            for row, cell in enumerate(cells):
                if cell in bad:
                    self.refuse(row, field, self._unreadable(cell, field, "tables.no_name"))
        return [text_of(cell) for cell in places], np.fromiter(map(places.__getitem__, cells), np.intp, len(cells))

    def measures(self, field: str, quantity: Literal["force", "length"], *, needed: bool = True) -> Floats:
        """In N or mm."""
        if field not in self.fields or not self._rows:
            return np.full(len(self), math.nan)
        column, heading, unit = self.fields[field]
        factor_of = force_n if quantity == "force" else length_mm
        unit = unit or next(filter(factor_of, self.sheet.units), "")
        if (factor := factor_of(unit)) is None:
            key = "tables.unknown_unit" if unit else "tables.no_unit"
            problem = message(key, heading=heading, unit=unit, cure=message(f"tables.units.{quantity}"))
            self._problems.add(self.sheet.place(self._header, column), problem)
        return self.numbers(field, needed=needed) * (factor or math.nan)

    def numbers(self, field: str, *, needed: bool = True) -> Floats:
        """NaN where a cell is refused, or is blank and not `needed`."""
        cells = self.cells(field)
        values = _at_once(cells)
        if values is not None and bool((np.abs(values) < _ABSURD).all()):
            return values
        texts = [cell for cell in dict.fromkeys(cells) if isinstance(cell, str)]
        doubtful = next(filter(is_ambiguous, texts), None)
        decimal = field_decimal(texts, self._usual_decimal()) if doubtful else None
        if doubtful and decimal:
            place = self.place(cells.index(doubtful), field)
            value = message("amount", value=parse_number(doubtful, decimal), unit="")
            self.settled.append(message("tables.note.number", place=place, text=doubtful, value=value))
        values = np.full(len(cells), math.nan)
        for row, cell in enumerate(cells):
            try:
                values[row] = self._number(cell, field, decimal, needed)
            except NotationError as error:
                self.refuse(row, field, error.problem)
        return values

    def _number(self, cell: Cell, field: str, decimal: str | None, needed: bool) -> float:
        blank = isinstance(cell, str) and is_blank(cell)
        if blank and not needed:
            return math.nan
        if blank or is_date(cell) or error_in(cell):
            raise NotationError(self._unreadable(cell, field, "tables.no_number"))
        value = cell if isinstance(cell, float) else parse_number(str(cell), decimal)
        if not abs(value) < _ABSURD:
            raise NotationError(message("notation.number", text=text_of(cell)))
        return value

    def _usual_decimal(self) -> str | None:
        """In a program's output the other measured fields tell it; a separator only suggests it."""
        columns = [field.column for field in self.fields.values() if field.unit]
        cells = (row[column] for row in self._rows[:_SAMPLE_ROWS] for column in columns)
        shown = marks_shown(cell for cell in cells if isinstance(cell, str))
        return shown.pop() if len(shown) == 1 else None if shown else self.sheet.decimal

    def _unreadable(self, cell: Cell, field: str, if_empty: str) -> Message:
        key = "tables.date" if is_date(cell) else if_empty
        return error_in(cell) or message(key, heading=self.fields[field].heading, text=str(cell))


def _at_once(cells: list[Cell]) -> Floats | None:
    """The fast way, for a field of numeric cells or of ungrouped numbers with one proven mark."""
    kinds = set(map(type, cells))
    if kinds <= {float, int}:
        return np.array(cells, dtype=float)
    if kinds != {str}:
        return None
    texts = cast(list[str], cells)
    joined = "".join(texts)
    for mark, form in _PLAIN.items():
        if form.fullmatch(joined) and (mark not in joined or marks_shown(texts[:_SAMPLE_ROWS]) == {mark}):
            try:
                return np.array([float(text.replace(mark, ".")) for text in texts])
            except ValueError:
                return None
    return None
