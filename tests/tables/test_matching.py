from dataclasses import replace

import pytest

from ifc_hbk.model.loads import AnalysisRatios, Transform
from sample_models.concrete import building_of
from sample_models.frame import Frame
from tests.support.models import column
from tests.tables.analysis import (
    CASES,
    Analysis,
    as_csv,
    as_printed,
    as_s2k,
    as_xml,
    beam_kn,
    expected_kn,
    own_kn,
    table,
)
from tests.tables.support import Model, range_kn, sample, write, write_workbook

BARE = Frame(reinforced=False)
REGULAR = {"bays_x": (6000, 6000), "bays_y": (5000, 5000)}
PLACED = ("control", "forces", "points", "columns")
MOVED = Analysis(angle_deg=30, origin=(-12.5, 40.0, 1.5))
MIDDLE = "Lantai 2 / B-2"


@pytest.fixture
def book(tmp_path):
    return lambda tables, name="etabs.xlsx": write_workbook(tmp_path / name, tables)


def assert_own_loads(loads, analysis):
    for floor, i, j in analysis.places():
        joint = loads[analysis.frame.label(floor, i, j)]
        assert range_kn(joint.below) == expected_kn(floor, i, j)
        roof = floor == len(analysis.frame.heights)
        assert range_kn(joint.above) == (None if roof else expected_kn(floor + 1, i, j, foot=True))


def assert_own_beam_shears(loads, model):
    faces = [arm.seat.face for arm in model.joint(MIDDLE).arms]
    assert dict(zip(faces, loads[MIDDLE].beam_shears_n, strict=True)) == pytest.approx(
        {
            "+x": 1600 * beam_kn(1, 1, 1, "x"),
            "-x": 3200 * beam_kn(1, 0, 1, "x"),
            "+y": 1600 * beam_kn(1, 1, 1, "y"),
            "-y": 3200 * beam_kn(1, 1, 0, "y"),
        }
    )


def test_a_shifted_and_turned_workbook_in_tonf_with_modal_rows_gives_each_column_its_own_load(book):
    loads, notes = sample().load(book(MOVED.etabs(*PLACED, "beams", "beam forces")))

    assert_own_loads(loads, MOVED)
    assert_own_beam_shears(loads, sample())
    assert loads[MIDDLE].below.greatest_of_all_n == pytest.approx(1600 * own_kn(1, 1, 1))
    assert not loads[MIDDLE].below.enveloped
    # The inverse of the move: −(−12.5, 40) m turned by −30°.
    assert notes["loads-matched"] == (
        "27 of 27 column ends were matched to the analysis by geometry, with a turn of -30° and a shift of "
        "(-9174.7; -40891; -1500) mm (fitted to the columns' positions). The worst distance between axes is 0 mm."
    )
    assert notes["load-combinations"].endswith("with earthquake: 1.2D+L+EX, 0.9D-EY.")
    assert "Dead, Modal" in notes["load-cases-left-out"]
    assert notes["loads-beams"].startswith("48 of 48")
    assert not [code for code in notes if "unmatched" in code]


@pytest.mark.parametrize("angle_deg", [0, 90, 180, -77.7])
@pytest.mark.parametrize("columns_end", ["soffits", "roof"])
def test_any_turn_and_any_way_of_cutting_columns(book, angle_deg, columns_end):
    analysis = Analysis(angle_deg=angle_deg, origin=(3.0, 0.0, -4.0))

    assert_own_loads(sample(columns_end=columns_end).load(book(analysis.etabs(*PLACED)))[0], analysis)


def test_a_turned_model_in_map_coordinates(book):
    model = Model(BARE, angle_deg=20, origin=(7e8, 9.2e9, 45_000))
    loads, _ = model.load(book(MOVED.etabs(*PLACED, "beams", "beam forces")))

    assert_own_loads(loads, MOVED)
    assert_own_beam_shears(loads, model)


def test_equal_storeys_are_not_taken_for_one_another(book):
    heights = (3500,) * 5
    analysis = Analysis(replace(BARE, heights=heights), origin=(0, 0, 3.5))

    assert_own_loads(sample(heights=heights).load(book(analysis.etabs(*PLACED)))[0], analysis)


@pytest.mark.parametrize("tables", [("element joints", "elements"), ("point bays", "column bays", "stories")])
def test_the_other_tables_that_place_a_column(book, tables):
    assert_own_loads(sample().load(book(MOVED.etabs("forces", *tables)))[0], MOVED)


@pytest.mark.parametrize(
    ("separator", "decimal", "encoding"), [(",", ".", "utf-8"), (";", ",", "cp1252"), ("\t", ",", "utf-16")]
)
def test_one_csv_file_for_each_table(tmp_path, separator, decimal, encoding):
    tables = enumerate(MOVED.etabs("columns", "forces", "points"))
    paths = [write(tmp_path, as_csv([rows], separator, decimal), f"{index}.csv", encoding) for index, rows in tables]

    assert_own_loads(sample().load(*paths)[0], MOVED)


@pytest.mark.parametrize(
    "text",
    [
        as_csv,
        as_printed,
        as_s2k,
        as_xml,
        lambda tables: as_printed(tables, ","),
        lambda tables: as_s2k(tables, ","),
        None,
    ],
    ids=["csv", "printed", "s2k", "xml", "printed with commas", "s2k with commas", "workbook"],
)
def test_sap2000_in_every_form_with_columns_drawn_downwards(tmp_path, book, text):
    tables = MOVED.sap2000()
    loads, _ = sample().load(write(tmp_path, text(tables), "model.txt") if text else book(tables))

    assert_own_loads(loads, MOVED)
    assert_own_beam_shears(loads, sample())


def test_a_frame_that_runs_through_a_joint_gives_the_envelope_of_both_sides(book):
    tables = Analysis().sap2000()
    tables[2] = [row for row in tables[2] if row[0] != "14"]
    tables[2][3 + 4] = ["5", "5", "23"]
    tables[3][3:] = [row for row in tables[3][3:] if row[0] not in ("5", "14")]
    stations = [(0, 930), (2, 915), (4, 900), (4, 430), (5.8, 415), (7.6, 400)]
    tables[3] += [["5", at, *case, -kn, 0, 0] for at, kn in stations for *case, _ in CASES]

    loads, _ = sample().load(book(tables))

    assert range_kn(loads[MIDDLE].below) == (430, 915)
    assert range_kn(loads[MIDDLE].above) == (415, 900)
    assert range_kn(loads["Atap / B-2"].below) == (400, 400)


def test_edge_columns_set_flush_and_levels_at_the_finish(book):
    building = building_of(replace(BARE, bays_x=(7000, 5000), bays_y=(6000, 4000)))
    building.members = [
        replace(one, start=(175, *one.start[1:]), end=(175, *one.end[1:]))
        if one.kind == "column" and not one.start[0]
        else one
        for one in building.members
    ]
    analysis = Analysis(replace(BARE, bays_x=(7000, 5000), bays_y=(6000, 4000)), origin=(0, 0, 0.1))

    loads, notes = Model(building).load(book(analysis.etabs(*PLACED)))

    assert_own_loads(loads, analysis)
    assert "share their coordinates). The worst distance between axes is 175 mm" in notes["loads-matched"]


@pytest.mark.parametrize(("shift_m", "own"), [(-0.168, expected_kn(1, 0, 0)), (-0.21, None)])
def test_of_two_columns_side_by_side_only_the_clearly_nearer_takes_a_frame(book, shift_m, own):
    building = building_of(BARE)
    building.members = [one for one in building.members if one.kind == "column" or one.start[1] != 0]
    building.members += [column(0, -440, high=4000, size=(250, 250), mark="K9")]
    building.members += [replace(building.members[-2], start=(125, -440, 3750), end=(3000, -440, 3750), width=200)]
    building.members += [replace(building.members[-1], start=(0, 300, 3750), end=(0, 4700, 3750))]
    model = Model(building)

    loads, _ = model.load(book(Analysis(origin=(0, shift_m, 0)).etabs(*PLACED)), transform=Transform())

    by_mark = {
        j.below.column.mark: loads[j.label]
        for j in model.joints
        if j.centre[0] < 1 and j.centre[1] < 1 and j.centre[2] < 4000
    }
    assert range_kn(by_mark["K1"].below) == own
    assert by_mark["K9"].below is None


def test_the_unmatched_on_both_sides_are_named_and_unknown(book):
    analysis = Analysis(replace(BARE, bays_x=(5500, 5000, 2500)), 30, (5, 5, 0), without=((2, 0, 0),))
    loads, notes = sample().load(book(analysis.etabs(*PLACED)))

    assert loads["Atap / A-1"].below is None
    assert loads["Lantai 2 / A-1"].above is None
    assert range_kn(loads["Lantai 2 / A-1"].below) == expected_kn(1, 0, 0)
    assert "K1 / Atap (Lantai 2 / A-1, Atap / A-1)" in notes["loads-columns-unmatched"]
    assert notes["loads-frames-unmatched"].startswith("6 columns of the analysis")
    assert "Story1 / C10" in notes["loads-frames-unmatched"]


def test_another_building_is_not_forced_to_fit(book):
    other = Analysis(replace(BARE, bays_x=(8000, 8000), bays_y=(7000, 7500)))
    loads, notes = sample().load(book(other.etabs(*PLACED)))

    assert {load.below for load in loads.values()} == {None}
    assert "loads-no-fit" in notes


class TestARegularGrid:
    analysis = Analysis(replace(BARE, **REGULAR), 180, (50.0, 0.0, 0.0))

    def test_gives_the_envelope_of_its_two_fits(self, book):
        loads, notes = sample(**REGULAR).load(book(self.analysis.etabs(*PLACED)))

        for label in ("Atap / A-1", "Atap / C-3"):
            assert range_kn(loads[label].below) == expected_kn(2, 2, 2)
            assert loads[label].below.enveloped
        assert "in 2 ways" in notes["loads-ambiguous"]

    def test_of_squares_has_four(self, book):
        square = {"bays_x": (6000, 6000), "bays_y": (6000, 6000)}
        path = book(Analysis(replace(BARE, **square), origin=(9, 9, 0)).etabs(*PLACED))

        assert "in 4 ways" in sample(**square).load(path)[1]["loads-ambiguous"]

    @pytest.mark.parametrize(
        ("tables", "options", "method"),
        [
            (("grid", "grid lines"), {}, "grid names"),
            ((), {"transform": Transform(180, (50_000, 0, 0))}, "as the settings state"),
            ((), {"placement": Transform(180, (50_000, 0, 0))}, "placement"),
        ],
    )
    def test_is_settled(self, book, tables, options, method):
        loads, notes = sample(**REGULAR).load(book(self.analysis.etabs(*PLACED, *tables)), **options)

        assert_own_loads(loads, self.analysis)
        assert method in notes["loads-matched"]

    def test_is_settled_by_sections(self, book):
        building = building_of(self.analysis.frame)
        building.members = [
            replace(one, mark="K2", width=800) if one.kind == "column" and one.start[:2] == (0, 0) else one
            for one in building.members
        ]
        analysis = replace(self.analysis, sections={(0, 0): ("K2", 800, 600)})

        loads, notes = Model(building).load(book(analysis.etabs(*PLACED, "sections", "sizes")))

        assert_own_loads(loads, analysis)
        assert "positions and sections" in notes["loads-matched"]

    def test_is_not_settled_by_coordinates_that_the_grid_names_deny(self, book):
        analysis = replace(self.analysis, origin=(12.0, 10.0, 0.0))

        assert "loads-ambiguous" in sample(**REGULAR).load(book(analysis.etabs(*PLACED, "grid", "grid lines")))[1]


def test_an_extra_equal_storey_is_an_envelope_until_the_storeys_are_paired(book):
    model = sample(heights=(3500,))
    path = book(Analysis(replace(BARE, heights=(3500, 3500)), origin=(7, 7, 20)).etabs(*PLACED))

    assert "loads-ambiguous" in model.load(path)[1]
    assert range_kn(model.load(path, storeys=(("Story2", "Atap"),))[0]["Atap / A-1"].below) == expected_kn(2, 0, 0)
    assert "Its storeys are Lantai 1 and Atap" in model.refusal(path, storeys=(("Story2", "Lantai 7"),))


def test_a_stated_transform_at_the_wrong_height_matches_nothing(book):
    loads, _ = sample().load(book(Analysis().etabs(*PLACED)), transform=Transform(0, (0, 0, 1800)))

    assert {loads[MIDDLE].below, loads[MIDDLE].above} == {None}


def test_a_section_that_differs_is_noted(book):
    analysis = Analysis(sections={(0, 0): ("K0", 500, 500)})
    _, notes = sample().load(book(analysis.etabs(*PLACED, "sections", "sizes")))

    assert "K1 is 700 × 600 mm, but K0 is 500 × 500 mm" in notes["loads-sections-differ"]


# V2 is 40 kN and V3 30 kN, times 1.6 in the greatest combination.
@pytest.mark.parametrize(
    ("angle_deg", "sides", "shears_kn", "known"),
    [
        (0, (700, 600), (64, 48), True),
        (90, (600, 700), (48, 64), True),
        (90, (700, 600), (64, 64), False),
        (0, (650, 650), (64, 64), False),
        (30, (700, 600), (80, 80), False),
    ],
)
def test_column_shears_follow_the_axes_only_where_the_section_confirms_them(book, angle_deg, sides, shears_kn, known):
    analysis = Analysis(angle_deg=angle_deg, sections={(1, 1): ("K1", *sides)})
    load = sample().load(book(analysis.etabs(*PLACED, "sections", "sizes")))[0][MIDDLE].below

    assert (load.shear_n("x") / 1000, load.shear_n("y") / 1000) == pytest.approx(shears_kn)
    assert load.shear_axes_known == known


def test_turned_local_axes(book):
    axes = table("Frame Assignments - Local Axes", "Story,Label,Angle", ",,deg", [["Story1", "C5", 120]])
    analysis = replace(MOVED, sections={(1, 1): ("K1", 600, 700)})
    load = sample().load(book([*analysis.etabs(*PLACED, "sections", "sizes"), axes]))[0][MIDDLE].below

    assert (load.shear_x_n, load.shear_y_n) == pytest.approx((48e3, 64e3))


def labels_of(model, analysis):
    joints = {place: model.joint(analysis.frame.label(*place)) for place in analysis.places()}
    return {joint.below.column.element: analysis.label(*place[1:]) for place, joint in joints.items()}


@pytest.mark.parametrize(
    ("tables", "storeys"),
    [(("stories",), ()), ((), (("Story1", "Lt. 2"), ("Story2", "Atap")))],
    ids=["elevation", "map"],
)
def test_a_stated_label_and_the_story(book, tables, storeys):
    path = book(MOVED.etabs("forces", *tables))
    loads, notes = sample().load(path, labels=labels_of(sample(), MOVED), storeys=storeys)

    assert_own_loads(loads, MOVED)
    assert "Story1 = Lantai 2, Story2 = Atap" in notes["loads-by-label"]


def test_a_label_that_merely_equals_a_mark_proves_nothing(book):
    model = sample(column=BARE.column._replace(mark="C1"))
    loads, notes = model.load(book(MOVED.etabs("forces", "stories")))

    assert {load.below for load in loads.values()} == {None}
    assert "Point Object Connectivity" in notes["loads-no-geometry"]


def test_section_and_story_give_an_envelope_only_if_every_such_frame_has_forces(book):
    forces, *others = MOVED.etabs("forces", "stories", "sections")
    loads, notes = sample().load(book([[row for row in forces if row[:2] != ["Story2", "C9"]], *others]))

    assert range_kn(loads["Lantai 2 / A-1"].below) == expected_kn(1, 2, 2)
    assert loads["Lantai 2 / A-1"].below.enveloped
    assert loads["Atap / A-1"].below is None
    assert "envelope" in notes["loads-by-section"]


def test_the_programs_own_joint_ratios_belong_to_the_column_below(book):
    rows = [["Story1", "C5", 0.8, 1.125, "0,7", ""], ["Story2", "C5", "", "", "N/A", ""]]
    header = "Story,Label,BCMajRatio,BCMinRatio,JSMajRatio,JSMinRatio"
    summary = table("Concrete Joint Design Summary - ACI 318-19", header, ",,,,,", rows)
    loads, _ = sample().load(book([*MOVED.etabs(*PLACED), summary]))

    assert loads[MIDDLE].analysis_ratios == AnalysisRatios(0.7, None, 0.8, 1.125)
    assert loads["Atap / B-2"].analysis_ratios == AnalysisRatios(None, None, None, None)
    assert loads["Atap / A-1"].analysis_ratios is None


def test_a_plain_table_beside_an_export_widens_its_range(tmp_path, book):
    plain = write(tmp_path, "Column,Storey,Pu (kN)\nK1,Lantai 2,5000\n")
    load = sample().load(book(MOVED.etabs(*PLACED)), plain)[0][MIDDLE].below

    assert range_kn(load) == (expected_kn(1, 1, 1)[0], 5000)
    assert load.shear_x_n == pytest.approx(80e3)
