"""Which parts of a joint, and of the members that leave it, an unread element may belong to."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ifc_hbk.model.boxes import Flags, Floats, corners_of, overlaps
from ifc_hbk.model.design import BeamEnd, ColumnEnd, JointDesign
from ifc_hbk.model.found import Doubt, Subject
from ifc_hbk.model.joint import Arm, Joint, Storeyed
from ifc_hbk.model.keys import replace
from ifc_hbk.model.structure import Kind, Unread

_MEMBER_MM = 300.0
_BAR_MM = 60.0
# A beam's flange and the slab's bars are looked for within this of it; and its own top bars so far above it.
_SLAB_MM, _ABOVE_MM = 1400.0, 250.0
_OF_OTHERS = {Kind.MEMBER: Subject.SECTIONS, Kind.SLAB: Subject.SLAB}
_NO_STEEL = (*_OF_OTHERS.values(), Subject.CORE)
_ALONG = Doubt(Subject.SECTIONS, located=True, far=True)


class _Unread(NamedTuple):
    """The boxes of those near one joint, in its axes."""

    low: Floats
    high: Floats
    kinds: NDArray[np.str_]

    def within(self, kind: Kind, corners: Sequence[Sequence[float]], margins: Sequence[float] = (0, 0, 0)) -> Flags:
        """Those of that kind that touch the box round these corners."""
        low, high = np.min(corners, axis=0) - margins, np.max(corners, axis=0) + margins
        found: Flags = (self.kinds == kind) & ((self.low <= high) & (self.high >= low)).all(axis=1)
        return found


def with_doubts(designs: Sequence[JointDesign], joints: Sequence[Joint], unread: Sequence[Unread]) -> list[JointDesign]:
    """Those of the frame's ledger, and those of what could not be read."""
    designs = list(map(_with_ledger, designs, joints))
    if not (unread and joints):
        return designs
    lost = {item.kind for item in unread if item.boxes is None}
    anywhere = {Doubt(one, False) for one in Subject if Kind.BAR in lost and one not in _NO_STEEL}
    anywhere |= {Doubt(subject, located=False) for kind, subject in _OF_OTHERS.items() if kind in lost}
    placed = [(item.kind.value, item.boxes) for item in unread if item.boxes is not None]
    boxes = np.concatenate([np.empty((0, 6)), *(boxes for _, boxes in placed)])
    kinds = np.array([kind for kind, boxes in placed for _ in boxes], dtype=str)
    centres, reaches = np.array([joint.centre for joint in joints]), np.array([[_reach_mm(joint)] for joint in joints])
    near = []
    for joint, found in zip(joints, overlaps(np.hstack([centres - reaches, centres + reaches]), boxes), strict=True):
        corners = joint.axes.to_local(corners_of(boxes[found]))
        near.append(_Unread(corners.min(axis=1), corners.max(axis=1), kinds[found]))
    unsure = [
        some.within(Kind.MEMBER, _core(joint), [_MEMBER_MM] * 3).any() for joint, some in zip(joints, near, strict=True)
    ]

    def doubted(design: JointDesign, joint: Joint, some: _Unread, here: np.bool_) -> JointDesign:
        def of(whole: JointDesign | BeamEnd | ColumnEnd, *doubts: Doubt, far: int | None = None) -> tuple[Doubt, ...]:
            along = [_ALONG] if far is not None and unsure[far] else []
            return (*whole.doubts, *sorted({*anywhere, *doubts, *along}))

        # Bars pass from a member into the one that continues it, so the two share their doubts.
        in_beams = [(arm.seat.face.axis, doubt) for arm in joint.arms for doubt in _in_beam(joint, arm, some)]
        beams = []
        for beam, arm in zip(design.beams, joint.arms, strict=True):
            own = [doubt for axis, doubt in in_beams if axis == arm.seat.face.axis]
            beams.append(
                replace(beam, doubts=of(beam, *own, *_along_beam(joint, arm, some), far=arm.far and arm.far[0]))
            )
        in_columns = list(_in_columns(joint, some))
        below, *above = (
            replace(column, doubts=of(column, *in_columns, *_along_column(joint, end, some), far=end.far))
            for column, end in zip(design.columns.values(), filter(None, (joint.carrying, joint.above)), strict=False)
        )
        doubts = of(design, *in_columns, *([Doubt(Subject.SECTIONS, located=True)] if here else []))
        return replace(design, below=below, above=above[0] if above else None, beams=tuple(beams), doubts=doubts)

    return list(map(doubted, designs, joints, near, unsure))


def _with_ledger(design: JointDesign, joint: Joint) -> JointDesign:
    parts = joint.parts
    if not (joint.doubts or any(part.doubts for part in parts)):
        return design
    ends = {
        name: replace(end, doubts=(*end.doubts, *part.doubts))
        for (name, end), part in zip(design.members.items(), parts, strict=True)
    }
    return replace(design.with_members(ends), doubts=(*design.doubts, *joint.doubts))


def _core(joint: Joint, down: float = 0.0, up: float = 0.0) -> list[list[float]]:
    x, y = joint.section.x_mm / 2, joint.section.y_mm / 2
    return [[-x, -y, -joint.height_mm - down], [x, y, up]]


def _in_columns(joint: Joint, some: _Unread) -> Iterator[Doubt]:
    """As far as their bars are read: to mid-height, and to the foot of a column that no other joint answers for."""
    down = joint.below.clear_mm / (1 if joint.below.far is None else 2)
    up, size = joint.above.clear_mm / 2 if joint.above else 0.0, some.high - some.low
    wide, tall = size[:, :2].max(axis=1) >= min(joint.section.sides) / 2, size[:, 2] >= joint.height_mm / 2
    in_column = some.within(Kind.BAR, _core(joint, down, up))
    outside = (some.low[:, 2] < -joint.height_mm) | (some.high[:, 2] > 0)
    found = {
        Subject.JOINT_HOOPS: some.within(Kind.BAR, _core(joint, 150.0, 150.0)) & wide,
        Subject.COLUMN_HOOPS: in_column & wide & outside,
        Subject.COLUMN_BARS: in_column & tall,
    }
    return (Doubt(subject, located=True) for subject, which in found.items() if which.any())


def _in_beam(joint: Joint, arm: Arm, some: _Unread) -> Iterator[Doubt]:
    """Over twice the joint's height from the face, where its laps and hoops are read."""
    seat, axis, size = arm.seat, int(arm.seat.face.axis == "y"), some.high - some.low
    face, length = joint.section.along(seat.face.axis) / 2, size[:, axis] >= 150
    inner, outer = (
        (some.low[:, axis], some.high[:, axis]) if seat.face.sign > 0 else (-some.high[:, axis], -some.low[:, axis])
    )
    end = seat.prism(joint.section, 2 * joint.height_mm)
    in_beam, aside = some.within(Kind.BAR, end, [_BAR_MM, _BAR_MM, 0]) & (outer > face), [_SLAB_MM, _SLAB_MM, _BAR_MM]
    above = some.within(Kind.BAR, [*end, [*end[0][:2], seat.top_mm + _ABOVE_MM]]) & (size[:, 2] < _ABOVE_MM)
    at_face = (inner <= face + _BAR_MM) & (outer > face) & length
    found = {
        Subject.BEAM_BARS: (in_beam | above) & at_face,
        Subject.BEAM_LAPS: in_beam & length,
        Subject.BEAM_HOOPS: in_beam & (size[:, 2] >= seat.depth_mm / 2),
        Subject.SLAB_BARS: some.within(Kind.BAR, end, aside) & at_face & bool(arm.flange),
        Subject.SLAB: some.within(Kind.SLAB, end, [_MEMBER_MM] * 3),
    }
    return (Doubt(subject, located=True) for subject, which in found.items() if which.any())


def _along_beam(joint: Joint, arm: Arm, some: _Unread) -> list[Doubt]:
    """An unread member there may carry it, so that its span is shorter or it is no cantilever."""
    whole = arm.seat.prism(joint.section, arm.span_mm)
    return [_ALONG] if some.within(Kind.MEMBER, whole, [_MEMBER_MM] * 3).any() else []


def _along_column(joint: Joint, end: Storeyed, some: _Unread) -> list[Doubt]:
    """An unread beam there may make a joint, and so shorten it."""
    reach = _core(joint, up=end.clear_mm) if end is joint.above else _core(joint, down=end.clear_mm)
    return [_ALONG] if some.within(Kind.MEMBER, reach, [_MEMBER_MM] * 3).any() else []


def _reach_mm(joint: Joint) -> float:
    lengths = [*(arm.span_mm for arm in joint.arms), *(end.clear_mm for end in (joint.below, joint.above) if end)]
    return max(2 * joint.height_mm, *lengths) + joint.height_mm + max(joint.section.sides) + 2 * _SLAB_MM
