"""The texts over a table's rows, which may say where the rows hold: a title, a row of one text, the sheet's name."""

from collections.abc import Iterable
from typing import NamedTuple

from ifc_hbk.model.message import Message, message
from ifc_hbk.tables.sheet import Sheet, text_of


class Caption(NamedTuple):
    text: str
    place: Message


def caption_at(sheet: Sheet, row: int) -> Caption | None:
    """All that a row says, with a merged cell said once."""
    texts = {column: text for column, text in enumerate(map(text_of, sheet.rows[row])) if text}
    return Caption(" ".join(dict.fromkeys(texts.values())), sheet.place(row, min(texts))) if texts else None


def captions_over(sheet: Sheet, rows: Iterable[int]) -> tuple[Caption, ...]:
    """The nearest first, which is the lowest of these rows."""
    named = [Caption(sheet.name, message("tables.at_name", file=sheet.file, sheet=sheet.name))] if sheet.name else []
    return *filter(None, (caption_at(sheet, row) for row in sorted(rows, reverse=True))), *named
