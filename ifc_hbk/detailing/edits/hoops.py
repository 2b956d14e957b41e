"""The three places that have hoops, behind one interface: what is there now, and the design with other hoops."""

import math
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import TypeAlias

from ifc_hbk.cage.generated import layouts
from ifc_hbk.detailing.edits.changes import hoop_grade, legs_of, spec_of
from ifc_hbk.detailing.edits.stock import HOOPS_MM, SPACINGS_MM
from ifc_hbk.model.basics import AXES, Section, Shape, Source, Strength, bar_area_mm2
from ifc_hbk.model.cage import member_group
from ifc_hbk.model.design import LAYERS, ColumnEnd, Stirrups
from ifc_hbk.model.edits import Changed, Problem
from ifc_hbk.model.hoops import ColumnHoops, HoopSet, Legs, Spaced, weakest_set
from ifc_hbk.model.keys import replace
from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.results import column_name
from ifc_hbk.model.schedule import HoopSpec

# Without the column's bars: how far apart legs may stand, and how close they can be built.
_LEG_PITCH_MM = (300.0, 100.0)
_PLACING_MM = 5.0
_FIRST_HOOP_MM = 50.0


def written(spec: HoopSpec, core: Section) -> Message:
    """As on a drawing: 5D13-100."""
    if core.shape is Shape.CIRCLE:
        return message("hoop_spec.round", db=spec.db_mm, spacing=spec.spacing_mm)
    return spec.written


def _graded(hoops: Message, grade: Strength | None, present: Iterable[Legs]) -> Message:
    """The grade is named unless the hoops have it already."""
    if grade is None or {group.fyt for group in present} == {grade}:
        return hoops
    return message("hoop_spec.graded", hoops=hoops, fyt=grade.mpa)


def _is_slacker(old: HoopSet, new: HoopSet) -> bool:
    """Whether the new set holds the bars better in a way that its size and its number of legs do not tell."""
    if not (old.restraint and new.restraint):
        return False
    same_legs = all(legs_of(old.legs(axis)) == legs_of(new.legs(axis)) for axis in AXES)
    worse_placed = old.restraint.held < new.restraint.held or old.restraint.hx_mm > new.restraint.hx_mm + _PLACING_MM
    return old.restraint.firmly_held < old.restraint.held or (same_legs and worse_placed)


@memo()
def buildable(along_x: range, along_y: range, spiral: bool) -> tuple[HoopSpec, ...]:
    """Sets that hold the bars ever more closely, the lightest first. Their spacing is still to be chosen."""
    counts = range(min(along_x[0], along_y[0]), max(along_x[-1], along_y[-1]) + 1)
    legs = dict.fromkeys(tuple(min(max(count, way[0]), way[-1]) for way in (along_x, along_y)) for count in counts)
    specs = [HoopSpec(db, SPACINGS_MM[0], x, y, spiral=spiral) for db in HOOPS_MM for x, y in legs]
    return tuple(sorted(specs, key=lambda spec: (spec.legs_x + spec.legs_y) * bar_area_mm2(spec.db_mm)))


class _InColumn:
    def __init__(
        self, start: Changed, column: ColumnEnd, like: HoopSet | None, old: Iterable[HoopSet], cover_mm: float
    ) -> None:
        self._start, self._column, self._like, self._old = start, column, like, set(old)
        self.core = like.core if like else layouts.core_of(column.section, cover_mm)
        self.spiral = bool(like and like.spiral)
        self.grade: Strength | None = hoop_grade(start.design, like.legs_x if like else (), column.bars)

    @cached_property
    def leg_counts(self) -> tuple[range, range]:
        if self.core.shape is Shape.CIRCLE:
            return range(2, 3), range(2, 3)
        if len(self._column.bars) >= 4:
            most_x, most_y = layouts.most_legs(self._column.bars)
            return range(2, most_x + 1), range(2, most_y + 1)
        x, y = (
            range(fewest := math.ceil(side / _LEG_PITCH_MM[0]) + 1, max(fewest, int(side // _LEG_PITCH_MM[1]) + 1) + 1)
            for side in (self.core.y_mm - 50, self.core.x_mm - 50)
        )
        return x, y

    def _written(self, spec: HoopSpec, new: HoopSet) -> Message:
        text = _graded(written(spec, self.core), self.grade, self._like.legs_x if self._like else ())
        return message("hoop_spec.detailed", hoops=text) if any(_is_slacker(old, new) for old in self._old) else text

    def _set(self, spec: HoopSpec) -> HoopSet:
        hoops = layouts.hoop_set(self.core, self._column.bars, spec, self.grade)
        return hoops._replace(centre_mm=self._like.centre_mm) if self._like else hoops


class InJoint(_InColumn):
    def __init__(self, start: Changed, cover_mm: float) -> None:
        design = start.design
        like = design.hoops.typical if design.hoops else design.below.hoops.end.sets[0] if design.below.hoops else None
        old = (found for _, found in design.hoops.sets) if design.hoops else ()
        super().__init__(start, design.below, like, old, design.cover_mm or cover_mm)

    @property
    def present(self) -> HoopSpec | None:
        hoops = self._start.design.hoops
        if not hoops or not hoops.sets:
            return None
        weakest = weakest_set(one for _, one in hoops.sets)
        return spec_of(weakest, max((gap.size_mm for gap in hoops.gaps), default=SPACINGS_MM[0]))

    def fitted(self, spec: HoopSpec) -> Changed:
        design = self._start.design
        hoops = layouts.evenly_through(design.height_mm, self._set(spec), spec.spacing_mm, Source.ASSUMED)
        text = message("change.joint_hoops", hoops=self._written(spec, hoops.typical))
        return self._start.to(replace(design, hoops=hoops), text)


class InColumn(_InColumn):
    def __init__(self, start: Changed, member: str, hoops: ColumnHoops) -> None:
        super().__init__(start, start.design.columns[member], hoops.end.sets[0], hoops.end.sets, 0.0)
        self._member, self._hoops = member, hoops

    @property
    def present(self) -> HoopSpec:
        return spec_of(self._hoops.end.sets[0], self._hoops.end.spacing_mm)

    def fitted(self, spec: HoopSpec) -> Changed:
        """Beyond the end zone the same sets are used, at most half as far apart again unless it carries a wall."""
        sets, name = (self._set(spec),), column_name(self._member)
        named = self._written(spec, sets[0])
        text, middle = message("change.column_hoops", member=name, hoops=named), None
        if old := self._hoops.middle:
            thinnest = min((bar.db_mm for bar in self._column.bars), default=math.inf)
            most = min(old.spacing_mm, max(spec.spacing_mm, min(1.5 * spec.spacing_mm, 6 * thinnest, 150)))
            most = min(most, spec.spacing_mm) if self._column.under_wall else most
            middle = Spaced(sets, (most + 1) // 5 * 5 if most == old.spacing_mm else round_spacing(most))
            text = message("change.column_hoops_all", member=name, hoops=named, spacing=middle.spacing_mm)
        hoops, texts = ColumnHoops(Spaced(sets, spec.spacing_mm), middle), [text]
        at_base = self._column.base_hoops
        # Half the spacing suits every kind of frame.
        firsts = [one.first_mm or 0.0 for one in (self._hoops, at_base) if one]
        if max(firsts) > max(spec.spacing_mm / 2, _FIRST_HOOP_MM) + spec.db_mm:
            texts.append(message("change.first_hoop", member=name, length=spec.spacing_mm / 2))
        if at_base:
            texts.append(message("change.base_hoops", member=name))
        return self._start.with_column(self._member, replace(self._column, hoops=hoops, base_hoops=None), *texts)


class InBeam:
    spiral = False

    def __init__(self, start: Changed, place: int, hoops: Stirrups, *, with_beyond: bool) -> None:
        """The stirrups beyond 2 hb stay as they are, unless it is `with_beyond`."""
        self._start, self._place, self._hoops, self._beam = start, place, hoops, start.design.beams[place]
        self._with_beyond = with_beyond

    @property
    def present(self) -> HoopSpec:
        legs = legs_of(self._hoops.legs)
        return HoopSpec(self._hoops.db_mm, self._hoops.spacing_mm, legs, legs)

    @property
    def leg_counts(self) -> tuple[range, range]:
        bars = max(len(self._beam.top), len(self._beam.bottom))
        counts = range(2, max(2, min(bars, int(self._beam.seat.width_mm // 100) + 1)) + 1)
        return counts, counts

    def fitted(self, spec: HoopSpec) -> Changed:
        beam = self._beam
        legs = Legs(spec.db_mm, hoop_grade(self._start.design, self._hoops.legs, beam.top), spec.legs_x)
        old = self._hoops
        hoops = Stirrups(
            (legs,), spec.db_mm, spec.spacing_mm, _FIRST_HOOP_MM, through_mm=old.through_mm, beyond=old.beyond
        )
        name = _graded(spec.written, legs.fyt, old.legs)
        texts = [message("change.beam_hoops", member=beam.name, hoops=name, length=2 * beam.seat.depth_mm)]
        if self._with_beyond and old.beyond:
            d = min([beam.d_mm(layer) for layer in LAYERS if beam.bars(layer)], default=0.8 * beam.seat.depth_mm)
            spacing = round_spacing(min(old.beyond.spacing_mm, 2 * spec.spacing_mm, d / 2))
            hoops = hoops._replace(beyond=Stirrups((legs,), spec.db_mm, spacing))
            texts.append(message("change.same_beyond", member=beam.name, spacing=spacing))
        return self._start.with_beam(self._place, replace(beam, stirrups=hoops), *texts)

    def closer_beyond(self) -> Iterator[Changed]:
        if self._with_beyond and (old := self._hoops.beyond):
            for spacing in (spacing for spacing in SPACINGS_MM if spacing < old.spacing_mm):
                beam = replace(self._beam, stirrups=self._hoops._replace(beyond=old._replace(spacing_mm=spacing)))
                yield self._start.with_beam(
                    self._place, beam, message("change.beyond", member=beam.name, spacing=spacing)
                )


Site: TypeAlias = InJoint | InColumn | InBeam


def round_spacing(most_mm: float) -> float:
    return next((spacing for spacing in SPACINGS_MM if spacing <= most_mm + 1), SPACINGS_MM[-1])


def site_of(problem: Problem) -> Site | None:
    """The hoops of a member, or of the joint. None for a member whose hoops are not known."""
    start, member, design = problem.start, problem.member, problem.start.design
    if member is None:
        return InJoint(start, problem.cover_mm)
    if member in design.columns:
        hoops = design.columns[member].hoops
        return hoops and InColumn(start, member, hoops)
    place = design.place_of(member)
    stirrups = design.beams[place].stirrups
    return stirrups and InBeam(
        start, place, stirrups, with_beyond=member_group(member, "middle_hoops") in problem.at_fault
    )
