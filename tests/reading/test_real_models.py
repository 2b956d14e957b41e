"""Real exports against their model-labelled manifest."""

import math
from collections import Counter
from functools import cache

import ifcopenshell.geom
import numpy as np
import pytest

from ifc_hbk.frame.joints import find_joints
from ifc_hbk.ifc.bars.tubes import tubes_of
from ifc_hbk.ifc.reader import read_structure
from ifc_hbk.model.progress import Progress
from tests.reading.support import length_of, notes_of
from tests.support.places import SHARED, shared, shared_json

NAMES = sorted(path.name for path in (SHARED / "models").glob("*.ifc")) or ["absent"]


@cache
def structure_in(name):
    return read_structure([shared(f"models/{name}")], Progress())


def read(word):
    (entry,) = [entry for entry in shared_json("models/manifest.json")["files"] if word in entry["name"]]
    return entry, structure_in(entry["name"])


def holds(joint, label):
    """The label's level is the top of a solid, which a slab may have cut down, so it lies within the joint."""
    (x, y, top), level = joint.axes.origin, label["z_top_m"] * 1000
    return math.dist((x, y), [value * 1000 for value in label["xy_m"]]) < 100 and -5 <= top - level < joint.height_mm


@pytest.mark.parametrize("name", NAMES)
def test_joints_and_bars_match_the_manifest(name):
    entry, structure = read(name)
    labels, joints = entry.get("implied_joint_list", entry["joint_list"]), find_joints(structure)
    missed = [label for label in labels if not any(holds(joint, label) for joint in joints)]
    share = 0.05 if entry["confidence"] == "estimate" else 0

    assert max(len(missed), abs(len(joints) - len(labels))) <= share * len(labels)
    assert len(structure.bars) == entry["counts"].get("distinct_bars", entry["counts"]["physical_bars"])
    assert not [unread for unread in structure.unread if unread.damaged or unread.kind == "bar"]
    assert ("nothing-to-check" in notes_of(structure)) == (not labels)
    for label in labels if not share else ():
        (joint,) = [joint for joint in joints if holds(joint, label)]
        assert {element.guid for element in joint.beam_elements} == set(label["beams"])


@pytest.mark.parametrize(
    ("word", "bars"),
    [
        ("trex", {(12, 500): 12, (12, 707): 1, (16, 500): 11, (20, 500): 10, (20, 1054): 10}),
        ("bars_hooks", {(12, 1300): 4, (8, 1006): 4, (8, 1322): 3}),
        ("wall_mesh", {(12.7, 3500): 1}),
    ],
)
def test_centrelines_have_the_stated_diameter_and_length(word, bars):
    found = read(word)[1].bars

    def stated(shape):
        return next(key for key in bars if key == (shape.db_mm, pytest.approx(length_of(shape), rel=0.002)))

    assert Counter(stated(found.shapes[index]) for index in found.shape_index) == bars


def test_bars_meshed_by_another_program_are_recovered():
    """Open CASCADE meshes Revit's hooked bars, and the lengths are the manifest's."""
    file = ifcopenshell.open(shared("models/revit2021_ifc2x3_bars_hooks.ifc"))
    found = []
    for solid in file.by_type("IfcSweptDiskSolid"):
        mesh = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), solid)
        (bar,) = tubes_of(np.reshape(mesh.verts, (-1, 3))[np.reshape(mesh.faces, (-1, 3))] * 1000)
        found.append((round(bar.diameter, 1), length_of(bar)))

    assert np.array(sorted(found)) == pytest.approx(
        np.array([(8, 1006)] * 4 + [(8, 1322)] * 3 + [(12, 1300)] * 4), rel=0.002
    )


@pytest.mark.parametrize("name", NAMES)
def test_little_is_unexplained(name):
    """The house has a column of 250 mm that stands 83 mm off the one below."""
    structure = read(name)[1]
    parts = (part for one in find_joints(structure) for part in (one, one.below, one.above, *one.arms) if part)
    found = [doubt.entry.matter for part in parts for doubt in part.doubts if doubt.subject]

    assert found == ["model.column-step"] * ("house" in name)
    assert not {"bars-apart", "strengths-differ", "bar-sweep"} & notes_of(structure).keys()
    assert ("sizes-differ" in notes_of(structure)) == ("school" in name)  # its 250×700 beams are 200 wide


def test_teklas_bars_have_their_size_and_not_their_outer_diameter():
    assert {shape.db_mm for shape in read("tekla20_")[1].bars.shapes} == {8}


def test_members_cut_by_slabs_have_the_size_of_their_type():
    structure = read("house")[1]

    assert {f"{beam.width_mm:.0f}X{beam.depth_mm:.0f}" == beam.mark for beam in structure.beams} == {True}
    assert {round(side) for column in structure.columns for side in column.section.sides} == {250}


@pytest.mark.parametrize(
    ("word", "beams", "columns", "marks", "fc"),
    [
        ("revit2025", 25, 11, 2, None),
        ("school", 108, 84, 2, None),
        ("eberick", 662, 431, 9, 30),
        ("cypecad", 18, 10, 3, 25),
        ("etabs2016", 13, 8, 3, 24.517),
    ],
)
def test_members_marks_and_strengths(word, beams, columns, marks, fc):
    structure = read(word)[1]
    members = (*structure.beams, *structure.columns)

    assert (len(structure.beams), len(structure.columns), len({m.mark for m in members})) == (beams, columns, marks)
    assert {member.concrete.fc and member.concrete.fc.mpa for member in members} == {fc}


@pytest.mark.parametrize(
    ("word", "why"), [("steel_on", "steel"), ("tecnometal", "steel"), ("etabs17", "analysis"), ("trex", "bars but no")]
)
def test_a_model_without_joints_says_why(word, why):
    assert why in notes_of(read(word)[1])["nothing-to-check"]
