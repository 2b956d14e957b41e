"""Results, remedies and proposals for each distinct design."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from ifc_hbk.engine.checker import Checker, Job
from ifc_hbk.engine.parts import RoughVerdict, left_open, remarked, with_worst
from ifc_hbk.engine.standard import Edition
from ifc_hbk.model.basics import FrameKind
from ifc_hbk.model.design import JointDesign
from ifc_hbk.model.findings import Assessment
from ifc_hbk.model.found import Subject
from ifc_hbk.model.isolation import isolated, unless_left_out
from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import Message, Value, message
from ifc_hbk.model.options import Options
from ifc_hbk.model.proposals import Remedy
from ifc_hbk.model.results import SETTLED, Result, Status
from ifc_hbk.model.schedule import Alternatives
from ifc_hbk.model.traits import Role
from ifc_hbk.pipeline.sources import are_disputed, under_each
from ifc_hbk.remedies.proposals import proposal
from ifc_hbk.remedies.search import Mender
from ifc_hbk.rules.shared.confinement import FACE_COVER, confinement_of
from ifc_hbk.standards import EDITIONS, RULES

Readings: TypeAlias = tuple[JointDesign, Alternatives]


class Judged(NamedTuple):
    job: Job
    result: Result
    advice: Sequence[Result]


class Assessor:
    def __init__(self, options: Options) -> None:
        self.editions = tuple(EDITIONS[standard, options.frame] for standard in options.standards)
        self.rules = [rule for rule in RULES if options.rules is None or rule.id in options.rules]
        # A remedy is tried against every rule, also those that were not asked for.
        self.checker, self._roof_waiver = Checker(RULES, self.editions, options.ranges), options.roof_waiver
        self._mender = Mender(self.checker)

    def assess(self, readings: Readings) -> Assessment:
        """Without the diagrams, which would take their design along to another process."""
        (design, alternatives), checker = readings, self.checker
        known = _judged_alone(self, isolated(design), alternatives.with_each(isolated))
        known = known or [(job, None) for job in self.jobs(design)]
        each = [own or self.judged(job, design, alternatives) for job, own in known]
        results = tuple([one.result for one in each])
        editions = [edition.at(design) for edition in self.editions]
        doubted = are_disputed(results) or any(doubt.subject is Subject.CORE for doubt in design.doubts)
        return Assessment(
            results=results,
            confinement=tuple(confinement_of(design, edition) for edition in editions if FACE_COVER in edition.terms),
            established=not doubted and all(_is_established(edition, results) for edition in editions),
            remedies=tuple(self._remedies(each, design, alternatives)),
            proposals=tuple(proposal(checker, design, edition) for edition in editions),
            advice=tuple([(job.edition.id, one) for job, _, advice in each for one in advice]),
        )

    def jobs(self, design: JointDesign) -> list[Job]:
        return [job for job in self.checker.jobs(design) if job.rule in self.rules]

    def judged(self, job: Job, design: JointDesign, alternatives: Alternatives) -> Judged:
        advice = self._advice(job, design, alternatives)
        result = self.verdict(job, design, alternatives)
        return Judged(job, _advised(job, result, advice) if advice else result, advice)

    def failures(self, readings: Readings) -> Assessment:
        """Only the results that may fail, which is far quicker than all of them with their remedies."""
        (design, alternatives), checker = readings, self.checker
        jobs = [
            job
            for job in self.jobs(design)
            if any(checker.at_best(job, one) is RoughVerdict.FAILING for one in (design, *alternatives.ends))
        ]
        return Assessment(tuple(self.verdict(job, design, alternatives) for job in jobs))

    def verdict(self, job: Job, design: JointDesign, alternatives: Alternatives) -> Result:
        return self._waived(job, design, self._result(job, design, alternatives))

    def _advice(self, job: Job, design: JointDesign, alternatives: Alternatives) -> list[Result]:
        """Where its standard has no such rule: the results under the one that the rule names, for the same frame."""
        if job.applies or not job.rule.advice:
            return []
        targets = [one for one in job.rule.each(design) if not job.target.directed or one == job.target]
        frames = (FrameKind.GRAVITY if target.outside else job.edition.frame for target in targets)
        jobs = (
            Job(job.rule, EDITIONS[job.rule.advice, frame], one) for frame, one in zip(frames, targets, strict=True)
        )
        return [self._result(one, design, alternatives) for one in jobs if one.applies]

    def _remedies(self, each: Sequence[Judged], design: JointDesign, alternatives: Alternatives) -> Iterator[Remedy]:
        """Each changes the reading of the schedule that fails worst, and is proved for that reading alone."""
        checker, readings = self.checker, (design, *alternatives.ends)
        failing = {job: result for job, result, _ in each if result.parts[0].status is Status.FAIL}
        worst = {job: max(readings, key=lambda one: checker.result(job, one).governing.severity) for job in failing}
        for reading in readings:
            own = [result for job, result in failing.items() if worst[job] is reading]
            for remedy, _ in self._mender.remedies(reading, own):
                jobs = [job for job in failing if job.key in remedy.clears]
                differs = any(
                    checker.result(job, other).parts != checker.result(job, design).parts
                    for job in jobs
                    for other in alternatives.layouts
                )
                yield remedy._replace(certain=False) if differs else remedy

    def _result(self, job: Job, design: JointDesign, alternatives: Alternatives) -> Result:
        result = self.checker.result(job, design)
        # The drawings show the layout of the column's bars that can be placed, so one is enough.
        if alternatives.layouts and not (job.rule.traits.role is Role.FIT and result.status in SETTLED):
            result = _agreed([result, *(self.checker.result(job, other) for other in alternatives.layouts)])
        for end in alternatives.ends:
            result = max(result, self.checker.result(job, end), key=lambda one: one.governing.severity)
        if alternatives.sources and job.rule.traits.role is not Role.MODEL:
            others = ((source, self.checker.result(job, source.design)) for source in alternatives.sources)
            result = under_each(result, self.checker.result(job, design), others)
        return result

    def _waived(self, job: Job, design: JointDesign, result: Result) -> Result:
        """The standard whose waiver is adopted is itself asked whether it holds, since that depends on the load."""
        if not (self._roof_waiver and design.roof):
            return result
        waiving = EDITIONS[job.rule.roof_waiver or job.edition.id, job.edition.frame]
        if job.rule not in waiving.terms or waiving is job.edition or result.status in SETTLED:
            return result
        later = self.checker.result(job._replace(edition=waiving), design)
        if later.status is not Status.NOT_APPLICABLE:
            return result._replace(parts=(remarked(result.governing, message("waiver.not_met")), *result.parts[1:]))
        why = message("waiver.adopted", clause=later.governing.clause)
        parts = (remarked(part._replace(status=Status.ACCEPTED, missing=()), why) for part in result.parts)
        return result._replace(parts=tuple(parts))


@memo(256)
def _judged_alone(
    assessor: Assessor, design: JointDesign, alternatives: Alternatives
) -> list[tuple[Job, Judged | None]]:
    """The jobs of all the joints that are like this one, each with its verdict if that needs no more."""
    jobs = unless_left_out(assessor.jobs, design) or ()
    return [(job, unless_left_out(assessor.judged, job, design, alternatives)) for job in jobs]


def _advised(job: Job, result: Result, advice: Sequence[Result]) -> Result:
    """Its status and its ratio stay its own standard's, which has none."""

    def said(one: Result) -> Message:
        part, title = one.governing, EDITIONS[one.standard, job.edition.frame].title
        values: dict[str, Value] = {"standard": title, "axis": one.direction or "", "text": part.text}
        if part.ratio is None:
            return message("advice.open", **values)
        return message("advice.ratio", clause=part.clause, ratio=part.ratio, **values)

    text = message("advice.none", standard=job.edition.title)
    return result._replace(parts=(result.governing._replace(text=text, remarks=tuple(map(said, advice))),))


def _is_established(edition: Edition, results: Sequence[Result]) -> bool:
    """Whether joint shear has a verdict or at least a ratio; its ties, where the frame has no rule for shear."""
    needed = [rule for rule in RULES if rule.traits.role is Role.JOINT_SHEAR and rule in edition.terms]
    needed = needed or [rule for rule in RULES if rule.traits.role in (Role.HOOP_AREA, Role.HOOP_SPACING)]
    for rule in needed:
        parts = [result.governing for result in results if result.rule == rule.id and result.standard == edition.id]
        if not parts or any(p.ratio is None and p.status in (Status.REVIEW, Status.NOT_CHECKED) for p in parts):
            return False
    return any(rule in edition.terms for rule in needed)


def _agreed(results: Sequence[Result]) -> Result:
    """One result for all the ways in which a column's bars may lie. A verdict stands only if they all give it."""
    ordered = sorted(results, key=lambda result: result.governing.severity)
    best, worst = ordered[0], ordered[-1]
    if best.governing.severity == worst.governing.severity:
        return results[0] if _say_the_same(results) else _one_of_several(results[0])
    if best.status is worst.status or worst.status in SETTLED or best.status is Status.REVIEW:
        shown = best if worst.status is Status.FAIL else worst
        parts = remarked(shown.governing, message("layouts.holds")), *shown.parts[1:]
        return shown._replace(parts=with_worst(parts, (part for result in results for part in result.parts)))
    ratios = [ratio for result in results if (ratio := result.governing.ratio) is not None]
    missing = ("bars_per_face", *(name for one in results for name in one.governing.missing))
    return worst._replace(parts=(left_open(message("layouts.depends"), worst.governing, missing, ratios),))


def _say_the_same(results: Sequence[Result]) -> bool:
    """Open results have no ratio to compare, but may differ in the value that would decide them."""
    return results[0].status is not Status.NOT_CHECKED or len({result.governing.text for result in results}) == 1


def _one_of_several(result: Result) -> Result:
    part = remarked(result.governing, message("layouts.one"))
    return result._replace(parts=(part._replace(missing=(*part.missing, "bars_per_face")), *result.parts[1:]))
