"""The most tension that a column could be in, where no load is given for it.

A beam that yields at both ends pushes one of its columns down, and pulls the other up, with its Veq. Gravity is left
out, so the sum over the floors above is a bound.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

from ifc_hbk.model.basics import AXES, PROBABLE, Strength, Support, bar_area_mm2
from ifc_hbk.model.design import LAYERS, BeamEnd, ColumnEnd, JointDesign, Layer
from ifc_hbk.model.loads import JointLoads
from ifc_hbk.model.memo import memo
from ifc_hbk.model.options import Ranges

# A tension is rounded up to one of these times a power of ten, so that the storeys of a tower still share results.
_ROUND = (1.0, 1.25, 1.6, 2.0, 2.5, 3.2, 4.0, 5.0, 6.3, 8.0, 10.0)
_NEGLIGIBLE_N, _LEAST_N = 1e3, 50e3
_STRONGEST_MPA = 700.0
_SHORTEST_SPAN = 4  # times the beam's depth


def uplifts_n(
    designs: Sequence[JointDesign],
    far: Sequence[tuple[BeamEnd | None, ...]],
    loads: Sequence[JointLoads],
    overhead: Sequence[int | None],
    ranges: Ranges,
) -> list[tuple[float, float]]:
    """For each joint, in the columns below and above it. `far` are the other ends of its beams."""
    floors = [_floor_n(design.beams, ends, design.steel, ranges) for design, ends in zip(designs, far, strict=True)]
    sums, found = _summed(floors, overhead), []
    for place, (design, load) in enumerate(zip(designs, loads, strict=True)):
        over = sums[overhead[place]]
        own, given = (over, load.above) if design.on_beam else (sums[place], load.below)
        above = _rounded(design.above, over) if design.above and not load.above else 0.0
        found.append((0.0 if given else _rounded(design.below, own), above))
    return found


def with_uplift(design: JointDesign) -> JointDesign:
    """For a lone joint. The floors above are taken to be like its own, and there may be any number of them."""
    here = _floor_n(design.beams, tuple(beam.far for beam in design.beams), design.steel, Ranges())
    uplift = math.inf if design.above and here else here
    below, *above = (
        one if one.load else replace(one, uplift_n=_rounded(one, uplift)) for one in design.columns.values()
    )
    return replace(design, below=below, above=above[0] if above else None)


@memo()
def _floor_n(
    beams: tuple[BeamEnd, ...], far: tuple[BeamEnd | None, ...], steel: Strength | None, ranges: Ranges
) -> float:
    """The net Veq of one joint's beams, swayed the worse way along each axis. Endless if their bars are unknown."""
    net = {(axis, way): 0.0 for axis in AXES for way in (1, -1)}
    for beam, other in zip(beams, far, strict=True):
        if beam.cantilever:
            continue
        ends = [beam, other] if beam.support is Support.COLUMN else [beam]
        if not all(end and end.top and end.bottom for end in ends):
            return math.inf
        face, span = beam.seat.face, beam.span_mm or _SHORTEST_SPAN * beam.seat.depth_mm
        # It lifts this column as it sags here and hogs at its far end.
        for sign, layers in ((1, LAYERS[::-1]), (-1, LAYERS)):
            moments = [_moment_nmm(end, layer, steel, ranges) for end, layer in zip(ends, layers, strict=False) if end]
            net[face.axis, sign * face.sign] += sign * sum(moments) / span
    total = sum(max(0.0, net[axis, 1], net[axis, -1]) for axis in AXES)
    return total if total > _NEGLIGIBLE_N else 0.0


def _summed(floors_n: Sequence[float], above: Sequence[int | None]) -> dict[int | None, float]:
    """For each joint, its own with that of all the joints over it. `above` has the next one's place."""
    sums: dict[int | None, float] = {None: 0.0}
    for start in range(len(floors_n)):
        stack: list[int] = []
        place: int | None = start
        while place is not None and place not in sums:
            stack.append(place)
            sums[place], place = 0.0, above[place]
        for one in reversed(stack):
            sums[one] = floors_n[one] + sums[above[one]]
    return sums


def _rounded(column: ColumnEnd, uplift_n: float) -> float:
    """None is needed without bars, and all that is beyond their strength is alike."""
    if not (uplift_n and column.bars):
        return 0.0
    fy = max([bar.fy.mpa if bar.fy else _STRONGEST_MPA for bar in column.bars])
    if uplift_n >= fy * column.steel_mm2:
        return math.inf
    power = 10.0 ** math.floor(math.log10(least := max(uplift_n, _LEAST_N)))
    return next(one * power for one in _ROUND if one * power >= least)


def _moment_nmm(beam: BeamEnd, layer: Layer, steel: Strength | None, ranges: Ranges) -> float:
    """An unknown strength is the greatest. The slab's bars count where they are known, over eight times its depth."""
    bars, area = beam.bars(layer), beam.steel_mm2(layer)
    grades = [(bar.fy or steel, bar_area_mm2(bar.db_mm)) for bar in bars]
    force = PROBABLE * sum([(fy.mpa if fy else ranges.fy_mpa[1]) * own for fy, own in grades])
    if beam.slab_bars and (layer == "top") != beam.upturned:
        reach = 8 * beam.flange.thickness_mm if beam.flange else 0.0
        force *= 1 + sum([one.area_mm2 for one in beam.slab_bars if abs(one.aside_mm) <= reach]) / area
    fc, d = beam.fc.mpa if beam.fc else ranges.fc_mpa[1], beam.d_mm(layer)
    return force * (d - min(force / (0.85 * fc * beam.seat.width_mm), d) / 2)
