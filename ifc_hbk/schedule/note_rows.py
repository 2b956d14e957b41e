"""Which rows of a sheet are notes, and no part of a table."""

import re
from collections.abc import Iterator

from ifc_hbk.notation.bars import steel_in
from ifc_hbk.notation.cells import tidy
from ifc_hbk.schedule.headings import is_title, mark_rank, meaning_of
from ifc_hbk.tables.sheet import Sheet, is_empty, text_of

SEPARATORS = re.compile(r"[,;|\t]{2}")
_HEAD = re.compile(
    r"(?:catatan|keterangan|ket|notes?|n\.?b|remarks?|general notes)(?: umum)?\.? ?(?::|$) ?", re.IGNORECASE
)
_BULLET = re.compile(
    r"(?:[-–•*·>]+\)?|\(?[0-9]{1,2}[.)]|[a-z][.)])(?: +|$)|[-–•*]|[0-9]{1,2}[.)](?=[A-Za-z])|[0-9]{1,2}$"
)
_SHEET = re.compile(r"\b(?:catatan|keterangan|notes?|spesifikasi|specifications?|material|materials)\b")
_LABEL = re.compile(
    r"(?:mutu|selimut|cover|decking|f ?'?c|fy|tul\w*\.? pe?lat|slab|concrete|steel|baja|beton|sengkang)"
)
_MOST_CELLS = 5


def is_notes_sheet(sheet: Sheet) -> bool:
    return bool(_SHEET.search(tidy(sheet.name)))


def note_rows(sheet: Sheet) -> Iterator[tuple[int, list[str]]]:
    """Each with its lines, without their bullets. Other rows of one text are titles."""
    cells = [[*dict.fromkeys(str(cell) if text_of(cell) else "" for cell in row)] for row in sheet.rows]
    cells = [[text for text in row if text] for row in cells]
    last = max((index for index, row in enumerate(cells) if len(row) > 1 and not _is_sentence(_body(row))), default=-1)
    listing, apart, is_note = False, True, False
    for index, row in enumerate(cells):
        body, is_headed = _body(row), bool(row and _HEAD.match(text_of(row[0])))
        text, is_led = text_of(" ".join(body)), body != row
        is_beside = False
        if len(row) > _MOST_CELLS or SEPARATORS.search(text) or any(mark_rank(text_of(one)) is not None for one in row):
            is_note = False
        elif is_headed:  # a turned table may have such a row of its own
            is_note = len(body) <= 1 and (apart or len(row) == 1 or ":" in "".join(row[:2]))
        elif len(body) > 1:
            is_beside = _is_beside_others(body, listing=listing)
            is_note = is_beside or (apart and _is_labelled(body, follows=is_note))
        elif index > last >= 0 or (listing and any(cells[index + 1 : index + 2]) and len(cells[index + 1]) <= 2):
            is_note = bool(re.search(r"[^\W\d]{4}| ", text)) and (apart or not _is_heading(text))
        else:
            is_apart = listing or is_led or not is_title(text) or (last < 0 and index > 0)
            is_note = _is_sentence(body) and is_apart and (text.endswith(":") or apart or not _is_heading(text))
        if is_note:
            lines = (_bare(text_of(line)) for line in ("\n" if is_beside else " ").join(body).splitlines())
            yield index, [line for line in lines if line]
        listing = is_note and (listing or is_headed)
        apart = is_note or is_empty(sheet.rows[index]) or (apart and len(row) == 1)


def _bare(text: str) -> str:
    for lead in (_HEAD, _BULLET):
        text = text[found.end() :] if (found := lead.match(text)) else text
    return text


def _body(row: list[str]) -> list[str]:
    """Without the heading and the bullet, in cells of their own or not."""
    while row and not _bare(text_of(row[0])).strip(": "):
        row = row[1:]
    return [_bare(row[0].strip()), *row[1:]] if row else row


def _is_sentence(body: list[str]) -> bool:
    return (
        len(body) == 1
        and bool(re.search(r"[^\W\d]{4}|=|^f'?[cy]", tidy(body[0])))
        and " " in text_of(body[0].replace("=", " = ").replace(":", " :"))
    )


def _is_labelled(body: list[str], *, follows: bool) -> bool:
    """A name and one value, with their sign and unit: "Mutu beton | : | 30 | MPa". Several must each have a name."""
    values = [text for text in body[1:] if re.search("[0-9]", text)]
    is_named = _LABEL.match(tidy(body[0])) or (follows and tidy(body[0]) in ("balok", "kolom", "pelat"))
    return bool(is_named and values) and (len(values) == 1 or all("=" in text for text in values))


def _is_beside_others(body: list[str], *, listing: bool) -> bool:
    """A whole note, with more notes or a title block on its row."""
    first = tidy(body[0])
    is_whole = len(first.split()) > 2 and _LABEL.match(first) and re.search(r"[0-9]{2}(?! ?(?:hari|days))", first)
    has_cells = any(any(steel_in(text)) for text in body[1:] if not _is_sentence([text]))
    is_listed = listing and len(first.split()) > 3
    return bool(is_whole or is_listed) and not has_cells


def _is_heading(text: str) -> bool:
    """A turned table's row with nothing filled in."""
    return bool(meaning_of(text).heading) and not re.search("[0-9]{2}", text)
