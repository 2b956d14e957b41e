"""Schedules as people type and save them."""

import datetime
from dataclasses import replace

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from ifc_hbk.frame.column_ends import floors_of
from ifc_hbk.frame.member_ends import member_ends
from ifc_hbk.model.design import Declared, Ending
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.options import Options
from ifc_hbk.model.template import Heading
from ifc_hbk.pipeline.project import Project
from ifc_hbk.schedule.headings import meaning_of
from ifc_hbk.schedule.reading import read_schedule
from ifc_hbk.schedule.stated import scheduled_members
from ifc_hbk.wording import Language
from tests.schedules.support import CORNER, MIDDLE, PLAIN, ROOF, SMALL, checked, diameters, refusal
from tests.support.models import text_of
from tests.tables.support import write_workbook

TURNED = [
    ["DAFTAR BALOK"],
    ["Tipe", "Balok B1", "", "B-2", ""],
    ["Posisi", "Tumpuan", "Lapangan", "Tumpuan", "Lapangan"],
    ["Dimensi", "40/60", "", "500x350", ""],
    ["Tul. atas", "5 D 19", "3 D 19", "4D19", "2D19"],
    ["Tul. tengah", "2Ø12", "2Ø12", "-", "-"],
    ["Tul. bawah", "3 D 19", "5 D 19", "3D19", "4D19"],
    ["Sengkang", "D13–100", "D13-200", "D13-90", "D13-200"],
    ["Selimut", "4", "", "4 cm", ""],
    ["Mutu baja", "420", "", "420", ""],
    [],
    ["Tipe kolom", "K1 60/70", ""],
    ["", "Tump.", "Lap."],
    ["Tul. atas", "5D22", "5D22"],
    ["Tul. tengah", "6D22", "6D22"],
    ["Tul. bawah", "5D22", "5D22"],
    ["Tulangan per sisi", "5x5", ""],
    ["Sengkang", "5D13-90", "5D13-125"],
    ["Sengkang HBK", "5D13-90", ""],
    ["Selimut", "40", ""],
    ["Mutu baja", "420", ""],
]
TWO_TIERS = (
    "Kode;Tumpuan;;;Lapangan;;;Tulangan utama;Tulangan per sisi;Sengkang HBK;Selimut (cm);Mutu baja\n"
    ";Atas;Bawah;Sengkang;Atas;Bawah;Sengkang;;;;;\n"
    "B1;5D19;3D19;2D13-100;3D19;5D19;2D13-200;;;;4,0;420\n"
    "B2;4D19;3D19;2D13-90;2D19;4D19;2D13-200;;;;4;420\n"
    "K1;;;5D13-90;;;5D13-125;16D22;5x5;5D13-90;4;420,0\n"
)


def as_text(rows):
    return "\n".join(";".join(row) for row in rows)


@pytest.fixture(scope="module")
def clean():
    return checked(PLAIN)


def test_the_plain_table_gives_each_member_its_bars_and_echoes_them(clean):
    design = clean.design()

    assert (diameters(clean.beam().top), diameters(clean.beam("+y").top)) == ([19] * 5, [19] * 4)
    assert clean.beam().d_mm("top") == 600 - 40 - 13 - 9.5
    assert diameters(design.below.bars) == diameters(design.above.bars) == [22] * 16
    assert (design.below.hoops.end.spacing_mm, design.below.hoops.middle.spacing_mm) == (90, 125)
    assert {gap.size_mm for gap in design.hoops.gaps} == {90}
    assert 'Bars "16D22" = 16 bars of 22 mm, 6082 mm²' in clean.notes["schedule-row"]


@pytest.mark.parametrize(
    "saved",
    [
        pytest.param(PLAIN.replace(",", ";").replace(";40;", ";40,0;"), id="semicolons"),
        pytest.param(PLAIN.replace(",", "\t").encode("utf-16"), id="tabs in UTF-16"),
        pytest.param(PLAIN.replace("\n", "\r\n").encode("utf-8-sig"), id="a mark"),
        pytest.param(PLAIN.replace("-", "–").encode("cp1252"), id="Windows-1252"),
        pytest.param("Gedung A\n\n" + PLAIN.replace("\n", "\n\n") + "Catatan: lihat S-01\n", id="title and blanks"),
        pytest.param(PLAIN.lower().replace(",", " , ").replace("joint hoops", "JOINT_HOOPS"), id="case and spacing"),
        pytest.param("No," + PLAIN.replace("\n", "\n7,")[:-2], id="extra column"),
        pytest.param(TWO_TIERS, id="two tiers"),
        pytest.param(as_text(TURNED), id="turned"),
    ],
)
def test_other_ways_to_save_it_give_the_same_designs(clean, saved):
    assert checked(saved).designs() == clean.designs()


def test_a_turned_workbook_with_merged_cells(clean, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "s.xlsx") as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(TURNED, 2):
            sheet.write_row(number, 1, row[:1])
            for column in range(1, len(row), 2):
                if row[column + 1]:
                    sheet.write_row(number, column + 1, row[column : column + 2])
                else:
                    sheet.merge_range(number, column + 1, number, column + 2, row[column])

    assert checked(tmp_path / "s.xlsx").designs() == clean.designs()


@pytest.mark.parametrize("heading", [one for one in Heading if one is not Heading.MARK])
def test_each_heading_that_is_written_is_read(heading):
    meaning = meaning_of(Language()(f"heading.{heading}"))

    assert (meaning.heading, meaning.zone) == (heading, frozenset())


def test_every_bad_cell_is_named_in_one_run(tmp_path):
    rows = [
        ["Mark", "Storey", "Top", "Bars", "Hoops", "fc", "Bars per face"],
        ["B1", "", "5D19/3D19", "", "4D13", 300],
        ["B2", "Lt. 9", "4D19"],
        ["K1", "", "", "16D22", "D10-1", "", "4x4"],
        ["", "", "3D16"],
    ]
    lines = refusal(write_workbook(tmp_path / "s.xlsx", [rows])).splitlines()

    assert lines[0] == "7 cells cannot be read."
    assert {line.split(":")[0] for line in lines[1:]} == {
        f's.xlsx, sheet "Sheet1", cell {cell}' for cell in ("C2", "E2", "F2", "B3", "E4", "G4", "A5")
    }
    assert "such as 4D13-100" in lines[2]


def test_a_cell_that_excel_made_a_date_is_refused_by_name(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "s.xlsx", {"default_date_format": "d-mmm"}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Mark", "Lantai", "Top"])
        sheet.write_row(1, 0, ["B1", datetime.date(2026, 4, 1), "5D19"])

    assert 'cell B2: "Lantai" holds the date' in refusal(tmp_path / "s.xlsx")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Nothing,here\n1,2", "no schedule was found"),
        ("Mark,Top\nB1,5D19\nB1,4D19", 'cell B3: Top "4D19" contradicts "5D19" at s.csv, line 2'),
        ("Mark,fc\nB1,24,9", "a comma has split a value"),
        ("Mark,Bars\nB1,8D19", "which of a beam's bars are at the top"),
        ("Mark,Top,Bottom\nK1,5D22,5D22", "only a part of a column's bars"),
        ("Mark,Bars\nK1,15D22", "15 bars, which cannot be placed"),
        ("Mark,Top\nB1,55D29", "more steel than a section of 400 × 600"),
        ("Mark,Bars,Bars per face\nK1,16D22,6x4", "ambiguous without the row's Size"),
        ("Mark,Hoops,Sengkang ikat\nK1,D13-100,2D13-100", "how many legs"),
        ("Mark,Hoops,Legs\nK1,5D13-100,3x4", "contradicts"),
        ("Mark,Joint hoops\nK1,4D13-100/150", "a joint has one"),
        ("Mark,Anchorage length\nB1,450", "does not say of what"),
        ("Mark,Anchorage,Anchorage length\nB1,hooked,45", "such as 450 or 45 cm"),
        ("Mark,d top\nB1,640", "not between half the depth and the depth"),
        ("Mark,Gravity load\nB1,1.850", "ambiguous"),
    ],
)
def test_what_is_ambiguous_or_impossible_is_refused(text, words):
    assert words in refusal(text)


def test_a_more_particular_row_overrides_cell_by_cell():
    run = checked(
        "Mark,Storey,At,Top,Bottom,Bars,Bars per face\n"
        "B1,,,5D19,3D19,,\nB1,Atap,,3D19,,,\nB1,,b1,7D19,,,\nK1,,,,,16D22,5x5\nK1,Atap,,,,12D19,4x4\n"
    )

    assert [len(run.beam("+x", label).top) for label in (CORNER, ROOF, MIDDLE, "Atap / B-1")] == [5, 3, 7, 7]
    assert len(run.beam("+x", ROOF).bottom) == 3
    # The column that carries the roof stands above the floor's joint.
    assert [len(end.bars) for end in (run.design().below, run.design().above, run.design(ROOF).below)] == [16, 12, 12]


def test_marks_without_rows_rows_without_members_and_unread_headings_are_named():
    run = checked("Mark,Size,Top,Jont\nB1,400x650,5D19,x\nB11,,4D19,\nB2,,,")

    assert "B11 (s.csv, line 3" in run.notes["schedule-rows-unmatched"]
    assert "column K1 (600 × 700) on Lantai 2, Atap" in run.notes["schedule-marks-unmatched"]
    assert "beam B2 (350 × 500)" in run.notes["schedule-marks-unmatched"]
    assert "Jont" in run.notes["schedule-headings-unread"]
    assert "states another size" in run.notes["schedule-remark"]
    assert (len(run.beam().top), run.beam("+y").top) == (5, ())


def test_a_type_named_by_its_size_does_not_take_another_sizes_row():
    model = replace(SMALL, beam_x=SMALL.beam_x._replace(mark="Viga 40x60"))
    other, own = (checked(f"Mark,Top\n{mark},5D19", model=model) for mark in ("Viga 40x70", "Viga 400x600"))

    assert (other.beam().top, len(own.beam().top)) == ((), 5)
    assert "Viga 40x70" in other.notes["schedule-rows-unmatched"]


def test_a_size_chooses_among_the_rows_of_one_mark():
    run = checked("Mark,Size,Bars\nK1,50/50,8D16\nK1,60/70,4D32")

    assert diameters(run.design().below.bars) == [32] * 4
    assert "K1 / 50/50" in run.notes["schedule-rows-unmatched"]


@pytest.mark.parametrize(
    ("size", "faces", "legs"), [("600x700", "4x6", "3x4"), ("70/60", "6x4", "4x3"), ("", "x=6 y=4", "x=4 y=3")]
)
def test_bars_and_legs_on_each_face_follow_the_sides_of_the_size(size, faces, legs):
    design = checked(
        f"Mark,Size,Bars,Bars per face,Joint hoops,Joint legs\nK1,{size},16D22,{faces},D13-100,{legs}"
    ).design()
    hoops = design.hoops.typical

    # The 700 side lies along x, and the legs that end on it run along y.
    assert [len({bar.place[axis] for bar in design.below.bars}) for axis in (0, 1)] == [6, 4]
    assert (hoops.legs_x[0].number, hoops.legs_y[0].number) == (3, 4)


def test_the_optional_headings_of_a_beam():
    run = checked(
        "Mark,Top,Hoops,fyt,Gravity load (t/m),Slab bars,Anchorage,Anchorage length,Splices clear\n"
        "B1,5D19,Ø10-10,U-24,3,D10-200,kait,55 cm,ya\nB2,4D19,,,25 kN/m,600 mm2,Headed.,to the far face.,No.\n"
    )
    first, second = run.beam("+x", CORNER), run.beam("+y", CORNER)

    assert (first.stirrups.spacing_mm, first.stirrups.legs[0].fyt.mpa) == (100, 240)
    assert (first.gravity_n_mm, second.gravity_n_mm) == pytest.approx((29.42, 25), abs=0.001)
    assert sum(bar.area_mm2 for bar in first.slab_bars if 0 < bar.aside_mm <= 1000) == pytest.approx(5 * 78.54, abs=0.1)
    assert [bar.area_mm2 for bar in second.slab_bars] == [600]
    assert (first.declared, second.declared) == (Declared(Ending.HOOKED, 550), Declared(Ending.HEADED, None, True))
    assert (first.splices.laps, second.splices) == ((), None)


@pytest.mark.parametrize(
    ("cells", "rule"),
    [
        ("B1,0,3D19,,D13-100", "beam.steel-ratio"),
        ("B1,5D19,tidak ada,,D13-100", "beam.steel-ratio"),
        ("B1,5D19,3D19,,0", "beam.hoops"),
        ("K1,,,0,5D13-90", "column.steel-ratio"),
        ("K1,,,16D22,0", "column.hoops"),
    ],
)
def test_an_explicit_zero_is_no_steel_and_a_dash_is_unknown(cells, rule):
    def statuses(row):
        return checked(f"Mark,Top,Bottom,Bars,Hoops\n{row}\n", rule=rule, fc=30, fy=420).statuses(rule)

    assert "fail" in statuses(cells)
    assert "fail" not in statuses(cells.replace(",0", ",-").replace("tidak ada", "-"))


@pytest.mark.parametrize(("at", "status"), [("", "not_applicable"), (MIDDLE, "fail")])
def test_bars_with_a_beam_opposite_are_hooked_only_where_a_row_for_that_place_says_so(at, status):
    # ldh of D19 is 270.
    rows = f"Mark,At,Top,Bottom,Anchorage,Anchorage length\nB1,{at},5D19,3D19,hooked,200\n"
    run = checked(rows, rule="joint.hook", fc=30, fy=420)

    assert [result.status for result in run.results("joint.hook") if result.direction == "x"] == [status]


HEADINGS = ["Mark", "Tipe", "Tumpuan", "Kiri", "", *(Language()(f"heading.{one}") for one in Heading)]
CELLS = st.sampled_from(
    [
        *HEADINGS[:8],
        *[
            "",
            "",
            "",
            "B1",
            "B2",
            "K1",
            "K1 60/70",
            "Lapangan",
            "Kanan",
            "0",
            "-",
            "5D19",
            "16D22",
            "4D13-100",
            "999D60",
        ],
        *["4x6", "40", "K-350", "Atap", "yes", "hooked", "D10-150", "60/70", "1e999", "nan", "B-1", "column"],
    ]
) | st.text(max_size=6)


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("fuzz") / "model.ifc"
    path.write_text(text_of(SMALL))
    findings = Project().check([path], Options(rules=("column.size",))).findings
    joints = [finding.joint for finding in findings.joints]
    floors = floors_of(joints, findings.structure.storeys)
    ends = [end for joint in member_ends(joints, floors)[:2] for end in joint.every]

    def notes(text):
        path.with_suffix(".csv").write_text(text, encoding="utf-8")
        return scheduled_members(read_schedule(path.with_suffix(".csv"), joints, floors, None, ()), ends, 40.0)[1]

    return notes


@settings(max_examples=200)
@given(
    headings=st.lists(st.sampled_from(HEADINGS), min_size=1, max_size=3),
    rows=st.lists(st.tuples(st.sampled_from(["B1", "K1", ""]), st.lists(CELLS, max_size=3)), max_size=3),
    turned=st.booleans(),
)
def test_any_table_gives_a_reading_or_an_input_error(read, headings, rows, turned):
    grid = [[*row, "", "", ""][:4] for row in (["Mark", *headings], *([mark, *cells] for mark, cells in rows))]
    try:
        said = [note.text for note in read(as_text(zip(*grid, strict=True) if turned else grid))]
    except InputError as error:
        said = [error.problem]
    first, *_ = map(Language().say, said)

    assert "model.csv" in first


@pytest.mark.parametrize("heading", ["Mark", "At", "Hoops", "Cover"])
def test_an_error_of_excel_is_named_and_not_taken_as_empty(tmp_path, heading):
    with xlsxwriter.Workbook(path := tmp_path / "bars.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_row(1, 1, ["Top" if heading == "Mark" else "Mark", "Bottom", heading])
        sheet.write_row(2, 1, ["3D19" if heading == "Mark" else "B1", "3D19"])
        sheet.write_formula(2, 3, "=#REF!", None, "#REF!")

    assert "cell D3: its formula gives the error #REF!" in refusal(path)
