"""A real Revit export, against the joints that its manifest labels."""

import math
from itertools import pairwise

import pytest

from ifc_hbk.model.options import Options
from ifc_hbk.pipeline.project import Project
from tests.support.models import run
from tests.support.places import shared_json


@pytest.fixture(scope="module")
def findings(revit_model):
    return Project().check([revit_model], Options()).findings


@pytest.fixture(scope="module")
def labelled(revit_model):
    return next(file for file in shared_json("models/manifest.json")["files"] if file["name"] == revit_model.name)


def test_bars_are_counted_once_and_their_duplicates_named(findings, labelled):
    (note,) = [note for note in findings.notes if note.code == "duplicate-bars"]
    counts = labelled["counts"]

    assert len(findings.joints) == labelled["joints"] == 19
    assert len(findings.structure.bars) == counts["distinct_bars"]
    assert len(note.elements) == counts["physical_bars"] - counts["distinct_bars"]


@pytest.mark.parametrize("number", range(19))
def test_beams_bars_and_hoops_match_the_ground_truth(findings, labelled, number):
    truth = labelled["ground_truth_joints"][number]
    place = [1000 * value for value in (*truth["xy_m"], truth["z_top_m"])]
    (found,) = [finding for finding in findings.joints if math.dist(finding.joint.axes.origin, place) < 2]
    joint, design, column, hoops = found.joint, found.design, truth["column"], truth["hoops"]

    assert [element.guid for element in joint.column_elements] == [column["id"]]
    assert list(design.below.section.sides) == column["size_mm"]
    assert joint.roof is not column["continues_above"]
    assert {bar.db_mm for bar in design.below.bars} == set(column["bars"]["diameter_mm"])
    assert (
        sorted([round(bar.x_mm), round(bar.y_mm)] for bar in design.below.bars) == column["bars"]["xy_from_centre_mm"]
    )

    levels = [level for level, _ in design.hoops.sets]
    assert [-level for level in levels] == pytest.approx(hoops["below_top_mm"], abs=1)
    assert [high - low for low, high in pairwise(levels)] == pytest.approx(hoops["spacing_mm"], abs=1)
    for _, ring in design.hoops.sets:
        assert [(legs.db_mm, legs.number) for legs in (*ring.legs_x, *ring.legs_y)] == [(*hoops["diameter_mm"], 2)] * 2

    beams = {(arm.beam.element.guid, beam.seat.face): beam for arm, beam in zip(joint.arms, design.beams, strict=True)}
    assert beams.keys() == {(beam["id"], beam["side"]) for beam in truth["beams"]}
    for expected in truth["beams"]:
        beam = beams[expected["id"], expected["side"]]
        assert (beam.seat.width_mm, beam.seat.depth_mm) == (expected["width_mm"], expected["depth_mm"])
        for layer in ("top", "bottom"):
            bars = sorted(beam.bars(layer), key=lambda bar: bar.offset_mm)
            for bar, its in zip(bars, sorted(expected[layer], key=lambda bar: bar["offset_mm"]), strict=True):
                assert (bar.db_mm, bar.end.hook, bar.end.through, its["end"]) == (
                    its["diameter_mm"],
                    None,
                    False,
                    "straight",
                )
                measured = (bar.offset_mm, bar.below_top_mm, bar.end.length_mm)
                assert measured == pytest.approx((its["offset_mm"], its["below_top_mm"], its["embedment_mm"]), abs=1)


def test_the_main_job_writes_both_files_and_ends_with_1(revit_model, tmp_path):
    done = run("check", revit_model, "--fc", 25, "--fy", 500, cwd=tmp_path)

    assert done.returncode == 1, done.stderr
    assert "19 of 19 joints fail" in done.stdout
    assert {path.name for path in (tmp_path / "bcf_out").iterdir()} >= {
        f"{revit_model.stem}.{end}" for end in ("bcf", "json")
    }
