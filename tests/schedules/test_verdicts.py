"""What a schedule does to the verdicts, alone and beside modelled bars."""

from dataclasses import replace

import pytest

import ifc_hbk
from sample_models.frame import BARE, Change
from tests.schedules.support import CORNER, MODELLED, PLAIN, ROOF, Run, checked, diameters
from tests.support.places import SAMPLES

SCHEDULE, LOADS = SAMPLES / "bare_frame.schedule.csv", SAMPLES / "bare_frame.loads.csv"
COMPARED = ("joint.shear", "joint.hoop-area", "joint.hoop-spacing", "joint.strong-column")


def test_the_sample_without_bars_passes_at_every_joint_under_strict():
    report = ifc_hbk.check(SAMPLES / "bare_frame.ifc", schedule=SCHEDULE, loads=LOADS, strict=True)

    assert (report.exit_status, report.summary["pass"], report.summary["joints"]) == (0, 18, 18)


def test_a_schedule_agrees_with_the_same_frames_modelled_bars():
    typed = Run(ifc_hbk.check(SAMPLES / "bare_frame.ifc", schedule=SCHEDULE, loads=LOADS, rule=COMPARED))
    modelled = checked(model=replace(BARE, reinforced=True), loads=LOADS.read_text(), rule=COMPARED)

    def ratios(run, rule):
        return {(label, r.direction): r.governing.ratio for label in run.joints for r in run.results(rule, label)}

    for rule in COMPARED:
        assert len(ratios(modelled, rule)) >= 18
        assert all(ratios(modelled, rule).values())
        assert ratios(typed, rule) == pytest.approx(ratios(modelled, rule), rel=0.02), rule


@pytest.mark.parametrize(
    ("cell", "status"), [("", "not_checked"), ("-", "not_checked"), ("0", "fail"), ("5D13-90", "pass")]
)
def test_a_columns_end_hoops_say_nothing_of_the_joint(cell, status):
    run = checked(PLAIN.replace(",5D13-90,", f",{cell},"), rule="joint.hoop-spacing")

    assert run.statuses("joint.hoop-spacing") == {status}


def test_the_model_wins_and_the_differences_are_reported():
    text = "Mark,Top,Bottom,Bars,Joint hoops,fc,Gravity load\nB1,6D22,3D19,,,K-300,30\nK1,,,16D22,4D10-150,30,\n"
    run = checked(text, model="modelled")
    beam, said = run.beam("+x", ROOF), run.notes["schedule-differs"]

    assert (diameters(beam.top), beam.fc.mpa, beam.source, beam.gravity_n_mm) == ([19] * 5, 30, "model", 30)
    assert run.design(ROOF).hoops.typical.db_mm == 13
    assert "Top is 5D19 in the model but 6D22 in the schedule" in said
    assert "fc is 30 MPa in the model but 24.9 MPa" in said
    assert "Joint hoops is 5D13-90 in the model but 4D10-150" in said
    assert said.count("The model's is used") == 3


def test_a_schedule_that_says_what_is_modelled_shows_no_difference():
    assert "schedule-differs" not in checked(PLAIN.replace("2D13", "3D13"), model="modelled").notes


def test_a_joint_modelled_bare_fails_whatever_the_schedule_says():
    model = replace(MODELLED, changes={ROOF: Change(no_hoops=True)})
    run = checked(PLAIN, model=model, rule="joint.hoop-spacing")

    assert run.statuses("joint.hoop-spacing", ROOF) == {"fail"}
    assert "Joint hoops is none in the model but 5D13-90" in run.notes["schedule-differs"]


def test_an_oblong_column_is_not_guessed_into_a_pass():
    def run(faces):
        text = f"Mark,Bars,Bars per face,Joint hoops,fy\nK1,16D22,{faces},3D16-75,420\n"
        return checked(text, rule=["joint.hoop-legs", "column.steel-ratio"], loads="Column,Pu (kN)\nK1,500\n")

    # Three legs hold every other bar of five, but leave neighbours unheld among seven.
    assert run("5x5").statuses("joint.hoop-legs") == {"pass"}
    assert run("3x7").statuses("joint.hoop-legs") == {"fail"}
    unknown = run("")
    assert {(r.status, r.governing.missing) for r in unknown.results("joint.hoop-legs")} == {
        ("not_checked", ("bars_per_face",))
    }
    assert unknown.statuses("column.steel-ratio") == {"pass"}


@pytest.mark.parametrize("ends", ["8D19;3D19;6D19;4D19", "6D19;4D19;8D19;3D19"])
def test_of_left_and_right_the_worse_is_taken(ends):
    # Three bars under eight give less than half the moment; four under six or eight would not.
    text = f"Tipe;Atas kiri;Bawah kiri;Atas kanan;Bawah kanan;fy\nB1;{ends};420\n"
    run = checked(text, rule="beam.moment-balance")

    assert "fail" in run.statuses("beam.moment-balance", CORNER)
    assert "the worse is taken" in run.notes["schedule-remark"]


def test_a_deciding_value_that_holds_for_one_layout_says_so():
    text = "Mark,Bars,Hoops,Joint hoops,Top,Bottom,fy\nK1,12D19,3D10-100,3D10-100,,,420\nB1,,,,6D22,4D22,420\n"
    run = checked(text, rule=["joint.strong-column", "joint.hoop-legs"])
    said = {remark.key for result in run.results("joint.strong-column") for remark in result.governing.remarks}

    assert "layouts.one" in said
