"""The file of markers, judged by ifcopenshell's validator and its geometry kernel."""

import math
import os
from dataclasses import replace

import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.util.geolocation
import ifcopenshell.util.placement
import ifcopenshell.util.unit
import ifcopenshell.validate
import numpy as np
import pytest

import ifc_hbk
from ifc_hbk.ifc.reader import read_structure
from ifc_hbk.model.datum import Datum
from ifc_hbk.model.progress import Progress
from tests.support.models import beam, building, column, report_of, text_of
from tests.support.outputs import altered, bytes_of, markers_of, with_options
from tests.support.places import shared

# One joint, on a column of 700 × 500 at (2, 1) m, under a beam 600 deep whose top is at 4 m.
ONE = building(column(2000, 1000), beam((2000, 1000), (8000, 1000)))
FAR = {"angle_deg": 33.0, "origin": (412_345_678.0, 9_187_654_321.0, 725_000.0)}
ON_MAP = (
    "#900001=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);\n#900002=IFCPROJECTEDCRS('EPSG:32749',$,'WGS84',$,$,$,#900001);\n"
    "#900003=IFCMAPCONVERSION(#3,#900002,690000.,9190000.,12.,0.6,0.8,{scale});\nENDSEC;\nEND-ISO"
)


def complaints(file, express_rules=True):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, logger, express_rules=express_rules)
    return [str(statement["message"]) for statement in logger.statements]


def corners_m(marker):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shape = ifcopenshell.geom.create_shape(settings, marker)
    return np.array(shape.geometry.verts).reshape(-1, 3)


def georeferenced(unit, scale):
    return text_of(ONE, unit=unit, **FAR).replace("ENDSEC;\nEND-ISO", ON_MAP.format(scale=scale))


def test_the_file_is_valid_ifc():
    """The EXPRESS rules take seconds to load, so here they are left to CI."""
    file = markers_of(report_of(georeferenced("ft", 0.3048)))

    assert complaints(file, express_rules=bool(os.environ.get("HBK_RUN_ALL"))) == []
    file.by_type("IfcProjectedCRS")[0].Name = None
    assert complaints(file, express_rules=False) != []


@pytest.mark.parametrize(("unit", "scale"), [("mm", 0.001), ("m", 0.9996), ("ft", 0.3048), ("mm", "$")])
def test_a_box_lies_round_its_joint_in_a_rotated_far_off_georeferenced_model(unit, scale):
    text = georeferenced(unit, scale)
    model, markers = ifcopenshell.file.from_string(text), markers_of(report_of(text))
    (marker,) = markers.by_type("IfcBuildingElementProxy")
    cos, sin = math.cos(math.radians(33)), math.sin(math.radians(33))
    on_site = (corners_m(marker) - np.array(FAR["origin"]) / 1000) @ np.array(
        [[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]]
    )

    assert on_site.min(axis=0) == pytest.approx([2 - 0.35 - 0.15, 1 - 0.25 - 0.15, 3.4 - 0.15], abs=1e-3)
    assert on_site.max(axis=0) == pytest.approx([2 + 0.35 + 0.15, 1 + 0.25 + 0.15, 4.0 + 0.15], abs=1e-3)
    # Whichever of these a viewer applies, it moves both files alike.
    for stated in (
        ifcopenshell.util.unit.calculate_unit_scale,
        ifcopenshell.util.geolocation.get_helmert_transformation_parameters,
        lambda file: ifcopenshell.util.placement.get_local_placement(file.by_type("IfcSite")[0].ObjectPlacement),
    ):
        assert np.array(stated(markers)) == pytest.approx(np.array(stated(model)), rel=1e-12, abs=1e-6)
    (crs,) = markers.by_type("IfcProjectedCRS")
    assert (crs.Name, crs.GeodeticDatum, crs.MapUnit.Prefix) == ("EPSG:32749", "WGS84", None)


def test_an_ifc2x3_model_gets_ifc2x3_markers_with_its_map_conversion_in_property_sets():
    stated = (
        ("Eastings", 690_000_000.0),
        ("Northings", 9_190_000_000.0),
        ("XAxisAbscissa", 0.6),
        ("XAxisOrdinate", 0.8),
    )
    report = report_of(ONE)
    datum = Datum("IFC2X3", 1.0, conversion=stated, crs=(("Name", "EPSG:32749"),))
    old = markers_of(altered(report, structure=replace(report._findings.structure, datum=datum)))
    again = read_structure([old], Progress()).datum

    assert ifcopenshell.util.geolocation.get_helmert_transformation_parameters(old)[:2] == (690e6, 9190e6)
    assert again == datum


@pytest.mark.parametrize(
    ("sound", "damaged"),
    [("690000.,", "$,"), ("#3,#900002", "#3,$"), ("'EPSG:32749'", "$"), ("0.6,0.8", "'a',#3"), (",#900001)", ",#3)")],
)
def test_a_damaged_map_conversion_costs_no_marker(sound, damaged):
    head, _, tail = georeferenced("m", 1.0).partition("#900002=")
    file = markers_of(report_of(f"{head}#900002={tail.replace(sound, damaged)}"))

    assert sound in tail
    assert (len(file.by_type("IfcBuildingElementProxy")), file.by_type("IfcMapConversion")[0].Northings) == (1, 9190000)


def test_a_box_takes_in_a_beam_that_is_wider_than_its_column():
    markers = markers_of(report_of(building(column(), beam((0, 0), (6000, 0), (900, 400)))))

    assert np.ptp(corners_m(markers.by_type("IfcBuildingElementProxy")[0]), axis=0) == pytest.approx([1.0, 1.2, 0.7])


def test_a_marker_has_its_joints_results_storey_and_colour(faulty):
    file, joints = markers_of(faulty), faulty.to_dict()["joints"]
    colours = {}

    for marker, joint in zip(file.by_type("IfcBuildingElementProxy"), joints, strict=True):
        sets = ifcopenshell.util.element.get_psets(marker)
        shear = max(result["ratio"] for result in joint["results"] if result["rule"] == "joint.shear")
        failing = {result["rule"] for result in joint["results"] if result["status"] == "fail"}
        assert (marker.Name, ifcopenshell.util.element.get_container(marker).Name) == (joint["label"], joint["storey"])
        assert (sets["HBK_Joint"]["Id"], sets["HBK_Joint"]["Status"]) == (joint["id"], joint["status"])
        assert {rule for rule, status in sets["HBK_Results"].items() if status == "fail"} == failing
        assert failing <= sets.get("HBK_Messages", {}).keys()
        assert sets["HBK_Ratios"]["joint.shear"] == shear
        (style,) = marker.Representation.Representations[0].Items[0].StyledByItem[0].Styles
        colours.setdefault(joint["status"], set()).add(tuple(style.Styles[0].SurfaceColour)[1:])
    ((red, green, blue),), (other,) = colours["fail"], colours["incomplete"]
    assert red > 2 * max(green, blue)
    assert other[2] == max(other), "a joint that is not fully checked is not green"


def test_globalids_survive_a_new_export_another_language_and_another_verdict():
    def guids(report):
        file = markers_of(report)
        every = [entity.GlobalId for entity in file.by_type("IfcRoot")]
        assert len(set(every)) == len(every)
        return [entity.GlobalId for entity in file.by_type("IfcObject")]

    thinner = building(column(2000, 1000, size=(250, 250)), *ONE.members[1:])
    first, again = report_of(ONE), report_of(thinner, {"seed": "second", "unit": "m"}, lang="id")

    assert first.summary != again.summary
    assert guids(first) == guids(again)
    assert not set(guids(first)) & set(guids(report_of(ONE, project="Tower B")))


def test_markers_among_the_inputs_change_no_result_and_are_not_replaced(tmp_path):
    (model := tmp_path / "model.ifc").write_text(text_of(ONE), encoding="ascii")
    markers = ifc_hbk.check(model).write(tmp_path, "ifc")["ifc"]
    before, both = markers.read_bytes(), ifc_hbk.check(model, markers)

    assert both.to_dict()["joints"] == ifc_hbk.check(model).to_dict()["joints"]
    with pytest.raises(ifc_hbk.InputError, match=r"model\.markers\.ifc: this output would replace an input"):
        both.write(tmp_path, "json,ifc")
    assert (markers.read_bytes(), sorted(tmp_path.iterdir())) == (before, [model, markers])


def test_a_model_without_joints_gives_a_file_that_says_so():
    file = markers_of(report_of(building(column())))

    assert not file.by_type("IfcElement")
    assert file.by_type("IfcProject")[0].Description.startswith("No verdict")


@pytest.mark.parametrize("name", ["cypecad2014_ifc2x3_frame.ifc", "revit2021_ifc4_house_slab_cut.ifc"])
def test_markers_of_a_real_model_are_valid_and_lie_on_its_joints(name, tmp_path):
    report = ifc_hbk.check(shared(f"models/{name}"), rule="column.size")
    (path := tmp_path / "markers.ifc").write_bytes(bytes_of(with_options(report, language="id"), "ifc"))
    file = ifcopenshell.open(path)
    centres = [corners_m(marker).mean(axis=0) for marker in file.by_type("IfcBuildingElementProxy")]

    assert file.schema == name.split("_")[1].upper()
    assert complaints(str(path)) == []
    assert len(centres) > 5
    assert centres == pytest.approx(np.array([joint["position_m"] for joint in report.to_dict()["joints"]]), abs=1e-3)
