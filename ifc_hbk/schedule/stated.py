"""From the file given with --schedule to what it states of each member, with notes on how it was read."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from ifc_hbk.frame.member_ends import MemberEnd
from ifc_hbk.model.basics import Section
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.inputs import Rows
from ifc_hbk.model.message import Message, listed, message
from ifc_hbk.model.schedule import Stated
from ifc_hbk.model.structure import Note, Storey
from ifc_hbk.model.template import Heading
from ifc_hbk.schedule.grid import Record, read_records
from ifc_hbk.schedule.match import Matcher
from ifc_hbk.schedule.members import Assembly
from ifc_hbk.schedule.rows import RowReader, ScheduleRow, echoes
from ifc_hbk.tables.problems import Problems

_MOST_LISTED = 50


def scheduled_members(
    path: Path | Rows, ends: Sequence[MemberEnd], floors: Sequence[Storey], k_factor: float | None, cover_mm: float
) -> tuple[dict[MemberEnd, Stated], list[Note]]:
    records, problems = read_records(path), Problems()
    rows = list(map(RowReader(floors, k_factor, problems).row, records))
    matcher = Matcher([row for row in rows if not row.spoilt], ends)
    known: dict[tuple[object, ...], Stated] = {}
    stated, used = {}, set[ScheduleRow]()
    remarks: dict[Message, None] = {}
    faults: dict[tuple[Message, Message], None] = {}
    for end in ends:
        matches = tuple(match for match in matcher.matches(end) if match.row.says_anything)
        used.update(match.row for match in matches)
        if not matches or end.joint.exclusion:
            continue
        section = Section(round(end.section.x_mm), round(end.section.y_mm), end.section.shape)
        if (key := (matches, end.kind, section)) not in known:
            assembly = Assembly(matches, end.kind, section, cover_mm)
            known[key] = assembly.stated()
            faults |= dict.fromkeys(assembly.faults)
            sized = [message("schedule.remark.size", row=match.row.name) for match in matches if match.other_size]
            for remark in (*sized, *assembly.remarks):
                remarks[message("schedule.of_type", type=type_name(end), text=remark)] = None
        stated[end] = known[key]
    if not any(end.arm and end.arm.flange for end in ends):
        slabs = (row.cells[Heading.SLAB] for row in rows if row in used and Heading.SLAB in row.cells)
        spaced = (one for one in slabs if one.value.mm2_per_mm)
        faults |= {(one.place, message("schedule.no_slab", text=one.text)): None for one in spaced}
    for fault in faults:
        problems.add(*fault)
    problems.raise_any()
    notes = [*_of_rows(path.name, rows, used), *(Note("schedule-remark", remark) for remark in remarks)]
    return stated, [*notes, *_unread_headings(records), *_without_rows(ends, stated)]


def type_name(end: MemberEnd) -> Message:
    size = message("size", first=end.sides[0], second=end.sides[1])
    return message(f"member.{end.kind}", mark=end.member.mark, size=size)


def _of_rows(file: str, rows: Sequence[ScheduleRow], used: set[ScheduleRow]) -> Iterator[Note]:
    filled = [row for row in rows if row.says_anything]
    yield Note("schedule-read", message("schedule.note.read", file=file, count=len(used), total=len(filled)))
    for row in filled:
        if row in used:
            yield Note("schedule-row", message("schedule.note.row", row=row.name, readings=tuple(echoes(row))))
    if idle := [message("tables.row", name=row.name, place=row.place) for row in filled if row not in used]:
        yield Note("schedule-rows-unmatched", message("schedule.note.no_member", rows=listed(idle, _MOST_LISTED)))


def _unread_headings(records: Sequence[Record]) -> Iterator[Note]:
    labels = dict.fromkeys(e.label for record in records for e in record.entries if e.label and not e.meaning.heading)
    if labels:
        yield Note("schedule-headings-unread", message("schedule.note.headings", headings=listed([*labels])))


def _without_rows(ends: Sequence[MemberEnd], stated: Mapping[MemberEnd, Stated]) -> Iterator[Note]:
    missing = [end for end in ends if end not in stated and not end.joint.exclusion]
    on = grouped((type_name(end), end.floor.name if end.floor else end.joint.storey) for end in missing)
    if missing:
        types = [message("schedule.on", type=name, storeys=listed([*dict.fromkeys(on[name])], 4)) for name in on]
        text = message("schedule.note.no_row", types=listed(types, _MOST_LISTED))
        yield Note("schedule-marks-unmatched", text, tuple(dict.fromkeys(end.member.element for end in missing)))
