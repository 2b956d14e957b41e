"""A beam's hoops, where it will yield."""

from collections.abc import Iterable, Iterator

from ifc_hbk.detailing.edits import ladders
from ifc_hbk.engine.parts import compared, for_review, lacking, outside_frame, remarked, said_absent, stated
from ifc_hbk.engine.rule import Cited, each_beam, rule
from ifc_hbk.engine.standard import ByFrame
from ifc_hbk.engine.views.beams import BeamAtFace, BeamBars
from ifc_hbk.engine.work import Work
from ifc_hbk.model import cage
from ifc_hbk.model.basics import Source, meets
from ifc_hbk.model.design import Stirrups
from ifc_hbk.model.formula import given
from ifc_hbk.model.found import Subject
from ifc_hbk.model.hoops import SEISMIC_HOOK_DEG
from ifc_hbk.model.message import message, words
from ifc_hbk.model.results import Part, Status
from ifc_hbk.rules.shared.spacing import beam_hoop_limit

_FIRST_HOOP_MM = 50.0
_LEG_PITCH_MM = 350.0

TERMS = {
    "sni-2847-2019": ByFrame(Cited("18.6.4.4"), Cited("18.4.2.4"), None),
    "sni-2847-2013": ByFrame(Cited("21.5.3.2"), Cited("21.3.4.2"), None),
    "aci-318-19": ByFrame(Cited("18.6.4.4"), Cited("18.4.2.4"), None),
    "aci-352r-02": ByFrame(Cited("ACI 318 18.6.4.4"), Cited("ACI 318 18.4.2.4"), None),
}


@rule("beam.hoops", TERMS, order=440, each=each_beam, mend=ladders.BEAM_HOOPS, mended_by=(Subject.BEAM_HOOPS,))
def beam_hoops(beam: BeamAtFace, terms: Cited, work: Work) -> Iterable[Part]:
    hoops, bars, clause = work.read(beam.hoops), work.read(beam.bars), terms.clause
    if beam.cantilever:
        return [outside_frame(clause)]
    if hoops:
        return _checked(work, clause, beam, bars, hoops)
    if "hoops" in beam.absent:
        return [said_absent("hoops", clause)]
    if beam.source is Source.MODEL and work.consult(beam.hoops_drawn_far):
        return [stated(Status.FAIL, message("beam_hoops.none"), clause, [cage.member_group(beam.member, "bars")])]
    return [lacking(message("lacking.beam_hoops"), clause, "beam_hoops")]


def _checked(work: Work, clause: str, beam: BeamAtFace, bars: BeamBars, hoops: Stirrups) -> Iterator[Part]:
    if lack := bars.steel.lack:
        yield lacking(lack, clause, "beam_bars")
    groups, spacing = [cage.member_group(beam.member, "hoops")], given("s", "s", hoops.spacing_mm, "mm")
    limit = beam_hoop_limit(work, beam.seat, bars, hoops, clause)
    part = compared(message("beam_hoops.spacing"), clause, required=spacing, provided=limit, at_fault=groups)
    legs = round(sum(group.number for group in hoops.legs))
    outermost = min((bar.below_top_mm for bar in bars.top), default=0.0)
    in_row = sum(bar.below_top_mm <= outermost + bar.db_mm / 2 for bar in bars.top)
    if in_row > 2 * legs - 1 or beam.seat.width_mm - 2 * outermost > _LEG_PITCH_MM * max(1, legs - 1):
        part = remarked(part, message("beam_hoops.support", legs=legs))
    if hoops.first_mm is None:
        part = remarked(part, message("beam_hoops.first_unknown"))
    elif not meets(hoops.first_mm, _FIRST_HOOP_MM + hoops.db_mm, "mm"):
        text = message("beam_hoops.first")
        yield compared(text, clause, required=hoops.first_mm, provided=_FIRST_HOOP_MM, unit="mm", at_fault=groups)
    elif not meets(hoops.first_mm, _FIRST_HOOP_MM, "mm"):  # drawings measure to either side of the bar
        part = remarked(part, message("beam_hoops.first", required=hoops.first_mm, provided=_FIRST_HOOP_MM))
    if hoops.hook_deg is not None and hoops.hook_deg < SEISMIC_HOOK_DEG:
        yield stated(Status.REVIEW, message("legs.flat_hooks", bend=hoops.hook_deg), clause, groups)
    yield part if hoops.closed else for_review(part, message("hoops.open"))


words(
    en={
        "rule.beam.hoops": "beam hoops",
        "why.beam.hoops": "Over twice its depth from the joint, where it will yield, a beam needs close hoops, the "
        "first within 50 mm.\n\nTo mend it, add hoops.",
        "mend.beam.hoops": "Add hoops near the joint.",
        "beam_hoops.none": "The beam has no hoops near this joint, though it has at its other end.",
        "beam_hoops.spacing": "Near the joint the hoops are {required:mm} apart; the limit is {provided:mm}.",
        "beam_hoops.support": "{legs} legs may not hold every other bar, at most 350 mm apart.",
        "beam_hoops.first_unknown": "The place of the first hoop is not known.",
        "beam_hoops.first": "The first hoop is {required:mm} from the face; the limit is {provided:mm}.",
        "short.beam_hoops.none": "no beam hoops",
    },
    id={
        "rule.beam.hoops": "sengkang balok",
        "why.beam.hoops": "Sepanjang dua kali tingginya dari HBK, yaitu daerah sendi plastis, balok memerlukan "
        "sengkang rapat, yang pertama paling jauh 50 mm dari muka kolom.\n\nPerbaikannya: tambah sengkang.",
        "mend.beam.hoops": "Tambah sengkang di daerah tumpuan.",
        "beam_hoops.none": "Balok tidak bersengkang di dekat HBK ini, padahal ujung lainnya bersengkang.",
        "beam_hoops.spacing": "Di daerah tumpuan, spasi sengkang {required:mm}; maksimum {provided:mm}.",
        "beam_hoops.support": "{legs} kaki mungkin tidak cukup untuk menumpu tulangan berselang-seling dengan jarak "
        "maksimum 350 mm.",
        "beam_hoops.first_unknown": "Letak sengkang pertama tidak diketahui.",
        "beam_hoops.first": "Sengkang pertama berjarak {required:mm} dari muka kolom; maksimum {provided:mm}.",
        "short.beam_hoops.none": "balok tanpa sengkang",
    },
)
