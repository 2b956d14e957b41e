"""From schedules to a JointDesign."""

from ifc_hbk.cage.generated import layouts
from ifc_hbk.cage.generated.brief import USUAL_HOOP_MM
from ifc_hbk.detailing.axial import with_uplift
from ifc_hbk.model.basics import Section, Support
from ifc_hbk.model.design import LAYERS, BeamEnd, ColumnEnd, FarJoint, JointDesign, SlabBar, Splices, Stirrups
from ifc_hbk.model.hoops import ColumnHoops, Gap, HoopSet, JointHoops, Spaced
from ifc_hbk.model.keys import replace
from ifc_hbk.model.schedule import BeamSchedule, ColumnSchedule, HoopSpec, JointSheet

# The hoop that bars are placed inside, where the schedule gives none.
_USUAL_HOOP = HoopSpec(USUAL_HOOP_MM, 100.0)
_STRIP_MM = 25.0


def design_of(sheet: JointSheet, cover_mm: float) -> JointDesign:
    """A lone joint has no neighbours, so the far end of each member is taken to be like this one."""
    bare = sheet.bare
    beams = tuple(scheduled_beam(*pair, cover_mm) for pair in zip(bare.beams, sheet.beams, strict=True))
    beams = tuple(with_centres(beam, bare.below.section) for beam in beams)
    far = FarJoint(beams, 2)
    beams = tuple(replace(beam, far=beam if beam.support is Support.COLUMN else None) for beam in beams)
    below = replace(
        scheduled_column(bare.below, sheet.below, cover_mm), far=None if sheet.base else far, base=sheet.base
    )
    above = bare.above and sheet.above and replace(scheduled_column(bare.above, sheet.above, cover_mm), far=far)
    hoops = scheduled_joint_hoops(below, bare.height_mm, sheet.below, cover_mm)
    design = replace(bare, below=below, above=above or None, beams=beams, hoops=hoops, cover_mm=sheet.below.cover_mm)
    return with_uplift(without_drilled_hooks(replace(design, usual_cover_mm=cover_mm)))


def with_centres(beam: BeamEnd, column: Section) -> BeamEnd:
    """Its other column is taken to be as deep as this one."""
    if not (beam.flange and beam.span_mm):
        return beam
    return replace(beam, centres_mm=beam.span_mm + column.along(beam.seat.face.axis))


def scheduled_beam(beam: BeamEnd, schedule: BeamSchedule, cover_mm: float) -> BeamEnd:
    """`cover_mm` serves where the schedule states none."""
    hoops, seat = schedule.hoops, beam.seat
    edge = (schedule.cover_mm or cover_mm) + (hoops or _USUAL_HOOP).db_mm
    layers = []
    for layer in LAYERS:
        groups, d = (schedule.top, schedule.d_top_mm) if layer == "top" else (schedule.bottom, schedule.d_bottom_mm)
        if d and groups:
            layers.append(layouts.beam_layer_at(d, seat, layer, groups, schedule.fy, edge))
        else:
            most = max((group.in_row for group in groups), default=0)
            layers.append(layouts.beam_layer(seat, layer, groups, schedule.fy, (edge, edge), most))

    def stirrups(spec: HoopSpec, beyond: Stirrups | None = None) -> Stirrups:
        legs = spec.legs(spec.legs_x, schedule.fyt)
        return Stirrups(legs, spec.db_mm, spec.spacing_mm, hook_deg=spec.hook_deg, beyond=beyond)

    return replace(
        beam,
        top=layers[0],
        bottom=layers[1],
        declared=schedule.declared,
        absent=schedule.absent,
        cover_mm=schedule.cover_mm,
        stirrups=hoops and stirrups(hoops, schedule.middle and stirrups(schedule.middle)),
        splices=_splices(schedule),
        slab_bars=_slab_bars(beam, schedule),
        gravity_n_mm=schedule.gravity_n_mm,
        gravity_in_doubt=schedule.gravity_in_doubt,
        source=schedule.source,
    )


def scheduled_column(column: ColumnEnd, schedule: ColumnSchedule, cover_mm: float) -> ColumnEnd:
    edge = (schedule.cover_mm or cover_mm) + (schedule.joint_hoops or schedule.hoops or _USUAL_HOOP).db_mm
    if schedule.bars:
        bars = layouts.column_bars(column.section, schedule.bars, schedule.per_face, schedule.fy, edge)
        column = replace(column, bars=bars)
    hoops = None
    if spec := schedule.hoops:
        sets = (_hoop_set(column, schedule, spec, cover_mm),)
        middle = Spaced(sets, spec.middle_spacing_mm) if spec.middle_spacing_mm else None
        if other := schedule.middle_hoops:
            middle = Spaced((_hoop_set(column, schedule, other, cover_mm),), other.spacing_mm)
        hoops = ColumnHoops(Spaced(sets, spec.spacing_mm), middle)
    column = replace(column, hoops=hoops, splices=_splices(schedule), cover_mm=schedule.cover_mm)
    return replace(column, absent=schedule.absent, source=schedule.source)


def scheduled_joint_hoops(
    column: ColumnEnd, height_mm: float, schedule: ColumnSchedule, cover_mm: float
) -> JointHoops | None:
    """A column's end hoops are never taken to go on through the joint."""
    if spec := schedule.joint_hoops:
        hoops = _hoop_set(column, schedule, spec, cover_mm)
        return layouts.evenly_through(height_mm, hoops, spec.spacing_mm, schedule.source)
    if schedule.bare_joint:
        typical = _hoop_set(column, schedule, schedule.hoops or _USUAL_HOOP, cover_mm)
        return JointHoops((), (Gap(-height_mm, 0.0),), typical, source=schedule.source)
    return None


def _splices(schedule: BeamSchedule | ColumnSchedule) -> Splices | None:
    return Splices(standard=schedule.standard_laps) if schedule.splices_clear or schedule.standard_laps else None


def without_drilled_hooks(design: JointDesign) -> JointDesign:
    """Standard details are those of bars that are cast in, and say nothing of a new beam's in an existing column."""
    existing = design.below.existing
    drilled = [bool(beam.declared and beam.declared.standard and beam.drilled(None, existing)) for beam in design.beams]
    beams = (
        replace(beam, declared=None) if is_drilled else beam
        for beam, is_drilled in zip(design.beams, drilled, strict=True)
    )
    return replace(design, beams=tuple(beams)) if any(drilled) else design


def _slab_bars(beam: BeamEnd, schedule: BeamSchedule) -> tuple[SlabBar, ...] | None:
    """Spaced bars become thin strips, of which each standard counts those within its own flange."""
    if schedule.slab_steel_mm2 is not None:
        return (SlabBar(0.0, schedule.slab_steel_mm2),)
    if schedule.slab_mm2_per_mm is None or beam.flange is None:
        return None
    # The bars are taken to go on at their spacing over the web, or to its middle where the slab ends there.
    web_mm = beam.seat.width_mm * sum(map(bool, beam.flange.sides_mm)) / 2
    strips = (
        SlabBar(way * (strip + 0.5) * _STRIP_MM, schedule.slab_mm2_per_mm * _STRIP_MM)
        for way, side in zip((-1, 1), beam.flange.sides_mm, strict=True)
        for strip in range(round(side / _STRIP_MM))
    )
    return (SlabBar(0.0, schedule.slab_mm2_per_mm * web_mm), *strips)


def _hoop_set(column: ColumnEnd, schedule: ColumnSchedule, spec: HoopSpec, cover_mm: float) -> HoopSet:
    core = layouts.core_of(column.section, schedule.cover_mm or cover_mm)
    return layouts.hoop_set(core, column.bars, spec, schedule.fyt)
