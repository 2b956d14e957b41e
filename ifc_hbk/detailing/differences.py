"""Where two sources speak of one member and do not agree: the model and the schedule, or the model and itself."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, cast

from ifc_hbk.detailing.disputes import SLIGHT, Dispute, strengths_in
from ifc_hbk.model.basics import Section, Source, Strength
from ifc_hbk.model.cage import JOINT_HOOPS, Cage, member_group
from ifc_hbk.model.design import BeamBar, BeamEnd, ColumnBar, ColumnEnd, JointDesign
from ifc_hbk.model.hoops import HoopSet, Legs
from ifc_hbk.model.joint import Arm, Joint
from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import Message, Value, message
from ifc_hbk.model.results import BELOW
from ifc_hbk.model.schedule import BarSpec, BeamSchedule, ColumnSchedule, HoopSpec, JointStated, Stated
from ifc_hbk.model.structure import Beam, Column
from ifc_hbk.model.template import Heading

# Modellers divide a length evenly, so drawn spacings fall a little short of the stated one.
_SPACING_SLACK = 0.1
_STRENGTH_SLACK_MPA = 0.1
_PLACING_MM, _SAME_MM = 10.0, 25.0


class _Pair(NamedTuple):
    heading: Heading
    model: Value
    typed: Value
    slight: bool = False


def within_model(joint: Joint, design: JointDesign, *, of_steel: bool) -> tuple[Dispute, ...]:
    """A name against its solid, pieces that differ, and two strengths. Bars are searched only if any has two."""
    found = []
    for (name, end), part in zip(design.members.items(), joint.parts, strict=True):
        member = part.beam if isinstance(part, Arm) else part.column
        if named := member.named_size:
            drawn = end.section.written if isinstance(end, ColumnEnd) else _size(end.sides)
            text = message("sources.named", drawn=drawn, name=named.name)
            found.append(Dispute(name, Heading.SIZE, False, text, sides_mm=named.sides_mm))
        others: Sequence[Beam | Column] = part.others
        found += [dispute for other in others for dispute in _other_piece(name, end, other)]
        if end.fc and end.fc.rivals:
            found.append(_rivals(name, Heading.FC, end.fc))
        for heading in (Heading.FY, Heading.FYT) if of_steel else ():
            held = strengths_in(end, heading, design.hoops if name == BELOW and heading is Heading.FYT else None)
            found += [_rivals(name, heading, one) for one in held if one.rivals]
    return tuple(dict.fromkeys(found))


def of_diameters(design: JointDesign, cage: Cage) -> Iterator[Dispute]:
    """Bars that state one diameter and are drawn at another."""
    groups = [(BELOW, Heading.JOINT_HOOPS, [JOINT_HOOPS])]
    for name, end in design.members.items():
        groups.append((name, Heading.HOOPS, [member_group(name, "hoops"), member_group(name, "middle_hoops")]))
        if isinstance(end, ColumnEnd):
            groups.append((name, Heading.BARS, [member_group(name, "bars")]))
        else:
            groups += [
                (name, Heading.TOP, [member_group(name, "top")]),
                (name, Heading.BOTTOM, [member_group(name, "bottom")]),
            ]
    for name, heading, own in groups:
        shapes = map(cage.shape, cage.bars_in(own))
        for drawn, stated in sorted({(shape.db_mm, shape.stated_mm) for shape in shapes if shape.stated_mm}):
            text = message("sources.diameter", drawn=drawn, stated=stated)
            yield Dispute(name, heading, False, text, diameters_mm=(drawn, stated))


@memo()
def against_schedule(design: JointDesign, stated: JointStated) -> tuple[Dispute, ...]:
    found = []
    for (name, end), one in zip(design.members.items(), (*stated.columns, *stated.beams), strict=True):
        # The model need agree with only one of a schedule's left and right ends, or of its layouts.
        readings = [one._replace(schedule=schedule) for schedule in (one.schedule, *one.ends, *one.layouts)]
        pairs = min(([*_member(design, name, reading)] for reading in readings), key=len)
        pairs += [_Pair(Heading.SIZE, _size(end.sides), _size(one.size_mm))] if one.size_mm else ()
        for heading, model, typed, slight in pairs:
            text = message("schedule.differs", heading=message(f"heading.{heading}"), model=model, stated=typed)
            found.append(Dispute(name, heading, True, text, slight, one.size_mm if heading is Heading.SIZE else None))
    return tuple(found)


def _member(design: JointDesign, name: str, stated: Stated) -> Iterator[_Pair]:
    end = design.members[name]
    yield from _beam(end, stated) if isinstance(end, BeamEnd) else _column(end, stated)
    if name == BELOW:
        yield from _joint(design, cast(ColumnSchedule, stated.schedule))


def _size(sides: tuple[float, float]) -> Message:
    return Section(*sides).written


def _other_piece(member: str, end: BeamEnd | ColumnEnd, other: Beam | Column) -> Iterator[Dispute]:
    first, second = other.section.sides if isinstance(other, Column) else (other.width_mm, other.depth_mm)
    if math.dist(sorted((first, second)), sorted(end.sides)) > _SAME_MM:
        text = message("sources.piece", own=_size(end.sides), mark=other.mark, other=_size((first, second)))
        yield Dispute(member, Heading.SIZE, False, text, sides_mm=(round(first, 1), round(second, 1)))
    if end.fc and (fc := other.concrete.fc) and abs(fc.mpa - end.fc.mpa) > _STRENGTH_SLACK_MPA:
        own, its = (message("amount", value=one.mpa, unit="MPa") for one in (end.fc, fc))
        text = message("sources.piece", own=own, mark=other.mark, other=its)
        yield Dispute(member, Heading.FC, False, text, math.isclose(fc.mpa, end.fc.mpa, rel_tol=SLIGHT), fc=fc)


def _rivals(member: str, heading: Heading, first: Strength) -> Dispute:
    readings = tuple(message("reading.strength", mpa=one.mpa, origin=one.origin) for one in (first, *first.rivals))
    slight = all(math.isclose(one.mpa, first.mpa, rel_tol=SLIGHT) for one in first.rivals)
    return Dispute(member, heading, False, message("sources.strengths", readings=readings), slight)


def _beam(beam: BeamEnd, stated: Stated) -> Iterator[_Pair]:
    schedule = cast(BeamSchedule, stated.schedule)
    yield from _bars(Heading.TOP, beam.top, schedule.top)
    yield from _bars(Heading.BOTTOM, beam.bottom, schedule.bottom)
    yield from _strengths(Heading.FC, [beam.fc], stated.fc)
    yield from _strengths(Heading.FY, (bar.fy for bar in (*beam.top, *beam.bottom)), schedule.fy)
    if own := beam.stirrups:
        count = _count(own.legs)
        yield from _hoops(Heading.HOOPS, HoopSpec(own.db_mm, own.spacing_mm, count, count), schedule.hoops)
        yield from _strengths(Heading.FYT, (legs.fyt for legs in own.legs), schedule.fyt)


def _column(column: ColumnEnd, stated: Stated) -> Iterator[_Pair]:
    schedule = cast(ColumnSchedule, stated.schedule)
    yield from _bars(Heading.BARS, column.bars, schedule.bars)
    yield from _strengths(Heading.FC, [column.fc], stated.fc)
    yield from _strengths(Heading.FY, (bar.fy for bar in column.bars), schedule.fy)
    if column.hoops:
        end = column.hoops.end
        yield from _hoops(Heading.HOOPS, _spec(end.sets[0], end.spacing_mm), schedule.hoops)
        yield from _strengths(Heading.FYT, (legs.fyt for legs in end.sets[0].legs_x), schedule.fyt)


def _joint(design: JointDesign, schedule: ColumnSchedule) -> Iterator[_Pair]:
    if (hoops := design.hoops) is None:
        return
    if not hoops.sets:
        if schedule.joint_hoops:
            yield _Pair(Heading.JOINT_HOOPS, message("schedule.none"), schedule.joint_hoops.written)
        return
    gaps = sorted(gap.size_mm for gap in hoops.gaps) or [design.height_mm]
    own = _spec(hoops.sets[0][1], gaps[len(gaps) // 2])
    if schedule.bare_joint:
        yield _Pair(Heading.JOINT_HOOPS, own.written, message("schedule.none"))
    yield from _hoops(Heading.JOINT_HOOPS, own, schedule.joint_hoops)


def _bars(heading: Heading, bars: Sequence[BeamBar | ColumnBar], groups: Sequence[BarSpec]) -> Iterator[_Pair]:
    own = _written(bar.db_mm for bar in bars) if bars else ""
    if own and (typed := _written(group.db_mm for group in groups for _ in range(group.number))) and own != typed:
        yield _Pair(heading, own, typed)


def _written(diameters: Iterable[float]) -> str:
    return "+".join(f"{count}D{db}" for db, count in sorted(Counter(map(round, diameters)).items(), reverse=True))


def _count(legs: Sequence[Legs]) -> int:
    return round(sum(group.number for group in legs))


def _spec(hoops: HoopSet, spacing_mm: float) -> HoopSpec:
    return HoopSpec(hoops.db_mm, spacing_mm, _count(hoops.legs_x), _count(hoops.legs_y))


def _hoops(heading: Heading, own: HoopSpec, typed: HoopSpec | None) -> Iterator[_Pair]:
    if typed is None:
        return
    same = (round(own.db_mm), own.legs_x, own.legs_y) == (round(typed.db_mm), typed.legs_x, typed.legs_y)
    if not (same and (1 - _SPACING_SLACK) * typed.spacing_mm <= own.spacing_mm <= typed.spacing_mm + 1):
        # Hoops that are only drawn closer than they are scheduled are more than was asked for, or a slip.
        yield _Pair(heading, own.written, typed.written, same and own.spacing_mm <= typed.spacing_mm + _PLACING_MM)


def _strengths(heading: Heading, own: Iterable[Strength | None], typed: Strength | None) -> Iterator[_Pair]:
    """A strength in the settings is a fallback, and contradicts nothing."""
    if typed and typed.source is Source.SCHEDULE:
        for mpa in sorted({one.mpa for one in own if one and abs(one.mpa - typed.mpa) > _STRENGTH_SLACK_MPA}):
            own_mpa, typed_mpa = (message("amount", value=value, unit="MPa") for value in (mpa, typed.mpa))
            yield _Pair(heading, own_mpa, typed_mpa, math.isclose(mpa, typed.mpa, rel_tol=SLIGHT))
