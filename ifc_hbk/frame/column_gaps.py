"""Columns that stop short, break off or stand on nothing. Each gap is the piece that would close it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate

import numpy as np
import shapely

from ifc_hbk.frame.graph import FrameGraph
from ifc_hbk.frame.plan import TOUCH_MM, beam_boxes, grown, pairs
from ifc_hbk.frame.sites import Site
from ifc_hbk.model.blocks import Block, upright
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.message import message
from ifc_hbk.model.structure import Column, Sort, Stray, Structure

_NEAR_MM, _AHEAD_MM, _STOREY_MM = 1000.0, 1500.0, 6000.0
_STUB_MM = 2000.0
_LAP_MM = 60.0
# A screed, or loose drawing, leaves less than the first. A column stands up past its beams by less than the second.
_SLACK_MM, _PAST_MM = 100.0, 300.0
_MOST, _FEWEST = 0.75, 3


def column_gaps(frame: FrameGraph, sites: Sequence[Site], structure: Structure) -> Iterator[Stray]:
    yield from _free_heads(frame, sites)
    yield from _breaks([site for site in sites if site.column not in frame.posts], structure)


def hanging_feet(frame: FrameGraph, sites: Sequence[Site], structure: Structure) -> dict[Site, Stray]:
    """Columns that end in the air, where nearly all the others of their floor go down to one level."""
    lowest = (site for site in sites if not (site.under or site.on_beam or site.column in frame.posts))
    odd: list[tuple[Site, float]] = []
    for own in grouped((frame.floors[site.meeting], site) for site in lowest).values():
        ((level, count),) = Counter(round(site.line.base_mm, -2) for site in own).most_common(1)
        if count >= max(_FEWEST, _MOST * len(own)) and own[0].bottom_mm - level > _STUB_MM:
            odd += [(site, level) for site in own if site.line.base_mm - level > _PAST_MM]
    if not odd:
        return {}
    feet = [_piece(site.line.columns[0], site.line.base_mm - _SLACK_MM, site.line.base_mm) for site, _ in odd]
    solids = [*_plates(structure), *(bearer.block for bearer in structure.bearers)]
    standing = {at for at, one in pairs([f.box for f in feet], [s.box for s in solids]) if feet[at].common(solids[one])}
    found = {}
    for place, (site, level) in enumerate(odd):
        if place not in standing:
            column = site.line.columns[0]
            what = message("gap.foot", column=column.mark, gap=round(site.line.base_mm - level, -1))
            found[site] = Stray(column.element, Sort.BREAK, feet[place], what)
    return found


def _free_heads(frame: FrameGraph, sites: Sequence[Site]) -> Iterator[Stray]:
    """The top of a column line that has another line's foot over or beside it, or that stops under beams."""
    stacks = [[one for one in stack if one not in frame.posts] for stack in dict.fromkeys(frame.stacks.values())]
    heads = [max(stack, key=lambda one: one.head[2]) for stack in stacks if stack]
    feet = [min(stack, key=lambda one: one.base[2]) for stack in stacks if stack]
    floors = {frame.stacks[site.column]: site.top_mm for site in sites}
    over = [(*head.head[:2], head.head[2] - _NEAR_MM, *head.head[:2], head.head[2] + _STOREY_MM) for head in heads]
    columns = grouped(pairs(grown(over, 2 * _NEAR_MM, 0.0), [foot.base * 2 for foot in feet]))
    beams = grouped(pairs(grown(over, _NEAR_MM, 0.0), beam_boxes(frame.lines)))
    for place, (head, foot) in enumerate(zip(heads, feet, strict=True)):
        top = head.head[2]
        free = top - floors.get(frame.stacks[head], foot.base[2])
        start = top - min(max(free, 0.0), _STUB_MM)
        others = (feet[one] for one in columns[place] if one != place and feet[one].head[2] > top + _NEAR_MM)
        if other := next((one for one in others if _goes_on_as(head, one)), None):
            plan = head.plan_at(top).union(other.plan_at(other.base[2])).convex_hull
            piece = upright(plan, min(start, other.base[2]) - _LAP_MM, max(top, other.base[2]) + _LAP_MM)
            yield Stray(head.element, Sort.COLUMN, piece, message("gap.between", lower=head.mark, upper=other.mark))
        elif free > _PAST_MM:
            plan, levels = head.plan_at(top).buffer(_SLACK_MM), []
            for line in (frame.lines[one] for one in beams[place]):
                # Any beam close over it counts, and one that ends over it does as far up as a storey.
                ends_there = any(shapely.intersects_xy(plan, *line.tip(end)[:2]) for end in (0, 1))
                reach = _STOREY_MM if ends_there else max(_AHEAD_MM, free)
                if met := line.beam.block.common(upright(plan, top, top + reach)):
                    levels.append((met.box[2], met.box[5]))
            if levels and min(levels)[0] > top + TOUCH_MM:
                what = message("gap.under", column=head.mark, gap=round(min(levels)[0] - top, -1))
                yield Stray(head.element, Sort.COLUMN, upright(plan, start - _LAP_MM, min(levels)[1]), what)


def _goes_on_as(lower: Column, upper: Column) -> bool:
    apart = lower.plan_at(lower.head[2]).distance(upper.plan_at(upper.base[2]))
    return bool(apart == 0 or (apart <= _NEAR_MM and upper.base[2] - lower.head[2] <= _NEAR_MM))


def _breaks(sites: Sequence[Site], structure: Structure) -> Iterator[Stray]:
    """Stretches of a column line that are neither column, joint nor slab."""
    gaps: list[tuple[Column, float, float]] = []
    for line, own in grouped((site.line, site) for site in sites).items():
        spans = [*((c.base[2], c.head[2]) for c in line.columns), *((s.bottom_mm, s.top_mm) for s in own)]
        starts, ends = zip(*sorted(spans), strict=True)
        for low, high in zip(accumulate(ends, max), starts[1:], strict=False):
            # Beams that float over its head have no column at all.
            if high - low > (TOUCH_MM if line.head_mm <= low + TOUCH_MM else _SLACK_MM):
                gaps.append((min(line.columns, key=lambda one: abs(one.head[2] - low)), low, high))
    # Analysis programs leave every joint empty so, and then it says nothing of any one.
    if not gaps or 2 * len(gaps) >= len(sites):
        return
    plates = _plates(structure)
    near = grouped(pairs([_piece(*gap).box for gap in gaps], [plate.box for plate in plates]))
    for place, (column, low, high) in enumerate(gaps):
        middle = np.array([(*column.centre_at(low), (low + high) / 2)])
        if not any(plates[one].hold(middle)[0] for one in near[place]):
            what = message("gap.break", column=column.mark, gap=round(high - low))
            yield Stray(column.element, Sort.BREAK, _piece(column, low, high), what)


def _piece(column: Column, low_mm: float, high_mm: float) -> Block:
    return upright(column.plan_at(low_mm), low_mm - _LAP_MM, high_mm + _LAP_MM)


def _plates(structure: Structure) -> list[Block]:
    return [plate for slab in structure.slabs for plate in slab.plates]
