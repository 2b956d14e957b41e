"""The most steel that the beams along a direction may bring to a joint.

All of them get about the same ratio at the top, and at least half of that at the bottom, as a special frame asks. Bars
are added for as long as the rules hold, and the areas are then raised together to where a rule stops them.
"""

import math
from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple, TypeAlias

from ifc_hbk.model.basics import Axis, bar_area_mm2
from ifc_hbk.model.budgets import BeamBudget, BeamType, LayerBudget, Limit
from ifc_hbk.model.design import Layer
from ifc_hbk.model.keys import replace
from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import Message
from ifc_hbk.model.schedule import BarSpec
from ifc_hbk.remedies.budgets.trials import Case, Judge, Steel, bars_in, holds, reinforced
from ifc_hbk.rules.beam.steel_ratio import steel_ratio
from ifc_hbk.rules.joint.shear import shear

Layout: TypeAlias = Mapping[BeamType, Steel]

_RULES = (shear, steel_ratio)
# Of a beam's whole section. The search ends there, which is beyond what any standard lets a beam have.
_MOST_RATIO = 0.025
# With fewer at the top, a thinner bar makes better use of the budget.
_FEWEST_BARS = 4
_AREA_STEP = 0.002


class Allowed(NamedTuple):
    beams: tuple[BeamBudget, ...]
    limit: Limit
    caveats: tuple[Message, ...] = ()


@memo()
def most_steel(judge: Judge, cases: tuple[Case, ...], *choices: tuple[tuple[Axis, float], ...]) -> Allowed:
    """`choices` give each direction a size of bar, the thickest first."""
    types = sorted({kind for kind in cases[0].types if kind.axis in judge.axes}, reverse=True)
    none = tuple(map(BeamBudget, types))
    if shear not in judge.edition.terms or not choices:
        return Allowed(none, Limit.NONE if choices else Limit.BAR_SIZE)
    found, least = None, {}
    for sizes in map(dict, choices):
        least = {kind: _least(judge, cases, kind, sizes[kind.axis]) for kind in types}
        found = _in_proportion(judge, cases, least) or found
        if found and max(steel.top for steel in found.values()) >= _FEWEST_BARS:
            break
    if found is None:
        return Allowed(none, _limit(judge, cases, least))
    bars = _filled(judge, cases, found)
    steps = range(math.ceil(1 / min(steel.bottom for steel in bars.values()) / _AREA_STEP) + 1)
    step = judge.most(_RULES, cases, partial(_raised, bars), steps) or 0
    limit, areas = _limit(judge, cases, _raised(bars, step + 1)), _raised(bars, step)
    caveats = (part.why_review for case in cases for part in judge.parts([shear], case, areas))
    beams = tuple(_budget(judge, cases, kind, bars[kind], areas[kind]) for kind in types)
    return Allowed(none if limit is Limit.NONE else beams, limit, tuple(dict.fromkeys(filter(None, caveats))))


def _least(judge: Judge, cases: Sequence[Case], kind: BeamType, db_mm: float) -> Steel:
    """The fewest bars that each beam of the type may have in a layer."""
    sizes = {
        (beam.seat.width_mm, beam.seat.depth_mm, beam.fc): (beam, design)
        for design, types in cases
        for beam, its in zip(design.beams, types, strict=True)
        if its == kind
    }
    alone = [Case(replace(design, beams=(beam,)), (kind,)) for beam, design in sizes.values()]
    count = 2
    while count < bars_in(_MOST_RATIO, kind, db_mm):
        steel = Steel(db_mm, count, count)
        parts = [part for case in alone for part in judge.parts([steel_ratio], case, {kind: steel})]
        if all(map(holds, parts)):
            return steel
        count = max(count + 1, math.floor(count * max(part.ratio or 0.0 for part in parts)))
    return Steel(db_mm)


def _in_proportion(judge: Judge, cases: Sequence[Case], least: Layout) -> Layout | None:
    full = {kind: bars_in(_MOST_RATIO, kind, steel.db_mm) for kind, steel in least.items()}
    last = max(full.values())

    def steel_at(step: int) -> Layout:
        tops = {kind: max(least[kind].top, step * full[kind] // last) for kind in least}
        return {
            kind: least[kind]._replace(top=top, bottom=max(least[kind].bottom, math.ceil(top / 2)))
            for kind, top in tops.items()
        }

    step = judge.most(_RULES, cases, steel_at, range(2, last + 1))
    return None if step is None else steel_at(step)


def _filled(judge: Judge, cases: Sequence[Case], layout: Layout) -> Layout:
    """With the further bars that one layer can take alone: the bottom up to the top, and that up to twice it."""

    def steel_at(kind: BeamType, layer: Layer, count: int) -> Layout:
        steel = layout[kind]
        return {**layout, kind: steel._replace(top=count) if layer == "top" else steel._replace(bottom=count)}

    for layer in ("bottom", "top"):
        for kind in layout:
            db_mm, top, bottom, _ = layout[kind]
            now, most = (
                (bottom, top) if layer == "bottom" else (top, min(2 * bottom, bars_in(_MOST_RATIO, kind, db_mm)))
            )
            if now < most:
                count = judge.most(_RULES, cases, partial(steel_at, kind, layer), range(int(now) + 1, int(most) + 1))
                layout = steel_at(kind, layer, count) if count else layout
    return layout


def _raised(layout: Layout, step: int) -> Layout:
    by = 1 + step * _AREA_STEP
    return {kind: steel._replace(top=steel.top * by, bottom=steel.bottom * by) for kind, steel in layout.items()}


def _limit(judge: Judge, cases: Sequence[Case], too_much: Layout) -> Limit:
    for rule, limit in ((shear, Limit.SHEAR), (steel_ratio, Limit.BEAM)):
        if not all(judge.probe([rule], case, too_much).passes for case in cases):
            return limit
    return Limit.NONE


def _budget(judge: Judge, cases: Sequence[Case], kind: BeamType, bars: Steel, areas: Steel) -> BeamBudget:
    beam = reinforced(cases[0].design.beams[cases[0].types.index(kind)], areas, judge.cover_mm)

    def layer(name: Layer, count: float, area: float) -> LayerBudget:
        area_mm2 = math.floor(area * bar_area_mm2(bars.db_mm))
        return LayerBudget(area_mm2, math.ceil(round(10 * beam.d_mm(name), 6)) / 10, BarSpec(int(count), bars.db_mm))

    return BeamBudget(kind, layer("top", bars.top, areas.top), layer("bottom", bars.bottom, areas.bottom))
