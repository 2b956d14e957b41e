"""What a joint file states, and what it may not."""

import pytest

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
