"""The weights and the ranges, against sums by hand."""

from dataclasses import replace

import pytest

from sample_models.building import Member, Slab
from sample_models.export import Export
from tests.support.models import beam, column
from tests.takedown.support import SCHEDULE, frame, joints, tried

SET = '[takedown]\nuse = "office"\nsds = 0.5\nfinishes_kpa = 2\nwalls = "none"\n'


def near(value, part=0.02):
    return pytest.approx(value, rel=part)


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    return joints(tmp_path_factory.mktemp("plain"), frame(), SET)


def test_an_inner_column_carries_its_bay(plain):
    # Slab (5.7 × 3.7 − 4 × 0.15²) × 0.15 × 24 = 75.6; beams 5.4 × 4.32 + 3.4 × 3.6 = 35.6; column 0.36 × 4 × 24 = 34.6.
    roof = plain["Atap / B-2"]["takedown"]

    assert roof["floor_m2"] == near(24 - 0.36)
    assert roof["dead_kn"] == {"least": near(111.2), "greatest": near(111.2 + 34.6 + 2 * 23.64)}
    assert roof["live_kn"] == near(3.83 * 23.64)
    # (0.9 − 0.1) D, and 1.2 D + 1.6 L, which is more than 1.3 D + L.
    assert roof["gravity_kn"] == {"least": near(89.0), "greatest": near(1.2 * 193.1 + 1.6 * 90.5)}


def test_a_corner_is_bounded_by_both_its_beams_shears(plain):
    # Mpr = 292.4 and 223.6 kNm along x, and 179 along y: Veq = 516 / 5.4 = 95.6 and 358 / 3.4 = 105.3 kN.
    # A tenth of the floor's gravity is added. The slab is 2.85 × 1.85 m, and the beams weigh 17.8 kN.
    roof, concrete = plain["Atap / A-1"], 0.8 * (18.9 + 17.8)

    assert roof["takedown"]["sway_kn"]["least"] == near(-200.9 - 0.1 * concrete, 0.005)
    assert roof["axial_kn"]["least"] == near(0.9 * concrete - 200.9, 0.01)
    # A sway along one axis alone is no bound by statics, so it takes a fifth.
    assert roof["takedown"]["least_along_kn"]["x"] == near(0.8 * concrete - 95.6 - 0.3 * 105.3, 0.01)


def test_the_floors_sum_to_the_range(plain):
    for joint in plain.values():
        lines = [one["takedown"] for one in plain.values() if one["id"] in (joint["id"], joint["takedown"]["above"])]
        for end in ("least", "greatest"):
            total = sum(line["gravity_kn"][end] + line["sway_kn"][end] for line in lines)
            assert joint["axial_kn"][end] == pytest.approx(total, abs=0.3)


def test_a_beam_has_the_reaction_of_its_trapezia(plain):
    # Each side gives (5.7 + 2) / 2 × 1.85 = 7.1 m², and the beam's own top 1.6. Its ends take half each.
    concrete, area = (14.2 * 3.6 + 5.4 * 4.32) / 2, 15.8 / 2
    least, greatest = tried(plain["Atap / B-2"], "beam.shear", "vg", "+x")

    assert 0.9 * 1.2 * concrete <= least <= 1.2 * concrete * 1.01
    assert 0.99 <= greatest / (1.3 * (concrete + 2 * area) + 3.83 * area) <= 1.1


def test_unset_loads_are_the_heaviest_that_are_plausible(tmp_path):
    floor = joints(tmp_path, frame())["Lantai 2 / B-2"]["takedown"]
    walls = 2.5 * (5.4 * 3.4 + 3.4 * 3.5)

    assert floor["live_kn"] == near(4.79 * 23.64)
    assert floor["dead_kn"]["greatest"] == near(111.2 + 34.6 + 3.1 * 23.64 + walls)
    assert floor["gravity_kn"]["least"] == near(0.6 * (111.2 + 34.6))


def test_a_use_can_be_set_by_storey_and_the_roof_given_more(tmp_path):
    found = joints(
        tmp_path,
        frame(),
        '[takedown]\nfinishes_kpa = 0\nwalls = "none"\nroof_kpa = 5\n[takedown.use]\n"Lt. 2" = "library"\n',
    )

    assert [found[f"{one} / B-2"]["takedown"]["live_kn"] for one in ("Lantai 2", "Atap")] == near([169.7, 113.2])
    assert [found[f"{one} / B-2"]["takedown"]["dead_kn"]["greatest"] for one in ("Lantai 2", "Atap")] == near(
        [145.8, 264]
    )


def added(tmp_path, plain, building, end="greatest"):
    found = joints(tmp_path, building, SET)
    assert {one["axial_kn"]["source"] for one in found.values() if one["status"] != "excluded"} == {"takedown"}
    return {
        label: found[label]["takedown"]["dead_kn"][end] - one["takedown"]["dead_kn"][end]
        for label, one in plain.items()
    }


def test_a_secondary_beam_loads_its_girders_by_the_lever_rule(tmp_path, plain):
    # Below the slab it weighs 0.4 × 0.35 × 24 × 3.7 = 12.4 kN, and it lies 1.5 m from A's face and 3.9 from B's.
    more = added(tmp_path, plain, frame(beam((1800, 150), (1800, 3850), (400, 500), 8000, mark="BA")), "least")

    assert sum(more.values()) == near(12.4, 0.05)
    assert more["Atap / A-1"] > more["Atap / B-1"]
    assert more["Atap / A-1"] == pytest.approx(more["Atap / A-2"], abs=0.3)
    assert more["Atap / C-1"] == pytest.approx(0, abs=0.2)


def test_a_cantilever_and_the_beam_on_its_tip_hang_on_their_column(tmp_path, plain):
    arms = [beam((x, -300), (x, -2000), (300, 500), 8000, mark="BK") for x in (0, 6000, 12000)]
    building = frame(*arms, beam((0, -1900), (12000, -1900), (200, 400), 8000, mark="BL"))
    building.slabs.append(Slab(((0, -2000), (12000, -2000), (12000, 0), (0, 0)), 8000, 150))
    more = added(tmp_path, plain, building, "least")

    # Slab 5.7 × 1.65 × 3.6, cantilever 1.7 × 3.6 and tip beam 5.7 × 1.92.
    assert more["Atap / B-1"] == near(33.7 + 6.1 + 10.9, 0.03)
    assert more["Atap / B-2"] == pytest.approx(0, abs=0.2)


def test_posts_and_a_parapet_are_only_weight(tmp_path, plain):
    posts = [column(x, 0, 8000, 9200, (150, 150), mark="KP") for x in (0, 3000)]
    parapet = Member("wall", "W", (6300, 0, 8500), (11700, 0, 8500), 200, 1000)
    more = added(tmp_path, plain, frame(*posts, parapet))

    assert more["Atap / A-1"] == near(0.65 * 1.5, 0.2)
    assert more["Atap / C-1"] == near(5.4 * 0.2 * 24 / 2)


@pytest.mark.parametrize("y", [4000, 3000], ids=["under a beam", "under the slab"])
def test_a_wall_that_runs_down_to_the_ground_only_lowers_the_least(tmp_path, plain, y):
    walls = [Member("wall", "SW", (1500, y, z), (4500, y, z), 250, 4000) for z in (2000, 6000)]
    found = joints(tmp_path, frame(*walls), SET)
    own, before = found["Atap / B-2"]["axial_kn"], plain["Atap / B-2"]["axial_kn"]

    assert own["source"] == "takedown"
    assert own["least"] < before["least"] - 10
    assert own["greatest"] == near(before["greatest"], 0.001)


def test_a_column_that_is_cast_with_a_wall_may_be_pulled_to_yield(tmp_path):
    walls = [Member("wall", "SW", (300, 4000, z), (5700, 4000, z), 250, 4000) for z in (2000, 6000)]

    assert joints(tmp_path, frame(*walls))["Atap / B-2"]["axial_kn"]["least"] == near(-16 * 380.1 * 0.42)


def test_an_opening_may_hold_a_stair(tmp_path, plain):
    building = frame()
    outline = ((6000, 0), (12000, 0), (12000, 8000), (0, 8000), (0, 4000), (6000, 4000))
    building.slabs[1] = replace(building.slabs[1], outline=outline)

    assert added(tmp_path, plain, building, "least")["Atap / A-1"] == near(-18.9)
    assert added(tmp_path, plain, building)["Atap / A-1"] == near(18.9 / 3, 0.05)


def test_a_beam_that_is_taken_out_of_the_frame_still_weighs_and_may_bend(tmp_path, plain):
    found = joints(tmp_path, frame(), SET + '[[members]]\nmarks = ["B2"]\nin_frame = false\n')["Atap / A-1"]

    assert found["takedown"]["dead_kn"] == plain["Atap / A-1"]["takedown"]["dead_kn"]
    assert found["axial_kn"]["least"] < plain["Atap / A-1"]["axial_kn"]["least"]


@pytest.mark.parametrize(
    ("changes", "export"),
    [
        ({"beams_end": "centres", "columns_end": "roof"}, Export(unit="ft")),
        ({"beams_end": "edges", "columns_end": "soffits"}, Export(angle_deg=31, origin=(7e8, 9e9, 5e4))),
    ],
)
def test_the_way_of_modelling_changes_no_range(tmp_path, plain, changes, export):
    found = joints(tmp_path, frame(**changes), SET, SCHEDULE, export)

    for label, joint in plain.items():
        assert found[label]["axial_kn"] == pytest.approx(joint["axial_kn"], abs=0.3)
