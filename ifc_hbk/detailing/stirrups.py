"""A beam's hoops near the joint."""

from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ifc_hbk.cage.forms import Form, mean_along
from ifc_hbk.cage.modelled import Zone
from ifc_hbk.detailing.hoop_sets import end_hooks, grouped_legs
from ifc_hbk.model.basics import Section
from ifc_hbk.model.boxes import Floats, Indices
from ifc_hbk.model.design import BeamEnd, Stirrups
from ifc_hbk.model.joint import Seat
from ifc_hbk.model.memo import memo

_PROUD_MM = 25.0
_TOGETHER_DB = 3.0


class _Link(NamedTuple):
    """A stirrup or an upright tie. Stations run outwards from the face."""

    station_mm: float
    left_mm: float
    right_mm: float
    legs: float  # upright
    form: Form
    bar: int = 0


def stirrups_in(zone: Zone, beam: BeamEnd, section: Section) -> tuple[Stirrups | None, tuple[int, ...]]:
    """The hoops, and their bars."""
    bars = _standing(zone, beam.seat, section)
    stirrups, own = _read(zone.part(bars), beam.seat, beam.span_mm or 0.0, section)
    return stirrups, tuple(bars[own].tolist())


@memo()
def _read(zone: Zone, seat: Seat, span_mm: float, section: Section) -> tuple[Stirrups | None, list[int]]:
    thickness, reach = section.along(seat.face.axis), min(2 * seat.depth_mm, span_mm - 2 * _PROUD_MM)
    sets = _sets(_links(zone, seat, section))
    outside = [found for found in sets if 0 <= found[0].station_mm <= span_mm]
    near = [found for found in outside if found[0].station_mm <= reach] or outside[:1]
    if not near:
        return None, []
    stations = [found[0].station_mm for found in near]
    gaps = [high - low for low, high in pairwise([*stations, max(reach, stations[-1])])]
    # The steel of an open perimeter, such as one U-bar, still counts for shear.
    weakest = min(near, key=lambda found: sum(link.legs * link.form.db_mm**2 for link in found))
    within = [found[0].station_mm for found in sets if -thickness <= found[0].station_mm < 0]
    through = max(high - low for low, high in pairwise([-thickness, *within, stations[0]])) if within else None
    hooks = [degrees for form in {found[0].form for found in near} for degrees, _ in end_hooks(form)]
    stirrups = Stirrups(
        legs=grouped_legs((link.form.shape, link.legs) for link in weakest),
        db_mm=min(found[0].form.db_mm for found in near),
        spacing_mm=round(max(gaps) or stations[0], 1),
        first_mm=round(stations[0], 1),
        closed=all(found[0].form.is_loop for found in near),
        through_mm=through and round(through, 1),
        hook_deg=round(min(hooks)) if hooks else None,
    )
    return stirrups, [link.bar for found in near for link in found]


def _standing(zone: Zone, seat: Seat, section: Section) -> Indices:
    """The bars that stand across the beam's line, within its depth."""
    heights = zone.boxes[:, 5] - zone.boxes[:, 2]
    tall = ((heights >= seat.depth_mm / 2) & (heights <= seat.depth_mm + 300)).nonzero()[0]
    (stations, offsets), boxes = _places(zone.origins[tall], seat, section), zone.boxes[tall]
    middles = (boxes[:, 2] + boxes[:, 5]) / 2 - seat.slope * np.maximum(stations, 0) - seat.top_mm
    level = np.abs(middles + seat.depth_mm / 2) < seat.depth_mm / 3
    inside = tall[(np.abs(offsets) <= seat.width_mm / 2 + 100) & level]
    forms, ways = [zone.forms[bar] for bar in inside.tolist()], (seat.heading, seat.sideways)
    across = {form for form in set(forms) if _across(form, *ways)}
    return inside[[form in across for form in forms]]


def _links(zone: Zone, seat: Seat, section: Section) -> list[_Link]:
    outlines, links = {form: _across(form, seat.heading, seat.sideways) for form in set(zone.forms)}, []
    stations, offsets = _places(zone.origins, seat, section)
    for bar, (form, station, offset) in enumerate(zip(zone.forms, stations.tolist(), offsets.tolist(), strict=True)):
        if outline := outlines[form]:
            left, right = outline.left_mm + offset, outline.right_mm + offset
            if max(-left, right) <= seat.width_mm / 2 + _PROUD_MM:
                links.append(_Link(outline.station_mm + station, left, right, outline.legs, form, bar))
    return sorted(links, key=lambda link: (round(link.station_mm, 1), link.left_mm - link.right_mm))


def _places(origins: Floats, seat: Seat, section: Section) -> tuple[Floats, Floats]:
    """From the face outwards, and from the beam's axis sideways."""
    plan = origins[:, :2]
    return plan @ seat.heading - seat.face_distance_mm(section), plan @ seat.sideways - seat.offset_mm


@memo(16384)
def _across(form: Form, heading: tuple[float, float], sideways: tuple[float, float]) -> _Link | None:
    """From its own origin, if it stands across a beam."""
    stations = form.points[:, :2] @ heading
    if stations.max() - stations.min() > 10 * form.db_mm:
        return None
    offsets, levels = form.points[:, :2] @ sideways, form.points[:, 2]
    (first, last), lower = form.without_hooks, levels < levels.sum() / len(levels)
    legs = round(float(np.abs(form.headings[first:last, 2])[(lower[:-1] != lower[1:])[first:last]].sum()), 2)
    return _Link(mean_along(stations, form.lengths), float(offsets.min()), float(offsets.max()), min(legs, 2.0), form)


def _sets(links: list[_Link]) -> list[list[_Link]]:
    """Each starts with a stirrup that reaches the beam's side. Inner stirrups and ties go to the nearest."""
    stirrups = [link for link in links if link.legs > 1.5]
    if not stirrups:
        return []
    edge = min(link.left_mm for link in stirrups)
    heads: list[_Link] = []
    for link in stirrups:
        apart = not heads or link.station_mm - heads[-1].station_mm > _TOGETHER_DB * link.form.db_mm
        if link.left_mm <= edge + _PROUD_MM and apart:
            heads.append(link)
    stations = np.array([head.station_mm for head in heads])
    nearest = np.searchsorted((stations[:-1] + stations[1:]) / 2 + 1.0, [link.station_mm for link in links])
    sets = defaultdict(list, {place: [head] for place, head in enumerate(heads)})
    for link, place in zip(links, nearest.tolist(), strict=True):
        # Two bars cannot lie in one place, and counting both would double the steel.
        if link is not heads[place] and not any(_coincide(link, other) for other in sets[place]):
            sets[place].append(link)
    return list(sets.values())


def _coincide(link: _Link, other: _Link) -> bool:
    return max(abs(a - b) for a, b in zip(link[:3], other[:3], strict=True)) < link.form.db_mm / 2
