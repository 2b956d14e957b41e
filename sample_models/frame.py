"""A regular moment frame as an engineer would specify it. The defaults are the sound sample."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Literal, NamedTuple


class Hoops(NamedTuple):
    diameter: float
    spacing: float
    ties: bool = True  # a crosstie at every inner bar


class ColumnType(NamedTuple):
    mark: str = "K1"
    x: float = 700
    y: float = 600
    bars_x: int = 5  # on a face that runs along x
    bars_y: int = 5
    diameter: float = 22
    hoops: Hoops = Hoops(13, 90)
    middle_spacing: float = 125


class BeamType(NamedTuple):
    mark: str
    width: float
    depth: float
    top: int
    bottom: int
    diameter: float = 19
    stirrup: float = 13
    spacing: float = 100
    middle_spacing: float = 200
    ties: bool = True  # near the columns, a crosstie at every other top bar


class Extra(NamedTuple):
    """A second layer of bars over one inner support."""

    top: int
    bottom: int
    diameter: float


class Change(NamedTuple):
    """How one joint departs from the types."""

    hoops: Hoops | None = None
    no_hoops: bool = False
    hook_length: float | None = None  # of the x beam's bars, from the face to the outside of the tail
    extra_x: Extra | None = None
    extra_y: Extra | None = None


@dataclass(frozen=True)
class Frame:
    name: str = "Gedung Contoh"
    bays_x: tuple[float, ...] = (5500, 5000)
    bays_y: tuple[float, ...] = (5000, 4500)
    heights: tuple[float, ...] = (4000, 3600)
    column: ColumnType = field(default_factory=ColumnType)
    beam_x: BeamType = field(default=BeamType("B1", 400, 600, top=5, bottom=3))
    beam_y: BeamType = field(default=BeamType("B2", 350, 500, top=4, bottom=3, spacing=90))
    slab: float = 120
    cover: float = 40
    reinforced: bool = True
    beams_end: Literal["faces", "centres", "edges"] = "faces"
    columns_end: Literal["floors", "soffits", "roof"] = "floors"
    changes: Mapping[str, Change] = field(default_factory=dict)  # by the joint's label

    @property
    def xs(self) -> list[float]:
        return [0.0, *accumulate(self.bays_x)]

    @property
    def ys(self) -> list[float]:
        return [0.0, *accumulate(self.bays_y)]

    @property
    def levels(self) -> list[float]:
        return [0.0, *accumulate(self.heights)]

    @property
    def joint_height(self) -> float:
        return max(self.beam_x.depth, self.beam_y.depth)

    def storey(self, floor: int) -> str:
        return "Atap" if floor == len(self.heights) else f"Lantai {floor + 1}"

    def label(self, floor: int, i: int, j: int) -> str:
        return f"{self.storey(floor)} / {letter(i)}-{j + 1}"

    def change(self, floor: int, i: int, j: int) -> Change:
        return self.changes.get(self.label(floor, i, j), Change())


def letter(index: int) -> str:
    return (letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


# Each fault is at joints of its own, so that each can be seen alone.
FAULTS = {
    "Lantai 2 / A-1": Change(no_hoops=True),
    "Atap / C-3": Change(no_hoops=True),
    "Lantai 2 / C-1": Change(hoops=Hoops(8, 90)),
    "Lantai 2 / B-1": Change(hoops=Hoops(13, 150)),
    "Lantai 2 / A-3": Change(hook_length=220),
    "Lantai 2 / C-2": Change(extra_y=Extra(top=1, bottom=0, diameter=32)),
    "Lantai 2 / B-2": Change(extra_x=Extra(top=4, bottom=3, diameter=25)),
}
SOUND = Frame()
FAULTY = Frame(changes=FAULTS)
# Its bars are in bare_frame.schedule.csv. The lightly loaded roof needs the heavier column.
BARE = Frame(reinforced=False, column=ColumnType(diameter=25))
