"""What changed since the previous BCF, by decision."""

import io

import pytest
from rich.console import Console

from ifc_hbk.bcf.records import line_of, split
from ifc_hbk.model.revision import News, Trend
from ifc_hbk.reports.console import Summary
from ifc_hbk.reports.next_steps import Command, Written
from ifc_hbk.wording import Language
from ifc_hbk.wording.news import ratios
from sample_models.frame import ColumnType
from tests.revisions.support import TYPES, edit_topic, through_a_server
from tests.support.outputs import records, workbook_of

BAD, GOOD = {"A-1": 180, "B-2": 180}, {}
MOVED = {"seed": "b", "origin": (80e3, -20e3, 3e3), "angle_deg": 70.0}
BOTH = {"rule": "joint.hoop-spacing,joint.shear"}
# More beam steel, and so more shear, and hoops that pass.
HEAVY = TYPES.replace("B1,,3D19", "B1,,8D25")
kinds = pytest.mark.parametrize("kind", ["joint", "cause"])


def altered(news):
    return [(one["mark"], one["item"], one["old"], one["new"], one["joints"]) for one in news["altered"]]


@kinds
@pytest.mark.parametrize(
    ("spacing", "change", "ratio", "moves"),
    [
        ({"A-1": 220, "B-2": 220}, "worse", 220 / 132, (0, 0)),
        ({"A-1": 160, "B-2": 160}, "better", 160 / 132, (0, 0)),
        (BAD | {"B-1": 180}, "worse", 180 / 132, (1, 0)),
        ({"A-1": 180}, "better", 180 / 132, (0, 1)),
        (GOOD, "mended", 90 / 132, (0, 2)),
        (None, "unconfirmed", None, (0, 0)),
    ],
)
def test_a_decision_is_told_with_its_old_and_its_new_ratio(project, kind, spacing, change, ratio, moves):
    (news,) = project.run(BAD, topics=kind).run(spacing, export=MOVED).news

    assert (news["change"], news["joints_joined"], news["joints_mended"]) == (change, *moves)
    assert (news["old_ratio"], news["ratio"]) == pytest.approx((180 / 132, ratio), abs=1e-3)
    assert news["id"] == next((one["id"] for one in project.json["decisions"]), None)


@kinds
def test_a_mended_cell_is_reported_though_its_joints_now_fail_in_shear(project, kind):
    everywhere = dict.fromkeys(("A-1", "A-2", "B-1", "B-2"), 180)
    frame = {"column": ColumnType("K1", 550, 550)}
    joint = project.run(everywhere, frame, topics=kind, **BOTH).json["joints"][0]
    passing = max(one["ratio"] for one in joint["results"] if one["rule"] == "joint.shear")
    shear, hoops = project.run(GOOD, frame, types=HEAVY, **BOTH).news
    stream, findings = io.StringIO(), project.report._findings
    Summary(findings, Language(), Written({}, 0, Command([], ["a.ifc"], None))).print(
        Console(file=stream, width=200), exit_zero=False
    )
    rows = records(workbook_of(project.report)["What changed"])

    assert (shear["change"], shear["old_ratio"]) == ("new", pytest.approx(passing, abs=1e-3))
    assert passing < 1 < shear["ratio"]
    assert altered(shear) == [("B1", "beam_bars", "3D19/3D19", "8D25/3D19", 4)]
    assert (hoops["change"], altered(hoops)) == ("mended", [("K1", "joint_hoops", "5D13-180", "5D13-90", 4)])
    assert "Decisions: 1 new, 0 worse, 0 better, 1 mended." in stream.getvalue()
    assert "joint hoop spacing at 4 joints; 1.36 → 0.68; K1 joint hoops 5D13-180 → 5D13-90" in stream.getvalue()
    assert [(row["Change"], row["Ratio before"]) for row in rows] == [("new", shear["old_ratio"]), ("mended", 1.364)]
    assert project.run(GOOD, frame, types=HEAVY, **BOTH).news == []


@pytest.mark.parametrize(("first", "then"), [("joint", "cause"), ("cause", "joint")])
def test_a_change_of_kind_is_no_news(project, first, then):
    assert project.run(BAD, topics=first).run(BAD, topics=then).news == project.run(BAD).news == []


def test_a_joint_that_is_no_longer_seen_makes_nothing_better(project):
    assert project.run(BAD, topics="cause").run({"A-1": 180}, {"bays_x": ()}).news == []


def test_two_decisions_at_one_joint_are_no_news_where_the_record_has_only_the_worse(project):
    loose = {"types": TYPES.replace("2D13-100", "2D13-300").replace("2D13-90", "2D13-200"), "rule": "beam.hoops"}
    through_a_server(project.run(GOOD, **loose).bcf)

    assert (project.run(GOOD, **loose).news, len(project.json["decisions"])) == ([], 2)


def test_a_rule_that_gets_worse_is_told_though_another_has_the_highest_ratio(project):
    for fyt in (420, 400):
        project.run({"A-1": 400}, rule="joint.hoop-spacing,joint.hoop-area", settings=f"fyt = {fyt}")
    (news,) = project.news

    assert (news["change"], news["rules"]) == ("worse", ["joint.hoop-area"])
    assert news["ratio"] == pytest.approx(news["old_ratio"] * 420 / 400, abs=1e-3)
    assert news["ratio"] < project.json["decisions"][0]["ratio"] == pytest.approx(400 / 132, abs=1e-3)


def test_a_record_of_0_1_0_shows_the_ratios_and_the_columns_side(project):
    def as_of_0_1_0(description):
        text, record = split(description)
        return f"{text}\n\n{line_of(record._replace(evidence=(), model=0))}"

    for guid in project.run(BAD).topics:
        edit_topic(project.bcf, guid, Description=as_of_0_1_0)
    through_a_server(project.bcf)
    (news,) = project.run(BAD, {"column": ColumnType("K1", 700, 500)}).news

    assert (news["change"], news["old_ratio"], news["ratio"]) == ("worse", 1.364, 1.44)  # 180 / (500 / 4)
    assert altered(news) == [("K1", "shorter_side", "600", "500", 2)]


def test_a_ratio_that_has_not_changed_reads_the_same_though_it_was_stored_rounded():
    """1.5353 is stored as 1.535, which is shown as 1.53, and would itself be shown as 1.54."""
    same = News(Trend.SAME, None, "", (), 1.535, 1.5353, ())

    before, now = ratios(same, Language()).split(" → ")
    assert before == now
    assert ratios(same._replace(now=1.546), Language()).endswith("1.55")
