"""The length of the laps in a joint's members, and the hoops over them."""

from collections.abc import Iterator
from itertools import permutations
from typing import NamedTuple, Self

from ifc_hbk.detailing.edits import splices
from ifc_hbk.engine.parts import compared, for_review, lacking, reviewed, stated
from ifc_hbk.engine.rule import all_members, rule
from ifc_hbk.engine.standard import ByFrame
from ifc_hbk.engine.views.columns import ColumnSpan
from ifc_hbk.engine.work import Work
from ifc_hbk.model import cage
from ifc_hbk.model.basics import Shape, Source, Trait, meets
from ifc_hbk.model.consequences import Harm, Item
from ifc_hbk.model.design import LAYERS, BeamBar, BeamEnd, ColumnBar, ColumnEnd, JointDesign, Lap
from ifc_hbk.model.edits import FollowUp, Ways
from ifc_hbk.model.formula import Formula, given
from ifc_hbk.model.found import Found, Subject
from ifc_hbk.model.isolation import isolated_end
from ifc_hbk.model.keys import replace
from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import Message, message, words
from ifc_hbk.model.results import Part, Status, Step, Target, column_name
from ifc_hbk.rules.shared.anchorage import if_deformed
from ifc_hbk.rules.shared.bond import Bond, bond_of, development
from ifc_hbk.rules.shared.confining import confining_spacing, in_columns
from ifc_hbk.rules.shared.gravity import unless_elastic

_THICKEST_MM = 36.5


class Terms(NamedTuple):
    clause: str
    size_clause: str
    apart_clause: str
    beam_clause: str = ""  # that asks for close hoops over a lap, and so for Class B, if one does
    column_clause: str = ""


_LATER = Terms("25.5.2.1", "25.5.1.1", "25.5.1.3", "18.6.3.3", "18.7.4.3")


def _frames(special: Terms) -> ByFrame[Terms]:
    general = special._replace(beam_clause="", column_clause="")
    return ByFrame(special, general, None, special._replace(beam_clause=""), general)


TERMS = {
    "sni-2847-2019": _frames(_LATER),
    "sni-2847-2013": _frames(Terms("12.15.1", "12.14.2.1", "12.14.2.3", "21.5.2.3", "21.6.3.3")),
    "aci-318-19": _frames(_LATER._replace(column_clause="18.7.4.4")),
    "aci-352r-02": _frames(Terms(*(f"ACI 318 {clause}" for clause in _LATER))),
}

_CLASS_B = Formula("lap", "lst", "max(1.3 × {ld}, 300)", "mm")
_OF_TWO_SIZES = _CLASS_B._replace(text="max(1.3 × {ld}, {ld,2}, 300)")
_APART = Formula("lap_apart", "a,max", "min({lst} / 5, 150)", "mm")
_OVER_BEAM_LAP = Formula("s_max", "s,max", "min({d} / 4, 100)", "mm")


class Lapped(NamedTuple):
    member: str
    name: Message
    bond: Bond
    bars: Found[tuple[BeamBar | ColumnBar, ...]]  # one of each kind
    laps: Found[tuple[Lap, ...]]
    drawn: bool
    outside: bool
    d_mm: float = 0.0  # of a beam
    column: ColumnSpan | None = None
    thicker: Found[tuple[ColumnBar, ...]] | None = None  # of the other column, whose bars may come through to its lap

    def hoops_clause(self, terms: Terms) -> str:
        """Empty where only the general rules hold for its laps."""
        return terms.column_clause if self.column else "" if self.outside else terms.beam_clause


class Members(NamedTuple):
    each: tuple[Lapped, ...]

    @classmethod
    def of(cls, design: JointDesign, _target: Target) -> Self:
        each = {member: _lapped(member, isolated_end(end)) for member, end in design.members.items()}
        for member, column in design.columns.items():
            span = ColumnSpan.of(replace(column, load=None, far=None), Target(member=member))
            each[member] = each[member]._replace(column=span)
        for (member, own), (_, other) in permutations(design.columns.items(), 2):
            thickest = max(other.bars, key=lambda bar: bar.db_mm, default=None)
            if own.bars and thickest and thickest.db_mm > max(bar.db_mm for bar in own.bars):
                thicker = other.found((thickest._replace(x_mm=0.0, y_mm=0.0),), Subject.COLUMN_BARS)
                each[member] = each[member]._replace(thicker=thicker)
        return cls(tuple(each.values()))


@memo()
def _lapped(member: str, end: BeamEnd | ColumnEnd) -> Lapped:
    laps, drawn = end.splices.laps if end.splices else (), end.source is Source.MODEL
    if isinstance(end, ColumnEnd):
        kinds = tuple(dict.fromkeys([bar._replace(x_mm=0.0, y_mm=0.0) for bar in end.bars]))
        bars, found = end.found(kinds, Subject.COLUMN_BARS, cited=bool(kinds)), end.found(laps, Subject.COLUMN_BARS)
        return Lapped(member, column_name(member), bond_of(end), bars, found, drawn, end.outside)
    outer = {(layer, bar.db_mm): bar._replace(offset_mm=0.0, end=None) for layer in LAYERS for bar in end.bars(layer)}
    d = min([end.least_d_mm(layer) for layer in LAYERS if end.bars(layer)], default=0.0)
    own = end.found(tuple(outer.values()), Subject.BEAM_BARS, cited=bool(outer))
    return Lapped(member, end.name, bond_of(end), own, end.found(laps, Subject.BEAM_LAPS), drawn, end.outside, d)


@rule(
    "joint.lap",
    TERMS,
    order=215,
    harm=Harm.ANCHORAGE,
    item=Item.LAPS,
    each=all_members,
    mend=Ways((splices.better_laps,), follow_up=FollowUp.WITH_HOOPS),
    as_placed=True,
)
def lap(joint: Members, terms: Terms, work: Work) -> list[Part]:
    parts, needs = list[Part](), dict[Message, list[Step]]()
    for one in joint.each:
        if not (bars := work.read(one.bars)):
            lack = "column_bars" if one.column else "beam_bars"
            parts.append(lacking(message("lap.no_bars", member=one.name), terms.clause, lack))
        for drawn in work.consult(one.laps):
            # Where none may lie in the joint, another rule says so.
            if drawn.bars and (drawn.near_mm >= 0 or not one.hoops_clause(terms)):
                parts += _drawn(work, terms, one, drawn)
        if not one.drawn:
            needs |= dict(required(work, terms, one, bar) for bar in bars)
    if needs:
        working = tuple(dict.fromkeys([step for steps in needs.values() for step in steps]))
        parts.append(Part(Status.PASS, message("lap.required"), terms.clause, working=working, remarks=tuple(needs)))
    return parts or [stated(Status.NOT_APPLICABLE, message("lap.none"), terms.clause)]


def _drawn(work: Work, terms: Terms, one: Lapped, drawn: Lap) -> Iterator[Part]:
    groups, length = [cage.member_group(one.member, "laps")], drawn.far_mm - drawn.near_mm
    thin, *_, thick = sorted(drawn.bars * 2, key=lambda bar: bar.db_mm)
    if thick.db_mm > _THICKEST_MM:
        yield stated(Status.FAIL, message("lap.too_thick", member=one.name, db=thick.db_mm), terms.size_clause, groups)
        return
    spacing = drawn.hoops_mm or work.consult(one.bond.hoops_mm)
    steps = _length(work, terms, one, thin, thick, spacing)
    text = message("lap.length", member=one.name, db=thin.db_mm)
    part = compared(text, terms.clause, required=steps[-1], provided=length, working=steps, at_fault=groups)
    if part.status is Status.FAIL and (one.outside or not one.hoops_clause(terms)) and meets(300.0, length, "mm"):
        part = reviewed(part, message("lap.lower_class"))
    parts = [if_deformed(part, thin) if thin == thick else if_deformed(if_deformed(part, thin), thick)]
    if drawn.apart_mm:
        text, limit = message("lap.apart", member=one.name), _APART(steps[-1], clause=terms.apart_clause)
        parts.append(compared(text, limit.clause, required=drawn.apart_mm, provided=limit, at_fault=groups))
    if spacing and (clause := one.hoops_clause(terms)) and (most := _spacing(work, terms, one)):
        text = message("lap.hoops", member=one.name)
        part = compared(text, clause, required=spacing, provided=most[-1], working=most, at_fault=groups)
        parts += unless_elastic(
            [part if drawn.closed else for_review(part, message("hoops.open"))], outside=one.outside
        )
    elif one.hoops_clause(terms) or not (spacing or part.status is Status.PASS):
        lack = "column_hoops" if one.column else "beam_hoops"
        # Hoops that are not known may shorten what it needs, but never below its floor.
        sure = spacing or not meets(300.0, length, "mm")
        parts = [*(parts if sure else parts[1:]), lacking(message(f"lacking.{lack}"), terms.clause, lack)]
    spare = message("lap.spare")
    yield from (
        part if drawn.needed or part.status is not Status.FAIL else for_review(part, spare, even_failing=True)
        for part in parts
    )


def _length(
    work: Work,
    terms: Terms,
    one: Lapped,
    thin: BeamBar | ColumnBar,
    thick: BeamBar | ColumnBar,
    spacing_mm: float | None,
) -> list[Step]:
    steps = development(work, one.bond, thin, spacing_mm)
    if thin == thick:
        return [*steps, _CLASS_B(steps[-1], clause=terms.clause)]
    *more, other = development(work, one.bond, thick, spacing_mm)
    other = other._replace(symbol="ld,2")
    return [*steps, *more, other, _OF_TWO_SIZES(steps[-1], other, clause=terms.clause)]


def _spacing(work: Work, terms: Terms, one: Lapped) -> list[Step]:
    """The working down to the greatest spacing of hoops over a lap. None is known for a column without hoops."""
    if not one.hoops_clause(terms):  # the length counts on the member's own
        own = work.consult(one.bond.hoops_mm)
        return [given("s_max", "s,max", own, "mm")] if own else []
    if one.column is None:
        return [_OVER_BEAM_LAP(d=one.d_mm, clause=terms.beam_clause)]
    hoops = work.consult(one.column.hoops)
    sets = (hoops.middle or hoops.end).sets if hoops else ()
    known = sets and all(found.restraint or found.core.shape is Shape.CIRCLE for found in sets)
    return confining_spacing(work, in_columns(work), one.column.column, sets) if known else []


def required(work: Work, terms: Terms, one: Lapped, bar: BeamBar | ColumnBar) -> tuple[Message, list[Step]]:
    """What the drawings must show. Bars can always be coupled instead, so it can always be done."""
    bars, thick = message("lap.bars", member=one.name, db=bar.db_mm), bar
    if one.thicker:
        (thick,) = work.consult(one.thicker)
        bars = message("lap.two_sizes", member=one.name, db=bar.db_mm, other=thick.db_mm)
    if isinstance(bar, BeamBar):
        layer = message("layer.top" if bar.below_top_mm < one.bond.depth_mm / 2 else "layer.bottom")
        bars = message("lap.layer", member=one.name, db=bar.db_mm, layer=layer)
    if thick.db_mm > _THICKEST_MM:
        return message("lap.couple", bars=bars), []
    if Trait.PLAIN in (*bar.traits, *thick.traits) or not (
        one.bond.mix.fc and ((bar.fy and thick.fy) or work.steel) and (spacing := _spacing(work, terms, one))
    ):
        return message("lap.class_b", bars=bars), []
    steps = _length(work, terms, one, bar, thick, spacing[-1].result)
    text = message("lap.needs", bars=bars, length=steps[-1].result, spacing=spacing[-1].result)
    if (
        one.column
        and terms.column_clause
        and not meets(steps[-1].result, (work.consult(one.column.clear_mm) or float("inf")) / 2, "mm")
    ):
        text = message("lap.no_room", bars=bars, length=steps[-1].result)
    return text, [*spacing, *steps]


words(
    en={
        "rule.joint.lap": "lap length",
        "why.joint.lap": "A lap must be long enough to pass on the bar's whole strength, with close hoops over it."
        "\n\nIt is a Class B splice: 1.3 ld, and 300 mm at least. Bars above D36 may not be lapped. Laps are followed "
        "to the middle of each member. A schedule cannot show a lap, so the result says what the drawings must show. "
        "To mend it, lengthen the lap or close up its hoops.",
        "mend.joint.lap": "Lengthen the lap and close up the hoops over it, or couple the bars.",
        "lap.none": "No lap is drawn in the members.",
        "lap.no_bars": "The bars of {member} were not found.",
        "lap.too_thick": "D{db} bars of {member} are lapped; above D36 they must be coupled.",
        "lap.length": "D{db} bars of {member} are lapped by {provided:mm}; they need {required:mm}.",
        "lap.apart": "Lapped bars of {member} lie {required:mm} apart; the limit is {provided:mm}.",
        "lap.hoops": "Over a lap in {member} the hoops are {required:mm} apart; the limit is {provided:mm}.",
        "lap.spare": "Two other bars run through, so these may be meant to end here and not to be spliced.",
        "lap.required": "Wherever scheduled bars are lapped, the drawings must show the following.",
        "lap.bars": "D{db} bars of {member}",
        "lap.two_sizes": "D{db} bars of {member}, lapped with D{other}",
        "lap.layer": "D{db} {layer} bars of {member}",
        "lap.needs": "{bars}: {length:mm}, with hoops at {spacing:mm} at most.",
        "lap.class_b": "{bars}: a Class B lap, with close hoops over it.",
        "lap.couple": "{bars}: couplers, since bars above D36 may not be lapped.",
        "lap.no_room": "{bars}: no lap in this storey, whose middle half is shorter than the {length:mm} that it "
        "needs.",
        "short.lap.length": "lap too short",
        "short.lap.too_thick": "bars too thick to lap",
        "short.lap.apart": "lapped bars too far apart",
        "short.lap.hoops": "hoop spacing over a lap",
        "step.lap": "Length of a Class B lap",
        "step.lap_apart": "Greatest distance between lapped bars",
        "lap.lower_class": "That is for Class B. A shorter lap is enough if the analysis shows these bars "
        "lightly stressed, or only pressed.",
    },
    id={
        "rule.joint.lap": "panjang lewatan",
        "why.joint.lap": "Sambungan lewatan harus cukup panjang untuk meneruskan seluruh kekuatan tulangan, dengan "
        "sengkang rapat di sepanjangnya.\n\nSambungannya Kelas B: 1,3 ld, dan minimal 300 mm. Tulangan di atas D36 "
        "tidak boleh disambung lewatan. Sambungan ditelusuri sampai tengah setiap elemen. Tabel penulangan tidak dapat "
        "menunjukkan sambungan, sehingga hasilnya menyebut apa yang harus ada pada gambar kerja. Perbaikannya: "
        "perpanjang lewatan atau rapatkan sengkangnya.",
        "mend.joint.lap": "Perpanjang lewatan dan rapatkan sengkang di sepanjangnya, atau gunakan sambungan mekanis.",
        "lap.none": "Tidak ada sambungan lewatan yang digambar pada elemen.",
        "lap.no_bars": "Tulangan {member} tidak ditemukan.",
        "lap.too_thick": "Tulangan D{db} {member} disambung lewatan; di atas D36 harus disambung mekanis.",
        "lap.length": "Tulangan D{db} {member} disambung lewatan sepanjang {provided:mm}; perlu {required:mm}.",
        "lap.apart": "Tulangan {member} yang disambung lewatan berjarak {required:mm}; maksimum {provided:mm}.",
        "lap.hoops": "Spasi sengkang di sepanjang lewatan {member} {required:mm}; maksimum {provided:mm}.",
        "lap.spare": "Dua tulangan lain menerus, sehingga tulangan ini mungkin memang diputus dan bukan disambung.",
        "lap.required": "Bila tulangan dalam tabel disambung lewatan, gambar kerja harus menunjukkan hal berikut.",
        "lap.bars": "Tulangan D{db} {member}",
        "lap.two_sizes": "Tulangan D{db} {member}, yang disambung dengan D{other}",
        "lap.layer": "Tulangan {layer} D{db} {member}",
        "lap.needs": "{bars}: {length:mm}, dengan spasi sengkang maksimum {spacing:mm}.",
        "lap.class_b": "{bars}: lewatan Kelas B, dengan sengkang rapat di sepanjangnya.",
        "lap.couple": "{bars}: sambungan mekanis, karena tulangan di atas D36 tidak boleh disambung lewatan.",
        "lap.no_room": "{bars}: tanpa lewatan di tingkat ini, karena setengah bagian tengahnya lebih pendek dari "
        "{length:mm} yang diperlukan.",
        "short.lap.length": "lewatan kurang panjang",
        "short.lap.too_thick": "tulangan terlalu besar untuk lewatan",
        "short.lap.apart": "tulangan lewatan terlalu berjauhan",
        "short.lap.hoops": "spasi sengkang pada lewatan",
        "step.lap": "Panjang sambungan lewatan Kelas B",
        "step.lap_apart": "Jarak maksimum antartulangan yang disambung lewatan",
        "lap.lower_class": "Nilai itu untuk Kelas B. Sambungan lebih pendek cukup bila analisis menunjukkan "
        "tegangan tulangan ini rendah, atau hanya tekan.",
    },
)
