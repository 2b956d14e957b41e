"""The shear strength of a beam or a column."""

import math
from collections.abc import Sequence

from ifc_hbk.model.design import BeamBar, ColumnBar
from ifc_hbk.model.hoops import Legs
from ifc_hbk.model.results import Step
from ifc_hbk.rules.registry import Case

PHI = 0.75
_STEEL = "min({Av} × {fyt} × {d} / {s}, 0.66 × √{fc'} × {b} × {d})"
_BOTH = f"{PHI} × ({{Vc}} + {{Vs}})"


def steel_shear(
    case: Case,
    legs: Sequence[Legs],
    around: Sequence[BeamBar | ColumnBar],
    *,
    spacing_mm: float,
    fc_mpa: float,
    b_mm: float,
    d_mm: float,
) -> Step:
    area = sum([group.area_mm2 for group in legs])
    fyt = case.trial.fyt(legs, case.edition.members.most_shear_fyt_mpa, around) if legs else 0.0
    steel = min(area * fyt * d_mm / spacing_mm, 0.66 * math.sqrt(fc_mpa) * b_mm * d_mm)
    return Step("vs", "Vs", _STEEL, (area, fyt, d_mm, spacing_mm, fc_mpa, b_mm, d_mm), steel, "N")


def shear_strength(concrete: Step, steel: Step) -> list[Step]:
    """The working from Vc down to φVn."""
    values = concrete.result, steel.result
    return [concrete, steel, Step("vn", "φVn", _BOTH, values, PHI * (concrete.result + steel.result), "N")]
