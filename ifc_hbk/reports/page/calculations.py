"""A joint's results as the script shows them: the working, the sources and the remedies."""

from ifc_hbk.model.findings import Assessment
from ifc_hbk.model.message import message
from ifc_hbk.model.proposals import Proposal
from ifc_hbk.model.results import GRAVITY, Input, Part, Result, Status, Step
from ifc_hbk.model.traits import Role
from ifc_hbk.reports.digest import by_rule
from ifc_hbk.reports.page.diagrams import Figures
from ifc_hbk.reports.page.pool import Pool
from ifc_hbk.wording import Language, plain
from ifc_hbk.wording.proposals import proposal_lines, ways_to_mend
from ifc_hbk.wording.results import heading, sentence, source_of, working


class Calculations:
    """Equal joints share their results, and equal members their parts, so each is worded once."""

    def __init__(self, pool: Pool, say: Language) -> None:
        self._pool, self._say = pool, say
        self._figures = Figures(pool, say)
        self._assessments: dict[Assessment, int] = {}
        self._results: dict[Result, int] = {}
        self._working: dict[tuple[Step, ...], list[int]] = {}
        self._proposals: dict[Proposal, int] = {}
        self._inputs: dict[Input, int] = {}

    def of(self, assessment: Assessment) -> int:
        if assessment not in self._assessments:
            self._assessments[assessment] = self._pool.add(self._assessment(assessment))
        return self._assessments[assessment]

    def _assessment(self, assessment: Assessment) -> dict[str, object]:
        say, results = self._say, assessment.results
        worst = {rule: gravest.governing for rule, (gravest, *_) in by_rule(assessment).items()}
        return {
            "results": [self._result(result) for result in results],
            "remedies": {
                str(place): ways_to_mend(assessment, result, say)
                for place, result in enumerate(results)
                if result.status is Status.FAIL
            },
            "rules": {rule: (part.status, self._ratio(part)) for rule, part in worst.items()},
            "confinement": {
                found.standard: say(
                    "explain.clause_of",
                    text=message("shear.confined", faces=found.faces) if found.faces else message("shear.unconfined"),
                    clause=found.clause,
                )
                for found in assessment.confinement
                if found.clause
            },
            "needs": {one.standard: self._proposal(one) for one in assessment.proposals},
            "diagrams": self._figures.of(assessment),
        }

    def _proposal(self, proposal: Proposal) -> int:
        if proposal not in self._proposals:
            self._proposals[proposal] = self._pool.add([*proposal_lines(proposal, self._say)])
        return self._proposals[proposal]

    def _result(self, result: Result) -> int:
        if (place := self._results.get(result)) is None:
            say, part = self._say, result.governing
            place = self._results[result] = self._pool.add(
                {
                    "rule": result.rule,
                    "leads": result.role is Role.JOINT_SHEAR,
                    "standard": result.standard,
                    "name": heading(result, say),
                    "status": result.status,
                    "clause": part.clause,
                    "demand": "" if part.demand is None else say.amount(part.demand, part.unit),
                    "capacity": "" if part.capacity is None else say.amount(part.capacity, part.unit),
                    "ratio": self._ratio(part),
                    "filled": None if part.ratio is None else round(part.ratio, 2),
                    "parts": [self._part(one, governs=one is part) for one in result.parts],
                    "inputs": [self._input(found) for found in result.inputs],
                }
            )
        return place

    def _part(self, part: Part, *, governs: bool) -> int:
        """A requirement that passes beside the governing one gets its sentence alone."""
        steps = part.working if governs or GRAVITY[part.status] > GRAVITY[Status.PASS] else ()
        if steps not in self._working:
            self._working[steps] = [self._pool.add(line) for line in working(steps, self._say)]
        return self._pool.add((part.status, part.clause, sentence(part, self._say), self._working[steps]))

    def _input(self, found: Input) -> int:
        if found not in self._inputs:
            say = self._say
            if found.low is not None and found.high is not None:
                value = say(
                    "page.tried", low=say.amount(found.low, found.unit), high=say.amount(found.high, found.unit)
                )
            else:
                value = "" if found.value is None else say.amount(found.value, found.unit)
            row = say(f"input.{found.name}"), value, found.source, plain(found.origin), source_of(found, say)
            self._inputs[found] = self._pool.add(row)
        return self._inputs[found]

    def _ratio(self, part: Part) -> str:
        if part.ratio is None:
            return "–".join(map(self._say.ratio, part.ratios or ()))
        return self._say.ratio(part.ratio)
