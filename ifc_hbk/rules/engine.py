"""Running the rules on a design, and withdrawing verdicts that something unread could change."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import NamedTuple

from ifc_hbk.model.basics import Source
from ifc_hbk.model.design import JointDesign, Subject
from ifc_hbk.model.message import message
from ifc_hbk.model.options import Ranges
from ifc_hbk.model.results import ABOVE, BELOW, Confinement, Input, Part, Result, ResultKey, Status
from ifc_hbk.rules.bounds import Bounded
from ifc_hbk.rules.catalogue import ALL_RULES
from ifc_hbk.rules.confinement import faces_of
from ifc_hbk.rules.keys import Keys, layout_of
from ifc_hbk.rules.parts import Standing, for_review, ranked, remarked, reviewed, stated, unproven
from ifc_hbk.rules.questions import Memory
from ifc_hbk.rules.registry import Case, Rule, Target
from ifc_hbk.standards.edition import Edition

_SHEAR = "joint.shear"
_TIES = ("joint.hoop-area", "joint.hoop-spacing")
_PASSING = (Standing.CLEAR, Standing.LACKING)
# Designs that remedies try are many and short-lived.
_MOST_REMEMBERED = 50_000


class Job(NamedTuple):
    """One rule of one edition, on one target: what gives one result."""

    rule: Rule
    edition: Edition
    target: Target

    @property
    def key(self) -> ResultKey:
        return self.rule.id, self.edition.id, self.target.axis if self.target.directed else None, self.target.member


class Checker:
    """Remembers each result by all that its rule reads."""

    def __init__(self, editions: Sequence[Edition], ranges: Ranges, rules: Sequence[Rule] = ALL_RULES) -> None:
        self.editions, self.ranges, self.rules = editions, ranges, rules
        self._keys = Keys()
        self._jobs: dict[Hashable, tuple[Job, ...]] = {}
        self._results: dict[Hashable, Result] = {}
        self._best: dict[Hashable, Standing] = {}
        self._worst: dict[Hashable, Standing] = {}
        self._memory: Memory = {}

    def jobs(self, design: JointDesign) -> tuple[Job, ...]:
        if (layout := layout_of(design)) not in self._jobs:
            self._jobs[layout] = tuple(
                Job(rule, edition, target)
                for edition in self.editions
                for rule in self.rules
                for target in (rule.targets(design) if rule.id in edition.clauses else [Target()])
            )
        return self._jobs[layout]

    def remembered(self, job: Job, design: JointDesign) -> Result:
        """What the rule itself finds."""
        rule, edition, target = job
        if rule.id not in edition.clauses:
            text = message("not_for_frame", frame=message(f"frame.{edition.frame}"))
            return Result(rule.id, edition.id, None, (stated(Status.NOT_APPLICABLE, text, ""),))
        if (result := self._results.get(key := self._key(job, design))) is None:
            parts, inputs = self._bounded(job, view := rule.view(design, target)).findings()
            inputs = (*_sources(job, view, design.source), *inputs)
            result = self._results[key] = Result(*job.key[:3], parts, inputs, target.member, target.name)
        return result

    def result(self, job: Job, design: JointDesign) -> Result:
        """With what casts doubt on it."""
        result = self.remembered(job, design)
        if job.rule.id not in job.edition.clauses:
            return result
        parts = result.parts
        if parts[0].status is Status.FAIL and self._hangs_on_envelope(job, design):
            parts = ranked(
                for_review(p, message("enveloped"), even_failing=True) if p.status is Status.FAIL else p for p in parts
            )
        if design.doubts or design.on_beam:
            parts = ranked(_doubted(part, job, design) for part in parts)
        if design.meets_wall and job.rule.id == _SHEAR:
            parts = (remarked(parts[0], message("meets_wall")), *parts[1:])
        return result if parts is result.parts else result._replace(parts=parts)

    def at_best(self, job: Job, design: JointDesign) -> Standing:
        """With the kindest values of its unknowns: CLEAR, DOUBTED or FAILING. Much quicker than the whole result."""
        if job.rule.id not in job.edition.clauses:
            return Standing.CLEAR
        if (best := self._best.get(key := self._key(job, design))) is None:
            if (status := self._status(key)) is Status.FAIL:
                best = Standing.FAILING
            elif status in (Status.PASS, Status.NOT_APPLICABLE) or self._worst.get(key) in _PASSING:
                best = Standing.CLEAR
            else:
                best = self._bounded(job, job.rule.view(design, job.target)).at_best()
            self._best[key] = best
        return best

    def at_worst(self, job: Job, design: JointDesign) -> Standing:
        """With the harshest: CLEAR, LACKING or FAILING, which here includes what is only DOUBTED."""
        if job.rule.id not in job.edition.clauses:
            return Standing.CLEAR
        if (worst := self._worst.get(key := self._key(job, design))) is None:
            if self._status(key) is Status.FAIL or self._best.get(key):
                worst = Standing.FAILING
            else:
                worst = self._bounded(job, job.rule.view(design, job.target)).at_worst()
            self._worst[key] = worst
        return worst

    def settled(self, job: Job, design: JointDesign) -> bool:
        """Whether its numbers pass for every value of its unknowns."""
        return self.at_worst(job, design) in _PASSING

    def certain(self, job: Job, design: JointDesign) -> bool:
        """Whether nothing that is unknown or unread could make it fail."""
        unread = any(doubt.subject in job.rule.reads for doubt in design.doubts)
        return not unread and self.at_worst(job, design) is Standing.CLEAR

    def _status(self, key: Hashable) -> Status | None:
        return result.status if (result := self._results.get(key)) else None

    def _key(self, job: Job, design: JointDesign) -> Hashable:
        return job, self._keys.of(job.rule.id, job.target.member, design)

    def _hangs_on_envelope(self, job: Job, design: JointDesign) -> bool:
        """Whether it fails on a range of loads that spans other columns' too, and would not fail on every load."""
        if "pu" not in job.rule.uses:
            return False
        spanning = {name: column for name, column in design.columns.items() if column.load and column.load.enveloped}
        if not spanning:
            return False
        below, above = (
            replace(spanning[name], load=None) if name in spanning else design.columns.get(name)
            for name in (BELOW, ABOVE)
        )
        return self.at_best(job, replace(design, below=below or design.below, above=above)) is not Standing.FAILING

    def _bounded(self, job: Job, view: JointDesign) -> Bounded:
        for remembered in (self._best, self._worst, self._memory):
            if len(remembered) > _MOST_REMEMBERED:
                remembered.clear()
        check, (_, edition, target) = job.rule.check, job
        return Bounded(lambda trial: check(Case(view, edition, target, trial)), view, self.ranges, self._memory)

    def confinement(self, design: JointDesign) -> tuple[Confinement, ...]:
        return tuple(
            Confinement(
                edition.id,
                edition.clause("joint.shear/faces"),
                faces_of(design, edition, design.beams).confined.faces,
            )
            for edition in self.editions
        )

    def established(self, results: Sequence[Result]) -> bool:
        """Whether joint shear has a verdict or at least a ratio; its ties, where the frame has no rule for shear."""
        for edition in self.editions:
            for rule in [_SHEAR] if _SHEAR in edition.clauses else _TIES:
                parts = [result.governing for result in results if (result.rule, result.standard) == (rule, edition.id)]
                if not parts or any(p.ratio is None and p.status in (Status.REVIEW, Status.NOT_CHECKED) for p in parts):
                    return False
        return True


def _doubted(part: Part, job: Job, design: JointDesign) -> Part:
    rule, _, target = job
    for doubt in sorted(design.doubts, key=lambda doubt: not doubt.located):
        if doubt.subject not in rule.reads or (target.directed and doubt.axis not in (None, target.axis)):
            continue
        what = {Subject.SECTIONS: "member", Subject.SLAB: "slab"}.get(doubt.subject, "bar")
        why = message(f"doubt.{what}_here" if doubt.located else f"doubt.{what}_somewhere")
        could_mend = part.status is Status.FAIL and doubt.subject in rule.mended_by
        if part.status is Status.NOT_CHECKED:
            remarks, missing = (*part.remarks, why), ("readable",) if doubt.located else (*part.missing, "readable")
            part = part._replace(remarks=tuple(dict.fromkeys(remarks)), missing=tuple(dict.fromkeys(missing)))
        elif part.status in (Status.PASS, Status.NOT_APPLICABLE) or (could_mend and doubt.located):
            return unproven(part, why, "readable")
        elif could_mend:
            part = for_review(part, why, even_failing=True)
    of_joint = rule.id.startswith("joint.")
    if design.on_beam and ((part.status is Status.FAIL and of_joint) or rule.id in (_SHEAR, *_TIES[:1])):
        return reviewed(part, message("on_beam"))
    return part


def _sources(job: Job, view: JointDesign, of_sections: Source) -> list[Input]:
    """Where the geometry and the bars that a rule reads came from. What was not found has no source."""
    beams = [beam for beam in view.beams if not job.target.directed or beam.seat.face.axis == job.target.axis]

    def sources(subject: Subject) -> list[Source]:
        match subject:
            case Subject.SECTIONS:
                return [of_sections]
            case Subject.BEAM_BARS:
                return [beam.source for beam in beams if beam.top or beam.bottom]
            case Subject.BEAM_HOOPS:
                return [beam.source for beam in beams if beam.stirrups]
            case Subject.COLUMN_BARS:
                return [column.source for column in view.columns.values() if column.bars]
            case Subject.COLUMN_HOOPS:
                return [column.source for column in view.columns.values() if column.hoops]
            case Subject.JOINT_HOOPS:
                return [view.hoops.source] if view.hoops else []
            case Subject.SLAB:
                return [of_sections for beam in beams if beam.flange]

    return [Input(str(subject), source) for subject in job.rule.reads for source in dict.fromkeys(sources(subject))]
