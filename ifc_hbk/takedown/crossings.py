"""Spans that cross. They sag alike there, so the stiffer takes some of the other's load."""

from collections.abc import Sequence

import numpy as np

from ifc_hbk.model.boxes import Floats
from ifc_hbk.model.groups import grouped
from ifc_hbk.takedown.paths import MOST, SURE, Paths
from ifc_hbk.takedown.spans import On

# A rigid prop under an even load takes so much more than the lever rule gives it.
_PROPPED = 1.25
# Flanges, cracks and held ends may make either so much stiffer than its size says.
_STIFFER = 2.0


def share_crossings(paths: Paths, crossings: Sequence[tuple[On, On]]) -> None:
    """What one may pass to the other is added to that one's greatest load, and taken from its own least."""
    points, stations = paths.points, grouped(on for pair in crossings for on in pair)

    def load_at(on: On) -> Floats:
        """By the lever rule, from as far as the next crossings."""
        rows = slice(*points.span.searchsorted((first := places[on.span], first + 1)))
        knots = sorted({on.span.low_mm, on.span.high_mm, *stations[on.span]})
        shares = np.interp(points.station_mm[rows], knots, [float(at == on.station_mm) for at in knots])
        found: Floats = _PROPPED * shares @ paths.on_points[rows]
        return found

    places = {span: place for place, span in enumerate(points.spans)} if crossings else {}
    for pair in crossings:
        for giver, taker in (pair, pair[::-1]):
            part = 1 / (1 + _stiffness(giver) / (_STIFFER * _stiffness(taker)))
            passed = np.maximum(0.0, part * load_at(giver) - (1 - part) * load_at(taker))
            paths.put(taker, passed * (np.arange(len(passed)) >= MOST))
            paths.put(giver, -passed * (np.arange(len(passed)) == SURE))


def _stiffness(on: On) -> float:
    span, beam = on.span, on.span.run.at(on.station_mm)[0].beam
    before, after = on.station_mm - span.low_mm, span.high_mm - on.station_mm
    return beam.width_mm * beam.depth_mm**3 * (before + after) / (before * after) ** 2
