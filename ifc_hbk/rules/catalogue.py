"""Every rule, in the order of the report, with the numbers that it uses besides sections and bars."""

from dataclasses import replace

from ifc_hbk.rules import (  # noqa: F401 (importing a module registers its rules)
    beam_rules,
    beam_shear,
    column_rules,
    column_shear,
    hoop_legs,
    joint_depth,
    joint_hook,
    joint_hoops,
    joint_post_installed,
    joint_shear,
    joint_splice,
    joint_straight_bar,
    joint_strong_column,
    joint_wide_beam,
    materials,
)
from ifc_hbk.rules.registry import RULES, Rule

_USES = {
    "joint.shear": "fc fy storey_height slab_steel",
    "joint.depth": "fy",
    "joint.hoop-area": "fc fyt pu",
    "joint.hoop-spacing": "fy",
    "joint.hoop-legs": "fc pu",
    "joint.hook": "fc fy",
    "joint.straight-bar": "fc fy",
    "joint.post-installed": "fc fy",
    "joint.wide-beam": "fy",
    "joint.strong-column": "fc fy pu slab_steel",
    "joint.splice": "",
    "column.size": "",
    "column.steel-ratio": "",
    "column.hoops": "fc fy fyt pu",
    "column.shear": "fc fy fyt pu",
    "beam.size": "",
    "beam.steel-ratio": "fc fy",
    "beam.moment-balance": "fc fy",
    "beam.hoops": "fy",
    "beam.shear": "fc fy fyt vg",
    "material.concrete": "fc fy",
    "material.steel": "fy",
}
ALL_RULES: tuple[Rule, ...] = tuple(
    replace(RULES[rule_id], uses=tuple(uses.split())) for rule_id, uses in _USES.items()
)
