"""Where a file's mapped items put their copies, read from its text into arrays.

A tower has a million of them, and asking the parser for each takes three times as long as parsing the whole file.
This is only a short cut: a statement that is not spelt in the plainest way is left out, and is read through the parser.
"""

import re
from collections.abc import Iterable
from itertools import accumulate, groupby, pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ifc_hbk.ifc.entities import Entity
from ifc_hbk.model.boxes import Flags, Floats, Indices

_REFERENCE = r"#[1-9]\d{0,8}+"
_AXIS = rf"(?:\$|{_REFERENCE})"
_UNSCALED = r"(?:\$|1\.0{0,8}+)"
_REAL = r"-?\d++\.\d*+(?:E[-+]?\d{1,2}+)?+"
_TRIPLE = rf"\({_REAL},{_REAL},{_REAL}\)"
# As the parser spells it.
_REPRESENTATION = re.compile(r"#\d+=\w+\((?:(?:#\d+|\$|'[^']*'),){3}\((#[\d,#]++)\)\)")
_TEXT_OR_COMMENT = re.compile(rb"'[^']*+'|/\*.*?\*/", re.DOTALL)
_AS_NUMBERS = bytes.maketrans(b"$#=(),;", b"0      ")


class _Statement:
    """One kind of statement, as a table of numbers: its own, then its attributes, with 0 for an empty one."""

    def __init__(self, name: str, attributes: str, count: int, dtype: type) -> None:
        self._name, self._width, self._dtype = name.encode(), 1 + count, dtype
        self._pattern = re.compile(rf"\n{_REFERENCE} ?= ?{name}\({attributes}\);".encode())

    def table(self, text: bytes) -> NDArray[Any]:
        found = b"".join(self._pattern.findall(text)) if self._name in text else b""
        numbers = found.replace(self._name, b"").translate(_AS_NUMBERS, b"" if self._dtype is float else b".")
        return np.fromstring(numbers, self._dtype, sep=" ").reshape(-1, self._width)


_STATEMENTS = (
    _Statement("IFCMAPPEDITEM", f"{_REFERENCE},{_REFERENCE}", 2, np.int32),
    _Statement(
        "IFCCARTESIANTRANSFORMATIONOPERATOR3D", f"{_AXIS},{_AXIS},{_REFERENCE},{_UNSCALED},{_AXIS}", 5, np.int32
    ),
    _Statement("IFCCARTESIANPOINT", _TRIPLE, 3, float),
    _Statement("IFCDIRECTION", _TRIPLE, 3, float),
)


class Run(NamedTuple):
    """Mapped items that follow each other in a body, and differ from the first only in their shift."""

    step_id: int  # of the first
    shifts: Floats


class Copies(NamedTuple):
    """A row for each mapped item, in the order of their numbers."""

    step_ids: Indices = np.empty(0, np.intp)
    runs: Indices = np.empty(0, np.intp)  # equal for neighbours with the same map and turn
    shifts: Floats = np.empty((0, 3))

    def runs_in(self, representation: Entity) -> list[Run]:
        """Empty, unless all its items are known."""
        if not len(self.step_ids) or not (listed := _REPRESENTATION.fullmatch(representation.to_string())):
            return []
        step_ids = np.fromstring(listed[1].replace("#", ""), np.intp, sep=",")
        rows = self.step_ids[:-1].searchsorted(step_ids)
        if self.step_ids[rows].tobytes() != step_ids.tobytes():
            return []
        runs, shifts = self.runs[rows].tolist(), self.shifts.take(rows, axis=0)
        bounds = [0, *accumulate(len(list(run)) for _, run in groupby(runs))]
        return [Run(int(step_ids[start]), shifts[start:end]) for start, end in pairwise(bounds)]


def read_copies(chunks: Iterable[bytes]) -> Copies:
    """`chunks` are a STEP file in pieces that end with a line."""
    found = [[statement.table(b"")] for statement in _STATEMENTS]
    for chunk in chunks:
        if (bare := _without_text(chunk)) is None:
            return Copies()
        for statement, tables in zip(_STATEMENTS, found, strict=True):
            tables.append(statement.table(bare))
    items, operators, points, directions = (_in_order(np.concatenate(found.pop(0))) for _ in _STATEMENTS)
    if not (len(items) and len(operators) and len(points)):
        return Copies()
    if any((table[1:, 0] == table[:-1, 0]).any() for table in (items, operators, points, directions)):
        return Copies()
    return _joined(items, operators, points, np.vstack([(0, np.inf, np.inf, np.inf), directions]))


def _without_text(chunk: bytes) -> bytes | None:
    """Texts and comments may hold what looks like a statement. None if only the parser can tell where they end."""
    if b"\\S\\'" in chunk:
        return None
    if b"/*" in chunk:
        bare = _TEXT_OR_COMMENT.sub(b"?", chunk)
        return None if b"'" in bare or b"/*" in bare else b"\n" + bare
    parts = chunk.split(b"'")
    return b"\n" + b"?".join(parts[::2]) if len(parts) % 2 else None


def _in_order(table: NDArray[Any]) -> NDArray[Any]:
    return table if (table[1:, 0] > table[:-1, 0]).all() else table[table[:, 0].argsort()]


def _joined(items: Indices, operators: Indices, points: Floats, directions: Floats) -> Copies:
    operator, whole = _rows_of(items[:, 2], operators)
    point, found = _rows_of(operators[operator, 3], points)
    whole &= found
    changes = _changes(items[:, 1])
    for attribute in (1, 2, 5):
        direction, found = _rows_of(operators[operator, attribute], directions)
        whole &= found
        for axis in (1, 2, 3):
            changes |= _changes(directions[direction, axis])
    return Copies(items[whole, 0].astype(np.intp), changes.cumsum()[whole], points[point[whole], 1:])


def _rows_of(step_ids: Indices, table: NDArray[Any]) -> tuple[Indices, Flags]:
    """Each entity's row, and whether the table has it at all."""
    rows = table[:-1, 0].searchsorted(step_ids)
    return rows, table[rows, 0] == step_ids


def _changes(values: NDArray[Any]) -> Flags:
    return np.append(True, values[1:] != values[:-1])
