"""A joint's plan and sections as a drawing office would set them out: outlines, dimensions and call-outs.

Coordinates are the joint's own, in mm. A view's `u` runs to the right and `v` upwards.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from ifc_hbk.drawing.scene import Solid
from ifc_hbk.model.basics import AXES, Axis
from ifc_hbk.model.design import LAYERS, BeamEnd, JointDesign
from ifc_hbk.model.findings import Finding
from ifc_hbk.model.results import ABOVE, BELOW, beam_member
from ifc_hbk.wording import Language
from ifc_hbk.wording.members import bars_text, joint_hoops_text, stirrups_text

Side: TypeAlias = Literal["left", "right", "top", "bottom"]
Box: TypeAlias = tuple[int, int, int, int]


class Dimension(NamedTuple):
    """From `start` to `end` along a side of the drawing, in the given row out from it.

    Its witness lines reach back to `reach` on the other axis.
    """

    side: Side
    row: int
    start: int
    end: int
    reach: int
    text: str


class CallOut(NamedTuple):
    """Text whose corner is at the point, and which extends towards `right` and `up`, each 1 or -1."""

    u: int
    v: int
    right: int
    up: int
    text: str


class Drawing(NamedTuple):
    view: Literal["plan", "x", "y"]
    outlines: list[list[int]]  # u and v by turns
    core: list[int]
    depth: tuple[int, int]  # along the line of sight, of the slice whose bars are shown
    dimensions: list[Dimension]
    call_outs: list[CallOut]
    caption: str = ""


def drawings_of(finding: Finding, members: Mapping[str, Solid], say: Language) -> list[Drawing]:
    """The plan, and a section along each axis that has a beam."""
    design = finding.design
    return [_plan(finding, members, say), *(_section(finding, members, a, say) for a in AXES if design.along(a))]


def _plan(finding: Finding, members: Mapping[str, Solid], say: Language) -> Drawing:
    design, column = finding.design, members[BELOW].first[:, :2]
    half_x, half_y = (side / 2 for side in finding.joint.section.sides)
    dimensions: list[Dimension] = []
    outlines, call_outs = [], []
    for place, beam in enumerate(design.beams):
        seat, solid = beam.seat, members[beam_member(place)]
        outlines.append(flat_mm(np.vstack([solid.first[:2, :2], solid.second[1::-1, :2]])))
        along, sign = AXES.index(seat.face.axis), seat.face.sign
        end = solid.second[:2, :2]
        if abs(seat.skew_deg) < 1:
            side: Side = (("left", "right"), ("bottom", "top"))[along][sign > 0]
            low, high = sorted(end[:, 1 - along].tolist())
            dimensions.append(_dimension(side, 0, low, high, end[0, along], say))
        name = f"{seat.face} {_mark(finding, place)}"
        if abs(seat.offset_mm) >= 1:
            name += f"\ne = {say.number(abs(seat.offset_mm), 0)}"
        if abs(seat.skew_deg) >= 1:
            name += f"\n{say.number(seat.width_mm, 0)}, {say.number(abs(seat.skew_deg), 0)}°"
        # The names go round like a pinwheel, so that each has a quarter to itself.
        if along == 0:
            clear = [half_y / 2] if len(design.on(seat.face)) == 1 else []
            u, v = sign * max(sign * end[:, 0]), sign * max(*(sign * end[:, 1]), *clear)
            call_outs.append(CallOut(round(u), round(v), -sign, sign, name))
        else:
            u, v = -sign * max(-sign * end[:, 0]), sign * max(sign * end[:, 1])
            call_outs.append(CallOut(round(u), round(v), -sign, -sign, name))
    own = _dimension("top", 0, -half_x, half_x, half_y, say), _dimension("left", 0, -half_y, half_y, -half_x, say)
    for of_column in own:
        # A beam as wide as the column needs no dimension of its own.
        dimensions = [one for one in dimensions if one._replace(reach=of_column.reach) != of_column]
        dimensions.append(of_column._replace(row=int(any(one.side == of_column.side for one in dimensions))))
    steel = [bars_text(design.below.bars, say)] if design.below.bars else []
    caption = "; ".join(filter(None, (*steel, joint_hoops_text(design, say))))
    return Drawing("plan", outlines, flat_mm(column), (round(-design.height_mm), 0), dimensions, call_outs, caption)


def _section(finding: Finding, members: Mapping[str, Solid], axis: Axis, say: Language) -> Drawing:
    design, along = finding.design, AXES.index(axis)
    half = finding.joint.section.along(axis) / 2
    boxes = {name: _box(members[name], along) for name in (BELOW, ABOVE) if name in members}
    outlines = [_corners(box) for box in boxes.values()]
    dimensions = [_dimension("bottom", 0, -half, half, boxes[BELOW][1], say)]
    if ABOVE in boxes and boxes[ABOVE][::2] != boxes[BELOW][::2]:
        dimensions.append(_dimension("top", 0, boxes[ABOVE][0], boxes[ABOVE][2], boxes[ABOVE][3], say))
    call_outs: list[CallOut] = []
    reach = finding.joint.section.across(axis) / 2
    sides: defaultdict[Side, list[tuple[int, BeamEnd]]] = defaultdict(list)
    for place, beam in design.along(axis):
        solid = members[beam_member(place)]
        outlines.append(flat_mm(np.vstack([solid.first[1:3], solid.second[2:0:-1]])[:, [along, 2]]))
        reach = max(reach, float(np.abs(np.concatenate(solid)[:, 1 - along]).max()))
        sides["right" if beam.seat.face.sign > 0 else "left"].append((place, beam))
    for side, beams in sides.items():
        sign, solids = beams[0][1].seat.face.sign, [members[beam_member(place)] for place, _ in beams]
        u = sign * round(max(sign * solid.second[1, along] for solid in solids))
        depths = sorted({(solid.second[1, 2], solid.second[2, 2]) for solid in solids}, reverse=True)
        dimensions += (_dimension(side, row, soffit, top, u, say) for row, (soffit, top) in enumerate(depths))
        levels = np.vstack([end for solid in solids for end in solid])[:, 2]
        over, under = _beam_names(finding, beams, say)
        call_outs += CallOut(u, round(levels.max()), -sign, 1, over), CallOut(u, round(levels.min()), -sign, -1, under)
        for inside in _embedment([beam for _, beam in beams], half, say):
            dimensions.append(inside._replace(row=sum(one.side == "top" for one in dimensions)))
    free: Side = "right" if "left" in sides else "left"
    row = sum(one.side == free for one in dimensions)
    dimensions += _hoop_chain(design, free, row, half if free == "right" else -half, say)
    core = _corners((round(-half), round(-design.height_mm), round(half), 0))
    return Drawing(axis, outlines, core, (round(-reach), round(reach)), dimensions, [c for c in call_outs if c.text])


def _beam_names(finding: Finding, beams: Sequence[tuple[int, BeamEnd]], say: Language) -> tuple[str, str]:
    """What stands over and under the beams on one face, which a section shows one behind another."""
    marks = " / ".join(filter(None, (_mark(finding, place) for place, _ in beams)))
    each = [
        [bars_text(beam.bars(layer), say) if beam.bars(layer) else "" for layer in LAYERS]
        + [stirrups_text(beam.stirrups, say) if beam.stirrups else ""]
        for _, beam in beams
    ]
    rows = zip(*each, strict=True)
    top, bottom, stirrups = (" / ".join(one or "–" for one in row) if any(row) else "" for row in rows)
    return f"{beams[0][1].seat.face} {marks}\n{top}".strip(), f"{bottom}\n{stirrups}".strip()


def _embedment(beams: Sequence[BeamEnd], half_mm: float, say: Language) -> Iterator[Dimension]:
    """Of the bar that reaches least far into the column, among those that end in it."""
    ends = (bar.end for beam in beams for bar in (*beam.top, *beam.bottom))
    lengths = [end.length_mm for end in ends if end and not end.through and end.length_mm]
    if lengths and min(lengths) < 2 * half_mm:
        low, high = sorted(beams[0].seat.face.sign * (half_mm - inside) for inside in (0.0, min(lengths)))
        yield _dimension("top", 0, low, high, 0.0, say)


def _hoop_chain(design: JointDesign, side: Side, row: int, reach_mm: float, say: Language) -> Iterator[Dimension]:
    """The gaps between the joint's hoop sets, with a run of equal ones as a single dimension."""
    runs: list[list[float]] = []
    for low, high in pairwise(level for level, _ in design.hoops.sets) if design.hoops else ():
        if runs and abs(runs[-1][1] - runs[-1][0] - (high - low)) < 1:
            runs[-1].append(high)
        else:
            runs.append([low, high])
    for run in runs:
        gap = say.number(run[1] - run[0], 0)
        text = f"{len(run) - 1} × {gap}" if len(run) > 2 else gap
        yield _dimension(side, row, run[0], run[-1], reach_mm, say)._replace(text=text)


def _mark(finding: Finding, place: int) -> str:
    mark = finding.joint.arms[place].beam.mark
    return mark if len(mark) <= 10 else ""


def _dimension(side: Side, row: int, start: float, end: float, reach: float, say: Language) -> Dimension:
    return Dimension(side, row, round(start), round(end), round(reach), say.number(end - start, 0))


def _box(solid: Solid, along: int) -> Box:
    points = np.concatenate(solid)[:, [along, 2]]
    left, bottom, right, top = (round(value) for value in (*points.min(axis=0).tolist(), *points.max(axis=0).tolist()))
    return left, bottom, right, top


def _corners(box: Box) -> list[int]:
    left, bottom, right, top = box
    return [left, bottom, right, bottom, right, top, left, top]


def flat_mm(points: np.ndarray) -> list[int]:
    """Whole millimetres, one coordinate after another."""
    flat: list[int] = points.round().astype(int).ravel().tolist()
    return flat
