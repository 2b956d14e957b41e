"""What a joint file states, and what it may not."""

from pathlib import Path

import pytest

import ifc_hbk
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.options import Options
from ifc_hbk.schedule.joint_file import read_joint_file
from tests.tables.support import say, write


@pytest.fixture
def read(tmp_path):
    def sheet(top="", column="", beam="", rest=""):
        tables = top, "[column]\nsize = [600, 600]", column, "[[beams]]\nfaces = ['+x']\nsize = [300, 500]", beam, rest
        return read_joint_file(write(tmp_path, "\n".join(tables), "joint.toml"), Options())

    return sheet


def refusal(read, **tables):
    with pytest.raises(InputError) as error:
        read(**tables)
    return say(error.value.problem)


def test_only_the_column_below_stands_on_the_foundation(read):
    assert (read(column="base = true").base, read().base) == (True, False)
    assert "only the column below" in refusal(read, rest="[column_above]\nbase = true")


def test_a_beams_spacing_after_the_slash_is_that_of_its_middle(read):
    (both,), (ends,) = (read(beam=f'hoops = "3D10-{spacing}"').beams for spacing in ("100/175", "100"))

    assert (both.middle.legs_x, both.middle.db_mm, both.middle.spacing_mm, ends.middle) == (3, 10, 175, None)


def test_a_grade_keeps_its_letter(read):
    assert read(top='fy = "BjTS 420A"').below.fy[::2] == (420, "BjTS 420A")


@pytest.mark.parametrize(
    ("given", "expected", "words"),
    [
        ("[-800, -2000]", (-2e6, 2e6), "tried as compression too"),
        ("[-2000, 200]", (-2e6, 2e6), "tried as compression too"),
        ("-50", (-5e4, -5e4), "taken as tension"),
        ("[-1800, 2500]", (-1.8e6, 2.5e6), None),
    ],
)
def test_a_load_with_the_sign_of_an_analysis_program(read, given, expected, words):
    sheet = read(column=f"pu_kn = {given}")
    load, remarks = sheet.bare.below.load, " ".join(map(say, sheet.remarks))

    assert (load and (load.least_n, load.greatest_n)) == expected
    assert words in remarks if words else "tension" not in remarks


@pytest.mark.parametrize(
    ("beam", "words"),
    [
        ("drop = 5000", "beams[1].drop: the beam would miss the joint"),
        ("offset = 450", "beams[1].offset: the beam would miss the joint"),
        ("top = '4D19'\nd_top = 499", "beams[1].d_top: this leaves the bars no room"),
    ],
)
def test_what_cannot_be_built_is_refused(read, beam, words):
    assert words in refusal(read, beam=beam)


def test_an_anchorage_longer_than_the_column_is_remarked_on(read):
    remarks = read(beam="anchorage = 'hooked'\nanchorage_length = 5000").remarks

    assert any("5000 mm does not fit in a column of 600 mm" in say(remark) for remark in remarks)


def test_its_inputs_are_given_and_not_a_schedules():
    report = ifc_hbk.check_joint(Path(__file__).parents[1] / "stored" / "0.1.0" / "joint.toml")
    results = report._findings.joints[0].assessment.results

    assert {found.source for result in results for found in result.inputs} - {"assumed"} == {"config"}


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"rest": "[joint]\nhoops = '2D13-100'\nlegs = [5, 5]"}, "has 2 legs, which is neither number"),
        ({"rest": "[joint]\nhoops = '4D13-100/200'"}, "a joint has one"),
        ({"beam": "top = '55D32'"}, "more steel than a section of 300 × 500"),
        ({"column": "bars = '160D32'"}, "more steel than a section of 600 × 600"),
    ],
)
def test_what_a_schedule_refuses_is_refused_here_too(read, tables, words):
    assert words in refusal(read, **tables)


def test_a_load_under_the_members_own_weight_is_unknown_but_none_is_none(read):
    # The beam weighs 0.3 × 0.5 × 24 = 3.6 kN/m.
    light, none = read(column="pu_kn = 1.850", beam="gravity_kn_m = 2"), read(column="pu_kn = 0")

    assert (light.bare.below.load, light.beams[0].gravity_n_mm, none.bare.below.load.greatest_n) == (None, None, 0)
    assert sum("own weight" in say(remark) for remark in light.remarks) == 2
