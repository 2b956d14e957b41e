"""The public functions and the Report."""

import io
import os
import shutil
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

import orjson

from ifc_hbk.bcf.backup import place_for_copy
from ifc_hbk.ifc.file.opening import Model, is_open_model
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.findings import Findings
from ifc_hbk.model.message import message
from ifc_hbk.model.options import DEFAULT_FOLDER, DEFAULT_FORMATS, FORMATS, settings_file
from ifc_hbk.model.progress import Progress
from ifc_hbk.pipeline.formats import WRITTEN_AS
from ifc_hbk.pipeline.run import check_joint_file, check_models
from ifc_hbk.reports.files import replace_together
from ifc_hbk.settings.choices import Names, chosen
from ifc_hbk.settings.early import language_of
from ifc_hbk.settings.options import File, Paths, options_from
from ifc_hbk.wording import Language

if TYPE_CHECKING:
    from ifc_hbk.bcf.history import History


class Report:
    """What `check` found. Nothing is on disk until `write` is called."""

    def __init__(
        self,
        findings: Findings,
        inputs: Sequence[Path],
        date: datetime,
        progress: Progress,
        formats: Sequence[str],
        history: "History | None" = None,
    ) -> None:
        self._findings, self._inputs, self._date, self._progress = findings, inputs, date, progress
        self._formats, self._history, self._say = formats, history, Language(findings.options.language)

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
        self._write("json", stream)
        report: dict[str, Any] = orjson.loads(stream.getvalue())
        return report

    def write(self, out: str | os.PathLike[str] = DEFAULT_FOLDER, formats: Names = ()) -> dict[str, Path]:
        """Writes each format into the folder, named after the first model, and returns the paths by format.

        If that replaces a BCF that holds people's edits, a copy is kept, and its path is returned under "kept".
        """
        with _worded(self._say):
            stem = Path(self._findings.structure.files[0].name).stem
            kinds = chosen(
                "format", formats or [kind for kind in DEFAULT_FORMATS if kind in self._formats], self._formats
            )
            paths = {kind: Path(out) / f"{stem}{WRITTEN_AS[kind].suffix}" for kind in kinds}
            writers: dict[Path, Callable[[BinaryIO], None]] = {
                path: partial(self._write, kind) for kind, path in paths.items()
            }
            if "bcf" in paths and (copy := place_for_copy(paths["bcf"])):
                writers = {copy: partial(_copy, paths["bcf"]), **writers}
                paths["kept"] = copy
            # Only the new BCF, which carries it on, may replace the previous one.
            others = [path for kind, path in paths.items() if kind not in ("bcf", "kept") and path.exists()]
            previous = self._findings.options.previous
            is_hit = previous and previous.exists() and any(map(previous.samefile, others))
            replace_together(writers, [*self._inputs, previous] if previous and is_hit else self._inputs)
        return paths

    def _write(self, kind: str, stream: BinaryIO) -> None:
        history = {"history": self._history} if kind == "bcf" else {}
        WRITTEN_AS[kind].writer(stream, self._findings, self._say, self._date, self._progress, **history)


def _copy(path: Path, stream: BinaryIO) -> None:
    with path.open("rb") as source:
        shutil.copyfileobj(source, stream)


def check(
    model: Model | Sequence[Model],
    *more: Model,
    standard: Names = (),
    frame: str | None = None,
    fc: float | str | None = None,
    fy: float | str | None = None,
    rule: Names = (),
    skip: Names = (),
    schedule: File | None = None,
    loads: Paths = (),
    config: File | None = None,
    previous: File | None = None,
    project: str | None = None,
    strict: bool = False,
    bcf_version: str | None = None,
    bcf_coordinates: str | None = None,
    lang: str | None = None,
    date: datetime | None = None,
    _progress: Progress | None = None,
    _cores: int = 1,
) -> Report:
    """Checks the joints of a model, given as paths or open ifcopenshell files. The keywords are the command's options.

    `date` stamps the outputs; by default it is SOURCE_DATE_EPOCH, else now. Bad input raises InputError.
    """
    models = [*(model if isinstance(model, list | tuple) else [model]), *more]
    with _worded(Language(language_of(lang, config, next(iter(models), None)))):
        if not models:
            raise InputError(message("error.no_model"))
        options = options_from(
            standard=standard,
            frame=frame,
            fc=fc,
            fy=fy,
            rule=rule,
            skip=skip,
            schedule=schedule,
            loads=loads,
            config=settings_file(config, models[0]),
            project=project,
            strict=strict,
            previous=previous,
            bcf_version=bcf_version,
            bcf_coordinates=bcf_coordinates,
            lang=lang,
        )
        options = replace(options, cores=_cores)
        date, progress = (date or now()).astimezone(UTC), _progress or Progress()
        inputs = [Path(one).absolute() for one in (*models, *options.files) if not is_open_model(one)]
        if options.previous is None:
            return Report(check_models(models, options, progress), inputs, date, progress, FORMATS)
        from ifc_hbk.bcf.history import read_history  # only a run that needs them pays for these
        from ifc_hbk.bcf.revising import revised

        progress.stage("previous")
        history = read_history(options.previous, options)
        findings = revised(check_models(models, options, progress, history.earlier), history)
        return Report(findings, inputs, date, progress, FORMATS, history)


def check_joint(
    file: str | os.PathLike[str],
    *,
    standard: Names = (),
    frame: str | None = None,
    fc: float | str | None = None,
    fy: float | str | None = None,
    rule: Names = (),
    skip: Names = (),
    strict: bool = False,
    lang: str | None = None,
    date: datetime | None = None,
) -> Report:
    """Checks the one joint of a joint file. It lies in no model, so its report has no BCF."""
    with _worded(Language(language_of(lang))):
        options = options_from(
            standard=standard, frame=frame, fc=fc, fy=fy, rule=rule, skip=skip, strict=strict, lang=lang
        )
        date = (date or now()).astimezone(UTC)
        return Report(check_joint_file(Path(file), options), [Path(file).absolute()], date, Progress(), ["json"])


@contextmanager
def _worded(say: Language) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        error.text = say.say(error.problem)
        raise


def now() -> datetime:
    epoch = os.environ.get("SOURCE_DATE_EPOCH")
    try:
        return datetime.fromtimestamp(int(epoch), UTC) if epoch else datetime.now(UTC)
    except (ValueError, OverflowError, OSError):
        raise InputError(message("error.date", text=epoch or "")) from None
