"""The concrete and the steel of every member at the joint. A strength is never bounded here: it is the question."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ifc_hbk.model import cage
from ifc_hbk.model.basics import Strength, Trait
from ifc_hbk.model.design import BeamBar, BeamEnd, ColumnBar, ColumnEnd, Subject
from ifc_hbk.model.hoops import Legs
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.results import BELOW, Part, Status, Step, beam_member
from ifc_hbk.rules.parts import compared, given, lacking, ranked, remarked, stated
from ifc_hbk.rules.registry import Case, once, rule

_MOST_LIGHTWEIGHT_MPA = 35.0
_STRONGER_COLUMN = 1.4


class _Member(NamedTuple):
    id: str
    name: Message
    end: BeamEnd | ColumnEnd
    bars: Sequence[BeamBar | ColumnBar]


@rule("material.concrete", once)
def material_concrete(case: Case) -> Iterator[Part]:
    """The concrete of a special frame must be at least 21 MPa (20 in SNI 2847:2013), and at most 35 if lightweight.

    A K grade is a cube strength in kg/cm², and is converted: K-250 is 20.75 MPa, and fails 21. To mend it, specify a
    higher grade.
    """
    members = list(_members(case))
    if case.design.fc:
        members.append(_Member(BELOW, message("the_joint"), case.design.within, ()))
    first, *rest = ranked(part for member in members for part in _concrete(case, member))
    column = case.design.below.fc
    floor = min((beam.fc.mpa for beam in case.design.beams if beam.fc), default=None)
    if column and floor and column.mpa > _STRONGER_COLUMN * floor:
        first = remarked(first, message("concrete.weak_floor", column=column.mpa, floor=floor))
    yield from (first, *rest)


def _concrete(case: Case, member: _Member) -> Iterator[Part]:
    terms, clause, fc = case.edition.members, case.edition.clause, member.end.fc
    if fc is None:
        yield lacking(message("lacking.fc", member=member.name), clause("material.concrete"), "fc")
        return
    mpa = case.trial.beam_fc(fc) if isinstance(member.end, BeamEnd) else case.trial.column_fc(member.end)
    step = given("fc", "fc'", mpa, "MPa")
    if cube := fc.cube_grade:
        step = Step("cube", "fc'", "{factor} × {K}", (fc.mpa / cube, cube), fc.mpa, "MPa")

    def limit(text: Message, key: str, required: float, provided: float) -> Part:
        return compared(
            text,
            clause(key),
            required=required,
            provided=provided,
            unit="MPa",
            working=[step],
            at_fault=[cage.CORE],
            types=(member.id,),
        )

    yield limit(message("concrete.least", member=member.name), "material.concrete", terms.least_fc_mpa, fc.mpa)
    if member.end.lightweight:
        yield limit(
            message("concrete.lightweight", member=member.name),
            "material.concrete/lightweight",
            fc.mpa,
            _MOST_LIGHTWEIGHT_MPA,
        )
        if (most := terms.most_fy_in_lightweight_mpa) < terms.most_fy_mpa:
            grades = [grade for other in _members(case) for grade in _grades(case, other)]
            if known := [grade.mpa for grade in grades if grade]:
                yield limit(
                    message("concrete.strong_bars", member=member.name), "material.concrete/grade", max(known), most
                )
            if not all(grades):
                yield lacking(message("lacking.fy", member=member.name), clause("material.concrete/grade"), "fy")


@rule("material.steel", once, reads=(Subject.BEAM_BARS, Subject.COLUMN_BARS))
def material_steel(case: Case) -> Iterator[Part]:
    """Longitudinal bars may be no stronger than 420 MPa (550 in ACI 318-19), and all bars but spirals are deformed.

    A stronger hoop is allowed, but only so much of its strength counts. To mend it, specify BjTS 420B.
    """
    first, *rest = ranked(part for member in _members(case) for part in _steel(case, member))
    yield from (remarked(first, message("steel.mill_tests")) if first.status is Status.PASS else first, *rest)


def _steel(case: Case, member: _Member) -> Iterator[Part]:
    clause, groups = case.edition.clause("material.steel"), (cage.member_group(member.id, "bars"),)
    for fy in _grades(case, member):
        if fy is None:
            yield lacking(message("lacking.fy", member=member.name), clause, "fy")
            continue
        case.trial.used(
            "beam_fy" if isinstance(member.end, BeamEnd) else "column_fy", fy.source, fy.mpa, "MPa", fy.origin
        )
        text, most = message("steel.most", member=member.name), case.edition.members.most_fy_mpa
        yield compared(text, clause, required=fy.mpa, provided=most, unit="MPa", at_fault=groups, types=(member.id,))
    hoops: tuple[str, ...] = cage.member_group(member.id, "hoops"), cage.member_group(member.id, "middle_hoops")
    hoops += (cage.JOINT_HOOPS,) if member.id == BELOW else ()
    for what, bars, at_fault in (("bars", member.bars, groups), ("hoops", _legs(case, member), hoops)):
        named = {"member": member.name, "what": message(f"steel.{what}")}
        clause = case.edition.clause("material.steel/deformed")
        if any(Trait.PLAIN in bar.traits for bar in bars):
            yield stated(Status.FAIL, message("steel.plain", **named), clause, at_fault)._replace(types=(member.id,))
        elif any(Trait.PERHAPS_PLAIN in bar.traits for bar in bars):
            yield stated(Status.REVIEW, message("steel.perhaps_plain", **named), clause, at_fault)


def _members(case: Case) -> Iterator[_Member]:
    for member, column in case.design.columns.items():
        yield _Member(member, message(f"the_column.{member}"), column, column.bars)
    for place, beam in enumerate(case.design.beams):
        yield _Member(beam_member(place), message("the_beam", face=beam.seat.face), beam, (*beam.top, *beam.bottom))


def _grades(case: Case, member: _Member) -> list[Strength | None]:
    return list(dict.fromkeys(bar.fy or case.design.steel for bar in member.bars)) or [case.design.steel]


def _legs(case: Case, member: _Member) -> Sequence[Legs]:
    if isinstance(member.end, BeamEnd):
        return member.end.stirrups.legs if member.end.stirrups else ()
    stretches = (member.end.hoops.end, member.end.hoops.middle) if member.end.hoops else ()
    sets = [found for stretch in stretches if stretch for found in stretch.sets]
    if member.id == BELOW and case.design.hoops:
        sets += [found for _, found in case.design.hoops.sets]
    return [group for found in sets if not found.spiral for group in (*found.legs_x, *found.legs_y)]
