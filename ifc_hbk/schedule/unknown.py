"""A member's schedule without the inputs that are in doubt."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ifc_hbk.model.found import Subject, doubts_of
from ifc_hbk.model.ledger import Entry, Matter
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.schedule import BeamSchedule, Stated
from ifc_hbk.model.template import Heading

_BARS, _HOOPS, _JOINT = ("top", "bottom", "bars"), ("hoops", "middle_hoops"), ("joint_hoops", "bare_joint")
# Where a default would take an input's place, as it does for cover and for d, the steel that rests on it goes too.
_FIELDS: dict[Heading, tuple[str, ...]] = {
    Heading.TOP: ("top", "bars"),
    Heading.BOTTOM: ("bottom", "bars"),
    Heading.D_TOP: ("top",),
    Heading.D_BOTTOM: ("bottom",),
    Heading.BARS: _BARS,
    **dict.fromkeys((Heading.SIDE, Heading.PER_FACE), ("bars",)),
    **dict.fromkeys((Heading.HOOPS, Heading.LEGS, Heading.MIDDLE_HOOPS, Heading.MIDDLE_LEGS), _HOOPS),
    **dict.fromkeys((Heading.JOINT_HOOPS, Heading.JOINT_LEGS), _JOINT),
    **dict.fromkeys((Heading.ANCHORAGE, Heading.ANCHORAGE_LENGTH), ("declared",)),
    Heading.COVER: ("cover_mm", *_BARS, *_HOOPS, *_JOINT),
    Heading.FY: ("fy", *_BARS),
    Heading.FYT: ("fyt", *_HOOPS, *_JOINT),
    Heading.GRAVITY: ("gravity_n_mm",),
    Heading.SLAB: ("slab_steel_mm2", "slab_mm2_per_mm"),
    Heading.SPLICES: ("splices_clear", "standard_laps"),
}


def without(stated: Stated, unknown: Mapping[Heading, Message]) -> tuple[Stated, list[Heading]]:
    """With the headings whose loss changes anything."""
    blank, names, lost = type(stated.schedule)(), set[str](), []
    for heading in unknown:
        own = [name for name in _FIELDS.get(heading, ()) if hasattr(blank, name)]
        if any(
            getattr(stated.schedule, name) != getattr(blank, name) or name in stated.schedule.absent for name in own
        ):
            names.update(own)
            lost.append(heading)
    # The takedown would stand in for a gravity load.
    gravity = {"gravity_in_doubt": True} if Heading.GRAVITY in unknown and isinstance(blank, BeamSchedule) else {}
    lost += [Heading.GRAVITY] if gravity and Heading.GRAVITY not in lost else []
    # The column's concrete, or the settings', would stand in for an unknown fc', and no steel rests on it alone.
    concrete = [heading for heading in (Heading.FC, Heading.JOINT_FC) if heading in unknown]
    entries = (Entry(Matter.SOURCES, message("schedule.doubt.concrete", what=unknown[one])) for one in concrete)
    doubts = tuple(doubt for entry in entries for doubt in doubts_of(entry, Subject.SECTIONS))

    def blanked(schedule: Any) -> Any:  # noqa: ANN401
        blanks = {name: getattr(blank, name) for name in names} | gravity
        return replace(schedule, absent=schedule.absent - names, doubts=doubts, **blanks)

    return stated.with_each(blanked), [*lost, *concrete]
