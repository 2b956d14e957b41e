"""A formula as an engineer writes it. Its text is also its code, so the working cannot differ from the sum."""

import math
import re
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cache  # of the program's own texts, which no input changes
from typing import NamedTuple, TypeAlias, cast

from ifc_hbk.model.results import Step

_Code: TypeAlias = Callable[[dict[str, float]], tuple[tuple[float, ...], float]]

_TERM = re.compile(r"\{([^}]+)\}")
_ROOT = re.compile(r"√(\w+(?:\([^()]*\))?)")
_OPERATORS = str.maketrans({"×": "*", "−": "-", "²": "**2"})
_SPELLED = {"'": "", "√": "root_", "−": "_minus", "+": "_plus"}
_KNOWN = {"__builtins__": {}, "float": float, "min": min, "max": max, "sqrt": math.sqrt, "π": math.pi}


class Formula(NamedTuple):
    """`text` has its terms in braces, and may use + − × / ² √ π, min and max. `about` is a key under `step.`."""

    about: str
    symbol: str
    text: str
    unit: str

    def __call__(self, *steps: Step, clause: str = "", **values: float) -> Step:
        """Earlier steps fill the terms of their symbols, and keywords the others: {fc'} is fc, and {d,hoop} d_hoop."""
        for step in steps:
            values[_keyword(step.symbol)] = step.result
        about, symbol, text, unit = self
        terms, result = _compiled(text)(values)
        return tuple.__new__(Step, (about, symbol, text, terms, result, unit, clause))  # twice as quick as Step(...)

    def added(self, rows: Iterable[dict[str, float]]) -> Step:
        """The formula once for each row of values, with plus signs between."""
        steps = [self(clause="", **row) for row in rows]
        text, values = " + ".join([self.text] * len(steps)), tuple([value for step in steps for value in step.values])
        return Step(self.about, self.symbol, text, values, sum([step.result for step in steps]), self.unit)


def given(about: str, symbol: str, value: float, unit: str, clause: str = "") -> Step:
    """A value that is stated and not worked out."""
    return tuple.__new__(Step, (about, symbol, "", (), value, unit, clause))


def terms_of(steps: Iterable[Step], between: str = " + ") -> str:
    return between.join([f"{{{step.symbol}}}" for step in steps]) or "0"


def terms_in(text: str) -> list[str]:
    return _TERM.findall(text)


def times(factor: float) -> str:
    """How a text starts that is multiplied by this. A factor that has no short decimal is written as a fraction."""
    if factor == 1:
        return ""
    if math.isclose(float(decimal := f"{factor:.4g}"), factor):
        return f"{decimal} × "
    return "{} / {} × ".format(*Fraction(factor).limit_denominator().as_integer_ratio())


@cache
def _keyword(term: str) -> str:
    return re.sub(r"\W", lambda sign: _SPELLED.get(sign[0], "_"), term)


@cache
def _compiled(text: str) -> _Code:
    names = [_keyword(term) for term in terms_in(text)]
    if len(set(names)) < len(set(terms_in(text))):
        raise ValueError(f"Two terms of {text} have one keyword.")
    code = _ROOT.sub(r"sqrt(\1)", _TERM.sub(lambda term: _keyword(term[1]), text).translate(_OPERATORS))
    values = "".join(f"{name} := _values[{name!r}], " for name in names)
    return cast(_Code, eval(f"lambda _values: (({values}), float({code}))", dict(_KNOWN)))
