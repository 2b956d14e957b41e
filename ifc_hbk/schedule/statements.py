"""What notes and the project sheet state of many members at once, and which of it holds for one member."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from ifc_hbk.frame.member_ends import MemberEnd
from ifc_hbk.model.basics import Trait
from ifc_hbk.model.decisions import MemberKind
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.schedule import BarSpec
from ifc_hbk.model.structure import Storey
from ifc_hbk.model.template import ONLY_FOR, Heading
from ifc_hbk.notation.bars import Hoops
from ifc_hbk.notation.marks import means_mark, seems_secondary
from ifc_hbk.schedule.cells import Read
from ifc_hbk.schedule.headings import BARS, HOOPS
from ifc_hbk.schedule.match import Match
from ifc_hbk.schedule.rows import ScheduleRow

_BELOW_EVERY_ROW = (False,)


class Reach(NamedTuple):
    """The members that a note names. What is empty leaves none out."""

    kinds: frozenset[MemberKind] = frozenset()
    marks: tuple[str, ...] = ()
    floors: frozenset[Storey] = frozenset()
    secondary: bool = False

    def holds(self, kind: MemberKind, mark: str, floor: Storey | None) -> bool:
        return (
            (not self.kinds or kind in self.kinds)
            and (not self.marks or any(means_mark(typed, mark) for typed in self.marks))
            and (not self.floors or floor in self.floors)
            and (not self.secondary or seems_secondary(mark))
        )


class BarKind(NamedTuple):
    """The bars that a grade is for."""

    traits: Trait | None = None
    least_mm: float = 0.0
    most_mm: float = float("inf")
    said: bool = False  # in words, and not only by the grade's name

    def has(self, bars: BarSpec | Hoops) -> bool:
        # Ø is also any diameter. The plain grade is the lower, which is safe for hoops alone.
        is_plain = bars.traits is Trait.PERHAPS_PLAIN and isinstance(bars, Hoops)
        return (
            self.traits in (None, Trait.PLAIN if is_plain else bars.traits)
            and self.least_mm <= bars.db_mm <= self.most_mm
        )

    @property
    def is_any(self) -> bool:
        """Whether it may be taken for bars that the schedule does not give."""
        return self[1:3] == BarKind()[1:3] and self.traits is not Trait.PLAIN


class Statement(NamedTuple):
    heading: Heading
    read: Read | None  # None for a note that is not understood, and may be about this
    what: Message
    reaches: tuple[Reach, ...] = ()
    tables: frozenset[Message] | None = None  # the places of the rows that it stands under, unless it is for all
    bars: BarKind = BarKind()
    implied: bool = False  # a grade for hoops, from a note that does not name them
    last: bool = False  # the project sheet's, which any note overrules


class General(NamedTuple):
    """For one member. `match` holds the cells, and ranks below every row."""

    match: Match | None
    doubts: Mapping[Heading, Message]


class Statements:
    def __init__(self, statements: Sequence[Statement], matches: Mapping[MemberEnd, Sequence[Match]]) -> None:
        # "BjTS 420B" alone may leave the hoops unsaid. Beside a grade for plain bars, it is for all the others.
        has_plain = any(one.bars.traits is Trait.PLAIN for one in statements)
        self._all = [
            one for one in statements if not one.implied or one.bars.said or (has_plain and one.bars != BarKind())
        ]
        rows = {(end.kind, match.row.place) for end, its in matches.items() for match in its}
        self._kinds = {one.tables: {kind for kind, place in rows if place in (one.tables or ())} for one in statements}
        self._known: dict[tuple[object, ...], General] = {}

    def of(self, end: MemberEnd, floor: Storey | None, matches: tuple[Match, ...]) -> General:
        if (key := (end.kind, end.member.mark, floor, matches)) not in self._known:
            self._known[key] = self._general(end.kind, end.member.mark, floor, [match.row for match in matches])
        return self._known[key]

    def _general(self, kind: MemberKind, mark: str, floor: Storey | None, rows: Sequence[ScheduleRow]) -> General:
        cells = {heading: read for row in reversed(rows) for heading, read in row.cells.items()}
        own = (
            (one.heading, one)
            for one in self._all
            if all(reach.holds(kind, mark, floor) for reach in one.reaches) and self._is_for(one, kind, rows)
        )
        found, doubts = {}, {}
        for heading, statements in grouped(own).items():
            doubt = next((one for one in statements if one.read is None), None)
            # A row's own cell overrules a note. But a note on steel may be a later word than the row.
            if doubt and (heading not in cells or heading in (*BARS, *HOOPS)):
                doubts[heading] = message("schedule.stray.note", note=doubt.what)
            elif heading not in cells:
                chosen = _chosen(statements, _steel(heading, cells), rows)
                if len({_meant(one) for one in chosen}) > 1:
                    notes = tuple(dict.fromkeys(one.what for one in chosen if one))
                    doubts[heading] = message("schedule.stray.notes", notes=notes)
                elif chosen[0] and chosen[0].read:
                    found[heading] = chosen[0].read
        place = next((read.place for read in found.values()), None)
        return General(place and Match(_BELOW_EVERY_ROW, ScheduleRow(mark, place, found), None), doubts)

    def _is_for(self, one: Statement, kind: MemberKind, rows: Sequence[ScheduleRow]) -> bool:
        """A note holds for its own tables. If they have none of the kind that it names, it is for the others."""
        if one.heading not in BARS and ONLY_FOR.get(one.heading, kind) != kind:
            return False
        is_named = any(reach.kinds or reach.marks for reach in one.reaches) or (one.read and one.heading in ONLY_FOR)
        return one.tables is None or _is_under(one, rows) or bool(is_named and kind not in self._kinds[one.tables])


def _is_under(one: Statement, rows: Iterable[ScheduleRow]) -> bool:
    return any(row.place in (one.tables or ()) for row in rows)


def _steel(heading: Heading, cells: Mapping[Heading, Read]) -> list[BarSpec | Hoops]:
    if heading is Heading.FY:
        return [group for one in BARS if one in cells for group in cells[one].value]
    hoops = (cells[one].value for one in HOOPS if one in cells and heading is Heading.FYT)
    return [one for one in hoops if isinstance(one, Hoops)]


def _chosen(
    statements: Sequence[Statement], steel: Collection[BarSpec | Hoops], rows: Sequence[ScheduleRow]
) -> list[Statement | None]:
    """The most particular for each size of bar. They must all say the same."""

    def rank(one: Statement) -> tuple[bool, ...]:
        marks, floors, secondary, kinds = (
            any(getattr(reach, name) for reach in one.reaches) for name in ("marks", "floors", "secondary", "kinds")
        )
        return not one.last, marks, floors, secondary, _is_under(one, rows), kinds, not one.implied, one.bars.said

    chosen: list[Statement | None] = []
    each = [[one for one in statements if one.bars.has(bars)] for bars in steel]
    for fitting in each or [[one for one in statements if one.bars.is_any]]:
        best = max(map(rank, fitting), default=None)
        chosen += (one for one in fitting if rank(one) == best) if fitting else [None]
    return chosen


def _meant(one: Statement | None) -> object:
    """A grade may be written in two ways."""
    return one and one.read and getattr(one.read.value, "mpa", one.read.value)
