"""Running `Project` on a folder's files, as the command would."""

import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from ifc_hbk.bcf.revising import revised
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.options import SETTINGS_FILE, Options
from ifc_hbk.model.progress import Progress
from ifc_hbk.pipeline.buildings import Read
from ifc_hbk.pipeline.outputs import Outputs
from ifc_hbk.pipeline.project import Project
from ifc_hbk.pipeline.reading import read_apart
from ifc_hbk.pipeline.schedule_grid import Grid, grid_of
from ifc_hbk.pipeline.workers import usable_cores
from ifc_hbk.settings.options import Request
from ifc_hbk.workbench.folder import Files, Folder


class Checked(NamedTuple):
    """As far as it came."""

    outputs: Outputs | None = None
    read: Read | None = None
    grid: Grid | None = None
    refused: InputError | None = None


class Checker:
    def __init__(self, folder: Folder, progress: Progress, lang: Callable[[], str]) -> None:
        self._lang = lang
        self._folder, self._project = folder, Project(progress, cores=usable_cores(), read=read_apart)
        self._grid: tuple[object, Grid | None] = None, None

    def check(self, files: Files, *, own_schedule: bool, config: Path | None = None) -> Checked:
        """`config` stands in for the folder's own settings."""
        models, read = self._paths(files.of("model")), None
        try:
            options = self._options(files, config)
            if joints := not models and self._paths(files.of("joint")):
                return Checked(self._project.check_joint(joints, replace(Options(), **_basis(options))))
            if not models:
                return Checked()
            read = self._project.given(models, options)
            found = Checked(self._project.check(models, options), read)
        except InputError as error:
            found = Checked(None, read, None, error)
        own = self._folder.path(name) if own_schedule and (name := files.one("schedule")) else None
        key = read and (read[0].schedule, read[1], own, found.refused and found.refused.problem)
        if key != self._grid[0]:
            self._grid = key, read and grid_of(*read, own, found.refused)
        return found._replace(grid=self._grid[1])

    def tried(self, files: Files, trial: str) -> Outputs:
        options = replace(self._options(files, None), trial=self._folder.path(trial))
        return self._project.check(self._paths(files.of("model")), options)

    def _options(self, files: Files, config: Path | None) -> Options:
        own = self._folder.path(SETTINGS_FILE)
        schedule, previous = (
            name and self._folder.path(name) for name in (files.one("schedule"), files.one("previous"))
        )
        config = config or (own if os.path.lexists(own) else None)
        loads = self._paths(files.of("loads"))
        return Request(config, schedule=schedule, loads=loads, previous=previous, lang=self._lang()).options()

    def _paths(self, names: Sequence[str]) -> list[Path]:
        return [*map(self._folder.path, names)]


def in_language(outputs: Outputs, lang: str) -> Outputs:
    """The titles of what changed are the only words that a check keeps."""
    if (findings := outputs.findings).options.language == lang:
        return outputs
    findings = replace(findings, options=replace(findings.options, language=lang))
    with outputs.memory.in_use():
        findings = revised(findings, outputs.history) if outputs.history and findings.revision else findings
    return replace(outputs, findings=findings)


def arguments_of(files: Files, options: Options | None) -> list[str]:
    """Of the command that gives the same verdicts in the folder."""
    if not files.of("model") and files.of("joint"):
        basis = options or Options()
        standards = (word for one in basis.standards for word in ("--standard", one))
        return ["joint", *files.of("joint"), *standards, "--frame", basis.frame]
    roles = "schedule", "loads", "previous"
    return ["check", *files.of("model"), *(w for role in roles for one in files.of(role) for w in (f"--{role}", one))]  # type: ignore[arg-type]


def _basis(options: Options) -> dict[str, Any]:
    """All that joint files take from the settings."""
    return {"standards": options.standards, "frame": options.frame}
