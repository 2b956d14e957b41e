"""What a path holds, judged before the parser sees it: a STEP file, an archive with one, or something to refuse."""

import codecs
import os
import re
import shutil
import zipfile
import zlib
from pathlib import Path, PurePosixPath

from ifc_hbk.ifc.file.limits import Limits
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.message import message

SNIFF_BYTES = 65_536
_MB = 1 << 20
# A small file may pack very well and still do no harm.
_HARMLESS_BYTES = 16 * _MB
_DRAWINGS = dict.fromkeys((b"%PDF", b"AC10"), "error.drawing")
_FOREIGN = {b"version https://git-lfs": "error.lfs", b"\xd0\xcf\x11\xe0": "error.revit", **_DRAWINGS}
_NATIVE = {".rvt": "error.revit", ".rfa": "error.revit", ".ifcxml": "error.ifcxml"}
_CLOSING = re.compile(rb"END-ISO-10303-21\s*;?(?:\s|\0|\x1a|/\*.*?\*/)*\Z", re.DOTALL)


def step_file(path: Path, scratch: Path, limits: Limits) -> Path:
    """The whole STEP file that the path holds. One that was packed, or in UTF-16, is now in `scratch`."""
    name, suffix = str(path), path.suffix.lower()
    if path.is_dir():
        raise InputError(message("error.folder", file=name))
    if not path.is_file():
        raise InputError(message("error.no_file", file=name))
    _check_size(name, path.stat().st_size, limits)
    if _ends(path)[0].startswith(b"PK"):
        path = _unpacked(path, scratch / "unpacked.ifc", limits)
    if _ends(path)[0].startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        wide, path = path, scratch / "narrowed.ifc"
        with wide.open(encoding="utf-16", errors="replace") as source, path.open("w", encoding="utf-8") as sink:
            shutil.copyfileobj(source, sink, _MB)
    head, tail = _ends(path)
    if problem := _problem(head.removeprefix(codecs.BOM_UTF8).lstrip(), tail, suffix):
        raise InputError(message(problem, file=name))
    return path


def _problem(head: bytes, tail: bytes, suffix: str) -> str | None:
    if not head.strip(b"\0"):
        return "error.empty"
    for sign, key in _FOREIGN.items():
        if head.startswith(sign):
            return key if key != "error.revit" or suffix not in (".xls", ".doc") else "error.not_ifc"
    if head.startswith(b"<"):
        is_page = re.search(rb"<!doctype html|<html", head[:1000], re.IGNORECASE)
        return "error.web_page" if is_page else "error.ifcxml" if b"ifc" in head.lower() else "error.not_ifc"
    if not re.match(rb"(?:/\*.*?\*/\s*)*+ISO-10303-21", head, re.DOTALL):
        return _NATIVE.get(suffix, "error.not_ifc")
    return None if _CLOSING.search(tail) else "error.truncated"


def _ends(path: Path) -> tuple[bytes, bytes]:
    with path.open("rb") as stream:
        head = stream.read(SNIFF_BYTES)
        stream.seek(max(0, stream.seek(0, os.SEEK_END) - SNIFF_BYTES))
        return head, stream.read()


def _check_size(name: str, size: int, limits: Limits) -> None:
    if size > limits.file_mb * _MB:
        raise InputError(message("error.too_large", file=name, size=size // _MB, limit=limits.named("file_mb")))


def _unpacked(path: Path, target: Path, limits: Limits) -> Path:
    """zipfile gives no more bytes than an entry declares, so the declared size is a true bound."""
    name = str(path)
    try:
        with zipfile.ZipFile(path) as archive:
            entry = _only_model(archive, name)
            _check_size(name, entry.file_size, limits)
            if entry.file_size > max(_HARMLESS_BYTES, limits.packing_ratio * path.stat().st_size):
                raise InputError(message("error.overpacked", file=name, limit=limits.named("packing_ratio")))
            with archive.open(entry) as source, target.open("wb") as sink:
                shutil.copyfileobj(source, sink, _MB)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError) as error:
        raise InputError(message("error.archive", file=name, detail=str(error))) from None
    return target


def _only_model(archive: zipfile.ZipFile, name: str) -> zipfile.ZipInfo:
    paths = {entry: PurePosixPath(entry.filename) for entry in archive.infolist() if not entry.is_dir()}
    # macOS packs a second, hidden entry for each file.
    suffixes = {entry: path.suffix.lower() for entry, path in paths.items() if not path.name.startswith("._")}
    models = [entry for entry, suffix in suffixes.items() if suffix == ".ifc"]
    if len(models) > 1:
        raise InputError(message("error.several_models", file=name, count=len(models)))
    if not models:
        key = "error.ifcxml" if ".ifcxml" in suffixes.values() else "error.no_packed_model"
        raise InputError(message(key, file=name))
    if models[0].flag_bits & 1:
        raise InputError(message("error.password", file=name))
    return models[0]
