"""A beam's top and bottom steel at the column's face, told from slab bars and side bars by place alone."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple

import numpy as np

from ifc_hbk.detailing.bar_ends import bar_end
from ifc_hbk.detailing.strands import Strand, Strands
from ifc_hbk.model.basics import LENGTH_SLACK_MM, Section, bar_area_mm2
from ifc_hbk.model.boxes import Flags
from ifc_hbk.model.design import LAYERS, BeamBar, Layer, SlabBar
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.joint import Flange, Seat
from ifc_hbk.model.memo import memo
from ifc_hbk.model.structure import BarShape

# Bars are sought this far outside the face, so that a model cut at the face still shows its steel.
_CUT_MM = 50.0
_PARALLEL_COSINE = 0.7
_ABOVE_MM = 250.0
_SAME_LEVEL_MM = 6.0
_FIRST_ROW_MM = 180.0
_SIDE_BAR_MM = 100.0
_NEXT_LAYER_CLEAR_MM = 50.0
_ALONG_DEG, _ACROSS_DEG = 1.0, 10.0
# A row of slab bars has several, spaced more widely than a beam's, over more than a neighbouring beam's width.
_SLAB_ROW_BARS = 3
_SLAB_PITCH_MM = 70.0
_SLAB_ROW_MM, _THIN_ROW_MM, _THIN_MM = 900.0, 400.0, 13.0
_SAME_END_MM = 30.0
# A main bar within this of a beam, and as good as parallel to it, was meant to be in it.
_STRAY_MM, _STRAY_DEG = 300.0, 3.0


class Crossing(NamedTuple):
    """A bar that runs along the beam, where it reaches the face."""

    strand: Strand
    segment: int
    outwards: bool  # the way that the strand runs
    shape: BarShape
    offset_mm: float
    below_top_mm: float
    stations: tuple[float, float]  # of its inner and outer extremes, along the beam
    turn_deg: float  # of its longest leg from the beam's axis, in plan


class FaceSteel(NamedTuple):
    layers: dict[Layer, list[tuple[BeamBar, Crossing]]]
    slab: list[Crossing]  # inside the beam or beside it
    strays: list[Crossing]  # main bars that run along it, but outside it
    between: list[Crossing]  # that are in neither layer, and are no side bars

    def slab_bars(self, seat: Seat, flange: Flange | None) -> tuple[SlabBar, ...] | None:
        """Those within the slab's thickness. None if there are none, for a slab is never plain."""
        if flange is None:
            return None
        thickness, _, below_top = flange
        found = [
            _slab_bar(bar.offset_mm - seat.offset_mm, seat.width_mm, bar.shape.db_mm)
            for bar in self.slab
            if -LENGTH_SLACK_MM <= bar.below_top_mm - below_top <= thickness
        ]
        return tuple(sorted(found)) if any(bar.aside_mm for bar in found) else None


@memo()
def _slab_bar(from_axis_mm: float, web_mm: float, db_mm: float) -> SlabBar:
    aside = math.copysign(max(0.0, abs(from_axis_mm) - web_mm / 2), from_axis_mm)
    return SlabBar(round(aside) + 0.0, round(bar_area_mm2(db_mm), 1))


def level_strands(strands: Strands) -> Flags:
    """Those with a leg that may run along a beam, whichever way that points."""
    return strands.having(np.hypot(*strands.steps.T[:2]) >= 0.99 * _PARALLEL_COSINE * strands.lengths)


def face_steel(
    strands: Strands, seat: Seat, flange: Flange | None, seats: Sequence[Seat], section: Section
) -> FaceSteel:
    """`seats` are those of all the joint's beams."""
    around = _crossings(strands, seat, seats, section)
    found = [bar for bar in around if bar.below_top_mm <= seat.depth_mm]
    opposite = tuple(other for other in seats if other.face is seat.face.opposite)
    inside = [bar for bar in found if abs(bar.offset_mm - seat.offset_mm) <= seat.width_mm / 2]
    beside = [bar for bar in found if abs(bar.offset_mm - seat.offset_mm) > seat.width_mm / 2]
    sizes = grouped((bar.shape.db_mm, bar) for bar in beside)
    in_slab = [bar.shape.db_mm in sizes and _in_slab_row(bar, sizes[bar.shape.db_mm], seat) for bar in inside]
    own = _distinct([bar for bar, slab in zip(inside, in_slab, strict=True) if not slab and bar.turn_deg < _ACROSS_DEG])
    within = [bar for bar in own if bar.below_top_mm >= 0]
    layers = {}
    for layer in LAYERS:
        bars = [(_beam_bar(bar, strands, seat, section, opposite), bar) for bar in _layer(within, layer, seat.depth_mm)]
        layers[layer] = [pair for pair in bars if _enters(pair[0])] or bars
    # Main bars above its solid mean that the beam is deeper than modelled, so its top steel is not known.
    main_mm = min((bar.db_mm for bar, _ in layers["bottom"] or layers["top"]), default=0.0)
    if sum(bar.below_top_mm < 0 and bar.shape.db_mm >= max(main_mm, _THIN_MM) for bar in own) >= 2:
        layers["top"] = []
    # With its top unknown, and no slab to show where that is, there may be concrete above it.
    deeper = not layers["top"] and (flange is None or flange.below_top_mm < 0)
    strays = [
        bar
        for bar in around
        if bar.shape.db_mm >= (main_mm or _THIN_MM) and bar.turn_deg < _STRAY_DEG
        if not any(_lies_in(bar, other, deeper) for other in seats if other.face is seat.face)
        if abs(bar.offset_mm - seat.offset_mm) <= seat.width_mm / 2 + _STRAY_MM
        if not _is_slab_bar(bar, sizes[bar.shape.db_mm], seat, flange)
    ]
    counted = [crossing for layer in layers.values() for _, crossing in layer]
    thickest, core_mm = max((bar.shape.db_mm for bar in counted), default=math.inf), seat.width_mm / 2 - _SIDE_BAR_MM
    between = [
        bar
        for bar in within
        if bar.shape.db_mm > thickest or (bar.shape.db_mm == thickest and abs(bar.offset_mm - seat.offset_mm) < core_mm)
        if all(layers.values())
        and bar.stations[0] < seat.face_distance_mm(section)
        and not any(bar is one for one in counted)
    ]
    slab = beside + [bar for bar, slab in zip(inside, in_slab, strict=True) if slab]
    return FaceSteel(layers, slab, strays, between)


def _lies_in(bar: Crossing, seat: Seat, deeper: bool) -> bool:
    level = bar.below_top_mm <= seat.depth_mm and (deeper or bar.below_top_mm >= 0)
    return level and abs(bar.offset_mm - seat.offset_mm) <= seat.width_mm / 2


def _is_slab_bar(bar: Crossing, beside: list[Crossing], seat: Seat, flange: Flange | None) -> bool:
    """A thin bar near the top may be, even where no slab is modelled."""
    low_mm = flange.below_top_mm + flange.thickness_mm if flange else _FIRST_ROW_MM
    return (bar.shape.db_mm <= _THIN_MM and bar.below_top_mm <= low_mm) or _in_slab_row(bar, beside, seat)


def _crossings(strands: Strands, seat: Seat, seats: Sequence[Seat], section: Section) -> list[Crossing]:
    (cos, sin), (x, y, _), rows = seat.heading, strands.points.T, strands.rows
    stations, asides = x * cos + y * sin, y * cos - x * sin
    along, aside = np.abs(stations[1:] - stations[:-1])[rows], np.abs(asides[1:] - asides[:-1])[rows]
    # Distance outside the face, which a skew beam meets at a slant.
    heading, sideways = np.array([cos, sin, 0.0]), np.array([*seat.sideways, 0.0])
    plane = seat.face_distance_mm(section, 0.0) + _CUT_MM + LENGTH_SLACK_MM
    outside = strands.points @ (heading - math.tan(math.radians(seat.skew_deg)) * sideways) - plane
    before, after = outside[rows], outside[rows + 1]
    segments = (((before < 0) != (after < 0)) & (along >= _PARALLEL_COSINE * strands.lengths)).nonzero()[0]
    before, after, places = before[segments], after[segments], strands.strand_of[segments]
    parts = (before / (before - after))[:, None]
    points = strands.starts[segments] * (1 - parts) + strands.ends[segments] * parts
    below_top = seat.top_mm + seat.slope * _CUT_MM - points[:, 2]
    inner, outer = strands.extent(stations)
    longest = strands.greatest(along)
    turns = np.degrees(np.arctan2(strands.greatest(aside * (along == longest[strands.strand_of])), longest))
    found = map(
        Crossing,
        [strands.all[place] for place in places.tolist()],
        segments.tolist(),
        (before < 0).tolist(),
        strands.shapes_at(segments),
        (points @ sideways).tolist(),
        below_top.tolist(),
        zip(inner[places].tolist(), outer[places].tolist(), strict=True),
        turns[places].tolist(),
    )
    # A wide beam across this one has links that cross the face too, but they end within that beam.
    across = [other for other in seats if other.face.axis != seat.face.axis]
    least_reach = max([plane, *(seat.face.sign * other.offset_mm + other.width_mm / 2 for other in across)])
    low_mm = seat.depth_mm + _STRAY_MM
    return [bar for bar in found if -_ABOVE_MM <= bar.below_top_mm <= low_mm and bar.stations[1] >= least_reach]


def _in_slab_row(bar: Crossing, beside: list[Crossing], seat: Seat) -> bool:
    """Whether it is one of a row that goes on at its own pitch among the bars of its size beside the beam."""
    alike = [
        other.offset_mm - seat.offset_mm
        for other in beside
        if abs(other.below_top_mm - bar.below_top_mm) <= _SAME_LEVEL_MM
        and abs(other.turn_deg - bar.turn_deg) <= _ALONG_DEG
        # Along the beam it might be the beam's own, so its extent must match the row's too.
        and (
            bar.turn_deg > _ALONG_DEG
            or abs(other.stations[0] - bar.stations[0]) <= _SAME_END_MM
            or abs(other.stations[1] - bar.stations[1]) <= _SAME_END_MM
        )
    ]
    for side in (1, -1):
        row = sorted({round(side * aside) for aside in alike if side * aside > 0})
        if len(row) >= _SLAB_ROW_BARS:
            pitch = median(second - first for first, second in pairwise(row))
            wide = row[-1] - row[0] >= (_THIN_ROW_MM if bar.shape.db_mm <= _THIN_MM else _SLAB_ROW_MM)
            if wide and pitch >= _SLAB_PITCH_MM and row[0] - seat.width_mm / 2 <= 1.6 * pitch:
                return True
    return False


def _distinct(bars: list[Crossing]) -> list[Crossing]:
    """Two bars cannot lie in one place. The one that goes further into the column is kept."""
    kept: list[Crossing] = []
    for bar in sorted(bars, key=lambda bar: (-bar.shape.db_mm, round(bar.stations[0]))):
        place = bar.offset_mm, bar.below_top_mm
        if all(math.dist(place, (other.offset_mm, other.below_top_mm)) >= bar.shape.db_mm / 2 for other in kept):
            kept.append(bar)
    return sorted(kept, key=lambda bar: (round(bar.below_top_mm), bar.offset_mm))


def _layer(bars: list[Crossing], layer: Layer, depth_mm: float) -> list[Crossing]:
    """The rows in the outer third that are no side bars, and further rows stacked close against them."""
    rows: defaultdict[float, list[Crossing]] = defaultdict(list)
    inward = [(bar.below_top_mm if layer == "top" else depth_mm - bar.below_top_mm, bar) for bar in bars]
    for distance, bar in sorted(inward, key=lambda pair: pair[0]):
        rows[next((level for level in rows if distance - level <= 2 * _SAME_LEVEL_MM), distance)].append(bar)
    taken: list[Crossing] = []
    last = corner_db = 0.0
    for level, row in rows.items():
        db = max(bar.shape.db_mm for bar in row)
        thin_pair = len(row) <= 2 and db < corner_db
        if not taken:  # side bars must not stand in for steel that is missing
            belongs = level <= min(depth_mm / 3, max(_FIRST_ROW_MM, depth_mm / 5)) + LENGTH_SLACK_MM
        elif level <= depth_mm / 3 + LENGTH_SLACK_MM:
            belongs = not (thin_pair and level - last > _SIDE_BAR_MM)
        else:
            belongs = level - last <= db + _NEXT_LAYER_CLEAR_MM and not thin_pair and level < depth_mm / 2 - db
        if belongs:
            taken += row
            last, corner_db = level, max(corner_db, db)
    return taken


def _beam_bar(bar: Crossing, strands: Strands, seat: Seat, section: Section, opposite: tuple[Seat, ...]) -> BeamBar:
    shape, path = bar.shape, strands.path_from(bar.segment, backwards=bar.outwards)
    end = bar_end(path.tobytes(), shape.db_mm, bar.offset_mm, seat, section, opposite)
    return BeamBar(shape.db_mm, shape.fy, round(bar.below_top_mm, 1), round(bar.offset_mm, 1) + 0.0, end, shape.traits)


def _enters(bar: BeamBar) -> bool:
    return bar.end is None or bar.end.length_mm is None or bar.end.length_mm >= -LENGTH_SLACK_MM
