"""Section strength by hand and against concreteproperties."""

import math
import random

import pytest

from ifc_hbk.engine.views.beams import Slab, Steel
from ifc_hbk.mechanics.beams import overhang_mm, tension_for_n
from ifc_hbk.mechanics.columns import ColumnSection, beta1, curve
from ifc_hbk.rules.shared.beam_moments import Terms, _bent


def test_a_block_deeper_than_the_flange_is_split():
    def sagging(tension_n):
        steel, slab = Steel(tension_n / 400, 500, ()), Slab(80, overhangs_mm=(250, 250))
        found = _bent(Terms(), "bottom", "", 1.0, 400, 25, 300, steel, slab, None)
        return {one.symbol: one.result for one in found.working}

    # Cf = 0.85 × 25 × 500 × 80 = 850 kN at 460; the web takes 650 kN over a = 101.96, at 449.02.
    expected = {"bf": 800, "C": 1.5e6, "Cf": 850e3, "a+": 101.96, "Mn+": 850e3 * 460 + 650e3 * 449.02}

    assert sagging(1.5e6) == pytest.approx(expected, rel=1e-4)
    assert sagging(1.7e5) == pytest.approx({"bf": 800, "C": 1.7e5, "a+": 10, "Mn+": 1.7e5 * 495})


@pytest.mark.parametrize(
    ("span", "room", "both", "expected"),
    [
        (9000, 2000, True, 960),
        (4000, 2000, True, 500),
        (9000, 400, True, 400),
        (9000, 2000, False, 720),
        (6000, 2000, False, 500),
    ],
)
def test_the_overhang_is_the_least_of_three(span, room, both, expected):
    assert overhang_mm(hf_mm=120, span_mm=span, room_mm=room, both_sides=both) == expected


def test_the_tension_for_a_moment():
    # Wight and MacGregor, example 4-1M: 1530 mm² at 420 MPa gives 272.7 kNm.
    assert tension_for_n(moment_nmm=272.7e6, fc_mpa=20, b_mm=250, d_mm=500) == pytest.approx(1530 * 420, rel=1e-3)


def test_beta1_and_a_load_that_the_section_cannot_carry():
    section = ColumnSection(400, 400, False, ((60, 1000), (340, 1000)), 30, 420)

    assert [beta1(fc) for fc in (20, 28, 42, 55, 70)] == pytest.approx([0.85, 0.85, 0.75, 0.65, 0.65])
    assert [curve(section).moment_at(load) for load in (-841e3, 4870e3)] == [0, 0]  # −fy Ast, and Po = 4869 kN


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("seed", range(6))
def test_column_strength_agrees_with_concreteproperties(seed):
    from concreteproperties import stress_strain_profile as profiles
    from concreteproperties.concrete_section import ConcreteSection
    from concreteproperties.material import Concrete, SteelBar
    from concreteproperties.pre import add_bar
    from sectionproperties.pre.library import circular_section_by_area, rectangular_section

    chance, circular = random.Random(seed), seed % 2 == 1
    fc, fy, db = chance.uniform(20, 60), chance.choice([280, 420, 525]), chance.choice([16, 22, 29])
    h = chance.randrange(400, 900, 50)
    b, area, inset = h if circular else chance.randrange(350, 800, 50), math.pi * db**2 / 4, 65
    if circular:
        count = chance.randrange(6, 13)
        places = [
            ((h / 2 - inset) * math.cos(math.tau * n / count), (h / 2 - inset) * math.sin(math.tau * n / count))
            for n in range(count)
        ]
    else:  # with an extra bar on one face, so that it is not symmetric
        rows = chance.randrange(2, 5)
        places = [
            (side * (b / 2 - inset), (h / 2 - inset) * (2 * n / (rows - 1) - 1))
            for n in range(rows)
            for side in (1, -1)
        ]
        places.append((0, inset - h / 2))
    gamma = 0.65 if fc >= 55 else min(0.85, 0.85 - 0.05 * (fc - 28) / 7)
    block = profiles.RectangularStressBlock(fc, alpha=0.85, gamma=gamma, ultimate_strain=0.003)
    concrete = Concrete("c", 2.4e-6, profiles.ConcreteLinearNoTension(30e3), "grey", block, 3.0)
    steel = SteelBar("s", 7.85e-6, profiles.SteelElasticPlastic(fy, 200e3, 0.3), "black")
    if circular:
        geometry = circular_section_by_area(math.pi * h**2 / 4, 48, concrete)
    else:
        geometry = rectangular_section(d=h, b=b, material=concrete).shift_section(-b / 2, -h / 2)
    for x, y in places:
        geometry = add_bar(geometry, area, steel, x, y)
    theirs = ConcreteSection(geometry, moment_centroid=(0, 0))
    ours = curve(ColumnSection(b, h, circular, tuple(sorted((h / 2 - y, area) for _, y in places)), fc, fy))

    for part in (0.0, chance.uniform(0.05, 0.25), chance.uniform(0.3, 0.5)):
        load = part * fc * b * h * (math.pi / 4 if circular else 1)
        assert ours.moment_at(load) == pytest.approx(theirs.ultimate_bending_capacity(theta=0, n=load).m_x, rel=0.01)
