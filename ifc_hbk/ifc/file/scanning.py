"""The statements that make up mapped sets, read from a STEP file's text into tables of numbers.

A tower has millions of them, and asking the parser for each takes three times as long as parsing the whole file.
This is only a short cut: a statement that is not spelt in the plainest way is left out, and is read through the parser.
"""

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
import orjson
from numpy.typing import NDArray

from ifc_hbk.model.boxes import Floats, Indices

_REFERENCE = r"#[1-9]\d{0,8}+"
_AXIS = rf"(?:\$|{_REFERENCE})"
_UNSCALED = r"(?:\$|1\.0{0,8}+)"
_REAL = r"-?(?:0|[1-9]\d{0,14}+)\.\d*+(?:E[-+]?\d{1,2}+)?+"
_TRIPLE = rf"\({_REAL},{_REAL},{_REAL}\)"
_TEXT = r"(?:\$|\?++)"
_BREAK = r"(?:\r?\n)?+"
_TEXT_OR_COMMENT = re.compile(rb"'[^']*+'|/\*.*?\*/", re.DOTALL)
_AS_JSON = bytes.maketrans(b"$=;", b"0,,")


class Scan(NamedTuple):
    """A row for each statement, by number: that number and its attributes, with 0 for an empty one."""

    items: Indices
    operators: Indices  # in three dimensions, and with no scale
    points: Floats
    directions: Floats
    bodies: Indices  # representations, one after another: a number, -1, and the items


class _Statement:
    def __init__(self, name: str, attributes: str, dtype: type, skipped: str = "") -> None:
        self._name, self.dtype = name.encode(), dtype
        self._pattern = re.compile(rf"\n{_REFERENCE} ?= ?{name}\({skipped}{attributes}\);".encode())
        self._opening = re.compile(rf"{name}\({skipped}".encode()) if skipped else None

    def numbers(self, text: bytes) -> NDArray[Any]:
        """They are respelt as JSON, whose reader is several times as quick as numpy's."""
        found = b"".join(self._pattern.findall(text)) if self._name in text else b""
        found = self._opening.sub(b"-1,", found) if self._opening else found.replace(self._name, b"")
        listed = found.translate(_AS_JSON, b"#() \r\n").replace(b".,", b",").replace(b".E", b"E")
        return np.array(orjson.loads(b"[%b]" % listed[:-1]), self.dtype)


_STATEMENTS = (
    _Statement("IFCMAPPEDITEM", f"{_REFERENCE},{_REFERENCE}", np.int32),
    _Statement("IFCCARTESIANTRANSFORMATIONOPERATOR3D", f"{_AXIS},{_AXIS},{_REFERENCE},{_UNSCALED},{_AXIS}", np.int32),
    _Statement("IFCCARTESIANPOINT", _TRIPLE, float),
    _Statement("IFCDIRECTION", _TRIPLE, float),
    _Statement(
        "IFCSHAPEREPRESENTATION",
        rf"\({_REFERENCE}(?:{_BREAK},{_BREAK}{_REFERENCE})*+\){_BREAK}",
        np.int32,
        skipped=f"{_REFERENCE},{_TEXT},{_TEXT},",
    ),
)


def scan(chunks: Iterable[bytes]) -> Scan | None:
    """`chunks` are the file in pieces that end with a line. None if only the parser can tell what it says."""
    found = [bytearray() for _ in _STATEMENTS]  # which grow in place, where joining arrays would hold all twice
    for chunk in chunks:
        if (bare := _without_text(chunk)) is None:
            return None
        for statement, packed in zip(_STATEMENTS, found, strict=True):
            packed.extend(statement.numbers(bare).tobytes())
    tables: list[NDArray[Any]] = [np.frombuffer(own, one.dtype) for own, one in zip(found, _STATEMENTS, strict=True)]
    items, operators, points, directions = map(_in_order, tables, (3, 6, 4, 4))
    return Scan(items, operators, points, directions, tables[-1])


def _without_text(chunk: bytes) -> bytes | None:
    """Texts and comments may hold what looks like a statement. One byte is far quicker to look for than two."""
    if b"\\" in chunk and b"\\S\\'" in chunk:
        return None
    if b"*" in chunk and b"/*" in chunk:
        bare = _TEXT_OR_COMMENT.sub(b"?", chunk)
        return None if b"'" in bare or b"/*" in bare else b"\n" + bare
    parts = chunk.split(b"'")
    return b"\n" + b"?".join(parts[::2]) if len(parts) % 2 else None


def _in_order(numbers: NDArray[Any], width: int) -> NDArray[Any]:
    table = numbers.reshape(-1, width)
    return table if (table[1:, 0] > table[:-1, 0]).all() else table[table[:, 0].argsort()]
