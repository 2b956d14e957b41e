"""What the rules for hooked and straight bars share: the development length, the core's extent and the reach."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ifc_hbk.model import cage
from ifc_hbk.model.basics import Face, Shape, Source, Trait
from ifc_hbk.model.design import LAYERS, BarEnd, BeamBar, BeamEnd, ColumnBar, Layer
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.results import Part, Status, Step
from ifc_hbk.rules.parts import compared, lacking, remarked
from ifc_hbk.rules.questions import Family
from ifc_hbk.rules.registry import Case
from ifc_hbk.rules.sway import lacking_steel
from ifc_hbk.standards.aci_family import MOST_ROOT_FC

_HOOP_DB = Family("hoop_db", "mm", 1.0)
_COLUMN_DB = Family("column_db", "mm", 1.0)
STRAIGHT_FACTOR, TOP_BAR_FACTOR = 2.5, 3.25  # of ldh
_EPOXY_FACTOR = 1.2
_CUT_MM = 50.0
# The formulas for development in a joint stop at this size.
THICKEST_MM = 36.0
# A tail must fit inside the column's bars. The codes give no tolerance; this and the 3 db are from ACI 352R.
_REACH_MM = 50.0


class Alike(NamedTuple):
    """Bars of one layer of one beam that end in the same way."""

    beam: BeamEnd
    layer: Layer
    bar: BeamBar
    in_core: bool  # their line passes inside the hoops
    through: bool
    groups: tuple[str, ...]

    @property
    def name(self) -> Message:
        layer = message(f"layer.{self.layer}")
        return message("bars", count=len(self.groups), db=self.bar.db_mm, layer=layer, face=self.beam.seat.face)


def is_cut(beam: BeamEnd) -> bool:
    """All its bars stop at the face, which is how models are cut and not how beams are built."""
    ends = [bar.end for bar in (*beam.top, *beam.bottom)]
    return all(end and not end.hook and end.length_mm is not None and end.length_mm <= _CUT_MM for end in ends)


def alike_bars(case: Case, *, post_installed: bool = False) -> Iterator[Alike]:
    """Those that are cast in, or else those that are not."""
    for place, beam in case.design.along(case.axis):
        low, high = core_across(case)
        for layer in LAYERS:
            groups = defaultdict(list)
            for index, bar in enumerate(beam.bars(layer)):
                if case.design.is_post_installed(beam, bar) == post_installed:
                    through = case.design.passes_through(beam, bar)
                    key = bar._replace(offset_mm=0.0), low <= bar.offset_mm <= high, through
                    groups[key].append(cage.bar_group(place, layer, index))
            yield from (Alike(beam, layer, *key, tuple(names)) for key, names in groups.items())


def unknown_bars(case: Case, clause: str) -> Iterator[Part]:
    if lack := lacking_steel([beam for _, beam in case.design.along(case.axis)]):
        yield lacking(lack, clause, "beam_bars")


def hook_length(case: Case, bar: BeamBar | ColumnBar) -> Step:
    terms, db, fc = case.edition.anchorage, bar.db_mm, case.trial.joint_fc()
    fy, (diameters, least) = case.trial.fy(bar), (8.0, 150.0)
    factor = terms.alpha * (_EPOXY_FACTOR if Trait.EPOXY_COATED in bar.traits else 1.0)
    if case.design.lightweight:
        factor, (diameters, least) = factor * terms.lightweight_factor, terms.lightweight_least
    basic = factor * fy * db / (terms.divisor * min(math.sqrt(fc), MOST_ROOT_FC))
    root = "√{fc'}" if math.sqrt(fc) <= MOST_ROOT_FC else f"min(√{{fc'}}, {MOST_ROOT_FC})"
    times = f"{factor:.4g} × " if factor != 1 else ""
    formula = f"max({times}{{fy}} × {{db}} / ({terms.divisor:g} × {root}), {diameters:g} × {{db}}, {least:g})"
    length = max(basic, diameters * db, least)
    return Step("ldh", "ldh", formula, (fy, db, fc, db), length, "mm", case.edition.clause("joint.hook"))


def cover_mm(case: Case, face: Face) -> float:
    """To the outside of the hoops: measured where there are hoops, else assumed."""
    hoops, axis = case.design.hoops, "xy".index(face.axis)
    if hoops is None:
        stated = case.design.cover_mm
        return stated or case.trial.used("cover", Source.ASSUMED, case.trial.ranges.cover_mm, "mm")
    core = hoops.typical.core.along(face.axis) / 2 + face.sign * hoops.typical.centre_mm[axis]
    return case.design.below.section.along(face.axis) / 2 - core


def hoop_db_mm(case: Case) -> float:
    if hoops := case.design.hoops:
        return hoops.typical.db_mm
    if column_hoops := case.design.below.hoops:
        return column_hoops.end.sets[0].db_mm
    return case.trial.unknown("hoop_db", _HOOP_DB, case.trial.ranges.hoop_db_mm)


def declared_end(case: Case, alike: Alike, short_of_far_face_mm: float) -> tuple[BarEnd, bool]:
    """The end of a bar that is not modelled, and whether its length is stated or only the most that would fit."""
    section, declared = case.design.below.section, alike.beam.declared
    hc = section.along(case.axis)
    most = hc - short_of_far_face_mm
    if section.shape is Shape.CIRCLE:  # the outermost bar has the shortest chord
        aside = max(abs(bar.offset_mm) for bar in alike.beam.bars(alike.layer))
        near, far = (math.sqrt(max(0.0, r**2 - aside**2)) for r in (hc / 2, hc / 2 - short_of_far_face_mm))
        hc, most = 2 * near, near + far
    if declared and declared.length_mm:
        return BarEnd(min(declared.length_mm, most), hc), True
    return BarEnd(most, hc), bool(declared and declared.to_far_face)


def unless_drawn(part: Part, alike: Alike) -> Part:
    """A length that would fit is not yet a length that is provided."""
    if part.status is Status.FAIL:
        return remarked(part, message("anchorage.most"))
    text = message("anchorage.undrawn", bars=alike.name, length=part.demand or 0.0, most=part.capacity or 0.0)
    return lacking(text, part.clause, "anchorage")._replace(working=part.working)


def reach(case: Case, alike: Alike, end: BarEnd, length_mm: float, rows_behind: int = 0) -> Part:
    """The bar must go to the far face of the core."""
    bars, db, clause = case.design.below.bars, alike.bar.db_mm, case.edition.clause("joint.hook/reach")
    cover, hoop = cover_mm(case, alike.beam.seat.face.opposite), hoop_db_mm(case)
    if bars:
        column_db = max(bar.db_mm for bar in bars)
    else:
        column_db = case.trial.unknown("column_db", _COLUMN_DB, case.trial.ranges.column_db_mm)
    formula = f"{{hc}} − ({{cover}} + {{d,hoop}} + {{db,col}} + {_REACH_MM:g}"
    formula += " + {rows} × 3 × {db})" if rows_behind else ")"
    values = (end.column_mm, cover, hoop, column_db, *((rows_behind, db) if rows_behind else ()))
    required = end.column_mm - (cover + hoop + column_db + _REACH_MM + rows_behind * 3 * db)
    return compared(
        message("anchorage.reach", bars=alike.name),
        clause,
        required=required,
        provided=length_mm,
        unit="mm",
        working=[Step("reach", "l,min", formula, values, required, "mm", clause)],
        at_fault=alike.groups,
    )


def core_across(case: Case) -> tuple[float, float]:
    hoops = case.design.hoops
    if hoops is None:
        half = case.design.below.section.across(case.axis) / 2 - (case.design.cover_mm or case.trial.ranges.cover_mm)
        return -half, half
    centre, half = hoops.typical.centre_mm[case.axis == "x"], hoops.typical.core.across(case.axis) / 2
    return centre - half, centre + half
