"""Horizontal shear in the joint."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, starmap

from ifc_hbk.model import cage
from ifc_hbk.model.basics import LENGTH_SLACK_MM, Shape
from ifc_hbk.model.design import BeamEnd, Subject
from ifc_hbk.model.message import message
from ifc_hbk.model.results import Part, Status, Step
from ifc_hbk.rules.beam_strength import Method, Slab
from ifc_hbk.rules.confinement import confined_faces, is_skew, web_of
from ifc_hbk.rules.parts import compared, for_review, given, lacking, remarked, stated, unproven
from ifc_hbk.rules.questions import Reading
from ifc_hbk.rules.registry import Case, rule
from ifc_hbk.rules.sway import Acting, acting_along, bendings, lacking_steel, summed, swayed
from ifc_hbk.rules.trial import LIGHTWEIGHT_FACTOR
from ifc_hbk.standards.edition import ShearTerms, Surroundings, Web

_SHORT_STOREY = Reading("short_storey", Status.PASS)
_STRICTER_TYPE = Reading("stricter_type", Status.PASS)


@rule("joint.shear", swayed, reads=(Subject.BEAM_BARS,), mended_by=(Subject.SECTIONS,))
def joint_shear(case: Case) -> Iterator[Part]:
    """The joint must carry the shear that the beams' bars deliver when they yield, less the column's shear.

    Each direction is checked for its worse sway. The strength depends on the concrete, the joint's effective area
    and how many faces the beams confine. More hoops do not raise it: enlarge the column, strengthen the concrete,
    widen the beams or use less beam steel.
    """
    design, clause = case.design, case.edition.clause("joint.shear")
    acting = acting_along(design.beams, case.axis)
    lack = lacking_steel(beams := acting.values())
    if lack and not any(beam.top or beam.bottom for beam in beams):
        yield lacking(lack, clause, "beam_bars")
        return
    if design.below.section.shape is Shape.OTHER:
        yield stated(Status.REVIEW, message("odd_column"), clause, [cage.CORE])
        return

    # Beams at different levels that barely overlap load the joint one at a time.
    levels = dict.fromkeys(tuple([other for other in design.beams if _level_with(other, beam)]) for beam in beams)
    part = max((_checked(case, acting, together) for together in levels), key=lambda part: part.severity)
    if not all(starmap(_level_with, combinations(design.beams, 2))):
        part = for_review(part, message("shear.stepped"))
    if any(map(is_skew, beams)):
        part = for_review(part, message("shear.skew"))
    if any(beam.shape is not Shape.RECTANGLE for beam in beams):
        part = for_review(part, message("shear.odd_beam"))
    if any(_is_off_column(case, beam) for beam in beams):
        part = for_review(part, message("shear.off_column"), even_failing=True)
    if lack:  # more steel can only add to the shear, so a failure stands
        part = remarked(part, lack) if part.status is Status.FAIL else unproven(part, lack, "beam_bars")
    yield part


def _terms(case: Case) -> ShearTerms:
    terms = case.edition.shear
    return terms.stricter if terms.stricter and case.trial.otherwise(_STRICTER_TYPE) else terms


def _checked(case: Case, every: Mapping[Acting, BeamEnd], together: Sequence[BeamEnd]) -> Part:
    acting = {one: beam for one, beam in every.items() if beam in together}
    demand, groups, hogging = max(
        (_demand(case, acting, side) for side in (1, -1)), key=lambda d: round(d[0][-1].result)
    )
    faces = confined_faces(case, together)
    capacity = _capacity(case, acting, together, sum(face.axis == case.axis for face in faces), len(faces))
    remarks = [message("shear.hogging", faces=hogging)] if hogging else []
    remarks.append(message("shear.confined", faces=faces) if faces else message("shear.unconfined"))
    if any(beam.cantilever and beam.seat.face in faces for beam in together):
        remarks.append(message("shear.stub"))
    return compared(
        message("shear"),
        case.edition.clause("joint.shear"),
        required=demand[-1].result,
        provided=capacity[-1].result,
        unit="N",
        working=(*demand, *capacity),
        at_fault=(cage.CORE, *groups),
        remarks=remarks,
    )


def _demand(
    case: Case, acting: Mapping[Acting, BeamEnd], hogging_side: int
) -> tuple[list[Step], list[str], tuple[str, ...]]:
    """The working down to Vu, the bars in tension, and the faces whose beams hog."""
    terms = _terms(case)
    method = Method(case.edition, terms.alpha, Slab.BOUNDED if terms.with_slab else Slab.NONE)
    bent = case.trial.once(bendings, tuple(acting), hogging_side, method)
    relief = _column_shear(case, [bending.moment for bending in bent])
    formula, values, pull = summed([bending.force for bending in bent])
    vu = Step("vu", "Vu", f"{formula} − {{Vcol}}", (*values, relief.result), pull - relief.result, "N")
    if vu.result < 0:
        vu = vu._replace(formula=f"max({vu.formula}, 0)", result=0.0)
    return (
        [*(step for bending in bent for step in bending.working), relief, vu],
        [cage.layer_group(bending.acting.place, bending.layer) for bending in bent],
        tuple(acting[bending.acting].seat.face for bending in bent if bending.layer == "top"),
    )


def _column_shear(case: Case, moments: Sequence[Step]) -> Step:
    """Contraflexure is at mid-height. At a roof no column above relieves the joint."""
    design, trial = case.design, case.trial
    if design.above is None:
        return given("vcol_roof", "Vcol", 0.0, "N")
    heights = [trial.storey_mm(design.above), trial.storey_mm(design.below)]
    # A landing or a stepped joint close by is no storey, and would seem to relieve the joint greatly.
    least = trial.ranges.storey_mm[0]
    if min(heights) < least and trial.otherwise(_SHORT_STOREY):
        heights = [max(height, least) for height in heights]
    formula, values, moment = summed(moments)
    formula = f"({formula}) / (({{H,above}} + {{H,below}}) / 2)"
    return Step("vcol", "Vcol", formula, (*values, *heights), moment / (sum(heights) / 2), "N")


def _capacity(
    case: Case, acting: Mapping[Acting, BeamEnd], beams: Sequence[BeamEnd], along: int, confined: int
) -> list[Step]:
    design, terms, clause = case.design, _terms(case), case.edition.clause
    section = design.below.section.squared()
    hc, bc = section.along(case.axis), section.across(case.axis)
    sides = ([beam for one, beam in acting.items() if one.side == side] for side in (1, -1))
    webs = [_web(case, found) for found in sides if found]
    bj = terms.effective_width(webs, bc, hc)._replace(clause=clause("joint.shear/area"))
    area = Step("aj", "Aj", "{bj} × {hc}", (bj.result, hc), bj.result * hc, "mm²", bj.clause)
    around = Surroundings(
        confined_along=along,
        confined_across=confined - along,
        column_goes_on=not design.roof or design.stub_above_mm >= hc - LENGTH_SLACK_MM,
        beam_goes_on=len({beam.seat.face for beam in beams if beam.seat.face.axis == case.axis}) == 2,
    )
    k = given("k", "k", terms.coefficient(around), "", clause("joint.shear/faces"))
    phi = given("phi", "φ", terms.phi, "", clause("joint.shear/phi"))
    lightness, fc = LIGHTWEIGHT_FACTOR if design.lightweight else 1.0, case.trial.joint_fc()
    values = (phi.result, k.result, lightness, fc, area.result)
    strength = phi.result * k.result * lightness * math.sqrt(fc) * area.result
    formula = "{φ} × {k} × {λ} × √{fc'} × {Aj}"
    return [bj, area, k, phi, Step("vn", "φVn", formula, values, strength, "N", clause("joint.shear"))]


def _web(case: Case, beams: Sequence[BeamEnd]) -> Web:
    own = [beam for beam in beams if beam.seat.face.axis == case.axis]
    if not own:  # a skew beam on another face has no offset on this one
        return Web(web_of([beam.seat for beam in beams]).width_mm, 0.0)
    web = web_of([beam.seat for beam in own])
    # Past the column's side the formula gives no width, so the beam is taken as flush with that side.
    if any(_is_off_column(case, beam) for beam in own):
        bc = case.design.below.section.squared().across(case.axis)
        overlap = max(LENGTH_SLACK_MM, min(bc, bc / 2 + web.width_mm / 2 - abs(web.offset_mm)))
        return Web(overlap, (bc - overlap) / 2)
    return web


def _is_off_column(case: Case, beam: BeamEnd) -> bool:
    half = case.design.below.section.squared().across(beam.seat.face.axis) / 2
    return abs(beam.seat.offset_mm) >= half - LENGTH_SLACK_MM


def _level_with(first: BeamEnd, second: BeamEnd) -> bool:
    overlap = min(first.seat.top_mm, second.seat.top_mm) - max(first.seat.soffit_mm, second.seat.soffit_mm)
    return overlap >= min(first.seat.depth_mm, second.seat.depth_mm) / 2 - LENGTH_SLACK_MM
