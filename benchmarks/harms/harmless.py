"""Changes that leave the building what it was. They are made to a frame with faults, which must stay too."""

from dataclasses import replace
from itertools import count

from benchmarks.harms.case import BARE, DRAWN, Case
from benchmarks.harms.frame import X, Y, Z, built
from benchmarks.harms.kinds import harmless
from benchmarks.harms.shapes import along, at, moved, plus
from sample_models.building import Point

_INDONESIAN = {
    **{"Mark": "Tipe", "Storey": "Lantai", "At": "Lokasi", "Top": "Atas", "Bottom": "Bawah", "Bars": "Tulangan utama"},
    **{"Hoops": "Sengkang", "Joint hoops": "Sengkang HBK", "Cover": "Selimut", "fy": "Mutu baja", "Column": "Kolom"},
    **{"Gravity load": "Beban gravitasi", "Combination": "Kombinasi", "Pu (kN)": "Gaya aksial (kN)"},
}


def _slip(case: Case, mm: float) -> Point:
    return case.random.uniform(-mm, mm), case.random.uniform(-mm, mm), case.random.uniform(-mm, mm)


@harmless()
def elements_shuffled(case: Case) -> None:
    """Members and bars come in another order, with other GlobalIds."""
    case.random.shuffle(case.building.members)
    case.random.shuffle(case.building.bars)
    case.export = replace(case.export, seed=str(case.random.random()))


@harmless()
def statements_shuffled(case: Case) -> None:
    """The file's statements come in another order."""

    def shuffled(text: str) -> str:
        lines = text.split("\n")
        return "\n".join([*lines[:7], *case.random.sample(lines[7:-3], len(lines) - 10), *lines[-3:]])

    case.retype = shuffled


@harmless()
def other_unit(case: Case) -> None:
    """The model is in metres or in feet."""
    case.export = replace(case.export, unit="m") if case.one(True, False) else replace(case.export, unit="ft")


@harmless()
def turned_and_moved(case: Case) -> None:
    """The building is turned by any angle, and placed up to 500 km off."""
    angle = case.one(90, 180, 45, case.random.uniform(0, 360), case.random.uniform(0, 360))
    x, y, _ = _slip(case, case.one(0, 5e4, 5e8))
    case.export = replace(case.export, angle_deg=angle, origin=(x, y, case.one(0, -3000, 712_000)))


@harmless()
def members_end_elsewhere(case: Case) -> None:
    """Beams end at the columns' centres or at the building's edges, and columns may run to the roof in one piece."""
    frame = replace(case.frame, reinforced=False, beams_end="centres" if case.one(True, False) else "edges")
    case.building.members = built(replace(frame, columns_end="roof" if case.one(True, False) else "floors")).members


@harmless()
def members_split(case: Case) -> None:
    """Some members are cut in two, anywhere along them."""
    for member in case.some(case.building.members):
        axis = next(axis for axis in (X, Y, Z) if member.start[axis] != member.end[axis])
        station = case.between(member.start[axis] + 300, member.end[axis] - 300)
        case.alter(member, end=(cut := at(member.start, axis, station)))
        case.building.members.append(replace(member, start=cut))


@harmless()
def members_drawn_otherwise(case: Case) -> None:
    """Some members are drawn from their other end, and columns as a section turned by 90°."""
    for member in case.some(case.building.members):
        if member.kind == "column" and case.one(True, False):
            case.alter(member, width=member.depth, depth=member.width, angle_deg=case.one(90, 270))
        else:
            case.alter(member, start=member.end, end=member.start)


@harmless()
def members_drawn_twice(case: Case) -> None:
    """Some members are exported twice, in the same place."""
    case.building.members += case.some(case.building.members)


@harmless()
def members_named(case: Case) -> None:
    """Names hold the kind, the mark and the true size."""
    form = case.one("{kind} {mark}", "{mark} {width:g}x{depth:g}", "Concrete-Rectangular:{mark}:{number}")
    numbers = count(314_159)
    for member in [*case.building.members]:
        kind = "Balok" if member.kind == "beam" else "Kolom"
        case.alter(member, name=form.format(**vars(member) | {"kind": kind, "number": next(numbers)}))


@harmless()
def members_slipped(case: Case) -> None:
    """Some beams stop up to 10 mm short of their columns or run as far into them, and lie up to 3 mm aside."""
    for beam in case.some([member for member in case.building.members if member.kind == "beam"]):
        axis = X if beam.start[X] != beam.end[X] else Y
        aside = along(1 - axis, case.between(-3, 3))
        start, end = (plus(plus(one, aside), along(axis, case.between(-10, 10))) for one in (beam.start, beam.end))
        case.alter(beam, start=start, end=end)


@harmless(DRAWN)
def bars_slipped(case: Case) -> None:
    """Some sets of bars lie up to 5 mm off along each axis, which is half the least placing tolerance of 26.6.2."""
    case.swap(case.some(case.building.bars), lambda bars: [moved(bars, _slip(case, 5))])


@harmless(DRAWN)
def bars_of_a_joint_slipped(case: Case) -> None:
    """Each hoop, tie and column bar at one joint lies up to 4 mm off along each axis."""
    case.swap(case.bars(case.joint().label), lambda bar: [moved(bar, _slip(case, 4))])


@harmless(DRAWN)
def bars_drawn_otherwise(case: Case) -> None:
    """Bars are drawn from their other end, have no names, or have their bends as fillets."""
    names = case.one(True, False)
    case.swap(
        case.some(case.building.bars),
        lambda bars: [replace(bars, corners=bars.corners[::-1], name=bars.name if names else "Rebar")],
    )
    case.export = replace(case.export, bends="fillets") if case.one(True, False) else case.export


@harmless(DRAWN)
def bars_drawn_twice(case: Case) -> None:
    """Some sets of bars are exported twice, in the same place."""
    case.building.bars += case.some(case.building.bars)


@harmless(DRAWN)
def bars_in_a_second_file(case: Case) -> None:
    """The bars come in a file of their own."""
    case.bars_apart = True


@harmless(BARE)
def tables_shuffled(case: Case) -> None:
    """The rows and the columns of both tables come in another order."""
    for table in (case.schedule, *case.loads):
        head, *rows = table.rows
        order = case.random.sample(range(len(head)), len(head))
        table.rows = [[row[place] for place in order] for row in (head, *case.random.sample(rows, len(rows)))]


@harmless(BARE)
def tables_saved_otherwise(case: Case) -> None:
    """With another separator and encoding, as Excel saves them in one country or another."""
    for table in (case.schedule, *case.loads):
        table.separator, table.encoding = case.one(",", ";", "\t"), case.one("utf-8-sig", "utf-16", "cp1252")


@harmless(BARE)
def tables_in_indonesian(case: Case) -> None:
    """With the Indonesian headings."""
    for table in (case.schedule, *case.loads):
        table.rows[0] = [_INDONESIAN.get(heading, heading) for heading in table.rows[0]]


@harmless(BARE)
def tables_dressed(case: Case) -> None:
    """With a title, numbered rows, empty rows and remarks that state nothing."""
    for table in (case.schedule, *case.loads):
        remarks = table.column(case.one("Keterangan", "Remarks"))
        for number, row in enumerate(table.rows):
            row[remarks] = row[remarks] or case.one("", "OK", "sudah dicek", "tipikal")
            row.insert(0, str(number or "No"))
        table.rows.insert(case.between(2, len(table.rows)), [])
        table.rows[:0] = case.one([["Gedung Contoh"], []], [["PROYEK: Gedung Contoh"], ["Tanggal: 5 Januari 2026"], []])


@harmless(BARE)
def notation(case: Case) -> None:
    """Bars, hoops and grades are typed in another of their forms."""
    forms = (
        ("D", " D "),
        ("D", "d"),
        ("-", " - "),
        ("-", "–"),
        ("D13-", "D13@"),
        ("420", "BjTS 420B"),
        ("420", "420 MPa"),
    )
    for old, new in case.some(forms):
        for row in case.schedule.rows[1:]:
            row[3:] = [cell.replace(old, new) if cell[:1].isdigit() else cell for cell in row[3:]]


@harmless(BARE)
def loads_in_another_unit(case: Case) -> None:
    """With a decimal point or a decimal comma."""
    table, (unit, kn) = case.loads[0], case.one(("tonf", 9.80665), ("N", 0.001), ("kgf", 0.00980665), ("MN", 1000))
    mark, table.separator = case.one((".", ","), (",", ";"))
    table.rows[0][-1] = f"Pu ({unit})"
    for row in table.rows[1:]:
        row[-1] = f"{float(row[-1]) / kn:.4f}".replace(".", mark)
