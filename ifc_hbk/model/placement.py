"""Where a joint's bars can lie, in its own axes, or what keeps them from it."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from ifc_hbk.model.basics import Axis
from ifc_hbk.model.design import JointDesign, Layer
from ifc_hbk.model.keys import hashed_once
from ifc_hbk.model.message import Message, Value, message
from ifc_hbk.model.rods import Rod

# How far a bar may be cranked aside in each unit of its length.
CRANK = 1 / 6
# A column's face that steps by this much is too far for a crank.
DOWEL_STEP_MM = 75.0
# No hoop can sit among the beams' bars, so a gap that they cross counts this much less.
BAR_ALLOWANCE_MM = 50.0
# A hook is at the far side of the core if it is within this of the bars there, and so many diameters more for each
# row of tails behind it. The codes give no tolerance; both are from ACI 352R.
FAR_SIDE_MM, ROW_OF_TAILS_DB = 50.0, 3.0
# Where the beams' top bars lie, unless they are seen to lie deeper.
TOP_BARS_MM = 100.0


def rows_behind(length_mm: float, db_mm: float, lengths_mm: Iterable[float]) -> int:
    """The rows of tails that a hook nests in. Tails a little staggered are one row, and a wide gap ends the nest."""
    rows, last = 0, length_mm
    for length in sorted(lengths_mm):
        if 0.75 * db_mm < length - last <= FAR_SIDE_MM + (ROW_OF_TAILS_DB + 1) * db_mm:
            rows, last = rows + 1, length
    return rows


class Outcome(Enum):
    """From the gravest."""

    IMPOSSIBLE = auto()  # proved, for every layout
    NOT_TRIED = auto()
    GAVE_UP = auto()


class Trouble(NamedTuple):
    outcome: Outcome
    key: str  # of its sentence, under `fit.`
    member: str = ""
    layer: Layer | None = None
    required_mm: float = 0.0
    provided_mm: float = 0.0
    values: tuple[tuple[str, float], ...] = ()

    def text(self, design: JointDesign) -> Message:
        values: dict[str, Value] = {**dict(self.values), "short": self.required_mm - self.provided_mm}
        if self.member in design.members:
            values["member"] = design.name_of(self.member)
        if self.layer:
            values["layer"] = message(f"layer.{self.layer}")
        if self.outcome is Outcome.NOT_TRIED:
            return message("fit.untried", why=message(f"fit.{self.key}"))
        return message(f"fit.{self.key}", **values, required=self.required_mm, provided=max(0.0, self.provided_mm))


class BarName(NamedTuple):
    """One of a design's beam bars."""

    beam: int
    layer: Layer
    number: int


class BeamRod(NamedTuple):
    """From the column's face to the opposite one, or to where it ends."""

    rod: Rod
    names: tuple[BarName, ...]  # at its start and, if it passes through, at its end
    row: int
    embedded_mm: float | None = None  # to the outside of its hook, or to its end
    hook_deg: int = 0


class ColumnRod(NamedTuple):
    """Upwards, from the joint's underside to its top or to a hook. One that has no `lower` is a dowel."""

    rod: Rod
    lower: bool = True  # it is one of the bars of the column below
    upper: bool = True
    embedded_mm: float | None = None
    hook_deg: int = 0


class Link(NamedTuple):
    """A hoop or a crosstie, lying about z = 0."""

    rod: Rod
    is_tie: bool
    hooks_deg: tuple[int, ...]  # of its two ends; none where no room was found for them


@hashed_once
class LinkSet(NamedTuple):
    """The hoop first. `low_mm` and `high_mm` are of its steel's surface."""

    links: tuple[Link, ...]
    low_mm: float
    high_mm: float
    is_hooked: bool  # every link that it should have is there, with its hooks


class SetAt(NamedTuple):
    level_mm: float
    links: LinkSet


@dataclass(frozen=True, eq=False)
class Placement:
    """With any trouble, the bars are only the nearest that was found, and may run through one another."""

    column_bars: tuple[ColumnRod, ...]
    beam_bars: tuple[BeamRod, ...]
    sets: tuple[SetAt, ...]  # of the joint, lowest first
    below: SetAt | None  # the column's first set
    above: SetAt | None
    upper: Axis  # the beams whose bars lie outermost
    troubles: tuple[Trouble, ...] = ()
    shaft_mm: tuple[float, float] | None = None  # the widest that is clear from top to bottom, along x and y
    least_gap_mm: float | None = None  # between bars that lie side by side

    def of_beam(self, beam: int, layer: Layer) -> list[tuple[BarName, BeamRod, Rod]]:
        """Each with its rod turned to start at this beam."""
        return [
            (name, bar, bar.rod.backwards() if end else bar.rod)
            for bar in self.beam_bars
            for end, name in enumerate(bar.names)
            if name[:2] == (beam, layer)
        ]
