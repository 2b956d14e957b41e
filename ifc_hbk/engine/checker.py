"""Running the rules on a design, and withdrawing verdicts that something unread or unexplained could change."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from ifc_hbk.engine.bounds import Bounded
from ifc_hbk.engine.parts import RoughVerdict, ranked, remarked, reviewed, stated, unproven
from ifc_hbk.engine.rule import Rule, Targets, View
from ifc_hbk.engine.standard import Edition
from ifc_hbk.engine.views.placed import as_placed
from ifc_hbk.engine.work import Basis
from ifc_hbk.model.basics import FrameKind, Source, Strength
from ifc_hbk.model.design import ColumnEnd, JointDesign
from ifc_hbk.model.found import Doubt, Subject
from ifc_hbk.model.isolation import in_isolation
from ifc_hbk.model.keys import Key, hashed_once, replace
from ifc_hbk.model.ledger import Weight
from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import message
from ifc_hbk.model.options import Ranges
from ifc_hbk.model.results import SETTLED, Part, Result, ResultKey, Status, Target
from ifc_hbk.model.traits import JOINT_HOOPS, Role

_UNREAD: dict[Subject | None, str] = {Subject.SECTIONS: "member", Subject.SLAB: "slab"}


@hashed_once
class Job(NamedTuple):
    """One rule of one edition, on one target: what gives one result."""

    rule: Rule
    edition: Edition
    target: Target

    @property
    def key(self) -> ResultKey:
        return self.rule.id, self.edition.id, self.target.axis if self.target.directed else None, self.target.member

    @property
    def applies(self) -> bool:
        return self.rule in self.edition.terms


@dataclass(frozen=True, slots=True, eq=False)
class Checker(Key):
    rules: tuple[Rule, ...]
    editions: tuple[Edition, ...]
    ranges: Ranges

    def jobs(self, design: JointDesign) -> tuple[Job, ...]:
        return in_isolation(_jobs_for, design, self)

    def result(self, job: Job, design: JointDesign) -> Result:
        """With what casts doubt on it."""
        rule, edition, _ = job
        if rule not in edition.terms:
            return _not_asked(job)
        bounded = self.bounded(job, design)
        parts = (result := bounded.result()).parts
        if parts[0].status is Status.FAIL and self._hangs_on_envelope(job, design):
            parts = ranked(
                reviewed(part, message("enveloped")) if part.status is Status.FAIL else part for part in parts
            )
        if edition.elastic and parts[0].status is Status.FAIL:
            parts = self._unless_elastic(job._replace(edition=edition.elastic), design, parts)
        if (doubts := _doubts(rule, bounded, design)) or design.on_beam:
            parts = ranked(_doubted(part, rule, doubts, on_beam=design.on_beam) for part in parts)
        if rule.traits.role is Role.JOINT_SHEAR:
            remarks = [message("meets_wall")] if design.meets_wall else []
            if parts[0].status is Status.PASS and self._hoops_fail(edition, design):
                remarks.append(message("shear.on_hoops"))
            parts = (remarked(parts[0], *remarks), *parts[1:]) if remarks else parts
        return result if parts is result.parts else result._replace(parts=parts)

    def bounded(self, job: Job, design: JointDesign) -> Bounded:
        """What the rule itself finds."""
        design = as_placed(design) if job.rule.as_placed else design
        whole = design.members[job.target.member or ""] if job.target.alone else design
        return _bounded(job, _seen(job.rule.view, whole, job.target, design.steel, design.source), self.ranges)

    def at_best(self, job: Job, design: JointDesign) -> RoughVerdict:
        return self.bounded(job, design).at_best() if job.applies else RoughVerdict.CLEAR

    def settled(self, job: Job, design: JointDesign) -> bool:
        """Whether its numbers pass for every value of its unknowns, and not so narrowly as to be for review."""
        if not job.applies:
            return True
        return (bounded := self.bounded(job, design)).at_worst() <= RoughVerdict.LACKING and not bounded.is_narrow()

    def certain(self, job: Job, design: JointDesign) -> bool:
        """Whether nothing that is unknown or unread could make it fail."""
        bounded = self.bounded(job, design)
        return bounded.at_worst() is RoughVerdict.CLEAR and not _doubts(job.rule, bounded, design)

    def _unless_elastic(self, lighter: Job, design: JointDesign, parts: tuple[Part, ...]) -> tuple[Part, ...]:
        """Outside the lateral system, less is asked where an analysis shows that the member does not yield."""
        then, why = self.result(lighter, design), message("gravity.unless_elastic")
        sure = {part.text: part for part in then.parts if part.status is Status.FAIL}
        own = (reviewed(part, why) if part.status is Status.FAIL else part for part in parts if part.text not in sure)
        first, *rest = ranked((*sure.values(), *own))
        if sure:
            first = remarked(first, message("gravity.either_way"))
        elif lighter.applies and then.governing.text != first.text:
            first = remarked(first, message("gravity.then", text=then.governing.text, clause=then.governing.clause))
        return (first, *rest)

    def _hoops_fail(self, edition: Edition, design: JointDesign) -> bool:
        own = next((one for one in self.editions if one.id == edition.id), edition).at(design)
        jobs = in_isolation(_of_hoops, design, self, own)
        return any(self.bounded(job, design).result().status is Status.FAIL for job in jobs)

    def _hangs_on_envelope(self, job: Job, design: JointDesign) -> bool:
        """Whether it fails on a range of loads that spans other columns' too, and would not fail on every load."""

        def own(column: ColumnEnd) -> ColumnEnd:
            return replace(column, load=None) if column.load and column.load.enveloped else column

        below, above = own(design.below), design.above and own(design.above)
        if below is design.below and above is design.above:
            return False
        return self.at_best(job, replace(design, below=below, above=above)) is not RoughVerdict.FAILING


@dataclass(frozen=True, slots=True, eq=False)
class _Seen:
    """All of a design that a result can depend on. Equal ones are one object, which is quick to look up."""

    view: View
    steel: Strength | None
    source: Source


@memo()
def _seen(kind: type[View], whole: Key, target: Target, steel: Strength | None, source: Source) -> _Seen:
    return _one(kind, kind.of(whole, target), steel, source)


@memo(6000)
def _one(_kind: type[View], view: View, steel: Strength | None, source: Source) -> _Seen:
    return _Seen(view, steel, source)


@memo(6000)
def _bounded(job: Job, seen: _Seen, ranges: Ranges) -> Bounded:
    basis = Basis(job.edition, ranges, seen.steel, {(Subject.SECTIONS, seen.source): None})
    traits = job.rule.traits
    blank = Result(*job.key[:3], (), (), job.target.member, job.target.name, traits.role, traits.consequence)
    return Bounded(partial(job.rule.check, seen.view, job.edition.terms[job.rule]), basis, blank)


@memo()
def _not_asked(job: Job) -> Result:
    rule, edition, target = job
    text = message("not_for_frame", frame=message(f"frame.{edition.frame}"))
    if edition.frame is FrameKind.SPECIAL:
        text = message("not_in_standard", standard=edition.title)
    elif edition.frame is FrameKind.GRAVITY:
        text = message("gravity.not_asked")
    parts = (stated(Status.NOT_APPLICABLE, text, ""),)
    return Result(*job.key[:3], parts, (), target.member, target.name, rule.traits.role)


@memo(256)
def _jobs_for(design: JointDesign, checker: Checker) -> tuple[Job, ...]:
    return _jobs(checker, *[(each, tuple(each(design))) for each in dict.fromkeys([one.each for one in checker.rules])])


@memo(256)
def _of_hoops(design: JointDesign, checker: Checker, edition: Edition) -> list[Job]:
    jobs = [job for job in checker.jobs(design) if job.rule.traits.role in JOINT_HOOPS]
    return [job for job in jobs if job.applies and job.edition is edition]


@memo(256)
def _jobs(checker: Checker, *targets: tuple[Targets, tuple[Target, ...]]) -> tuple[Job, ...]:
    each = dict(targets)
    return tuple(job for one in checker.editions for rule in checker.rules for job in _of(rule, one, each[rule.each]))


def _of(rule: Rule, edition: Edition, targets: Sequence[Target]) -> list[Job]:
    """A rule that applies to none of its targets says so once."""
    jobs = [Job(rule, (target.outside and edition.gravity) or edition, target) for target in targets]
    if any(job.applies for job in jobs):
        return jobs
    return [Job(rule, jobs[0].edition if jobs and all(one.outside for one in targets) else edition, Target())]


def _doubts(rule: Rule, bounded: Bounded, design: JointDesign) -> list[Doubt]:
    """Those of what the rule opened, the surest first. Every rule rests on the joint's members."""
    if not (bounded.doubts or design.doubts):
        return []
    own = (Subject.SECTIONS, Subject.CORE) if rule.id.startswith("joint.") else (Subject.SECTIONS,)
    doubts = bounded.doubts | {doubt for doubt in design.doubts if doubt.subject in own}
    return sorted(doubts, key=lambda one: (not one.entry, not one.located, one.far, one.subject, repr(one.entry)))


def _doubted(part: Part, rule: Rule, doubts: Sequence[Doubt], *, on_beam: bool) -> Part:
    for subject, located, far, entry in doubts:
        if entry and rule.traits.role is Role.MODEL:
            continue
        if entry:
            why, lack = message("doubt.entry_far" if far else "doubt.entry", why=entry.why), "explained"
            could_mend = entry.weight is Weight.EITHER_WAY
        else:
            where = "far" if far else "here" if located else "somewhere"
            why, lack = message(f"doubt.{_UNREAD.get(subject, 'bar')}_{where}"), "readable"
            # More bars at the far end mend nothing here, but another member there may.
            could_mend = subject in rule.mended_by and (subject in _UNREAD or not far)
        could_mend &= part.status is Status.FAIL
        if part.status is Status.NOT_CHECKED:
            # What it lacks may be the very element that was not read.
            missing = (*(() if located and not far and not entry else part.missing), lack)
            remarks = tuple(dict.fromkeys((*part.remarks, why)))
            part = part._replace(remarks=remarks, missing=tuple(dict.fromkeys(missing)))
        elif part.status in SETTLED or (could_mend and located and not entry):
            return unproven(part, why, lack)
        elif could_mend:
            part = reviewed(part, why)
    fails_as_joint = part.status is Status.FAIL and rule.id.startswith("joint.")
    if on_beam and (fails_as_joint or rule.traits.role in (Role.JOINT_SHEAR, Role.HOOP_AREA)):
        return reviewed(part, message("on_beam"))
    return part
