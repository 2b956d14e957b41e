"""Writes the manual's page of rules, and the plug-ins' lists of standards: python -m docs.generate"""

from collections.abc import Iterable
from pathlib import Path

from docs.standard_lists import files_listing
from ifc_hbk.cli.rule_pages import TITLES, clause_rows, inputs_of
from ifc_hbk.model.options import STANDARDS
from ifc_hbk.standards import RULES
from ifc_hbk.wording import Language
from ifc_hbk.wording.results import reasons_for

RULES_PAGE = Path(__file__).with_name("rules.md")
_OPENING = """\
# Rules

<!-- Written by python -m docs.generate, from the rules' own files. -->

`ifc-hbk rules ID` prints the same. A dash means that the rule does not apply. The [method](method.md) says where the
provisions come from, and which readings are the project's own."""


def rules_page() -> str:
    say, blocks = Language(), [_OPENING]
    for rule in RULES:
        head = [say("rules.frame"), *TITLES]
        table = _table([head, ["---"] * len(head), *clause_rows(rule, say)])
        blocks += [f"## `{rule.id}`: {say(f'rule.{rule.id}')}", *reasons_for(rule.id, say), inputs_of(rule, say), table]
    return "\n\n".join(blocks) + "\n"


def _table(rows: Iterable[list[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


if __name__ == "__main__":
    for path, text in {RULES_PAGE: rules_page(), **files_listing(STANDARDS)}.items():
        path.write_text(text, encoding="utf-8", newline="\n")
