"""The little that a host shows of the JSON report."""

from __future__ import unicode_literals

import io
import json

MYPY = False
if MYPY:
    from typing import Any, Iterator

    from .words import Words

FORMAT, VERSION = "ifc-hbk-report", 1
LISTED = ("fail", "review")
_JOINTS = ',"joints":['
_LEAST_REACH_M = 1.2
_MARGIN_M = 0.6
_MOST_NAMED = 4


class Fault(object):
    """A result that fails or is for review."""

    def __init__(self, result):
        # type: (dict[str, Any]) -> None
        self.rule, self.status, self.ratio = result["rule"], result["status"], result["ratio"]
        self.source = "{standard} {clause}".format(standard=result["standard"].upper(), clause=result["clause"])
        self.message = result["message"]
        self.remedies = [remedy["message"] for remedy in result["remedies"]]

    def gravity(self):
        # type: () -> tuple[int, float]
        """Sorts the gravest first. As in the command, a failure with no ratio is the worst."""
        unmeasured = float("inf") if self.status == "fail" else 0.0
        return LISTED.index(self.status), -(unmeasured if self.ratio is None else self.ratio)


class Joint(object):
    def __init__(self, entry):
        # type: (dict[str, Any]) -> None
        self.label = entry.get("place") or entry["label"]
        self.status, self.position_m = entry["status"], tuple(entry["position_m"])
        self.columns, self.beams = entry["columns"], entry["beams"]
        faults = (Fault(result) for result in entry["results"] if result["status"] in LISTED)
        self.faults = sorted(faults, key=Fault.gravity)
        sides_mm = [entry["column"]["x_mm"], entry["column"]["y_mm"]]
        sides_mm += [beam["depth_mm"] for face in entry["faces"] for beam in face["beams"]]
        self.reach_m = max(_LEAST_REACH_M, max(sides_mm) / 2000.0 + _MARGIN_M)  # of a box that shows it

    def gravity(self):
        # type: () -> tuple[int, float]
        return self.faults[0].gravity() if self.faults else (LISTED.index(self.status), 0.0)

    def headline(self, say):
        # type: (Words) -> str
        """The gravest rules, each once with its worst ratio."""
        rules, names = [], []  # type: tuple[list[str], list[str]]
        for fault in self.faults:
            if fault.status == self.status and fault.rule not in rules:
                rules.append(fault.rule)
                names.append(say.rule(fault.rule) + ("" if fault.ratio is None else " " + say.ratio(fault.ratio)))
        more = ["+{}".format(len(names) - _MOST_NAMED)] if len(names) > _MOST_NAMED else []
        return "; ".join(names[:_MOST_NAMED] + more)

    def details(self, say):
        # type: (Words) -> list[str]
        lines = []  # type: list[str]
        for fault in self.faults:
            heading = say("fault", rule=say.rule(fault.rule), source=fault.source, status=say.status(fault.status))
            block = [heading[:1].upper() + heading[1:], fault.message]
            lines += block + [say("remedy", remedy=remedy) for remedy in fault.remedies] + [""]
        return lines[:-1]


class Report(object):
    """Read a step at a time, since a tower's report is large and the host's window must stay alive."""

    def __init__(self, path):
        # type: (str) -> None
        self._path = path
        self.head = {}  # type: dict[str, Any]
        self.joints = []  # type: list[Joint]

    def read(self):
        # type: () -> Iterator[None]
        """Raises ValueError, KeyError or TypeError if it is not a whole report of a known version."""
        for entry in self._entries():
            if entry and entry["status"] in LISTED:
                self.joints.append(Joint(entry))
            yield None
        if len(self.joints) != sum(self.head["summary"][status] for status in LISTED):
            raise ValueError("joints")
        self.joints.sort(key=Joint.gravity)

    def _entries(self):
        # type: () -> Iterator[dict[str, Any] | None]
        """The command writes a line for each joint, so most need no parsing. Any other layout is parsed whole."""
        with io.open(self._path, encoding="utf-8") as stream:
            first = stream.readline().rstrip()
            by_line = first.endswith(_JOINTS)
            self.head = json.loads(first + ("]}" if by_line else stream.read()))
            if (self.head["format"], self.head["version"]) != (FORMAT, VERSION):
                raise ValueError("version")
            for entry in self.head.pop("joints"):
                yield entry
            for line in stream:
                is_wanted = any('"' + status + '"' in line for status in LISTED)
                yield json.loads(line.rstrip().rstrip(",")) if is_wanted else None
