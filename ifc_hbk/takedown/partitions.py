"""Room for walls on the beams. A wall rises to the next floor, or else is a parapet."""

import numpy as np

from ifc_hbk.model.blocks import hull_of
from ifc_hbk.model.boxes import Floats
from ifc_hbk.takedown.columns import LOW_MM
from ifc_hbk.takedown.paths import WALL, Paths
from ifc_hbk.takedown.points import Points

PARAPET_MM, _HIGHEST_WALL_MM = 1200.0, 6000.0
_ASIDE_MM = 600.0


def covered(points: Points, headroom: Floats, xy: Floats, level_mm: float) -> Floats:
    """The headroom, with a floor that is not modelled between these places."""
    is_under = points.within(hull_of(xy), _ASIDE_MM, -np.inf, level_mm - LOW_MM) & np.isinf(headroom)
    return np.where(is_under, level_mm - points.top_mm, headroom)


def raise_walls(paths: Paths, headroom: Floats) -> None:
    points = paths.points
    clear = np.clip(headroom - (points.top_mm - points.soffit_mm), 0.0, _HIGHEST_WALL_MM)
    paths.on_points[:, WALL] = points.step_mm * np.where(np.isfinite(headroom), clear, PARAPET_MM)
