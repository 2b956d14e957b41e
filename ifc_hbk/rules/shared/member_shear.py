"""The shear strength of a beam or a column."""

import math
from collections.abc import Iterator, Sequence

from ifc_hbk.engine.parts import compared, reviewed
from ifc_hbk.engine.work import Work
from ifc_hbk.model.basics import Source, meets
from ifc_hbk.model.design import Grades
from ifc_hbk.model.formula import Formula, given
from ifc_hbk.model.hoops import Legs
from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import Message, message, words
from ifc_hbk.model.results import Part, Status, Step

PHI = 0.75
_STEEL = Formula("vs", "Vs", "min({Av} × {fyt} × {d} / {s}, 0.66 × √{fc'} × {b} × {d})", "N")
HALVED = Formula("s_halved", "s,max", "min({d} / 4, 300)", "mm")
LEAST_AV = Formula("av_min", "Av,min", "max(0.062 × √{fc'}, 0.35) × {b} × {s} / {fyt}", "mm²")
STRENGTH = Formula("vn", "φVn", f"{PHI} × ({{Vc}} + {{Vs}})", "N")


def steel_shear(
    work: Work, legs: tuple[Legs, ...], most_fyt_mpa: float, around: Grades, *, s: float, fc: float, b: float, d: float
) -> Step:
    return _steel(legs, work.fyt(legs, most_fyt_mpa, around) if legs else 0.0, s, fc, b, d)


@memo(256)
def _steel(legs: tuple[Legs, ...], fyt: float, s: float, fc: float, b: float, d: float) -> Step:
    return _STEEL(Av=sum([group.area_mm2 for group in legs]), fyt=fyt, s=s, fc=fc, b=b, d=d)


def heavy_n(*, fc: float, b: float, d: float) -> float:
    """Hoops must be closer where they are needed for more than this."""
    return 0.33 * math.sqrt(fc) * b * d


def concrete_n(shear: Part) -> float:
    """The Vc of its working."""
    return next(step.result for step in shear.working if step.symbol == "Vc")


def needed_n(shear: Part) -> float:
    """The Vs that it needs."""
    return (shear.demand or 0.0) / PHI - concrete_n(shear)


def too_far_apart(shear: Part, clause: str, *, s: float, fc: float, b: float, d: float) -> Iterator[Part]:
    most = HALVED(d=d, clause=clause)
    if not meets(s, most.result, "mm") and needed_n(shear) > heavy_n(fc=fc, b=b, d=d):
        yield compared(message("member_shear.halved"), clause, required=s, provided=most, at_fault=shear.at_fault)


def least_hoops(
    work: Work, legs: Sequence[Legs], most_fyt_mpa: float, around: Grades, shear: Part, **sizes: float
) -> Iterator[Part]:
    """Too few for the concrete's share to be relied on, where over half of it is needed. `sizes` are s, fc and b."""
    if legs and not meets(shear.demand or 0.0, PHI * concrete_n(shear) / 2, "N"):
        least = LEAST_AV(fyt=work.fyt(legs, most_fyt_mpa, around), clause="", **sizes)
        text, area = message("member_shear.least", spacing=sizes["s"]), sum([group.area_mm2 for group in legs])
        part = compared(text, shear.clause, required=least, provided=area, at_fault=shear.at_fault)
        yield from [part] if part.status is Status.FAIL else []


def beyond_strength(work: Work, shear: Part, name: str, source: Source, analysed_n: float | None) -> Iterator[Part]:
    """The analysis's own shear, if that is more than the strength. `name` is that of the input."""
    if analysed_n and not meets(analysed_n, shear.capacity or 0.0, "N"):
        demand = given("analysis_shear", "Vu", work.used(name, source, analysed_n, "N"), "N")
        text, working, groups = message("member_shear.analysed"), (demand, *shear.working[-3:]), shear.at_fault
        yield compared(text, shear.clause, required=demand, provided=working[-1], working=working, at_fault=groups)


def unless_analysed(work: Work, part: Part, why: Message) -> Part:
    """In an intermediate frame the shear is the lesser of that from the moments and that from a heavier earthquake.

    No export gives the second, so the first can pass a member but not fail it. It can still overturn a narrow pass.
    """
    narrowing = any(reading.overturns is Status.PASS for reading in work.reading_now)
    return reviewed(part, why) if part.status is Status.FAIL and not narrowing else part


words(
    en={
        "step.vs": "The hoops' share",
        "step.av_min": "Least area of one set of ties",
        "step.s_halved": "Greatest spacing where the stirrups must carry over 0.33 √fc' bw d",
        "member_shear.halved": "The hoops are {required:mm} apart; under this shear the limit is {provided:mm}.",
        "member_shear.least": "Under this shear, hoops at {spacing:mm} need Av = {required:mm2}; they have "
        "{provided:mm2}.",
        "member_shear.analysed": "The analysis gives Vu = {required:kN} against a strength φVn = {provided:kN}.",
    },
    id={
        "step.vs": "Kontribusi sengkang",
        "step.av_min": "Luas sengkang minimum per lapis",
        "step.s_halved": "Spasi maksimum bila sengkang harus memikul lebih dari 0,33 √fc' bw d",
        "member_shear.halved": "Spasi sengkang {required:mm}; pada geser ini batasnya {provided:mm}.",
        "member_shear.least": "Pada geser ini, sengkang berspasi {spacing:mm} memerlukan Av = {required:mm2}; "
        "tersedia {provided:mm2}.",
        "member_shear.analysed": "Analisis memberikan Vu = {required:kN} terhadap kekuatan φVn = {provided:kN}.",
    },
)
