"""What a stage was given and could not account for.

All that a stage reads is used, is set aside for a reason, or is entered here. An entry travels as a `Doubt` on each
subject that it could change. It withdraws the passes that opened those, and a rule of the group `model` reports it.
"""

from enum import Enum, StrEnum, auto
from typing import NamedTuple

from ifc_hbk.model.message import Message


class Matter(StrEnum):
    """The rule that reports an entry."""

    MEMBERS = "model.members"
    VOIDS = "model.voids"
    SOURCES = "model.sources"
    STEP = "model.column-step"
    BARS = "model.bars"
    HOOPS = "model.hoops"


class Weight(Enum):
    SLIP = auto()  # within placing tolerance: a remark, which withdraws nothing
    HARMS = auto()  # it could turn a pass into a failure
    EITHER_WAY = auto()  # it could also mend a failure, which is then for review


class Entry(NamedTuple):
    matter: Matter
    why: Message  # a whole sentence, for the modeller, that names its member
    weight: Weight = Weight.HARMS
    at_fault: tuple[str, ...] = ()  # groups of the cage
    props: bool = False  # it is about a known wall, post or slab that holds a member part of the way along
