"""The outcome of a run: all that the writers need."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from pathlib import PurePath
from typing import NamedTuple

from ifc_hbk.model.basics import FrameKind
from ifc_hbk.model.boxes import Indices
from ifc_hbk.model.budgets import Budget
from ifc_hbk.model.cage import NO_BARS, NO_CAGE, Cage
from ifc_hbk.model.consequences import Consequence
from ifc_hbk.model.design import JointDesign
from ifc_hbk.model.diagrams import Diagram
from ifc_hbk.model.inputs import InputFile
from ifc_hbk.model.joint import Joint
from ifc_hbk.model.laps import LapNeeded
from ifc_hbk.model.layout import Traced
from ifc_hbk.model.loads import AnalysisRatios
from ifc_hbk.model.message import Message, Value
from ifc_hbk.model.options import Options
from ifc_hbk.model.proposals import Proposal, Remedy
from ifc_hbk.model.results import ABOVE, BELOW, GRAVITY, SETTLED, Confinement, Part, Result, Status, beam_member
from ifc_hbk.model.revision import Revision
from ifc_hbk.model.schedule import JointStated
from ifc_hbk.model.schedule_proposal import ScheduleProposal
from ifc_hbk.model.sections import SectionWorking
from ifc_hbk.model.status import ExitStatus
from ifc_hbk.model.structure import Beam, Column, Note, Structure
from ifc_hbk.model.takedown import Axial, TakenDown
from ifc_hbk.model.template import Heading
from ifc_hbk.model.traits import Role, Traits
from ifc_hbk.model.trials import Trial


class JointStatus(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    REVIEW = "review"
    INCOMPLETE = "incomplete"
    ACCEPTED = "accepted"
    EXCLUDED = "excluded"


@dataclass(frozen=True, eq=False)
class Assessment:
    """The results for one design. Equal joints share it."""

    results: tuple[Result, ...] = ()
    confinement: tuple[Confinement, ...] = ()
    established: bool = False  # joint shear has a verdict, or at least a ratio
    remedies: tuple[Remedy, ...] = ()
    proposals: tuple[Proposal, ...] = ()
    advice: tuple[tuple[str, Result], ...] = ()  # a standard that lacks a rule, and another's result for it
    diagrams: Callable[[], tuple[Diagram, ...]] = tuple  # worked out only for a report that draws them
    sections: Callable[[], tuple[SectionWorking, ...]] = tuple  # likewise
    laps: Callable[[], tuple[LapNeeded, ...]] = tuple  # likewise

    @cached_property
    def status(self) -> JointStatus:
        """If no rule applied, nothing was established."""
        statuses = {result.parts[0].status for result in self.results}
        worst = max(statuses, key=GRAVITY.__getitem__, default=Status.NOT_APPLICABLE)
        return JointStatus.INCOMPLETE if worst in (Status.NOT_CHECKED, Status.NOT_APPLICABLE) else JointStatus(worst)

    @cached_property
    def unmet(self) -> list[Result]:
        """All but those that pass or do not apply."""
        return [result for result in self.results if result.parts[0].status not in SETTLED]

    @cached_property
    def lacks(self) -> list[tuple[str, str]]:
        """Each input that a result waits for, with its rule."""
        return [(lack, result.rule) for result in self.results for lack in result.parts[0].missing]

    def remedies_for(self, result: Result) -> tuple[Remedy, ...]:
        if not (self.remedies and result.status is Status.FAIL):
            return ()
        return tuple(one for one in self.remedies if result.key in one.clears)

    def parts(self, *statuses: Status) -> list[tuple[Result, Part]]:
        """The requirements with one of these statuses, worst first."""
        pairs = self._unmet_parts if SETTLED.isdisjoint(statuses) else self._pairs(frozenset())
        return [pair for pair in pairs if pair[1].status in statuses]

    @cached_property
    def _unmet_parts(self) -> list[tuple[Result, Part]]:
        return self._pairs(SETTLED)

    def _pairs(self, but: frozenset[Status]) -> list[tuple[Result, Part]]:
        found = [(result, part) for result in self.results for part in result.parts if part.status not in but]
        return sorted(found, key=lambda pair: pair[1].severity, reverse=True)


@dataclass(frozen=True, slots=True, eq=False)
class Finding:
    joint: Joint
    design: JointDesign
    assessment: Assessment = field(default_factory=Assessment)
    cage: Cage = NO_CAGE
    bar_elements: Indices = field(default_factory=NO_BARS.copy)  # of each bar, its place in `Structure.bars.elements`
    analysis_ratios: AnalysisRatios | None = None
    taken_down: TakenDown | None = None
    axial: Axial | None = None
    stated: JointStated | None = None

    @property
    def cells(self) -> dict[str, dict[Heading, Message]]:
        """For each member by its name, the place of each cell of the schedule or the trial that states it."""
        stated = (*self.stated.columns, *self.stated.beams) if self.stated else ()
        return {name: dict(one.cells) for name, one in zip(self.design.members, stated, strict=False)}

    @property
    def status(self) -> JointStatus:
        return JointStatus.EXCLUDED if self.joint.exclusion else self.assessment.status

    def member(self, name: str) -> Beam | Column:
        if name in (BELOW, ABOVE):
            return (self.joint.above if name == ABOVE and self.joint.above else self.joint.carrying).column
        return next(arm.beam for place, arm in enumerate(self.joint.arms) if beam_member(place) == name)


class Budgeted(NamedTuple):
    """A type of joint whose beams have no bars."""

    budget: Budget
    joints: tuple[Finding, ...]


@dataclass(frozen=True, eq=False)
class Findings:
    structure: Structure
    options: Options
    project_key: str
    titles: Mapping[str, str]  # of the standards, by id
    rules: tuple[str, ...]  # those that were run
    skipped: tuple[str, ...]
    joints: tuple[Finding, ...]
    notes: tuple[Note, ...]
    traits: Mapping[str, Traits]  # of every rule
    inputs: tuple[InputFile, ...] = ()
    traced: Traced | None = None  # a joint file has no place to remember
    revision: Revision | None = None  # only with a previous BCF
    budgets: tuple[Budgeted, ...] = ()  # the tightest first
    failing_as: Mapping[FrameKind, int] = field(default_factory=dict)  # only where most fail as a special frame
    trial: Trial | None = None  # then all of this is the building as it was tried, and not the model's verdict
    proposal: ScheduleProposal | None = None  # only where it is written
    from_memory: Mapping[str, frozenset[str]] = field(default_factory=dict)  # the clauses of each standard that are

    def role_of(self, rule: str) -> Role | None:
        return self.traits.get(rule, Traits()).role

    def consequence_of(self, rule: str) -> Consequence:
        return self.traits.get(rule, Traits()).consequence

    def proposed_for(self, finding: Finding, member: str) -> Mapping[Heading, Value]:
        """The cells that the proposal gives a joint's member, if one is written."""
        return self.proposal.at.get((finding.joint.id, member), {}) if self.proposal else {}

    def in_scope(self) -> Iterator[Finding]:
        return (finding for finding in self.joints if not finding.joint.exclusion)

    @property
    def project_names(self) -> list[str]:
        """The key that a user chose; else the model's project and building, or else its file."""
        file = self.structure.files[0]
        names = [self.options.project] if self.options.project else [file.project_name, file.building_name]
        return [name for name in dict.fromkeys(names) if name.strip()] or [PurePath(file.name).stem]

    @cached_property
    def budgeted(self) -> set[Finding]:
        return {finding for one in self.budgets for finding in one.joints}

    @cached_property
    def summary(self) -> dict[str, int]:
        counts = Counter(finding.status for finding in self.joints)
        return {"joints": len(self.joints)} | {status.value: counts[status] for status in JointStatus}

    @cached_property
    def exit_status(self) -> ExitStatus:
        if self.summary["fail"]:
            return ExitStatus.FAILED
        checked = list(self.in_scope())
        if (
            not checked
            or any(unread.is_grave for unread in self.structure.unread)
            or not all(finding.assessment.established for finding in checked)
            or (self.options.strict and self.summary["review"] + self.summary["incomplete"])
        ):
            return ExitStatus.UNDECIDED
        return ExitStatus.PASSED
