"""What a rule is, and the list of them. Importing `catalogue` fills the list."""

import inspect
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from ifc_hbk.model.basics import AXES, Axis, Section
from ifc_hbk.model.design import BeamEnd, ColumnEnd, JointDesign, Subject
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.results import Part, beam_member
from ifc_hbk.rules.trial import Trial
from ifc_hbk.standards.edition import Edition


class Target(NamedTuple):
    """What one result is about. `axis` means nothing unless `directed`."""

    axis: Axis = "x"
    directed: bool = False
    member: str | None = None
    name: Message | None = None  # of that member


class Case(NamedTuple):
    """All that a rule is given."""

    design: JointDesign
    edition: Edition
    target: Target
    trial: Trial

    @property
    def axis(self) -> Axis:
        return self.target.axis

    @property
    def member(self) -> str:
        return self.target.member or ""

    @property
    def beam(self) -> BeamEnd:
        """For a rule of `each_beam`, which is given that beam alone."""
        return self.design.beams[0]

    @property
    def column(self) -> ColumnEnd:
        """For a rule of `each_column`, which is given that column alone."""
        return self.design.below


Check: TypeAlias = Callable[[Case], Iterable[Part]]
Targets: TypeAlias = Callable[[JointDesign], Sequence[Target]]


@dataclass(frozen=True, slots=True, eq=False)
class Rule:
    id: str
    check: Check
    targets: Targets
    reads: tuple[Subject, ...]
    mended_by: tuple[Subject, ...]  # more of these could turn a failure into a pass
    uses: tuple[str, ...] = ()  # the strengths and loads that it may ask for

    @property
    def explanation(self) -> str:
        return inspect.getdoc(self.check) or ""

    def view(self, design: JointDesign, target: Target) -> JointDesign:
        """What the rule is given. A member's rule sees that member alone."""
        if self.targets is each_beam:
            beam = next(beam for place, beam in enumerate(design.beams) if beam_member(place) == target.member)
            return JointDesign(below=_NO_COLUMN, above=None, beams=(beam,), steel=design.steel)
        if self.targets is each_column:
            column = design.columns[target.member or ""]
            return JointDesign(below=column, above=None, beams=(), steel=design.steel)
        return design


_NO_COLUMN = ColumnEnd(section=Section(0.0, 0.0))
RULES: dict[str, Rule] = {}


def rule(
    rule_id: str,
    targets: Targets,
    *,
    reads: tuple[Subject, ...] = (),
    mended_by: tuple[Subject, ...] = (),
) -> Callable[[Check], Check]:
    """Registers a rule. Its docstring is its explanation in the manual. Every rule reads the sections."""

    def register(check: Check) -> Check:
        RULES[rule_id] = Rule(rule_id, check, targets, (Subject.SECTIONS, *reads), mended_by)
        return check

    return register


def once(_design: JointDesign) -> list[Target]:
    return [Target()]


def with_beams(design: JointDesign) -> list[Target]:
    return [Target(axis, directed=True) for axis in AXES if design.along(axis)]


def each_beam(design: JointDesign) -> list[Target]:
    return [
        Target(beam.seat.face.axis, True, beam_member(place), message("the_beam", face=beam.seat.face))
        for place, beam in enumerate(design.beams)
    ]


def each_column(design: JointDesign) -> list[Target]:
    return [Target(member=member, name=message(f"the_column.{member}")) for member in design.columns]
