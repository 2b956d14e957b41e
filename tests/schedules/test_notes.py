"""The notes under a table: what they give, to whom, and what one that is not understood leaves unknown."""

import pytest

from ifc_hbk.model.basics import bar_area_mm2
from tests.schedules.support import checked
from tests.schedules.test_accounting import Reading
from tests.tables.support import write, write_workbook

TABLE = "Tipe;Atas;Bawah;Tulangan;Sengkang", "B1;5D19;3D19;;Ø8-100", "B2;4D19;3D19;;D10-100", "K1;;;16D22;4D13-100/150"
LAYER = round(bar_area_mm2(10) / 150, 3)


@pytest.fixture
def read(tmp_path):
    def reading(*notes, table=TABLE):
        quoted = (
            note if ";" in note and " ; " not in note else '"{}"'.format(note.replace(" ; ", "; ")) for note in notes
        )
        return Reading(write(tmp_path, "\n".join([*table, "", "Catatan:", *quoted]), "s.csv"))

    return reading


def given(found, name):
    """For B1, B2 and K1."""
    values = (
        found.stated(mark).fc if name == "fc" else getattr(found.of(mark), name, None) for mark in ("B1", "B2", "K1")
    )
    return tuple(value and round(getattr(value, "mpa", value), 3) for value in values)


@pytest.mark.parametrize(
    ("notes", "expected"),
    [
        (["Mutu beton fc' = 30 MPa"], {"fc": (30, 30, 30)}),
        (["1. Mutu beton K-350 (f’c 29 MPa), kecuali disebutkan lain."], {"fc": (29, 29, 29)}),
        (["1;Mutu beton;:;K-300"], {"fc": (24.9,) * 3}),
        (["Mutu beton;30;MPa", "Selimut beton;4 cm"], {"fc": (30,) * 3, "cover_mm": (40,) * 3}),
        (["- Concrete: f'c = 24,9 MPa at 28 days"], {"fc": (24.9,) * 3}),
        (["Mutu beton: kolom fc' 35 MPa, balok dan pelat fc' 30 MPa"], {"fc": (30, 30, 35)}),
        (["fc' 35 MPa untuk dinding, kolom, fc' 25 MPa untuk pelat"], {"fc": (None, None, 35)}),
        (["Mutu beton 25 MPa", "Mutu beton K1 dan B2 = K-400", "Mutu beton pondasi K-250"], {"fc": (25, 33.2, 33.2)}),
        (
            ["Mutu beton:", "- Balok 30 MPa", "- Kolom 35 MPa", "Selimut 40 mm"],
            {"fc": (30, 30, 35), "cover_mm": (40,) * 3},
        ),
        (["Kolom: fc' 35 MPa, selimut 50 mm"], {"fc": (None, None, 35), "cover_mm": (None, None, 50)}),
        (["Mutu beton kolom 35 MPa, selimut 50 mm"], {"cover_mm": (None, None, 50)}),
        (["fc' = 30 MPa fy = 420 MPa fys = 280 MPa"], {"fc": (30,) * 3, "fy": (420,) * 3, "fyt": (280,) * 3}),
        (
            ["fc' = 30 MPa ; fy = 420 MPa. Selimut beton 40 mm"],
            {"fc": (30,) * 3, "fy": (420,) * 3, "cover_mm": (40,) * 3},
        ),
        (["Mutu baja tulangan BjTS 420B (fy = 420 MPa) sesuai SNI 2052:2017"], {"fy": (420,) * 3, "fyt": (None,) * 3}),
        (["Mutu baja tulangan utama dan sengkang BjTS 420B"], {"fy": (420,) * 3, "fyt": (None, 420, 420)}),
        (["Mutu baja tulangan dan sengkang BjTS 420B"], {"fy": (420,) * 3, "fyt": (None, 420, 420)}),
        (["Mutu baja sengkang & tulangan BjTS 420B"], {"fy": (420,) * 3, "fyt": (None, 420, 420)}),
        (["Tulangan utama fy = 420 MPa, sengkang 280 MPa"], {"fy": (420,) * 3, "fyt": (280,) * 3}),
        (["fy = 400 MPa (ulir), fy = 240 MPa (polos)"], {"fy": (400,) * 3, "fyt": (240, 400, 400)}),
        (["Mutu baja fy = 400 MPa (D), 240 MPa (Ø)"], {"fy": (400,) * 3, "fyt": (240, 400, 400)}),
        (["Mutu baja: BjTS 420B / BjTP 280"], {"fy": (420,) * 3, "fyt": (280, 420, 420)}),
        (["Mutu baja:", "D ≥ 13 mm : U-40", "Ø < 13 mm : U-24"], {"fy": (400,) * 3, "fyt": (240, 240, 400)}),
        (["Selimut beton: balok 30 mm, kolom 40 mm, pelat 20 mm"], {"cover_mm": (30, 30, 40)}),
        (["Selimut beton balok & kolom = 4 cm", "Selimut beton terhadap tanah 75 mm"], {"cover_mm": (40,) * 3}),
        (["Tulangan pelat D10-150"], {"slab_mm2_per_mm": (LAYER, LAYER, None)}),
        *(
            ([note], {"slab_mm2_per_mm": (1.047, 1.047, None)})  # 2 × 78.54 / 150
            for note in (
                "Tulangan pelat D10-150 atas dan bawah, dua arah",
                "Pelat lantai t = 120 mm, tulangan D10-150 (2 lapis)",
                "Tul. pelat atas D10-150, bawah D10-150",
                "Slab bars: D10-150 T&B",
            )
        ),
        (["Tebal pelat 120 mm, tulangan pelat lantai dan atap D10-150"], {"slab_mm2_per_mm": (LAYER, LAYER, None)}),
        (["1. Mutu beton 30 MPa;;;2. Selimut beton 40 mm"], {"fc": (30,) * 3, "cover_mm": (40,) * 3}),
        (["KOLOM", "Mutu beton 40 MPa", "PONDASI", "Mutu beton 20 MPa"], {"fc": (None, None, 40)}),
        (["Spesifikasi bahan:", "Selimut beton", "- Balok 30 mm", "- Kolom 40 mm"], {"cover_mm": (30, 30, 40)}),
        (["Selimut;Balok;30 mm", ";Kolom;40 mm"], {"cover_mm": (30, 30, 40)}),
        (["Mutu baja;fy = 420 MPa;fyt = 280 MPa", "Baja struktur fy 250 MPa"], {"fy": (420,) * 3, "fyt": (280,) * 3}),
        (["fy = fyt = 420 MPa", "Baja BJ 37 fy = 240 MPa"], {"fy": (420,) * 3, "fyt": (420,) * 3}),
        (["Rebar: ASTM A706 Grade 60", "Mutu sengkang BjTP 280"], {"fy": (420,) * 3, "fyt": (280,) * 3}),
        (["Mutu beton 30 MPa untuk semua elemen termasuk pelat"], {"fc": (30,) * 3}),
        (["Mutu beton kolom atap 25 MPa, Lt. 2 35 MPa"], {"fc": (None, None, 35)}),
        (["Semua ukuran dalam mm", "Tebal pelat 120 mm"], {"fc": (None,) * 3}),
    ],
)
def test_what_notes_give(read, notes, expected):
    found = read(*notes)

    assert {name: given(found, name) for name in expected} == expected
    assert not found.notes.keys() & {"schedule-notes-unread", "schedule-unexplained"}


def test_a_note_by_storey_and_a_rows_own_cell(read):
    found = read(
        "Selimut 40 mm",
        "Selimut kolom lantai atap 30 mm",
        table=("Tipe;Sengkang;Selimut", "B1;D10-100;25", "K1;D10-100"),
    )

    assert found.by_storey("K1", "cover_mm") == {"Lantai 2": 40, "Atap": 30}
    assert found.of("B1").cover_mm == 25
    assert 'Cover "40 mm" = 40 mm' in found.notes["schedule-note"]


@pytest.mark.parametrize(
    ("note", "marks", "names"),
    [
        ("Mutu beton HBK kolom tepi 25 MPa", {"K1"}, {"doubts"}),
        ("Mutu beton HBK 40 MPa kecuali atap", {"K1"}, {"doubts"}),
        ("Mutu beton HBK 25 MPa", {"K1"}, {"doubts"}),
        ("Mutu beton HBK kolom Lt. 7 = 25 MPa", {"K1"}, {"doubts"}),
        ("Selimut kolom dekat laut 65 mm", {"K1"}, {"cover_mm", "bars", "hoops"}),
        ("Selimut kolom sampai tulangan utama 50 mm", {"K1"}, {"cover_mm", "bars", "hoops"}),
        ("Tulangan pelat arah x D13-100", {"B1", "B2"}, {"slab_mm2_per_mm"}),
        ("Tulangan pelat atas D13-100", {"B1", "B2"}, {"slab_mm2_per_mm"}),
        ("Sengkang kolom tepi D10-200", {"K1"}, {"hoops"}),
        ("Kait sengkang balok 90°", {"B1", "B2"}, {"hoops"}),
        ("Tambahkan 2D19 pada balok tepi", {"B1", "B2"}, {"top", "bottom"}),
        ("K1 hanya untuk gedung B", {"K1"}, {"bars", "hoops"}),
        *(
            (note, None, None)
            for note in ("Sengkang pertama 50 mm dari muka kolom", "Kait sengkang 135°", "Dicek: 3 Mei")
        ),
        *(
            (note, None, None)
            for note in ("Tulangan pinggang 2D13 bila h > 600", "Selimut beton sesuai gambar standar")
        ),
    ],
)
def test_a_note_that_is_not_understood_is_named_and_leaves_unknown_what_it_may_change(read, note, marks, names):
    sound = "Mutu beton HBK 30 MPa", "Selimut 40 mm", "Tulangan pelat D10-150"
    found = read(*sound, note)

    assert found.changed(read(*sound))[:2] == ((marks, names) if marks else ())
    assert note in found.notes.get("schedule-notes-unread", "") + found.notes.get("schedule-unexplained", "")


@pytest.mark.parametrize(
    ("note", "joint"),
    [
        ("Sengkang HBK 5D13-90", (13, 90, 5)),
        ("Sengkang pada hubungan balok-kolom sama dengan sengkang tumpuan", (13, 100, 4)),
        ("Sengkang tumpuan kolom diteruskan ke dalam joint", (13, 100, 4)),
        ("Sengkang tumpuan tidak diteruskan ke dalam joint", None),
        ("Sengkang kolom diteruskan sampai muka joint", None),
        ("Sengkang joint minimum D10-150", None),
        ("Sengkang joint sesuai standar", None),
    ],
)
def test_a_joint_has_hoops_only_if_a_note_says_just_that(read, note, joint):
    hoops = read(note).of("K1").joint_hoops

    assert (hoops and (*hoops[:3], hoops.middle_spacing_mm)) == (joint and (*joint, None))


def test_a_note_holds_for_its_own_tables_and_for_a_kind_that_they_lack(tmp_path):
    beams, columns = [["Tipe", "Atas"], ["B1", "5D19"], ["B2", "4D19"]], [["Tipe", "Tulangan"], ["K1", "16D22"]]

    def strengths(*sheets):
        found = Reading(write_workbook(tmp_path / "s.xlsx", sheets))
        return given(found, "fc"), given(found, "slab_mm2_per_mm")[0]

    assert strengths(beams, [*columns, ["Mutu beton 40 MPa"], ["Tulangan pelat D10-150"]]) == ((None, None, 40), LAYER)
    assert strengths(beams, [*columns, ["Mutu beton balok 25 MPa"]])[0] == (25, 25, None)
    assert strengths([*beams, [], *columns, [], ["Catatan:\n1. fc' 30 MPa\n2. Selimut 40 mm"]])[0] == (30, 30, 30)
    assert strengths([*beams, ["Mutu beton 25 MPa"], *columns, ["Mutu beton 40 MPa"]])[0] == (25, 25, 40)
    assert strengths([*beams, [], ["KOLOM"], ["Mutu beton 40 MPa"], *columns])[0] == (None, None, 40)
    assert strengths(beams, columns, [["Hitungan pondasi"], ["fc' = 20 MPa"]])[0] == (None,) * 3


def test_notes_under_a_turned_table_are_none_of_its_rows(read):
    table = "Tipe;B1;B2", "Tul. atas;5D19;4D19", "Selimut;25;", "Tul. pinggang"
    found = read("Mutu beton;30 MPa", "Tulangan pelat D10-150", table=table)

    assert (found.stated("B2").fc.mpa, found.of("B1").cover_mm, found.of("B2").cover_mm) == (30, 25, None)


def test_a_note_wins_over_a_flag_and_keeps_a_grades_letter():
    (bar, *_) = checked("Tipe;Atas\nB1;5D19\nMutu baja BjTS 420A", fy=280).beam().top

    assert (bar.fy.mpa, bar.fy.origin, bar.fy.source) == (420, "BjTS 420A", "schedule")


def test_a_note_beside_a_title_block_is_read(read):
    found = read("Mutu baja BjTS 420B;;;Diperiksa oleh")

    assert (given(found, "fy"), "Diperiksa oleh" in found.notes["schedule-notes-unread"]) == ((420,) * 3, True)
