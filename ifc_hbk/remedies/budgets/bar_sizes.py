"""The thickest beam bars that may pass through a joint, and that may be hooked in it."""

from collections.abc import Sequence

from ifc_hbk.detailing.edits.stock import BARS_MM
from ifc_hbk.engine.rule import Rule
from ifc_hbk.model.budgets import BarSizes, BeamType
from ifc_hbk.model.memo import memo
from ifc_hbk.remedies.budgets.trials import Case, Judge, Steel
from ifc_hbk.rules.joint.depth import depth
from ifc_hbk.rules.joint.hook import hook

# Thicker bars are seldom put in a beam.
USUAL_MM = 25.0


@memo()
def thickest(judge: Judge, cases: tuple[Case, ...]) -> BarSizes:
    through = _thickest(judge, depth, cases) if any(_passing_through(judge, cases)) else None
    return BarSizes(through, _thickest(judge, hook, cases))


def usable(judge: Judge, cases: Sequence[Case], sizes: BarSizes) -> list[float]:
    """The sizes to write the steel in, the thickest first. Between unequal beams some bars must end in the joint."""
    ends = len(_types(judge, cases)) > 1 or not all(_passing_through(judge, cases))
    limits = (USUAL_MM, sizes.through_mm, sizes.hooked_mm if ends else None)
    return [db for db in reversed(BARS_MM) if all(limit is None or db <= limit for limit in limits)]


def _thickest(judge: Judge, rule: Rule, cases: Sequence[Case]) -> float | None:
    if rule not in judge.edition.terms:
        return None
    types = _types(judge, cases)

    def steel_at(step: int) -> dict[BeamType, Steel]:
        return dict.fromkeys(types, Steel(BARS_MM[step], all_hooked=rule is hook))

    step = judge.most([rule], cases, steel_at, range(len(BARS_MM)))
    return 0.0 if step is None else BARS_MM[step]


def _types(judge: Judge, cases: Sequence[Case]) -> set[BeamType]:
    return {kind for kind in cases[0].types if kind.axis in judge.axes}


def _passing_through(judge: Judge, cases: Sequence[Case]) -> set[bool]:
    """Whether each of the beams' corner bars does."""
    steel = dict.fromkeys(_types(judge, cases), Steel(BARS_MM[0]))
    return {
        design.passes_through(beam, bar)
        for design in (case.with_steel(steel, judge.cover_mm) for case in cases)
        for beam in design.beams
        if beam.seat.face.axis in judge.axes
        for bar in beam.top + beam.bottom
    }
