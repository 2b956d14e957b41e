"""A frame of 2 × 2 bays of 6 by 4 m, with sums that can be done by hand."""

from dataclasses import replace
from itertools import pairwise

import ifc_hbk
from sample_models.building import Member, Slab
from sample_models.concrete import building_of
from sample_models.export import Export, write_ifc
from sample_models.frame import BeamType, ColumnType, Frame
from tests.support.models import beam

FRAME = Frame(
    bays_x=(6000, 6000),
    bays_y=(4000, 4000),
    heights=(4000, 4000),
    column=ColumnType(x=600, y=600),
    beam_x=BeamType("B1", 300, 600, 4, 3),
    beam_y=BeamType("B2", 300, 500, 3, 3),
    slab=150,
    reinforced=False,
)
SCHEDULE = """Mark,Top,Bottom,d top,d bottom,Bars,Hoops,Joint hoops,fy,fyt,Slab bars
K1,,,,,16D22,5D13-100/125,5D13-100,420,420,
B1,4D19,3D19,530,530,,3D13-100/200,,420,420,0
B2,3D19,3D19,430,430,,3D13-100/200,,420,420,0
"""


def frame(*more, **changes):
    building = building_of(replace(FRAME, **changes))
    building.members += more
    return building


def slab(x0, y0, x1, y1, top, thickness=150):
    return Slab(((x0, y0), (x1, y0), (x1, y1), (x0, y1)), top, thickness)


def wall(start, end, low, high, thickness=200):
    return Member("wall", "W", (*start, (low + high) / 2), (*end, (low + high) / 2), thickness, high - low)


def sides(x0, y0, x1, y1):
    return pairwise(((x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)))


def ring(x0, y0, x1, y1, top, size=(200, 300)):
    return [beam(*ends, size, top, mark="RB") for ends in sides(x0, y0, x1, y1)]


def checked(folder, building, settings="", schedule=SCHEDULE, export=None, **options):
    (folder / "hbk.toml").write_text(settings, encoding="utf-8")
    (folder / "bars.csv").write_text(schedule, encoding="utf-8")
    model = write_ifc(building, folder / "model.ifc", export or Export())
    return ifc_hbk.check(model, schedule=folder / "bars.csv", **{"rule": "beam.shear"} | options)


def joints(folder, building, *more, **options):
    return {joint["label"]: joint for joint in checked(folder, building, *more, **options).to_dict()["joints"]}


def tried(joint, rule, name, where=""):
    """The range of an input, in the first result whose member or direction holds these letters."""
    results = [
        one for one in joint["results"] if one["rule"] == rule and where in f"{one['member']} {one['direction']}"
    ]
    return next(one["range"] for one in results[0]["inputs"] if one["name"] == name)
