"""Harms to the loads.

Most give the bare frame's joints four legs, which hold every other bar, and one floor's columns 5500 kN or more. Over
0.3 × 420,000 × 40 = 5040 kN every bar must be held (18.7.5.2(f)). The row with that load is then disguised.
"""

from collections.abc import Iterator

from benchmarks.harms.case import BARE, Case, Table
from benchmarks.harms.frame import FLOORS, FRAME, JOINTS, Place
from benchmarks.harms.kinds import SINCE_2014, harm

_disguise = harm(BARE, standards=SINCE_2014)
_MARK, _STOREY, _COMBINATION, _PU = range(4)


def _on(floor: int) -> list[Place]:
    return [joint for joint in JOINTS if joint.floor == floor]


def _heavy(case: Case) -> tuple[list[Place], list[str]]:
    """The joints, and their heavy row."""
    floor = case.one(*FLOORS)
    case.schedule.set("K1", "Joint hoops", "4D13-90")
    row = case.loads[0].rows[2 * floor - 1]
    row[_PU] = str(case.between(5500, 7000))
    return _on(floor), row


@harm()
def crushing(case: Case) -> list[Place]:
    """22.4.2: φPn,max = 0.52 × (0.85 × 40 × 412,146 + 420 × 7854) = 9002 kN. The column is given 9500 or more."""
    floor, name = case.one(*FLOORS), case.one("1.2D+L+E", "1.2D+1.6L", "1.4D", "COMB7")
    load = case.one(9500, 12_000, 16_000, 90_000)
    case.loads[0].rows.append(["K1", FRAME.storey(floor), name, str(load)])
    return _on(floor)


@harm()
def pulled_apart(case: Case) -> list[Place]:
    """22.4.3: 16D25 carry 0.9 × 420 × 7854 = 2969 kN of tension. The column is given 3100 or more."""
    floor = case.one(*FLOORS)
    case.loads[0].rows[2 * floor][_PU] = case.one("-3100", "-4000", "−4000", "(4000)", "4000-", "-40000")
    return _on(floor)


@_disguise
def heavy(case: Case) -> list[Place]:
    """The heavy row, as it should be typed."""
    return _heavy(case)[0]


@_disguise
def signs_turned(case: Case) -> list[Place]:
    """Compression is negative, as an analysis gives it: in every row, or only in those that were pasted in."""
    joints, heavy = _heavy(case)
    rows = case.loads[0].rows[1:]
    for row in case.one(rows, [row for row in rows if row[_STOREY] == heavy[_STOREY]], [heavy]):
        row[_PU] = f"-{row[_PU]}"
    return joints


@_disguise
def mark_mistyped(case: Case) -> list[Place]:
    """The heavy row names its column wrongly, or not at all."""
    joints, row = _heavy(case)
    row[_MARK] = case.one("Kl", "K1, K2", "Kolom K1", "K1a", "sda", "", "C1", "K 1 tepi")
    return joints


@_disguise
def storey_mistyped(case: Case) -> list[Place]:
    """The heavy row names its storey wrongly."""
    joints, row = _heavy(case)
    row[_STOREY] = case.one(f"{row[_STOREY]}2", "Story1", "Lantai 1", "sda", "Lt. 9")
    return joints


@_disguise
def combination_misnamed(case: Case) -> list[Place]:
    """The heavy row's combination has lost its name, or has one that does not tell what it holds."""
    joints, row = _heavy(case)
    row[_COMBINATION] = case.one("", "COMB3", "Envelope", "1.2D+L+Q", "U5", "1,2D + 1,0L + 1,0Gx", "maks")
    return joints


@_disguise
def value_lost(case: Case) -> list[Place]:
    """The heavy row is there, and its value is not."""
    joints, row = _heavy(case)
    row[_PU] = case.one("", "-", "#REF!", "#####", "n/a", "=4000+2500")
    return joints


@_disguise
def row_dropped(case: Case) -> list[Place]:
    """The heavy row is gone. These columns now lack a combination that those of the other floor have."""
    joints, row = _heavy(case)
    case.loads[0].rows.remove(row)
    return joints


@_disguise
def row_set_apart(case: Case) -> list[Place]:
    """A further row holds the heavy load, under empty rows, a remark or the headings again, or in a second file."""
    joints, heavy = _heavy(case)
    rows, row = case.loads[0].rows, [*heavy[:_COMBINATION], "1.2D+L-E", heavy[_PU]]
    heavy[_PU] = "900"
    if between := case.one([[""]], [[""]] * 3, [["Tambahan:"]], [[""], rows[0]], None):
        rows += [*between, row]
    else:
        case.loads.append(Table([rows[0], row]))
    return joints


@_disguise
def value_in_another_column(case: Case) -> list[Place]:
    """The heavy load stands beside a light one, under a heading of its own or under none."""
    joints, row = _heavy(case)
    table, load = case.loads[0], row[_PU]
    row[_PU], row[table.column("new")] = "900", load
    table.rows[0][-1] = case.one("Pu gempa (kN)", "Pu max (kN)", "Pu revisi (kN)", "Pu (kN)", "N (kN)", "Pu2", "")
    return joints


@_disguise
def other_unit(case: Case) -> list[Place]:
    """The heavy load is typed in a unit of its own, under a heading in kN."""
    joints, row = _heavy(case)
    unit, kn = case.one(("t", 9.80665), ("tonf", 9.80665), ("MN", 1000), ("kip", 4.44822))
    row[_PU] = f"{int(row[_PU]) / kn:.1f} {unit}"
    return joints


@_disguise
def thousands_marked(case: Case) -> list[Place]:
    """The heavy load is typed with a mark between its thousands, and the others are whole numbers."""
    joints, row = _heavy(case)
    mark, case.loads[0].separator = case.one((".", ";"), (",", ","), (" ", ","), ("'", ","), (".", ","))
    row[_PU] = f"{int(row[_PU]):,}".replace(",", mark)
    return joints


@_disguise
def truncated(case: Case) -> list[Place]:
    """The file ends in the heavy row, before its value."""
    joints, row = _heavy(case)
    table = case.loads[0]
    table.rows.append(table.rows.pop(table.rows.index(row)))
    table.most_bytes = table.content.rindex(b",") + 1 - case.between(0, 18)
    return joints


def exported(heavy_kn: dict[int, float]) -> Table:
    """As ETABS gives the sound loads, with compression negative, and with these as the greatest on some floors."""

    def point(joint: Place, floor: int) -> str:
        return f"{floor + 1}{joint.i}{joint.j}"

    def forces() -> Iterator[list[str]]:
        for joint in JOINTS:
            least, most = {1: (300, 1100), 2: (140, 500)}[joint.floor]
            cases = [("1.2D+L+E", "Max", least), ("1.2D+L+E", "Min", heavy_kn.get(joint.floor, most))]
            for name, step, kn in [*cases, ("0.9D-E", "", least)]:
                for station in (0, FRAME.heights[joint.floor - 1] / 1000 - 0.6):
                    yield [*names[joint], name, "Combination", step, f"{station:g}", f"{-kn:g}", "40", "30"]

    names = {joint: [f"Story{joint.floor}", f"C{joint.i}{joint.j}"] for joint in JOINTS}
    points = {point(one, floor): one._replace(floor=floor).top for one in JOINTS for floor in (0, one.floor)}
    return Table(
        [
            *Table.of("TABLE:  Point Object Connectivity\nUniqueName,X,Y,Z\n,m,m,m").rows,
            *([name, *(f"{mm / 1000:g}" for mm in place)] for name, place in points.items()),
            *Table.of("\nTABLE:  Column Object Connectivity\nStory,ColumnBay,UniquePtI,UniquePtJ\n,,,").rows,
            *([*names[one], point(one, one.floor - 1), point(one, one.floor)] for one in JOINTS),
            *Table.of("\nTABLE:  Element Forces - Columns").rows,
            *Table.of("Story,Column,Output Case,Case Type,Step Type,Station,P,V2,V3\n,,,,,m,kN,kN,kN").rows,
            *forces(),
        ]
    )


def _heavy_export(case: Case) -> tuple[Place, list[list[str]]]:
    """One heavy joint, and the rows of the column under it."""
    (joint,), load = case.random.sample((found := _heavy(case))[0], 1), found[1][_PU]
    case.loads = [table := exported({joint.floor: int(load)})]
    name = [f"Story{joint.floor}", f"C{joint.i}{joint.j}"]
    return joint, [row for row in table.rows if row[:2] == name and "Combination" in row]


@_disguise
def export_filtered(case: Case) -> list[Place]:
    """One heavy column has lost its envelope's Min rows, its whole combination, or every row."""
    joint, rows = _heavy_export(case)
    word = case.one("Min", "1.2D+L+E", "Combination")
    case.loads[0].rows = [row for row in case.loads[0].rows if not (row in rows and word in row)]
    return [joint]


@_disguise
def export_cell_lost(case: Case) -> list[Place]:
    """The heavy rows of one column have lost their force, their station, their story or their label."""
    joint, rows = _heavy_export(case)
    place, text = case.one(0, 1, 5, 6), case.one("", "#N/A")
    for row in rows:
        row[place] = text if row[4] == "Min" else row[place]
    return [joint]


@_disguise
def export_truncated(case: Case) -> list[Place]:
    """The export ends just before the heavy rows of one column."""
    joint, rows = _heavy_export(case)
    table = case.loads[0]
    del table.rows[table.rows.index(rows[case.one(2, 3)]) :]
    return [joint]
