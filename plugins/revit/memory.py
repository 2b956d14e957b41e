"""What the button keeps between clicks: the user's choices, and where each model's last result lies."""

from __future__ import unicode_literals

import io
import json
import os

from ..host.check import read_outcome, stamp

MYPY = False
if MYPY:
    from typing import Any, Iterator

    from ..host.outcome import Outcome
    from ..host.words import Words

_FOR_EVERY_MODEL = ("program", "lang")


def memory_path():
    # type: () -> str
    return os.path.join(os.environ.get("APPDATA") or os.path.expanduser("~"), "ifc-hbk", "revit.json")


class Memory(object):
    def __init__(self, path, model):
        # type: (str, str) -> None
        self._path, self._model = path, model

    def choices(self):
        # type: () -> dict[str, str]
        known = self._read()
        chosen = dict(known.get("choices " + self._model, {}))
        chosen.update(known.get("choices", {}))
        return chosen

    def keep_choices(self, chosen):
        # type: (dict[str, str]) -> None
        self._write("choices", {name: value for name, value in chosen.items() if name in _FOR_EVERY_MODEL})
        self._write("choices " + self._model, chosen)

    def keep_outcome(self, outcome, when):
        # type: (Outcome | None, str) -> None
        """A run without a verdict leaves nothing to show again."""
        kept = None
        if outcome and outcome.report:
            files = {kind: [path, stamp(path)] for kind, path in outcome.files.items()}
            kept = {"status": outcome.status, "printed": outcome.printed, "files": files, "when": when}
        self._write("result " + self._model, kept)

    def last_checked(self):
        # type: () -> str | None
        """When the last result was made, if its report is still the one that was written then."""
        return self._last()["when"] if "json" in self._last_files() else None

    def last_outcome(self, say):
        # type: (Words) -> Iterator[Outcome | None]
        last = self._last()
        return read_outcome(last["status"], last["printed"], self._last_files(), say)

    def _last(self):
        # type: () -> dict[str, Any]
        return self._read().get("result " + self._model) or {}

    def _last_files(self):
        # type: () -> dict[str, str]
        files = self._last().get("files", {})
        return {kind: path for kind, (path, written) in files.items() if _is_unchanged(stamp(path), written)}

    def _read(self):
        # type: () -> dict[str, Any]
        try:
            with io.open(self._path, encoding="utf-8") as stream:
                return dict(json.load(stream))
        except (EnvironmentError, ValueError, TypeError):
            return {}

    def _write(self, key, value):
        # type: (str, object) -> None
        known = self._read()
        known[key] = value
        if not os.path.isdir(os.path.dirname(self._path)):
            os.makedirs(os.path.dirname(self._path))
        # IronPython's json cannot escape letters beyond ASCII.
        text = "" + json.dumps(known, ensure_ascii=False)
        with io.open(self._path, "w", encoding="utf-8") as stream:
            stream.write(text)


def _is_unchanged(now, then):
    # type: (list[float] | None, list[float]) -> bool
    """JSON may round the time's last digits."""
    return now is not None and abs(now[0] - then[0]) < 1e-3 and now[1:] == then[1:]
