"""A frame's forces as the load at one column end."""

import cmath
import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ifc_hbk.frame.column_ends import End
from ifc_hbk.loads.analysis.column_match import Site
from ifc_hbk.loads.analysis.export import Export
from ifc_hbk.loads.analysis.forces import Key, Stations
from ifc_hbk.loads.analysis.frames import LEVEL_SLACK_MM
from ifc_hbk.model.boxes import Flags, Floats
from ifc_hbk.model.loads import ColumnLoad

_SAME_STATION_MM = 10.0
_ALIGNED = math.sin(math.radians(2))


def load_by_name(stations: Stations, above: bool) -> ColumnLoad | None:
    """With no geometry: end I of an ETABS column is its bottom, and the direction of its shear is unknown."""
    wanted = stations.at_mm[0 if above else -1]
    return _load(stations, np.abs(stations.at_mm - wanted) <= _SAME_STATION_MM)


def load_by_place(end: End, site: Site, forces: Mapping[Key, Stations], export: Export) -> ColumnLoad | None:
    match = site.matches.get(end)
    if match is None or (key := site.frames.keys[match.frame]) not in forces:
        return None
    stations = forces[key]
    z_i, z_j = site.frames.z_mm[match.frame].tolist()
    z_mm = z_i + (z_j - z_i) * stations.at_mm / site.frames.length_mm(match.frame)
    away_mm = z_mm - end.level_mm if end.above else end.level_mm - end.joint.height_mm - z_mm
    # A frame that runs through the joint has both columns' forces there, so the next station along counts too.
    own = np.ones(len(z_mm), bool) if match.at_node else away_mm > LEVEL_SLACK_MM
    nearest = away_mm[own].min(initial=math.inf)
    chosen = np.abs(away_mm - nearest) <= _SAME_STATION_MM
    if not match.at_node:
        chosen |= ~own & (away_mm >= -end.joint.height_mm - LEVEL_SLACK_MM)
    load = _load(stations, chosen) if nearest <= end.part.clear_mm + _SAME_STATION_MM else None
    v2, v3 = _most(stations.v2_n[chosen]), _most(stations.v3_n[chosen])
    if load is None or v2 is None or v3 is None:
        return load
    local_2 = site.fit.turn * cmath.rect(1, math.radians(export.angles_deg.get(key, 0.0)) - end.joint.axes.angle)
    if not min(abs(local_2.real), abs(local_2.imag)) <= _ALIGNED:
        return load
    along_x = abs(local_2.imag) <= _ALIGNED
    size = export.sizes.get(export.sections.get(key, ""))
    sides = end.part.section.sides if along_x else end.part.section.sides[::-1]
    # Local 2 is along X unless turned, and so is the depth. Only an oblong section can show that this holds.
    if size and size.fits(sides) and (size.first_mm - size.second_mm) * (sides[0] - sides[1]) > 1:
        return replace(load, shear_x_n=v2 if along_x else v3, shear_y_n=v3 if along_x else v2, shear_axes_known=True)
    return replace(load, shear_x_n=max(v2, v3), shear_y_n=max(v2, v3))


def _load(stations: Stations, chosen: Flags) -> ColumnLoad | None:
    tension_n, greatest_n = _most(-stations.least_n[chosen]), _most(stations.greatest_n[chosen])
    if tension_n is None or greatest_n is None:
        return None
    shear_n = _most(stations.shear_n[chosen])
    of_all_n = _most(stations.greatest_of_all_n[chosen])
    return ColumnLoad(-tension_n, greatest_n, shear_x_n=shear_n, shear_y_n=shear_n, greatest_of_all_n=of_all_n)


def _most(values: Floats) -> float | None:
    return max((value for value in values.tolist() if not math.isnan(value)), default=None)
