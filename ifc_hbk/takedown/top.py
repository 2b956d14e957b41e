"""Signs that the model is cut off at the top, so that its highest floor carries more than is seen."""

from collections.abc import Collection, Iterator, Sequence

import numpy as np

from ifc_hbk.model.boxes import Floats
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.structure import Structure
from ifc_hbk.takedown.columns import LOW_MM, Columns
from ifc_hbk.takedown.partitions import covered
from ifc_hbk.takedown.paths import Paths, Stack
from ifc_hbk.takedown.points import Points
from ifc_hbk.takedown.slabs import Laid
from ifc_hbk.takedown.standing import is_on_floor

# Main bars that stand so far out of the top wait for another storey.
_STARTER_MM, _MAIN_BAR_MM, _COLUMN_BARS = 400.0, 12.5, 4
_STOREY_MM = 4500.0


def cut_off(paths: Paths, structure: Structure, columns: Columns, floors: Sequence[Laid]) -> dict[Stack, Message]:
    """The columns that may carry more. Beams under a steel frame, which is not read, are given up too."""
    found = {}
    whole = next(_of_whole(structure), None)
    for stack, meetings in columns.meetings.items():
        if meetings and not columns.is_weight(stack):
            head = columns.frame_head(stack)
            if head[2] - meetings[-1].top_mm >= LOW_MM and not is_on_floor(head, floors):
                found[stack] = message("takedown.ends_free")
            elif whole:
                found[stack] = whole
    for one in structure.bearers:
        foot = (*one.block.centre[:2], one.bottom_mm)
        if not one.is_wall and one.top_mm - one.bottom_mm >= LOW_MM and is_on_floor(foot, floors):
            why = message("takedown.planted", mark=one.element.name)
            paths.give_up_under(one.block.plan, one.bottom_mm, why, LOW_MM)
    return found


def with_next_floor(points: Points, headroom: Floats, columns: Columns, cut: Collection[Stack]) -> Floats:
    """The headroom under the floor that is missing above these columns."""
    tops = grouped((round(columns.meetings[stack][-1].top_mm, -3), columns.frame_head(stack)) for stack in cut)
    for level, heads in sorted(tops.items(), reverse=True):
        headroom = covered(points, headroom, np.array(heads)[:, :2], max(level + _STOREY_MM, *(z for *_, z in heads)))
    return headroom


def _of_whole(structure: Structure) -> Iterator[Message]:
    tops = [one.head[2] for one in structure.columns] + [
        plate.box[5] for one in structure.slabs for plate in one.plates
    ]
    top = max(tops + [max(one.start[2], one.end[2]) + one.depth_mm / 2 for one in structure.beams], default=0.0)
    for storey in sorted(structure.storeys, key=lambda storey: storey.level_mm):
        if storey.level_mm - top >= LOW_MM:
            yield message("takedown.storey_above", storey=storey.name)
    if len(bars := structure.bars):
        is_main = np.array([shape.db_mm >= _MAIN_BAR_MM for shape in bars.shapes])[bars.shape_index]
        low, high = (bars.shape_boxes[bars.shape_index, side] + bars.origins[:, 2] for side in (2, 5))
        if np.count_nonzero(is_main & (low < top) & (high > top + _STARTER_MM)) >= _COLUMN_BARS:
            yield message("takedown.starters")
