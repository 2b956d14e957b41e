"""The registry of rules, for `ifc-hbk rules` and for the manual."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from rich.console import Console
from rich.text import Text

from ifc_hbk.engine.rule import Rule
from ifc_hbk.model.basics import FrameKind
from ifc_hbk.model.options import STANDARDS, Options
from ifc_hbk.pipeline.project import Project
from ifc_hbk.reports.terminal import section, table
from ifc_hbk.standards import EDITIONS
from ifc_hbk.wording import Language
from ifc_hbk.wording.results import reasons_for

TITLES = [EDITIONS[standard, FrameKind.SPECIAL].title for standard in STANDARDS]


def clause_rows(rule: Rule, say: Language) -> Iterator[list[str]]:
    """For each kind of frame, its name and then the clause under each standard."""
    for frame in FrameKind:
        each = (EDITIONS[standard, frame].terms.get(rule) for standard in STANDARDS)
        yield [say(f"frame.{frame}"), *(terms.clause if terms else "–" for terms in each)]


def inputs_of(rule: Rule, say: Language) -> str:
    """Nobody lists them. They are what the rule reads when it is run on a joint that has a bit of everything."""
    example = Path(__file__).with_name("example_joint.toml")
    found = Project().check_joint(example, Options(standards=STANDARDS, rules=(rule.id,)))
    names = (one.name for result in found.findings.joints[0].assessment.results for one in result.inputs)
    return say("topic.inputs", inputs=tuple(dict.fromkeys(say(f"input.{name}") for name in names)))


def print_list(console: Console, rules: Sequence[Rule], say: Language) -> None:
    made = table([say("explain.rule"), say("rules.checks"), *TITLES])
    for rule in rules:
        made.add_row(*map(Text, (rule.id, say(f"rule.{rule.id}"), *next(clause_rows(rule, say))[1:])))
    console.print(made, "", Text(say("rules.more")), sep="\n")


def print_rule(console: Console, rule: Rule, say: Language) -> None:
    made = table([say("rules.frame"), *TITLES])
    for row in clause_rows(rule, say):
        made.add_row(*map(Text, row))
    texts = [text for paragraph in (*reasons_for(rule.id, say), inputs_of(rule, say)) for text in (paragraph, " ")]
    section(console, f"{rule.id}: {say(f'rule.{rule.id}')}", [*texts, made])
