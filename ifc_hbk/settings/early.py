"""The settings that are needed before the file is read properly, and so before its faults are named."""

import json
import os
import re
import tomllib
from typing import Any

from ifc_hbk.model.options import LANGUAGES, settings_file


def language_of(lang: object, config: str | os.PathLike[str] | None = None, model: object = None) -> str:
    """The one in which to word an error, even an error in the settings or in `lang` itself."""
    code = str(lang or _settings(config, model).get("lang")).strip().lower()
    return code if code in LANGUAGES else LANGUAGES[0]


def element_seconds(config: str | None, model: str | None) -> float | None:
    try:
        seconds = float(_settings(config, model)["limits"]["element_seconds"])
    except (ValueError, KeyError, TypeError, OverflowError):
        return None
    return seconds if seconds > 0 else None


def _settings(config: str | os.PathLike[str] | None, model: object) -> dict[str, Any]:
    try:
        path = settings_file(config, model)
        content = path.read_bytes() if path and path.is_file() else b""
        text = content.decode(json.detect_encoding(content), "replace")
    except (OSError, ValueError):
        return {}
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError):
        found = re.search(r"""(?m)^\s*lang\s*=\s*["']?(\w+)""", text)
        return {"lang": found[1]} if found else {}
