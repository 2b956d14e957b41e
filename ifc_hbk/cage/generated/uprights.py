"""A column's bars on their way through the joint: seated in the hoops, and cranked or dowelled where it steps.

Bars are lapped at mid-height, so those of one column pass through the joint: the one that has more steel,
if it has a bar for each leg of the hoops that it meets.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from ifc_hbk.cage.generated.brief import USUAL_HOOP_MM, Brief, Column, Disc, Hoops, Pair
from ifc_hbk.cage.generated.links import Binding, Outline, Passing, Tie, seat_mm
from ifc_hbk.model.basics import LENGTH_SLACK_MM
from ifc_hbk.model.keys import Key
from ifc_hbk.model.memo import memo
from ifc_hbk.model.placement import CRANK, DOWEL_STEP_MM

# A bar may lie this far from where it is meant to.
PLACING_MM = 13.0
# How thick a set may grow on each side of its level, in its own diameters.
SET_REACH_DB = 3.3
# Bars that stand closer than this leave their crossties' hooks little room.
_TIED_PITCH_MM = 85.0


class Hand(NamedTuple):
    """The side of their bars on which the legs of one direction's crossties lie."""

    low: int = 1  # in the low half of the column
    high: int = 1
    alternating: bool = False

    def at(self, leg: int, *, high: bool) -> int:
        return (self.high if high else self.low) * (-1 if self.alternating and leg % 2 else 1)


Hands: TypeAlias = tuple[Hand, Hand]
ONE_SIDE: Hands = (Hand(), Hand())


class Upright(NamedTuple):
    foot: Disc
    head: Disc
    lower: bool = True
    upper: bool = True


@dataclass(frozen=True, slots=True, eq=False)
class Shaft(Key):
    """The bars go evenly from foot to head between the levels of `crank_mm`. The joint's hoops keep their size."""

    bars: tuple[Upright, ...]
    outline: Outline
    above: Outline | None
    crank_mm: Pair
    hoop_mm: float  # the thickest
    overlap_mm: float = 0.0  # of a dowel and another bar

    @property
    def is_cranked(self) -> bool:
        return self.crank_mm[0] < self.crank_mm[1]

    def part_at(self, level_mm: float) -> float:
        low, high = self.crank_mm
        return min(max((level_mm - low) / (high - low), 0.0), 1.0) if self.is_cranked else 0.0

    def discs_at(self, level_mm: float) -> tuple[Disc, ...]:
        return discs_of(self, self.part_at(level_mm))

    def leaning_at(self, level_mm: float) -> tuple[Passing, ...]:
        """The bars about a set, if any is cranked there."""
        reach, (low, high) = SET_REACH_DB * self.hoop_mm, self.crank_mm
        if not (self.is_cranked and low - reach < level_mm < high + reach):
            return ()
        levels = [
            level_mm - 2 * reach,
            *(at for at in self.crank_mm if abs(at - level_mm) < 1.9 * reach),
            level_mm + 2 * reach,
        ]
        each = zip(*map(self.discs_at, levels), strict=True)
        return tuple(
            [
                Passing(
                    own[0].db_mm,
                    tuple([(u, v, round(at - level_mm, 2)) for (u, v, _), at in zip(own, levels, strict=True)]),
                )
                for own in each
            ]
        )

    @property
    def has_ledge(self) -> bool:
        """The column stops or steps, so the joint's top is open to the air."""
        return self.above != self.outline


@memo()
def discs_of(shaft: Shaft, part: float) -> tuple[Disc, ...]:
    """Its bars, this part of the way up their crank."""
    return tuple([Disc(*_between(foot, head, part), foot.db_mm) for foot, head, _, _ in shaft.bars])


def clear_mm(db_mm: float) -> float:
    """The least between a column's bars."""
    return max(40.0, 1.5 * db_mm)


def outline_of(column: Column) -> Outline:
    (x, y), (u, v) = column.centre, (side / 2 for side in column.core)
    return Outline((x - u, y - v), (x + u, y + v), column.is_round)


def thickest_hoop_mm(brief: Brief) -> float:
    return max([hoops.thickest_mm for _, hoops in brief.hoop_runs], default=USUAL_HOOP_MM)


def faces_of(bars: Sequence[Disc]) -> list[list[int]]:
    """The places of the bars on the faces -x, +x, -y and +y, each in order along its face."""
    faces = []
    for axis, way in ((0, -1), (0, 1), (1, -1), (1, 1)):
        outermost = max(way * bar[axis] for bar in bars)
        own = [at for at, bar in enumerate(bars) if way * bar[axis] >= outermost - 0.9 * bar.db_mm]
        faces.append(sorted(own, key=lambda at: bars[at][1 - axis]))
    return faces


def ring_of(bars: Sequence[Disc], centre: Pair = (0.0, 0.0)) -> list[int]:
    """The same for the outer bars of a round column."""
    outermost = max(math.dist(bar[:2], centre) for bar in bars)
    own = [at for at, bar in enumerate(bars) if math.dist(bar[:2], centre) >= outermost - 0.9 * bar.db_mm]
    return sorted(own, key=lambda at: math.atan2(bars[at].v_mm - centre[1], bars[at].u_mm - centre[0]))


def is_plain(column: Column) -> bool:
    """It has a bar in each corner, or a ring of them, and no bundles."""
    bars = column.bars
    if len(bars) < 4 or column.bundled:
        return False
    if column.is_round:
        return len(ring_of(bars)) >= 4
    west, east, south, north = faces_of(bars)
    cornered = (west[0], west[-1], east[0], east[-1]) == (south[0], north[0], south[-1], north[-1])
    return cornered and min(len(west), len(south)) > 1


@memo()
def tightest(bars: tuple[Disc, ...]) -> Pair:
    """The gap that is needed and the gap that there is, of the two bars that come off worst."""
    gaps = [
        (clear_mm(max(bar[2], other[2])), _gap_mm(bar, other)) for at, bar in enumerate(bars) for other in bars[:at]
    ]
    return min(gaps, key=lambda gap: gap[1] / gap[0])


@memo()
def seated(column: Column, outline: Outline, hoop_mm: float, turn: float = 0.0) -> tuple[Disc, ...]:
    """Its bars against a hoop of this outline, spaced as they were unless only an even spacing is wide enough.

    A ring of them is turned by the part `turn` of its pitch.
    """
    if not is_plain(column):
        return tuple([Disc(u + column.centre[0], v + column.centre[1], db) for u, v, db in column.bars])
    lay = _in_ring if column.is_round else _in_box
    as_they_were = lay(column.bars, outline.inset(hoop_mm), turn if column.is_round else hoop_mm, evenly=False)
    if _is_spaced(as_they_were):
        return as_they_were
    return lay(column.bars, outline.inset(hoop_mm), turn if column.is_round else hoop_mm, evenly=True)


def shaft_of(brief: Brief, turn: float = 0.0) -> Shaft:
    below, above = brief.below, brief.above
    heavier = max(below, above or below, key=lambda column: round(sum(bar.db_mm**2 for bar in column.bars)))
    hooped = (brief.hoops, below), (below.hoops, below), *([(above.hoops, above)] if above else [])
    serves = all(ties_of(hoops, heavier) >= ties_of(hoops, own) for hoops, own in hooped if hoops)
    return _shaft(below, above, heavier if serves else None, thickest_hoop_mm(brief), brief.height_mm, turn)


@memo()
def ties_of(hoops: Hoops, column: Column) -> int:
    """The crossties of a set that this column's bars can hold."""
    if column.is_round or not is_plain(column):
        return 0
    faces = [*map(len, faces_of(column.bars))]
    return sum(min(hoops.legs[axis], *faces[2 * axis : 2 * axis + 2]) - 2 for axis in (0, 1))


@memo()
def _shaft(
    below: Column, above: Column | None, heavier: Column | None, hoop_mm: float, height_mm: float, turn: float
) -> Shaft:
    foot, straight = outline_of(below), (0.0, 0.0)
    own = seated(below, foot, hoop_mm, turn)
    if above is None:
        return Shaft(tuple([Upright(bar, bar, upper=False) for bar in own]), foot, None, straight, hoop_mm)
    head = _within(outline_of(above), foot)
    if heavier and above.is_round == below.is_round and _step_mm(below, above) < DOWEL_STEP_MM:
        feet = seated(heavier, foot, hoop_mm, turn)
        heads = seated(heavier, head, hoop_mm, turn)
        bars = tuple(
            map(Upright, feet, _least_aside(feet, heads) if is_plain(heavier) and not foot.is_round else heads)
        )
        run = max([math.dist(bar.foot[:2], bar.head[:2]) for bar in bars], default=0.0) / CRANK
        # The first set of the column above lies on the beams' top bars, with the crank under it.
        top = -(below.sides[0] - below.core[0]) / 2 - SET_REACH_DB * hoop_mm
        if run < LENGTH_SLACK_MM:
            return Shaft(tuple([Upright(bar.foot, bar.foot) for bar in bars]), foot, foot, straight, hoop_mm)
        if top - run >= -height_mm and _is_spaced([bar.head for bar in bars]):
            return Shaft(bars, foot, head, (top - max(run, 4 * hoop_mm), top), hoop_mm)
    bars, overlap = _dowelled(own, seated(above, head, hoop_mm), head.inset(hoop_mm))
    return Shaft(bars, foot, head, straight, hoop_mm, overlap)


def _least_aside(feet: Sequence[Disc], heads: Sequence[Disc]) -> list[Disc]:
    """Bars are cranked inwards, and along their face only as far as their spacing asks. That keeps the lanes open."""
    found = [list(bar) for bar in heads]
    for index, face in enumerate(faces_of(heads)):
        along, db = int(index < 2), max(heads[at].db_mm for at in face)
        low, high = heads[face[0]][along], heads[face[-1]][along]
        pitch = max(db + clear_mm(db), min(_TIED_PITCH_MM, (high - low) / (len(face) - 1)))
        for place, at in enumerate(face[1:-1], 1):
            found[at][along] = min(max(feet[at][along], low + place * pitch), high - (len(face) - 1 - place) * pitch)
    return [Disc(round(u, 3), round(v, 3), db) for u, v, db in found]


def binding_of(outline: Outline, held: Sequence[Disc], bars: Sequence[Disc], hoops: Hoops, hands: Hands) -> Binding:
    """The legs are spread over the `held` bars as evenly as they go."""
    ties, faces = [], faces_of(held) if len(held) >= 4 and not outline.is_round else []
    for axis in (0, 1) if faces else ():
        rows = [[held[at][1 - axis] for at in face] for face in faces[2 * axis : 2 * axis + 2]]
        legs = min(hoops.legs[axis], *map(len, rows))
        for leg in range(1, legs - 1):
            low, high = (row[round(leg * (len(row) - 1) / (legs - 1))] for row in rows)
            hand = hands[axis].at(leg, high=low + high > 2 * outline.centre[1 - axis] + LENGTH_SLACK_MM)
            ties.append(Tie(axis, (low, high), (hand, -hand)))
    reach = min(hoops.spacing_mm / 2, SET_REACH_DB * hoops.thickest_mm)
    return Binding(outline, hoops.db_mm, hoops.tie_mm, tuple(ties), tuple(dict.fromkeys(bars)), (-reach, reach))


def _between(first: Sequence[float], second: Sequence[float], part: float) -> Pair:
    return round(first[0] + part * (second[0] - first[0]), 3), round(first[1] + part * (second[1] - first[1]), 3)


def _gap_mm(bar: Disc, other: Disc) -> float:
    return math.hypot(bar[0] - other[0], bar[1] - other[1]) - (bar.db_mm + other.db_mm) / 2


def _is_spaced(bars: Sequence[Disc]) -> bool:
    needed, there = tightest(tuple(bars)) if len(bars) > 1 else (0.0, 0.0)
    return needed <= there + LENGTH_SLACK_MM


def _step_mm(below: Column, above: Column) -> float:
    """Of the face that steps in most."""
    shifts = [math.hypot(*above.centre)] * 2 if below.is_round else map(abs, above.centre)
    return max((low - high) / 2 + shift for low, high, shift in zip(below.sides, above.sides, shifts, strict=True))


def overhang_mm(brief: Brief) -> float:
    """How far the hoops of the column above stand out beyond those below."""
    if brief.above is None:
        return 0.0
    own, foot = outline_of(brief.above), outline_of(brief.below)
    (x, y), (u, v) = (side / 2 for side in brief.above.core), map(abs, own.centre)
    if foot.is_round:
        return (math.hypot(u, v) + x if own.is_round else math.hypot(u + x, v + y)) - foot.high[0]
    return max(u + x - foot.high[0], v + y - foot.high[1])


def _within(outline: Outline, other: Outline) -> Outline:
    """One that stands a little out of the other is made as much smaller."""
    if outline.is_round and other.is_round:
        return outline.inset(
            max(0.0, math.hypot(*outline.centre) + outline.high[0] - outline.centre[0] - other.high[0])
        )
    low, high = (*map(max, outline.low, other.low),), (*map(min, outline.high, other.high),)
    boxed = Outline((low[0], low[1]), (high[0], high[1]))
    return outline if outline.is_round or other.is_round or min(high[0] - low[0], high[1] - low[1]) < 100 else boxed


def _in_ring(bars: Sequence[Disc], inside: Outline, turn: float, *, evenly: bool) -> tuple[Disc, ...]:
    ring, (x, y), radius = ring_of(bars), inside.centre, (inside.high[0] - inside.low[0]) / 2
    was, pitch, found = math.hypot(*bars[ring[0]][:2]) + bars[ring[0]].db_mm / 2, math.tau / len(ring), []
    for at, (u, v, db) in enumerate(bars):
        angle, distance = math.atan2(v, u), math.hypot(u, v) * radius / was
        if at in ring:
            first = math.atan2(bars[ring[0]].v_mm, bars[ring[0]].u_mm)
            angle, distance = first + ring.index(at) * pitch if evenly else angle, radius - db / 2
        angle += turn * pitch
        found.append(Disc(round(x + distance * math.cos(angle), 3), round(y + distance * math.sin(angle), 3), db))
    return tuple(found)


def _in_box(bars: Sequence[Disc], inside: Outline, hoop_mm: float, *, evenly: bool) -> tuple[Disc, ...]:
    faces, bounds = faces_of(bars), (inside.low, inside.high)
    corners = {face[end] for face in faces for end in (0, -1)}

    def against(at: int, axis: int, side: int) -> float:
        db = bars[at].db_mm
        return bounds[side][axis] + (1 - 2 * side) * (db / 2 + (seat_mm(db, hoop_mm) if at in corners else 0.0))

    def scaled(at: int, axis: int, face: Sequence[int]) -> float:
        first, last = face[0], face[-1]
        part = (bars[at][axis] - bars[first][axis]) / (bars[last][axis] - bars[first][axis])
        part = face.index(at) / (len(face) - 1) if evenly and at in face else part
        return against(first, axis, 0) + part * (against(last, axis, 1) - against(first, axis, 0))

    places = [[scaled(at, 0, faces[2]), scaled(at, 1, faces[0])] for at in range(len(bars))]
    for index, face in enumerate(faces):
        axis, side = divmod(index, 2)
        for at in face:
            places[at][axis], places[at][1 - axis] = against(at, axis, side), scaled(at, 1 - axis, face)
    return tuple([Disc(round(u, 3), round(v, 3), bar.db_mm) for (u, v), bar in zip(places, bars, strict=True)])


def _dowelled(lower: Sequence[Disc], upper: Sequence[Disc], inside: Outline) -> tuple[tuple[Upright, ...], float]:
    """A bar below goes on where it can take the place of one above. The others end, and those above have dowels."""
    corners = {face[end] for face in faces_of(upper) for end in (0, -1)} if upper and not inside.is_round else set()
    reach = (tightest(tuple(upper))[1] + upper[0].db_mm) / 2 if len(upper) > 1 else 0.0
    served: dict[int, int] = {}
    pairs = ((math.dist(a[:2], b[:2]), up, low) for up, a in enumerate(upper) for low, b in enumerate(lower))
    for apart, up, low in sorted(pair for pair in pairs if pair[0] <= reach):
        u, v, db = lower[low]
        corner = seat_mm(db, db) if up in corners else 0.0
        at_hoop = inside.inset(db / 2 - 0.01).holds(u, v) and not inside.inset(db / 2 + corner + PLACING_MM).holds(u, v)
        near = apart < 0.01 + db - upper[up].db_mm if up in corners else True
        if at_hoop and near and db >= upper[up].db_mm and low not in served and up not in served.values():
            served[low] = up
    dowels = [bar for up, bar in enumerate(upper) if up not in served.values()]
    held = [_beside(dowel, lower, inside) for dowel in dowels]
    bars = [Upright(bar, bar, upper=low in served) for low, bar in enumerate(lower)]
    overlap = max([0.0, *(-_gap_mm(dowel, bar) for at, dowel in enumerate(held) for bar in (*lower, *held[:at]))])
    return (*bars, *(Upright(bar, bar, lower=False) for bar in held)), overlap


def _beside(dowel: Disc, lower: Sequence[Disc], inside: Outline) -> Disc:
    """Moved as little as lets it pass the bars below, which it may touch as in a lap."""
    (u, v, db), room = dowel, inside.inset(dowel.db_mm / 2 - 0.01)
    ways = [(math.cos(turn * math.pi / 4), math.sin(turn * math.pi / 4)) for turn in (0, 2, 4, 6, 1, 3, 5, 7)]
    moved = (Disc(round(u + by * x, 3), round(v + by * y, 3), db) for by in range(0, 2 * round(db), 2) for x, y in ways)
    return next((one for one in moved if room.holds(*one[:2]) and all(_gap_mm(one, bar) >= 0 for bar in lower)), dowel)
