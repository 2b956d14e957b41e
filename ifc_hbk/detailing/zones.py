"""The bars around each joint, in that joint's axes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ifc_hbk.model.basics import AXES, Face
from ifc_hbk.model.boxes import Floats, Indices, corners_of, meets, overlaps
from ifc_hbk.model.joint import Joint
from ifc_hbk.model.structure import Bars, BarShape

# Far enough beside a beam to see a row of slab bars.
_SLAB_MM = 1400.0
# Far enough along a beam to see where a straight bar ends, and whether another continues it.
_ANCHORAGE_MM = 4000.0
_LEAST_ALONG_COLUMN_MM = 1000.0
# A beam that the model cuts short of the slab has its top bars above it.
_ABOVE_MM = 250.0
_MARGIN_MM = 60.0


class Zone(NamedTuple):
    """Sorted and rounded to 0.1 mm, so that equal joints have equal zones."""

    shapes: dict[int, BarShape]
    shape_index: Indices
    origins: Floats
    boxes: Floats
    elements: Indices

    @property
    def key(self) -> tuple[bytes, bytes]:
        return self.shape_index.tobytes(), self.origins.tobytes()

    def part(self, bars: Indices) -> "Zone":
        return Zone(self.shapes, self.shape_index[bars], self.origins[bars], self.boxes[bars], self.elements[bars])

    def of_shapes(self, values: Sequence[object]) -> NDArray[Any]:
        """For each bar, what is listed for its shape in the order of `shapes`."""
        return np.array(values)[np.array(list(self.shapes)).searchsorted(self.shape_index)]


class _Reach(NamedTuple):
    """Boxes in the joint's axes: every bar in `near` is read, and in `along` those that run the beam's way."""

    near: Floats
    along: Floats


def zones_of(joints: Sequence[Joint], bars: Bars) -> Iterator[Zone]:
    """A shape's index here stands for that shape turned by one angle, and means the same in every zone."""
    reaches = [_reach(joint) for joint in joints]
    searched = np.array([_in_world(joint, np.vstack(reach)) for joint, reach in zip(joints, reaches, strict=True)])
    turned = _Turned(bars)
    for joint, reach, near in zip(joints, reaches, overlaps(searched, bars.boxes()), strict=True):
        shapes, boxes = turned.shapes_of(near, joint)
        # Cells start off the round numbers at which bars lie, so that noise cannot part equal joints.
        origins = np.floor(joint.axes.to_local(bars.origins[near]) * 10 + 0.382) / 10 + 0.0
        boxes += np.tile(origins, 2)
        long = (boxes[:, 3:5] - boxes[:, :2] > _SLAB_MM / 2).T
        keep = meets(reach.near, boxes.T).any(axis=0) | (meets(reach.along, boxes.T) & long).any(axis=0)
        kept = np.flatnonzero(keep)
        kept = kept[np.lexsort((*origins[kept].T, shapes[kept]))]
        used = {index: turned.shapes[index] for index in np.unique(shapes[kept]).tolist()}
        yield Zone(used, shapes[kept], origins[kept], boxes[kept], bars.element_index[near[kept]])


class _Turned:
    def __init__(self, bars: Bars) -> None:
        self._bars = bars
        self._index: dict[tuple[int, float], int] = {}
        self._boxes: list[tuple[float, ...]] = []
        self.shapes: list[BarShape] = []

    def shapes_of(self, bars: Indices, joint: Joint) -> tuple[Indices, Floats]:
        """For each of these bars, its turned shape and that shape's box."""
        distinct, inverse = np.unique(self._bars.shape_index[bars], return_inverse=True)
        angle = round(joint.axes.angle, 7)
        turned = []
        for shape in distinct.tolist():
            if (shape, angle) not in self._index:
                self._index[shape, angle] = len(self.shapes)
                points = self._bars.shapes[shape].points @ joint.axes.rotation.T
                self.shapes.append(replace(self._bars.shapes[shape], points=points))
                self._boxes.append((*points.min(axis=0).tolist(), *points.max(axis=0).tolist()))
            turned.append(self._index[shape, angle])
        boxes = np.array([self._boxes[index] for index in turned]).reshape(-1, 6)
        return np.array(turned, dtype=np.intp)[inverse], boxes[inverse]


def column_outline(joint: Joint) -> tuple[float, float, float, float]:
    """The plan bounds of the columns above and below together."""
    ends = [end for end in (joint.below, joint.above) if end]
    low = [min(end.centre_mm[axis] - end.section.sides[axis] / 2 for end in ends) for axis in (0, 1)]
    high = [max(end.centre_mm[axis] + end.section.sides[axis] / 2 for end in ends) for axis in (0, 1)]
    return low[0], low[1], high[0], high[1]


def _reach(joint: Joint) -> _Reach:
    x0, y0, x1, y1 = column_outline(joint)
    # No other joint answers for the foot of a column, where laps are often put.
    down = max(_LEAST_ALONG_COLUMN_MM, joint.below.clear_mm / (1 if joint.below.far is None else 2)) + 300
    up = max(_LEAST_ALONG_COLUMN_MM, joint.above.clear_mm / 2 if joint.above else 0.0) + 300
    column = (x0, y0, -joint.height_mm - down, x1, y1, up)
    beside = max(abs(arm.seat.offset_mm) + arm.seat.width_mm / 2 for arm in joint.arms)
    out = max(beside + _SLAB_MM, *(2 * arm.seat.depth_mm + 300 for arm in joint.arms))
    rise = max(abs(arm.seat.slope) for arm in joint.arms) * out
    floor = (x0 - out, y0 - out, -joint.height_mm - rise, x1 + out, y1 + out, rise + _ABOVE_MM)
    along = []
    for axis in AXES:
        x, y = Face(f"+{axis}").vector(joint.section.along(axis) / 2 + _ANCHORAGE_MM, beside)
        along.append((-x, -y, -joint.height_mm, x, y, 0.0))
    return _Reach(np.array([column, floor]) + np.repeat([-_MARGIN_MM, _MARGIN_MM], 3), np.array(along))


def _in_world(joint: Joint, boxes: Floats) -> Floats:
    corners = joint.axes.to_world(corners_of(boxes).reshape(-1, 3))
    return np.concatenate([corners.min(axis=0), corners.max(axis=0)])
