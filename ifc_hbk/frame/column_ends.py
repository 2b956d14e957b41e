"""The column ends that want a load: one below each joint and one above it."""

from collections.abc import Sequence
from dataclasses import dataclass

from ifc_hbk.model.joint import Joint, Storeyed
from ifc_hbk.model.memo import remembering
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

    @remembering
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
