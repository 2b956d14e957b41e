"""What the takedown finds. Each load is a range for an unknown, and never a load."""

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from ifc_hbk.model.message import Message
from ifc_hbk.model.structure import Storey

TAKEDOWN = "takedown"  # as the origin of an input

# Every storey, with its use if that is set for it.
Uses: TypeAlias = tuple[tuple[Storey, str | None], ...]


class Range(NamedTuple):
    least: float
    greatest: float


class Axial(NamedTuple):
    """The load in the column below a joint, as far as it is known."""

    range_n: Range
    source: Literal["analysis", "takedown", "range"]


class BeamGravity(NamedTuple):
    """Factored, for the combinations with earthquake."""

    shear_n: Range  # at the face
    near_n_mm: Range  # the mean load within 2 hb of the face, that goes with each of those


class FloorLoad(NamedTuple):
    """What one joint's floor brings to its column. The least is at the column's head, and the greatest at its foot."""

    area_mm2: float
    dead_n: Range
    live_n: float
    factored_n: Range
    column_n: Range  # the column's own share of those


class Gravity(NamedTuple):
    """The takedown at one joint, before the earthquake."""

    floor: FloorLoad
    beams: tuple[BeamGravity | None, ...]  # for each arm
    loose: tuple[bool, ...]  # for each arm: its far end may settle, so it need not bend with the others
    designed: bool  # False for a joint outside the frame, all of whose beams are in the next
    outside_n: float  # the most Veq of the beams here that have no design, since they are outside the frame
    over: int | None  # the next joint up that its column carries
    aligned: bool  # that one has the same axes
    storeys: int  # of the whole column
    in_wall: bool  # its column is cast with a structural wall
    why_not: Message | None = None  # nothing bounds this floor's load


@dataclass(frozen=True, slots=True, eq=False)
class TakenDown:
    """One line of the working. It and those `over` it give the range in the column below the joint."""

    joint: int
    floor: FloorLoad
    sway_n: Range  # what the beams' end moments could take away, and add
    total_n: Range
    least_along_n: tuple[float, float]  # as the frame sways along x and along y, with 30 % of the other
    over: "TakenDown | None"
    why_not: Message | None = None  # then the sum is no bound
    given_up_at: int | None = None  # the joint where that arose

    @property
    def lines(self) -> list["TakenDown"]:
        """From the top down."""
        lines = [self]
        while over := lines[-1].over:
            lines.append(over)
        return lines[::-1]
