"""The hoops that a member has, as on a drawing: 4D13-100. The spacing is the widest gap."""

from collections.abc import Iterable, Sequence

from ifc_hbk.model.design import JointDesign, Stirrups
from ifc_hbk.model.hoops import HoopSet, Legs
from ifc_hbk.wording.language import Language


def sets_text(sets: Iterable[HoopSet], spacing_mm: float, say: Language) -> str:
    return " / ".join(dict.fromkeys(_text(one.legs_x, one.legs_y, one.db_mm, spacing_mm, say) for one in sets))


def joint_hoops_text(design: JointDesign, say: Language) -> str:
    """Empty if there are none, or they are unknown."""
    if design.hoops is None:
        return ""
    widest = max((gap.size_mm for gap in design.hoops.gaps if not gap.to_bars), default=design.height_mm)
    return sets_text((found for _, found in design.hoops.sets), widest, say)


def stirrups_text(stirrups: Stirrups, say: Language) -> str:
    return _text(stirrups.legs, stirrups.legs, stirrups.db_mm, stirrups.spacing_mm, say)


def _text(along_x: Sequence[Legs], along_y: Sequence[Legs], db_mm: float, spacing_mm: float, say: Language) -> str:
    x, y = (round(sum(one.number for one in legs), 1) for legs in (along_x, along_y))
    return say("hoop_spec" if x == y else "hoop_spec.unequal", legs=x, x=x, y=y, db=db_mm, spacing=round(spacing_mm))
