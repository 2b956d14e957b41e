"""The commands and their options."""

import sys
from collections.abc import Callable
from functools import reduce
from typing import Any, TypeAlias

import click

from ifc_hbk._version import __version__
from ifc_hbk.cli.streams import tolerate_any_console
from ifc_hbk.cli.supervisor import STALL_SECONDS, supervise
from ifc_hbk.model.options import (
    BCF_VERSIONS,
    COORDINATES,
    DEFAULT_FOLDER,
    DEFAULT_FORMATS,
    DEFAULT_STANDARD,
    FORMATS,
    FRAMES,
    LANGUAGES,
    SETTINGS_FILE,
    STANDARDS,
    TEMPLATE_SUFFIX,
)
from ifc_hbk.settings.early import element_seconds

_Decorator: TypeAlias = Callable[[Callable[..., Any]], Callable[..., Any]]

_STATUSES = """\b
Exit status:
  0  every joint was checked for shear at least, and none fails
  1  a joint fails
  2  bad input or usage
  3  nothing fails, but too little is established
  4  a fault in the program itself"""


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="ifc-hbk", message="%(prog)s %(version)s")
def cli() -> None:
    """Check the reinforced-concrete beam-column joints (HBK) of an IFC model."""


def _options(*options: _Decorator) -> _Decorator:
    return lambda command: reduce(lambda done, option: option(done), reversed(options), command)


_WHAT_TO_CHECK = _options(
    click.option(
        "--standard",
        type=click.Choice(STANDARDS, case_sensitive=False),
        metavar="ID",
        multiple=True,
        help=f"Repeatable: {', '.join(STANDARDS)}.  [default: {DEFAULT_STANDARD}]",
    ),
    click.option(
        "--frame",
        type=click.Choice(FRAMES, case_sensitive=False),
        metavar="KIND",
        help="special (SRPMK), intermediate (SRPMM) or ordinary (SRPMB).  [default: special]",
    ),
    click.option("--fc", metavar="V", help='Concrete strength where no other source gives one: 30, "30 MPa", K-350.'),
    click.option("--fy", metavar="V", help='Steel strength where no other source gives one: 420, "BjTS 420B".'),
    click.option("--rule", metavar="ID", multiple=True, help="Repeatable: only this rule, or a group such as beam."),
    click.option("--skip", metavar="ID", multiple=True, help="Repeatable: not this rule or group."),
    click.option("--lang", type=click.Choice(LANGUAGES, case_sensitive=False)),
)
_CONFIG = click.option(
    "--config", metavar="FILE", help=f"Settings, over which flags win.  [default: {SETTINGS_FILE} beside the model]"
)
_OF_A_MODEL = _options(
    click.option("--schedule", metavar="FILE", help="Bars and strengths by mark, where the model has none."),
    click.option(
        "--loads", metavar="FILE", multiple=True, help="Repeatable: ETABS or SAP2000 tables, or a plain table."
    ),
    _CONFIG,
    click.option("--previous", metavar="FILE", help="The last revision's BCF, as people have edited it."),
    click.option("--project", metavar="KEY", help="Keeps this building's topic ids apart from others'."),
)
_HOW_TO_END = _options(
    click.option("--strict", is_flag=True, help="End with 3 if any result is for review or not checked."),
    click.option("--exit-zero", is_flag=True, help="End with 0 in place of 1 or 3."),
)
_MODELS = click.argument("models", metavar="MODEL.ifc [MORE.ifc ...]", nargs=-1, required=True)


def _on_models(command: str, options: dict[str, Any]) -> None:
    sys.exit(
        supervise(command, options, stall_s=element_seconds(options["config"], options["models"][0]) or STALL_SECONDS)
    )


@cli.command(epilog=_STATUSES)
@_MODELS
@_WHAT_TO_CHECK
@_OF_A_MODEL
@click.option("--out", metavar="DIR", default=DEFAULT_FOLDER, show_default=True, help="Folder for the reports.")
@click.option(
    "--format",
    "formats",
    metavar="LIST",
    default=",".join(DEFAULT_FORMATS),
    show_default=True,
    help=f"What to write, of {','.join(FORMATS)}.",
)
@click.option("--bcf-version", type=click.Choice(BCF_VERSIONS), help="[default: the previous BCF's, else 2.1]")
@click.option(
    "--bcf-coordinates",
    type=click.Choice(COORDINATES),
    help="Viewpoints in the model's own coordinates, or with its map conversion applied.  [default: world]",
)
@_HOW_TO_END
def check(**options: object) -> None:
    """Check every joint, and write a BCF issue for each that fails.

    Several files are one federated model.
    """
    _on_models("check", options | {"typed": sys.argv[1:]})


@cli.command()
@_MODELS
@click.option("--schedule", metavar="OLD", help="Keep what was typed in this one, and append the new types.")
@_CONFIG
@click.option("--out", metavar="FILE.xlsx", help=f"Never a filled one.  [default: MODEL{TEMPLATE_SUFFIX}]")
def template(**options: object) -> None:
    """Write a bar schedule to fill in, with a row for each type."""
    _on_models("template", options)


@cli.command()
@_MODELS
@click.argument("joint")
@_WHAT_TO_CHECK
@_OF_A_MODEL
def explain(**options: object) -> None:
    """Print one joint's working, as a hand calculation.

    JOINT is its label in quotes, such as "Lantai 2 / B-2", or its id.
    """
    _on_models("explain", options)


@cli.command(epilog=_STATUSES)
@click.argument("file", metavar="FILE.toml")
@_WHAT_TO_CHECK
@click.option("--out", metavar="DIR", help="Also write the JSON report into this folder.")
@_HOW_TO_END
def joint(**options: object) -> None:
    """Check one joint that is described by numbers, with no model."""
    sys.exit(supervise("joint", options))


@cli.command()
@click.argument("rule", required=False)
def rules(**options: object) -> None:
    """List the rules, or explain one rule or group."""
    sys.exit(supervise("rules", options))


def main() -> None:
    tolerate_any_console()
    cli(prog_name="ifc-hbk")
