"""The plain loads table: Column, Storey, Combination and Pu, with compression positive."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ifc_hbk.frame.column_ends import End
from ifc_hbk.loads.analysis.combinations import Choice, choose
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.loads import AnalysisOptions, ColumnLoad
from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import Message, listed, message
from ifc_hbk.model.structure import Note, Storey
from ifc_hbk.notation.cells import tidy
from ifc_hbk.notation.marks import mark_key, rows_for
from ifc_hbk.notation.storeys import says_every_storey, storeys_named
from ifc_hbk.tables.headers import Layout
from ifc_hbk.tables.sheet import text_of
from ifc_hbk.tables.table import Table

_GREATEST = "Pu max|Pu maks|Pu maksimum|Pu maximum|Max Pu|Pu terbesar|Greatest Pu|Nu max|Nu maks"
PLAIN = Layout(
    column="Column|Kolom|GlobalId|Mark|Tipe|Kode|Tipe kolom|Kode kolom|Nama kolom",
    storey="Storey|Lantai|Story|Lt|Level|Floor|Tingkat|Lantai ke|Tingkat ke?",
    combination="Combination|Kombinasi|Kombinasi beban|Kombinasi pembebanan|Load combination|Combo"
    "|Kasus beban|Load case?",
    load=f"Pu|Nu|Gaya aksial|Beban aksial|Axial load|{_GREATEST}",
    greatest=f"{_GREATEST}?",
    least="Pu min|Pu minimum|Min Pu|Pu terkecil|Least Pu|Nu min?",
)


class LoadRow(NamedTuple):
    column: str
    storey: str
    combination: str
    load_n: float
    place: Message


def read_rows(table: Table, notes: list[Note]) -> list[LoadRow]:
    cells = zip(*map(table.cells, ("column", "storey", "combination", "load")), strict=True)
    remarks = [row for row, values in enumerate(cells) if _is_remark(*map(text_of, values))]
    skipped = [table.place(row, "column") for row in remarks]
    table = table.only(sorted(set(range(len(table))) - set(remarks)))
    names = table.texts("column", needed=True), table.texts("storey"), table.texts("combination")
    places = [table.place(row, "column") for row in range(len(table))]
    by_column = {table.fields[field].column: field for field in ("least", "greatest", "load") if field in table.fields}
    if places and "greatest" in table.fields and len(by_column) == 1:
        table.refuse(0, "load", message("tables.no_least", heading=table.fields["load"].heading))
    loads = [table.measures(field, "force").tolist() for field in by_column.values()]
    rows = [row for loads_n in loads for row in map(LoadRow, *names, loads_n, places)]
    notes += [Note("loads-number", text) for text in table.settled]
    if skipped:
        notes.append(Note("loads-rows-skipped", message("tables.note.skipped", places=listed(skipped))))
    if sum(row.load_n for row in rows) < 0:  # gravity alone makes the sum a compression
        notes.append(Note("loads-all-tension", message("tables.note.all_tension", file=table.sheet.file)))
    return rows


def plain_loads(
    rows: Sequence[LoadRow], ends: Sequence[End], floors: Sequence[Storey], options: AnalysisOptions
) -> tuple[dict[End, ColumnLoad], list[Note]]:
    stated = {tidy(theirs): ours for theirs, ours in options.storeys}
    named = {text: storeys_named(stated.get(tidy(text), text), floors) for text in {row.storey for row in rows}}
    by_column = grouped((row.column, row) for row in rows)
    guids = {end.column.element.guid for end in ends}
    typed_marks = [text for text in by_column if text not in guids]
    marks = {end.column.mark for end in ends}
    keys = set(map(mark_key, marks))
    holding = {mark: rows_for(mark, typed_marks, keys) for mark in marks}

    loads, used, choices = {}, set(), []
    for end in ends:
        guid = end.column.element.guid
        own = [row for text in (guid, *holding[end.column.mark]) for row in by_column.get(text, ())]
        # A mistyped storey may have taken one end of this column's range with it.
        astray = {row.combination for row in own if not named[row.storey]}
        own = [row for row in own if says_every_storey(row.storey) or end.floor in named[row.storey]]
        used.update(own)
        own = _most_specific(own, guid)
        names = tuple(dict.fromkeys(row.combination for row in own))
        choices.append(choice := _choice(names, options))
        axial = [row.load_n for row in own if row.combination in choice.axial]
        if axial and not choose(astray.difference(names), options).axial:
            of_all = max(row.load_n for row in own if row.combination in choice.factored)
            loads[end] = ColumnLoad(min(axial), max(axial), greatest_of_all_n=of_all)
    matched = message("tables.note.plain", rows=len({row.place for row in rows}), count=len(loads), total=len(ends))
    notes = [Note("loads-matched", matched), *_joined(list(dict.fromkeys(choices))).notes()]
    if single := {end.column.mark: None for end, load in loads.items() if load.least_n == load.greatest_n}:
        notes.append(Note("loads-single", message("tables.note.single", marks=listed([*single]))))
    return loads, [*notes, *_unused([row for row in rows if row not in used])]


@memo()
def _choice(names: tuple[str, ...], options: AnalysisOptions) -> Choice:
    return choose(names, options)


def _is_remark(column: str, storey: str, combination: str, load: str) -> bool:
    """A lone text, or one merged across the table."""
    if load:
        return load == column and not load.isdigit()
    return len({column, storey, combination} - {""}) <= 1


def _most_specific(rows: Sequence[LoadRow], guid: str) -> list[LoadRow]:
    """For one combination, a GlobalId overrules a mark and a named storey an empty one."""
    ranks = [(row.column == guid, not says_every_storey(row.storey)) for row in rows]
    best: dict[str, tuple[bool, bool]] = {}
    for row, rank in zip(rows, ranks, strict=True):
        best[row.combination] = max(rank, best.get(row.combination, rank))
    # Rows with no combination may be the two ends of one range, so none of them overrules another.
    return [row for row, rank in zip(rows, ranks, strict=True) if rank == best[row.combination] or not row.combination]


def _joined(choices: Sequence[Choice]) -> Choice:
    return Choice(
        factored=tuple(dict.fromkeys(name for choice in choices for name in choice.factored)),
        axial=tuple(dict.fromkeys(name for choice in choices for name in choice.axial)),
        left_out=tuple(dict.fromkeys(name for choice in choices for name in choice.left_out)),
        told_apart=all(choice.told_apart for choice in choices),
    )


def _unused(rows: Sequence[LoadRow]) -> Iterator[Note]:
    places = grouped((" / ".join(filter(None, (row.column, row.storey))), row.place) for row in rows)
    if names := [message("tables.row", name=name, place=its[0]) for name, its in places.items()]:
        yield Note("loads-rows-unmatched", message("tables.note.rows_unmatched", count=len(rows), rows=listed(names)))
