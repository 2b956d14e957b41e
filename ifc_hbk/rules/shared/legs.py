"""What a hoop's legs must be before they count: thick enough, and each with a bar to hold."""

from collections.abc import Iterable, Iterator, Sequence

from ifc_hbk.engine.parts import compared, stated
from ifc_hbk.engine.work import Reading, Work
from ifc_hbk.model.basics import AXES
from ifc_hbk.model.design import BeamBar, ColumnBar
from ifc_hbk.model.formula import Formula
from ifc_hbk.model.hoops import HoopSet, Legs
from ifc_hbk.model.message import message, words
from ifc_hbk.model.results import Part, Status
from ifc_hbk.rules.shared.bond import KTR

# Hoops that overlap may put two legs at one bar. More often the number is that of both directions together.
_HOLDING_LEGS = Reading("holding_legs", Status.PASS)
_STRONG_MPA = 550.0
_LEAST_KTR = Formula("least_ktr", "Ktr,min", "0.5 × {db}", "mm")


def counted(work: Work, legs: tuple[Legs, ...], bars: int | None) -> tuple[Legs, ...]:
    """As they are written, and in the other reading no more than there are bars for."""
    written = sum([group.number for group in legs])
    if bars is None or round(written) <= bars or not work.otherwise(_HOLDING_LEGS):
        return legs
    return tuple([group._replace(number=group.number * bars / written) for group in legs])


def engaged(work: Work, hoops: HoopSet) -> HoopSet:
    """With only the legs that count."""
    if not hoops.most_legs:
        return hoops
    x, y = hoops.most_legs
    legs = counted(work, hoops.legs_x, x), counted(work, hoops.legs_y, y)
    return hoops if legs == (hoops.legs_x, hoops.legs_y) else hoops._replace(legs_x=legs[0], legs_y=legs[1])


def idle_legs(legs: Sequence[Legs], bars: int | None, clause: str, groups: Iterable[str]) -> Iterator[Part]:
    if bars is not None and (written := round(sum([group.number for group in legs]))) > bars:
        yield stated(Status.REVIEW, message("legs.idle", legs=written, bars=bars), clause, groups)


def idle_in(hoops: HoopSet, clause: str, groups: Sequence[str]) -> Iterator[Part]:
    for axis, bars in zip(AXES, hoops.most_legs or (), strict=False):
        yield from idle_legs(hoops.legs(axis), bars, clause, groups)


def too_thin(
    legs: Iterable[Legs], bars: Iterable[BeamBar | ColumnBar], clause: str, groups: Sequence[str]
) -> Iterator[Part]:
    """For the bars that they hold."""
    least = 13.0 if any(bar.db_mm > 32.5 for bar in bars) else 10.0
    # Half a millimetre admits a No. 3 or a No. 4 bar; the usual slack would admit a size too few.
    if (thinnest := min([group.db_mm for group in legs], default=least)) < least - 0.5:
        text = message("legs.thin", least=least, db=thinnest)
        yield Part(Status.FAIL, text, clause, least, thinnest, "mm", least / thinnest, at_fault=tuple(groups))


def around_strong_bars(
    work: Work,
    bars: Iterable[BeamBar | ColumnBar],
    each_mm2: float,
    spacing_mm: float,
    clause: str,
    groups: Sequence[str],
) -> Iterator[Part]:
    """They split the concrete more readily. `each_mm2` is the legs' area for each bar of a row."""
    if strong := [bar.db_mm for bar in bars if work.fy(bar) >= _STRONG_MPA]:
        least, ktr = _LEAST_KTR(db=max(strong), clause=clause), KTR(Atr_n=each_mm2, s=spacing_mm)
        # It is no length that an exporter rounds, so the millimetre of slack is not for it.
        text, working = message("legs.ktr"), (least, ktr)
        yield compared(text, clause, required=least.result, provided=ktr.result, working=working, at_fault=groups)


words(
    en={
        "legs.thin": "The hoops are {db:mm} thick; they must be at least {least:mm}.",
        "short.legs.thin": "hoops too thin",
        "short.legs.idle": "legs with no bar",
        "reading.holding_legs": "if only the legs that have a bar to hold count",
        "legs.idle": "The hoops have {legs} legs one way, and there are only {bars} bars for them to hold.",
        "legs.ktr": "Around bars of 550 MPa the hoops must give Ktr = {required:mm}; they give {provided:mm}.",
        "step.least_ktr": "Least index of the hoops around strong bars",
    },
    id={
        "legs.thin": "Diameter sengkang {db:mm}; minimum {least:mm}.",
        "short.legs.thin": "diameter sengkang kurang",
        "short.legs.idle": "kaki tanpa tulangan",
        "reading.holding_legs": "bila hanya kaki yang menumpu tulangan yang dihitung",
        "legs.idle": "Sengkang memiliki {legs} kaki pada satu arah, padahal hanya ada {bars} tulangan untuk "
        "ditumpunya.",
        "legs.ktr": "Untuk tulangan 550 MPa, sengkang harus memberi Ktr = {required:mm}; tersedia {provided:mm}.",
        "step.least_ktr": "Indeks sengkang minimum untuk tulangan mutu tinggi",
    },
)
