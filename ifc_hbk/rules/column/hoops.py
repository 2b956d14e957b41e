"""A column's hoops, from the joint to its mid-height."""

from collections.abc import Iterator
from typing import NamedTuple

from ifc_hbk.detailing.edits import ladders
from ifc_hbk.engine.parts import compared, for_review, lacking, said_absent, stated
from ifc_hbk.engine.rule import each_column, rule
from ifc_hbk.engine.standard import ByFrame
from ifc_hbk.engine.views.columns import Column, ColumnSpan
from ifc_hbk.engine.work import Work
from ifc_hbk.model import cage
from ifc_hbk.model.basics import AXES, Shape
from ifc_hbk.model.formula import given
from ifc_hbk.model.found import Subject
from ifc_hbk.model.hoops import END_ZONE, ColumnHoops
from ifc_hbk.model.message import message, words
from ifc_hbk.model.results import Part, Status, Step
from ifc_hbk.rules.shared.confining import confining_spacing, hoop_amount, hoop_area
from ifc_hbk.rules.shared.holding import holding
from ifc_hbk.rules.shared.spacing import INTERMEDIATE_TIES, Limits, spacing_limit


class Terms(NamedTuple):
    clause: str
    middle_clause: str = ""
    middle: Limits | None = None
    ends: Limits | None = None  # in place of confinement


_MIDDLE, _ENDS = Limits(("6 × {db}", "150")), Limits(("8 × {db}", "24 × {d,hoop}", "{b,min} / 2", "300"))
TERMS = {
    "sni-2847-2019": ByFrame(Terms("18.7.5.1", "18.7.5.5", _MIDDLE), Terms("18.4.3.3", ends=_ENDS), None),
    "sni-2847-2013": ByFrame(Terms("21.6.4.1", "21.6.4.5", _MIDDLE), Terms("21.3.5.2", ends=_ENDS), None),
    "aci-318-19": ByFrame(
        Terms("18.7.5.1", "18.7.5.5", _MIDDLE.tighter), Terms("18.4.3.3", ends=INTERMEDIATE_TIES), None
    ),
    "aci-352r-02": ByFrame(
        Terms("ACI 318 18.7.5.1", "ACI 318 18.7.5.5", _MIDDLE), Terms("ACI 318 18.4.3.3", ends=_ENDS), None
    ),
}


@rule("column.hoops", TERMS, order=330, each=each_column, mend=ladders.COLUMN_HOOPS, mended_by=(Subject.COLUMN_HOOPS,))
def column_hoops(span: ColumnSpan, terms: Terms, work: Work) -> Iterator[Part]:
    column, hoops, bars = span.column, work.read(span.hoops), work.read(span.column.bars).each
    if hoops is None:
        if "hoops" in span.absent:
            yield said_absent("hoops", terms.clause)
        elif column.section.shape is Shape.OTHER and bars:
            yield stated(Status.REVIEW, message("odd_column"), terms.clause)
        else:
            yield lacking(message("lacking.column_hoops"), terms.clause, "column_hoops")
        return
    if not bars:
        yield lacking(message("lacking.column_bars"), terms.clause, "column_bars")
    clear = work.consult(span.clear_mm)
    zone = [END_ZONE(h=max(column.section.sides), lu=clear, clause=terms.clause)] if clear else []
    yield from _end_zone(work, terms, column, hoops, zone)
    if terms.middle is None or (clear and clear <= 2 * zone[0].result):
        return
    if hoops.middle is None:
        yield lacking(message("lacking.middle_hoops"), terms.middle_clause, "middle_hoops")
        return
    limit, spacing = spacing_limit(work, terms.middle, terms.middle_clause, bars), hoops.middle.spacing_mm
    groups = [cage.member_group(column.member, "middle_hoops")]
    yield compared(message("column_hoops.middle"), limit.clause, required=spacing, provided=limit, at_fault=groups)


def _end_zone(work: Work, terms: Terms, column: Column, hoops: ColumnHoops, zone: list[Step]) -> Iterator[Part]:
    groups, spacing = (cage.member_group(column.member, "hoops"),), given("s", "s", hoops.end.spacing_mm, "mm")
    if terms.ends:
        side, db = min(column.section.sides), min(found.db_mm for found in hoops.end.sets)
        limit = [spacing_limit(work, terms.ends, terms.clause, work.consult(column.bars).each, b_min=side, d_hoop=db)]
    else:
        limit = confining_spacing(work, column, hoops.end.sets)
    text, most, working = message("column_hoops.spacing"), limit[-1], [*zone, spacing, *limit]
    yield compared(text, most.clause, required=spacing, provided=most, working=working, at_fault=groups)
    if hoops.first_mm is not None:
        text = message("column_hoops.first")
        yield compared(text, most.clause, required=hoops.first_mm, provided=most, working=limit, at_fault=groups)
    for found in () if terms.ends else hoops.end.sets:
        for axis in AXES[: 1 if found.core.shape is Shape.CIRCLE else 2]:
            amount = hoop_amount(work, column, found, axis)
            text = message("column_hoops.area", spacing=spacing.result, axis=axis)
            least, area = hoop_area(amount[-1], found, axis, spacing.result)
            working = [*zone, spacing, *amount, least, area]
            part = compared(text, amount[-1].clause, required=least, provided=area, working=working, at_fault=groups)
            yield part if found.closed else for_review(part, message("hoops.open"))
        yield from holding(work, column, found, groups)


words(
    en={
        "rule.column.hoops": "column hoops",
        "why.column.hoops": "Within lo of the joint a column needs the same confinement as the joint, with no relief "
        "from the beams.\n\nlo is the greatest of the column's larger side, a sixth of its clear height and 450 mm. "
        "Beyond it the hoops may open to six bar diameters or 150 mm. To mend it, add legs, use a thicker bar or "
        "close the spacing.",
        "mend.column.hoops": "Add legs, use a thicker hoop or close the spacing.",
        "column_hoops.middle": "Beyond lo the hoops are {required:mm} apart; the limit is {provided:mm}.",
        "column_hoops.spacing": "Within lo the hoops are {required:mm} apart; the limit is {provided:mm}.",
        "column_hoops.first": "The first hoop is {required:mm} from the joint; the limit is {provided:mm}.",
        "column_hoops.area": "Within lo, hoops at {spacing:mm} need Ash = {required:mm2} along {axis}; they have "
        "{provided:mm2}.",
    },
    id={
        "rule.column.hoops": "sengkang kolom",
        "why.column.hoops": "Sepanjang lo dari HBK, kolom memerlukan pengekangan yang sama dengan HBK, tanpa "
        "keringanan dari balok.\n\nlo adalah yang terbesar dari sisi panjang kolom, seperenam tinggi bersihnya, dan "
        "450 mm. Di luar lo, spasi boleh diperbesar hingga enam kali diameter tulangan atau 150 mm. Perbaikannya: "
        "tambah kaki, perbesar diameter, atau rapatkan spasi.",
        "mend.column.hoops": "Tambah kaki, perbesar diameter sengkang, atau rapatkan spasinya.",
        "column_hoops.middle": "Di luar lo, spasi sengkang {required:mm}; maksimum {provided:mm}.",
        "column_hoops.spacing": "Sepanjang lo, spasi sengkang {required:mm}; maksimum {provided:mm}.",
        "column_hoops.first": "Sengkang pertama berjarak {required:mm} dari HBK; maksimum {provided:mm}.",
        "column_hoops.area": "Sepanjang lo, sengkang berspasi {spacing:mm} memerlukan Ash = {required:mm2} arah "
        "{axis}; terpasang {provided:mm2}.",
    },
)
