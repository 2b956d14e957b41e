"""From the report's GlobalIds and metres to Revit's elements and feet."""

from __future__ import division, unicode_literals

import math

MYPY = False
if MYPY:
    from typing import Sequence

    Point = Sequence[float]
    Box = tuple[Point, Point]

FOOT_M = 0.3048
_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
_MARGIN_FT = 1.0


def global_id(guid):
    # type: (str) -> str
    """IFC's 22 characters for a GUID as .NET prints it."""
    number = int(guid.replace("-", ""), 16)
    return "".join(_DIGITS[(number >> 6 * place) & 63] for place in range(21, -1, -1))


def readings(position_m, origin_ft, angle):
    # type: (Point, Point, float) -> list[Point]
    """What an exported position may be in internal coordinates, the likeliest first.

    `origin_ft` and `angle` place the internal origin in shared coordinates, which the export uses. But some
    exporters put the elevation into the site's attributes, and some the whole shift into a map conversion.
    """
    x, y, z = exported = [metres / FOOT_M for metres in position_m]
    x, y = x - origin_ft[0], y - origin_ft[1]
    plan = [x * math.cos(angle) + y * math.sin(angle), y * math.cos(angle) - x * math.sin(angle)]
    return [plan + [z - origin_ft[2]], plan + [z], exported]


def section_box(centres, reach_m, members):
    # type: (Sequence[Point], float, Sequence[Box]) -> Box
    """Round the centre that lies nearest the members. If they have moved away since, round the whole members.

    A column may stop at the soffit and a beam at the column's face, so the centre need not lie inside them.
    """
    reach_ft = reach_m / FOOT_M
    centre = min(centres, key=lambda point: round(_gap_ft(point, members), 1))
    if _gap_ft(centre, members) <= reach_ft:
        return [value - reach_ft for value in centre], [value + reach_ft for value in centre]
    return (
        [min(low[axis] for low, _ in members) - _MARGIN_FT for axis in range(3)],
        [max(high[axis] for _, high in members) + _MARGIN_FT for axis in range(3)],
    )


def _gap_ft(point, boxes):
    # type: (Point, Sequence[Box]) -> float
    """The farthest that the point lies outside any of the boxes."""
    return max(max(low[axis] - at, at - high[axis], 0.0) for low, high in boxes for axis, at in enumerate(point))
