"""An ETABS workbook of column forces for a frame, turned and shifted so that the fit has to be found."""

import cmath
import random
from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path
from typing import TypeAlias

import xlsxwriter

from sample_models.frame import Frame

Place: TypeAlias = tuple[int, int, int]  # floor, and grid line each way

_STATIONS_M = (0.0, 1.7, 3.4)
_ROOF_TONF, _ALL_FLOORS_TONF = 25.0, 220.0


def write_forces(frame: Frame, path: Path, combinations: int) -> None:
    places = product(range(len(frame.levels)), range(len(frame.xs)), range(len(frame.ys)))
    numbers = {place: number for number, place in enumerate(places, start=1)}
    with xlsxwriter.Workbook(path) as workbook:
        for rows in (_forces(frame, numbers, combinations), _points(frame, numbers), _columns(numbers)):
            sheet = workbook.add_worksheet()
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)


def _forces(frame: Frame, numbers: dict[Place, int], combinations: int) -> Iterator[Sequence[object]]:
    """The load grows towards the ground, and no two columns have the same."""
    yield ["TABLE:  Element Forces - Columns"]
    names = ["Story", "Column", "Unique Name", "Output Case", "Case Type", "Step Type", "Station"]
    yield [*names, "P", "V2", "V3", "T", "M2", "M3", "Element", "Elem Station", "Location"]
    yield [*[""] * 6, "m", *["tonf"] * 3, *["tonf-m"] * 3, "", "m"]
    chance = random.Random(1)
    for ((floor, i, j), number), case in product(numbers.items(), range(combinations)):
        if floor:
            axial = (_ROOF_TONF + _ALL_FLOORS_TONF * (1 - floor / len(frame.heights))) * chance.uniform(0.6, 1.4)
            for station in _STATIONS_M:
                forces = [round(force, 4) for force in (station - axial, *(chance.uniform(-9, 9) for _ in range(5)))]
                column = [f"Story{floor}", f"C{i}-{j}", number]
                yield [*column, f"COMB{case}", "Combination", "", station, *forces, number, station]


def _points(frame: Frame, numbers: dict[Place, int]) -> Iterator[Sequence[object]]:
    yield from (["TABLE:  Point Object Connectivity"], ["UniqueName", "PointBay", "X", "Y", "Z"], ["", "", *["mm"] * 3])
    for (floor, i, j), number in numbers.items():
        place = complex(frame.xs[i], frame.ys[j]) * cmath.rect(1, 0.5) + 20_000
        yield [number, 1, place.real, place.imag, frame.levels[floor] + 1500]


def _columns(numbers: dict[Place, int]) -> Iterator[Sequence[object]]:
    yield from (["TABLE:  Column Object Connectivity"], ["Story", "ColumnBay", "UniquePtI", "UniquePtJ"], [])
    for (floor, i, j), number in numbers.items():
        if floor:
            yield [f"Story{floor}", f"C{i}-{j}", numbers[floor - 1, i, j], number]
