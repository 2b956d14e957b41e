"""--details standard and --fyt."""

import pytest

import ifc_hbk
from ifc_hbk.reports.assumptions import assumptions
from ifc_hbk.reports.next_steps import Command, Written, next_steps
from ifc_hbk.wording import Language
from tests.schedules.support import CORNER, PLAIN, checked, refusal
from tests.support.places import SAMPLES
from tests.tables.support import write

OF_ENDS = ("joint.hook", "joint.straight-bar", "joint.splice", "joint.post-installed")
HEAD, B1, *REST = PLAIN.splitlines()


def verdicts(schedule=PLAIN, **options):
    run = checked(schedule, **{"rule": OF_ENDS, "details": "standard"} | options)
    return {rule[6:]: run.statuses(rule, CORNER) - {"not_applicable"} for rule in OF_ENDS[::2]}


def with_cells(headings, cells):
    return "\n".join((f"{HEAD},{headings}", f"{B1},{cells}", *REST))


def test_a_schedule_of_bars_hoops_and_grades_then_passes_every_rule(tmp_path):
    rows = (line.rsplit(",", 3)[0] for line in (SAMPLES / "bare_frame.schedule.csv").read_text().splitlines())
    given = {"schedule": write(tmp_path, "\n".join(rows)), "loads": SAMPLES / "bare_frame.loads.csv"}
    report = ifc_hbk.check(SAMPLES / "bare_frame.ifc", details="standard", **given)

    assert report.summary["pass"] == report.summary["joints"] == 18


def test_the_declaration_is_cited_and_stands_among_the_assumptions():
    run = checked(PLAIN, rule=OF_ENDS, settings='details = "standard"')
    (stated,) = (one for one in assumptions(run.report._findings, Language()) if one.setting == "--details")

    for rule in OF_ENDS[::2]:
        assert all(("details", "config") in [one[:2] for one in result.inputs] for result in run.results(rule, CORNER))
    assert stated.joints == len(run.joints)


def test_without_it_the_next_step_names_it():
    findings = checked(PLAIN, rule=OF_ENDS).report._findings
    steps = next_steps(findings, Written({}, 0, Command(["check", "a.ifc"], ["a.ifc"], None)), Language())

    assert steps[-1].endswith("a.ifc --details standard")
    assert verdicts(details="none", settings='details = "standard"') == {
        "hook": {"not_checked"},
        "splice": {"not_checked"},
    }


@pytest.mark.parametrize(
    ("schedule", "hook", "splice"),
    [
        (PLAIN, {"pass"}, {"pass"}),
        # ldh = 420 × 19 / (5.4 √30) = 270 mm.
        (with_cells("Anchorage,Anchorage length", "hooked,250"), {"fail", "pass"}, {"pass"}),
        (with_cells("Anchorage", "hooked"), {"pass"}, {"pass"}),
        (with_cells("Splices clear", "no"), {"pass"}, {"not_checked"}),
        (with_cells("Anchorge", "straight"), {"not_checked", "pass"}, {"pass"}),
        (f"{PLAIN}\nCatatan: panjang penyaluran 12D", {"not_checked"}, {"pass"}),
        (f"{PLAIN}\nCatatan: tulangan kolom disambung tepat di atas lantai", {"pass"}, {"not_checked"}),
        (f"{PLAIN}\nCatatan: sambungan lewatan dan kait sesuai SNI 2847:2019", {"pass"}, {"pass"}),
    ],
)
def test_the_schedules_own_word_wins(schedule, hook, splice):
    assert verdicts(schedule) == {"hook": hook, "splice": splice}


def test_a_hook_that_cannot_fit_still_fails():
    # ldh = 550 × 36 / (5.4 √30) = 669 mm, in a column of 700 with 40 of cover.
    assert "fail" in verdicts(PLAIN.replace("5D19,3D19,,,2D13-100/200,,40,420", "3D36,3D19,,,2D13-100,,40,550"))["hook"]


def test_it_changes_nothing_that_is_drawn():
    plain, declared = (checked(PLAIN, model="modelled", details=details) for details in (None, "standard"))

    assert plain.designs() == declared.designs()


def test_it_gives_no_joint_hoops_and_no_hooks_in_an_existing_column():
    run = checked(
        PLAIN.replace(",5D13-90,", ",,"), details="standard", settings="[[members]]\nkind = 'column'\nexisting = true"
    )

    assert (run.design().hoops, run.beam().declared) == (None, None)


def test_no_bar_end_or_lap_is_left_open_where_a_beams_two_ends_differ():
    run = checked(f"{PLAIN.replace('Storey', 'At')}B1,B-1,6D22,4D22", details="standard", rule="joint", fyt=420)
    lacks = {
        lack
        for one in run.joints.values()
        for result in one.assessment.results
        for part in result.parts
        for lack in part.missing
    }

    assert lacks <= {"pu", "slab_steel"}


def test_fyt_is_for_hoops_that_have_no_other():
    run = checked(with_cells("fyt", "420"), fyt="BjTP 280", settings="fyt = 240")

    assert [run.beam(face).stirrups.legs[0].fyt.mpa for face in ("+x", "+y")] == [420, 280]
    assert "is not a steel strength" in refusal(fyt=28)
    assert 'details "full" is not known' in refusal(details="full")


def test_both_serve_a_joint_file(tmp_path):
    tables = (
        "[column]\nsize = [600, 600]\nbars = '16D22'\nhoops = '4D13-100'",
        "[[beams]]\nfaces = ['+x']\nsize = [300, 500]",
    )
    path = write(tmp_path, "\n".join((*tables, "top = '4D19'\nbottom = '3D19'")), "joint.toml")
    report = ifc_hbk.check_joint(path, fc=30, fy=420, fyt=280, details="standar", rule=OF_ENDS)

    assert (report.summary["pass"], report._findings.joints[0].design.below.hoops.end.sets[0].legs_x[0].fyt.mpa) == (
        1,
        280,
    )
