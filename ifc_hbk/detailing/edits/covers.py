"""Bringing hoops in from the faces, with the bars that they hold."""

from collections.abc import Mapping

from ifc_hbk.model.basics import Section
from ifc_hbk.model.design import BeamBar, BeamEnd, ColumnEnd
from ifc_hbk.model.edits import Changed
from ifc_hbk.model.hoops import LEAST_COVER_MM, ColumnHoops, HoopSet, JointHoops, Spaced
from ifc_hbk.model.keys import replace
from ifc_hbk.model.message import message
from ifc_hbk.model.results import BELOW


def with_full_cover(start: Changed, thin_mm: Mapping[str | None, float]) -> Changed:
    """`thin_mm` has the present cover of each member that lacks some, and under None the joint's."""
    design, ends, names = start.design, dict[str, ColumnEnd | BeamEnd](), []
    for member, end in design.members.items():
        if member in thin_mm:
            by = LEAST_COVER_MM - thin_mm[member]
            ends[member] = _beam(end, by) if isinstance(end, BeamEnd) else _column(end, by)
            names.append(design.name_of(member))
    design = design.with_members(ends)
    if thin_mm.keys() & {None, BELOW}:
        hoops = design.hoops and _in_joint(design.hoops, design.below.section)
        design = replace(design, hoops=hoops, cover_mm=LEAST_COVER_MM)
        names.insert(0, message("the_joint"))
    return start.to(design, message("change.cover", members=tuple(names), cover=LEAST_COVER_MM))


def _column(column: ColumnEnd, by_mm: float) -> ColumnEnd:
    def spaced(old: Spaced) -> Spaced:
        return old._replace(sets=tuple(_within(one, column.section) for one in old.sets))

    def brought_in(old: ColumnHoops | None) -> ColumnHoops | None:
        return old and ColumnHoops(spaced(old.end), old.middle and spaced(old.middle), old.first_mm)

    x, y = (_share([bar.place[axis] for bar in column.bars], by_mm) for axis in (0, 1))
    bars = tuple(bar._replace(x_mm=bar.x_mm * x, y_mm=bar.y_mm * y) for bar in column.bars)
    hoops, at_base = brought_in(column.hoops), brought_in(column.base_hoops)
    return replace(column, bars=bars, hoops=hoops, base_hoops=at_base, cover_mm=LEAST_COVER_MM)


def _in_joint(hoops: JointHoops, section: Section) -> JointHoops:
    sets = tuple((level, _within(one, section)) for level, one in hoops.sets)
    return hoops._replace(sets=sets, typical=_within(hoops.typical, section), cover=None)


def _within(hoops: HoopSet, section: Section) -> HoopSet:
    x, y = (min(core, side - 2 * LEAST_COVER_MM) for core, side in zip(hoops.core.sides, section.sides, strict=True))
    return hoops._replace(core=hoops.core._replace(x_mm=max(x, hoops.db_mm), y_mm=max(y, hoops.db_mm)))


def _beam(beam: BeamEnd, by_mm: float) -> BeamEnd:
    axis = beam.seat.offset_mm
    share = _share([bar.offset_mm - axis for bar in beam.top + beam.bottom], by_mm)

    def moved(bar: BeamBar, down_mm: float) -> BeamBar:
        return bar._replace(below_top_mm=bar.below_top_mm + down_mm, offset_mm=axis + share * (bar.offset_mm - axis))

    top, bottom = tuple(moved(bar, by_mm) for bar in beam.top), tuple(moved(bar, -by_mm) for bar in beam.bottom)
    stirrups = beam.stirrups and beam.stirrups._replace(cover=None)
    return replace(beam, top=top, bottom=bottom, stirrups=stirrups, cover_mm=LEAST_COVER_MM)


def _share(places: list[float], by_mm: float) -> float:
    """Of their distance from the middle, which brings the outermost in by so much."""
    farthest = max(map(abs, places), default=0.0)
    return 1 - by_mm / farthest if farthest > by_mm else 1.0
