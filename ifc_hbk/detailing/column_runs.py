"""Following a column's bars from a joint's face to mid-height, or to its foot, and back through the joint."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ifc_hbk.cage.modelled import Post, Stack
from ifc_hbk.detailing.column_steel import ColumnSteel
from ifc_hbk.detailing.runs import (
    DEVELOPED_DB,
    END_MM,
    Fault,
    Join,
    Meeting,
    Run,
    butts,
    chains,
    going_on,
    hide_laps,
    meetings,
    runs_along,
)
from ifc_hbk.detailing.strands import Strand
from ifc_hbk.model.basics import Section, bar_area_mm2
from ifc_hbk.model.design import ColumnBar, Lap, LooseEnd, Splices
from ifc_hbk.model.message import Message, message

# Column bars are counted this far outside the joint, clear of the beams' hooks.
OUTSIDE_MM = 50.0
_BESIDE_MM, _MAIN_MM = 200.0, 12.5
_LEAST_BARS, _LEAST_RATIO = 4, 0.01


class Followed(NamedTuple):
    splices: Splices
    ends: tuple[LooseEnd, ...]
    lapped: list[int]  # of the zone's bars
    faults: list[Fault]


def followed(stack: Stack, steel: ColumnSteel, post: Post, way: int, name: Message) -> Followed:
    """Of the column that goes this way from the joint, and has bars there. Stations run from its face outwards."""
    height, face, strands = stack.height_mm, 0.0 if way > 0 else -stack.height_mm, steel.strands
    counted = {one.strand.place: one for one in steel.uprights(face + way * OUTSIDE_MM, post.section, post.centre_mm)}
    thinnest = min(one.bar.db_mm for one in counted.values())
    points = strands.points[:, [2, 0, 1]] * (way, 1, 1) - (way * face, 0, 0)
    x0, y0, x1, y1 = stack.outline
    runs = [
        run
        for run in runs_along(strands, [one for one in strands.all if one.shape.db_mm >= 0.6 * thinnest], points)
        if run.place in counted or any(x0 <= x <= x1 and y0 <= y <= y1 for x, y in (run.start.across, run.end.across))
    ]
    met, own = meetings(runs, {run.place for run in runs}), [run for run in runs if run.place in counted]
    carrying = [one for one in met if one.join is not Join.GAP]
    # No other joint answers for the foot of a column.
    reach = post.clear_mm / 2 if post.to_joint or way > 0 else math.inf
    laps, alone = dict[Lap, list[int]](), not stack.above or stack.on_beam
    for one in met:
        # One within the joint goes with the nearer column, and a joint's only column takes all that reach into it.
        far, middle = one.stations[1], sum(one.stations) / 2
        ours = (far > -height if alone else middle >= -height / 2) and middle <= reach + 1
        if ours and one.join in (Join.LAP, Join.LOOSE_LAP):
            laps.setdefault(_lap(one), []).extend(one.bars)

    carried = chains(own, carrying)
    at = butts(strands, points, [run for chain in carried for run in chain], met)
    stopping = [last for *_, last in carried if last.end.outside_mm < post.clear_mm - END_MM]
    gaps = {one.ending.place for one in met if one.join is Join.GAP and one.stations[1] <= reach}
    broken = [run for run in stopping if run.is_stump or run.place in gaps]
    if _too_few(going_on(carried, min(reach, post.clear_mm - END_MM)), own, post.section):
        broken = stopping
    ends = {_loose(run, run.end.outside_mm, run.end.hooked) for run in stopping}
    # Where cages butt, no bar's end is its real one.
    fed = {one.starting.place for one in carrying}
    inward = [run for run in own if run.place not in fed and (alone or run.start.outside_mm > -height - OUTSIDE_MM)]
    if any(-height - END_MM <= one <= END_MM for one in at):
        inward = []
    ends |= {_loose(run, min(0.0, run.start.outside_mm), run.start.hooked) for run in inward}
    faults = list(_fault("bars.column_broken", broken, member=name, at=min([r.end.outside_mm for r in broken] or [0])))
    if not alone and len(own) - len(inward) < min(_LEAST_BARS, len(own)):
        faults += _fault("bars.not_through", inward, member=name)
    at = [
        round(one) + 0.0
        for one in at
        if (-height if alone else -height / 2) <= one <= min(reach, post.clear_mm - END_MM)
    ]
    hidden = hide_laps(strands, (one.strand for one in counted.values()))
    return Followed(
        Splices(tuple(sorted(laps, key=repr)), hidden or bool(at), tuple(sorted(set(at)))),
        tuple(sorted((end for end in ends if end.at_mm < DEVELOPED_DB * end.bar.db_mm), key=repr)),
        [bar for bars in laps.values() for bar in bars],
        faults,
    )


def strays(stack: Stack, steel: ColumnSteel, post: Post, way: int, name: Message) -> Iterator[Fault]:
    """Main bars that stand just outside the column, at its face or farther along. A wall's bars are thinner."""
    face, (x, y, shape) = 0.0 if way > 0 else -stack.height_mm, post.section
    around, found = Section(x + 2 * _BESIDE_MM, y + 2 * _BESIDE_MM, shape), dict[int, Strand]()
    for station in () if stack.meets_wall else {OUTSIDE_MM, max(OUTSIDE_MM, min(post.prism_mm, post.clear_mm / 2) - 1)}:
        near = steel.uprights(face + way * station, around, post.centre_mm)
        proud = np.array([post.outside_mm(one.bar.place) + one.bar.db_mm / 2 > 1 for one in near])
        main_mm = min((one.bar.db_mm for one, out in zip(near, proud, strict=True) if not out), default=_MAIN_MM)
        found |= {
            one.strand.place: one.strand
            for one, out in zip(near, proud, strict=True)
            if out and one.bar.db_mm >= main_mm and station <= post.prism_mm
        }
    if found:
        text = message("bars.in_the_air", count=len(found), member=name)
        yield text, tuple(bar for strand in found.values() for bar in strand.bars)


def _too_few(reaching: Sequence[Run], at_face: Sequence[Run], section: Section) -> bool:
    """Surplus bars may stop, but not so many that what is left is no column."""
    left, whole = (sum(bar_area_mm2(run.db_mm) for run in runs) for runs in (reaching, at_face))
    return len(reaching) < min(_LEAST_BARS, len(at_face)) or left < _LEAST_RATIO * section.area_mm2 <= whole / 1.0001


def _bar(run: Run) -> ColumnBar:
    return ColumnBar(run.db_mm, run.strand.shape.fy, 0.0, 0.0, run.strand.shape.traits)


def _loose(run: Run, at_mm: float, hooked: bool) -> LooseEnd:
    return LooseEnd(_bar(run), round(at_mm) + 0.0, hooked)


def _lap(meeting: Meeting) -> Lap:
    (near, far), bars = meeting.stations, tuple(dict.fromkeys(map(_bar, (meeting.ending, meeting.starting))))
    return Lap(round(near) + 0.0, round(far) + 0.0, bars, meeting.apart_mm)


def _fault(key: str, runs: Sequence[Run], member: Message, at: float = 0.0) -> Iterator[Fault]:
    if runs:
        text = message(key, count=len({run.place for run in runs}), member=member, at=round(at))
        yield text, tuple(bar for run in runs for bar in run.strand.bars)
