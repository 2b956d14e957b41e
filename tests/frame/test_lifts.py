"""A column's heights in each direction, and what stands on it."""

from dataclasses import replace

import pytest

from sample_models.building import Material, Member
from sample_models.concrete import building_of
from sample_models.frame import BARE
from tests.reading.support import CORNER, joints_of
from tests.support.models import TOP, beam, building, by_label, column, findings_of, report_of, results
from tests.support.places import SAMPLES

SHEARS = ["joint.shear", "column.shear"]
FLOORS = [beam(*ends, top=top) for top in (TOP, 2 * TOP) for ends in (((350, 0), (5000, 0)), ((0, 250), (0, 5000)))]
# From 5600 to 6000, between the floors' tops at 4000 and 8000.
LANDING = beam((0, 250), (0, 3000), (250, 400), top=6000, mark="BB")


def heights(lift):
    return lift.height_mm, lift.clear_mm


def test_a_landing_shortens_the_column_in_its_own_direction_alone():
    lower, landing, upper = (one.design for one in findings_of(building(column(), *FLOORS, LANDING)).joints)

    assert [heights(end.lift("x")) for end in (lower.above, landing.below, landing.above, upper.below)] == [
        (4000, 3400)
    ] * 4
    assert (heights(lower.above.lift("y")), heights(upper.below.lift("y"))) == ((2100, 1600), (1900, 1400))
    assert [one.seat.depth_mm for one in lower.above.lift("x").far.beams] == [600, 600]
    assert [one.seat.depth_mm for one in lower.above.lift("y").far.beams] == [400]
    assert (landing.below.lift("x").near.columns, landing.below.lift("x").far.columns) == (1, 2)
    assert lower.above.lift("x").short is None
    assert dict(lower.above.lift("y").short.values) == {"beams": ("BB",), "level": 6000, "clear": 1600}


def test_a_landing_in_the_lowest_storey_leaves_the_other_direction_its_base():
    landing, first, _ = joints_of(building(column(), *FLOORS, beam((0, 250), (0, 3000), (250, 400), top=2000)))

    assert [heights(part.lifts[0]) for part in (landing.below, landing.above, first.below)] == [(3700, 3400)] * 3
    assert {part.lifts[0].far for part in (landing.below, landing.above, first.below)} == {None}


def test_a_floor_holds_the_column_both_ways_though_its_beams_run_one_way():
    lower, upper = joints_of(building(column(), FLOORS[1], *FLOORS[2:]))

    assert (lower.above.lifts, upper.below.lifts, upper.below.clear_mm) == ((), (), 3400)


@pytest.mark.parametrize(
    ("size", "height", "roof"),
    [((150, 150), 1200, True), ((150, 150), 3000, True), ((200, 200), 1200, True), ((400, 400), 1200, False)],
)
def test_a_post_under_a_coping_is_no_column_above(size, height, roof):
    post = column(low=TOP, high=TOP + height, size=size, mark="KP")
    coping = beam((75, 0), (3000, 0), (150, 200), top=TOP + height)
    joint = joints_of(building(column(high=TOP), *FLOORS[:2], post, coping))[0]

    assert (joint.roof, joint.stub_above_mm) == (roof, 0)


def wall(low, high, material="concrete", y=0):
    return Member("wall", "W", (350, y, (low + high) / 2), (5000, y, (low + high) / 2), 200, high - low, material)


@pytest.mark.parametrize(
    ("walls", "under"),
    [
        pytest.param([wall(8000, 12000)], [True, True, True, False], id="two storeys up"),
        pytest.param([wall(4000, 8000), wall(8000, 12000)], [True, False, False, False], id="one storey up"),
        pytest.param([wall(0, 4000), wall(4000, 8000)], [False] * 4, id="it goes on down"),
        pytest.param([wall(0, 3400, y=100), wall(4000, 8000)], [False] * 4, id="set aside below"),
        pytest.param([wall(8000, 9200)], [False] * 4, id="a parapet"),
        pytest.param([wall(8000, 12000, "brick")], [False] * 4, id="brick"),
        pytest.param([wall(8000, 12000, None)], [False] * 4, id="of no named material"),
        pytest.param([wall(8000, 12000, y=2500)], [False] * 4, id="elsewhere"),
    ],
)
def test_every_column_beneath_a_discontinued_wall_is_marked(walls, under):
    model = building(column(high=3 * TOP), FLOORS[0], FLOORS[2], *walls)
    model = replace(model, materials={**CORNER.materials, "brick": Material("Bata")})

    assert [end.under_wall for one in findings_of(model).joints for end in one.design.columns.values()] == under


def test_a_landing_outside_the_frame_changes_nothing_across_it_and_is_named_along_it(tmp_path):
    (config := tmp_path / "hbk.toml").write_text('[[members]]\nmarks = ["BB"]\nin_frame = false\n')
    inputs = {"schedule": SAMPLES / "bare_frame.schedule.csv", "loads": SAMPLES / "bare_frame.loads.csv"}
    model = building_of(BARE)
    plain = by_label(report_of(model, **inputs, rule=SHEARS))
    model.members.append(beam((0, 300), (0, 4700), (250, 400), top=5790, mark="BB"))
    landed = by_label(report_of(model, **inputs, config=config, rule=SHEARS))

    landed["Lantai 2 / A-1"] = landed["Lantai 2 / A-1 (+4.00)"]  # the landing's joint is filed under that storey too

    def demands(joints):
        found = (results(joints[f"{at} / A-1"], rule, "x") for at in ("Lantai 2", "Atap") for rule in SHEARS)
        return [result["demand"] for own in found for result in own]

    (short,) = results(landed["Atap / A-1"], "column.shear", "y")

    assert demands(landed) == demands(plain)
    assert short["status"] == "fail"
    assert "short column: beam BB, at level 5.79 m, leaves it 1210 mm clear" in short["message"]
