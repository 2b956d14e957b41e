"""Whether the joint's bars can be placed. Drawn bars that touch do not deny it, and those that are clear prove it."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ifc_hbk.detailing.edits.room import ROOM
from ifc_hbk.engine.parts import compared, lacking, remarked, reviewed, stated
from ifc_hbk.engine.rule import once, rule
from ifc_hbk.engine.standard import every_frame
from ifc_hbk.engine.views.columns import Mix
from ifc_hbk.engine.views.placed import Cage, column_gaps_mm, placed, placed_d_mm, sunk
from ifc_hbk.engine.work import Work
from ifc_hbk.model import cage
from ifc_hbk.model.basics import AXES, meets
from ifc_hbk.model.consequences import Harm
from ifc_hbk.model.design import LAYERS, BeamBar, ColumnBar, JointDesign
from ifc_hbk.model.formula import given
from ifc_hbk.model.message import Message, Value, message, words
from ifc_hbk.model.placement import Outcome, Placement, Trouble
from ifc_hbk.model.results import BELOW, Part, Status, column_name
from ifc_hbk.model.traits import Role
from ifc_hbk.rules.shared.anchorage import DEVELOPMENT, has_side_cover, hook_length

# The head of the thinnest vibrator that is commonly sold.
_VIBRATOR_MM = 25.0
# Four thirds of the usual aggregate.
_STONE_GAP_MM = 25.0
_OF_TYPE = ("column_gap", "column_set_thick", "row_wide", "rows_deep")
_OF_HOOPS = ("column_set_thick", "legs")
_AT_FAR_SIDE = ("hook_short", "roof_short")


class Terms(NamedTuple):
    clause: str  # of bars in a row
    rows_clause: str
    column_clause: str
    concrete_clause: str
    from_core: bool = False  # a hook's length counts from the outside of the hoops


_LATER = Terms("25.2.1", "25.2.2", "25.2.3", "26.4.2.1")
_BORROWED = Terms("ACI 318 25.2.1", "ACI 318 25.2.2", "ACI 318 25.2.3", "ACI 318 26.4.2.1")
_TYPE_2 = _BORROWED._replace(from_core=True)
TERMS = {
    "sni-2847-2019": every_frame(_LATER),
    "sni-2847-2013": every_frame(Terms("7.6.1", "7.6.2", "7.6.3", "3.3.2")),
    "aci-318-19": every_frame(_LATER),
    "aci-352r-02": every_frame(_BORROWED)._replace(special=_TYPE_2, gravity=_TYPE_2),
}


@rule(
    "joint.fit",
    TERMS,
    order=220,
    harm=Harm.OTHER,
    each=once,
    mend=ROOM,
    role=Role.FIT,
    by_type=True,
    assumes=("fit",),
    slow=True,
)
def fit(joint: Cage, terms: Terms, work: Work) -> list[Part]:
    lacks = [lacking(lack, terms.clause, "beam_bars") for one in joint.beams if (lack := work.read(one).steel.lack)][:1]
    columns = [work.read(column).each for column in joint.columns]
    if not all(columns):
        return [
            remarked(lacking(message("lacking.column_bars"), terms.clause, "column_bars"), *joint.drawn_remarks),
            *lacks,
        ]
    design = work.read(joint.steel)
    if joint.drawn_clear and not lacks:
        return [remarked(_placed(design, terms), message("fit.as_drawn"), *joint.drawn_remarks)]
    placement = placed(design)
    troubles = [
        one for one in placement.troubles if one.key not in _AT_FAR_SIDE or work.terms(DEVELOPMENT).reach_clause
    ]
    if proved := [one for one in troubles if one.outcome is Outcome.IMPOSSIBLE]:
        parts = [*(_troubled(design, terms, one) for one in proved), *lacks]
    elif troubles and troubles[0].outcome is Outcome.NOT_TRIED:
        parts = [stated(Status.NOT_APPLICABLE, troubles[0].text(design), terms.clause)]
    elif lacks or troubles:
        parts = lacks or [_troubled(design, terms, one) for one in troubles]
    else:
        remarks = [*_how(design, placement), *([] if design.hoops and design.hoops.sets else [message("fit.no_hoops")])]
        parts = [*_short_hooks(work, terms, design, joint.mix, placement), *_concrete(terms, placement)]
        parts += _sunk(design, terms, placement)
        parts.append(remarked(_placed(design, terms), *remarks))
    first, *rest = sorted(parts, key=lambda part: part.severity, reverse=True)
    return [remarked(first, *joint.drawn_remarks), *rest]


def _placed(design: JointDesign, terms: Terms) -> Part:
    """Its ratio is that of the columns' bars, which are the only ones that no further row can relieve."""
    member, (needed, there) = max(column_gaps_mm(design).items(), key=lambda one: one[1][0] / one[1][1])
    required = given("column_gap", "s,min", needed, "mm", terms.column_clause)
    return compared(
        message("fit.placed", member=column_name(member)), terms.column_clause, required=required, provided=there
    )


def _troubled(design: JointDesign, terms: Terms, trouble: Trouble) -> Part:
    outcome, key, member, layer, required, provided, _ = trouble
    groups, clause = [cage.JOINT_HOOPS], terms.rows_clause
    if member in design.columns:
        groups, clause = [cage.member_group(member, "hoops" if key in _OF_HOOPS else "bars")], terms.column_clause
    elif member:
        groups = [cage.layer_group(design.place_of(member), one) for one in ([layer] if layer else LAYERS)]
        clause = terms.clause if layer else clause
    part = stated(Status.REVIEW, text := trouble.text(design), clause, groups)
    if required:
        part = compared(text, clause, required=required, provided=max(provided, 0.0), unit="mm", at_fault=groups)
        part = part._replace(text=text)
    if outcome is Outcome.IMPOSSIBLE:
        return part._replace(types=(member,) * (key in _OF_TYPE))
    return remarked(part._replace(status=Status.REVIEW, doubted=True), message("fit.gave_up"))


def _short_hooks(work: Work, terms: Terms, design: JointDesign, mix: Mix, placement: Placement) -> Iterator[Part]:
    """The rules on anchorage take a scheduled hook to touch the far hoop. Where it cannot, it may be too short.

    A hook that is too short even there is left to them, unless its ldh is only one of a range.
    """
    clause, cover = work.terms(DEVELOPMENT).hook_clause, design.cover_mm or design.usual_cover_mm

    def by_placing(bar: BeamBar | ColumnBar, ldh_mm: float, placed_mm: float, designed_mm: float) -> bool:
        known = mix.fc and (bar.fy or work.steel)
        return not meets(ldh_mm, placed_mm, "mm") and meets(ldh_mm if known else placed_mm + 2, designed_mm, "mm")

    for bar in (one for one in placement.beam_bars if one.hook_deg and clause):
        (place, layer, number), beam = bar.names[0], design.beams[bar.names[0].beam]
        own, across = beam.bars(layer)[number], design.below.section.squared().across(beam.seat.face.axis)
        ldh = hook_length(work, mix, own, covered=all(has_side_cover(one, across) for one in beam.bars(layer)))
        outside, designed = cover * terms.from_core, design.below.section.along(beam.seat.face.axis) - cover
        designed = own.end.length_mm or designed if own.end and own.end.hook else designed
        length = (bar.embedded_mm or 0.0) - outside
        if by_placing(own, ldh.result, length, designed - outside):
            text = message("fit.hook_length", member=beam.name, layer=message(f"layer.{layer}"), db=own.db_mm)
            yield _for_review(
                compared(text, clause, required=ldh, provided=length, at_fault=[cage.bar_group(place, layer, number)])
            )
    thickest = max(design.below.bars, key=lambda one: one.db_mm)
    if lengths := [bar.embedded_mm for bar in placement.column_bars if bar.embedded_mm and clause]:
        ldh, room = hook_length(work, mix, thickest), design.height_mm + design.stub_above_mm - cover
        if by_placing(thickest, ldh.result, min(lengths), room if design.roof else math.inf):
            text = message("fit.roof_length", db=thickest.db_mm)
            yield _for_review(
                compared(text, clause, required=ldh, provided=min(lengths), at_fault=[cage.member_group(BELOW, "bars")])
            )


def _sunk(design: JointDesign, terms: Terms, placement: Placement) -> Iterator[Part]:
    for place, layer, d in sunk(design, placement):
        beam, groups = design.beams[place], [cage.layer_group(place, layer)]
        text = message("fit.sunk", member=beam.name, layer=message(f"layer.{layer}"))
        part = compared(text, terms.rows_clause, required=beam.d_mm(layer), provided=d, unit="mm", at_fault=groups)
        yield part._replace(status=Status.REVIEW, doubted=True)


def _for_review(part: Part) -> Part:
    return reviewed(part, message("fit.gave_up"))


def _concrete(terms: Terms, placement: Placement) -> Iterator[Part]:
    ways = (
        ("fit.shaft", _VIBRATOR_MM, placement.shaft_mm and min(placement.shaft_mm), cage.CORE),
        ("fit.sets_close", _STONE_GAP_MM, placement.least_gap_mm, cage.JOINT_HOOPS),
    )
    for key, needed, there, group in ways:
        if there is not None and not meets(needed, there, "mm"):
            text, clause = message(key), terms.concrete_clause
            part = compared(text, clause, required=needed, provided=there, unit="mm", at_fault=[group])
            yield part._replace(status=Status.REVIEW, doubted=True)


def _how(design: JointDesign, placement: Placement) -> Iterator[Message]:
    """What the drawings must show for it to be so."""
    if all(map(design.along, AXES)):
        yield message(
            "fit.upper_here" if design.upper and placement.upper not in design.upper else "fit.upper",
            axis=placement.upper,
        )
    for place, beam in enumerate(design.beams):
        for layer in filter(beam.bars, LAYERS):
            own = placement.of_beam(place, layer)
            named: dict[str, Value] = {"member": beam.name, "layer": message(f"layer.{layer}")}
            d, was = placed_d_mm(placement, place, beam, layer), beam.d_mm(layer)
            rows, designed = (
                1 + max(bar.row for _, bar, _ in own),
                _rows([(bar.below_top_mm, bar.db_mm) for bar in beam.bars(layer)]),
            )
            if rows > designed or was - d > 2 * max(bar.db_mm for bar in beam.bars(layer)):
                yield message("fit.rows", **named, rows=rows, d=d, was=was)
            if any(bar.hook_deg == 180 for _, bar, _ in own):
                yield message("fit.half_turn", **named)
    if any(not bar.lower for bar in placement.column_bars):
        yield message("fit.dowelled", count=sum(not bar.lower for bar in placement.column_bars))
    elif any(len(bar.rod.corners) > 2 and not bar.hook_deg for bar in placement.column_bars):
        yield message("fit.cranked")
    if placement.shaft_mm and placement.least_gap_mm:
        x, y = map(math.floor, placement.shaft_mm)
        yield message("fit.concrete", x=x, y=y, stone=math.floor(0.75 * placement.least_gap_mm + 0.25))


def _rows(bars: list[tuple[float, float]]) -> int:
    levels = sorted(bars)
    return 1 + sum(deeper - level > 0.75 * db for (level, _), (deeper, db) in pairwise(levels))


words(
    en={
        "rule.joint.fit": "placing the bars",
        "why.joint.fit": "The bars must fit into the joint with their clear spacing, or they are changed on site and "
        "the hoops are left out.\n\nThe rule seeks a layout: the beams' bars between the column's, in one row more if "
        "need be, with the hoops between the layers and the hooks nested. It fails only where none can exist, and is "
        "for review where none was found. Drawn bars that run through each other are a remark. To mend it, use fewer "
        "and thicker bars, widen the beam or enlarge the column.",
        "mend.joint.fit": "Use fewer and thicker bars, widen the beam or enlarge the column.",
    },
    id={
        "rule.joint.fit": "penempatan tulangan",
        "why.joint.fit": "Tulangan harus muat di dalam HBK dengan spasi bersihnya. Bila tidak, tulangan diubah di "
        "lapangan dan sengkanglah yang ditinggalkan.\n\nAturan ini mencari susunan: tulangan balok di sela tulangan "
        "kolom, bila perlu dengan satu lapis tambahan, sengkang di antara lapisan, dan kait yang saling bersarang. "
        "Hasilnya tidak memenuhi hanya bila susunan itu mustahil, dan perlu ditinjau bila tidak ditemukan. Tulangan "
        "yang digambar saling menembus hanya dicatat. Perbaikannya: pakai tulangan yang lebih sedikit dan lebih "
        "besar, lebarkan balok, atau perbesar kolom.",
        "mend.joint.fit": "Pakai tulangan yang lebih sedikit dan lebih besar, lebarkan balok, atau perbesar kolom.",
    },
)
