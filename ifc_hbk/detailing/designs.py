"""A JointDesign for each joint. Joints with equal geometry and equal bars are detailed once."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ifc_hbk.cage.modelled import NO_ZONE, Stack, Zone, zones_of
from ifc_hbk.detailing.axial import Unloaded, rounded, taken_down, unloaded
from ifc_hbk.detailing.differences import against_schedule, of_diameters, within_model
from ifc_hbk.detailing.disputes import Dispute, conceded, concessions_of, entered
from ifc_hbk.detailing.doubts import with_doubts
from ifc_hbk.detailing.layering import with_layering
from ifc_hbk.detailing.lifts import with_lifts
from ifc_hbk.detailing.merging import merged, other_readings
from ifc_hbk.detailing.orphans import with_orphans
from ifc_hbk.detailing.reinforcement import Drawn, reinforced
from ifc_hbk.detailing.scheduled import with_centres
from ifc_hbk.model.basics import Face, Section, Strength
from ifc_hbk.model.boxes import Indices
from ifc_hbk.model.cage import NO_BARS, NO_CAGE, Cage
from ifc_hbk.model.design import BeamEnd, ColumnEnd, FarJoint, JointDesign
from ifc_hbk.model.found import Subject
from ifc_hbk.model.hands import ALONE, Hands
from ifc_hbk.model.joint import Arm, Flange, Joint, Seat, Storeyed
from ifc_hbk.model.keys import replace
from ifc_hbk.model.loads import AnalysisRatios, ColumnLoad, JointLoads
from ifc_hbk.model.memo import for_now, memo, shared
from ifc_hbk.model.message import message
from ifc_hbk.model.options import Options
from ifc_hbk.model.progress import Progress
from ifc_hbk.model.schedule import Alternatives, JointStated, OtherSource
from ifc_hbk.model.structure import Bars, Structure
from ifc_hbk.model.takedown import BeamGravity, Gravity, TakenDown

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
    disputes: tuple[Dispute, ...] = ()
    taken_down: TakenDown | None = None


class _FarEnds(NamedTuple):
    below: FarJoint | None
    above: FarJoint | None
    beams: tuple[BeamEnd | None, ...]


class Modelled(NamedTuple):
    """Each joint's own ends, as the model alone has them."""

    joints: list[Joint]
    details: list[Detailed]
    overhead: list[int | None]  # the next joint up, whether or not it is in the frame


def modelled(joints: Sequence[Joint], structure: Structure, progress: Progress, hands: Hands = ALONE) -> Modelled:
    details, overhead = [], [joint.above.far if joint.above else None for joint in joints]
    two_grades = any(shape.fy and shape.fy.rivals for shape in structure.bars.shapes)
    two_sizes = any(shape.stated_mm for shape in structure.bars.shapes)
    joints = [_rounded(joint, joints) for joint in joints]
    with for_now():
        drawn = _reinforced(joints, structure.bars, progress, hands)
    for joint, (design, cage, zone, elements) in zip(joints, drawn, strict=True):
        disputes = (
            *within_model(joint, design, of_steel=two_grades),
            *(of_diameters(design, cage) if two_sizes else ()),
        )
        details.append(Detailed(with_orphans(design, zone, joint, structure), cage, elements, disputes=disputes))
    designs = with_doubts([one.design for one in details], joints, structure.unread)
    details = [one._replace(design=design) for one, design in zip(details, designs, strict=True)]
    return Modelled(joints, details, overhead)


def _reinforced(
    joints: Sequence[Joint], bars: Bars, progress: Progress, hands: Hands
) -> Iterable[tuple[JointDesign, Cage, Zone, Indices]]:
    """Equal joints share their design and their cage."""
    if not len(bars):
        return [(_bare(joint), NO_CAGE, NO_ZONE, NO_BARS) for joint in progress.track("detailing", joints)]
    progress.stage("detailing")
    distinct: dict[Drawn, Drawn] = {}
    each = [
        (distinct.setdefault(drawn := Drawn(_bare(joint), Stack.of(joint), zone), drawn), elements)
        for joint, (zone, elements) in zip(joints, zones_of(joints, bars), strict=True)
    ]
    read = zip(progress.track("detailing", distinct), hands.spread(reinforced, [*distinct]), strict=True)
    found = {one: (design, one.zone.cage(groups), one.zone) for one, (design, groups) in read}
    return [(*found[drawn], elements) for drawn, elements in each]


def completed(
    model: Modelled,
    loads: Sequence[JointLoads],
    gravity: Sequence[Gravity] | None,
    stated: Sequence[JointStated] | None,
    options: Options,
) -> list[Detailed]:
    """Each joint is given what is stated of it, then the far ends of its members, and its loads."""
    joints, cover_mm = model.joints, options.ranges.cover_mm
    own = [
        _with_usual(one.design, options.fc if stated is None else None, options.fy, cover_mm) for one in model.details
    ]
    disputes = [one.disputes for one in model.details]
    if stated:
        disputes = [(*disputes[at], *against_schedule(own[at], one)) for at, one in enumerate(stated)]
    own = [entered(design, its) if its else design for design, its in zip(own, disputes, strict=True)]

    shears = [tuple(its and rounded(its) for its in one.beams) for one in gravity] if gravity else [()] * len(joints)

    def read_as(
        reading: Sequence[JointStated] | None, own: Sequence[JointDesign] = own
    ) -> tuple[list[JointDesign], list[TakenDown] | None]:
        designs = [merged(*pair, cover_mm) for pair in zip(own, reading, strict=True)] if reading else own
        designs = with_layering(designs, joints)
        beams = [_far_beams(joint, designs) for joint in joints]
        lines = taken_down(designs, beams, gravity, options.ranges) if gravity else None
        tried = unloaded(designs, beams, model.overhead, lines, [one.in_doubt for one in loads], options.ranges)
        far = [
            _FarEnds(*_far_joints(joint, joints, designs, loads, tried), its)
            for joint, its in zip(joints, beams, strict=True)
        ]
        return with_lifts(list(map(_completed, designs, far, loads, tried, shears)), joints), lines

    layouts, sides = ([read_as(one)[0] for one in kind] for kind in other_readings(stated or ()))
    sources = [
        (way, read_as(stated, [conceded(design, way.of(its)) for design, its in zip(own, disputes, strict=True)])[0])
        for way in concessions_of(disputes)
    ]

    def alternatives(design: JointDesign, place: int) -> Alternatives:
        others: dict[JointDesign, OtherSource] = {}
        for way, designs in sources:
            if designs[place] != design:
                texts = tuple(dict.fromkeys(one.text for one in way.of(disputes[place]))) or (message("sources.far"),)
                others.setdefault(designs[place], OtherSource(designs[place], texts, way.mends))
        return Alternatives(_others(design, layouts, place), _others(design, sides, place), tuple(others.values()))

    designs, lines = read_as(stated)
    return [
        found._replace(
            design=design,
            analysis_ratios=loads[place].analysis_ratios,
            alternatives=alternatives(design, place),
            disputes=disputes[place],
            taken_down=lines[place] if lines else None,
        )
        for place, (found, design) in enumerate(zip(model.details, designs, strict=True))
    ]


def _others(design: JointDesign, readings: Sequence[Sequence[JointDesign]], place: int) -> tuple[JointDesign, ...]:
    return tuple(dict.fromkeys(designs[place] for designs in readings if designs[place] != design))


def _bare(joint: Joint) -> JointDesign:
    def column(end: Storeyed) -> ColumnEnd:
        concrete = end.column.concrete
        return ColumnEnd(
            section=end.section,
            fc=concrete.fc,
            lightweight=concrete.lightweight,
            existing=concrete.existing,
            height_mm=end.height_mm,
            clear_mm=end.clear_mm,
            under_wall=end.under_wall,
            outside=end.outside,
        )

    def beam(arm: Arm) -> BeamEnd:
        concrete = arm.beam.concrete
        bare = BeamEnd(
            seat=arm.seat,
            shape=arm.beam.shape,
            fc=concrete.fc,
            lightweight=concrete.lightweight,
            existing=concrete.existing,
            flange=arm.flange,
            support=arm.support,
            span_mm=arm.span_mm,
            outside=arm.outside,
        )
        return with_centres(bare, joint.carrying.section)

    return JointDesign(
        below=column(joint.carrying),
        above=column(joint.above) if joint.above and not joint.on_beam else None,
        beams=tuple(map(beam, joint.arms)),
        stub_above_mm=_mm(joint.stub_above_mm),
        above_centre_mm=joint.above.centre_mm if joint.above else (0.0, 0.0),
        projections=tuple((face, _mm(length)) for face, length in joint.projections),
        on_beam=joint.on_beam,
        meets_wall=joint.meets_wall,
    )


@memo()
def _with_usual(design: JointDesign, fc: Strength | None, fy: Strength | None, cover_mm: float) -> JointDesign:
    """What is given for the whole project, where the model has nothing."""
    if not (fc or fy) and cover_mm == design.usual_cover_mm:
        return design
    below, *above = (replace(column, fc=column.fc or fc) for column in design.columns.values())
    beams = tuple(replace(beam, fc=beam.fc or fc) for beam in design.beams)
    return replace(
        design, below=below, above=above[0] if above else None, beams=beams, steel=fy, usual_cover_mm=cover_mm
    )


def _far_beams(joint: Joint, designs: Sequence[JointDesign]) -> tuple[BeamEnd | None, ...]:
    return tuple(designs[arm.far[0]].beams[arm.far[1]] if arm.far else None for arm in joint.arms)


def _far_joints(
    joint: Joint,
    joints: Sequence[Joint],
    designs: Sequence[JointDesign],
    loads: Sequence[JointLoads],
    tried: Sequence[tuple[Unloaded, Unloaded]],
) -> tuple[FarJoint | None, FarJoint | None]:
    def column(end: Storeyed | None) -> FarJoint | None:
        if end is None or end.far is None:
            return None
        far = designs[end.far]
        quarters = round((joints[end.far].axes.angle - joint.axes.angle) / (math.pi / 2))
        beams, load, other = tuple(_turned(beam, quarters) for beam in far.beams), loads[end.far], None
        if far.above and end is joint.above:
            other = _for_moments(far.above, load.above, tried[end.far][1])
        elif far.above:
            other = _for_moments(far.below, load.below, tried[end.far][0])
        return FarJoint(beams, len(far.columns), other, bool(other and quarters % 2))

    return column(joint.carrying), column(joint.above)


@memo()
def _for_moments(column: ColumnEnd, load: ColumnLoad | None, tried: Unloaded) -> ColumnEnd:
    """No more than its strength in bending depends on, so that it parts few joints that are otherwise equal."""
    doubts = tuple([doubt for doubt in column.doubts if doubt.subject is Subject.COLUMN_BARS])
    own = load and ColumnLoad(load.least_n, load.greatest_n, load.source)
    bare = ColumnEnd(section=column.section, fc=column.fc, bars=column.bars, doubts=doubts)
    return shared(_loaded(bare, own, tried._replace(least_along_n=())))


@memo()
def _completed(
    design: JointDesign,
    far: _FarEnds,
    loads: JointLoads,
    tried: tuple[Unloaded, Unloaded],
    gravity: tuple[BeamGravity | None, ...],
) -> JointDesign:
    unknown = [None] * len(design.beams)
    beams = tuple(
        shared(replace(beam, far=end, analysis_shear_n=shear, taken_down=own if _lacks_load(beam) else None))
        for beam, end, shear, own in zip(
            design.beams, far.beams, loads.beam_shears_n or unknown, gravity or unknown, strict=True
        )
    )
    load, base = loads.above if design.on_beam else loads.below, far.below is None and not design.on_beam
    doubts = loads.in_doubt[design.on_beam] and not load, loads.in_doubt[1] and not loads.above
    below = _loaded(replace(design.below, far=far.below, base=base, load_in_doubt=doubts[0]), load, tried[0])
    above = design.above and replace(design.above, far=far.above, load_in_doubt=doubts[1])
    above = above and _loaded(above, loads.above, tried[1])
    return replace(design, below=below, above=above, beams=beams)


def _lacks_load(beam: BeamEnd) -> bool:
    return beam.gravity_n_mm is None and not beam.gravity_in_doubt


def _loaded(column: ColumnEnd, load: ColumnLoad | None, tried: Unloaded) -> ColumnEnd:
    """A load that is given wins."""
    return replace(column, load=load) if load else replace(column, **tried._asdict())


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
