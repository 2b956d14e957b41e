"""Parsing a STEP file, with a record of what the parser passed over. It tells of that only in its log."""

import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

import ifcopenshell

from ifc_hbk.ifc.bars.copies import Copies, read_copies
from ifc_hbk.ifc.file.entities import IfcFile
from ifc_hbk.ifc.file.repair import chunks_of, is_plain, respell
from ifc_hbk.ifc.file.scanning import scan
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.message import message

_DANGLING = re.compile(r"reference #(\d+) used by instance #(\d+) at attribute index (\d+)")
_MISSHAPEN = re.compile(r"attribute values, found \d+ for instance #(\d+)")
_TWICE = re.compile(r"Overwriting instance with name #(\d+)")
_UNKNOWN = re.compile(r"Entity with name '(.*)' not found in schema .* at offset (\d+)", re.DOTALL)
_OUT_OF_STEP = re.compile(r"Entity with name '(?!IFC\w+')|Entity with name 'IFC(?:BEAM|COLUMN|SLAB)\w+CASE'")
_START = re.compile(r"#(\d+)\s*=\s*(\w*)[\s(]*(?:'([^']*)'\s*,[^,]*,\s*(?:'([^']*)')?)?")
_LINE_BYTES = 300


class Lost(NamedTuple):
    """A statement that was left out."""

    step_id: int
    kind: str
    guid: str
    name: str


class Flaws(NamedTuple):
    dangling: tuple[tuple[int, int, int], ...] = ()  # what is missing, what refers to it, and by which attribute
    misshapen: frozenset[int] = frozenset()  # with too many or too few attributes
    twice: frozenset[int] = frozenset()  # numbers given to two statements
    lost: tuple[Lost, ...] = ()


def parse(path: Path, scratch: Path, shown_as: str) -> tuple[IfcFile, Flaws, Copies]:
    source, copy, dropped = path, scratch / "respelt.ifc", []
    if not is_plain(path) or not str(path.absolute()).isprintable():
        source = copy
        respell(path, copy, mend=False)
    with ThreadPoolExecutor(1) as beside:  # the parser lets other threads run
        scanned = beside.submit(scan, chunks_of(source))
        file, log = _parse(source, shown_as)
    # Only now, when the parser has let go of its copy of the text, is there memory to spare.
    copies = Copies() if file is None else read_copies(scanned.result())
    if file is None:
        source, dropped = copy, respell(path, copy, mend=True)
        file, log = _parse(source, shown_as)
    if file is None:
        raise InputError(message("error.syntax", file=shown_as, detail=log[0][:120]))
    flaws = _flaws(log, [*dropped, *_unknown_statements(source, log)])
    return file, flaws, Copies() if flaws.twice else copies


def _parse(path: Path, shown_as: str) -> tuple[IfcFile | None, list[str]]:
    """No file if the parser lost its way. It is let go at once, since two models would double the memory."""
    log = ifcopenshell.logger()
    log.output_format(log.FMT_INMEMORY)
    try:
        file, failure = ifcopenshell.open(path, ".ifc", logger=log), []
    except ifcopenshell.SchemaError as error:
        raise InputError(message("error.schema", file=shown_as, schema=str(error).rpartition(": ")[2])) from None
    except (ifcopenshell.Error, RuntimeError) as error:
        file, failure = None, [str(error)]
    said = [*(entry.message for entry in log.log_messages()), *failure]
    return None if any(map(_OUT_OF_STEP.match, said)) else file, said


def _unknown_statements(path: Path, log: list[str]) -> list[bytes]:
    statements = []
    with path.open("rb") as stream:
        for offset in (int(found[2]) for entry in log if (found := _UNKNOWN.match(entry))):
            stream.seek(max(0, offset - 40))
            before = stream.read(min(offset, 40))
            statements.append(before[before.rfind(b"#") :] + stream.read(_LINE_BYTES))
    return statements


def _flaws(log: list[str], statements: list[bytes]) -> Flaws:
    starts = (_START.search(statement[:_LINE_BYTES].decode("utf-8", "replace")) for statement in statements)
    return Flaws(
        tuple((int(found[1]), int(found[2]), int(found[3])) for entry in log if (found := _DANGLING.search(entry))),
        frozenset(int(found[1]) for entry in log if (found := _MISSHAPEN.search(entry))),
        frozenset(int(found[1]) for entry in log if (found := _TWICE.search(entry))),
        tuple(Lost(int(start[1]), start[2].upper(), start[3] or "", start[4] or "") for start in starts if start),
    )
