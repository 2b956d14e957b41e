"""One beam's bar force and moment, with or without its slab, as steps of working."""

import math
from enum import StrEnum, auto
from typing import NamedTuple

from ifc_hbk.mechanics.beams import beam_moment
from ifc_hbk.model.design import Layer
from ifc_hbk.model.results import Status, Step
from ifc_hbk.rules.flexure import Flexure
from ifc_hbk.rules.parts import given
from ifc_hbk.rules.questions import Family, Questions, Reading
from ifc_hbk.standards.edition import Edition

_SLAB_STEEL = Family("slab_steel", "%", 0.01)
_NO_SLAB_BARS = Reading("no_slab_bars", Status.FAIL)
# Compression steel would lengthen the lever, and so raise the moment, by up to a tenth in a heavily reinforced beam.
FULL_LEVER = 0.9  # of d
_LONGER_LEVER = Reading("full_lever", Status.PASS, marginal=True)


class Slab(StrEnum):
    """How a rule counts the slab."""

    NONE = auto()
    KNOWN = auto()  # its clause does not name the slab, so only bars that are known count
    BOUNDED = auto()


class Method(NamedTuple):
    """How a rule works out a beam's moment."""

    edition: Edition
    alpha: float  # of fy
    slab: Slab
    full_lever: bool = False  # a pass must also hold with the longest lever that compression steel could give


def strength(
    ask: Questions, beam: Flexure, layer: Layer, method: Method, suffix: str = ""
) -> tuple[Step, Step, tuple[Step, ...]]:
    """The force in one layer, which must have bars, the moment that it gives, and the working of both."""
    edition, alpha, slab, full_lever = method
    (steel, d, grades), bw = beam.steel(layer), beam.width_mm
    fy, fc = ask.mean_fy("beam_fy", grades), ask.beam_fc(beam.fc)
    sense, t, sign = (
        ("hogging", f"T{suffix}", f"{suffix}−") if layer == "top" else ("sagging", f"C{suffix}", f"{suffix}+")
    )
    a, m = f"a{sign}", f"{'Mn' if alpha == 1 else 'Mpr'}{sign}"
    working: list[Step] = []
    overhangs = beam.overhangs_mm if slab is not Slab.NONE else (0.0, 0.0)
    bf = bw + sum(overhangs)
    if bf > bw:
        clause = edition.clause("joint.strong-column/flange")
        working.append(Step("flange", "bf", "{bw} + {left} + {right}", (bw, *overhangs), bf, "mm", clause))

    slab_in_tension = (layer == "top") != beam.upturned
    area, areas = f"{{As,{layer}}}", [steel]
    if slab is not Slab.NONE and slab_in_tension and (in_slab := _slab_steel(ask, beam, slab)):
        working.append(in_slab)
        area, areas = f"({area} + {{As,slab}})", [steel, in_slab.result]
    tension = alpha * fy * sum(areas)
    clause = edition.clause("joint.shear/force") if alpha != 1 else ""
    force = Step(
        f"force_{sense}",
        t,
        f"{'' if alpha == 1 else f'{alpha:g} × '}{{fy}} × {area}",
        (fy, *areas),
        tension,
        "N",
        clause,
    )
    working.append(force)

    hf = beam.flange_mm if beam.flange_mm and not slab_in_tension and bf > bw else 0.0
    block, moment, in_overhangs = beam_moment(
        tension_n=tension, fc_mpa=fc, b_mm=bw, d_mm=d, bf_mm=bf if hf else 0.0, hf_mm=hf
    )
    if in_overhangs:
        working += [
            Step("overhangs", "Cf", "0.85 × {fc'} × ({bf} − {bw}) × {hf}", (fc, bf, bw, hf), in_overhangs, "N"),
            Step(
                "block",
                a,
                f"min(({{{t}}} − {{Cf}}) / (0.85 × {{fc'}} × {{bw}}), {{d}})",
                (tension, in_overhangs, fc, bw, d),
                block,
                "mm",
            ),
        ]
        formula = f"{{Cf}} × ({{d}} − {{hf}} / 2) + ({{{t}}} − {{Cf}}) × ({{d}} − {{{a}}} / 2)"
        values: tuple[float, ...] = (in_overhangs, d, hf, tension, in_overhangs, d, block)
    else:
        width = "{bf}" if hf else "{bw}"
        depth = f"min({{{t}}} / (0.85 × {{fc'}} × {width}), {{d}})"
        working.append(Step("block", a, depth, (tension, fc, bf if hf else bw, d), block, "mm"))
        formula, values = f"{{{t}}} × ({{d}} − {{{a}}} / 2)", (tension, d, block)
    if full_lever and moment < FULL_LEVER * tension * d and ask.otherwise(_LONGER_LEVER):
        formula, values, moment = f"{{{t}}} × {FULL_LEVER} × {{d}}", (tension, d), FULL_LEVER * tension * d
    working.append(Step(f"moment_{sense}", m, formula, values, moment, "Nmm"))
    return force, working[-1], tuple(working)


def _slab_steel(ask: Questions, beam: Flexure, slab: Slab) -> Step | None:
    """The slab's bars within the flange. They are taken at the beam's d and fy."""
    if (area := beam.slab_steel_mm2) is not None:
        if not area or (slab is Slab.KNOWN and ask.otherwise(_NO_SLAB_BARS)):
            return None
        return given("slab_steel", "As,slab", ask.used("slab_bars", beam.source, area, "mm²"), "mm²")
    if slab is Slab.KNOWN or beam.flange_mm is None:
        return None
    percent = ask.unknown("slab_steel", _SLAB_STEEL, ask.ranges.slab_steel_percent)
    values = (percent, sum(beam.overhangs_mm), beam.flange_mm)
    return Step("slab_steel_tried", "As,slab", "{p} / 100 × {overhangs} × {hf}", values, math.prod(values) / 100, "mm²")
