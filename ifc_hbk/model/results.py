"""What a rule finds: verdict, numbers, working and inputs."""

import math
from collections.abc import Callable, Sequence
from enum import StrEnum
from typing import NamedTuple, TypeAlias

from ifc_hbk.model.basics import Axis, Face, Source
from ifc_hbk.model.consequences import Consequence
from ifc_hbk.model.keys import hashed_once
from ifc_hbk.model.memo import shared
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.traits import Role


class Status(StrEnum):
    """From the gravest to the lightest."""

    FAIL = "fail"
    REVIEW = "review"
    NOT_CHECKED = "not_checked"
    ACCEPTED = "accepted"
    PASS = "pass"
    NOT_APPLICABLE = "not_applicable"


GRAVITY = {status: -place for place, status in enumerate(Status)}
SETTLED = frozenset({Status.PASS, Status.NOT_APPLICABLE})


class Step(NamedTuple):
    """One line of a hand calculation.

    `formula` names its terms in braces, and `values` gives them in that order. A step without a formula states a
    value. `about` is a key under `step.` in the catalogue.
    """

    about: str
    symbol: str
    formula: str
    values: tuple[float, ...]
    result: float
    unit: str
    clause: str = ""


class Input(NamedTuple):
    """Something that a rule read. An unknown that was tried over a range has `low` and `high` in place of a value."""

    name: str
    source: Source
    value: float | None = None
    unit: str = ""
    origin: str = ""
    low: float | None = None
    high: float | None = None


class Stretch(NamedTuple):
    """Values of an unknown, either of which may be endless."""

    name: str
    unit: str
    low: float
    high: float


class Part(NamedTuple):
    """One requirement of a rule. `ratio` is required over provided, or None where that has no finite value."""

    status: Status
    text: Message
    clause: str = ""
    demand: float | None = None
    capacity: float | None = None
    unit: str = ""
    ratio: float | None = None
    working: Sequence[Step] = ()
    remarks: tuple[Message, ...] = ()
    at_fault: tuple[str, ...] = ()  # groups of the cage
    missing: tuple[str, ...] = ()  # the inputs that would decide it
    types: tuple[str, ...] = ()  # the members, if the fault follows from their types alone
    ratios: tuple[float, float] | None = None  # over the ranges of its unknowns, if they leave it open
    why_review: Message | None = None  # the remark that put it up for review, if its text does not say
    at_worst: float | None = None  # the highest ratio that unknowns allow, for a fault that stands whatever they are
    passes: tuple[Stretch, ...] = ()  # where an open result would pass
    doubted: bool = False  # a review that no remedy may bring about, though it has no ratio above 1

    def with_working(self, working: Sequence[Step]) -> "Part":
        return tuple.__new__(Part, (*self[:7], working, *self[8:]))  # three times as quick as _replace

    def with_remarks(self, remarks: tuple[Message, ...]) -> "Part":
        return tuple.__new__(Part, (*self[:8], remarks, *self[9:]))  # likewise

    @property
    def of_type(self) -> bool:
        """It is raised once for its members' types. A failure that something at one joint puts in doubt is not."""
        status = self.status
        return bool(self.types) and (status is Status.FAIL or (status is Status.REVIEW and not self.why_review))

    @property
    def severity(self) -> tuple[int, float]:
        """A failure without a ratio is one where nothing is provided, which is the worst."""
        if self.ratio is None:
            return GRAVITY[self.status], math.inf if self.status is Status.FAIL else 0.0
        return GRAVITY[self.status], self.ratio


@hashed_once
class Result(NamedTuple):
    """A rule's verdict in one direction. Its parts are sorted, and the first one governs."""

    rule: str
    standard: str
    direction: Axis | None
    parts: tuple[Part, ...]
    inputs: tuple[Input, ...] = ()
    member: str | None = None
    member_name: Message | None = None
    role: Role | None = None  # of the rule
    consequence: Consequence = Consequence()  # likewise

    def __reduce__(self) -> tuple[Callable[..., "Result"], tuple[object, ...]]:
        """One that comes from another process is held once, like the rest."""
        return _received, (*self,)

    @property
    def key(self) -> "ResultKey":
        return self.rule, self.standard, self.direction, self.member

    @property
    def along(self) -> Axis | None:
        """The direction, unless it only says where the beam lies that the result is about."""
        return self.direction if self.member in (None, BELOW, ABOVE) else None

    @property
    def governing(self) -> Part:
        return self.parts[0]

    @property
    def status(self) -> Status:
        return self.parts[0].status


def _received(*fields: object) -> Result:
    return shared(Result._make(fields))


ResultKey: TypeAlias = tuple[str, str, Axis | None, str | None]


class Target(NamedTuple):
    """What one result is about. `axis` means nothing unless `directed`."""

    axis: Axis = "x"
    directed: bool = False
    member: str | None = None
    name: Message | None = None  # of that member
    alone: bool = False  # the view is made of that member, and not of the whole design
    outside: bool = False  # of the lateral system, so that the terms for gravity frames hold


class Confinement(NamedTuple):
    """Which faces of the joint a standard takes as confined by beams."""

    standard: str
    clause: str
    faces: tuple[Face, ...]


BELOW, ABOVE = "below", "above"


def column_name(member: str) -> Message:
    return message(f"the_column.{member}")


def beam_member(index: int) -> str:
    """How a result names one of the design's beams; its columns are BELOW and ABOVE."""
    return f"beam{index}"
