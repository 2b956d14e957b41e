"""A beam's size, steel and hoops, at its end by the joint."""

import math
from collections.abc import Callable, Iterable, Iterator
from functools import wraps

from ifc_hbk.model import cage
from ifc_hbk.model.basics import Source
from ifc_hbk.model.design import LAYERS, BeamEnd, Layer, Subject, grades_of
from ifc_hbk.model.hoops import SEISMIC_HOOK_DEG
from ifc_hbk.model.message import message
from ifc_hbk.model.results import Part, Status, Step
from ifc_hbk.rules.beam_strength import Method, Slab, strength
from ifc_hbk.rules.flexure import flexure_of
from ifc_hbk.rules.hoop_limits import spacing_limit
from ifc_hbk.rules.parts import compared, for_review, given, lacking, meets, remarked, said_absent, stated
from ifc_hbk.rules.questions import Family
from ifc_hbk.rules.registry import Case, Check, each_beam, rule
from ifc_hbk.rules.sway import lacking_steel

_D = Family("beam_d", "mm", 1.0)
_FIRST_HOOP_MM = 50.0
_LEG_PITCH_MM = 350.0
_BARS = (Subject.BEAM_BARS,)


def beam_rule(rule_id: str, reads: tuple[Subject, ...], mended_by: tuple[Subject, ...]) -> Callable[[Check], Check]:
    """A cantilever is outside the frame, so no rule of beams applies to it."""

    def register(check: Check) -> Check:
        @wraps(check)
        def of_frame(case: Case) -> Iterable[Part]:
            if case.beam.cantilever:
                return [stated(Status.NOT_APPLICABLE, message("cantilever"), case.edition.clause(rule_id))]
            return check(case)

        return rule(rule_id, each_beam, reads=reads, mended_by=mended_by)(of_frame)

    return register


@beam_rule("beam.size", (), ())
def beam_size(case: Case) -> Iterator[Part]:
    """A beam's clear span must be at least 4 d, and its width at least the lesser of 0.3 times its depth and 250 mm.

    To mend it, widen the beam or make it shallower.
    """
    beam, clause = case.beam, case.edition.clause("beam.size")
    depth = beam.seat.depth_mm
    least = Step("least_width", "bw,min", "min(0.3 × {hb}, 250)", (depth,), min(0.3 * depth, 250.0), "mm")
    yield compared(
        message("beam_size.width", depth=depth),
        case.edition.clause("beam.size/width"),
        required=least.result,
        provided=beam.seat.width_mm,
        unit="mm",
        working=[least],
        at_fault=[cage.member_group(case.member, "bars")],
        types=(case.member,),
    )
    if beam.span_mm is None:
        yield lacking(message("lacking.span"), clause, "clear_span")
        return
    if lacking_steel([beam]):
        d = case.trial.unknown(
            "beam_d", _D, tuple(sorted(depth - short for short in case.trial.ranges.beam_d_short_mm))
        )
    else:
        d = max(map(beam.d_mm, LAYERS))
    least = Step("least_span", "ln,min", "4 × {d}", (d,), 4 * d, "mm", clause)
    groups = [cage.member_group(case.member, "bars")]
    yield compared(
        message("beam_size.span"),
        clause,
        required=4 * d,
        provided=beam.span_mm,
        unit="mm",
        working=[least],
        at_fault=groups,
    )


@beam_rule("beam.steel-ratio", _BARS, _BARS)
def beam_steel_ratio(case: Case) -> Iterator[Part]:
    """At the joint's face a beam needs two bars or more at the top and at the bottom, within limits on their area.

    To mend it, change the bars or the section.
    """
    beam, clause = case.beam, case.edition.clause("beam.steel-ratio")
    lack = lacking_steel([beam])
    for layer in LAYERS:
        if beam.bars(layer):
            yield from _layer_ratio(case, beam, layer)
        elif layer in beam.absent:
            yield said_absent(layer, clause)
        elif lack:
            # Its other bars and its hoops are modelled, so these are not merely left out of the model.
            drawn = layer == "bottom" and beam.top and beam.stirrups and beam.source is Source.MODEL
            yield stated(Status.FAIL, lack, clause, [cage.CORE]) if drawn else lacking(lack, clause, "beam_bars")


def _layer_ratio(case: Case, beam: BeamEnd, layer: Layer) -> Iterator[Part]:
    terms, clause, name = case.edition.members, case.edition.clause("beam.steel-ratio"), message(f"layer.{layer}")
    steel, bw, d, groups = (
        beam.steel_mm2(layer),
        beam.seat.width_mm,
        beam.d_mm(layer),
        [cage.member_group(case.member, layer)],
    )
    fy, fc = case.trial.mean_fy("beam_fy", grades_of(beam.bars(layer))), case.trial.beam_fc(beam.fc)
    capped, area = min(fy, terms.most_fy_in_least_steel_mpa), given("beam_steel", f"As,{layer}", steel, "mm²")
    least = max(0.25 * math.sqrt(fc), 1.4) / capped * bw * d
    step = Step(
        "least_steel", "As,min", "max(0.25 × √{fc'}, 1.4) / {fy} × {bw} × {d}", (fc, capped, bw, d), least, "mm²"
    )
    part = compared(
        message("beam_steel.least", layer=name),
        case.edition.clause("beam.steel-ratio/least"),
        required=least,
        provided=steel,
        unit="mm²",
        working=[area, step],
        at_fault=groups,
    )
    waivable = terms.least_steel_waivable and part.status is Status.FAIL
    yield for_review(part, message("beam_steel.waivable"), even_failing=True) if waivable else part
    most = terms.most_steel(fy)
    step = Step("most_steel", "As,max", f"{most:g} × {{bw}} × {{d}}", (bw, d), most * bw * d, "mm²", clause)
    text = message("beam_steel.most", layer=name)
    yield compared(
        text, clause, required=steel, provided=step.result, unit="mm²", working=[area, step], at_fault=groups
    )
    if len(beam.bars(layer)) < 2:
        yield compared(
            message("beam_steel.one_bar", layer=name), clause, required=2, provided=1, unit="", at_fault=groups
        )


@beam_rule("beam.moment-balance", _BARS, _BARS)
def beam_moment_balance(case: Case) -> Iterator[Part]:
    """At the joint's face a beam's sagging strength must be at least half its hogging strength.

    In an intermediate frame a third is enough. The slab is not counted. To mend it, add bottom bars.
    """
    beam, part, clause = case.beam, case.edition.members.sagging_part, case.edition.clause("beam.moment-balance")
    if lack := lacking_steel([beam]):
        yield lacking(lack, clause, "beam_bars")
        return
    (_, hogging, first), (_, sagging, second) = (
        strength(case.trial, flexure_of(beam), layer, Method(case.edition, 1.0, Slab.NONE)) for layer in LAYERS
    )
    least = Step(
        "least_sagging", "Mn+,min", f"{{Mn−}} / {1 / part:g}", (hogging.result,), part * hogging.result, "Nmm", clause
    )
    yield compared(
        message("balance", hogging=hogging.result),
        clause,
        required=least.result,
        provided=sagging.result,
        unit="Nmm",
        working=[*first, *second, least],
        at_fault=[cage.member_group(case.member, "bottom")],
    )


@beam_rule("beam.hoops", (Subject.BEAM_HOOPS, Subject.BEAM_BARS), (Subject.BEAM_HOOPS,))
def beam_hoops(case: Case) -> Iterator[Part]:
    """Over twice its depth from the joint, where it will yield, a beam needs close hoops, the first within 50 mm.

    To mend it, add hoops.
    """
    beam, clause, groups = case.beam, case.edition.clause("beam.hoops"), [cage.member_group(case.member, "hoops")]
    if (hoops := beam.stirrups) is None:
        if "hoops" in beam.absent:
            yield said_absent("hoops", clause)
        elif beam.source is Source.MODEL and beam.far and beam.far.stirrups and beam.far.source is Source.MODEL:
            yield stated(Status.FAIL, message("beam_hoops.none"), clause, [cage.member_group(case.member, "bars")])
        else:
            yield lacking(message("lacking.beam_hoops"), clause, "beam_hoops")
        return
    if lack := lacking_steel([beam]):
        yield lacking(lack, clause, "beam_bars")
    limit = hoop_spacing_limit(case, beam)
    part = compared(
        message("beam_hoops.spacing"),
        clause,
        required=hoops.spacing_mm,
        provided=limit.result,
        unit="mm",
        working=[given("s", "s", hoops.spacing_mm, "mm"), limit],
        at_fault=groups,
    )
    legs = round(sum(group.number for group in hoops.legs))
    outermost = min((bar.below_top_mm for bar in beam.top), default=0.0)
    in_row = sum(bar.below_top_mm <= outermost + bar.db_mm / 2 for bar in beam.top)
    if in_row > 2 * legs - 1 or beam.seat.width_mm - 2 * outermost > _LEG_PITCH_MM * max(1, legs - 1):
        part = remarked(part, message("beam_hoops.support", legs=legs))
    if hoops.first_mm is None:
        part = remarked(part, message("beam_hoops.first_unknown"))
    elif not meets(hoops.first_mm, _FIRST_HOOP_MM + hoops.db_mm, "mm"):
        text = message("beam_hoops.first")
        yield compared(text, clause, required=hoops.first_mm, provided=_FIRST_HOOP_MM, unit="mm", at_fault=groups)
    elif not meets(hoops.first_mm, _FIRST_HOOP_MM, "mm"):  # drawings measure to either side of the bar
        part = remarked(part, message("beam_hoops.first", required=hoops.first_mm, provided=_FIRST_HOOP_MM))
    if hoops.hook_deg is not None and hoops.hook_deg < SEISMIC_HOOK_DEG:
        yield stated(Status.REVIEW, message("legs.flat_hooks", bend=hoops.hook_deg), clause, groups)
    yield part if hoops.closed else for_review(part, message("hoops.open"))


def hoop_spacing_limit(case: Case, beam: BeamEnd) -> Step:
    """Without bars, d is the most that it could be."""
    depths = [beam.d_mm(layer) for layer in LAYERS if beam.bars(layer)]
    lengths = {"d": min(depths, default=beam.seat.depth_mm - case.trial.ranges.beam_d_short_mm[0])}
    if beam.stirrups:
        lengths["d,hoop"] = beam.stirrups.db_mm
    limits, clause = case.edition.members.beam_hoops, case.edition.clause("beam.hoops")
    return spacing_limit(case, limits, clause, lengths, (*beam.top, *beam.bottom))
