"""Copies of a STEP file, spelt as the parser wants it.

It drops raw non-ASCII letters in silence, knows three schema names, and gives up the whole file for one bad number.
"""

import codecs
import math
import re
from collections.abc import Iterator
from pathlib import Path

from ifc_hbk.ifc.file.sniff import SNIFF_BYTES
from ifc_hbk.model.memo import memo
from ifc_hbk.notation.encodings import decoded

_CHUNK_BYTES, _LONGEST_LINE = 1 << 18, 1 << 23
_SCHEMA = re.compile(rb"(FILE_SCHEMA\s*\(\s*\(\s*')([^']*)")
# The first prefix that fits decides. What the check reads is the same throughout each family.
_FAMILIES = ((b"IFC4X3", b"IFC4X3_ADD2"), (b"IFC4", b"IFC4"), (b"IFC2X4", b"IFC4"), (b"IFC2X", b"IFC2X3"))
_RAW = re.compile(rb"[\x80-\xff]+")
_BACKSLASH = re.compile(rb"(\\\\|\\X[24]\\(?:[0-9A-Fa-f]{4})*\\X0\\|\\X\\[0-9A-Fa-f]{2}|\\S\\.|\\P[A-I]\\)|\\")
_RETIRED = re.compile(rb"(=\s*IFC(?:BEAM|COLUMN|SLAB))(?:STANDARD|ELEMENTED)CASE")
_STATEMENT = re.compile(rb"^[ \t]*#\d+\s*=([^\r\n]*);[ \t]*(?=\r?$)", re.MULTILINE)
_STRING = re.compile(rb"'[^']*'")
_TOKENS = re.compile(
    rb"(?:[\s,()$*']|#\d{1,10}(?!\d)|\.\w+\.|[A-Za-z]\w*\s*\(|\"\w*\""
    rb"|[-+]?(?:\d+\.\d*|\d{1,18})(?:[Ee][-+]?[012]?\d{1,2})?(?=[\s,)]))*+"
)


def is_plain(path: Path) -> bool:
    """Whether the parser can take the file as it is."""
    with path.open("rb") as stream:
        head = stream.read(SNIFF_BYTES)
    return _with_known_schema(head) == head and all(chunk.isascii() for chunk in chunks_of(path))


def respell(path: Path, target: Path, *, mend: bool) -> list[bytes]:
    """With `mend`, statements that cannot be parsed are left out, and returned."""
    dropped: list[bytes] = []

    def sifted(statement: re.Match[bytes]) -> bytes:
        if _parses(statement[1]):
            return statement[0]
        dropped.append(statement[0])
        return b""

    with target.open("wb") as sink:
        for index, chunk in enumerate(chunks_of(path)):
            text = chunk if index else _with_known_schema(chunk.removeprefix(codecs.BOM_UTF8))
            if mend:
                text = _BACKSLASH.sub(lambda found: found[1] or b"\\\\", text)
                text = _STATEMENT.sub(sifted, _RETIRED.sub(rb"\1", text))
            sink.write(text if text.isascii() else _RAW.sub(lambda run: _escaped(run[0]), text))
    return dropped


def chunks_of(path: Path) -> Iterator[bytes]:
    """Each ends with a line, so that no letter or statement is cut in two."""
    with path.open("rb") as stream:
        while chunk := stream.read(_CHUNK_BYTES):
            yield chunk + stream.readline(_LONGEST_LINE)


def _with_known_schema(head: bytes) -> bytes:
    def known(found: re.Match[bytes]) -> bytes:
        name = found[2].strip().upper()
        return found[1] + next((schema for prefix, schema in _FAMILIES if name.startswith(prefix)), found[2])

    return _SCHEMA.sub(known, head, count=1)


@memo(65536)
def _escaped(run: bytes) -> bytes:
    """Each run of letters is read alone, since a file may mix encodings. However odd it looks, it is text."""
    letters = decoded(run, math.inf) or "\ufffd"
    opening, encoding = (b"\\X2\\", "utf-16-be") if max(letters) <= "\uffff" else (b"\\X4\\", "utf-32-be")
    return opening + letters.encode(encoding).hex().upper().encode() + b"\\X0\\"


def _parses(body: bytes) -> bool:
    bare = _STRING.sub(b"$", body.replace(b"\\S\\'", b""))
    if b"/*" in bare or b";" in bare:
        return True  # not one plain statement, so the parser must judge
    return b"'" not in bare and bare.count(b"(") == bare.count(b")") and bool(_TOKENS.fullmatch(bare))
