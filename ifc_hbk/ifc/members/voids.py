"""The concrete that a member lacks: its openings, and the holes and notches of its own solid.

Exporters cut members by one another, so what another member, a slab or a wall fills is not lacking.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ifc_hbk.ifc.file.entities import FAULTS
from ifc_hbk.ifc.members.beam_fitting import BeamFit
from ifc_hbk.ifc.members.column_fitting import ColumnFit
from ifc_hbk.ifc.members.elements import Draft
from ifc_hbk.ifc.shapes.sections import block_around, crossings, cut
from ifc_hbk.model.blocks import Block, hull_of
from ifc_hbk.model.boxes import Flags, Floats, overlaps
from ifc_hbk.model.message import message
from ifc_hbk.model.structure import Sort, Stray

AnyDraft: TypeAlias = Draft[BeamFit] | Draft[ColumnFit]

# Chamfers, grooves and the noise of a mesh are thinner.
_SLIVER_MM = 24.0
# The corners of a round hole lie close, and each band costs a cut.
_BAND_MM, _MOST_BANDS = 20.0, 100
_PARTS = np.array([1, 3, 5]) / 6
# A void of which less is filled still lacks concrete, as where a notch is deeper than the slab over it.
_FILLED = 0.75


class _Gap(NamedTuple):
    """A part of the usual section that one band lacks."""

    low: float
    high: float
    part: BaseGeometry
    is_hole: bool  # there is concrete on both sides of it


class _Hollows:
    """Of one straight piece, in axes whose third runs along it."""

    def __init__(self, fit: BeamFit | ColumnFit, meshes: list[Floats]) -> None:
        self._start, along = np.array(fit[0]), np.subtract(fit[1], fit[0])
        angle = fit.angle if isinstance(fit, ColumnFit) else math.atan2(along[1], along[0]) + math.pi / 2
        length = float(np.linalg.norm(along))
        second = np.cross(along / length, (math.cos(angle), math.sin(angle), 0.0))
        second /= np.linalg.norm(second)
        self._axes = np.array([np.cross(second, along / length), second, along / length])
        self._meshes = [(mesh - self._start) @ self._axes.T for mesh in meshes]
        corners = np.unique(np.concatenate(self._meshes)[:, :, 2].clip(0.0, length).round()).tolist()
        step, stations = max(_BAND_MM, length / _MOST_BANDS) if len(corners) > _MOST_BANDS else _BAND_MM, corners[:1]
        for corner in corners:
            stations += [corner] if corner - stations[-1] >= step else []
        self._bands = list(pairwise(stations))
        self.gaps = list(self._gaps()) if len(self._bands) > 1 else []

    def in_world(self, points: Floats, station: float) -> Floats:
        moved: Floats = np.column_stack([points, np.full(len(points), station)]) @ self._axes + self._start
        return moved

    def block(self, gap: _Gap) -> Block:
        corners = shapely.get_coordinates(gap.part)
        return block_around(np.concatenate([self.in_world(corners, station) for station in gap[:2]]))

    def voids(self, are_filled: Callable[[Floats], Flags]) -> Iterator[Block]:
        """Those that follow one another are one. One that runs far in from an end is a change of section."""
        joined: list[_Gap] = []
        for gap in self.gaps:
            if are_filled(self.in_world(_spread(gap.part), (gap.low + gap.high) / 2)).mean() < _FILLED:
                before = [one for one in joined if one.high >= gap.low and one.part.intersects(gap.part)]
                joined = [one for one in joined if not any(one is other for other in before)]
                low, whole = min(one.low for one in (gap, *before)), [one.part for one in (gap, *before)]
                joined.append(_Gap(low, gap.high, shapely.union_all(whole), any(one.is_hole for one in (gap, *before))))
        for gap in joined:
            at_end = gap.low <= self._bands[0][0] or gap.high >= self._bands[-1][1]
            if gap.is_hole or not at_end or gap.high - gap.low <= self._notch_mm:
                yield self.block(gap)

    def _gaps(self) -> Iterator[_Gap]:
        for end in (0, -1):  # a slanted or mitred end lacks nothing
            while len(self._bands) > 1 and self._tapers(*self._bands[end]):
                self._bands.pop(end)
        sections = [(low, high, cut(self._meshes, (low + high) / 2)) for low, high in self._bands]
        by_area = sorted(sections, key=lambda band: band[2].area)
        lengths = np.cumsum([high - low for low, high, _ in by_area])
        usual = by_area[int(lengths.searchsorted(lengths[-1] / 2, "right"))][2]
        if usual.is_empty:
            usual = by_area[-1][2]
        self._notch_mm = 2 * float(np.ptp(shapely.get_coordinates(usual), axis=0).max())
        for low, high, section in sections:
            lacking = usual.difference(section).buffer(-_SLIVER_MM / 2, join_style="mitre")
            for part in shapely.get_parts(lacking.buffer(_SLIVER_MM / 2, join_style="mitre")):
                if not part.is_empty:
                    is_hole = section.convex_hull.intersection(part).area > 0.9 * part.area
                    yield _Gap(low, high, part, is_hole)

    def _tapers(self, low: float, high: float) -> bool:
        cuts = ([crossings(mesh, low + part * (high - low)) for mesh in self._meshes] for part in (0.4, 0.6))
        first, second = (hull_of(points).area if len(points) else 0.0 for points in map(np.concatenate, cuts))
        return not math.isclose(first, second, rel_tol=0.002)


def voids_of(members: Sequence[AnyDraft], others: Sequence[AnyDraft], fillers: Iterable[Block]) -> Iterator[Stray]:
    """`others` are the beams and columns that were set aside, and `fillers` the slabs and walls."""
    hollows = {draft: own for draft in members if (own := list(_hollows(draft))) or draft.openings}
    if not hollows:
        return
    owned = [(draft, fit.block) for draft in (*members, *others) for fit in draft.fits]
    solids: list[tuple[AnyDraft | None, Block]] = [*owned, *((None, block) for block in fillers)]
    # Two members that overlap may have the same hole, and neither fills it.
    lacking: dict[AnyDraft | None, list[Block]] = {
        draft: [*(one.block(gap) for one in own for gap in one.gaps), *(b for _, b in draft.openings if b)]
        for draft, own in hollows.items()
    }
    corners = [np.array([fit.block.box for fit in draft.fits]) for draft in hollows]
    boxes = np.array([(*own[:, :3].min(axis=0), *own[:, 3:].max(axis=0)) for own in corners])
    for draft, hits in zip(hollows, overlaps(boxes, np.array([block.box for _, block in solids])), strict=True):
        near = (solids[hit] for hit in hits.tolist())
        are_filled = partial(_are_filled, [(block, lacking.get(by, [])) for by, block in near if by is not draft])
        for block in (void for one in hollows[draft] for void in one.voids(are_filled)):
            yield Stray(draft.element, Sort.VOID, block, message("void.cut", mark=draft.mark))
        yield from _open(draft, are_filled)


def _are_filled(solids: list[tuple[Block, list[Block]]], points: Floats) -> Flags:
    """Each solid comes with its own voids."""
    filled = np.zeros(len(points), bool)
    for block, voids in solids:
        held = block.hold(points)
        for void in voids if held.any() else ():
            held &= ~void.hold(points)
        filled |= held
    return filled


def _hollows(draft: AnyDraft) -> Iterator[_Hollows]:
    """A curved beam's chords only follow its solid."""
    for fit in draft.fits if draft.meshes and (len(draft.fits) == 1 or isinstance(draft.fits[0], ColumnFit)) else ():
        with suppress(*FAULTS):  # its sections were good enough to fit it by
            if (hollows := _Hollows(fit, draft.meshes)).gaps:
                yield hollows


def _open(draft: AnyDraft, are_filled: Callable[[Floats], Flags]) -> Iterator[Stray]:
    for element, opening in draft.openings:
        for fit in draft.fits:
            if opening is None:
                yield Stray(element, Sort.VOID, fit.block, message("void.unread", mark=draft.mark))
            elif within := opening.common(fit.block, _SLIVER_MM):
                plan = _spread(within.plan)
                levels = [within.top_at(*plan.T) - part * within.thickness_mm for part in _PARTS]
                if are_filled(np.concatenate([np.column_stack([plan, level]) for level in levels])).mean() < _FILLED:
                    yield Stray(element, Sort.VOID, within, message("void.opening", name=element.name, mark=draft.mark))


def _spread(area: BaseGeometry) -> Floats:
    """Some points all over it."""
    left, front, right, back = area.bounds
    x, y = (grid.ravel() for grid in np.meshgrid(left + _PARTS * (right - left), front + _PARTS * (back - front)))
    inside = np.column_stack([x, y])[shapely.contains_xy(area, x, y)]
    return np.concatenate([inside, shapely.get_coordinates(area.representative_point())])
