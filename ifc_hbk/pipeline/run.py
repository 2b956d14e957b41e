"""The whole check, from models or from a joint file to findings."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from ifc_hbk.detailing.designs import Detailed, completed, modelled
from ifc_hbk.detailing.lone_joint import NO_BARS, NO_CAGE, stand_ins
from ifc_hbk.detailing.scheduled import design_of
from ifc_hbk.frame.identity import default_project_key, has_own_name
from ifc_hbk.frame.member_ends import JointEnds, member_ends
from ifc_hbk.ifc.file.opening import Model, is_open_model
from ifc_hbk.loads.at_joints import joint_loads
from ifc_hbk.model.basics import FrameKind
from ifc_hbk.model.findings import Assessment, Finding, Findings
from ifc_hbk.model.inputs import InputFile, Role, input_file
from ifc_hbk.model.joint import Joint
from ifc_hbk.model.layout import Earlier, Traced
from ifc_hbk.model.message import listed, message
from ifc_hbk.model.options import Options
from ifc_hbk.model.progress import Progress
from ifc_hbk.model.results import beam_member
from ifc_hbk.model.schedule import JointStated
from ifc_hbk.model.structure import Kind, Note, Structure
from ifc_hbk.pipeline.batches import assess_all
from ifc_hbk.pipeline.joints import Framed, framed
from ifc_hbk.pipeline.verdicts import Assessor
from ifc_hbk.pipeline.waivers import Acceptor
from ifc_hbk.rules.catalogue import ALL_RULES
from ifc_hbk.schedule.stated import scheduled_members, type_name


def check_models(
    models: Sequence[Model], options: Options, progress: Progress, earlier: Earlier | None = None
) -> Findings:
    frame = framed(models, options, progress, earlier)
    structure, joints, link = frame.structure, frame.joints, options.analysis.link_property or ""
    states = options.schedule or options.members or options.fyt or options.joint_fc
    ends = member_ends(joints, frame.floors) if states else []
    stated, stated_notes = _stated(frame, ends, options) if states else (None, [])
    if options.loads:
        progress.stage("loads")
    labels = {element: facts.properties[link] for element, facts in structure.facts.items() if link in facts.properties}
    loads, load_notes = joint_loads(
        options.loads, joints, structure, options.analysis, labels=labels, placement=structure.placement
    )
    detailed = completed(modelled(joints, structure, progress), loads, stated, options)
    notes = (
        *_notes(structure, joints, options, frame.traced),
        *frame.notes,
        *structure.notes,
        *stated_notes,
        *_differences(ends, detailed),
        *load_notes,
    )
    findings = _findings(structure, joints, detailed, options, frame.traced.key.name, notes, progress)
    return replace(findings, inputs=tuple(_inputs(models, structure, options)), traced=frame.traced)


def check_joint_file(path: Path, options: Options) -> Findings:
    from ifc_hbk.schedule.joint_file import read_joint_file  # pydantic is slow to import

    sheet = read_joint_file(path, options)
    design = design_of(sheet, options.ranges.cover_mm)
    joint, structure = stand_ins(design, sheet.name, path.name)
    notes = [Note("joint-file", remark) for remark in sheet.remarks]
    detailed = [Detailed(design, NO_CAGE, NO_BARS)]
    findings = _findings(structure, [joint], detailed, options, sheet.name, notes, Progress())
    return replace(findings, inputs=(input_file("joint", path),))


def _inputs(models: Sequence[Model], structure: Structure, options: Options) -> Iterator[InputFile]:
    on_disk = [input_file("model", Path(model)) for model in models if not is_open_model(model)]
    yield from on_disk
    if len(on_disk) < len(models):
        names = {found.name for found in on_disk}
        yield from (InputFile("model", file.name) for file in structure.files if file.name not in names)
    others: list[tuple[Role, Path | None]] = [("settings", options.config), ("schedule", options.schedule)]
    others += [("loads", path) for path in options.loads]
    others.append(("previous", options.previous))
    yield from (input_file(role, path) for role, path in others if path)


def _findings(
    structure: Structure,
    joints: Sequence[Joint],
    detailed: Sequence[Detailed],
    options: Options,
    project_key: str,
    notes: Sequence[Note],
    progress: Progress,
) -> Findings:
    assessor, acceptor = Assessor(options), Acceptor(options)
    pairs, findings = list(zip(joints, detailed, strict=True)), []
    assessed = assess_all(
        [(one.design, one.alternatives) for joint, one in pairs if not joint.exclusion], options, progress
    )
    for joint, one in pairs:
        assessment = Assessment() if joint.exclusion else assessed[one.design, one.alternatives]
        findings.append(
            acceptor.applied(Finding(joint, one.design, assessment, one.cage, one.bar_elements, one.analysis_ratios))
        )
    skipped = tuple(rule.id for rule in ALL_RULES if rule not in assessor.rules)
    scope = [Note("rules-left-out", message("note.rules_left_out", rules=skipped))] if skipped else []
    if options.frame is not FrameKind.SPECIAL:
        scope.append(Note("frame-kind", message("note.frame_kind", frame=message(f"frame.{options.frame}"))))
    if any(finding.design.below.existing for finding in findings):
        scope.append(Note("existing-structure", message("note.existing")))
    return Findings(
        structure=structure,
        options=options,
        project_key=project_key,
        titles={edition.id: edition.title for edition in assessor.editions},
        rules=tuple(rule.id for rule in assessor.rules),
        skipped=skipped,
        joints=tuple(findings),
        notes=(*scope, *notes, *acceptor.notes()),
    )


def _stated(frame: Framed, ends: Sequence[JointEnds], options: Options) -> tuple[list[JointStated], list[Note]]:
    every = [end for joint in ends for end in joint.every]
    scheduled, notes = (
        scheduled_members(options.schedule, every, frame.floors, options) if options.schedule else ({}, [])
    )
    stated = [
        JointStated(*(tuple(frame.selection.stated(end, scheduled.get(end)) for end in members) for members in joint))
        for joint in ends
    ]
    return stated, [*frame.selection.notes(), *notes]


def _differences(ends: Sequence[JointEnds], detailed: Sequence[Detailed]) -> Iterator[Note]:
    groups = defaultdict(list)
    for joint, one in zip(ends, detailed, strict=False):
        names = [*one.design.columns, *map(beam_member, range(len(joint.beams)))]
        for member, text in one.differences:
            end = joint.every[names.index(member)]
            groups[type_name(end), text].append(end)
    for (name, text), group in groups.items():
        labels = listed([*dict.fromkeys(end.joint.label for end in group)], 3)
        elements = tuple(dict.fromkeys(end.member.element for end in group))
        yield Note("schedule-differs", message("schedule.note.differs", type=name, text=text, joints=labels), elements)


def _notes(structure: Structure, joints: Sequence[Joint], options: Options, traced: Traced) -> Iterator[Note]:
    if options.config:
        yield Note("settings", message("settings.note.file", file=options.config.name))
    if options.k_factor:
        yield Note("k-factor", message("settings.note.k_factor", factor=options.k_factor))
    if not joints:
        counts = {"beams": len(structure.beams), "columns": len(structure.columns)}
        yield Note("no-joints", message("note.no_joints", **counts))
    elif not len(structure.bars) and not structure.count_unread(Kind.BAR) and not options.schedule:
        yield Note("no-bars", message("note.no_bars"))
    if options.bcf.map_coordinates and structure.files[0].map_conversion is None:
        yield Note("no-map-conversion", message("note.no_map_conversion"))
    project_key = traced.key.name
    own_key = default_project_key(structure.files[0])
    if not options.project and traced.key.chosen:
        yield Note("inherited-project-key", message("previous.project_key", name=project_key))
    elif not options.project and project_key != own_key:
        yield Note("inherited-project-key", message("previous.renamed", name=project_key, own=own_key))
    elif joints and not options.project:
        key = "note.project_key" if has_own_name(structure.files[0]) else "note.project_key_placeholder"
        yield Note("default-project-key", message(key, name=project_key))
