"""Sorting the joints that have no beam bars into types, and giving each type its budget."""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from ifc_hbk.engine.checker import Checker
from ifc_hbk.engine.standard import Edition
from ifc_hbk.model.basics import AXES, Axis, Shape, Source
from ifc_hbk.model.budgets import Assumed, BarSizes, BeamType, Budget, Direction, Hoops, Limit
from ifc_hbk.model.design import JointDesign
from ifc_hbk.model.findings import Budgeted, Finding
from ifc_hbk.model.found import Subject
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.schedule import Alternatives
from ifc_hbk.remedies.budgets import stand_ins
from ifc_hbk.remedies.budgets.bar_sizes import usable
from ifc_hbk.remedies.budgets.beam_steel import most_steel
from ifc_hbk.remedies.budgets.hoops import heaviest_hoops, with_bar_sizes
from ifc_hbk.remedies.budgets.trials import STIRRUPS, Case, Judge
from ifc_hbk.rules.joint.shear import shear

_OFFSET_STEP_MM = 100.0


class _Member(NamedTuple):
    """A joint of a type, with a case for each reading of its sources."""

    finding: Finding
    cases: tuple[Case, ...]


def budgets(checker: Checker, joints: Sequence[tuple[Finding, Alternatives]]) -> tuple[Budgeted, ...]:
    """The tightest first. `checker` must hold every rule, whichever were asked for."""
    bare = [pair for pair in joints if not any(beam.top or beam.bottom for beam in pair[0].design.beams)]
    found = []
    for edition in checker.editions:
        members = (_member(checker, edition, *pair) for pair in bare)
        for alike in grouped((_type(one), one) for one in members).values():
            budget = _budget(checker, edition, alike)
            if budget.hoops.usual or budget.directions or budget.caveats:
                found.append(Budgeted(budget, tuple(one.finding for one in alike)))
    return tuple(sorted(found, key=lambda one: (one.budget.tightness, -len(one.joints))))


def _member(checker: Checker, edition: Edition, finding: Finding, alternatives: Alternatives) -> _Member:
    designs = (finding.design, *(source.design for source in alternatives.sources))
    types, with_slab = tuple(map(BeamType.of, finding.design.beams)), _counts_slab(edition)
    return _Member(
        finding, tuple(Case(stand_ins.essential(one, checker.ranges, with_slab=with_slab), types) for one in designs)
    )


def _type(member: _Member) -> Hashable:
    """Joints of a type may differ in their marks, storey heights and loads, and a little in where their beams lie."""
    (design, types), *_ = member.cases
    concretes = design.within.fc, frozenset(beam.fc for beam in design.beams), design.lightweight
    column = design.below.section, design.below.bars, bool(member.finding.design.below.bars), design.cover_mm
    offsets = (round(_offset_mm([design], axis) / _OFFSET_STEP_MM) for axis in AXES)
    return member.finding.joint.type, design.roof, *sorted(types), *offsets, *column, *concretes, design.steel


def _budget(checker: Checker, edition: Edition, members: Sequence[_Member]) -> Budget:
    cases = tuple(dict.fromkeys(case for one in members for case in one.cases))
    design, given = cases[0].design, [one.finding.design for one in members]
    hoops, directions, caveats = Hoops(), list[Direction](), [*_caveats(given)]
    if design.below.section.shape is not Shape.OTHER:
        hoops = heaviest_hoops(checker, edition, cases, (one.below for one in given))
        judges = [Judge(checker, edition, (axis,)) for axis in AXES if design.along(axis)]
        hoops, sizes = with_bar_sizes(judges, cases, hoops)
        for direction, reviews in _directions(judges, cases, sizes):
            caveats += reviews
            if (
                direction.limit is not Limit.NONE
                or direction.thickest != BarSizes(None, None)
                or shear in edition.terms
            ):
                directions.append(direction)
    assert design.within.fc
    assert design.steel
    return Budget(
        standard=edition.id,
        section=design.below.section,
        directions=tuple(sorted(directions, key=lambda one: one.tightness)),
        hoops=hoops,
        fc_mpa=design.within.fc.mpa,
        fy_mpa=design.steel.mpa,
        cover_mm=checker.ranges.cover_mm,
        stirrup_mm=STIRRUPS.db_mm,
        counts_slab=_counts_slab(edition),
        assumed=_assumed(checker, edition, design, given),
        caveats=tuple(dict.fromkeys(caveats)),
    )


def _directions(
    judges: Sequence[Judge], cases: tuple[Case, ...], sizes: dict[Axis, BarSizes]
) -> Iterator[tuple[Direction, tuple[Message, ...]]]:
    """A skew beam loads the joint in both directions, so their steel is then sought together."""
    stock = {judge.axes[0]: usable(judge, cases, sizes[judge.axes[0]]) for judge in judges}
    skew = any(seat.is_skew for case in cases for seat in case.design.seats)
    for judge in [judges[0]._replace(axes=AXES)] if skew else judges:
        own = {axis: stock[axis] for axis in judge.axes if axis in stock}
        choices = (tuple(zip(own, choice, strict=True)) for choice in zip(*own.values(), strict=False))
        allowed = most_steel(judge, cases, *choices)
        for axis in own:
            beams = tuple(one for one in allowed.beams if one.beam.axis == axis)
            offset_mm = _offset_mm([case.design for case in cases], axis)
            yield Direction(axis, beams, offset_mm, allowed.limit, sizes[axis]), allowed.caveats


def _assumed(checker: Checker, edition: Edition, design: JointDesign, given: Sequence[JointDesign]) -> Assumed:
    concretes = (design.within.fc, *(beam.fc for beam in design.beams))
    fc = next((one.mpa for one in concretes if one and one.source is Source.ASSUMED), None)
    fy = design.steel.mpa if design.steel and not given[0].steel else None
    unknown = [beam for one in given for beam in one.beams if beam.slab_bars is None and _counts_slab(edition)]
    slab = checker.ranges.slab_steel_percent[1] * any(beam.flange for beam in unknown) if unknown else None
    bars, per_face = (None, None) if given[0].below.bars else stand_ins.column_bars(design.below.section)
    return Assumed(fc, fy, slab, bars, per_face)


def _caveats(designs: Sequence[JointDesign]) -> Iterator[Message]:
    for design in designs:
        if design.below.section.shape is Shape.OTHER:
            yield message("odd_column")
        if design.on_beam:
            yield message("on_beam")
        if any(doubt.subject in (Subject.SECTIONS, Subject.CORE) for doubt in design.doubts):
            yield message("budget.in_doubt")
        if any(beam.drilled(None, design.below.existing) for beam in design.beams):
            yield message("budget.drilled")


def _offset_mm(designs: Sequence[JointDesign], axis: Axis) -> float:
    return max((abs(beam.seat.offset_mm) for one in designs for _, beam in one.along(axis)), default=0.0)


def _counts_slab(edition: Edition) -> bool:
    return shear in edition.terms and bool(edition.terms[shear].with_slab)
