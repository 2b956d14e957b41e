"""Where a beam's areas, depths and flange come from. The rules start from them, and the reports show this first."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from ifc_hbk.engine.standard import Edition
from ifc_hbk.mechanics.beams import flange_overhangs_mm
from ifc_hbk.model.basics import bar_area_mm2
from ifc_hbk.model.design import LAYERS, BeamEnd, JointDesign, Layer, SlabBar
from ifc_hbk.model.formula import Formula, given
from ifc_hbk.model.isolation import isolated_end
from ifc_hbk.model.memo import memo
from ifc_hbk.model.results import Step
from ifc_hbk.model.sections import SectionWorking
from ifc_hbk.rules.shared.beam_moments import BEAM_MOMENTS, Terms


def flange_terms(editions: Sequence[Edition]) -> dict[str, Terms]:
    return {edition.id: edition.terms_of(BEAM_MOMENTS) for edition in editions}


def section_working(design: JointDesign, flanges: Mapping[str, Terms]) -> tuple[SectionWorking, ...]:
    """For each standard, once for all the beams that are alike."""
    faces: dict[tuple[str, tuple[Step, ...]], list[str]] = {}
    for standard, terms in flanges.items():
        for beam in design.beams:
            if steel := _steel(isolated_end(beam)):
                faces.setdefault((standard, (*steel, *_flange(beam, terms))), []).append(beam.seat.face)
    return tuple(SectionWorking(standard, (*dict.fromkeys(own),), steps) for (standard, steps), own in faces.items())


@memo()
def _steel(beam: BeamEnd) -> tuple[Step, ...]:
    return tuple([step for layer in LAYERS if beam.bars(layer) for step in _layer(beam, layer)])


def _layer(beam: BeamEnd, layer: Layer) -> Iterator[Step]:
    sizes = sorted(Counter(bar.db_mm for bar in beam.bars(layer)).items(), reverse=True)
    area = Formula(f"bars_{layer}", f"As,{layer}", "{n} × π × {db}² / 4", "mm²")
    yield area.added({"n": count, "db": db} for db, count in sizes)
    depth = Formula(f"depth_{layer}", f"d,{layer}", "{hb} − {ds}", "mm")
    yield depth(hb=beam.seat.depth_mm, ds=beam.seat.depth_mm - beam.d_mm(layer))


def _flange(beam: BeamEnd, terms: Terms) -> Iterator[Step]:
    if not (flange := beam.flange):
        return
    both, span = all(flange.sides_mm), beam.span_mm or math.inf
    by_span = "{ln} / 8" if both else "{ln} / 12"
    if terms.older_flange:
        by_span = "max({l,c} − 4 × {bw}, 0) / 8" if both else "{l,c} / 12"
    values = {"hf": flange.thickness_mm, "ln": span, "l_c": beam.centres_mm or span, "bw": beam.seat.width_mm}
    for side, room in zip(("left", "right"), flange.sides_mm, strict=True):
        limits = [f"{8 if both else 6} × {{hf}}", *[by_span] * math.isfinite(span), *["{sf}"] * math.isfinite(room)]
        text = f"min({', '.join(limits)})" if limits[1:] else limits[0]
        if room:
            yield Formula("overhang", side, text, "mm")(sf=room, **values, clause=terms.flange_clause)
    left, right = flange_overhangs_mm(beam)[terms.older_flange]
    if bars := [bar for bar in beam.slab_bars or () if -left <= bar.aside_mm <= right and bar.area_mm2]:
        yield _slab_steel(bars)


def _slab_steel(within: Sequence[SlabBar]) -> Step:
    """Drawn bars are counted. A schedule gives their area, or their spacing, which has become equal strips."""
    areas = [bar.area_mm2 for bar in within]
    sizes = Counter(round(math.sqrt(area / bar_area_mm2(1.0))) for area in areas)
    bars = Formula("slab_steel", "As,slab", "{n} × π × {db}² / 4", "mm²")
    counted = bars.added({"n": count, "db": db} for db, count in sorted(sizes.items(), reverse=True))
    if not areas[1:]:
        return given("slab_steel", "As,slab", areas[0], "mm²")
    if math.isclose(counted.result, sum(areas), rel_tol=2e-3):
        return counted
    pitch = abs(within[-1].aside_mm - within[-2].aside_mm)
    if not pitch or len(set(areas[1:])) > 1:
        return given("slab_steel", "As,slab", sum(areas), "mm²")
    per_m = 1000 * areas[-1] / pitch
    return bars._replace(text="{As,m} × {bs} / 1000")(As_m=per_m, bs=1000 * sum(areas) / per_m)
