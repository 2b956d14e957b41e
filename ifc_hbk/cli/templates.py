"""The `template` command: where the workbook goes, and what it may never replace."""

from functools import partial
from pathlib import Path

from ifc_hbk.model.errors import InputError
from ifc_hbk.model.message import message
from ifc_hbk.model.options import template_path
from ifc_hbk.model.progress import Progress
from ifc_hbk.pipeline.outputs import now
from ifc_hbk.pipeline.project import Project
from ifc_hbk.reports.files import replace_together
from ifc_hbk.reports.next_steps import Command, typed
from ifc_hbk.schedule.template import is_unfilled, template_of
from ifc_hbk.settings.early import language_of
from ifc_hbk.settings.options import Request
from ifc_hbk.wording import Language


def command_of(arguments: list[str], models: list[str], config: str | None, say: Language) -> Command:
    """A suggested command names its language, unless the settings or the default give it anyway."""
    return Command(arguments, models, config, None if say.code == language_of(None, config, models[0]) else say.code)


def make_template(
    progress: Progress, say: Language, *, models: list[str], schedule: str | None, config: str | None, out: str | None
) -> list[str]:
    """Returns the lines to print."""
    from ifc_hbk.reports.template import write_template  # XlsxWriter is needed only here

    options = Request(config=config, schedule=schedule).options(models[0])
    path, inputs = Path(out) if out else template_path(models[0]), [*map(Path, models), *options.files]
    if path.suffix.lower() != ".xlsx":
        raise InputError(message("template.suffix", file=str(path)))
    scope, earlier = Project(progress).scheduled_scope(models, options)
    ends, outside = scope.judged()
    if not ends:
        raise InputError(message("template.no_joints", file=scope.structure.files[0].name))
    template, kept = template_of(earlier, ends, outside)
    # Only now, since a large model leaves time to save the file.
    if path.exists() and any(path.samefile(one) for one in inputs):
        raise InputError(message("template.is_input", file=str(path)))
    if path.exists() and not is_unfilled(path):
        raise InputError(message("template.filled", file=str(path)))
    replace_together({path: partial(write_template, template=template, say=say, date=now())}, inputs, progress)
    return [
        say(
            "template.updated" if schedule else "template.written",
            path=str(path),
            kept=kept,
            count=len(template.rows) - kept,
        ),
        say("template.next"),
        f"  {typed(['check', *command_of([], models, config, say).about_model, '--schedule', str(path)])}",
    ]
