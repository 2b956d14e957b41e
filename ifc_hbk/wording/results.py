"""Results, working and joints in words."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from ifc_hbk.model.basics import Section, Shape
from ifc_hbk.model.design import BeamBar, ColumnBar
from ifc_hbk.model.joint import Joint
from ifc_hbk.model.message import message
from ifc_hbk.model.results import Input, Part, Result, Status, Step
from ifc_hbk.model.structure import Beam, Column
from ifc_hbk.wording.language import Language, plain

_TERM = re.compile(r"\{([^}]+)\}")


class Line(NamedTuple):
    """A step of working. `formula` and `substituted` are empty for a stated value."""

    about: str
    symbol: str
    formula: str
    substituted: str
    result: str
    clause: str

    @property
    def equation(self) -> str:
        return " = ".join(filter(None, (self.symbol, self.formula, self.substituted, self.result)))


def working(steps: Sequence[Step], say: Language) -> Iterator[Line]:
    """A term that an earlier step gave is shown as that step showed it. Other terms are in N, mm and MPa."""
    earlier: dict[str, str] = {}
    for step in steps:
        line = _line(step, tuple(map(earlier.get, _split(step.formula, say)[1][1::2])), say)
        earlier[line.symbol] = line.result
        yield line


@lru_cache(maxsize=1 << 16)
def _line(step: Step, earlier: tuple[str | None, ...], say: Language) -> Line:
    """Results that differ in a load still share most of their steps."""
    formula, terms = _split(step.formula, say)
    pieces = list(terms)
    pieces[1::2] = [
        shown or say.number(value, 2 if abs(value) >= 1 else 5)
        for shown, value in zip(earlier, step.values, strict=False)
    ]
    result = say.amount(step.result, step.unit)
    return Line(say(f"step.{step.about}"), say.formula(step.symbol), formula, "".join(pieces), result, step.clause)


@lru_cache(maxsize=4096)
def _split(formula: str, say: Language) -> tuple[str, tuple[str, ...]]:
    """The formula without braces, and its pieces, of which every second is a term."""
    pieces = tuple(_TERM.split(say.formula(formula)))
    return "".join(pieces), pieces


def sentence(part: Part, say: Language) -> str:
    return " ".join(map(say.say, (part.text, *part.remarks)))


def heading(result: Result, say: Language) -> str:
    """The rule's name with its direction, such as "joint shear along x"."""
    name = say(f"rule.{result.rule}")
    if result.along:
        name = say("along", name=name, axis=result.along)
    return say("of_member", name=name, member=result.member_name) if result.member_name else name


def reasons_for(rule: str, say: Language) -> list[str]:
    """The paragraphs that explain a rule."""
    return say(f"why.{rule}").split("\n\n")


def headline(result: Result, part: Part, say: Language) -> str:
    """A few words for a title: the fault, and by how much. A review whose numbers pass has only its rule."""
    rule, key = say(f"rule.{result.rule}"), f"short.{part.text.key}"
    if part.status is Status.REVIEW and part.demand is not None and part.demand <= (part.capacity or 0.0):
        return rule
    name = say(key) if say.has(key) else rule
    return name if part.ratio is None else f"{name} {say.ratio(part.ratio)}"


def headlines(pairs: Sequence[tuple[Result, Part]], say: Language) -> list[str]:
    """The pairs come worst first. Of faults with one name, the worst is given."""
    worst: dict[str, str] = {}
    for result, part in faults(pairs):
        worst.setdefault(headline(result, part._replace(ratio=None), say), headline(result, part, say))
    return list(worst.values())


def faults(pairs: Sequence[tuple[Result, Part]]) -> list[tuple[Result, Part]]:
    """One for each kind of fault. The pairs come worst first, and the worst takes over the others' bars."""
    kinds: dict[tuple[str, str], tuple[Result, Part]] = {}
    for result, part in pairs:
        first, worst = kinds.setdefault((result.rule, part.text.key), (result, part))
        kinds[result.rule, part.text.key] = first, worst._replace(at_fault=(*worst.at_fault, *part.at_fault))
    return list(kinds.values())


def bars_text(bars: Iterable[BeamBar | ColumnBar], say: Language) -> str:
    """As on a drawing: 5D19+2D16."""
    counts = sorted(Counter(bar.db_mm for bar in bars).items(), reverse=True)
    return "+".join(f"{count}D{say.number(db, 1)}" for db, count in counts) or say("no_bars")


def source_of(found: Input, say: Language) -> str:
    name, source = say(f"input.{found.name}"), say(f"source.{found.source}")
    if found.low is not None and found.high is not None:
        return say(
            "input_range", name=name, low=say.amount(found.low, found.unit), high=say.amount(found.high, found.unit)
        )
    value = "" if found.value is None else f" {say.amount(found.value, found.unit)}"
    return f"{name}{value} ({source}{': ' + plain(found.origin) if found.origin else ''})"


def joint_class(joint: Joint, say: Language) -> str:
    return say("class.roof" if joint.roof else "class.floor", type=message(f"class.{joint.type}"))


def size_of(member: Beam | Column | Section, say: Language) -> str:
    if isinstance(member, Beam):
        return say("size", first=member.width_mm, second=member.depth_mm)
    section = member.section if isinstance(member, Column) else member
    if section.shape is Shape.CIRCLE:
        return say("diameter", diameter=section.x_mm)
    return say("size", first=section.x_mm, second=section.y_mm)


def name_of(member: Beam | Column, say: Language) -> str:
    kind = "member.beam" if isinstance(member, Beam) else "member.column"
    return say(kind, mark=member.mark, size=size_of(member, say))


def type_of(member: Beam | Column, say: Language) -> str:
    """A column's shorter side comes first, since its type is the same however it is turned."""
    if isinstance(member, Beam):
        return name_of(member, say)
    short, long = sorted(member.section.sides)
    return say("member.column", mark=member.mark, size=size_of(Section(short, long, member.section.shape), say))
