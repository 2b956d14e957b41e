"""Results and their working in words."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import partial
from operator import call
from typing import NamedTuple

from ifc_hbk.model.design import JointDesign
from ifc_hbk.model.formula import terms_in
from ifc_hbk.model.memo import memo, remembering
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.results import Confinement, Input, Part, Result, Status, Step
from ifc_hbk.model.sections import SectionWorking
from ifc_hbk.model.takedown import TAKEDOWN
from ifc_hbk.model.working import Form, Working
from ifc_hbk.wording.language import Language, plain

LOADS = "least_pu", "greatest_pu"  # the inputs that are one column's own
_TERM = re.compile(r"\{([^}]+)\}")
_MOMENT, _FORCE = re.compile("Σ?M"), re.compile("Σ?(V|P[nou]|Nu)")
_UNSHOWN = "".format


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


class Template(NamedTuple):
    """The lines of every working of one form, with a blank such as {3} for each number, named by its place."""

    lines: list[Line]
    results: dict[int, str]  # the unit of each
    writers: list[Callable[[float], str]]  # for each number

    def shown(self, numbers: Sequence[float]) -> list[str]:
        return [*map(call, self.writers, numbers)]


@memo()
def template_of(form: Form, say: Language) -> Template:
    """A term that an earlier step gave is shown as that step showed it. A term with no unit is in mm and MPa."""
    made, earlier, first = Template([], {}, []), dict[str, int](), 0
    for about, symbol, formula, count, unit, clause in form.lines:
        pieces, name, result = _TERM.split(say.formula(formula)), say.formula(symbol), first + count
        bare, terms = "".join(pieces), [*enumerate(pieces[1::2], first)]
        pieces[1::2] = (f"{{{earlier.get(term, at)}}}" for at, term in terms)
        made.lines.append(Line(say(f"step.{about}"), name, bare, "".join(pieces), f"{{{result}}}", clause))
        own = {at: _writer(say, _unit_of(term)) for at, term in terms if term not in earlier}
        made.writers.extend([*(own.get(at, _UNSHOWN) for at in range(first, result)), _writer(say, unit)])
        made.results[result], earlier[name], first = unit, result, result + 1
    return made


@memo()
def _writer(say: Language, unit: str | None) -> Callable[[float], str]:
    """Most of a tower's numbers are its sizes and strengths, over and over."""
    return remembering(_bare, say) if unit is None else remembering(partial(say.amount, unit=unit))


def _bare(say: Language, value: float) -> str:
    return say.number(value, 2 if abs(value) >= 1 else 5)


def _unit_of(symbol: str) -> str | None:
    """So that no line mixes kN with N."""
    return "Nmm" if _MOMENT.match(symbol) else "N" if _FORCE.match(symbol) else None


def working(steps: Sequence[Step], say: Language) -> Iterator[Line]:
    packed = Working.of(steps)
    template = template_of(packed.form, say)
    texts = template.shown(packed.numbers)
    for about, symbol, formula, substituted, result, clause in template.lines:
        yield Line(about, symbol, formula, substituted.format(*texts), result.format(*texts), clause)


def meanings(steps: Iterable[Step], say: Language) -> dict[tuple[str, str], None]:
    """Each term that no earlier step gave, as it is written and with what it stands for."""
    found: dict[tuple[str, str], None] = {}
    earlier = set()
    for step in steps:
        for term in (term for term in terms_in(step.formula) if term not in earlier):
            if key := next(filter(say.has, (f"means.{step.about}.{term}", f"means.{term}")), None):
                found[say.formula(term), say(key)] = None
        earlier.add(step.symbol)
    return found


def at_most(most: int, texts: Sequence[str], say: Language) -> list[str]:
    """The first few, and how many more there are."""
    return [*texts[:most], say("console.more", count=len(texts) - most)] if len(texts) > most else [*texts]


def confinement_text(found: Confinement, say: Language) -> str:
    faces = message("shear.confined", faces=found.faces) if found.faces else message("shear.unconfined")
    return say("explain.clause_of", text=faces, clause=found.clause)


def daggered(clause: str, from_memory: Collection[str]) -> str:
    """The key `from_memory` explains the dagger."""
    return f"{clause}†" if clause in from_memory else clause


def sentence(part: Part, say: Language) -> str:
    return " ".join(map(say.say, (part.text, *part.remarks))) if part.remarks else say.say(part.text)


def ratio_text(part: Part, say: Language) -> str:
    """Its ratio, or the range of it. Empty if it has neither."""
    return "–".join(map(say.ratio, part.ratios or ())) if part.ratio is None else say.ratio(part.ratio)


def heading(result: Result, say: Language) -> str:
    """The rule's name with its direction, such as "joint shear along x"."""
    return _heading(result.rule, result.along, result.member_name, say)


@memo()
def _heading(rule: str, axis: str | None, member: Message | None, say: Language) -> str:
    name = say("along", name=say(f"rule.{rule}"), axis=axis) if axis else say(f"rule.{rule}")
    return say("of_member", name=name, member=member) if member else name


def section_heading(section: SectionWorking, say: Language) -> str:
    faces = section.faces
    return say("page.section_of", beams=message("the_beams" if faces[1:] else "the_beam", faces=faces, face=faces[0]))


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


def input_name(found: Input, say: Language, design: JointDesign | None = None) -> str:
    """With a design, an axial load names the column that has it."""
    name = say(f"input.{found.name}")
    if not design or found.name not in LOADS or found.value is None:
        return name
    own = [
        member
        for member, column in design.columns.items()
        if (load := column.load) and found.value in (load.least_n, load.greatest_n, load.greatest_of_all_n)
    ]
    column = message(f"the_column.{'both' if own[1:] else own[0]}") if own else message("page.far_column")
    return say("page.load_of", name=name, column=column)


def source_of(found: Input, say: Language, design: JointDesign | None = None) -> str:
    name, source = input_name(found, say, design), say(f"source.{found.source}")
    if found.low is not None and found.high is not None:
        low, high = say.amount(found.low, found.unit), say.amount(found.high, found.unit)
        return say("takedown.input" if found.origin == TAKEDOWN else "input_range", name=name, low=low, high=high)
    value = "" if found.value is None else f" {say.amount(found.value, found.unit)}"
    return f"{name}{value} ({source}{': ' + plain(found.origin) if found.origin else ''})"


def inputs_line(result: Result, say: Language, design: JointDesign | None = None) -> list[str]:
    """Empty if it read nothing."""
    sources = tuple(source_of(found, say, design) for found in result.inputs)
    return [say("topic.inputs", inputs=sources)] if sources else []
