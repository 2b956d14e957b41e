"""A column's shear when the frame yields."""

from collections.abc import Iterator, Sequence

from ifc_hbk.model import cage
from ifc_hbk.model.basics import AXES, Shape
from ifc_hbk.model.design import BeamEnd, ColumnEnd, JointDesign, Subject
from ifc_hbk.model.hoops import Spaced
from ifc_hbk.model.message import message
from ifc_hbk.model.results import Part, Status, Step
from ifc_hbk.rules.beam_strength import Method, Slab
from ifc_hbk.rules.column_strength import curves, layers
from ifc_hbk.rules.member_shear import shear_strength, steel_shear
from ifc_hbk.rules.parts import compared, for_review, given, lacking, remarked, stated, unproven
from ifc_hbk.rules.questions import Reading
from ifc_hbk.rules.registry import Case, Target, each_column, rule
from ifc_hbk.rules.sway import acting_along, lacking_steel, worse_sway
from ifc_hbk.rules.trial import LIGHT_LOAD, LIGHTWEIGHT_FACTOR

_OTHER_AXIS = Reading("other_axis", Status.FAIL)
_ALPHA = 1.25
_READS = (Subject.COLUMN_HOOPS, Subject.COLUMN_BARS, Subject.BEAM_BARS)


def _each_column_each_way(design: JointDesign) -> list[Target]:
    return [target._replace(axis=axis, directed=True) for target in each_column(design) for axis in AXES]


@rule("column.shear", _each_column_each_way, reads=_READS, mended_by=(Subject.COLUMN_HOOPS, Subject.SECTIONS))
def column_shear(case: Case) -> Iterator[Part]:
    """A column must carry the shear from probable moments at both its ends: its own, or what the beams can deliver.

    Near the joint the concrete counts only if the axial load is at least a twentieth of Ag fc'. To mend it, add legs,
    use a thicker hoop or close the spacing.
    """
    column, clause = case.design.columns[case.member], case.edition.clause("column.shear")
    if not column.bars:
        yield lacking(message("lacking.column_bars"), clause, "column_bars")
    elif column.section.shape is Shape.OTHER:
        yield stated(Status.REVIEW, message("odd_column"), clause)
    elif column.hoops is None:
        yield lacking(message("lacking.column_hoops"), clause, "column_hoops")
    elif not column.clear_mm:
        yield lacking(message("lacking.clear_height"), clause, "clear_height")
    else:
        demand, least_load, whole = _demand(case, column, column.clear_mm)
        for spaced, at_end in ((column.hoops.end, True), (column.hoops.middle, False)):
            if spaced:
                part = _checked(case, column, spaced, demand, least_load, at_end=at_end)
                if not whole and part.status is Status.FAIL:
                    part = unproven(part, message("column_shear.beams_unknown"), "beam_bars")
                if column.clear_mm < column.section.along(case.axis):
                    part = for_review(part, message("column_shear.squat"), even_failing=True)
                yield part


def _demand(case: Case, column: ColumnEnd, clear_mm: float) -> tuple[list[Step], float, bool]:
    """The working down to Ve, the least axial load, and whether the beams' steel at both ends was known."""
    senses, light = curves(case, column, _ALPHA), LIGHT_LOAD * column.section.area_mm2 * case.trial.column_fc(column)
    least, greatest = case.trial.loads(column, [light], [curve.peak_n for curve in senses])
    own, load = max(curve.greatest_between(least, greatest) for curve in senses)
    working = [
        given("strongest_load", "Pu", load, "N"),
        given("column_probable", "Mpr", own, "Nmm"),
        Step("v1", "V1", "2 × {Mpr} / {lu}", (own, clear_mm), 2 * own / clear_mm, "N"),
    ]
    shear, formula, values = working[-1].result, "{V1}", [working[-1].result]
    here = _delivered(case, case.design.beams, len(case.design.columns), "near")
    there = _delivered(case, *column.far, "far") if column.far else given("at_base", "M,far", own, "Nmm")
    if here and there:
        both = (here.result + there.result) / clear_mm
        working += [
            here,
            there,
            Step("v2", "V2", "({M,near} + {M,far}) / {lu}", (here.result, there.result, clear_mm), both, "N"),
        ]
        shear, formula, values = min(shear, both), "min({V1}, {V2})", [*values, both]
    analysed = column.load and column.load.shear_n(case.axis)
    if (
        analysed
        and column.load
        and (analysed <= shear or column.load.shear_axes_known or not case.trial.otherwise(_OTHER_AXIS))
    ):
        working.append(
            given("analysis_shear", "Vu", case.trial.used("column_shear", column.load.source, analysed, "N"), "N")
        )
        shear, formula, values = max(shear, analysed), f"max({formula}, {{Vu}})", [*values, analysed]
    working.append(Step("ve", "Ve", formula, tuple(values), shear, "N", case.edition.clause("column.shear")))
    return working, least, bool(here and there)


def _delivered(case: Case, beams: Sequence[BeamEnd], columns: int, end: str) -> Step | None:
    """This column's share of the beams' probable moments at one end."""
    acting = acting_along(beams, case.axis)
    if lacking_steel(acting.values()):
        return None
    bent = case.trial.once(worse_sway, tuple(acting), Method(case.edition, _ALPHA, Slab.KNOWN))
    total = sum([bending.moment.result for bending in bent])
    return Step("delivered", f"M,{end}", "{ΣMpr,beams} / {columns}", (total, columns), total / columns, "Nmm")


def _checked(case: Case, column: ColumnEnd, spaced: Spaced, demand: list[Step], load_n: float, *, at_end: bool) -> Part:
    section, fc, clause = column.section, case.trial.column_fc(column), case.edition.clause("column.shear/concrete")
    b, h, rows = section.across(case.axis), section.along(case.axis), layers(column, case.axis)
    d = 0.8 * h if section.shape is Shape.CIRCLE else min(rows[-1][0], h - rows[0][0])
    working = []
    if load_n < (LIGHT_LOAD * section.area_mm2 * fc if at_end else 0.0):
        concrete = given("no_vc_column" if at_end else "no_vc_tension", "Vc", 0.0, "N", clause)
    else:
        stress = case.edition.members.concrete_shear(
            load_n, section.area_mm2, fc, LIGHTWEIGHT_FACTOR if column.lightweight else 1.0
        )
        working = [given("least_load", "Nu", load_n, "N"), stress]
        concrete = Step("vc", "Vc", "{vc} × {b} × {d}", (stress.result, b, d), stress.result * b * d, "N", clause)
    steels = [
        steel_shear(case, found.legs(case.axis), column.bars, spacing_mm=spaced.spacing_mm, fc_mpa=fc, b_mm=b, d_mm=d)
        for found in spaced.sets
    ]
    strength = shear_strength(concrete, min(steels, key=lambda step: step.result))
    part = compared(
        message("column_shear") if at_end else message("column_shear.middle"),
        case.edition.clause("column.shear"),
        required=demand[-1].result,
        provided=strength[-1].result,
        unit="N",
        working=[*demand, *working, *strength],
        at_fault=[cage.member_group(case.member, "hoops" if at_end else "middle_hoops")],
    )
    analysed = column.load and column.load.shear_n(case.axis) is not None
    return part if analysed or part.status is Status.FAIL else remarked(part, message("column_shear.no_analysis"))
