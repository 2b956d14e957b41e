"""Walls and slabs that hold a member part of the way along."""

from dataclasses import replace

import pytest

from sample_models.building import Member, Slab
from tests.frame.test_ledger import B2, C2, FRAME, ROOF, added, entered, hole, with_product


def wall(start, end, low, high, **more):
    return Member("wall", "W", (*start, (low + high) / 2), (*end, (low + high) / 2), 200, high - low, **more)


def saying(model, words):
    return {label for label, text in entered(model).items() if words in text}


def test_a_whole_wall_across_does_not_make_up_for_a_low_one():
    model = added(wall((5850, 5000), (10150, 5000), 4000, 5900), wall((5500, 5300), (5500, 9200), 4000, 7100))

    assert saying(model, "1900 mm of its 3000 mm") >= {B2, ROOF}


@pytest.mark.parametrize(("start", "joints"), [(5850, {B2, ROOF}), (7000, set())])
def test_a_window_beside_the_column_makes_it_short(start, joints):
    model = added(wall((5850, 5000), (10150, 5000), 4000, 7000, name="X"))
    window = hole((start, 4500, 6200), (9000, 5500, 7000))

    assert saying(with_product(model, "IfcOpeningElement", window, "X"), "2200 mm of its 3000 mm") == joints


@pytest.mark.parametrize(
    ("start", "end", "joints"),
    [
        pytest.param((5850, 5000), (8300, 5000), {B2, C2}, id="a wing"),
        pytest.param((7300, 3000), (7300, 4000), set(), id="beside it"),
        pytest.param((7300, 3000), (7300, 7000), {B2, C2}, id="across it"),
        pytest.param((5950, 5300), (5950, 7000), set(), id="at the column"),
        pytest.param((5850, 5000), (10150, 5000), set(), id="all along"),
    ],
)
def test_a_wall_under_a_beam_shortens_it(start, end, joints):
    assert saying(added(wall(start, end, 0, 3400)), "holds beam B1") == joints


@pytest.mark.parametrize(
    ("width", "top", "thickness", "joints"),
    [
        pytest.param(1500, 2000, 150, {B2}, id="a landing"),
        pytest.param(1500, 5800, 150, {B2, ROOF}, id="upstairs"),
        pytest.param(500, 2000, 100, set(), id="a sunshade"),
        pytest.param(1500, 2900, 20, set(), id="a ceiling"),
        pytest.param(1500, 4150, 150, set(), id="a raised floor"),
    ],
)
def test_a_slab_with_no_beam_makes_a_column_short(width, top, thickness, joints):
    outline = (5850, 3000), (5850 + width, 3000), (5850 + width, 5000), (5850, 5000)

    assert saying(replace(FRAME, slabs=[*FRAME.slabs, Slab(outline, top, thickness)]), "with no beam") == joints


def test_the_ground_slab_does_not():
    sunk = [replace(one, start=(*one.start[:2], -1500)) if one.start[2] == 0 else one for one in FRAME.members]

    assert entered(replace(FRAME, members=sunk, slabs=[*FRAME.slabs, replace(FRAME.slabs[0], top=0)])) == {}
