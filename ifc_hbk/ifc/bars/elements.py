"""Every IfcReinforcingBar as shapes and origins, with exact duplicates merged."""

import math
from array import array
from collections import defaultdict
from typing import NamedTuple, TypeAlias

import numpy as np

from ifc_hbk.ifc.bars.centrelines import SWEPT, Centreline
from ifc_hbk.ifc.bars.sets import BarSets
from ifc_hbk.ifc.file.context import Reading
from ifc_hbk.ifc.file.entities import FAULTS, Entity, IfcFile, element_of, every, over, text_at, unreadable
from ifc_hbk.ifc.file.limits import Limits
from ifc_hbk.ifc.makeup import Steel
from ifc_hbk.ifc.shapes.geometry import Geometry, body_of, items_of
from ifc_hbk.ifc.shapes.transform import Basis, compose, turn
from ifc_hbk.model.basics import Point
from ifc_hbk.model.boxes import Floats, Indices
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.message import message
from ifc_hbk.model.structure import Bars, BarShape, Element, Kind, Note
from ifc_hbk.notation.materials import says_bar

# Cells for comparing coordinates start off the round numbers at which bars lie, so that noise cannot split them.
_OFF_ROUND = 0.382
# Tekla sweeps the diameter over the ribs, which is up to a quarter more than the bar's size.
_OVER_RIBS = 1.26
_SAME_SIZE = 0.02
_SAME_FACETED = 0.06


class _Form(NamedTuple):
    shape: int
    shift: Point  # from the centreline's start to the shape's
    remark: tuple[str, float, float] | None  # on its size: a key, the diameter drawn and the one stated


_Forms: TypeAlias = dict[tuple[int, Basis, Steel], _Form]  # of one file's centrelines, as turned


class BarCollector:
    """Gathers the bars of all the files of a model."""

    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._shapes: list[BarShape] = []
        self._by_outline: dict[tuple[bytes, float], int] = {}
        self._by_shape: dict[tuple[object, ...], int] = {}
        self._outline_of_shape: list[int] = []
        self._elements: list[Element] = []
        self._batches = array("q")  # shape, element and count of each batch
        self._origins = array("d")
        self._remarks: defaultdict[tuple[str, float, float], list[Element]] = defaultdict(list)

    def read(self, reading: Reading) -> None:
        sets, forms = BarSets(reading), _Forms()
        for bar in reading.progress.track("bars", _bars_in(reading.file)):
            element, batches, origins = element_of(bar, reading.info), len(self._batches), len(self._origins)
            try:
                self._add(bar, element, reading, sets, forms)
            except FAULTS as fault:
                del self._batches[batches:], self._origins[origins:]
                reading.give_up(bar, fault, Kind.BAR)
                continue
            self._elements.append(element)
            if len(self._origins) > 3 * self._limits.bars_in_model:
                limit = self._limits.named("bars_in_model")
                raise InputError(message("error.too_many_bars", file=reading.info.name, limit=limit))

    def finish(self) -> tuple[Bars, list[Note]]:
        shapes, elements, counts = np.array(self._batches, dtype=np.intp).reshape(-1, 3).T
        shapes, elements = np.repeat(shapes, counts), np.repeat(elements, counts)
        origins = np.frombuffer(self._origins, dtype=float).reshape(-1, 3)
        repeated = _repeats(np.array(self._outline_of_shape, dtype=np.intp)[shapes], origins)
        notes = []
        if len(repeated):
            twins = tuple(self._elements[index] for index in np.unique(elements[repeated]))
            notes.append(Note("duplicate-bars", message("note.duplicate_bars", count=len(repeated)), twins))
            shapes, elements, origins = (np.delete(rows, repeated, axis=0) for rows in (shapes, elements, origins))
        for (key, drawn, stated), found in self._remarks.items():
            group = tuple(dict.fromkeys(found))
            notes.append(Note("bar-size", message(key, count=len(group), drawn=drawn, stated=stated), group))
        return Bars(tuple(self._shapes), tuple(self._elements), shapes, elements, origins), notes

    def _add(self, bar: Entity, element: Element, reading: Reading, sets: BarSets, forms: _Forms) -> None:
        reading.require_whole(element.step_id)
        geometry, steel = reading.geometry, reading.materials.steel(bar)
        body, most = body_of(bar.get_argument(6)), self._limits.coordinate_mm
        runs = reading.copies.runs_in(body.id())
        items, (basis, origin) = () if runs else items_of(body), geometry.placement(bar)

        def form_of(centreline: int, turned: Basis, count: int) -> _Form:
            if (form := forms.get(key := (centreline, turned, steel))) is None:
                form = forms[key] = self._form(sets.centrelines.all[centreline], turned, steel, geometry)
            if form.remark:
                self._remarks[form.remark].append(element)
            self._batches.extend((form.shape, len(self._elements), count))
            return form

        if len(items) == 1 and (kind := items[0].is_a()) in SWEPT:  # one bar, for which arrays would be slow
            centreline, start = sets.centrelines.swept(items[0], kind)
            (x, y, z), (a, b, c) = turn(basis, start), form_of(centreline, basis, 1).shift
            start = x + a + origin[0], y + b + origin[1], z + c + origin[2]
            if not math.hypot(*start) < most:
                raise over(self._limits, "coordinate_mm")
            self._origins.extend(start)
            return
        with reading.holding(element):
            batches = sets.batches_of_runs(runs) if runs else sets.batches(items)
        for batch in batches:
            x, y, z = form_of(batch.centreline, compose(basis, batch.basis), len(batch.starts)).shift
            starts = batch.starts @ np.array(basis) + (origin[0] + x, origin[1] + y, origin[2] + z)
            if not abs(starts).max() < most:
                raise over(self._limits, "coordinate_mm")
            self._origins.frombytes(starts.tobytes())

    def _form(self, line: Centreline, basis: Basis, steel: Steel, geometry: Geometry) -> _Form:
        """Reversed copies are one shape."""
        scales = [math.hypot(*axis) for axis in basis]
        drawn = round(line.diameter * scales[0], 2)
        if max(scales) - min(scales) > 1e-3 * scales[0]:
            raise unreadable("unread.stretched")
        if not self._limits.least_bar_mm <= drawn <= self._limits.bar_mm:
            raise over(self._limits, "least_bar_mm" if drawn < self._limits.least_bar_mm else "bar_mm")
        db_mm, remark = _size(drawn, steel.size_mm, faceted=line.recovered)
        forward = geometry.checked(line.points @ np.array(basis))
        backward = forward[::-1] - forward[-1]
        cells = [np.floor(way * 10 + _OFF_ROUND).astype(np.int64).tobytes() for way in (forward, backward)]
        reverse = cells[1] < cells[0]
        outline = self._by_outline.setdefault((min(cells), db_mm), len(self._by_outline))
        if (key := (outline, steel.fy, steel.traits)) not in self._by_shape:
            self._by_shape[key] = len(self._shapes)
            self._shapes.append(BarShape(backward if reverse else forward, db_mm, steel.fy, steel.traits))
            self._outline_of_shape.append(outline)
        return _Form(self._by_shape[key], tuple(forward[-1 if reverse else 0].tolist()), remark)


def _bars_in(file: IfcFile) -> list[Entity]:
    """Revit can be set to write bars as proxies."""
    proxies = [proxy for proxy in every(file, "IfcBuildingElementProxy") if says_bar(text_at(proxy, 2))]
    return [*every(file, "IfcReinforcingBar"), *proxies]


def _size(drawn: float, stated: float | None, *, faceted: bool) -> tuple[float, tuple[str, float, float] | None]:
    """The bar's diameter: as drawn, unless that is its stated size with ribs or facets."""
    if stated is None or math.isclose(stated, drawn, rel_tol=_SAME_FACETED if faceted else _SAME_SIZE):
        return stated if stated and faceted else drawn, None
    if stated < drawn <= stated * _OVER_RIBS:
        return stated, ("note.size_over_ribs", drawn, stated)
    return drawn, ("note.size_differs", drawn, stated)


def _repeats(outlines: Indices, origins: Floats) -> Indices:
    """The bars that have the outline and, to a millimetre, the origin of an earlier one."""
    cells = np.floor(origins + _OFF_ROUND).astype(np.int64)
    order = np.lexsort((*cells.T, outlines))
    same = (np.diff(outlines[order]) == 0) & (np.diff(cells[order], axis=0) == 0).all(axis=1)
    return order[np.flatnonzero(same) + 1]
