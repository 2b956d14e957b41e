"""Loads on their way down: by the lever rule to the ends of each span, and from there to what it rests on."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import TypeAlias

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifc_hbk.frame.graph import Meeting
from ifc_hbk.model.boxes import Floats
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.structure import Column
from ifc_hbk.takedown.points import Points
from ifc_hbk.takedown.spans import On, Rest

# A load is a row. The concrete that is sure to come this way, in N; all the modelled weight that may; the floor that
# may, and the part of that with no floor above it, in mm²; and the face of the walls that could stand on the beams.
SURE, MOST, FLOOR, ROOF, WALL = range(5)
_UNSURE = np.array([0.0, 1.0, 1.0, 1.0, 1.0])
# What ends over a column does not load the beams beyond it.
_INSIDE_MM = 600.0

Stack: TypeAlias = frozenset[Column]
# A load gathers at a span's end, at a meeting, at a level of a column where there is none, or at a post's foot.
Node: TypeAlias = Rest | Meeting | tuple[Stack, float] | Stack


def load(sure_n: float = 0.0, most_n: float = 0.0, floor_mm2: float = 0.0, roof_mm2: float = 0.0) -> Floats:
    return np.array([sure_n, most_n, floor_mm2, roof_mm2, 0.0])


class Paths:
    def __init__(self, points: Points, crossings: Sequence[tuple[On, On]]) -> None:
        """Of two spans that cross either may carry the other, so what is unknown on one is unknown on both."""
        self.points, self.on_points = points, np.zeros((len(points), len(_UNSURE)))
        self.loads: defaultdict[Node, Floats] = defaultdict(load)
        self.near: defaultdict[Rest, Floats] = defaultdict(load)  # what lies within 2 hb of it
        self.why_not: dict[Node, Message] = {}
        self.propped = np.zeros(len(points.spans), dtype=bool)  # something else may carry the span
        self._onward: defaultdict[Node, list[tuple[Node | On, Floats | float]]] = defaultdict(list)
        self._crossing = grouped((one.span, other.span) for pair in crossings for one, other in (pair, pair[::-1]))

    def put(self, on: Node | On, weight: Floats) -> None:
        if isinstance(on, On):
            for rest, share in on.span.shares(on.station_mm):
                self.loads[rest] += share * weight
                if abs(on.station_mm - rest.station_mm) <= _hinge_mm(rest):
                    self.near[rest] += weight
        else:
            self.loads[on] += weight

    def share(self, places: Sequence[On], weight: Floats) -> None:
        for on in places:
            self.put(on, weight / len(places))

    def give_up(self, places: Iterable[Node | On], why: Message) -> None:
        for node in (node for on in places for node in self._reached(on)):
            self.why_not[node] = min(why, self.why_not.get(node, why), key=repr)

    def give_up_under(self, plan: BaseGeometry, level_mm: float, why: Message, fall_mm: float = np.inf) -> None:
        """On the beams of the first floor under something."""
        inside = self.points.xy[self.points.within(plan, 0.0, level_mm - fall_mm, level_mm)]
        corners = shapely.get_coordinates(plan.convex_hull)
        inwards = shapely.get_coordinates(plan.centroid) - corners
        corners += inwards * _INSIDE_MM / np.maximum(np.hypot(*inwards.T), _INSIDE_MM)[:, None]
        for x, y in np.unique(np.vstack([inside, corners]), axis=0).tolist():
            self.give_up(self.points.around((x, y, level_mm), fall_mm), why)

    def lead(self, node: Node, places: Sequence[Node | On], *, sure: bool) -> None:
        """All that gathers at the node goes on there, in equal parts."""
        self._onward[node] += ((on, (1.0 if sure else _UNSURE) / len(places)) for on in places)

    def take_down(self) -> None:
        self._gather()
        propped = {span for span, flag in zip(self.points.spans, self.propped.tolist(), strict=True) if flag}
        for node in self._downwards():
            weight = self.loads[node]
            if isinstance(node, Rest):
                weight[MOST:] *= node.lever
                weight[SURE] = 0.0 if node.span in propped else max(0.0, weight[SURE])
            for on, part in self._onward[node]:
                self.put(on, weight * part)
                if node in self.why_not:
                    self.give_up([on], self.why_not[node])

    def _reached(self, on: Node | On) -> list[Node]:
        if isinstance(on, On):
            return [rest for span in (on.span, *self._crossing.get(on.span, ())) for rest in span.rests]
        return [on]

    def _gather(self) -> None:
        points, spans = self.points, self.points.spans
        for end in (0, 1):
            rests = [span.rests[min(end, len(span.rests) - 1)] for span in spans]
            facts = [(one.station_mm, _hinge_mm(one), one.span.high_mm - one.span.low_mm) for one in rests]
            face, hinge, length = np.reshape(facts, (-1, 3))[points.span].T
            alone, away = np.array([len(span.rests) == 1 for span in spans]), np.abs(points.station_mm - face)
            shares = np.where(alone[points.span], 1.0, 1 - away / length)
            within = np.clip((hinge - away) / points.step_mm + 0.5, 0.0, 1.0)
            sums = np.zeros((2, len(spans), len(_UNSURE)))
            for total, parts in zip(sums, (shares, within), strict=True):
                np.add.at(total, points.span, parts[:, None] * self.on_points)
            for rest, whole, near in zip(rests, *sums, strict=True):
                if end < len(rest.span.rests):
                    self.loads[rest] += whole
                    self.near[rest] += near

    def _downwards(self) -> Sequence[Node]:
        """Where things rest on each other in a ring, nothing is known of their loads."""
        while True:
            order = TopologicalSorter[Node]()
            for node, onward in self._onward.items():
                order.add(node)
                for on, _ in onward:
                    for below in self._reached(on):
                        order.add(below, node)
            try:
                return list(order.static_order())
            except CycleError as ring:
                for node in ring.args[1]:
                    self.give_up([on for on, _ in self._onward.pop(node, ())], message("takedown.ring"))


def _hinge_mm(rest: Rest) -> float:
    return 2 * rest.span.run.at(rest.station_mm)[0].beam.depth_mm
