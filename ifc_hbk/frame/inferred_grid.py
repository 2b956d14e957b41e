"""Lines through the columns of a model that has no grid, lettered and numbered as on a drawing."""

import cmath
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count, product
from typing import NamedTuple

import numpy as np

from ifc_hbk.frame.plan import reach_mm
from ifc_hbk.frame.posts import THIN_MM
from ifc_hbk.model.basics import LENGTH_SLACK_MM
from ifc_hbk.model.boxes import Flags, Floats
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.joint import Joint
from ifc_hbk.model.structure import GridLine

_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"  # drawings skip I and O
# A line may pass this far outside a column, as it does beside one that is set flush.
_BESIDE_MM = 100.0
_PARALLEL = math.radians(2)
_FEWEST, _FEWEST_IN_WING = 3, 4
_OVERHANG_MM = 1500.0


class Crossing(NamedTuple):
    name: str  # such as B-2
    lines: tuple[GridLine, ...]


@dataclass(eq=False)
class _Spot:
    """A column line in plan. Places are complex numbers, and angles are within a quarter turn."""

    joints: list[Joint]  # from the lowest up
    lines: list[GridLine] = field(default_factory=list)

    @property
    def at(self) -> complex:
        return complex(*self.joints[0].axes.origin[:2])

    @property
    def is_stout(self) -> bool:
        return min(self.joints[0].section.sides) >= THIN_MM - LENGTH_SLACK_MM

    def angles(self) -> set[float]:
        """Of its beams, since a column may be round, or turned on its spot."""
        return {
            round(_square(one.axes.angle + cmath.phase(complex(*arm.seat.heading))), 4)
            for one in self.joints
            for arm in one.arms
        }


def crossings(joints: Sequence[Joint]) -> dict[Joint, Crossing]:
    """No two columns share a name, unless one stands over the other. The joints come from the lowest up."""
    spots = _spots(joints)
    if len(spots) < _FEWEST:
        return {}
    tags, wings = (_letters(), map(str, count(1))), _wings(spots)
    for angle, own in wings:
        for family, names in enumerate(tags):
            _lay(own, cmath.rect(1.0, angle) * 1j**family, family, names, endless=len(wings) == 1)
    found: dict[Joint, Crossing] = {}
    for name, alike in grouped(("-".join(line.tag for line in spot.lines), spot) for spot in spots).items():
        for spot, suffix in zip(alike, _suffixes(alike), strict=True):
            found |= dict.fromkeys(spot.joints, Crossing(name + suffix, tuple(spot.lines)))
    return found


def _spots(joints: Sequence[Joint]) -> list[_Spot]:
    spots: list[_Spot] = []
    for joint in joints:
        spots.append(_Spot([]) if joint.below.far is None else spots[joint.below.far])
        spots[-1].joints.append(joint)
    return list(dict.fromkeys(spots))


def _square(angle: float) -> float:
    """Within 45° of X. One at 45° exactly is always taken the same way."""
    return angle - math.floor(angle / (math.pi / 2) + 0.5 - 1e-3) * math.pi / 2


def _wings(spots: list[_Spot]) -> list[tuple[float, list[_Spot]]]:
    """Each direction that enough columns' beams follow, the commonest first. The rest join the nearest."""
    left, wings = {spot: spot.angles() for spot in spots}, list[tuple[float, list[_Spot]]]()
    while left:
        votes = Counter(angle for angles in left.values() for angle in angles)
        angles, weights = np.array([*votes.items()]).T
        apart = np.abs((angles[:, None] - angles + math.pi / 4) % (math.pi / 2) - math.pi / 4)
        best = float(angles[np.lexsort((angles, np.abs(angles), -weights, -((apart < _PARALLEL) @ weights)))[0]])
        own = [spot for spot, its in left.items() if any(abs(_square(angle - best)) < _PARALLEL for angle in its)]
        if wings and len(own) < _FEWEST_IN_WING:
            break
        wings.append((best, own))
        for spot in own:
            del left[spot]
    placed = [(spot.at, own) for _, own in wings for spot in own]
    places = np.array([at for at, _ in placed])
    for spot in left:
        placed[int(np.abs(places - spot.at).argmin())][1].append(spot)
    return wings


def _lay(spots: list[_Spot], way: complex, family: int, names: Iterator[str], *, endless: bool) -> None:
    """One family of lines, across `way`. One with a single column, or only posts, is named from the last: B.1."""
    local = np.array([spot.at for spot in spots]) / way
    halves = np.array([reach_mm(spot.joints[0].below.column, way.real, way.imag) for spot in spots]) + _BESIDE_MM
    stout = np.array([spot.is_stout for spot in spots])
    counted = stout if 2 * stout.sum() >= len(spots) else np.ones(len(spots), bool)
    lines = sorted(_through(local.real, halves, counted))
    main = [counted[on].sum() > 1 for _, on in lines]
    if 2 * sum(counted[on].sum() for (_, on), is_main in zip(lines, main, strict=True) if is_main) < counted.sum():
        main = [counted[on].any() for _, on in lines]
    last, between = "", 0
    for (at, on), is_main in zip(lines, main, strict=True):
        last, between = (next(names), 0) if is_main or not last else (last, between + 1)
        low, high = (local.imag[on] if between else local.imag).min(), (local.imag[on] if between else local.imag).max()
        # A grid's straight line is endless, so one that is to end has a third point.
        stations = np.linspace(low - _OVERHANG_MM, high + _OVERHANG_MM, 2 if endless and not between else 3)
        points = (at + 1j * stations) * way
        line = GridLine(f"{last}.{between}" if between else last, family, np.column_stack([points.real, points.imag]))
        for index in on:
            spots[index].lines.append(line)


def _through(centres: Floats, halves: Floats, counted: Flags) -> Iterator[tuple[float, list[int]]]:
    """Each line is laid on the centre from which it passes through the most columns that are left."""
    centres, left = centres.round(), np.ones(len(centres), bool)
    tried = np.unique(centres)
    apart = np.abs(tried[:, None] - centres)
    within = apart <= halves.round()
    # Of lines that pass through as many, the one that is nearest to their centres.
    worth = within * (np.where(counted, 1.0, 1e-3) * (1 - 1e-3 * apart / halves.max()))
    scores = worth.sum(axis=1)
    while left.any():
        best = int(scores.round(9).argmax())
        on = np.flatnonzero(within[best] & left)
        left[on] = False
        scores -= worth[:, on].sum(axis=1)
        yield float(tried[best]), on.tolist()


def _suffixes(alike: Sequence[_Spot]) -> Iterator[str]:
    """For columns that share a crossing, and do not merely stand one over the other."""
    places: list[list[_Spot]] = []
    for spot in alike:
        own = next((one for one in places if all(_is_over(spot, other) for other in one)), None)
        if own is None:
            places.append(own := [])
        own.append(spot)
    order = sorted(places, key=lambda one: (round(one[0].at.real), round(one[0].at.imag)))
    names = {spot: name.lower() for one, name in zip(order, _letters(), strict=False) for spot in one}
    return (names[spot] if len(places) > 1 else "" for spot in alike)


def _is_over(upper: _Spot, lower: _Spot) -> bool:
    return upper.joints[0].axes.origin[2] - upper.joints[0].height_mm > lower.joints[-1].axes.origin[2]


def _letters() -> Iterator[str]:
    return ("".join(word) for length in count(1) for word in product(_LETTERS, repeat=length))
