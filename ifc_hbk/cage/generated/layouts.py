"""Placing bars and hoops that are known only by their number and size."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise

from ifc_hbk.cage.restraint import perimeter_bars, restraint
from ifc_hbk.model.basics import Section, Shape, Source, Strength
from ifc_hbk.model.design import BeamBar, ColumnBar, Layer
from ifc_hbk.model.hoops import Gap, HoopSet, JointHoops, Legs, Restraint
from ifc_hbk.model.joint import Seat
from ifc_hbk.model.memo import memo
from ifc_hbk.model.schedule import BarSpec, HoopSpec

_CLEAR_MM = 25.0
_USUAL_HOOK_DEG = 135.0


def beam_layer(
    seat: Seat, layer: Layer, groups: Sequence[BarSpec], fy: Strength | None, *, side_mm: float, edge_mm: float
) -> tuple[BeamBar, ...]:
    """The thickest first. Those that do not fit go in a further row. The two distances are clear, to the outer bars."""
    waiting, width = _each(groups), seat.width_mm - 2 * side_mm
    bars = []
    while waiting:
        db = waiting[0].db_mm
        clear = max(_CLEAR_MM, db)
        fitting = sum(taken - clear <= width + 1e-6 for taken in accumulate(bar.db_mm + clear for bar in waiting))
        row, waiting = waiting[: max(2, fitting)], waiting[max(2, fitting) :]
        places = sorted(_spread(len(row), (width - db) / 2), key=abs, reverse=True)
        for bar, offset in zip(row, places, strict=True):
            inward = edge_mm + bar.db_mm / 2
            below_top = round(inward if layer == "top" else seat.depth_mm - inward, 1)
            bars.append(BeamBar(bar.db_mm, fy, below_top, round(seat.offset_mm + offset, 1), None, bar.traits))
        edge_mm += db + _CLEAR_MM
    return tuple(bars)


def even_faces(section: Section, count: int) -> tuple[int, int]:
    """The bars in a row along x and along y that space `count` most evenly."""
    gaps = count // 2
    along_x = min(range(1, gaps), key=lambda x: max(section.x_mm / x, section.y_mm / (gaps - x)))
    return along_x + 1, gaps - along_x + 1


def column_bars(
    section: Section, groups: Sequence[BarSpec], per_face: tuple[int, int] | None, fy: Strength | None, edge_mm: float
) -> tuple[ColumnBar, ...]:
    """Evenly around the section, with the thickest in the corners. `edge_mm` is clear, to the bars."""
    each = _each(groups)
    half_x, half_y = (side / 2 - edge_mm - each[0].db_mm / 2 for side in section.sides)
    if section.shape is Shape.CIRCLE:
        turns = (math.tau * index / len(each) for index in range(len(each)))
        places = [(half_x * math.cos(turn), half_x * math.sin(turn)) for turn in turns]
    else:
        along_x, along_y = per_face or even_faces(section, len(each))
        places = [(x * half_x, y * half_y) for x, y in ((1, 1), (-1, -1), (1, -1), (-1, 1))]
        places += [(way * x, way * half_y) for x in _spread(along_x, half_x)[1:-1] for way in (1, -1)]
        places += [(way * half_x, way * y) for y in _spread(along_y, half_y)[1:-1] for way in (1, -1)]
    return tuple(
        ColumnBar(bar.db_mm, fy, round(x, 1) + 0.0, round(y, 1) + 0.0, bar.traits)
        for bar, (x, y) in zip(each, places, strict=True)
    )


def face_rows(bars: Sequence[ColumnBar]) -> list[list[ColumnBar]]:
    """The bars on the faces +x, -x, +y and -y, each in order along its face."""
    rows = []
    for axis, way in ((0, 1), (0, -1), (1, 1), (1, -1)):
        outermost = max(way * bar.place[axis] for bar in bars)
        row = [bar for bar in bars if way * bar.place[axis] >= outermost - bar.db_mm]
        rows.append(sorted(row, key=lambda bar: bar.place[1 - axis]))
    return rows


def hoop_set(core: Section, bars: Sequence[ColumnBar], spec: HoopSpec, fyt: Strength | None) -> HoopSet:
    """Legs can stand only at bars, and are spread over them as evenly as they can be."""
    is_round = core.shape is Shape.CIRCLE
    legs_x, legs_y = ((Legs(spec.db_mm, fyt, 2 if is_round else n, spec.traits),) for n in (spec.legs_x, spec.legs_y))
    held = _held(tuple(bars), spec.legs_x, spec.legs_y) if len(bars) >= 4 and not is_round else None
    hook = spec.hook_deg or _USUAL_HOOK_DEG
    return HoopSet(spec.db_mm, core, legs_x, legs_y, held, hook_deg=hook, spiral=spec.spiral)


@memo(1024)
def _held(bars: tuple[ColumnBar, ...], legs_x: int, legs_y: int) -> Restraint:
    ring, gripped = perimeter_bars(bars), set()
    for row, legs in zip(face_rows(ring), (legs_x, legs_x, legs_y, legs_y), strict=True):
        gripped |= {ring.index(row[round(leg * (len(row) - 1) / (legs - 1))]) for leg in range(legs)}
    return restraint(ring, gripped, len(gripped))


def core_of(section: Section, cover_mm: float) -> Section:
    return Section(section.x_mm - 2 * cover_mm, section.y_mm - 2 * cover_mm, section.shape)


def evenly_through(height_mm: float, hoops: HoopSet, spacing_mm: float, source: Source) -> JointHoops:
    """As many sets as the joint is sure to hold, about its middle."""
    count = max(1, int(height_mm // spacing_mm))
    levels = [round(-height_mm / 2 + (index - (count + 1) / 2) * spacing_mm, 1) for index in range(count + 2)]
    gaps = [Gap(low, high) for low, high in pairwise(levels)]
    # The outer gaps are the column's as much as the joint's, so they count only where there is no other.
    return JointHoops(tuple((level, hoops) for level in levels[1:-1]), tuple(gaps[1:-1] or gaps), hoops, source=source)


def _each(groups: Sequence[BarSpec]) -> list[BarSpec]:
    return sorted((group for group in groups for _ in range(group.number)), key=lambda group: -group.db_mm)


def _spread(count: int, half_mm: float) -> list[float]:
    return [0.0] if count == 1 else [half_mm * (2 * index / (count - 1) - 1) for index in range(count)]
