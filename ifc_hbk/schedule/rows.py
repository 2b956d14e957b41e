"""Reading a schedule's cells. Every one that cannot be read is added to the run's problems."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ifc_hbk.model.basics import Source, Strength
from ifc_hbk.model.decisions import MemberKind
from ifc_hbk.model.message import Message, Value, message
from ifc_hbk.model.schedule import BarSpec
from ifc_hbk.model.structure import Storey
from ifc_hbk.model.template import NAMING, Heading
from ifc_hbk.notation import details
from ifc_hbk.notation.bars import Hoops, area_of, parse_bars, parse_hoops, size_remarks, steel_in
from ifc_hbk.notation.cells import NotationError, is_blank, number_of, says_none, tidy
from ifc_hbk.notation.numbers import parse_number
from ifc_hbk.notation.sizes import Size, parse_cover, section_readings
from ifc_hbk.notation.storeys import parse_storeys, says_every_storey
from ifc_hbk.notation.strengths import strength
from ifc_hbk.notation.units import force_n, length_mm
from ifc_hbk.schedule.grid import Entry, Record
from ifc_hbk.schedule.headings import BARS, HOOPS, NUMBERED, STRENGTHS, Word
from ifc_hbk.tables.problems import Problems
from ifc_hbk.tables.sheet import Cell, error_in, is_date, text_of

KINDS: dict[str, MemberKind] = {"beam": "beam", "balok": "beam", "column": "column", "kolom": "column"}
_AT_SUPPORT_ONLY = (Heading.TOP, Heading.BOTTOM, Heading.BARS, Heading.SIDE, Heading.CROSSTIES)
_BY_END = (Heading.TOP, Heading.BOTTOM, Heading.HOOPS)
_IN_HEADINGS_UNIT = (Heading.SIZE, Heading.COVER, Heading.ANCHORAGE_LENGTH, Heading.D_TOP, Heading.D_BOTTOM)
_ROUND = re.compile(r"(?:d|ø|dia\.?) ?([0-9]{2,4} ?(?:[cm]m)?)")
_FIRST_LAYER = re.compile(r"(?:1|1st|first|\bi|pertama)\b")
_NUMBER = re.compile(r"[0-9]+(?:[.,][0-9]+)?")
_EXPONENT = re.compile(rf"{_NUMBER.pattern}[eE][-+]?[0-9]{{1,2}}")
_INCH = re.compile(r'in.*|"')
_MOST_GRAVITY_N_MM = 2000.0


class Read(NamedTuple):
    value: Any
    text: str
    place: Message
    echo: Value


@dataclass(eq=False)
class ScheduleRow:
    mark: str
    place: Message
    cells: dict[Heading, Read] = field(default_factory=dict)  # with the left end's, where the ends differ
    right: dict[Heading, Read] = field(default_factory=dict)
    strays: list[Entry] = field(default_factory=list)  # under unknown headings, or a part with no whole
    text: str = ""  # of all its cells
    spoilt: bool = False  # a cell was refused without which the rest would be misjudged

    def get(self, heading: Heading) -> Any:  # noqa: ANN401
        return self.cells[heading].value if heading in self.cells else None

    @property
    def rank(self) -> tuple[bool, bool]:
        """The more particular row has the higher."""
        return Heading.AT in self.cells, Heading.STOREY in self.cells

    def adds_up(self, *, beam: bool) -> bool:
        """Whether Bars, if its parts are given too, is their sum. A beam's may leave out the side bars."""
        top, bottom, side = map(self.get, (Heading.TOP, Heading.BOTTOM, Heading.SIDE))
        if not (top and bottom and (side or beam)):
            return True
        rest = sum(one.number for one in self.get(Heading.BARS)) - sum(one.number for one in (*top, *bottom))
        sides = sum(int(re.findall(r"\d+", group)[0]) for group in steel_in(side or "")[0])
        return rest == sides or (beam and not rest)

    @property
    def says_anything(self) -> bool:
        return any(heading not in NAMING for heading in self.cells)

    @property
    def name(self) -> str:
        named = (self.cells[h].text for h in (Heading.SIZE, Heading.STOREY, Heading.AT) if h in self.cells)
        return " / ".join(dict.fromkeys((self.mark, *named)))


class RowReader:
    def __init__(self, floors: Sequence[Storey], k_factor: float | None, problems: Problems) -> None:
        self._floors, self._k_factor, self._problems = floors, k_factor, problems

    def row(self, record: Record) -> ScheduleRow:
        row = ScheduleRow(
            text_of(record.mark), record.place, text=" ".join(text_of(one.cell) for one in record.entries)
        )
        if is_date(record.mark) or not row.mark:
            row.spoilt = True
            self._problems.add(record.place, message("schedule.no_mark"))
        elif error := error_in(record.mark):
            row.spoilt = True
            self._problems.add(record.place, error)
        found: defaultdict[tuple[Heading, bool], list[tuple[Entry, Read]]] = defaultdict(list)
        for entry in _with_far_ends(record.entries):
            heading, zone = entry.meaning[:2]
            if entry.astray:
                row.spoilt = True
                self._problems.add(entry.place, message("schedule.beyond_header"))
            elif _is_unplaced(entry):
                self._problems.add(entry.place, message("schedule.unplaced", text=text_of(entry.cell)))
            elif heading is None and not is_blank(text_of(entry.cell)):
                row.strays.append(entry)
            if (
                heading is None
                or is_blank(text_of(entry.cell))
                or (heading is Heading.STOREY and says_every_storey(text_of(entry.cell)))
                or (Word.MIDSPAN in zone and heading in _AT_SUPPORT_ONLY)
            ):
                continue
            try:
                read = self._read(heading, entry)
            except NotationError as error:
                row.spoilt |= heading in (*NAMING, Heading.ANCHORAGE)
                self._problems.add(entry.place, error.problem)
            else:
                found[heading, Word.RIGHT in zone and heading in _BY_END].append((entry, read))
        for heading, right in sorted(found):
            cells = found[heading, right]
            if heading in BARS and not any(_is_first(entry.meaning.share) for entry, _ in cells):
                row.strays += [entry for entry, read in cells if read.value]
                continue
            first = self._together(heading, cells)
            if not right or heading not in row.cells:
                row.cells[heading] = first
            elif first.value != row.get(heading):
                row.right[heading] = first
        return row

    def _together(self, heading: Heading, cells: Sequence[tuple[Entry, Read]]) -> Read:
        """Layers and extra bars add up. Any other cells of one meaning must agree."""
        shares: dict[str, tuple[Entry, Read]] = {}
        for entry, read in cells:
            share = "" if NUMBERED.fullmatch(f" {entry.meaning.share}", 1) else entry.meaning.share
            other, first = shares.setdefault(share, (entry, read))
            # A beam's side bars are not used, and may be of several kinds.
            if read.value != first.value and heading is not Heading.SIDE:
                self._problems.add(read.place, contradiction(heading, read, first))
                break
            if other.meaning.zone == entry.meaning.zone and (problem := twice(heading, read, first)):
                self._problems.add(read.place, problem)
        entry, first = cells[0]
        axes = {one.meaning.axis for one, _ in cells}
        if "" not in axes and (len(axes) == 1 or heading is Heading.BARS):
            key = "schedule.column_faces" if heading is Heading.BARS else "schedule.one_direction"
            self._problems.add(entry.place, message(key, text=first.text))
        parts = {share: read for share, (_, read) in shares.items()}
        if len(parts) == 1 or not any(one.value for one in parts.values()):
            return first
        return self._added(heading, parts) if heading in BARS else self._confining(heading, parts)

    def _added(self, heading: Heading, parts: dict[str, Read]) -> Read:
        total = parts.pop("") if "" in parts and _FIRST_LAYER.search(" ".join(parts)) else None
        text = "+".join(one.text for one in parts.values() if one.value) or "0"
        groups, echo = _bars(text)
        added = Read(groups, text, next(iter(parts.values())).place, echo)
        # The layers may leave out some of their total only where the first alone is given.
        rest_mm2 = area_of(total.value) - area_of(groups) if total else 0.0
        if total and (rest_mm2 < -1 or (rest_mm2 > 1 and len(parts) > 1)):
            self._problems.add(total.place, contradiction(heading, total, added))
        return total or added

    def _confining(self, heading: Heading, parts: dict[str, Read]) -> Read:
        """Beside the ties that shear asks for, the confinement is the whole set, and so cannot be the lighter."""
        ties = parts.pop("", None)
        whole = next(iter(parts.values()))
        if ties and _steel_mm(ties.value) > _steel_mm(whole.value):
            self._problems.add(whole.place, contradiction(heading, whole, ties))
        return whole

    def _read(self, heading: Heading, entry: Entry) -> Read:
        cell, unit = entry.cell, entry.meaning.unit
        if error := error_in(cell):
            raise NotationError(error)
        if is_date(cell):
            raise NotationError(message("tables.date", heading=entry.label, text=text_of(cell)))
        if heading not in NAMING and _EXPONENT.fullmatch(text_of(cell)):
            cell = parse_number(text_of(cell))
        text = _in_unit(heading, cell, unit)
        given = cell if isinstance(cell, float) and text == text_of(cell) else text
        value, echo = self._reading(heading, text, given, unit)
        return Read(value, text, entry.place, echo)

    def _reading(self, heading: Heading, text: str, given: float | str, unit: str) -> tuple[object, Value]:
        """A cell's value, and how it is echoed."""
        match heading:
            case Heading.KIND:  # offices also write "Balok induk" and "Kolom utama"
                if (kind := KINDS.get(tidy(text).partition(" ")[0])) is None:
                    raise NotationError(message("schedule.kind", text=text))
                return kind, ""
            case Heading.SIZE:
                return sizes_of(text), ""
            case Heading.STOREY:
                storeys = parse_storeys(text, self._floors)
                return storeys, message("schedule.echo.storeys", storeys=tuple(storey.name for storey in storeys))
            case _ if heading in STRENGTHS:
                return _echoed(strength(heading, given, Source.SCHEDULE, self._k_factor))
            case Heading.GRAVITY:
                return _amount(_gravity(given, unit), "N/mm")
            case Heading.TOP | Heading.BOTTOM | Heading.BARS:
                return _bars(text)
            case Heading.HOOPS | Heading.MIDDLE_HOOPS | Heading.JOINT_HOOPS:
                return _hoops(text, in_joint=heading is Heading.JOINT_HOOPS)
            case Heading.CROSSTIES:
                return not says_none(text), message("schedule.echo.crossties")
            case Heading.PER_FACE | Heading.LEGS | Heading.JOINT_LEGS | Heading.MIDDLE_LEGS:
                counts = details.parse_counts(text)
                key = "schedule.echo.by_axis" if counts.by_axis else "schedule.echo.counts"
                return counts, message(key, first=counts.first, second=counts.second)
            case Heading.COVER:
                mm, cm_taken = parse_cover(text)
                return (mm, (message("notation.cm_taken", length=mm),)) if cm_taken else _amount(mm, "mm")
            case Heading.D_TOP | Heading.D_BOTTOM:
                return _amount(details.parse_length(text), "mm")
            case Heading.SLAB:
                if (steel := details.parse_slab_bars(text)).mm2_per_mm:
                    return steel, message("schedule.echo.slab_spaced", area=1000 * steel.mm2_per_mm)
                return steel, message("schedule.echo.slab", area=steel.area_mm2 or 0.0)
            case Heading.ANCHORAGE:
                ending = details.parse_ending(text)
                return ending, message(f"schedule.echo.{ending}")
            case Heading.ANCHORAGE_LENGTH:
                length = details.parse_reach(text)
                return _amount(length, "mm") if length else (None, message("schedule.echo.far_face"))
            case Heading.SPLICES:
                clear = details.parse_yes(text)
                return clear, message("schedule.echo.splices_clear" if clear else "schedule.echo.splices_unknown")
        # A place, or side bars. Only a column's are used, so they are read once the member is known.
        return text, ""


def _in_unit(heading: Heading, cell: Cell, unit: str) -> str:
    """Its text, with its heading's unit unless it has one of its own."""
    text, mm = text_of(cell), length_mm(_INCH.sub("in", unit))
    if not text[-1].isdigit():
        return text
    if heading in STRENGTHS and unit not in ("", "mpa") and _NUMBER.fullmatch(text):
        return f"K-{text}" if unit == "k" else f"{text} {unit}"
    if heading is Heading.SLAB and unit in ("mm2", "cm2") and _NUMBER.fullmatch(text):
        return f"{parse_number(text) * (100 if unit == 'cm2' else 1):g} mm2"
    if heading in HOOPS and unit == "cm" and not says_none(text):
        return f"{text} cm"
    if heading not in _IN_HEADINGS_UNIT:
        return text
    # A length that a formula gave has more decimals than anyone would type.
    if mm and unit not in ("mm", "cm") and not re.search("[cm]m", text):
        return _NUMBER.sub(lambda found: f"{round(number_of(found[0]) * mm, 1):g}", text) + " mm"
    text = text_of(round(cell, 1)) if isinstance(cell, float) else text
    return f"{text} {unit}" if mm else text


def _with_far_ends(entries: Sequence[Entry]) -> Iterator[Entry]:
    """Where one cell for the midspan stands between two for the support, those are the left end and the right."""
    for place, entry in enumerate(entries):
        heading, zone, _, share, _ = entry.meaning
        own = (heading, Heading.MIDDLE_HOOPS if heading is Heading.HOOPS else heading)
        alike = {
            at: one.meaning.zone
            for at, one in enumerate(entries)
            if one.meaning.heading in own and one.meaning.share == share
        }
        is_far = [*alike.values()] == [zone, {Word.MIDSPAN}, zone] and place == max(alike)
        yield entry._replace(meaning=entry.meaning._replace(zone=zone | {Word.RIGHT})) if is_far else entry


def _is_first(share: str) -> bool:
    return not share or bool(_FIRST_LAYER.search(share))


def _steel_mm(hoops: Hoops | None) -> float:
    return hoops.legs * hoops.db_mm**2 / hoops.spacing_mm if hoops else 0.0


def twice(heading: Heading, one: Read, other: Read) -> Message | None:
    """The same bars in two cells may be said twice, or be two equal layers."""
    if heading in BARS and one.value and one.value == other.value and one.place != other.place:
        return message("schedule.twice", text=one.text, place=other.place)
    return None


def _is_unplaced(entry: Entry) -> bool:
    """Bars under no heading, or extra ones of no layer. To pass them over would understate a joint's shear."""
    heading, zone, _, share, _ = entry.meaning
    if heading or Word.MIDSPAN in zone or (entry.label and not share):
        return False
    try:
        return bool(parse_bars(text_of(entry.cell)))
    except NotationError:
        return False


def contradiction(heading: Heading, one: Read, other: Read) -> Message:
    name = message(f"heading.{heading}")
    return message("schedule.contradicts", heading=name, text=one.text, other=other.text, place=other.place)


def echoes(row: ScheduleRow) -> Iterator[Message]:
    for heading in Heading:
        for key, cells in (("schedule.echo", row.cells), ("schedule.echo.right", row.right)):
            if (read := cells.get(heading)) and read.echo:
                yield message(key, heading=message(f"heading.{heading}"), text=read.text, reading=read.echo)


def sizes_of(text: str) -> tuple[Size, ...]:
    """A circle has its diameter for both sides."""
    found = _ROUND.fullmatch(tidy(text))
    return section_readings(f"{found[1]}x{found[1]}" if found else text)


def _amount(value: float, unit: str) -> tuple[float, Message]:
    return value, message("amount", value=value, unit=unit)


def _echoed(read: Strength) -> tuple[Strength, Message]:
    if cube := read.cube_grade:
        return read, message("schedule.echo.cube", mpa=read.mpa, cube=cube, factor=read.mpa / cube)
    return read, message("amount", value=read.mpa, unit="MPa")


def _gravity(given: float | str, unit: str) -> float:
    number = given if isinstance(given, float) else tidy(given)
    if isinstance(number, str) and (found := re.fullmatch(r"(.*[0-9]) ?([a-z]+ ?/ ?m)'?", number)):
        number, unit = found[1], found[2]
    force, _, length = (unit or "kn/m").replace(" ", "").partition("/")
    newtons = force_n(force) if length.rstrip("'") == "m" else None
    load = (parse_number(number) if isinstance(number, str) else number) * (newtons or 0.0) / 1000
    if newtons is None or not 0 <= load <= _MOST_GRAVITY_N_MM:
        raise NotationError(message("notation.gravity", text=text_of(given)))
    return load


def _bars(text: str) -> tuple[tuple[BarSpec, ...], Value]:
    if not (groups := parse_bars(text)):
        return groups, message("schedule.echo.no_steel")
    each = tuple(message("schedule.echo.bars", count=group.number, db=group.db_mm) for group in groups)
    remarks = [remark for group in groups for remark in size_remarks(group)]
    remarks += [message("schedule.echo.by_fit")] if len(groups) > 1 else []
    return groups, (*each, message("amount", value=area_of(groups), unit="mm²"), *remarks)


def _hoops(text: str, *, in_joint: bool) -> tuple[Hoops | None, Value]:
    if says_none(text):
        return None, message("schedule.none" if in_joint else "schedule.echo.no_steel")
    hoops = parse_hoops(text)
    if in_joint and hoops.middle_spacing_mm:
        raise NotationError(message("schedule.two_spacings", text=text))
    echo = [message("schedule.echo.hoops", legs=hoops.legs, db=hoops.db_mm, spacing=hoops.spacing_mm)]
    echo += [message("schedule.echo.middle", spacing=hoops.middle_spacing_mm)] if hoops.middle_spacing_mm else []
    return hoops, (*echo, *hoops.remarks)
