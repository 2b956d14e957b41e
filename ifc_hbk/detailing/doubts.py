"""Which parts of a joint an unread element may belong to."""

from collections.abc import Sequence

import numpy as np

from ifc_hbk.model.boxes import Flags, Floats, corners_of, overlaps
from ifc_hbk.model.design import Doubt, Subject
from ifc_hbk.model.joint import Joint
from ifc_hbk.model.structure import Kind, Unread

_MEMBER_MM = 300.0
_BAR_MM = 60.0
_SUBJECTS = {
    Kind.MEMBER: (Subject.SECTIONS,),
    Kind.BAR: (Subject.BEAM_BARS, Subject.BEAM_HOOPS, Subject.COLUMN_BARS, Subject.COLUMN_HOOPS, Subject.JOINT_HOOPS),
    Kind.SLAB: (Subject.SLAB,),
}


def doubts_of(joints: Sequence[Joint], unread: Sequence[Unread]) -> list[tuple[Doubt, ...]]:
    if not unread:
        return [()] * len(joints)
    anywhere = {
        Doubt(subject, located=False) for item in unread if item.boxes is None for subject in _SUBJECTS[item.kind]
    }
    placed = [(item.kind.value, item.boxes) for item in unread if item.boxes is not None]
    boxes = np.concatenate([np.empty((0, 6)), *(boxes for _, boxes in placed)])
    kinds = np.repeat([kind for kind, _ in placed], [len(boxes) for _, boxes in placed])
    centres = np.array([joint.centre for joint in joints]).reshape(-1, 3)
    reaches = np.array([max(*_read_mm(joint)) + max(joint.height_mm, *joint.section.sides) for joint in joints])[
        :, None
    ]
    found = []
    for joint, near in zip(joints, overlaps(np.hstack([centres - reaches, centres + reaches]), boxes), strict=True):
        doubts = set(anywhere)
        if len(near):
            corners = joint.axes.to_local(corners_of(boxes[near]))
            doubts |= _located(
                joint, corners.min(axis=1), corners.max(axis=1), {kind: kinds[near] == kind for kind in Kind}
            )
        found.append(tuple(sorted(doubts, key=repr)))
    return found


def _located(joint: Joint, low: Floats, high: Floats, of_kind: dict[Kind, Flags]) -> set[Doubt]:
    half = np.array([*joint.section.sides, joint.height_mm]) / 2
    centre = np.array([0.0, 0.0, -half[2]])

    def touch(middle: Floats, reach: Floats) -> Flags:
        return np.logical_not(((low > middle + reach) | (high < middle - reach)).any(axis=1))

    near, is_bar = touch(centre, half + _MEMBER_MM), of_kind[Kind.BAR]
    kinds = [kind for kind in (Kind.MEMBER, Kind.SLAB) if (near & of_kind[kind]).any()]
    doubts = {Doubt(subject, located=True) for kind in kinds for subject in _SUBJECTS[kind]}
    size = high - low
    out, down, up = _read_mm(joint)
    wide, tall = size[:, :2].max(axis=1) >= half[:2].min(), size[:, 2] >= joint.height_mm / 2
    in_joint = touch(centre, half + np.array([0.0, 0.0, 150.0])) & is_bar
    in_column = touch(centre + np.array([0, 0, (up - down) / 2]), half + np.array([0, 0, (up + down) / 2])) & is_bar
    found = [
        (Doubt(Subject.JOINT_HOOPS, True), in_joint & wide),
        (Doubt(Subject.COLUMN_HOOPS, True), in_column & wide & ((low[:, 2] < -joint.height_mm) | (high[:, 2] > 0))),
        (Doubt(Subject.COLUMN_BARS, True), in_column & tall),
    ]
    for seat in (arm.seat for arm in joint.arms):
        axis = "xy".index(seat.face.axis)
        middle = np.array([*seat.face.vector(half[axis] + out / 2, seat.offset_mm), seat.top_mm - seat.depth_mm / 2])
        reach = np.abs([*seat.face.vector(out / 2 + _BAR_MM, seat.width_mm / 2), seat.depth_mm / 2])
        inner, outer = (low[:, axis], high[:, axis]) if seat.face.sign > 0 else (-high[:, axis], -low[:, axis])
        in_beam = touch(middle, reach) & is_bar & (outer > half[axis])
        at_face = (inner <= half[axis] + _BAR_MM) & (size[:, axis] >= 150)
        found.append((Doubt(Subject.BEAM_BARS, True, seat.face.axis), in_beam & at_face))
        found.append((Doubt(Subject.BEAM_HOOPS, True, seat.face.axis), in_beam & (size[:, 2] >= seat.depth_mm / 2)))
    return doubts | {doubt for doubt, which in found if which.any()}


def _read_mm(joint: Joint) -> tuple[float, float, float]:
    """How far the rules read along the beams, down the column and up it."""
    return 2 * joint.height_mm, joint.below.clear_mm / 2, joint.above.clear_mm / 2 if joint.above else 0.0
