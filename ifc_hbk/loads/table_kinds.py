"""Sorting the tables in the files given with --loads into plain rows and an analysis export."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ifc_hbk.loads.analysis.csi_layouts import LAYOUTS
from ifc_hbk.loads.analysis.export import Export
from ifc_hbk.loads.plain import PLAIN, LoadRow, read_rows
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.loads import AnalysisOptions
from ifc_hbk.model.message import listed, message
from ifc_hbk.model.structure import Note
from ifc_hbk.tables.files import read_sheets
from ifc_hbk.tables.headers import find_tables, title_in
from ifc_hbk.tables.problems import Problems


class LoadFiles(NamedTuple):
    rows: list[LoadRow]
    export: Export
    notes: list[Note]


def read_load_files(paths: Sequence[Path], options: AnalysisOptions) -> LoadFiles:
    """Refuses a file that holds nothing of use, and a set of files with no column forces."""
    read, problems = LoadFiles([], Export(options), []), Problems()
    held: dict[Path, list[str]] = {path: [] for path in paths}
    useless = [path for path, titles in held.items() if not _read_file(path, read, titles, problems, options)]
    problems.raise_any()
    if paths and not read.rows and all(rows.of_beams for rows in read.export.forces):
        useless = list(held)
    if useless:
        titles = listed(list(dict.fromkeys(title for path in useless for title in held[path])))
        files = tuple(path.name for path in useless)
        raise InputError(message("tables.no_forces", file=files, held=titles or message("tables.nothing")))
    return read


def _read_file(path: Path, read: LoadFiles, titles: list[str], problems: Problems, options: AnalysisOptions) -> bool:
    def wanted(first_cell: str) -> bool:
        # The programs put two spaces after the colon. A person's own "Table: ..." may head the plain table.
        title = title_in(first_cell) if first_cell.startswith("TABLE:  ") else None
        if title and not any(layout.has_title(title) for layout in LAYOUTS):
            titles.append(title)
            return False
        return True

    useful = False
    for sheet in read_sheets(path, wanted):
        for title, layout, table in find_tables(sheet, (*LAYOUTS, PLAIN), problems):
            titles.append(title)
            if layout is None or table is None or not len(table):
                continue
            useful = True
            if layout is PLAIN:
                rows, notes = read_rows(table, options)
                read.rows.extend(rows)
                read.notes.extend(notes)
            else:
                read.export.add(layout, table)
    return useful
