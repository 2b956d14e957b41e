"""What a rule asks for a value that may be unknown, and how work that asks is done only once."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable
from typing import Any, NamedTuple, TypeAlias, TypeVar, TypeVarTuple

from ifc_hbk.model.basics import Source, Strength
from ifc_hbk.model.design import Grades
from ifc_hbk.model.options import Ranges
from ifc_hbk.model.results import Status

Value = TypeVar("Value")
Given = TypeVarTuple("Given")


class Family(NamedTuple):
    """Unknowns that a user would supply together. `step` is how finely a deciding value is given."""

    name: str
    unit: str
    step: float


FC = Family("fc", "MPa", 0.1)
FY = Family("fy", "MPa", 1.0)


class Reading(NamedTuple):
    """Another defensible way to work a rule. If it would reverse a verdict of `overturns`, that goes to review."""

    key: str
    overturns: Status
    always_shown: bool = False
    marginal: bool = False  # it only narrows a pass, so a deciding value is first given without it


# The name of a method of `Questions`, and its arguments.
_Question: TypeAlias = tuple[str, tuple[Any, ...]]


class _Fork(NamedTuple):
    """A question that some work asked. Each answer leads to the next question, or to the work's value."""

    question: _Question
    answers: dict[Hashable, Any]


# It serves one set of ranges.
Memory: TypeAlias = dict[Hashable, Any]


class Questions(ABC):
    """All that a beam's strength needs beyond the beam. `steel` is the grade of bars that state none."""

    def __init__(self, steel: Strength | None, ranges: Ranges, memory: Memory) -> None:
        self.steel, self.ranges, self.memory = steel, ranges, memory

    @abstractmethod
    def unknown(self, name: str, family: Family, points: tuple[float, ...]) -> float:
        """`points` are the range's ends and any thresholds between, ascending."""

    @abstractmethod
    def used(self, name: str, source: Source, value: float, unit: str, origin: str = "") -> float:
        """Notes a known value as an input of the result."""

    @abstractmethod
    def otherwise(self, reading: Reading) -> bool:
        """Ask only where the other reading would differ. True while it is being tried."""

    def beam_fc(self, fc: Strength | None) -> float:
        return self.strength("beam_fc", fc, FC, self.ranges.fc_mpa)

    def mean_fy(self, name: str, grades: Grades) -> float:
        """Over the bars' area."""
        if len(grades) == 1:
            return self.strength(name, grades[0][0] or self.steel, FY, self.ranges.fy_mpa)
        force = sum(self.strength(name, fy or self.steel, FY, self.ranges.fy_mpa) * share for fy, share in grades)
        return force / sum(share for _, share in grades)

    def strength(self, name: str, known: Strength | None, family: Family, points: tuple[float, ...]) -> float:
        if known is None:
            return self.unknown(name, family, points)
        return self.used(name, known.source, known.mpa, "MPa", known.origin)

    def once(self, work: Callable[["Questions", *Given], Value], *given: *Given) -> Value:
        """`work` sees only its arguments and the answers to its questions, so equal ones give the value it gave before.

        Its questions are asked again all the same, since they are how a trial learns what its result rests on.
        """
        key = work, self.steel, given
        found: Any = self.memory.get(key)
        while type(found) is _Fork:
            method, about = found.question
            found = found.answers.get(getattr(self, method)(*about))
        if found is None:
            found = work(noting := _Noting(self), *given)
            answers: Memory = self.memory
            last: Hashable = key
            for question, answer in noting.answers.items():
                answers, last = answers.setdefault(last, _Fork(question, {})).answers, answer
            answers[last] = found
        value: Value = found
        return value


class _Noting(Questions):
    """Passes each question on, and keeps it with its answer."""

    def __init__(self, asked: Questions) -> None:
        super().__init__(asked.steel, asked.ranges, asked.memory)
        self._asked = asked
        self.answers: dict[_Question, Hashable] = {}

    def unknown(self, name: str, family: Family, points: tuple[float, ...]) -> float:
        answer = self.answers["unknown", (name, family, points)] = self._asked.unknown(name, family, points)
        return answer

    def used(self, name: str, source: Source, value: float, unit: str, origin: str = "") -> float:
        self.answers["used", (name, source, value, unit, origin)] = self._asked.used(name, source, value, unit, origin)
        return value

    def otherwise(self, reading: Reading) -> bool:
        answer = self.answers["otherwise", (reading,)] = self._asked.otherwise(reading)
        return answer
