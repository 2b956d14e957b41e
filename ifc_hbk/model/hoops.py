"""The hoops of a joint and of a column's end, as numbers."""

from collections.abc import Iterable
from typing import NamedTuple

from ifc_hbk.model.basics import Axis, Section, Source, Strength, Trait, bar_area_mm2
from ifc_hbk.model.formula import Formula
from ifc_hbk.model.keys import hashed_once

# A 135° hook, as it may be drawn.
SEISMIC_HOOK_DEG = 130.0
# To the hoops of a beam or a column that is neither in the weather nor on soil, under every standard.
LEAST_COVER_MM = 40.0


class Legs(NamedTuple):
    """Legs of one size and grade. An inclined leg counts with its cosine, so `number` may be a fraction."""

    db_mm: float
    fyt: Strength | None
    number: float
    traits: Trait = Trait.NONE

    @property
    def area_mm2(self) -> float:
        return self.number * bar_area_mm2(self.db_mm)


class Tail(NamedTuple):
    """The straight end of a drawn hook."""

    length_mm: float
    db_mm: float
    bend_deg: float


class Hooks(NamedTuple):
    """How drawn hoops and crossties end."""

    tails: tuple[Tail, ...] = ()  # the shortest of each size and bend
    alternating: bool = True  # False if a crosstie has its 90° end on the same bar as the one before it


class Cover(NamedTuple):
    """The concrete outside a member's drawn hoops."""

    least_mm: float
    even_mm: float  # the least that would be left if each were moved to the member's middle
    thickest_mm: float  # on its thickest side, of the hoop that has least there

    @classmethod
    def of(cls, opposite_sides: Iterable[tuple[float, float]]) -> "Cover":
        pairs = [*opposite_sides]
        return cls(min(map(min, pairs)), min(map(sum, pairs)) / 2, max(map(max, pairs)))


class Restraint(NamedTuple):
    """How a hoop set holds the column's perimeter bars."""

    hx_mm: float  # the greatest distance between neighbouring held bars
    bars: int
    held: int
    firmly_held: int  # in a hoop's corner or a seismic hook, which a tie's 90° end is not
    unheld_in_a_row: int = 0
    unheld_clear_mm: float = 0.0  # the most that an unheld bar stands clear of a held neighbour


@hashed_once
class HoopSet(NamedTuple):
    """A perimeter hoop with its ties."""

    db_mm: float  # of the perimeter hoop
    core: Section  # to the outside of the hoop
    legs_x: tuple[Legs, ...]
    legs_y: tuple[Legs, ...]
    restraint: Restraint | None = None
    closed: bool = True  # False for a perimeter of U-bars
    hook_deg: float | None = None  # the flatter of the perimeter hoop's ends; None if they are not drawn
    hooks: Hooks = Hooks()
    centre_mm: tuple[float, float] = (0.0, 0.0)
    spiral: bool = False
    most_legs: tuple[int, int] | None = None  # that its bars could take along x and y, if a schedule gives it more

    def legs(self, along: Axis) -> tuple[Legs, ...]:
        return self.legs_x if along == "x" else self.legs_y

    @property
    def area_mm2(self) -> float:
        """Of its legs, both ways together."""
        return sum(legs.area_mm2 for legs in self.legs_x + self.legs_y)


def weakest_set(sets: Iterable[HoopSet]) -> HoopSet:
    return min(sets, key=lambda one: one.area_mm2)


class Gap(NamedTuple):
    """The distance between two neighbouring hoop sets, or from the last set to the beams' bars."""

    low_mm: float
    high_mm: float
    crossed: bool = False  # by the beams' top or bottom bars
    to_bars: bool = False

    @property
    def size_mm(self) -> float:
        return self.high_mm - self.low_mm

    @property
    def middle_mm(self) -> float:
        return (self.low_mm + self.high_mm) / 2


@hashed_once
class JointHoops(NamedTuple):
    """The sets within the joint's height, lowest first, with their levels. With no sets, the joint is bare."""

    sets: tuple[tuple[float, HoopSet], ...]
    gaps: tuple[Gap, ...]
    typical: HoopSet  # a set in the joint or next to it, which shows where the core lies
    loose: bool = False  # the joint holds horizontal bars, but none that enclose its core
    source: Source = Source.MODEL
    cover: Cover | None = None  # if they are drawn


class Spaced(NamedTuple):
    """The distinct sets of one stretch of a column, and the widest gap there."""

    sets: tuple[HoopSet, ...]
    spacing_mm: float


@hashed_once
class ColumnHoops(NamedTuple):
    """From the joint's face to mid-height."""

    end: Spaced
    middle: Spaced | None = None  # unknown, or the column is too short to have one
    first_mm: float | None = None
    cover: Cover | None = None  # if they are drawn


# It is the same in every standard and frame.
END_ZONE = Formula("end_zone", "lo", "max({h}, {lu} / 6, 450)", "mm")


def end_zone_mm(section: Section, clear_mm: float) -> float:
    return END_ZONE(h=max(section.sides), lu=clear_mm).result
