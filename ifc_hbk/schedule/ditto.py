"""Cells that point at another: "idem", "sda", "sama dengan tumpuan", "sama dengan B1"."""

import re
from collections.abc import Sequence

from ifc_hbk.model.template import Heading
from ifc_hbk.notation.cells import pointed_at
from ifc_hbk.notation.marks import mark_key
from ifc_hbk.schedule.cells import AS_AT_ENDS
from ifc_hbk.schedule.grid import Entry, Record
from ifc_hbk.schedule.headings import BARS, HOOPS, Word, meaning_of, zone_in
from ifc_hbk.tables.sheet import Cell, text_of

_FAMILIES = (
    BARS,
    HOOPS,
    (Heading.FY, Heading.FYT),
    (Heading.FC, Heading.JOINT_FC),
    (Heading.LEGS, Heading.MIDDLE_LEGS, Heading.JOINT_LEGS),
)
_KIND = re.compile("^(?:balok|kolom|beam|column|tipe|type) ")


def resolved(records: Sequence[Record]) -> list[Record]:
    """A cell that may mean either of two others, or none, is left as it is, to be refused."""
    done: list[Record] = []
    beside: set[tuple[int, Entry]] = set()  # those that took a cell of their own type, by the record's place
    for record in records:
        last = done[-1] if done and done[-1].table == record.table else None
        mark = last.mark if last and pointed_at(text_of(record.mark)) == "" else record.mark
        entries: list[Entry] = []
        for entry in record.entries:
            target, cell = pointed_at(text_of(entry.cell)), None
            if target:
                cell = _named(
                    entry, target, [*entries, *record.entries[len(entries) + 1 :]], [*done, *records[len(done) + 1 :]]
                )
            elif target is not None:
                before = next((one for one in last.entries if one.meaning == entry.meaning), None) if last else None
                cell, is_own = _repeated(entry, entries, None if (len(done) - 1, before) in beside else before, record)
                beside |= {(len(done), entry._replace(cell=cell))} if cell is not None and is_own else set()
            entries.append(entry if cell is None else entry._replace(cell=cell))
        done.append(record._replace(mark=mark, entries=entries))
    return done


def _repeated(entry: Entry, own: Sequence[Entry], before: Entry | None, record: Record) -> tuple[Cell | None, bool]:
    """The same cell of the type before, or the like cell before it in its own type; and whether it is the latter."""
    heading, zone = entry.meaning[:2]
    like = [one for one in own if _is_like(one, entry)]
    other_zone = [one for one in like if one.meaning.zone != zone and _plain(one) is _plain(entry)]
    sibling = next(reversed(other_zone or like), None)
    if before and pointed_at(text_of(before.cell)) is not None:
        return None, False
    if not sibling or (before and before.cell == sibling.cell):
        return before and before.cell, False
    if not before or (other_zone and (record.turned or sibling.label == entry.label)):
        return _copy(sibling, entry), True
    # Down a plain table's column it is the cell above, unless the heading is one that repeats its neighbour as often.
    is_plain = not record.turned and not other_zone and heading not in (Heading.JOINT_HOOPS, Heading.MIDDLE_HOOPS)
    return before.cell if is_plain else None, False


def _named(entry: Entry, target: str, own: Sequence[Entry], others: Sequence[Record]) -> Cell | None:
    heading, zone = meaning_of(target)[:2]
    zone = zone_in(target) or zone
    if entry.meaning.heading in HOOPS[1:] and zone <= {Word.SUPPORT} and (heading is Heading.HOOPS or zone_in(target)):
        return entry.cell if zone_in(target) else AS_AT_ENDS
    if heading and " " not in target and heading is Heading.TOP:
        return None  # "atas" is the cell above too
    if heading or zone:
        wanted = (
            heading or _plain(entry) if Word.MIDSPAN not in zone or _plain(entry) not in HOOPS else Heading.MIDDLE_HOOPS
        )
        found = [one for one in own if one.meaning.heading is wanted and _is_like(one, entry)]
        cells = {one.cell for one in found if (zone or entry.meaning.zone) <= one.meaning.zone} if found else set()
    else:
        key = mark_key(_KIND.sub("", target))
        named = (record for record in others if mark_key(text_of(record.mark)) == key)
        cells = {one.cell for record in named for one in record.entries if one.meaning == entry.meaning}
    return cells.pop() if len(cells) == 1 else None


def _copy(source: Entry, entry: Entry) -> Cell:
    """End hoops are pointed at and not copied, since their legs and crossties may be in other cells."""
    return AS_AT_ENDS if source.meaning.heading is Heading.HOOPS and entry.meaning.heading in HOOPS[1:] else source.cell


def _plain(entry: Entry) -> Heading | None:
    """Its heading, whatever its zone."""
    return Heading.HOOPS if entry.meaning.heading is Heading.MIDDLE_HOOPS else entry.meaning.heading


def _is_like(one: Entry, other: Entry) -> bool:
    first, second = one.meaning.heading, other.meaning.heading
    return bool(first) and (first is second or any(first in family and second in family for family in _FAMILIES))
