"""Joints that were tested to failure.

Teklewoin Haile Fitwi, Dataset of Exterior Reinforced Concrete Beam-Column Joint Experiments, Mendeley Data, 2025,
doi:10.17632/8ndgpm7zw7.1, under CC BY-NC 4.0. It is read in place, and the project holds no copy.
"""

import math
from statistics import median
from typing import NamedTuple

import pytest
from python_calamine import CalamineWorkbook

from ifc_hbk.model.options import STANDARDS
from tests.support.joints import ACI_352, SNI, design_from, step, worst
from tests.support.places import shared

FY_MPA, LEGS_MM2 = 420, 157.1  # of 2D10


class Specimen(NamedTuple):
    number: float
    height_mm: float
    hc_mm: float
    bc_mm: float
    hb_mm: float
    bb_mm: float
    fc_mpa: float
    hoops_mpa: float  # ρ fy
    load_kn: float
    shear_kn: float
    mode: str  # J if the joint failed before its beam yielded
    aci_352_kn: float  # the author's own sum


@pytest.fixture(scope="module")
def specimens():
    book = CalamineWorkbook.from_path(shared("standards/laboratory/fitwi_2025_exterior_joints.xlsx"))
    rows = [
        [0.0 if cell == "-" else cell for cell in row]
        for row in book.get_sheet_by_name("Dataset", load_merged_cells=False).to_python()[1:]
    ]
    return [Specimen(row[0], row[3], *row[5:10], *row[11:15], row[18]) for row in rows]


def built(one):
    """With just the beam steel that delivers its measured shear at fy, and hoops in its ratio."""
    d = 0.85 * one.hb_mm - 10
    area = one.shear_kn * 1e3 / (1 - 0.9 * d / one.height_mm) / FY_MPA
    bars = f"6D{math.sqrt(area / 6 * 4 / math.pi):.1f}" if area > 500 else f"2D{math.sqrt(area * 2 / math.pi):.1f}"
    spacing = one.hoops_mpa and LEGS_MM2 * FY_MPA / (one.hoops_mpa * one.bc_mm)
    column = {"size": [one.hc_mm, one.bc_mm], "bars": "4D16", "storey_height": one.height_mm, "pu_kn": one.load_kn}
    beam = {"faces": ["+x"], "size": [one.bb_mm, one.hb_mm], "top": bars, "bottom": bars, "d_top": d, "d_bottom": d}
    keys = {"fc": one.fc_mpa, "fy": FY_MPA, "fyt": FY_MPA, "cover": 15, "column": column, "beams": [beam]}
    hoops = f"2D10-{min(round(spacing), 600)}" if spacing else "0"
    return design_from(keys | {"column_above": {"pu_kn": one.load_kn}, "joint": {"hoops": hoops}})


def nominal_kn(design, standard):
    part = worst(design, "joint.shear", standard)
    return part.capacity / step(part, "φ") / 1e3


def test_the_strength_by_aci_352r_is_the_authors(specimens):
    assert len(specimens) == 203
    assert [nominal_kn(built(one), ACI_352) for one in specimens] == pytest.approx(
        [one.aci_352_kn for one in specimens], rel=0.005
    )


def test_no_joint_passes_that_failed_before_its_beam_yielded(specimens):
    """Its shear or its hoops' area must stop it. Most would also fail for their size alone."""
    broken = {one.number: built(one) for one in specimens if one.mode == "J"}
    passing = [
        (number, standard)
        for number, design in broken.items()
        for standard in STANDARDS
        if "fail" not in (worst(design, rule, standard).status for rule in ("joint.shear", "joint.hoop-area"))
    ]

    assert (len(broken), passing) == (64, [])


def test_with_hoops_the_strength_is_right_at_the_median(specimens):
    ratios = [one.shear_kn / nominal_kn(built(one), SNI) for one in specimens if one.mode == "J" and one.hoops_mpa]

    assert len(ratios) == 23
    assert 0.9 < median(ratios) < 1.2


def test_a_pass_in_shear_without_hoops_says_that_it_relies_on_them(specimens):
    parts = [worst(built(one), "joint.shear") for one in specimens if one.mode == "J" and not one.hoops_mpa]
    passes = [part for part in parts if part.status == "pass"]

    assert passes
    assert all("shear.on_hoops" in [remark.key for remark in part.remarks] for part in passes)
