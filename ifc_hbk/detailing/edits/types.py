"""A design with a type's cells changed, without reading a schedule. It is near enough to choose by, and no proof."""

from typing import NamedTuple

from ifc_hbk.cage.generated import layouts
from ifc_hbk.detailing.edits import changes, present
from ifc_hbk.detailing.edits.covers import with_full_cover
from ifc_hbk.model.basics import AXES, Section, Shape, Source, Strength
from ifc_hbk.model.design import LAYERS, BeamEnd, ColumnEnd, JointDesign, Splices, Stirrups
from ifc_hbk.model.edits import Changed
from ifc_hbk.model.found import Subject, without
from ifc_hbk.model.hoops import LEAST_COVER_MM, ColumnHoops, HoopSet, Spaced
from ifc_hbk.model.keys import replace
from ifc_hbk.model.memo import memo, shared
from ifc_hbk.model.results import BELOW, beam_member
from ifc_hbk.model.schedule import BarSpec, HoopSpec


class Cells(NamedTuple):
    """What is None stays. They are in the order in which a change is the more unwelcome."""

    joint_hoops: HoopSpec | None = None
    middle_hoops: HoopSpec | None = None
    hoops: HoopSpec | None = None
    fyt: float | None = None
    cover: float | None = None  # the least that is allowed
    lapped: bool | None = None  # outside the barred zones
    hooked: bool | None = None  # at the far face
    fy: float | None = None
    bottom: tuple[BarSpec, ...] | None = None
    top: tuple[BarSpec, ...] | None = None
    bars: tuple[tuple[BarSpec, ...], tuple[int, int] | None] | None = None  # with those in a row along x and y
    fc: float | None = None
    size: Section | None = None

    @property
    def given(self) -> list[str]:
        return [name for name, value in zip(self._fields, self, strict=True) if value is not None]

    def beyond(self, done: "Cells") -> "Cells":
        return Cells(*(None if own == its else own for own, its in zip(self, done, strict=True)))  # type: ignore[arg-type]

    def under(self, other: "Cells") -> "Cells":
        return self._replace(**{name: getattr(other, name) for name in other.given})

    def turned(self) -> "Cells":
        """With x and y exchanged."""
        joint, middle, ends = (one and one._replace(legs_x=one.legs_y, legs_y=one.legs_x) for one in self[:3])
        bars = self.bars and (self.bars[0], self.bars[1] and self.bars[1][::-1])
        size = self.size and self.size.turned()
        return self._replace(joint_hoops=joint, middle_hoops=middle, hoops=ends, bars=bars, size=size)


NO_CELLS = Cells()


@memo(8192)
def with_cells(
    design: JointDesign, each: tuple[Cells, ...], flush: tuple[tuple[int, int], ...], cover_mm: float
) -> JointDesign:
    """`each` is for its members, in their own axes. A resized one keeps the sides that are `flush`."""
    own, height_mm = dict(zip(design.members, each, strict=True)), design.height_mm
    design = _shifted(design, each, flush) if any(one.size for one in each) else design
    design = _covered(design, [name for name in own if own[name].cover])
    for name in design.columns:
        design = _with_column(design, name, own[name], cover_mm) if own[name] != NO_CELLS else design
    for place in range(len(design.beams)):
        if (cells := own[name := beam_member(place)]) != NO_CELLS:
            design = design.with_members({name: _span(design.beams[place], cells)})
    below, spec = own[BELOW], own[BELOW].joint_hoops
    if not spec and design.height_mm != height_mm:
        spec = present.of_column(design.below, design).joint_hoops
    if spec:
        like = design.hoops.typical if design.hoops else design.below.hoops and design.below.hoops.end.sets[0]
        hoops = _set(design.below, like, spec, below.fyt, design.cover_mm or cover_mm)
        inner = layouts.evenly_through(design.height_mm, hoops, spec.spacing_mm, Source.SCHEDULE)
        doubts = without(design.doubts, Subject.JOINT_HOOPS)
        design = replace(design, hoops=inner, doubts=doubts)
    return design


def _shifted(design: JointDesign, each: tuple[Cells, ...], flush: tuple[tuple[int, int], ...]) -> JointDesign:
    """With each member where its axis will lie, against that of the column below."""
    shifts = []
    for end, cells, sides in zip(design.members.values(), each, flush, strict=True):
        old = end.sides
        new = cells.size.sides if cells.size else old
        shifts.append([side * (was - own) / 2 for side, was, own in zip(sides, old, new, strict=True)])
    column, beams = shifts[0], []
    for beam, (aside, _) in zip(design.beams, shifts[len(design.columns) :], strict=True):
        offset = beam.seat.offset_mm + aside - column[beam.seat.face.axis == "x"]
        beams.append(changes.reseated(beam, beam.seat._replace(offset_mm=round(offset, 1))))
    x, y = (at + own - its for at, own, its in zip(design.above_centre_mm, shifts[1], column, strict=True))
    return replace(design, beams=tuple(beams), above_centre_mm=(x, y) if design.above else design.above_centre_mm)


def _covered(design: JointDesign, members: list[str]) -> JointDesign:
    covers = ((name, present.cover_of(design.members[name])) for name in members)
    thin: dict[str | None, float] = {name: cover for name, cover in covers if cover and cover < LEAST_COVER_MM}
    return with_full_cover(Changed(design), thin).design if thin else design


def _with_column(design: JointDesign, name: str, cells: Cells, cover_mm: float) -> JointDesign:
    if cells.size:
        design = changes.resized(Changed(design), [name], cells.size).design
    old = design.columns[name]
    column = _column(old, cells, cover_mm)
    if name == BELOW and column.bars != old.bars and not cells.joint_hoops:
        design = changes.around_bars(design, name, column.bars)
    return design.with_members({name: column})


@memo()
def _column(column: ColumnEnd, cells: Cells, cover_mm: float) -> ColumnEnd:
    own = present.of_column(column)
    if len(column.bars) >= 4:
        halves = [side / 2 for side in column.section.sides]
        edge = min(min(halves[0] - abs(bar.x_mm), halves[1] - abs(bar.y_mm)) - bar.db_mm / 2 for bar in column.bars)
        hoops = [one.db_mm for one in (cells.joint_hoops, cells.hoops) if one]
        needed = max([edge, *((own.cover_mm or cover_mm) + db for db in hoops)])
        if cells.bars or (needed > edge + 0.5 and column.source is not Source.MODEL):
            groups, per_face = cells.bars or (own.bars, own.per_face)
            bars = layouts.column_bars(column.section, groups, per_face, _grade(cells.fy) or own.fy, needed)
            relapped = changes.relapped(changes.holding(column, bars), max(bars, key=lambda bar: bar.db_mm))
            column = replace(relapped, source=Source.SCHEDULE)
    if (old := column.hoops) and (cells.hoops or cells.middle_hoops):
        end, middle = (
            spec and Spaced((_set(column, old.end.sets[0], spec, cells.fyt, cover_mm),), spec.spacing_mm)
            for spec in (cells.hoops or own.hoops, cells.middle_hoops or own.middle_hoops)
        )
        doubts = without(column.doubts, Subject.COLUMN_HOOPS)
        column = replace(column, hoops=ColumnHoops(end or old.end, middle), base_hoops=None, doubts=doubts)
    return replace(column, fc=_grade(cells.fc) or column.fc, splices=Splices() if cells.lapped else column.splices)


@memo()
def _span(beam: BeamEnd, cells: Cells) -> BeamEnd:
    """Its other end is taken to be of its type if it has its size."""
    far = _beam(beam.far, cells) if beam.far and beam.far.sides == beam.sides else beam.far
    return shared(replace(_beam(beam, cells), far=far))


@memo()
def _beam(beam: BeamEnd, cells: Cells) -> BeamEnd:
    if cells.size:
        beam = changes.reseated(beam, beam.seat._replace(width_mm=cells.size.x_mm, depth_mm=cells.size.y_mm))
    own = present.of_beam(beam)
    hoops, cover = cells.hoops or own.hoops, own.cover_mm
    for layer in (layer for layer in LAYERS if beam.top):
        groups = getattr(cells, layer)
        is_moved = bool(cells.size or (hoops and own.hoops and hoops.db_mm != own.hoops.db_mm))
        if groups or (is_moved and beam.source is not Source.MODEL and beam.bars(layer)):
            edge = cover + hoops.db_mm if cover and hoops else None
            beam = changes.rebarred(beam, layer, groups or getattr(own, layer), _grade(cells.fy), edge)
    if hoops and (cells.hoops or cells.middle_hoops):
        fyt, middle = _grade(cells.fyt) or own.fyt, cells.middle_hoops or own.middle_hoops
        beyond = middle and Stirrups(middle.legs(middle.legs_x, fyt), middle.db_mm, middle.spacing_mm)
        stirrups = Stirrups(hoops.legs(hoops.legs_x, fyt), hoops.db_mm, hoops.spacing_mm, beyond=beyond)
        doubts = without(beam.doubts, Subject.BEAM_HOOPS)
        beam = replace(beam, stirrups=stirrups, doubts=doubts)
    beam = replace(beam, fc=_grade(cells.fc) or beam.fc, splices=Splices() if cells.lapped else beam.splices)
    if cells.hooked:
        beam = changes.declared_hooked(beam)
    return beam


def _set(column: ColumnEnd, like: HoopSet | None, spec: HoopSpec, fyt: float | None, cover_mm: float) -> HoopSet:
    grade = _grade(fyt) or (like.legs_x[0].fyt if like and like.legs_x else None)
    return layouts.hoop_set(like.core if like else layouts.core_of(column.section, cover_mm), column.bars, spec, grade)


def _grade(mpa: float | None) -> Strength | None:
    return Strength(mpa, Source.SCHEDULE) if mpa else None


def most_legs(end: BeamEnd | ColumnEnd) -> tuple[int, int]:
    """Along x and y: one for each bar that a leg can hold. Without bars, one in each 100 mm."""
    if isinstance(end, BeamEnd):
        legs = max(2, min(max(len(end.top), len(end.bottom), 2), int(end.seat.width_mm // 100) + 1))
        return legs, legs
    if end.section.shape is Shape.CIRCLE:
        return 2, 2
    x, y = (max(2, int(end.section.across(axis) // 100) - 1) for axis in AXES)
    return layouts.most_legs(end.bars) if len(end.bars) >= 4 else (x, y)
