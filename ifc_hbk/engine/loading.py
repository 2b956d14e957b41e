"""Finding the rules and the standards in their folders. What is said twice, or not at all, is refused."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from importlib import import_module
from pkgutil import walk_packages
from typing import Any, NamedTuple, TypeVar

from ifc_hbk.engine.rule import Rule
from ifc_hbk.engine.standard import ANY_STANDARD, ByFrame, Edition, Provision, Standard
from ifc_hbk.model.basics import FrameKind
from ifc_hbk.model.message import RULE_WORDS, DefinitionError

Kind = TypeVar("Kind")

# Topics are labelled with these ids, and are known again by them.
_RULE_ID = re.compile(r"[a-z]+\.[a-z-]+")


class Loaded(NamedTuple):
    rules: tuple[Rule, ...]
    editions: dict[tuple[str, FrameKind], Edition]


def defined_in(package: str, kind: type[Kind]) -> list[Kind]:
    """Every such value that stands under a name in one of the package's modules."""
    modules = [import_module(one.name) for one in walk_packages(import_module(package).__path__, f"{package}.")]
    return list(dict.fromkeys(value for one in modules for value in vars(one).values() if isinstance(value, kind)))


def load(provisions: Sequence[Provision[Any]], standards: Sequence[Standard], listed: Iterable[str]) -> Loaded:
    """`listed` are the ids that the names of the standards' files give."""
    by_id, rules = {one.id: one for one in standards}, [one for one in provisions if isinstance(one, Rule)]
    for ids in ([one.id for one in provisions], [one.id for one in standards]):
        _refuse("is defined twice", [name for name, count in Counter(ids).items() if count > 1])
    _refuse("needs a file of that name in standards/ that defines it", by_id.keys() ^ set(listed))
    named = {name for one in provisions for name in one.terms} | {one.like for one in standards if one.like}
    _refuse("is named as a standard, and is none", named - {*by_id, ANY_STANDARD})
    named = {name for one in standards for name in one.terms}
    _refuse("is named as a provision, and is none", named - {one.id for one in provisions})
    _refuse("is no group, point and name in lower case", [one.id for one in rules if not _RULE_ID.fullmatch(one.id)])
    words = {f"{key}.{rule.id}" for rule in rules for key in ("rule", "why", "mend")}
    _refuse("is missing from the rule's words", words - RULE_WORDS["en"].keys())

    def terms(provision: Provision[Any], name: str, via: tuple[str, ...] = ()) -> ByFrame[Any]:
        standard, pair = by_id[name], [f"{provision.id} under {name}"]
        own, changes = provision.terms.get(name) or provision.terms.get(ANY_STANDARD), standard.terms.get(provision.id)
        _refuse("is given in the files of both", pair if own and changes else [])
        _refuse("is given in the file of neither", [] if own or changes else pair)
        if changes is None or all(change is None for change in changes):
            return own or ByFrame(None, None, None)
        _refuse("has no standard to take its terms from", pair if standard.like in (None, name, *via) else [])
        like = terms(provision, standard.like or "", (*via, name))
        return ByFrame(*(_changed(base or like.special, one, pair[0]) for base, one in zip(like, changes, strict=True)))

    editions = {}
    for name, standard in by_id.items():
        table = {provision: terms(provision, name) for provision in provisions}
        for frame in FrameKind:
            covered = {provision: own for provision, each in table.items() if (own := getattr(each, frame)) is not None}
            editions[name, frame] = Edition(name, standard.title, frame, covered)
    return Loaded(tuple(sorted(rules, key=lambda rule: (rule.order, rule.id))), editions)


def _changed(base: Any, change: dict[str, object] | None, pair: str) -> object:  # noqa: ANN401
    """Numbers may be inherited, and clauses never."""
    if change is None:
        return None
    _refuse("has no standard to take its terms from", [] if base else [pair])
    _refuse(f"is no term of {pair}", change.keys() - set(base._fields))
    clauses = {name for name, value in base._asdict().items() if name.endswith("clause") and value}
    _refuse(f"must be given for {pair}", clauses - change.keys())
    return base._replace(**change)


def _refuse(fault: str, names: Iterable[str]) -> None:
    if names := sorted(names):
        raise DefinitionError(" ".join(f"{name} {fault}." for name in names))
