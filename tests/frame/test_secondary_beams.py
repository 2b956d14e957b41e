"""Beams that end on another beam."""

from dataclasses import replace

import pytest

from ifc_hbk.model.basics import Support
from tests.frame.test_ledger import B2, BEAM, C2, FRAME, changed, checked, entered
from tests.reading.support import joints_of
from tests.support.joints import ACI, SNI, joint, worst
from tests.support.models import beam, building, by_label, column, report_of, results

EAST = beam((350, 0), (5000, 0))
MEMBER_RULES = ["beam.size", "beam.steel-ratio", "beam.moment-balance", "beam.hoops", "beam.shear"]


def girder(south=-3000, north=3000, width=300):
    x = 5000 + width / 2
    return [beam((x, south), (x, north), (width, 600), mark="G"), column(x, south - 250), column(x, north + 250)]


def arm_of(*members):
    return next(one for one in joints_of(building(column(), *members)) if abs(one.centre[0]) < 1).arms[0]


@pytest.mark.parametrize(
    ("members", "support", "span"),
    [
        pytest.param([EAST, *girder()], "beam", 4650, id="on a girder"),
        pytest.param([beam((350, 0), (6200, 0)), *girder()], "beam", 4650, id="through it, to an overhang"),
        pytest.param([EAST, beam((5300, 0), (6200, 0)), *girder()], "beam", 4650, id="the same, cut"),
        pytest.param([EAST, *girder(south=-500)], "other", 4650, id="by the girder's column"),
        pytest.param([EAST, beam((5000, 0), (8000, 1700)), column(8200, 1800)], "other", 4650, id="a bend"),
        pytest.param([EAST, beam((5300, 0), (9000, 0)), column(9350), *girder()], "column", 8650, id="only cut by one"),
        pytest.param([EAST, *girder(width=2200), column(6100)], "column", 5400, id="in a wide beam at a column"),
        pytest.param(
            [beam((350, 0), (5000, 0), mark="BA1"), column(5350)], "column", 4650, id="a mark decides nothing"
        ),
    ],
)
def test_what_makes_a_beam_secondary(members, support, span):
    arm = arm_of(*members)

    assert (arm.support, round(arm.span_mm)) == (support, span)


def on_a_girder():
    """The beam from B-2 stops at mid-bay, on a girder between lines 1 and 3."""
    model = changed(BEAM, end=(7800, 5000, 3700))
    return replace(model, members=[*model.members, beam((8000, 200), (8000, 9300), (400, 600), mark="G")])


def test_it_is_spared_the_member_rules_but_loads_its_joint_and_is_anchored():
    report, plain = checked(on_a_girder()), by_label(checked(FRAME))[B2]
    found = by_label(report)[B2]
    (note,) = [one for one in report.to_dict()["notes"] if one["code"] == "secondary-beams"]
    spared = [one for one in found["results"] if "ends on another beam" in one["message"]]

    assert [(one["rule"], one["status"]) for one in spared] == [(rule, "not_applicable") for rule in MEMBER_RULES]
    for rule in ("joint.shear", "joint.depth", "joint.hook"):
        assert [one["demand"] for one in results(found, rule)] == [one["demand"] for one in results(plain, rule)]
    assert (found["status"], len(note["elements"]), entered(on_a_girder())) == ("pass", 1, {})
    assert by_label(report)[C2]["status"] == "pass"


def test_a_joint_with_no_other_beam_stays_in_scope():
    joints = joints_of(building(column(), EAST, *girder()))

    assert [one.exclusion for one in joints] == [None] * 3


def test_the_settings_can_put_it_in_the_frame(tmp_path):
    (config := tmp_path / "hbk.toml").write_text('[[members]]\nmarks = ["B1"]\nin_frame = true\n')
    report = report_of(on_a_girder(), config=config, rule=["beam.size"])

    assert {one["status"] for one in results(by_label(report)[B2], "beam.size", "x")} == {"pass", "fail"}  # 1950 < 4 d
    assert "secondary-beams" not in {one["code"] for one in report.to_dict()["notes"]}


def confined(top, support):
    """Four beams 550 wide cover a column of 700 × 600. The one at +y is carried so."""
    wide = {"size": [550, 600]}
    design = joint(x=wide | {"top": top, "bottom": top}, y=wide | {"top": "5D19", "bottom": "5D19"})
    beams = (replace(one, support=support) if one.seat.face == "+y" else one for one in design.beams)
    return replace(design, beams=tuple(beams))


# φVn is 0.85 × 1.7 × √30 × 420000 = 3324 kN with four faces confined, and 2346 kN with three.
# 2 × 6D25 bring 3093 kN less 375, and 2 × 4D25 bring 2062 kN less 260.
@pytest.mark.parametrize(
    ("top", "support", "standard", "status"),
    [
        ("6D25", Support.COLUMN, SNI, "pass"),
        ("6D25", Support.BEAM, SNI, "review"),
        ("4D25", Support.BEAM, SNI, "pass"),
        ("6D25", Support.BEAM, ACI, "pass"),  # which asks for its steel, and finds it
    ],
)
def test_a_pass_that_needs_it_to_confine_is_for_review(top, support, standard, status):
    assert worst(confined(top, support), "joint.shear", standard, direction="x").status == status


@pytest.mark.parametrize(("support", "status"), [(Support.COLUMN, "pass"), (Support.BEAM, "review")])
def test_and_so_is_the_relief_of_the_hoops(support, status):
    """Ash is 0.09 × 150 × 620 × 30 / 420 = 598 mm², or half of that. Four legs have 531."""
    design = confined("4D25", support)

    assert worst(replace(design, hoops=joint(joint={"hoops": "4D13-150"}).hoops), "joint.hoop-area").status == status
