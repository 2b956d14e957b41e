"""A linear analysis of a frame on its centre lines, with fixed bases. Units are N and mm."""

import math
import random
from collections.abc import Iterator
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from Pynite import FEModel3D

from benchmarks.takedown.frames import HEIGHT, SLAB, Beam, Frame, Place

# Concrete; 1 kPa on every floor; 1 kPa on a chequerboard of panels; 1 kPa of wall on every beam; the two sways.
CASES = ("concrete", "floor", "pattern", "walls", "x", "y")
_CONCRETE, _KPA = 24e-6, 1e-3


class Forces(NamedTuple):
    """The last axis of each array is the case."""

    columns: list[tuple[int, Place]]  # the floor that each carries, and its place
    axial: NDArray[np.float64]  # at the head and the foot, compression positive
    faces: list[tuple[int, str]]  # the floor and the mark of each end of a frame's beam
    hogging: NDArray[np.float64]


def analysed(frame: Frame, seed: int) -> Forces:
    """Each member is cracked to its own degree, or none is."""
    chance, model = random.Random(seed), FEModel3D()
    model.add_material("concrete", 25_700, 10_700, 0.2, 0)
    cracked = chance.random() < 0.6

    def member(name: str, ends: list[tuple[Place, int]], width: float, depth: float, stiffness: float) -> None:
        for (x, y), floor in ends:
            if _node((x, y), floor) not in model.nodes:
                model.add_node(_node((x, y), floor), x, floor * HEIGHT, y)
        part = stiffness * chance.uniform(0.8, 1.2) if cracked else 1.0
        sides = depth * width**3 / 12 * part, width * depth**3 / 12 * part
        model.add_section(name, width * depth, *sides, 0.1 * sides[0])
        model.add_member(name, *(_node(*end) for end in ends), "concrete", name)

    columns = list(product(range(1, frame.storeys + 1), product(frame.xs, frame.ys)))
    for floor, at in columns:
        member(name := f"K{_node(at, floor)}", [(at, floor - 1), (at, floor)], frame.side, frame.side, 0.7)
        model.add_member_dist_load(name, "FY", *[-_CONCRETE * frame.side**2] * 2, case="concrete")
        for case, way in (("x", "FX"), ("y", "FZ")):
            model.add_node_load(_node(at, floor), way, 1000 * floor / frame.storeys, case)
        if floor == 1:
            model.def_support(_node(at, 0), *[True] * 6)
    beams = list(product(range(1, frame.storeys + 1), frame.beams))
    for place, (floor, beam) in enumerate(beams):
        member(name := f"B{place}", [(beam.start, floor), (beam.end, floor)], beam.width, beam.depth, 0.35)
        wall = 1200 if floor == frame.storeys else HEIGHT - beam.depth
        for case, load in (("concrete", _CONCRETE * beam.width * (beam.depth - SLAB)), ("walls", _KPA * wall)):
            model.add_member_dist_load(name, "FY", -load, -load, case=case)
        for is_loaded, first, last, start, end in _slab_widths(frame, beam):
            for case, pressure in (("concrete", _CONCRETE * SLAB), ("floor", _KPA), ("pattern", _KPA * is_loaded)):
                if pressure:
                    model.add_member_dist_load(name, "FY", -pressure * first, -pressure * last, start, end, case)
    for case in CASES:
        model.add_load_combo(case, {case: 1.0})
    model.analyze_linear(check_stability=False)
    framed = [(place, floor, beam) for place, (floor, beam) in enumerate(beams) if beam.mark in ("BX", "BY")]
    axial = [[_axial(model.members[f"K{_node(at, floor)}"], case) for case in CASES] for floor, at in columns]
    moments = [[_at_faces(model.members[f"B{one[0]}"], frame.side / 2, case) for case in CASES] for one in framed]
    return Forces(
        columns,
        np.swapaxes(axial, 1, 2),
        [(floor, beam.mark) for _, floor, beam in framed for _ in "ij"],
        np.swapaxes(moments, 1, 2).reshape(-1, len(CASES)),
    )


def _node(at: Place, floor: int) -> str:
    return f"{at[0]:.0f},{at[1]:.0f},{floor}"


def _slab_widths(frame: Frame, beam: Beam) -> Iterator[tuple[bool, float, float, float, float]]:
    """Trapezia from lines at 45°, in pieces: the width at each end of a piece, and its stations."""
    along = int(beam.start[0] == beam.end[0])
    for number, (low, high) in enumerate(frame.panels):
        start, end = low[along] - beam.start[along], high[along] - beam.start[along]
        is_beside = beam.start[1 - along] in (low[1 - along], high[1 - along])
        if is_beside and start >= 0 and end <= math.dist(beam.start, beam.end):
            half = min(end - start, high[1 - along] - low[1 - along]) / 2
            pieces = (0, half, start, start + half), (half, half, start + half, end - half), (half, 0, end - half, end)
            yield from ((number % 2 == 0, a, b, left, right) for a, b, left, right in pieces if right > left)


def _axial(column: Any, case: str) -> tuple[float, float]:  # noqa: ANN401
    forces = next(iter(column.sub_members.values())).f(case)
    return -float(forces[6, 0]), float(forces[0, 0])


def _at_faces(beam: Any, half: float, case: str) -> tuple[float, float]:  # noqa: ANN401
    return beam.moment("Mz", half, case), beam.moment("Mz", beam.L() - half, case)
