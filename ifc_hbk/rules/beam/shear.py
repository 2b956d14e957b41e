"""A beam's shear when both its ends yield."""

from typing import NamedTuple, Self

from ifc_hbk.detailing.edits import ladders
from ifc_hbk.engine.parts import compared, lacking, outside_frame
from ifc_hbk.engine.rule import each_beam, rule
from ifc_hbk.engine.standard import special_only
from ifc_hbk.engine.views.beams import BeamSpan, Flexure, hoops_of
from ifc_hbk.engine.work import Family, Work
from ifc_hbk.model import cage
from ifc_hbk.model.basics import Source, Support, meets
from ifc_hbk.model.design import LAYERS, BeamEnd, Stirrups
from ifc_hbk.model.formula import Formula, given, terms_of
from ifc_hbk.model.found import Found, Subject
from ifc_hbk.model.message import message, words
from ifc_hbk.model.results import Part, Step, Target
from ifc_hbk.rules.shared.beam_moments import Method, SlabBars, bent
from ifc_hbk.rules.shared.concrete import ROOT_FC, lightness
from ifc_hbk.rules.shared.member_shear import PHI, PROBABLE, STRENGTH, steel_shear

_GRAVITY = Family("vg", "N", 1000.0)
_OWN_WEIGHT_N_MM3 = 1.2 * 24e-6  # factored
_METHOD = Method(PROBABLE, SlabBars.KNOWN, full_lever=True)


class Terms(NamedTuple):
    clause: str
    concrete_clause: str
    most_fyt_mpa: float = 420.0


TERMS = {
    "sni-2847-2019": special_only(Terms("18.6.5.1", "18.6.5.2")),
    "sni-2847-2013": special_only(Terms("21.5.4.1", "21.5.4.2")),
    "aci-318-19": special_only(Terms("18.6.5.1", "18.6.5.2", 550)),
    "aci-352r-02": special_only(Terms("ACI 318 18.6.5.1", "ACI 318 18.6.5.2")),
}

_FROM_LOAD = Formula("vg", "Vg", "{wu} × {ln} / 2", "N")
_WITH_GRAVITY, _AGAINST_GRAVITY = Formula("ve", "Ve", "{Veq} + {Vg}", "N"), Formula("ve", "Ve", "{Veq} − {Vg}", "N")
_CONCRETE = Formula("vc", "Vc", f"0.17 × {{λ}} × {ROOT_FC} × {{bw}} × {{d}}", "N")


class LoadedBeam(NamedTuple):
    beam: BeamSpan
    hoops: Found[Stirrups | None]
    gravity_n_mm: float | None
    source: Source  # of that
    analysis_shear_n: float | None

    @classmethod
    def of(cls, end: BeamEnd, target: Target) -> Self:
        return cls(BeamSpan.of(end, target), hoops_of(end), end.gravity_n_mm, end.source, end.analysis_shear_n)


class _Sway(NamedTuple):
    working: tuple[Step, ...]
    shear_n: float  # Veq
    most_n: float  # Veq with the longest lever


@rule(
    "beam.shear",
    TERMS,
    order=450,
    each=each_beam,
    mend=ladders.BEAM_HOOPS,
    mended_by=(Subject.BEAM_HOOPS,),
    assumes=("beam_moments", "member_shear"),
)
def shear(loaded: LoadedBeam, terms: Terms, work: Work) -> list[Part]:
    near, clause = loaded.beam.near, terms.clause
    hoops, lack, span = work.read(loaded.hoops), work.read(near.steel).lack, work.consult(loaded.beam.span)
    if near.cantilever:
        return [outside_frame(clause)]
    if lack:
        return [lacking(lack, clause, "beam_bars")]
    if hoops is None:
        return [lacking(message("lacking.beam_hoops"), clause, "beam_hoops")]
    if not span.clear_mm:
        return [lacking(message("lacking.span"), clause, "clear_span")]
    if span.support is Support.COLUMN and (span.far is None or work.consult(span.far.steel).lack):
        return [lacking(message("lacking.far_bars"), clause, "beam_bars")]
    hogging, sagging, concrete, steel = work.once(_strengths, terms, near, span.far, span.clear_mm, hoops)
    strengths = PHI * steel.result, PHI * (concrete.result + steel.result)
    gravity = _gravity(work, loaded, span.clear_mm, hogging, sagging, strengths)
    sway, demand = hogging, _WITH_GRAVITY(gravity, Veq=hogging.shear_n, clause=clause)
    if sagging.shear_n - gravity.result > demand.result:
        sway, demand = sagging, _AGAINST_GRAVITY(gravity, Veq=sagging.shear_n, clause=clause)
    if sway.shear_n >= demand.result / 2:
        concrete = given("no_vc_beam", "Vc", 0.0, "N", terms.concrete_clause)
    working = [*sway.working, gravity, demand]
    if (analysed := loaded.analysis_shear_n) and analysed > demand.result:
        demand = given("analysis_governs", "Ve", work.used("beam_shear", Source.ANALYSIS, analysed, "N"), "N")
        working.append(demand)
    working += [concrete, steel, strength := STRENGTH(concrete, steel)]
    text, groups = message("beam_shear"), [cage.member_group(loaded.beam.member, "hoops")]
    return [compared(text, clause, required=demand, provided=strength, working=working, at_fault=groups)]


def _strengths(
    work: Work, terms: Terms, near: Flexure, far: Flexure | None, span_mm: float, hoops: Stirrups
) -> tuple[_Sway, _Sway, Step, Step]:
    """As the near end hogs and as it sags; then Vc and Vs. A far end that rests on no column has no moment."""
    fc, bw, sways = work.beam_fc(near.fc), near.seat.width_mm, []
    for here, there in (LAYERS, LAYERS[::-1]):
        ends = [bent(work, near, here, _METHOD), *([bent(work, far, there, _METHOD, ",far")] if far else [])]
        moments, most = [end.moment for end in ends], sum([end.most_nmm for end in ends]) / span_mm
        step = Formula("veq", "Veq", f"({terms_of(moments)}) / {{ln}}", "N")(*moments, ln=span_mm)
        sways.append(_Sway((*(one for end in ends for one in end.working), step), step.result, most))
    top, bottom = filter(None, work.consult(near.steel)[:2])
    around, d = top.grades + bottom.grades, top.d_mm
    steel = steel_shear(work, hoops.legs, terms.most_fyt_mpa, around, s=hoops.spacing_mm, fc=fc, b=bw, d=d)
    return sways[0], sways[1], _CONCRETE(λ=lightness(near.lightweight), fc=fc, bw=bw, d=d), steel


def _gravity(
    work: Work, loaded: LoadedBeam, span_mm: float, hogging: _Sway, sagging: _Sway, strengths_n: tuple[float, float]
) -> Step:
    """An unknown load is at least the beam's own weight. Just above Veq it brings the concrete's share back.

    `strengths_n` are without that share and with it.
    """
    if loaded.gravity_n_mm is not None:
        return _FROM_LOAD(wu=work.used("gravity_load", loaded.source, loaded.gravity_n_mm, "N/mm"), ln=span_mm)
    own = _OWN_WEIGHT_N_MM3 * loaded.beam.near.seat.width_mm * loaded.beam.near.seat.depth_mm * span_mm / 2
    top, steps = max(own, hogging.shear_n) + strengths_n[1], {hogging.shear_n, hogging.shear_n + 1}
    at_step = max(2 * hogging.most_n, loaded.analysis_shear_n or 0.0)
    if at_step > strengths_n[0] and meets(at_step, strengths_n[1], "N"):  # the verdict turns there too
        steps |= {hogging.most_n, hogging.most_n + 1}
    turns = sorted([at for at in ((sagging.shear_n - hogging.shear_n) / 2, *steps) if own < at < top])
    return given("vg_tried", "Vg", work.unknown("vg", _GRAVITY, (own, *turns, top)), "N")


words(
    en={
        "rule.beam.shear": "beam shear",
        "why.beam.shear": "A beam must carry the shear from probable moments at both its ends, with its factored "
        "gravity load.\n\nThe concrete does not count if the earthquake causes half of that shear or more. With no "
        "gravity load given, the result says which gravity shears would pass. To mend it, add legs, use a thicker "
        "hoop or close the spacing.",
        "mend.beam.shear": "Add legs, use a thicker hoop, close the spacing or enlarge the beam.",
        "beam_shear": "Ve = {required:kN} against a strength φVn = {provided:kN}.",
        "step.vg": "Gravity shear",
        "step.no_vc_beam": "The concrete does not count, as the earthquake causes half of the shear or more",
        "step.analysis_governs": "The analysis gives more",
        "step.veq": "Shear from the probable moments at both ends",
        "step.vg_tried": "Gravity shear, tried from the beam's own weight up",
    },
    id={
        "rule.beam.shear": "geser balok",
        "why.beam.shear": "Balok harus mampu memikul geser akibat Mpr di kedua ujungnya, ditambah beban gravitasi "
        "terfaktor.\n\nKontribusi beton diabaikan bila geser akibat gempa mencapai setengah geser itu atau lebih. "
        "Bila beban gravitasi tidak diberikan, hasilnya menyebut geser gravitasi yang masih memenuhi. Perbaikannya: "
        "tambah kaki, perbesar diameter sengkang, atau rapatkan spasi.",
        "mend.beam.shear": "Tambah kaki, perbesar diameter sengkang, rapatkan spasinya, atau perbesar balok.",
        "beam_shear": "Ve = {required:kN} terhadap kuat geser φVn = {provided:kN}.",
        "step.vg": "Geser gravitasi",
        "step.no_vc_beam": "Kontribusi beton diabaikan, karena geser akibat gempa mencapai setengah geser total atau "
        "lebih",
        "step.analysis_governs": "Hasil analisis lebih besar",
        "step.veq": "Geser akibat Mpr di kedua ujung",
        "step.vg_tried": "Geser gravitasi, dicoba mulai dari berat sendiri balok",
    },
)
