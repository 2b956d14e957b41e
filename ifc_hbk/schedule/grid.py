"""Finding a schedule's types in its sheets, still as text.

An office's table has a type in each column, or pair of columns, and a property in each row. Turned over it is a plain
table, so one reader serves both.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from ifc_hbk.model.errors import InputError
from ifc_hbk.model.inputs import Rows
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.template import Heading
from ifc_hbk.notation.cells import tidy
from ifc_hbk.schedule.headings import LAYER, Meaning, Word, mark_rank, meaning_of, zone_in
from ifc_hbk.tables.files import read_sheets
from ifc_hbk.tables.sheet import Cell, Row, Sheet, text_of


class Entry(NamedTuple):
    """A cell that holds something. `label` is its heading as typed."""

    meaning: Meaning
    label: str
    cell: Cell
    place: Message
    astray: bool = False  # it lies beyond the headings of a file with commas


class Record(NamedTuple):
    """One type: a row, or the rows for its support and its midspan."""

    mark: Cell
    place: Message
    entries: list[Entry]


def read_records(path: Path | Rows) -> list[Record]:
    tables = [table for sheet in read_sheets(path) for table in _tables(sheet)]
    if not tables:
        raise InputError(message("schedule.no_table", file=path.name))
    return [record for table in tables for record in table]


def _tables(sheet: Sheet) -> Iterator[list[Record]]:
    rows, heads = sheet.rows, {}
    for index, row in enumerate(rows):
        ranks = [(rank, column) for column, cell in enumerate(row) if (rank := mark_rank(text_of(cell))) is not None]
        if ranks:
            key = min(ranks)[1]
            # A heading merged over two rows starts one table.
            if not index or rows[index - 1][key] != row[key]:
                heads[index] = key
    for start, end in pairwise([*heads, len(rows)]):
        if (records := _table(sheet, start, end, heads[start])) is not None:
            yield records


def _table(sheet: Sheet, start: int, end: int, key: int) -> list[Record] | None:
    rows = sheet.rows[start:end]
    turned = [list(column) for column in zip(*rows, strict=True)][key:]
    across, down = _headings_in(rows[: _tiers(rows, key)]), _headings_in(turned[: _tiers(turned, 0)])
    if across and across >= down:
        return _records(rows, key, lambda row, column: sheet.place(start + row, column), sheet.separator == ",")
    if down:
        return _records(turned, 0, lambda row, column: sheet.place(start + column, key + row), False)
    return None


def _headings_in(tiers: Sequence[Row]) -> int:
    return len({meaning_of(text_of(cell), frozenset({Word.SUPPORT})).heading for row in tiers for cell in row} - {None})


def _tiers(rows: Sequence[Row], key: int) -> int:
    """How many rows the headings take. Those after the first have no mark and no number."""
    for count, row in enumerate(rows[1:], 1):
        if text_of(row[key]) not in ("", text_of(rows[0][key])):
            return count
        lower = (LAYER.sub("", tidy(text_of(cell))) for cell, top in zip(row, rows[0], strict=True) if cell != top)
        if any(re.search(r"(?<!m)\d", text) for text in lower):
            return count
    return len(rows)


def _labels(tiers: Sequence[Row], key: int) -> list[str]:
    """Text has no merged cells, so there a heading also stands over the blanks after it that have a second tier."""
    labels, over = [], ""
    for column, cells in enumerate(zip(*tiers, strict=True)):
        first, *rest = (text_of(cell).strip(":=") for cell in cells)
        over = first or (over if any(rest) else "")
        lower = [f"({text})" if text in ("mm", "cm", "MPa", "kN/m") else text for text in rest]
        label = " ".join(dict.fromkeys(filter(None, (over, *lower))))
        lowest = lower[-1] if lower else ""
        labels.append(label if meaning_of(label).heading or not meaning_of(lowest).heading else lowest)
        over = over if any(rest) and column != key else ""
    return labels


def _records(rows: Sequence[Row], key: int, place: Callable[[int, int], Message], commas: bool) -> list[Record]:
    tiers = _tiers(rows, key)
    labels = _labels(rows[:tiers], key)
    last = max(column for column, label in enumerate(labels) if label)
    records: list[Record] = []
    seen: set[frozenset[Word]] = set()
    for index, row in enumerate(rows[tiers:], tiers):
        texts = list(map(text_of, row))
        zones = {column: zone for column, text in enumerate(texts) if column != key and (zone := zone_in(text))}
        zone = frozenset[Word]().union(*zones.values())
        filled = [column for column, text in enumerate(texts) if text and column != key and column not in zones]
        # A remark, alone in its row or merged across it.
        if not texts[key] and not any(meaning_of(labels[column], zone).heading for column in filled):
            continue
        if filled and all(texts[column] == texts[key] for column in filled) and not re.search(r"\d ?x ?\d", texts[key]):
            continue
        goes_on = records and zone and seen and zone not in seen and texts[key] in ("", text_of(records[-1].mark))
        if not goes_on:
            records.append(Record(row[key], place(index, key), []))
            seen = set()
        seen |= {zone} if zone else set()
        records[-1].entries.extend(
            Entry(meaning_of(labels[at], zone), labels[at], row[at], place(index, at), commas and at > last)
            for at in filled
            if (texts[at] != texts[key] or mark_rank(labels[at]) is None)
            and meaning_of(labels[at]).heading is not Heading.IN_MODEL
        )
    return records
