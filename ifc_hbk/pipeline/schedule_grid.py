"""Any schedule as the template's one table, with its bad cells, and with a trial adopted into it.

Whatever is rewritten is read again from its file, and compared with what it stands for.
"""

import io
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from xlsxwriter.utility import xl_cell_to_rowcol

from ifc_hbk.frame.member_ends import MemberEnd
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.inputs import Rows
from ifc_hbk.model.message import Message, Value, listed, message
from ifc_hbk.model.schedule import BeamSchedule, ColumnSchedule, Stated
from ifc_hbk.model.template import Heading, Template, TemplateRow
from ifc_hbk.notation.bars import steel_in
from ifc_hbk.pipeline.buildings import Given, marks_of
from ifc_hbk.pipeline.outputs import now
from ifc_hbk.reports.template import write_template
from ifc_hbk.schedule.adoption import adopted
from ifc_hbk.schedule.as_typed import template_in, trial_rows
from ifc_hbk.schedule.overlay import Overlay
from ifc_hbk.schedule.reading import Schedule, read_schedule
from ifc_hbk.schedule.stated import scheduled_members, type_name
from ifc_hbk.schedule.template import rows_of_records, template_of
from ifc_hbk.schedule.trial import overrides_of, read_trial
from ifc_hbk.scope.by_settings import Scope
from ifc_hbk.wording import Language

__all__ = ["BadCell", "Grid", "bad_cells", "grid_of", "trial_rows", "with_trial", "workbook_of"]


class BadCell(NamedTuple):
    """Rows count from the first under the headings. Where it is in no cell, both are -1."""

    file: str
    sheet: str
    row: int
    column: int
    problem: Value


class Grid(NamedTuple):
    template: Template
    saved: int  # so many rows are the file's. The rest are for types that have none.
    faults: Sequence[BadCell] = ()
    differing: Sequence[Message] = ()  # the types of which the file says something else than this table


def workbook_of(template: Template, say: Language) -> bytes:
    write_template(stream := io.BytesIO(), template, say, now())
    return stream.getvalue()


def grid_of(given: Given, scope: Scope, own: Path | None, refused: InputError | None) -> Grid:
    """`own` is the schedule's file, if the program wrote it. `refused` is what the check made of it."""
    schedule, (ends, outside) = given.schedule, scope.judged()
    template, kept = template_of(schedule, ends, outside)
    if schedule is None:
        return Grid(template, 0)
    if own:
        typed = template_in(own)
        known = {_cell_of(place)[0]: row for place, row in rows_of_records(schedule, ends, outside)}
        rows = [_described(row, known.get(at)) for at, row in enumerate(typed.rows)]
        faults = [cell for cell in bad_cells(refused.problem) if cell.file == own.name] if refused else []
        return Grid(typed._replace(rows=[*rows, *template.rows[kept:]]), len(rows), faults)
    stated = None if refused else _stated(given, scope, schedule)
    # What stands outside the tables may put their cells in doubt. As a note it still does, until someone deletes it.
    strays = [line.text for line in schedule.contents.lines if any(steel_in(line.text))]
    for notes in dict.fromkeys((tuple(template.notes), (*template.notes, *strays))):
        grid = Grid(template._replace(notes=notes), kept, differing=_noted_apart(schedule) if refused else ())
        try:
            rewritten = _stated(given, scope, _read(grid.template, given))
        except InputError as error:
            grid = grid._replace(faults=[*bad_cells(error.problem)])
            continue
        if stated is not None and not (grid := grid._replace(differing=_differing(stated, rewritten))).differing:
            break
    return grid


def with_trial(grid: Grid, given: Given, scope: Scope, trial: Rows) -> Template:
    """An InputError, unless each member then has just what the trial gave it."""
    schedule, ends = _read(grid.template, given), scope.judged()[0]
    tried = read_trial(trial, schedule, given.joints, given.options.k_factor)
    overlays = overrides_of(tried, schedule, [*scope.untrimmed, *scope.every], given.structure.beams).overlays
    matcher, members = schedule.matcher(ends), [set[MemberEnd]() for _ in grid.template.rows]
    for end in ends:
        for match in matcher.matches(end):
            members[_cell_of(match.row.place)[0]].add(end)
    wanted, template = (
        _stated(given, scope, schedule, overlays),
        adopted(grid.template, members, overlays, matcher, ends),
    )
    if differing := _differing(wanted, _stated(given, scope, _read(template, given))):
        raise InputError(message("server.not_adopted", types=listed(differing, 6)))
    return template


def bad_cells(problem: Value) -> Iterator[BadCell]:
    """Those that an error names."""
    if not isinstance(problem, Message):
        return
    values = dict(problem.values)
    if problem.key == "tables.problem" and isinstance(place := values["place"], Message):
        where = dict(place.values)
        yield BadCell(str(where.get("file", "")), str(where.get("sheet", "")), *_cell_of(place), values["problem"])
    elif problem.key in ("tables.problems", "tables.lines"):
        yield from (cell for value in values.values() for cell in bad_cells(value))


def _cell_of(place: Message) -> tuple[int, int]:
    if not (cell := dict(place.values).get("cell")):
        return -1, -1
    row, column = xl_cell_to_rowcol(cell)
    return row - 1, column


def _described(typed: TemplateRow, known: TemplateRow | None) -> TemplateRow:
    """With what the model has of it now."""
    in_model = known.cells[Heading.IN_MODEL] if known else ""
    return TemplateRow(known and known.kind, {**typed.cells, Heading.IN_MODEL: in_model}, typed.others)


def _read(template: Template, given: Given) -> Schedule:
    with tempfile.TemporaryDirectory(prefix="ifc-hbk-", ignore_cleanup_errors=True) as scratch:
        (path := Path(scratch, "schedule.xlsx")).write_bytes(workbook_of(template, Language()))
        return read_schedule(path, given.joints, given.floors, given.options.k_factor, marks_of(given.structure))


def _stated(
    given: Given, scope: Scope, schedule: Schedule, overlays: Mapping[MemberEnd, Overlay] | None = None
) -> dict[MemberEnd, Stated]:
    """Without where it is stated."""
    details = given.options.ranges.cover_mm, bool(given.options.standard_details)
    stated, _ = scheduled_members(schedule, scope.every, *details, scope.untrimmed, overlays)
    return {end: _unsourced(one) for end, one in stated.items()}


def _unsourced(stated: Stated) -> Stated:
    fc, joint_fc = (one and one._replace(origin="") for one in (stated.fc, stated.joint_fc))
    stated = stated._replace(fc=fc, joint_fc=joint_fc, size_mm=None, tried=frozenset(), cells=())
    return stated.with_each(_unsourced_steel)


def _unsourced_steel(own: BeamSchedule | ColumnSchedule) -> BeamSchedule | ColumnSchedule:
    fy, fyt = (one and one._replace(origin="") for one in (own.fy, own.fyt))
    return replace(own, fy=fy, fyt=fyt, doubts=tuple(one._replace(entry=None) for one in own.doubts))


def _noted_apart(schedule: Schedule) -> list[Message]:
    """Marks that stand both under a note and away from it, which one table cannot say. It needs no cell to be read."""
    marks = dict[str, None]()
    for line, statements, _ in schedule.notes:
        if statements and line.tables is not None:
            under = {row.mark for row in schedule.rows if row.place in line.tables}
            marks |= {row.mark: None for row in schedule.rows if row.mark in under and row.place not in line.tables}
    return [message("template.cell", text=mark) for mark in marks]


def _differing(first: Mapping[MemberEnd, Stated], second: Mapping[MemberEnd, Stated]) -> list[Message]:
    return [*dict.fromkeys(type_name(end) for end in (*first, *second) if first.get(end) != second.get(end))]
