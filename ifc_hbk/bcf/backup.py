"""Telling whether a BCF holds anything but this program's own work, so that people's is never overwritten.

An archive that only this program has written in carries a digest of its entries as the zip's comment. Any program
that saves it again drops the comment or changes an entry.
"""

import filecmp
import hashlib
import itertools
import zipfile
from pathlib import Path


def seal_of(archive: zipfile.ZipFile) -> bytes:
    entries = [(entry.filename, entry.file_size, entry.CRC) for entry in archive.infolist()]
    return b"ifc-hbk " + hashlib.sha256(repr(entries).encode()).hexdigest()[:32].encode()


def is_sealed(archive: zipfile.ZipFile) -> bool:
    return archive.comment == seal_of(archive)


def place_for_copy(path: Path) -> Path | None:
    """Where to keep the BCF at this path, unless nothing would be lost with it. An equal copy serves again."""
    try:
        if not path.is_file() or not path.stat().st_size:
            return None
        with zipfile.ZipFile(path) as archive:
            if is_sealed(archive):
                return None
    except (OSError, zipfile.BadZipFile, NotImplementedError, ValueError):
        pass  # what cannot be read may still be someone's work
    copies = (path.with_name(f"{path.stem}.kept-{number}{path.suffix}") for number in itertools.count(1))
    return next(copy for copy in copies if not copy.exists() or _are_equal(copy, path))


def _are_equal(first: Path, second: Path) -> bool:
    try:
        filecmp.clear_cache()
        return filecmp.cmp(first, second, shallow=False)
    except OSError:
        return False
