"""No rule goes untried under any standard or frame. tests/rules/test_registry.py runs the cases."""

from itertools import product

import pytest

from ifc_hbk.model.options import FRAMES, STANDARDS
from tests.rules.cases.table import LESSER, LIMITS
from tests.support.joints import ACI_352, all_results, joint


def sides(rule, standard, frame):
    """The statuses on each side of a limit. Two rules cannot always pass and fail."""
    if rule == "joint.post-installed":
        return ("not_applicable", "review") if frame in LESSER else ("review", "fail")
    if (rule, standard, frame) == ("joint.straight-bar", ACI_352, "special"):
        return "not_applicable", "fail"
    return "pass", "fail"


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
