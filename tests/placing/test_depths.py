"""Which rules take the d that placing leaves a scheduled beam."""

import pytest

from ifc_hbk.model.results import Status
from tests.support.joints import joint, step, worst

# The beams along y have less top steel, so their bars lie under those along x.
SHALLOW = {"size": [350, 420], "top": "3D19", "bottom": "2D19", "hoops": "2D10-75"}
DESIGN = joint(x={"size": [400, 600], "top": "3D25", "hoops": "2D10-100"}, y=SHALLOW)
RELEASED_D = 420 - 40 - 10 - 19 / 2
# The bends of the stirrups keep a corner bar a millimetre or two farther in.
QUARTER_D = pytest.approx((RELEASED_D - 25 - 2) / 4, abs=0.5)


def test_the_spacing_of_stirrups_takes_it():
    assert step(worst(DESIGN, "beam.hoops", direction="y"), "s,max") == QUARTER_D


def test_the_spacing_over_a_lap_takes_it():
    spacings = [one.result for one in worst(DESIGN, "joint.lap").working if one.symbol == "s,max"]

    assert min(spacings) == QUARTER_D


@pytest.mark.parametrize(("drop", "lost"), [(0, 25), (100, 0)])
def test_where_placing_is_not_tried_bars_still_pass_under_those_that_cross_them(drop, lost):
    """The D25 along x lie 62.5 below the top, so a D19 under them lies at 62.5 + 22, and not at 59.5."""
    design = joint(x={"size": [400, 650], "top": "3D25", "hoops": "2D10-100", "skew": 14}, y=SHALLOW | {"drop": drop})

    assert worst(design, "joint.fit").status is Status.NOT_APPLICABLE
    assert step(worst(design, "beam.hoops", direction="y"), "s,max") == pytest.approx((RELEASED_D - lost) / 4)


@pytest.mark.parametrize(
    ("x", "y", "d"),
    [
        # The y rows lie 61 and 108 below the top, and the x bars at 94. It is the second row that gives way.
        (
            {"size": [400, 550], "top": "3D22", "bottom": "3D22", "hoops": "2D13-120", "drop": 30},
            {"size": [350, 650], "top": "7D22", "hoops": "2D10-100"},
            550 - 40 - 13 - 11,
        ),
        # The x bars lie at 65.5 and the y bars at 85.5, which is 2 mm too close.
        (
            {"size": [400, 600], "top": "2D25", "bottom": "2D25", "hoops": "2D13-130"},
            {"size": [400, 550], "top": "5D19", "hoops": "2D13-100", "drop": 23},
            600 - 40 - 13 - 12.5,
        ),
    ],
    ids=["a second row", "already outside"],
)
def test_but_not_under_those_that_can_give_way(x, y, d):
    design = joint(x=x, y=y | {"skew": 14})

    assert worst(design, "joint.fit").status is Status.NOT_APPLICABLE
    assert step(worst(design, "beam.hoops", direction="x"), "s,max") == pytest.approx(d / 4)


def test_the_demand_on_the_joint_does_not():
    among_others, alone = (worst(one, "joint.shear", direction="y") for one in (DESIGN, joint(x=None, y=SHALLOW)))

    assert step(among_others, "Vcol") == step(alone, "Vcol")


def test_a_column_is_lapped_with_the_thicker_bars_that_come_through():
    """ld = 420 × 29 / (1.1 × √30 × 2.5) = 809 for the D29, and 1.3 × 613 = 797 for the D22."""
    column = {"size": [700, 700], "bars": "16D29", "hoops": "5D16-100"}
    remarks = worst(joint(column=column, above={"bars": "16D22"}), "joint.lap").remarks
    (lap,) = [one.values for one in remarks if dict(one.values)["bars"].key == "lap.two_sizes"]

    assert dict(lap)["length"] == pytest.approx(809, abs=1)


def test_a_layout_that_leaves_a_beam_too_much_steel_is_for_review():
    """3436 mm² are 2.3 % of 350 × 420, and 2.7 % once they lie in two rows under the other direction's."""
    beam = {"size": [350, 500], "top": "7D25", "bottom": "4D25"}
    design = joint(x=beam, y=beam)

    assert worst(design, "beam.steel-ratio").status is Status.PASS
    assert (worst(design, "joint.fit").status, worst(design, "joint.fit").text.key) == (Status.REVIEW, "fit.sunk")


def test_a_layout_that_sinks_a_beams_bars_is_for_review_and_fails_no_other_rule():
    beam = {"size": [300, 500], "hoops": "3D10-95", "anchorage": "hooked", "anchorage_length": "far face"}
    column = {"size": [600, 600], "bars": "16D22", "hoops": "5D13-100"}
    opposite = beam | {"faces": ["-x"], "top": "5D16", "bottom": "3D16"}
    x, y = beam | {"faces": ["+x"], "top": "4D19"}, {"size": [300, 600], "top": "5D19"}
    design = joint(column=column, joint={"hoops": "5D13-100"}, x=x, y=y, more=[opposite])

    assert (worst(design, "joint.fit").status, worst(design, "joint.fit").text.key) == (Status.REVIEW, "fit.sunk")
    assert worst(design, "beam.hoops", direction="x").status is not Status.FAIL
