"""What the script draws of a joint: its concrete, its bars, its dimensioned views and its table of members."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from ifc_hbk.cage.generated.sketch import sketched
from ifc_hbk.drawing.elevations import drawings_of, flat_mm
from ifc_hbk.drawing.scene import Role, Solid, context_bars, extents_of, members_of, roles_of, view_direction
from ifc_hbk.model import cage as groups
from ifc_hbk.model.basics import FACES
from ifc_hbk.model.boxes import meets
from ifc_hbk.model.design import LAYERS
from ifc_hbk.model.findings import Assessment, Finding
from ifc_hbk.model.results import ABOVE, Status, beam_member
from ifc_hbk.model.structure import BarShape
from ifc_hbk.reports.page.pool import Pool
from ifc_hbk.wording import Language, plain
from ifc_hbk.wording.hoops import joint_hoops_text, sets_text
from ifc_hbk.wording.results import bars_text, size_of


class Sheets:
    def __init__(self, pool: Pool, say: Language) -> None:
        self._pool, self._say = pool, say
        self._views: dict[tuple[object, ...], tuple[dict[str, Solid], dict[str, object]]] = {}
        self._cages: dict[tuple[object, ...], tuple[list[int], int]] = {}
        self._shapes: dict[BarShape, int] = {}

    def of(self, finding: Finding) -> int:
        if (looks := _looks(finding)) not in self._views:
            self._views[looks] = self._view(finding)
        members, view = self._views[looks]
        cage, faults = sketched(finding).cage, _faults(finding.assessment)
        at_fault = frozenset(group for names in faults.values() for group in names)
        if (key := (cage, id(view), at_fault)) not in self._cages:
            shown, bars = self._bars(replace(finding, cage=cage), members, at_fault)
            self._cages[key] = shown, self._pool.add(bars)
        shown, place = self._cages[key]
        marked = [
            (rule, status, groups.CORE in names, self._pool.add(_places(shown, cage.bars_in(names))))
            for (status, rule), names in faults.items()
        ]
        return self._pool.add(view | {"bars": place, "sketched": cage is not finding.cage, "faults": marked})

    def _view(self, finding: Finding) -> tuple[dict[str, Solid], dict[str, object]]:
        add, members = self._pool.add, members_of(finding.joint)
        x, y, _ = view_direction(finding.joint).tolist()
        return members, {
            "solids": add({name: [flat_mm(end) for end in solid] for name, solid in members.items()}),
            "faces": {beam_member(place): arm.seat.face for place, arm in enumerate(finding.joint.arms)},
            "yaw": round(math.atan2(y, x), 3),
            "drawings": [add(drawing._asdict()) for drawing in drawings_of(finding, members, self._say)],
            "columns": add([*self._columns(finding)]),
            "beams": add([*self._beams(finding)]),
            "hoops": self._joint_hoops(finding),
        }

    def _bars(
        self, finding: Finding, members: Mapping[str, Solid], at_fault: frozenset[str]
    ) -> tuple[list[int], list[int]]:
        """The bars in view, and five numbers for each: its shape, its role and its origin."""
        cage = finding.cage
        if not len(cage):
            return [], []
        roles, context = roles_of(cage), context_bars(finding)
        touches = meets(extents_of(members.values()), cage.boxes.T).any(axis=0)
        context[list(cage.bars_in(at_fault))] = True
        shown = np.flatnonzero(touches & (context | (roles > Role.OTHER)))
        shapes = [self._shape(cage.shapes[index]) for index in cage.shape_index[shown].tolist()]
        return shown.tolist(), flat_mm(np.column_stack([shapes, roles[shown], cage.origins[shown]]))

    def _shape(self, shape: BarShape) -> int:
        if shape not in self._shapes:
            self._shapes[shape] = self._pool.add((shape.db_mm, flat_mm(shape.points)))
        return self._shapes[shape]

    def _columns(self, finding: Finding) -> Iterator[tuple[str, ...]]:
        say = self._say
        for member, column in reversed(finding.design.columns.items()):
            hoops = column.hoops
            yield (
                say(f"page.column.{ABOVE if finding.joint.on_beam else member}"),
                plain(finding.member(member).mark),
                size_of(column.section, say),
                bars_text(column.bars, say) if column.bars else "–",
                sets_text(hoops.end.sets, hoops.end.spacing_mm, say) if hoops else "–",
                say.number(column.height_mm, 0) if column.height_mm else "–",
            )

    def _beams(self, finding: Finding) -> Iterator[tuple[str, ...]]:
        say, joint = self._say, finding.joint
        pairs = sorted(
            zip(joint.arms, finding.design.beams, strict=True), key=lambda pair: FACES.index(pair[0].seat.face)
        )
        for arm, beam in pairs:
            face = beam.seat.face
            yield (
                face,
                plain(arm.beam.mark) + (f" ({say('explain.cantilever')})" if beam.cantilever else ""),
                size_of(arm.beam, say),
                *(bars_text(beam.bars(layer), say) if beam.bars(layer) else "–" for layer in LAYERS),
                " / ".join(say.number(beam.d_mm(layer), 1) if beam.bars(layer) else "–" for layer in LAYERS),
                say(
                    "explain.of",
                    part=round(joint.covered_mm(face)),
                    whole=round(joint.section.squared().across(face.axis)),
                ),
            )

    def _joint_hoops(self, finding: Finding) -> str:
        say, hoops = self._say, finding.design.hoops
        if hoops is None or not hoops.sets:
            return say("page.hoops.none" if hoops else "page.hoops.unknown")
        return say("page.hoops.some", count=len(hoops.sets), hoops=joint_hoops_text(finding.design, say))


def _looks(finding: Finding) -> tuple[object, ...]:
    """All that a joint's views and tables show. Joints that look alike often differ in their loads and far ends."""
    joint, design, (out, up) = finding.joint, finding.design, finding.joint.shown_mm
    beams = zip(joint.arms, design.beams, strict=True)
    return (
        *(
            (arm.beam.mark, arm.beam.depth_mm, min(arm.span_mm, out), b.seat, b.top, b.bottom, b.stirrups, b.support)
            for arm, b in beams
        ),
        *((finding.member(name).mark, c.section, c.bars, c.hoops, c.height_mm) for name, c in design.columns.items()),
        (design.hoops, joint.stub_above_mm, min(joint.below.clear_mm, up), joint.above and joint.above.centre_mm),
    )


def _faults(assessment: Assessment) -> dict[tuple[Status, str], set[str]]:
    """The groups at fault under each rule, worst first."""
    found: dict[tuple[Status, str], set[str]] = {}
    for result, part in assessment.parts(Status.FAIL, Status.REVIEW):
        if part.at_fault:
            found.setdefault((part.status, result.rule), set()).update(part.at_fault)
    return found


def _places(shown: list[int], bars: set[int]) -> list[int]:
    return [place for place, bar in enumerate(shown) if bar in bars]
