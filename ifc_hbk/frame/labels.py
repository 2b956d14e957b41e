"""A joint's storey and its label, such as "Lantai 1 / B-2"."""

import math
import re
from collections import Counter
from collections.abc import Callable, Sequence

import numpy as np

from ifc_hbk.frame.inferred_grid import crossings
from ifc_hbk.model.joint import INFERRED, Inferred, Joint
from ifc_hbk.model.structure import Grid, Storey, Structure

# An edge column set flush has its grid line on its face, or in the wall beside it.
_OFF_GRID_MM = 250.0
# Such as P12, which the drawings use too, perhaps before a size in brackets.
_SAYABLE = re.compile(r"[^\W\d][\w.-]{0,7}(?=(?: ?\(.*\))?$)")
_BLANKS = re.compile(r"[\s\x00-\x1f\x7f-\x9f]+")


def storey_of(joint: Joint, storeys: Sequence[Storey]) -> str:
    """The storey nearest the top of the beams: columns are often filed under another."""
    top = joint.axes.origin[2]
    nearest = min(storeys, key=lambda storey: round(abs(storey.level_mm - top)), default=None)
    return nearest.name if nearest else _metres(top, "+z.2f")


def labels_of(
    joints: Sequence[Joint], storeys: Sequence[str], structure: Structure
) -> list[tuple[str, Inferred | None]]:
    """Lines are inferred only where no joint is on a grid, so that two sets of letters never meet."""
    grids = [_Lines(grid) for grid in structure.grids]
    own_names = Counter(
        (storey, joint.below.column.element.name) for joint, storey in zip(joints, storeys, strict=True)
    )

    def crossing(joint: Joint) -> str | None:
        by_level = sorted(grids, key=lambda lines: abs(lines.level_mm - joint.axes.origin[2]))
        return next(filter(None, (lines.crossing(joint) for lines in by_level)), None)

    def own_name(joint: Joint, storey: str) -> str:
        name = joint.below.column.element.name
        return name if own_names[storey, name] == 1 else ""

    points, names = list(map(crossing, joints)), list(map(own_name, joints, storeys))
    places = [point or name or _plan_position(joint) for joint, point, name in zip(joints, points, names, strict=True)]
    labels = _unique(joints, storeys, places)
    # A column whose own name starts with the mark could be taken for another's place.
    found = {} if any(points) or any(name.lstrip().startswith(INFERRED) for name in names) else crossings(joints)
    if not found:
        return [(label, None) for label in labels]
    marked = [INFERRED + found[joint].name for joint in joints]

    def inferred(joint: Joint, point: str, bare: str, name: str) -> Inferred:
        is_sayable = (short := _short(name)) and marks[short] == 1
        return Inferred(point, bare, f"{bare} ({short})" if is_sayable else bare, found[joint].lines)

    at = {(joint.below.column.element.name, found[joint].name) for joint in joints}
    marks = Counter(short for short, _ in {(_short(name), point) for name, point in at})
    return list(zip(labels, map(inferred, joints, marked, _unique(joints, storeys, marked), names), strict=True))


def _short(name: str) -> str:
    return found[0] if (found := _SAYABLE.match(name)) else ""


def _unique(joints: Sequence[Joint], storeys: Sequence[str], places: Sequence[str]) -> list[str]:
    labels = [_BLANKS.sub(" ", f"{storey} / {place}").strip() for storey, place in zip(storeys, places, strict=True)]
    additions: tuple[Callable[[int], str], ...] = (
        lambda index: _metres(joints[index].axes.origin[2], "+z.2f"),
        lambda index: _plan_position(joints[index], "z.2f"),
        lambda index: f"#{index + 1}",
    )
    for addition in additions:
        repeats = Counter(labels)
        longer = [f"{label} ({addition(index)})" if repeats[label] > 1 else label for index, label in enumerate(labels)]
        still = Counter(longer)
        labels = [new if still[new] < repeats[old] else old for old, new in zip(labels, longer, strict=True)]
    return labels


class _Lines:
    """A grid's lines as segments. A straight line is endless, since grids are often drawn short."""

    def __init__(self, grid: Grid) -> None:
        self.level_mm = grid.level_mm
        self._lines = [line for line in grid.lines for _ in line.points[1:]]
        self._starts = np.concatenate([line.points[:-1] for line in grid.lines])
        self._steps = np.concatenate([np.diff(line.points, axis=0) for line in grid.lines])
        self._squares = np.maximum((self._steps**2).sum(axis=1), 1e-9)
        self._beyond = np.array([math.inf if len(line.points) == 2 else 0.0 for line in self._lines])

    def crossing(self, joint: Joint) -> str | None:
        to_joint = np.array(joint.axes.origin[:2]) - self._starts
        parts = np.clip((to_joint * self._steps).sum(axis=1) / self._squares, -self._beyond, 1 + self._beyond)
        distances = np.hypot(*(to_joint - parts[:, None] * self._steps).T)
        tags: dict[int, str] = {}
        for index in distances.round().argsort(kind="stable").tolist():
            if len(tags) == 2 or distances[index] > max(joint.section.sides) / 2 + _OFF_GRID_MM:
                break
            tags.setdefault(self._lines[index].family, self._lines[index].tag)
        if len(tags) < 2:
            return None
        return "-".join(tags[family] for family in sorted(tags, key=lambda family: (tags[family][0].isdigit(), family)))


def _plan_position(joint: Joint, spec: str = "z.1f") -> str:
    x, y, _ = joint.axes.origin
    return f"x {_metres(x, spec)} y {_metres(y, spec)}"


def _metres(mm: float, spec: str) -> str:
    return format(round(mm, 3) / 1000, spec)
