"""The cage as IFC: every joint's bars as they can be placed, carried on through the members."""

from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import datetime
from pathlib import PurePath
from typing import BinaryIO

from ifc_hbk.cage.generated.building import Steel, has_cage, steel_of
from ifc_hbk.cage.generated.pieces import JOINT, Kind
from ifc_hbk.drawing.details.types import details_of
from ifc_hbk.ifc.overlay import Heading, Look, PropertySet
from ifc_hbk.ifc.reinforcing import BarSet, Grade, reinforcing_file
from ifc_hbk.model.basics import Trait
from ifc_hbk.model.datum import Place
from ifc_hbk.model.design import BeamEnd, JointDesign
from ifc_hbk.model.findings import Finding, Findings, JointStatus
from ifc_hbk.model.hoops import Legs
from ifc_hbk.model.isolation import isolated
from ifc_hbk.model.memo import memo
from ifc_hbk.model.placement import Link
from ifc_hbk.model.progress import Progress
from ifc_hbk.wording import Language, plain
from ifc_hbk.wording.trials import banner, marked

_LOOKS = {
    Kind.COLUMN_BAR: Look("HBK column bars", (50, 90, 170), 0.0),
    Kind.BEAM_BAR: Look("HBK beam bars", (200, 110, 40), 0.0),
    Kind.HOOP: Look("HBK hoops", (60, 140, 90), 0.0),
    Kind.CROSSTIE: Look("HBK crossties", (150, 160, 60), 0.0),
}
_FAILING = Look("HBK hoops of failing joints", (214, 39, 40), 0.0)
_LETTERS = {Kind.COLUMN_BAR: "V", Kind.BEAM_BAR: "H", Kind.HOOP: "S", Kind.CROSSTIE: "T"}


def write_cage(stream: BinaryIO, findings: Findings, say: Language, date: datetime, progress: Progress) -> None:
    stem, every = plain(PurePath(findings.structure.files[0].name).stem), list(findings.in_scope())
    caged = {at: one for at, one in enumerate(progress.track("cage", findings.joints)) if has_cage(one)}
    failing = sum(one.status is JointStatus.FAIL for one in caged.values())
    said = say("cage.description", count=len(caged), total=len(every), failing=failing)
    title, description = marked(say("cage.title", model=stem), findings, say), f"{banner(findings, say)} {said}".strip()
    heading = Heading(f"{findings.project_key}/cage", f"{stem}.cage.ifc", title, description, date)
    stream.write(reinforcing_file(heading, findings.structure.datum, _sets(findings, caged, say)))


def _sets(findings: Findings, caged: Mapping[int, Finding], say: Language) -> Iterator[BarSet]:
    details = details_of(findings)
    counted = Counter[str]()
    storeys = {one.name: one for one in findings.structure.storeys}
    marks: dict[object, str] = {}
    properties = {at: _properties(finding, details.number_of(finding), say) for at, finding in caged.items()}
    for steel in steel_of(caged):
        finding, piece = caged[steel.joint], steel.piece
        in_joint, grade = piece.members == (JOINT,), _grade(caged, steel)
        mark = (
            details.mark_of(finding, Link(piece.rod, piece.kind is Kind.CROSSTIE, piece.hooks_deg)) if in_joint else ""
        )
        if not mark:
            owner = plain(caged[steel.members[0][0]].member(steel.members[0][1]).mark) if steel.members else "HBK"
            prefix = f"{owner}-{_LETTERS[piece.kind]}".lstrip("-")
            if (shape := (prefix, piece.rod.db_mm, round(piece.rod.length_mm, -1), piece.hooks_deg)) not in marks:
                counted[prefix] += 1
                marks[shape] = f"{prefix}{counted[prefix]}"
            mark = marks[shape]
        counted[finding.joint.id] += 1
        yield BarSet(
            f"{finding.joint.id}/{counted[finding.joint.id]}",
            marked(f"{say(f'cage.{piece.kind.name.lower()}')} {mark}", findings, say),
            mark,
            piece.kind in (Kind.COLUMN_BAR, Kind.BEAM_BAR),
            piece.rod,
            piece.offsets,
            Place(*finding.joint.axes),
            storeys.get(finding.joint.storey),
            grade,
            _FAILING if in_joint and finding.status is JointStatus.FAIL else _LOOKS[piece.kind],
            properties[steel.joint],
        )


def _properties(finding: Finding, drawing: str, say: Language) -> PropertySet:
    """Their names are the same in every language, as the markers' are."""
    own = {"Joint": plain(finding.joint.place), "JointStatus": str(finding.status), "Drawing": drawing}
    return PropertySet("HBK_Cage", own | {"Note": say("cage.note")})


def _grade(caged: Mapping[int, Finding], steel: Steel) -> Grade:
    """The weakest that the bars of its size have, in any member that it lies in. Unknown if it is for any."""
    members, (kind, rod, *_) = steel.members or [(steel.joint, JOINT)], steel.piece
    is_main = kind in (Kind.COLUMN_BAR, Kind.BEAM_BAR)
    return _weakest(
        rod.db_mm, *dict.fromkeys([_like(isolated(caged[at].design), name, is_main) for at, name in members])
    )


@memo()
def _weakest(db_mm: float, *each: tuple[Legs, ...]) -> Grade:
    found = [one for own in each for one in own]
    like = [one for one in found if one.db_mm == db_mm] or found
    weakest = min(like, key=lambda one: one.fyt.mpa if one.fyt else 0.0, default=Legs(0.0, None, 0))
    plain_bar = "BjTP" if Trait.PLAIN in weakest.traits else ""
    name = f"{plain_bar} fy {weakest.fyt.mpa:g} MPa".strip() if weakest.fyt else ""
    return Grade(name, weakest.fyt and weakest.fyt._replace(origin="", rivals=()), weakest.traits)


@memo()
def _like(design: JointDesign, name: str, is_main: bool) -> tuple[Legs, ...]:
    """The member's steel of that kind. Hoops that state no grade may have a lower one than the main bars."""
    end = design.members.get(name)
    if is_main:
        bars = end.top + end.bottom if isinstance(end, BeamEnd) else (end or design.below).bars
        return (*dict.fromkeys(Legs(bar.db_mm, bar.fy or design.steel, 1, bar.traits) for bar in bars),)
    if isinstance(end, BeamEnd):
        return tuple(legs for one in (end.stirrups, end.stirrups and end.stirrups.beyond) if one for legs in one.legs)
    sets = [one for _, one in design.hoops.sets] if design.hoops else []
    if end:
        sets = [one for zone in (end.hoops.end, end.hoops.middle) if zone for one in zone.sets] if end.hoops else []
    return (*dict.fromkeys(legs for one in sets for legs in one.legs_x + one.legs_y),)
