"""Frame forces: the rows of a table, and their envelope at each station over the chosen combinations."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ifc_hbk.loads.analysis.combinations import Choice, Definitions, choose
from ifc_hbk.loads.analysis.csi_layouts import BEAM_DESIGN_FORCES, BEAM_FORCES, COLUMN_DESIGN_FORCES
from ifc_hbk.model.boxes import Flags, Floats, Indices
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.loads import AnalysisOptions, ColumnLoad
from ifc_hbk.model.message import listed, message
from ifc_hbk.model.structure import Note
from ifc_hbk.notation.cells import squeeze
from ifc_hbk.tables.headers import Layout
from ifc_hbk.tables.table import Table

SAME_STATION_MM = 10.0
_STEP_SUFFIX = re.compile(r"(.+) (max|min)", re.IGNORECASE)
_DESIGN_SUFFIX = re.compile(r"(?<=.)-[0-9]+$")


class Key(NamedTuple):
    """A frame. ETABS's unique names change between exports, so story and label name it; SAP2000 has no story."""

    story: str
    label: str

    def __str__(self) -> str:
        return " / ".join(filter(None, self))


class Case(NamedTuple):
    name: str
    combination: bool | None  # None where the table has no case type
    step: str  # max or min for one side of an envelope


@dataclass(frozen=True, slots=True, eq=False)
class ForceRows:
    """The arrays have one entry for each row. Beams' rows have no compression."""

    file: str
    of_beams: bool
    keys: list[Key]
    cases: list[Case]
    frame: Indices
    case: Indices
    station_mm: Floats
    compression_n: Floats
    v2_n: Floats
    v3_n: Floats


class Stations(NamedTuple):
    """One frame's envelope at each of its stations, from end I. NaN is unknown; shears are magnitudes."""

    at_mm: Floats
    least_n: Floats
    greatest_n: Floats
    greatest_of_all_n: Floats
    v2_n: Floats
    v3_n: Floats
    shear_n: Floats  # the resultant

    def load(self, chosen: Flags) -> ColumnLoad | None:
        """The envelope over some of the stations, with a shear whose direction is unknown."""
        tension_n, greatest_n = most(-self.least_n[chosen]), most(self.greatest_n[chosen])
        if tension_n is None or greatest_n is None:
            return None
        shear_n, of_all_n = most(self.shear_n[chosen]), most(self.greatest_of_all_n[chosen])
        return ColumnLoad(-tension_n, greatest_n, shear_x_n=shear_n, shear_y_n=shear_n, greatest_of_all_n=of_all_n)


def most(values: Floats) -> float | None:
    return max((value for value in values.tolist() if not math.isnan(value)), default=None)


def read_forces(layout: Layout, table: Table) -> ForceRows:
    of_beams = layout in (BEAM_FORCES, BEAM_DESIGN_FORCES)
    keys, frame = _together(table.coded("story", needed="story" in table.fields), table.coded("frame", needed=True))
    cases, case = _together(table.coded("case", needed=True), table.coded("type"), table.coded("step"))
    unread = np.full(len(table), np.nan)
    return ForceRows(
        file=table.sheet.file,
        of_beams=of_beams,
        keys=[Key(*key) for key in keys],
        cases=[_case(*names, design=layout in (COLUMN_DESIGN_FORCES, BEAM_DESIGN_FORCES)) for names in cases],
        frame=frame,
        case=case,
        station_mm=table.measures("station", "length"),
        compression_n=unread if of_beams else -table.measures("p", "force"),  # the one place where the sign is turned
        v2_n=table.measures("v2", "force"),
        v3_n=unread if of_beams else table.measures("v3", "force"),
    )


def choose_cases(
    tables: Sequence[ForceRows], options: AnalysisOptions, definitions: Definitions
) -> tuple[Choice, list[Note]]:
    for rows in tables:
        untyped = list(dict.fromkeys(case.name for case in rows.cases if case.combination is None))
        if untyped and not options.include:
            raise InputError(message("tables.no_case_type", file=rows.file, names=listed(untyped)))
    cases = list(dict.fromkeys(case for rows in tables for case in rows.cases))
    choice = choose((case.name for case in cases if case.combination is not False), options, definitions)
    _refuse_half_envelopes([rows for rows in tables if not rows.of_beams], choice)
    notes = list(choice.notes())
    unfactored = listed(list(dict.fromkeys(case.name for case in cases if case.combination is False)))
    if not choice.factored and not choice.left_out:
        notes.append(Note("loads-no-combination", message("tables.note.cases_only", names=unfactored)))
    elif unfactored:
        notes.append(Note("load-cases-left-out", message("tables.note.cases", names=unfactored)))
    return choice, notes


def envelopes(tables: Sequence[ForceRows], choice: Choice) -> dict[Key, Stations]:
    """Of the frames that have a factored combination."""
    keys = {key: place for place, key in enumerate(dict.fromkeys(key for rows in tables for key in rows.keys))}
    parts = []
    for rows in tables:
        frame = np.array([keys[key] for key in rows.keys])[rows.frame]
        axial_n = np.where(_among(rows, choice.axial), rows.compression_n, np.nan)
        shears = np.abs(rows.v2_n), np.abs(rows.v3_n), np.hypot(rows.v2_n, rows.v3_n)
        part = np.array([frame, rows.station_mm.round(), -axial_n, axial_n, rows.compression_n, *shears])
        parts.append(part[:, _among(rows, choice.factored)])
    values = np.concatenate(parts, axis=1)
    if not values.size:
        return {}
    values = values[:, np.lexsort((values[1], values[0]))]
    starts = np.flatnonzero((np.diff(values[:2], prepend=-np.inf) != 0).any(axis=0))
    tops = np.fmax.reduceat(values, starts, axis=1)
    tops[2] *= -1
    names, firsts = list(keys), np.flatnonzero(np.diff(tops[0], prepend=-1)).tolist()
    return {names[int(tops[0, a])]: Stations(*tops[1:, a:b]) for a, b in pairwise([*firsts, len(starts)])}


def lacking_combinations(tables: Sequence[ForceRows], choice: Choice) -> set[Key]:
    """The frames with no row for one of the combinations that others have, as in an export that was cut short."""
    had: dict[Key, set[str]] = {}
    for rows in tables:
        if not rows.of_beams:
            pairs = np.unique((rows.frame * len(rows.cases) + rows.case)[_among(rows, choice.axial)])
            for frame, case in (divmod(pair, len(rows.cases)) for pair in pairs.tolist()):
                had.setdefault(rows.keys[frame], set()).add(rows.cases[case].name)
    every = set().union(*had.values())
    return {key for key, names in had.items() if names != every}


def _together(*fields: tuple[list[str], Indices]) -> tuple[list[tuple[str, ...]], Indices]:
    """The distinct rows of several fields, and each row's place among them."""
    places = np.zeros(len(fields[0][1]), np.intp)
    for names, codes in fields:
        _, firsts, places = np.unique(places * len(names) + codes, return_index=True, return_inverse=True)
    return [tuple(names[codes[row]] for names, codes in fields) for row in firsts.tolist()], places


def _case(name: str, kind: str, step: str, *, design: bool) -> Case:
    if design:
        return Case(_DESIGN_SUFFIX.sub("", name), True, "")
    if kind:
        return Case(name, squeeze(kind) == "combination", squeeze(step))
    suffixed = _STEP_SUFFIX.fullmatch(name)
    return Case(suffixed[1], None, suffixed[2].lower()) if suffixed else Case(name, None, squeeze(step))


def _among(rows: ForceRows, names: Sequence[str]) -> Flags:
    chosen = set(names)
    return np.array([case.combination is not False and case.name in chosen for case in rows.cases])[rows.case]


def _refuse_half_envelopes(tables: Sequence[ForceRows], choice: Choice) -> None:
    """Max alone is the least compression, and would be taken for the greatest too."""
    steps = {(case.name, case.step): rows.file for rows in tables for case in rows.cases if case.name in choice.axial}
    for (name, step), file in steps.items():
        other = {"max": "min", "min": "max"}.get(step, step)
        if (name, other) not in steps:
            raise InputError(message("tables.half_envelope", file=file, name=name, step=other.title()))
