"""What each joint's beams and floor bring to it, by the model's geometry alone."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ifc_hbk.frame.graph import Meeting, graph_of
from ifc_hbk.model.basics import Support
from ifc_hbk.model.boxes import Floats
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.joint import Arm, Joint
from ifc_hbk.model.loads import CONCRETE_N_MM3
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.structure import Bearer, Structure
from ifc_hbk.takedown.columns import Columns, foot_of, weight_above_n
from ifc_hbk.takedown.crossings import share_crossings
from ifc_hbk.takedown.partitions import raise_walls
from ifc_hbk.takedown.paths import Node, Paths, Stack, load
from ifc_hbk.takedown.points import Points
from ifc_hbk.takedown.slabs import lay_floors
from ifc_hbk.takedown.spans import Rest, spans_of
from ifc_hbk.takedown.standing import beams_under, hang_posts, in_walls, stand_columns, stand_the_rest, stand_walls
from ifc_hbk.takedown.top import cut_off, with_next_floor

_BRACE_MM = 500.0


class Reaction(NamedTuple):
    """Of a beam that is simply supported. Loads are the rows of `paths`."""

    whole: Floats
    near: Floats  # what lies within 2 hb of the face
    known: bool
    loose: bool


@dataclass(frozen=True, slots=True, eq=False)
class Tributary:
    joint: Joint
    floor: Floats
    column: Floats  # surely the storey of column above it, and at most that below it too
    arms: tuple[Reaction | None, ...]
    over: int | None  # the next joint up on its column
    storeys: int
    in_wall: bool
    why_not: Message | None


@np.errstate(all="ignore")  # GEOS divides by zero as it mitres a straight corner
def tributaries(structure: Structure, joints: Sequence[Joint], is_whole: bool) -> list[Tributary]:
    """`is_whole` is the user's word that nothing of the building is missing above the model."""
    frame = graph_of(structure)
    columns = Columns(frame, joints)
    spans, crossings = spans_of(frame, columns.firm, columns.weak)
    paths = Paths(Points(spans), crossings)
    floors, headroom = lay_floors(paths, structure, columns, frame)
    planted = stand_columns(paths, columns, floors)
    hang_posts(paths, columns, floors)
    stand_walls(paths, structure)
    stand_the_rest(paths, structure)
    unbounded = {} if is_whole else cut_off(paths, structure, columns, floors)
    raise_walls(paths, with_next_floor(paths.points, headroom, columns, unbounded))
    share_crossings(paths, crossings)
    unbounded |= {stack: message("takedown.stands_on_beam") for stack in planted}
    rests = [rest for span in spans for rest in span.rests]
    under_bearer = beams_under(paths, structure, {rest.on for rest in rests if isinstance(rest.on, Bearer)}, floors)
    paths.give_up(_braces(paths.points, headroom), message("takedown.brace"))
    for rest in rests:
        if rest.span.run.curved:
            paths.give_up([rest], message("takedown.curved"))
        if rest.on is None:
            x, y, z = rest.span.run.point(rest.station_mm)
            paths.lead(rest, paths.points.under((x, y, z - 1000.0)), sure=False)
        elif isinstance(rest.on, Bearer):
            paths.lead(rest, under_bearer[rest.on], sure=False)
        else:
            paths.lead(rest, [rest.on], sure=rest.on not in columns.weak)
    levels: defaultdict[Stack, list[tuple[Node, float]]] = grouped(
        (stack, (meeting, meeting.top_mm)) for meeting, stack in columns.stack_at.items()
    )
    for node in paths.loads:
        if isinstance(node, tuple):
            levels[node[0]].append((node, node[1]))
    for stack in filter(columns.is_weight, columns.stacks):
        for node, _ in levels[stack]:
            paths.lead(node, [stack], sure=False)
    paths.take_down()
    at_meeting = grouped((rest.on, rest) for rest in rests if isinstance(rest.on, Meeting))
    places = grouped((columns.stack_at[meeting], place) for place, meeting in enumerate(columns.at))
    found: dict[int, Tributary] = {}
    walled = in_walls(joints, structure)
    for stack, own in places.items():
        carrying = [place for place in own if columns.at[place] in columns.firm] or own
        for place in own:
            joint, meeting = joints[place], columns.at[place]
            over = next((one for one in carrying if one > place), None)
            under = max((one for one in carrying if one < place), default=None)
            ceiling = math.inf if over is None else columns.at[over].top_mm
            here = [node for node, level in levels[stack] if meeting.top_mm <= level < ceiling]
            arms = tuple(_reaction(paths, joint, arm, at_meeting[meeting], columns, planted) for arm in joint.arms)
            foot = foot_of(stack)[2] if under is None else joints[under].axes.origin[2]
            found[place] = Tributary(
                joint,
                sum((paths.loads[node] for node in here), _on_top(stack, joint) if over is None else load()),
                load(0.0 if over is None else _storey_n(joints[over], joint.axes.origin[2]), _storey_n(joint, foot)),
                arms,
                over,
                len(carrying),
                joint in walled,
                next(
                    filter(None, (*map(paths.why_not.get, here), unbounded.get(stack) if over is None else None)), None
                ),
            )
    return [found[place] for place in range(len(joints))]


def _braces(points: Points, headroom: Floats) -> Iterator[Meeting]:
    """The ends of beams that climb from column to column under a floor. Their axial force lifts and presses those."""
    for place in np.unique(points.span[np.isfinite(headroom)]).tolist():
        span = points.spans[place]
        ends = [rest.on for rest in span.rests if isinstance(rest.on, Meeting)]
        if len(ends) > 1 and abs(span.run.point(span.low_mm)[2] - span.run.point(span.high_mm)[2]) > _BRACE_MM:
            yield from ends


def _storey_n(joint: Joint, foot_mm: float) -> float:
    return CONCRETE_N_MM3 * joint.section.area_mm2 * max(0.0, joint.axes.origin[2] - foot_mm)


def _on_top(stack: Stack, joint: Joint) -> Floats:
    return load(0, weight_above_n(stack, joint.axes.origin[2]))


def _reaction(
    paths: Paths, joint: Joint, arm: Arm, rests: Sequence[Rest], columns: Columns, planted: Mapping[Stack, None]
) -> Reaction | None:
    x, y = arm.seat.heading
    cos, sin = math.cos(joint.axes.angle), math.sin(joint.axes.angle)
    for rest in rests:
        span = rest.span
        ahead = (x * cos - y * sin) * span.run.cos + (x * sin + y * cos) * span.run.sin
        if (ahead > 0) == (rest.station_mm == span.low_mm) and any(
            line.beam is arm.beam for *_, line in span.run.pieces
        ):
            far = next((one.on for one in span.rests if one is not rest), None)
            is_firm = isinstance(far, Meeting) and far in columns.firm and columns.stack_at[far] not in planted
            is_alike = (
                is_firm if arm.support is Support.COLUMN else arm.support is Support.NONE and len(span.rests) == 1
            )
            return Reaction(paths.loads[rest], paths.near[rest], rest not in paths.why_not, not is_alike)
    return None
