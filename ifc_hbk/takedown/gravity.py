"""The plausible loads on what each joint carries, in the combinations of SNI 1726 and ASCE 7."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ifc_hbk.model.basics import PROBABLE, Support
from ifc_hbk.model.boxes import Floats
from ifc_hbk.model.joint import Arm, Joint
from ifc_hbk.model.options import USES_KPA, WALLS_KPA, TakedownOptions
from ifc_hbk.model.takedown import BeamGravity, FloorLoad, Gravity, Range, Uses
from ifc_hbk.takedown.tributaries import Reaction, Tributary

_KPA = 1e-3
_LIGHTWEIGHT = 0.6
_ALIGNED = math.radians(5)
# A beam whose bars are not asked for has no more than this part of steel, of this strength, with this lever arm.
_MOST_STEEL, _MOST_FY_MPA, _LEVER = 0.025, 550.0, 0.7


class _Loads(NamedTuple):
    sds: float
    live_kpa: float
    finishes_kpa: float
    wall_kpa: float
    roof_kpa: float
    is_top: bool  # all of its column's floor is roof
    density: float  # the least, as a part of ordinary concrete's

    def dead_n(self, row: Floats) -> Range:
        sure, most, floor, roof, wall = row.tolist()
        added = self.finishes_kpa * floor + self.roof_kpa * (floor if self.is_top else roof) + self.wall_kpa * wall
        return Range(self.density * sure, most + added * _KPA)

    def live_n(self, row: Floats) -> float:
        return self.live_kpa * _KPA * float(row[2])

    def on_beam_n(self, row: Floats) -> Range:
        """The combination that pushes hardest, with the lightest loads and with the heaviest."""
        dead = self.dead_n(row)
        return Range(1.2 * dead.least, (1.2 + 0.2 * self.sds) * dead.greatest + self.live_n(row))

    def on_column_n(self, row: Floats) -> Range:
        """Over all combinations, with earthquake or without."""
        dead = self.dead_n(row)
        greatest = max(self.on_beam_n(row).greatest, 1.2 * dead.greatest + 1.6 * self.live_n(row))
        return Range((0.9 - 0.2 * self.sds) * dead.least, greatest)


def gravity_of(
    tributaries: Sequence[Tributary],
    joints: Sequence[Joint],
    uses: Uses,
    options: TakedownOptions,
) -> list[Gravity]:
    """`joints` are those of the seismic frame, which may have lost beams."""
    given, found = options.widened, []
    for own, joint in zip(tributaries, joints, strict=True):
        loads = _loads(given, uses, own.joint, is_top=own.over is None)
        kept = {(arm.beam, arm.seat.face): place for place, arm in enumerate(own.joint.arms)}
        places = [kept[arm.beam, arm.seat.face] for arm in joint.arms]
        outside = [arm for place, arm in enumerate(own.joint.arms) if place not in places or joint.exclusion]
        row = own.floor + own.column
        column = loads.on_column_n(own.column)
        found.append(
            Gravity(
                FloorLoad(float(row[2]), loads.dead_n(row), loads.live_n(row), loads.on_column_n(row), column),
                tuple(_beam(loads, own.arms[place], own.joint.arms[place]) for place in places),
                tuple(_is_loose(own.arms[place], own.joint.arms[place]) for place in places),
                not joint.exclusion,
                sum(map(_most_shear_n, outside)),
                own.over,
                own.over is None or abs(joints[own.over].axes.angle - joint.axes.angle) < _ALIGNED,
                own.storeys,
                own.in_wall,
                own.why_not,
            )
        )
    return found


def _loads(given: TakedownOptions, uses: Uses, joint: Joint, *, is_top: bool) -> _Loads:
    level_mm, mixes = joint.axes.origin[2], [joint.below.column.concrete, *(one.beam.concrete for one in joint.arms)]
    _, use = min(uses, key=lambda pair: round(abs(pair[0].level_mm - level_mm)), default=(None, None))
    density = _LIGHTWEIGHT if any(one.lightweight for one in mixes) else 1.0
    live, walls = USES_KPA[use or given.use or ""], WALLS_KPA[given.walls or ""]
    return _Loads(given.sds or 0.0, live, given.finishes_kpa or 0.0, walls, given.roof_kpa or 0.0, is_top, density)


def _beam(loads: _Loads, reaction: Reaction | None, arm: Arm) -> BeamGravity | None:
    if reaction is None or not reaction.known:
        return None
    hinge = 2 * arm.seat.depth_mm
    near = loads.on_beam_n(reaction.near)
    return BeamGravity(loads.on_beam_n(reaction.whole), Range(near.least / hinge, near.greatest / hinge))


def _is_loose(reaction: Reaction | None, arm: Arm) -> bool:
    """A skew beam bends whichever way the frame sways."""
    return reaction is None or reaction.loose or (arm.seat.is_skew and arm.support is not Support.NONE)


def _most_shear_n(arm: Arm) -> float:
    _, width, depth, *_ = arm.seat
    moment = PROBABLE * _MOST_FY_MPA * _MOST_STEEL * width * depth * _LEVER * depth
    return 0.0 if arm.support is Support.NONE else 2 * moment / max(arm.span_mm, depth)
