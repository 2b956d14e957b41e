"""What has to be placed in a joint: sizes and numbers of bars, and the concrete around them. No strength, no load."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from statistics import median
from typing import NamedTuple, TypeAlias

from ifc_hbk.model.basics import Point, Section, Shape, Source
from ifc_hbk.model.design import LAYERS, BeamBar, BeamEnd, ColumnEnd, Ending, JointDesign, Layer
from ifc_hbk.model.hoops import HoopSet, JointHoops
from ifc_hbk.model.joint import Seat
from ifc_hbk.model.keys import hashed_once
from ifc_hbk.model.memo import memo
from ifc_hbk.model.results import ABOVE, BELOW

Pair: TypeAlias = tuple[float, float]
# The hoop that bars are placed inside, where none is known.
USUAL_HOOP_MM = 10.0


class Disc(NamedTuple):
    """A bar in a cross-section."""

    u_mm: float
    v_mm: float
    db_mm: float


class Hoops(NamedTuple):
    db_mm: float
    tie_mm: float
    legs: tuple[int, int]  # along x and along y
    spacing_mm: float

    @property
    def thickest_mm(self) -> float:
        return max(self.db_mm, self.tie_mm)

    @property
    def clear_mm(self) -> float:
        """Between like legs of two sets."""
        return self.spacing_mm - self.thickest_mm


class Column(NamedTuple):
    sides: Pair
    is_round: bool
    centre: Pair
    core: Pair  # to the outside of its hoops
    bars: tuple[Disc, ...]  # from its own centre
    hoops: Hoops | None
    bundled: bool = False  # some are drawn touching


class Wanted(NamedTuple):
    """A beam's bar."""

    inset_mm: float  # of its centre from its own top or soffit, as it was designed
    db_mm: float
    through: bool
    hooked: bool
    length_mm: float  # from the face; endless if it goes as far as it can
    any_row: bool = False  # its row was only guessed from a stated d


class Beam(NamedTuple):
    axis: int
    sign: int
    sides: Pair  # of its concrete at the face, across the column
    top_mm: float
    soffit_mm: float
    cover_mm: float
    hoop_mm: float
    beside: tuple[bool, bool]  # on each side, whether it was designed with bars outside the column's core
    top: tuple[Wanted, ...]
    bottom: tuple[Wanted, ...]

    def bars(self, layer: Layer) -> tuple[Wanted, ...]:
        return self.top if layer == "top" else self.bottom

    def rows(self, layer: Layer) -> list[list[Wanted]]:
        """As it was designed, the outermost first."""
        rows: list[list[Wanted]] = []
        for bar in self.bars(layer):
            if not rows or bar.inset_mm - rows[-1][0].inset_mm > 0.75 * bar.db_mm:
                rows.append([])
            rows[-1].append(bar)
        return rows


@hashed_once
class Brief(NamedTuple):
    """The bars of the beams along x lie outermost, unless it is turned."""

    below: Column
    above: Column | None
    hoops: Hoops | None
    beams: tuple[Beam, ...]
    stub_mm: float

    @property
    def height_mm(self) -> float:
        return -min(beam.soffit_mm for beam in self.beams)

    @property
    def hoop_runs(self) -> list[tuple[str, Hoops]]:
        """Those that are known, each with its column. The joint's own have none."""
        runs = ("", self.hoops), (BELOW, self.below.hoops), (ABOVE, self.above and self.above.hoops)
        return [(member, hoops) for member, hoops in runs if hoops]


class Turn(NamedTuple):
    """One of a square's eight symmetries: x and y are exchanged if `swap`, and then take these signs."""

    swap: bool
    signs: tuple[int, int]

    def pair(self, pair: Pair) -> Pair:
        x, y = pair[::-1] if self.swap else pair
        return self.signs[0] * x + 0.0, self.signs[1] * y + 0.0

    def back(self, point: Point) -> Point:
        x, y = self.signs[0] * point[0], self.signs[1] * point[1]
        return (y, x, point[2]) if self.swap else (x, y, point[2])


@memo()
def brief_of(design: JointDesign) -> Brief:
    """Its beams are in the design's order, and their bars as `order_of` gives."""
    typical, cover_mm = design.hoops.typical if design.hoops else None, design.usual_cover_mm
    below = _column(design.below, (0.0, 0.0), typical, design.cover_mm or cover_mm)
    above = _column(design.above, design.above_centre_mm, None, cover_mm) if design.above else None
    beams = tuple([_beam(design, beam, below.core, cover_mm) for beam in design.beams])
    return Brief(below, above, _joint_hoops(design.hoops), beams, design.stub_above_mm)


def order_of(beam: BeamEnd, layer: Layer) -> list[int]:
    """The places of a layer's bars, the outermost and thickest first."""
    bars = beam.bars(layer)
    return sorted(range(len(bars)), key=lambda at: (round(_inset_mm(beam, layer, bars[at]) - bars[at].db_mm), at))


def axis_at_face(seat: Seat, section: Section) -> Pair:
    """How far out its face lies, and where across the column the beam's axis meets that."""
    half, skew = section.along(seat.face.axis) / 2, math.radians(seat.skew_deg)
    return half, seat.offset_mm / math.cos(skew) + half * math.tan(skew)


def turns_of(brief: Brief, *, swap: bool) -> Iterator[tuple[Brief, Turn, list[int]]]:
    """Its four mirror images. Each comes with the place that each of its beams has in the first."""
    for signs in product((1, -1), repeat=2):
        turn = Turn(swap, (signs[0], signs[1]))
        beams = sorted((_turned_beam(beam, turn), place) for place, beam in enumerate(brief.beams))
        below, above = _turned_column(brief.below, turn), brief.above and _turned_column(brief.above, turn)
        turned = Brief(below, above, _turned_hoops(brief.hoops, turn), tuple(one for one, _ in beams), brief.stub_mm)
        yield turned, turn, [place for _, place in beams]


def _turned_hoops(hoops: Hoops | None, turn: Turn) -> Hoops | None:
    return hoops._replace(legs=hoops.legs[::-1]) if hoops and turn.swap else hoops


def _turned_column(column: Column, turn: Turn) -> Column:
    sides, core = (pair[::-1] if turn.swap else pair for pair in (column.sides, column.core))
    bars = tuple(sorted([Disc(*turn.pair((x, y)), db) for x, y, db in column.bars]))
    hoops = _turned_hoops(column.hoops, turn)
    return column._replace(sides=sides, centre=turn.pair(column.centre), core=core, bars=bars, hoops=hoops)


def _turned_beam(beam: Beam, turn: Turn) -> Beam:
    axis, (low, high) = beam.axis ^ turn.swap, beam.sides
    beam = beam._replace(axis=axis, sign=beam.sign * turn.signs[axis])
    return (
        beam if turn.signs[1 - axis] > 0 else beam._replace(sides=(-high + 0.0, -low + 0.0), beside=beam.beside[::-1])
    )


def _column(end: ColumnEnd, centre: Pair, typical: HoopSet | None, cover_mm: float) -> Column:
    own, sides, cover = end.hoops and end.hoops.end, end.section.sides, end.cover_mm or cover_mm
    like = typical or (own.sets[0] if own else None)
    x, y = like.core.sides if like else (side - 2 * cover for side in sides)
    bars = tuple([Disc(bar.x_mm, bar.y_mm, bar.db_mm) for bar in end.bars])
    hoops = hoops_of(own.sets, own.spacing_mm) if own else None
    touching = (math.dist(one[:2], other[:2]) < 1.3 * one.db_mm for one, other in combinations(bars, 2))
    bundled, core = end.source is Source.MODEL and any(touching), (min(x, sides[0]), min(y, sides[1]))
    return Column(sides, end.section.shape is Shape.CIRCLE, centre, core, bars, hoops, bundled)


def hoops_of(sets: Sequence[HoopSet], spacing_mm: float) -> Hoops:
    """The heaviest of them."""
    found = max(sets, key=lambda one: one.area_mm2)
    x, y = (max(2, round(sum(group.number for group in legs))) for legs in (found.legs_x, found.legs_y))
    others = [group.db_mm for group in found.legs_x + found.legs_y if group.db_mm != found.db_mm]
    return Hoops(found.db_mm, max(others, default=found.db_mm), (x, y), round(spacing_mm))


def _joint_hoops(hoops: JointHoops | None) -> Hoops | None:
    if not (hoops and hoops.sets):
        return None
    plain = [gap.size_mm for gap in hoops.gaps if not (gap.crossed or gap.to_bars)]
    spacing = median(plain) if plain else max([gap.size_mm for gap in hoops.gaps], default=math.inf)
    return hoops_of([found for _, found in hoops.sets], min(spacing, 10_000.0))


def _inset_mm(beam: BeamEnd, layer: Layer, bar: BeamBar) -> float:
    return bar.below_top_mm if layer == "top" else beam.seat.depth_mm - bar.below_top_mm


def _beam(design: JointDesign, beam: BeamEnd, core: Pair, cover_mm: float) -> Beam:
    seat, hoops, declared = beam.seat, beam.stirrups, beam.declared
    axis, (_, middle) = int(seat.face.axis == "y"), axis_at_face(seat, design.below.section)
    surplus, drawn = beam.surplus(design.on(seat.face.opposite)), hoops.cover_mm if hoops else None
    cover = beam.cover_mm or (cover_mm if drawn is None else min(cover_mm, max(0.0, drawn)))
    hoop = hoops.db_mm if hoops else USUAL_HOOP_MM

    def wanted(layer: Layer, index: int) -> Wanted:
        bar = beam.bars(layer)[index]
        through, length = design.passes_through(beam, bar) and (layer, index) not in surplus, None
        hooked = not beam.drilled(bar, design.below.existing) and not (
            declared and declared.ending is not Ending.HOOKED
        )
        if bar.end and not (bar.end.through or bar.end.hook) and (bar.end.length_mm or 0.0) > 0:
            hooked, length = False, bar.end.length_mm
        elif declared and not (bar.end or hooked):
            length = declared.length_mm
        outermost = min(_inset_mm(beam, layer, one) - one.db_mm / 2 for one in beam.bars(layer))
        any_row = bar.end is None and abs(outermost - cover - hoop) > 0.11
        return Wanted(round(_inset_mm(beam, layer, bar), 1), bar.db_mm, through, hooked, length or math.inf, any_row)

    top, bottom = (tuple([wanted(layer, index) for index in order_of(beam, layer)]) for layer in LAYERS)
    aside = [bar.offset_mm - seat.offset_mm + middle for bar in beam.top + beam.bottom] or [0.0]
    return Beam(
        axis,
        seat.face.sign,
        (round(middle - seat.width_mm / 2, 1), round(middle + seat.width_mm / 2, 1)),
        seat.top_mm,
        seat.soffit_mm,
        cover,
        hoop,
        (min(aside) < -core[1 - axis] / 2, max(aside) > core[1 - axis] / 2),
        top,
        bottom,
    )
