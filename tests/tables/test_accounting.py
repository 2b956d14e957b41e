"""Every row, cell and column of a table of loads is used, is known not to matter, or leaves its load unknown."""

import random

import pytest

from ifc_hbk.model.errors import InputError
from tests.support.models import beam, building, column
from tests.tables.analysis import Analysis, as_csv, expected_kn
from tests.tables.support import Model, range_kn, sample, write

FIRST, ROOF, CORNER = "Lantai 2 / B-2", "Atap / B-2", "Lantai 2 / A-1"
HEAD = "Column,Storey,Combination,Pu (kN)"
HEAVY, *REST = ROWS = [
    "K1,Lantai 2,1.2D+L+E,4000",
    "K1,Lantai 2,0.9D-E,300",
    "K1,Atap,1.2D+L+E,500",
    "K1,Atap,0.9D-E,140",
]
LOWER, UPPER = (300, 4000), (140, 500)


@pytest.fixture
def read(tmp_path):
    def ranges(*lines, head=HEAD):
        loads, notes = sample().load(write(tmp_path, "\n".join([head, *lines])))
        return (range_kn(loads[FIRST].below), range_kn(loads[ROOF].below)), notes

    return ranges


@pytest.mark.parametrize("mark", ['"K1, K2"', "Kolom K1", "K2 & K1"])
def test_a_mark_may_have_its_kind_or_stand_in_a_list(read, mark):
    ranges, notes = read(HEAVY.replace("K1", mark), *REST)

    assert ranges == (LOWER, UPPER)
    assert ("K2 / Lantai 2" in notes.get("loads-rows-unmatched", "")) == ("K2" in mark)


@pytest.mark.parametrize(
    "row",
    [
        "",
        "K1",
        *(HEAVY.replace("K1", mark) for mark in ("Kl", "sda", "K7", "K1 70/60")),
        *(HEAVY.replace("Lantai 2", storey) for storey in ("Lantia 2", "Lantai 1")),
        HEAVY.replace("1.2D+L+E", "SLS"),
        REST[0],
    ],
)
def test_a_lost_row_leaves_its_columns_unknown_and_no_others(read, row):
    ranges, notes = read(row, *REST)

    assert ranges == (None, UPPER)
    assert "K1 / Lantai 2" in notes["loads-unexplained"]
    assert "Atap" not in notes["loads-unexplained"]


def test_a_combination_that_has_lost_its_earthquake(read):
    assert read(HEAVY.replace("+E", ""), *REST)[0] == (None, UPPER)


@pytest.mark.parametrize(
    ("head", "rows"),
    [
        ("Column,Storey,Pu (kN)", ["K1,Lantai 2,300", "K1,Atap,140", "K1,Atap,500"]),
        (HEAD, ["K1,Lantai 2,ENV,300", "K1,Atap,ENV,140", "K1,Atap,ENV,500"]),
        (HEAD, ["K1,Lantai 2,U3,300", "K1,Atap,U5,140", "K1,Atap,U8,500"]),
        (HEAD, ["K1,,U1,140", "K1,,U2,500", "K7,Lantai 2,U2,4000"]),
        (HEAD, ["K1,Lantai 2,U1,140", "K1,Lantai 2,U2,500", "Kl,Lantai 2,U2,4000", "K1,Atap,U1,140", "K1,Atap,U2,500"]),
    ],
)
def test_half_a_range_and_a_lost_exception(read, head, rows):
    assert read(*rows, head=head)[0] == (None, UPPER)


def test_columns_named_after_the_floor_that_they_stand_on(read):
    rows = [row.replace("Lantai 2", "Lantai 1").replace("Atap", "Lantai 2") for row in ROWS]

    assert read(*rows)[0] == (None, None)


@pytest.mark.parametrize(
    "rows",
    [
        ROWS[::-1],
        ROWS * 2,
        [*ROWS, HEAVY],
        [*ROWS, "Total,,,4940"],
        [*ROWS, "K9,Lantai 2,1.2D+L+E,9000"],
        [*ROWS, "K9,Atap,U7,9000", "K9,Atap,U8,50"],
        [*ROWS, "K1,Basement,1.2D+L+E,9000", "K1,Lantai 1,0.9D-E,50"],
        [*ROWS, "Kl,Atap,U9,200", "K1,Atap,D+L,9000"],
        [*ROWS, "K1,Atap,1.2D+L+E,450", "K1,Atap,1.2D+L+E,400"],
        ["K1,Lantai 2,U3,4000", "K1,Lantai 2,U7,300", "K1,Atap,U5,500", "K1,Atap,U7,140"],
    ],
)
def test_what_can_change_no_load_withdraws_none(read, rows):
    ranges, notes = read(*rows)

    assert ranges == (LOWER, UPPER)
    assert "loads-unexplained" not in notes


def test_a_row_for_a_column_that_meets_no_joint_is_known_not_to_matter(tmp_path):
    model = Model(building(column(), column(6000), column(20000, mark="KP"), beam((0, 0), (6000, 0))))

    def loads(mark):
        found, _ = model.load(write(tmp_path, f"{HEAD}\nK1,,U1,900\nK1,,U2,200\n{mark},,U3,20"))
        return [range_kn(load.below) for load in found.values()]

    assert (loads("KP"), loads("KQ")) == ([(200, 900)] * 2, [None] * 2)


@pytest.mark.parametrize(
    ("heading", "cell", "lower"),
    [
        ("Pu tarik (kN)", "900", None),
        ("Pu gempa", "7500", None),
        ("Gempa (kN)", "7500", None),
        ("", "7500", None),
        ("Arah", "tarik", None),
        ("Satuan", "ton", None),
        ("Faktor", "1.4", None),
        ("Faktor", "1", LOWER),
        ("Pu tarik (kN)", "0", LOWER),
        ("P (ton)", "-407.9", LOWER),
        ("Arah", "tekan", LOWER),
        ("Satuan", "kN", LOWER),
        *(
            (name, "7500", LOWER)
            for name in ("Vu (kN)", "Mu (kNm)", "φPn (kN)", "PD (kN)", "Number", "Mu max", "Pu/Ag")
        ),
    ],
)
def test_an_unread_column_is_named_and_withdraws_the_rows_that_it_may_change(read, heading, cell, lower):
    ranges, notes = read(f"{HEAVY},{cell},x", *REST, head=f"{HEAD},{heading},Catatan")

    assert ranges == (lower, UPPER)
    assert f"{heading or 'cell E2'}, Catatan" in notes["loads-headings-unread"]


def test_a_row_above_the_header_is_read_and_a_title_is_not(read):
    assert read(HEAVY, HEAD, *REST, head="Revisi,,,2")[0] == (LOWER, UPPER)


@pytest.mark.parametrize(
    ("text", "lower"),
    [
        *((text, None) for text in ("Satuan: ton", "Gaya dalam kg", "Tekan negatif", "Beban belum terfaktor")),
        *((text, LOWER) for text in ("Satuan: kN", "Units: kN-m", "Tarik negatif; tekan positif", "Gedung 2 lantai")),
    ],
)
def test_a_title_or_a_remark_that_changes_the_loads(read, text, lower):
    assert (read(HEAD, *ROWS, head=text)[0][0], read(*ROWS, text)[0][0]) == (lower, lower)


def test_a_title_or_a_row_of_its_own_gives_the_storey(read):
    head, lower, upper = "Column,Combination,Pu (kN)", ["K1,U1,4000", "K1,U2,300"], ["K1,U1,500", "K1,U2,140"]

    assert read(head, *upper, head="GAYA KOLOM ATAP")[0] == (None, UPPER)
    assert read("Lantai 2", *lower, "Atap", *upper, head=head)[0] == (LOWER, UPPER)


def test_a_misspelt_heading_does_not_give_every_storey_every_load(read):
    assert read(*ROWS, head=HEAD.replace("Storey", "Stroey"))[0] == (None, None)


def turned(row):
    return row.replace("E,", "E,-")


def test_a_building_in_tension_has_unknown_loads(read):
    ranges, notes = read(*map(turned, ROWS))

    assert ranges == (None, None)
    assert "compression is positive" in notes["loads-all-tension"]


def test_a_tension_that_would_crush_the_column_if_turned_is_not_forgotten(read):
    ranges, _ = read(*(turned(row) + "00" for row in ROWS))

    assert None not in ranges


def test_a_few_columns_in_tension_are_tried_with_either_sign(read):
    ranges, notes = read(turned(HEAVY), *REST)

    assert ranges == ((-4000, 4000), UPPER)
    assert "K1 / Lantai 2" in notes["loads-either-sign"]
    assert read(HEAVY, "K1,Lantai 2,0.9D-E,-2500", *REST[1:])[0] == ((-2500, 4000), UPPER)


@pytest.mark.parametrize("unit", ["N", "kg"])
def test_a_load_below_the_columns_own_weight_is_in_the_wrong_unit(read, unit):
    # Half of 0.7 × 0.6 × 3.4 m at 24 kN/m³ is 17 kN, and 1500 kg are 15.
    ranges, notes = read(HEAVY.replace("4000", "1500"), *REST, head=HEAD.replace("kN", unit))

    assert ranges == (None, None)
    assert "own weight" in notes["loads-unexplained"]


# Exports. Column C5 is at B-2.

FORCES, *GEOMETRY = Analysis().etabs("forces", "points", "columns")
STORY, LABEL, _, CASE, KIND, STEP, STATION, AXIAL = range(8)


@pytest.fixture
def exported(tmp_path):
    return lambda *tables: sample().load(write(tmp_path, as_csv([*tables, *GEOMETRY])))


@pytest.mark.parametrize(
    "is_lost",
    [
        lambda row: row[STEP] == "Min",
        lambda row: row[CASE] == "0.9D-EY",
        lambda row: row[CASE] == "1.2D+1.6L",
        lambda row: row[STEP] == "Min" and row[STATION] > 3,
        lambda row: row[KIND] == "Combination",
    ],
)
def test_a_frame_that_lacks_rows_is_unknown_and_its_neighbours_are_not(exported, is_lost):
    loads, notes = exported([row for row in FORCES if not (row[:2] == ["Story1", "C5"] and is_lost(row))])

    assert loads[FIRST].below is None
    assert range_kn(loads[FIRST].above) == expected_kn(2, 1, 1, foot=True)
    assert range_kn(loads[CORNER].below) == expected_kn(1, 0, 0)
    assert ": Story1 / C5." in notes["loads-combinations-missing"]


def test_a_plain_row_does_not_stand_in_for_what_a_frame_lacks(tmp_path):
    forces = [row for row in FORCES if not (row[:2] == ["Story1", "C5"] and row[STEP] == "Min")]
    paths = write(tmp_path, as_csv([forces, *GEOMETRY])), write(tmp_path, "Column,Pu (kN)\nK1,900", "more.csv")

    assert sample().load(*paths)[0][FIRST].below is None


def test_an_export_in_two_parts_and_with_rows_twice_is_whole(exported):
    halves = ([*FORCES[:3], *FORCES[3 + half :: 2], *FORCES[3:30]] for half in (0, 1))
    loads, notes = exported(*halves)

    assert range_kn(loads[FIRST].below) == expected_kn(1, 1, 1)
    assert not {"loads-unexplained", "loads-combinations-missing"} & notes.keys()


def test_a_beam_that_lacks_a_row_at_the_face_has_no_shear_there(exported):
    forces, links = Analysis().etabs("beam forces", "beams")
    lost = next(row for row in forces if row[:2] == ["Story1", "B1x1"] and row[CASE] == "1.2D+1.6L")
    shears = exported(FORCES, [row for row in forces if row is not lost], links)[0][FIRST].beam_shears_n
    faces = [arm.seat.face for arm in sample().joint(FIRST).arms]

    assert [face for face, shear in zip(faces, shears, strict=True) if shear is None] == ["+x"]


def test_an_export_whose_sign_was_turned(exported):
    rows = [[*row[:AXIAL], -row[AXIAL], *row[AXIAL + 1 :]] for row in FORCES[3:]]

    assert {load.below for load in exported([*FORCES[:3], *rows])[0].values()} == {None}


def test_a_row_whose_cells_have_moved_left_is_refused(tmp_path):
    rows = [FORCES[0], [*FORCES[1], "M3"], [*FORCES[2], "tonf-m"], *([*row, 1.0] for row in FORCES[3:])]
    del rows[20][AXIAL]

    assert 'line 21, cell K21: this row ends before "M3"' in sample().refusal(write(tmp_path, as_csv([rows])))


def test_no_slip_in_one_row_of_an_export_narrows_a_range(exported):
    draw, outcomes = random.Random(1), set()
    governing = [row for row in FORCES[3:] if row[:2] == ["Story1", "C5"] and row[STATION] > 3]
    for row in (row for row in governing if row[STEP] == "Min" or row[CASE] == "0.9D-EY"):
        for field in (STORY, LABEL, CASE, KIND, STEP, STATION):
            text = str(row[field])
            cut = draw.randrange(len(text) + 1)
            for cell in (text[:cut] + "1" + text[cut:], text[:-1], "", "1.4D"):
                slipped = [[*row[:field], cell, *row[field + 1 :]] if one is row else one for one in FORCES]
                try:
                    load = exported(slipped)[0][FIRST].below
                except InputError:
                    outcomes.add("refused")
                    continue
                least, greatest = expected_kn(1, 1, 1)
                outcomes.add("whole" if load else "unknown")
                assert not load or (load.least_n < 1000 * least + 1 and load.greatest_n > 1000 * greatest - 1)

    assert outcomes == {"refused", "whole", "unknown"}


def test_hundreds_of_combinations_make_a_short_note(read):
    _, notes = read(*(f"K1,,KOMB{number},{500 + number}" for number in range(400)))

    assert notes["load-combinations"].count("KOMB") == 30
    assert "370 more" in notes["load-combinations"]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.e2k", '$ File a.e2k saved 1/1/2026\n\n$ PROGRAM INFORMATION\n  PROGRAM  "ETABS"\n'),
        ("a.EDB", "\x01\x02\x03"),
    ],
)
def test_an_analysis_model_is_named_as_one(tmp_path, name, text):
    assert "holds no results. Run the analysis, then export" in sample().refusal(write(tmp_path, text, name))
