"""A joint's results as the script shows them: the working, the sources and the remedies."""

from collections.abc import Sequence
from operator import attrgetter

from ifc_hbk.model.design import JointDesign
from ifc_hbk.model.findings import Assessment
from ifc_hbk.model.memo import memo
from ifc_hbk.model.results import GRAVITY, Input, Part, Result, Status, Step
from ifc_hbk.model.sections import SectionWorking
from ifc_hbk.model.takedown import TAKEDOWN
from ifc_hbk.model.traits import Role
from ifc_hbk.model.working import Form, Working
from ifc_hbk.reports.digest import RAISED
from ifc_hbk.reports.page.diagrams import figures
from ifc_hbk.reports.page.pool import Pool
from ifc_hbk.wording import Language, plain
from ifc_hbk.wording.proposals import proposal_lines, ways_to_mend
from ifc_hbk.wording.results import (
    LOADS,
    Template,
    confinement_text,
    heading,
    headline,
    input_name,
    meanings,
    ratio_text,
    section_heading,
    sentence,
    source_of,
    template_of,
)

_LOADS, _NAME = frozenset(LOADS), attrgetter("name")


@memo()
def calculation(assessment: Assessment, design: JointDesign, pool: Pool, say: Language) -> int:
    """Equal joints share their results, and equal members their parts."""
    ways = {one.key: some for one in assessment.unmet if (some := ways_to_mend(assessment, one, say))}
    loaded = design if any(column.load for column in design.columns.values()) else None
    return pool.named(
        results=[_result(one, loaded if loaded and _has_load(one) else None, pool, say) for one in assessment.results],
        remedies={str(at): ways[one.key] for at, one in enumerate(assessment.results) if ways and one.key in ways},
        sections=[_section(one, pool, say) for one in assessment.sections()],
        confinement={found.standard: confinement_text(found, say) for found in assessment.confinement if found.clause},
        needs={one.standard: pool.add([*proposal_lines(one, say)]) for one in assessment.proposals},
        diagrams=figures(assessment, pool, say),
    )


def _has_load(result: Result) -> bool:
    return not _LOADS.isdisjoint(map(_NAME, result.inputs))


@memo()
def _section(section: SectionWorking, pool: Pool, say: Language) -> int:
    axes = [face[1] for face in section.faces]
    return pool.add((section.standard, axes, section_heading(section, say), *_steps(section.steps, pool, say)))


@memo()
def _result(result: Result, loaded: JointDesign | None, pool: Pool, say: Language) -> int:
    """`loaded` tells whose each axial load is."""
    part = result.governing
    return pool.named(
        rule=result.rule,
        leads=result.role is Role.JOINT_SHEAR,
        standard=result.standard,
        axis=result.direction,
        name=heading(result, say),
        status=result.status,
        clause=part.clause,
        demand="" if part.demand is None else say.amount(part.demand, part.unit),
        capacity="" if part.capacity is None else say.amount(part.capacity, part.unit),
        ratio=ratio_text(part, say),
        filled=None if part.ratio is None else round(part.ratio, 2),
        parts=[_part(one, one is part, _named(result, one, say), pool, say) for one in result.parts],
        inputs=_inputs(result.inputs, loaded, pool, say),
    )


def _named(result: Result, part: Part, say: Language) -> str:
    """A fault goes by the name that the list of joints and the decisions give it."""
    return headline(result, part._replace(ratio=None), say) if part.status in RAISED else ""


@memo()
def _part(part: Part, governs: bool, name: str, pool: Pool, say: Language) -> int:
    """A requirement that passes beside the governing one gets its sentence alone."""
    steps = part.working if governs or GRAVITY[part.status] > GRAVITY[Status.PASS] else ()
    fault = (name, ratio_text(part, say)) if name else ()
    return pool.add((part.status, part.clause, sentence(part, say), *_steps(steps, pool, say), *fault))


def _steps(steps: Sequence[Step], pool: Pool, say: Language) -> tuple[list[int | str], int]:
    """The place of its lines, with what fills their blanks; and what their terms mean."""
    packed = Working.of(steps)
    template, lines, terms = _form(packed.form, pool, say)
    return [lines, *template.shown(packed.numbers)], terms


@memo()
def _form(form: Form, pool: Pool, say: Language) -> tuple[Template, int, int]:
    steps = (Step(about, symbol, formula, (), 0.0, unit) for about, symbol, formula, _, unit, _ in form.lines)
    template = template_of(form, say)
    return template, pool.add(template.lines), pool.add([*meanings(steps, say)])


@memo()
def _inputs(inputs: tuple[Input, ...], loaded: JointDesign | None, pool: Pool, say: Language) -> list[int]:
    return [_input(found, loaded if found.name in LOADS else None, pool, say) for found in inputs]


@memo()
def _input(found: Input, loaded: JointDesign | None, pool: Pool, say: Language) -> int:
    if found.low is not None and found.high is not None:
        value = say("page.tried", low=say.amount(found.low, found.unit), high=say.amount(found.high, found.unit))
    else:
        value = "" if found.value is None else say.amount(found.value, found.unit)
    origin = say("takedown.title") if found.origin == TAKEDOWN else plain(found.origin)
    return pool.add((input_name(found, say, loaded), value, found.source, origin, source_of(found, say, loaded)))
