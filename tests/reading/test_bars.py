"""Bars in every form. Lengths are worked out by hand from legs and arcs."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from ifc_hbk.ifc.reader import read_structure
from ifc_hbk.model.progress import Progress
from ifc_hbk.model.structure import Kind
from sample_models.building import BarSet
from sample_models.frame import Change, ColumnType, Frame, Hoops
from sample_models.tubes import tube
from tests.reading.support import (
    CORNER,
    ONE_BAR,
    axes,
    bar_with,
    box,
    by_name,
    edited,
    extruded,
    give,
    length_of,
    notes_of,
    point,
    polyline,
    set_body,
    way,
)
from tests.support.models import building, by_label, column, report_of, structure_of, text_of

# 1000 along x, a quarter turn of radius 100, then 400 along y.
CORNERS = [(0, 0, 0), (1100, 0, 0), (1100, 500, 0)]
LENGTH = 1400 + 50 * math.pi


def trimmed(file, basis, start, end):
    trims = [[file.createIfcParameterValue(float(at)) if np.isscalar(at) else point(file, at)] for at in (start, end)]
    return file.createIfcTrimmedCurve(basis, *trims, True, "PARAMETER" if np.isscalar(start) else "CARTESIAN")


def line(file, at=(0, 0, 0), along=(1, 0, 0)):
    return file.createIfcLine(point(file, at), file.createIfcVector(way(file, along), 1.0))


def composite(file, start=1.5 * math.pi, end=0.0, last=((1100, 100, 0), (1100, 500, 0))):
    bend = trimmed(file, file.createIfcCircle(axes(file, (1000, 100, 0)), 100.0), start, end)
    parts = [trimmed(file, line(file), 0, 1000), bend, polyline(file, last)]
    return file.createIfcCompositeCurve([file.createIfcCompositeCurveSegment("CONTINUOUS", True, p) for p in parts])


def indexed(file):
    half = 100 / math.sqrt(2)
    points = [(0, 0, 0), (1000, 0, 0), (1000 + half, 100 - half, 0), (1100, 100, 0), (1100, 500, 0)]
    segments = [file.createIfcLineIndex((1, 2)), file.createIfcArcIndex((2, 3, 4)), file.createIfcLineIndex((4, 5))]
    return file.createIfcIndexedPolyCurve(file.createIfcCartesianPointList3D(np.array(points).tolist()), segments)


def disk(curve, start=None, end=None):
    return lambda file: file.createIfcSweptDiskSolid(curve(file), 8.0, None, start, end)


def mesh(file, points, faces):
    listed = file.createIfcCartesianPointList3D(points)
    return file.createIfcPolygonalFaceSet(listed, None, [file.createIfcIndexedPolygonalFace(face) for face in faces])


def irregular(file):
    """A point in the middle of every third side face, so that the mesh is no chain of rings."""
    points, faces = tube(CORNERS, 100, 16)
    kept = []
    for index, face in enumerate(faces):
        if len(face) == 4 and index % 3 == 0:
            points.append(np.mean([points[at - 1] for at in face], axis=0).tolist())
            kept += [[face[at - 1], face[at], len(points)] for at in range(4)]
        else:
            kept.append(face)
    return mesh(file, points, kept)


def unwelded(file):
    points, faces = tube(CORNERS, 100, 16)
    numbers = iter(range(1, 10_000))
    return mesh(file, [points[at - 1] for face in faces for at in face], [[next(numbers) for _ in f] for f in faces])


def in_pieces(file):
    circle = file.createIfcCircleProfileDef("AREA", None, None, 8.0)
    pivot = file.createIfcAxis1Placement(point(file, (100, 0, 0)), way(file, (0, 1, 0)))
    bend = file.createIfcRevolvedAreaSolid(circle, axes(file, (1000, 0, 0), (1, 0, 0), (0, 1, 0)), pivot, math.pi / 2)
    return [
        extruded(file, circle, 1000, z=(1, 0, 0), x=(0, 1, 0)),
        extruded(file, circle, 400, (1100, 500, 0), (0, -1, 0)),
        bend,
    ]


FORMS = {
    "indexed": disk(indexed),
    "EndParam of lines and degrees": disk(indexed, 0.0, 92.0),
    "EndParam of 1": disk(indexed, 0.0, 1.0),
    "EndParam of lengths and radians": disk(composite, 0.0, 1400 + math.pi / 2),
    "EndParam of the length": disk(composite, 0.0, LENGTH),
    "EndParam of segments": disk(composite, 0.0, 3.0),
    "degrees under a unit of radians": disk(lambda file: composite(file, 270, 360)),
    "trimmed by points": disk(lambda file: composite(file, (1000, 0, 0), (1100, 100, 0))),
    "a reversed segment": disk(lambda file: composite(file, last=((1100, 500, 0), (1100, 100, 0)))),
    "a fillet radius": lambda f: f.createIfcSweptDiskSolidPolygonal(polyline(f, CORNERS), 8.0, FilletRadius=100.0),
    "a mesh": lambda file: mesh(file, *tube(CORNERS, 100, 16)),
    "an open mesh": lambda file: mesh(file, tube(CORNERS, 100, 16)[0], tube(CORNERS, 100, 16)[1][1:-1]),
    "an irregular mesh": irregular,
    "an unwelded mesh": unwelded,
    "cylinders and a torus": in_pieces,
}


@pytest.mark.parametrize("form", FORMS)
def test_one_bent_bar_in_any_form(form):
    bars = bar_with(FORMS[form]).bars
    points = bars.shapes[0].points + bars.origins[0]

    assert (len(bars), bars.shapes[0].db_mm) == (1, 16)
    assert length_of(bars.shapes[0]) == pytest.approx(LENGTH, abs=2)
    assert sorted(points[[0, -1]].round().tolist()) == [[0, 0, 0], [1100, 500, 0]]


def spline(file):
    controls = [point(file, at) for at in ((100, 0, 0), (100, 100, 0), (0, 100, 0))]
    knots = (3, 3), (0.0, 1.0), "UNSPECIFIED"
    return file.createIfcRationalBSplineCurveWithKnots(
        2, controls, "UNSPECIFIED", False, False, *knots, (1.0, 0.5**0.5, 1.0)
    )


@pytest.mark.parametrize(
    ("body", "length"),
    [
        (disk(lambda file: polyline(file, CORNERS), 0.5, 2.0), 550 + 500),
        (disk(lambda file: polyline(file, CORNERS), 0.0, 1.5), 1100 + 250),
        (disk(composite, 0.0, 600.0), 600),
        (disk(line, 100.0, 700.0), 600),
        (disk(lambda file: trimmed(file, line(file), 200, 900), 200.0, 900.0), 700),
        (disk(lambda file: trimmed(file, line(file), 200, 900), 0.0, 700.0), 700),
        (disk(lambda file: file.createIfcCircle(axes(file), 200.0), 0.0, math.pi), 200 * math.pi),
        (disk(spline), 50 * math.pi),
    ],
)
def test_parameters_that_trim_and_other_curves(body, length):
    assert length_of(bar_with(body).bars.shapes[0]) == pytest.approx(length, rel=0.004)


def test_one_mesh_may_hold_a_whole_set():
    points, faces = tube(CORNERS, 100, 16)
    second = [[at + len(points) for at in face] for face in faces]
    bars = bar_with(
        lambda file: mesh(file, points + (np.array(points) + np.array([0, 0, 150])).tolist(), faces + second)
    ).bars

    assert sorted(bars.origins[:, 2].round().tolist()) == [0, 150]


def test_a_body_that_is_no_bar_is_unread_where_it_lies():
    structure = bar_with(lambda file: box(file, (0, 0, 0), (900, 60, 10)))
    (unread,) = structure.unread

    assert (len(structure.bars), unread.kind, unread.damaged) == (0, Kind.BAR, False)
    assert unread.boxes.tolist() == [[0, 0, 0, 900, 60, 10]]


@pytest.mark.parametrize(("name", "count"), [("Rebar Bar:D16", 1), ("Rebar Coupler", 0), ("Handrail", 0)])
def test_a_proxy_named_as_a_bar_is_a_bar(name, count):
    def add_proxy(file):
        set_body(file, file.createIfcBuildingElementProxy("proxy", None, name), FORMS["a mesh"](file))

    assert len(structure_of(edited(text_of(building()), add_proxy)).bars) == count


def test_a_curve_with_a_gap_is_damage():
    structure = bar_with(disk(lambda file: composite(file, last=((1100, 300, 0), (1100, 500, 0)))))

    assert [unread.damaged for unread in structure.unread] == [True]


@pytest.mark.parametrize("export", [{}, {"unit": "m", "mapped": False}, {"unit": "ft", "bar_body": "brep"}])
def test_sets_are_expanded_and_duplicates_merged(export):
    shifts = tuple((0, 100 * step, 0) for step in range(3))
    backwards = BarSet("again", 16, ONE_BAR.corners[::-1])
    structure = structure_of(building(bars=[replace(ONE_BAR, shifts=shifts), backwards]), angle_deg=90, **export)

    assert structure.bars.boxes().round().tolist() == [[-y, 0, 3900, -y, 2000, 3900] for y in (0, 100, 200)]
    assert notes_of(structure)["duplicate-bars"].startswith("1 bar is")


@pytest.mark.parametrize(("size", "db_mm", "words"), [("13", 13, "over the ribs"), ("D25", 16, "taken as drawn")])
def test_a_stated_size_is_compared_with_the_disk(size, db_mm, words):
    structure = structure_of(edited(text_of(building(bars=[ONE_BAR])), lambda f: give(f, by_name(f, "bar"), Size=size)))

    assert structure.bars.shapes[0].db_mm == db_mm
    assert words in notes_of(structure)["bar-size"]


FRAME = Frame(
    bays_x=(3000,),
    bays_y=(3000,),
    heights=(2800,),
    column=ColumnType(bars_x=3, bars_y=3),
    changes={
        "Atap / A-1": Change(no_hoops=True),
        "Atap / A-2": Change(hook_length=220),
        "Atap / B-1": Change(hoops=Hoops(8, 150)),
    },
)


@cache
def verdicts(**export):
    joints = by_label(report_of(FRAME, export))
    rows = [(label, r) for label, joint in joints.items() for r in joint["results"]]
    return [(label, r["rule"], r["status"]) for label, r in rows], [r["ratio"] or 0 for _, r in rows]


@pytest.mark.parametrize("export", [{"bends": "fillets"}, {"bar_body": "triangles", "unit": "m"}, {"bar_body": "brep"}])
def test_the_frame_has_the_same_verdicts_whatever_its_bars_are(export):
    statuses, ratios = verdicts(**export)

    assert {"pass", "fail"} <= {status for *_, status in statuses}
    assert statuses == verdicts()[0]
    assert ratios == pytest.approx(verdicts()[1], rel=0.005)


def test_a_bar_is_not_taken_for_one_that_runs_the_other_way_through_the_same_points():
    def halves(file):
        ends = file.createIfcCartesianPointList3D([(0.0, 0.0, 0.0), (2000.0, 0.0, 0.0)])
        lines = (file.createIfcIndexedPolyCurve(ends, [file.createIfcLineIndex(way)]) for way in ((1, 2), (2, 1)))
        return [file.createIfcSweptDiskSolid(line, 8.0, None, 0.0, 0.25) for line in lines]

    assert sorted(bar_with(halves).bars.boxes()[:, [0, 3]].tolist()) == [[0, 500], [1500, 2000]]


def test_a_composite_curve_swept_to_one_is_read_whole_with_a_note():
    def body(end):
        def make(file):
            legs = (polyline(file, leg) for leg in (((0, 0, 0), (0, 0, 2000)), ((0, 0, 2000), (500, 0, 2000))))
            curve = file.createIfcCompositeCurve(
                [file.createIfcCompositeCurveSegment("CONTINUOUS", True, one) for one in legs]
            )
            return file.createIfcSweptDiskSolid(curve, 8.0, None, 0.0, end)

        return make

    assert length_of(bar_with(body(1.0)).bars.shapes[0]) == 2500
    assert ["bar-sweep" in notes_of(bar_with(body(end))) for end in (1.0, 2.0)] == [True, False]


@pytest.mark.parametrize("unit", ["mm", "m"])
def test_a_diameter_left_in_feet_is_named(unit):
    def in_feet(file):
        by_name(file, "bar").NominalDiameter = 0.0525

    structure = structure_of(edited(text_of(building(bars=[ONE_BAR]), unit=unit), in_feet))

    assert "NominalDiameter of 0.0525" in notes_of(structure)["bar-size"]
    assert (structure.bars.shapes[0].db_mm, structure.bars.shapes[0].stated_mm) == (16, None)


@pytest.mark.parametrize(("rise", "said"), [(12000, "12.00 m higher"), (-3000, "3.00 m lower"), (0, "")])
def test_bars_that_all_lie_too_high_are_named(rise, said):
    bars = BarSet("bar", 16, ((0, 0, rise), (0, 0, 8000 + rise)))
    text = notes_of(structure_of(replace(CORNER, bars=[bars]))).get("bars-apart", "")

    assert said in text if said else not text


def test_a_second_export_of_one_model_is_not_called_apart(tmp_path):
    text = text_of(building(column(), bars=[ONE_BAR]))
    (tmp_path / "a.ifc").write_text(text)
    (tmp_path / "b.ifc").write_text(text.replace("model.ifc", "again.ifc"))
    notes = notes_of(read_structure([tmp_path / "a.ifc", tmp_path / "b.ifc"], Progress()))

    assert ("duplicate-bars" in notes, "bars-apart" in notes) == (True, False)
