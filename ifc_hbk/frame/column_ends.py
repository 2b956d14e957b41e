"""The column ends that want a load: one below each joint and one above it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import cast

from ifc_hbk.model.joint import Joint, Storeyed
from ifc_hbk.model.loads import ColumnLoad
from ifc_hbk.model.structure import Column, Storey

# Beams further than this from every storey, such as a stair landing's, are not a floor.
ON_FLOOR_MM = 1000.0


@dataclass(frozen=True, slots=True, eq=False)
class End:
    joint: Joint
    part: Storeyed
    above: bool
    floor: Storey | None  # that this length of column carries

    @property
    def column(self) -> Column:
        return self.part.column

    @property
    def level_mm(self) -> float:
        return self.joint.axes.origin[2]


def floors_of(joints: Sequence[Joint], storeys: Sequence[Storey]) -> list[Storey]:
    """The model's storeys, lowest first; with none, the levels after which its joints are labelled."""
    levels = {joint.storey: Storey(joint.storey, joint.axes.origin[2]) for joint in joints}
    return sorted(storeys or levels.values(), key=lambda storey: storey.level_mm)


def column_ends(joints: Sequence[Joint], floors: Sequence[Storey]) -> list[End]:
    highest = floors[-1] if floors else None
    levels = [joint.axes.origin[2] for joint in joints if not joint.exclusion]
    # Where the roof is no storey its joints are labelled after the highest, unless other joints lie on that one.
    spare = highest if highest and all(abs(level - highest.level_mm) > ON_FLOOR_MM for level in levels) else None

    def carried(head_mm: float) -> Storey | None:
        nearest = min(floors, key=lambda floor: round(abs(floor.level_mm - head_mm)))
        if abs(nearest.level_mm - head_mm) <= ON_FLOOR_MM:
            return nearest
        return next((floor for floor in floors if floor.level_mm > head_mm), spare)

    ends = []
    for joint in joints:
        if joint.below.clear_mm > 0:
            ends.append(End(joint, joint.below, False, carried(joint.axes.origin[2])))
        if above := joint.above:
            head_mm = joint.centre[2] + above.height_mm if above.far is None else joints[above.far].axes.origin[2]
            ends.append(End(joint, above, True, carried(head_mm)))
    return ends


def envelope(loads: Sequence[ColumnLoad]) -> ColumnLoad:
    """What holds whichever of these is the true load."""
    return ColumnLoad(
        least_n=min(load.least_n for load in loads),
        greatest_n=max(load.greatest_n for load in loads),
        shear_x_n=_greatest(load.shear_x_n for load in loads),
        shear_y_n=_greatest(load.shear_y_n for load in loads),
        greatest_of_all_n=_greatest(load.greatest_of_all_n for load in loads),
        enveloped=len(loads) > 1 or loads[0].enveloped,
        shear_axes_known=all(load.shear_axes_known for load in loads),
    )


def widened(load: ColumnLoad, by: ColumnLoad) -> ColumnLoad:
    """With the axial loads of further combinations."""
    return replace(
        load,
        least_n=min(load.least_n, by.least_n),
        greatest_n=max(load.greatest_n, by.greatest_n),
        greatest_of_all_n=_greatest((load.greatest_of_all_n, by.greatest_of_all_n)),
    )


def _greatest(values: Iterable[float | None]) -> float | None:
    """Unknown if any is."""
    every = list(values)
    return None if None in every else max(cast(list[float], every))
