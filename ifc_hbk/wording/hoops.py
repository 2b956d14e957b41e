"""The hoops that a member has, as on a drawing: 4D13-100. The spacing is the widest gap."""

from collections.abc import Iterable, Sequence

from ifc_hbk.model.design import JointDesign, Stirrups
from ifc_hbk.model.hoops import HoopSet, Legs
from ifc_hbk.wording.language import Language


def sets_text(sets: Iterable[HoopSet], spacing_mm: float, say: Language) -> str:
    return " / ".join(dict.fromkeys(_set_text(found, round(spacing_mm), say) for found in sets))


def joint_hoops_text(design: JointDesign, say: Language) -> str:
    """Empty if there are none, or they are unknown."""
    if design.hoops is None:
        return ""
    widest = max((gap.size_mm for gap in design.hoops.gaps if not gap.to_bars), default=design.height_mm)
    return sets_text((found for _, found in design.hoops.sets), widest, say)


def stirrups_text(stirrups: Stirrups, say: Language) -> str:
    return say("hoop_spec", legs=_count(stirrups.legs), db=stirrups.db_mm, spacing=round(stirrups.spacing_mm))


def _set_text(found: HoopSet, spacing_mm: int, say: Language) -> str:
    x, y = _count(found.legs_x), _count(found.legs_y)
    if x == y:
        return say("hoop_spec", legs=x, db=found.db_mm, spacing=spacing_mm)
    return say("hoop_spec.unequal", x=x, y=y, db=found.db_mm, spacing=spacing_mm)


def _count(legs: Sequence[Legs]) -> float:
    return round(sum(one.number for one in legs), 1)
