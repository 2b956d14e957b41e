"""The tension that is tried in a column without a load."""

import math
from dataclasses import replace

import pytest

from ifc_hbk.detailing.axial import unloaded
from ifc_hbk.engine.checker import Checker
from ifc_hbk.model.basics import FrameKind
from ifc_hbk.model.options import Ranges
from ifc_hbk.standards import EDITIONS, RULES
from tests.rules.cases.designs import NO_STEEL, end
from tests.support.joints import SNI, joint

# Each beam along x has Veq = (372.8 + 230.3) / 5 = 120.6 kN, and each along y (239.6 + 183.9) / 5 = 84.7 kN.
EDGE, CORNER = joint(**end()), joint(x={"faces": ["+x"]}, y={"faces": ["+y"]})


def stacked(*floors):
    """In kN, in the columns below and above each joint. The lowest floor is the first."""
    far, overhead = [tuple(beam.far for beam in one.beams) for one in floors], [*range(1, len(floors)), None]
    return [
        (a.uplift_n / 1e3, b.uplift_n / 1e3)
        for a, b in unloaded(floors, far, overhead, None, [(False, False)] * len(floors), Ranges())
    ]


@pytest.mark.parametrize(
    ("floors", "expected"),
    [
        ([EDGE] * 3, [(400, 250), (250, 125), (125, 0)]),
        ([CORNER] * 2, [(500, 250), (250, 0)]),
        ([joint()] * 2, [(0, 0), (0, 0)]),
        ([joint(), EDGE], [(125, 125), (125, 0)]),
        ([joint(**end(cantilever=True))], [(0, 0)]),
        ([joint(), joint(x=NO_STEEL)], [(math.inf, math.inf), (math.inf, 0)]),
        # Spans of 2.5 and 5 m leave 241.2 − 120.6.
        ([joint(**end(), more=[{"faces": ["-x"], "size": [400, 600], "top": "5D19", "clear_span": 2500}])], [(125, 0)]),
    ],
)
def test_the_net_veq_of_the_floors_above_is_summed_and_rounded_up(floors, expected):
    assert stacked(*floors) == expected


def test_a_tower_has_few_different_tensions_and_none_beyond_its_bars():
    # 16D22 yield at 2554 kN, which 22 floors exceed.
    found = [below for below, _ in stacked(*[EDGE] * 60)]

    assert found.count(math.inf) == 39
    assert len(set(found)) < 15


@pytest.mark.parametrize(("least", "low_kn"), [(0.0, -125), (0.1, 1310.9)])
def test_a_least_load_in_the_settings_stands(least, low_kn):
    design = joint(column={"pu_kn": None}, joint={"roof": True}, **end())
    checker = Checker(RULES, (EDITIONS[SNI, FrameKind.SPECIAL],), replace(Ranges(), load_of_po=(least, 0.52)))
    (job,) = [job for job in checker.jobs(design) if job.rule.id == "joint.strong-column"]
    (tried,) = [one for one in checker.result(job, design).inputs if one.name == "pu"]

    assert tried.low / 1e3 == pytest.approx(low_kn, abs=0.1)
