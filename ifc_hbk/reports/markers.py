"""The file of markers: a coloured box round each joint, with its results as properties.

The names of properties, and statuses, are the same in every language, so that a viewer's saved filters keep working.
"""

from collections.abc import Sequence
from datetime import datetime
from pathlib import PurePath
from typing import BinaryIO

from ifc_hbk.ifc.markers import Marker, marker_file
from ifc_hbk.ifc.overlay import Heading, Look, PropertySet
from ifc_hbk.model.basics import Point
from ifc_hbk.model.datum import Place
from ifc_hbk.model.findings import Assessment, Finding, Findings, JointStatus
from ifc_hbk.model.joint import Joint
from ifc_hbk.model.progress import Progress
from ifc_hbk.model.results import SETTLED, Status
from ifc_hbk.model.structure import Storey
from ifc_hbk.reports import digest
from ifc_hbk.reports.coverage import verdict_of
from ifc_hbk.wording import Language, capital, plain
from ifc_hbk.wording.language import rounded_ratio
from ifc_hbk.wording.trials import marked

# How far a box stands out of the concrete on every side, and so out of the slab above it.
MARGIN_MM = 150.0
# What needs attention is the more solid.
_LOOKS = {
    status: Look(f"HBK {status}", colour, transparency)
    for status, colour, transparency in (
        (JointStatus.FAIL, (214, 39, 40), 0.2),
        (JointStatus.REVIEW, (240, 160, 0), 0.2),
        (JointStatus.INCOMPLETE, (50, 120, 200), 0.45),
        (JointStatus.ACCEPTED, (140, 90, 190), 0.45),
        (JointStatus.PASS, (40, 150, 80), 0.6),
        (JointStatus.EXCLUDED, (150, 150, 150), 0.75),
    )
}


def write_markers(stream: BinaryIO, findings: Findings, say: Language, date: datetime, progress: Progress) -> None:
    stem = plain(PurePath(findings.structure.files[0].name).stem)
    title, verdict = marked(say("markers.title", model=stem), findings, say), say.say(verdict_of(findings)[1])
    heading = Heading(findings.project_key, f"{stem}.markers.ifc", title, verdict, date)
    changes, joints = digest.changes_by_joint(findings), progress.track("markers", findings.joints)
    markers = (_marker(one, changes.get(one.joint.id, ""), findings, say) for one in joints)
    stream.write(marker_file(heading, findings.structure.datum, markers))


def _marker(finding: Finding, change: str, findings: Findings, say: Language) -> Marker:
    joint, assessment = finding.joint, finding.assessment
    summary = say.say(joint.exclusion) if joint.exclusion else _summary(assessment, say)
    own = {
        "Status": str(finding.status),
        "Ratio": rounded_ratio(digest.worst_ratio(assessment.results)),
        "Summary": summary,
        "Change": str(change),
        "Label": plain(joint.label),
        "Storey": plain(joint.storey),
        "Type": str(joint.type),
        "Roof": joint.roof,
        "ColumnMark": plain(joint.below.column.mark),
        "BeamMarks": digest.beam_marks(joint),
        "Columns": plain(" ".join(element.guid for element in joint.column_elements)),
        "Beams": plain(" ".join(element.guid for element in joint.beam_elements)),
        "Standards": ", ".join(findings.titles.values()),
        "Frame": str(findings.options.frame),
        "RulesLeftOut": ", ".join(findings.skipped),
        "Id": joint.id,
    }
    x, y, top = joint.axes.origin
    return Marker(
        key=joint.id,
        name=marked(plain(joint.place), findings, say),
        description=summary,
        storey=_storey(joint, findings.structure.storeys),
        base=Place((x, y, top - joint.height_mm - MARGIN_MM), joint.axes.angle),
        size_mm=_size(joint),
        look=_LOOKS[finding.status],
        sets=(PropertySet("HBK_Joint", own), *_sets(assessment, findings, say)),
    )


def _summary(assessment: Assessment, say: Language) -> str:
    lists = {status: digest.fault_list(assessment, status, say) for status in (Status.FAIL, Status.REVIEW)}
    lists[Status.NOT_CHECKED] = digest.open_rules(assessment, say)
    lists[Status.ACCEPTED] = digest.fault_list(assessment, Status.ACCEPTED, say)
    said = [f"{capital(say(f'status.{status}'))}: {text}." for status, text in lists.items() if text]
    return " ".join(said) or f"{capital(say(f'status.{assessment.status}'))}."


def _sets(assessment: Assessment, findings: Findings, say: Language) -> tuple[PropertySet, ...]:
    rules = digest.by_rule(assessment)
    gravest = {rule: results[0] for rule, results in rules.items()}
    messages = {
        rule: digest.result_line(result, result.governing, findings, say)
        for rule, result in gravest.items()
        if result.status not in SETTLED
    }
    return (
        PropertySet("HBK_Results", {rule: str(result.status) for rule, result in gravest.items()}),
        PropertySet("HBK_Ratios", {rule: rounded_ratio(digest.worst_ratio(some)) for rule, some in rules.items()}),
        PropertySet("HBK_Messages", messages),
    )


def _size(joint: Joint) -> Point:
    """Centred on the column, and wide enough to hold a beam that is wider than it."""
    sides = {"x": joint.section.x_mm, "y": joint.section.y_mm}
    for seat in (arm.seat for arm in joint.arms):
        across = "y" if seat.face.axis == "x" else "x"
        sides[across] = max(sides[across], 2 * abs(seat.offset_mm) + seat.width_mm)
    return sides["x"] + 2 * MARGIN_MM, sides["y"] + 2 * MARGIN_MM, joint.height_mm + 2 * MARGIN_MM


def _storey(joint: Joint, storeys: Sequence[Storey]) -> Storey | None:
    named = (storey for storey in storeys if storey.name == joint.storey)
    found = min(named, key=lambda storey: abs(storey.level_mm - joint.axes.origin[2]), default=None)
    return found and Storey(plain(found.name), round(found.level_mm, 1))
