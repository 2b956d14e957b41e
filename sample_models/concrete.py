"""A Frame as a Building: its storeys, grid, members and slabs, and its bars if it has any."""

from collections.abc import Iterator
from itertools import pairwise, product

from sample_models.building import Building, Member, Slab
from sample_models.frame import Frame, letter
from sample_models.reinforcement import bars_of


def building_of(frame: Frame) -> Building:
    x, y = frame.xs[-1], frame.ys[-1]
    floors = frame.levels[1:] if frame.slab and x and y else []
    return Building(
        name=frame.name,
        storeys=[(frame.storey(floor), level) for floor, level in enumerate(frame.levels)],
        members=[*_columns(frame), *_beams(frame)],
        bars=list(bars_of(frame)) if frame.reinforced else [],
        slabs=[Slab(((0, 0), (x, 0), (x, y), (0, y)), level, frame.slab) for level in floors],
        grid_x={letter(index): at for index, at in enumerate(frame.xs)},
        grid_y={str(index + 1): at for index, at in enumerate(frame.ys)},
    )


def _columns(frame: Frame) -> Iterator[Member]:
    kind = frame.column
    lifts = {
        "floors": list(pairwise(frame.levels)),
        "soffits": [(low, high - frame.joint_height) for low, high in pairwise(frame.levels)],
        "roof": [(0.0, frame.levels[-1])],
    }
    for (low, high), x, y in product(lifts[frame.columns_end], frame.xs, frame.ys):
        yield Member("column", kind.mark, (x, y, low), (x, y, high), kind.x, kind.y)


def _beams(frame: Frame) -> Iterator[Member]:
    for level in frame.levels[1:]:
        kind, z = frame.beam_x, level - frame.beam_x.depth / 2
        for y, (start, end) in product(frame.ys, _pieces(frame, frame.xs, frame.column.x)):
            yield Member("beam", kind.mark, (start, y, z), (end, y, z), kind.width, kind.depth)
        kind, z = frame.beam_y, level - frame.beam_y.depth / 2
        for x, (start, end) in product(frame.xs, _pieces(frame, frame.ys, frame.column.y)):
            yield Member("beam", kind.mark, (x, start, z), (x, end, z), kind.width, kind.depth)


def _pieces(frame: Frame, lines: list[float], side: float) -> list[tuple[float, float]]:
    if frame.beams_end == "edges":
        return [(lines[0] - side / 2, lines[-1] + side / 2)] if len(lines) > 1 else []
    short = side / 2 if frame.beams_end == "faces" else 0.0
    return [(start + short, end - short) for start, end in pairwise(lines)]
