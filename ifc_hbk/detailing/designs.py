"""A JointDesign for each joint. Joints with equal geometry and equal bars are detailed once."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

from ifc_hbk.cage.modelled import zones_of
from ifc_hbk.detailing.differences import differences
from ifc_hbk.detailing.doubts import doubts_of
from ifc_hbk.detailing.merging import merged, other_readings
from ifc_hbk.detailing.reinforcement import BarSorter
from ifc_hbk.model.basics import Face, Section, Strength
from ifc_hbk.model.boxes import Indices
from ifc_hbk.model.cage import Cage
from ifc_hbk.model.design import BeamEnd, ColumnEnd, Doubt, FarJoint, JointDesign
from ifc_hbk.model.joint import Arm, Flange, Joint, Seat, Storeyed
from ifc_hbk.model.loads import AnalysisRatios, JointLoads
from ifc_hbk.model.message import Message
from ifc_hbk.model.options import Options
from ifc_hbk.model.progress import Progress
from ifc_hbk.model.schedule import Alternatives, JointStated
from ifc_hbk.model.structure import Structure

_QUARTER_TURN = {
    Face.PLUS_X: Face.PLUS_Y,
    Face.PLUS_Y: Face.MINUS_X,
    Face.MINUS_X: Face.MINUS_Y,
    Face.MINUS_Y: Face.PLUS_X,
}


class Detailed(NamedTuple):
    design: JointDesign
    cage: Cage
    bar_elements: Indices
    analysis_ratios: AnalysisRatios | None = None
    alternatives: Alternatives = Alternatives()
    differences: tuple[tuple[str, Message], ...] = ()  # between the model and what is stated, by member


class _FarEnds(NamedTuple):
    below: FarJoint | None
    above: FarJoint | None
    beams: tuple[BeamEnd | None, ...]


def detail(
    joints: Sequence[Joint],
    structure: Structure,
    loads: Sequence[JointLoads],
    stated: Sequence[JointStated] | None,
    options: Options,
    progress: Progress,
) -> list[Detailed]:
    """Each joint's own ends are detailed first; then each is given the far ends of its members, and its loads."""
    sorter = BarSorter()
    joints = [_rounded(joint, joints) for joint in joints]
    own = []
    zones = zones_of(joints, structure.bars)
    for joint, zone, load in zip(progress.track("detailing", joints), zones, loads, strict=True):
        bare = _bare(joint, options, options.fc if stated is None else None)
        own.append(Detailed(*sorter.reinforce(joint, bare, zone), zone.elements, load.analysis_ratios))
    doubts = doubts_of(joints, structure.unread)
    complete = cache(_completed)

    def completed(designs: Sequence[JointDesign]) -> list[JointDesign]:
        return [
            complete(design, _far_ends(joint, joints, designs), load, doubted)
            for design, joint, load, doubted in zip(designs, joints, loads, doubts, strict=True)
        ]

    modelled = [found.design for found in own]
    if stated is None:
        return [found._replace(design=design) for found, design in zip(own, completed(modelled), strict=True)]
    merge, compare = cache(partial(merged, cover_mm=options.ranges.cover_mm)), cache(differences)
    layouts, sides = ([completed(list(map(merge, modelled, one))) for one in kind] for kind in other_readings(stated))
    return [
        found._replace(
            design=design,
            alternatives=Alternatives(_others(design, layouts, place), _others(design, sides, place)),
            differences=compare(found.design, stated[place]),
        )
        for place, (found, design) in enumerate(zip(own, completed(list(map(merge, modelled, stated))), strict=True))
    ]


def _others(design: JointDesign, readings: Sequence[Sequence[JointDesign]], place: int) -> tuple[JointDesign, ...]:
    return tuple(dict.fromkeys(designs[place] for designs in readings if designs[place] != design))


def _bare(joint: Joint, options: Options, fc: Strength | None) -> JointDesign:
    def column(end: Storeyed) -> ColumnEnd:
        concrete = end.column.concrete
        return ColumnEnd(
            section=end.section,
            fc=concrete.fc or fc,
            lightweight=concrete.lightweight,
            existing=concrete.existing,
            height_mm=end.height_mm,
            clear_mm=end.clear_mm,
        )

    def beam(arm: Arm) -> BeamEnd:
        concrete = arm.beam.concrete
        return BeamEnd(
            seat=arm.seat,
            shape=arm.beam.shape,
            fc=concrete.fc or fc,
            lightweight=concrete.lightweight,
            existing=concrete.existing,
            flange=arm.flange,
            support=arm.support,
            span_mm=arm.span_mm,
        )

    return JointDesign(
        below=column(joint.carrying),
        above=column(joint.above) if joint.above and not joint.on_beam else None,
        beams=tuple(map(beam, joint.arms)),
        steel=options.fy,
        stub_above_mm=_mm(joint.stub_above_mm),
        projections=tuple((face, _mm(length)) for face, length in joint.projections),
        on_beam=joint.on_beam,
        meets_wall=joint.meets_wall,
    )


def _far_ends(joint: Joint, joints: Sequence[Joint], designs: Sequence[JointDesign]) -> _FarEnds:
    def column(end: Storeyed | None) -> FarJoint | None:
        if end is None or end.far is None:
            return None
        far = designs[end.far]
        quarters = round((joints[end.far].axes.angle - joint.axes.angle) / (math.pi / 2))
        return FarJoint(tuple(_turned(beam, quarters) for beam in far.beams), len(far.columns))

    beams = tuple(designs[arm.far[0]].beams[arm.far[1]] if arm.far else None for arm in joint.arms)
    return _FarEnds(column(joint.carrying), column(joint.above), beams)


def _completed(design: JointDesign, far: _FarEnds, loads: JointLoads, doubts: tuple[Doubt, ...]) -> JointDesign:
    shears = loads.beam_shears_n or [None] * len(design.beams)
    beams = tuple(
        replace(beam, far=end, analysis_shear_n=shear)
        for beam, end, shear in zip(design.beams, far.beams, shears, strict=True)
    )
    below = replace(design.below, load=loads.above if design.on_beam else loads.below, far=far.below)
    above = design.above and replace(design.above, load=loads.above, far=far.above)
    return replace(design, below=below, above=above, beams=beams, doubts=doubts)


def _turned(beam: BeamEnd, quarters: int) -> BeamEnd:
    """Only the face is renamed: a far beam is read for its moments."""
    face = beam.seat.face
    for _ in range(quarters % 4):
        face = _QUARTER_TURN[face]
    return beam if face is beam.seat.face else replace(beam, seat=beam.seat._replace(face=face))


def _rounded(joint: Joint, joints: Sequence[Joint]) -> Joint:
    """Without the noise of units and rotations, which would part equal joints. A joint outside the frame is a base."""

    def column(end: Storeyed) -> Storeyed:
        return replace(
            end,
            section=Section(_mm(end.section.x_mm), _mm(end.section.y_mm), end.section.shape),
            centre_mm=(_mm(end.centre_mm[0]), _mm(end.centre_mm[1])),
            height_mm=_mm(end.height_mm),
            clear_mm=_mm(end.clear_mm),
            far=None if end.far is None or joints[end.far].exclusion else end.far,
        )

    def arm(old: Arm) -> Arm:
        face, width, depth, offset, top, skew, slope = old.seat
        seat = Seat(face, _mm(width), _mm(depth), _mm(offset), _mm(top), round(skew, 2) + 0.0, round(slope, 4) + 0.0)
        flange = old.flange
        if flange:
            sides = _mm(flange.sides_mm[0]), _mm(flange.sides_mm[1])
            flange = Flange(_mm(flange.thickness_mm), sides, _mm(flange.below_top_mm))
        return replace(old, seat=seat, span_mm=_mm(old.span_mm), flange=flange)

    return replace(
        joint,
        height_mm=_mm(joint.height_mm),
        below=column(joint.below),
        above=joint.above and column(joint.above),
        arms=tuple(map(arm, joint.arms)),
    )


def _mm(length: float) -> float:
    return round(length + 1e-4, 1) + 0.0
