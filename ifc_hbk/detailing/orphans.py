"""Cages that leave a joint where the model has no member: its concrete was deleted, moved or never exported."""

from collections.abc import Iterator

import numpy as np

from ifc_hbk.cage.modelled import Zone
from ifc_hbk.model import cage
from ifc_hbk.model.basics import FACES, Point
from ifc_hbk.model.boxes import Flags, Floats
from ifc_hbk.model.design import JointDesign
from ifc_hbk.model.found import Subject, doubts_of
from ifc_hbk.model.joint import Joint
from ifc_hbk.model.keys import replace
from ifc_hbk.model.ledger import Entry, Matter
from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.structure import Structure

# So many hoops make a member's cage. Fewer may be those that hold a few starter bars.
_LEAST_HOOPS = 4
_LEAST_SIDE_MM = 80.0
_NEAR_MM = 1400.0


def with_orphans(design: JointDesign, zone: Zone, joint: Joint, structure: Structure) -> JointDesign:
    """A member that is outside the frame still holds its cage."""
    for text, place in _cages(design, zone):
        if not _in_concrete(joint.axes.to_world(np.array(place)), structure):
            entry = Entry(Matter.BARS, text, at_fault=(cage.CORE,))
            design = replace(design, doubts=design.doubts + doubts_of(entry, Subject.CORE))
    return design


@memo(256)
def _cages(design: JointDesign, zone: Zone) -> tuple[tuple[Message, Point], ...]:
    """Each with the middle of its farthest hoop."""
    if not design.drawn:
        return ()
    boxes, section = zone.boxes, design.below.section
    sizes, middles = boxes[:, 3:] - boxes[:, :3], (boxes[:, 3:] + boxes[:, :3]) / 2

    def cage_among(some: Flags, axis: int, outwards: Floats, text: Message) -> Iterator[tuple[Message, Point]]:
        across = (np.delete(sizes, axis, axis=1) >= _LEAST_SIDE_MM).all(axis=1) & (sizes[:, axis] < _LEAST_SIDE_MM)
        found = (some & across & (outwards > 0) & (outwards <= _NEAR_MM)).nonzero()[0].tolist()
        if len(found := [bar for bar in found if zone.forms[bar].is_loop]) >= _LEAST_HOOPS:
            x, y, z = middles[max(found, key=lambda bar: outwards[bar])].tolist()
            yield text, (x, y, z)

    found, level = list[tuple[Message, Point]](), (middles[:, 2] < 0) & (middles[:, 2] > -design.height_mm)
    for face in (face for face in FACES if not design.on(face)):
        axis = int(face.axis == "y")
        in_line = level & (np.abs(middles[:, 1 - axis]) < section.across(face.axis) / 2)
        outwards = face.sign * middles[:, axis] - section.along(face.axis) / 2
        found += cage_among(in_line, axis, outwards, message("bars.no_beam", face=face))
    if design.roof and not design.on_beam:
        over = (np.abs(middles[:, :2]) < np.array(section.sides) / 2).all(axis=1)
        found += cage_among(over, 2, middles[:, 2] - design.stub_above_mm, message("bars.no_column"))
    return tuple(found)


def _in_concrete(point: Floats, structure: Structure) -> bool:
    """Roughly: within a member's breadth of its axis, or in a wall's bounds."""
    members = [(one.start, one.end, max(one.width_mm, one.depth_mm)) for one in structure.beams]
    members += [(one.base, one.head, max(one.section.sides)) for one in structure.columns]
    starts, ends, sizes = (np.array(each) for each in zip(*members, strict=True))
    steps = ends - starts
    parts = ((point - starts) * steps).sum(axis=1) / np.maximum((steps * steps).sum(axis=1), 1.0)
    apart = np.linalg.norm(starts + parts[:, None] * steps - point, axis=1)
    return bool(((parts >= 0) & (parts <= 1) & (apart <= sizes / 2)).any()) or any(
        one.bottom_mm <= point[2] <= one.top_mm
        and (one.plan.min(axis=0) <= point[:2]).all()
        and (point[:2] <= one.plan.max(axis=0)).all()
        for one in structure.bearers
    )
