"""Filling the gaps of a modelled design from what is stated. What the model holds always wins."""

from collections.abc import Callable, Sequence
from typing import TypeAlias, cast

from ifc_hbk.detailing.nested import Steel, with_each
from ifc_hbk.detailing.scheduled import scheduled_beam, scheduled_column, scheduled_joint_hoops, without_drilled_hooks
from ifc_hbk.model.basics import Source, Strength
from ifc_hbk.model.design import BeamBar, BeamEnd, ColumnBar, ColumnEnd, Ending, JointDesign, Splices
from ifc_hbk.model.hoops import Legs
from ifc_hbk.model.keys import replace
from ifc_hbk.model.memo import memo
from ifc_hbk.model.schedule import BeamSchedule, ColumnSchedule, JointStated, Stated

_Readings: TypeAlias = list[list[JointStated]]


@memo()
def merged(design: JointDesign, stated: JointStated, cover_mm: float) -> JointDesign:
    below, *above = (_column(*pair, cover_mm) for pair in zip(design.columns.values(), stated.columns, strict=True))
    schedule, members = cast(ColumnSchedule, stated.columns[0].schedule), (*stated.columns, *stated.beams)
    design = replace(
        design,
        below=below,
        above=above[0] if above else None,
        beams=tuple(_beam(*pair, cover_mm) for pair in zip(design.beams, stated.beams, strict=True)),
        hoops=_graded(design.hoops, schedule.fyt) or scheduled_joint_hoops(below, design.height_mm, schedule, cover_mm),
        fc=stated.columns[0].joint_fc,
        cover_mm=schedule.cover_mm,
        doubts=(*design.doubts, *dict.fromkeys(doubt for one in members for doubt in one.schedule.doubts)),
    )
    return without_drilled_hooks(design)


def other_readings(stated: Sequence[JointStated]) -> tuple[_Readings, _Readings]:
    """The whole building again for each layout of its columns' bars, and for its members' left and right ends."""

    def readings(of: Callable[[Stated], Sequence[BeamSchedule | ColumnSchedule]]) -> _Readings:
        count = max((len(of(one)) for joint in stated for one in (*joint.columns, *joint.beams)), default=0)

        def read(one: Stated, turn: int) -> Stated:
            # Every member meets its first reading in the first turn and its last in the last, which are the extremes.
            own = of(one)
            return one._replace(schedule=own[turn * len(own) // count]) if own else one

        return [
            [JointStated(*(tuple(read(one, turn) for one in members) for members in joint)) for joint in stated]
            for turn in range(count)
        ]

    return readings(lambda one: one.layouts), readings(lambda one: one.ends)


@memo()
def _beam(beam: BeamEnd, stated: Stated, cover_mm: float) -> BeamEnd:
    schedule = cast(BeamSchedule, stated.schedule)
    typed = scheduled_beam(beam, schedule, cover_mm)
    filled = bool((typed.top and not beam.top) or (typed.bottom and not beam.bottom))
    declared = typed.declared
    if declared and declared.standard and not filled:
        declared = None if declared.ending is Ending.HOOKED else declared._replace(to_far_face=False, standard=False)
    only_hoops = typed.stirrups and not (beam.stirrups or beam.top or beam.bottom)
    return replace(
        typed,
        fc=beam.fc or stated.fc,
        existing=beam.existing if stated.existing is None else stated.existing,
        top=_graded(beam.top, schedule.fy) or typed.top,
        bottom=_graded(beam.bottom, schedule.fy) or typed.bottom,
        declared=declared,
        stirrups=_graded(beam.stirrups, schedule.fyt) or typed.stirrups,
        splices=_splices(
            _graded(beam.splices, schedule.fy), typed.splices, filled, drawn=bool(beam.top or beam.bottom)
        ),
        loose_ends=_graded(beam.loose_ends, schedule.fy),
        slab_bars=typed.slab_bars if beam.slab_bars is None else beam.slab_bars,
        source=Source.SCHEDULE if filled or only_hoops else beam.source,
    )


def _column(column: ColumnEnd, stated: Stated, cover_mm: float) -> ColumnEnd:
    schedule = cast(ColumnSchedule, stated.schedule)
    column = replace(column, bars=_graded(column.bars, schedule.fy))
    typed = scheduled_column(column, replace(schedule, bars=()) if column.bars else schedule, cover_mm)
    filled = not column.bars and bool(typed.bars or (typed.hoops and not column.hoops))
    return replace(
        typed,
        fc=column.fc or stated.fc,
        existing=column.existing if stated.existing is None else stated.existing,
        hoops=_graded(column.hoops, schedule.fyt) or typed.hoops,
        base_hoops=_graded(column.base_hoops, schedule.fyt),
        splices=_splices(_graded(column.splices, schedule.fy), typed.splices, filled, drawn=bool(column.bars)),
        loose_ends=_graded(column.loose_ends, schedule.fy),
        starters=_graded(column.starters, schedule.fy),
        source=Source.SCHEDULE if filled else column.source,
    )


def _splices(modelled: Splices | None, typed: Splices | None, filled: bool, *, drawn: bool) -> Splices | None:
    """Laps that are drawn always count. A model that draws none says nothing of the bars that it lacks."""
    if typed and typed.standard and (drawn or not filled):
        typed = None
    if modelled is None or (filled and not modelled.laps and not modelled.butts):
        return typed
    return modelled if typed is None else modelled._replace(hidden=False, butts=())


def _graded(steel: Steel, fy: Strength | None) -> Steel:
    """With this strength for every bar and leg within it that has none."""

    def filled(one: BeamBar | ColumnBar | Legs) -> BeamBar | ColumnBar | Legs:
        return one._replace(fyt=one.fyt or fy) if isinstance(one, Legs) else one._replace(fy=one.fy or fy)

    return with_each(steel, BeamBar | ColumnBar | Legs, filled) if fy else steel
