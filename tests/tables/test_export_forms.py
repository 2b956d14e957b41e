"""Other generations of ETABS's tables, and exports that must be refused."""

import pytest

from ifc_hbk.tables.files import read_sheets
from tests.tables.analysis import Analysis, as_csv, as_printed, as_s2k, as_xml, expected_kn, table
from tests.tables.support import range_kn, sample, write, write_workbook

FORCES, *GEOMETRY = Analysis().etabs("forces", "points", "columns")
MIDDLE = "Lantai 2 / B-2"
QUAKES = ("*+ex", "0.9D-E?")


def suffixed(step=str):
    return [[s, c, u, f"{case} {step(kind)}".strip(), *rest] for s, c, u, case, _, kind, *rest in FORCES[3:]]


OLDER = table(
    "Column Forces", "Story,Column,Unique Name,Load Case/Combo,Station,P,V2,V3", ",,,,m,tonf,tonf,tonf", suffixed()
)
DESIGN = table(
    "Design Forces - Columns",
    "Story,Column,UniqueName,Combo,Station,P,V2,V3",
    ",,,,m,tonf,tonf,tonf",
    [
        [s, c, u, f"{case}-{1 + (step == 'Min')}", *rest]
        for s, c, u, case, kind, step, *rest in FORCES[3:]
        if "Comb" in kind
    ],
)
UNITS = {"force_unit": "Ton", "length_unit": "m"}
FORMS = {
    "2013 to 17": (OLDER, {"include": QUAKES}),
    "9": (
        [["Story", "Column", "", "Load", "Loc", "P", "V2", "V3"], *suffixed(str.upper)],
        {"include": QUAKES, **UNITS},
    ),
    "API": ([[heading.replace(" ", "") for heading in FORCES[1]], *FORCES[3:]], UNITS),
    "title deleted": (FORCES[1:], {}),
    "units inside the headings": ([[f"{h}\n{u}" for h, u in zip(*FORCES[1:3], strict=True)], *FORCES[3:]], {}),
    "design forces": (DESIGN, {}),
    "fields in another order": ([FORCES[0], *(row[::-1] for row in FORCES[1:])], {}),
    "the file's unit wins over the settings'": (FORCES, {"force_unit": "kN", "length_unit": "mm"}),
}


@pytest.mark.parametrize(("forces", "options"), FORMS.values(), ids=FORMS)
def test_forms_of_the_column_forces(tmp_path, forces, options):
    paths = write_workbook(tmp_path / "forces.xlsx", [forces]), write(tmp_path, as_csv(GEOMETRY))
    loads, _ = sample().load(*paths, **options)

    assert range_kn(loads[MIDDLE].below) == expected_kn(1, 1, 1)
    assert range_kn(loads[MIDDLE].above) == expected_kn(2, 1, 1, foot=True)


def test_an_excluded_combination_is_not_used(tmp_path):
    loads, notes = sample().load(write(tmp_path, as_csv([FORCES, *GEOMETRY])), exclude=("1.2D+L*",))

    assert range_kn(loads[MIDDLE].below) == (expected_kn(1, 1, 1)[0],) * 2
    assert "1.2D+L+EX" in notes["load-combinations-left-out"]


def test_combinations_are_told_apart_by_their_definitions(tmp_path):
    names = {"1.2D+1.6L": "COMB1", "1.2D+L+EX": "COMB2", "0.9D-EY": "COMB3"}
    forces = [[names.get(cell, cell) for cell in row] for row in FORCES]
    terms = [
        ["COMB1", "Beban A", 1.2],
        ["", "Live", 1.6],
        ["COMB2", "Dead", 1.2],
        ["", "RSX", 1],
        ["COMB3", "Dead", 0.9],
        ["", "Arah Y", -1],
    ]
    definitions = [
        table("Load Combination Definitions", "Name,Load Name,SF", ",,", terms),
        table(
            "Load Pattern Definitions",
            "Name,Type,Self Weight Multiplier",
            ",,",
            [["Beban A", "Super Dead", 0], ["Arah Y", "Seismic", 0]],
        ),
    ]
    least, greatest = expected_kn(1, 1, 1)

    told, _ = sample().load(write(tmp_path, as_csv([forces, *GEOMETRY, *definitions])))
    untold, _ = sample().load(write(tmp_path, as_csv([forces, *GEOMETRY])))

    assert range_kn(told[MIDDLE].below) == (least, greatest)
    assert range_kn(untold[MIDDLE].below) == (least, greatest * 1.6 / 1.4)


def renamed(title, member):
    return [[f"TABLE:  {title}"], [member if cell == "Column" else cell for cell in FORCES[1]], *FORCES[2:]]


def with_cell(rows, row, column, value):
    return [[value if (r, c) == (row, column) else cell for c, cell in enumerate(one)] for r, one in enumerate(rows)]


REFUSED = {
    "no case type": ([OLDER], "It has Dead, Modal Mode, 1.2D+1.6L, 1.2D+L+EX, 0.9D-EY"),
    "no units": ([[*FORCES[:2], *FORCES[3:]]], 'cell H2: "P" has no unit'),
    "no P": ([[row[:7] for row in FORCES]], 'the table "Element Forces - Columns" lacks P'),
    "no header": ([FORCES[3:]], "no column forces"),
    "half an envelope": ([[row for row in FORCES if "Min" not in row]], "1.2D+L+EX is an envelope, and its Min rows"),
    "a bad cell": ([with_cell(FORCES, 9, 7, "#REF!")], 'sheet "Sheet1", cell H10: its formula gives the error #REF!'),
    "a name that Excel took for a formula": ([with_cell(FORCES, 9, 3, "")], 'cell D10: "Output Case" is empty'),
    "piers": ([renamed("Pier Forces", "Pier")], "It holds: Pier Forces"),
    "piers with no title": ([renamed("", "Pier")[1:]], "no column forces"),
    "joint forces": ([renamed("Element Joint Forces - Frame", "Frame")], "It holds: Element Joint Forces - Frame"),
    "beams alone": ([renamed("Element Forces - Beams", "Beam")], "It holds: Element Forces - Beams"),
    "two models": ([FORCES, *GEOMETRY, *Analysis(origin=(1, 0, 0)).etabs("points")], "with another position"),
    "polar coordinates": ([with_cell(Analysis().sap2000()[1], 3, 2, "Cylindrical")], "GlobalX"),
}


@pytest.mark.parametrize(("tables", "words"), REFUSED.values(), ids=REFUSED)
def test_refusals(tmp_path, tables, words):
    assert words in sample().refusal(write_workbook(tmp_path / "etabs.xlsx", tables))


@pytest.mark.parametrize(("form", "words"), [(as_s2k, "cut short"), (as_xml, "damaged"), (as_printed, "is empty")])
def test_text_that_is_cut_short(tmp_path, form, words):
    text = form(Analysis().sap2000())

    assert words in sample().refusal(write(tmp_path, text[: text.rindex("1.2D+L+EX") + 25]))


def test_a_file_of_no_use_is_refused_beside_a_good_one(tmp_path):
    good = write(tmp_path, as_csv([FORCES, *GEOMETRY]))

    assert sample().refusal(good, write(tmp_path, "a,b\n1,2\n", "other.csv")).startswith("other.csv: ")


def test_sap2000_forces_alone_cannot_be_placed(tmp_path):
    loads, notes = sample().load(write(tmp_path, as_csv(Analysis().sap2000()[-1:])))

    assert {load.below for load in loads.values()} == {None}
    assert "Joint Coordinates" in notes["loads-no-geometry"]


def test_a_sheet_is_left_unread_by_its_title(tmp_path):
    path = write_workbook(tmp_path / "etabs.xlsx", [FORCES, GEOMETRY[0], [[], ["no title"]]])

    assert [sheet.name for sheet in read_sheets(path, lambda title: "Forces" not in title)] == ["Sheet2", "Sheet3"]
