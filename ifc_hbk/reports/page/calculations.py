"""A joint's results as the script shows them: the working, the sources and the remedies."""

from ifc_hbk.model.findings import Assessment
from ifc_hbk.model.memo import memo
from ifc_hbk.model.results import GRAVITY, Input, Part, Result, Status
from ifc_hbk.model.takedown import TAKEDOWN
from ifc_hbk.model.traits import Role
from ifc_hbk.reports.digest import by_rule
from ifc_hbk.reports.page.diagrams import figures
from ifc_hbk.reports.page.pool import Pool
from ifc_hbk.wording import Language, plain
from ifc_hbk.wording.proposals import proposal_lines, ways_to_mend
from ifc_hbk.wording.results import confinement_text, heading, sentence, source_of, working


@memo()
def calculation(assessment: Assessment, pool: Pool, say: Language) -> int:
    """Equal joints share their results, and equal members their parts."""
    worst = {rule: gravest.governing for rule, (gravest, *_) in by_rule(assessment).items()}
    ways = (ways_to_mend(assessment, result, say) for result in assessment.results)
    return pool.named(
        results=[_result(result, pool, say) for result in assessment.results],
        remedies={str(place): some for place, some in enumerate(ways) if some},
        rules={rule: (part.status, _ratio(part, say)) for rule, part in worst.items()},
        confinement={found.standard: confinement_text(found, say) for found in assessment.confinement if found.clause},
        needs={one.standard: pool.add([*proposal_lines(one, say)]) for one in assessment.proposals},
        diagrams=figures(assessment, pool, say),
    )


@memo()
def _result(result: Result, pool: Pool, say: Language) -> int:
    part = result.governing
    return pool.named(
        rule=result.rule,
        leads=result.role is Role.JOINT_SHEAR,
        standard=result.standard,
        name=heading(result, say),
        status=result.status,
        clause=part.clause,
        demand="" if part.demand is None else say.amount(part.demand, part.unit),
        capacity="" if part.capacity is None else say.amount(part.capacity, part.unit),
        ratio=_ratio(part, say),
        filled=None if part.ratio is None else round(part.ratio, 2),
        parts=[_part(one, one is part, pool, say) for one in result.parts],
        inputs=[_input(found, pool, say) for found in result.inputs],
    )


@memo()
def _part(part: Part, governs: bool, pool: Pool, say: Language) -> int:
    """A requirement that passes beside the governing one gets its sentence alone."""
    steps = part.working if governs or GRAVITY[part.status] > GRAVITY[Status.PASS] else ()
    return pool.add((part.status, part.clause, sentence(part, say), [*map(pool.add, working(steps, say))]))


@memo()
def _input(found: Input, pool: Pool, say: Language) -> int:
    if found.low is not None and found.high is not None:
        value = say("page.tried", low=say.amount(found.low, found.unit), high=say.amount(found.high, found.unit))
    else:
        value = "" if found.value is None else say.amount(found.value, found.unit)
    origin = say("takedown.title") if found.origin == TAKEDOWN else plain(found.origin)
    return pool.add((say(f"input.{found.name}"), value, found.source, origin, source_of(found, say)))


def _ratio(part: Part, say: Language) -> str:
    return "–".join(map(say.ratio, (part.ratios or ()) if part.ratio is None else [part.ratio]))
