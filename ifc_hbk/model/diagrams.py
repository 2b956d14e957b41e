"""A column's P-M diagram, as the strong-column rule reads it. Compression is positive, and there is no φ."""

from typing import NamedTuple

from ifc_hbk.model.basics import Axis
from ifc_hbk.model.keys import hashed_once


class Capacity(NamedTuple):
    """The nominal moment at one axial load."""

    load_n: float
    moment_nmm: float


@hashed_once
class Outline(NamedTuple):
    """From pure tension to pure compression. Where the bars are not symmetric, it is the weaker sense at each load."""

    fc_mpa: float
    fy_mpa: float
    points: tuple[Capacity, ...]


class Diagram(NamedTuple):
    """For one column, bent by the beams along `axis`."""

    member: str
    axis: Axis
    outlines: tuple[Outline, ...]  # one; or if a strength is unknown, those at the low and the high end of its range
    loads: tuple[Capacity, ...]  # the least and the greatest factored load, on the first outline; none if unknown

    @property
    def governing(self) -> Capacity | None:
        """The load at which the column is weakest."""
        return min(self.loads, key=lambda at: (at.moment_nmm, at.load_n), default=None)
