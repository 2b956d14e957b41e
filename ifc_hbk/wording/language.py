"""Filling the catalogue's sentences.

A blank's format names a unit (`{required:kN}`), a way to join (`{faces:and}`), or two words to choose from by number
(`{count:bar|bars}`). `{factor:g}` keeps its decimals. Values are put in as text and never read as a template.
"""

import math
import re
import tomllib
from collections import ChainMap
from collections.abc import Iterable
from pathlib import Path
from string import Formatter

from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import RULE_WORDS, Message, Value

# For each unit of the program: the unit that is shown, the factor to it, and the decimals.
SHOWN_UNITS = {
    "N": ("kN", 1e-3, 1),
    "Nmm": ("kNm", 1e-6, 1),
    "mm": ("mm", 1.0, 1),
    "mm²": ("mm²", 1.0, 0),
    "MPa": ("MPa", 1.0, 2),
    "N/mm": ("kN/m", 1.0, 1),
    "%": ("%", 1.0, 2),
    "": ("", 1.0, 5),
}
_FORMATS = {"kN": "N", "kNm": "Nmm", "mm": "mm", "mm2": "mm²", "MPa": "MPa", "percent": "%"}
_FIXED = [f"z.{decimals}f" for decimals in range(16)]
# Control characters would steer a terminal, and XML forbids most of them, as it does lone surrogates.
# An override of the writing direction would turn the rest of a line round.
_UNPRINTABLE = "[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff\u2028-\u202e\u2066-\u2069]"
_WORD = re.compile(r"\b[a-z]{3,}\b")
_DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d)")
_DECIMAL_COMMA = re.compile(r"\d,\d")


def plain(text: str) -> str:
    """Text from a model or a user, on one line and safe for a terminal or for XML."""
    return text if text.isprintable() else re.sub(_UNPRINTABLE, " ", text)


def capital(text: str) -> str:
    """With its first letter in upper case, and the rest, such as HBK, as it is."""
    return text[:1].upper() + text[1:]


def in_shown_unit(value: float | None, unit: str, least_decimals: int = 0) -> float | None:
    """For a file of numbers, in which what is unknown or endless is left empty."""
    if value is None or not math.isfinite(value):
        return None
    _, factor, decimals = SHOWN_UNITS[unit]
    return round(value * factor, decimals if decimals > least_decimals else least_decimals) + 0.0


def rounded_ratio(value: float | None) -> float | None:
    return None if value is None or not math.isfinite(value) else round(float(value), 4)


class Language:
    def __init__(self, code: str = "en", *, part: str = "") -> None:
        """`part` names the only file of the catalogue to read, where the time for all of them would be felt."""
        self.code = code
        self.sentences = ChainMap(catalogue(code, part), RULE_WORDS[code])
        self._mark = self.sentences.get("decimal_mark", ".")

    def __call__(self, key: str, /, **values: Value) -> str:
        return _said(self, (key, tuple(values.items())))

    def has(self, key: str) -> bool:
        return key in self.sentences

    def say(self, what: Message) -> str:
        return _said(self, what)

    def _worded(self, key: str, pairs: tuple[tuple[str, Value], ...]) -> str:
        values = dict(pairs)
        if key == "amount":
            value, unit = values["value"], str(values["unit"])
            return self.amount(value, unit) if isinstance(value, int | float) else ""
        text = ""
        for words, name, how, _ in _parsed(self, key):
            text += words + self._fill(values[name], how or "") if name else words
        return text

    def number(self, value: float, decimals: int, *, trim: bool = True) -> str:
        if not math.isfinite(value):
            return "∞" if math.isinf(value) else "–"
        digits = format(value, _FIXED[decimals])
        return (digits.rstrip("0").rstrip(".") if trim and decimals else digits).replace(".", self._mark)

    def ratio(self, value: float) -> str:
        """A failing ratio is never shown as 1.00."""
        return self.number(value, 3 if 1 < value < 1.005 else 2, trim=False)

    def amount(self, value: float, unit: str) -> str:
        shown, factor, decimals = SHOWN_UNITS[unit]
        number = self.number(value * factor, decimals)
        return f"{number} {shown}" if shown else number

    def decimals(self, text: str) -> str:
        return _DECIMAL_POINT.sub(self._mark, text)

    def formula(self, text: str) -> str:
        """A symbol or a formula. Where a comma marks decimals, a semicolon parts the arguments of min and max."""
        worded = _WORD.sub(lambda word: self.sentences.get(f"term.{word[0]}", word[0]), text)
        return self.decimals(worded.replace(", ", "; ") if self._mark == "," else worded)

    def listed(self, items: Iterable[str], last: str = "") -> str:
        """With commas, or with semicolons if an item holds a decimal comma. `last` names the word before the last."""
        texts = list(items)
        between = "; " if self._mark == "," and any(map(_DECIMAL_COMMA.search, texts)) else ", "
        if last and len(texts) > 1:
            pause = "," if ", " in texts[-2] else ""  # or the last would read as part of that one's clause
            return f"{between.join(texts[:-1])}{pause} {self.sentences[f'join.{last}']} {texts[-1]}"
        return between.join(texts)

    def _fill(self, value: Value, how: str) -> str:
        if type(value) is float and how in _FORMATS:  # most are
            return self.amount(value, _FORMATS[how])
        if isinstance(value, Message):
            return _said(self, value)
        if isinstance(value, str):
            return plain(value)
        if isinstance(value, tuple):
            items = [self._fill(item, "") for item in value]
            if how == "lines":
                return "".join(f"\n  {item}" for item in items)
            return self.listed(items, how)
        if "|" in how:
            return how.split("|")[value != 1]
        if how in _FORMATS:
            return self.amount(value, _FORMATS[how])
        if how == "m":
            return self.number(value / 1000, 2, trim=False)
        return self.ratio(value) if how == "ratio" else self.number(value, 5 if how == "g" else 1)


@memo(4096)
def _said(say: Language, what: tuple[str, tuple[tuple[str, Value], ...]]) -> str:
    """A tower's joints say the same few things many times."""
    return say._worded(*what)


@memo()
def catalogue(code: str, part: str = "") -> dict[str, str]:
    """Every sentence of a language by key, from the TOML files in the folder named after it."""
    paths = sorted((Path(__file__).parent / code).glob(f"{part or '*'}.toml"))
    tables = (tomllib.loads(path.read_text(encoding="utf-8")) for path in paths)
    return {key: sentence for table in tables for key, sentence in table.items()}


@memo()
def _parsed(say: Language, key: str) -> list[tuple[str, str | None, str | None, str | None]]:
    return list(Formatter().parse(say.sentences[key]))
