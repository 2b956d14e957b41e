"""The public functions and the Report."""

import io
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from typing import Any

import orjson

from ifc_hbk.ifc.asked import Model
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.message import message
from ifc_hbk.model.options import DEFAULT_FOLDER
from ifc_hbk.model.progress import Progress
from ifc_hbk.pipeline.outputs import Outputs
from ifc_hbk.pipeline.project import Project
from ifc_hbk.settings.choices import Names
from ifc_hbk.settings.early import language_of
from ifc_hbk.settings.options import File, Paths, Request
from ifc_hbk.wording import Language


class Report:
    """What `check` found. Nothing is on disk until `write` is called."""

    def __init__(self, outputs: Outputs) -> None:
        self._outputs, self._findings = outputs, outputs.findings

    @property
    def exit_status(self) -> int:
        """What the command would end with: 0, 1 if a joint fails, or 3 if too little is established."""
        return int(self._findings.exit_status)

    @property
    def summary(self) -> dict[str, int]:
        """The number of joints, in all and by status."""
        return dict(self._findings.summary)

    def to_dict(self) -> dict[str, Any]:
        """The JSON report."""
        stream = io.BytesIO()
        self._outputs.stream("json", stream)
        report: dict[str, Any] = orjson.loads(stream.getvalue())
        return report

    def write(self, out: str | os.PathLike[str] = DEFAULT_FOLDER, formats: Names = ()) -> dict[str, Path]:
        """Writes each format into the folder, named after the first model, and returns the paths by format.

        If that replaces a BCF that holds people's edits, a copy is kept, and its path is returned under "kept".
        """
        with _worded(self._findings.options.language):
            return self._outputs.write(Path(out), formats)


def check(
    model: Model | Sequence[Model],
    *more: Model,
    standard: Names = (),
    frame: str | None = None,
    fc: float | str | None = None,
    fy: float | str | None = None,
    fyt: float | str | None = None,
    details: str | None = None,
    rule: Names = (),
    skip: Names = (),
    schedule: File | None = None,
    trial: File | None = None,
    loads: Paths = (),
    config: File | None = None,
    previous: File | None = None,
    project: str | None = None,
    strict: bool = False,
    topics: str | None = None,
    bcf_version: str | None = None,
    bcf_coordinates: str | None = None,
    lang: str | None = None,
    date: datetime | None = None,
    _progress: Progress | None = None,
    _cores: int = 1,
) -> Report:
    """Checks the joints of a model, given as paths or open ifcopenshell files. The keywords are the command's options.

    `trial` is --try. `date` stamps the outputs; by default it is SOURCE_DATE_EPOCH, else now.
    Bad input raises InputError.
    """
    request, models = Request.among(locals()), [*(model if isinstance(model, list | tuple) else [model]), *more]
    with _worded(language_of(lang, config, next(iter(models), None))):
        if not models:
            raise InputError(message("error.no_model"))
        return Report(Project(_progress, cores=_cores).check(models, request.options(models[0]), date))


def check_joint(
    file: File | Sequence[File],
    *more: File,
    standard: Names = (),
    frame: str | None = None,
    fc: float | str | None = None,
    fy: float | str | None = None,
    fyt: float | str | None = None,
    details: str | None = None,
    rule: Names = (),
    skip: Names = (),
    strict: bool = False,
    lang: str | None = None,
    date: datetime | None = None,
) -> Report:
    """Checks the joint of a joint file, or those of several side by side. They lie in no model, so there is no BCF."""
    request, files = Request.among(locals()), [*([file] if isinstance(file, str | os.PathLike) else file), *more]
    with _worded(language_of(lang)):
        if not files:
            raise InputError(message("usage.joint.missing"))
        return Report(Project().check_joint([*map(Path, files)], request.options(), date))


@contextmanager
def _worded(code: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        error.text = Language(code).say(error.problem)
        raise
