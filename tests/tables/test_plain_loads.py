import zipfile
from datetime import date

import pytest
import xlsxwriter

from tests.support.models import beam, building, column
from tests.tables.support import Model, range_kn, sample, write, write_workbook

HEAD = "Column,Storey,Combination,Pu (kN)\n"
CLEAN = HEAD + "K1,Lantai 2,1.2D+L+E,1850.5\nK1,Lantai 2,0.9D-E,420\nK1,Atap,1.2D+L+E,900\nK1,Atap,0.9D-E,-35.25\n"
FIRST, ROOF = "Lantai 2 / B-2", "Atap / B-2"


def assert_clean_result(loads):
    assert range_kn(loads[FIRST].below) == (420, 1850.5)
    assert range_kn(loads[FIRST].above) == (-35.25, 900)
    assert range_kn(loads[ROOF].below) == (-35.25, 900)
    assert loads[ROOF].above is None


@pytest.mark.parametrize("columns_end", ["floors", "soffits", "roof"])
def test_a_columns_storey_is_the_floor_that_it_carries(tmp_path, columns_end):
    loads, notes = sample(columns_end=columns_end).load(write(tmp_path, CLEAN))

    assert_clean_result(loads)
    assert loads[FIRST].beam_shears_n == (None,) * 4
    assert set(notes) == {"loads-matched", "load-combinations"}
    assert "27 of 27" in notes["loads-matched"]


SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")
SAVED = {
    "semicolons and decimal commas": (SEMICOLONS, "cp1252"),
    "thousands": (SEMICOLONS.replace("1850", "1.850"), "utf-8"),
    "quoted thousands": (CLEAN.replace("1850.5", '"1,850.5"'), "utf-8"),
    "tabs in UTF-16": (CLEAN.replace(",", "\t").replace("\n", "\r\n"), "utf-16"),
    "UTF-16 with no mark": (CLEAN, "utf-16-be"),
    "UTF-8 with a mark": (CLEAN, "utf-8-sig"),
    "a title in Windows-1252": ("Beban kolom – gedung A, revisi 2;;;\n\n" + SEMICOLONS, "cp1252"),
    "a title like a program's": ("Table: beban kolom\n\n" + CLEAN, "utf-8"),
    "a declared separator": ("sep=;\n" + SEMICOLONS, "utf-8"),
    "empty rows": (CLEAN.replace("\n", "\n,,,\n \n"), "utf-8"),
    "old Mac line ends": (CLEAN.replace("\n", "\r"), "utf-8"),
    "case and spacing": (CLEAN.upper().replace(",", " , ").replace("K1", "k-1"), "utf-8"),
    "Indonesian": (CLEAN.replace(HEAD, "Kolom,Lantai,Kombinasi,Pu [kN]\n").replace("Lantai 2", "Lt. 2"), "utf-8"),
    "extra columns": ("".join(f"no,{line},x\n" for line in CLEAN.splitlines()), "utf-8"),
    "full-width brackets": (CLEAN.replace("(kN)", "（k N）"), "utf-8"),
    "a row of dashes for units": (CLEAN.replace("(kN)", "(kN)\n-,-,-,-"), "utf-8"),
    "a units row": (CLEAN.replace(" (kN)", "\n,,,kN"), "utf-8"),
    "a repeated header and a remark": (CLEAN.replace("K1,Atap,1.2", HEAD + "K1,Atap,1.2") + "Dari ETABS\n", "utf-8"),
}


@pytest.mark.parametrize(("text", "encoding"), SAVED.values(), ids=SAVED)
def test_files_as_people_save_them(tmp_path, text, encoding):
    assert_clean_result(sample().load(write(tmp_path, text, encoding=encoding))[0])


def test_a_workbook_with_a_title_and_merged_cells_under_a_wrong_extension(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "loads.csv") as workbook:
        workbook.add_worksheet("Empty")
        sheet = workbook.add_worksheet("Beban")
        sheet.merge_range("B2:E2", "Beban kolom")
        sheet.write_row("B4", ["Kolom", "Lantai", "Kombinasi", "Pu\nkN"])
        sheet.merge_range("B5:B8", "K1")
        sheet.merge_range("C5:C6", 2)
        sheet.merge_range("C7:C8", "Atap")
        sheet.write_column("D5", ["1.2D+L+E", "0.9D-E"] * 2)
        sheet.write_column("E5", [1850.5, "420", 900, "-35,25"])

    assert_clean_result(sample().load(tmp_path / "loads.csv")[0])


def test_an_empty_storey_is_every_storey_and_a_global_id_overrules_its_combination(tmp_path):
    guid = sample().joint(FIRST).below.column.element.guid
    loads, _ = sample().load(write(tmp_path, f"{HEAD}K1,,U1,1000\nK1,,U2,100\n{guid},,U1,700\nK1,Atap,U2,50\n"))

    assert range_kn(loads[FIRST].below) == (100, 700)
    assert range_kn(loads["Lantai 2 / A-1"].below) == (100, 1000)
    assert range_kn(loads[ROOF].below) == (50, 1000)


def test_the_unmatched_are_named_on_both_sides_and_have_no_load(tmp_path):
    loads, notes = sample().load(write(tmp_path, f"{HEAD}K1,Atap,U1,900\nK1A,,U1,1\nK1,Story1,U1,1\n"))

    assert loads[FIRST].below is None
    assert "K1A (loads.csv, line 3, cell A3), K1 / Story1 (" in notes["loads-rows-unmatched"]
    assert notes["loads-columns-unmatched"].startswith("9 column ends")
    assert "K1 / Lantai 2" in notes["loads-columns-unmatched"]


def test_a_mistyped_storey_leaves_the_load_unknown_and_not_half_known(tmp_path):
    loads, notes = sample().load(write(tmp_path, CLEAN.replace("Lantai 2", "Lanati 2", 1)))

    assert loads[FIRST].below is None
    assert range_kn(loads[ROOF].below) == (-35.25, 900)
    assert "Lanati 2" in notes["loads-rows-unmatched"]


def test_an_opendocument_sheet(tmp_path):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    rows = ("".join(map(cell.format, line.split(","))) for line in CLEAN.splitlines())
    spaces = (
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    with zipfile.ZipFile(tmp_path / "loads.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content {" ".join(spaces)}><office:body><office:spreadsheet><table:table table:name="A">'
            + "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
            + "</table:table></office:spreadsheet></office:body></office:document-content>",
        )

    assert_clean_result(sample().load(tmp_path / "loads.ods")[0])


def test_storeys_and_units_from_the_settings(tmp_path):
    path = write(tmp_path, "Column,Storey,Pu\nK1,Story1,100\n")

    assert 'cell C1: "Pu" has no unit' in sample().refusal(path)
    loads, _ = sample().load(path, force_unit="ton", storeys=(("story1", "Lantai 2"),))
    assert range_kn(loads[FIRST].below) == (980.665, 980.665)


def test_a_column_below_a_landing_carries_the_floor_above(tmp_path):
    landing = beam((350, 0), (3000, 0), top=5800)
    model = Model(building(column(mark="K1 700x500"), landing, beam((350, 0), (5000, 0))))
    loads, _ = model.load(write(tmp_path, f"{HEAD}K1,First,U,900\nK1,Second,U,400\n"))

    assert sorted((load.below.least_n, load.above.least_n) for load in loads.values()) == [(4e5, 4e5), (9e5, 4e5)]


def test_gravity_combinations_do_not_set_the_range(tmp_path):
    loads, notes = sample().load(write(tmp_path, f"{CLEAN}K1,,1.2D+1.6L,2500\nK1,,D+L,9000\n"))

    assert_clean_result(loads)
    assert loads[FIRST].below.greatest_of_all_n == 2500e3
    assert "1.2D+1.6L" in notes["load-combinations-without-earthquake"]
    assert "D+L" in notes["load-combinations-left-out"]


def test_gravity_alone_leaves_the_load_unknown_unless_it_is_included(tmp_path):
    path = write(tmp_path, f"{HEAD}K1,,1.4D,2500\n")

    assert sample().load(path)[0][FIRST].below is None
    assert range_kn(sample().load(path, include=("1.4*",))[0][FIRST].below) == (2500, 2500)


def test_every_bad_cell_is_named_in_one_error(tmp_path):
    path = write_workbook(
        tmp_path / "a.xlsx",
        [
            [
                HEAD.strip().split(","),
                ["K1", "", "U", "1.850"],
                ["", "", "U", 5],
                ["K1", "", "U", "12O0"],
                ["K1", "", "U"],
            ]
        ],
    )
    with xlsxwriter.Workbook(tmp_path / "b.xlsx", {"default_date_format": "d-mmm"}) as workbook:
        sheet = workbook.add_worksheet("Beban")
        sheet.write_row(0, 0, HEAD.strip().split(","))
        sheet.write_row(1, 0, ["K1", date(2026, 4, 1), "U", 5])

    lines = sample().refusal(path, tmp_path / "b.xlsx").splitlines()

    assert lines[0] == "5 cells cannot be read."
    for line, words in zip(
        lines[1:],
        [
            'a.xlsx, sheet "Sheet1", cell A3: "Column" is empty',
            'cell D2: "1.850" is ambiguous',
            'cell D4: "12O0" is not a number. Write it such as 1850',
            'cell D5: "Pu (kN)" is empty',
            'b.xlsx, sheet "Beban", cell B2: "Storey" holds the date 2026-04-01',
        ],
        strict=True,
    ):
        assert words in line


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Column;Pu (kN)\nK1;1.850\nK1;420\n", (420, 1850)),
        ("Column;Pu (kN)\nK1;359,439\nK1;420\n", (359.439, 420)),
        ("Column;Pu (kN)\nK1;1.850\nK1;420.5\n", (1.85, 420.5)),
        ("Column\tPu (kN)\nK1\t359,439\nK1\t4774,917\n", (359.439, 4774.917)),
        ("Column,Pu (kN)\nK1,359.439\n", (359.439, 359.439)),
    ],
)
def test_an_ambiguous_mark_is_decided_for_the_field(tmp_path, text, expected):
    assert range_kn(sample().load(write(tmp_path, text))[0][FIRST].below) == expected


def test_a_decision_on_a_mark_and_a_table_of_tension_are_said(tmp_path):
    _, notes = sample().load(write(tmp_path, "Column;Pu (kN)\nK1;-1.850\n"))

    assert '"-1.850" was read as -1850' in notes["loads-number"]
    assert "compression is positive" in notes["loads-all-tension"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Column\tPu (kN)\nK1\t1.850\n", "ambiguous"),
        ("Column,Pu (kN)\nK1,1.850\nK1,420\n", "ambiguous"),
        ("Column,Pu (kN)\nK1,6.616\nK1,420\n", "ambiguous"),
        ("Column;Pu (kN)\nK1;1.850\nK1;1,5\nK1;1.5\n", "ambiguous"),
        (HEAD + "K1,,U,1,850\n", "more cells than the header"),
        (HEAD + "K1,,U,nan\nK1,,U,1e99\n", "2 cells"),
        ('Column,Pu (kN),Note\nK1,5,"new\nK1,900,old\n', "line 2: a quote is opened"),
        ("Column,Pu (kN),Pu (kN)\nK1,1,2\n", "occurs twice"),
        ("Column,Pu (kNm)\nK1,1\n", 'the unit "kNm"'),
        ("Column,Storey,Combination,P (kN)\nK1,,U,-900\n", "It holds: Column, Storey, Combination, P (kN)"),
        (HEAD, "no column forces"),
        ("", "empty"),
        ("PK\x03\x04 and no more", "damaged"),
        ("%PDF-1.7", "neither a workbook nor a table"),
    ],
)
def test_refusals(tmp_path, text, words):
    sentence = sample().refusal(write(tmp_path, text))

    assert words in sentence
    assert "loads.csv" in sentence


def test_a_missing_file_and_a_folder(tmp_path):
    assert "no such file" in sample().refusal(tmp_path / "none.xlsx")
    assert "is a folder" in sample().refusal(tmp_path)


@pytest.mark.parametrize(
    "text",
    [
        "Kolom;Pu (kN);Pu min (kN)\nK1;1800;-200",
        "Kolom;Pu min (kN);Pu maks (kN)\nK1;-200;1800",
        "Kolom;Lantai;Pu (kN)\nK1;Semua;1800\nK1;;-200",
        "Kolom;Lantai ke;Pu (kN)\nK1;2;1800\nK1;2;-200\nK1;Atap;-900",
        "Kolom;Kombinasi;Pu (kN)\nK1;D;900\nK1;EX;-1000\nK1;1.2D+L+EX;1800\nK1;0.9D-EX;-200",
    ],
)
def test_both_ends_of_a_range_are_read_and_nothing_else(tmp_path, text):
    loads, notes = sample().load(write(tmp_path, text))

    assert range_kn(loads[FIRST].below) == (-200, 1800)
    assert "loads-all-tension" not in notes


def test_load_cases_are_no_combinations(tmp_path):
    loads, notes = sample().load(write(tmp_path, "Kolom;Kasus beban;Pu (kN)\nK1;Mati;900\nK1;Gempa X;300"))

    assert loads[FIRST].below is None
    assert "Mati, Gempa X" in notes["load-combinations-left-out"]


def test_half_a_range_and_a_turned_sign_are_named(tmp_path):
    assert 'Add "Pu min"' in sample().refusal(write(tmp_path, "Column,Pu max (kN)\nK1,1800"))
    assert "one load only" in sample().load(write(tmp_path, "Column,Pu (kN)\nK1,1800"))[1]["loads-single"]
    assert "loads-all-tension" in sample().load(write(tmp_path, "Column,Pu (kN)\nK1,-1800\nK1,50"))[1]


def test_a_mark_with_rows_of_its_own_takes_none_of_a_shorter_marks(tmp_path):
    model = Model(building(column(), column(6000, mark="K1 baru"), beam((0, 0), (6000, 0))))
    loads, _ = model.load(write(tmp_path, "Column,Pu (kN)\nK1,100\nK1 baru,900"))

    assert [range_kn(load.below) for load in loads.values()] == [(100, 100), (900, 900)]
