"""What the rules for hooked and straight bars share: the development length, the core's extent and the reach."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ifc_hbk.engine.parts import compared, for_review, lacking, remarked
from ifc_hbk.engine.standard import ByFrame, Provision
from ifc_hbk.engine.views.beams import BeamBars
from ifc_hbk.engine.views.columns import Mix
from ifc_hbk.engine.views.joints import Anchorages, Anchored
from ifc_hbk.engine.work import Family, Work
from ifc_hbk.model import cage
from ifc_hbk.model.basics import LIGHTWEIGHT_FACTOR, Face, Shape, Source, Trait, meets
from ifc_hbk.model.design import BarEnd, BeamBar, ColumnBar, Layer
from ifc_hbk.model.formula import Formula, times
from ifc_hbk.model.found import Found, Subject
from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import Message, message, words
from ifc_hbk.model.placement import rows_behind
from ifc_hbk.model.results import Part, Status, Step
from ifc_hbk.rules.shared.bond import (
    AT_LEAST,
    BOND,
    Bond,
    Row,
    development,
    half_pitch_mm,
    hooked_development,
    is_top_cast,
)
from ifc_hbk.rules.shared.concrete import MOST_ROOT_FC, ROOT_FC
from ifc_hbk.rules.shared.materials import surface

THICKEST_MM = 36.0  # the formulas for development in a joint stop at this size
STRAIGHT_FACTOR, TOP_BAR_FACTOR = 2.5, 3.25  # of ldh
EPOXY_FACTOR = 1.2
HALF_TURN_DEG = 165.0
_CUT_MM = 50.0
_SIDE_COVER_MM, _TAIL_COVER_MM = 65.0, 50.0  # with which the general rule shortens a hook
_HOOP_DB, _COLUMN_DB = Family("hoop_db", "mm", 1.0), Family("column_db", "mm", 1.0)


class Terms(NamedTuple):
    """A clause is empty in a frame where only drilled bars are checked, which cite their own."""

    hook_clause: str = ""
    reach_clause: str = ""
    straight_clause: str = ""
    core_clause: str = ""
    alpha: float = 1.0
    divisor: float = 5.4  # of fy db / √fc
    lightweight_factor: float = 1 / LIGHTWEIGHT_FACTOR
    straight_allowed: bool = True
    general: float = 0.0  # the multiple of fy for which the general rules of development hold, if they do
    seismic: bool = True  # the formulas for a joint hold. With both, a beam's bar needs the longer length.


_ACI, _OLD = Terms("18.8.5.1", "18.8.2.2", "18.8.5.3", "18.8.5.4"), Terms(lightweight_factor=1.25)
_TYPE_1 = Terms("4.5.2.3", "4.5.2.1", "4.5.4", "4.5.4", divisor=4.2)
_TYPE_2 = Terms("4.5.2.4", "4.5.2.1", "4.5.4", "4.5.4", alpha=1.25, divisor=6.2, straight_allowed=False)
_INTERMEDIATE = Terms("18.4.4.3", "18.4.4.3", "18.4.4.3", "18.4.4.3")
_GENERAL = Terms("25.4.3.1", straight_clause="25.4.2.3", general=1.0, seismic=False)
_OLD_GENERAL = _GENERAL._replace(hook_clause="12.5", straight_clause="12.2.3")
DEVELOPMENT = Provision(
    "development",
    {
        "sni-2847-2019": ByFrame(_ACI, _GENERAL, Terms(), _GENERAL, _GENERAL),
        "sni-2847-2013": ByFrame(
            Terms("21.7.5.1", "21.7.2.2", "21.7.5.2", "21.7.5.3", lightweight_factor=_OLD.lightweight_factor),
            _OLD_GENERAL,
            _OLD,
            _OLD_GENERAL,
            _OLD_GENERAL,
        ),
        "aci-318-19": ByFrame(
            _ACI, _INTERMEDIATE, Terms(), _INTERMEDIATE, _GENERAL._replace(straight_clause="25.4.2.4")
        ),
        "aci-352r-02": ByFrame(_TYPE_2, _TYPE_1, _TYPE_1, _TYPE_2, _TYPE_1),
    },
)

# A tail must fit inside the column's bars. The codes give no tolerance; the 50 mm and the 3 db are from ACI 352R.
_REACH = Formula("reach", "l,min", "{hc} − ({cover} + {d,hoop} + {db,col} + 50)", "mm")
_REACH_BEHIND = _REACH._replace(text="{hc} − ({cover} + {d,hoop} + {db,col} + 50 + {rows} × 3 × {db})")
STRAIGHT = Formula("ld", "ld", f"{STRAIGHT_FACTOR} × {{ldh}}", "mm")
_STRAIGHT_ON_TOP = Formula("ld_top", "ld", f"{TOP_BAR_FACTOR} × {{ldh}}", "mm")
_SHORT_TAIL = Formula("tail", "l,ext", "max(4 × {db}, 65)", "mm")
_LONG_TAIL = Formula("tail", "l,ext", "12 × {db}", "mm")
_PARTLY_IN_CORE = Formula("ldm", "ldm", "1.6 × {ld} − 0.6 × {l,core}", "mm")


class Alike(NamedTuple):
    """Bars of one layer of one beam that end in the same way."""

    beam: Anchored
    layer: Layer
    bar: BeamBar
    in_core: bool  # their line passes inside the hoops
    through: bool
    groups: tuple[str, ...]

    @property
    def name(self) -> Message:
        layer = message(f"layer.{self.layer}")
        return message("bars", count=len(self.groups), db=self.bar.db_mm, layer=layer, face=self.beam.seat.face)


def is_cut(bars: BeamBars) -> bool:
    """All stop at the face, which is how models are cut and not how beams are built."""
    ends = [bar.end for bar in bars.each]
    return all(end and not end.hook and end.length_mm is not None and end.length_mm <= _CUT_MM for end in ends)


def alike_bars(work: Work, joint: Anchorages, *, post_installed: bool = False) -> Iterator[Alike]:
    """Those that are cast in, or else those that are not."""
    for beam in joint.beams:
        if bars := [one for one in work.consult(beam.entering) if one.post_installed == post_installed]:
            (low, high), groups = core_across(work, joint), defaultdict(list)
            for layer, index, (db, fy, depth, offset, end, traits), through, _, surplus in bars:
                key = layer, BeamBar(db, fy, depth, 0.0, end, traits), low <= offset <= high, through and not surplus
                groups[key].append(cage.bar_group(beam.place, layer, index))
            yield from (Alike(beam, *key, tuple(names)) for key, names in groups.items())


def unknown_bars(work: Work, joint: Anchorages, clause: str) -> list[Part]:
    lacks = [work.read(beam.bars).steel.lack for beam in joint.beams]
    return [lacking(lack, clause, "beam_bars") for lack in lacks if lack][:1]


def hook_length(work: Work, mix: Mix, bar: BeamBar | ColumnBar, *, covered: bool = False) -> Step:
    """`covered` matters only to the general rule. The joint's ties are taken to make up for close bars there."""
    terms, fc, lengths = work.terms(DEVELOPMENT), work.joint_fc(mix), []
    if terms.seismic:
        coated = Trait.EPOXY_COATED in bar.traits
        lengths.append(_hook_length(terms, fc, work.fy(bar), bar.db_mm, mix.lightweight, coated))
    if terms.general and (isinstance(bar, BeamBar) or not terms.seismic):
        lengths.append(hooked_development(work, mix, bar, pitch_mm=math.inf, covered=covered, alpha=terms.general))
    return max(lengths, key=lambda step: step.result)


def has_side_cover(bar: BeamBar, across_mm: float) -> bool:
    """In a column of this width."""
    return meets(_SIDE_COVER_MM, (across_mm - bar.db_mm) / 2 - abs(bar.offset_mm), "mm")


def is_covered(work: Work, joint: Anchorages, alike: Alike, behind_mm: float) -> bool:
    """Whether hooks with so much concrete behind their tails are shorter for it. The outermost speaks for its layer."""
    if not work.terms(DEVELOPMENT).general:
        return False
    bars, across = work.consult(alike.beam.bars).layer(alike.layer), joint.section.squared().across(joint.axis)
    return meets(_TAIL_COVER_MM, behind_mm, "mm") and all(has_side_cover(bar, across) for bar in bars)


@memo()
def _hook_length(terms: Terms, fc: float, fy: float, db: float, lightweight: bool, coated: bool) -> Step:
    factor = terms.alpha * (EPOXY_FACTOR if coated else 1.0) * (terms.lightweight_factor if lightweight else 1.0)
    root = "√{fc'}" if math.sqrt(fc) <= MOST_ROOT_FC else ROOT_FC
    least = "10 × {db}, 190" if lightweight else "8 × {db}, 150"
    text = f"max({times(factor)}{{fy}} × {{db}} / ({terms.divisor:g} × {root}), {least})"
    return Formula("ldh", "ldh", text, "mm")(fy=fy, db=db, fc=fc, clause=terms.hook_clause)


def hook_tail(db_mm: float, bend_deg: float, clause: str = "") -> Step:
    """Of a main bar."""
    return (_SHORT_TAIL if bend_deg >= HALF_TURN_DEG else _LONG_TAIL)(db=db_mm, clause=clause)


def straight_length(work: Work, joint: Anchorages, alike: Alike, end: BarEnd, *, cast: bool = True) -> Part:
    """No fresh concrete lies under a bar that is not `cast` in."""
    terms, length, ways = work.terms(DEVELOPMENT), max(0.0, end.length_mm or 0.0), []
    if terms.seismic:
        ways.append((terms.straight_clause, _straight_in_joint(work, joint, alike, end, cast=cast)))
    if terms.general:
        ways.append((work.terms(BOND).clause, _straight_in_general(work, joint, alike, cast=cast)))
    (clause, working), text = max(ways, key=lambda way: way[1][-1].result), message("straight.length", bars=alike.name)
    part = compared(text, clause, required=working[-1], provided=length, working=working, at_fault=alike.groups)
    return within_formula(part, alike.bar)


def _straight_in_joint(work: Work, joint: Anchorages, alike: Alike, end: BarEnd, *, cast: bool) -> list[Step]:
    bar, face, terms, length = alike.bar, alike.beam.seat.face, work.terms(DEVELOPMENT), end.length_mm or 0.0
    on_top = cast and is_top_cast(bar, alike.beam.seat.depth_mm)
    fc, coated = work.joint_fc(joint.mix), Trait.EPOXY_COATED in bar.traits
    working = [ldh := _hook_length(terms, fc, work.fy(bar), bar.db_mm, joint.mix.lightweight, coated)]
    working.append(ld := (_STRAIGHT_ON_TOP if on_top else STRAIGHT)(ldh, clause=terms.straight_clause))
    core = max(0.0, min(length, end.column_mm - cover_mm(work, joint, face.opposite)) - cover_mm(work, joint, face))
    if (core := core if alike.in_core else 0.0) < ld.result:
        working.append(_PARTLY_IN_CORE(ld, l_core=core, clause=terms.core_clause))
    return working


def _straight_in_general(work: Work, joint: Anchorages, alike: Alike, *, cast: bool) -> list[Step]:
    """The joint's hoops lie along the bars, so they do not count. Only at a roof is a top bar near a surface."""
    bar, row = alike.bar, work.consult(alike.beam.bars).outer_row(alike.layer)
    offsets, across = [one.offset_mm for one in row], joint.section.squared().across(joint.axis)
    above = bar.below_top_mm if joint.roof else math.inf
    rows = (Row(min(across / 2 - max(map(abs, offsets)), half_pitch_mm(offsets, row), above), len(row), 0.0),) * 2
    bond = Bond(
        joint.mix,
        alike.beam.seat.depth_mm if cast else 0.0,
        Found(rows, Subject.BEAM_BARS, None, ()),
        Found(None, Subject.BEAM_HOOPS, None, ()),
    )
    steps = development(work, bond, bar, None, work.terms(DEVELOPMENT).general)
    return [*steps, AT_LEAST(steps[-1])]


def if_deformed(part: Part, bar: BeamBar | ColumnBar) -> Part:
    """A plain bar needs more than the formulas give, so only a failure stands."""
    if surface(bar.traits, bar.fy) & Trait.NOT_DEFORMED:
        return for_review(part, message("anchorage.plain" if Trait.PLAIN in bar.traits else "anchorage.perhaps_plain"))
    return part


def within_formula(part: Part, bar: BeamBar | ColumnBar) -> Part:
    """Those for a joint stop at a size too."""
    part = if_deformed(part, bar)
    return for_review(part, message("anchorage.too_thick", db=THICKEST_MM)) if bar.db_mm > THICKEST_MM else part


def cover_mm(work: Work, joint: Anchorages, face: Face) -> float:
    """To the outside of the hoops: measured where there are hoops, else assumed."""
    if (hoops := work.consult(joint.hoops)) is None:
        return joint.cover_mm or work.used("cover", Source.ASSUMED, work.ranges.cover_mm, "mm")
    core = hoops.core.along(face.axis) / 2 + face.sign * hoops.centre_mm[face.axis == "y"]
    return joint.section.along(face.axis) / 2 - core


def hoop_db_mm(work: Work, joint: Anchorages) -> float:
    if hoops := work.consult(joint.hoops):
        return hoops.db_mm
    return work.consult(joint.column_hoop_mm) or work.unknown("hoop_db", _HOOP_DB, work.ranges.hoop_db_mm)


def core_across(work: Work, joint: Anchorages) -> tuple[float, float]:
    if (hoops := work.consult(joint.hoops)) is None:
        half = joint.section.across(joint.axis) / 2 - (joint.cover_mm or work.ranges.cover_mm)
        return -half, half
    centre, half = hoops.centre_mm[joint.axis == "x"], hoops.core.across(joint.axis) / 2
    return centre - half, centre + half


def declared_end(work: Work, joint: Anchorages, alike: Alike, *, within_hoops: bool = False) -> tuple[BarEnd, bool]:
    """The end of a bar that is not modelled, and whether its length is stated or only the most that would fit."""
    short = cover_mm(work, joint, alike.beam.seat.face.opposite) + (hoop_db_mm(work, joint) if within_hoops else 0.0)
    hc, declared = joint.section.along(joint.axis), alike.beam.declared
    most = hc - short
    if joint.section.shape is Shape.CIRCLE:  # the outermost bar has the shortest chord
        aside = max(abs(bar.offset_mm) for bar in work.consult(alike.beam.bars).layer(alike.layer))
        near, far = (math.sqrt(max(0.0, r**2 - aside**2)) for r in (hc / 2, hc / 2 - short))
        hc, most = near + far + short, near + far
    if declared and declared.standard:
        work.cite_standard_details()
    if declared and declared.length_mm:
        return BarEnd(min(declared.length_mm, most), hc), True
    return BarEnd(most, hc), bool(declared and declared.to_far_face)


def unless_drawn(part: Part, alike: Alike) -> Part:
    """A length that would fit is not yet a length that is provided."""
    if part.status is Status.FAIL:
        return remarked(part, message("anchorage.most"))
    text = message("anchorage.undrawn", bars=alike.name, length=part.demand or 0.0, most=part.capacity or 0.0)
    return lacking(text, part.clause, "anchorage")._replace(working=part.working, remarks=part.remarks)


def reach(work: Work, joint: Anchorages, alike: Alike, end: BarEnd, rows: int = 0) -> list[Part]:
    """The bar must go to the far face of the core, where the standard asks that."""
    if not work.terms(DEVELOPMENT).reach_clause:
        return []
    cover, hoop = cover_mm(work, joint, alike.beam.seat.face.opposite), hoop_db_mm(work, joint)
    sizes, clause = [bar.db_mm for bar in work.consult(joint.column_bars).each], work.terms(DEVELOPMENT).reach_clause
    column_db = max(sizes) if sizes else work.unknown("column_db", _COLUMN_DB, work.ranges.column_db_mm)
    formula, hc, db = _REACH_BEHIND if rows else _REACH, end.column_mm, alike.bar.db_mm
    least = formula(hc=hc, cover=cover, d_hoop=hoop, db_col=column_db, rows=rows, db=db, clause=clause)
    text = message("anchorage.reach", bars=alike.name)
    return [compared(text, clause, required=least, provided=end.length_mm or 0.0, at_fault=alike.groups)]


def declared_reach(work: Work, joint: Anchorages, alike: Alike, end: BarEnd) -> list[Part]:
    """A stated length may itself show that the bar stops short."""
    if not ((declared := alike.beam.declared) and declared.length_mm):
        return []
    drawn, db = declared.drawn_mm, alike.bar.db_mm
    ends = [(end._replace(length_mm=length), rows_behind(length, db, drawn)) for length in drawn] or [(end, 0)]
    return [part for one in ends for part in reach(work, joint, alike, *one) if part.status is Status.FAIL]


words(
    en={
        "straight.length": "{bars}: the straight end lies {provided:mm} past the face; it needs {required:mm}.",
        "anchorage.too_thick": "The formula covers bars only up to {db:mm}.",
        "anchorage.undrawn": "{bars}: the drawings must show an anchorage of {length:mm}, and {most:mm} would fit.",
        "anchorage.reach": "{bars}: the end lies {provided:mm} into the column; the far side of the core needs "
        "{required:mm}.",
        "short.straight.length": "straight bars too short",
        "short.anchorage.reach": "bars short of the far face",
        "step.reach": "Length to the far side of the core",
        "step.ld": "Development length of a straight bar",
        "step.ld_top": "Development length of a straight bar with over 300 mm of concrete below it",
        "step.ldm": "With the part outside the core increased",
        "step.tail": "Tail of a standard hook",
        "step.ldh": "Development length of a hooked bar",
        "anchorage.plain": "The formula is for deformed bars, and these are plain.",
        "anchorage.perhaps_plain": "The formula is for deformed bars, and Ø or a grade such as BjTP usually means "
        "plain.",
    },
    id={
        "straight.length": "{bars}: ujung lurus tertanam {provided:mm} dari muka kolom; perlu {required:mm}.",
        "anchorage.too_thick": "Rumus hanya berlaku untuk diameter sampai {db:mm}.",
        "anchorage.undrawn": "{bars}: gambar kerja harus menunjukkan penyaluran {length:mm}; ruang yang tersedia "
        "{most:mm}.",
        "anchorage.reach": "{bars}: ujungnya masuk {provided:mm} ke dalam kolom; untuk mencapai sisi jauh inti perlu "
        "{required:mm}.",
        "short.straight.length": "penyaluran lurus kurang",
        "short.anchorage.reach": "tulangan tidak sampai sisi jauh",
        "step.reach": "Panjang sampai sisi jauh inti",
        "step.ld": "Panjang penyaluran tulangan lurus",
        "step.ld_top": "Panjang penyaluran tulangan lurus dengan beton lebih dari 300 mm di bawahnya",
        "step.ldm": "Setelah bagian di luar inti diperpanjang",
        "step.tail": "Perpanjangan kait standar",
        "step.ldh": "Panjang penyaluran tulangan berkait",
        "anchorage.plain": "Rumus ini untuk tulangan ulir, sedangkan tulangan ini polos.",
        "anchorage.perhaps_plain": "Rumus ini untuk tulangan ulir, sedangkan Ø atau mutu seperti BjTP biasanya berarti "
        "polos.",
    },
)
