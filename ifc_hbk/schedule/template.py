"""The rows of a schedule to fill in: one for each type of member, after those of an earlier schedule."""

import difflib
from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path

from ifc_hbk.frame.member_ends import MemberEnd
from ifc_hbk.model.basics import Shape
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.message import Value, listed, message
from ifc_hbk.model.structure import Storey
from ifc_hbk.model.template import OF_OFFICES, Heading, TemplateRow
from ifc_hbk.schedule.grid import Record, read_records
from ifc_hbk.schedule.headings import Word, meaning_of
from ifc_hbk.schedule.match import Matcher
from ifc_hbk.schedule.rows import RowReader, ScheduleRow
from ifc_hbk.tables.files import read_sheets
from ifc_hbk.tables.problems import Problems
from ifc_hbk.tables.sheet import text_of

_FROM_MODEL = (Heading.KIND, Heading.SIZE)
_TEMPLATE_SHEETS = 2


def template_of(
    records: Sequence[Record], ends: Sequence[MemberEnd], floors: Sequence[Storey], k_factor: float | None
) -> tuple[list[TemplateRow], list[TemplateRow]]:
    """The earlier schedule's rows, and the new ones. A mistyped cell is kept as it is, and left for `check` to name."""
    reader = RowReader(floors, k_factor, Problems())
    records = [one._replace(entries=[*one.entries, *reader.storey_over(one)]) for one in records]
    rows = list(map(reader.row, records))
    matcher = Matcher(rows, ends)
    members: defaultdict[ScheduleRow, list[MemberEnd]] = defaultdict(list)
    types = grouped(((end.kind == "beam", end.member.mark, end.sides), end) for end in ends)
    covered = set()
    for end in ends:
        for match in matcher.matches(end):
            if not match.other_size:
                members[match.row].append(end)
                covered |= set() if Heading.AT in match.row.cells else {end}
    orphans = [row for row in rows if row not in members and row.says_anything]
    kept = [_kept(record, row, members.get(row, [])) for record, row in zip(records, rows, strict=True)]
    lacking = {key: [end for end in types[key] if end not in covered] for key in sorted(types)}
    return kept, [_new(its, len(its) < len(types[key]), orphans) for key, its in lacking.items() if its]


def is_unfilled(path: Path) -> bool:
    """Whether a file is a template in which nothing has been typed, and so may be replaced."""
    try:
        sheets, records = list(read_sheets(path)), read_records(path)
    except InputError:
        return False
    if len(sheets) != _TEMPLATE_SHEETS or len(sheets[0].rows) != len(records) + 1:
        return False
    headings = [meaning_of(text_of(cell)).heading for cell in sheets[0].rows[0]]
    written = {0, *(place for place, heading in enumerate(headings) if heading in (*_FROM_MODEL, Heading.IN_MODEL))}
    typed = (text_of(cell) for row in sheets[0].rows[1:] for place, cell in enumerate(row) if place not in written)
    return Heading.IN_MODEL in headings and not any(typed)


def _kept(record: Record, row: ScheduleRow, ends: Sequence[MemberEnd]) -> TemplateRow:
    cells: dict[Heading, Value] = {Heading.MARK: text_of(record.mark)}
    others: dict[tuple[Value, int], str] = {}
    repeats = Counter[Value]()
    for entry in record.entries:
        (heading, zone, unit, share, axis), text = entry.meaning, text_of(entry.cell)
        if heading is Heading.MIDDLE_HOOPS and zone == {Word.MIDSPAN}:
            zone = frozenset()
        is_usual = heading not in OF_OFFICES and zone <= {Word.SUPPORT} and unit in ("", "mpa") and not (share or axis)
        if heading and is_usual and cells.setdefault(heading, text) == text:
            continue
        words = sorted(one.name.lower() for one in zone - meaning_of(entry.label).zone)
        zones = tuple(message(f"template.zone.{word}") for word in words)
        label: Value = message("template.zoned", label=entry.label, zones=zones) if zones else entry.label
        others[label, repeats[label]] = text
        repeats[label] += 1
    cells[Heading.IN_MODEL] = _in_model(ends) if ends else message("template.gone")
    kinds = {end.kind for end in ends}
    return TemplateRow(kinds.pop() if len(kinds) == 1 else row.get(Heading.KIND), cells, others)


def _new(ends: Sequence[MemberEnd], some_storeys: bool, orphans: Sequence[ScheduleRow]) -> TemplateRow:
    first = ends[0]
    size = f"D{first.sides[0]} mm" if first.section.shape is Shape.CIRCLE else "{}x{} mm".format(*first.sides)
    cells: dict[Heading, Value] = {
        Heading.MARK: first.member.mark,
        Heading.KIND: message(f"template.{first.kind}"),
        Heading.SIZE: size,
        Heading.IN_MODEL: _in_model(ends),
    }
    if some_storeys:
        cells[Heading.STOREY] = tuple(_storeys(ends))
    alike = {row.name: row for row in orphans if _is_for_beam(row) == (first.kind == "beam")}
    if likeliest := difflib.get_close_matches(f"{first.member.mark} / {size}", alike, 1, 0.3):
        cells[Heading.IN_MODEL] = message("template.follows", text=cells[Heading.IN_MODEL], row=likeliest[0])
    return TemplateRow(first.kind, cells, {})


def _is_for_beam(row: ScheduleRow) -> bool:
    return row.get(Heading.KIND) == "beam" if Heading.KIND in row.cells else Heading.BARS not in row.cells


def _storeys(ends: Sequence[MemberEnd]) -> list[str]:
    return [floor.name for floor in sorted({end.floor for end in ends if end.floor}, key=lambda one: one.level_mm)]


def _in_model(ends: Sequence[MemberEnd]) -> Value:
    storeys, joints = listed(_storeys(ends), 6) or "–", len({end.joint for end in ends})
    text = message("template.in_model", count=len({end.member.element for end in ends}), joints=joints, storeys=storeys)
    strengths = sorted({end.member.concrete.fc.mpa for end in ends if end.member.concrete.fc})
    amounts = tuple(message("amount", value=mpa, unit="MPa") for mpa in strengths)
    return message("template.with_fc", text=text, strengths=amounts) if amounts else text
