"""What the settings decide: which members are the seismic frame, and what is stated of each."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from ifc_hbk.frame.member_ends import JointEnds, MemberEnd, member_ends
from ifc_hbk.model.basics import Strength, Support
from ifc_hbk.model.decisions import MemberSetting
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.joint import Arm, Joint
from ifc_hbk.model.ledger import Weight
from ifc_hbk.model.message import Message, listed, message
from ifc_hbk.model.schedule import BeamSchedule, ColumnSchedule, JointStated, Stated
from ifc_hbk.model.structure import Note, Storey, Structure
from ifc_hbk.scope.by_geometry import notes_of_geometry
from ifc_hbk.scope.selectors import Selector, unmatched
from ifc_hbk.scope.trim import in_scope, marked_outside


@dataclass(frozen=True, eq=False)
class Scope:
    structure: Structure
    joints: list[Joint]
    floors: list[Storey]
    trimmed: Mapping[int, str] = field(default_factory=dict)  # joints that lost a member, with the reason
    notes: tuple[Note, ...] = ()
    untrimmed: Sequence[MemberEnd] = ()  # every end as it was, if any may have been left out
    whole: Sequence[Joint] = ()  # and then the joints too

    @cached_property
    def ends(self) -> list[JointEnds]:
        return member_ends(self.joints, self.floors)

    @cached_property
    def every(self) -> list[MemberEnd]:
        return [end for joint in self.ends for end in joint.every]

    def judged(self) -> tuple[list[MemberEnd], list[MemberEnd]]:
        """The ends at joints that are checked, and the same before any was taken out of the frame."""
        inside, outside = ([end for end in ends if not end.joint.exclusion] for ends in (self.every, self.untrimmed))
        return inside, outside


def scope_of(
    structure: Structure,
    joints: list[Joint],
    floors: list[Storey],
    selectors: Sequence[Selector],
    also_check: Collection[str] = (),
) -> Scope:
    """`selectors` are those that say whether a member is in the frame."""
    joints = (
        _promoted(joints, floors, selectors, structure) if any(one.setting.in_frame for one in selectors) else joints
    )
    whole = Scope(structure, joints, floors, notes=(*notes_of_geometry(joints), *_unexplained(joints)))
    if all(one.setting.in_frame for one in selectors):
        return whole
    left_out: dict[MemberEnd, MemberSetting] = {}
    for end in whole.every:
        setting = _deciding(end, selectors, structure)
        if setting and not setting.in_frame:
            left_out[end] = setting
    excluded: dict[Joint, Message] = {}
    trimmed, checked = {}, "gravity" in also_check
    for place, ends in enumerate(whole.ends):
        reasons = {end: _reason(left_out[end]) for end in ends.every if end in left_out}
        if reasons and checked:
            trimmed[place] = next(iter(reasons.values()))
        elif ends.columns[0] in reasons:
            excluded[joints[place]] = message("excluded.column", reason=reasons[ends.columns[0]])
        elif all(beam in reasons for beam in ends.beams):
            excluded[joints[place]] = message("excluded.beams", reason=reasons[ends.beams[0]])
        elif reasons:
            trimmed[place] = next(iter(reasons.values()))
    parts = {end.part for end in left_out}
    kept = marked_outside(joints, parts) if checked else in_scope(joints, excluded, parts)
    notes = (
        *_left_out(left_out, "settings.note.gravity" if checked else "settings.note.left_out"),
        *notes_of_geometry(kept),
        *_unexplained(kept),
    )
    return Scope(structure, kept, floors, trimmed, notes, whole.every, joints)


def _deciding(end: MemberEnd, selectors: Sequence[Selector], structure: Structure) -> MemberSetting | None:
    return next((one.setting for one in selectors if one.means(end, structure.facts)), None)


def _promoted(
    joints: list[Joint], floors: list[Storey], selectors: Sequence[Selector], structure: Structure
) -> list[Joint]:
    """A secondary beam that the settings put in the frame is judged as the frame's."""

    def arm(old: Arm, end: MemberEnd) -> Arm:
        setting = _deciding(end, selectors, structure) if old.support is Support.BEAM else None
        return replace(old, support=Support.OTHER) if setting and setting.in_frame else old

    pairs = zip(joints, member_ends(joints, floors), strict=True)
    return [replace(joint, arms=tuple(map(arm, joint.arms, ends.beams))) for joint, ends in pairs]


def stated_of(
    scope: Scope,
    selectors: Sequence[Selector],
    scheduled: Mapping[MemberEnd, Stated],
    fc: Strength | None,
    fyt: Strength | None,
    joint_fc: Strength | None,
) -> tuple[list[JointStated], list[Note]]:
    """What a schedule leaves open is filled from the tables that mean the member, then from the project's."""
    facts = scope.structure.facts
    # Once some members are called existing the rest are new, which is how drilled-in bars are found.
    others_existing = False if any(one.setting.existing for one in selectors) else None

    def filled(end: MemberEnd) -> Stated:
        settings = [one.setting for one in selectors if one.means(end, facts)]
        stated = scheduled.get(end) or Stated(BeamSchedule() if end.arm else ColumnSchedule())

        def first(name: str, *fallback: object) -> Any:  # noqa: ANN401
            return next((v for v in (*(getattr(one, name) for one in settings), *fallback) if v is not None), None)

        def graded(schedule: Any) -> Any:  # noqa: ANN401
            return replace(schedule, fy=schedule.fy or first("fy"), fyt=schedule.fyt or first("fyt", fyt))

        return Stated(
            graded(stated.schedule),
            stated.fc or first("fc", fc),
            stated.joint_fc or first("joint_fc", joint_fc),
            first("existing", end.member.concrete.existing, others_existing),
            tuple(map(graded, stated.layouts)),
            tuple(map(graded, stated.ends)),
            stated.size_mm,
            stated.tried,
            stated.cells,
        )

    idle = tuple(unmatched(selectors, (*scope.untrimmed, *scope.every), facts))
    notes = [Note("settings-members-unmatched", message("settings.note.no_member", keys=idle))] if idle else []
    return [JointStated(*(tuple(map(filled, members)) for members in joint)) for joint in scope.ends], notes


def _unexplained(joints: Sequence[Joint]) -> Iterator[Note]:
    """A result holds no GlobalIds, so this is where the modeller finds the elements."""
    found = ((joint, *pair) for joint in joints if not joint.exclusion for pair in joint.unexplained)
    entered = (
        (entry.matter, (joint.place, element)) for joint, element, entry in found if entry.weight is not Weight.SLIP
    )
    for matter, own in grouped(entered).items():
        labels, elements = (list(dict.fromkeys(column)) for column in zip(*own, strict=True))
        text = message("note.unexplained", count=len(elements), rule=matter.value, joints=listed(labels, 6))
        yield Note("unexplained", text, tuple(elements))


def _reason(setting: MemberSetting) -> str:
    return setting.reason or setting.key


def _left_out(ends: dict[MemberEnd, MemberSetting], key: str) -> Iterator[Note]:
    for setting, members in grouped((setting, end.member) for end, setting in ends.items()).items():
        elements = tuple(dict.fromkeys(member.element for member in members))
        marks = listed(sorted({member.mark for member in members}))
        text = message(key, count=len(elements), marks=marks, reason=_reason(setting))
        yield Note("outside-frame", text, elements)
