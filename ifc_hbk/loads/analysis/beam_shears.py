"""The analysis's shear in each beam where it leaves a joint."""

import cmath
import math
from collections.abc import Mapping, Sequence
from typing import TypeAlias

import numpy as np

from ifc_hbk.loads.analysis.forces import Key, Stations
from ifc_hbk.loads.analysis.frames import LEVEL_SLACK_MM, PLAN_SLACK_MM, Frames, near
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.joint import Arm, Joint

_PARALLEL = math.sin(math.radians(10))
# The hinge zone, in beam depths from the column's face.
_ZONE_DEPTHS = 2
# Frames, each with its two ends as distances along an arm from the column's face.
_Along: TypeAlias = Sequence[tuple[int, float, float]]


def beam_shears(joints: Sequence[Joint], beams: Frames, forces: Mapping[Key, Stations]) -> dict[Arm, float]:
    """The greatest V2 in the hinge zone, for the arms that have a frame with a station at the column's face."""
    arms = [(joint, arm) for joint in joints for arm in joint.arms]
    if not arms or not beams.keys:
        return {}
    turns = np.array([cmath.rect(1, joint.axes.angle) for joint, _ in arms])
    headings = turns * [complex(*arm.seat.heading) for _, arm in arms]
    half_mm = np.array([arm.seat.face_distance_mm(joint.section) for joint, arm in arms])
    offsets = turns * [arm.seat.offset_mm * complex(*arm.seat.sideways) for _, arm in arms]
    faces = np.array([complex(*joint.axes.origin[:2]) for joint, _ in arms]) + half_mm * headings + offsets
    aside_mm = np.array([abs(arm.seat.offset_mm) + arm.seat.width_mm / 2 + PLAN_SLACK_MM for _, arm in arms])
    depth_mm = np.array([arm.seat.depth_mm for _, arm in arms])
    top_mm = np.array([joint.axes.origin[2] + arm.seat.top_mm for joint, arm in arms])

    reach_mm = np.abs(beams.plan[:, 1] - beams.plan[:, 0]) / 2 + (_ZONE_DEPTHS * depth_mm + aside_mm).max()
    frames, near_arms = near(beams.plan.mean(axis=1), faces, reach_mm)
    low, high = beams.z_mm.min(axis=1)[frames], beams.z_mm.max(axis=1)[frames]
    level = (low <= top_mm[near_arms] + LEVEL_SLACK_MM) & (high >= (top_mm - depth_mm)[near_arms])
    frames, near_arms = frames[level], near_arms[level]
    i, j = (beams.plan[frames].T - faces[near_arms]) / headings[near_arms]
    on_line = (np.abs((j - i).imag) <= _PARALLEL * np.abs(j - i)) & (np.maximum(i.real, j.real) > 0)
    on_line &= np.abs(np.where(i.real < j.real, i.imag, j.imag)) <= aside_mm[near_arms]

    rows = zip(*(values[on_line].tolist() for values in (near_arms, frames, i.real, j.real)), strict=True)
    along = grouped((row[0], row[1:]) for row in rows)
    shears = {arms[at][1]: _shear(arms[at][1], half_mm[at], found, beams, forces) for at, found in along.items()}
    return {arm: shear_n for arm, shear_n in shears.items() if shear_n is not None}


def _shear(arm: Arm, half_mm: float, found: _Along, beams: Frames, forces: Mapping[Key, Stations]) -> float | None:
    zone_mm = min(_ZONE_DEPTHS * arm.seat.depth_mm, max(arm.span_mm, PLAN_SLACK_MM))
    values: list[tuple[float, float, float]] = []
    for frame, i_mm, j_mm in found:
        if min(i_mm, j_mm) < zone_mm:
            stations = forces.get(beams.keys[frame])
            if stations is None:
                return None
            at_mm = i_mm + (j_mm - i_mm) * stations.at_mm / beams.length_mm(frame)
            values += zip(at_mm.tolist(), stations.v2_n.tolist(), stations.lacking.tolist(), strict=True)
    within = [one for one in values if -half_mm - LEVEL_SLACK_MM <= one[0] <= zone_mm and not math.isnan(one[1])]
    # Further out, a point load may have a station of its own in some combinations only.
    at_face = [lacking for at, _, lacking in within if at <= LEVEL_SLACK_MM]
    return max(v2 for _, v2, _ in within) if at_face and not any(at_face) else None
