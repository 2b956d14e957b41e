"""A topic closes only if the same joint was seen to pass, on evidence as good as that which raised it."""

import re
from dataclasses import replace

import pytest

from benchmarks.harms.shapes import cut
from ifc_hbk.bcf.records import line_of, split
from sample_models.building import Material
from sample_models.concrete import building_of
from sample_models.frame import BeamType, Change, ColumnType, Hoops
from tests.revisions.support import FIRST, FRAME, TYPES
from tests.support.bcf import topics_in
from tests.support.models import text_of

BAD, GOOD = {"A-1": 180}, {}
LOADS = "Column,Storey,Combination,Pu (kN)\nK1,Atap,1.2D+L+E,{}\nK1,Atap,0.9D-E,100\n"


def drawn(edit=None, **frame):
    model = building_of(replace(FRAME, **{"reinforced": True, "bays_y": ()} | frame))
    return text_of(replace(model, bars=[*filter(None, map(edit, model.bars))]) if edit else model)


def loose(spacing=180):
    return {FIRST: Change(hoops=Hoops(13, spacing))}


def bare():
    return drawn(reinforced=False)


@pytest.mark.parametrize(
    ("model", "why"),
    [
        pytest.param(bare, "joint hoops: it was raised on what the model held", id="all bars"),
        pytest.param(
            lambda: drawn(lambda bars: None if re.search("joint|column (hoops|ties)", bars.name) else bars),
            "joint hoops: ",
            id="hoops",
        ),
    ],
)
def test_a_schedule_that_stands_in_for_drawn_bars_mends_nothing_until_they_are_back(project, model, why):
    project.run(GOOD, model=drawn(changes=loose())).run(GOOD, model=model()).run(GOOD, model=model())

    assert (project.counts, project.topic().status, len(project.topic().comments)) == ({"unchecked": 1}, "Open", 2)
    assert why in project.topic().comments[-1]
    assert project.run(GOOD, model=drawn()).counts == {"mended": 1}


def test_drawn_bars_are_remembered_while_the_joint_goes_on_failing_by_its_schedule(project):
    project.run(GOOD, model=drawn(changes=loose())).run(BAD, model=bare())

    assert project.run(GOOD, model=bare()).counts == {"unchecked": 1}


def test_drawn_bars_mend_what_a_schedule_raised(project):
    assert project.run(BAD, model=bare()).run(model=drawn()).counts == {"mended": 1}


def as_of_0_1_0(description):
    text, record = split(description)
    return f"{text}\n\n{line_of(record._replace(evidence=(), model=0))}"


@pytest.mark.parametrize("description", [as_of_0_1_0, "Call me."], ids=["record of 0.1.0", "no record"])
def test_with_no_evidence_on_record_the_view_tells_that_bars_were_drawn(project, description):
    project.run(GOOD, model=drawn(changes=loose())).edit(Description=description)

    assert project.run(GOOD, model=bare()).run(GOOD, model=bare()).counts == {"unchecked": 1}
    assert project.run(GOOD, model=drawn()).counts == {"mended": 1}


def test_a_beam_that_lost_some_bars_is_not_mended_but_one_with_other_bars_is(project):
    def beams(top, diameter, column=400):
        kinds = {"beam_x": BeamType("B1", 400, 600, top, 2, diameter), "column": ColumnType(x=column, y=400)}
        return project.run(model=drawn(**kinds), rule="joint.shear")

    # φVn = 0.85 × 1.0 × √30 × 400² = 745 kN. With 6D25, T = 1.25 × 420 × 2945 = 1546 kN; with 2D25 or 7D13, under 520.
    assert beams(6, 25).json["summary"]["fail"] == 2
    assert beams(2, 25).counts == {"unchecked": 2}
    assert "beam bars: 4 are drawn where there were 8" in project.topic(FIRST).comments[-1]
    assert beams(7, 13).counts == {"mended": 2}


def test_fewer_bars_that_are_typed_in_a_schedule_are_a_mend(project):
    def top(bars):
        types = TYPES.replace("B1,,3D19", f"B1,,{bars}")
        return project.run(GOOD, {"column": ColumnType(x=500, y=500), "bays_y": ()}, types=types, rule="joint.shear")

    assert top("6D29").json["summary"]["fail"] == 2
    assert top("3D19").counts == {"mended": 2}


@pytest.mark.parametrize(
    ("rule", "bad", "dropped"),
    [
        ("joint.hoop-spacing", "5D13-90,5D13-180", "5D13-90,"),
        ("column.hoops", "5D13-90/300,5D13-90", "5D13-90,5D13-90"),
        ("column.hoops", "5D13-200,5D13-90", ",5D13-90"),
    ],
)
def test_hoops_that_are_dropped_from_a_schedule_are_not_mended(project, rule, bad, dropped):
    for hoops in (bad, dropped):
        project.run(GOOD, types=TYPES.replace("5D13-90,5D13-90", hoops), rule=rule)

    assert project.counts == {"unchecked": 4}


def test_a_strength_that_a_flag_gives_does_not_mend_one_that_the_model_gave(project):
    def concrete(mpa, **options):
        model = replace(building_of(replace(FRAME, bays_y=())), materials={"concrete": Material("Beton", mpa)})
        return project.run(model=text_of(model), rule="material.concrete", **options)

    raised = len(topics_in(concrete(17).bcf))

    assert concrete(None, fc=30).counts == {"unchecked": raised}
    assert concrete(30).counts == {"mended": raised}


def test_a_pass_over_the_plausible_loads_does_not_mend_a_failure_under_a_known_one(project):
    loads, types = project.folder / "loads.csv", TYPES.replace("5D13-90,5D13-90", "5D13-90,4D13-90")
    light = "[ranges]\nload_of_po = [0, 0.1]\n"
    loads.write_text(LOADS.format(6000))  # over 0.3 Ag fc' = 3780 kN, so that every bar must be held

    assert project.run(GOOD, types=types, rule="joint.hoop-legs", loads=loads).json["summary"]["fail"] == 4
    assert project.run(GOOD, types=types, rule="joint.hoop-legs", settings=light).counts == {"unchecked": 4}
    loads.write_text(LOADS.format(500))
    assert project.run(GOOD, types=types, rule="joint.hoop-legs", loads=loads).counts == {"mended": 4}


def broken(level, gap):
    """Two storeys, whose lower column bars are cut at this level."""
    model = building_of(replace(FRAME, reinforced=True, bays_y=(), heights=(4000, 3600)))
    lower = [bars for bars in model.bars if re.match("Lantai 2 .* column bars", bars.name)]
    pieces = [piece for bars in lower for piece in cut(bars, 2, level, level + gap)]
    return text_of(replace(model, bars=[*(bars for bars in model.bars if bars not in lower), *pieces]))


def test_the_modellers_finding_is_a_topic_that_only_drawn_bars_mend(project):
    def run(model):
        return project.run(GOOD, model=model, rule="model.bars")

    topic = run(broken(3600, 200)).topic("Lantai 2 / A-1")

    assert (topic.labels, topic["Priority"]) == (["model.bars"], "Low")
    assert "1. REVIEW: drawn bars\n" in topic["Description"]
    assert "To mend: Draw the bars" in topic["Description"]
    assert run(drawn(reinforced=False, heights=(4000, 3600))).counts == {"unchecked": 2}
    assert run(drawn(heights=(4000, 3600))).counts == {"mended": 2}


def test_bars_that_butt_are_one_topic_for_their_type_which_the_schedule_answers(project):
    model = broken(4000, 1)
    topic = project.run(model=model, rule="joint.splice").topic()
    (answer := project.folder / "answer.csv").write_text("Mark,Splices clear\nK1,yes\nB1,yes\n")

    assert topic["Title"].startswith("Column K1 (600 × 700), at 2 joints: review")
    assert project.run(model=model, rule="joint.splice").counts == {"open": 1}
    assert project.run(model=model, rule="joint.splice", schedule=answer).counts == {"mended": 1}


def changes(project):
    return {topic["id"]: topic["change"] for topic in project.json["revision"]["topics"]}


@pytest.mark.parametrize(
    ("before", "after", "was", "now", "change"),
    [
        ({"heights": (4000, 3600)}, {"heights": (3000, 4000, 3600)}, "Lantai 2 / A-1", "Lantai 3 / A-1", "open"),
        ({"heights": (3600, 3600)}, {"heights": (3600,) * 3}, "Lantai 2 / A-1", "Lantai 3 / A-1", "unchecked"),
        ({"heights": (3600,) * 4}, {"heights": (3600,) * 3}, "Lantai 3 / A-1", "Lantai 2 / A-1", "unchecked"),
        ({"bays_x": (5500, 5000)}, {"bays_x": (5500, 5500, 5000)}, "Atap / B-1", "Atap / C-1", "unchecked"),
        ({"bays_x": (5500, 5000)}, {"bays_x": (5500, 5500, 5000)}, "Atap / A-1", "Atap / B-1", "unchecked"),
        ({"bays_x": (5000,) * 2}, {"bays_x": (5000,) * 4}, "Atap / B-1", "Atap / C-1", "unchecked"),
    ],
    ids=["storey below", "equal storey", "storey taken out", "bay", "first bay", "bay at either end"],
)
def test_a_fault_that_moved_with_its_storey_or_its_bay_is_not_mended(project, before, after, was, now, change):
    guid = project.run({was: 180}, before).ids[was]

    for _ in range(2):  # the doubt must outlive the run that met it
        assert changes(project.run({now: 180}, after))[guid] == change
    assert change == "open" or now in topics_in(project.bcf)[guid].comments[-1]
    assert changes(project.run(GOOD, after))[guid] == "mended"


def test_a_new_storey_of_another_height_that_fails_keeps_no_topic_open(project):
    guid = project.run({"Lantai 2 / A-1": 180}, {"heights": (4000, 3600)}).ids["Lantai 2 / A-1"]

    assert changes(project.run({"Lantai 3 / A-1": 180}, {"heights": (4000, 3600, 3600)}))[guid] == "mended"


@pytest.mark.parametrize("key", [None, "Towers"])
@pytest.mark.parametrize("spacing", [GOOD, BAD])
def test_a_model_of_another_name_closes_nothing_until_a_key_says_that_it_is_the_same(project, key, spacing):
    twin = {"frame": {"name": "Tower B"}, "export": {"origin": (40e3, 0, 0), "seed": "b"}}
    project.run(BAD, {"name": "Tower A"}, project=key).run(spacing, **twin).run(GOOD, **twin)
    key = key or "Tower A/Tower A"

    assert (project.counts, project.topic().status) == ({"unchecked": 1}, "Open")
    assert f'--project "{key}"' in project.topic().comments[-1]
    assert project.run(GOOD, project=key, **twin).counts == {"mended": 1}


def test_a_twin_that_was_checked_by_mistake_does_not_keep_the_building_itself_from_closing(project):
    project.run(BAD, {"name": "Tower A"}).run(GOOD, {"name": "Tower B"}, {"origin": (40e3, 0, 0)})

    assert project.run(GOOD, {"name": "Tower A"}).counts == {"mended": 1}


def test_the_usual_cover_does_not_mend_what_a_stated_one_raised(project):
    thick = TYPES.replace("5D13-90,5D13-90,40", "5D13-90,4D13-100,70")
    options = {"rule": "joint.hoop-area", "settings": "fyt = 420\nranges = { load_of_po = [0, 0.1], cover_mm = 20 }"}
    project.run(GOOD, types=thick, **options)

    assert project.run(GOOD, types=thick.replace(",70", ","), **options).counts == {"unchecked": 4}
    assert project.run(GOOD, types=thick.replace(",70", ",20"), **options).counts == {"mended": 4}
