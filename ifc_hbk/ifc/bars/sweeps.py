"""The stretch of its directrix that a swept disk covers.

Exporters count `EndParam` in ways of their own and mean "to the end". So it trims only where it fits none of those.
"""

import math
from itertools import pairwise, starmap

import numpy as np

from ifc_hbk.ifc.file.entities import Entity, attribute, unreadable
from ifc_hbk.ifc.shapes.curves import Curves, Piece, on_line
from ifc_hbk.model.boxes import Floats

_SAME = 0.005


def swept_points(curves: Curves, directrix: Entity, start: float | None, end: float | None) -> Floats:
    kind = directrix.is_a()
    if kind == "IfcLine" and start is not None and end is not None:
        return on_line(directrix, [start, end])
    if kind == "IfcCircle" and start is not None and end is not None:
        return curves.on_circle(directrix, start, end).points
    pieces = curves.pieces(directrix)
    whole = np.concatenate([piece.points for piece in pieces])
    first = pieces[0].start if kind == "IfcTrimmedCurve" else 0.0
    begins = not start or math.isclose(start, first, abs_tol=1e-9)
    if begins and end is None:
        return whole
    spans, lengths = [piece.span for piece in pieces], [_length(piece.points) for piece in pieces]
    if begins and end is not None and _means_all(end, first, pieces, lengths, directrix):
        return whole
    if kind == "IfcTrimmedCurve" and not pieces[0].forward:
        raise unreadable("unread.trimmed")
    low = 0.0 if begins else (start or 0.0) - first
    for scale in (spans, lengths):
        high = sum(scale) if end is None else end - first
        if 0 <= low < high <= sum(scale) * (1 + _SAME):
            return _between(pieces, scale, low, high)
    raise unreadable("unread.trimmed")


def is_swept_to_one(solid: Entity) -> bool:
    """By the schema that covers a composite curve's first segment alone, and readers differ on it."""
    directrix, start, end = (solid.get_argument(place) for place in (0, 3, 4))
    return bool(end == 1 and not start and directrix.is_a() == "IfcCompositeCurve" and len(directrix.Segments) > 1)


def _means_all(end: float, first: float, pieces: list[Piece], lengths: list[float], directrix: Entity) -> bool:
    straight = [length for piece, length in zip(pieces, lengths, strict=True) if not piece.turn]
    turned = sum(piece.turn for piece in pieces)
    segments = attribute(directrix, "Segments")
    totals = [1.0, len(pieces), len(segments or pieces), sum(lengths)]
    totals += [lines + arcs for lines in (len(straight), sum(straight)) for arcs in (turned, math.degrees(turned))]
    beyond = end >= first + sum(piece.span for piece in pieces) * (1 - _SAME / 10) or end <= first
    return beyond or any(math.isclose(end, total, rel_tol=_SAME) for total in totals)


def _between(pieces: list[Piece], spans: list[float], low: float, high: float) -> Floats:
    bounds = pairwise(np.cumsum([0.0, *spans]))
    marks = np.concatenate([np.linspace(*ends, len(piece.points)) for piece, ends in zip(pieces, bounds, strict=True)])
    points = np.concatenate([piece.points for piece in pieces])
    ends = np.array([np.interp([low, high], marks, column) for column in points.T]).T
    return np.concatenate([ends[:1], points[(marks > low) & (marks < high)], ends[1:]])


def _length(points: Floats) -> float:
    return sum(starmap(math.dist, pairwise(points.tolist())))
