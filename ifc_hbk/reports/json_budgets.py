"""A type of joint's budget in the JSON report."""

from typing import Any

from ifc_hbk.model.budgets import Budget, Direction, LayerBudget
from ifc_hbk.model.findings import Budgeted
from ifc_hbk.model.schedule import HoopSpec
from ifc_hbk.reports.budgets import beam_marks, column_marks
from ifc_hbk.wording import Language
from ifc_hbk.wording.budgets import bars_written, hoops_written
from ifc_hbk.wording.language import in_shown_unit


def budget_entry(found: Budgeted, say: Language) -> dict[str, Any]:
    budget, joint, assumed = found.budget, found.joints[0].joint, found.budget.assumed
    return {
        "standard": budget.standard,
        "marks": column_marks(found),
        "size_mm": budget.section.sides,
        "type": joint.type,
        "roof": joint.roof,
        "joints": [finding.joint.id for finding in found.joints],
        "directions": [_direction(found, one, say) for one in budget.directions],
        "hoops": _hoops(budget.hoops.usual, budget, say),
        "up_to_pu_kn": in_shown_unit(budget.hoops.up_to_load_n, "N"),
        "hoops_for_any_pu": _hoops(budget.hoops.any_load, budget, say),
        "fc_mpa": budget.fc_mpa,
        "fy_mpa": budget.fy_mpa,
        "counts_slab": budget.counts_slab,
        "assumed": {
            "fc_mpa": assumed.fc_mpa,
            "fy_mpa": assumed.fy_mpa,
            "slab_percent": assumed.slab_percent,
            "column_bars": assumed.column_bars and bars_written(assumed.column_bars, say),
            "bars_per_face": assumed.per_face,
            "cover_mm": budget.cover_mm,
            "stirrup_mm": budget.stirrup_mm,
        },
        "caveats": [say.say(one) for one in budget.caveats],
    }


def _direction(found: Budgeted, direction: Direction, say: Language) -> dict[str, Any]:
    beams = [
        {
            "marks": beam_marks(found, one.beam),
            "width_mm": one.beam.width_mm,
            "depth_mm": one.beam.depth_mm,
            "kind": one.beam.spared or "frame",
            "top_percent": one.ratio and round(100 * one.ratio, 2),
            "top": one.top and _layer(one.top, say),
            "bottom": one.bottom and _layer(one.bottom, say),
        }
        for one in direction.beams
    ]
    return {
        "direction": direction.axis,
        "offset_mm": direction.offset_mm,
        "limited_by": direction.limit,
        **direction.thickest._asdict(),
        "beams": beams,
    }


def _layer(layer: LayerBudget, say: Language) -> dict[str, Any]:
    return {
        "area_mm2": layer.area_mm2,
        "d_mm": layer.d_mm,
        "bars": bars_written(layer.bars, say),
        "count": layer.bars.number,
        "diameter_mm": layer.bars.db_mm,
    }


def _hoops(hoops: HoopSpec | None, budget: Budget, say: Language) -> dict[str, Any] | None:
    return hoops and {
        "set": say.say(hoops_written(hoops, budget)),
        "diameter_mm": hoops.db_mm,
        "legs": [hoops.legs_x, hoops.legs_y],
        "spacing_mm": hoops.spacing_mm,
    }
