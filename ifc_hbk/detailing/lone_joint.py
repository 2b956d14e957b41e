"""Stand-in geometry for a joint that is described by numbers, so that it is reported like any other."""

import numpy as np

from ifc_hbk.model.cage import NO_BARS
from ifc_hbk.model.design import ColumnEnd, JointDesign
from ifc_hbk.model.ids import stable_id
from ifc_hbk.model.joint import Arm, Axes, Joint, Storeyed
from ifc_hbk.model.structure import Bars, Beam, Column, Concrete, Element, ModelFile, Structure

_ORIGIN = (0.0, 0.0, 0.0)


def stand_ins(design: JointDesign, name: str, file_name: str) -> tuple[Joint, Structure]:
    """Its members have no GlobalIds and no place."""
    file = ModelFile(file_name, "", name, "", None, "")

    def storeyed(end: ColumnEnd, number: int) -> Storeyed:
        column = Column(Element(file, number, "", "", ""), "", Concrete(end.fc), _ORIGIN, _ORIGIN, 0.0, end.section)
        return Storeyed(column, end.section, (0.0, 0.0), end.height_mm or 0.0, end.clear_mm or 0.0)

    below, above = storeyed(design.below, 0), storeyed(design.above, 1) if design.above else None
    arms = []
    for number, end in enumerate(design.beams, 2):
        seat = end.seat
        beam = Beam(
            Element(file, number, "", "", ""),
            "",
            Concrete(end.fc),
            _ORIGIN,
            _ORIGIN,
            seat.width_mm,
            seat.depth_mm,
            end.shape,
        )
        arms.append(Arm(beam, seat, end.support, end.span_mm or 0.0))
    joint = Joint(
        axes=Axes((0.0, 0.0, design.height_mm / 2), 0.0),
        height_mm=design.height_mm,
        below=below,
        above=above,
        stub_above_mm=design.stub_above_mm,
        arms=tuple(arms),
        projections=(),
        columns=tuple(end.column for end in (below, above) if end),
        id=stable_id(name, "joint"),
        label=name,
    )
    structure = Structure(
        files=(file,),
        columns=joint.columns,
        beams=tuple(arm.beam for arm in arms),
        bearers=(),
        slabs=(),
        bars=Bars((), (), NO_BARS, NO_BARS, np.empty((0, 3))),
        storeys=(),
        grids=(),
        unread=(),
        notes=(),
    )
    return joint, structure
