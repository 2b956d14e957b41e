"""Following a beam's bars from the face to mid-span. The joint at its other end follows them the rest of the way."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from ifc_hbk.cage.modelled import Zone
from ifc_hbk.detailing.beam_lines import Lines, in_the_air, lines_of
from ifc_hbk.detailing.beam_steel import FaceSteel
from ifc_hbk.detailing.runs import (
    DEVELOPED_DB,
    END_MM,
    Fault,
    Join,
    Meeting,
    Run,
    Tip,
    bundles_lapped,
    butts,
    chains,
    fault,
    going_on,
    hide_laps,
    meetings,
    runs_along,
    whole_mm,
)
from ifc_hbk.detailing.strands import Strands
from ifc_hbk.model.basics import Section, Support
from ifc_hbk.model.boxes import Floats
from ifc_hbk.model.design import LAYERS, BeamBar, Lap, Layer, LooseEnd, Splices
from ifc_hbk.model.joint import Seat
from ifc_hbk.model.keys import replace
from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import Message, message

_THINNEST_MM = 9.5  # of a bar that carries another on
_MAIN_MM = 16.0  # where no bar counts, a thinner one may be a side bar
_BREAK_MM = 300.0
# Extra bottom bars stop well short of the support, and hangers start farther off than the beam is deep.
_SHORT_OF_FACE_MM = 100.0
_PAST_MIDDLE_MM = 900.0
_TO_THE_END = 0.8  # of a span that no other joint answers for
_FIRM = (Join.LAP, Join.BUTT)


class Span(NamedTuple):
    seat: Seat
    support: Support
    clear_mm: float
    column_mm: float
    straight: bool  # it is seen to be a straight prism as far as it is read

    @property
    def name(self) -> Message:
        return message("the_beam", face=self.seat.face)

    @property
    def through_mm(self) -> float:
        """How far two bars must go on. A splice that lies across the middle must be seen from one end or the other."""
        if self.support is not Support.COLUMN:
            return self.clear_mm * (_TO_THE_END if self.straight else 0.5)
        return max(self.clear_mm / 2, min(self.clear_mm / 2 + _PAST_MIDDLE_MM, self.clear_mm - END_MM))

    def names(self, layer: Layer) -> dict[str, Message]:
        return {"layer": message(f"layer.{layer}"), "member": self.name}

    def yields(self, layer: Layer) -> bool:
        """A cantilever never sags."""
        return self.support is not Support.NONE or layer == "top"

    def layer_at(self, tip: Tip) -> Layer:
        return "top" if -tip.across[1] < self.seat.depth_mm / 2 else "bottom"


class Followed(NamedTuple):
    splices: Splices
    ends: tuple[LooseEnd, ...]
    lines: Lines
    lapped: list[int]  # of the zone's bars
    faults: list[Fault]


def followed(zone: Zone, strands: Strands, steel: FaceSteel, span: Span, section: Section) -> Followed | None:
    """Beams that differ only in the slab's bars are followed once, from a zone of their own bars alone."""
    points = _in_beam(span.seat, section, strands.points)
    bars = [bar for layer in steel.layers.values() for bar, _ in layer]
    starts, ends = points[strands.rows], points[strands.rows + 1]
    along = np.abs(ends[:, 0] - starts[:, 0]) >= 0.95 * strands.lengths
    inside = np.minimum(np.abs(starts[:, 1]), np.abs(ends[:, 1])) <= span.seat.width_mm / 2
    thinnest = min((bar.db_mm for bar in bars), default=_MAIN_MM)
    least, slab = min(thinnest - 4, max(_THINNEST_MM, 0.6 * thinnest)), {one.strand.place for one in steel.slab}
    some = [one for one in strands.chosen(strands.having(along & inside)) if one.shape.db_mm >= least]
    counted = [[crossing.strand for _, crossing in steel.layers[layer]] for layer in LAYERS]
    own = sorted({bar for strand in chain(some, *counted) if strand.place not in slab for bar in strand.bars})
    if not own:
        return None
    firsts = tuple(tuple(own.index(one.bars[0]) for one in layer if one.place not in slab) for layer in counted)
    levels = frozenset(-bar.below_top_mm for bar in bars)
    found = _followed(zone.part(np.array(own)), firsts, levels, thinnest, span, section)
    faults = [(text, tuple(own[bar] for bar in strays)) for text, strays in found.faults]
    return found._replace(lapped=[own[bar] for bar in found.lapped], faults=faults)


@memo(1024)
def _followed(
    zone: Zone,
    counted: tuple[tuple[int, ...], ...],
    levels: frozenset[float],
    thinnest_mm: float,
    span: Span,
    section: Section,
) -> Followed:
    """`counted` has, for each layer, a bar of each strand that counts at the face; and `levels` are theirs."""
    strands = Strands(zone, np.arange(len(zone.forms)))
    of_bar, points = {bar: one for one in strands.all for bar in one.bars}, _in_beam(span.seat, section, strands.points)
    layers = {layer: {of_bar[bar].place for bar in firsts} for layer, firsts in zip(LAYERS, counted, strict=True)}
    runs = [
        _in_its_layer(run, span) if run.place in layers["top"] | layers["bottom"] else run
        for run in runs_along(strands, strands.all, points)
    ]
    main = {run.place for run in runs if run.db_mm >= thinnest_mm - 4 and _lies_at(run, levels)}
    met = meetings(runs, main, span.column_mm)
    found = [_in_layer(layer, places, runs, met, span) for layer, places in layers.items()]
    laps = {one: needed for each in found for one, needed in each.laps.items()}
    every = list({run.place: run for each in found for run in each.runs}.values())
    taken = {*chain(*layers.values()), *(run.place for run in every), *(one.starting.place for one in laps)}
    faults = [one for each in found for one in each.faults]
    for layer, places in layers.items():
        least_mm = min([run.db_mm for run in runs if run.place in places] or [thinnest_mm])
        spare = [run for run in runs if run.place not in taken and run.db_mm >= least_mm]
        faults += _uncounted(layer, [run for run in spare if run.place in main or not places], span, empty=not places)
    lines = lines_of(every, span.clear_mm / 2, straight=span.straight)
    faults += fault("bars.in_the_air", in_the_air(every, lines, span.seat), member=span.name)
    faults += fault("bars.bundle_lapped", bundles_lapped(laps), member=span.name)
    at = [one for one in butts(strands, points, every, met) if -span.column_mm - END_MM <= one <= span.through_mm]
    splices = Splices(
        tuple(sorted({_lap(one, needed=needed) for one, needed in laps.items()}, key=repr)),
        hide_laps(strands, (of_bar[bar] for bar in chain(*counted))) or bool(at),
        tuple(sorted({whole_mm(one) for one in at})),
    )
    ends = tuple(sorted({end for each in found for end in each.ends}, key=repr))
    return Followed(splices, ends, lines, [bar for one in laps for bar in one.bars], faults)


class _Layer(NamedTuple):
    runs: list[Run]  # that count, or carry one on
    laps: dict[Meeting, bool]
    ends: list[LooseEnd]
    faults: list[Fault]


def _in_layer(layer: Layer, places: set[int], runs: Sequence[Run], met: Sequence[Meeting], span: Span) -> _Layer:
    own = [run for run in runs if run.place in places]
    # A bar that is too crooked to be a run is taken to go on.
    least = min(2, len(places)) - (len(places) - len(own)) if span.yields(layer) else 0
    carried, laps = _carried(own, met, least, span)
    stopping = [last for *_, last in carried if last.end.outside_mm < span.clear_mm - END_MM]
    broken = [run for run in stopping if run.is_stump or any(_is_break(one, run, span) for one in met)]
    if len(going_on(carried, span.through_mm)) < least:
        broken = [run for run in stopping if run.end.outside_mm < span.through_mm]
    near = [run for run in stopping if run.end.outside_mm < max(DEVELOPED_DB * run.db_mm, span.seat.depth_mm)]
    return _Layer(
        [*chain(*carried)],
        {one: needed for one, needed in laps.items() if span.layer_at(one.ending.end) == layer},
        [LooseEnd(_bar(run, run.end), whole_mm(run.end.outside_mm), run.end.hooked) for run in near],
        [*fault("bars.beam_broken", broken, [run.end.outside_mm for run in broken], **span.names(layer))],
    )


def _uncounted(layer: Layer, spare: Sequence[Run], span: Span, *, empty: bool) -> Iterator[Fault]:
    """Main bars that were meant to reach the face. Where a layer has none that do, a schedule must not stand in."""
    if not empty:
        late = [run for run in spare if _is_short_of_face(run, layer, span)]
        yield from fault("bars.short_of_face", late, [run.start.station_mm for run in late], **span.names(layer))
    elif span.yields(layer):
        near = [run for run in spare if _is_near(run, layer, span)]
        yield from fault("bars.no_layer", near, [0], **span.names(layer))


def _carried(
    own: Sequence[Run], met: Sequence[Meeting], least: int, span: Span
) -> tuple[list[list[Run]], dict[Meeting, bool]]:
    """Each counted bar with those that carry it on; and the laps that are this end's, with whether each is needed.

    Two bars must run through. Bars that merely pass each other are a lap only if that needs them.
    """
    unlapped, firm, loose = (
        chains(own, [one for one in met if one.join in joins])
        for joins in ((Join.BUTT,), _FIRM, (*_FIRM, Join.LOOSE_LAP, Join.ALONGSIDE))
    )
    carried = firm if len(going_on(firm, span.through_mm)) >= least else loose
    used, laps = {run.place for one in carried for run in one[1:]}, {}
    for one in met:
        near, far = one.stations
        ours = near < 2 * span.seat.depth_mm or near + far <= span.clear_mm + 2 or span.support is not Support.COLUMN
        # Two like bars that overlap from within the hinge were meant as a lap, however short or far apart.
        alike = one.join is Join.LOOSE_LAP and one.ending.db_mm == one.starting.db_mm
        meant = one.join is Join.LAP or (alike and 0 < near < 2 * span.seat.depth_mm)
        if ours and far > -span.column_mm and (meant or (one.overlaps and one.starting.place in used)):
            laps[one] = len(going_on(unlapped, max(span.through_mm, far + 1))) < least
    return carried, laps


def _in_beam(seat: Seat, section: Section, points: Floats) -> Floats:
    """From the face outwards, from its axis sideways, and up from its top."""
    (cos, sin), slope, face = seat.heading, seat.slope, seat.face_distance_mm(section)
    axes = np.array([[cos, sin, 0.0], [*seat.sideways, 0.0], [-slope * cos, -slope * sin, 1.0]])
    moved: Floats = points @ axes.T - (face, seat.offset_mm, seat.top_mm - slope * face)
    return moved


def _in_its_layer(run: Run, span: Span) -> Run:
    """A bar that is bent towards the other face ends, for this layer, where it has left it."""
    stations, _, levels = run.path.T
    if not span.straight or levels.max() - levels.min() < span.seat.depth_mm / 4:
        return run
    probes = np.arange(0.0, min(stations[-1], span.clear_mm), 25.0)
    along = np.interp(probes, stations, levels)
    if not (left := np.abs(along - along[:1]) > span.seat.depth_mm / 4).any():
        return run
    at = float(probes[left.argmax()])
    return replace(run, end=Tip(at, (run.start.across[0], float(along[0])), at, turned=True, hooked=True))


def _lies_at(run: Run, levels: Iterable[float]) -> bool:
    return any(abs(tip.across[1] - level) <= 2 * run.db_mm + 10 for level in levels for tip in (run.start, run.end))


def _bar(run: Run, at: Tip) -> BeamBar:
    return BeamBar(run.db_mm, run.strand.shape.fy, whole_mm(-at.across[1]), traits=run.strand.shape.traits)


def _lap(meeting: Meeting, *, needed: bool) -> Lap:
    near, far = meeting.stations
    bars = tuple(dict.fromkeys(_bar(run, meeting.ending.end) for run in (meeting.ending, meeting.starting)))
    return Lap(whole_mm(near), whole_mm(far), bars, meeting.apart_mm, needed)


def _is_break(meeting: Meeting, run: Run, span: Span) -> bool:
    """Whether it ends at a short gap, beyond which a bar of its size goes on in its line."""
    start, end = meeting.stations
    in_line = math.dist(run.end.across, meeting.starting.start.across) <= run.db_mm == meeting.starting.db_mm
    return (
        meeting.ending is run
        and meeting.join is Join.GAP
        and in_line
        and start - end <= _BREAK_MM
        and end <= span.through_mm
    )


def _is_short_of_face(run: Run, layer: Layer, span: Span) -> bool:
    limit = span.seat.depth_mm if layer == "top" else _SHORT_OF_FACE_MM
    return span.layer_at(run.start) == layer and 0 < run.start.outside_mm <= min(limit, span.clear_mm / 8)


def _is_near(run: Run, layer: Layer, span: Span) -> bool:
    """Whether it lies within the hinge, and within the two thirds of the depth that are nearer to that layer."""
    depth, below_top = span.seat.depth_mm, -run.start.across[1]
    level = 0 <= (below_top if layer == "top" else depth - below_top) <= 2 * depth / 3
    return level and run.start.station_mm < min(2 * depth, span.clear_mm / 2) and run.end.station_mm > END_MM
