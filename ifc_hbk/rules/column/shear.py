"""A column's shear when the frame yields."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple, Self

from ifc_hbk.detailing.edits import ladders
from ifc_hbk.engine.parts import compared, for_review, lacking, remarked, reviewed, stated, unproven
from ifc_hbk.engine.rule import each_column, rule
from ifc_hbk.engine.standard import ByFrame
from ifc_hbk.engine.views.columns import Column, ColumnSpan, column_of, far_column, uplift_n
from ifc_hbk.engine.work import LIGHT_LOAD, LOAD, Family, Reading, Work
from ifc_hbk.model import cage
from ifc_hbk.model.basics import AXES, PROBABLE, Axis, Shape, meets
from ifc_hbk.model.consequences import Harm, Item
from ifc_hbk.model.design import FarJoint, JointDesign
from ifc_hbk.model.formula import Formula, given
from ifc_hbk.model.found import Subject
from ifc_hbk.model.hoops import Spaced
from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import Message, message, words
from ifc_hbk.model.results import ABOVE, BELOW, Part, Status, Step, Target
from ifc_hbk.rules.shared import member_shear
from ifc_hbk.rules.shared.beam_moments import STRAINED, Method, SlabBars
from ifc_hbk.rules.shared.column_moments import curves, depth_mm
from ifc_hbk.rules.shared.concrete import MOST_ROOT_FC, ROOT_FC, lightness
from ifc_hbk.rules.shared.legs import engaged
from ifc_hbk.rules.shared.sway import Acting, acting_along, lacking_steel, total_nmm, worse_sway

_OTHER_AXIS = Reading("other_axis", Status.FAIL)
_WEAKEST = Reading("weakest_column", Status.PASS, marginal=True)
_METHOD = Method(PROBABLE, SlabBars.KNOWN)
_SHARE = Family("column_share", "", 0.01)
_SPIRAL_FYT_MPA = 420.0

_SHARED = Formula("delivered", "M", "{ΣMpr,beams} / {columns}", "Nmm")
_THE_REST = Formula("the_rest", "M", "min({ΣMpr,beams} − {Mpr,other}, {Mpr})", "Nmm")
_TRIED = Formula("share_tried", "M", "{α} × {ΣMpr,beams}", "Nmm")
_OWN = Formula("v1", "V1", "2 × {Mpr} / {lu}", "N")
_NOMINAL = Formula("v1", "Ve", "2 × {Mn} / {lu}", "N")
_FROM_BEAMS = Formula("v2", "V2", "({M,near} + {M,far}) / {lu}", "N")
_STRESS = Formula("vc_stress", "vc", f"0.17 × (1 + {{Nu}} / (14 × {{Ag}})) × {{λ}} × {ROOT_FC}", "MPa")
_PULLED = _STRESS._replace(text=f"max(0.17 × (1 + {{Nu}} / (3.5 × {{Ag}})), 0) × {{λ}} × {ROOT_FC}")
_STRESS_2019 = _STRESS._replace(
    text="min(0.17 × {λ} × {√fc'} + min({Nu} / (6 × {Ag}), 0.05 × {fc'}), 0.42 × {λ} × {√fc'})"
)
_PULLED_2019 = _STRESS._replace(text="max(0.17 × {λ} × {√fc'} + {Nu} / (6 × {Ag}), 0)")
_CONCRETE = Formula("vc", "Vc", "{vc} × {b} × {d}", "N")


class Terms(NamedTuple):
    clause: str
    concrete_clause: str
    spacing_clause: str
    stress: Formula = _STRESS
    in_tension: Formula = _PULLED
    most_fyt_mpa: float = 420.0
    nominal: bool = False  # its ends have its own Mn and the concrete always counts, but an analysis may give less


def _frames(special: Terms, intermediate_clause: str, gravity_clause: str, elastic_clause: str) -> ByFrame[Terms]:
    """Only a special frame may count on hoops above 420 MPa."""
    other = special._replace(most_fyt_mpa=420.0)
    nominal = other._replace(clause=intermediate_clause, concrete_clause="", nominal=True)
    return ByFrame(special, nominal, None, other._replace(clause=gravity_clause), other._replace(clause=elastic_clause))


_LESSER = "18.4.3.1", "18.14.3.3(c)", "18.14.3.2(b)"
TERMS = {
    "sni-2847-2019": _frames(Terms("18.7.6.1", "18.7.6.2", "10.7.6.5.2"), *_LESSER),
    "sni-2847-2013": _frames(Terms("21.6.5.1", "21.6.5.2", "11.4.5.3"), "21.3.3", "21.13.4.3", "21.13.3.2"),
    "aci-318-19": _frames(Terms("18.7.6.1", "18.7.6.2", "10.7.6.5.2", _STRESS_2019, _PULLED_2019, 550), *_LESSER),
    "aci-352r-02": _frames(
        Terms("ACI 318 18.7.6.1", "ACI 318 18.7.6.2", "ACI 318 10.7.6.5.2"), *(f"ACI 318 {one}" for one in _LESSER)
    ),
}


class End(NamedTuple):
    """A joint at one end of the column."""

    acting: tuple[Acting, ...]
    columns: int  # that share the beams' moments
    other: Column | None  # of those two; None if it is taken to be alike
    axis: Axis  # the direction, in that column's own axes
    uplift_n: float  # to try in it


class ColumnSway(NamedTuple):
    axis: Axis
    span: ColumnSpan
    near: End
    far: End | None
    uplift_n: float
    short: Message | None  # names what shortens it along this axis

    @classmethod
    def of(cls, design: JointDesign, target: Target) -> Self:
        axis, member = target.axis, target.member or ""
        end, uplift = design.columns[member], uplift_n(design, member)
        lift = end.lift(axis)

        def elsewhere(joint: FarJoint) -> End:
            other, turned = far_column(joint.other) if joint.other else None, AXES[(axis == "y") != joint.turned]
            return End(
                acting_along(joint.beams, axis, None),
                joint.columns,
                other,
                turned,
                max(uplift, joint.other.uplift_n if joint.other else 0.0),
            )

        near = End(acting_along(design.beams, axis, design.source), 1, None, axis, 0.0)
        if lift.near:
            near = elsewhere(lift.near)
        elif design.above:
            other = ABOVE if member == BELOW else BELOW
            near = End(near.acting, 2, column_of(design, other), axis, uplift_n(design, other))
        span = ColumnSpan.of(end, target, design.columns.values())._replace(clear_mm=end.found_sway(lift.clear_mm))
        return cls(axis, span, near, elsewhere(lift.far) if lift.far else None, uplift, lift.short)


def _each_column_each_way(design: JointDesign) -> list[Target]:
    return [one._replace(axis=axis, directed=True, alone=False) for one in each_column(design) for axis in AXES]


@rule(
    "column.shear",
    TERMS,
    order=340,
    harm=Harm.COLUMN,
    item=Item.COLUMN_HOOPS,
    each=_each_column_each_way,
    mend=ladders.COLUMN_HOOPS,
    mended_by=(Subject.COLUMN_HOOPS, Subject.SECTIONS),
    assumes=("beam_moments", "column_moments", "member_shear"),
)
def shear(sway: ColumnSway, terms: Terms, work: Work) -> Iterator[Part]:
    column, axis = sway.span.column, sway.axis
    for place, part in enumerate(sheared(work, terms, sway)):
        if part.demand is None:
            yield part
            continue
        spaced, fc, b = _stretches(work, sway)[place][1], work.column_fc(column.mix), column.section.across(axis)
        sizes, d = {"s": spaced.spacing_mm, "fc": fc, "b": b}, depth_mm(work, column, axis)
        parts = [part]
        if part.status is Status.PASS:
            parts += member_shear.too_far_apart(part, terms.spacing_clause, d=d, **sizes)
        if parts[1:] and not terms.nominal and all(step.symbol != _FROM_BEAMS.symbol for step in part.working):
            parts[1] = unproven(parts[1], message("column_shear.beams_unknown"), "beam_bars")
        yield from _lesser(work, terms, sway, spaced, parts, sizes) if terms.nominal else parts


def _lesser(
    work: Work, terms: Terms, sway: ColumnSway, spaced: Spaced, parts: list[Part], sizes: dict[str, float]
) -> Iterator[Part]:
    """Only the analysis's own shear can fail it. `parts` are those of one stretch, its shear first."""
    load, grades = sway.span.column.load, work.consult(sway.span.column.bars).grades
    for found in spaced.sets:
        parts += member_shear.least_hoops(work, found.legs(sway.axis), terms.most_fyt_mpa, grades, parts[0], **sizes)
    yield from (member_shear.unless_analysed(work, part, message("column_shear.lesser")) for part in parts)
    if load:
        for part in member_shear.beyond_strength(work, parts[0], "column_shear", load.source, load.shear_n(sway.axis)):
            yield part if load.shear_axes_known else reviewed(part, message("column_shear.which_axis"))


def _stretches(work: Work, sway: ColumnSway) -> list[tuple[bool, Spaced]]:
    """Each with whether it is at an end."""
    each = filter(None, (work.consult(sway.span.hoops), work.consult(sway.span.base_hoops)))
    return [(at_end, own) for one in each for own, at_end in ((one.end, True), (one.middle, False)) if own]


def sheared(work: Work, terms: Terms, sway: ColumnSway) -> Iterator[Part]:
    column, hoops, bars = sway.span.column, work.read(sway.span.hoops), work.read(sway.span.column.bars)
    for one in () if terms.nominal else sway.near.acting:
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
        least, greatest = tried_loads(work, terms, sway)
        senses = curves(work, column, sway.axis, _alpha(terms))
        own, at = max([curve.greatest_between(least, greatest) for curve in senses])
        stretches = _stretches(work, sway)
        strengths = [(at_end, _strength(work, terms, sway, one, least, at_end=at_end)) for at_end, one in stretches]
        if terms.nominal:
            demand, whole = [given("strongest_load", "Pu", at, "N"), given("column_moment", "Mn", own, "Nmm")], True
            demand.append(_NOMINAL(*demand, lu=clear, clause=terms.clause))
        else:
            weakest = min([steps[-1].result for _, steps in strengths])
            demand, whole = _demand(work, terms, sway, clear, own, at, weakest)
        analysed = column.load and column.load.shear_n(sway.axis) is not None
        for at_end, steps in strengths:
            text, working = message("column_shear") if at_end else message("column_shear.middle"), [*demand, *steps]
            groups = [cage.member_group(column.member, "hoops" if at_end else "middle_hoops")]
            part = compared(
                text, terms.clause, required=demand[-1], provided=steps[-1], working=working, at_fault=groups
            )
            if part.status is Status.PASS and not analysed:
                part = remarked(part, message("column_shear.no_analysis"))
            if not whole and part.status is Status.FAIL:
                part = unproven(part, message("column_shear.beams_unknown"), "beam_bars")
            if clear < column.section.along(sway.axis):
                part = for_review(part, message("column_shear.squat"), even_failing=True)
            if not own:
                part = for_review(part, message("column_shear.overloaded"))
            yield remarked(part, sway.short) if sway.short else part


def _alpha(terms: Terms) -> float:
    return 1.0 if terms.nominal else PROBABLE


def tried_loads(work: Work, terms: Terms, *sways: ColumnSway) -> tuple[float, float]:
    """The least and the greatest Pu of one column. An unknown one is tried where its shear along these axes peaks."""
    column = sways[0].span.column
    if column.load:
        return work.loads(column)
    peaks = [curve.peak_n for sway in sways for curve in curves(work, column, sway.axis, _alpha(terms))]
    light = LIGHT_LOAD * column.section.area_mm2 * work.column_fc(column.mix)
    least, greatest = work.loads(column, [light], peaks, sways[0].uplift_n)
    # One combination may cost it the concrete's share, while another gives it its greatest moment.
    if least < (most := work.load_range_n(column)[1]) and (terms.nominal or least < light < most):
        greatest = work.unknown("greatest_pu", LOAD, (greatest, most))
    return least, greatest


def _demand(
    work: Work, terms: Terms, sway: ColumnSway, clear_mm: float, own_nmm: float, at_n: float, strength_n: float
) -> tuple[list[Step], bool]:
    """The working down to Ve, and whether the beams' steel at both ends was known.

    The most that the beams could deliver is the other reading, where that is more than the least `strength_n`.
    """
    working = [given("strongest_load", "Pu", at_n, "N"), given("column_probable", "Mpr", own_nmm, "Nmm")]
    working.append(_OWN(Mpr=own_nmm, lu=clear_mm))
    shears, text, at_base = working[-1:], "{V1}", [given("at_base", "M,far", own_nmm, "Nmm")] * 2
    here = _delivered(work, sway.near, "M,near", own_nmm)
    there = _delivered(work, sway.far, "M,far", own_nmm) if sway.far else at_base
    if here and there:
        most = min(here[1].result + there[1].result, 2 * own_nmm) / clear_mm
        reading = _WEAKEST if _THE_REST.about in (here[1].about, there[1].about) else STRAINED
        at_most = not meets(most, strength_n, "N") and work.otherwise(reading)
        near, far = (here[1], there[1]) if at_most else (here[0], there[0])
        working += [near, far, _FROM_BEAMS(near, far, lu=clear_mm)]
        shears, text = [*shears, working[-1]], "min({V1}, {V2})"
    if (load := sway.span.column.load) and (analysed := load.shear_n(sway.axis)):
        governs = analysed > min([step.result for step in shears])
        if not (governs and not load.shear_axes_known and work.otherwise(_OTHER_AXIS)):
            working.append(given("analysis_shear", "Vu", work.used("column_shear", load.source, analysed, "N"), "N"))
            shears, text = [*shears, working[-1]], f"max({text}, {{Vu}})"
    return [*working, Formula("ve", "Ve", text, "N")(*shears, clause=terms.clause)], bool(here and there)


def _delivered(work: Work, end: End, symbol: str, own_nmm: float) -> Sequence[Step]:
    """This column's share of the beams' probable moments at one end; nothing if their steel is unknown.

    It is half, or all that the other column cannot take. First by hand, and then as the most that it could be: by
    strain compatibility, with the other column at its weakest.
    """
    halves = work.once(_halves, end.acting, end.columns, symbol)
    if not (halves and halves[1].result and (other := end.other)):
        return halves
    totals = [half.result * end.columns for half in halves]
    if not work.consult(other.bars).each or other.section.shape is Shape.OTHER:
        share = work.unknown(_SHARE.name, _SHARE, (0.5, 1.0))
        return [_TRIED._replace(symbol=symbol)(α=share, ΣMpr_beams=total) for total in totals]
    loads = work.loads(other, uplift_n=end.uplift_n)
    senses = curves(work, other, end.axis, PROBABLE)
    if (weakest := min([curve.moment_at(load) for curve in senses for load in loads])) >= halves[1].result:
        return halves
    probable = min([curve.greatest_between(*loads)[0] for curve in senses])
    formula, cases = _THE_REST._replace(symbol=symbol), zip(totals, (probable, weakest), strict=True)
    rests = [formula(ΣMpr_beams=total, Mpr_other=its, Mpr=own_nmm) for total, its in cases]
    return [rest if rest.result > half.result else half for half, rest in zip(halves, rests, strict=True)]


def _halves(work: Work, acting: tuple[Acting, ...], columns: int, symbol: str) -> Sequence[Step]:
    if lacking_steel(work, acting)[0]:
        return ()
    totals = [total_nmm(worse_sway(work, acting, _METHOD._replace(strained=strained))) for strained in (False, True)]
    return [_SHARED._replace(symbol=symbol)(ΣMpr_beams=total, columns=columns) for total in totals]


def _strength(work: Work, terms: Terms, sway: ColumnSway, spaced: Spaced, load_n: float, *, at_end: bool) -> list[Step]:
    """The working down to φVn."""
    column, axis, clause = sway.span.column, sway.axis, terms.concrete_clause
    section, fc, bars = column.section, work.column_fc(column.mix), work.consult(column.bars)
    b, d = section.across(axis), depth_mm(work, column, axis)
    if at_end and not terms.nominal and load_n < LIGHT_LOAD * section.area_mm2 * fc:
        steps = [given("no_vc_column", "Vc", 0.0, "N", clause)]
    else:
        formula = terms.in_tension if load_n < 0 else terms.stress
        steps = [*_concrete(formula, clause, load_n, section.area_mm2, fc, column.mix.lightweight, b, d)]
    steels = []
    for found in spaced.sets:
        legs, most = engaged(work, found).legs(axis), _SPIRAL_FYT_MPA if found.spiral else terms.most_fyt_mpa
        steels.append(member_shear.steel_shear(work, legs, most, bars.grades, s=spaced.spacing_mm, fc=fc, b=b, d=d))
    steps.append(min(steels, key=lambda step: step.result))
    return [*steps, member_shear.STRENGTH(*steps[-2:])]


@memo(256)
def _concrete(
    formula: Formula, clause: str, load_n: float, gross: float, fc: float, lightweight: bool, b: float, d: float
) -> tuple[Step, ...]:
    load, root = given("least_load", "Nu", load_n, "N"), min(math.sqrt(fc), MOST_ROOT_FC)
    stress = formula(load, Ag=gross, fc=fc, root_fc=root, λ=lightness(lightweight))
    return load, stress, _CONCRETE(stress, b=b, d=d, clause=clause)


words(
    en={
        "rule.column.shear": "column shear",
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
        "step.least_load": "Least axial compression",
        "step.the_rest": "What the other column cannot take of the beams' probable moments",
        "step.share_tried": "This column's share, tried from half to all as the other column's strength is not known",
        "reading.weakest_column": "if the next column is at its weakest, and the beams' moments are worked by strain "
        "compatibility",
        "column_shear.overloaded": "The column cannot carry its axial load, so it has no probable moment.",
        "column_shear.lesser": "That is with Mn at both ends. It is enough if the analysis, with the earthquake "
        "times Ω0, gives a shear that these hoops can carry.",
        "column_shear.which_axis": "That shear may act along the other axis.",
        "why.column.shear": "A column must carry the shear from probable moments at both its ends: its own, or "
        "what the beams can deliver.\n\nNear the joint the concrete counts only if the axial load is at least a "
        "twentieth of Ag fc'. An intermediate frame has the column's nominal moments and counts the concrete; its "
        "analysis may ask for less, so a shortfall is for review. To mend it, add legs, use a thicker hoop or "
        "close the spacing.",
    },
    id={
        "rule.column.shear": "geser kolom",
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
        "step.least_load": "Gaya aksial tekan terkecil",
        "step.the_rest": "Bagian Mpr balok yang tidak mampu dipikul kolom lainnya",
        "step.share_tried": "Bagian kolom ini, dicoba dari setengah sampai seluruhnya karena kekuatan kolom lainnya "
        "tidak diketahui",
        "reading.weakest_column": "bila kolom berikutnya dalam kondisi terlemah, dan momen balok dihitung dari "
        "kompatibilitas regangan",
        "column_shear.overloaded": "Kolom tidak mampu memikul beban aksialnya, sehingga tidak memiliki Mpr.",
        "column_shear.lesser": "Nilai itu dihitung dengan Mn di kedua ujung. Sengkang ini cukup bila mampu "
        "memikul geser dari analisis dengan gempa dikalikan Ω0.",
        "column_shear.which_axis": "Geser itu mungkin bekerja pada sumbu yang lain.",
        "why.column.shear": "Kolom harus memikul geser akibat momen mungkin (Mpr) di kedua ujungnya: momennya "
        "sendiri, atau yang dapat disalurkan balok.\n\nDi dekat HBK, beton diperhitungkan hanya bila beban aksial "
        "minimal seperdua puluh Ag fc'. SRPMM memakai momen nominal kolom dan memperhitungkan beton; analisisnya "
        "dapat menuntut geser lebih kecil, sehingga kekurangan perlu ditinjau. Perbaikannya: tambah kaki, perbesar "
        "diameter sengkang, atau rapatkan spasinya.",
    },
)
