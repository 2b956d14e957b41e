"""Finding the tables in a sheet: by title, or where there is none by header."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, pairwise
from typing import TypeAlias

from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import message
from ifc_hbk.notation.cells import squeeze
from ifc_hbk.notation.slips import is_misspelt
from ifc_hbk.notation.units import force_n, length_mm
from ifc_hbk.tables.problems import Problems
from ifc_hbk.tables.sheet import Cell, Row, Sheet, is_empty, text_of
from ifc_hbk.tables.table import Field, Table

_TITLE = re.compile(r"\s*table\s*:\s*(.*?)(?:, part \d+ of \d+)?\s*", re.IGNORECASE | re.DOTALL)
_LATER_PART = re.compile(r", part (?!1 )\d+ of \d+", re.IGNORECASE)
_BRACKETED = re.compile(r"(.+?) ?[(\[]([^()\[\]]*)[)\]]")
_LAST_WORD = re.compile(r"(.+?)[ _,/]+(\w+)")
_ROWS_ABOVE_HEADER = 50
_Found: TypeAlias = "tuple[str, Layout, Table] | tuple[str, None, None]"


class Layout:
    """A kind of table. Titles and headings have | between them. A ? follows a field that a table may lack.

    The first field names a row. A table that people title as they like has no `titles`.
    """

    def __init__(self, titles: str = "", **fields: str) -> None:
        self.titles = titles.split("|") if titles else []
        self.required = {field: headings.split("|")[0] for field, headings in fields.items() if headings[-1] != "?"}
        self._keys = {field: [*map(squeeze, headings.split("|"))] for field, headings in fields.items()}

    def has_title(self, title: str) -> bool:
        """A title that ends in * goes on with the name of a design code."""
        given = squeeze(title)
        return any(given.startswith(squeeze(own[:-1])) if "*" in own else given == squeeze(own) for own in self.titles)

    def locate(self, header: Row) -> dict[str, list[int]]:
        """The columns under each field's first heading that is present."""
        names = [name_and_unit(text_of(cell))[0] for cell in header]
        found = {}
        for field, keys in self._keys.items():
            if present := next((key for key in keys if key in names), None):
                found[field] = [column for column, name in enumerate(names) if name == present]
        return found

    def misspelt(self, name: str) -> list[str]:
        """The fields whose heading this may be meant for."""
        return [field for field, keys in self._keys.items() if any(is_misspelt(name, key) for key in keys)]


class VitalLayout(Layout):
    """Under its title a missing field is an error, and not another version's table."""


def title_in(cell: Cell) -> str:
    """What follows "TABLE:", if the cell begins so."""
    found = _TITLE.fullmatch(cell) if isinstance(cell, str) else None
    return text_of(found[1]) if found else ""


def find_tables(sheet: Sheet, layouts: Sequence[Layout], problems: Problems) -> Iterator[_Found]:
    """Each with its title, or else its first row. A line that begins with "TABLE:" starts a new one."""
    rows = sheet.rows
    first = next((row for row in rows if not is_empty(row)), rows[0])
    left = next((column for column, cell in enumerate(first) if text_of(cell)), 0)
    titled = [i for i, row in enumerate(rows) if isinstance(cell := row[left], str) and ":" in cell and title_in(cell)]
    for start, end in pairwise(dict.fromkeys([0, *titled, len(rows)])):
        title = title_in(rows[start][left])
        filled = (index for index in range(start + bool(title), end) if not is_empty(rows[index]))
        heads = list(islice(filled, _ROWS_ABOVE_HEADER))
        if not heads:
            continue
        named = [layout for layout in layouts if title and layout.has_title(title)]
        possible = named or [layout for layout in layouts if not (title and layout.titles)]
        located = ((layout, index, layout.locate(rows[index])) for index in heads for layout in possible)
        found = next((one for one in located if all(field in one[2] for field in one[0].required)), None)
        name = title or ", ".join(filter(None, map(text_of, rows[heads[0]])))[:120]
        if found:
            yield name, found[0], _table(sheet, *found, range(heads[0], end), problems)
        elif named and isinstance(named[0], VitalLayout) and not _LATER_PART.search(str(rows[start][left])):
            present = named[0].locate(rows[heads[0]])
            missing = tuple(heading for field, heading in named[0].required.items() if field not in present)
            problems.add(sheet.place(heads[0], left), message("tables.no_field", title=name, fields=missing))
        else:
            yield name, None, None


def _table(
    sheet: Sheet, layout: Layout, header: int, columns: Mapping[str, list[int]], span: range, problems: Problems
) -> Table:
    rows, headings = sheet.rows, sheet.rows[header]
    key = next(iter(columns.values()))[0]
    below = next((index for index in range(header + 1, span.stop) if not is_empty(rows[index])), None)
    units = rows[below] if below is not None and _is_units(rows[below], headings, key) else None
    # A long table may repeat its head on each page.
    data = [
        index
        for index, row in enumerate(rows[header + 1 : span.stop], start=header + 1)
        if row != headings and row != units and (str(row[key]).strip() or not is_empty(row))
    ]
    if not layout.titles:
        # Sorting or pasting can put rows of a person's own table above its header.
        needed = [columns[field][0] for field in layout.required]
        data[:0] = (index for index in range(span.start, header) if all(_is_value(rows[index][at]) for at in needed))
    fields = {}
    for name, (column, *others) in columns.items():
        heading = text_of(headings[column])
        if any(rows[index][other] != rows[index][column] for other in others for index in data):
            problems.add(sheet.place(header, others[0]), message("tables.twice", heading=heading))
        under = text_of(units[column]).strip("()[]-–") if units and units[column] != headings[column] else ""
        fields[name] = Field(column, heading, under or name_and_unit(heading)[1])
    if sheet.separator == ",":
        _refuse_split_numbers(sheet, header, data, problems)
    # Every row of a program's table has a number in its last field with a unit.
    last = max((column for column, cell in enumerate(units or ()) if _is_unit(text_of(cell))), default=None)
    if isinstance(layout, VitalLayout) and last is not None and all(field.column != last for field in fields.values()):
        short = [index for index in data if rows[index][last] == ""]
        for index in short if 2 * len(short) < len(data) else ():
            problems.add(sheet.place(index, last), message("tables.short_row", heading=text_of(headings[last])))
    return Table(sheet, header, fields, data, problems)


def _is_units(row: Row, headings: Row, key: int) -> bool:
    cells = [text_of(cell) for cell, heading in zip(row, headings, strict=True) if cell != heading]
    unnamed = row[key] == headings[key] or squeeze(text_of(row[key])) in ("", "text")
    return unnamed and not any(re.match(r"[-+]?[.,]?\d", cell) for cell in cells)


def _is_value(cell: Cell) -> bool:
    """A number or a mark, and no title."""
    return bool(re.fullmatch(r"\S*\d\S*", text_of(cell)))


def _is_unit(text: str) -> bool:
    """Of a force, a length or a moment."""
    return bool(force_n(first := text.partition("-")[0]) or length_mm(first))


def _refuse_split_numbers(sheet: Sheet, header: int, data: list[int], problems: Problems) -> None:
    """1,850 without quotes becomes two cells, and would be read as 1."""
    beyond = max(column for column, cell in enumerate(sheet.rows[header]) if text_of(cell)) + 1
    if beyond < len(sheet.rows[header]):
        for index in data:
            if text_of(sheet.rows[index][beyond]):
                problems.add(sheet.place(index, beyond), message("tables.beyond_header"))


@memo()
def name_and_unit(text: str) -> tuple[str, str]:
    """The name and the unit: Pu (kN), Pu [kN], Pu_kN, or the unit on a second line."""
    if len(text) > 200:
        return "", ""
    text = unicodedata.normalize("NFKC", text)
    if found := _BRACKETED.fullmatch(text):
        return squeeze(found[1]), found[2].replace(" ", "")
    if (found := _LAST_WORD.fullmatch(text)) and (force_n(found[2]) or length_mm(found[2])):
        return squeeze(found[1]), found[2]
    return squeeze(text), ""
