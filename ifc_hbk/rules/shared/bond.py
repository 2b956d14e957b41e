"""The general development length of a straight bar, which holds along a member and in its laps."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ifc_hbk.engine.standard import Provision, every_frame
from ifc_hbk.engine.views.columns import Mix
from ifc_hbk.engine.work import Work
from ifc_hbk.model.basics import Shape, Trait, bar_area_mm2
from ifc_hbk.model.design import BeamBar, BeamEnd, ColumnBar, ColumnEnd
from ifc_hbk.model.formula import Formula, times
from ifc_hbk.model.found import Found, Subject
from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import words
from ifc_hbk.model.results import Step
from ifc_hbk.rules.shared.concrete import ROOT_FC, lightness

_TOP_CAST_MM = 300.0
_HOOKED = Formula(
    "ldh", "ldh", f"max(0.24 × {{ψe}} × {{ψc}} × {{fy}} × {{db}} / ({{λ}} × {ROOT_FC}), 8 × {{db}}, 150)", "mm"
)
_HOOKED_2019 = _HOOKED._replace(
    text="max({ψe} × {ψr} × {ψo} × {ψc} × {fy} × {db} × √{db} "
    f"/ (23 × {{λ}} × {ROOT_FC}), 8 × {{db}}, 150)"
)
HOOKED_BY_SIZE = _HOOKED._replace(text=_HOOKED.text.replace("{ψe}", "{ψe} × {ψs}"))


class Terms(NamedTuple):
    clause: str
    hook_clause: str
    by_grade: bool = False  # bars above Grade 420 need more than their strength alone would say
    hooked: Formula = _HOOKED
    by_pitch: bool = False  # a hook's factors are for its neighbours, its side cover and the concrete's strength


BOND = Provision(
    "bond",
    {
        "sni-2847-2019": every_frame(Terms("25.4.2.3", "25.4.3.1")),
        "sni-2847-2013": every_frame(Terms("12.2.3", "12.5")),
        "aci-318-19": every_frame(Terms("25.4.2.4", "25.4.3.1", by_grade=True, hooked=_HOOKED_2019, by_pitch=True)),
        "aci-352r-02": every_frame(Terms("ACI 318 25.4.2.3", "ACI 318 25.4.3.1")),
    },
)

AT_LEAST = Formula("ld", "l,min", "max({ld}, 300)", "mm")
KTR = Formula("ktr", "Ktr", "40 × {Atr/n} / {s}", "mm")
_FACTORS = Formula("bond_factors", "ψ", "min({ψt} × {ψe}, 1.7) × {ψs} × {ψg}", "")
_LENGTH = Formula(
    "ld_general",
    "ld",
    f"{{ψ}} × {{fy}} × {{db}} / (1.1 × {{λ}} × {ROOT_FC} × min(({{cb}} + {{Ktr}}) / {{db}}, 2.5))",
    "mm",
)


class Row(NamedTuple):
    """Bars side by side at a member's face, along which its concrete could split."""

    cb_mm: float  # from a bar's centre to the surface, or half way to the next bar
    bars: int
    legs_mm2: float  # of one set of hoops, across that plane


class Bond(NamedTuple):
    """What holds a member's bars."""

    mix: Mix
    depth_mm: float  # of a beam
    rows: Found[tuple[Row, ...]]  # a beam's top and bottom; a column's faces
    hoops_mm: Found[float | None]  # their widest spacing


@memo()
def bond_of(end: BeamEnd | ColumnEnd) -> Bond:
    if isinstance(end, BeamEnd):
        hoops, mix = end.stirrups, Mix(end.fc, end.lightweight, "beam_fc", ())
        rows = tuple([_beam_row(end, bars) for bars in (end.top, end.bottom)])
        spacing = end.found(hoops.spacing_mm if hoops else None, Subject.BEAM_HOOPS)
        return Bond(mix, end.seat.depth_mm, end.found(rows, Subject.BEAM_BARS), spacing)
    widest = end.hoops and (end.hoops.middle or end.hoops.end).spacing_mm
    faces = end.found(_column_rows(end) if end.bars else (), Subject.COLUMN_BARS)
    return Bond(Mix(end.fc, end.lightweight, "column_fc", ()), 0.0, faces, end.found(widest, Subject.COLUMN_HOOPS))


def is_top_cast(bar: BeamBar, depth_mm: float) -> bool:
    """With so much fresh concrete under it that it bonds less well."""
    return depth_mm - bar.below_top_mm - bar.db_mm / 2 > _TOP_CAST_MM


def development(
    work: Work, bond: Bond, bar: BeamBar | ColumnBar, spacing_mm: float | None, alpha: float = 1.0
) -> list[Step]:
    """The working down to ld for `alpha` times fy, without its floor of 300 mm. With no spacing, no hoops count."""
    terms, fy, db, rows = work.terms(BOND), work.fy(bar), bar.db_mm, work.consult(bond.rows)
    on_top = False
    if isinstance(bar, BeamBar):
        on_top = is_top_cast(bar, bond.depth_mm)
        rows = rows[:1] if bar.below_top_mm < bond.depth_mm / 2 else rows[1:]
    spacing = spacing_mm or math.inf
    row = min(rows, key=lambda one: one.cb_mm + 40 * one.legs_mm2 / one.bars / spacing)
    coated = 1.0 if Trait.EPOXY_COATED not in bar.traits else 1.2 if row.cb_mm >= 3.5 * db else 1.5
    grade = 1.0 if fy <= 420 or not terms.by_grade else 1.15 if fy <= 550 else 1.3
    steps = [_FACTORS(ψt=1.3 if on_top else 1.0, ψe=coated, ψs=0.8 if db < 19.5 else 1.0, ψg=grade)]
    if spacing_mm:
        steps.append(KTR(Atr_n=row.legs_mm2 / row.bars, s=spacing_mm))
    values = {"Ktr": 0.0, "λ": lightness(bond.mix.lightweight), "fy": fy, "db": db, "cb": max(row.cb_mm, db / 2)}
    return [*steps, _at_stress(_LENGTH, alpha)(*steps, clause=terms.clause, fc=work.joint_fc(bond.mix), **values)]


def hooked_development(
    work: Work, mix: Mix, bar: BeamBar | ColumnBar, *, pitch_mm: float, covered: bool, alpha: float = 1.0
) -> Step:
    """By the general rule. `covered` is with ample concrete at its sides and behind its tail."""
    terms, fc, db, coated = work.terms(BOND), work.joint_fc(mix), bar.db_mm, Trait.EPOXY_COATED in bar.traits
    values = {"fy": work.fy(bar), "db": db, "λ": lightness(mix.lightweight), "fc": fc, "ψe": 1.2 if coated else 1.0}
    if terms.by_pitch:
        values |= {"ψr": 1.0 if pitch_mm >= 6 * db else 1.6, "ψo": 1.0 if covered else 1.25}
        values["ψc"] = min(fc / 105 + 0.6, 1.0)
    else:
        values["ψc"] = 0.7 if covered and db < 36.5 else 1.0
        values["ψs"] = 1.0 if db < 29.5 else 1.15 if db < 36.5 else 1.3 if db < 43.5 else 1.5
    return _at_stress(terms.hooked, alpha)(clause=terms.hook_clause, **values)


def _at_stress(formula: Formula, alpha: float) -> Formula:
    return formula if alpha == 1 else formula._replace(text=formula.text.replace("{fy}", f"{times(alpha)}{{fy}}"))


def _beam_row(beam: BeamEnd, bars: Sequence[BeamBar]) -> Row:
    seat, sets = beam.seat, filter(None, (beam.stirrups, beam.stirrups and beam.stirrups.beyond))
    legs = min((sum(group.area_mm2 for group in hoops.legs) for hoops in sets), default=0.0)
    if not bars:
        return Row(0.0, 1, legs)
    depths = [min(bar.below_top_mm, seat.depth_mm - bar.below_top_mm) for bar in bars]
    outer = [
        bar.offset_mm - seat.offset_mm
        for bar, at in zip(bars, depths, strict=True)
        if at <= min(depths) + bar.db_mm / 2
    ]
    return Row(min(*depths, seat.width_mm / 2 - max(map(abs, outer)), half_pitch_mm(outer, bars)), len(outer), legs)


def _column_rows(column: ColumnEnd) -> tuple[Row, ...]:
    section, bars, hoops = column.section, column.bars, column.hoops and (column.hoops.middle or column.hoops.end).sets
    if section.shape is Shape.CIRCLE:
        radius, leg = max(math.hypot(*bar.place) for bar in bars), bar_area_mm2(hoops[0].db_mm) if hoops else 0.0
        return (Row(min(section.x_mm / 2 - radius, math.pi * radius / len(bars)), 1, leg),)
    rows = []
    for axis in (0, 1):
        edge = max(bar.place[axis] for bar in bars)
        outer = [bar.place[1 - axis] for bar in bars if bar.place[axis] >= edge - bar.db_mm / 2]
        legs = min(
            (sum(group.area_mm2 for group in one.legs("y" if axis else "x")) for one in hoops or ()), default=0.0
        )
        rows.append(Row(min(section.sides[axis] / 2 - edge, half_pitch_mm(outer, bars)), len(outer), legs))
    return tuple(rows)


def half_pitch_mm(places: Sequence[float], bars: Sequence[BeamBar | ColumnBar]) -> float:
    """Of the closest two that do not touch, as those of a lap or a bundle do."""
    touching = 1.3 * max(bar.db_mm for bar in bars)
    return min((gap for low, high in pairwise(sorted(places)) if (gap := high - low) > touching), default=math.inf) / 2


words(
    en={
        "step.ktr": "Index of the hoops that cross the plane of splitting",
        "step.bond_factors": "Factors for casting position, coating, size and grade",
        "step.ld_general": "Development length of a straight bar in tension",
    },
    id={
        "step.ktr": "Indeks sengkang yang memotong bidang belah",
        "step.bond_factors": "Faktor posisi pengecoran, pelapis, ukuran dan mutu",
        "step.ld_general": "Panjang penyaluran tulangan lurus dalam kondisi tarik",
    },
)
