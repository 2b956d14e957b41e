"""The columns as the takedown sees them: which carry the beams, and which stand on a floor themselves."""

from collections.abc import Sequence

from ifc_hbk.frame.graph import FrameGraph, Meeting
from ifc_hbk.frame.plan import TOUCH_MM
from ifc_hbk.frame.sites import FOUNDATION_MM
from ifc_hbk.model.basics import Point
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.joint import Joint
from ifc_hbk.model.loads import CONCRETE_N_MM3
from ifc_hbk.model.structure import Column
from ifc_hbk.takedown.paths import Stack

# What rises less than this from a floor is a pedestal or a parapet.
LOW_MM = 2000.0


class Columns:
    def __init__(self, frame: FrameGraph, joints: Sequence[Joint]) -> None:
        self.stacks, self.stack_of = list(dict.fromkeys(frame.stacks.values())), frame.stacks
        self.meetings = grouped(
            (frame.stacks[line.columns[0]], one) for line in frame.column_lines for one in line.meetings
        )
        self.stack_at = {one: stack for stack, own in self.meetings.items() for one in own}
        self.at: list[Meeting] = [self._meeting(joint) for joint in joints]
        checked = {meeting for meeting, joint in zip(self.at, joints, strict=True) if not joint.exclusion}
        self.firm: dict[Meeting, None] = {}
        self.weak: dict[Meeting, None] = {}
        self.raised: list[Meeting] = []
        for meeting, stack in self.stack_at.items():
            if under := [one for one in stack if one.base[2] < meeting.bottom_mm - TOUCH_MM]:
                is_post = max(under, key=_rank) in frame.posts and meeting not in checked
                (self.weak if is_post else self.firm)[meeting] = None
            if meeting.bottom_mm - foot_of(stack)[2] > FOUNDATION_MM:
                self.raised.append(meeting)
        self._posts = frame.posts
        self.on_beams = {frame.stacks[joint.below.column] for joint in joints if joint.on_beam}

    def is_weight(self, stack: Stack) -> bool:
        """Posts and pedestals are."""
        is_low = head_mm(stack) - foot_of(stack)[2] < LOW_MM
        return is_low or (stack <= self._posts and not any(one in self.firm for one in self.meetings[stack]))

    def frame_head(self, stack: Stack) -> Point:
        """Of its highest piece that is no post."""
        return max([one.head for one in (stack - self._posts) or stack], key=lambda head: head[::-1])

    def _meeting(self, joint: Joint) -> Meeting:
        own = self.meetings[self.stack_of[joint.below.column]]
        return min(own, key=lambda one: abs((one.top_mm + one.bottom_mm) / 2 - joint.centre[2]))


def foot_of(stack: Stack) -> Point:
    return min([one.base for one in stack], key=lambda base: base[::-1])


def head_mm(stack: Stack) -> float:
    return max([one.head[2] for one in stack])


def weight_above_n(stack: Stack, level_mm: float) -> float:
    pieces = ((one.section.area_mm2, one.head[2] - max(one.base[2], level_mm)) for one in stack)
    return CONCRETE_N_MM3 * sum([area * height for area, height in pieces if height > 0])


def piece_at(stack: Stack, level_mm: float) -> Column:
    """The one that carries that level."""
    return max(stack, key=lambda one: (one.base[2] < level_mm, _rank(one)))


def _rank(column: Column) -> tuple[float, float, Point]:
    return round(column.base[2]), column.section.area_mm2, column.base
