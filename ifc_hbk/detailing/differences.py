"""Where the model and the schedule, or the settings, both speak and do not agree."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias, cast

from ifc_hbk.model.basics import Source, Strength
from ifc_hbk.model.design import BeamBar, BeamEnd, ColumnBar, ColumnEnd, JointDesign
from ifc_hbk.model.hoops import HoopSet, Legs
from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import Message, Value, message
from ifc_hbk.model.results import beam_member
from ifc_hbk.model.schedule import BarSpec, BeamSchedule, ColumnSchedule, HoopSpec, JointStated, Stated
from ifc_hbk.model.template import Heading

_Pair: TypeAlias = tuple[Heading, Value, Value]

# Modellers divide a length evenly, so drawn spacings fall a little short of the stated one.
_SPACING_SLACK = 0.1
_STRENGTH_SLACK_MPA = 0.1


@memo()
def differences(design: JointDesign, stated: JointStated) -> tuple[tuple[str, Message], ...]:
    """By the name of the member in the design."""
    found = {
        name: [*_column(end, one)] for (name, end), one in zip(design.columns.items(), stated.columns, strict=True)
    }
    found[next(iter(found))] += _joint(design, cast(ColumnSchedule, stated.columns[0].schedule))
    for place, (beam, one) in enumerate(zip(design.beams, stated.beams, strict=True)):
        found[beam_member(place)] = [*_beam(beam, one)]
    return tuple(
        (name, message("schedule.differs", heading=message(f"heading.{heading}"), model=model, stated=typed))
        for name, pairs in found.items()
        for heading, model, typed in pairs
    )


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
            yield Heading.JOINT_HOOPS, message("schedule.none"), schedule.joint_hoops.written
        return
    gaps = sorted(gap.size_mm for gap in hoops.gaps) or [design.height_mm]
    own = _spec(hoops.sets[0][1], gaps[len(gaps) // 2])
    if schedule.bare_joint:
        yield Heading.JOINT_HOOPS, own.written, message("schedule.none")
    yield from _hoops(Heading.JOINT_HOOPS, own, schedule.joint_hoops)


def _bars(heading: Heading, bars: Sequence[BeamBar | ColumnBar], groups: Sequence[BarSpec]) -> Iterator[_Pair]:
    own = _written(bar.db_mm for bar in bars)
    typed = _written(group.db_mm for group in groups for _ in range(group.number))
    if own and typed and own != typed:
        yield heading, own, typed


def _written(diameters: Iterable[float]) -> str:
    return "+".join(f"{count}D{db}" for db, count in sorted(Counter(map(round, diameters)).items(), reverse=True))


def _count(legs: Sequence[Legs]) -> int:
    return round(sum(group.number for group in legs))


def _spec(hoops: HoopSet, spacing_mm: float) -> HoopSpec:
    return HoopSpec(hoops.db_mm, spacing_mm, _count(hoops.legs_x), _count(hoops.legs_y))


def _hoops(heading: Heading, own: HoopSpec, typed: HoopSpec | None) -> Iterator[_Pair]:
    if typed and (
        (round(own.db_mm), own.legs_x, own.legs_y) != (round(typed.db_mm), typed.legs_x, typed.legs_y)
        or not (1 - _SPACING_SLACK) * typed.spacing_mm <= own.spacing_mm <= typed.spacing_mm + 1
    ):
        yield heading, own.written, typed.written


def _strengths(heading: Heading, own: Iterable[Strength | None], typed: Strength | None) -> Iterator[_Pair]:
    """A strength in the settings is a fallback, and contradicts nothing."""
    if typed and typed.source is Source.SCHEDULE:
        for mpa in sorted({one.mpa for one in own if one and abs(one.mpa - typed.mpa) > _STRENGTH_SLACK_MPA}):
            yield heading, message("amount", value=mpa, unit="MPa"), message("amount", value=typed.mpa, unit="MPa")
