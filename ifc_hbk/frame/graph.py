"""The frame's connectivity graph.

Nodes are members, bearers and meetings. A meeting is one column line at one level, with the beams that reach it.
Column lines, beam runs and floors are the components that different kinds of link make.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias, TypeVar

from ifc_hbk.frame.contacts import Contact, Landing, beam_column_contacts, cut_apart, landings, stacked_columns
from ifc_hbk.frame.plan import Line
from ifc_hbk.frame.posts import Held, posts_of
from ifc_hbk.model.basics import LENGTH_SLACK_MM
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.memo import memo
from ifc_hbk.model.structure import Beam, Bearer, Column, Structure

Node = TypeVar("Node")


@dataclass(frozen=True, slots=True, eq=False)
class Meeting:
    contacts: tuple[Contact, ...]
    bottom_mm: float
    top_mm: float


@dataclass(frozen=True, slots=True, eq=False)
class ColumnLine:
    """Both from the lowest up."""

    columns: tuple[Column, ...]
    meetings: tuple[Meeting, ...]

    @property
    def base_mm(self) -> float:
        return self.columns[0].base[2]

    @property
    def head_mm(self) -> float:
        return max(column.head[2] for column in self.columns)


OnFloor: TypeAlias = Beam | Bearer | Meeting


class FrameGraph:
    def __init__(self, structure: Structure) -> None:
        lines, columns = [Line.of(beam) for beam in structure.beams], structure.columns
        contacts = beam_column_contacts(lines, columns, structure.bearers)
        self.lines, self.contacts = lines, contacts
        # For each column, the pieces that it makes one column line with.
        self.stacks = stacks = _components(columns, stacked_columns(columns, contacts))
        pieces = grouped((stacks[column], column) for column in sorted(columns, key=lambda column: column.base[2]))
        touching = grouped((stacks[one.column], one) for one in sorted(contacts, key=lambda contact: contact.levels))
        self.column_lines = [ColumnLine(tuple(pieces[stack]), _meetings(found)) for stack, found in touching.items()]
        framing = [(c.line.beam, one) for line in self.column_lines for one in line.meetings for c in one.contacts]
        self.meetings = grouped(framing)  # of each beam
        landed = list(landings(lines, structure.bearers, contacts))
        self.landings = grouped(((one.beam, one.end), one) for one in landed)
        # For each meeting, all that can be reached from it along beams.
        links: list[tuple[OnFloor, OnFloor]] = [*framing, *((one.beam, one.on) for one in landed)]
        self.floors = _components((), links)
        held: dict[frozenset[Column], list[Held]] = {stack: [] for stack in stacks.values()}
        for stack, line in zip(touching, self.column_lines, strict=True):
            held[stack] = [Held(self.floors[one], one.bottom_mm, one.top_mm) for one in line.meetings]
        self.posts = posts_of(held)  # with the tie columns: no part of the moment frame
        # For each beam, the pieces that it makes one straight beam with.
        continued = [(one.beam, one.on) for one in landed if one.continues and isinstance(one.on, Beam)]
        self.runs = _components(structure.beams, [*continued, *self._rejoined(landed, continued)])
        self.contacts_at = grouped((contact.column, contact) for contact in contacts)
        self._columns = grouped((self.runs[contact.line.beam], contact.column) for contact in contacts)

    def columns_of(self, beam: Beam) -> list[Column]:
        """Those that any piece of its run touches."""
        return self._columns[self.runs[beam]]

    def _rejoined(self, landed: list[Landing], continued: list[tuple[Beam, Beam]]) -> list[tuple[Beam, Beam]]:
        """A beam goes on where it is only cut by a post, or, between two columns, by a beam that crosses it."""
        lines = {line.beam: line for line in self.lines}
        at_posts = {(c.line, c.end): 2 * c.reach_mm for c in self.contacts if c.is_end and c.column in self.posts}
        at_beams = {
            (lines[one.beam], one.end): one.on.width_mm
            for one in landed
            if isinstance(one.on, Beam) and not one.continues
        }
        if not (at_posts or at_beams):
            return []
        seated = [one for one in self.contacts if one.column not in self.posts]
        for end in ((one.line, one.end) for one in seated if one.is_end or one.gap_mm > 0):
            at_posts.pop(end, None)
            at_beams.pop(end, None)
        over_posts, over_beams = list(cut_apart(at_posts)), list(cut_apart(at_beams))
        if not over_beams:
            return over_posts
        runs = _components(lines, [*continued, *over_posts, *over_beams])
        reached = grouped((runs[one.line.beam], self.stacks[one.column]) for one in seated)
        return [*over_posts, *(pair for pair in over_beams if len(set(reached[runs[pair[0]]])) > 1)]


@memo(1)
def graph_of(structure: Structure) -> FrameGraph:
    return FrameGraph(structure)


def _components(nodes: Iterable[Node], links: Iterable[tuple[Node, Node]]) -> dict[Node, frozenset[Node]]:
    groups = {node: {node} for node in nodes}
    for link in links:
        smaller, larger = sorted((groups.setdefault(node, {node}) for node in link), key=len)
        if smaller is not larger:
            larger |= smaller
            groups |= dict.fromkeys(smaller, larger)
    found: dict[Node, frozenset[Node]] = {}
    for node, group in groups.items():
        if node not in found:
            found |= dict.fromkeys(group, frozenset(group))
    return found


def _meetings(contacts: list[Contact]) -> tuple[Meeting, ...]:
    """Beams with no column between their depths meet in one joint. The contacts come lowest first."""
    groups: list[list[Contact]] = []
    tops: list[float] = []
    for contact in contacts:
        if not groups or contact.levels[0] > tops[-1] + LENGTH_SLACK_MM:
            groups.append([])
            tops.append(contact.levels[1])
        groups[-1].append(contact)
        tops[-1] = max(tops[-1], contact.levels[1])
    return tuple(Meeting(tuple(group), group[0].levels[0], top) for group, top in zip(groups, tops, strict=True))
