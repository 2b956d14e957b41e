"""What a result says beside its verdict, and values of its working that decide none by themselves."""

from dataclasses import replace

import pytest

from ifc_hbk.model.design import FarJoint
from ifc_hbk.model.joint import Lift
from ifc_hbk.model.message import message
from ifc_hbk.wording import Language
from tests.rules.cases.designs import end, square
from tests.support.joints import ACI, ACI_352, OLD_SNI, SNI, all_results, joint, step, worst

SAY = Language()


def remarks(design, rule, standard=SNI):
    parts = [part for result in all_results(design, standard, rule=rule) for part in result.parts]
    return " ".join(SAY.say(remark) for part in parts for remark in part.remarks)


@pytest.mark.parametrize(("hoops", "said"), [("5D13-90", False), (None, False), ("5D13-140", True), ("0", True)])
def test_a_pass_in_shear_says_that_it_relies_on_hoops_that_fail(hoops, said):
    design = joint(joint={"hoops": hoops})

    assert worst(design, "joint.shear").status == "pass"
    assert ("relies on the joint's hoops" in remarks(design, "joint.shear")) == said


def test_a_pass_by_aci_352r_says_how_much_slab_steel_would_undo_it():
    # 1249.4 kN is 52.0 more than 6D22 bring, which is 99 mm² at 525 MPa.
    design = joint(fc=40, joint={"roof": True}, **end(top="6D22"))

    assert "a little over 99 mm²" in remarks(design, "joint.shear", ACI_352)
    assert "slab" not in remarks(design, "joint.shear", ACI)


def test_without_a_load_the_axial_limits_are_stated():
    assert "6816.9 kN in compression, and 2299 kN in tension" in remarks(joint(column={"pu_kn": None}), "column.axial")
    assert remarks(joint(fc=None, column={"pu_kn": None}), "column.axial") == ""


def test_what_a_schedule_does_not_say_of_stirrups_beyond_2_hb_is_required():
    # At 2 hb, Ve = 121.2 + 350 − 168 = 303.2 kN leaves 152.4 kN to 0.75 × 235.6 × 420 × 540 / s.
    beam = {"hoops": "3D10-75", "gravity_kn_m": 140, "d_top": 540, "d_bottom": 540}
    design = joint(x=beam, y=None)

    assert "at most 270 mm apart" in remarks(design, "beam.hoops")
    assert "these legs at 263 mm or closer" in remarks(design, "beam.shear")


def test_the_anchorage_below_a_base_is_required_and_withdraws_nothing():
    # 420 × 22 / (5.4 √30).
    design = joint(column={"base": True})

    assert worst(design, "column.hoops").status == "pass"
    assert "turned inwards (18.13.2). In concrete like the column's, a hooked D22 needs 312.4 mm" in remarks(
        design, "column.hoops"
    )
    assert "300 mm into the footing" in remarks(
        replace(design, below=replace(design.below, under_wall=True)), "column.hoops"
    )
    assert "base" not in remarks(joint(), "column.hoops")


@pytest.mark.parametrize(
    ("standard", "sides", "flange_mm"),
    [(SNI, 2, 400 + 2 * 3900 / 8), (OLD_SNI, 2, 4600 / 4), (SNI, 1, 400 + 3900 / 12), (OLD_SNI, 1, 400 + 4600 / 12)],
)
def test_the_flange_is_by_the_clear_span_or_by_the_span_between_axes(standard, sides, flange_mm):
    design = joint(x={"clear_span": 3900, "slab": {"thickness": 120, "sides": sides, "steel_mm2": 500}}, y=None)

    assert step(worst(design, "joint.strong-column", standard), "bf") == pytest.approx(flange_mm)


def test_a_column_takes_what_the_one_beyond_its_far_end_cannot():
    # 400 × 400 with 8D19 has Mpr = 220.3 kNm under 400 kN, and the beams bring 606.1.
    beams = {"x": {"d_top": 540, "d_bottom": 540}, "y": None}
    weak = joint(above=square(400, "8D19", hoops="3D13-100", fc=25, pu_kn=400), **beams).above
    design = joint(**beams)
    design = replace(design, above=replace(design.above, far=FarJoint(design.above.far.beams, 2, weak)))
    part = worst(design, "column.shear", direction="x")

    assert (step(part, "M,near"), step(part, "M,far")) == pytest.approx((303.05e6, 385.8e6), rel=0.002)


def test_without_the_other_columns_bars_the_share_is_tried_from_half_to_all():
    # φVs = 31 622 kN / 140 = 225.9 kN over 3.4 m is 768 kNm. The far end takes 303.05 of it, which leaves 0.767.
    beams = {"x": {"d_top": 540, "d_bottom": 540}, "y": None}
    design = joint(column={"hoops": "2D10-140", "pu_kn": 0}, above={"bars": None}, joint={"hoops": None}, **beams)
    design = replace(design, above=replace(design.above, bars=()))
    (part,) = [one.governing for one in all_results(design, rule="column.shear") if one.key[2:] == ("x", "below")]

    assert SAY.say(part.text) == "It passes if this column's share of the beams' moments ≤ 0.76."


def test_a_landing_shortens_a_column_in_its_own_direction_alone_and_is_named():
    design = joint(x={"d_top": 540, "d_bottom": 540})
    far, named = design.above.far, message("cantilever")  # any sentence will do
    lifts = Lift(4000, 3400, far), Lift(2000, 1400, far, short=named)
    design = replace(design, above=replace(design.above, height_mm=2000, clear_mm=1400, lifts=lifts))
    x, y = (one.governing for one in all_results(design, rule="column.shear") if one.member == "above")

    assert x.demand == pytest.approx(606.1e6 / 3400, rel=0.001)
    assert y.demand == pytest.approx(2 * step(y, "M,near") / 1400)
    assert (named in x.remarks, named in y.remarks) == (False, True)
    assert step(worst(design, "joint.shear", direction="x"), "Vcol") == pytest.approx(606.1e6 / 4000, rel=0.001)
