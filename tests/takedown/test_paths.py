"""Loads that do not go straight to the nearest beam, and slabs that weigh less than they look."""

import re
from dataclasses import replace

import pytest

from sample_models.export import Export, ifc_text
from tests.support.models import beam, by_label, column, report_of
from tests.takedown.support import SCHEDULE, frame, joints, ring, sides, slab, tried, wall

BARE = '[takedown]\nuse = "roof"\nsds = 0\nfinishes_kpa = 0\nwalls = "none"\n'
PANEL = [f"Atap / {at}" for at in ("A-1", "B-1", "A-2", "B-2")]


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    return joints(tmp_path_factory.mktemp("plain"), frame(), BARE)


def dead(joint, end="greatest"):
    return joint["takedown"]["dead_kn"][end]


def added(found, plain, labels):
    assert {found[label]["axial_kn"]["source"] for label in plain} == {"takedown"}
    return [dead(found[label]) - dead(plain[label]) for label in labels]


def test_the_stiffer_of_two_crossing_beams_carries_the_other(tmp_path):
    # With no column at B-2, the 8 m girder of 300 × 900 is 12.3 times as stiff as the 12 m one of 300 × 600. They have
    # 97 and 151 kN, so it takes 0.625 × (12.3 × 151 − 97) / 13.3 = 83 kN more, and the floor of 19 m² with its own 16.
    building = frame(beams_end="centres", heights=(4000,))
    building.members = [one for one in building.members if (6000, 4000) not in (one.start[:2], one.end[:2])]
    building.members += beam((0, 4000), (12000, 4000)), beam((6000, 0), (6000, 8000), (300, 900), mark="B3")
    found = joints(tmp_path, building, BARE, f"{SCHEDULE}B3,4D19,3D19,,,,3D13-100/200,,420,420,0\n")

    least, greatest = tried(found["Atap / B-1"], "beam.shear", "vg", "+y")
    assert least <= 1.2 * (97 + 83) / 2 <= greatest - 0.96 * (16 + 19) / 2
    assert tried(found["Atap / A-2"], "beam.shear", "vg", "+x")[0] <= 1.2 * (151 - 83) / 2


def test_a_slab_does_not_rest_on_the_building_beyond_an_expansion_joint(tmp_path, plain):
    building = frame()
    building.members += [
        replace(one, start=(one.start[0] + 15200, *one.start[1:]), end=(one.end[0] + 15200, *one.end[1:]))
        for one in building.members
    ]
    building.slabs += [slab(15200, 0, 27200, 8000, top) for top in (4000, 8000)] + [slab(12000, 0, 14850, 8000, 8000)]
    found = joints(tmp_path, building, BARE)

    assert sum(added(found, plain, [f"Atap / C-{y}" for y in "123"])) == pytest.approx(2.7 * 8 * 3.6, rel=0.03)


def test_a_slab_on_low_walls_loads_all_the_beams_under_them(tmp_path, plain):
    building = frame(*(wall(*ends, 8000, 9500) for ends in sides(0, 0, 6000, 4000)))
    building.slabs.append(slab(0, 0, 6000, 4000, 9700, 200))
    each = (20 * 1.5 + 24) * 0.2 * 24 / 4

    assert added(joints(tmp_path, building, BARE), plain, PANEL) == pytest.approx([each] * 4, rel=0.05)


def test_piers_on_a_floor_pass_on_what_rests_on_them(tmp_path, plain):
    # Piers 4 × 0.5 × 0.25 × 3 × 24 = 36, beams 2 × 4 × 3.6 = 29, and the slab between them 3 × 4 × 3.6 = 43 kN.
    piers = [wall((x - 250, y), (x + 250, y), 8000, 11000, 250) for x in (1500, 4500) for y in (0, 4000)]
    building = frame(*piers, *(beam((x, 0), (x, 4000), (300, 500), 11000, mark="RB") for x in (1500, 4500)))
    building.slabs.append(slab(1200, 0, 4800, 4000, 11000))

    assert added(joints(tmp_path, building, BARE), plain, PANEL) == pytest.approx([108 / 4] * 4, rel=0.03)


def test_a_parapets_ring_beam_is_only_weight(tmp_path, plain):
    posts = [column(x, y, 8000, 9200, (150, 150), mark="KP") for x in (0, 6000, 12000) for y in (0, 8000)]
    found = joints(tmp_path, frame(*posts, *ring(0, 0, 12000, 8000, 9200, (150, 200))), BARE)

    assert {found[label]["axial_kn"]["source"] for label in found if label.startswith("Lantai 2")} == {"takedown"}
    assert dead(found["Lantai 2 / B-2"]) == dead(plain["Lantai 2 / B-2"])


def test_a_core_runs_down_to_the_ground_in_map_coordinates_too(tmp_path):
    walls = [wall(*ends, low, low + 4000) for ends in sides(1000, 1000, 3000, 3000) for low in (0, 4000, 8000)]
    found = joints(tmp_path, frame(*walls), BARE, SCHEDULE, Export(angle_deg=117, origin=(7e8, 9e9, 0)))

    assert {one["axial_kn"]["source"] for one in found.values()} == {"takedown"}


def test_a_slab_that_lies_on_a_beam_up_to_its_axis_deepens_it_however_the_model_is_turned(tmp_path):
    building = frame()
    building.slabs[1] = slab(0, 0, 12000, 8000, 8150)
    exports = Export(), Export(unit="ft", angle_deg=117, origin=(7e8, 9e9, 0))
    first, turned = (joints(tmp_path, building, BARE, SCHEDULE, export) for export in exports)

    assert [dead(turned[label]) for label in first] == pytest.approx([*map(dead, first.values())], abs=0.2)


@pytest.mark.parametrize("is_cut_off", [False, True], ids=["ring beams", "cut off"])
def test_walls_rise_to_a_floor_that_has_no_slab_or_is_not_there(tmp_path, is_cut_off):
    building = frame()
    building.slabs.pop()
    if is_cut_off:
        building.members = [one for one in building.members if one.kind == "column" or one.start[2] < 4000]
    found = joints(tmp_path, building, BARE.replace("none", "brick"))
    joint = next(one for label, one in found.items() if label.endswith("2 / B-2"))

    # 37.2 kN of concrete, and 5.4 / 2 × 3.4 × 2.5 = 23 kN of wall.
    assert tried(joint, "beam.shear", "vg", "+x")[1] >= 1.2 * (37.2 + 23) + 0.96 * 7.9


def test_the_roofs_load_lies_on_a_terrace_beside_a_column_that_goes_on(tmp_path):
    building = frame()
    building.members = [one for one in building.members if one.end[2] <= 4000 or one.end[0] <= 6000]
    building.slabs[1] = slab(0, 0, 6000, 8000, 8000)
    without, loaded = (joints(tmp_path, building, f"{BARE}roof_kpa = {kpa}\n")["Lantai 2 / B-2"] for kpa in (0, 10))

    assert dead(loaded) - dead(without) == pytest.approx(10 * 2.85 * 4, rel=0.03)


def test_a_topping_as_thick_as_its_slab_is_no_double(tmp_path, plain):
    building = frame()
    building.slabs.append(slab(500, 500, 5500, 3500, 8150))

    assert sum(added(joints(tmp_path, building, BARE), plain, PANEL)) == pytest.approx(15 * 3.6, rel=0.02)


def test_a_floor_in_three_steps_is_one_floor(tmp_path, plain):
    building = frame()
    building.slabs[:1] = slab(0, 0, 4000, 8000, 4000), slab(4000, 0, 8000, 8000, 3650), slab(8000, 0, 12000, 8000, 4000)
    building.slabs[2] = replace(building.slabs[2], top=4310, thickness=310)
    more = added(joints(tmp_path, building, BARE), plain, [f"Lantai 2 / A-{y}" for y in "123"])

    assert more == pytest.approx([0] * 3, abs=2)


def test_a_spike_in_a_slabs_outline_weighs_nothing(tmp_path, plain):
    building = frame()
    spiked = ((0, 0), (12000, 0), (14000, 0), (12000, 0), (12000, 8000), (0, 8000))
    building.slabs[1] = replace(building.slabs[1], outline=spiked)

    assert added(joints(tmp_path, building, BARE), plain, plain) == pytest.approx([0] * 18, abs=0.2)


def test_the_slopes_of_a_gable_do_not_cover_each_other():
    # Each slab is turned about its eaves to a pitch of 0.3, on rafters that rise 1.8 m to the ridge.
    def pitched(point):
        return *point[:2], point[2] + 0.3 * min(point[0], 12000 - point[0]) * (point[2] > 0)

    building = frame(beams_end="centres", heights=(4000,))
    building.members = [replace(one, start=pitched(one.start), end=pitched(one.end)) for one in building.members]
    building.slabs = [slab(0, -4000, 6264, 4000, 4000)] * 2
    text = ifc_text(building, Export())
    for at, (own, x, way) in enumerate(
        zip(re.findall(r"IFCSLAB\(.*,(#\d+),#", text), (0, 12000), (1, -1), strict=True)
    ):
        text = re.sub(rf"(IFCSLAB\(.*?){own},", rf"\g<1>#9{at}005,", text, count=1)
        text = text.replace("ENDSEC;\nEND-", PITCH.format(at=at, x=x, way=way, back=-0.3 * way) + "\nENDSEC;\nEND-")
    found = report_of(text, rule="column.size").to_dict()["joints"]

    assert sum(one["takedown"]["floor_m2"] for one in found) == pytest.approx(12.3 * 8.3, rel=0.04)


PITCH = """#9{at}001=IFCCARTESIANPOINT(({x}.,4000.,3850.));#9{at}002=IFCDIRECTION(({back},0.,1.));
#9{at}003=IFCDIRECTION(({way}.,0.,0.3));#9{at}004=IFCAXIS2PLACEMENT3D(#9{at}001,#9{at}002,#9{at}003);
#9{at}005=IFCLOCALPLACEMENT($,#9{at}004);"""
OPENING = """#90001=IFCCARTESIANPOINT((3000.,2000.,0.));#90002=IFCAXIS2PLACEMENT3D(#90001,$,$);
#90003=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,5000.,3000.);#90004=IFCDIRECTION((0.,0.,1.));
#90005=IFCEXTRUDEDAREASOLID(#90003,#90002,#90004,150.);
#90006=IFCSHAPEREPRESENTATION({context},'Body','SweptSolid',(#90005));#90007=IFCPRODUCTDEFINITIONSHAPE($,$,(#90006));
#90008=IFCOPENINGELEMENT('0aaaaaaaaaaaaaaaaaaaa1',$,'Void',$,$,{place},#90007,$,.OPENING.);
#90009=IFCRELVOIDSELEMENT('0aaaaaaaaaaaaaaaaaaaa2',$,$,$,{slab},#90008);"""
LAYERS = """#90001=IFCMATERIAL('Beton',$,$);#90002=IFCMATERIAL('Insulation',$,$);
#90003=IFCMATERIALLAYER(#90001,100.,$,$,$,$,$);#90004=IFCMATERIALLAYER(#90002,50.,$,$,$,$,$);
#90005=IFCMATERIALLAYERSET((#90003,#90004),$,$);
#90006=IFCRELASSOCIATESMATERIAL('0aaaaaaaaaaaaaaaaaaaa2',$,$,$,({slab}),#90005);"""
# A wedge, from nothing at one edge to 150 mm at the other.
MESH = """#90001=IFCCARTESIANPOINTLIST3D(((0.,0.,150.),(12000.,0.,150.),(12000.,8000.,150.),(0.,8000.,150.),
(12000.,0.,0.),(12000.,8000.,0.)));
#90002=IFCTRIANGULATEDFACESET(#90001,$,.T.,((1,2,3),(1,3,4),(1,6,5),(1,4,6),(2,5,6),(2,6,3),(1,5,2),(4,3,6)),$);
#90003=IFCSHAPEREPRESENTATION({context},'Body','Tessellation',(#90002));#90004=IFCPRODUCTDEFINITIONSHAPE($,$,(#90003));"""


@pytest.mark.parametrize(("more", "slab_kn"), [(OPENING, 75.6 - 15 * 3.6 / 4), (LAYERS, 50.4), (MESH, 37.8)])
def test_only_a_slabs_concrete_is_sure(more, slab_kn):
    text = ifc_text(frame(heights=(4000,)), Export())
    own, place, shape = re.search(r"(#\d+)=IFCSLAB\(.*,(#\d+),(#\d+),", text).groups()
    context = re.search(r"(#\d+)=IFCGEOMETRICREPRESENTATIONSUBCONTEXT\('Body'", text)[1]
    text = text.replace(f",{own})", ")") if more is LAYERS else text
    text = text.replace(f"{place},{shape},", f"{place},#90004,") if more is MESH else text
    text = text.replace("ENDSEC;\nEND-", more.format(slab=own, place=place, context=context) + "\nENDSEC;\nEND-")
    joint = by_label(report_of(text, rule="column.size"))["Atap / B-2"]

    assert dead(joint, "least") == pytest.approx(slab_kn + 35.6, rel=0.03)
    assert dead(joint) >= 145
