"""From models to the joints of the seismic frame, as the settings draw its bounds."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ifc_hbk.frame.column_ends import floors_of
from ifc_hbk.frame.flanges import with_flanges
from ifc_hbk.frame.identity import named
from ifc_hbk.frame.joints import find_joints
from ifc_hbk.frame.layout import layout_of
from ifc_hbk.frame.matching.ids import inherited, project_key
from ifc_hbk.frame.member_ends import MemberEnd, member_ends
from ifc_hbk.ifc.file.limits import Limits
from ifc_hbk.ifc.file.opening import Model
from ifc_hbk.ifc.members.facts import Asked
from ifc_hbk.ifc.reader import read_structure
from ifc_hbk.model.decisions import MemberSetting
from ifc_hbk.model.joint import Joint
from ifc_hbk.model.layout import Earlier, Traced
from ifc_hbk.model.message import Message, listed, message
from ifc_hbk.model.options import Options
from ifc_hbk.model.progress import Progress
from ifc_hbk.model.structure import Note, Storey, Structure
from ifc_hbk.scope.selectors import Selection
from ifc_hbk.scope.trim import in_scope


class Framed(NamedTuple):
    structure: Structure
    traced: Traced
    joints: list[Joint]
    floors: list[Storey]
    selection: Selection
    notes: list[Note]


def framed(models: Sequence[Model], options: Options, progress: Progress, earlier: Earlier | None = None) -> Framed:
    by_settings = (name for setting in options.members for name, _ in setting.properties)
    properties = frozenset(filter(None, (options.mark_property, options.analysis.link_property, *by_settings)))
    asked = Asked(properties, any(one.materials for one in options.members), options.mark_property, options.k_factor)
    structure = read_structure(models, progress, Limits(**dict(options.limits)), asked)  # type: ignore[arg-type]
    progress.stage("joints")
    key = project_key(options.project, structure.files[0], earlier)
    joints = with_flanges(named(find_joints(structure, options.also_check), structure, key.name), structure)
    floors = floors_of(joints, structure.storeys)
    selection = Selection(options, structure.facts, floors)
    notes = []
    trimmed: dict[int, str] = {}
    if absent := sorted(properties - {name for facts in structure.facts.values() for name in facts.properties}):
        notes.append(Note("settings-property-absent", message("settings.note.no_property", names=tuple(absent))))
    if any(setting.in_frame is False for setting in options.members):
        left_out: dict[MemberEnd, MemberSetting] = {}
        excluded: dict[Joint, Message] = {}
        for place, ends in enumerate(member_ends(joints, floors)):
            found = {end: setting for end in ends.every if (setting := selection.left_out_by(end))}
            if (column := ends.columns[0]) in found:
                excluded[column.joint] = message("excluded.column", reason=_reason(found[column]))
            elif all(beam in found for beam in ends.beams):
                excluded[column.joint] = message("excluded.beams", reason=_reason(found[ends.beams[0]]))
            elif found:
                trimmed[place] = _reason(next(iter(found.values())))
            left_out |= found
        joints = in_scope(joints, excluded, {end.part for end in left_out})
        notes += _left_out(left_out)
    traced = Traced(key, layout_of(joints, structure.placement), {}, trimmed)
    if earlier:
        joints, places, remarks = inherited(joints, traced.layout, key, structure.files[0], earlier)
        traced, notes = traced._replace(found=places), notes + remarks
    return Framed(structure, traced, joints, floors, selection, notes)


def _reason(setting: MemberSetting) -> str:
    return setting.reason or setting.key


def _left_out(ends: dict[MemberEnd, MemberSetting]) -> Iterator[Note]:
    groups = defaultdict(list)
    for end, setting in ends.items():
        groups[setting].append(end.member)
    for setting, members in groups.items():
        elements = tuple(dict.fromkeys(member.element for member in members))
        marks = listed(sorted({member.mark for member in members}))
        text = message("settings.note.left_out", count=len(elements), marks=marks, reason=_reason(setting))
        yield Note("outside-frame", text, elements)
