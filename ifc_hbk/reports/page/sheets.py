"""What the script draws of a joint: its concrete, its bars, its dimensioned views and its table of members."""

import math
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

import numpy as np

from ifc_hbk.cage.generated.sketch import sketched
from ifc_hbk.drawing.elevations import drawings_of, flat_mm
from ifc_hbk.drawing.scene import Role, context_bars, extents_of, members_of, roles_of, view_direction
from ifc_hbk.model import cage as groups
from ifc_hbk.model.boxes import meets
from ifc_hbk.model.cage import Cage
from ifc_hbk.model.design import BeamEnd, ColumnEnd, JointDesign
from ifc_hbk.model.findings import Assessment, Finding
from ifc_hbk.model.grades import ungraded
from ifc_hbk.model.joint import Arm, Axes, Joint, Storeyed
from ifc_hbk.model.keys import replace
from ifc_hbk.model.memo import memo, shared
from ifc_hbk.model.results import Status, beam_member
from ifc_hbk.model.structure import BarShape, Beam, Column, Concrete, Element, ModelFile
from ifc_hbk.reports.members import beam_cells, column_cells, hoops_sentence
from ifc_hbk.reports.page.pool import Pool
from ifc_hbk.wording import Language

T = TypeVar("T")
_NOWHERE, _NOBODY = (0.0, 0.0, 0.0), Element(ModelFile("", "", "", "", None, ""), 0, "", "", "")


def sheet(finding: Finding, pool: Pool, say: Language) -> int:
    joint, design, cage = _anonymous(finding.joint), _unloaded(finding.design), sketched(finding).cage
    view, faults = _view(joint, design, pool, say), _faults(finding.assessment)
    at_fault = frozenset(group for names in faults.values() for group in names)
    shown, bars = _bars(joint, cage, at_fault, pool)
    marked = []
    for (status, rule), names in faults.items():
        own = cage.bars_in(names)
        marked.append((rule, status, groups.CORE in names, pool.add([i for i, bar in enumerate(shown) if bar in own])))
    columns = _columns(joint, design, pool, say, *[end.height_mm for end in finding.design.columns.values()])
    return pool.named(**view, columns=columns, bars=bars, sketched=cage is not finding.cage, faults=marked)


def _anonymous(joint: Joint) -> Joint:
    """As much of it as is shown, with no name and no place. Joints that look alike give the very same one."""
    out, up = joint.shown_mm

    def column(end: Storeyed) -> Storeyed:
        member = _made(Column, _NOBODY, end.column.mark, Concrete(None), _NOWHERE, _NOWHERE, 0.0, end.section)
        return _made(Storeyed, member, end.section, end.centre_mm, 0.0, min(end.clear_mm, up))

    def arm(old: Arm) -> Arm:
        sides = old.beam.width_mm, old.beam.depth_mm
        member = _made(Beam, _NOBODY, old.beam.mark, Concrete(None), _NOWHERE, _NOWHERE, *sides, old.beam.shape)
        return _made(Arm, member, old.seat, old.support, min(old.span_mm, out))

    members = column(joint.below), joint.above and column(joint.above), joint.stub_above_mm, (*map(arm, joint.arms),)
    return _made(Joint, Axes(_NOWHERE, 0.0), joint.height_mm, *members, (), (), joint.on_beam)


@memo()
def _made(kind: Callable[..., T], *fields: Hashable) -> T:
    return kind(*fields)


@memo()
def _unloaded(design: JointDesign) -> JointDesign:
    """Joints that look alike often differ in their loads, lengths and far ends."""
    below, above = _plain_column(design.below), design.above and _plain_column(design.above)
    return shared(replace(design, below=below, above=above, beams=tuple(map(_plain_beam, design.beams))))


def _plain_column(end: ColumnEnd) -> ColumnEnd:
    loads: dict[str, Any] = {"load": None, "uplift_n": 0.0, "taken_down_n": None, "least_along_n": ()}
    return shared(replace(end, far=None, height_mm=None, clear_mm=None, **loads))


@memo()
def _plain_beam(end: BeamEnd) -> BeamEnd:
    along: dict[str, Any] = dict.fromkeys(("far", "taken_down", "analysis_shear_n", "span_mm", "centres_mm"))
    return shared(replace(end, flange=end.flange and end.flange._replace(sides_mm=(0.0, 0.0)), **along))


@memo()
def _columns(joint: Joint, design: JointDesign, pool: Pool, say: Language, *heights_mm: float | None) -> int:
    pairs = zip(design.columns.items(), heights_mm, strict=True)
    whole = design.with_members({name: replace(end, height_mm=height) for (name, end), height in pairs})
    return pool.add([*column_cells(Finding(joint, whole), say)])


@memo(1024)
def _view(joint: Joint, design: JointDesign, pool: Pool, say: Language) -> dict[str, object]:
    beams = pool.add([*beam_cells(Finding(joint, design), say)])
    return _drawn(joint, ungraded(design), pool, say) | {"beams": beams, "hoops": hoops_sentence(design, say)}


@memo(1024)
def _drawn(joint: Joint, design: JointDesign, pool: Pool, say: Language) -> dict[str, object]:
    members, (x, y, _) = members_of(joint), view_direction(joint).tolist()
    return {
        "solids": pool.add({name: [flat_mm(end) for end in solid] for name, solid in members.items()}),
        "faces": {beam_member(place): arm.seat.face for place, arm in enumerate(joint.arms)},
        "yaw": round(math.atan2(y, x), 3),
        "drawings": [pool.add(drawing._asdict()) for drawing in drawings_of(Finding(joint, design), members, say)],
    }


@memo(1024)
def _bars(joint: Joint, cage: Cage, at_fault: frozenset[str], pool: Pool) -> tuple[list[int], int]:
    """The bars in view, and the place of five numbers for each: its shape, its role and its origin."""
    if not len(cage):
        return [], pool.add([])
    roles, context = roles_of(cage), context_bars(joint, cage)
    touches = meets(extents_of(members_of(joint).values()), cage.boxes.T).any(axis=0)
    context[list(cage.bars_in(at_fault))] = True
    shown = np.flatnonzero(touches & (context | (roles > Role.OTHER)))
    indices = cage.shape_index[shown].tolist()
    places = {index: _shape(cage.shapes[index], pool) for index in dict.fromkeys(indices)}
    shapes = [*map(places.__getitem__, indices)]
    return shown.tolist(), pool.add(flat_mm(np.column_stack([shapes, roles[shown], cage.origins[shown]])))


@memo()
def _shape(shape: BarShape, pool: Pool) -> int:
    return pool.add((shape.db_mm, flat_mm(shape.points)))


def _faults(assessment: Assessment) -> dict[tuple[Status, str], set[str]]:
    """The groups at fault under each rule, worst first."""
    found: dict[tuple[Status, str], set[str]] = {}
    for result, part in assessment.parts(Status.FAIL, Status.REVIEW):
        if part.at_fault:
            found.setdefault((part.status, result.rule), set()).update(part.at_fault)
    return found
