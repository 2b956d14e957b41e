"""The frame's connectivity graph.

Nodes are members, bearers and meetings. A meeting is one column line at one level, with the beams that reach it.
An edge's `link` says how two nodes are joined; column lines, beam runs and floors are the components of each kind.
"""

from collections import defaultdict
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import TypeAlias

import networkx as nx

from ifc_hbk.frame.contacts import Contact, Landing, beam_column_contacts, landings, stacked_columns
from ifc_hbk.frame.plan import Line
from ifc_hbk.model.basics import LENGTH_SLACK_MM
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.structure import Beam, Bearer, Column, Structure


class Link(Enum):
    STACKED = auto()  # column to column
    CONTINUES = auto()  # beam to the next piece of it
    LANDS = auto()  # a beam's end to another beam or a bearer
    FRAMES = auto()  # beam to meeting
    CARRIES = auto()  # column to meeting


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


Node: TypeAlias = Beam | Column | Bearer | Meeting


class FrameGraph:
    def __init__(self, structure: Structure) -> None:
        self.lines = {beam: Line.of(beam) for beam in structure.beams}
        lines = list(self.lines.values())
        contacts = beam_column_contacts(lines, structure.columns, structure.bearers)

        self.graph: nx.Graph[Node] = nx.Graph()
        self.graph.add_nodes_from([*structure.columns, *structure.beams])
        self.graph.add_edges_from(stacked_columns(structure.columns, contacts), link=Link.STACKED)
        self.landings: defaultdict[tuple[Beam, int], list[Landing]] = defaultdict(list)
        for landing in landings(lines, structure.bearers, contacts):
            self.landings[landing.beam, landing.end].append(landing)
            self.graph.add_edge(landing.beam, landing.on, link=Link.CONTINUES if landing.continues else Link.LANDS)
        self.column_lines = self._meet(structure.columns, contacts)

    @cached_property
    def runs(self) -> dict[Node, frozenset[Node]]:
        """For each beam, the pieces that it makes one straight beam with."""
        return self._components(Link.CONTINUES)

    @cached_property
    def floors(self) -> dict[Node, frozenset[Node]]:
        """For each beam or meeting, all that can be reached from it along beams."""
        return self._components(Link.CONTINUES, Link.LANDS, Link.FRAMES)

    def linked(self, node: Node, link: Link) -> list[Node]:
        return [other for other, edge in self.graph.adj[node].items() if edge["link"] is link]

    def _components(self, *links: Link) -> dict[Node, frozenset[Node]]:
        part: nx.Graph[Node] = nx.Graph()
        part.add_nodes_from(self.graph)
        part.add_edges_from((a, b) for a, b, edge in self.graph.edges(data=True) if edge["link"] in links)
        return {node: group for group in map(frozenset, nx.connected_components(part)) for node in group}

    def _meet(self, columns: tuple[Column, ...], contacts: list[Contact]) -> list[ColumnLine]:
        stacks = self._components(Link.STACKED)
        pieces = grouped((stacks[column], column) for column in sorted(columns, key=lambda column: column.base[2]))
        touching = grouped((stacks[one.column], one) for one in sorted(contacts, key=lambda contact: contact.levels))
        column_lines = [ColumnLine(tuple(pieces[stack]), _meetings(found)) for stack, found in touching.items()]
        for meeting in (meeting for column_line in column_lines for meeting in column_line.meetings):
            for contact in meeting.contacts:
                self.graph.add_edge(contact.line.beam, meeting, link=Link.FRAMES)
                self.graph.add_edge(contact.column, meeting, link=Link.CARRIES)
        return column_lines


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
