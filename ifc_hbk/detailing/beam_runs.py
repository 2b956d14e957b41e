"""Following a beam's bars from the face to mid-span. The joint at its other end follows them the rest of the way."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

import numpy as np

from ifc_hbk.cage.modelled import Zone
from ifc_hbk.detailing.beam_steel import FaceSteel
from ifc_hbk.detailing.runs import (
    DEVELOPED_DB,
    END_MM,
    Fault,
    Join,
    Meeting,
    Run,
    butts,
    chains,
    going_on,
    hide_laps,
    meetings,
    runs_along,
)
from ifc_hbk.detailing.strands import Strands
from ifc_hbk.model.basics import Section, Support
from ifc_hbk.model.boxes import Floats
from ifc_hbk.model.design import LAYERS, BeamBar, BeamEnd, Lap, Layer, LooseEnd, Splices
from ifc_hbk.model.joint import Seat
from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import message

STEP_MM = 100.0
_THINNEST_MM = 9.5  # of a bar that carries another on
_BREAK_MM = 300.0
# Extra bottom bars stop well short of the support, and hangers start farther off than the beam is deep.
_SHORT_OF_FACE_MM = 200.0
_PAST_MIDDLE_MM = 900.0
_TURNED_MM = 20.0
_FIRM = (Join.LAP, Join.BUTT, Join.ALONGSIDE)


@dataclass(frozen=True, eq=False)
class Lines:
    """Where the main bars lie, at each `STEP_MM` from half a step off the face, as far as the beam is straight."""

    places: Floats  # (bar, station, 2): from the beam's axis sideways, and up from its top; NaN where the bar is not
    dbs: Floats

    @property
    def reach_mm(self) -> float:
        return float(self.places.shape[1] * STEP_MM)


class Followed(NamedTuple):
    splices: Splices
    ends: tuple[LooseEnd, ...]
    lines: Lines
    lapped: list[int]  # of the zone's bars
    faults: list[Fault]


def followed(zone: Zone, strands: Strands, steel: FaceSteel, beam: BeamEnd, section: Section) -> Followed:
    """Beams that differ only in the slab's bars are followed once, from a zone of their own bars alone."""
    points, bars = (
        _in_beam(beam.seat, section, strands.points),
        [bar for layer in steel.layers.values() for bar, _ in layer],
    )
    starts, ends, thinnest = points[strands.rows], points[strands.rows + 1], min(bar.db_mm for bar in bars)
    along = np.abs(ends[:, 0] - starts[:, 0]) >= 0.95 * strands.lengths
    inside = np.minimum(np.abs(starts[:, 1]), np.abs(ends[:, 1])) <= beam.seat.width_mm / 2
    slab, least = (
        {crossing.strand.place for crossing in steel.slab},
        min(thinnest - 4, max(_THINNEST_MM, 0.6 * thinnest)),
    )
    some = [
        one
        for one in strands.chosen(strands.having(along & inside))
        if one.place not in slab and one.shape.db_mm >= least
    ]
    counted = [[crossing.strand for _, crossing in steel.layers[layer]] for layer in LAYERS]
    own = sorted({bar for strand in chain(some, *counted) for bar in strand.bars})
    firsts = tuple(tuple(own.index(strand.bars[0]) for strand in layer) for layer in counted)
    levels = frozenset(-bar.below_top_mm for bar in bars)
    found = _followed(zone.part(np.array(own)), firsts, levels, beam.seat, beam.support, beam.span_mm or 0.0, section)
    faults = [(text, tuple(own[bar] for bar in strays)) for text, strays in found.faults]
    return found._replace(lapped=[own[bar] for bar in found.lapped], faults=faults)


@memo(1024)
def _followed(
    zone: Zone,
    counted: tuple[tuple[int, ...], ...],
    levels: frozenset[float],
    seat: Seat,
    support: Support,
    span_mm: float,
    section: Section,
) -> Followed:
    """`counted` has, for each layer, a bar of each strand that counts at the face; and `levels` are theirs."""
    beam, thickness, half = (
        BeamEnd(seat=seat, support=support, span_mm=span_mm),
        section.along(seat.face.axis),
        span_mm / 2,
    )
    strands = Strands(zone, np.arange(len(zone.forms)))
    of_bar = {bar: strand for strand in strands.all for bar in strand.bars}
    # A splice that lies across the middle must be seen from one end or the other.
    through = max(half, min(half + _PAST_MIDDLE_MM, 2 * half - END_MM)) if beam.support is Support.COLUMN else half
    points, thinnest = _in_beam(seat, section, strands.points), min(of_bar[bar].shape.db_mm for bar in chain(*counted))
    runs = runs_along(strands, strands.all, points)
    main = {run.place for run in runs if run.db_mm >= thinnest - 4 and _lies_at(run, levels)}
    met, by_place = meetings(runs, main, (-thickness - 1, 1)), {run.place: run for run in runs}
    laps, ends, faults, every = dict[Lap, list[int]](), set[LooseEnd](), list[Fault](), list[Run]()
    for layer, firsts in zip(LAYERS, counted, strict=True):
        places = dict.fromkeys(of_bar[bar].place for bar in firsts)
        own = [by_place[place] for place in places if place in by_place]
        in_layer = [one for one in met if _layer_of(one.ending.end.across[1], beam) == layer]
        # Two bars must run through, top and bottom. Bars that merely pass each other are a lap only if that needs them.
        least = 0 if beam.cantilever and layer == "bottom" else min(2, len(own)) - (len(places) - len(own))
        unlapped, firm, carried = (
            chains(own, [one for one in met if one.join in joins])
            for joins in ((Join.BUTT,), _FIRM, (*_FIRM, Join.LOOSE_LAP))
        )
        carried = firm if len(going_on(firm, through)) >= least else carried
        used = {run.place for one in carried for run in one[1:]}
        for one in in_layer:
            near, far = one.stations
            is_lap = one.join is Join.LAP or (one.join is Join.LOOSE_LAP and one.starting.place in used)
            if is_lap and far > -thickness and (near < 2 * seat.depth_mm or near + far <= 2 * half + 2):
                laps.setdefault(_lap(one, needed=len(going_on(unlapped, max(through, far + 1))) < least), []).extend(
                    one.bars
                )
        stopping = [last for *_, last in carried if last.end.outside_mm < 2 * half - END_MM]
        ends |= {
            LooseEnd(_bar(run, run.end.across[1]), round(run.end.outside_mm) + 0.0, run.end.hooked)
            for run in stopping
            if run.end.outside_mm < DEVELOPED_DB * run.db_mm
        }
        broken = [run for run in stopping if run.is_stump or any(_is_break(one, run, half) for one in in_layer)]
        if len(going_on(carried, through)) < least:
            broken = [run for run in stopping if run.end.outside_mm < through]
        faults += _fault("bars.beam_broken", beam, layer, broken, [run.end.outside_mm for run in broken])
        every += [run for one in carried for run in one]
        if own:
            taken = {*places, *used, *(one.starting.place for one in in_layer if one.join in _FIRM)}
            late = [run for run in runs if run.place in main and run.place not in taken]
            late = list(_short_of_face(late, layer, beam, min(run.db_mm for run in own)))
            faults += _fault("bars.short_of_face", beam, layer, late, [run.start.station_mm for run in late])
    every = list({run.place: run for run in every}.values())
    at = {round(one) + 0.0 for one in butts(strands, points, every, met) if -thickness - END_MM <= one <= half}
    hidden = hide_laps(strands, (of_bar[bar] for bar in chain(*counted)))
    lines = _lines(every, half)
    return Followed(
        Splices(tuple(sorted(laps, key=repr)), hidden or bool(at), tuple(sorted(at))),
        tuple(sorted(ends, key=repr)),
        lines,
        [bar for bars in laps.values() for bar in bars],
        [*faults, *_in_the_air(every, lines, beam)],
    )


def _in_beam(seat: Seat, section: Section, points: Floats) -> Floats:
    """From the face outwards, from its axis sideways, and up from its top."""
    face = seat.face_distance_mm(section)
    (cos, sin), slope = seat.heading, seat.slope
    axes = np.array([[cos, sin, 0.0], [*seat.sideways, 0.0], [-slope * cos, -slope * sin, 1.0]])
    moved: Floats = points @ axes.T - (face, seat.offset_mm, seat.top_mm - slope * face)
    return moved


def _lies_at(run: Run, levels: Iterable[float]) -> bool:
    return any(abs(tip.across[1] - level) <= 2 * run.db_mm + 10 for level in levels for tip in (run.start, run.end))


def _layer_of(level_mm: float, beam: BeamEnd) -> Layer:
    return "top" if -level_mm < beam.seat.depth_mm / 2 else "bottom"


def _bar(run: Run, level_mm: float) -> BeamBar:
    return BeamBar(run.db_mm, run.strand.shape.fy, round(-level_mm) + 0.0, traits=run.strand.shape.traits)


def _lap(meeting: Meeting, *, needed: bool) -> Lap:
    (near, far), level = meeting.stations, meeting.ending.end.across[1]
    bars = tuple(dict.fromkeys(_bar(run, level) for run in (meeting.ending, meeting.starting)))
    return Lap(round(near) + 0.0, round(far) + 0.0, bars, meeting.apart_mm, needed)


def _is_break(meeting: Meeting, run: Run, half_mm: float) -> bool:
    """Whether it ends at a short gap, beyond which a bar of its size goes on in its line."""
    start, end = meeting.stations
    in_line = (
        math.dist(run.end.across, meeting.starting.start.across) <= run.db_mm and meeting.starting.db_mm == run.db_mm
    )
    return meeting.ending is run and in_line and 0 < start - end <= _BREAK_MM and end <= half_mm


def _short_of_face(runs: Sequence[Run], layer: Layer, beam: BeamEnd, least_db_mm: float) -> Iterator[Run]:
    limit = beam.seat.depth_mm if layer == "top" else _SHORT_OF_FACE_MM
    for run in runs:
        of_layer = _layer_of(run.start.across[1], beam) == layer and run.db_mm >= least_db_mm
        if of_layer and 0 < run.start.outside_mm <= min(limit, (beam.span_mm or math.inf) / 8):
            yield run


def _fault(key: str, beam: BeamEnd, layer: Layer, runs: Sequence[Run], stations: Sequence[float]) -> Iterator[Fault]:
    if runs:
        count, at = len({run.place for run in runs}), round(min(stations))
        text = message(key, count=count, layer=message(f"layer.{layer}"), member=beam.name, at=at)
        yield text, tuple(bar for run in runs for bar in run.strand.bars)


def _lines(runs: Sequence[Run], half_mm: float) -> Lines:
    stations = np.arange(STEP_MM / 2, max(half_mm, STEP_MM), STEP_MM)
    places = np.array(
        [[np.interp(stations, run.path[:, 0], run.path[:, axis], np.nan, np.nan) for axis in (1, 2)] for run in runs]
    ).reshape(len(runs), 2, len(stations))
    # Where all the bars move one way together, the beam itself curves or kinks.
    moved = places - places[:, :, :1]
    seen = ~np.isnan(moved)
    turned = ((~seen | (moved > _TURNED_MM)).all(axis=0) | (~seen | (moved < -_TURNED_MM)).all(axis=0)) & seen.any(
        axis=0
    )
    straight = int(turned.any(axis=0).argmax()) or len(stations)
    return Lines(places[:, :, :straight].transpose(0, 2, 1), np.array([run.db_mm for run in runs]))


def _in_the_air(runs: Sequence[Run], lines: Lines, beam: BeamEnd) -> Iterator[Fault]:
    halves = np.array([beam.seat.width_mm, beam.seat.depth_mm]) / 2
    outside = np.abs(lines.places + np.array([0.0, halves[1]])) + lines.dbs[:, None, None] / 2 > halves + 1
    if bare := [run for run, out in zip(runs, outside.any(axis=(1, 2)), strict=True) if out]:
        text = message("bars.in_the_air", count=len(bare), member=beam.name)
        yield text, tuple(bar for run in bare for bar in run.strand.bars)
