"""A part's working, packed: its numbers as bytes, beside a form that all workings like it share."""

from array import array
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from operator import add
from typing import Any, NamedTuple

from ifc_hbk.model.keys import hashed_once
from ifc_hbk.model.memo import memo
from ifc_hbk.model.results import Step


@hashed_once
class Form(NamedTuple):
    """All but the numbers. Each field has a value for every step."""

    abouts: tuple[str, ...]
    symbols: tuple[str, ...]
    formulas: tuple[str, ...]
    counts: tuple[int, ...]  # of its values
    units: tuple[str, ...]
    clauses: tuple[str, ...]

    def __reduce__(self) -> tuple[Callable[..., "Form"], tuple[object, ...]]:
        return _form, (*self,)

    @property
    def lines(self) -> Iterator[tuple[str, str, str, int, str, str]]:
        return zip(*self, strict=True)


@memo()
def _form(*fields: tuple[object, ...]) -> Form:
    return Form._make(fields)


@dataclass(frozen=True, slots=True)
class Working(Sequence[Step]):
    form: Form
    packed: bytes

    @classmethod
    def of(cls, steps: Sequence[Step]) -> "Working":
        if type(steps) is Working:
            return steps
        abouts, symbols, formulas, values, results, units, clauses = zip(*steps, strict=True) if steps else [()] * 7
        numbers = array("d", [*chain.from_iterable(map(add, values, zip(results)))])
        return cls(_form(abouts, symbols, formulas, (*map(len, values),), units, clauses), numbers.tobytes())

    def __hash__(self) -> int:
        return hash(self.packed)

    @property
    def numbers(self) -> list[float]:
        """Each step's values, and then its result."""
        return array("d", self.packed).tolist()

    def __iter__(self) -> Iterator[Step]:
        numbers = iter(self.numbers)
        for about, symbol, formula, count, unit, clause in self.form.lines:
            yield Step(about, symbol, formula, tuple(islice(numbers, count)), next(numbers), unit, clause)

    def __getitem__(self, place: Any) -> Any:  # noqa: ANN401
        return tuple(self)[place]

    def __len__(self) -> int:
        return len(self.form.abouts)
