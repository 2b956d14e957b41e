"""The commands and their options. Their help is in the catalogue `usage`."""

import sys
from collections.abc import Callable
from functools import reduce
from typing import Any, TypeAlias

import click

from ifc_hbk._version import __version__
from ifc_hbk.cli.usage import Group, language_in, mistake
from ifc_hbk.model.options import (
    BCF_VERSIONS,
    COORDINATES,
    DEFAULT_FOLDER,
    DEFAULT_FORMATS,
    FRAMES,
    LANGUAGES,
    STANDARDS,
)
from ifc_hbk.model.status import ExitStatus
from ifc_hbk.settings.early import element_seconds, language_of
from ifc_hbk.wording import Language
from ifc_hbk.wording.streams import tolerate_any_console

_Decorator: TypeAlias = Callable[[Callable[..., Any]], Callable[..., Any]]


def _options(*options: _Decorator) -> _Decorator:
    return lambda command: reduce(lambda done, option: option(done), reversed(options), command)


_WHAT_TO_CHECK = _options(
    click.option("--standard", type=click.Choice(STANDARDS, case_sensitive=False), metavar="ID", multiple=True),
    click.option("--frame", type=click.Choice(FRAMES, case_sensitive=False), metavar="KIND"),
    click.option("--fc", metavar="V"),
    click.option("--fy", metavar="V"),
    click.option("--rule", metavar="ID", multiple=True),
    click.option("--skip", metavar="ID", multiple=True),
)
_CONFIG = click.option("--config", metavar="FILE")
_OF_A_MODEL = _options(
    click.option("--schedule", metavar="FILE"),
    click.option("--loads", metavar="FILE", multiple=True),
    _CONFIG,
    click.option("--previous", metavar="FILE"),
    click.option("--project", metavar="KEY"),
)
_HOW_TO_END = _options(click.option("--strict", is_flag=True), click.option("--exit-zero", is_flag=True))
_MODELS = click.argument("models", nargs=-1, required=True)
_LANG = click.option("--lang", type=click.Choice(LANGUAGES, case_sensitive=False))


@click.group(
    "main",
    cls=Group,
    invoke_without_command=True,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@_LANG
@click.version_option(__version__, prog_name="ifc-hbk", message="%(prog)s %(version)s")
@click.pass_context
def cli(context: click.Context, /, **_options: object) -> int:
    if context.invoked_subcommand is None:
        click.echo(context.get_help(), err=True)
    return ExitStatus.BAD_INPUT


def _run(command: str, options: dict[str, Any]) -> int:
    from ifc_hbk.pipeline.child.supervisor import STALL_SECONDS, supervise  # kept off the way to --help

    config, model = options.get("config"), options.get("models", [None])[0]
    lang = language_of(options["lang"] or click.get_current_context().find_root().params["lang"], config, model)
    stall_s = element_seconds(config, model) or STALL_SECONDS
    return supervise(f"ifc_hbk.cli.jobs:{command}", options | {"lang": lang}, stall_s=stall_s)


@cli.command()
@_MODELS
@_WHAT_TO_CHECK
@_OF_A_MODEL
@click.option("--out", metavar="DIR", default=DEFAULT_FOLDER)
@click.option("--format", "formats", metavar="LIST", default=",".join(DEFAULT_FORMATS))
@click.option("--bcf-version", type=click.Choice(BCF_VERSIONS))
@click.option("--bcf-coordinates", type=click.Choice(COORDINATES))
@_LANG
@_HOW_TO_END
def check(**options: object) -> int:
    return _run("check", options | {"typed": sys.argv[1:]})


@cli.command()
@_MODELS
@click.option("--schedule", metavar="OLD")
@_CONFIG
@click.option("--out", metavar="FILE")
@_LANG
def template(**options: object) -> int:
    return _run("template", options)


@cli.command()
@_MODELS
@click.argument("joint")
@_WHAT_TO_CHECK
@_OF_A_MODEL
@_LANG
def explain(**options: object) -> int:
    return _run("explain", options)


@cli.command()
@click.argument("file")
@_WHAT_TO_CHECK
@click.option("--out", metavar="DIR")
@_LANG
@_HOW_TO_END
def joint(**options: object) -> int:
    return _run("joint", options)


@cli.command()
@click.argument("rule", required=False)
@_LANG
def rules(**options: object) -> int:
    return _run("rules", options)


def main() -> None:
    tolerate_any_console()
    lang = language_in(sys.argv[1:])
    try:
        status = cli(prog_name="ifc-hbk", obj=lang, standalone_mode=False)
    except click.UsageError as error:
        print(mistake(error, Language(lang)), file=sys.stderr)
        status = ExitStatus.BAD_INPUT
    except click.Abort:
        status = ExitStatus.INTERRUPTED
    sys.exit(int(status))
