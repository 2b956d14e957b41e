"""A Frame's bars, as a detailer would draw them."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from sample_models import shapes
from sample_models.building import BarSet, Point
from sample_models.frame import BeamType, Change, Extra, Frame, Hoops

_LAP_DIAMETERS = 48
_SIDE_BAR, _SLAB_BAR, _SLAB_SPACING = 13.0, 10.0, 200.0


class _BeamLine(NamedTuple):
    """One line of beams on one floor. `place` takes a station, an offset and a depth below the top."""

    name: str
    kind: BeamType
    supports: list[float]
    column: float  # its side along the line
    place: Callable[[float, float, float], Point]
    lowered: float  # to pass under the other direction's top bars
    changes: list[Change]
    along_x: bool


def bars_of(frame: Frame) -> Iterator[BarSet]:
    for i, j in product(range(len(frame.xs)), range(len(frame.ys))):
        yield from _column_bars(frame, i, j)
        for floor in range(1, len(frame.levels)):
            yield from _column_hoops(frame, floor, i, j)
    for floor in range(1, len(frame.levels)):
        for line in _beam_lines(frame, floor):
            yield from _beam_bars(frame, line)
            yield from _stirrups(frame, line)
        if frame.slab:
            yield from _slab_bars(frame, floor)


def _bar_inset(frame: Frame) -> float:
    return frame.cover + frame.column.hoops.diameter + frame.column.diameter / 2


def _column_bars(frame: Frame, i: int, j: int) -> Iterator[BarSet]:
    """Lapped at mid-height of the upper storeys, where the lower bar is cranked inwards; hooked inwards at the roof."""
    kind, x, y, db = frame.column, frame.xs[i], frame.ys[j], frame.column.diameter
    half_x, half_y = kind.x / 2 - _bar_inset(frame), kind.y / 2 - _bar_inset(frame)
    along_x, along_y = shapes.spread(kind.bars_x, half_x), shapes.spread(kind.bars_y, half_y)[1:-1]
    faces = [((0, -way), [(u, way * half_y) for u in along_x]) for way in (1, -1)]
    faces += [((-way, 0), [(way * half_x, v) for v in along_y]) for way in (1, -1)]
    lap = _LAP_DIAMETERS * db
    laps = [(low + high - frame.joint_height) / 2 for low, high in pairwise(frame.levels[1:])]
    starts = [0.0, *(middle - lap / 2 for middle in laps)]
    for ((dx, dy), places), (lift, start) in product(faces, enumerate(starts)):
        if lift < len(laps):
            crank, end = laps[lift] - lap / 2, laps[lift] + lap / 2
            path = [(0.0, start), (0.0, crank - 8 * db), (db, crank), (db, end)]
        else:
            top = frame.levels[-1] - frame.cover - 4 * db - (db if dx else 0)
            path = [(0.0, start), (0.0, top), (12 * db + shapes.main_radius(db), top)]
        if places:
            corners = tuple((x + dx * inwards, y + dy * inwards, z) for inwards, z in path)
            shifts = tuple((u, v, 0.0) for u, v in places)
            yield BarSet(f"{frame.label(lift + 1, i, j)} column bars", db, corners, shapes.main_radius(db), shifts)


def _column_hoops(frame: Frame, floor: int, i: int, j: int) -> Iterator[BarSet]:
    kind, change, label = frame.column, frame.change(floor, i, j), frame.label(floor, i, j)
    base, top = frame.levels[floor - 1 : floor + 1]
    soffit, close = top - frame.joint_height, kind.hoops.spacing
    count = int(max(kind.x, kind.y, (soffit - base) / 6, 450) // close) + 2
    lower = [base + close / 2 + index * close for index in range(count)]
    upper = [soffit - close / 2 - index * close for index in reversed(range(count))]
    middle = shapes.stations(lower[-1], upper[0], kind.middle_spacing)[1:-1]
    yield from _hoop_sets(frame, f"{label} column", kind.hoops, i, j, [*lower, *middle, *upper])
    if not change.no_hoops:
        hoops = change.hoops or kind.hoops
        first = soffit + min(close, hoops.spacing) / 2
        levels = [first + index * hoops.spacing for index in range(int((top - first) // hoops.spacing) + 1)]
        if floor == len(frame.heights):
            levels = [level for level in levels if level < top - frame.cover - hoops.diameter]
        elif top + close / 2 - levels[-1] > hoops.spacing:
            levels = shapes.stations(first, top + close / 2, hoops.spacing)[:-1]
        yield from _hoop_sets(frame, f"{label} joint", hoops, i, j, levels)


def _hoop_sets(frame: Frame, name: str, hoops: Hoops, i: int, j: int, levels: Sequence[float]) -> Iterator[BarSet]:
    kind, x, y, db = frame.column, frame.xs[i], frame.ys[j], hoops.diameter
    inset, radius = _bar_inset(frame), shapes.hoop_radius(db)
    beside = (kind.diameter + db) / 2
    half_x, half_y = kind.x / 2 - inset + beside, kind.y / 2 - inset + beside
    ups = [level - levels[0] for level in levels]
    ring = tuple((x + u, y + v, levels[0]) for u, v in shapes.hoop(half_x, half_y, db))
    yield BarSet(f"{name} hoops", db, ring, radius, tuple((0.0, 0.0, up) for up in ups))
    if hoops.ties and kind.bars_y > 2:
        tie = tuple((x + u, y + v, levels[0] + db) for u, v in shapes.crosstie(half_x, beside, db))
        places = shapes.spread(kind.bars_y, kind.y / 2 - inset)[1:-1]
        yield BarSet(f"{name} ties x", db, tie, radius, tuple((0.0, v, up) for up in ups for v in places))
    if hoops.ties and kind.bars_x > 2:
        tie = tuple((x + v, y + u, levels[0] - db) for u, v in shapes.crosstie(half_y, beside, db))
        places = shapes.spread(kind.bars_x, kind.x / 2 - inset)[1:-1]
        yield BarSet(f"{name} ties y", db, tie, radius, tuple((u, 0.0, up) for up in ups for u in places))


def _beam_lines(frame: Frame, floor: int) -> Iterator[_BeamLine]:
    top, xs, ys = frame.levels[floor], frame.xs, frame.ys

    def along_x(y: float) -> Callable[[float, float, float], Point]:
        return lambda station, offset, below: (station, y + offset, top - below)

    def along_y(x: float) -> Callable[[float, float, float], Point]:
        return lambda station, offset, below: (x + offset, station, top - below)

    for j, y in enumerate(ys if frame.bays_x else ()):
        changes = [frame.change(floor, i, j) for i in range(len(xs))]
        yield _BeamLine(
            f"{frame.storey(floor)} x{j + 1}", frame.beam_x, xs, frame.column.x, along_x(y), 0, changes, True
        )
    for i, x in enumerate(xs if frame.bays_y else ()):
        changes, under = [frame.change(floor, i, j) for j in range(len(ys))], frame.beam_x.diameter
        yield _BeamLine(
            f"{frame.storey(floor)} y{i + 1}", frame.beam_y, ys, frame.column.y, along_y(x), under, changes, False
        )


def _beam_bars(frame: Frame, line: _BeamLine) -> Iterator[BarSet]:
    """Continuous, with hooks at the far face of the end columns. The bottom bars' tails lie inside the top bars'."""
    kind, db = line.kind, line.kind.diameter
    inset = frame.cover + kind.stirrup + db / 2
    tail = 12 * db + shapes.main_radius(db)
    far = line.column - _bar_inset(frame) - frame.column.diameter / 2 - 5
    for layer, count, below, turn, row in (
        ("top", kind.top, inset + line.lowered, 1, 0.0),
        ("bottom", kind.bottom, kind.depth - inset, -1, 1.5 * db),
    ):
        lengths = [(line.changes[end].hook_length if line.along_x else None) or far - row for end in (0, -1)]
        start = line.supports[0] + line.column / 2 - lengths[0] + db / 2
        end = line.supports[-1] - line.column / 2 + lengths[1] - db / 2
        path = [(start, below + turn * tail), (start, below), (end, below), (end, below + turn * tail)]
        yield _row(line, layer, db, path, shapes.spread(count, kind.width / 2 - inset))
        for support, change in zip(line.supports[1:-1], line.changes[1:-1], strict=True):
            extra = (change.extra_x if line.along_x else change.extra_y) or Extra(0, 0, 0)
            if number := extra.top if layer == "top" else extra.bottom:
                level, reach = below + turn * (25 + (db + extra.diameter) / 2), line.column / 2 + 60 * extra.diameter
                path = [(support - reach, level), (support + reach, level)]
                yield _row(
                    line, f"extra {layer}", extra.diameter, path, shapes.spread(number, kind.width / 2 - inset - 7)
                )
    if kind.depth >= 600:
        path = [(line.supports[0], kind.depth / 2), (line.supports[-1], kind.depth / 2)]
        yield _row(line, "side", _SIDE_BAR, path, shapes.spread(2, kind.width / 2 - inset))


def _row(line: _BeamLine, name: str, db: float, path: list[tuple[float, float]], offsets: list[float]) -> BarSet:
    corners = tuple(line.place(station, 0.0, below) for station, below in path)
    shifts = tuple((0.0, offset, 0.0) if line.along_x else (offset, 0.0, 0.0) for offset in offsets)
    return BarSet(f"{line.name} {name} bars", db, corners, shapes.main_radius(db), shifts)


def _stirrups(frame: Frame, line: _BeamLine) -> Iterator[BarSet]:
    kind, db = line.kind, line.kind.stirrup
    ring = shapes.hoop(kind.width / 2 - frame.cover - db / 2, kind.depth / 2 - frame.cover - db / 2, db)
    for bay, (left, right) in enumerate(pairwise(line.supports), 1):
        first, length = left + line.column / 2 + 50, right - left - line.column - 100
        close = [index * kind.spacing for index in range(int(2 * kind.depth // kind.spacing) + 1)]
        middle = shapes.stations(close[-1], length - close[-1], kind.middle_spacing)[1:-1]
        ats = [*close, *middle, *(length - at for at in reversed(close))]
        corners = tuple(line.place(first, u, kind.depth / 2 - v) for u, v in ring)
        shifts = tuple((at, 0.0, 0.0) if line.along_x else (0.0, at, 0.0) for at in ats)
        yield BarSet(f"{line.name} stirrups {bay}", db, corners, shapes.hoop_radius(db), shifts)
        tops = shapes.spread(kind.top, kind.width / 2 - frame.cover - db - kind.diameter / 2) if kind.ties else []
        if held := tops[2:-1:2]:
            tie = shapes.crosstie(kind.depth / 2 - frame.cover - db / 2, (kind.diameter + db) / 2, db)
            corners = tuple(line.place(first + db, -v, kind.depth / 2 - u) for u, v in tie)
            places = product([*close, *(length - 2 * db - at for at in reversed(close))], held)
            shifts = tuple((at, offset, 0.0) if line.along_x else (offset, at, 0.0) for at, offset in places)
            yield BarSet(f"{line.name} crossties {bay}", db, corners, shapes.hoop_radius(db), shifts)


def _slab_bars(frame: Frame, floor: int) -> Iterator[BarSet]:
    """Two layers each way. They run on through the beams, where they must not be taken for the beams' steel."""
    top, x, y = frame.levels[floor], frame.xs[-1], frame.ys[-1]
    for layer, z, inwards in (("top", top - 25, -_SLAB_BAR), ("bottom", top - frame.slab + 25, _SLAB_BAR)):
        name = f"{frame.storey(floor)} slab {layer}"
        if x and y:
            shifts = tuple((0.0, at, 0.0) for at in shapes.stations(50, y - 50, _SLAB_SPACING))
            yield BarSet(f"{name} x", _SLAB_BAR, ((0.0, 0.0, z), (x, 0.0, z)), 0.0, shifts)
            shifts = tuple((at, 0.0, 0.0) for at in shapes.stations(50, x - 50, _SLAB_SPACING))
            yield BarSet(f"{name} y", _SLAB_BAR, ((0.0, 0.0, z + inwards), (0.0, y, z + inwards)), 0.0, shifts)
