"""A joint as boxes of concrete and short lengths of bar, in its own axes, ready to be seen from any side."""

import math
from collections.abc import Collection
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ifc_hbk.model import cage as groups
from ifc_hbk.model.basics import Section, Shape
from ifc_hbk.model.boxes import Flags, Floats, Indices
from ifc_hbk.model.findings import Finding
from ifc_hbk.model.joint import Joint, Seat
from ifc_hbk.model.results import ABOVE, BELOW, beam_member

_PITCH = math.radians(22)
_PIECE_MM = 110.0


class Role(IntEnum):
    OTHER = 0
    HOOP = 1
    MAIN = 2
    REVIEW = 3
    FAULT = 4


class Solid(NamedTuple):
    """A prism, as its two ends."""

    first: Floats
    second: Floats


class Scene(NamedTuple):
    members: dict[str, Solid]
    core: Solid
    starts: Floats
    ends: Floats
    bars: Indices  # for each length, the cage's bar
    diameters: Floats
    roles: Indices

    def only(self, keep: Flags) -> "Scene":
        lengths = self.starts[keep], self.ends[keep], self.bars[keep], self.diameters[keep], self.roles[keep]
        return Scene(self.members, self.core, *lengths)


def view_direction(joint: Joint) -> Floats:
    """From the joint towards the eye, in its axes: the diagonal clearest of beams, and a little above."""

    def clearance(angle: float) -> float:
        nearness = [math.cos(angle) * x + math.sin(angle) * y for x, y in (arm.seat.heading for arm in joint.arms)]
        return round(-max(nearness) - 0.1 * sum(nearness), 3)

    # Not quite 45°, where the near and far corners of a square cage would hide each other.
    yaw = max((math.radians(degrees) for degrees in (-55, -125, 55, 125)), key=clearance)
    return np.array([math.cos(yaw) * math.cos(_PITCH), math.sin(yaw) * math.cos(_PITCH), math.sin(_PITCH)])


def shown_mm(joint: Joint) -> tuple[float, float]:
    """How much of the beams and of the columns a picture shows."""
    size = max(joint.height_mm, *joint.section.sides)
    return 0.9 * size, 0.55 * size


def members_of(joint: Joint) -> dict[str, Solid]:
    out, up = shown_mm(joint)
    bottom, top = -joint.height_mm - min(up, joint.below.clear_mm), up if joint.above else min(up, joint.stub_above_mm)
    members = {BELOW: _column(joint.section, (0.0, 0.0), bottom, 0.0 if joint.above else top)}
    if joint.above:
        members[ABOVE] = _column(joint.above.section, joint.above.centre_mm, 0.0, top)
    for place, arm in enumerate(joint.arms):
        members[beam_member(place)] = _beam(arm.seat, joint.section, min(out, arm.span_mm))
    return members


def scene_of(finding: Finding, at_fault: Collection[str], for_review: Collection[str]) -> Scene:
    joint, cage = finding.joint, finding.cage
    members = members_of(joint)
    corners = np.concatenate([end for solid in members.values() for end in solid])

    roles = np.zeros(len(cage), dtype=np.intp)
    roles[list(cage.bars_in([groups.JOINT_HOOPS]))] = Role.HOOP
    roles[list(cage.bars_in([groups.COLUMN_BARS, groups.BEAM_BARS]))] = Role.MAIN
    roles[list(cage.bars_in(for_review))] = Role.REVIEW
    roles[list(cage.bars_in(at_fault))] = Role.FAULT

    starts, ends, owners = _lengths(finding, corners.min(axis=0), corners.max(axis=0))
    # The slab's bars would hide the joint, so of unnamed bars only what lies in a member is shown.
    middles = (starts + ends) / 2
    inside = np.any([_holds(solid, middles) for solid in members.values()], axis=0)
    slab = np.isin(owners, list(cage.bars_in([groups.SLAB_BARS])))
    keep = (roles[owners] > Role.OTHER) | (inside & ~slab & compact_bars(finding)[owners])
    diameters = np.array([cage.shape(bar).db_mm for bar in range(len(cage))])
    core = _column(joint.section, (0.0, 0.0), -joint.height_mm, 0.0)
    return Scene(members, core, starts, ends, owners, diameters[owners], roles[owners]).only(keep)


def compact_bars(finding: Finding) -> Flags:
    """Bars that lie along or around one member, and do not merely pass through it as a slab's do."""
    low, high = finding.cage.boxes[:, :2], finding.cage.boxes[:, 3:5]
    compact: Flags = (high - low).max(axis=1) < 1500
    for seat in (arm.seat for arm in finding.joint.arms):
        across = int(seat.face.axis == "x")
        compact |= np.maximum(high[:, across] - seat.offset_mm, seat.offset_mm - low[:, across]) < seat.width_mm / 2
    return compact


def _lengths(finding: Finding, low: Floats, high: Floats) -> tuple[Floats, Floats, Indices]:
    """The bars within a box, cut short enough to be painted from back to front."""
    cage = finding.cage
    starts, ends, owners = [np.empty((0, 3))], [np.empty((0, 3))], [np.empty(0, dtype=np.intp)]
    for index, shape in cage.shapes.items():
        bars = np.flatnonzero(cage.shape_index == index)
        points = _coarse(shape.points, shape.db_mm) + cage.origins[bars][:, None]
        starts.append(points[:, :-1].reshape(-1, 3))
        ends.append(points[:, 1:].reshape(-1, 3))
        owners.append(np.repeat(bars, points.shape[1] - 1))
    start, owner = np.concatenate(starts), np.concatenate(owners)
    step = np.concatenate(ends) - start
    safe = np.where(np.abs(step) < 1e-9, 1e-9, step)
    bounds = np.stack([(low - start) / safe, (high - start) / safe])
    enter, leave = bounds.min(axis=0).max(axis=1).clip(0, 1), bounds.max(axis=0).min(axis=1).clip(0, 1)
    counts = np.ceil(np.maximum(leave - enter, 0) * np.linalg.norm(step, axis=1) / _PIECE_MM).astype(np.intp)
    whole = np.repeat(np.arange(len(counts)), counts)
    place = np.arange(len(whole)) - np.repeat(counts.cumsum() - counts, counts)
    size = (leave - enter)[whole] / counts[whole]
    first = (enter[whole] + place * size)[:, None]
    return start[whole] + first * step[whole], start[whole] + (first + size[:, None]) * step[whole], owner[whole]


def _coarse(points: Floats, db_mm: float) -> Floats:
    """With fewer chords in its bends."""
    in_bend = np.linalg.norm(np.diff(points, axis=0), axis=1) < 1.5 * db_mm
    dropped = np.r_[False, in_bend[:-1] & in_bend[1:], False] & (np.arange(len(points)) % 2 == 0)
    kept: Floats = points[~dropped]
    return kept


def _column(section: Section, centre: tuple[float, float], bottom: float, top: float) -> Solid:
    if section.shape is Shape.CIRCLE:
        angles = np.linspace(0, math.tau, 32, endpoint=False)
        ring = np.column_stack([np.cos(angles), np.sin(angles)])
    else:
        ring = np.array([(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)])
    plan = ring * section.sides / 2 + centre
    return Solid(*(np.column_stack([plan, np.full(len(plan), level)]) for level in (bottom, top)))


def _beam(seat: Seat, section: Section, length_mm: float) -> Solid:
    def end(out: float) -> Floats:
        corners = []
        for side, level in ((-1, seat.soffit_mm), (1, seat.soffit_mm), (1, seat.top_mm), (-1, seat.top_mm)):
            offset = seat.offset_mm + side * seat.width_mm / 2
            along = seat.face_distance_mm(section.squared(), None if out else offset) + out
            plan = along * np.array(seat.heading) + offset * np.array(seat.sideways)
            corners.append((*plan, level + seat.slope * out))
        return np.array(corners)

    return Solid(end(0.0), end(max(length_mm, 1.0)))


def _holds(solid: Solid, points: Floats) -> Flags:
    corners = np.concatenate(solid)
    inside: Flags = np.all((points >= corners.min(axis=0)) & (points <= corners.max(axis=0)), axis=1)
    return inside
