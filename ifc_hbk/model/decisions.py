"""What a project's settings decide about particular members and joints."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from ifc_hbk.model.basics import Axis, Strength

MemberKind: TypeAlias = Literal["beam", "column"]


@dataclass(frozen=True, slots=True, kw_only=True)
class MemberSetting:
    """It holds for the members that meet every condition. Names are patterns with * and ?, of which any may match."""

    key: str  # where it stands in the file
    kind: MemberKind | None = None
    marks: tuple[str, ...] = ()
    storeys: tuple[str, ...] = ()
    materials: tuple[str, ...] = ()
    properties: tuple[tuple[str, str], ...] = ()
    at: tuple[str, ...] = ()
    box_mm: tuple[tuple[float, float] | None, ...] = (None, None, None)
    ends: frozenset[tuple[str, tuple[str, ...]]] | None = None  # that a schedule chose, by GlobalId and joint

    in_frame: bool | None = None
    reason: str = ""
    existing: bool | None = None
    fc: Strength | None = None
    fy: Strength | None = None
    fyt: Strength | None = None
    joint_fc: Strength | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Acceptance:
    """A fault that an engineer has accepted, up to `ratio`. With none it covers only faults that have none."""

    key: str
    rule: str
    reason: str
    ratio: float | None = None
    failure: bool = False  # else, with no ratio, it covers a review only, and not the failure that one may become
    joints: tuple[str, ...] = ()
    marks: tuple[str, ...] = ()
    direction: Axis | None = None
    standard: str | None = None
    clause: str | None = None
