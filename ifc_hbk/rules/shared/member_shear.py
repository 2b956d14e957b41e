"""The shear strength of a beam or a column."""

from collections.abc import Sequence

from ifc_hbk.engine.work import Work
from ifc_hbk.model.design import Grades
from ifc_hbk.model.formula import Formula
from ifc_hbk.model.hoops import Legs
from ifc_hbk.model.message import words
from ifc_hbk.model.results import Step

PHI = 0.75
_STEEL = Formula("vs", "Vs", "min({Av} × {fyt} × {d} / {s}, 0.66 × √{fc'} × {b} × {d})", "N")
STRENGTH = Formula("vn", "φVn", f"{PHI} × ({{Vc}} + {{Vs}})", "N")


def steel_shear(work: Work, legs: Sequence[Legs], most_fyt_mpa: float, around: Grades, **sizes: float) -> Step:
    """`sizes` are s, fc, b and d."""
    fyt = work.fyt(legs, most_fyt_mpa, around) if legs else 0.0
    return _STEEL(Av=sum([group.area_mm2 for group in legs]), fyt=fyt, clause="", **sizes)


words(en={"step.vs": "The hoops' share"}, id={"step.vs": "Kontribusi sengkang"})
