"""No rule goes untried under any standard or frame. tests/rules/test_registry.py runs the cases."""

from itertools import product

import pytest

import ifc_hbk
from ifc_hbk.model.options import FRAMES, STANDARDS
from tests.rules.cases.table import ACI_FAMILY, EVERY, LESSER, LIMITS
from tests.support.joints import ACI, ACI_352, all_results, joint, keys, toml


def sides(rule, standard, frame):
    """The statuses on each side of a limit. Some rules cannot always pass and fail."""
    if rule == "joint.post-installed":
        return ("not_applicable", "review") if frame in LESSER else ("review", "fail")
    if (rule, standard, frame) == ("joint.straight-bar", ACI_352, "special"):
        return "not_applicable", "fail"
    return (
        ("pass", "review") if rule in ("joint.cut-off", "column.starters", "column.biaxial-shear") else ("pass", "fail")
    )


def rules_that_apply(standard, frame):
    """Those that have a clause, even if the sound joint gives them nothing to check."""
    results = all_results(joint(), standard, frame)
    return {result.rule for result in results if result.governing.clause or result.status != "not_applicable"}


@pytest.mark.parametrize(("standard", "frame"), list(product(STANDARDS, FRAMES)))
def test_every_rule_that_applies_has_cases_on_both_sides_of_a_limit(standard, frame):
    tried = {}
    for within, beyond in LIMITS:
        if (within.standard, within.frame) == (standard, frame):
            tried.setdefault(within.rule, set()).update((within.status, beyond.status))

    assert set(tried) == rules_that_apply(standard, frame)
    assert [rule for rule, statuses in tried.items() if not statuses.issuperset(sides(rule, standard, frame))] == []


@pytest.mark.parametrize(
    ("anchorage", "remark", "standards"),
    [
        ("hooked", "only with joint hoops at 100 mm or closer", ACI_FAMILY),
        # 1.6 × 226.8.
        ("headed", "Close bars with few ties need 362.9 mm", (ACI,)),
        ("hooked", "also need upright ties", (ACI_352,)),
    ],
)
def test_terms_that_decide_no_status_are_remarked_on_under_their_own_standards(anchorage, remark, standards, tmp_path):
    beam = {"faces": ["+x"], "anchorage": anchorage, "anchorage_length": "far face"}
    column = {"size": [400, 600], "bars_per_face": [3, 7]}
    (file := tmp_path / "joint.toml").write_text(toml(keys(column=column, joint={"roof": True}, x=beam, y=None)))

    (found,) = ifc_hbk.check_joint(file, standard=EVERY).to_dict()["joints"]

    assert {result["standard"] for result in found["results"] if remark in str(result)} == set(standards)
