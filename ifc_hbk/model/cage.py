"""The bars of one joint in its own axes, in named groups. Results name the groups at fault; pictures colour them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ifc_hbk.model.boxes import Floats, Indices
from ifc_hbk.model.design import Layer
from ifc_hbk.model.structure import BarShape

CORE = "core"  # the joint's concrete: what to mark where the fault is no bar
COLUMN_BARS = "column.bars"
SLAB_BARS = "slab.bars"
BEAM_BARS = "beam.bars"
JOINT_HOOPS = "joint.hoops"


def layer_group(beam: int, layer: Layer) -> str:
    return f"beam{beam}.{layer}"


def bar_group(beam: int, layer: Layer, bar: int) -> str:
    return f"beam{beam}.{layer}.{bar}"


def member_group(member: str, part: Layer | Literal["bars", "hoops", "middle_hoops", "laps", "strays"]) -> str:
    return f"{member}.{part}"


def hoop_group(level_mm: float) -> str:
    return f"hoops@{level_mm:.1f}"


@dataclass(frozen=True, slots=True, eq=False)
class Cage:
    """Equal joints share one cage. `shapes` are turned into the joint's axes; the arrays have a row for each bar."""

    shapes: Mapping[int, BarShape]
    shape_index: Indices
    origins: Floats
    boxes: Floats
    groups: Mapping[str, Sequence[int]]

    def __len__(self) -> int:
        return len(self.origins)

    def shape(self, bar: int) -> BarShape:
        return self.shapes[int(self.shape_index[bar])]

    def bars_in(self, groups: Iterable[str]) -> set[int]:
        return {bar for group in groups for bar in self.groups.get(group, ())}


NO_BARS = np.empty(0, dtype=np.intp)
NO_CAGE = Cage({}, NO_BARS, np.empty((0, 3)), np.empty((0, 6)), {})
