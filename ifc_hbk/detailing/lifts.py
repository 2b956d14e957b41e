"""Giving each column its heights by direction, with the joints that hold it in each."""

from collections.abc import Sequence

from ifc_hbk.model.design import ColumnEnd, FarJoint, JointDesign
from ifc_hbk.model.joint import Joint, Lift, Next, Storeyed
from ifc_hbk.model.keys import replace


def with_lifts(designs: Sequence[JointDesign], joints: Sequence[Joint]) -> list[JointDesign]:
    """The designs already have the far ends of their columns."""

    def held_by(end: Next | None) -> FarJoint | None:
        if end is None:
            return None
        design = designs[end.joint]
        column = design.above if end.up and not design.on_beam else design.below
        return column.far if column else None

    def lifted(column: ColumnEnd, part: Storeyed) -> ColumnEnd:
        lifts = (Lift(*one[:2], held_by(one.far), held_by(one.near), one.short) for one in part.lifts)
        return replace(column, lifts=tuple(lifts))

    def both(design: JointDesign, joint: Joint) -> JointDesign:
        if not (joint.below.lifts or (joint.above and joint.above.lifts)):
            return design
        above = lifted(design.above, joint.above) if design.above and joint.above else None
        return replace(design, below=lifted(design.below, joint.carrying), above=above)

    return list(map(both, designs, joints))
