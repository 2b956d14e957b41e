"""The budgets of a model without bars, and the count under other frames, in every report."""

from dataclasses import replace

import jsonschema
import pytest
from lxml import html

from ifc_hbk.remedies.budgets import joint_types
from sample_models.frame import BeamType, ColumnType
from tests.outputs.test_json import SCHEMA, closed
from tests.schedules.support import PLAIN, SMALL
from tests.support.models import beam, building, column, report_of
from tests.support.outputs import bytes_of, records, workbook_of

MARK = "<b>=K1"
# Floors 2 and 3 have joints of the same types, between storeys of other heights.
FRAME = replace(SMALL, heights=(5000, 3200, 3200))
THIN = replace(SMALL, heights=(4000,), column=ColumnType(x=250, y=600), beam_x=BeamType("B1", 250, 400, 3, 2))
RULES = "joint.shear,joint.depth,joint.hook,joint.hoop-area,joint.hoop-spacing,joint.hoop-legs,beam.steel-ratio"


@pytest.fixture(scope="module")
def bare():
    return report_of(FRAME, rule="joint.shear")


def checked_with(bare, folder, more):
    """The statuses of each type's joints, once each has its budget and so many more top bars along x."""
    content, rows = (
        bare.to_dict(),
        ["Mark,At,Top,Bottom,Bars,Bars per face,Hoops,Joint hoops,fy,fyt,Anchorage,Anchorage length"],
    )
    labels = {joint["id"]: joint["label"] for joint in content["joints"]}
    for budget in content["budgets"]:
        at, hoops = ", ".join(labels[key] for key in budget["joints"]), budget["hoops_for_any_pu"]["set"]
        rows.append(f'K1,"{at}",,,{budget["assumed"]["column_bars"]},5x5,,{hoops},420,420,,')
        for along in budget["directions"]:
            (own,) = along["beams"]
            top = f"{own['top']['count'] + more * (along['direction'] == 'x')}D{own['top']['diameter_mm']:g}"
            rows.append(f'{own["marks"][0]},"{at}",{top},{own["bottom"]["bars"]},,,2D13-100,,420,420,hooked,far face')
    (folder / "s.csv").write_text("\n".join(rows), encoding="utf-8")
    report = report_of(FRAME, schedule=folder / "s.csv", rule=RULES).to_dict()
    statuses = {joint["id"]: joint["status"] for joint in report["joints"]}
    return [{statuses[key] for key in budget["joints"]} for budget in content["budgets"]]


def test_every_joint_passes_with_a_schedule_of_its_budget_and_no_type_with_one_more_bar(bare, tmp_path):
    assert checked_with(bare, tmp_path, 0) == [{"pass"}] * 4
    assert ["fail" in statuses for statuses in checked_with(bare, tmp_path, 1)] == [True] * 4


def test_the_types_hold_every_joint_once_and_the_tightest_comes_first(bare):
    content = bare.to_dict()
    ratios = [one["directions"][0]["beams"][0]["top_percent"] for one in content["budgets"]]

    assert sorted(key for one in content["budgets"] for key in one["joints"]) == sorted(
        j["id"] for j in content["joints"]
    )
    assert ratios == sorted(ratios)
    assert (content["budgets"][0]["type"], content["budgets"][0]["roof"]) == ("exterior", True)
    assert list(jsonschema.Draft202012Validator(closed(SCHEMA)).iter_errors(content | {"joints": []})) == []


def test_the_page_and_the_workbook_give_the_figures_of_the_json_and_marks_as_text():
    model = building(column(mark=MARK), column(6000, mark=MARK), beam((350, 0), (5650, 0), mark=MARK))
    report = report_of(model, rule="joint.shear")
    (budget,) = report.to_dict()["budgets"]
    top = budget["directions"][0]["beams"][0]["top"]
    (row,) = records(workbook_of(report)["Budgets"])
    page = " ".join(html.fromstring(bytes_of(report, "html")).get_element_by_id("budgets").text_content().split())

    assert (row["Column"], row["Beams"], row["Top (mm²)"], row["Top bars"]) == (
        MARK,
        MARK,
        top["area_mm2"],
        top["bars"],
    )
    assert f"x: {MARK} (300 × 600)" in page
    assert f"{top['bars']}{top['area_mm2']} mm²" in page
    assert "fy 420 MPa" in page
    assert "fy 420 MPa" in row["Remark"]


def test_heavier_hoops_are_proposed_only_until_the_takedown_rules_out_a_heavy_load(bare, tmp_path):
    # Three floors of some 30 m² could not reach 0.3 × 700 × 600 × 30 = 3780 kN. The takedown needs the beams' bars.
    (tmp_path / "s.csv").write_text(PLAIN)
    scheduled = report_of(FRAME, schedule=tmp_path / "s.csv", rule="column.size").to_dict()

    assert {one["up_to_pu_kn"] for one in bare.to_dict()["budgets"]} == {3780}
    assert {one["up_to_pu_kn"] for one in scheduled["hoop_schedule"]} == {None}


def test_an_eccentric_beam_makes_a_type_of_its_own():
    columns = [column(x, y) for x in (0, 6000) for y in (0, 8000)]
    beams = beam((350, 0), (5650, 0), (250, 600)), beam((350, 8125), (5650, 8125), (250, 600))
    budgets = report_of(building(*columns, *beams), rule="joint.shear").to_dict()["budgets"]

    assert [one["directions"][0]["offset_mm"] for one in budgets] == [125, 0]


def test_nothing_is_worked_out_where_the_bars_are_known(tmp_path, monkeypatch):
    monkeypatch.delattr(joint_types, "_cases")
    (tmp_path / "s.csv").write_text(PLAIN)
    content = report_of(SMALL, schedule=tmp_path / "s.csv", rule="joint.shear").to_dict()

    assert (content["budgets"], content["failing_as"]) == ([], None)


def test_where_most_fail_the_other_frames_are_counted_as_their_own_runs_count_them(tmp_path):
    # The bottom bars along y are under a third of the top ones, which an intermediate frame forbids too.
    (tmp_path / "s.csv").write_text("Mark,At,Top,Bottom,fy\nB1,,3D16,2D16,420\nB2,,3D16,2D16,420\nB2,A-1,8D22,2D13,420")
    options = {"schedule": tmp_path / "s.csv", "rule": "column.size,beam.moment-balance"}
    report = report_of(THIN, **options)
    own = {frame: report_of(THIN, frame=frame, **options) for frame in ("intermediate", "ordinary")}

    assert report.to_dict()["failing_as"] == {"intermediate": 1, "ordinary": 0}
    assert report.to_dict()["failing_as"] == {frame: one.summary["fail"] for frame, one in own.items()}
    assert own["intermediate"].to_dict()["failing_as"] is None
    assert b"(SRPMM) 1 would fail" in bytes_of(report, "html")
    assert any("(SRPMM) 1 would fail" in str(row[0]) for row in workbook_of(report)["Summary"].values)
