"""Whether a column's loads are whole and plausible. Those that are not become unknown, with a note that says why."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Set
from typing import TypeAlias

from ifc_hbk.frame.column_ends import End
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.loads import ColumnLoad
from ifc_hbk.model.message import Message, Value, listed, message
from ifc_hbk.model.structure import Note

# The column ends whose load is in doubt, each with the reason.
Unexplained: TypeAlias = dict[End, Message]

_TRIED_OF_FC, _WEAK_MPA = 0.52 * 0.85, 17.0


def is_part_of(own: Set[Hashable], others: Iterable[Set[Hashable]]) -> bool:
    """Whether another has all these combinations and more. Some that merely differ are each column's governing ones."""
    return any(own < other for other in others)


def accounted(loads: Mapping[End, ColumnLoad], unexplained: Unexplained) -> tuple[dict[End, ColumnLoad], list[Note]]:
    light = (end for end, load in loads.items() if load.is_too_light(end.part.section, end.part.clear_mm))
    why = unexplained | dict.fromkeys(light, message("tables.why.light"))
    pulled = [end for end, load in loads.items() if load.is_pulled and end not in why]
    # A few columns may be hangers. Most of a building cannot be.
    if 2 * len(pulled) > len(loads.keys() - why.keys()):
        why |= {end: message("tables.why.tension") for end in pulled if not _is_crushing(end, loads[end])}
        pulled = [end for end in pulled if end not in why]
    kept = {end: load for end, load in loads.items() if end not in why} | {
        end: loads[end].either_sign for end in pulled
    }
    notes = [
        _note("loads-all-tension" if reason.key == "tables.why.tension" else "loads-unexplained", ends, why=reason)
        for reason, ends in grouped((reason, end) for end, reason in why.items()).items()
    ]
    return kept, [*notes, *([_note("loads-either-sign", pulled, "tables.note.either_sign")] if pulled else [])]


def unloaded(ends: Iterable[End]) -> Iterator[Note]:
    if missing := [end for end in ends if not end.joint.exclusion]:
        yield _note("loads-columns-unmatched", missing, "tables.note.unloaded")


def _is_crushing(end: End, load: ColumnLoad) -> bool:
    """Taken as compression, it may lie beyond the range over which an unknown load is tried."""
    fc = end.column.concrete.fc
    return -load.least_n > _TRIED_OF_FC * (fc.mpa if fc else _WEAK_MPA) * end.part.section.area_mm2


def _note(code: str, ends: list[End], key: str = "tables.note.unexplained", **values: Value) -> Note:
    types = (" / ".join(filter(None, (end.column.mark, end.floor and end.floor.name))) for end in ends)
    groups = grouped(zip(types, (end.joint.place for end in ends), strict=True))
    names = [message("tables.row", name=name, place=listed(labels, 3)) for name, labels in groups.items()]
    text = message(key, count=len(ends), names=listed(names), **values)
    return Note(code, text, tuple(dict.fromkeys(end.column.element for end in ends)))
