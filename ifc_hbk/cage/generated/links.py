"""One set of a hoop and its crossties, with bends and hooks that miss the main bars and each other.

It lies in the plane of u and v, and w runs along the member. Crossties along u lie on the hoop and those along v under
it, so a set is three bars thick. A tail that would hit its neighbour is sprung out of that plane, or bent farther.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, pairwise, product
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from ifc_hbk.cage.generated.brief import Disc, Pair
from ifc_hbk.cage.generated.clearance import TOUCH_MM, Obstacles, beads, is_clear, lengths, with_squares
from ifc_hbk.model.basics import Point
from ifc_hbk.model.boxes import Floats, lengths_of
from ifc_hbk.model.memo import memo
from ifc_hbk.model.placement import Link, LinkSet
from ifc_hbk.model.rods import Rod, cross, heading, hoop_bend_mm, hoop_tail_mm, towards

_RING_LAP_MM = 150.0
_LONG_MM = 1000.0
_CORNERS_TRIED = 3
_SIZE = itemgetter(2)  # of a Disc
# The ways to make a hook, the most usual first: its bend, and how many diameters its tip is sprung towards the hoop.
_HOOKS = (
    *((135, sprung) for sprung in (0.0, 1.1, 1.7, 2.3)),
    *((degrees, sprung) for degrees in (180, 160) for sprung in (0.0, 1.2, 2.2)),
    *((135, -1.3), (180, -1.3), (148, 0.0), (170, 0.0)),
)
# A hook may be turned about its leg by so many degrees, which makes it narrower.
_TWISTS = (0, 25, 40, 52)
# And a crosstie may lie on another.
_LIFTS = (1, 2, 3)


class Outline(NamedTuple):
    """The outside of a hoop."""

    low: Pair
    high: Pair
    is_round: bool = False

    @property
    def centre(self) -> Pair:
        return (self.low[0] + self.high[0]) / 2, (self.low[1] + self.high[1]) / 2

    def inset(self, by_mm: float) -> "Outline":
        (a, b), (c, d) = self.low, self.high
        return Outline((a + by_mm, b + by_mm), (c - by_mm, d - by_mm), self.is_round)

    def holds(self, u_mm: float, v_mm: float) -> bool:
        if self.is_round:
            return math.dist((u_mm, v_mm), self.centre) <= (self.high[0] - self.low[0]) / 2 + 1e-6
        (a, b), (c, d) = self.low, self.high
        return a - 1e-6 <= u_mm <= c + 1e-6 and b - 1e-6 <= v_mm <= d + 1e-6


class Tie(NamedTuple):
    axis: int  # along which it runs
    bars_mm: Pair  # across that, of the bars that it holds at its low and its high end
    hands: tuple[int, ...]  # the sides of those on which its leg may lie, the better first


class Passing(NamedTuple):
    """A main bar on its way through a set."""

    db_mm: float
    points: tuple[Point, ...]


class Binding(NamedTuple):
    """What one set has to do."""

    outline: Outline
    db_mm: float
    tie_mm: float
    ties: tuple[Tie, ...]
    bars: tuple[Disc, ...]  # every main bar that passes through its plane
    room_mm: Pair  # along w
    leaning: tuple[Passing, ...] = ()  # the same bars, if any is cranked


class _End(NamedTuple):
    corners: tuple[Point, Point]  # beyond the corner at which it leaves its leg
    degrees: int
    steel: Floats


class _Made(NamedTuple):
    link: Link
    steel: Floats


def bend_round_mm(db_mm: float, bars: Iterable[Disc]) -> float:
    """The radius of a link's centreline: the standard one, unless a bar is thicker than that leaves room for."""
    return max(hoop_bend_mm(db_mm), (max(map(_SIZE, bars), default=0.0) + db_mm) / 2)


def seat_mm(db_mm: float, hoop_mm: float) -> float:
    """How far a bar in a hoop's bend stands off each of the two legs."""
    return max(0.0, hoop_bend_mm(hoop_mm) - (hoop_mm + db_mm) / 2) * (1 - math.sqrt(0.5))


@memo()
def link_set(binding: Binding) -> LinkSet:
    """A link for whose hooks no room is found has none."""
    passing = binding.leaning or [Passing(db, ((u, v, -_LONG_MM), (u, v, _LONG_MM))) for u, v, db in binding.bars]
    bars = np.array([(*a, *b, db / 2) for db, points in passing for a, b in pairwise(points)]).reshape(-1, 7)
    best: list[Link] = []
    for twists, lifts in ((_TWISTS[:1], _LIFTS[:1]), (_TWISTS, _LIFTS)):
        for links in _sets(binding, bars, twists, lifts):
            if not best or _unhooked(binding, links) < _unhooked(binding, best):
                best = links
            if not _unhooked(binding, best):
                return _measured(binding, best)
    return _measured(binding, best)


def _unhooked(binding: Binding, links: Sequence[Link]) -> int:
    return 1 + len(binding.ties) - sum(bool(link.hooks_deg) for link in links)


def _measured(binding: Binding, links: Sequence[Link]) -> LinkSet:
    levels = [corner[2] + way * link.rod.db_mm / 2 for link in links for corner in link.rod.corners for way in (-1, 1)]
    return LinkSet(tuple(links), min(levels), max(levels), not _unhooked(binding, links))


def _sets(binding: Binding, bars: Floats, twists: Sequence[int], lifts: Sequence[int]) -> Iterator[list[Link]]:
    """Each with its hoop closed at another corner. The crossties' legs keep their places while the hooks are sought."""
    plain = binding.ties if len(lifts) == 1 else ()
    legs = _rows([_plain_tie(binding, tie, tie.hands[0], 0, 1, 0.0) for tie in plain])
    hoops = (_rings if binding.outline.is_round else _hoops)(binding, np.concatenate([bars, legs]), twists)
    first = next(hoops, None) or (None if len(lifts) == 1 else _made(_plain_hoop(binding)))
    for hoop in islice(chain([first], hoops), _CORNERS_TRIED) if first else ():
        links, placed = [hoop.link], [bars, hoop.steel]
        for index, tie in enumerate(binding.ties):
            around, ways = np.concatenate([*placed, legs[index + 1 :]]), [*product(lifts, twists, tie.hands)]
            found = next(filter(None, (_tie(binding, tie, *way[::-1], around) for way in ways)), None)
            if made := found or _unhooked_tie(binding, tie, ways, around):
                links.append(made.link)
                placed.append(made.steel)
        yield links


def _rows(legs: Iterable[Rod]) -> Floats:
    """As `lengths` gives them, for rods that are straight."""
    return np.array([(*first, *last, db / 2) for (first, last), _, db in legs]).reshape(-1, 7)


def _made(link: Link) -> _Made:
    return _Made(link, lengths(link.rod.points, link.rod.db_mm))


class _Shape(NamedTuple):
    """Of a hook: from its corner along its leg, to the side to which it turns, and out of that plane."""

    degrees: int
    corners: tuple[Point, ...]
    points: Floats
    beads: Floats


@memo()
def _shapes(db_mm: float, radius_mm: float) -> tuple[list[_Shape], Floats, Floats]:
    """Each way to make a hook, the beads of the quarter turn with which they all start, and a box round them."""
    found, tail = [], hoop_tail_mm(db_mm)
    for degrees, sprung in _HOOKS:
        further = math.radians(degrees - 90)
        dip = sprung * db_mm / (tail + radius_mm * math.tan(further / 2))
        way = heading((0.0, 0.0, 0.0), (-math.sin(further), math.cos(further), dip))
        reach = radius_mm * math.tan(math.acos(way[1]) / 2)
        second = (0.0, radius_mm + reach, 0.0)
        rod = Rod.bent(
            ((-radius_mm - 0.1, 0.0, 0.0), (0.0, 0.0, 0.0), second, towards(second, way, reach + tail)),
            db_mm,
            radius_mm,
        )
        found.append(_Shape(degrees, rod.corners[2:], rod.points, with_squares(beads(rod.points))))
    every, first = np.concatenate([shape.points for shape in found]), found[0].beads
    return found, first[first[:, 1] <= radius_mm], np.concatenate([every.min(axis=0), every.max(axis=0)])


def _end(
    binding: Binding, leg: Sequence[Point], sideways: Iterable[Point], db_mm: float, radius_mm: float, placed: Floats
) -> _End | None:
    """The hook beyond a leg, which is given by its two corners. It first turns one of these ways."""
    (x, y, z) = corner = leg[1]
    (a, b, c) = along = heading(*leg)
    within, (shapes, quarter, box) = binding.outline.inset(db_mm / 2 - TOUCH_MM), _shapes(db_mm, radius_mm)
    for aside in sideways:
        d, e, f = heading((0.0, 0.0, 0.0), towards(aside, along, -(aside[0] * a + aside[1] * b + aside[2] * c)))
        g, h, i = cross(along, (d, e, f))
        if i * (z or -1.0) > 0:
            g, h, i = -g, -h, -i
        axes = np.array([along, (d, e, f), (g, h, i)])
        obstacles, can_turn = Obstacles(placed, db_mm, box, corner, axes), False
        for shape in shapes:
            second, tip = [
                (u * a + v * d + w * g + x, u * b + v * e + w * h + y, u * c + v * f + w * i + z)
                for u, v, w in shape.corners
            ]
            if not (_has_room(binding, second[2], db_mm) and _has_room(binding, tip[2], db_mm)):
                continue
            if not within.holds(tip[0], tip[1]):
                continue
            if obstacles.miss(shape.beads) and _is_within(within, points := shape.points @ axes + corner):
                return _End((second, tip), shape.degrees, lengths(points, db_mm))
            if not (can_turn := can_turn or obstacles.miss(quarter)):
                break
    return None


def _is_within(outline: Outline, points: Floats) -> bool:
    u, v, _ = points.T.tolist()
    return outline.is_round or (outline.holds(min(u), min(v)) and outline.holds(max(u), max(v)))


def _hooked(
    binding: Binding, body: Rod, sideways: Sequence[Sequence[Point]], placed: Floats, *, is_tie: bool
) -> _Made | None:
    """`body` ends at the corners where its hooks turn off, each in one of its `sideways`."""
    corners, db, radius, ends = body.corners, body.db_mm, bend_round_mm(body.db_mm, binding.bars), list[_End]()
    first, last = (towards(corners[at], heading(corners[at], corners[near]), radius) for at, near in ((0, 1), (-1, -2)))
    if is_tie and not is_clear(first, last, db, placed):
        return None
    between = Rod((first, *corners[1:-1], last), body.radii_mm, db)
    own = _rows([between]) if is_tie else lengths(between.points, db)
    for leg, ways, rows in zip((corners[1::-1], corners[-2:]), sideways, (own, own[::-1]), strict=True):
        # What lies next to the hook along its own leg is no obstacle.
        others = [] if is_tie else [rows[1:][lengths_of(rows[:-1, 3:6] - rows[:-1, :3]).cumsum() > 2 * db]]
        end = _end(binding, leg, ways, db, radius, np.concatenate([placed, *others, *[one.steel for one in ends]]))
        if end is None:
            return None
        ends.append(end)
    radii = (radius, radius, *body.radii_mm, radius, radius)
    rod = Rod((*ends[0].corners[::-1], *corners, *ends[1].corners), radii, db)
    steel = np.concatenate([own, ends[0].steel, ends[1].steel])
    return _Made(Link(rod, is_tie, (ends[0].degrees, ends[1].degrees)), steel)


def _twisted(way: Point, degrees: float) -> Point:
    angle = math.radians(degrees)
    return way[0] * math.cos(angle), way[1] * math.cos(angle), math.sin(angle)


def _tie_leg(binding: Binding, tie: Tie, hand: int, twist_deg: float, lift: int) -> tuple[Point, Point, Point]:
    """Its two corners, and the way in which its hooks turn. Each bend touches the hoop's outside behind its bar."""
    db, radius = binding.tie_mm, bend_round_mm(binding.tie_mm, binding.bars)
    level = (-1 if tie.axis else 1) * ((binding.db_mm + db) / 2 + (lift - 1) * 1.2 * binding.db_mm)
    low, high, _ = binding.outline.inset(db / 2 + radius)

    def point(along: float, across: float) -> Point:
        across = min(max(across, low[1 - tie.axis]), high[1 - tie.axis])
        return (across, along, level) if tie.axis else (along, across, level)

    first, last = point(low[tie.axis], tie.bars_mm[0]), point(max(high[tie.axis], low[tie.axis] + 1), tie.bars_mm[1])
    along = u, v, _ = heading(first, last)
    turn = hand * (1 if tie.axis else -1)
    aside = _twisted((-turn * v, turn * u, 0.0), twist_deg * (-1 if tie.axis else 1))
    back = (aside[0], aside[1], 0.0)
    return (
        towards(towards(first, back, -radius), along, -radius),
        towards(towards(last, back, -radius), along, radius),
        aside,
    )


def _tie(binding: Binding, tie: Tie, hand: int, twist_deg: float, lift: int, placed: Floats) -> _Made | None:
    first, last, aside = _tie_leg(binding, tie, hand, twist_deg, lift)
    if not _has_room(binding, first[2], binding.tie_mm):
        return None
    return _hooked(binding, Rod((first, last), (), binding.tie_mm), ([aside], [aside]), placed, is_tie=True)


def _plain_tie(binding: Binding, tie: Tie, hand: int, twist_deg: float, lift: int, cut: float) -> Rod:
    """Its leg alone as far as its bends, less the part `cut` at each end."""
    first, last, _ = _tie_leg(binding, tie, hand, twist_deg, lift)
    along, short = heading(first, last), bend_round_mm(binding.tie_mm, binding.bars) + cut * math.dist(first, last)
    return Rod((towards(first, along, short), towards(last, along, -short)), (), binding.tie_mm)


def _unhooked_tie(binding: Binding, tie: Tie, ways: Sequence[tuple[int, int, int]], placed: Floats) -> _Made | None:
    legs = (_plain_tie(binding, tie, *way[::-1], cut) for cut in (0.0, 0.15, 0.3) for way in ways)
    roomy = (leg for leg in legs if _has_room(binding, leg.corners[0][2], leg.db_mm))
    found = next((leg for leg in roomy if is_clear(leg.corners[0], leg.corners[1], leg.db_mm, placed)), None)
    return _made(Link(found, True, ())) if found else None


def _has_room(binding: Binding, w_mm: float, db_mm: float) -> bool:
    return binding.room_mm[0] + db_mm / 2 <= w_mm <= binding.room_mm[1] - db_mm / 2


def _hoops(binding: Binding, placed: Floats, twists: Sequence[int]) -> Iterator[_Made]:
    """Its last side rises, so that the hook there passes over the first. No crosstie lies on that side of it."""
    db, radius = binding.db_mm, bend_round_mm(binding.db_mm, binding.bars)
    (left, bottom), (right, top), _ = binding.outline.inset(db / 2)
    longer = int(top - bottom > right - left)
    for (v, other_v), (u, other_u), last in product(
        ((top, bottom), (bottom, top)), ((left, right), (right, left)), (longer, 1 - longer)
    ):
        around = [(u, v), (u, other_v), (other_u, other_v), (other_u, v), (u, v)][:: -1 if last else 1]
        side = math.dist(around[-2], around[-1])
        rise = (db + 0.1) * side / max(side - 1.5 * radius, side / 2)
        rise *= -1 if last and any(tie.axis == 0 for tie in binding.ties) else 1
        corners = [(x, y, rise if index == 4 else 0.0) for index, (x, y) in enumerate(around)]
        ways = heading(corners[0], corners[3]), heading((u, v, 0.0), corners[1])
        sideways = [[_twisted(way, side * one) for one in twists for side in (1, -1)[: 1 + bool(one)]] for way in ways]
        if link := _hooked(binding, Rod.bent(corners, db, radius), sideways, placed, is_tie=False):
            yield link


def arc(centre: Pair, radius_mm: float, start: float, angle: float, levels: Pair, run_on_mm: float) -> Rod:
    """A circular bar that rises evenly, and runs straight on at both ends. It has no diameter yet."""
    count = math.ceil(angle / (math.pi / 4))

    def point(part: float, distance: float) -> Point:
        turn = start + angle * part
        level = levels[0] + part * (levels[1] - levels[0])
        return centre[0] + distance * math.cos(turn), centre[1] + distance * math.sin(turn), level

    corners = [point((index + 0.5) / count, radius_mm / math.cos(angle / count / 2)) for index in range(count)]
    first, last = point(0.0, radius_mm), point(1.0, radius_mm)
    ends = towards(first, heading(corners[0], first), run_on_mm), towards(last, heading(corners[-1], last), run_on_mm)
    return Rod((ends[0], *corners, ends[1]), (radius_mm,) * count, 0.0)


def _rings(binding: Binding, placed: Floats, twists: Sequence[int]) -> Iterator[_Made]:
    """Its ends overlap, and each is hooked round a bar."""
    (low, high, _), db, (x, y) = binding.outline.inset(binding.db_mm / 2), binding.db_mm, binding.outline.centre
    radius = (high[0] - low[0]) / 2
    outer = [bar for bar in binding.bars if math.dist(bar[:2], (x, y)) > radius - db - bar.db_mm]
    turns = sorted(math.atan2(bar.v_mm - y, bar.u_mm - x) for bar in outer) or [math.pi / 4]
    # At a diagonal they are least in the way of the beams' hooks.
    for start in sorted(turns, key=lambda turn: round(abs(math.cos(2 * turn)), 3))[:4]:
        laps = [lap for turn in turns if (lap := (turn - start) % math.tau) * radius >= _RING_LAP_MM]
        angle = math.tau + min(laps, default=_RING_LAP_MM / radius)
        rise = (db + 0.2) * angle / math.tau / 2
        body = arc((x, y), radius, start, angle, (-rise, rise), bend_round_mm(db, binding.bars))._replace(db_mm=db)
        inwards = [(-math.cos(turn), -math.sin(turn), 0.0) for turn in (start, start + angle)]
        sideways = [[_twisted(way, side * one) for one in twists] for way, side in zip(inwards, (-1, 1), strict=True)]
        if link := _hooked(binding, body, sideways, placed, is_tie=False):
            yield link


def _plain_hoop(binding: Binding) -> Link:
    """As if it were welded shut."""
    db, ((left, bottom), (right, top), is_round) = binding.db_mm, binding.outline.inset(binding.db_mm / 2)
    if is_round:
        ring = arc(binding.outline.centre, (right - left) / 2, 0.0, math.tau, (0.0, 0.0), 0.0)
        return Link(ring._replace(db_mm=db), False, ())
    middle = (left + right) / 2, top
    corners = [(u, v, 0.0) for u, v in (middle, (left, top), (left, bottom), (right, bottom), (right, top), middle)]
    return Link(Rod.bent(corners, db, bend_round_mm(db, binding.bars)), False, ())
