"""The centreline and diameter of a bar that is only a surface.

The walk starts at one end's rim and follows the mesh's edges, so a hook that touches its own hoop cannot mislead it.
Lengths are in millimetres.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import networkx as nx
import numpy as np
import shapely

from ifc_hbk.ifc.file.entities import unreadable
from ifc_hbk.model.blocks import hull_of
from ifc_hbk.model.boxes import Floats, Indices
from ifc_hbk.model.groups import grouped

_WELD_MM = 0.02
# An end meets the side at a right angle, while the sides of even a hexagon turn by only 60°.
_RIM_COSINE = math.cos(math.radians(70))
_FLAT_COSINE = math.cos(math.radians(3))
_MOST_STEPS = 20_000


class Tube(NamedTuple):
    points: Floats
    diameter: float


class _Rim(NamedTuple):
    vertices: list[int]
    centre: Floats
    radius: float
    perimeter: float
    cap: frozenset[int]  # its vertices, with any that lie within it


def tubes_of(mesh: Floats) -> list[Tube]:
    """One for each connected part of the mesh. Faces may point either way."""
    points = mesh.reshape(-1, 3)
    cells = np.rint((points - points[0]) / _WELD_MM)
    _, first, welded = np.unique(cells, axis=0, return_index=True, return_inverse=True)
    points, triangles = points[first], welded.reshape(-1, 3)
    triangles = triangles[np.linalg.norm(_normals(points, triangles), axis=1) > 1e-9]
    edges = np.concatenate([triangles[:, :2], triangles[:, 1:], triangles[:, ::2]])
    graph: nx.Graph[int] = nx.Graph(edges.tolist())
    if not graph:
        raise unreadable("unread.degenerate")
    parts = nx.connected_components(graph)
    return [_tube(points, triangles[np.isin(triangles[:, 0], list(part))], graph) for part in parts]


def _tube(points: Floats, triangles: Indices, graph: "nx.Graph[int]") -> Tube:
    normals = _normals(points, triangles)
    areas = np.linalg.norm(normals, axis=1) / 2
    rims = list(_rims(points, triangles, normals / (2 * areas[:, None])))
    if len(rims) != 2 or not math.isclose(rims[0].radius, rims[1].radius, rel_tol=0.05):
        raise unreadable("unread.no_tube")
    start, end = rims
    on_caps = sum(np.isin(triangles, list(rim.cap)).all(axis=1) for rim in rims)
    for walk in (_by_rings, _by_slices):
        for line in walk(points, graph, start, end):
            length = float(np.linalg.norm(np.diff(line, axis=0), axis=1).sum())
            # A wrong walk, a sleeve or a change of size all show in the area of the side.
            if math.isclose(areas[on_caps == 0].sum(), start.perimeter * length, rel_tol=0.05):
                return Tube(line, start.radius + end.radius)
    raise unreadable("unread.no_tube")


def _normals(points: Floats, triangles: Indices) -> Floats:
    a, b, c = points[triangles.T]
    return np.cross(b - a, c - a)


def _rims(points: Floats, triangles: Indices, normals: Floats) -> Iterator[_Rim]:
    """Round loops of edges: around a hole, or around a flat patch that turns sharply away on every side."""
    corners = enumerate(np.sort(triangles, axis=1).tolist())
    sharing = grouped((edge, face) for face, (a, b, c) in corners for edge in ((a, b), (b, c), (a, c)))
    holes: nx.Graph[int] = nx.Graph([edge for edge, faces in sharing.items() if len(faces) == 1])
    for loop in nx.connected_components(holes):
        yield from _round(points, list(holes.edges(loop)), frozenset(loop))
    inner = [(edge, faces) for edge, faces in sharing.items() if len(faces) == 2]
    left, right = np.array([faces for _, faces in inner], dtype=np.intp).reshape(-1, 2).T
    cosines = np.abs((normals[left] * normals[right]).sum(axis=1)).tolist()
    patches: nx.utils.UnionFind[int] = nx.utils.UnionFind()
    for (_, faces), cosine in zip(inner, cosines, strict=True):
        if cosine > _FLAT_COSINE:
            patches.union(*faces)
    members: defaultdict[int, set[int]] = defaultdict(set)
    borders, smooth = defaultdict(list), set()
    for (edge, faces), cosine in zip(inner, cosines, strict=True):
        for patch in (patches[face] for face in faces):
            members[patch].update(edge)
            if cosine < _RIM_COSINE:
                borders[patch].append(edge)
            elif cosine <= _FLAT_COSINE:
                smooth.add(patch)
    for patch in sorted(borders.keys() - smooth):
        yield from _round(points, borders[patch], frozenset(members[patch]))


def _round(points: Floats, edges: list[tuple[int, int]], cap: frozenset[int]) -> Iterator[_Rim]:
    vertices, ends = sorted({vertex for edge in edges for vertex in edge}), points[np.array(edges)]
    lengths = np.linalg.norm(ends[:, 0] - ends[:, 1], axis=1)
    centre = np.average(ends.mean(axis=1), axis=0, weights=lengths)
    radii = np.linalg.norm(points[vertices] - centre, axis=1)
    regular = len(vertices) > 4 or np.ptp(lengths) < 0.05 * lengths.max()
    if len(vertices) == len(edges) and regular and np.ptp(radii) < 0.06 * radii.max():
        yield _Rim(vertices, centre, float(radii.mean()), float(lengths.sum()), cap)


def _by_rings(points: Floats, graph: "nx.Graph[int]", start: _Rim, end: _Rim) -> Iterator[Floats]:
    """Exact, for a mesh that is one ring of points after another.

    The two hooks of a flat hoop may share their rings, so the way can fork, and each way to the end is given.
    """
    last = frozenset(end.vertices)
    waiting = [(frozenset(start.vertices), start.cap, [start.centre], frozenset[frozenset[int]]())]
    for _ in range(_MOST_STEPS):
        if not waiting:
            return
        ring, before, line, taken = waiting.pop()
        if ring == last:
            yield np.array([*line[:-1], end.centre])
            continue
        beyond = {other for vertex in ring for other in graph.adj[vertex]} - ring - before
        parts = [beyond] if len(beyond) == len(ring) else nx.connected_components(graph.subgraph(beyond))
        ways = [(frozenset(part), points[list(part)]) for part in parts if len(part) == len(ring)]
        if len(ways) > 1 and len(line) > 1:
            ways = [way for way in ways if (way[1].mean(axis=0) - line[-1]) @ (line[-1] - line[-2]) > 0]
        for part, around in ways:
            centre = around.mean(axis=0)
            spreads = np.linalg.svd(around - centre, compute_uv=False) * math.sqrt(2 / len(ring))
            # At a mitre the ring is an ellipse, whose smaller half-axis is still the radius.
            if part not in taken and np.abs(spreads[1:] - (start.radius, 0)).max() <= 0.05 * start.radius:
                waiting.append((part, ring, [*line, centre], taken | {part} if len(ways) > 1 else taken))


def _by_slices(points: Floats, graph: "nx.Graph[int]", start: _Rim, end: _Rim) -> Iterator[Floats]:
    """For any other mesh: a plane moves along the bar, and each cut gives a centre."""
    behind = set(start.cap)
    front = [(vertex, other) for vertex in start.vertices for other in graph.adj[vertex] if other not in behind]
    heading = np.linalg.svd(points[start.vertices] - start.centre)[2][2]
    heading *= np.sign((points[[other for _, other in front]].mean(axis=0) - start.centre) @ heading)
    line, turned = [start.centre], 0.0
    for _ in range(_MOST_STEPS):
        heights = (points - line[-1]) @ heading
        clear = min(heights[other] for _, other in front) - 0.1 * start.radius
        heights -= max(0.7 * start.radius, clear if turned < 0.02 else 0.0)
        waiting, front = front, []
        while waiting:
            vertex, other = waiting.pop()
            if heights[other] > 0:
                front.append((vertex, other))
            elif other not in behind:
                behind.add(other)
                waiting += [(other, further) for further in graph.adj[other] if further not in behind]
        front = [edge for edge in front if edge[1] not in behind]
        if not front or not behind.isdisjoint(end.vertices):
            if math.dist(line[-1], end.centre) <= 3 * start.radius + max(clear, 0.0):
                yield _straightened(np.array([*line, end.centre]), 0.03 * start.radius)
            return
        near, far = np.array(front).T
        parts = np.clip(heights[near] / (heights[near] - heights[far] - 1e-12), 0, 1)
        line.append(_middle(points[near] + (points[far] - points[near]) * parts[:, None], heading))
        before, heading = heading, (line[-1] - line[-2]) / math.dist(line[-1], line[-2])
        turned = math.dist(before, heading)


def _middle(cut: Floats, normal: Floats) -> Floats:
    axes = np.linalg.svd(normal[None])[2][1:]
    centroid = hull_of((cut - cut[0]) @ axes.T).centroid
    middle: Floats = cut[0] + shapely.get_coordinates(centroid)[0] @ axes
    return middle


def _straightened(line: Floats, tolerance: float) -> Floats:
    """Without the points that stray less than the tolerance from a straight leg."""
    kept, waiting = {0, len(line) - 1}, [(0, len(line) - 1)]
    while waiting:
        first, last = waiting.pop()
        chord, between = line[last] - line[first], line[first:last] - line[first]
        parts = np.clip(between @ chord / max(float(chord @ chord), 1e-12), 0, 1)
        strays = np.linalg.norm(between - parts[:, None] * chord, axis=1)
        if strays.max() > tolerance:
            kept.add(worst := first + int(strays.argmax()))
            waiting += [(first, worst), (worst, last)]
    return line[sorted(kept)]
