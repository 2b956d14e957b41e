"""The sentences that stand in the rules' own files. They join the catalogues of `wording`, under the same keys."""

from collections.abc import Mapping

RULE_WORDS: dict[str, dict[str, str]] = {"en": {}, "id": {}}


class DefinitionError(Exception):
    """A rule or a standard is incomplete, or says what another has said. It is raised when they are loaded."""


def words(*, en: Mapping[str, str], id: Mapping[str, str]) -> None:
    """Stored topics hold a digest of the keys of their faults, so a released key stays as it is."""
    if lone := en.keys() ^ id.keys():
        raise DefinitionError(f"These words are in one language only: {', '.join(sorted(lone))}.")
    if twice := en.keys() & RULE_WORDS["en"].keys():
        raise DefinitionError(f"These words are given twice: {', '.join(sorted(twice))}.")
    RULE_WORDS["en"] |= en
    RULE_WORDS["id"] |= id
