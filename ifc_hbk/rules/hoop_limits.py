"""The amount and the spacing of confining hoops, which joints and the ends of columns share."""

from collections.abc import Mapping, Sequence

from ifc_hbk.model.basics import Axis, Shape
from ifc_hbk.model.design import BeamBar, ColumnBar, ColumnEnd
from ifc_hbk.model.hoops import HoopSet
from ifc_hbk.model.results import Step
from ifc_hbk.rules.parts import given
from ifc_hbk.rules.questions import Family
from ifc_hbk.rules.registry import Case
from ifc_hbk.rules.trial import HEAVY_LOAD
from ifc_hbk.standards.edition import Limits

_HX = Family("hx", "mm", 1.0)
_HELD = Family("held_bars", "", 1.0)
HIGH_STRENGTH_MPA = 70.0


def heavy_load(case: Case, column: ColumnEnd) -> float | None:
    """The greatest Pu, if it or the concrete's strength calls for the stricter rules."""
    if not case.edition.hoops.axial_term:
        return None
    fc, (_, load) = case.trial.column_fc(column), case.trial.loads(column)
    return load if load > HEAVY_LOAD * column.section.area_mm2 * fc or fc > HIGH_STRENGTH_MPA else None


def hoop_amount(case: Case, column: ColumnEnd, hoops: HoopSet, axis: Axis) -> list[Step]:
    """The working down to the least Ash / (s b'), or ρs for circular hoops."""
    terms, clause = case.edition.hoops, case.edition.clause("joint.hoop-area/amount")
    fc, fyt = (
        case.trial.column_fc(column),
        case.trial.fyt(hoops.legs(axis) or hoops.legs_x + hoops.legs_y, terms.most_fyt_mpa, column.bars),
    )
    gross, core, is_round = column.section.area_mm2, hoops.core.area_mm2, hoops.core.shape is Shape.CIRCLE
    a, b = (0.45, 0.12) if is_round else (0.3, 0.09)
    if is_round:
        steps = [Step("ach", "Ach", "π × {Dc}² / 4", (hoops.core.x_mm,), core, "mm²")]
    else:
        steps = [Step("ach", "Ach", "{bc,x} × {bc,y}", hoops.core.sides, core, "mm²")]
    formula = f"{a:g} × ({{Ag}} / {{Ach}} − 1) × {{fc'}} / {{fyt}}"
    terms_of = [
        Step("amount_a", "(a)", formula, (gross, core, fc, fyt), a * (gross / core - 1) * fc / fyt, "", clause),
        Step("amount_b", "(b)", f"{b:g} × {{fc'}} / {{fyt}}", (fc, fyt), b * fc / fyt, "", clause),
    ]
    if (load := heavy_load(case, column)) is not None:
        kf = Step("kf", "kf", "max(1, {fc'} / 175 + 0.6)", (fc,), max(1.0, fc / 175 + 0.6), "", clause)
        steps += [given("pu", "Pu", load, "N"), kf]
        amount = kf.result * load / (fyt * core)
        if is_round:
            formula, values, amount = "0.35 × {kf} × {Pu} / ({fyt} × {Ach})", [kf.result], 0.35 * amount
        else:
            held = _held(case, hoops)
            steps.append(kn := Step("kn", "kn", "{nl} / ({nl} − 2)", (held, held), held / (held - 2), "", clause))
            formula, values = "0.2 × {kf} × {kn} × {Pu} / ({fyt} × {Ach})", [kf.result, kn.result]
            amount *= 0.2 * kn.result
        terms_of.append(Step("amount_c", "(c)", formula, (*values, load, fyt, core), amount, "", clause))
    amounts = tuple(step.result for step in terms_of)
    formula = f"max({', '.join(f'{{{step.symbol}}}' for step in terms_of)})"
    return [*steps, *terms_of, Step("amount", "ρ", formula, amounts, max(amounts), "", clause)]


def hoop_area(amount: Step, hoops: HoopSet, axis: Axis, spacing_mm: float, *, halved: bool) -> list[Step]:
    """The least area of one set's legs, and the area that it has. A circular hoop is two legs: ρs = 4 Asp / (Dc s)."""
    width, symbol = hoops.core.across(axis), "{Dc} / 2" if hoops.core.shape is Shape.CIRCLE else "{b'}"
    required = amount.result * spacing_mm * width / (2 if hoops.core.shape is Shape.CIRCLE else 1)
    formula, values = f"{'0.5 × ' if halved else ''}{{ρ}} × {{s}} × {symbol}", (amount.result, spacing_mm, width)
    legs = hoops.legs(axis)
    provided = " + ".join("{n} × π × {db}² / 4" for _ in legs)
    counts = tuple(value for group in legs for value in (group.number, group.db_mm))
    return [
        Step("ash_halved" if halved else "ash_min", "Ash,min", formula, values, required / (2 if halved else 1), "mm²"),
        Step("ash", "Ash", provided, counts, sum(group.area_mm2 for group in legs), "mm²"),
    ]


def spacing_limit(
    case: Case, limits: Limits, clause: str, lengths: Mapping[str, float], bars: Sequence[BeamBar | ColumnBar]
) -> Step:
    """`bars` give db, which is the thinnest's. A term whose length is unknown is left out."""
    terms, known = limits.terms, dict(lengths)
    if bars:
        thinnest = min(bars, key=lambda bar: bar.db_mm)
        known["db"] = thinnest.db_mm
        if limits.above_420 and max(map(case.trial.fy, {bar.fy: bar for bar in bars}.values())) > 420:
            terms = limits.above_420
    used = [(factor, symbol) for factor, symbol in terms if not symbol or symbol in known]
    formulas = [_term(factor, symbol) for factor, symbol in used]
    formula = f"min({', '.join(formulas)})" if len(used) > 1 else formulas[0] if used[0][1] else ""
    values = tuple(known[symbol] for _, symbol in used if symbol)
    return Step(
        "s_max", "s,max", formula, values, min(factor * known.get(symbol, 1) for factor, symbol in used), "mm", clause
    )


def needs_bars(limits: Limits) -> bool:
    return any(symbol == "db" for _, symbol in limits.terms)


def confining_spacing(case: Case, column: ColumnEnd, sets: Sequence[HoopSet]) -> list[Step]:
    """The working down to the greatest spacing. For circular hoops hx has no meaning, and so is 150."""
    limits, clause = case.edition.hoops.spacing, case.edition.clause("joint.hoop-spacing/limit")
    so, steps = 150.0, []
    if (1, "so") in limits.terms and any(hoops.core.shape is not Shape.CIRCLE for hoops in sets):
        known = [hoops.restraint.hx_mm for hoops in sets if hoops.restraint]
        hx = max(known) if len(known) == len(sets) else case.trial.unknown("hx", _HX, (200.0, 350.0))
        so = min(max(100 + (350 - hx) / 3, 100.0), 150.0)
        steps.append(Step("so", "so", "min(max(100 + (350 − {hx}) / 3, 100), 150)", (hx,), so, "mm", clause))
    return [*steps, spacing_limit(case, limits, clause, {"b,min": min(column.section.sides), "so": so}, column.bars)]


def _term(factor: float, symbol: str) -> str:
    if not symbol:
        return f"{factor:g}"
    if factor == 1:
        return f"{{{symbol}}}"
    return f"{{{symbol}}} / {1 / factor:g}" if factor < 1 else f"{factor:g} × {{{symbol}}}"


def _held(case: Case, hoops: HoopSet) -> float:
    """Any hoop has four corners; fewer held bars than that is a fault of `joint.hoop-legs`."""
    if hoops.restraint:
        return max(4, hoops.restraint.firmly_held)
    most = 2 * sum(round(group.number) for group in (*hoops.legs_x, *hoops.legs_y)) - 4
    return case.trial.unknown("held_bars", _HELD, (4.0, float(most))) if most > 4 else 4
