"""What no member uses is named, and leaves unknown the inputs that it may have been, and no others."""

from dataclasses import fields

import pytest
import xlsxwriter

from ifc_hbk.frame.column_ends import floors_of
from ifc_hbk.frame.member_ends import member_ends
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.schedule import BarSpec
from ifc_hbk.schedule.reading import read_schedule
from ifc_hbk.schedule.stated import scheduled_members
from tests.schedules.support import CORNER, MIDDLE, checked
from tests.tables.support import sample, say, write, write_workbook

HEAD = "Mark;Storey;At;Top;Bottom;Bars;Hoops;Joint hoops;Cover;Gravity load;Slab bars"
B1, B2, K1 = ROWS = [
    "B1;;;5D19;3D19;;2D13-100/200;;40;30;471 mm2",
    "B2;;;4D19;3D19;;2D13-90/200;;40;25;471 mm2",
    "K1;;;;;16D22;5D13-90/125;5D13-90;40;;",
]
WHOLE_ROW = {"top", "bottom", "hoops", "cover_mm", "gravity_n_mm", "gravity_in_doubt", "slab_steel_mm2"}
POINTS = {f"{letter}-{number}" for letter in "ABC" for number in "123"}


class Reading:
    """On a frame of 3 × 3 columns and two floors, with B1 along x and B2 along y."""

    def __init__(self, path, marks=()):
        floors = floors_of(sample().joints, sample().structure.storeys)
        ends = [end for joint in member_ends(sample().joints, floors) for end in joint.every]
        stated, notes = scheduled_members(
            read_schedule(path, sample().joints, floors, None, {*marks, *(end.member.mark for end in ends)}), ends, 40.0
        )
        self._stated = stated
        self.schedules = {end.part: (end, one.schedule) for end, one in stated.items()}
        self.notes = {note.code: " ".join(say(one.text) for one in notes if one.code == note.code) for note in notes}

    def stated(self, mark):
        return next(one for end, one in self._stated.items() if end.member.mark.startswith(mark))

    def of(self, mark):
        return self.stated(mark).schedule

    def by_storey(self, mark, field):
        own = (pair for pair in self.schedules.values() if pair[0].member.mark.startswith(mark))
        return {end.floor.name: getattr(schedule, field) for end, schedule in own if getattr(schedule, field)}

    def changed(self, clean):
        """The marks, the fields and the grid points that differ."""
        found = {
            (end.member.mark[:2], field.name, end.joint.label[-3:])
            for part, (end, schedule) in self.schedules.items()
            for field in fields(schedule)
            if getattr(schedule, field.name) != getattr(clean.schedules[part][1], field.name)
        }
        return tuple(map(set, zip(*found, strict=True)))


@pytest.fixture
def read(tmp_path):
    return lambda *lines, **more: Reading(write(tmp_path, "\n".join(lines), "s.csv"), **more)


@pytest.fixture
def clean(read):
    return read(HEAD, *ROWS)


def refusal(read, *lines):
    with pytest.raises(InputError) as error:
        read(*lines)
    return say(error.value.problem)


@pytest.mark.parametrize(
    ("row", "changed"),
    [
        ("K1;;B-22;;;;;0", ({"K1"}, {"joint_hoops"}, {"B-2"})),
        ("K1;;D-2;;;;;0", ({"K1"}, {"joint_hoops"}, {"A-2", "B-2", "C-2"})),
        ("K1;;lobby;;;;;0", ({"K1"}, {"joint_hoops"}, POINTS)),
        ("Bl;;C-2;;;;;;;;1100 mm2", ({"B1", "B2"}, {"slab_steel_mm2"}, {"C-2"})),
        ("K7;Atap;;;;12D19", ({"K1"}, {"bars"}, POINTS)),
        ("K1;Lantai 1;;;;24D25;5D13-90/125", ({"K1"}, {"bars"}, POINTS)),
        ("B1;;C-2;;;3D13", ({"B1"}, {"top", "bottom"}, {"C-2"})),
        ("K1 revisi;;;;;12D19", ({"K1"}, {"bars"}, POINTS)),
        ("K1;;C-2;7D22", ({"K1"}, {"bars"}, {"C-2"})),
        ("Catatan: B1 memakai 2D13", ({"B1"}, {"top", "bottom"}, POINTS)),
        ("Catatan: B2 di as C memakai 7D22", ({"B2"}, {"top", "bottom"}, POINTS)),
    ],
)
def test_a_row_without_a_member(read, clean, row, changed):
    found = read(HEAD, *ROWS, row)

    assert found.changed(clean) == changed
    assert "s.csv, line" in found.notes["schedule-unexplained"]


def test_each_place_of_a_list_is_accounted_for(read):
    found = read(HEAD, *ROWS, "K1;;A-1, B-22;;;;;0")

    assert found.changed(read(HEAD, *ROWS, "K1;;A-1;;;;;0")) == ({"K1"}, {"joint_hoops"}, {"B-2"})
    assert "B-22 (s.csv, line 5" in found.notes["schedule-places-unmatched"]


def test_a_row_that_is_cut_short_after_its_place(read, clean):
    assert read(HEAD, *ROWS, 'B2;;"B-1, B-2').changed(clean)[::2] == ({"B2"}, {"B-1", "B-2"})


def test_a_row_outside_the_table_and_a_title(read, clean):
    assert read("K1;Atap;A-1;;;;;0", HEAD, *ROWS).changed(clean)[0] == {"K1"}
    assert read(HEAD, *ROWS, ";" * 20 + "K1;Atap;A-1;;;;;0").changed(clean)[0] == {"K1"}
    assert read("Proyek;Gedung B2;Revisi 3", HEAD, *ROWS).changed(clean) == ()


def test_a_row_with_another_separator(read, clean):
    marks, names, _ = read(HEAD, *ROWS, "B1,,C-2,,,,,,,,1100 mm2").changed(clean)

    assert (marks, {"top", "slab_steel_mm2"} <= names) == ({"B1"}, True)


@pytest.mark.parametrize(
    "rows",
    [
        [K1, B2, B1],
        ROWS * 2,
        [*ROWS, "B9;;;7D22;4D22;;2D10-150;;25;12;0", "B9;Atap;;3D22", "B9;;C-2;9D22"],
        [*ROWS, "BA1;;C-2;3D16"],
        [*ROWS, "K1;;B-22;;;;;5D13-90"],
        [*ROWS, "Catatan: B1 memakai 5D19. Lihat S-01", "Tulangan susut D10-200"],
        [*ROWS, "Perlu untuk B1: 4D19", "B1 di lapangan: 2D19", "Total;;;;;;;;120;55"],
    ],
)
def test_what_can_change_nothing_withdraws_nothing(read, clean, rows):
    found = read(HEAD, *rows, marks={"BA1"})

    assert (found.changed(clean), "schedule-unexplained" in found.notes) == ((), False)


def test_a_member_with_a_row_of_its_own_takes_no_doubt_from_anothers(read):
    rows = [B1, B2, *(K1.replace(";", f";{storey}", 1) for storey in ("Lantai 2", "Atap"))]

    assert read(HEAD, *rows, "K3;Atap;;;;8D16", "K1;Lantai 1;;;;24D25").changed(read(HEAD, *rows)) == ()


def test_columns_named_after_the_floor_that_they_stand_on(read):
    assert read(HEAD, "K1;Lantai 1;;;;24D25", "K1;Lantai 2;;;;12D19").of("K1").bars == ()


@pytest.mark.parametrize(
    ("heading", "cell", "names"),
    [
        ("Keterangan", "+2D19 di as B", {"top", "bottom"}),
        ("Tpo", "5D19", {"top", "bottom"}),
        ("Lapis", "1", {"top", "bottom"}),
        ("d tpo", "480", {"top"}),
        ("Keterangan", "Atap", WHOLE_ROW),
        ("Keterangan", "lihat S-01", None),
        ("Keterangan", "2 lapis", {"top", "bottom"}),
        ("Jarak di tumpuan", "150", {"hoops"}),
        ("Jarak di tumpuan", "100", None),
        *(("Keterangan", text, WHOLE_ROW) for text in ("BATAL", "hanya bentang tengah", "Eksterior")),
        ("Label", "B2", None),
        ("Tot", "12", None),
        ("fyy", "280", {"top", "bottom", "hoops"}),
        ("Panjang", "5500", None),
        ("Atas perlu", "4D19", None),
        ("Tul. lapangan", "", None),
        ("Lain-lain", "2D13 pinggang", None),
        ("Lain-lain", "susut D10-200", None),
        ("Revisi", "2D13-100/200", None),
        ("Revisi", "0", None),
        ("Sengkang revisi", "0", {"hoops"}),
        ("Revisi", "2D13-150/200", {"hoops"}),
    ],
)
def test_a_cell_under_an_unknown_heading(read, clean, heading, cell, names):
    found = read(f"{HEAD};{heading}", f"{B1};{cell}", B2, K1)

    assert found.changed(clean) == (({"B1"}, names, POINTS) if names else ())
    assert not cell or heading in found.notes["schedule-headings-unread"]


@pytest.mark.parametrize("heading", ["Gravity load", ""])
def test_a_cell_that_has_slipped_aside_is_not_replaced_by_a_default(read, heading):
    slipped, extra = (read(f"Mark;Hoops;fyt;{heading}", f"K1;4D13-100;{cells}") for cells in (";280", "420;280"))

    assert (slipped.of("K1").hoops, extra.of("K1").hoops.db_mm) == (None, 13)


def test_a_misspelt_cover_is_not_replaced_by_the_usual_one(read):
    assert read("Mark;Top;Covr", "B1;5D19;75").of("B1").top == ()


def test_a_misspelt_strength_of_the_joint_withdraws_its_passes():
    def statuses(heading):
        rows = f"Mark,Top,Bottom,{heading}\nB1,3D16,3D16,\nB2,3D16,3D16,\nK1,,,25"
        return checked(rows, rule="joint.shear", fy=420).statuses("joint.shear", CORNER)

    assert (statuses("Joint fc"), statuses("Joint cf")) == ({"pass"}, {"not_checked"})


def test_a_row_for_a_member_outside_the_frame_is_explained():
    settings = "[[members]]\nmarks = 'B1'\nstoreys = 'Atap'\nin_frame = false"
    run = checked("Mark,Storey,Top\nB1,,5D19\nB1,Atap,3D19", settings=settings)

    assert len(run.beam("+x", MIDDLE).top) == 5


@pytest.mark.parametrize("heading", ["Top 2nd layer", "Top layer 2", "Atas lapis ke-2"])
def test_an_equal_second_layer_is_added(read, heading):
    assert read(f"Mark;Top;{heading}", "B1;5D19;5D19").of("B1").top == (BarSpec(5, 19),) * 2


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        *(((f"Mark;Top;{other}", "B1;5D19;5D19"), "may be a second layer") for other in ("Top L2", "Atas 2", "Top")),
        (("Tipe;B1", "Tul. atas;3D19", "Tul. atas;3D19", "Tul. bawah;3D19"), "may be a second layer"),
        (("Mark;Top;2nd layer", "B1;5D19;6D25"), "no heading says where"),
        (("Mark;Top;Top layer 1;Top layer 2", "B1;5D19;5D19;2D19"), "contradicts"),
        (("Mark;Top;d top", "B2;4D19;499"), "at most 470.5 mm"),
        (("Mark;Sengkang;Confinement", "K1;4D13-100;2D10-150"), "contradicts"),
    ],
)
def test_what_has_two_readings_or_none_is_refused(read, lines, words):
    assert words in refusal(read, *lines)


@pytest.mark.parametrize("merged", [True, False])
def test_two_rows_under_one_merged_mark_are_one_only_if_their_bars_are_merged_too(tmp_path, merged):
    with xlsxwriter.Workbook(path := tmp_path / "s.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row("A1", ["Mark", "Top"])
        sheet.merge_range("A2:A3", "B1")
        sheet.merge_range("B2:B3", "5D19") if merged else sheet.write_column("B2", ["5D19"] * 2)

    if merged:
        assert Reading(path).of("B1").top == (BarSpec(5, 19),)
    else:
        assert "may be a second layer" in refusal(Reading, path)


@pytest.mark.parametrize(
    "lines",
    [
        ("Tipe;Atas;;", ";Tumpuan;Lapangan;Tumpuan", "B1;5D19;2D19;{}"),
        ("Tipe;B1;;", "Posisi;Tumpuan;Lapangan;Tumpuan", "Atas;5D19;2D19;{}", "Bawah;3D19;4D19;3D19"),
    ],
)
def test_two_supports_with_the_midspan_between_them_are_the_ends(read, lines):
    same, other = (read(*(line.format(bars) for line in lines)) for bars in ("5D19", "7D19"))

    assert same.of("B1").top == (BarSpec(5, 19),)
    assert ["left and right" in one.notes["schedule-remark"] for one in (same, other)] == [False, True]


def test_extra_bars_alone_do_not_replace_those_of_the_type(read):
    head = "Mark;At;Top;Top extra"

    assert read(head, "B1;;5D19;", "B1;C-2;;2D19").changed(read(head, "B1;;5D19;")) == ({"B1"}, {"top"}, {"C-2"})


@pytest.mark.parametrize(("total", "top"), [("8D19", (BarSpec(5, 19),)), ("12D19", ())])
def test_a_total_must_be_the_sum_of_its_parts(read, total, top):
    assert read("Mark;Top;Bottom;Bars", f"B1;5D19;3D19;{total}").of("B1").top == top


def test_confinement_beside_ties_is_the_whole_set(read):
    hoops = read(
        "Tipe;Tul. utama;Sengkang;;Confinement;",
        ";;Tumpuan;Lapangan;Tumpuan;Lapangan",
        "K1;20D25;D10-150;D10-200;6D13-100;4D13-150",
    ).of("K1")

    assert (hoops.hoops[:4], hoops.middle[:4]) == ((13, 100, 6, 6), (13, 150, 4, 4))


def test_a_beams_middle_hoops_have_their_own_legs(read):
    beam = read("Tipe;B1;", ";Tumpuan;Lapangan", "Atas;5D19;3D19", "Sengkang;D10-100;D10-175", "Kaki;4;3").of("B1")

    assert (beam.hoops[:3], beam.middle[:3]) == ((10, 100, 4), (10, 175, 3))


@pytest.mark.parametrize(
    ("heading", "cell", "field", "value"),
    [
        ("Cover (in)", "1.5", "cover_mm", 38.1),
        ("Selimut (m)", "0,04", "cover_mm", 40),
        ("Cover (in)", "40 mm", "cover_mm", 40),
        ("d top (m)", "0.54", "d_top_mm", 540),
        ("d top", "4.185E+02", "d_top_mm", 418.5),
        ("Slab bars (cm2)", "4,71", "slab_steel_mm2", 471),
        ("Gravity load (kg/m)", "3000", "gravity_n_mm", 29.42),
        # The beam weighs 0.4 × 0.6 × 24 = 5.8 kN/m.
        ("Gravity load (kg/m)", "30", "gravity_n_mm", None),
    ],
)
def test_a_headings_unit_holds(read, heading, cell, field, value):
    assert getattr(read(f"Mark;{heading}", f"B1;{cell}").of("B1"), field) == pytest.approx(value, abs=0.01)


def test_units_of_hoops_and_strengths(read):
    beam = read("Mark;Sengkang (cm);fy (ksi)", "B1;D10-40;60").of("B1")

    assert (beam.hoops.spacing_mm, beam.fy.mpa) == pytest.approx((400, 413.7), abs=0.1)


def test_an_anchorage_longer_than_the_column_is_remarked_on(read):
    notes = read("Mark;Anchorage;Anchorage length", "B1;hooked;800", "B2;hooked;500").notes

    assert notes["schedule-remark"].startswith("For beam B1 (400 × 600), an anchorage of 800 mm does not fit")
    assert "B2" not in notes["schedule-remark"]


def test_cells_for_the_other_kind_and_sheets_without_marks_are_named(tmp_path):
    sheets = [["Mark", "Top", "Joint hoops"], ["B1", "5D19", "4D13-100"]], [["Balok", "Atas", "Bawah"], ["B1", "7D19"]]
    found = Reading(write_workbook(tmp_path / "s.xlsx", sheets))

    assert "4D13-100 (" in found.notes["schedule-cells-unread"]
    assert "Sheet2" in found.notes["schedule-sheets-unread"]
    assert found.of("B1").top == ()


@pytest.mark.parametrize(
    ("lines", "storeys"),
    [
        (("PENULANGAN BALOK LANTAI 2", "Tipe;Atas", "B1;5D19"), {"Lantai 2"}),
        (("Tabel 4.2 Balok Lt. 2 s/d Atap (Gedung A)", "", "Tipe;B1", "Atas;5D19"), {"Lantai 2", "Atap"}),
        (("Lantai;2", "Tipe;Atas", "B1;5D19"), {"Lantai 2"}),
        (("Tipe;Atas", "LANTAI 2", "B2;4D19", "ATAP", "Balok induk", "B1;5D19"), {"Atap"}),
        (("Balok atap", "Tipe;Atas", "B2;4D19", "Tipe;Atas", "B1;5D19"), {"Atap"}),
        (("Balok atap", "Tipe;Atas", "B2;4D19", "Balok tipikal", "Tipe;Atas", "B1;5D19"), {"Lantai 2", "Atap"}),
        (("Balok atap", "Tipe;Lantai;Atas", "B1;Semua;5D19"), {"Lantai 2", "Atap"}),
        (("Gedung kantor 2 lantai", "Tipe;Atas", "B1;5D19"), {"Lantai 2", "Atap"}),
        (("Lantai;Tipe;Atas", "Atap;B2;4D19", ";B1;5D19"), {"Atap"}),
        (("Tipe;Lantai;Atas", "B2;Atap;4D19", "B1;;5D19"), {"Lantai 2", "Atap"}),
        (("Lantai;Tipe;Atas", "Atap;B1;5D19", ";B2;4D19", ";B1;5D19"), {"Lantai 2", "Atap"}),
    ],
)
def test_a_storey_over_the_rows_holds_for_them(read, lines, storeys):
    assert read(*lines).by_storey("B1", "top") == dict.fromkeys(storeys, (BarSpec(5, 19),))


@pytest.mark.parametrize(
    "title", ["Balok lantai 2 s/d 9", "Balok kecuali atap", "Balok lantai 2 ke atas", "Balok Lt. 7"]
)
def test_a_title_whose_storeys_are_not_found_is_refused(read, title):
    assert "names no storey" in refusal(read, title, "Tipe;Atas", "B1;5D19")


def test_tables_side_by_side_and_marks_in_a_list(read):
    found = read("Tipe;Atas;;No;Tipe;Tulangan;Sengkang", "B1 & B2;5D19;;1;K1;16D22;4D13-100")

    assert [(found.of(mark).top, found.of(mark).hoops) for mark in ("B1", "B2")] == [((BarSpec(5, 19),), None)] * 2
    assert (found.of("K1").bars, found.of("K1").hoops.legs_x) == ((BarSpec(16, 22),), 4)


def test_a_sheet_for_each_storey_a_hidden_one_and_a_struck_value(tmp_path):
    def written(**font):
        with xlsxwriter.Workbook(path := tmp_path / "s.xlsx") as book:
            for name in ("Lantai 2", "Lama"):
                (sheet := book.add_worksheet(name)).write_row("A1", ["Tipe", "Sengkang HBK"])
                sheet.write("A2", "K1")
                sheet.write("B2", "5D13-90", book.add_format(font))
            sheet.hide()
        return Reading(path)

    assert [*written(bold=True).by_storey("K1", "joint_hoops")] == ["Lantai 2"]
    assert "hidden, and are not read: Lama" in written().notes["schedule-sheets-unread"]
    assert "cell B2: its value is struck out" in refusal(lambda: written(font_strikeout=True))
