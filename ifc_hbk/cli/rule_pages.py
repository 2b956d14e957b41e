"""The registry of rules, for `ifc-hbk rules` and for the manual."""

from collections.abc import Iterator, Sequence

from rich.console import Console
from rich.text import Text

from ifc_hbk.model.basics import FrameKind
from ifc_hbk.model.options import STANDARDS
from ifc_hbk.reports.terminal import section, table
from ifc_hbk.rules.registry import Rule
from ifc_hbk.standards import EDITIONS
from ifc_hbk.wording import Language
from ifc_hbk.wording.results import reasons_for

TITLES = [EDITIONS[standard, FrameKind.SPECIAL].title for standard in STANDARDS]


def clause_rows(rule: Rule, say: Language) -> Iterator[list[str]]:
    """For each kind of frame, its name and then the clause under each standard."""
    for frame in FrameKind:
        yield [say(f"frame.{frame}"), *(EDITIONS[standard, frame].clause(rule.id) or "–" for standard in STANDARDS)]


def inputs_of(rule: Rule, say: Language) -> str:
    names = [*(say(f"input.{subject}") for subject in rule.reads), *(say(f"symbol.{name}") for name in rule.uses)]
    return say("topic.inputs", inputs=tuple(names))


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
