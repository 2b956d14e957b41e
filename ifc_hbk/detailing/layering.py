"""Which direction's bars lie outermost. It is chosen for all the beams that hang together, so for whole lines."""

from collections.abc import Sequence

from ifc_hbk.cage.generated.search import weight_of
from ifc_hbk.model.basics import AXES, Axis
from ifc_hbk.model.design import JointDesign
from ifc_hbk.model.joint import Joint
from ifc_hbk.model.keys import replace
from ifc_hbk.model.memo import memo


def with_layering(designs: Sequence[JointDesign], joints: Sequence[Joint]) -> list[JointDesign]:
    found, seen = list(designs), set[int]()
    for first in (at for at in range(len(joints)) if at not in seen):
        floor = _floor_of(first, joints)
        seen |= floor.keys()
        own, other = (
            weight_of(beam for at, turned in floor.items() for _, beam in designs[at].along(AXES[way ^ turned]))
            for way in (0, 1)
        )
        ways = (0, 1) if own == other else (0,) if own > other else (1,)
        for at, turned in floor.items():
            found[at] = _layered(designs[at], tuple([AXES[way ^ turned] for way in ways]))
    return found


def _floor_of(first: int, joints: Sequence[Joint]) -> dict[int, bool]:
    """The joints that beams lead to, and whether the x of each is this one's y."""
    floor, waiting = {first: False}, [first]
    for at in waiting:
        for arm in joints[at].arms:
            if arm.far and (far := arm.far[0]) not in floor:
                floor[far] = floor[at] ^ (arm.seat.face.axis != joints[far].arms[arm.far[1]].seat.face.axis)
                waiting.append(far)
    return floor


@memo()
def _layered(design: JointDesign, upper: tuple[Axis, ...]) -> JointDesign:
    """Where no bars cross it makes no difference, and would only part equal joints."""
    crossing = all(any(beam.top or beam.bottom for _, beam in design.along(axis)) for axis in AXES)
    return replace(design, upper=upper) if crossing else design
