"""Drawings of joints that are not square and even."""

import numpy as np
import pytest

from ifc_hbk.cage.generated.sketch import sketched
from ifc_hbk.drawing.elevations import drawings_of
from ifc_hbk.drawing.scene import members_of
from ifc_hbk.model import cage
from ifc_hbk.model.results import ABOVE, BELOW, beam_member
from ifc_hbk.wording import Language
from tests.support.models import TOP, beam, building, column, report_of

SCHEDULE = "Mark,Top,Bottom,Bars,Hoops\nK1,,,12D22,4D13-100\nB1,4D19,3D19,,2D10-100\nB2,3D16,2D16,,2D10-80\n"


@pytest.fixture
def joint_of(tmp_path):
    """The joint nearest the origin, with its scheduled bars."""

    def of(*members):
        (schedule := tmp_path / "bars.csv").write_text(SCHEDULE, encoding="utf-8")
        joints = report_of(building(*members), schedule=schedule, rule="column.size")._findings.joints
        return sketched(min(joints, key=lambda one: np.linalg.norm(one.joint.axes.origin)))

    return of


def extent(finding, member, kind):
    boxes = finding.cage.boxes[list(finding.cage.bars_in([cage.member_group(member, kind)]))]
    return boxes[:, :3].min(axis=0), boxes[:, 3:].max(axis=0)


def drawn(finding):
    return {one.view: one for one in drawings_of(finding, members_of(finding.joint), Language())}


def test_the_hoops_of_a_smaller_column_above_lie_in_it(joint_of):
    above = column(150, 200, low=TOP, size=(500, 400))
    finding = joint_of(column(high=TOP, size=(800, 800)), above, beam((0, 0), (5000, 0)))

    low, high = extent(finding, ABOVE, "hoops")

    inside = 40 + 13 / 2
    assert [*low[:2], *high[:2]] == pytest.approx([-100 + inside, inside, 400 - inside, 400 - inside], abs=0.1)


def test_a_column_that_starts_on_a_beam_has_its_bars_above_and_not_below(joint_of):
    finding = joint_of(column(low=TOP), column(-4000), column(4000), beam((-4000, 0), (4000, 0)))

    (low, high), (lowest_hoop, _) = (extent(finding, BELOW, kind) for kind in ("bars", "hoops"))

    assert finding.joint.on_beam
    assert -600 < low[2] < 0 < lowest_hoop[2] < high[2]


def test_a_skew_beams_bars_end_square_and_its_section_shows_their_whole_length(joint_of):
    finding = joint_of(column(), beam((0, 0), (4000, 3000)))
    bars, cut = finding.cage, members_of(finding.joint)[beam_member(0)].second

    starts = bars.origins[list(bars.bars_in([cage.member_group(beam_member(0), "bars")]))]

    assert starts[:, :2] @ (0.8, 0.6) == pytest.approx(cut[0, :2] @ (0.8, 0.6), abs=0.5)
    assert drawn(finding)["x"].depth[1] > starts[:, 1].max()


def test_two_beams_on_one_face_are_each_named_and_dimensioned(joint_of):
    small = beam((0, -400), (4000, -400), size=(250, 400), mark="B2")
    views = drawn(joint_of(column(size=(700, 1200)), beam((0, 400), (4000, 400)), small))

    assert {one.text[:5]: one.v for one in views["plan"].call_outs} == {"+x B1": 400 + 150, "+x B2": -400 + 125}
    assert [(one.row, one.text) for one in views["x"].dimensions if one.side == "right"] == [(0, "400"), (1, "600")]
    assert [one.text for one in views["x"].call_outs] == ["+x B2 / B1\n3D16 / 4D19", "2D16 / 3D19\n2D10-80 / 2D10-100"]
