"""How hoops hold the column's bars, in the joint and at the column's ends."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ifc_hbk.engine.parts import compared, lacking, ranked, remarked, stated
from ifc_hbk.engine.standard import Provision, special_only
from ifc_hbk.engine.views.columns import Column
from ifc_hbk.engine.work import Work
from ifc_hbk.model.basics import Shape, meets
from ifc_hbk.model.formula import given
from ifc_hbk.model.hoops import SEISMIC_HOOK_DEG, HoopSet, Restraint
from ifc_hbk.model.message import message, words
from ifc_hbk.model.results import Part, Status
from ifc_hbk.rules.shared.confining import heavy_load

_HEAVY_HX_MM = 200.0
_UNHELD_CLEAR_MM = 150.0


class Terms(NamedTuple):
    clause: str
    unheld_clause: str
    size_clause: str
    hooks_clause: str
    most_hx_mm: float = 350.0


HELD_BARS = Provision(
    "held-bars",
    {
        "sni-2847-2019": special_only(Terms("18.7.5.2", "25.7.2.3", "25.7.2.2", "25.3.4")),
        "sni-2847-2013": special_only(Terms("21.6.4.2", "7.10.5.3", "7.10.5.1", "7.1.4")),
        "aci-318-19": special_only(Terms("18.7.5.2", "25.7.2.3", "25.7.2.2", "25.3.4")),
        "aci-352r-02": special_only(Terms("4.2.2.3", "ACI 318 25.7.2.3", "ACI 318 25.7.2.2", "ACI 318 25.3.4", 300)),
    },
)


def holding(work: Work, column: Column, hoops: HoopSet, groups: tuple[str, ...]) -> Iterator[Part]:
    if hoops.core.shape is Shape.CIRCLE:
        return
    terms, least = work.terms(HELD_BARS), 13.0 if any(b.db_mm > 32.5 for b in work.consult(column.bars).each) else 10.0
    thinnest = min(group.db_mm for group in (*hoops.legs_x, *hoops.legs_y))
    # Half a millimetre admits a No. 3 or a No. 4 bar; the usual slack would admit a size too few.
    if thinnest < least - 0.5:
        text = message("legs.thin", least=least, db=thinnest)
        yield Part(Status.FAIL, text, terms.size_clause, least, thinnest, "mm", least / thinnest, at_fault=groups)
    if hoops.hook_deg is not None and hoops.hook_deg < SEISMIC_HOOK_DEG:
        yield stated(Status.REVIEW, message("legs.flat_hooks", bend=hoops.hook_deg), terms.hooks_clause, groups)
    if hoops.restraint is None:
        yield lacking(message("lacking.column_bars"), terms.clause, "column_bars")
        return
    first, *rest = ranked(_restraint(terms, hoops.restraint, groups, heavy=heavy_load(work, column) is not None))
    tail = max(6 * hoops.db_mm, 75.0)
    if hoops.hook_deg is None and not hoops.spiral:
        first = remarked(first, message("legs.no_hooks"))
    elif hoops.tail_mm is not None and not meets(tail, hoops.tail_mm, "mm"):
        first = remarked(first, message("legs.short_tails", required=tail, provided=hoops.tail_mm))
    yield from (first, *rest)


def _restraint(terms: Terms, held: Restraint, groups: Sequence[str], *, heavy: bool) -> Iterator[Part]:
    clause, unheld, hx = terms.clause, terms.unheld_clause, given("hx", "hx", held.hx_mm, "mm")
    most = given("hx_heavy" if heavy else "hx_max", "hx,max", _HEAVY_HX_MM if heavy else terms.most_hx_mm, "mm", clause)
    yield compared(message("legs.hx"), clause, required=hx, provided=most, at_fault=groups)
    if heavy and held.firmly_held < held.bars:
        text = message("legs.every_bar")
        yield compared(text, clause, required=held.bars, provided=held.firmly_held, at_fault=groups)
    if held.unheld_in_a_row > 1:
        yield compared(message("legs.in_a_row"), unheld, required=held.unheld_in_a_row, provided=1, at_fault=groups)
    elif held.unheld_in_a_row:
        text, clear = message("legs.clear"), held.unheld_clear_mm
        yield compared(text, unheld, required=clear, provided=_UNHELD_CLEAR_MM, unit="mm", at_fault=groups)


words(
    en={
        "legs.thin": "The hoops are {db:mm} thick; they must be at least {least:mm}.",
        "legs.no_hooks": "The hoop's hooks are not drawn.",
        "legs.short_tails": "The hoop's tails are drawn {provided:mm} long; they need {required:mm}.",
        "legs.hx": "Held bars are up to {required:mm} apart; the limit is {provided:mm}.",
        "legs.every_bar": "Under this load all {required} perimeter bars need a corner or a seismic hook; {provided} "
        "have one.",
        "legs.in_a_row": "{required} neighbouring bars are not held; every other one must be.",
        "legs.clear": "A bar that is not held stands {required:mm} clear of one that is; the limit is {provided:mm}.",
        "short.legs.thin": "hoops too thin",
        "step.hx": "Greatest distance between held bars",
        "step.hx_heavy": "Its limit under a high axial load or with strong concrete",
        "step.hx_max": "Its limit",
    },
    id={
        "legs.thin": "Diameter sengkang {db:mm}; minimum {least:mm}.",
        "legs.no_hooks": "Kait sengkang tidak digambar.",
        "legs.short_tails": "Perpanjangan kait sengkang digambar {provided:mm}; perlu {required:mm}.",
        "legs.hx": "Jarak antartulangan yang ditumpu lateral mencapai {required:mm}; maksimum {provided:mm}.",
        "legs.every_bar": "Pada beban ini, seluruh {required} tulangan keliling harus ditumpu sudut sengkang atau "
        "kait gempa; baru {provided} yang ditumpu.",
        "legs.in_a_row": "{required} tulangan berurutan tidak ditumpu lateral; tulangan harus ditumpu "
        "berselang-seling.",
        "legs.clear": "Tulangan yang tidak ditumpu lateral berjarak bersih {required:mm} dari yang ditumpu; maksimum "
        "{provided:mm}.",
        "short.legs.thin": "diameter sengkang kurang",
        "step.hx": "Jarak terbesar antartulangan yang ditumpu lateral",
        "step.hx_heavy": "Batasnya pada beban aksial besar atau beton mutu tinggi",
        "step.hx_max": "Batasnya",
    },
)
