"""A six-storey office with no bars, and with what real ones have beside their frame."""

from collections.abc import Iterator
from itertools import pairwise, product

from sample_models.building import Building, Material, Member, Slab
from sample_models.frame import letter

_XS, _YS = (0, 6000, 12000, 18000, 24000), (0, 7000, 11000, 18000)
_STOREYS = {
    "Lantai 1": 0,
    "Lantai 2": 4200,
    "Lantai 3": 8000,
    "Lantai 4": 11800,
    "Lantai 5": 15600,
    "Lantai 6": 19400,
    "Atap": 23200,
    "Atap LMR": 26400,
}
_LEVELS = tuple(_STOREYS.values())
_ROOF, _MOTOR_ROOM = 6, 7
_SLAB, _CANTILEVER, _FOOTING = 120, 1800, -1300
# The panels, by their lowest corners, that the stair and the lifts go through.
_STAIR, _LIFTS = (0, 7000), (12000, 7000)

Place = tuple[float, float]


def office() -> Building:
    floors = range(len(_LEVELS))
    return Building(
        name="Gedung Kantor",
        storeys=list(_STOREYS.items()),
        members=[*(one for floor in floors for one in (*_columns(floor), *_beams(floor))), *_core(), *_parapet()],
        slabs=[slab for floor in floors[1:] for slab in _slabs(floor)],
        grid_x={letter(index): at for index, at in enumerate(_XS)},
        grid_y={str(index + 1): at for index, at in enumerate(_YS)},
        materials={"concrete": Material("Beton")},
    )


def _lines(floor: int) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """The roof is set back by a bay, and the motor room stands over the lifts."""
    return (_XS[2:4], _YS[1:3]) if floor == _MOTOR_ROOM else (_XS[:-1] if floor == _ROOF else _XS, _YS)


def _column_type(floor: int, x: float, y: float) -> tuple[str, int]:
    """Of the column that carries this floor."""
    if floor == _MOTOR_ROOM:
        return "K3", 500
    is_inner = _XS[0] < x < _XS[-1] and _YS[0] < y < _YS[-1]
    return ("K1", 750 if floor <= 3 else 650) if is_inner else ("K2", 700 if floor <= 3 else 600)


def _columns(floor: int) -> Iterator[Member]:
    for x, y in product(*_lines(floor)) if floor else ():
        mark, side = _column_type(floor, x, y)
        foot = _FOOTING if floor == 1 else _LEVELS[floor - 1]
        yield Member("column", mark, (x, y, foot), (x, y, _LEVELS[floor]), side, side)


def _beam(mark: str, start: Place, end: Place, top: float, width: float, depth: float) -> Member:
    return Member("beam", mark, (*start, top - depth / 2), (*end, top - depth / 2), width, depth)


def _beams(floor: int) -> Iterator[Member]:
    (xs, ys), top = _lines(floor), _LEVELS[floor]
    marks = ("TB", "TB") if not floor else ("B3", "B3") if floor >= _ROOF else ("B1", "B2")
    sizes = {"TB": (300, 500), "B1": (350, 600), "B2": (400, 650), "B3": (350, 550)}
    for y, (first, last) in product(ys, pairwise(xs)):
        # The beams at the back are flush with their columns.
        aside = (_column_type(floor, 0, y)[1] - sizes[marks[0]][0]) / 2 if y == _YS[-1] and floor else 0
        yield _beam(marks[0], (first, y + aside), (last, y + aside), top, *sizes[marks[0]])
    for x, (first, last) in product(xs, pairwise(ys)):
        yield _beam(marks[1], (x, first), (x, last), top, *sizes[marks[1]])
    if 0 < floor <= _ROOF:
        back = ys[-1] + (_column_type(floor, 0, ys[-1])[1] - sizes[marks[0]][0]) / 2
        for (left, right), (first, last) in product(pairwise(xs), pairwise((*ys[:-1], back))):
            yield _beam("BA", ((left + right) / 2, first), ((left + right) / 2, last), top, 250, 450)
        landing = (_LEVELS[floor - 1] + top) / 2
        yield _beam("BB", (0, ys[1]), (0, ys[2]), landing, 300, 400)
    if 0 < floor < _ROOF:
        yield from (_beam("BK", (x, 0), (x, -_CANTILEVER), top, 300, 500) for x in xs)
        yield from (_beam("BL", (a, -_CANTILEVER), (b, -_CANTILEVER), top, 200, 400) for a, b in pairwise(xs))


def _slabs(floor: int) -> Iterator[Slab]:
    (xs, ys), top = _lines(floor), _LEVELS[floor]
    halves = sorted({*xs, *((left + right) // 2 for left, right in pairwise(xs))})
    rows = (-_CANTILEVER, *ys) if floor < _ROOF else ys
    for (x0, x1), (y0, y1) in product(pairwise(halves), pairwise(rows)):
        if floor == _MOTOR_ROOM or (x0, y0) not in (_STAIR, _LIFTS):
            edge = y1 + 300 * (y1 == _YS[-1])
            yield Slab(((x0, y0), (x1, y0), (x1, edge), (x0, edge)), top, _SLAB)
    if floor <= _ROOF:
        yield Slab(((0, 7350), (1200, 7350), (1200, 10650), (0, 10650)), (_LEVELS[floor - 1] + top) / 2, 150)


def _core() -> Iterator[Member]:
    """Three walls round the lifts, down to the ground and clear of the columns."""
    corners = (14700, 7700), (12600, 7700), (12600, 10300), (14700, 10300)
    for (low, high), (start, end) in product(pairwise((_FOOTING, *_LEVELS[1:_MOTOR_ROOM])), pairwise(corners)):
        yield Member("wall", "SW1", (*start, (low + high) / 2), (*end, (low + high) / 2), 200, high - low)


def _parapet() -> Iterator[Member]:
    (xs, ys), top = _lines(_ROOF), _LEVELS[_ROOF]
    for x, y in product(xs, ys):
        is_edge = x in (xs[0], xs[-1]) or y in (ys[0], ys[-1])
        if is_edge and (x, y) not in product(*_lines(_MOTOR_ROOM)):
            yield Member("column", "KP", (x, y, top), (x, y, top + 1200), 150, 150)
