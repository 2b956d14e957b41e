"""What a schedule holds that no member uses, and which inputs of which members it may have been."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import product
from typing import TypeAlias, cast

from ifc_hbk.frame.member_ends import MemberEnd
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.loads import least_gravity_n_mm
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.structure import Storey
from ifc_hbk.model.template import NAMING, ONLY_FOR, Heading
from ifc_hbk.notation.bars import steel_in
from ifc_hbk.notation.cells import says_none, squeeze, tidy
from ifc_hbk.notation.grades import CONCRETE, STEEL
from ifc_hbk.notation.marks import holds_mark, mark_key, means_mark, split_mark
from ifc_hbk.notation.slips import is_one_slip, looks_the_same
from ifc_hbk.notation.storeys import storeys_in, storeys_named
from ifc_hbk.schedule.grid import Entry, Line
from ifc_hbk.schedule.headings import BARS, HOOPS, LAYER_WORD, STRENGTHS, Word, is_aside, meaning_of, words_in
from ifc_hbk.schedule.match import Match, Matcher, Named
from ifc_hbk.schedule.rows import ScheduleRow, Stray
from ifc_hbk.tables.sheet import text_of

# Something unexplained, a member that it may be meant for, and the inputs that it would then give.
_Claims: TypeAlias = Iterator[tuple[Message, MemberEnd, Collection[Heading]]]

_ANY = tuple(heading for heading in Heading if heading not in STRENGTHS)
# A row with one of these holds for some of its members, or for none.
_LIMITING = re.compile(
    r"\b(?:hanya|khusus|kecuali|selain|only|except|(?:di)?batal(?:kan)?|void|cancell?ed|superseded|lama|old|alternatif"
    r"|alternative|opsi|option|tidak di(?:pakai|gunakan)|not used|tepi|pinggir|sudut|pojok"
    r"|edge|corner|(?:ek?[sx]|in)terior)\b"
)


class Accounts:
    """`matches` has every member at a joint, in the frame or not. `marks` are those of all the model's members."""

    def __init__(
        self,
        matcher: Matcher,
        matches: dict[MemberEnd, tuple[Match, ...]],
        marks: Collection[str],
        floors: Sequence[Storey],
    ) -> None:
        self._matcher, self._matches, self._floors = matcher, matches, floors
        self._floor_of = matcher.floor_of
        self._members = grouped((match.row, end) for end, its in matches.items() for match in its)
        self._types = grouped(((end.kind, end.member.mark, end.sides), end) for end in matches)
        self._at_joints = {mark for _, mark, _ in self._types}
        self._elsewhere = set(marks) - self._at_joints

    def unknown(self, lines: Sequence[Line]) -> dict[MemberEnd, dict[Heading, Message]]:
        """The inputs that are in doubt, each with what puts it so."""
        found: defaultdict[MemberEnd, dict[Heading, Message]] = defaultdict(dict)
        of_rows = (claim for named in self._matcher.rows for claim in self._of_row(named))
        for what, end, headings in (*of_rows, *self._of_lines(lines), *self._of_sums(), *self._of_gravity()):
            for heading in headings if self._matches[end] else ():
                found[end].setdefault(heading, what)
        return found

    def lost_places(self, row: ScheduleRow) -> list[str]:
        """The items of its At that are not a place of one of its members. A name may hold a comma itself."""
        items = [item.strip() for item in re.split("[,;]", row.get(Heading.AT) or "") if item.strip()]
        lost = [item for item in items if not any(end.is_at(item) for end in self._members[row])]
        return [] if self._members[row] and lost == items else lost

    def is_elsewhere(self, row: ScheduleRow) -> bool:
        """Whether it is for a type that the model has, but at no joint."""
        typed = {named.mark for named in self._matcher.rows if named.row is row}
        here, away = (
            [means_mark(one, mark) for one in typed for mark in marks] for marks in (self._at_joints, self._elsewhere)
        )
        return any(away) and not any(here)

    def misplaced(self, row: ScheduleRow) -> list[Stray]:
        """Its cells under a heading for the other kind of member."""
        kinds = {end.kind for end in self._members[row]}
        filled = (one for one in row.of_kind if kinds and not says_none(text_of(one.entry.cell)))
        return [one for one in filled if ONLY_FOR[cast(Heading, one.entry.meaning.heading)] not in kinds]

    def _of_row(self, named: Named) -> _Claims:
        row = named.row
        for entry, meant in row.strays:
            yield from self._of_cell(row, entry, meant - row.cells.keys())
        for entry, meant in self.misplaced(row):
            if meant := meant - row.cells.keys():
                yield from self._of_cell(row, entry, meant)
        if Heading.AT in row.cells and not row.says_anything and not row.strays:
            what = message("schedule.stray.empty", name=row.name, place=row.place)
            yield from ((what, end, _ANY) for end in self._members[row])
        places = self.lost_places(row)
        if not row.says_anything or (self._members[row] and not places):
            return
        fitting = [(end, wrong) for ends in self._types.values() for end, wrong in self._one_slip_from(named, ends)]
        misplaced = [end for end, wrong in fitting if wrong is Heading.AT]
        for place in places:
            what = message("schedule.stray.place", text=place, place=row.cells[Heading.AT].place)
            for end in [end for end in misplaced if _is_near(place, end)] or misplaced:
                yield what, end, self._decided(row, end)
        # Drawings name a column after the floor that it stands on. Then every row is one storey too low.
        shifted = any(wrong is Heading.STOREY and not end.arm and not self._matches[end] for end, wrong in fitting)
        for end, wrong in fitting if not self._members[row] else ():
            if wrong is not Heading.AT:
                mark = split_mark(end.member.mark)[0]
                is_same = looks_the_same(named.mark, mark) or (holds_mark(named.mark, mark) and not named.sizes)
                surely = shifted or (wrong is Heading.MARK and is_same)
                what = message("schedule.stray.row", name=row.name, place=row.place)
                yield what, end, self._decided(row, end, surely=surely)

    def _one_slip_from(self, named: Named, ends: Sequence[MemberEnd]) -> Iterator[tuple[MemberEnd, Heading]]:
        """Those of one type that the row would match but for one of its naming cells, with that cell's heading."""
        row, first = named.row, ends[0]
        is_own = means_mark(named.mark, first.member.mark)
        of_type = {
            Heading.MARK: is_own,
            Heading.KIND: named.kind in (None, first.kind),
            Heading.SIZE: not named.sizes or any(size.fits(first.sides) for size in named.sizes),
        }
        if sum(of_type.values()) < 2 or not (is_own or self._may_be_marked(named, first)):
            return
        storeys, at = row.get(Heading.STOREY), row.get(Heading.AT)
        for end in ends:
            fits = of_type | {
                Heading.STOREY: not storeys or self._floor_of(end) in storeys,
                Heading.AT: not at or end.is_at(at),
            }
            if len(wrong := [heading for heading, right in fits.items() if not right]) == 1:
                yield end, wrong[0]

    def _may_be_marked(self, named: Named, end: MemberEnd) -> bool:
        """Whether its mark may be a slip for this member's, and not that of a type which meets no joint."""
        row, typed, mark = named.row, named.mark, split_mark(end.member.mark)[0]
        told = {ONLY_FOR[heading] for heading in row.cells if heading in ONLY_FOR and heading is not Heading.LEGS}
        if told and end.kind not in told and Heading.SIDE not in row.cells:
            return False
        if any(means_mark(typed, other) for other in self._at_joints):
            return Heading.AT in row.cells
        if any(means_mark(typed, other) for other in self._elsewhere):
            return False
        namesakes = (
            one.row for one in self._matcher.rows if one.row is not row and mark_key(one.mark) == mark_key(typed)
        )
        is_type = any(not any(one.rank[:2]) for one in namesakes)
        is_near = is_one_slip(typed, mark) or holds_mark(typed, mark) or not re.search(r"\d", typed)
        return looks_the_same(typed, mark) or (not is_type and (is_near or Heading.AT in row.cells))

    def _decided(self, row: ScheduleRow, end: MemberEnd, *, surely: bool = False) -> list[Heading]:
        """What the row would change. If one as particular already speaks of the same things, it is another member's."""
        given = [heading for heading in row.cells if heading not in NAMING]
        rivals = [match.row for match in self._matches[end] if match.row.rank >= row.rank]
        if not surely and any(heading in rival.cells for rival in rivals for heading in given):
            return []
        holding = {heading: self._holder(end, heading) for heading in given}
        return [h for h, own in holding.items() if not own or (own.rank <= row.rank and own.get(h) != row.get(h))]

    def _holder(self, end: MemberEnd, heading: Heading) -> ScheduleRow | None:
        return next((match.row for match in self._matches[end] if heading in match.row.cells), None)

    def _of_cell(self, row: ScheduleRow, entry: Entry, meant: frozenset[Heading]) -> _Claims:
        text = text_of(entry.cell)
        what = message("schedule.stray.cell", text=text, heading=entry.label or "–", place=entry.place)
        headings = sorted(meant - {*NAMING}) or _may_give(entry, row)
        storeys = storeys_named(text, self._floors) if Heading.STOREY in meant or not text.isdigit() else ()
        # B2 may be a label of the analysis, but B-2 is a place.
        is_place = Heading.AT in meant or (Heading.AT not in row.cells and re.search("[-/]", text))
        ends = self._members[row]
        named = {end for end in ends if self._floor_of(end) in storeys or (is_place and end.is_at(text))}
        for end in ends:
            # The cell may say where the row holds, and then it does not hold here.
            elsewhere = end not in named if named else _LIMITING.search(tidy(text)) and not is_aside(text)
            own = [heading for heading in row.cells if elsewhere and self._holder(end, heading) is row]
            overruled = {h for h in headings if (holder := self._holder(end, h)) and holder.rank > row.rank}
            yield what, end, [heading for heading in (*headings, *own) if heading not in overruled]

    def _of_lines(self, lines: Sequence[Line]) -> _Claims:
        """A remark, or a row outside every table, that gives a type other steel than its rows do."""
        for line, ((_, mark, _), ends) in product(lines, self._types.items()):
            if line.row_of and means_mark(line.row_of, mark):
                headings: Collection[Heading] = _ANY
            elif holds_mark(line.text, split_mark(mark)[0]) and not _is_of_other_steel(line.text):
                typed = " ".join({match.row.text for end in ends for match in self._matches[end]})
                bars, hoops = _other_steel(line.text, typed)
                headings = (*BARS * bars, *HOOPS * hoops)
            else:
                continue
            what = message("schedule.stray.line", text=line.text[:80], place=line.place)
            yield from ((what, end, headings) for end in ends)

    def _of_sums(self) -> _Claims:
        """A beam's total is not used beside its parts, nor a column's parts beside its total. So they must agree."""
        for end in self._matches:
            if (whole := self._holder(end, Heading.BARS)) and whole.get(Heading.BARS):
                ranks = [row.rank for one in (Heading.TOP, Heading.BOTTOM) if (row := self._holder(end, one))]
                is_newer = ranks and (whole.rank > min(ranks) if end.arm else max(ranks) > whole.rank)
                if is_newer or not whole.adds_up(beam=bool(end.arm)):
                    total = whole.cells[Heading.BARS]
                    yield message("schedule.stray.sum", text=total.text, place=total.place), end, BARS

    def _of_gravity(self) -> _Claims:
        for end in self._matches:
            if end.arm and (row := self._holder(end, Heading.GRAVITY)):
                load = row.cells[Heading.GRAVITY]
                if load.value < least_gravity_n_mm(end.section):
                    yield message("schedule.stray.light", text=load.text, place=load.place), end, [Heading.GRAVITY]


def may_be_limited(row: ScheduleRow, floors: Sequence[Storey]) -> bool:
    """Whether a cell that is not read may say where the row holds."""
    texts = [text_of(stray.entry.cell) for stray in row.strays]
    is_misspelt = any(stray.meant & {Heading.STOREY, Heading.AT} and stray.entry.label for stray in row.strays)
    return is_misspelt or any(_LIMITING.search(tidy(text)) or storeys_in(text, floors) for text in texts)


def _may_give(entry: Entry, row: ScheduleRow) -> list[Heading]:
    """By what a cell under an unknown heading holds. Steel may add to the row's or revise it; a grade fills a gap."""
    text = text_of(entry.cell)
    if is_aside(entry.label) or _is_of_other_steel(text):
        return []
    if says_none(text):  # under a heading that starts as another does, it may take that one's steel away
        words = entry.label.split()
        starts = (meaning_of(" ".join(words[:count])).heading for count in range(len(words) - 1, 0, -1))
        if (named := next(filter(None, starts), None)) in (*BARS, *HOOPS):
            return [named]
    is_layer = re.search(rf"\b{LAYER_WORD.pattern}\b", tidy(text)) or LAYER_WORD.fullmatch(tidy(entry.label))
    if (steel_in(text)[0] or is_layer) and Word.MIDSPAN not in entry.meaning.zone:
        return [*BARS]
    cells = " ".join(read.text for read in row.cells.values())
    if _other_steel(text, cells)[1]:
        named = meaning_of(text).heading
        return [named] if named in HOOPS else [*HOOPS]
    if re.search(r"\b(?:jarak|spasi|spacing)\b", tidy(entry.label)) and text not in re.findall(r"[0-9]+", cells):
        return [*HOOPS]
    grades = ((Heading.FC, CONCRETE), (Heading.FY, STEEL))
    return [heading for heading, kind in grades if heading not in row.cells and kind.named(text)]


def _other_steel(text: str, typed: str) -> tuple[bool, bool]:
    """Whether the text has bars, and whether it has hoops, that are not among those typed."""
    bars, hoops = (
        {*map(squeeze, own)} - {*map(squeeze, its)} for own, its in zip(steel_in(text), steel_in(typed), strict=True)
    )
    return bool(bars), bool(hoops)


def _is_of_other_steel(text: str) -> bool:
    """Such as the steel that is required, a slab's, or the bars at midspan alone."""
    words = words_in(text)
    is_elsewhere = words & {Word.MIDSPAN, Word.SIDE} and not words & {Word.SUPPORT, Word.HOOP}
    return is_aside(text) or bool(is_elsewhere)


def _is_near(typed: str, end: MemberEnd) -> bool:
    return any(is_one_slip(typed, name) for name in (*end.places, end.member.element.guid))
