"""One piece speaks for a member at a joint. These are its other pieces there that are smaller or weaker."""

from collections.abc import Iterator

from ifc_hbk.frame.graph import ColumnLine, FrameGraph
from ifc_hbk.frame.plan import TOUCH_MM, shared
from ifc_hbk.frame.seating import Leaving
from ifc_hbk.model.structure import Beam, Column

# Pieces overlap, and slabs leave slivers, by less than this.
_LEAST_MM = 150.0


def lesser_beams(frame: FrameGraph, leaving: Leaving, span_mm: float) -> tuple[Beam, ...]:
    """Beyond its hinge a beam may be haunched or stepped, and there only its concrete is compared."""
    line, own, found = leaving.line, leaving.line.beam, [*leaving.twins]
    for piece in frame.runs[own] - {own}:
        near, far = sorted(
            leaving.sense * (line.locate(*end[:2])[0] - leaving.station_mm) for end in (piece.start, piece.end)
        )
        is_smaller = piece.width_mm < own.width_mm - TOUCH_MM or piece.depth_mm < leaving.seat.depth_mm - TOUCH_MM
        length = span_mm if _is_weaker(piece, own) else min(span_mm, 2 * leaving.seat.depth_mm) if is_smaller else 0.0
        if shared((near, far), (0.0, length)) > _LEAST_MM:
            found.append(piece)
    return tuple(sorted(found, key=lambda piece: (piece.width_mm, piece.depth_mm, piece.mark)))


def lesser_columns(line: ColumnLine, own: Column, levels: tuple[float, float]) -> Iterator[Column]:
    """Between those levels, where no better piece stands in the same place."""
    lesser = [
        piece
        for piece in line.columns
        if (piece.concrete is not own.concrete and _is_weaker(piece, own))
        or (piece.section != own.section and _is_smaller(piece, own))
    ]
    for piece in lesser:
        within = max(levels[0], piece.base[2]), min(levels[1], piece.head[2])
        covered = sum(max(0.0, shared(within, (one.base[2], one.head[2]))) for one in line.columns if one not in lesser)
        # One that lies all within another is a second drawing of it.
        is_twin = covered >= piece.head[2] - piece.base[2] - _LEAST_MM > _LEAST_MM and not piece.concrete.assumed
        if within[1] - within[0] - covered > _LEAST_MM or is_twin:
            yield piece


def _is_smaller(piece: Column, own: Column) -> bool:
    return any(a < b - TOUCH_MM for a, b in zip(sorted(piece.section.sides), sorted(own.section.sides), strict=True))


def _is_weaker(piece: Beam | Column, own: Beam | Column) -> bool:
    return bool(piece.concrete.fc and own.concrete.fc and piece.concrete.fc.mpa < own.concrete.fc.mpa - 0.1)
