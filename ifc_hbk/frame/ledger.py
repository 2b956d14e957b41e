"""Accounting for what lies at each joint and along its members.

Every stray is laid over the joints' zones. Where it reaches one it is entered in the ledger, as a doubt on whatever it
could change there. One that reaches none does not matter.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely

from ifc_hbk.frame.plan import TOUCH_MM
from ifc_hbk.frame.sites import FOUNDATION_MM
from ifc_hbk.frame.zones import Zone, touching
from ifc_hbk.model import cage
from ifc_hbk.model.basics import Support
from ifc_hbk.model.blocks import Block
from ifc_hbk.model.found import Doubt, Subject, doubts_of
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.joint import Arm, Joint, Storeyed
from ifc_hbk.model.ledger import Entry, Matter, Weight
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.structure import Beam, Column, Element, Sort, Stray

# The standards let pipes displace this part of a column's section. Away from its hinges, a beam may lose the second.
_SLEEVE, _WEB_OPENING = 0.04, 1 / 3
# A beam's bars lie within this of its top and its soffit.
_BARS_MM = 100.0
# A thinner body carries no beam.
_FASCIA_MM = 100.0
# Something that carries a beam comes up to it from further down than this.
_FROM_BELOW_MM = 600.0
# The standards let a column's bars be cranked across less than this.
_CRANK_MM = 75.0
# A handrail's or a cable's fixing goes less far into the concrete.
_EMBEDDED_MM = 250.0
_OWN_FACE_MM = 100.0


def accounted(joints: list[Joint], strays: Sequence[Stray]) -> list[Joint]:
    """With their doubts, and the elements that those are about."""
    doubts: defaultdict[Joint | Arm | Storeyed, list[Doubt]] = defaultdict(list)
    elements: defaultdict[Joint, list[tuple[Element, Entry]]] = defaultdict(list)
    checked = [joint for joint in joints if not joint.exclusion]
    touches = touching(checked, [stray.block for stray in strays], TOUCH_MM - 1)
    for (joint, place), own in grouped(((zone.joint, at), (zone, part)) for at, zone, part in touches).items():
        stray = strays[place]
        if borne := [(zone, found) for zone, part in own if (found := _bears_on(stray, zone, part)) is not None]:
            entry = _entry(stray, [pair for pair in borne if pair[1]] or borne)
            elements[joint].append((stray.element, entry))
            for zone, subjects in borne:
                # Another member in the joint may mend a failure too. Along a member, it is taken only to harm.
                doubts[zone.part or joint] += doubts_of(_harming(entry) if zone.part else entry, *subjects)
    for joint in checked:
        for part, entry, subjects in _of_own_members(joint):
            doubts[part] += doubts_of(entry, *subjects)
        _pass_on(joint, joints, doubts)

    def doubted(joint: Joint) -> Joint:
        if not any(part in doubts for part in (joint, joint.below, joint.above, *joint.arms)):
            return joint
        own = {
            part: tuple(dict.fromkeys(doubts[part])) for part in (joint, joint.below, joint.above, *joint.arms) if part
        }
        return replace(
            joint,
            below=replace(joint.below, doubts=own[joint.below]),
            above=joint.above and replace(joint.above, doubts=own[joint.above]),
            arms=tuple(replace(arm, doubts=own[arm]) for arm in joint.arms),
            doubts=own[joint],
            unexplained=tuple(elements[joint]),
        )

    return list(map(doubted, joints))


def _bears_on(stray: Stray, zone: Zone, part: Block) -> tuple[Subject, ...] | None:
    """What it could change there; nothing if it is only worth a remark, and None if it does not matter."""
    joint, member, sort = zone.joint, zone.part, stray.sort
    if sort is Sort.VOID:
        return _weakens(zone, part)
    if sort is Sort.BAR:
        lies_in = zone.is_end and max(part.plan.length / 2, part.thickness_mm) > _EMBEDDED_MM
        subject = Subject.BEAM_BARS if isinstance(member, Arm) else Subject.COLUMN_BARS if member else Subject.CORE
        return (subject,) if lies_in else None
    if member is None:
        lacks_column = joint.roof or joint.on_beam
        return (Subject.CORE,) if sort is Sort.BEAM or (sort is not Sort.PROP and lacks_column) else None
    if isinstance(member, Arm):
        return (Subject.SECTIONS,) if _may_carry(stray, zone, member, part) else None
    if sort is Sort.BREAK:
        return Subject.SECTIONS, Subject.COLUMN_BARS
    if sort is Sort.COLUMN:  # it may be the rest of one that ends free
        return (Subject.SECTIONS,) if member is joint.above and member.far is None else None
    foot = joint.axes.origin[2] - joint.height_mm - member.clear_mm
    in_ground = member is joint.below and member.far is None and part.box[5] <= foot + FOUNDATION_MM
    return (Subject.SECTIONS,) if sort is Sort.PROP or (stray.sure and not in_ground) else None


def _may_carry(stray: Stray, zone: Zone, arm: Arm, part: Block) -> bool:
    if stray.sort is Sort.BEAM:
        is_fascia = stray.block.plan.buffer(-_FASCIA_MM / 2).is_empty
        return arm.support is not Support.COLUMN and not is_fascia
    x, y, _ = part.centre
    from_below = stray.block.box[2] < zone.block.top_at(x, y) - zone.block.thickness_mm - _FROM_BELOW_MM
    off_face = part.plan.distance(zone.joint.below.column.plan_at(zone.joint.centre[2])) > _OWN_FACE_MM
    return stray.sort is Sort.COLUMN and from_below and off_face


def _weakens(zone: Zone, void: Block) -> tuple[Subject, ...]:
    if not isinstance(arm := zone.part, Arm):
        if void.plan.area <= _SLEEVE * zone.block.plan.area:
            return ()
        return (Subject.CORE,) if arm is None else (Subject.COLUMN_HOOPS, Subject.COLUMN_BARS)[: 1 + zone.is_end]
    angle = zone.joint.axes.angle + math.atan2(*arm.seat.sideways[::-1])
    lost = (
        void.extent_mm(math.cos(angle), math.sin(angle)) * void.thickness_mm / (arm.seat.width_mm * arm.seat.depth_mm)
    )
    if lost <= (_SLEEVE if zone.is_end else _WEB_OPENING):
        return ()
    x, y, _ = void.centre
    over = zone.block.top_at(x, y) - void.top_at(x, y)
    cuts_bars = zone.is_end and min(over, zone.block.thickness_mm - over - void.thickness_mm) < _BARS_MM
    return (Subject.BEAM_HOOPS, Subject.SECTIONS, Subject.BEAM_BARS)[: 2 + cuts_bars]


def _entry(stray: Stray, borne: list[tuple[Zone, tuple[Subject, ...]]]) -> Entry:
    where = tuple(dict.fromkeys(_name(zone) for zone, _ in borne))
    if stray.sort is not Sort.VOID:
        weight = Weight.EITHER_WAY if any(zone.part is None for zone, _ in borne) else Weight.HARMS
        return Entry(Matter.MEMBERS, message("stray.at", what=stray.what, where=where), weight, (cage.CORE,))
    if not any(subjects for _, subjects in borne):
        return Entry(Matter.VOIDS, message("void.small", what=stray.what, where=where), Weight.SLIP)
    return Entry(Matter.VOIDS, message("void.at", what=stray.what, where=where), Weight.HARMS, (cage.CORE,))


def _harming(entry: Entry) -> Entry:
    return entry._replace(weight=Weight.HARMS) if entry.weight is Weight.EITHER_WAY else entry


def _name(zone: Zone) -> Message:
    if zone.part is None:
        return message("zone.core")
    if isinstance(zone.part, Arm):
        return message("zone.hinge" if zone.is_end else "zone.span", face=zone.part.seat.face)
    above = zone.part is zone.joint.above and not zone.joint.on_beam
    return message("the_column.above" if above else "the_column.below")


def _of_own_members(joint: Joint) -> Iterator[tuple[Joint | Storeyed, Entry, tuple[Subject, ...]]]:
    members: list[Beam | Column] = [*joint.columns, *(arm.beam for arm in joint.arms)]
    for mark, kind in sorted({(member.mark, member.other_class) for member in members if member.other_class}):
        yield joint, Entry(Matter.MEMBERS, message("stray.read", mark=mark, kind=kind), Weight.SLIP), ()
    above, top = joint.above, joint.axes.origin[2]
    if above and not joint.on_beam and (above.section != joint.section or math.hypot(*above.centre_mm) > TOUCH_MM):
        corners = shapely.points(shapely.get_coordinates(above.column.plan_at(top)))
        if (out := round(shapely.distance(joint.below.column.plan_at(top), corners).max())) > TOUCH_MM:
            upper, lower = (
                message("size", first=round(s[0]), second=round(s[1])) for s in (above.section, joint.section)
            )
            own, under = above.section.sides, joint.section.sides
            is_larger = own[0] > under[0] + TOUCH_MM or own[1] > under[1] + TOUCH_MM
            weight = Weight.HARMS if is_larger or out >= _CRANK_MM else Weight.SLIP
            why = message("column_step", above=upper, below=lower, out=out)
            yield above, Entry(Matter.STEP, why, weight, (cage.CORE,)), (Subject.COLUMN_BARS,)


def _pass_on(joint: Joint, joints: Sequence[Joint], doubts: defaultdict[Joint | Arm | Storeyed, list[Doubt]]) -> None:
    """A beam that is lost from a joint would have bent its columns, whose shear is checked at both their ends."""
    for doubt in doubts.get(joint, ()):
        if doubt.subject is Subject.CORE and doubt.entry and doubt.entry.matter is Matter.MEMBERS:
            near = doubt._replace(entry=_harming(doubt.entry))
            for part in filter(None, (joint.below, joint.above)):
                doubts[part].append(near)
                there = None if part.far is None else joints[part.far]
                if far := there and (there.above if part is joint.below else there.below):
                    doubts[far].append(near._replace(far=True))
