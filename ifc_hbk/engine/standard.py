"""A standard, and what it says of each provision. Rules read those terms, and never ask which standard it is."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple, TypeVar, cast

from ifc_hbk.model.basics import FrameKind

Terms = TypeVar("Terms", covariant=True)
Given = TypeVar("Given")


class ByFrame(NamedTuple, Generic[Terms]):
    """None where the standard asks nothing of that kind of frame."""

    special: Terms | None
    intermediate: Terms | None
    ordinary: Terms | None


NOT_COVERED: ByFrame[Any] = ByFrame(None, None, None)


def special_only(terms: Given) -> ByFrame[Given]:
    return ByFrame(terms, None, None)


def every_frame(terms: Given) -> ByFrame[Given]:
    return ByFrame(terms, terms, terms)


@dataclass(frozen=True, eq=False)
class Provision(Generic[Terms]):
    """A rule, or a requirement that rules share, with its terms by the id of each standard that is older than it.

    Terms are a NamedTuple, in which the name of each field that cites the standard ends in `clause`.
    """

    id: str
    terms: Mapping[str, ByFrame[Terms]]


# In a provision's terms, this stands for every standard, later ones too. It is for a rule that cites none.
ANY_STANDARD = "*"


def change(**terms: object) -> dict[str, object]:
    """The terms that differ from those of the standard that this one is like. Every clause must be among them."""
    return terms


@dataclass(frozen=True, eq=False)
class Standard:
    """`terms` are by the id of each provision that is older than it."""

    id: str
    title: str
    like: str | None = None
    terms: Mapping[str, ByFrame[dict[str, object]]] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Edition:
    """One standard, for one kind of frame. It has the terms of the provisions that apply there."""

    id: str
    title: str
    frame: FrameKind
    terms: Mapping[Provision[Any], Any]

    def terms_of(self, provision: Provision[Given]) -> Given:
        if provision not in self.terms:
            raise LookupError(f"A rule needs {provision.id}, which {self.id} does not cover in a {self.frame} frame.")
        return cast(Given, self.terms[provision])
