"""What the user chose for a Revit model, as a request to the command."""

from __future__ import unicode_literals

import os
import re

from ..host.command import FOLDER, SETTINGS_FILE, Request, unquoted

TEXTS = ("fc", "fy")
FILES = ("schedule", "loads", "previous")
LISTS = ("standard", "frame", "bcf_version", "lang")
_UNFIT = re.compile(r'[\x00-\x1f<>:"/\\|?*.]')


def model_folder(path_name):
    # type: (str) -> str
    """A model that is new, detached or in the cloud has no folder, and uses the user's Documents."""
    folder = os.path.dirname(path_name)
    if os.path.isabs(folder) and os.path.isdir(folder):
        return folder
    return os.path.join(os.path.expanduser("~"), "Documents")


def export_name(title):
    # type: (str) -> str
    """Without dots, since the exporter takes what follows the last for an ending."""
    return (_UNFIT.sub("_", re.sub(r"(?i)\.rvt$", "", title)).strip() or "model") + ".ifc"


def request_of(title, path_name, chosen):
    # type: (str, str, dict[str, str]) -> Request
    """The first model is where the export must go."""
    folder = model_folder(path_name)
    options = {}  # type: dict[str, str | list[str] | bool]
    for name in TEXTS + LISTS:
        options[name.replace("_", "-")] = chosen.get(name, "").strip()
    for name in FILES:
        path = unquoted(chosen.get(name, ""))
        options[name] = path and os.path.join(folder, path)
    if os.path.isfile(os.path.join(folder, SETTINGS_FILE)):
        options["config"] = os.path.join(folder, SETTINGS_FILE)
    out = os.path.join(folder, FOLDER)
    request = Request([os.path.join(out, export_name(title))], out, ["html", "xlsx"], options)
    request.keep_history()
    return request
