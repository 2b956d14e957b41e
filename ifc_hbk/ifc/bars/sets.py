"""The bars of one element, with its mapped sets expanded. They are counted before they are laid out."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from ifc_hbk.ifc.bars.centrelines import SWEPT, Centreline, Centrelines, Placed
from ifc_hbk.ifc.bars.copies import Run
from ifc_hbk.ifc.file.context import Reading
from ifc_hbk.ifc.file.entities import Entity, over, unreadable
from ifc_hbk.ifc.shapes.geometry import map_contents
from ifc_hbk.ifc.shapes.transform import IDENTITY, UNTURNED, Basis, Transform, compose, operator
from ifc_hbk.model.basics import Point
from ifc_hbk.model.boxes import Floats
from ifc_hbk.model.groups import grouped

_MOST_REMEMBERED = 20_000

_Way: TypeAlias = tuple[int, Basis]  # a map, and how it is turned


class Batch(NamedTuple):
    """Copies of one centreline, all turned the same way."""

    centreline: Centreline
    basis: Basis
    starts: Floats


class BarSets:
    def __init__(self, reading: Reading) -> None:
        self.centrelines = Centrelines(reading)
        self._geometry = reading.geometry
        self._maps: dict[int, list[Batch]] = {}
        self._by_contents: dict[tuple[object, ...], int] = {}
        self._copies: dict[int, tuple[_Way, Point]] = {}

    def batches(self, items: tuple[Entity, ...], depth: int = 0) -> list[Batch]:
        if depth > self._geometry.limits.map_depth:
            raise over(self._geometry.limits, "map_depth")
        solids: list[Placed] = []
        copies = []
        for item in items:
            if (known := self._copies.get(item.id())) or (kind := item.is_a()) == "IfcMappedItem":
                copies.append(known or self._copy(item, depth))
            elif kind in SWEPT:
                solids.append(self.centrelines.swept(item, kind))
            else:
                solids += self.centrelines.solid(item)
        return self._laid_out(solids, {way: np.array(shifts, dtype=float) for way, shifts in grouped(copies).items()})

    def batches_of_runs(self, runs: Sequence[Run]) -> list[Batch]:
        """The same, for a body of mapped items alone."""
        by_id = self._geometry.file.by_id
        mapped = grouped(((self._copies.get(at) or self._copy(by_id(at), 0))[0], shifts) for at, shifts in runs)
        return self._laid_out([], {way: np.concatenate(own) if own[1:] else own[0] for way, own in mapped.items()})

    def _laid_out(self, solids: list[Placed], mapped: dict[_Way, Floats]) -> list[Batch]:
        count = sum(len(shifts) * len(batch.starts) for (key, _), shifts in mapped.items() for batch in self._maps[key])
        if count + len(solids) > self._geometry.limits.bars_in_element:
            raise over(self._geometry.limits, "bars_in_element")
        if not solids and not count:
            raise unreadable("unread.no_body")
        singles = grouped(self.centrelines.joined(solids) if len(solids) > 1 else solids)
        batches = [Batch(centreline, UNTURNED, np.array(starts)) for centreline, starts in singles.items()]
        for (key, basis), shifts in mapped.items():
            for batch in _moved(self._maps[key], Transform(basis)):
                batches.append(Batch(batch.centreline, batch.basis, (shifts[:, None] + batch.starts).reshape(-1, 3)))
        return batches

    def _copy(self, item: Entity, depth: int) -> tuple[_Way, Point]:
        """A mapped item's map, turn and shift. Files that were optimised use one item in many sets."""
        source, (basis, shift) = self._map(item.get_argument(0), depth), operator(item.get_argument(1))
        copy = (source, basis), shift
        if len(self._copies) < _MOST_REMEMBERED:
            self._copies[item.id()] = copy
        return copy

    def _map(self, source: Entity, depth: int) -> int:
        """Tekla writes a map for each bar of a set, all of one solid. The first stands for them all."""
        if (key := source.id()) not in self._maps:
            inner, origin = map_contents(source)
            if (contents := (origin, *(item.id() for item in inner))) in self._by_contents:
                return self._by_contents[contents]
            self._maps[key] = _moved(self.batches(inner, depth + 1), origin)
            self._by_contents[contents] = key
        return int(key)


def _moved(batches: list[Batch], place: Transform) -> list[Batch]:
    if place == IDENTITY:
        return batches
    return [Batch(batch.centreline, compose(place.basis, batch.basis), place.apply(batch.starts)) for batch in batches]
