"""Seeded frames with unequal bays, secondary beams and cantilevers, in millimetres."""

import random
from collections.abc import Iterator
from itertools import accumulate, pairwise, product
from typing import NamedTuple

from sample_models.building import Building, Member, Slab

HEIGHT, SLAB = 3600.0, 120.0
Place = tuple[float, float]


class Beam(NamedTuple):
    mark: str
    start: Place
    end: Place
    width: float
    depth: float


class Frame(NamedTuple):
    storeys: int
    xs: list[float]
    ys: list[float]
    secondary: list[float]  # the X of beams that run along Y from girder to girder
    cantilever: float  # beyond the last Y, with a beam along the tips
    side: float  # of the columns
    beams: list[Beam]

    @property
    def panels(self) -> Iterator[tuple[Place, Place]]:
        ys = [*self.ys, *([self.ys[-1] + self.cantilever] if self.cantilever else [])]
        for y0, y1 in pairwise(ys):
            xs = sorted(self.xs + self.secondary) if y1 <= self.ys[-1] else self.xs
            yield from (((x0, y0), (x1, y1)) for x0, x1 in pairwise(xs))


def frame_of(seed: int, storeys: int | None = None) -> Frame:
    chance = random.Random(seed)
    storeys = storeys or chance.choice([1, 2, 3, 4, 6, 8, 12, 16, 20, 25])
    xs, ys = ([0.0, *accumulate(chance.randrange(2500, 8001, 250) for _ in range(chance.randint(1, 3)))] for _ in "xy")
    secondary = [
        round(a + (b - a) * chance.uniform(0.35, 0.65), -2)
        for a, b in pairwise(xs)
        if b - a > 5000 and chance.random() < 0.7
    ]
    cantilever = chance.choice([0.0, 1500.0, 2250.0])
    along_x, along_y = ((chance.choice([300.0, 400.0]), chance.choice([500.0, 600.0, 700.0])) for _ in "xy")
    beams = [Beam("BX", (a, y), (b, y), *along_x) for y in ys for a, b in pairwise(xs)]
    beams += [Beam("BY", (x, a), (x, b), *along_y) for x in xs for a, b in pairwise(ys)]
    beams += [Beam("BA", (x, a), (x, b), 250, 400) for x in secondary for a, b in pairwise(ys)]
    if tip := cantilever and ys[-1] + cantilever:
        beams += [Beam("BK", (x, ys[-1]), (x, tip), *along_y) for x in xs]
        beams += [Beam("BT", (a, tip), (b, tip), 200, 400) for a, b in pairwise(xs)]
    return Frame(storeys, xs, ys, secondary, cantilever, round(400 + storeys * chance.uniform(15, 28), -1), beams)


def building_of(frame: Frame) -> Building:
    levels = [floor * HEIGHT for floor in range(frame.storeys + 1)]
    members = [
        Member("column", "K1", (x, y, low), (x, y, high), frame.side, frame.side)
        for (low, high), x, y in product(pairwise(levels), frame.xs, frame.ys)
    ]
    for level, (mark, start, end, width, depth) in product(levels[1:], frame.beams):
        members.append(Member("beam", mark, (*start, level - depth / 2), (*end, level - depth / 2), width, depth))
    x, y = frame.xs[-1], frame.ys[-1] + frame.cantilever
    slabs = [Slab(((0, 0), (x, 0), (x, y), (0, y)), level, SLAB) for level in levels[1:]]
    return Building("Seeded", [(f"L{floor}", level) for floor, level in enumerate(levels)], members, slabs=slabs)
