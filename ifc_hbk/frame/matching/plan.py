"""How a revised building has moved in plan. Places are complex numbers, in mm.

A few joints fit a regular grid in many ways, and a joint that vanished fits best where it never was. So a move is
judged by the whole building: its outline, its placement, and the names of its grid lines or columns.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from ifc_hbk.frame.layout import PER_RADIAN, Places, columns_of
from ifc_hbk.model.boxes import Flags, Floats
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.joint import Joint
from ifc_hbk.model.layout import Layout, Spot, place_tag

# A column that is enlarged to one side moves its axis by half as much.
LANDS_MM = 450.0
_SAME_MM = 60.0
_SAME_TURN = 0.01
_MOST_TRIED = 150
_CREDIBLE = 0.6


class Move(NamedTuple):
    turn: complex = 1
    shift: complex = 0

    def of(self, places: Places) -> Places:
        return places * self.turn + self.shift


def places_of(spots: Sequence[Spot]) -> Places:
    return np.array([complex(spot.x_mm, spot.y_mm) for spot in spots], dtype=complex)


class Plan:
    """The present building."""

    def __init__(self, joints: Sequence[Joint], layout: Layout) -> None:
        self._layout, self._columns = layout, columns_of(joints)
        self._upright = cmath.rect(1, -layout.angle / PER_RADIAN)
        self._edges = self._edges_of(self._columns)
        by_name = grouped((place_tag(joint.label), complex(*joint.axes.origin[:2])) for joint in joints)
        self._named = {
            name: places[0]
            for name, places in by_name.items()
            if name and all(abs(place - places[0]) <= LANDS_MM for place in places)
        }

    def moves(self, before: Layout, spots: Sequence[Spot]) -> list[Move]:
        """Those with the best evidence. None means another building, and several that the evidence does not decide."""
        outline = np.array([complex(*place) for place in before.columns])
        others = np.unique(places_of(spots))
        tried = np.unique(np.concatenate([outline, others[:: len(others) // _MOST_TRIED + 1]]))
        named = [spot for spot in spots if spot.place in self._named]
        starts, ends = places_of(named), np.array([self._named[spot.place] for spot in named], dtype=complex)
        by_datum = _between(before.datum, self._layout.datum)

        def alike(move: Move, other: Move) -> bool:
            furthest = float(np.abs(move.of(tried) - other.of(tried)).max())
            return abs(move.turn - other.turn) < _SAME_TURN and furthest <= _SAME_MM

        moves: list[Move] = []
        for rough in (Move(), by_datum, *self._by_names(before, starts, ends), *self._by_corners(before, outline)):
            refined = self._refined(rough, tried)
            move = next((exact for exact in (Move(), by_datum) if alike(refined, exact)), refined)
            if not any(alike(move, other) for other in moves):
                moves.append(move)
        misses = {move: np.abs(self._misses(move, tried)) for move in moves}
        landed = {move: int((misses[move] <= LANDS_MM).sum()) for move in moves}
        nearly_most = max(landed.values()) - max(1, len(tried) // 7)

        scores = {}
        for move in moves:
            still = move in (Move(), by_datum)
            gaps = (self._edges_of(move.of(outline)) - self._edges) * (1, 1, -1, -1)
            edges = int((np.abs(gaps) <= LANDS_MM).sum())
            same_name = float((np.abs(move.of(starts) - ends) <= LANDS_MM).mean()) if named else 0.0
            # Among many columns a few places land near one by chance, but not exactly on one.
            exact = int((misses[move] <= _SAME_MM).sum())
            credible = (landed[move] if edges >= 3 else exact) >= _CREDIBLE * len(tried)
            # A part of the building, exported alone, lies within the earlier outline and keeps some of its columns.
            part = still and (gaps <= LANDS_MM).all() and exact >= min(3, len(self._columns), len(tried))
            if part or (credible and (still or landed[move] >= nearly_most)):
                scores[move] = (
                    (edges == 4) + (same_name == 1) + still,
                    still and same_name == 1,
                    edges == 4,
                    move == by_datum,
                    still,
                    same_name == 1,
                    abs(move.turn - by_datum.turn) < _SAME_TURN,
                    abs(move.turn - 1) < _SAME_TURN,
                    landed[move],
                    edges,
                    same_name,
                )
        return [move for move, score in scores.items() if score == max(scores.values())]

    def slid(self, before: Layout, move: Move, offsets: Places) -> Flags:
        """Which offsets new or removed bays may have given a column: any as far as the outline has moved."""
        gaps = self._edges - self._edges_of(move.of(np.array([complex(*place) for place in before.columns])))
        upright, within = offsets * self._upright, np.ones(len(offsets), dtype=bool)
        for offset, ends in ((upright.real, gaps[::2]), (upright.imag, gaps[1::2])):
            within &= (min(0.0, *ends) - LANDS_MM <= offset) & (offset <= max(0.0, *ends) + LANDS_MM)
        return within

    def _turns(self, before: Layout) -> list[complex]:
        turn = cmath.rect(1, (self._layout.angle - before.angle) / PER_RADIAN)
        return [1, *(turn * quarter for quarter in (1, 1j, -1, -1j))]

    def _by_names(self, before: Layout, starts: Places, ends: Places) -> Iterator[Move]:
        if not len(starts):
            return
        spread = np.vdot(starts - starts.mean(), ends - ends.mean())
        for turn in (*self._turns(before), *([complex(spread / abs(spread))] if abs(spread) > 1e6 else [])):
            yield Move(turn, _median(ends - starts * turn))

    def _by_corners(self, before: Layout, outline: Places) -> Iterator[Move]:
        for turn in self._turns(before):
            gaps = self._edges - self._edges_of(outline * turn)
            for along, across in product(gaps[::2], gaps[1::2]):
                yield Move(turn, complex(along, across) / self._upright)

    def _edges_of(self, places: Places) -> Floats:
        upright = places * self._upright
        return np.array([upright.real.min(), upright.imag.min(), upright.real.max(), upright.imag.max()])

    def _misses(self, move: Move, places: Places) -> Places:
        """From each moved place to the nearest column."""
        moved = move.of(places)
        misses: Places = self._columns[np.abs(moved[:, None] - self._columns).argmin(axis=1)] - moved
        return misses

    def _refined(self, move: Move, places: Places) -> Move:
        """By the median, which the few columns that were moved or enlarged do not pull."""
        misses = self._misses(move, places)
        near = misses[np.abs(misses) <= LANDS_MM]
        return Move(move.turn, move.shift + _median(near * self._upright) / self._upright) if len(near) else move


def _between(before: Sequence[int], now: Sequence[int]) -> Move:
    turn = cmath.rect(1, math.remainder((now[3] - before[3]) / PER_RADIAN, math.tau))
    return Move(turn, complex(*now[:2]) - turn * complex(*before[:2]))


def _median(places: Places) -> complex:
    return complex(np.median(places.real), np.median(places.imag))
