"""Which load combinations are factored, and which of those hold earthquake.

Leaving out a combination that does hold earthquake could pass a bad joint, so one is left out only on proof.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from ifc_hbk.model.loads import AnalysisOptions
from ifc_hbk.model.message import listed, message
from ifc_hbk.model.structure import Note
from ifc_hbk.notation.cells import squeeze, tidy
from ifc_hbk.notation.marks import fits_pattern


class Action(Enum):
    EARTHQUAKE = auto()
    QUAKE_ALONE = auto()  # with no gravity: a part of other combinations
    STATIC = auto()  # gravity, wind and rain
    SERVICE = auto()
    UNKNOWN = auto()


_CALM = (Action.STATIC, Action.SERVICE)
_STATIC_CASE = re.compile(
    r"d|dl|dead|sdl?|sidl|adl|sw|superdead|mati|l|ll|live|lr|la|llr|(?:roof|reducible)live|hidup"
    r"|(?:w|wl|wind|angin)[xy]?|rain|hujan|snow"
)
_QUAKE_CASE = re.compile(r"(?:e|eq|eh|ev|q?e|rsp?|spec|quake|earthquake|seismic|gempa)[sd]?[xy]?[0-9]?")
_SERVICE_NAME = re.compile(r"(?<![a-z])(?:service(?:ability)?|servis|layan|sls|asd|unfactored|i[zj]in)(?![a-z])")
_TERM = re.compile(r"([0-9]+(?:[.,][0-9]+)?)? ?(?:x(?= ?[a-z]))? ?([a-z][a-z ]*)")
# What says nothing of a case's kind, as in "Beban mati" and "Live load".
_LOAD_WORD = re.compile(r"\b(?:beban|loads?|tambahan|sendiri|atap)\b")
_MODE = re.compile(r"(?:modal|mode|ragam) ?[0-9]*")
_CALM_NAME = re.compile(r"\b(?:gravitasi|gravity|(?:tanpa|non|no|without)[- ]?(?:gempa|seismic|earthquake))\b")
# The name before a formula: "U1 = 1.4D", "COMB2: 1.2D+1.6L", "COMB1 (1.4D)".
_LABELLED = re.compile(r"(?:comb[a-z]*|komb[a-z]*|lc|u|uls|c|k)?[ .]?[0-9]+[a-z]?(?: ?[=:] ?|[.)] | (?=\())(.+)")
_BRACKET = re.compile(r"([0-9]+(?:[.,][0-9]+)?)? ?x? ?\(([^()]*)\)")
# Allowable-stress combinations take earthquake at 0.7 or less.
_SERVICE_QUAKE = 0.7
_DEEPEST = 20


@dataclass(slots=True)
class Definitions:
    """What the export says of its combinations (cases with their factors) and of its load patterns' types."""

    terms: dict[str, list[tuple[str, float]]] = field(default_factory=dict)
    types: dict[str, str] = field(default_factory=dict)


class Choice(NamedTuple):
    """`factored` count for shear. `axial` are those with earthquake, or all factored if they cannot be told apart."""

    factored: tuple[str, ...]
    axial: tuple[str, ...]
    left_out: tuple[str, ...]
    told_apart: bool

    def notes(self) -> Iterator[Note]:
        others = tuple(name for name in self.factored if name not in self.axial)
        if self.axial:
            key = "tables.note.with_earthquake" if self.told_apart else "tables.note.all_factored"
            yield Note("load-combinations", message(key, names=listed([name or "–" for name in self.axial])))
        if others:
            key = "tables.note.without_earthquake" if self.axial else "tables.note.no_earthquake"
            yield Note("load-combinations-without-earthquake", message(key, names=listed(others)))
        if self.left_out:
            yield Note("load-combinations-left-out", message("tables.note.left_out", names=listed(self.left_out)))


def choose(names: Iterable[str], options: AnalysisOptions, definitions: Definitions | None = None) -> Choice:
    """What the user includes by pattern is taken whole, whatever its name suggests."""
    every = list(dict.fromkeys(names))
    kept = [name for name in every if not any(fits_pattern(name, pattern) for pattern in options.exclude)]
    if options.include:
        actions = {name: Action.UNKNOWN for name in kept if any(fits_pattern(name, one) for one in options.include)}
    else:
        defined = _defined(definitions) if definitions else {}
        actions = {
            name: Action.SERVICE if _SERVICE_NAME.search(tidy(name)) else _by_name_or(name, defined.get(name))
            for name in kept
        }
        # Beside "D" and "L", "EX" is a load case too. Elsewhere it may be short for a whole combination.
        bare = {name: _of_case(name, {}) for name in kept if name not in defined}
        if Action.STATIC in bare.values():
            actions |= {name: Action.QUAKE_ALONE for name, action in bare.items() if action is Action.EARTHQUAKE}
        actions |= {name: Action.SERVICE for name in bare if _MODE.fullmatch(tidy(name))}
        # "Gravitasi" beside "Gempa" may be the two parts of one load, so it proves something only beside no other.
        unsure = [name for name, action in actions.items() if action not in _CALM]
        if all(name in bare and _CALM_NAME.search(tidy(name)) and "+" not in name for name in unsure):
            actions |= dict.fromkeys(unsure, Action.STATIC)
    factored = tuple(name for name, action in actions.items() if action not in (Action.SERVICE, Action.QUAKE_ALONE))
    told_apart = Action.UNKNOWN not in actions.values()
    axial = tuple(name for name in factored if not told_apart or actions[name] is Action.EARTHQUAKE)
    return Choice(factored, axial, tuple(name for name in every if name not in factored), told_apart)


def _by_name_or(name: str, defined: Action | None) -> Action:
    """A definition that lacks the earthquake of its name has lost a row."""
    named = _by_formula(name)
    return named if not defined or (named is Action.EARTHQUAKE and defined in _CALM) else defined


def _defined(definitions: Definitions) -> dict[str, Action]:
    """Each round settles one more level of nesting. A definition that holds itself stays unknown."""
    known = dict.fromkeys(definitions.terms, Action.UNKNOWN)
    for _ in range(_DEEPEST):
        before, known = known, {name: _by_definition(name, definitions, known) for name in known}
        if known == before:
            break
    return known


def _by_definition(name: str, definitions: Definitions, known: Mapping[str, Action]) -> Action:
    terms = definitions.terms[name]
    parts = {known[case] for case, _ in terms if case in known}
    cases = {_of_case(case, definitions.types) for case, _ in terms if case not in definitions.terms}
    parts |= {Action.QUAKE_ALONE if action is Action.EARTHQUAKE else action for action in cases}
    if parts == {Action.QUAKE_ALONE}:
        return Action.QUAKE_ALONE
    if parts & {Action.EARTHQUAKE, Action.QUAKE_ALONE}:
        return Action.EARTHQUAKE
    if Action.UNKNOWN in parts:
        return Action.UNKNOWN
    plain_sum = all(factor == 1 and case not in definitions.terms for case, factor in terms)
    return Action.SERVICE if plain_sum else Action.STATIC


def _of_case(name: str, types: Mapping[str, str]) -> Action:
    own, kind = (squeeze(_LOAD_WORD.sub("", tidy(text))) for text in (name, types.get(name) or name))
    if _QUAKE_CASE.fullmatch(own) or _QUAKE_CASE.fullmatch(kind):
        return Action.EARTHQUAKE
    return Action.STATIC if _STATIC_CASE.fullmatch(kind) else Action.UNKNOWN


def _parts(formula: str) -> list[str]:
    return [part.strip() for part in re.split("[-+±]", formula) if part.strip()]


def _multiplied_out(bracket: re.Match[str]) -> str:
    """Where a term has a factor of its own too, the two make no number, and it is not read."""
    return "+".join(f"{bracket[1] or ''} {part}" for part in _parts(bracket[2]))


def _by_formula(name: str) -> Action:
    """A name such as 1.2D+1.6L or 0.9D-EX. Any other name proves earthquake at most, never its absence."""
    formula = found[1] if (found := _LABELLED.fullmatch(tidy(name))) else tidy(name)
    terms = [_TERM.fullmatch(part) for part in _parts(_BRACKET.sub(_multiplied_out, formula))]
    read = [(_of_case(term[2], {}), float((term[1] or "1").replace(",", "."))) for term in terms if term]
    whole = len(read) == len(terms) > 0 and all(action is not Action.UNKNOWN for action, _ in read)
    quakes = [factor for action, factor in read if action is Action.EARTHQUAKE]
    if quakes:
        allowable = whole and max(quakes) in (_SERVICE_QUAKE, 0.525, 0.53) and max(factor for _, factor in read) < 1.2
        return Action.SERVICE if allowable else Action.EARTHQUAKE
    if not whole:
        return Action.UNKNOWN
    return Action.SERVICE if all(factor == 1 for _, factor in read) else Action.STATIC
