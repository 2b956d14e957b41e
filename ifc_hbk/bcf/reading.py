"""Reading someone else's archive. It is held in memory, and is refused rather than half understood."""

import lzma
import posixpath
import re
import zipfile
import zlib
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from ifc_hbk.bcf.backup import is_sealed
from ifc_hbk.bcf.documents import EXTENSIONS_FILES, LISTS, PROJECT_FILE, VERSION_FILE
from ifc_hbk.bcf.markup import MARKUP_FILE, Markup, read_markup
from ifc_hbk.bcf.nodes import DoctypeError, Node, parsed
from ifc_hbk.model.errors import InputError, cause_of
from ifc_hbk.model.message import message

MOST_ENTRY_BYTES, MOST_BYTES = 256 << 20, 2 << 30
_VERSIONS = ("2.0", "2.1", "3.0")
_UNSAFE = re.compile(r"^/|^[A-Za-z]:|(^|/)\.\.(/|$)|\x00")
GUID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", re.IGNORECASE)
_ENCRYPTED = 1


class Folder(NamedTuple):
    """A topic with its files, markup.bcf among them, by their names within the folder."""

    name: str
    markup: Markup
    files: dict[str, bytes]


@dataclass(frozen=True)
class Archive:
    file: str
    version: str
    folders: list[Folder]
    others: dict[str, bytes]  # every entry outside the topics that is not written anew
    project: tuple[str, str]  # its id and name, where it has them
    lists: dict[str, list[str]]
    untouched: bool  # no one but this program has written in it


def read_archive(path: Path) -> Archive:
    cause = message("previous.cause.zip")
    try:
        with zipfile.ZipFile(path) as archive:
            return _archive(path.name, _unwrapped(_entries(archive)), is_sealed(archive))
    except FileNotFoundError:
        raise InputError(message("error.no_file", file=str(path))) from None
    except InputError as error:
        cause = error.problem
    except (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, NotImplementedError, ValueError, OverflowError):
        pass
    except OSError as error:
        if path.is_dir():
            cause = message("previous.cause.folder")
        elif error.filename:
            raise InputError(message("error.cannot_read", file=str(path), detail=cause_of(error))) from None
    raise InputError(message("previous.unreadable", file=str(path), cause=cause))


def _entries(archive: zipfile.ZipFile) -> dict[str, bytes]:
    entries: dict[str, bytes] = {}
    seen: set[str] = set()
    room = MOST_BYTES
    for entry in archive.infolist():
        name = entry.orig_filename.replace("\\", "/")
        if _UNSAFE.search(name):
            raise InputError(message("previous.cause.path", name=name))
        if name.endswith("/"):
            continue
        name = posixpath.normpath(name)
        if entry.flag_bits & _ENCRYPTED:
            raise InputError(message("previous.cause.password"))
        if name.lower() in seen:
            raise InputError(message("previous.cause.repeated", name=name))
        # Only deflate can be unpacked a piece at a time, so only with it does a limit hold.
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError(message("previous.cause.method", name=name))
        most = min(MOST_ENTRY_BYTES, room)
        with archive.open(entry) as stream:
            content = stream.read(most + 1)
        if len(content) > most:
            raise InputError(message("previous.cause.large", name=name))
        seen.add(name.lower())
        entries[name], room = content, room - len(content)
    return entries


def _unwrapped(entries: dict[str, bytes]) -> dict[str, bytes]:
    """An archive that was unpacked and zipped again by hand has a folder around everything."""
    if VERSION_FILE in entries:
        return entries
    prefixes = [name.removesuffix(VERSION_FILE) for name in entries if name.endswith(f"/{VERSION_FILE}")]
    return {name.removeprefix(prefixes[0]): data for name, data in entries.items()} if len(prefixes) == 1 else entries


def _archive(file: str, entries: dict[str, bytes], untouched: bool) -> Archive:
    if VERSION_FILE not in entries:
        raise InputError(message("previous.cause.no_version"))
    version = _xml(entries, VERSION_FILE).get("VersionId", "").strip()
    if version not in _VERSIONS:
        raise InputError(message("previous.cause.version", version=version, known=_VERSIONS))
    markups = {posixpath.dirname(name): name for name in entries if posixpath.basename(name).lower() == MARKUP_FILE}
    files: defaultdict[str, dict[str, bytes]] = defaultdict(dict)
    others = {}
    for name, content in entries.items():
        is_view = name.lower().endswith(".bcfv") and not posixpath.basename(name).startswith("._")
        if is_view and b"<!DOCTYPE" in content.replace(b"\0", b""):  # viewpoints are mostly copied and not parsed
            raise InputError(message("previous.cause.doctype", name=name))
        folder, _, rest = name.partition("/")
        if rest and folder in markups:
            files[folder][MARKUP_FILE if name == markups[folder] else rest] = content
        elif (rest and GUID.fullmatch(folder)) or name in markups.values():
            raise InputError(message("previous.cause.no_topic", name=name))
        else:
            others[name] = content
    folders: dict[str, Folder] = {}
    for folder, name in sorted(markups.items()):
        markup = read_markup(_xml(entries, name))
        if markup is None or not (markup.guid or GUID.fullmatch(folder)):
            raise InputError(message("previous.cause.no_topic", name=name))
        markup.guid = markup.guid or folder.lower()
        if markup.guid in folders:
            raise InputError(message("previous.cause.repeated", name=markup.guid))
        folders[markup.guid] = Folder(folder, markup, files[folder])
    project, lists = _project(entries)
    for name in (VERSION_FILE, PROJECT_FILE, *EXTENSIONS_FILES.values()):
        others.pop(name, None)
    return Archive(file, version, list(folders.values()), others, project, lists, untouched)


def _project(entries: dict[str, bytes]) -> tuple[tuple[str, str], dict[str, list[str]]]:
    guid = name = schema = ""
    if entries.get(PROJECT_FILE, b"").strip():
        root = _xml(entries, PROJECT_FILE)
        guid = "".join(node.get("ProjectId", "").strip() for node in root.findall("Project")[:1])
        name, schema = root.findtext("Project/Name", ""), root.findtext("ExtensionSchema", "").strip()
    lists: dict[str, list[str]] = {key: [] for key in LISTS}
    for file in dict.fromkeys((schema, *EXTENSIONS_FILES.values())):
        if entries.get(file, b"").strip():
            root = _xml(entries, file)
            for key, (holder, item) in LISTS.items():
                lists[key] += [node.get("value", "") for node in root.findall(f".//*[@name='{key}']//enumeration")]
                lists[key] += [(node.text or "").strip() for node in root.findall(f"{holder}/{item}")]
    return (guid, name), lists


def _xml(entries: dict[str, bytes], name: str) -> Node:
    try:
        return parsed(entries[name])
    except DoctypeError:
        raise InputError(message("previous.cause.doctype", name=name)) from None
    except etree.XMLSyntaxError as error:
        raise InputError(message("previous.cause.xml", name=name, line=error.lineno or 1)) from None
