"""From the graph's meetings to joints: sections, arms, storey heights, and what lies outside the frame."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from ifc_hbk.frame.graph import ColumnLine, FrameGraph, Meeting
from ifc_hbk.frame.plan import TOUCH_MM, grown, pairs, shared
from ifc_hbk.frame.seating import Leaving, angle_of_beams, leavings
from ifc_hbk.frame.spans import Span, Spans
from ifc_hbk.model.basics import LENGTH_SLACK_MM, Face, Section, Shape, Support
from ifc_hbk.model.joint import Arm, Axes, Joint, Storeyed
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.structure import Bearer, Column, Construction, Structure

FOUNDATION_MM = 1000.0
TIE_COLUMN_MM = 150.0
# A column that ends free below this height is a stub: it takes no storey shear, so it must not relieve the joint.
_LEAST_STOREY_MM = 2000.0


@dataclass(slots=True, eq=False)
class _Site:
    """A meeting on its way to being a joint."""

    meeting: Meeting
    line: ColumnLine
    column: Column  # the one whose section the joint has
    axes: Axes
    arms: list[tuple[Leaving, Span]] = field(default_factory=list)
    projections: list[tuple[Face, float]] = field(default_factory=list)
    under: "_Site | None" = None
    over: "_Site | None" = None
    place: int = 0  # among the joints
    on_beam: bool = False  # its column line stands on a beam
    meets_wall: bool = False

    @property
    def top_mm(self) -> float:
        return max(leaving.seat.top_mm for leaving, _ in self.arms)

    @property
    def bottom_mm(self) -> float:
        return min(leaving.seat.soffit_mm for leaving, _ in self.arms)

    @property
    def middle_mm(self) -> float:
        return (self.top_mm + self.bottom_mm) / 2

    @property
    def column_below_mm(self) -> float:
        return self.meeting.bottom_mm - self.line.base_mm


def find_joints(structure: Structure, also_check: Collection[str] = ()) -> list[Joint]:
    """Every joint, from the lowest up, still without labels and ids. `also_check` names reasons that do not exclude."""
    frame = FrameGraph(structure)
    sites = _seated(frame, [_site(line, meeting) for line in frame.column_lines for meeting in line.meetings])
    sites.sort(key=lambda site: (round(site.top_mm / 10), round(site.axes.origin[0]), round(site.axes.origin[1])))
    last: dict[ColumnLine, _Site] = {}
    for place, site in enumerate(sites):
        site.place = place
        if under := last.get(site.line):
            site.under, under.over = under, site
        last[site.line] = site

    arm_places = {(s.meeting, arm): (s.place, i) for s in sites for i, (arm, _) in enumerate(s.arms)}
    raised = {frame.floors[site.meeting] for site in sites if site.column_below_mm > FOUNDATION_MM + LENGTH_SLACK_MM}
    # A column that starts at ground beams stands on a footing; one that starts at a raised floor stands on a beam.
    on_beam = {s.line for s in sites if s.column_below_mm < TOUCH_MM and frame.floors[s.meeting] in raised}
    for site in sites:
        site.on_beam = site.line in on_beam
    _meet_walls(sites, [bearer for bearer in structure.bearers if bearer.is_wall])
    return [_joint(site, arm_places, also_check) for site in sites]


def _site(line: ColumnLine, meeting: Meeting) -> _Site:
    under = [column for column in line.columns if column.base[2] < meeting.bottom_mm - TOUCH_MM]
    column = max(under, key=lambda column: _fitness(column, meeting.bottom_mm - 300), default=line.columns[0])
    angle = column.angle
    if column.section.shape is Shape.CIRCLE:
        angle = angle_of_beams(dict.fromkeys(contact.line for contact in meeting.contacts))
    centre = column.centre_at((meeting.bottom_mm + meeting.top_mm) / 2)
    return _Site(meeting, line, column, Axes((*centre, meeting.top_mm), angle))


def _fitness(column: Column, level_mm: float) -> tuple[float, bool, float]:
    """Which piece speaks for the column at a level: the nearest, then one of known concrete, then the smallest."""
    distance = max(0.0, column.base[2] - level_mm, level_mm - column.head[2])
    return -round(distance), not column.concrete.assumed, -column.section.area_mm2


def _seated(frame: FrameGraph, sites: list[_Site]) -> list[_Site]:
    """The sites that have a beam, with their arms."""
    found = {site.meeting: leavings(frame, site.meeting, site.axes, site.column.section) for site in sites}
    spans = Spans(frame, found, {site.meeting for site in sites if site.column_below_mm >= TOUCH_MM})
    for site in sites:
        for leaving in found[site.meeting]:
            span = spans.span(site.meeting, leaving)
            short = leaving.reach_mm < leaving.seat.depth_mm - LENGTH_SLACK_MM
            if short and (span.support is not Support.COLUMN or span.length_mm <= TOUCH_MM):
                site.projections.append((leaving.seat.face, leaving.reach_mm))
            else:
                site.arms.append((leaving, span))
    return [site for site in sites if site.arms]


def _joint(site: _Site, places: dict[tuple[Meeting, Leaving], tuple[int, int]], also_check: Collection[str]) -> Joint:
    top, bottom, line, under, over = site.top_mm, site.bottom_mm, site.line, site.under, site.over
    axes, arms = Axes((*site.axes.origin[:2], top), site.axes.angle), []
    for leaving, (support, span_mm, far) in site.arms:
        seat = leaving.seat._replace(top_mm=leaving.seat.top_mm - top)
        arms.append(Arm(leaving.line.beam, seat, support, span_mm, places.get(far) if far else None))
    middle, edge, lower = (under.middle_mm, under.top_mm, under.place) if under else (line.base_mm, line.base_mm, None)
    heights = max(0.0, site.middle_mm - middle), max(0.0, bottom - edge)
    below, above = Storeyed(site.column, site.column.section, (0.0, 0.0), *heights, lower), None
    higher = [column for column in line.columns if column.head[2] > top + TOUCH_MM]
    if higher and (over or line.head_mm - top >= _LEAST_STOREY_MM):
        column = max(higher, key=lambda column: _fitness(column, top + 300))
        x, y, _ = axes.to_local(np.array([*column.centre_at(top), top])).tolist()
        middle, edge = (over.middle_mm, over.bottom_mm) if over else (line.head_mm, line.head_mm)
        upper = over.place if over else None
        above = Storeyed(column, _in_axes(column, axes), (x, y), middle - site.middle_mm, max(0.0, edge - top), upper)
    touched = {site.column, above and above.column, *(contact.column for contact in site.meeting.contacts)}
    touching = [c for c in line.columns if shared((c.base[2], c.head[2]), (bottom, top)) > -2 * TOUCH_MM]
    columns = tuple(
        dict.fromkeys([site.column, *filter(touched.__contains__, touching), *([above.column] if above else [])])
    )
    return Joint(
        axes=axes,
        height_mm=top - bottom,
        below=below,
        above=above,
        stub_above_mm=0.0 if above else max(0.0, line.head_mm - top),
        arms=tuple(arms),
        projections=tuple(site.projections),
        columns=columns,
        on_beam=site.on_beam and site.column_below_mm < TOUCH_MM,
        meets_wall=site.meets_wall,
        exclusion=next(_exclusions(site, arms, also_check), None),
    )


def _in_axes(column: Column, axes: Axes) -> Section:
    """The section of the column above, which may be turned against the one below."""
    section, quarters = column.section, (column.angle - axes.angle) / (math.pi / 2)
    if section.shape is Shape.CIRCLE:
        return section
    if round(quarters) % 2:
        section = Section(section.y_mm, section.x_mm, section.shape)
    return section if abs(quarters - round(quarters)) < 0.06 else section._replace(shape=Shape.OTHER)


def _exclusions(site: _Site, arms: Sequence[Arm], also_check: Collection[str]) -> Iterator[Message]:
    # With no column below the beams there is no joint to check, whatever the settings say.
    wanted = "foundation" in also_check and site.column_below_mm >= TOUCH_MM
    if site.column_below_mm <= FOUNDATION_MM + LENGTH_SLACK_MM and not site.on_beam and not wanted:
        yield message("excluded.foundation", length=max(0.0, site.column_below_mm))
    if max(site.column.section.sides) <= TIE_COLUMN_MM + LENGTH_SLACK_MM and "tie_column" not in also_check:
        yield message("excluded.tie_column", x=site.column.section.x_mm, y=site.column.section.y_mm)
    # One precast beam among cast ones leaves a cast joint to check.
    of_beams = {arm.beam.concrete.construction for arm in arms}
    for construction in (Construction.PRECAST, Construction.COMPOSITE):
        is_made_so = site.column.concrete.construction is construction or of_beams == {construction}
        if is_made_so and construction not in also_check:
            yield message(f"excluded.{construction}")


def _meet_walls(sites: list[_Site], walls: list[Bearer]) -> None:
    spots = ((site, *site.axes.origin[:2], math.hypot(*site.column.section.sides) / 2) for site in sites)
    boxes = [(x - reach, y - reach, site.bottom_mm, x + reach, y + reach, site.top_mm) for site, x, y, reach in spots]
    for index, wall in pairs(grown(boxes, TOUCH_MM, TOUCH_MM), [wall.box for wall in walls]):
        site, plan = sites[index], walls[wall].plan
        half_x, half_y = site.column.section.x_mm / 2, site.column.section.y_mm / 2
        local = site.axes.to_local(np.column_stack([plan, np.zeros(len(plan))]))[:, :2]
        if shapely.MultiPoint(local).convex_hull.dwithin(shapely.box(-half_x, -half_y, half_x, half_y), TOUCH_MM):
            site.meets_wall = True
