"""Cells that repeat another, stated layers and crossties, and columns listed by the floor that they stand on."""

import pytest

from ifc_hbk.model.schedule import BarSpec
from sample_models.building import Building
from tests.schedules.support import checked, refusal
from tests.schedules.test_accounting import Reading
from tests.support.models import beam, column
from tests.tables.support import write

COLUMN = "Tipe;Tulangan;Sengkang;Kaki;Sengkang HBK;Keterangan\nK1;16D22;{};{};{};{}"


@pytest.fixture
def read(tmp_path):
    return lambda *lines: Reading(write(tmp_path, "\n".join(lines), "s.csv"))


@pytest.mark.parametrize(
    "ditto", ["idem", "s.d.a.", "SDA", '-"-', "〃", "sama dengan di atas", "sama dengan B1", "= B1"]
)
def test_a_ditto_is_the_cell_above(read, ditto):
    found = read("Tipe;Atas;Bawah;Sengkang", "B1;5D19;3D19;D10-100", f"B2;4D19;{ditto};{ditto}")

    assert (found.of("B2").bottom, found.of("B2").hoops) == ((BarSpec(3, 19),), found.of("B1").hoops)


def test_a_ditto_in_a_turned_table_is_the_support_beside_it_or_the_type_before(read):
    found = read(
        "Tipe;B1;;B2;",
        "Posisi;Tumpuan;Lapangan;Tumpuan;Lapangan",
        "Atas;5D19;2D19;idem;2D19",
        "Sengkang;D10-100;D10-200;3D10-90;idem",
    )

    assert (found.of("B2").top, found.of("B2").middle[:3]) == ((BarSpec(5, 19),), (10, 90, 3))


def test_a_mark_may_be_repeated_by_a_ditto(read):
    found = read("Tipe;Lantai;Tulangan", "K1;Lantai 2;24D25", "idem;Atap;12D19")

    assert found.by_storey("K1", "bars") == {"Lantai 2": (BarSpec(24, 25),), "Atap": (BarSpec(12, 19),)}


@pytest.mark.parametrize(
    "text",
    [
        "Tipe;Atas\nB1;idem",
        "Tipe;Atas\nB1;5D19\nB2;sama dengan B7",
        "Tipe;Atas;Bawah\nB1;5D19;3D19\nB2;4D19;sama dengan atas",
        "Tipe;B1;B2\nAtas;5D19;4D19\nBawah;3D19;idem",
        "Tipe;Sengkang;Sengkang HBK\nK9;4D13-100;4D13-80\nK1;3D13-100;idem",
    ],
)
def test_a_ditto_with_two_readings_or_none_is_refused(text):
    assert "does not point at one cell" in refusal(text)


@pytest.mark.parametrize("cell", ["sama dengan tumpuan", "Sama dgn sengkang tumpuan", "same as ends", "idem"])
def test_joint_hoops_that_are_said_to_be_the_end_hoops(read, cell):
    found = read(COLUMN.format("D13-100/150", "x=4 y=5", cell, ""))

    assert found.of("K1").joint_hoops[:5] == (13, 100, 5, 4, None)
    assert "the end hoops go on through the joint, as the schedule says" in found.notes["schedule-remark"]


@pytest.mark.parametrize(("hoops", "remark"), [("", ""), ("4D13-100", "diganti 3D10-150")])
def test_they_are_unknown_where_the_end_hoops_are(read, hoops, remark):
    assert read(COLUMN.format(hoops, "", "sama dengan tumpuan", remark)).of("K1").joint_hoops is None


def test_stated_layers_lower_the_bars():
    # 40 of cover, a hoop of 10 and half a bar; then a bar and 25 more.
    bars = checked("Tipe;Atas;Sengkang\nB1;4 D19 (2 lapis);D10-100").beam().top

    assert [bar.below_top_mm for bar in bars] == [59.5, 59.5, 103.5, 103.5]
    assert "in layers" in refusal("Tipe;Tulangan\nK1;16D22 (2 lapis)")


def test_thinner_crossties_and_unequal_legs_keep_their_own_steel():
    tied, unequal = (
        checked(f"Tipe;Dimensi;Tulangan;Sengkang HBK\nK1;700x600;16D22;{hoops}").design().hoops.typical
        for hoops in ("D13-100 + 2 ties D10", "D13-100 (5x3 kaki)")
    )

    assert [(legs.number, legs.db_mm) for legs in tied.legs_x] == [(2, 13), (2, 10)]
    assert (unequal.legs_y[0].number, unequal.legs_x[0].number) == (5, 3)


def test_a_count_of_hoops_beside_a_count_of_two_is_pointed_out(read):
    assert "If it means two hoops" in read("Tipe;Sengkang", "B1;1,5D10-100", "B2;2D10-100").notes["schedule-remark"]


def test_a_storey_may_follow_the_mark(read):
    found = read("Tipe;Tulangan", "K1 (Lt. 2);24D25", "K1 Atap;12D19")

    assert found.by_storey("K1", "bars") == {"Lantai 2": (BarSpec(24, 25),), "Atap": (BarSpec(12, 19),)}


def tower(*sides):
    """Of one mark, with a side for each storey from Lantai 1 up."""
    floors = [(f"Lantai {number + 1}", 4000.0 * number) for number in range(len(sides))] + [
        ("Atap", 4000.0 * len(sides))
    ]
    members = [
        member
        for (_, low), side in zip(floors, sides, strict=False)
        for member in (
            column(low=low, high=low + 4000, size=(side, side)),
            beam((side / 2, 0), (5000, 0), top=low + 4000),
        )
    ]
    return Building("Tower", floors, members)


@pytest.mark.parametrize(
    ("sides", "rows", "bars", "standing"),
    [
        ((700, 700, 500, 500), "70/70;Lt. 1-2;20|50/50;Lt. 3-4;12", [20, 20, 12, 12], True),
        ((700, 700, 500, 500), "70/70;Lt. 1;24|70/70;Lt. 2;20|50/50;Lt. 3-Atap;12", [24, 20, 12, 12], True),
        ((700, 700, 500, 500), "70/70;Lt. 2-3;20|50/50;Lt. 4-Atap;12", [20, 20, 12, 12], False),
        ((700, 700, 500, 500), "70/70;Lt. 1-3;20|50/50;Lt. 3-Atap;12", [20, 20, 12, 12], False),  # from floor to floor
        ((700, 700, 500, 500), "70/70;Lt. 2;20|50/50;Lt. 3-4;12", [20, 0, 12, 0], False),  # a column would lose its row
        ((700, 700, 700, 700), "70/70;Lt. 1-2;20|70/70;Lt. 3-4;12", [20, 12, 12, 0], False),  # no size shows it
    ],
)
def test_columns_are_read_by_the_floor_that_they_stand_on_only_where_sizes_show_it(sides, rows, bars, standing):
    run = checked(
        "Tipe;Dimensi;Lantai;Tulangan\n" + "\n".join(f"K1;{row}D22" for row in rows.split("|")), model=tower(*sides)
    )

    assert [len(design.below.bars) for design in run.designs().values()] == bars
    assert ("schedule-storeys" in run.notes) == standing


def test_beams_keep_their_own_floor_and_notes_follow_the_columns():
    rows = (
        "Tipe;Dimensi;Lantai;Tulangan;Atas\nK1;70/70;1;20D22\nK1;50/50;2;12D22\nB1;;2;;5D19\nSelimut kolom Lt. 1: 50 mm"
    )
    lower, upper = checked(rows, model=tower(700, 500)).designs().values()

    assert [(one.cover_mm, len(one.beams[0].top)) for one in (lower, upper)] == [(50, 5), (None, 0)]


def test_a_title_that_names_a_type_names_no_basement():
    model = tower(700, 700)
    model.storeys[0] = "B1", 0.0
    run = checked("Detail balok B1\nTipe;Atas\nB1;5D19", model=model)

    assert [len(design.beams[0].top) for design in run.designs().values()] == [5, 5]
