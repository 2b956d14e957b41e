"""A cage that can be built for a joint, or what is in its way. The same joint always gets the same one.

The choices are tried in the order in which a detailer would: the side on which the crossties lie, the lower bars set
farther down, a ring of bars turned, the other direction on top, and bars anchored that could not pass through.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from operator import add
from typing import NamedTuple

from ifc_hbk.cage.generated.attempt import Choices, attempt, if_clear, is_thick, lanes
from ifc_hbk.cage.generated.brief import Brief, Turn, brief_of, order_of, turns_of
from ifc_hbk.cage.generated.limits import impossible, untried
from ifc_hbk.cage.generated.uprights import Hand
from ifc_hbk.model.basics import AXES, Axis
from ifc_hbk.model.design import LAYERS, BeamEnd, ColumnEnd, JointDesign, Stirrups
from ifc_hbk.model.grades import ungraded
from ifc_hbk.model.isolation import isolated
from ifc_hbk.model.keys import replace
from ifc_hbk.model.memo import memo, shared
from ifc_hbk.model.placement import BarName, LinkSet, Outcome, Placement, SetAt
from ifc_hbk.model.results import beam_member

_HANDS = (Hand(), Hand(-1, -1), Hand(1, 1, True), Hand(-1, -1, True), Hand(-1, 1), Hand(1, -1))
_HANDS_TRIED = 4
_DROPS_DB = (1.0, 2.2)


def to_place(design: JointDesign) -> JointDesign:
    """No more of it than placing its bars depends on, so that joints which differ in loads and spans are one."""
    return _to_place(isolated(design))


@memo()
def _to_place(design: JointDesign) -> JointDesign:
    hoops = design.hoops and design.hoops._replace(loose=False)
    below, above = _column(design.below), design.above and _column(design.above)
    own = {
        name: getattr(design, name)
        for name in ("cover_mm", "usual_cover_mm", "stub_above_mm", "above_centre_mm", "upper", "on_beam")
    }
    return shared(JointDesign(below=below, above=above, beams=tuple(map(_beam, design.beams)), hoops=hoops, **own))


def placed(design: JointDesign) -> Placement:
    return placements(design)[0]


def placements(design: JointDesign) -> tuple[Placement, ...]:
    """The better first. There are two if either direction's bars may lie on top, or if the chosen one's cannot.

    No strength bears on them.
    """
    return _placements(ungraded(to_place(design)))


def upper_of(design: JointDesign) -> Sequence[Axis]:
    """The direction whose bars lie outermost, or both if either may."""
    x, y = (weight_of(beam for _, beam in design.along(axis)) for axis in AXES)
    return design.upper or (AXES if x == y else ["x" if x > y else "y"])


def weight_of(beams: Iterable[BeamEnd]) -> tuple[int, int]:
    """The bars of the heavier direction lie outermost, as the main beams' do: by top steel, and then by depth."""
    sizes = [(beam.steel_mm2("top"), beam.seat.depth_mm) for beam in beams]
    return round(sum(steel for steel, _ in sizes)), round(sum(depth for _, depth in sizes))


@memo()
def _column(end: ColumnEnd) -> ColumnEnd:
    hoops = end.hoops and end.hoops._replace(middle=None, first_mm=None)
    kept = ColumnEnd(section=end.section, bars=end.bars, hoops=hoops, existing=end.existing, source=end.source)
    return shared(replace(kept, cover_mm=end.cover_mm))


@memo()
def _beam(end: BeamEnd) -> BeamEnd:
    hoops = end.stirrups and Stirrups((), end.stirrups.db_mm, 0.0, cover=end.stirrups.cover)
    kept = BeamEnd(seat=end.seat, shape=end.shape, top=end.top, bottom=end.bottom, declared=end.declared)
    return shared(replace(kept, stirrups=hoops, existing=end.existing, cover_mm=end.cover_mm))


@memo(256)
def _placements(design: JointDesign) -> tuple[Placement, ...]:
    brief, upper = brief_of(design), upper_of(design)
    not_tried = untried(design, brief)

    def found(axis: Axis) -> Placement:
        # Of a joint's mirror images only one is searched, so that they all get the same verdict.
        turned, turn, places = min(turns_of(brief, swap=axis == "y"), key=lambda one: one[0])
        proved = (*impossible(turned, in_members_only=bool(not_tried)), *filter(None, [not_tried]))
        own = replace(attempt(turned, Choices()), troubles=proved) if proved else _searched(turned)
        return _turned_back(replace(own, upper=axis), design, turn, places)

    each = [*map(found, upper)]
    if all(map(design.along, AXES)) and each[0].troubles and each[0].troubles[0].outcome is Outcome.GAVE_UP:
        each += [found(axis) for axis in AXES if axis not in upper]
    return tuple(sorted(each, key=lambda one: bool(one.troubles)))


@memo(handed_back=True)
def _searched(brief: Brief) -> Placement:
    tried = list[Choices]()
    for choices in _choices(brief):
        if choices not in tried and (found := if_clear(brief, choices)):
            return found
        tried.append(choices)
    return attempt(brief, min(tried, key=lambda one: (not one.through, _cost(brief, one))))


class _Cost(NamedTuple):
    lost: int  # layers that find no lanes
    turned: int  # layers whose hooks must be turned
    thick: int  # crossties that must lie on one another
    inner: int  # bars that lie farther in than they were designed to


def _choices(brief: Brief) -> Iterator[Choices]:
    bars = [bar for beam in brief.beams for layer in LAYERS for bar in beam.bars(layer)]
    db, crossing = max([bar.db_mm for bar in bars], default=0.0), len({beam.axis for beam in brief.beams}) > 1
    for through in (True, False) if any(bar.through for bar in bars) else (True,):
        first = Choices(through=through)
        if not brief.below.is_round:  # before any other crossties are worked out
            yield first._replace(hands=(_best_hand(brief, first, 0), _best_hand(brief, first, 1)))
        elif not any(_cost(brief, first)):
            yield first
        each = sorted(_with_ties(brief, first), key=lambda one: _cost(brief, one))
        if laid := [one for one in each if not _cost(brief, one).lost]:
            yield from laid
            yield from (one._replace(drop_mm=drop * db) for drop in _DROPS_DB if crossing for one in laid[:2])
            return
        yield each[0]


def _with_ties(brief: Brief, choices: Choices) -> list[Choices]:
    """Each direction's best side for its crossties, then each one's second best, and so on. A ring may be turned."""
    if brief.below.is_round:
        return [choices, choices._replace(turn=0.5)]
    x, y = (sorted(_hands(brief), key=partial(_cost_along, brief, choices, axis)) for axis in (0, 1))
    return [choices._replace(hands=pair) for pair in zip(x, y, strict=True)][:_HANDS_TRIED]


def _hands(brief: Brief) -> Sequence[Hand]:
    return _HANDS if brief.hoops and max(brief.hoops.legs) > 2 else _HANDS[:1]


def _best_hand(brief: Brief, choices: Choices, axis: int) -> Hand:
    cost = partial(_cost_along, brief, choices, axis)
    return next((hand for hand in _hands(brief) if not any(cost(hand))), None) or min(_hands(brief), key=cost)


def _cost(brief: Brief, choices: Choices) -> _Cost:
    return _Cost(*map(add, *(_cost_along(brief, choices, axis, choices.hands[axis]) for axis in (0, 1))))


@memo()
def _cost_along(brief: Brief, choices: Choices, axis: int, hand: Hand) -> _Cost:
    found = lanes(brief, axis, hand, choices.through, choices.turn)
    designed = sum(not strand.first_row for one in found for strand in one.course.strands)
    lost = sum(not one.fits or one.rows > one.course.rows + 1 for one in found)
    thick = hand != Hand() and is_thick(brief, hand, choices.turn)
    return _Cost(lost, sum(one.turned for one in found), thick, max(0, sum(one.inner_bars for one in found) - designed))


def _turned_back(found: Placement, design: JointDesign, turn: Turn, places: Sequence[int]) -> Placement:
    orders = {(at, layer): order_of(design.beams[place], layer) for at, place in enumerate(places) for layer in LAYERS}
    members = {beam_member(at): beam_member(place) for at, place in enumerate(places)}

    def named(name: BarName) -> BarName:
        return BarName(places[name.beam], name.layer, orders[name.beam, name.layer][name.number])

    def at_level(one: SetAt) -> SetAt:
        return SetAt(one.level_mm, _turned_set(one.links, turn))

    shaft = found.shaft_mm
    return replace(
        found,
        column_bars=tuple([bar._replace(rod=bar.rod.moved(turn.back)) for bar in found.column_bars]),
        beam_bars=tuple(
            [bar._replace(rod=bar.rod.moved(turn.back), names=tuple(map(named, bar.names))) for bar in found.beam_bars]
        ),
        sets=tuple(map(at_level, found.sets)),
        below=found.below and at_level(found.below),
        above=found.above and at_level(found.above),
        troubles=tuple([one._replace(member=members.get(one.member, one.member)) for one in found.troubles]),
        shaft_mm=shaft[::-1] if shaft and turn.swap else shaft,
    )


@memo()
def _turned_set(links: LinkSet, turn: Turn) -> LinkSet:
    return links._replace(links=tuple([link._replace(rod=link.rod.moved(turn.back)) for link in links.links]))
