"""A column's shear when the frame yields."""

import math
from collections.abc import Iterator
from typing import NamedTuple, Self

from ifc_hbk.detailing.edits import ladders
from ifc_hbk.engine.parts import compared, for_review, lacking, remarked, stated, unproven
from ifc_hbk.engine.rule import rule
from ifc_hbk.engine.standard import special_only
from ifc_hbk.engine.views.columns import ColumnSpan
from ifc_hbk.engine.work import LIGHT_LOAD, Reading, Work
from ifc_hbk.model import cage
from ifc_hbk.model.basics import AXES, Axis, Shape
from ifc_hbk.model.design import JointDesign
from ifc_hbk.model.formula import Formula, given
from ifc_hbk.model.found import Subject
from ifc_hbk.model.hoops import Spaced
from ifc_hbk.model.message import message, words
from ifc_hbk.model.results import Part, Status, Step, Target, column_name
from ifc_hbk.rules.shared.beam_moments import Method, SlabBars
from ifc_hbk.rules.shared.column_moments import curves, rows_of
from ifc_hbk.rules.shared.concrete import MOST_ROOT_FC, ROOT_FC, lightness
from ifc_hbk.rules.shared.member_shear import PROBABLE, STRENGTH, steel_shear
from ifc_hbk.rules.shared.sway import Acting, acting_along, lacking_steel, worse_sway

_OTHER_AXIS = Reading("other_axis", Status.FAIL)
_METHOD = Method(PROBABLE, SlabBars.KNOWN)

_OWN = Formula("v1", "V1", "2 × {Mpr} / {lu}", "N")
_FROM_BEAMS = Formula("v2", "V2", "({M,near} + {M,far}) / {lu}", "N")
_STRESS = Formula("vc_stress", "vc", f"0.17 × (1 + {{Nu}} / (14 × {{Ag}})) × {{λ}} × {ROOT_FC}", "MPa")
_STRESS_2019 = _STRESS._replace(
    text="min(0.17 × {λ} × {√fc'} + min({Nu} / (6 × {Ag}), 0.05 × {fc'}), 0.42 × {λ} × {√fc'})"
)
_CONCRETE = Formula("vc", "Vc", "{vc} × {b} × {d}", "N")


class Terms(NamedTuple):
    clause: str
    concrete_clause: str
    stress: Formula = _STRESS
    most_fyt_mpa: float = 420.0


TERMS = {
    "sni-2847-2019": special_only(Terms("18.7.6.1", "18.7.6.2")),
    "sni-2847-2013": special_only(Terms("21.6.5.1", "21.6.5.2")),
    "aci-318-19": special_only(Terms("18.7.6.1", "18.7.6.2", _STRESS_2019, 550)),
    "aci-352r-02": special_only(Terms("ACI 318 18.7.6.1", "ACI 318 18.7.6.2")),
}


class End(NamedTuple):
    """A joint at one end of the column."""

    acting: tuple[Acting, ...]
    columns: int  # that share the beams' moments


class ColumnSway(NamedTuple):
    axis: Axis
    span: ColumnSpan
    near: End
    far: End | None

    @classmethod
    def of(cls, design: JointDesign, target: Target) -> Self:
        axis, end = target.axis, design.columns[target.member or ""]
        near = End(acting_along(design.beams, axis, design.source), len(design.columns))
        far = end.far and End(acting_along(end.far.beams, axis, None), end.far.columns)
        return cls(axis, ColumnSpan.of(end, target, design.columns.values()), near, far)


def _each_column_each_way(design: JointDesign) -> list[Target]:
    return [Target(axis, True, member, column_name(member)) for member in design.columns for axis in AXES]


@rule(
    "column.shear",
    TERMS,
    order=340,
    each=_each_column_each_way,
    mend=ladders.COLUMN_HOOPS,
    mended_by=(Subject.COLUMN_HOOPS, Subject.SECTIONS),
    assumes=("beam_moments", "column_moments", "member_shear"),
)
def shear(sway: ColumnSway, terms: Terms, work: Work) -> Iterator[Part]:
    column, hoops, bars = sway.span.column, work.read(sway.span.hoops), work.read(sway.span.column.bars)
    for one in sway.near.acting:
        work.read(one.beam.steel)
    if not bars.each:
        yield lacking(message("lacking.column_bars"), terms.clause, "column_bars")
    elif column.section.shape is Shape.OTHER:
        yield stated(Status.REVIEW, message("odd_column"), terms.clause)
    elif hoops is None:
        yield lacking(message("lacking.column_hoops"), terms.clause, "column_hoops")
    elif not (clear := work.consult(sway.span.clear_mm)):
        yield lacking(message("lacking.clear_height"), terms.clause, "clear_height")
    else:
        demand, least_load, whole = _demand(work, terms, sway, clear)
        for spaced, at_end in ((hoops.end, True), (hoops.middle, False)):
            if spaced:
                part = _checked(work, terms, sway, spaced, demand, least_load, at_end=at_end)
                if not whole and part.status is Status.FAIL:
                    part = unproven(part, message("column_shear.beams_unknown"), "beam_bars")
                if clear < column.section.along(sway.axis):
                    part = for_review(part, message("column_shear.squat"), even_failing=True)
                yield part


def _demand(work: Work, terms: Terms, sway: ColumnSway, clear_mm: float) -> tuple[list[Step], float, bool]:
    """The working down to Ve, the least axial load, and whether the beams' steel at both ends was known."""
    column, senses = sway.span.column, curves(work, sway.span.column, sway.axis, PROBABLE)
    light = LIGHT_LOAD * column.section.area_mm2 * work.column_fc(column.mix)
    least, greatest = work.loads(column, [light], [curve.peak_n for curve in senses])
    own, at = max(curve.greatest_between(least, greatest) for curve in senses)
    working = [given("strongest_load", "Pu", at, "N"), given("column_probable", "Mpr", own, "Nmm")]
    working.append(_OWN(Mpr=own, lu=clear_mm))
    shears, text, here = working[-1:], "{V1}", work.once(_delivered, sway.near, "near")
    there = work.once(_delivered, sway.far, "far") if sway.far else given("at_base", "M,far", own, "Nmm")
    if here and there:
        working += [here, there, _FROM_BEAMS(here, there, lu=clear_mm)]
        shears, text = [*shears, working[-1]], "min({V1}, {V2})"
    if (load := column.load) and (analysed := load.shear_n(sway.axis)):
        governs = analysed > min([step.result for step in shears])
        if not (governs and not load.shear_axes_known and work.otherwise(_OTHER_AXIS)):
            working.append(given("analysis_shear", "Vu", work.used("column_shear", load.source, analysed, "N"), "N"))
            shears, text = [*shears, working[-1]], f"max({text}, {{Vu}})"
    return [*working, Formula("ve", "Ve", text, "N")(*shears, clause=terms.clause)], least, bool(here and there)


def _delivered(work: Work, end: End, name: str) -> Step | None:
    """This column's share of the beams' probable moments at one end."""
    if lacking_steel(work, end.acting)[0]:
        return None
    total = sum([bending.moment.result for bending in worse_sway(work, end.acting, _METHOD)])
    return Formula("delivered", f"M,{name}", "{ΣMpr,beams} / {columns}", "Nmm")(ΣMpr_beams=total, columns=end.columns)


def _checked(
    work: Work, terms: Terms, sway: ColumnSway, spaced: Spaced, demand: list[Step], load_n: float, *, at_end: bool
) -> Part:
    column, axis, clause = sway.span.column, sway.axis, terms.concrete_clause
    section, fc, bars = column.section, work.column_fc(column.mix), work.consult(column.bars)
    b, h, rows = section.across(axis), section.along(axis), rows_of(bars.each, section.along(axis), axis)
    d = 0.8 * h if section.shape is Shape.CIRCLE else min(rows[-1][0], h - rows[0][0])
    if load_n < (LIGHT_LOAD * section.area_mm2 * fc if at_end else 0.0):
        steps = [given("no_vc_column" if at_end else "no_vc_tension", "Vc", 0.0, "N", clause)]
    else:
        load, root = given("least_load", "Nu", load_n, "N"), min(math.sqrt(fc), MOST_ROOT_FC)
        stress = terms.stress(load, Ag=section.area_mm2, fc=fc, root_fc=root, λ=lightness(column.mix.lightweight))
        steps = [load, stress, _CONCRETE(stress, b=b, d=d, clause=clause)]
    steels = [
        steel_shear(work, found.legs(axis), terms.most_fyt_mpa, bars.grades, s=spaced.spacing_mm, fc=fc, b=b, d=d)
        for found in spaced.sets
    ]
    steps.append(min(steels, key=lambda step: step.result))
    text, strength = message("column_shear") if at_end else message("column_shear.middle"), STRENGTH(*steps[-2:])
    working = [*demand, *steps, strength]
    group = cage.member_group(column.member, "hoops" if at_end else "middle_hoops")
    part = compared(text, terms.clause, required=demand[-1], provided=strength, working=working, at_fault=[group])
    analysed = column.load and column.load.shear_n(axis) is not None
    return part if analysed or part.status is Status.FAIL else remarked(part, message("column_shear.no_analysis"))


words(
    en={
        "rule.column.shear": "column shear",
        "why.column.shear": "A column must carry the shear from probable moments at both its ends: its own, or what "
        "the beams can deliver.\n\nNear the joint the concrete counts only if the axial load is at least a twentieth "
        "of Ag fc'. To mend it, add legs, use a thicker hoop or close the spacing.",
        "mend.column.shear": "Add legs, use a thicker hoop, close the spacing or enlarge the column.",
        "reading.other_axis": "without the analysis shear, which may act along the other axis",
        "column_shear.beams_unknown": "The beams' steel at one of its ends is not known, and they may deliver less "
        "than the column's own moments.",
        "column_shear.squat": "The column is shorter than it is deep, which the formulas do not cover.",
        "column_shear": "Within lo, Ve = {required:kN} against a strength φVn = {provided:kN}.",
        "column_shear.middle": "Beyond lo, Ve = {required:kN} against a strength φVn = {provided:kN}.",
        "column_shear.no_analysis": "The shear from the analysis was not given, and may be greater.",
        "step.v1": "Shear from the column's own moments",
        "step.v2": "Shear that the beams can deliver",
        "step.vc_stress": "Shear stress that the concrete carries",
        "step.strongest_load": "The axial load at which the column is strongest",
        "step.column_probable": "The column's probable moment at that load, with bars at 1.25 fy",
        "step.at_base": "No frame's joint holds the far end, so the column's own moment acts there",
        "step.analysis_shear": "Shear from the analysis",
        "step.delivered": "This column's share of the beams' probable moments",
        "step.no_vc_column": "The concrete does not count below a load of Ag fc'/20",
        "step.no_vc_tension": "The concrete does not count in tension",
        "step.least_load": "Least axial compression",
    },
    id={
        "rule.column.shear": "geser kolom",
        "why.column.shear": "Kolom harus mampu memikul geser akibat Mpr di kedua ujungnya: Mpr kolom itu sendiri, "
        "atau sebesar yang dapat disalurkan balok.\n\nDi dekat HBK, kontribusi beton hanya diperhitungkan bila beban "
        "aksial minimal Ag fc'/20. Perbaikannya: tambah kaki, perbesar diameter sengkang, atau rapatkan spasi.",
        "mend.column.shear": "Tambah kaki, perbesar diameter sengkang, rapatkan spasinya, atau perbesar kolom.",
        "reading.other_axis": "tanpa geser analisis, yang mungkin bekerja pada sumbu lainnya",
        "column_shear.beams_unknown": "Tulangan balok di salah satu ujung kolom tidak diketahui, dan momen dari balok "
        "mungkin lebih kecil daripada momen kolom itu sendiri.",
        "column_shear.squat": "Tinggi kolom lebih kecil daripada sisi penampangnya, sehingga tidak tercakup rumus.",
        "column_shear": "Sepanjang lo, Ve = {required:kN} terhadap kuat geser φVn = {provided:kN}.",
        "column_shear.middle": "Di luar lo, Ve = {required:kN} terhadap kuat geser φVn = {provided:kN}.",
        "column_shear.no_analysis": "Geser dari analisis tidak diberikan, dan mungkin lebih besar.",
        "step.v1": "Geser akibat momen kolom itu sendiri",
        "step.v2": "Geser yang dapat disalurkan balok",
        "step.vc_stress": "Tegangan geser yang dipikul beton",
        "step.strongest_load": "Beban aksial yang memberi kuat lentur kolom tertinggi",
        "step.column_probable": "Momen maksimum yang mungkin terjadi (Mpr) pada kolom untuk beban itu, dengan "
        "tegangan 1,25 fy",
        "step.at_base": "Ujung jauh tidak ditahan HBK rangka, sehingga di sana bekerja momen kolom itu sendiri",
        "step.analysis_shear": "Geser dari analisis",
        "step.delivered": "Bagian Mpr balok yang dipikul kolom ini",
        "step.no_vc_column": "Kontribusi beton diabaikan bila beban kurang dari Ag fc'/20",
        "step.no_vc_tension": "Kontribusi beton diabaikan pada kondisi tarik",
        "step.least_load": "Gaya aksial tekan terkecil",
    },
)
