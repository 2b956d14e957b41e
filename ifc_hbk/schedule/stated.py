"""From the file given with --schedule to what it states of each member, with notes on how it was read."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path

from ifc_hbk.frame.member_ends import MemberEnd
from ifc_hbk.model.basics import Section
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.inputs import Rows
from ifc_hbk.model.message import Message, listed, message
from ifc_hbk.model.schedule import BeamSchedule, ColumnSchedule, Stated, beyond_column
from ifc_hbk.model.structure import Note, Storey
from ifc_hbk.model.template import ONLY_FOR, Heading
from ifc_hbk.schedule.accounting import Accounts
from ifc_hbk.schedule.grid import Contents, read_contents
from ifc_hbk.schedule.match import Matcher
from ifc_hbk.schedule.members import Assembly
from ifc_hbk.schedule.rows import RowReader, ScheduleRow, echoes
from ifc_hbk.schedule.unknown import without
from ifc_hbk.tables.problems import Problems
from ifc_hbk.tables.sheet import text_of

_MOST_LISTED = 50


def scheduled_members(
    path: Path | Rows,
    ends: Sequence[MemberEnd],
    floors: Sequence[Storey],
    k_factor: float | None,
    cover_mm: float,
    outside: Sequence[MemberEnd] = (),
    marks: Collection[str] = (),
) -> tuple[dict[MemberEnd, Stated], list[Note]]:
    """A row is explained too by the members `outside` the frame, and by the `marks` of those that meet no joint."""
    contents, problems = read_contents(path), Problems()
    rows = list(map(RowReader(floors, k_factor, problems).row, contents.records))
    matcher, of_outside = (Matcher([row for row in rows if not row.spoilt], its) for its in (ends, outside))
    every = {end: of_outside.matches(end) for end in outside} | {end: matcher.matches(end) for end in ends}
    known: dict[tuple[object, ...], Stated] = {}
    stated, used = {}, set[ScheduleRow]()
    remarks: dict[Message, None] = {}
    faults: dict[tuple[Message, Message], None] = {}
    for end in ends:
        matches = tuple(match for match in every[end] if match.row.says_anything)
        used.update(match.row for match in matches)
        if not matches or end.joint.exclusion:
            continue
        section = Section(round(end.section.x_mm), round(end.section.y_mm), end.section.shape)
        if (key := (matches, end.kind, section)) not in known:
            assembly = Assembly(matches, end.kind, section, cover_mm)
            known[key] = assembly.stated()._replace(size_mm=next(filter(None, (m.other_size for m in matches)), None))
            faults |= dict.fromkeys(assembly.faults)
            sized = [message("schedule.remark.size", row=match.row.name) for match in matches if match.other_size]
            for remark in (*sized, *assembly.remarks):
                remarks[message("schedule.of_type", type=type_name(end), text=remark)] = None
        stated[end] = known[key]
        if too_long := _of_length(end, stated[end]):
            remarks[message("schedule.of_type", type=type_name(end), text=too_long)] = None
    if not any(end.arm and end.arm.flange for end in ends):
        slabs = (row.cells[Heading.SLAB] for row in rows if row in used and Heading.SLAB in row.cells)
        spaced = (one for one in slabs if one.value.mm2_per_mm)
        faults |= {(one.place, message("schedule.no_slab", text=one.text)): None for one in spaced}
    for fault in faults:
        problems.add(*fault)
    problems.raise_any()
    accounts = Accounts(matcher, every, marks, floors)
    unknown = accounts.unknown(contents.lines)
    withdrawn = _withdraw(stated, {end: unknown[end] for end in ends if end in unknown and not end.joint.exclusion})
    notes = [*_of_rows(path.name, rows, used, accounts), *(Note("schedule-remark", remark) for remark in remarks)]
    return stated, [*notes, *withdrawn, *_unread(contents), *_without_rows(ends, stated)]


def type_name(end: MemberEnd) -> Message:
    size = message("size", first=end.sides[0], second=end.sides[1])
    return message(f"member.{end.kind}", mark=end.member.mark, size=size)


def _of_rows(file: str, rows: Sequence[ScheduleRow], used: set[ScheduleRow], accounts: Accounts) -> Iterator[Note]:
    filled = [row for row in rows if row.says_anything]
    yield Note("schedule-read", message("schedule.note.read", file=file, count=len(used), total=len(filled)))
    for row in filled:
        if row in used:
            yield Note("schedule-row", message("schedule.note.row", row=row.name, readings=tuple(echoes(row))))
    if idle := [message("tables.row", name=row.name, place=row.place) for row in filled if row not in used]:
        yield Note("schedule-rows-unmatched", message("schedule.note.no_member", rows=listed(idle, _MOST_LISTED)))
    places = ((row.cells[Heading.AT], item) for row in filled if row in used for item in accounts.lost_places(row))
    if lost := [message("tables.row", name=item, place=cell.place) for cell, item in places]:
        yield Note("schedule-places-unmatched", message("schedule.note.no_place", places=listed(lost, _MOST_LISTED)))
    entries = (stray.entry for row in filled for stray in accounts.misplaced(row))
    if cells := [message("tables.row", name=text_of(entry.cell), place=entry.place) for entry in entries]:
        yield Note("schedule-cells-unread", message("schedule.note.other_kind", cells=listed(cells)))


def _withdraw(stated: dict[MemberEnd, Stated], unknown: Mapping[MemberEnd, dict[Heading, Message]]) -> list[Note]:
    lost: list[tuple[Message, tuple[MemberEnd, Heading]]] = []
    for end, doubted in unknown.items():
        if end.member.concrete.fc:  # which wins
            doubted.pop(Heading.FC, None)
        rest, headings = without(stated.get(end) or Stated(BeamSchedule() if end.arm else ColumnSchedule()), doubted)
        if headings:
            own = [heading for heading in headings if ONLY_FOR.get(heading, end.kind) == end.kind]
            stated[end] = rest
            lost += [(doubted[heading], (end, heading)) for heading in own or headings]
    notes = []
    for what, pairs in grouped(lost).items():
        headings_lost = tuple(dict.fromkeys(message(f"heading.{heading}") for _, heading in pairs))
        types = listed([*dict.fromkeys(type_name(end) for end, _ in pairs)], 6)
        joints = listed([*dict.fromkeys(end.joint.place for end, _ in pairs)], 6)
        text = message("schedule.note.unexplained", what=what, headings=headings_lost, types=types, joints=joints)
        notes.append(Note("schedule-unexplained", text, tuple(dict.fromkeys(end.member.element for end, _ in pairs))))
    return notes


def _of_length(end: MemberEnd, stated: Stated) -> Message | None:
    declared = stated.schedule.declared if isinstance(stated.schedule, BeamSchedule) else None
    if not declared or not end.arm:
        return None
    return beyond_column(declared, end.joint.section.along(end.arm.seat.face.axis))


def _unread(contents: Contents) -> Iterator[Note]:
    entries = (entry for record in contents.records for entry in record.entries if not entry.meaning.heading)
    if labels := [*dict.fromkeys(entry.label or entry.place for entry in entries)]:
        yield Note("schedule-headings-unread", message("schedule.note.headings", headings=listed(labels)))
    if contents.unread:
        yield Note("schedule-sheets-unread", message("schedule.note.sheets", sheets=listed(contents.unread)))
    if contents.hidden:
        yield Note("schedule-sheets-unread", message("schedule.note.hidden", sheets=listed(contents.hidden)))


def _without_rows(ends: Sequence[MemberEnd], stated: Mapping[MemberEnd, Stated]) -> Iterator[Note]:
    missing = [end for end in ends if end not in stated and not end.joint.exclusion]
    on = grouped((type_name(end), end.floor.name if end.floor else end.joint.storey) for end in missing)
    if missing:
        types = [message("schedule.on", type=name, storeys=listed([*dict.fromkeys(on[name])], 4)) for name in on]
        text = message("schedule.note.no_row", types=listed(types, _MOST_LISTED))
        yield Note("schedule-marks-unmatched", text, tuple(dict.fromkeys(end.member.element for end in missing)))
