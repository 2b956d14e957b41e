"""The joints that an engineer would count, and what is known of each."""

from collections import Counter
from dataclasses import replace

import pytest

from ifc_hbk.model.basics import Face
from sample_models.building import Material, Member
from sample_models.frame import Frame
from tests.reading.support import CORNER, joints_of
from tests.support.models import TOP, beam, building, column

BARE = Frame(reinforced=False)
EAST = beam((350, 0), (5000, 0))


def faces(joint):
    return [arm.seat.face.value for arm in joint.arms]


@pytest.mark.parametrize("beams_end", ["faces", "centres", "edges"])
@pytest.mark.parametrize("columns_end", ["floors", "soffits", "roof"])
def test_cut_or_continuous_members_give_the_same_joints(beams_end, columns_end):
    joints = joints_of(replace(BARE, beams_end=beams_end, columns_end=columns_end), angle_deg=20)
    middle = next(joint for joint in joints if joint.label == "Lantai 2 / B-2")

    assert Counter((joint.type, joint.roof) for joint in joints) == {
        (kind, roof): count
        for kind, count in (("corner", 4), ("exterior", 4), ("interior", 1))
        for roof in (True, False)
    }
    assert [round(arm.span_mm) for arm in middle.arms] == [5000 - 700, 5500 - 700, 4500 - 600, 5000 - 600]
    heights = middle.below.height_mm, middle.below.clear_mm, middle.above.height_mm, middle.above.clear_mm
    assert heights == pytest.approx((3700, 3400, 3600, 3000))


@pytest.mark.parametrize(("start", "count"), [(0, 1), (350, 1), (362.7, 1), (440, 1), (500, 0)])
def test_gaps_and_overlaps(start, count):
    assert len(joints_of(building(column(), beam((start, 0), (5000, 0))))) == count


@pytest.mark.parametrize(
    ("members", "expected"),
    [
        pytest.param([column(), beam((-3000, 400), (3000, 400))], [], id="beside the column"),
        pytest.param(
            [column(), beam((425, 0), (5000, 0)), beam((575, -150), (575, 3000))], [], id="ends in a beam nearby"
        ),
        pytest.param([column(high=3200), column(low=4200), EAST], [["+x"]], id="an empty joint"),
        pytest.param(
            [column(high=3200), column(low=4200), beam((-3000, 0), (3000, 0))],
            [["+x", "-x"]],
            id="through an empty joint",
        ),
        pytest.param([column(high=3200), beam((-3000, 0), (3000, 0))], [], id="clear over a post"),
        pytest.param(
            [column(high=3400), column(low=3400, high=3880), column(low=3880), EAST], [["+x"]], id="in pieces"
        ),
        pytest.param([column(), column(), EAST, EAST], [["+x"]], id="exported twice"),
        pytest.param([column(), EAST, beam((0, 5), (4000, 5))], [["+x"]], id="nearly twice"),
        pytest.param([column(), column(-710), EAST, beam((-1060, 0), (-5000, 0))], [["-x"], ["+x"]], id="twin columns"),
        pytest.param(
            [column(), EAST, beam((0, 250), (0, 5000), top=3400)], [["+x", "+y"]], id="one beam on another's level"
        ),
        pytest.param([column(), EAST, beam((0, 250), (0, 5000), top=2000)], [["+y"], ["+x"]], id="a landing beam"),
        pytest.param([column(), replace(EAST, end=(5000, 0, 5200))], [["+x"]], id="sloping"),
    ],
)
def test_what_makes_a_joint(members, expected):
    assert [faces(joint) for joint in joints_of(building(*members))] == expected


@pytest.mark.parametrize(
    ("offset", "width", "covered"), [(0, 300, 300), (100, 300, 300), (-200, 300, 200), (0, 800, 500)]
)
def test_offset_and_covered_width(offset, width, covered):
    (joint,) = joints_of(building(column(), beam((350, offset), (5000, offset), (width, 600))))

    assert (joint.arms[0].seat.offset_mm, joint.covered_mm(Face.PLUS_X)) == pytest.approx((offset, covered))


@pytest.mark.parametrize(
    ("far", "support"),
    [
        ([], "none"),
        ([beam((5150, -2000), (5150, 2000))], "none"),
        ([Member("wall", "W", (4925, -2000, 4500), (4925, 2000, 4500), 150, 1000)], "none"),
        ([Member("wall", "W", (5075, -2000, 3600), (5075, 2000, 3600), 150, 800)], "none"),
        ([column(5350)], "column"),
        ([Member("wall", "W", (5100, -2000, 2000), (5100, 2000, 2000), 200, 4000)], "other"),
        ([beam((5150, -2000), (5150, 2000)), column(5150, 2250), column(5150, -2250)], "beam"),
    ],
    ids=["free", "an edge beam", "a parapet on its tip", "a fascia", "a column", "a wall", "a girder"],
)
def test_what_carries_the_far_end(far, support):
    joint = next(joint for joint in joints_of(building(column(), EAST, *far)) if abs(joint.centre[0]) < 1)

    assert (joint.arms[0].support, round(joint.arms[0].span_mm)) == (support, 4650)


def test_a_short_projection_is_no_beam_and_a_stub_is_no_storey():
    (joint,) = joints_of(building(column(high=TOP + 900), beam((-650, 0), (5000, 0))))

    assert (faces(joint), joint.projections) == (["+x"], ((Face.MINUS_X, 300),))
    assert (joint.roof, joint.stub_above_mm) == (True, 900)


@pytest.mark.parametrize(("size", "stub"), [((600, 400), 600), ((400, 400), 0)])
def test_a_stub_counts_only_if_the_bars_can_be_cranked_into_it(size, stub):
    (joint,) = joints_of(building(column(high=TOP), EAST, column(low=TOP, high=TOP + 600, size=size)))

    assert joint.stub_above_mm == stub


@pytest.mark.parametrize(
    ("post", "reason"),
    [
        (column(low=2400), "excluded.foundation"),
        (column(low=2300), None),
        (column(275, size=(150, 150)), "excluded.tie_column"),
        (column(material="precast"), "excluded.precast"),
        (column(material="composite"), "excluded.composite"),
    ],
)
def test_exclusions(post, reason):
    materials = {**CORNER.materials, "precast": Material("Beton pracetak"), "composite": Material("Beton komposit")}
    (joint,) = joints_of(building(post, EAST, materials=materials))

    assert (joint.exclusion and joint.exclusion.key) == reason


def test_a_column_that_stands_on_a_beam_is_not_at_the_foundation():
    joints = joints_of(building(column(), column(5350), EAST, column(2500, low=TOP, size=(300, 300))))

    assert [(joint.on_beam, joint.exclusion) for joint in joints] == [(False, None), (True, None), (False, None)]


@pytest.mark.parametrize(
    ("start", "thickness", "material", "meets"),
    [
        (250, 200, "concrete", True),
        (400, 200, "concrete", False),
        (250, 200, None, True),
        (250, 150, None, False),
        (250, 200, "brick", False),
    ],
)
def test_only_a_concrete_wall_that_touches_meets_the_joint(start, thickness, material, meets):
    wall = Member("wall", "W", (0, start, 2000), (0, 4000, 2000), thickness, 4000, material)
    (joint,) = joints_of(building(column(), EAST, wall, materials={**CORNER.materials, "brick": Material("Bata")}))

    assert joint.meets_wall == meets


def test_labels_fall_back_on_the_columns_name_and_then_on_its_place():
    def labels(*names):
        return [joint.label for joint in joints_of(building(column(name=names[0]), column(5350, name=names[1]), EAST))]

    assert labels("P1", "P2") == ["First / P1", "First / P2"]
    assert labels("K", "K") == ["First / x 0.0 y 0.0", "First / x 5.3 y 0.0"]


def test_ids_rest_on_place_alone():
    ids = [joint.id for joint in joints_of(BARE)]
    deeper = replace(BARE, beam_x=BARE.beam_x._replace(depth=800), beams_end="centres")

    assert len(set(ids)) == 18
    assert [joint.id for joint in joints_of(deeper, unit="ft", seed="new GlobalIds")] == ids
    assert not set(ids) & {joint.id for joint in joints_of(BARE, origin=(50, 0, 0))}
