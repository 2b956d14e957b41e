"""Running one trial. Its kind, its number and the seed decide all of it."""

import math
import shlex
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count, islice
from pathlib import Path
from random import Random
from typing import NamedTuple, TypeAlias

from benchmarks.harms import beam_bars, column_bars, harmless, hoops, loads, members, schedules  # noqa: F401
from benchmarks.harms.case import Case, Files
from benchmarks.harms.frame import JOINTS, Place, Z
from benchmarks.harms.kinds import KINDS as KINDS
from benchmarks.harms.kinds import Kind
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.findings import Finding
from ifc_hbk.model.results import GRAVITY
from ifc_hbk.pipeline.project import Project
from ifc_hbk.settings.options import Request
from ifc_hbk.wording import Language
from sample_models.frame import Change, Extra, Frame, Hoops

# How a harm was met, from the firmest. A joint is `gone` if it is excluded or not found, and another does not pass.
CAUGHT = ("refused", "fail", "review", "incomplete", "gone")
SAME, WRONG = "same", "wrong"
_SAME_JOINT_MM = 700
_DRAWN_FAULTS = {
    "Lantai 2 / A-1": Change(hoops=Hoops(13, 200)),
    "Atap / C-2": Change(hook_length=180),
    "Atap / B-2": Change(extra_x=Extra(top=1, bottom=0, diameter=40)),
}
_TYPED_FAULTS = (
    {"Mark": "K1", "Storey": "Lantai 2", "At": "A-1", "Joint hoops": "5D13-200"},
    {"Mark": "B1", "Storey": "Atap", "At": "C-2", "Bottom": "3D13"},
)
# For each joint, its status and the gravest of each rule.
_Verdicts: TypeAlias = dict[Place, dict[str, str]]


class Trial(NamedTuple):
    kind: Kind
    number: int

    def __str__(self) -> str:
        return f"{self.kind.name}:{self.number}"


class Outcome(NamedTuple):
    trial: Trial
    word: str
    detail: str
    command: str  # that checks its files


def trials_of(kinds: Sequence[Kind], total: int) -> list[Trial]:
    """As many of each kind."""
    return [*islice((Trial(kind, number) for number in count() for kind in kinds), total)] if kinds else []


class Bench:
    """Trials share one project, so that the joints which a harm leaves alone are not worked out again."""

    def __init__(self, folder: Path, seed: int = 0) -> None:
        self._folder, self._seed, self._project = folder, seed, Project()
        self._before: dict[tuple[bool, str, bool], _Verdicts] = {}

    def run(self, trial: Trial) -> Outcome:
        kind, random = trial.kind, Random(f"{self._seed}/{trial}")
        frame, standard = random.choice(kind.frames), random.choice(kind.standards)
        before, case = self._unchanged(frame, standard, kind.harmful), _case(frame, random, kind.harmful)
        touched = kind.change(case)
        files = case.write(self._folder)
        try:
            after = self._verdicts(case, files, standard)
            word, detail = _met(touched or (), after) if kind.harmful else _compared(before, after)
        except InputError as error:
            word, detail = "refused" if kind.harmful else WRONG, Language().say(error.problem)
        except Exception as error:
            word, detail = WRONG, f"crashed: {error!r}"
        arguments = [*files.models, "--standard", standard, "--schedule", files.schedule]
        arguments += [word for path in files.loads for word in ("--loads", path)]
        return Outcome(trial, word, detail, shlex.join(["ifc-hbk", "check", *map(str, arguments)]))

    def _unchanged(self, frame: Frame, standard: str, sound: bool) -> _Verdicts:
        """A harm proves nothing unless every joint passed before it."""
        if (key := (frame.reinforced, standard, sound)) not in self._before:
            case = _case(frame, Random(), sound)
            self._before[key] = verdicts = self._verdicts(case, case.write(self._folder), standard)
            statuses = {one.get("joint") for one in verdicts.values()}
            if statuses != {"pass"} if sound else not {"pass", "fail"} <= statuses:
                raise RuntimeError(f"The unchanged frame has the wrong verdicts under {standard}: {_faults(verdicts)}")
        return self._before[key]

    def _verdicts(self, case: Case, files: Files, standard: str) -> _Verdicts:
        options = Request(standard=standard, schedule=files.schedule, loads=files.loads).options(files.models[0])
        findings = self._project.check(files.models, options).findings.joints
        turn, (x, y, z) = math.radians(case.export.angle_deg), case.export.origin
        verdicts: _Verdicts = {}
        for place in JOINTS:
            plan = complex(*place.top[:Z]) * complex(math.cos(turn), math.sin(turn))
            top = plan.real + x, plan.imag + y, place.top[Z] + z
            near = min(findings, key=lambda one: math.dist(one.joint.axes.origin, top), default=None)
            verdicts[place] = _verdict(near) if near and math.dist(near.joint.axes.origin, top) < _SAME_JOINT_MM else {}
        return verdicts


def _case(frame: Frame, random: Random, sound: bool) -> Case:
    case = Case(frame if sound else replace(frame, changes=_DRAWN_FAULTS), random)
    for row in () if sound or frame.reinforced else _TYPED_FAULTS:
        case.schedule.add(row)
    return case


def _verdict(finding: Finding) -> dict[str, str]:
    results = sorted(finding.assessment.results, key=lambda result: GRAVITY[result.status])
    return {result.rule: str(result.status) for result in results} | {"joint": str(finding.status)}


def _met(touched: Iterable[Place], after: _Verdicts) -> tuple[str, str]:
    """By the joint that came off most lightly."""
    words = {place: after[place].get("joint", "excluded").replace("excluded", "gone") for place in touched}
    is_silent = {one.get("joint", "excluded") for one in after.values()} <= {"pass", "excluded"}
    if passing := [place.label for place, word in words.items() if word == "pass" or is_silent]:
        return WRONG, f"nothing is said against {', '.join(passing)}"
    return max(words.values(), key=CAUGHT.index), _faults({place: after[place] for place in words})


def _compared(before: _Verdicts, after: _Verdicts) -> tuple[str, str]:
    def changes() -> Iterator[str]:
        for place, was in before.items():
            now = after[place]
            if rules := [f"{rule} {was[rule]} → {now.get(rule)}" for rule in was if now.get(rule) != was[rule]]:
                yield f"{place.label}: {', '.join(rules)}"

    return (WRONG, "; ".join(found[:3])) if (found := [*changes()]) else (SAME, "")


def _faults(verdicts: _Verdicts) -> str:
    found = {f"{rule} {word}" for one in verdicts.values() for rule, word in one.items() if rule != "joint"}
    return ", ".join(sorted(one for one in found if not one.endswith(("pass", "not_applicable"))))
