"""The bars around each joint, in that joint's axes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ifc_hbk.model.basics import AXES, Face
from ifc_hbk.model.boxes import Floats, Indices, corners_of, meets, overlaps
from ifc_hbk.model.joint import Axes, Joint
from ifc_hbk.model.structure import Bars, BarShape

# Far enough beside a beam to see a row of slab bars.
_SLAB_MM = 1400.0
# Far enough along a beam to see where a straight bar ends, and whether another continues it.
_ANCHORAGE_MM = 4000.0
_LEAST_ALONG_COLUMN_MM = 1000.0
# A beam that the model cuts short of the slab has its top bars above it.
_ABOVE_MM = 250.0
_MARGINS_MM = np.repeat([-60.0, 60.0], 3)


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


def zones_of(joints: Sequence[Joint], bars: Bars) -> Iterator[Zone]:
    """A shape's index here stands for that shape turned by one angle, and means the same in every zone."""
    reaches = [_reach(joint) for joint in joints]
    searched = np.array([_in_world(joint, reach) for joint, reach in zip(joints, reaches, strict=True)])
    turned = _Turned(bars)
    for joint, reach, near in zip(joints, reaches, overlaps(searched, bars.boxes()), strict=True):
        shapes, boxes = turned.shapes_of(near, joint.axes)
        # Cells start off the round numbers at which bars lie, so that noise cannot part equal joints.
        origins = np.floor(joint.axes.to_local(bars.origins.take(near, axis=0)).T.copy() * 10 + 0.382) / 10 + 0.0
        boxes[:3] += origins
        boxes[3:] += origins
        column, floor, along_x, along_y = meets(reach, boxes)
        long_x, long_y = boxes[3:5] - boxes[:2] > _SLAB_MM / 2
        kept = (column | floor | (along_x & long_x) | (along_y & long_y)).nonzero()[0]
        kept = kept[np.lexsort((*origins.take(kept, axis=1), shapes[kept]))]
        shapes = shapes[kept]
        used = {index: turned.shapes[index] for index in dict.fromkeys(shapes.tolist())}
        yield Zone(used, shapes, origins.T[kept], boxes.T[kept], bars.element_index[near[kept]])


class _Turned:
    def __init__(self, bars: Bars) -> None:
        self._bars = bars
        self._known: dict[tuple[int, float], tuple[int, Floats]] = {}
        self.shapes: list[BarShape] = []
        # For the angle of the last joint, each of the model's shapes as turned, or -1, and its box.
        self._angle, self._indices = 0.0, np.full(len(bars.shapes), -1)
        self._boxes = np.empty((6, len(bars.shapes)))

    def shapes_of(self, bars: Indices, axes: Axes) -> tuple[Indices, Floats]:
        """For each of these bars, its turned shape; and the boxes of those as (6, n)."""
        if (angle := round(axes.angle, 7)) != self._angle:
            self._angle, self._indices[:] = angle, -1
        shapes = self._bars.shape_index[bars]
        for shape in sorted(set(shapes[self._indices[shapes] < 0].tolist())):
            if (shape, angle) not in self._known:
                points = self._bars.shapes[shape].points @ axes.rotation.T
                self._known[shape, angle] = len(self.shapes), np.concatenate([points.min(axis=0), points.max(axis=0)])
                self.shapes.append(replace(self._bars.shapes[shape], points=points))
            self._indices[shape], self._boxes[:, shape] = self._known[shape, angle]
        return self._indices[shapes], self._boxes.take(shapes, axis=1)


def column_outline(joint: Joint) -> tuple[float, float, float, float]:
    """The plan bounds of the columns above and below together."""
    ends = [end for end in (joint.below, joint.above) if end]
    low = [min(end.centre_mm[axis] - end.section.sides[axis] / 2 for end in ends) for axis in (0, 1)]
    high = [max(end.centre_mm[axis] + end.section.sides[axis] / 2 for end in ends) for axis in (0, 1)]
    return low[0], low[1], high[0], high[1]


def _reach(joint: Joint) -> Floats:
    """Boxes in the joint's axes: the column and the floor, where every bar is read; then x and y, for long bars."""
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
    return np.concatenate([np.add((column, floor), _MARGINS_MM), along])


def _in_world(joint: Joint, boxes: Floats) -> Floats:
    corners = joint.axes.to_world(corners_of(boxes).reshape(-1, 3))
    return np.concatenate([corners.min(axis=0), corners.max(axis=0)])
