"""Taking out of a modelled design what a trial overrules, so that it is filled like any other gap.

Bars that replace drawn ones end and are lapped as those do, unless the trial or the schedule says how.
"""

from collections.abc import Iterable, Mapping
from typing import Any, cast

from ifc_hbk.detailing.designs import Detailed
from ifc_hbk.detailing.edits import present
from ifc_hbk.detailing.edits.changes import around_bars, relapped
from ifc_hbk.detailing.nested import Steel, with_each
from ifc_hbk.detailing.scheduled import scheduled_column
from ifc_hbk.model.cage import NO_BARS, NO_CAGE
from ifc_hbk.model.design import LAYERS, BeamBar, BeamEnd, ColumnBar, ColumnEnd, Declared, Ending, JointDesign, Turn
from ifc_hbk.model.found import Subject, without
from ifc_hbk.model.hoops import Legs
from ifc_hbk.model.keys import replace
from ifc_hbk.model.memo import memo
from ifc_hbk.model.results import BELOW
from ifc_hbk.model.schedule import BarSpec, BeamSchedule, ColumnSchedule, JointStated, Stated
from ifc_hbk.model.template import Heading

_HOOPS = frozenset({Heading.HOOPS, Heading.MIDDLE_HOOPS})
_SAME_COVER_MM = 5.0


def overruled(found: Detailed, stated: JointStated, cover_mm: float) -> tuple[Detailed, JointStated]:
    """What is stated gains what the new steel takes over from the old, such as its cover and its grade."""
    members = dict(zip(found.design.members, (*stated.columns, *stated.beams), strict=True))
    if not any(one.tried for one in members.values()):
        return found, stated
    design, stated, is_redrawn = _overruled(found.design, stated, cover_mm)
    disputes = tuple(one for one in found.disputes if one.heading not in members[one.member].tried - {Heading.SIZE})
    found = found._replace(design=design, disputes=disputes)
    return found._replace(cage=NO_CAGE, bar_elements=NO_BARS) if is_redrawn else found, stated


@memo()
def _overruled(design: JointDesign, stated: JointStated, cover_mm: float) -> tuple[JointDesign, JointStated, bool]:
    pairs = zip(design.members.items(), (*stated.columns, *stated.beams), strict=True)
    graded = design.with_members({name: _ungraded(end, one.tried) for (name, end), one in pairs})
    if Heading.FYT in stated.columns[0].tried:
        graded = replace(graded, hoops=_without_fyt(graded.hoops))
    design, columns = graded, []
    for name, one in zip(graded.columns, stated.columns, strict=True):
        design, own = _column(design, name, one, cover_mm)
        columns.append(own)
    beams = [_beam(beam, one, design) for beam, one in zip(design.beams, stated.beams, strict=True)]
    design = replace(design, beams=tuple(beam for beam, _ in beams))
    return design, JointStated(tuple(columns), tuple(one for _, one in beams)), design != graded


def _ungraded(end: BeamEnd | ColumnEnd, tried: frozenset[Heading]) -> BeamEnd | ColumnEnd:
    changes: dict[str, Any] = {"fc": None} if Heading.FC in tried else {}
    for heading, strip in ((Heading.FY, _without_fy), (Heading.FYT, _without_fyt)):
        for name in end.__dataclass_fields__ if heading in tried else ():
            changes[name] = strip(changes.get(name, getattr(end, name)))
    return replace(end, **changes)


def _without_fy(steel: Steel) -> Steel:
    return with_each(steel, BeamBar | ColumnBar, lambda bar: bar._replace(fy=None))


def _without_fyt(steel: Steel) -> Steel:
    return with_each(steel, Legs, lambda legs: legs._replace(fyt=None))


def _column(design: JointDesign, name: str, stated: Stated, cover_mm: float) -> tuple[JointDesign, Stated]:
    column, tried, typed = design.columns[name], stated.tried, cast(ColumnSchedule, stated.schedule)
    drawn = present.of_column(column, design if name == BELOW else None)
    is_moved = _is_moved(drawn, stated)
    is_other = _differ(drawn.bars, typed.bars) or (not stated.layouts and typed.per_face not in (None, drawn.per_face))
    bars = bool(column.bars) and (is_moved or (Heading.BARS in tried and is_other))
    hoops = bool(column.hoops) and (is_moved or bool(tried & _HOOPS))
    inner = bool(name == BELOW and design.hoops) and (is_moved or Heading.JOINT_HOOPS in tried)
    if Heading.SPLICES in tried:
        column = replace(column, splices=None)
    if bars or hoops or inner:
        kept = {Heading.BARS: ("bars", "per_face")} if bars else {}
        kept |= {Heading.JOINT_HOOPS: ("joint_hoops", "bare_joint")} if inner else {}
        stated = _inheriting(stated, drawn, kept, column if bars else None, hoops=hoops)
    if hoops:
        column = replace(column, hoops=None, base_hoops=None, doubts=without(column.doubts, Subject.COLUMN_HOOPS))
    if inner:
        design = replace(design, hoops=None, doubts=without(design.doubts, Subject.JOINT_HOOPS))
    design = design.with_members({name: column})
    if bars:
        laid = scheduled_column(replace(column, bars=()), cast(ColumnSchedule, stated.schedule), cover_mm).bars
        design = around_bars(design, name, laid) if laid else design
        column = relapped(design.columns[name], max(laid, key=lambda bar: bar.db_mm, default=None))
        design = design.with_members({name: replace(column, bars=())})
    return design, stated


def _beam(beam: BeamEnd, stated: Stated, design: JointDesign) -> tuple[BeamEnd, Stated]:
    tried, typed, drawn = stated.tried, cast(BeamSchedule, stated.schedule), present.of_beam(beam)
    is_moved = _is_moved(drawn, stated)
    layers = [
        layer
        for layer in LAYERS
        if beam.bars(layer)
        and (
            is_moved
            or (f"d_{layer}" in tried and getattr(typed, f"d_{layer}_mm"))
            or (layer in tried and (stated.ends or _differ(getattr(drawn, layer), getattr(typed, layer))))
        )
    ]
    hoops = bool(beam.stirrups) and (is_moved or bool(tried & _HOOPS))
    changes: dict[str, Any] = {"slab_bars": None} if Heading.SLAB in tried else {}
    changes |= {"splices": None} if Heading.SPLICES in tried else {}
    beam = replace(beam, **changes)
    if layers or hoops:
        kept = {Heading(layer): (layer,) for layer in layers}
        stated = _inheriting(stated, drawn, kept, beam if layers else None, hoops=hoops)
    if layers and not tried & {Heading.ANCHORAGE, Heading.ANCHORAGE_LENGTH} and (ending := _ending(beam, design)):
        stated = stated.with_each(lambda one: replace(one, declared=ending))
    for layer in LAYERS:
        if layer in layers:
            own = getattr(stated.schedule, layer)
            thickest = beam.bars(layer)[0]._replace(db_mm=max(one.db_mm for one in own)) if own else None
            beam = replace(relapped(beam, thickest), **{layer: ()})  # type: ignore[arg-type]
        elif tried & {Heading.ANCHORAGE, Heading.ANCHORAGE_LENGTH}:
            beam = replace(beam, **{layer: tuple(bar._replace(end=None) for bar in beam.bars(layer))})  # type: ignore[arg-type]
    if hoops:
        return replace(beam, stirrups=None, doubts=without(beam.doubts, Subject.BEAM_HOOPS)), stated
    return replace(beam, stirrups=beam.stirrups._replace(restraint=None)) if layers and beam.stirrups else beam, stated


def _is_moved(drawn: BeamSchedule | ColumnSchedule, stated: Stated) -> bool:
    """Another cover, or a section of another shape, moves all of its steel."""
    covers = drawn.cover_mm, stated.schedule.cover_mm
    is_same = None not in covers and abs((covers[0] or 0.0) - (covers[1] or 0.0)) <= _SAME_COVER_MM
    return Heading.NEW_SIZE in stated.tried or (Heading.COVER in stated.tried and not is_same)


def _differ(first: Iterable[BarSpec], second: Iterable[BarSpec]) -> bool:
    own, other = (
        sorted((round(one.db_mm), one.traits.value) for one in groups for _ in range(one.number))
        for groups in (first, second)
    )
    return own != other


def _inheriting(
    stated: Stated,
    drawn: BeamSchedule | ColumnSchedule,
    kept: Mapping[Heading, Iterable[str]],
    rebarred: BeamEnd | ColumnEnd | None,
    *,
    hoops: bool,
) -> Stated:
    """`kept` is the steel that is laid anew: where the trial does not give it, it is as it was drawn."""
    names = [name for heading, own in kept.items() if heading not in stated.tried for name in own]
    names += [one.value for one in _HOOPS - stated.tried if hoops]
    splices = rebarred and rebarred.splices
    is_unlapped = bool(splices and not (splices.laps or splices.hidden or splices.butts))

    def filled(typed: Any) -> Any:  # noqa: ANN401
        lacking = [name for name in ("hoops", "cover_mm", "fy", "fyt") if getattr(typed, name) is None]
        taken = {name: getattr(drawn, name) for name in (*lacking, *names) if name not in typed.absent}
        if "middle_hoops" in taken:
            taken["middle_hoops"] = taken["middle_hoops"] or typed.middle
        return replace(typed, **taken, **({"splices_clear": True, "standard_laps": False} if is_unlapped else {}))

    return stated.with_each(filled)


def _ending(beam: BeamEnd, design: JointDesign) -> Declared | None:
    """The worst way in which its drawn bars end in the joint. A hook that is turned outwards is none."""
    ends = [(layer, bar.end) for layer in LAYERS for bar in beam.bars(layer) if bar.end]
    if not (stopped := [(layer, end) for layer, end in ends if not end.through and end.length_mm is not None]):
        return None
    inwards = {"top": Turn.DOWN, "bottom": Turn.UP}
    is_hooked = all(end.hook and end.hook.turn is inwards[layer] for layer, end in stopped)
    ending = Ending.HOOKED if is_hooked else Ending.STRAIGHT
    if any(beam.drilled(bar, design.below.existing) for bar in (*beam.top, *beam.bottom)):
        ending = Ending.POST_INSTALLED
    lengths = tuple(sorted({end.length_mm or 0.0 for _, end in stopped}))
    return Declared(ending, lengths[0], even_if_opposed=len(stopped) == len(ends), drawn_mm=lengths * is_hooked)
