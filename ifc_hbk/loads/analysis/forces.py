"""Frame forces: the rows of a table, and their envelope at each station over the chosen combinations."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ifc_hbk.loads.accounting import is_part_of
from ifc_hbk.loads.analysis.combinations import Choice, Definitions, choose
from ifc_hbk.loads.analysis.csi_layouts import BEAM_DESIGN_FORCES, BEAM_FORCES, COLUMN_DESIGN_FORCES
from ifc_hbk.model.boxes import Flags, Floats, Indices
from ifc_hbk.model.errors import InputError
from ifc_hbk.model.groups import grouped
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
    step: str  # max or min for one side of an envelope; among design forces, the number after the name


@dataclass(frozen=True, slots=True, eq=False)
class ForceRows:
    """The arrays have one entry for each row. Beams' rows have no compression."""

    file: str
    of_beams: bool
    of_design: bool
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
    lacking: Floats  # 1 where a row that other stations have is missing, else 0

    def load(self, chosen: Flags) -> ColumnLoad | None:
        """The envelope over some of the stations, with a shear whose direction is unknown."""
        tension_n, greatest_n = most(-self.least_n[chosen]), most(self.greatest_n[chosen])
        if tension_n is None or greatest_n is None or self.lacking[chosen].any():
            return None
        shear_n, of_all_n = most(self.shear_n[chosen]), most(self.greatest_of_all_n[chosen])
        return ColumnLoad(-tension_n, greatest_n, shear_x_n=shear_n, shear_y_n=shear_n, greatest_of_all_n=of_all_n)


def most(values: Floats) -> float | None:
    return max((value for value in values.tolist() if not math.isnan(value)), default=None)


def read_forces(layout: Layout, table: Table) -> ForceRows:
    of_beams = layout in (BEAM_FORCES, BEAM_DESIGN_FORCES)
    of_design = layout in (COLUMN_DESIGN_FORCES, BEAM_DESIGN_FORCES)
    keys, frame = _together(table.coded("story", needed="story" in table.fields), table.coded("frame", needed=True))
    cases, case = _together(table.coded("case", needed=True), table.coded("type"), table.coded("step"))
    unread = np.full(len(table), np.nan)
    return ForceRows(
        file=table.sheet.file,
        of_beams=of_beams,
        of_design=of_design,
        keys=[Key(*key) for key in keys],
        cases=[_case(*names, design=of_design) for names in cases],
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
    frames = [np.array([keys[key] for key in rows.keys])[rows.frame] for rows in tables]
    parts = []
    for rows, frame, lacking in zip(tables, frames, _lacking(tables, frames, choice), strict=True):
        axial_n = np.where(_among(rows, choice.axial), rows.compression_n, np.nan)
        shears = np.abs(rows.v2_n), np.abs(rows.v3_n), np.hypot(rows.v2_n, rows.v3_n)
        part = np.array([frame, rows.station_mm.round(), -axial_n, axial_n, rows.compression_n, *shears, lacking])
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


def _lacking(tables: Sequence[ForceRows], frames: Sequence[Indices], choice: Choice) -> list[Flags]:
    """For each row, whether its station has only a part of the combinations and steps that another station has.

    Rows that were filtered out, cut off or mistyped leave such a station. Tables of one kind are compared together.
    """
    frame_of = dict(zip(tables, frames, strict=True))
    flags: dict[ForceRows, Flags] = {}
    for alike in grouped(((rows.of_beams, rows.of_design), rows) for rows in tables).values():
        cases = list(dict.fromkeys(case for rows in alike for case in rows.cases))
        case = np.concatenate([np.array([*map(cases.index, rows.cases)])[rows.case] for rows in alike])
        places = np.concatenate([frame_of[rows] + 1j * rows.station_mm.round() for rows in alike])
        stations, station = np.unique(places, return_inverse=True)
        held = np.zeros((len(stations), len(cases)), bool)
        held[station, case] = True
        lacking = _are_parts(held[:, _chosen(cases, choice.factored)]) | _are_parts(
            held[:, _chosen(cases, choice.axial)]
        )
        ends = np.cumsum([len(rows.frame) for rows in alike])
        flags |= zip(alike, np.split(lacking[station], ends[:-1]), strict=True)
    return [flags[rows] for rows in tables]


def _are_parts(held: Flags) -> Flags:
    packed = [bytes(row) for row in np.packbits(held, axis=1)]
    sets = {key: set(np.flatnonzero(np.unpackbits(np.frombuffer(key, np.uint8))).tolist()) for key in set(packed)}
    parts = {key for key, own in sets.items() if is_part_of(own, sets.values())}
    return np.array([key in parts for key in packed])


def _together(*fields: tuple[list[str], Indices]) -> tuple[list[tuple[str, ...]], Indices]:
    """The distinct rows of several fields, and each row's place among them."""
    places = np.zeros(len(fields[0][1]), np.intp)
    for names, codes in fields:
        _, firsts, places = np.unique(places * len(names) + codes, return_index=True, return_inverse=True)
    return [tuple(names[codes[row]] for names, codes in fields) for row in firsts.tolist()], places


def _case(name: str, kind: str, step: str, *, design: bool) -> Case:
    if design:
        return Case(stem := _DESIGN_SUFFIX.sub("", name), True, name.removeprefix(stem))
    if kind:
        return Case(name, squeeze(kind) == "combination", squeeze(step))
    suffixed = _STEP_SUFFIX.fullmatch(name)
    return Case(suffixed[1], None, suffixed[2].lower()) if suffixed else Case(name, None, squeeze(step))


def _among(rows: ForceRows, names: Sequence[str]) -> Flags:
    return _chosen(rows.cases, names)[rows.case]


def _chosen(cases: Sequence[Case], names: Sequence[str]) -> Flags:
    chosen = set(names)
    return np.array([case.combination is not False and case.name in chosen for case in cases])


def _refuse_half_envelopes(tables: Sequence[ForceRows], choice: Choice) -> None:
    """Max alone is the least compression, and would be taken for the greatest too."""
    steps = {(case.name, case.step): rows.file for rows in tables for case in rows.cases if case.name in choice.axial}
    for (name, step), file in steps.items():
        other = {"max": "min", "min": "max"}.get(step, step)
        if (name, other) not in steps:
            raise InputError(message("tables.half_envelope", file=file, name=name, step=other.title()))
