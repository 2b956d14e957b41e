"""The data of a column's P-M diagram."""

import math
from dataclasses import replace

import numpy as np
import pytest

from ifc_hbk.model.options import Options
from ifc_hbk.model.progress import Progress
from ifc_hbk.model.schedule import Alternatives
from ifc_hbk.pipeline.assessments import Assessments
from tests.support.joints import joint, step, worst


def diagrams(design):
    (assessment,) = Assessments(Options()).of([(design, Alternatives())], Progress()).values()
    return {(one.member, one.axis): one for one in assessment.diagrams()}


def test_a_diagram_runs_from_pure_tension_to_the_squash_load():
    (outline,) = diagrams(joint())["below", "x"].outlines
    steel = 16 * math.pi * 22**2 / 4

    assert (outline.fc_mpa, outline.fy_mpa) == (30, 420)
    assert outline.points[0].load_n == pytest.approx(-420 * steel, rel=0.001)
    assert outline.points[-1].load_n == pytest.approx(0.85 * 30 * (700 * 600 - steel) + 420 * steel, rel=0.001)


@pytest.mark.parametrize("axis", ["x", "y"])
def test_a_diagram_shows_what_the_strong_column_rule_used(axis):
    design = joint(above={"pu_kn": [300, 9000]})
    design = replace(design, below=replace(design.below, bars=design.below.bars[:-3]))  # no longer symmetric
    part = worst(design, "joint.strong-column", direction=axis)

    for member in ("below", "above"):
        found = diagrams(design)[member, axis]
        assert found.governing == (step(part, f"Pu,{member}"), step(part, f"Mnc,{member}"))
        for load, moment in found.loads:
            assert np.interp(load, *zip(*found.outlines[0].points, strict=True)) == pytest.approx(moment, rel=0.01)


def test_unknown_strengths_give_both_ends_of_their_range_and_unknown_bars_give_nothing():
    found = diagrams(joint(fc=None, column={"pu_kn": None}, y=None))

    assert set(found) == {("below", "x"), ("above", "x")}
    assert [(one.fc_mpa, one.fy_mpa) for one in found["below", "x"].outlines] == [(17, 420), (60, 420)]
    assert found["below", "x"].governing is None
    assert not diagrams(joint(column={"bars": None, "bars_per_face": None}))
