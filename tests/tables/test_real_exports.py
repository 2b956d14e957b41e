"""Real output of ETABS and SAP2000, against the values that are published with it. P has the file's sign."""

import pytest

from ifc_hbk.loads.analysis import csi_layouts as csi
from ifc_hbk.loads.analysis.csi_layouts import LAYOUTS
from ifc_hbk.loads.analysis.export import Export
from ifc_hbk.loads.analysis.forces import Key, choose_cases, envelopes
from ifc_hbk.model.loads import AnalysisOptions
from ifc_hbk.tables.files import read_sheets
from ifc_hbk.tables.headers import Layout, find_tables
from ifc_hbk.tables.problems import Problems
from tests.support.places import shared
from tests.tables.support import sample

TONF, KN = "etabs22_tonf_combinations.xlsx", "etabs22_kn_with_geometry.xlsx"


def path_of(name):
    return shared(f"inputs/samples/{name}")


def tables_in(name, layouts):
    return [one for sheet in read_sheets(path_of(name)) for one in find_tables(sheet, layouts, Problems()) if one[1]]


def export_of(name):
    export = Export()
    for _, layout, table in tables_in(name, LAYOUTS):
        export.add(layout, table)
    return export


def column_rows(export):
    (rows,) = (rows for rows in export.forces if not rows.of_beams)
    values = zip(rows.frame, rows.case, rows.station_mm, rows.compression_n, strict=True)
    return [(rows.keys[frame], rows.cases[case], at / 1000, -n / 1000) for frame, case, at, n in values]


def moments(name, layout):
    """No rule reads a moment, so the field is added to the layout here."""
    ((_, _, table),) = tables_in(name, [Layout("|".join(layout.titles), **layout.required, m3="M3")])
    names = map(table.texts, ("story", "frame", "case"))
    return table, list(zip(*names, table.numbers("station"), table.numbers("m3"), strict=True))


def near(*values):
    return pytest.approx(values, abs=0.01)


def test_etabs_combinations_in_tonf():
    export = export_of(TONF)
    rows = column_rows(export)
    first = sorted((p, case.name, at) for key, case, at, p in rows if key == Key("Cielo S01", "C1"))

    assert (len(rows), len({row[0] for row in rows}), len({row[1].name for row in rows})) == (120, 4, 6)
    assert (first[0][0], first[-1][0]) == near(-172.74, -27.08)
    assert (first[0][1:], first[-1][1:]) == (("-1.4X+1.2D+1.0L", 0), ("1.4X+1.2D+1.0L", 3.35))
    assert export.sizes["P20x50"] == near(500, 200)


def test_the_envelope_of_etabs_combinations():
    export = export_of(TONF)
    choice, _ = choose_cases(export.forces, AnalysisOptions(), export.definitions)
    forces = envelopes(export.forces, choice)
    first, second = forces[Key("Cielo S01", "C1")], forces[Key("Cielo S02", "C2")]

    assert len(choice.axial) == 6  # X and Y may be earthquake or wind
    assert (first.greatest_n.max() / 1000, first.least_n.min() / 1000) == near(172.74, 27.08)
    assert (first.greatest_n[-1] / 1000, first.least_n[-1] / 1000) == near(172.38, 27.08)
    assert (second.greatest_n.max() / 1000, second.least_n.min() / 1000) == near(115.90, 66.31)


def test_etabs_cases_in_kn():
    rows = column_rows(export_of(KN))
    first = {(case.name, round(at, 3)): p for key, case, at, p in rows if key == Key("Story1", "C1")}

    assert (len(rows), len({row[0] for row in rows})) == (396, 12)
    assert {case.combination for _, case, _, _ in rows} == {False}
    assert (first["Dead", 0], first["Dead", 2.597], first["Live", 0]) == near(-192.15, -188.13, -258.34)


def test_cases_and_modes_give_no_load_even_if_included():
    export = export_of(KN)
    choice, _ = choose_cases(export.forces, AnalysisOptions(include=("*",)), export.definitions)

    assert envelopes(export.forces, choice) == {}
    assert "only the cases Dead, Live, Modal" in sample().load(path_of(KN))[1]["loads-no-combination"]


@pytest.mark.parametrize(
    "layouts",
    [
        (csi.POINTS, csi.OBJECTS),
        (csi.ELEMENT_JOINTS, csi.ELEMENTS),
        (csi.POINT_BAYS, csi.COLUMN_BAYS, csi.STORIES, csi.BASES, csi.COLUMN_FORCES),
    ],
    ids=["objects", "elements", "bays"],
)
def test_etabs_geometry(layouts):
    export = Export()
    for _, layout, table in tables_in(KN, layouts):
        export.add(layout, table)

    assert export.lines()[Key("Story1", "C1")] == ((0, 0, 0), (0, 0, 3000))


def test_etabs_story_elevations():
    assert export_of(KN).elevations_mm() == {"Story1": 3000, "Story2": 6000, "Story3": 9000}
    older = {"BASE": 0, "2F": 4500, "3F": 8500, "4F": 12500, "RF": 16500}
    assert export_of("etabs_older_story_data.xlsx").elevations_mm() == older


def test_etabs_beam_moments():
    table, rows = moments(KN, csi.BEAM_FORCES)
    beam = {round(at, 4): m3 for *names, at, m3 in rows if names == ["Story3", "B1", "Dead"]}

    assert table.fields["m3"].unit == "kN-m"
    assert (beam[0.1635], beam[4]) == near(-12.96, 9.63)


@pytest.mark.parametrize(
    ("name", "held"),
    [
        ("etabs_older_story_drifts.xlsx", "Story Drifts"),
        ("etabs_older_story_data.xlsx", "Story Data"),
        ("sap2000_v19_geometry.xlsx", "Joint Coordinates"),
        ("sap2000_v21_column_model.s2k", "CONNECTIVITY - FRAME"),
    ],
)
def test_a_file_with_no_column_forces_is_refused_with_what_it_holds(name, held):
    sentence = sample().refusal(path_of(name))

    assert sentence.startswith(f"{name}: no column forces")
    assert held in sentence.partition(". Export")[0]


def test_sap2000_printed_text():
    rows = column_rows(export_of("sap2000_v16_frame_forces.txt"))
    loads = {key.label: p for key, _, _, p in rows}

    assert (len(rows), len(loads), {row[1].name for row in rows}) == (18, 4, {"POINT"})
    assert (loads["3"], loads["4"]) == near(-25.00, 7.14)


def test_sap2000_workbook():
    name = "sap2000_v19_geometry.xlsx"
    lines = export_of(name).lines()

    assert (len(tables_in(name, [csi.JOINTS])[0][2]), len(lines)) == (50, 51)
    assert sum(lines[Key("", "2")], ()) == near(21825, 5480, -700, 21825, 5480, -7100)


def test_sap2000_xml():
    name = "sap2000_v20_beam_forces.xml"
    table, rows = moments(name, csi.FRAME_FORCES)

    assert [row[1:3] for row in rows] == [("1", "COMB1")] * 16
    assert max(row[-1] for row in rows) == pytest.approx(471, abs=0.01)
    assert [unit.strip() for unit in table.sheet.units] == ["KN", "m"]
    assert export_of(name).forces[0].v2_n[0] == -235_500


def test_sap2000_s2k():
    export = export_of("sap2000_v21_column_model.s2k")

    assert export.lines() == {Key("", "1"): ((0, 0, 0), (0, 0, 3000))}
    assert export.sizes[export.sections[Key("", "1")]] == near(550, 350)
    assert export.forces == []
