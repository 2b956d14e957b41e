"""A beam's hoops from the face to mid-span, and what they hold."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, starmap

import numpy as np

from ifc_hbk.cage.modelled import Zone
from ifc_hbk.cage.restraint import row_restraint
from ifc_hbk.detailing.beam_lines import STEP_MM, Lines
from ifc_hbk.detailing.covers import beam_cover
from ifc_hbk.detailing.hoop_ends import Place, alternate, end_hooks, shortest_tails, square_end
from ifc_hbk.detailing.hoop_faults import EMPTY_LEG, IN_THE_AIR, UNHOOKED, doubts_of_hoops, enclosure, is_unhooked
from ifc_hbk.detailing.hoop_sets import grip_mm, grouped_legs
from ifc_hbk.detailing.runs import with_hoops
from ifc_hbk.detailing.stirrup_sets import PROUD_MM, Link, links_of, sets_of, standing_across
from ifc_hbk.model.basics import LENGTH_SLACK_MM, Section, Shape
from ifc_hbk.model.design import BeamBar, BeamEnd, Stirrups
from ifc_hbk.model.found import Subject
from ifc_hbk.model.hoops import Hooks, Restraint
from ifc_hbk.model.keys import replace
from ifc_hbk.model.memo import memo

_ROW_MM = 6.0
_SHORT_LEG_MM = 50.0  # a tie that stops farther from its stirrup has passed the outer bars by


def with_stirrups(
    zone: Zone, beam: BeamEnd, lines: Lines | None, section: Section, group: str
) -> tuple[BeamEnd, tuple[int, ...]]:
    """The beam with its hoops, and their bars."""
    bars = standing_across(zone, beam.seat, section)
    hooped, own = _read(zone.part(bars), replace(beam, slab_bars=None), lines, section, group)
    return replace(hooped, slab_bars=beam.slab_bars), tuple(bars[own].tolist())


@memo()
def _read(zone: Zone, beam: BeamEnd, lines: Lines | None, section: Section, group: str) -> tuple[BeamEnd, list[int]]:
    seat, span = beam.seat, beam.span_mm or 0.0
    thickness, reach = section.along(seat.face.axis), min(2 * seat.depth_mm, span - 2 * PROUD_MM)
    # Where a beam curves or kinks, its farther hoops are not on the line that is read.
    middle = min(span / 2, lines.reach_mm + STEP_MM) if lines else min(span / 2, reach)
    links = links_of(zone, seat, section)
    inside = [link for link in links if max(-link.left_mm, link.right_mm) <= seat.width_mm / 2 + PROUD_MM]
    sets = sets_of(inside, [bar.offset_mm - seat.offset_mm for bar in beam.top + beam.bottom])
    outside = [found for found in sets if 0 <= found[0].station_mm <= span]
    near = [found for found in outside if found[0].station_mm <= reach] or outside[:1]
    watched = [found for found in outside if found[0].station_mm <= middle]
    faults = {IN_THE_AIR for link in links if 0 <= link.station_mm <= middle and _is_proud(link, beam)}
    faults.update(_faults(watched, lines))
    doubts = beam.doubts + doubts_of_hoops(faults, beam.name, group, Subject.BEAM_HOOPS, Subject.BEAM_BARS)
    if not near:
        return replace(beam, doubts=doubts), []
    stations, farther = [found[0].station_mm for found in near], watched[len(near) :]
    within = [found[0].station_mm for found in sets if -thickness <= found[0].station_mm < 0]
    through = max(high - low for low, high in pairwise([-thickness, *within, stations[0]])) if within else None
    beyond = None
    if middle > max(reach, stations[-1]) + STEP_MM:
        last = next((found[0].station_mm for found in outside if found[0].station_mm > middle), middle)
        beyond = _spaced(farther or near[-1:], [stations[-1], *(found[0].station_mm for found in farther), last])
    stirrups = _spaced(near, [*stations, max(reach, stations[-1])])._replace(
        first_mm=round(stations[0], 1),
        through_mm=through and round(through, 1),
        restraint=_restraint(near, beam, lines),
        beyond=beyond,
        cover=beam_cover([found for found in near if found[0].station_mm <= middle], beam),
        hooks=_hooks(near),
    )
    splices = beam.splices and with_hoops(beam.splices, [(one[0].station_mm, one[0].form.is_closed) for one in outside])
    own = [link.bar for found in near for link in found]
    return replace(beam, stirrups=stirrups, splices=splices, doubts=doubts), own


def _spaced(sets: Sequence[Sequence[Link]], stations: Sequence[float]) -> Stirrups:
    # The steel of an open perimeter, such as one U-bar, still counts for shear.
    weakest = min(sets, key=lambda found: sum(link.legs * link.form.db_mm**2 for link in found))
    hooks = [degrees for form in {found[0].form for found in sets} for degrees, _ in end_hooks(form)]
    return Stirrups(
        legs=grouped_legs((link.form.shape, link.legs) for link in weakest),
        db_mm=min(found[0].form.db_mm for found in sets),
        spacing_mm=round(max(high - low for low, high in pairwise(stations)) or stations[0], 1),
        closed=all(found[0].form.is_closed for found in sets),
        hook_deg=round(min(hooks)) if hooks else None,
    )


def _hooks(sets: Sequence[Sequence[Link]]) -> Hooks:
    def squares(links: Sequence[Link]) -> list[Place]:
        ends = [(link, end) for link in links if len(link.legs_at) == 1 and (end := square_end(link.form)) is not None]
        lower = [(link, int(link.form.points[end, 2] < link.form.points[-1 - end, 2])) for link, end in ends]
        return [(link.legs_at[0], link.low_mm if low else link.high_mm) for link, low in lower]

    tails = shortest_tails({link.form for links in sets for link in links if link.legs > 0.5})
    return Hooks(tails, all(starmap(alternate, pairwise(map(squares, sets)))))


def _restraint(sets: Sequence[Sequence[Link]], beam: BeamEnd, lines: Lines | None) -> Restraint | None:
    """Of the outer row, top or bottom, and of the set, that is held worst."""
    found = []
    for end, (bars, way) in enumerate(((beam.top, 1), (beam.bottom, -1))):
        outer = min((way * bar.below_top_mm for bar in bars), default=0.0)
        outermost = [bar for bar in bars if way * bar.below_top_mm <= outer + bar.db_mm / 2 + _ROW_MM]
        rows = _rows_at([links[0].station_mm for links in sets], outermost, beam, lines) if outermost else []
        for row, legs in {(row, _holding(links, end)) for row, links in zip(rows, sets, strict=False)}:
            nearest = [(*min((abs(at - bar[0]), place) for place, bar in enumerate(row)), db) for at, db in legs]
            found.append(row_restraint(row, {place for far, place, db in nearest if far <= grip_mm(row[place][1], db)}))
    return max(found, key=lambda one: (one.unheld_in_a_row, one.hx_mm, one), default=None)


def _rows_at(
    stations: Sequence[float], bars: Sequence[BeamBar], beam: BeamEnd, lines: Lines | None
) -> list[tuple[tuple[float, float], ...]]:
    """The offsets and sizes of these bars at each station. One that is cranked aside is followed there."""
    at_face = np.array([(bar.offset_mm - beam.seat.offset_mm, -bar.below_top_mm) for bar in bars])
    offsets = np.repeat(at_face[None, :, 0], len(stations), axis=0)
    if lines and lines.places.size:
        apart = np.nan_to_num(np.abs(lines.places[:, 0] - at_face[:, None]).max(axis=2), nan=np.inf)
        steps = np.minimum(np.array(stations) // STEP_MM, lines.places.shape[1] - 1).astype(int)
        own = lines.places[apart.argmin(axis=1)][:, steps, 0].T
        offsets = np.where((apart.min(axis=1) <= _ROW_MM) & (np.abs(own - offsets) > _ROW_MM), own.round(1), offsets)
    return [tuple(sorted(zip(row, [bar.db_mm for bar in bars], strict=True))) for row in offsets.tolist()]


def _holding(links: Sequence[Link], end: int) -> tuple[tuple[float, float], ...]:
    """Where each leg holds a bar at its upper end or at its lower, with its diameter."""
    return tuple([(round(at + link.hooks_aside[end], 1), link.form.db_mm) for link in links for at in link.legs_at])


def _is_proud(link: Link, beam: BeamEnd) -> bool:
    """Whether a stirrup of this beam comes out of it. Where its top bars are unknown, it may be deeper than drawn."""
    half, skin = beam.seat.width_mm / 2, link.form.db_mm / 2 - LENGTH_SLACK_MM
    beyond = max(
        -link.left_mm - half,
        link.right_mm - half,
        -link.low_mm - beam.seat.depth_mm,
        link.high_mm if beam.top else -half,
    )
    own = link.legs > 1.5 and abs(link.left_mm + link.right_mm) < 2 * half and beam.shape is Shape.RECTANGLE
    return own and beyond + skin > 0


def _falls_short(link: Link, head: Link) -> bool:
    """Of the top or the bottom bars."""
    return max(link.low_mm - head.low_mm, head.high_mm - link.high_mm) > _SHORT_LEG_MM


def _faults(sets: Sequence[Sequence[Link]], lines: Lines | None) -> Iterator[str]:
    ties = {(link.form, found[0].form) for found in sets for link in found if link.legs > 0.5}
    if any(is_unhooked(*pair) for pair in ties):
        yield UNHOOKED
    if any(link.legs > 0.5 and _falls_short(link, found[0]) for found in sets for link in found[1:]):
        yield EMPTY_LEG
    sets = [found for found in sets if lines and found[0].station_mm < lines.reach_mm]
    if not (lines and sets and len(lines.dbs)):
        return
    places = lines.places[:, [int(found[0].station_mm // STEP_MM) for found in sets]]
    edges = [[link[1:5] for link in found if link.legs > 1.5] for found in sets]
    lows = np.array([(min(one[0] for one in some), min(one[2] for one in some)) for some in edges])
    highs = np.array([(max(one[1] for one in some), max(one[3] for one in some)) for some in edges])
    yield from enclosure(np.maximum(lows - places, places - highs).max(axis=2), lines.dbs[:, None])
    legs = [(place, at, link.form.db_mm) for place, found in enumerate(sets) for link in found for at in link.legs_at]
    which, ats, dbs = np.array(legs).reshape(-1, 3).T
    aside = np.abs(places[:, which.astype(int), 0] - ats)
    # Where no bar is left at all, it is the bars that are at fault.
    unheld = ~(aside <= grip_mm(lines.dbs[:, None], dbs))
    if (unheld.all(axis=0) & ~np.isnan(aside).all(axis=0)).any():
        yield EMPTY_LEG
