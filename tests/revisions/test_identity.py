"""Joints found again in a model that has moved, grown or shrunk. The truth is each joint's place in its frame."""

import cmath
import math
from dataclasses import replace
from functools import cache

import pytest

from ifc_hbk.frame.identity import named
from ifc_hbk.frame.joints import find_joints
from ifc_hbk.frame.layout import layout_of
from ifc_hbk.frame.matching.ids import inherited
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.layout import Earlier, ProjectKey, Sought, Spot
from sample_models.concrete import building_of
from sample_models.frame import Frame
from tests.support.models import beam, building, column, structure_of

KEY = ProjectKey("/", False)
# Equal bays and equal storeys, which fit each other in every way.
REGULAR = Frame(name="", bays_x=(5000, 5000), bays_y=(5000,), heights=(3600,) * 3, slab=0, reinforced=False)
# Floor, line along x, line along y.
CORNER, MIDDLE, ROOF = (1, 0, 0), (2, 1, 0), (3, 2, 1)
FAR = (412_345.0, -98_765.0, 23_450.0)


class Model:
    """`baked` moves the members themselves, by a turn and a shift, and leaves the building's placement alone."""

    def __init__(self, frame=REGULAR, names=None, grid=True, baked=(0, (0, 0, 0)), edit=list, **export):
        built = building_of(frame)
        angle, (x, y, z) = baked

        def moved(point):
            place = complex(*point[:2]) * cmath.rect(1, math.radians(angle)) + complex(x, y)
            return place.real, place.imag, point[2] + z

        built.members = [
            replace(one, start=moved(one.start), end=moved(one.end), angle_deg=angle * (one.kind == "column"))
            for one in edit(built.members)
        ]
        built.storeys = [(names[at] if names else name, level + z) for at, (name, level) in enumerate(built.storeys)]
        built.grid_x = {name: at + x for name, at in built.grid_x.items() if grid}
        built.grid_y = {name: at + y for name, at in built.grid_y.items() if grid}
        self.structure = structure_of(built, **export)
        self.joints = named(find_joints(self.structure), self.structure, KEY.name)
        self.layout = layout_of(self.joints, self.structure.placement)
        self._frame, self._moved, self._export = frame, moved, export

    def index(self, floor, i, j):
        x, y, z = self._moved((self._frame.xs[i], self._frame.ys[j], self._frame.levels[floor]))
        dx, dy, dz = self._export.get("origin", (0, 0, 0))
        place = complex(x, y) * cmath.rect(1, math.radians(self._export.get("angle_deg", 0))) + complex(dx, dy)
        point = (place.real, place.imag, z + dz)
        (found,) = (at for at, joint in enumerate(self.joints) if math.dist(joint.axes.origin, point) < 400)
        return found


@cache
def original(grid):
    return Model(grid=grid)


def inherit(before, topics, after):
    joints = [before.joints[before.index(*place)] for place in topics]
    sought = tuple(Sought(joint.id, KEY, before.layout, (Spot.of(joint),), False, False) for joint in joints)
    earlier = Earlier("old.bcf", sought, frozenset(joint.id for joint in joints))
    return [joint.id for joint in joints], inherited(after.joints, after.layout, KEY, after.structure.files[0], earlier)


def storeys(*heights):
    return replace(REGULAR, heights=heights)


def widened(members):
    """The columns of the first line grow 400 mm to one side."""
    return [
        replace(one, start=(-200, *one.start[1:]), end=(-200, *one.end[1:]), width=1100)
        if one.kind == "column" and one.start[0] == 0
        else one
        for one in members
    ]


def same(floor, i, j):
    return floor, i, j


def one_up(floor, i, j):
    return floor + 1, i, j


TALLER, WIDER = storeys(*(3600,) * 4), replace(REGULAR, bays_x=(5000,) * 3)
KEPT = ["Basement", "Lantai 1", "Lantai 2", "Lantai 3", "Atap"]
REVISIONS = {
    "new GlobalIds and unit": ({"seed": "b", "unit": "ft"}, same),
    "placed far off": ({"origin": FAR}, same),
    "placed far off and turned": ({"origin": FAR, "angle_deg": 117.0}, same),
    "turned half way round, on its own plan": ({"origin": (10_000, 5000, 0), "angle_deg": 180.0}, same),
    "members moved": ({"baked": (0, FAR)}, same),
    "members moved by one bay and one storey": ({"baked": (0, (5000, 0, 3600))}, same),
    "members moved by half a column": ({"baked": (0, (350, 300, 0))}, same),
    "columns enlarged to one side": ({"edit": widened}, same),
    "columns enlarged, and moved": ({"edit": widened, "baked": (0, FAR)}, same),
    "a storey on top": ({"frame": TALLER}, same),
    "a storey on top, and moved": ({"frame": TALLER, "baked": (0, FAR)}, same),
    "a storey below": ({"frame": TALLER, "names": KEPT, "baked": (0, (0, 0, -3600))}, one_up),
    "a storey below, all renumbered": ({"frame": TALLER, "baked": (0, (0, 0, -3600))}, one_up),
    "a storey below that lifts the others": ({"frame": TALLER, "names": KEPT}, one_up),
    "a storey below, and moved": ({"frame": TALLER, "names": KEPT, "baked": (0, FAR)}, one_up),
    "a storey between": (
        {"frame": TALLER, "names": ["Lantai 1", "Lantai 2", "Mezanin", "Lantai 3", "Atap"]},
        lambda floor, i, j: (floor + (floor > 1), i, j),
    ),
    "a lower storey between, those above renumbered": (
        {"frame": storeys(3600, 2800, 3600, 3600)},
        lambda floor, i, j: (floor + (floor > 1), i, j),
    ),
    "a mezzanine that moves nothing": (
        {"frame": storeys(3600, 1800, 1800, 3600)},
        lambda floor, i, j: (floor + (floor > 1), i, j),
    ),
    "a higher ground storey": ({"frame": storeys(5000, 3600, 3600)}, same),
    "a higher middle storey, all renamed": ({"frame": storeys(3600, 5400, 3600), "names": "GHJK"}, same),
    "a bay added": ({"frame": WIDER}, same),
    "a bay added, and placed far off": ({"frame": WIDER, "origin": FAR, "angle_deg": 30.0}, same),
    "a bay added before the first": ({"frame": WIDER, "baked": (0, (-5000, 0, 0))}, lambda f, i, j: (f, i + 1, j)),
    "the top storey removed": ({"frame": storeys(3600, 3600)}, lambda f, i, j: (f, i, j) if f < 3 else None),
    "the top storey removed, and moved": (
        {"frame": storeys(3600, 3600), "baked": (0, FAR)},
        lambda f, i, j: (f, i, j) if f < 3 else None,
    ),
    "the top storey removed, and raised by one storey": (
        {"frame": storeys(3600, 3600), "names": KEPT[1:], "baked": (0, (0, 0, 3600))},
        lambda f, i, j: (f, i, j) if f < 3 else None,
    ),
    "the last bay removed": (
        {"frame": replace(REGULAR, bays_x=(5000,))},
        lambda f, i, j: (f, i, j) if i < 2 else None,
    ),
}


@pytest.mark.parametrize("grid", [True, False], ids=["grid", "no grid"])
@pytest.mark.parametrize("revision", REVISIONS)
def test_each_topic_finds_its_own_joint_or_none(revision, grid):
    changes, truth = REVISIONS[revision]
    after = Model(grid=grid, **changes)

    for topics in ([CORNER], [MIDDLE], [ROOF], [CORNER, MIDDLE, ROOF]):
        ids, result = inherit(original(grid), topics, after)
        expected = [truth(*place) and after.index(*truth(*place)) for place in topics]
        now = [joint.id for joint in result.joints]

        assert [now.index(guid) if guid in now else None for guid in ids] == expected, topics
        assert len(set(now)) == len(now)


def test_a_new_joint_does_not_take_the_id_of_one_that_stood_there():
    after = Model(baked=(0, (5000, 0, 0)))
    (guid,), result = inherit(original(True), [MIDDLE], after)

    assert after.joints[after.index(2, 0, 0)].id == guid
    assert [at for at, joint in enumerate(result.joints) if joint.id == guid] == [after.index(*MIDDLE)]


def test_members_that_are_turned_are_found_by_the_shape_of_the_plan():
    uneven = replace(REGULAR, bays_x=(4000, 7000))
    after = Model(uneven, grid=False, baked=(200, FAR))
    ids, result = inherit(Model(uneven, grid=False), [CORNER, ROOF], after)

    assert [result.joints[after.index(*place)].id for place in (CORNER, ROOF)] == ids
    assert dict(result.notes[0].text.values)["turn"] == pytest.approx(-160)


@pytest.mark.parametrize(
    "changes",
    [
        pytest.param({"baked": (60, FAR)}, id="turned by 60° or by 240°"),
        pytest.param({"frame": WIDER, "baked": (0, FAR)}, id="a bay added at either end"),
        pytest.param({"frame": TALLER, "names": "GHJKL", "baked": (0, FAR)}, id="a storey added at any height"),
    ],
)
def test_a_fit_that_stays_ambiguous_is_refused(changes):
    with pytest.raises(InputError) as refusal:
        inherit(original(False), [MIDDLE], Model(grid=False, **changes))

    assert refusal.value.problem.key == "previous.ambiguous"


def test_another_building_is_refused_though_it_starts_at_the_same_corner():
    other = Model(replace(REGULAR, bays_x=(7200, 6100, 4000), bays_y=(8000, 3300)))

    with pytest.raises(InputError) as refusal:
        inherit(original(True), [CORNER], other)

    assert refusal.value.problem.key == "previous.other_building"


def test_a_building_with_so_many_columns_that_any_place_is_near_one_is_still_another():
    dense = Model(replace(REGULAR, bays_x=(1310,) * 9, bays_y=(1170,) * 5, heights=(3600,)), grid=False)

    with pytest.raises(InputError) as refusal:
        inherit(original(False), [CORNER], dense)

    assert refusal.value.problem.key == "previous.other_building"


def test_a_twin_column_does_not_inherit_from_the_one_that_vanished():
    def joints_of(*xs):
        members = [column(x, size=(200, 500)) for x in xs] + [column(-5000), column(5210), column(0, 6000)]
        members += [beam((-5000, 0), (0, 0)), beam((210, 0), (5210, 0)), beam((0, 6000), (0, 9000))]
        structure = structure_of(building(*(one for one in members if 0 in xs or one.end[:2] != (0, 0))))
        return named(find_joints(structure), structure, KEY.name), structure

    (before, old), (after, new) = joints_of(0, 210), joints_of(210)
    twins = [next(joint for joint in before if joint.axes.origin[:2] == (x, 0)) for x in (0, 210)]
    sought = tuple(Sought(j.id, KEY, layout_of(before, old.placement), (Spot.of(j),), False, False) for j in twins[:1])
    result = inherited(after, layout_of(after, new.placement), KEY, new.files[0], Earlier("", sought, frozenset()))

    assert result.found == {twins[0].id: (None,)}
    assert twins[1].id in [joint.id for joint in result.joints]
