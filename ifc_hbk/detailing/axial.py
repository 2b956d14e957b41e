"""The range of a column's load, where none is given for it.

A beam's end shear is its simply supported reaction, and at most Veq more or less, since no moment can exceed Mpr. That
is statics, so it covers continuity, shortening and earthquake at once. Where gravity is not known, the sum of Veq over
the floors above still bounds the tension.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ifc_hbk.mechanics.beams import flange_overhangs_mm
from ifc_hbk.model.basics import AXES, PROBABLE, Strength, Support, bar_area_mm2
from ifc_hbk.model.design import LAYERS, BeamEnd, ColumnEnd, JointDesign, Layer
from ifc_hbk.model.found import Doubt, Subject
from ifc_hbk.model.keys import replace
from ifc_hbk.model.ledger import Matter, Weight
from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.options import Ranges
from ifc_hbk.model.takedown import BeamGravity, Gravity, Range, TakenDown

# A load is rounded outwards to one of these times a power of ten, so that the storeys of a tower still share results.
_COARSE = (1.0, 1.25, 1.6, 2.0, 2.5, 3.2, 4.0, 5.0, 6.3, 8.0, 10.0)
_FINE = (*(one / 10 for one in (*range(10, 20), *range(20, 50, 2), *range(50, 100, 5))), 10.0)
_NEGLIGIBLE_N, _LEAST_N = 1e3, 50e3
_STRONGEST_MPA = 700.0
_SHORTEST_SPAN = 4  # times the beam's depth
# A beam opposite sways with the first and offsets it, but need not reach its Mpr. So much of that is counted on.
_OFFSET = 0.75
# So much of the earthquake in one direction goes with the whole of it in the other.
_ACROSS = 0.3
# Slabs and secondary beams are not quite simply supported. Opposed beams can also shift gravity from one column to
# the next without swaying, and the more so as a tower's columns shorten.
_SHARING, _CONTINUITY, _A_STOREY, _LOW_STOREYS = 0.1, 0.2, 0.02, 10


class Unloaded(NamedTuple):
    """What is tried in a column that has no load."""

    uplift_n: float = 0.0
    taken_down_n: Range | None = None
    least_along_n: tuple[float, ...] = ()


class _Shears(NamedTuple):
    """What one joint's beams could take from its column's load, and add to it."""

    swayed: Range  # as they all bend the same way
    lifted_along: tuple[float, float]  # as they sway along x and along y
    at_most: Range
    net_n: float  # taken away, if all reach Mpr in one sway


_NO_SHEARS = _Shears(Range(0.0, 0.0), (0.0, 0.0), Range(0.0, 0.0), 0.0)


def taken_down(
    designs: Sequence[JointDesign],
    far: Sequence[tuple[BeamEnd | None, ...]],
    gravity: Sequence[Gravity],
    ranges: Ranges,
) -> list[TakenDown]:
    """The joints come from the lowest up. `far` are the other ends of their beams."""
    found: dict[int | None, TakenDown] = {}
    for place, (design, ends, own) in reversed([*enumerate(zip(designs, far, gravity, strict=True))]):
        shears = _shears(design.beams, ends, own.loose, design.steel, ranges) if own.designed else _NO_SHEARS
        why_not = own.why_not or _unexplained(design) or (None if shears else message("takedown.no_bars"))
        sway, lifted = _swayed(shears or _NO_SHEARS, own, walled=own.in_wall or _is_propped(design))
        over, (lightest, heaviest) = found.get(own.over), own.floor.factored_n
        least, greatest = over.total_n if over else (0.0, 0.0)
        total = Range(least + lightest - sway.least, greatest + heaviest + sway.greatest)
        x, y = over.least_along_n if over and own.aligned else (least, least)
        along = x + lightest - lifted[0], y + lightest - lifted[1]
        given_up = (over.why_not, over.given_up_at) if over and over.why_not else (why_not, place if why_not else None)
        found[place] = TakenDown(place, own.floor, sway, total, along, over, *given_up)
    return [found[place] for place in range(len(designs))]


def unloaded(
    designs: Sequence[JointDesign],
    far: Sequence[tuple[BeamEnd | None, ...]],
    overhead: Sequence[int | None],
    lines: Sequence[TakenDown] | None,
    in_doubt: Sequence[tuple[bool, bool]],
    ranges: Ranges,
) -> list[tuple[Unloaded, Unloaded]]:
    """For each joint, in the columns below and above it. Ranges in the settings win over the takedown."""
    sums: dict[int | None, float] = {None: 0.0}
    for place in reversed(range(len(designs))):
        sums[place] = _net_n(designs[place], far[place], ranges) + sums.get(overhead[place], math.inf)
    lines = lines if ranges.load_of_po == Ranges().load_of_po else None

    def tried(column: ColumnEnd | None, uplift_n: float, line: TakenDown | None) -> Unloaded:
        if column is None or line is None or line.why_not:
            return Unloaded(_uplift_n(column, uplift_n, _COARSE) if column else 0.0)
        least, greatest = line.total_n
        along = tuple(_down(one) - _uplift_n(column, -one, _FINE) for one in line.least_along_n)
        return Unloaded(_uplift_n(column, -least, _FINE), Range(_down(least), _up(greatest)), along)

    found = []
    for place, design in enumerate(designs):
        line = lines[place] if lines else None
        over = sums[overhead[place]], None if in_doubt[place][1] else line and line.over
        below = over if design.on_beam else (sums[place], None if in_doubt[place][0] else line)
        found.append((tried(design.below, *below), tried(design.above, *over)))
    return found


def rounded(beam: BeamGravity) -> BeamGravity:
    """Outwards: a load near the face lessens the shear beyond it."""
    (least, greatest), near = beam
    return BeamGravity(Range(_down(least), _up(greatest)), Range(_up(near.least), _down(near.greatest)))


def with_uplift(design: JointDesign) -> JointDesign:
    """For a lone joint. The floors above are taken to be like its own, and there may be any number of them."""
    here = _net_n(design, tuple(beam.far for beam in design.beams), Ranges())
    uplift = math.inf if design.above and here else here
    below, *above = (
        one if one.load else replace(one, uplift_n=_uplift_n(one, uplift, _COARSE)) for one in design.columns.values()
    )
    return replace(design, below=below, above=above[0] if above else None)


def _swayed(shears: _Shears, own: Gravity, *, walled: bool) -> tuple[Range, list[float]]:
    """What a floor may take away and add, and what it may take away in a sway along each axis."""
    shifted = _CONTINUITY + _A_STOREY * max(0, own.storeys - _LOW_STOREYS)

    def with_margin(net_n: float, way: int) -> float:
        floor_n = own.floor.factored_n[way] - own.floor.column_n[way]
        found = own.outside_n + min(net_n + shifted * floor_n, shears.at_most[way] + _SHARING * floor_n)
        return math.inf if walled and not way else found

    whole = Range(with_margin(shears.swayed.least, 0), with_margin(shears.swayed.greatest, 1))
    return whole, [with_margin(one, 0) for one in shears.lifted_along]


def _net_n(design: JointDesign, far: tuple[BeamEnd | None, ...], ranges: Ranges) -> float:
    """Endless if the beams' bars are unknown."""
    shears = _shears(design.beams, far, (False,) * len(far), design.steel, ranges)
    return math.inf if shears is None else shears.net_n * (shears.net_n > _NEGLIGIBLE_N)


@memo()
def _shears(
    beams: tuple[BeamEnd, ...],
    far: tuple[BeamEnd | None, ...],
    loose: tuple[bool, ...],
    steel: Strength | None,
    ranges: Ranges,
) -> _Shears | None:
    """Swayed the worse way along each axis at once. None if their bars are unknown."""
    faces = {(axis, way): [0.0, 0.0, 0.0] for axis in AXES for way in (1, -1)}  # lifting, pressing, stiffness
    alone = [0.0, 0.0]
    for beam, other, is_loose in zip(beams, far, loose, strict=True):
        if beam.cantilever and not is_loose:
            continue
        ends = [beam, other or beam] if beam.support is Support.COLUMN or is_loose else [beam]
        if not all(end.top and end.bottom for end in ends):
            return None
        seat, span = beam.seat, beam.span_mm or _SHORTEST_SPAN * beam.seat.depth_mm
        own = alone if is_loose else faces[seat.face.axis, seat.face.sign]
        # It lifts this column as it sags here and hogs at its far end.
        for way, layers in enumerate((LAYERS[::-1], LAYERS)):
            own[way] += sum(_moment_nmm(*pair, steel, ranges) for pair in zip(ends, layers, strict=False)) / span
        faces[seat.face.axis, seat.face.sign][2] += seat.width_mm * seat.depth_mm**3 / span**2 * (not is_loose)
    pairs = [[(faces[axis, way], faces[axis, -way]) for way in (1, -1)] for axis in AXES]

    def swayed(way: int) -> list[float]:
        """The beam opposite bends with the same turn of the joint, so its shear is in proportion to its stiffness."""
        offsets = (
            [own[way] - _OFFSET * min(other[1 - way], own[way] * other[2] / (own[2] or 1.0)) for own, other in both]
            for both in pairs
        )
        return [max(0.0, *both) for both in offsets]

    (x, y), pressed = swayed(0), sum(swayed(1))
    along = alone[0] + x + _ACROSS * y, alone[0] + y + _ACROSS * x
    at_most = (alone[way] + sum(own[way] for own in faces.values()) for way in (0, 1))
    net = sum(max(0.0, *(own[0] - other[1] for own, other in both)) for both in pairs)
    return _Shears(Range(alone[0] + x + y, alone[1] + pressed), along, Range(*at_most), net)


def _is_propped(design: JointDesign) -> bool:
    """A beam that a wall shortens can lift its column by more than its Veq."""
    return any(doubt.entry and doubt.entry.props for beam in design.beams for doubt in beam.doubts)


def _unexplained(design: JointDesign) -> Message | None:
    """A beam that may be lost or misread at a joint, or a bar that was not read, would change what goes down."""

    def matters(doubt: Doubt) -> bool:
        if doubt.subject is Subject.BEAM_BARS:
            return not doubt.entry or doubt.entry.weight is Weight.EITHER_WAY
        of_members = not doubt.entry or (doubt.entry.matter is Matter.MEMBERS and not doubt.entry.props)
        return of_members and doubt.subject in (Subject.SECTIONS, Subject.CORE)

    doubts = [*design.doubts, *(doubt for beam in design.beams for doubt in beam.doubts)]
    return message("takedown.unexplained") if any(map(matters, doubts)) else None


def _uplift_n(column: ColumnEnd, uplift_n: float, steps: Sequence[float]) -> float:
    """None is needed without bars, and all that is beyond their strength is alike."""
    if not (uplift_n > 0 and column.bars):
        return 0.0
    fy = max([bar.fy.mpa if bar.fy else _STRONGEST_MPA for bar in column.bars])
    if uplift_n >= fy * column.steel_mm2:
        return math.inf
    return _up(max(uplift_n, _LEAST_N if steps is _COARSE else _NEGLIGIBLE_N), steps)


def _up(value: float, steps: Sequence[float] = _FINE) -> float:
    power = 10.0 ** math.floor(math.log10(value)) if value > 0 else 0.0
    return round(next((one * power for one in steps if one * power >= value * (1 - 1e-5)), 0.0), 6)


def _down(value: float) -> float:
    power = 10.0 ** math.floor(math.log10(value * (1 + 1e-5))) if value > 0 else 0.0
    return round(next((one * power for one in _FINE[::-1] if one * power <= value * (1 + 1e-5)), 0.0), 6)


def _moment_nmm(beam: BeamEnd, layer: Layer, steel: Strength | None, ranges: Ranges) -> float:
    """An unknown strength is the greatest. The slab's bars count where they are known, over the widest flange."""
    bars, area = beam.bars(layer), beam.steel_mm2(layer)
    grades = [(bar.fy or steel, bar_area_mm2(bar.db_mm)) for bar in bars]
    force = PROBABLE * sum([(fy.mpa if fy else ranges.fy_mpa[1]) * own for fy, own in grades])
    if beam.slab_bars and (layer == "top") != beam.upturned:
        left, right = map(max, *flange_overhangs_mm(beam))
        force *= 1 + sum([one.area_mm2 for one in beam.slab_bars if -left <= one.aside_mm <= right]) / area
    fc, d = beam.fc.mpa if beam.fc else ranges.fc_mpa[1], beam.d_mm(layer)
    return force * (d - min(force / (0.85 * fc * beam.seat.width_mm), d) / 2)
