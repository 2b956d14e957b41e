"""Finding the joints of earlier topics in a revised model."""

import cmath
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
import shapely

from ifc_hbk.frame.layout import floors_of
from ifc_hbk.frame.matching.floors import Rises, floor_fits, floor_of, rival_floors
from ifc_hbk.frame.matching.plan import LANDS_MM, Move, Plan, places_of
from ifc_hbk.model.joint import Joint
from ifc_hbk.model.layout import Layout, Spot

# Twin columns at an expansion joint all but touch, and one is not the other.
_LEAST_OVERLAP_MM = 20.0
# How far a column may be moved and stay itself, if it keeps its name or its grid lines.
_NAMED_MM = 1500.0
_USUAL_SIDE_MM = 200


class Fit(NamedTuple):
    move: Move
    rises: Rises
    joints: dict[Spot, int]  # by their places among the present ones


class Tracer:
    def __init__(self, joints: Sequence[Joint], layout: Layout) -> None:
        self._layout, self._floors, self._plan = layout, floors_of(joints), Plan(joints, layout)
        self._spots = [Spot.of(joint) for joint in joints]
        self._places = places_of(self._spots)
        self._tree = shapely.STRtree(np.asarray(shapely.points(self._places.real, self._places.imag)))
        self._upright = np.array([cmath.rect(1, -joint.axes.angle) for joint in joints])
        self._sizes = np.array([(*joint.section.sides, joint.height_mm) for joint in joints])

    def fits(self, before: Layout, spots: Sequence[Spot]) -> list[Fit]:
        """One, unless it is another building, or the joints can be paired in several ways that are equally good."""
        if before == self._layout:
            return [self.fit(before, spots, Move(), (0,) * len(before.levels))]
        rises = floor_fits(before, spots, self._floors, self._layout.datum[2])
        fits = [self.fit(before, spots, *both) for both in product(self._plan.moves(before, spots), rises)]
        scores = [self._score(fit) for fit in fits]
        best = (fit for fit, score in zip(fits, scores, strict=True) if score == max(scores))
        return list({frozenset(fit.joints.items()): fit for fit in best}.values())

    def fit(self, before: Layout, spots: Sequence[Spot], move: Move, rises: Rises) -> Fit:
        risen = {spot: rises[floor_of(spot, before)] for spot in spots}
        return Fit(move, rises, self._paired(move, {s: s.z_mm + by for s, by in risen.items() if by is not None}))

    def rivals(self, before: Layout, fit: Fit, spots: Sequence[Spot]) -> dict[Spot, tuple[int, ...]]:
        """The other joints that each may have become, where storeys or bays were put in or taken out."""
        if before == self._layout:
            return {}
        floors, found = np.array([floor_of(spot, self._layout) for spot in self._spots]), {}
        for spot in filter(fit.joints.__contains__, spots):
            taken = int(floors[at := fit.joints[spot]])
            offsets = self._places - self._places[at]
            near = np.isin(floors, [*rival_floors(floor_of(spot, before), taken, before, self._layout)])
            near &= self._plan.slid(before, fit.move, offsets) & ((floors != taken) | (np.abs(offsets) > LANDS_MM))
            found[spot] = tuple(np.flatnonzero(near).tolist())
        return found

    def by_labels(self, spots: Sequence[Spot]) -> dict[Spot, int]:
        """With no layout to go by: in place, unless the labels say with one voice that the building has moved."""
        in_place = self._paired(Move(), {spot: spot.z_mm for spot in spots})
        labels = {(spot.storey, spot.place): at for at, spot in enumerate(self._spots) if spot.place}
        labelled = {spot: labels[key] for spot in spots if (key := (spot.storey, spot.place)) in labels}
        moved = not any(self._spots[at].place == spot.place for spot, at in in_place.items())
        return labelled if labelled and moved else in_place

    def _score(self, fit: Fit) -> tuple[int, ...]:
        pairs = [(spot, self._spots[at]) for spot, at in fit.joints.items()]
        return len(pairs), sum((old.members == new.members) + (old.side_mm == new.side_mm) for old, new in pairs)

    def _paired(self, move: Move, levels: dict[Spot, int]) -> dict[Spot, int]:
        """One to one where the two volumes overlap: those of one name first, and then the nearest."""
        if not levels:
            return {}
        spots = list(levels)
        moved = move.of(places_of(spots))
        reach = max(_NAMED_MM, float(self._sizes.max()))
        old, new = self._tree.query(shapely.points(moved.real, moved.imag), "dwithin", reach)
        rise = np.array([spot.z_mm for spot in self._spots])[new] - np.array(list(levels.values()))[old]
        # A joint whose highest beam is gone lies in the lower part of what it was.
        within = (rise < 0) & (-rise < np.array([spot.height_mm for spot in spots])[old] - _LEAST_OVERLAP_MM)
        level = within | (np.abs(rise) <= self._sizes[new, 2])
        old, new, rise = old[level], new[level], rise[level]
        apart = (moved[old] - self._places[new]) * self._upright[new]
        sides = np.array([spot.side_mm or _USUAL_SIDE_MM for spot in spots])[old]
        room = (self._sizes[new, :2] + sides[:, None]) / 2 - _LEAST_OVERLAP_MM
        overlap = (np.abs(apart.real) <= room[:, 0]) & (np.abs(apart.imag) <= room[:, 1])
        names = np.array([spot.place for spot in spots])[old]
        named = (names > 0) & (names == np.array([spot.place for spot in self._spots])[new])
        named &= np.abs(apart) <= _NAMED_MM
        order = np.lexsort((new, old, np.hypot(np.abs(apart), rise), ~named, ~overlap))
        pairs: dict[Spot, int] = {}
        taken: dict[int, tuple[int, ...]] = {}
        for index in order[(overlap | named)[order]].tolist():
            spot, at = spots[old[index]], int(new[index])
            # One joint comes once for each topic that lists it.
            if spot not in pairs and taken.setdefault(at, spot[:3]) == spot[:3]:
                pairs[spot] = at
        return pairs
