"""Each plug-in as the files that its host expects."""

import json
import zipfile
from collections.abc import Mapping
from pathlib import Path

from ifc_hbk import __version__
from plugins.host import words
from plugins.icon import icon_png
from plugins.ids.document import ids_files
from plugins.sentences import sentences

_SOURCE = Path(__file__).parent
_MANIFEST = "blender_manifest.toml"
_BUTTON = "HBK.tab/HBK.panel/Check.pushbutton"
_LIBRARY = "ifc_hbk_plugin"


def pack(folder: Path) -> list[Path]:
    """Writes them all, and returns what a user installs or sends on."""
    blender, revit = folder / "ifc-hbk-blender.zip", folder / "pyrevit" / "HBK.extension"
    _write(revit, _revit_files())
    _write(folder, specifications := ids_files())
    with zipfile.ZipFile(blender, "w") as archive:
        for name, content in sorted(_blender_files().items()):
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return [blender, revit, *(folder / name for name in specifications)]


def _blender_files() -> dict[str, bytes]:
    files = _package("blender")
    manifest = (_SOURCE / "blender" / _MANIFEST).read_text(encoding="utf-8").format(version=__version__)
    entry = b'from .blender import register, unregister\n\n__all__ = ["register", "unregister"]\n'
    return files | {_MANIFEST: manifest.encode(), "__init__.py": entry}


def _revit_files() -> dict[str, bytes]:
    say = words.Words(sentences("en"))
    bundle = {"title": say("check"), "tooltip": say("revit.help"), "context": "doc-project", "min_revit_version": 2021}
    return {f"lib/{_LIBRARY}/{name}": content for name, content in _package("revit").items()} | {
        f"lib/{_LIBRARY}/__init__.py": b"",
        f"{_BUTTON}/script.py": f"from {_LIBRARY}.revit.button import main\n\nmain()\n".encode(),
        f"{_BUTTON}/bundle.yaml": "".join(f"{key}: {json.dumps(value)}\n" for key, value in bundle.items()).encode(),
        f"{_BUTTON}/icon.png": icon_png(),
    }


def _package(name: str) -> dict[str, bytes]:
    """A host's own code, with what all hosts share."""
    paths = (path for room in ("host", name) for path in (_SOURCE / room).iterdir() if path.suffix in (".py", ".xaml"))
    spoken = {code: sentences(code) for code, _ in words.LANGUAGES}
    return {path.relative_to(_SOURCE).as_posix(): path.read_bytes() for path in paths} | {
        f"host/{words.FILE}": json.dumps(spoken, ensure_ascii=False, indent=1).encode(),
        "LICENSE": (_SOURCE.parent / "LICENSE").read_bytes(),
    }


def _write(folder: Path, files: Mapping[str, bytes]) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
