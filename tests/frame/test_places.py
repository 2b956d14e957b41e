"""Lines inferred from the columns of a model that has no grid, and the places that they give."""

import cmath
import json
import math
import re
import zipfile
from dataclasses import replace

import pytest
from openpyxl import load_workbook

from ifc_hbk.model.errors import InputError
from ifc_hbk.model.layout import place_tag
from sample_models.concrete import building_of
from sample_models.frame import BARE
from tests.reading.support import joints_of
from tests.support.models import TOP, beam, by_label, column, report_of, results, text_of

GRIDDED = building_of(replace(BARE, beams_end="centres"))
FRAME = replace(GRIDDED, grid_x={}, grid_y={})
PLACE, LABEL = "Lantai 2 / ~B-2", "Lantai 2 / x 5.5 y 5.0"


def added(*members):
    return replace(FRAME, members=[*FRAME.members, *members])


def points(model):
    """By x and y."""
    return {(round(one.centre[0]), round(one.centre[1])): one.inferred.point for one in joints_of(model)}


@pytest.mark.parametrize("export", [{}, {"angle_deg": 31, "unit": "ft", "origin": (7e8, 9e9, 0)}, {"angle_deg": -44}])
def test_the_lines_are_those_of_the_grid_that_was_left_out(export):
    drawn, inferred = joints_of(GRIDDED, **export), joints_of(FRAME, **export)

    assert [one.place for one in inferred] == [one.label.replace("/ ", "/ ~") for one in drawn]
    assert [one.id for one in inferred] == [one.id for one in drawn]
    assert [one.place for one in drawn] == [one.label for one in drawn]


def test_flush_stepped_round_and_turned_columns_stay_on_their_lines():
    def redrawn(one):
        if one.kind != "column":
            return one
        if one.start[0] == 0 and (one.start[1] == 5000 or one.start[2]):  # smaller, and flush with the outer face
            return replace(one, width=400, start=(-150, *one.start[1:]), end=(-150, *one.end[1:]))
        return replace(one, angle_deg=45) if one.start[1] else replace(one, width=600, circular=True)

    model = replace(FRAME, members=list(map(redrawn, FRAME.members)))

    assert sorted(one.place for one in joints_of(model)) == sorted(one.place for one in joints_of(FRAME))


def test_columns_off_the_lines_and_posts_shift_no_letter():
    posts = [column(2000, y, high=3400, size=(150, 150)) for y in (0, 5000)]
    found = points(added(column(8000, 5000, high=TOP), column(5500, 2200, high=TOP), *posts))

    assert found == points(FRAME) | {
        (8000, 5000): "~B.1-2",
        (5500, 2200): "~B-1.1",
        (2000, 0): "~A.1-1",
        (2000, 5000): "~A.1-2",
    }


def test_a_turned_wing_goes_on_with_the_next_letters_and_numbers():
    def turned(at):
        moved = complex(20000, 0) + complex(*at[:2]) * cmath.rect(1, math.radians(30))
        return moved.real, moved.imag, at[2]

    own = (one for one in FRAME.members if one.end[0] < 6000)
    found = points(added(*(replace(one, start=turned(one.start), end=turned(one.end), angle_deg=30) for one in own)))

    assert points(FRAME).items() <= found.items()
    assert (found[20000, 0], len(found)) == ("~D-4", 15)
    assert set(found.values()) - set(points(FRAME).values()) == {f"~{x}-{y}" for x in "DE" for y in "456"}


def test_letters_skip_i_and_o_and_go_on_after_z():
    row = replace(building_of(replace(BARE, bays_x=(4000,) * 25, bays_y=(), heights=(4000,))), grid_x={}, grid_y={})

    assert "".join(points(row).values()).replace("-1", "").split("~")[1:] == [*"ABCDEFGHJKLMNPQRSTUVWXYZ", "AA", "AB"]


def test_no_two_joints_share_a_name():
    """Twin posts stand under a beam, and a landing meets A-1."""
    landing = beam((0, 300), (0, 3000), (250, 400), top=5700)
    joints = joints_of(added(*(column(8000, y, high=3400, size=(400, 140)) for y in (4920, 5080)), landing))
    names = [name for joint in joints for name in joint.names]

    assert len(names) == len(set(names))
    assert {"Lantai 2 / ~B.1-2a", "Lantai 2 / ~B.1-2b", "Lantai 2 / ~A-1 (+5.70)"} <= set(names)


def test_a_columns_own_short_name_is_kept():
    named = [
        replace(one, name="P7 (70x60)") if one.start[:2] == (5500, 5000) and one.kind == "column" else one
        for one in FRAME.members
    ]
    (joint,) = [one for one in joints_of(replace(FRAME, members=named)) if PLACE in one.names]

    assert joint.names == (f"{PLACE} (P7)", PLACE, "Lantai 2 / P7 (70x60)")


def test_a_grid_that_names_any_joint_is_the_only_one():
    joints = joints_of(replace(GRIDDED, grid_x={"A": 0.0}))

    assert {one.inferred for one in joints} == {None}


def at(report, test):
    return {label for label, joint in by_label(report).items() if test(joint)}


@pytest.mark.parametrize(
    ("typed", "expected"),
    [(PLACE, {LABEL}), (LABEL, {LABEL}), ("~b2", {LABEL, "Atap / x 5.5 y 5.0"}), ("B-2", set())],
)
def test_settings_take_either_name_but_no_bare_grid_point(tmp_path, typed, expected):
    (config := tmp_path / "hbk.toml").write_text(f'[[members]]\nkind = "column"\nat = ["{typed}"]\nin_frame = false\n')

    assert at(report_of(FRAME, config=config, rule=["column.size"]), lambda joint: joint["reason"]) == expected


@pytest.mark.parametrize(("typed", "expected"), [(PLACE, {LABEL}), (LABEL, {LABEL}), ("Lantai 2 / *B-2", set())])
def test_so_do_exceptions(tmp_path, typed, expected):
    text = f'fc = 15\n[[accepted]]\nrule = "material.concrete"\njoints = ["{typed}"]\nratio = 2\nreason = "Cores"\n'
    (config := tmp_path / "hbk.toml").write_text(text)
    model = replace(FRAME, members=[replace(one, material=None) for one in FRAME.members])
    report = report_of(model, config=config, rule=["material.concrete"])

    assert at(report, lambda joint: joint["status"] == "accepted") == expected


@pytest.mark.parametrize("typed", [PLACE, LABEL])
def test_and_schedules(tmp_path, typed):
    (schedule := tmp_path / "s.csv").write_text(f"Mark,At,Bars\nK1,,16D25\nK1,{typed},4D25\n")
    report = report_of(FRAME, schedule=schedule, rule=["column.steel-ratio"])

    assert at(report, lambda joint: joint["status"] == "fail") == {LABEL}


@pytest.mark.parametrize(
    ("typed", "storey", "expected"),
    [
        (PLACE, "", {LABEL}),
        (LABEL, "", {LABEL}),
        ("~B-2", "Lantai 2", {LABEL}),
        ("Atap / ~B-2", "", {LABEL, "Atap / x 5.5 y 5.0"}),  # that column is above the one, and below the other
        ("B-2", "Lantai 2", set()),
    ],
)
def test_and_load_tables(tmp_path, typed, storey, expected):
    rows = f"K1,,1.2D+L+E,900\nK1,,0.9D-E,300\n{typed},{storey},1.2D+L+E,9000\n{typed},{storey},0.9D-E,300\n"
    (loads := tmp_path / "l.csv").write_text("Column,Storey,Combination,Pu (kN)\n" + rows)
    (schedule := tmp_path / "s.csv").write_text("Mark,Bars,fy\nK1,16D25,420\n")
    report = report_of(FRAME, loads=loads, schedule=schedule, rule=["column.axial"])

    assert at(report, lambda joint: any(one["demand"] == 9000 for one in results(joint, "column.axial"))) == expected


@pytest.fixture
def checking(tmp_path):
    """The arguments of a check in which one column has too little steel."""
    (tmp_path / "s.csv").write_text(f"Mark,At,Bars\nK1,,16D25\nK1,{LABEL},4D25\n")
    (tmp_path / "m.ifc").write_text(text_of(FRAME), encoding="utf-8")
    return "--schedule", "s.csv", "--rule", "column.steel-ratio"


def titles(path):
    with zipfile.ZipFile(path) as archive:
        markups = {name: archive.read(name).decode() for name in archive.namelist() if name.endswith("markup.bcf")}
    return {name: re.search("<Title>(.*?):", text)[1] for name, text in markups.items()}


def test_people_read_the_place_and_programs_the_label(command, checking, tmp_path):
    _, printed = command("check", "m.ifc", *checking, "--out", ".", "--format", "bcf,json,html,xlsx")
    joints = json.loads((tmp_path / "m.json").read_text(encoding="utf-8"))["joints"]
    cells = {cell for sheet in load_workbook(tmp_path / "m.xlsx") for row in sheet.values for cell in row}
    page = (tmp_path / "m.html").read_text(encoding="utf-8")

    assert [(one["label"], one["place"]) for one in joints if one["status"] == "fail"] == [(LABEL, PLACE)]
    assert [*titles(tmp_path / "m.bcf").values()] == [PLACE]
    assert all(PLACE in where and LABEL not in where for where in (printed, cells))
    assert "inferred from the columns" in " ".join(printed.split())
    assert (PLACE in page, page.count('class="bubble inferred"')) == (True, 12)


@pytest.mark.parametrize("typed", [LABEL, "lantai 2/~b-2"])
def test_explain(command, checking, typed):
    _, printed = command("explain", "m.ifc", typed, *checking)

    assert (printed.startswith(PLACE), LABEL in " ".join(printed.split())) == (True, True)


def test_explain_only_suggests_the_place_for_a_bare_grid_point(command, checking):
    with pytest.raises(InputError, match=PLACE):
        command("explain", "m.ifc", "Lantai 2 / B-2", *checking)


def test_a_topic_outlives_a_shift_of_the_letters(command, checking, tmp_path):
    command("check", "m.ifc", *checking, "--out", "first", "--format", "bcf")
    west = [one for y in (0, 5000) for one in (column(-4000, y, high=TOP, size=(700, 600)), beam((-4000, y), (0, y)))]
    (tmp_path / "m.ifc").write_text(text_of(added(*west), seed="again"), encoding="utf-8")
    command("check", "m.ifc", *checking, "--out", "second", "--format", "bcf", "--previous", "first/m.bcf")
    (topic,) = titles(tmp_path / "first/m.bcf")

    assert titles(tmp_path / "second/m.bcf") == {topic: "Lantai 2 / ~C-2"}


@pytest.mark.parametrize(
    ("place", "label"), [("L2 / ~B-2", LABEL), ("L2 / ~B-2 (+4.00)", LABEL), ("L2 / ~B-2 (P7)", "L2 / P7")]
)
def test_a_title_without_its_record_is_matched_by_no_inferred_line(place, label):
    assert place_tag(place) == place_tag(label)
