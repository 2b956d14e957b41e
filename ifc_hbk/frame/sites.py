"""Meetings on their way to being joints: each with its column, its arms and its neighbours on the column line."""

from dataclasses import dataclass, field
from functools import cached_property

from ifc_hbk.frame.graph import ColumnLine, FrameGraph, Meeting
from ifc_hbk.frame.plan import TOUCH_MM
from ifc_hbk.frame.seating import Leaving, angle_of_beams, leavings
from ifc_hbk.frame.spans import Span, Spans
from ifc_hbk.model.basics import LENGTH_SLACK_MM, Face, Shape, Support
from ifc_hbk.model.joint import Axes
from ifc_hbk.model.structure import Column

# Beams with no more column than this below them are ground beams.
FOUNDATION_MM = 1000.0


@dataclass(eq=False)
class Site:
    meeting: Meeting
    line: ColumnLine
    column: Column  # the one whose section the joint has
    axes: Axes
    is_post: bool  # that column is left out of the frame
    arms: list[tuple[Leaving, Span]] = field(default_factory=list)
    projections: list[tuple[Face, float]] = field(default_factory=list)
    under: "Site | None" = None
    over: "Site | None" = None
    place: int = 0  # among the joints
    on_beam: bool = False  # its column line stands on a beam
    hangs: bool = False  # its column ends in the air, and so at no foundation

    @cached_property
    def top_mm(self) -> float:
        return max(leaving.seat.top_mm for leaving, _ in self.arms)

    @cached_property
    def bottom_mm(self) -> float:
        return min(leaving.seat.soffit_mm for leaving, _ in self.arms)

    @property
    def middle_mm(self) -> float:
        return (self.top_mm + self.bottom_mm) / 2

    @property
    def column_below_mm(self) -> float:
        return self.meeting.bottom_mm - self.line.base_mm

    @property
    def is_raised(self) -> bool:
        return self.column_below_mm > FOUNDATION_MM + LENGTH_SLACK_MM


def sites_of(frame: FrameGraph, *, check_posts: bool = False) -> list[Site]:
    """From the lowest up."""
    posts = frozenset[Column]() if check_posts else frame.posts
    sites = _seated(frame, [_site(line, meeting, posts) for line in frame.column_lines for meeting in line.meetings])
    sites.sort(key=lambda site: (round(site.top_mm / 10), round(site.axes.origin[0]), round(site.axes.origin[1])))
    raised = {frame.floors[site.meeting] for site in sites if site.is_raised}
    # A column that starts at ground beams stands on a footing; one that starts at a raised floor stands on a beam.
    on_beam = {s.line for s in sites if s.column_below_mm < TOUCH_MM and frame.floors[s.meeting] in raised}
    last: dict[ColumnLine, Site] = {}
    for place, site in enumerate(sites):
        site.place, site.on_beam = place, site.line in on_beam
        if under := last.get(site.line):
            site.under, under.over = under, site
        last[site.line] = site
    return sites


def fitness(column: Column, level_mm: float) -> tuple[float, bool, float]:
    """Which piece speaks for the column at a level: the nearest, then one of known concrete, then the smallest."""
    distance = max(0.0, column.base[2] - level_mm, level_mm - column.head[2])
    return -round(distance), not column.concrete.assumed, -column.section.area_mm2


def _site(line: ColumnLine, meeting: Meeting, posts: frozenset[Column]) -> Site:
    under = [column for column in line.columns if column.base[2] < meeting.bottom_mm - TOUCH_MM]
    column = max(under, key=lambda column: fitness(column, meeting.bottom_mm - 300), default=line.columns[0])
    angle = column.angle
    if column.section.shape is Shape.CIRCLE:
        angle = angle_of_beams(dict.fromkeys(contact.line for contact in meeting.contacts))
    centre = column.centre_at((meeting.bottom_mm + meeting.top_mm) / 2)
    return Site(meeting, line, column, Axes((*centre, meeting.top_mm), angle), column in posts)


def _seated(frame: FrameGraph, sites: list[Site]) -> list[Site]:
    """The sites that have a beam, with their arms."""
    found = {site.meeting: leavings(frame, site.meeting, site.axes, site.column.section) for site in sites}
    bearing = {site.meeting for site in sites if site.column_below_mm >= TOUCH_MM}
    spans = Spans(frame, found, bearing, {site.meeting for site in sites if site.is_post})
    for site in sites:
        for leaving in found[site.meeting]:
            span = spans.span(site.meeting, leaving)
            short = leaving.reach_mm < leaving.seat.depth_mm - LENGTH_SLACK_MM
            if short and (span.support is not Support.COLUMN or span.length_mm <= TOUCH_MM):
                site.projections.append((leaving.seat.face, leaving.reach_mm))
            else:
                site.arms.append((leaving, span))
    return [site for site in sites if site.arms]
