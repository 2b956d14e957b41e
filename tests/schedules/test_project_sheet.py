"""The project sheet, the column that takes a type out of the frame, and what a new template keeps of them."""

import pytest
from python_calamine import CalamineWorkbook

import ifc_hbk
from ifc_hbk.model.options import TakedownOptions
from ifc_hbk.model.template import ProjectItem
from ifc_hbk.schedule.headings import project_item
from ifc_hbk.wording import Language
from tests.schedules.support import CORNER, MIDDLE, checked, refusal
from tests.schedules.test_template import model_in, template
from tests.tables.support import write, write_workbook

ROWS = (
    "Tipe;Atas;Bawah;Tulangan;Sengkang;Selimut\nB1;5D19;3D19;;D10-100;25\n"
    "B2;4D19;3D19;;D10-100\nK1;;;16D22;4D13-100/150\n"
)
ITEMS = {
    "Mutu baja": "BjTS 420B",
    "Mutu sengkang": "280",
    "Mutu beton HBK": "K-400",
    "Selimut": "5 cm",
    "Tulangan pelat": "D10-150 (2 lapis)",
    "Sengkang HBK": "sama dengan tumpuan",
    "Detail standar": "ya",
    "Fungsi bangunan": "kantor; Lt. 2: toko",
    "SDS": "0,785",
    "Beban mati tambahan": "150 kg/m²",
    "Dinding": "bata ringan",
    "Beban di atap": "0,5",
}


def sheet(**items):
    return "Data proyek;Nilai\n" + "".join(f'{name};"{value}"\n' for name, value in items.items()) + ROWS


def sheets_of(path):
    book = CalamineWorkbook.from_path(path)
    return [book.get_sheet_by_name(name, load_merged_cells=False).to_python() for name in book.sheet_names]


@pytest.mark.parametrize("lang", ["en", "id"])
def test_each_item_is_known_by_the_name_that_the_template_gives_it(lang):
    assert [project_item(Language(lang)(f"project.{item}")) for item in ProjectItem] == [*ProjectItem]


def test_it_gives_what_the_rows_do_not():
    run = checked(sheet(**ITEMS))
    design, options = run.design(), run.report._findings.options

    assert (design.cover_mm, design.fc.mpa, design.hoops.typical.legs_x[0][:3:2]) == (50, 33.2, (13, 4))
    assert [run.beam(face).top[0].below_top_mm for face in ("+x", "+y")] == [25 + 10 + 9.5, 50 + 10 + 9.5]
    assert (options.fy.mpa, options.fyt.mpa, options.fyt.source, run.beam().declared.standard) == (
        420,
        280,
        "schedule",
        True,
    )
    assert options.takedown == TakedownOptions(
        use="office",
        storey_uses=(("Lt. 2", "shop"),),
        sds=0.785,
        finishes_kpa=150 * 0.00980665,
        walls="light",
        roof_kpa=0.5,
    )


def test_settings_flags_and_notes_win_over_it():
    settings = "details = 'none'\n[takedown]\nuse = 'school'\nsds = 0.5"
    run = checked(f"{sheet(**ITEMS)}Selimut kolom 30 mm", settings=settings, fyt=420)
    options = run.report._findings.options

    assert (options.fyt.mpa, run.beam().declared, run.design().cover_mm) == (420, None, 30)
    assert [getattr(options.takedown, name) for name in ("use", "storey_uses", "sds", "walls")] == [
        "school",
        (),
        0.5,
        "light",
    ]


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("Mutu beton kolom", "30", "is not an item of the project sheet"),
        ("Mutu beton", "300", "is not a concrete strength"),
        ("Beban mati tambahan", "150", "not a load from 0 to 15 kPa"),
        ("SDS", "80", "not an SDS"),
        ("Fungsi", "kantor; toko", "two uses"),
        ("Fungsi", "Lt. 9: toko", "names no storey"),
        ("Detail standar", "mungkin", "neither yes nor no"),
    ],
)
def test_a_bad_cell_is_named(name, value, words):
    error = refusal(sheet(**{name: value}))

    assert (words in error, "cell B2" in error) == (True, True)


@pytest.mark.parametrize(
    ("rows", "faces"),
    [
        ("B2;;tidak", (2, 1)),
        ("B2;;no\nB2;B-1;yes", (3, 1)),
        ("B2;A-1;tidak", (3, 1)),
        ("B2;;tidak;hanya bentang pendek", (3, 2)),
        ("B22;;tidak", (3, 2)),
    ],
)
def test_a_row_takes_its_type_out_of_the_frame(rows, faces):
    run = checked(f"Tipe;Lokasi;Rangka gempa;Keterangan\n{rows}")

    assert tuple(len(run.design(label).beams) for label in (MIDDLE, CORNER)) == faces
    assert ("schedule-rows-unmatched" in run.notes) == ("B22" in rows)


def test_that_is_as_the_settings_would_and_is_listed():
    by_row = checked("Mark,Storey,In frame\nK1,Atap,no")
    by_setting = checked(settings="[[members]]\nmarks = 'K1'\nstoreys = 'Atap'\nin_frame = false")

    assert (by_row.designs(), by_row.report.summary["excluded"]) == (by_setting.designs(), 6)
    assert "(s.csv: K1 / Atap)" in by_row.notes["outside-frame"]
    assert "contradicts" in refusal("Mark,In frame\nB2,no\nB2,yes")


@pytest.mark.parametrize("lang", ["en", "id"])
def test_a_filled_project_sheet_is_read_and_never_replaced(tmp_path, lang):
    model, path = model_in(tmp_path), tmp_path / "t.xlsx"
    template(model, path, lang=lang)
    sheets = sheets_of(path)
    sheets[1][1 + [*ProjectItem].index(ProjectItem.SDS)][1] = 0.8
    run = checked(write_workbook(path, sheets))

    assert run.report._findings.options.takedown.sds == 0.8
    assert not [code for code in run.notes if "unread" in code]
    with pytest.raises(ifc_hbk.InputError, match=r"template\.filled"):
        template(model, path)


def test_a_new_template_says_all_that_the_old_schedule_did(tmp_path):
    beams = (
        "BALOK\nTipe;Atas;Sengkang;Rangka gempa\nB1;5D19;D10-100\nB2;;;tidak\nCatatan:\nSelimut 30 mm\nDicek 3 Mei\n\n"
    )
    columns = (
        "KOLOM LANTAI 2\nTipe;Tulangan;Sengkang\nK1;16D22;4D13-100\nMutu baja:\n- utama 520 MPa\n"
        "Tulangan pelat D13-150\n"
    )
    old = write(tmp_path, sheet(**ITEMS).removesuffix(ROWS) + beams + columns, "old.csv")
    rows = template(model_in(tmp_path), tmp_path / "new.xlsx", old)
    before, after = (checked(path) for path in (old, tmp_path / "new.xlsx"))

    assert [(row["Mark"], row["Storey"], row["In frame"]) for row in rows[:4]] == [
        ("B1", "", ""), ("B2", "", "tidak"), ("K1", "lantai 2", ""), ("K1", "Atap", "")
    ]  # fmt: skip
    assert after.design().beams[0].top == before.design().beams[0].top
    assert after.design().beams[0].slab_bars == before.design().beams[0].slab_bars
    assert after.design().below.bars == before.design().below.bars
    assert after.report._findings.options.takedown == before.report._findings.options.takedown
    assert ("Dicek 3 Mei" in after.notes["schedule-notes-unread"], "No member" in rows[1]["In the model"]) == (
        True,
        False,
    )


def test_its_columns_are_found_by_their_headings():
    run = checked(f"No;Nilai;Satuan;Data proyek\n1;0,8;g;SDS\n{ROWS}")

    assert run.report._findings.options.takedown.sds == 0.8
