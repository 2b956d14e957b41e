"""Which columns are only posts: thin, with no column of the frame above them, and not the frame themselves."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

from ifc_hbk.frame.plan import TOUCH_MM, is_tie_column
from ifc_hbk.model.basics import LENGTH_SLACK_MM
from ifc_hbk.model.structure import Column

THIN_MM = 200.0
# A thin column that is this wide, and carries another, is a blade of the frame and no stack of posts.
_BLADE_MM = 300.0
_STOREY_MM, _GROUND_MM = 2000.0, 2500.0
_FEWEST = 3


class Held(NamedTuple):
    """A floor where it meets a column line."""

    floor: Hashable
    bottom_mm: float
    top_mm: float


def posts_of(stacks: Mapping[frozenset[Column], Sequence[Held]]) -> frozenset[Column]:
    """Tie columns are among them, wherever they stand."""
    tops = {stack: top for stack in stacks if (top := _thin_top(stack))}
    ties = frozenset(column for stack in stacks for column in stack if is_tie_column(column))
    if not tops:
        return ties
    ground = min(column.base[2] for stack in stacks for column in stack)
    balance, grounded = defaultdict[Hashable, float](float), defaultdict[Hashable, int](int)
    stacked, held_by = set[frozenset[Column]](), dict[frozenset[Column], set[Hashable]]()
    for stack, floors in stacks.items():
        for held in floors:
            under = [one for one in stack - ties if one.base[2] < held.bottom_mm - TOUCH_MM]
            if not under:
                continue
            column = max(under, key=lambda one: (one.base[2], one.section.area_mm2))
            balance[held.floor] += column.section.area_mm2 * (1 if _is_thin(column) else -1)
            if column in (top := tops.get(stack, [])):
                foot, head = min(one.base[2] for one in top), max(one.head[2] for one in top)
                held_by.setdefault(stack, set()).add(held.floor)
                grounded[held.floor] += foot - ground < _GROUND_MM
                if min(held.top_mm - foot, head - held.top_mm) >= _STOREY_MM:
                    stacked.add(stack)
    # Where thin columns do most of the holding, from the ground or for storey on storey, they are the frame.
    storeyed = {floor for stack in stacked for floor in held_by[stack]}
    framed = {
        floor for floor, more in balance.items() if more > 0 and (floor in storeyed or grounded[floor] >= _FEWEST)
    }

    def is_frame(stack: frozenset[Column]) -> bool:
        is_blade = stack in stacked and any(max(one.section.sides) > _BLADE_MM - LENGTH_SLACK_MM for one in tops[stack])
        return is_blade or not framed.isdisjoint(held_by.get(stack, ()))

    return ties.union(*(top for stack, top in tops.items() if not is_frame(stack)))


def _is_thin(column: Column) -> bool:
    """One whose name gives it a stouter size stays, and is tried at both."""
    named = column.named_size.sides_mm[0] if column.named_size else 0.0
    return max(min(column.section.sides), named) < THIN_MM - LENGTH_SLACK_MM


def _thin_top(stack: frozenset[Column]) -> list[Column]:
    """The pieces that stand higher than every stout one."""
    thin = [column for column in stack if _is_thin(column) and not is_tie_column(column)]
    if not thin:
        return []
    stout = [column.head[2] for column in stack if not _is_thin(column)]
    return [column for column in thin if all(column.head[2] > head + TOUCH_MM for head in stout)]
