"""Where a beam's main bars lie along its length, to be held against its concrete and its hoops."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ifc_hbk.detailing.runs import Run
from ifc_hbk.model.basics import LENGTH_SLACK_MM
from ifc_hbk.model.boxes import Floats
from ifc_hbk.model.joint import Seat

STEP_MM = 100.0
_TURNED_MM = 20.0


@dataclass(frozen=True, eq=False)
class Lines:
    """At each `STEP_MM` from half a step off the face, as far as the beam is straight."""

    places: Floats  # (bar, station, 2): from the beam's axis sideways, and up from its top; NaN where the bar is not
    dbs: Floats

    @property
    def reach_mm(self) -> float:
        return float(self.places.shape[1] * STEP_MM)


def lines_of(runs: Sequence[Run], reach_mm: float, *, straight: bool) -> Lines:
    """Unless the beam is known to be `straight`, it curves or kinks where all its bars move one way together."""
    stations = np.arange(STEP_MM / 2, max(reach_mm, STEP_MM), STEP_MM)
    each = [[np.interp(stations, run.path[:, 0], run.path[:, axis], np.nan, np.nan) for axis in (1, 2)] for run in runs]
    places, count = np.array(each).reshape(len(runs), 2, len(stations)), len(stations)
    if not straight:
        moved = places - places[:, :, :1]
        unseen = np.isnan(moved)
        together = (unseen | (moved > _TURNED_MM)).all(axis=0) | (unseen | (moved < -_TURNED_MM)).all(axis=0)
        count = int((together & ~unseen.all(axis=0)).any(axis=0).argmax()) or count
    return Lines(places[:, :, :count].transpose(0, 2, 1), np.array([run.db_mm for run in runs]))


def in_the_air(runs: Sequence[Run], lines: Lines, seat: Seat) -> list[Run]:
    halves = np.array([seat.width_mm, seat.depth_mm]) / 2
    outside = (
        np.abs(lines.places + np.array([0.0, halves[1]])) + lines.dbs[:, None, None] / 2 > halves + LENGTH_SLACK_MM
    )
    return [run for run, out in zip(runs, outside.any(axis=(1, 2)), strict=True) if out]
