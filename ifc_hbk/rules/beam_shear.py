"""A beam's shear when both its ends yield."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ifc_hbk.model import cage
from ifc_hbk.model.basics import Source, Support
from ifc_hbk.model.design import LAYERS, BeamEnd, Stirrups, Subject
from ifc_hbk.model.message import message
from ifc_hbk.model.results import Part, Step
from ifc_hbk.rules.beam_rules import beam_rule
from ifc_hbk.rules.beam_strength import FULL_LEVER, Method, Slab, strength
from ifc_hbk.rules.flexure import Flexure, flexure_of
from ifc_hbk.rules.member_shear import PHI, shear_strength, steel_shear
from ifc_hbk.rules.parts import compared, given, lacking, meets
from ifc_hbk.rules.questions import Family, Questions
from ifc_hbk.rules.registry import Case
from ifc_hbk.rules.sway import lacking_steel, summed
from ifc_hbk.rules.trial import LIGHTWEIGHT_FACTOR
from ifc_hbk.standards.aci_family import MOST_ROOT_FC
from ifc_hbk.standards.edition import Edition

_GRAVITY = Family("vg", "N", 1000.0)
_ALPHA = 1.25
_OWN_WEIGHT_N_MM3 = 1.2 * 24e-6  # factored
_CONCRETE = f"0.17 × {{λ}} × min(√{{fc'}}, {MOST_ROOT_FC}) × {{bw}} × {{d}}"


class _Sway(NamedTuple):
    working: tuple[Step, ...]
    shear_n: float  # Veq
    most_n: float  # Veq with the longest lever


@beam_rule("beam.shear", (Subject.BEAM_HOOPS, Subject.BEAM_BARS), (Subject.BEAM_HOOPS,))
def beam_shear(case: Case) -> Iterator[Part]:
    """A beam must carry the shear from probable moments at both its ends, with its factored gravity load.

    The concrete does not count if the earthquake causes half of that shear or more. With no gravity load given, the
    result says which gravity shears would pass. To mend it, add legs, use a thicker hoop or close the spacing.
    """
    beam, clause = case.beam, case.edition.clause("beam.shear")
    if lack := lacking_steel([beam]):
        yield lacking(lack, clause, "beam_bars")
    elif beam.stirrups is None:
        yield lacking(message("lacking.beam_hoops"), clause, "beam_hoops")
    elif not beam.span_mm:
        yield lacking(message("lacking.span"), clause, "clear_span")
    elif beam.support is Support.COLUMN and (beam.far is None or lacking_steel([beam.far])):
        yield lacking(message("lacking.far_bars"), clause, "beam_bars")
    else:
        yield _checked(case, beam, beam.stirrups, beam.span_mm)


def _checked(case: Case, beam: BeamEnd, hoops: Stirrups, span_mm: float) -> Part:
    clause, fc, bw, d = case.edition.clause, case.trial.beam_fc(beam.fc), beam.seat.width_mm, beam.d_mm("top")
    far = flexure_of(beam.far) if beam.far and beam.support is Support.COLUMN else None
    hogging, sagging = case.trial.once(_sways, flexure_of(beam), far, span_mm, case.edition)
    lightness = LIGHTWEIGHT_FACTOR if beam.lightweight else 1.0
    concrete = 0.17 * lightness * min(math.sqrt(fc), MOST_ROOT_FC) * bw * d

    bars = beam.top + beam.bottom
    steel = steel_shear(case, hoops.legs, bars, spacing_mm=hoops.spacing_mm, fc_mpa=fc, b_mm=bw, d_mm=d)

    gravity = _gravity(case, beam, span_mm, hogging, sagging, (PHI * steel.result, PHI * (concrete + steel.result)))
    values = hogging.shear_n, gravity.result
    sway, demand = hogging, Step("ve", "Ve", "{Veq} + {Vg}", values, sum(values), "N", clause("beam.shear"))
    if (other := sagging.shear_n - gravity.result) > demand.result:
        sway = sagging
        demand = demand._replace(formula="{Veq} − {Vg}", values=(sagging.shear_n, gravity.result), result=other)
    working = [*sway.working, gravity, demand]
    mostly_earthquake = sway.shear_n >= demand.result / 2
    if beam.analysis_shear_n and beam.analysis_shear_n > demand.result:
        analysed = case.trial.used("beam_shear", Source.ANALYSIS, beam.analysis_shear_n, "N")
        working.append(given("analysis_governs", "Ve", analysed, "N"))
    if mostly_earthquake:
        vc = given("no_vc_beam", "Vc", 0.0, "N", clause("beam.shear/concrete"))
    else:
        vc = Step("vc", "Vc", _CONCRETE, (lightness, fc, bw, d), concrete, "N")
    steps = shear_strength(vc, steel)
    return compared(
        message("beam_shear"),
        clause("beam.shear"),
        required=working[-1].result,
        provided=steps[-1].result,
        unit="N",
        working=[*working, *steps],
        at_fault=[cage.member_group(case.member, "hoops")],
    )


def _sways(ask: Questions, near: Flexure, far: Flexure | None, span_mm: float, edition: Edition) -> tuple[_Sway, ...]:
    """As the near end hogs, and as it sags. A far end that rests on no column has no moment."""
    method, sways = Method(edition, _ALPHA, Slab.KNOWN, full_lever=True), []
    for here, there in (LAYERS, LAYERS[::-1]):
        working: list[Step] = []
        moments, longest = [], 0.0
        for beam, layer, suffix in [(near, here, ""), *([(far, there, ",far")] if far else [])]:
            force, moment, steps = strength(ask, beam, layer, method, suffix)
            working += steps
            moments.append(moment)
            longest += max(moment.result, FULL_LEVER * force.result * beam.steel(layer).d_mm)
        formula, values, total = summed(moments)
        shear = Step("veq", "Veq", f"({formula}) / {{ln}}", (*values, span_mm), total / span_mm, "N")
        sways.append(_Sway((*working, shear), shear.result, longest / span_mm))
    return tuple(sways)


def _gravity(
    case: Case, beam: BeamEnd, span_mm: float, hogging: _Sway, sagging: _Sway, strengths_n: tuple[float, float]
) -> Step:
    """An unknown load is at least the beam's own weight. Just above Veq it brings the concrete's share back.

    `strengths_n` are without that share and with it.
    """
    if beam.gravity_n_mm is not None:
        load = case.trial.used("gravity_load", beam.source, beam.gravity_n_mm, "N/mm")
        return Step("vg", "Vg", "{wu} × {ln} / 2", (load, span_mm), load * span_mm / 2, "N")
    own = _OWN_WEIGHT_N_MM3 * beam.seat.width_mm * beam.seat.depth_mm * span_mm / 2
    top, steps = max(own, hogging.shear_n) + strengths_n[1], {hogging.shear_n, hogging.shear_n + 1}
    at_step = max(2 * hogging.most_n, beam.analysis_shear_n or 0.0)
    if at_step > strengths_n[0] and meets(at_step, strengths_n[1], "N"):  # the verdict turns there too
        steps |= {hogging.most_n, hogging.most_n + 1}
    turns = sorted([at for at in ((sagging.shear_n - hogging.shear_n) / 2, *steps) if own < at < top])
    return given("vg_tried", "Vg", case.trial.unknown("vg", _GRAVITY, (own, *turns, top)), "N")
