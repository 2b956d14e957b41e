"""Harms to the schedule. Most type a value that breaks a clause, in a way that a careless reader would pass over."""

from typing import NamedTuple

from benchmarks.harms.case import BARE, DRAWN, Case
from benchmarks.harms.frame import ENDS, JOINTS, Place
from benchmarks.harms.kinds import harm


class Bad(NamedTuple):
    mark: str
    heading: str
    value: str

    @property
    def joints(self) -> list[Place]:
        return sorted({end.joint for end in ENDS if self.mark in ("K1", end.kind.mark)})


# Each breaks a clause at every joint that has such a member.
_BAD = (
    Bad("K1", "Joint hoops", "5D13-200"),  # 18.7.5.3 allows 150 mm
    Bad("K1", "Joint hoops", "2D13-90"),  # 265 mm², where 18.7.5.4 asks for 401
    Bad("K1", "Joint hoops", "5D8-90"),  # 251 mm²
    Bad("K1", "Joint hoops", "0"),
    Bad("K1", "Hoops", "5D13-175/200"),  # 18.7.5.3 allows 150 mm
    Bad("K1", "Bars", "16D16"),  # 0.77 %, where 18.7.4.1 asks for 1 %
    Bad("B1", "Top", "5D40"),  # 6283 mm², or 2.98 %, where 18.6.3.1 allows 2.5 %
    Bad("B1", "Bottom", "3D13"),  # 398 mm², where 9.6.1.2 asks for 809
    Bad("B2", "Bottom", "1D19"),  # 18.6.3.1 asks for two bars
    Bad("B1", "Hoops", "3D13-200/200"),  # 18.6.4.4 allows 114 mm
    Bad("B2", "Hoops", "3D13-150/200"),
)


def _overriding(case: Case, at: str = "{grid}", storey: str = "{storey}", mark: str = "{mark}") -> list[Place]:
    """Adds a row that gives one joint's member a bad value, and names it so."""
    bad = case.one(*_BAD)
    joint = case.one(*bad.joints)
    names = {"grid": joint.grid, "storey": joint.storey, "mark": bad.mark, "letter": bad.mark[0], "digit": bad.mark[1]}
    cells = {"Mark": mark, "Storey": storey, "At": at}
    case.schedule.add({heading: text.format(**names) for heading, text in cells.items()} | {bad.heading: bad.value})
    return [joint]


@harm(BARE)
def retyped(case: Case) -> list[Place]:
    """A type's cell holds a value that breaks a clause."""
    case.schedule.set(*(bad := case.one(*_BAD)))
    return bad.joints


@harm(BARE)
def overridden(case: Case) -> list[Place]:
    """A row for one joint holds a value that breaks a clause."""
    return _overriding(case)


@harm(BARE)
def place_mistyped(case: Case) -> list[Place]:
    """The row with the bad value names its grid point wrongly, or in a way of its own."""
    return _overriding(case, at=case.one("{grid}1", "as {grid}", "Z-9, {grid}x", "{grid}'", "{grid} s/d {grid}"))


@harm(BARE)
def storey_mistyped(case: Case) -> list[Place]:
    """The row with the bad value names its storey wrongly."""
    return _overriding(case, at=case.one("", "{grid}"), storey=case.one("{storey}2", "L{storey}", "tipikal", "sda"))


@harm(BARE)
def mark_mistyped(case: Case) -> list[Place]:
    """The row with the bad value names its joint rightly, and its mark wrongly or not at all."""
    return _overriding(case, mark=case.one("{letter}l", "{mark}a", "{mark}'", "{mark}, {letter}7", "idem", '"', ""))


@harm(BARE)
def row_set_apart(case: Case) -> list[Place]:
    """The row with the bad value stands under empty rows, a remark, or the headings again."""
    joints, rows = _overriding(case), case.schedule.rows
    rows[-1:-1] = case.one([[]], [[], [], []], [["Catatan:"]], [[], ["Revisi 2"], rows[0]], [["Total"], []])
    return joints


@harm(BARE)
def row_above_the_headings(case: Case) -> list[Place]:
    """The row with the bad value was pasted over the headings."""
    joints, rows = _overriding(case), case.schedule.rows
    rows.insert(0, rows.pop())
    return joints


@harm(BARE)
def row_shifted(case: Case) -> list[Place]:
    """The cells of the row with the bad value have slid to the right, as a stray separator makes them."""
    joints, row = _overriding(case), case.schedule.rows[-1]
    row[case.one(0, 3) : 0] = [""] * case.one(1, 1, 20)
    return joints


@harm(BARE)
def type_given_twice(case: Case) -> list[Place]:
    """Two rows give one type, and nothing tells which holds. One has a value that breaks a clause."""
    bad, table = case.one(*_BAD), case.schedule
    again = list(table.row(bad.mark))
    again[table.column(bad.heading)] = bad.value
    table.rows.insert(case.one(1, len(table.rows)), again)
    return bad.joints


@harm(BARE)
def column_given_twice(case: Case) -> list[Place]:
    """A later column revises an earlier one, with a value that breaks a clause."""
    bad, table = case.one(*_BAD), case.schedule
    table.set(bad.mark, "new", bad.value)
    heading = case.one("{}", "{} (rev. B)", "{} revisi", "{} terpasang", "Revisi", "")
    # Under "Revisi" alone, a 0 is the revision's number.
    table.rows[0][-1] = ("{} revisi" if (heading, bad.value) == ("Revisi", "0") else heading).format(bad.heading)
    return bad.joints


@harm(BARE)
def revised_in_a_remark(case: Case) -> list[Place]:
    """A remark, in the row or under the table, replaces a value by one that breaks a clause."""
    bad = case.one(*(one for one in _BAD if one.value != "0"))
    remark = f"{bad.heading} of {bad.mark} changed to {bad.value}"
    if case.one(True, False):
        case.schedule.set(bad.mark, case.one("Remarks", "Keterangan"), remark)
    else:
        case.schedule.rows += [[], [f"Note: {remark}"]]
    return bad.joints


@harm(BARE)
def revised_in_its_cell(case: Case) -> list[Place]:
    """A cell keeps its old value, and goes on to one that breaks a clause."""
    bad, table = case.one(*(one for one in _BAD if one.value != "0")), case.schedule
    old = table.row(bad.mark)[table.column(bad.heading)]
    table.set(bad.mark, bad.heading, case.one("{} -> {}", "{} ({})", "{} atau {}", "{} rev {}").format(old, bad.value))
    return bad.joints


@harm(BARE)
def second_layer(case: Case) -> list[Place]:
    """5D19 and 6D32 are 6243 mm², or over 2.9 % of 400 × 537, where 18.6.3.1 allows 2.5 %."""
    headings = "Top layer 2", "Top 2nd layer", "Top L2", "Atas 2", "2nd layer", "Extra", "Tambahan", "Top add.", "T2"
    case.schedule.set("B1", case.one(*headings), "6D32")
    return Bad("B1", "", "").joints


@harm(BARE)
def cell_lost(case: Case) -> list[Place]:
    """Nothing states a member's bars or hoops any more, so no clause on them is seen to be met."""
    bad = case.one(*_BAD)
    case.schedule.set(bad.mark, bad.heading, case.one("", "-", "#REF!", "#N/A", "?", "lihat gambar"))
    return bad.joints


@harm(BARE)
def override_lost(case: Case) -> list[Place]:
    """A row says that one joint differs from its type, and its value has become an error."""
    joints, row = _overriding(case), case.schedule.rows[-1]
    row[3:] = [cell and case.one("#REF!", "#N/A", "#VALUE!", "?", "TBC") for cell in row[3:]]
    return joints


@harm(BARE)
def row_dropped(case: Case) -> list[Place]:
    """Nothing states a type's bars any more."""
    bad = case.one(*_BAD)
    case.schedule.rows.remove(case.schedule.row(bad.mark))
    return bad.joints


@harm(BARE)
def truncated(case: Case) -> list[Place]:
    """The file ends before B2's hoops are whole."""
    table = case.schedule
    table.most_bytes = table.content.index(b"3D13-90/200") + case.between(-60, 5)
    return Bad("B2", "", "").joints


@harm(BARE)
def unit_in_the_heading(case: Case) -> list[Place]:
    """440 kN/m make Vg = 946 kN, for φVn of 740 at most. A cover of 150 mm makes Ash 1929 mm² or more, for 664."""
    mark, heading, unit, value = case.one(
        ("B1", "Gravity load", "t/m", "45"),
        ("B1", "Gravity load", "kip/ft", "40"),
        ("B1", "Gravity load", "kg/cm", "450"),
        ("K1", "Cover", "cm", "15"),
        ("K1", "Cover", "in", "6"),
    )
    table = case.schedule
    for row in table.rows[1:]:
        row[table.column(heading)] = value if row[0] == mark else ""
    table.rows[0][table.column(heading)] = f"{heading} ({unit})"
    return Bad(mark, "", "").joints


@harm(BARE)
def more_legs_than_bars(case: Case) -> list[Place]:
    """Each leg holds a bar (18.7.5.2), and a face has five. Five of D10 are 393 mm², for 744 needed at 140 mm."""
    case.schedule.set("K1", "Joint hoops", f"{case.between(9, 14)}D10-140")
    return JOINTS


@harm(BARE)
def bars_that_cannot_fit(case: Case) -> list[Place]:
    """B2's bars are said to lie 495 mm or more under its top, and it is 500 deep: they are not in its concrete."""
    case.schedule.set("B2", "d bottom", str(case.one(495, 499, 520, 4375)))
    return Bad("B2", "", "").joints


@harm(BARE)
def anchorage_short(case: Case) -> list[Place]:
    """A D19 needs 234 mm with a hook and 584 without (18.8.5). It is given 180 or 500 at most."""
    ending, length = case.one(("hooked", case.between(100, 180)), ("straight", case.between(250, 500)))
    case.schedule.set("B1", "Anchorage", ending)
    case.schedule.set("B1", "Anchorage length", case.one(f"{length}", f"{length // 10} cm"))
    return [end.joint for end in ENDS if end.kind.mark == "B1" and not end.opposed]


@harm(BARE)
def laps_not_clear(case: Case) -> list[Place]:
    """The schedule no longer says that laps keep out of the zones of 18.6.3.3 and 18.7.4.3."""
    bad = case.one(*_BAD)
    case.schedule.set(bad.mark, "Splices clear", case.one("no", "tidak", "", "belum", "0", "ya?", "yes except roof"))
    return bad.joints


@harm(BARE)
def grade_beyond_the_clause(case: Case) -> list[Place]:
    """20.2.2: main bars are deformed, and of 690 MPa at most."""
    bad = case.one(*_BAD)
    case.schedule.set(bad.mark, "fy", case.one("BjTP 280", "BjTS 700", "750", "7500 kg/cm2", "420 / 750"))
    return bad.joints


@harm()
def concrete_weaker_than_the_models(case: Case) -> list[Place]:
    """The schedule gives 15 MPa, for the 21 of 19.2.1.1, and nothing tells whether it or the model is right."""
    mark = case.one("B1", "B2")
    case.schedule.set(mark, "fc", case.one("15", "K-175"))
    return Bad(mark, "", "").joints


@harm(DRAWN)
def worse_than_the_models_bars(case: Case) -> list[Place]:
    """The schedule gives a value that breaks a clause, and nothing tells whether it or the drawn cage is built."""
    return _overriding(case)
