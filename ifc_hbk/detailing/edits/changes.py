"""A design with one thing changed. Each function also says what it changed."""

import math
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any, TypeVar

from ifc_hbk.cage.generated import layouts
from ifc_hbk.detailing.edits.stock import MAIN_GRADE_MPA
from ifc_hbk.model.basics import LENGTH_SLACK_MM, Axis, Section, Shape, Source, Strength, Trait, bar_area_mm2
from ifc_hbk.model.cage import bar_group
from ifc_hbk.model.design import (
    LAYERS,
    BarEnd,
    BeamBar,
    BeamEnd,
    ColumnBar,
    ColumnEnd,
    Declared,
    Ending,
    Hook,
    JointDesign,
    Layer,
    Splices,
    Stirrups,
    Turn,
)
from ifc_hbk.model.edits import Changed
from ifc_hbk.model.hoops import ColumnHoops, HoopSet, JointHoops, Legs
from ifc_hbk.model.joint import Seat
from ifc_hbk.model.keys import replace
from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import Message, Value, message
from ifc_hbk.model.results import BELOW, beam_member, column_name
from ifc_hbk.model.schedule import BarSpec, HoopSpec

Bar = TypeVar("Bar", BeamBar, ColumnBar)
End = TypeVar("End", BeamEnd, ColumnEnd)

# From the far face to the outside of a hook's tail: the cover, a hoop and a column bar.
_USUAL_TAIL_GAP_MM = 75.0


def legs_of(legs: Iterable[Legs]) -> int:
    return max(2, round(sum(group.number for group in legs)))


def spec_of(hoops: HoopSet, spacing_mm: float) -> HoopSpec:
    return HoopSpec(hoops.db_mm, spacing_mm, legs_of(hoops.legs_x), legs_of(hoops.legs_y), spiral=hoops.spiral)


def hoop_grade(design: JointDesign, legs: Iterable[Legs], bars: Iterable[BeamBar | ColumnBar]) -> Strength | None:
    """New hoops are deformed bars: of the present hoops' grade if those are, else of the main bars'."""
    grades = [group.fyt for group in legs if not group.traits & Trait.NOT_DEFORMED] + [bar.fy for bar in bars]
    return next(filter(None, grades), design.steel)


def resized(start: Changed, members: Collection[str], section: Section) -> Changed:
    """Bars keep their distance from the faces, hoops follow them, and anchored bars go as near to the far face."""
    changed, old = start, start.design.below.section
    for member in members:
        column = start.design.columns[member]
        grown = replace(column, section=section, bars=_moved(column.bars, column.section, section))
        changed = changed.with_column(member, _regripped(grown, column.section))
    design = changed.design
    if BELOW in members:
        hoops = design.hoops and _regrown_in_joint(design.hoops, old, design.below)
        design = replace(design, hoops=hoops, beams=tuple(_deeper_in(beam, old, section) for beam in design.beams))
    return changed.to(design, *(_enlarged(one, start.design.columns[one].section, section) for one in members))


def _enlarged(member: str, old: Section, new: Section) -> Message:
    """A type's shorter side comes first. A square has none, so its longer one is named."""

    def size(section: Section) -> Message:
        first, second = section.sides[:: -1 if old.x_mm > old.y_mm else 1]
        is_round = section.shape is Shape.CIRCLE
        return message("diameter", diameter=first) if is_round else message("size", first=first, second=second)

    along = longer_side(old, new)
    return message("change.column_size", member=column_name(member), before=size(old), size=size(new), along=along)


def longer_side(old: Section, new: Section) -> Value:
    """Empty unless a square or a circle becomes oblong, which two sides alone do not describe."""
    if abs(old.x_mm - old.y_mm) > LENGTH_SLACK_MM or abs(new.x_mm - new.y_mm) <= LENGTH_SLACK_MM:
        return ""
    return message("change.along", length=max(new.sides), axis="x" if new.x_mm > new.y_mm else "y")


def with_column_bars(start: Changed, members: Collection[str], per_face: tuple[int, int], db_mm: float) -> Changed:
    """A circle has as many as such a rectangle would."""
    count, changed = 2 * sum(per_face) - 4, start
    for member in members:
        column = start.design.columns[member]
        half_x, half_y = (side / 2 for side in column.section.sides)
        edge = min(min(half_x - abs(bar.x_mm), half_y - abs(bar.y_mm)) - bar.db_mm / 2 for bar in column.bars)
        bars = layouts.column_bars(column.section, (BarSpec(count, db_mm),), per_face, column.bars[0].fy, edge)
        named: dict[str, Value] = {"member": column_name(member), "count": count, "db": db_mm}
        text = message("change.column_bars", **named, x=per_face[0], y=per_face[1])
        if column.section.shape is Shape.CIRCLE:
            text = message("change.round_bars", **named)
        changed = changed.to(around_bars(changed.design, member, bars), text)
    return changed


def holding(column: ColumnEnd, bars: tuple[ColumnBar, ...]) -> ColumnEnd:
    """With other bars, which the same hoops hold."""
    return _regripped(replace(column, bars=bars), column.section)


def around_bars(design: JointDesign, member: str, bars: tuple[ColumnBar, ...]) -> JointDesign:
    """Likewise, and with the hoops of the joint."""
    column = design.columns[member]
    design = design.with_members({member: holding(column, bars)})
    if member == BELOW and (hoops := design.hoops):
        return replace(design, hoops=_regrown_in_joint(hoops, column.section, design.below))
    return design


def reseated(beam: BeamEnd, seat: Seat) -> BeamEnd:
    """Its bars keep their distance from its sides, and from its top or its soffit."""
    old = beam.seat
    if (seat.width_mm, seat.depth_mm, seat.offset_mm) == (old.width_mm, old.depth_mm, old.offset_mm):
        return replace(beam, seat=seat)

    def moved(bars: tuple[BeamBar, ...], drop_mm: float) -> tuple[BeamBar, ...]:
        reach = max((abs(bar.offset_mm - old.offset_mm) for bar in bars), default=0.0)
        spread = 1 + (seat.width_mm - old.width_mm) / 2 / reach if reach else 1.0
        places = (round(seat.offset_mm + (bar.offset_mm - old.offset_mm) * spread, 1) for bar in bars)
        pairs = zip(bars, places, strict=True)
        return tuple(bar._replace(below_top_mm=round(bar.below_top_mm + drop_mm, 6), offset_mm=at) for bar, at in pairs)

    return replace(beam, seat=seat, top=moved(beam.top, 0.0), bottom=moved(beam.bottom, seat.depth_mm - old.depth_mm))


def with_beam_bars(start: Changed, place: int, layer: Layer, count: int, db_mm: float) -> Changed:
    beam = start.design.beams[place]
    traits = (beam.bars(layer) or beam.top)[0].traits
    text = message("change.beam_bars", member=beam.name, count=count, db=db_mm, layer=message(f"layer.{layer}"))
    return start.with_beam(place, rebarred(beam, layer, [BarSpec(count, db_mm, traits)]), text)


def rebarred(
    beam: BeamEnd, layer: Layer, groups: Sequence[BarSpec], fy: Strength | None = None, edge_mm: float | None = None
) -> BeamEnd:
    """They end in all the ways that the layer's bars do, or the other layer's if this one is empty."""
    like: Layer = layer if beam.bars(layer) else "top"
    seat, bars = beam.seat, beam.bars(like)
    outer = min(bars, key=lambda bar: bar.below_top_mm * (1 if like == "top" else -1))
    edge = (outer.below_top_mm if like == "top" else seat.depth_mm - outer.below_top_mm) - outer.db_mm / 2
    side = min(edge, *(seat.width_mm / 2 - abs(bar.offset_mm - seat.offset_mm) - bar.db_mm / 2 for bar in bars))
    laid = layouts.beam_layer(seat, layer, tuple(groups), fy or outer.fy, (edge_mm or side, edge_mm or edge))
    hook = _standard_hook(layer, laid[0].db_mm)
    ends = [bar.end._replace(hook=hook) if bar.end and bar.end.hook else bar.end for bar in bars]
    laid = tuple(bar._replace(end=ends[index * len(ends) // len(laid)]) for index, bar in enumerate(laid))
    beam = replace(relapped(beam, laid[0]), stirrups=beam.stirrups and beam.stirrups._replace(restraint=None))
    return replace(beam, top=laid) if layer == "top" else replace(beam, bottom=laid)


def declared_hooked(beam: BeamEnd) -> BeamEnd:
    """As a type's row declares it: the bars that can go on do so."""
    return replace(
        _with_each_bar(beam, lambda bar: bar._replace(end=None)), declared=Declared(Ending.HOOKED, None, True)
    )


def relapped(end: End, bar: BeamBar | ColumnBar | None) -> End:
    """Laps and ends stay where they are drawn, and must suit the new bars."""

    def new(old: Any) -> Any:  # noqa: ANN401
        is_own = isinstance(old, ColumnBar) or (
            isinstance(bar, BeamBar)
            and isinstance(end, BeamEnd)
            and (2 * old.below_top_mm < end.seat.depth_mm) == (2 * bar.below_top_mm < end.seat.depth_mm)
        )
        return old._replace(db_mm=bar.db_mm) if bar and is_own else old

    laps = end.splices and tuple(lap._replace(bars=tuple(map(new, lap.bars))) for lap in end.splices.laps)
    changes: dict[str, Any] = {"loose_ends": tuple(one._replace(bar=new(one.bar)) for one in end.loose_ends)}
    changes |= {"splices": end.splices._replace(laps=laps)} if end.splices and laps else {}
    if isinstance(end, ColumnEnd):
        changes["starters"] = tuple(one._replace(bar=new(one.bar)) for one in end.starters)
    return replace(end, **changes)


def with_thinner_bars(start: Changed, axes: Collection[Axis], db_mm: float) -> Changed:
    """With no less area."""
    changed = start
    for place, beam in enumerate(start.design.beams):
        for layer in LAYERS:
            if beam.seat.face.axis in axes and any(bar.db_mm > db_mm for bar in beam.bars(layer)):
                count = math.ceil(beam.steel_mm2(layer) / bar_area_mm2(db_mm) - 0.01)
                changed = with_beam_bars(changed, place, layer, count, db_mm)
    return changed


def with_standard_hooks(start: Changed, axes: Collection[Axis], at_fault: Collection[str]) -> Changed:
    """The beams with a bar at fault get them, at the far side of the core."""
    design, changed = start.design, start
    for place, beam in enumerate(design.beams):
        axis = beam.seat.face.axis
        if axis not in axes or not any(group.startswith(f"{beam_member(place)}.") for group in at_fault):
            continue
        gap = _USUAL_TAIL_GAP_MM
        if design.hoops:
            typical = design.hoops.typical
            gap = (design.below.section.along(axis) - typical.core.along(axis)) / 2 + typical.db_mm
            gap += abs(typical.centre_mm[axis == "y"])
        top, bottom = (tuple(_hooked(beam, place, layer, gap, at_fault)) for layer in LAYERS)
        stops = bool(beam.declared and beam.declared.even_if_opposed)
        declared = Declared(Ending.HOOKED, None, True, stops) if any(bar.end is None for bar in top + bottom) else None
        hooked = replace(beam, top=top, bottom=bottom, declared=declared)
        changed = changed.with_beam(place, hooked, message("change.hooks", member=beam.name))
    return changed


def drilled_to_far_face(start: Changed, axes: Collection[Axis], cover_mm: float) -> Changed:
    def deepest(bar: BeamBar) -> BeamBar:
        end = bar.end
        return bar._replace(end=end._replace(length_mm=end.column_mm - cover_mm)) if end and not end.through else bar

    changed = start
    for place, beam in enumerate(start.design.beams):
        if beam.seat.face.axis in axes:
            declared = beam.declared and Declared(beam.declared.ending, to_far_face=True)
            deeper = replace(_with_each_bar(beam, deepest), declared=declared)
            changed = changed.with_beam(place, deeper, message("change.drill", member=beam.name))
    return changed


def wider(start: Changed, places: Iterable[int], width_mm: float) -> Changed:
    changed = start
    for place in places:
        beam = start.design.beams[place]
        if beam.seat.width_mm < width_mm:
            text = message("change.beam_width", member=beam.name, width=width_mm)
            changed = changed.with_beam(place, reseated(beam, beam.seat._replace(width_mm=width_mm)), text)
    return changed


def with_concrete(start: Changed, fc_mpa: float, *, exactly: bool = False) -> Changed:
    """In every member at the joint that has less, since the joint may be cast with any of them."""
    grade = Strength(fc_mpa, Source.ASSUMED)

    def at_least(fc: Strength | None) -> Strength:
        return fc if fc and fc.mpa >= fc_mpa and not exactly else grade

    changed = start
    for member, column in start.design.columns.items():
        changed = changed.with_column(member, replace(column, fc=at_least(column.fc)))
    beams = tuple(replace(beam, fc=at_least(beam.fc)) for beam in start.design.beams)
    design = replace(changed.design, beams=beams, fc=start.design.fc and at_least(start.design.fc))
    return changed.to(design, message("change.concrete", fc=fc_mpa)) if design != start.design else start


def with_main_grade(start: Changed) -> Changed:
    grade, design = Strength(MAIN_GRADE_MPA, Source.ASSUMED), start.design

    def regraded(bar: Bar) -> Bar:
        return bar._replace(fy=grade, traits=bar.traits & ~Trait.NOT_DEFORMED)

    def deformed(legs: tuple[Legs, ...]) -> tuple[Legs, ...]:
        return tuple(Legs(one.db_mm, grade, one.number) if one.traits & Trait.NOT_DEFORMED else one for one in legs)

    def of_set(hoops: HoopSet) -> HoopSet:
        return hoops._replace(legs_x=deformed(hoops.legs_x), legs_y=deformed(hoops.legs_y))

    def of_stirrups(hoops: Stirrups | None) -> Stirrups | None:
        return hoops and hoops._replace(legs=deformed(hoops.legs), beyond=of_stirrups(hoops.beyond))

    def of_beam(beam: BeamEnd) -> BeamEnd:
        stirrups = of_stirrups(beam.stirrups)
        return replace(_with_each_bar(beam, regraded), stirrups=stirrups, far=beam.far and of_beam(beam.far))

    changed = start
    for member, column in design.columns.items():
        bars = tuple(map(regraded, column.bars))
        changed = changed.with_column(member, _with_each_set(replace(column, bars=bars), of_set))
    hoops = design.hoops and design.hoops._replace(sets=tuple((level, of_set(one)) for level, one in design.hoops.sets))
    design = replace(changed.design, beams=tuple(map(of_beam, design.beams)), hoops=hoops, steel=grade)
    return changed.to(design, message("change.steel", fy=MAIN_GRADE_MPA))


def with_laps_moved(start: Changed) -> Changed:
    changed = start
    for member, column in start.design.columns.items():
        quarter = (column.clear_mm or 0.0) / 4
        if column.splices and any(near < quarter or far > 3 * quarter for near, far, *_ in column.splices.laps):
            text = message("change.column_laps", member=column_name(member), near=quarter, far=3 * quarter)
            changed = changed.with_column(member, replace(column, splices=Splices()), text)
    for place, beam in enumerate(start.design.beams):
        barred = 2 * beam.seat.depth_mm
        if beam.splices and any(near < barred - LENGTH_SLACK_MM for near, *_ in beam.splices.laps):
            text = message("change.beam_laps", member=beam.name, near=barred)
            changed = changed.with_beam(place, replace(beam, splices=Splices()), text)
    return changed


def _hooked(beam: BeamEnd, place: int, layer: Layer, gap_mm: float, at_fault: Collection[str]) -> Iterable[BeamBar]:
    for index, bar in enumerate(beam.bars(layer)):
        if (end := bar.end) and (not end.through or bar_group(place, layer, index) in at_fault):
            end = BarEnd(end.column_mm - gap_mm, end.column_mm, hook=_standard_hook(layer, bar.db_mm))
        yield bar._replace(end=end)


def _standard_hook(layer: Layer, db_mm: float) -> Hook:
    return Hook(90, 12 * db_mm, Turn.DOWN if layer == "top" else Turn.UP)


def _with_each_bar(beam: BeamEnd, change: Callable[[BeamBar], BeamBar]) -> BeamEnd:
    return replace(beam, top=tuple(map(change, beam.top)), bottom=tuple(map(change, beam.bottom)))


def _with_each_set(column: ColumnEnd, change: Callable[[HoopSet], HoopSet]) -> ColumnEnd:
    def changed(hoops: ColumnHoops) -> ColumnHoops:
        end, middle = (part and part._replace(sets=tuple(map(change, part.sets))) for part in (hoops.end, hoops.middle))
        return hoops._replace(end=end or hoops.end, middle=middle)

    own, at_base = (hoops and changed(hoops) for hoops in (column.hoops, column.base_hoops))
    return replace(column, hoops=own, base_hoops=at_base) if own else column


@memo()
def _moved(bars: tuple[ColumnBar, ...], old: Section, new: Section) -> tuple[ColumnBar, ...]:
    scales = []
    for axis in (0, 1):
        reach = max((abs(bar.place[axis]) for bar in bars), default=0.0)
        scales.append(1 + (new.sides[axis] - old.sides[axis]) / 2 / reach if reach else 1.0)
    return tuple(bar._replace(x_mm=round(bar.x_mm * scales[0], 1), y_mm=round(bar.y_mm * scales[1], 1)) for bar in bars)


def _regripped(column: ColumnEnd, old: Section) -> ColumnEnd:
    return _with_each_set(column, lambda hoops: _regrown(hoops, old, column.section, column.bars))


@memo()
def _regrown(hoops: HoopSet, old: Section, section: Section, bars: tuple[ColumnBar, ...]) -> HoopSet:
    """The same legs and cover, around a column's new section or bars."""
    x, y = (core + new - was for core, new, was in zip(hoops.core.sides, section.sides, old.sides, strict=True))
    core = Section(min(x, y), min(x, y), Shape.CIRCLE) if hoops.core.shape is Shape.CIRCLE else Section(x, y)
    laid = layouts.hoop_set(core, bars, spec_of(hoops, 0.0), None)
    return hoops._replace(core=core, restraint=laid.restraint, most_legs=hoops.most_legs and laid.most_legs)


def _regrown_in_joint(hoops: JointHoops, old: Section, column: ColumnEnd) -> JointHoops:
    distinct = {hoops.typical, *(one for _, one in hoops.sets)}
    sets = {one: _regrown(one, old, column.section, column.bars) for one in distinct}
    return hoops._replace(sets=tuple([(level, sets[one]) for level, one in hoops.sets]), typical=sets[hoops.typical])


def _deeper_in(beam: BeamEnd, old: Section, new: Section) -> BeamEnd:
    if not (by_mm := new.along(beam.seat.face.axis) - old.along(beam.seat.face.axis)):
        return beam
    span = beam.span_mm and max(1.0, beam.span_mm - by_mm / 2)
    return replace(beam, top=_deeper(beam.top, by_mm), bottom=_deeper(beam.bottom, by_mm), span_mm=span)


@memo()
def _deeper(bars: tuple[BeamBar, ...], by_mm: float) -> tuple[BeamBar, ...]:
    def moved(end: BarEnd) -> BarEnd:
        length, column = end.length_mm, end.column_mm + by_mm
        if length and 2 * length < end.column_mm:  # it was never measured from the far face
            return end._replace(length_mm=min(length, column - _USUAL_TAIL_GAP_MM), column_mm=column)
        return end._replace(length_mm=length and length + by_mm, column_mm=column)

    return tuple(bar._replace(end=moved(bar.end)) if bar.end else bar for bar in bars)
