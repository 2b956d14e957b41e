"""The sound frame that is harmed: two floors on seven columns, with end, edge and interior joints.

Columns are 700 × 600 with 16D25 and 5D13-90. B1 runs along x, 400 × 600 with 5D19 over 3D19, and B2 along y, 350 × 500
with 4D19 over 3D19. fc' is 40 MPa and fy 420 MPa. The harms' arguments rest on these numbers, and cite ACI 318-14.
"""

from dataclasses import replace
from itertools import pairwise, product
from typing import NamedTuple

from sample_models.building import Building, Material, Member, Point
from sample_models.concrete import building_of
from sample_models.frame import BeamType, ColumnType, Frame

FRAME = Frame(bays_x=(5000, 5000), bays_y=(4500, 4500), slab=0, column=ColumnType(diameter=25))
FC_MPA = 40
X, Y, Z = range(3)
FLOORS = FIRST, ROOF = 1, 2
# The grid points that each line of beams joins.
_LINES = [(X, [(0, 0), (1, 0), (2, 0)]), (X, [(0, 1), (1, 1), (2, 1)]), (Y, [(1, 0), (1, 1), (1, 2)])]


class Place(NamedTuple):
    """A joint."""

    floor: int
    i: int
    j: int

    @property
    def label(self) -> str:
        return FRAME.label(*self)

    @property
    def storey(self) -> str:
        return FRAME.storey(self.floor)

    @property
    def grid(self) -> str:
        return self.label.partition(" / ")[2]

    @property
    def top(self) -> Point:
        return FRAME.xs[self.i], FRAME.ys[self.j], FRAME.levels[self.floor]

    @property
    def ends(self) -> list["End"]:
        return [end for end in ENDS if end.joint == self]

    @property
    def soffit(self) -> float:
        return self.top[Z] - max(end.kind.depth for end in self.ends)

    def is_column(self, member: Member) -> bool:
        """The one below it."""
        return member.kind == "column" and member.end == self.top


class End(NamedTuple):
    """A beam where it leaves a joint, along an axis and towards a sign."""

    joint: Place
    far: Place
    axis: int
    sign: int

    @property
    def kind(self) -> BeamType:
        return FRAME.beam_y if self.axis == Y else FRAME.beam_x

    @property
    def column_mm(self) -> float:
        return FRAME.column.y if self.axis == Y else FRAME.column.x

    @property
    def line(self) -> str:
        """How the names of its bars start."""
        return f"{self.joint.storey} " + (f"y{self.joint.i + 1}" if self.axis == Y else f"x{self.joint.j + 1}")

    @property
    def opposed(self) -> bool:
        return sum(end.axis == self.axis for end in self.joint.ends) == 2

    def station(self, out_mm: float) -> float:
        """So far out from the column's face. Negative is in the joint."""
        return self.joint.top[self.axis] + self.sign * (self.column_mm / 2 + out_mm)

    def out(self, point: Point) -> float:
        return self.sign * (point[self.axis] - self.station(0))

    def is_beam(self, member: Member) -> bool:
        middle = [(start + end) / 2 for start, end in zip(member.start, member.end, strict=True)]
        x, y, top = ((near + far) / 2 for near, far in zip(self.joint.top, self.far.top, strict=True))
        return member.kind == "beam" and middle == [x, y, top - self.kind.depth / 2]


ENDS = [
    End(Place(floor, *ends[::sign][0]), Place(floor, *ends[::sign][1]), axis, sign)
    for floor, (axis, points), sign in product(FLOORS, _LINES, (1, -1))
    for ends in pairwise(points)
]
JOINTS = sorted({end.joint for end in ENDS})


def built(frame: Frame) -> Building:
    """The frame's building, with only the members and bars of these joints."""
    whole, names = building_of(frame), tuple({*(end.line for end in ENDS), *(joint.label for joint in JOINTS)})
    lines = {(axis, Place(1, *points[0]).top[1 - axis]) for axis, points in _LINES}

    def is_kept(member: Member) -> bool:
        if member.kind == "column":
            return any(joint.top[:Z] == member.start[:Z] for joint in JOINTS)
        return any(member.start[1 - axis] == member.end[1 - axis] == at for axis, at in lines)

    return replace(
        whole,
        members=[*filter(is_kept, whole.members)],
        bars=[bars for bars in whole.bars if bars.name.startswith(names)],
        materials=whole.materials | {"concrete": Material("Beton", fc=FC_MPA)},
    )
