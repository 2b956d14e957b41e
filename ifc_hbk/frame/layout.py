"""A building's layout: enough of its plan and its floors to tell later whether, and how, it has moved."""

import cmath
import math
import statistics
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ifc_hbk.model.joint import Joint
from ifc_hbk.model.layout import Layout, tag
from ifc_hbk.model.loads import Transform

Places: TypeAlias = NDArray[np.complex128]

PER_RADIAN = 1_000_000
_SAMPLED_COLUMNS = 7
# Beams that are upturned or dropped still belong to their floor.
_FLOOR_GAP_MM = 900.0


class Floor(NamedTuple):
    level_mm: int
    storey: int  # its tag


def layout_of(joints: Sequence[Joint], placement: Transform | None) -> Layout:
    angle_deg, shift = placement or Transform()
    datum = (*map(round, shift), round(math.radians(angle_deg) * PER_RADIAN))
    if not joints:
        return Layout(datum, 0, (), (), ())
    floors, angle = floors_of(joints), _commonest_angle(joints)
    columns = tuple((round(place.real), round(place.imag)) for place in _sampled(columns_of(joints), angle))
    storeys = (floors[0].storey, floors[-2:][0].storey)
    return Layout(datum, round(angle * PER_RADIAN), columns, tuple(floor.level_mm for floor in floors), storeys)


def floors_of(joints: Sequence[Joint]) -> list[Floor]:
    """By the joints' heights alone, since a model may file several floors under one storey."""
    groups: list[list[Joint]] = []
    for joint in sorted(joints, key=lambda joint: joint.axes.origin[2]):
        if not groups or joint.axes.origin[2] - groups[-1][-1].axes.origin[2] > _FLOOR_GAP_MM:
            groups.append([])
        groups[-1].append(joint)
    middles = (group[len(group) // 2] for group in groups)
    return [Floor(round(joint.axes.origin[2]), tag(joint.storey)) for joint in middles]


def columns_of(joints: Sequence[Joint]) -> Places:
    return np.unique(np.array([complex(*joint.axes.origin[:2]) for joint in joints]).round())


def _commonest_angle(joints: Sequence[Joint]) -> float:
    degrees = {joint: round(math.degrees(joint.axes.angle)) % 90 for joint in joints}
    counts = Counter(degrees.values())
    most = max(sorted(counts), key=counts.__getitem__)
    return statistics.median_low(joint.axes.angle for joint in joints if degrees[joint] == most)


def _sampled(columns: Places, angle: float) -> list[complex]:
    """The outermost on each side, going round so that they differ, and then those furthest from the chosen."""
    chosen: dict[int, None] = {}
    for quarter in range(4):
        turned = columns * cmath.rect(1, -angle - quarter * math.pi / 2)
        chosen[int(np.argmin(turned.real + turned.imag / 1000))] = None
    while len(chosen) < min(_SAMPLED_COLUMNS, len(columns)):
        chosen[int(np.abs(columns[:, None] - columns[list(chosen)]).min(axis=1).argmax())] = None
    sampled: list[complex] = columns[list(chosen)].tolist()
    return sampled
