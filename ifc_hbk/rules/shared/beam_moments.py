"""One beam's bar force and moment, with or without its slab. As in hand practice, only its tension steel counts."""

from enum import Enum, auto
from typing import NamedTuple

from ifc_hbk.engine.standard import ByFrame, Provision
from ifc_hbk.engine.views.beams import Flexure, Slab, Steel
from ifc_hbk.engine.work import Family, Reading, Work
from ifc_hbk.model.design import Layer
from ifc_hbk.model.formula import Formula, given, terms_of, times
from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import words
from ifc_hbk.model.results import Status, Step

_SLAB_STEEL = Family("slab_steel", "%", 0.01)
_NO_SLAB_BARS = Reading("no_slab_bars", Status.FAIL)
# Compression steel would lengthen the lever, and so raise the moment, by up to a tenth in a heavily reinforced beam.
_FULL_LEVER = 0.9  # of d
_LONGER_LEVER = Reading("full_lever", Status.PASS, marginal=True)
_NO_SLAB = Slab()


class Terms(NamedTuple):
    force_clause: str = ""  # that raises the bars' stress above fy
    flange_clause: str = ""


BEAM_MOMENTS = Provision(
    "beam-moments",
    {
        "sni-2847-2019": ByFrame(Terms("18.8.2.1", "6.3.2.1"), Terms(), Terms()),
        "sni-2847-2013": ByFrame(Terms("21.7.2.1", "8.12"), Terms(), Terms()),
        "aci-318-19": ByFrame(Terms("18.8.2.1", "6.3.2.1"), Terms(), Terms()),
        "aci-352r-02": ByFrame(Terms("3.3.4", "ACI 318 6.3.2.1"), Terms("3.3.4"), Terms("3.3.4")),
    },
)

_FLANGE = Formula("flange", "bf", "{bw} + {left} + {right}", "mm")
_SLAB_TRIED = Formula("slab_steel_tried", "As,slab", "{p} / 100 × {overhangs} × {hf}", "mm²")
_OVERHANGS = Formula("overhangs", "Cf", "0.85 × {fc'} × ({bf} − {bw}) × {hf}", "N")


class SlabBars(Enum):
    """How a rule counts the slab."""

    NONE = auto()
    KNOWN = auto()  # its clause does not name the slab, so only bars that are known count
    BOUNDED = auto()


class Method(NamedTuple):
    """How a rule works out a beam's moment."""

    alpha: float  # of fy
    slab: SlabBars
    full_lever: bool = False  # a pass must also hold with the longest lever that compression steel could give


class Bent(NamedTuple):
    force: Step
    moment: Step
    working: tuple[Step, ...]  # of both
    most_nmm: float  # with the longest lever


def bent(work: Work, beam: Flexure, layer: Layer, method: Method, suffix: str = "") -> Bent:
    """With one layer in tension, which must have bars."""
    steel, (alpha, counted, full_lever) = work.consult(beam.steel).layer(layer), method
    assert steel
    fy, fc = work.mean_fy("beam_fy", steel.grades), work.beam_fc(beam.fc)
    slab, in_slab = _NO_SLAB if counted is SlabBars.NONE else work.consult(beam.slab), None
    if counted is not SlabBars.NONE and (layer == "top") != slab.upturned:
        in_slab = _slab_steel(work, slab, counted)
    own, longest = _bent(
        work.terms(BEAM_MOMENTS), layer, suffix, alpha, fy, fc, beam.seat.width_mm, steel, slab, in_slab
    )
    return longest if full_lever and longest is not own and work.otherwise(_LONGER_LEVER) else own


def _slab_steel(work: Work, slab: Slab, counted: SlabBars) -> Step | None:
    """The slab's bars within the flange. They are taken at the beam's d and fy."""
    if (area := slab.steel_mm2) is not None:
        if not area or (counted is SlabBars.KNOWN and work.otherwise(_NO_SLAB_BARS)):
            return None
        return given("slab_steel", "As,slab", work.used("slab_bars", slab.steel_source, area, "mm²"), "mm²")
    if counted is SlabBars.KNOWN or slab.thickness_mm is None:
        return None
    percent = work.unknown("slab_steel", _SLAB_STEEL, work.ranges.slab_steel_percent)
    return _SLAB_TRIED(p=percent, overhangs=sum(slab.overhangs_mm), hf=slab.thickness_mm)


@memo()
def _bent(
    terms: Terms,
    layer: Layer,
    suffix: str,
    alpha: float,
    fy: float,
    fc: float,
    bw: float,
    steel: Steel,
    slab: Slab,
    in_slab: Step | None,
) -> tuple[Bent, Bent]:
    """As it is, and with the longest lever."""
    sense, t, sign = ("hogging", "T", "−") if layer == "top" else ("sagging", "C", "+")
    (left, right), hf, d = slab.overhangs_mm, slab.thickness_mm, steel.d_mm
    flange = _FLANGE(bw=bw, left=left, right=right, clause=terms.flange_clause)
    working = [*([flange] if flange.result > bw else []), *([in_slab] if in_slab else [])]
    area = f"({{As,{layer}}} + {{As,slab}})" if in_slab else f"{{As,{layer}}}"
    pull = Formula(f"force_{sense}", t + suffix, f"{times(alpha)}{{fy}} × {area}", "N")
    own_steel, clause = given("", f"As,{layer}", steel.area_mm2, "mm²"), "" if alpha == 1 else terms.force_clause
    working.append(force := pull(own_steel, *working, fy=fy, clause=clause))

    block = Formula("block", f"a{suffix}{sign}", "", "mm")
    moment = Formula(f"moment_{sense}", f"{'Mn' if alpha == 1 else 'Mpr'}{suffix}{sign}", "", "Nmm")
    t, a = terms_of([force]), f"{{{block.symbol}}}"

    def step(formula: Formula, text: str) -> Step:
        return formula._replace(text=text)(*working, fc=fc, bw=bw, d=d, hf=hf or 0.0)

    in_flange = hf and flange.result > bw and (layer == "top") == slab.upturned
    depth = step(block, f"min({t} / (0.85 × {{fc'}} × {'{bf}' if in_flange else '{bw}'}), {{d}})")
    text = f"{t} × ({{d}} − {a} / 2)"
    if in_flange and depth.result > (hf or 0.0):
        working.append(step(_OVERHANGS, _OVERHANGS.text))
        depth = step(block, f"min(({t} − {{Cf}}) / (0.85 × {{fc'}} × {{bw}}), {{d}})")
        text = f"{{Cf}} × ({{d}} − {{hf}} / 2) + ({t} − {{Cf}}) × ({{d}} − {a} / 2)"
    working.append(depth)
    own, longest = step(moment, text), step(moment, f"{t} × {_FULL_LEVER} × {{d}}")
    found = Bent(force, own, (*working, own), max(own.result, longest.result))
    return found, Bent(force, longest, (*working, longest), longest.result) if own.result < longest.result else found


words(
    en={
        "reading.no_slab_bars": "without the slab's bars, which this clause does not name",
        "reading.full_lever": "if compression steel lengthens the beams' lever to 0.9 d",
        "step.flange": "Effective flange width",
        "step.slab_steel_tried": "Slab steel, tried as a percentage of the overhangs",
        "step.overhangs": "Compression in the overhangs",
        "step.slab_steel": "Slab steel within the flange",
        "step.block": "Depth of the stress block",
        "step.force_hogging": "Tension in the top bars of the hogging beam",
        "step.force_sagging": "Compression from the sagging beam, equal to the tension in its bottom bars",
        "step.moment_hogging": "Hogging moment",
        "step.moment_sagging": "Sagging moment",
    },
    id={
        "reading.no_slab_bars": "tanpa tulangan pelat, yang tidak disebut pasal ini",
        "reading.full_lever": "bila tulangan tekan memperpanjang lengan momen balok menjadi 0,9 d",
        "step.flange": "Lebar efektif sayap",
        "step.slab_steel_tried": "Tulangan pelat, dicoba sebagai persentase luas sayap",
        "step.overhangs": "Gaya tekan pada sayap",
        "step.slab_steel": "Tulangan pelat dalam lebar efektif sayap",
        "step.block": "Tinggi blok tegangan",
        "step.force_hogging": "Gaya tarik tulangan atas pada balok bermomen negatif",
        "step.force_sagging": "Gaya tekan dari balok bermomen positif, sama dengan gaya tarik tulangan bawahnya",
        "step.moment_hogging": "Momen negatif",
        "step.moment_sagging": "Momen positif",
    },
)
