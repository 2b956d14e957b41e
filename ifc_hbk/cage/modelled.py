"""The bars around each joint, in that joint's axes."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

import numpy as np

from ifc_hbk.cage.forms import Form
from ifc_hbk.model.basics import AXES, OFF_ROUND, Face, Section, Shape, Support
from ifc_hbk.model.boxes import Floats, Indices, corners_of, meets, overlaps
from ifc_hbk.model.cage import NO_CAGE, Cage
from ifc_hbk.model.joint import Arm, Axes, Joint, Storeyed
from ifc_hbk.model.memo import memo
from ifc_hbk.model.structure import Bars, BarShape

Item = TypeVar("Item")

# Far enough beside a beam to see a row of slab bars.
_SLAB_MM = 1400.0
# Far enough along a beam to see where a straight bar ends, and whether another continues it.
_ANCHORAGE_MM = 4000.0
_LEAST_ALONG_COLUMN_MM = 1000.0
# A beam that the model cuts short of the slab has its top bars above it.
_ABOVE_MM = 250.0
_LEANING_MM = 10.0
_STRAY_MM = 150.0
# A member is read to its middle, and so much farther, to see all of a lap that lies there.
_PAST_MIDDLE_MM = 1000.0
_MARGINS_MM = np.repeat([-60.0, 60.0], 3)


class Post(NamedTuple):
    """A column above or below a joint."""

    section: Section
    centre_mm: tuple[float, float]
    clear_mm: float
    to_joint: bool  # its other end is at another joint
    prism_mm: float  # for how far from the joint it is upright and of this section

    def outside_mm(self, place: tuple[float, float]) -> float:
        """How far a point lies outside its concrete, given from its centre. Negative is inside."""
        if self.section.shape is Shape.CIRCLE:
            return math.hypot(*place) - self.section.x_mm / 2
        return max(abs(place[0]) - self.section.x_mm / 2, abs(place[1]) - self.section.y_mm / 2)


class Stack(NamedTuple):
    """All that a joint's bars are read against, beyond its beams' seats."""

    height_mm: float
    on_beam: bool
    meets_wall: bool
    below: Post
    above: Post | None
    stub_mm: float
    faces: frozenset[Face]  # that have a beam, at a roof
    straight: tuple[bool, ...]  # for each beam, whether one prism holds all that is read of it

    @classmethod
    def of(cls, joint: Joint) -> "Stack":
        def post(end: Storeyed, way: int) -> Post:
            base, head, top = end.column.base, end.column.head, joint.axes.origin[2]
            own = head[2] - top if way > 0 else top - joint.height_mm - base[2]
            prism = (
                -joint.height_mm - 1 if math.dist(base[:2], head[:2]) > _LEANING_MM else min(round(own), end.clear_mm)
            )
            return Post(end.section, end.centre_mm, end.clear_mm, end.far is not None, prism)

        above = post(joint.above, 1) if joint.above else None
        faces = frozenset(arm.seat.face for arm in joint.arms if joint.roof or joint.on_beam)
        straight = tuple(_is_straight(arm, joint) for arm in joint.arms)
        below, stub = post(joint.below, -1), round(joint.stub_above_mm)
        return cls(joint.height_mm, joint.on_beam, joint.meets_wall, below, above, stub, faces, straight)

    @property
    def outline(self) -> tuple[float, float, float, float]:
        """The plan bounds of both columns together."""
        ends = [end for end in (self.below, self.above) if end]
        low = [min(end.centre_mm[axis] - end.section.sides[axis] / 2 for end in ends) for axis in (0, 1)]
        high = [max(end.centre_mm[axis] + end.section.sides[axis] / 2 for end in ends) for axis in (0, 1)]
        return low[0], low[1], high[0], high[1]


def _is_straight(arm: Arm, joint: Joint) -> bool:
    """A curved beam is a row of short prisms, and so may be a straight one that was cut."""
    (x, y, _), (cos, sin) = joint.axes.to_local(np.array([arm.beam.start, arm.beam.end])).T, arm.seat.heading
    length = float((x * cos + y * sin).max()) - arm.seat.face_distance_mm(joint.section)
    return not arm.beam.profile and length >= min(_read_mm(arm), 0.9 * arm.span_mm)


def _read_mm(arm: Arm) -> float:
    return min(arm.span_mm / 2 + _PAST_MIDDLE_MM, arm.span_mm) if arm.support is Support.COLUMN else arm.span_mm


class Zone(NamedTuple):
    """Sorted and rounded to 0.1 mm, so that equal joints have equal zones."""

    forms: tuple[Form, ...]  # of each bar
    packed: bytes  # its origin and its box: an array could be no key

    @property
    def rows(self) -> Floats:
        return np.frombuffer(self.packed).reshape(-1, 9)

    @property
    def origins(self) -> Floats:
        return self.rows[:, :3]

    @property
    def boxes(self) -> Floats:
        return self.rows[:, 3:]

    def part(self, bars: Indices) -> "Zone":
        return Zone(tuple(map(self.forms.__getitem__, bars.tolist())), self.rows[bars].tobytes())

    def cage(self, groups: Mapping[str, Sequence[int]]) -> Cage:
        return cage_of([form.shape for form in self.forms], self.rows, groups) if self.forms else NO_CAGE


NO_ZONE = Zone((), b"")


def cage_of(shapes: Sequence[BarShape], rows: Floats, groups: Mapping[str, Sequence[int]]) -> Cage:
    """From the shape of each bar, and a row with its origin and its box."""
    distinct, indices = numbered(shapes)
    return Cage(dict(enumerate(distinct)), indices, rows[:, :3], rows[:, 3:], groups)


def numbered(items: Sequence[Item]) -> tuple[list[Item], Indices]:
    """Those that differ, and the place of each among them."""
    places = {item: place for place, item in enumerate(dict.fromkeys(items))}
    return [*places], np.array([*map(places.__getitem__, items)], dtype=np.intp)


def zones_of(joints: Sequence[Joint], bars: Bars) -> Iterator[tuple[Zone, Indices]]:
    """Each with the elements that its bars belong to."""
    reaches = [_reach(joint) for joint in joints]
    searched = np.array([_in_world(joint, reach) for joint, reach in zip(joints, reaches, strict=True)])
    for joint, reach, near in zip(joints, reaches, overlaps(searched, bars.boxes()), strict=True):
        angle, shapes = round(joint.axes.angle, 8), bars.shape_index[near]
        origins = np.floor(joint.axes.to_local(bars.origins.take(near, axis=0)).T.copy() * 10 + OFF_ROUND) / 10 + 0.0
        boxes = _turned_boxes(bars, angle).take(shapes, axis=1)
        boxes[:3] += origins
        boxes[3:] += origins
        column, floor, along_x, along_y, *beams = meets(reach, boxes)
        long_x, long_y = boxes[3:5] - boxes[:2] > _SLAB_MM / 2
        wanted = column | floor | (along_x & long_x) | (along_y & long_y)
        for arm, in_beam in zip(joint.arms, beams, strict=True):  # without the slab's bars that cross it
            crossing = long_y & ~long_x if arm.seat.face.axis == "x" else long_x & ~long_y
            wanted |= in_beam & ~crossing
        kept = wanted.nonzero()[0]
        kept = kept[np.lexsort((*origins.take(kept, axis=1), shapes[kept]))]
        own = shapes[kept].tolist()
        forms = {shape: _turned(bars.shapes[shape], angle) for shape in set(own)}
        rows = np.concatenate([origins.take(kept, axis=1), boxes.take(kept, axis=1)]).T
        yield Zone(tuple(map(forms.__getitem__, own)), rows.tobytes()), bars.element_index[near[kept]]


@memo(65536)
def _turned(shape: BarShape, angle: float) -> Form:
    return Form(replace(shape, points=shape.points @ Axes((0, 0, 0), angle).rotation.T))


@memo(64)
def _turned_boxes(bars: Bars, angle: float) -> Floats:
    """Of all the shapes, as (6, n)."""
    lines = [np.empty((0, 3)), *(shape.points for shape in bars.shapes)]
    points, firsts = np.concatenate(lines) @ Axes((0, 0, 0), angle).rotation.T, np.cumsum([*map(len, lines)])[:-1]
    return np.hstack([np.minimum.reduceat(points, firsts), np.maximum.reduceat(points, firsts)]).T.copy()


def _reach(joint: Joint) -> Floats:
    """Boxes in the joint's axes: column and floor, where every bar is read; x and y, for long bars; each beam."""
    x0, y0, x1, y1 = Stack.of(joint).outline
    # No other joint answers for the foot of a column, where laps are often put.
    down = _along_mm(joint.below.clear_mm / (1 if joint.below.far is None else 2), joint.below.clear_mm)
    up = _along_mm(joint.above.clear_mm / 2, joint.above.clear_mm) if joint.above else _along_mm(0.0, 0.0)
    column = (x0 - _STRAY_MM, y0 - _STRAY_MM, -joint.height_mm - down, x1 + _STRAY_MM, y1 + _STRAY_MM, up)
    beside = max(abs(arm.seat.offset_mm) + arm.seat.width_mm / 2 for arm in joint.arms)
    out = max(beside + _SLAB_MM, *(2 * arm.seat.depth_mm + 300 for arm in joint.arms))
    rise = max(abs(arm.seat.slope) for arm in joint.arms) * out
    floor = (x0 - out, y0 - out, -joint.height_mm - rise - _STRAY_MM, x1 + out, y1 + out, rise + _ABOVE_MM)
    along = []
    for axis in AXES:
        x, y = Face(f"+{axis}").vector(joint.section.along(axis) / 2 + _ANCHORAGE_MM, beside)
        along.append((-x, -y, -joint.height_mm, x, y, 0.0))
    for arm in joint.arms:
        corners = np.array(arm.seat.prism(joint.section, _read_mm(arm)))
        along.append((*corners.min(axis=0), *corners.max(axis=0)))
    return np.concatenate([np.add((column, floor), _MARGINS_MM), along])


def _along_mm(read_mm: float, clear_mm: float) -> float:
    return max(max(_LEAST_ALONG_COLUMN_MM, read_mm) + 300, min(read_mm + _PAST_MIDDLE_MM, clear_mm))


def _in_world(joint: Joint, boxes: Floats) -> Floats:
    corners = joint.axes.to_world(corners_of(boxes).reshape(-1, 3))
    return np.concatenate([corners.min(axis=0), corners.max(axis=0)])
