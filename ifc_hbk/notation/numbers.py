"""Numbers with either decimal mark and with thousands grouped: 200,29 and 1.250,5 and 3,06E+08."""

import math
import re
from collections.abc import Iterable

from ifc_hbk.model.message import message
from ifc_hbk.notation.cells import NotationError, tidy

MARKS = (".", ",")

_FORMS = {
    decimal: re.compile(
        rf"[-+]?(?:(?:[0-9]+|[1-9][0-9]{{0,2}}(?P<group>[{group} '])[0-9]{{3}}(?:(?P=group)[0-9]{{3}})*)"
        rf"(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+)(?:e[-+]?[0-9]{{1,3}})?"
    )
    for decimal, group in (".,", ",.")
}
_EXPONENT = re.compile("[0-9]e")
_SUPERSCRIPT = re.compile("[²³¹⁰⁴-⁹₀-₉]")


def parse_number(text: str, decimal: str | None = None) -> float:
    """`decimal` is the field's decimal mark. It settles 1.850, and overrules no number that has but one reading."""
    read = readings(text)
    values = set(read.values())
    if len(values) == 1:
        return values.pop()
    if not values:
        raise NotationError(message("notation.number", text=text))
    if decimal is None:
        raise NotationError(message("notation.number_ambiguous", text=text, whole=re.sub("[.,]", "", text.strip())))
    return read[decimal]


def marks_shown(texts: Iterable[str]) -> set[str]:
    """The decimal marks that the unambiguous numbers among these prove."""
    return {mark for read in map(readings, texts) if len(read) == 1 for mark in read}


def is_ambiguous(text: str) -> bool:
    return len(set(readings(text).values())) > 1


def field_decimal(texts: Iterable[str], usual: str | None = None) -> str | None:
    """A field's decimal mark: what its own cells prove, else the one `usual` in its file, else None."""
    cells = {text.strip() for text in texts}
    if shown := marks_shown(cells):
        return shown.pop() if len(shown) == 1 else None
    # No program pads 1.85 to 1.850 and leaves 420 bare: a person typed that, and may mean thousands.
    padded = usual and any(usual in cell and cell.endswith("0") for cell in cells)
    whole = [abs(int(cell)) for cell in cells if re.fullmatch(r"-?[1-9][0-9]{0,11}", cell)]
    # Nor is 6.616 likely to be a decimal among whole hundreds.
    small = (
        usual and max(whole, default=0) >= 100 and any(re.fullmatch(rf"-?[0-9][{usual}][0-9]{{3}}", c) for c in cells)
    )
    return None if whole and (padded or small) else usual


def readings(text: str) -> dict[str, float]:
    """The value under each decimal mark that makes sense of the text."""
    typed = "" if _SUPERSCRIPT.search(text) else tidy(text)
    found = {}
    for decimal, form in _FORMS.items():
        parts = form.fullmatch(typed)
        if parts and not (parts["group"] and _EXPONENT.search(typed)):
            value = float(typed.replace(parts["group"] or " ", "").replace(decimal, "."))
            if math.isfinite(value):
                found[decimal] = value
    return found
