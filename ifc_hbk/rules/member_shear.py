"""The shear strength of a beam or a column."""

import math
from collections.abc import Sequence

from ifc_hbk.model.design import BeamBar, ColumnBar
from ifc_hbk.model.hoops import Legs
from ifc_hbk.model.results import Step
from ifc_hbk.rules.registry import Case

PHI = 0.75


def shear_strength(
    case: Case,
    concrete: Step,
    legs: Sequence[Legs],
    around: Sequence[BeamBar | ColumnBar],
    *,
    spacing_mm: float,
    fc_mpa: float,
    b_mm: float,
    d_mm: float,
) -> list[Step]:
    """The working from Vc down to φVn."""
    area = sum([group.area_mm2 for group in legs])
    fyt = case.trial.fyt(legs, case.edition.members.most_shear_fyt_mpa, around) if legs else 0.0
    steel = min(area * fyt * d_mm / spacing_mm, 0.66 * math.sqrt(fc_mpa) * b_mm * d_mm)
    formula = "min({Av} × {fyt} × {d} / {s}, 0.66 × √{fc'} × {b} × {d})"
    return [
        concrete,
        Step("vs", "Vs", formula, (area, fyt, d_mm, spacing_mm, fc_mpa, b_mm, d_mm), steel, "N"),
        Step("vn", "φVn", f"{PHI} × ({{Vc}} + {{Vs}})", (concrete.result, steel), PHI * (concrete.result + steel), "N"),
    ]
