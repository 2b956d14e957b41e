"""A joint with trial bars in its beams, and whether some rules let it have them."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from ifc_hbk.detailing.scheduled import scheduled_beam
from ifc_hbk.engine.checker import Checker
from ifc_hbk.engine.rule import Rule
from ifc_hbk.engine.standard import Edition
from ifc_hbk.engine.thresholds import Probe, threshold
from ifc_hbk.model.basics import Axis, bar_area_mm2
from ifc_hbk.model.budgets import BeamType
from ifc_hbk.model.design import BeamBar, BeamEnd, Declared, Ending, JointDesign
from ifc_hbk.model.keys import replace
from ifc_hbk.model.memo import memo
from ifc_hbk.model.results import SETTLED, Part, Status
from ifc_hbk.model.schedule import BarSpec, BeamSchedule, HoopSpec

# Thinner stirrups leave the bars a greater d, which only helps.
STIRRUPS = HoopSpec(13.0, 50.0)


class Steel(NamedTuple):
    """So many bars at the top and at the bottom. A part of a bar takes the place of a whole one."""

    db_mm: float
    top: float = 2
    bottom: float = 2
    all_hooked: bool = False  # also where they could go on into a beam opposite


class Case(NamedTuple):
    """One joint of a type. Its beams may be of other sizes than their types', where the sources disagree."""

    design: JointDesign
    types: tuple[BeamType, ...]

    def with_steel(self, steel: Mapping[BeamType, Steel], cover_mm: float) -> JointDesign:
        pairs = zip(self.design.beams, self.types, strict=True)
        beams = (reinforced(beam, steel[kind], cover_mm) if kind in steel else beam for beam, kind in pairs)
        return replace(self.design, beams=tuple(beams))


class Judge(NamedTuple):
    """One edition's rules, along some directions."""

    checker: Checker
    edition: Edition
    axes: tuple[Axis, ...]

    @property
    def cover_mm(self) -> float:
        return self.checker.ranges.cover_mm

    def parts(self, rules: Iterable[Rule], case: Case, steel: Mapping[BeamType, Steel]) -> list[Part]:
        """Without the requirements that no beam bar bears on, such as the column's depth against the beam's."""
        design, edition = case.with_steel(steel, self.cover_mm), self.edition
        jobs = _checker(self.checker, edition, *rules).jobs(design)
        results = (
            self.checker.bounded(job, design).result() for job in jobs if job.applies and job.target.axis in self.axes
        )
        return [part for result in results for part in result.parts if _is_of_bars(part)]

    def probe(self, rules: Iterable[Rule], case: Case, steel: Mapping[BeamType, Steel], value: int = 0) -> Probe:
        parts = self.parts(rules, case, steel)
        return Probe(value, all(map(holds, parts)), max((part.ratio or 0.0 for part in parts), default=0.0) - 1)

    def most(
        self,
        rules: Sequence[Rule],
        cases: Iterable[Case],
        steel_at: Callable[[int], Mapping[BeamType, Steel]],
        steps: range,
    ) -> int | None:
        """The last step that holds in every case. Most cases are settled by one try of the step found so far."""

        def probe(case: Case, step: float) -> Probe:
            return self.probe(rules, case, steel_at(round(step)), round(step))

        found = steps[-1]
        for case in cases:
            if not (bad := probe(case, found)).passes:
                if found == steps[0] or not (good := probe(case, steps[0])).passes:
                    return None
                found = round(threshold(partial(probe, case), good, bad, 1))
        return found


def holds(part: Part) -> bool:
    """It passes under every reading. A review that the joint's shape alone calls for is only a caveat."""
    if part.status is Status.REVIEW:
        return part.ratio is not None and part.ratio <= 1 and all(one.key != "otherwise" for one in part.remarks)
    return part.status in SETTLED


@memo()
def reinforced(beam: BeamEnd, steel: Steel, cover_mm: float) -> BeamEnd:
    """As a schedule would give it, with standard hooks."""
    top, bottom = ((BarSpec(math.ceil(count), steel.db_mm),) for count in (steel.top, steel.bottom))
    hooks = Declared(Ending.HOOKED, to_far_face=True, even_if_opposed=steel.all_hooked)
    laid = scheduled_beam(beam, BeamSchedule(top=top, bottom=bottom, hoops=STIRRUPS, declared=hooks), cover_mm)
    thinned = _thinned(laid.top, steel.top), _thinned(laid.bottom, steel.bottom)
    return replace(laid, top=thinned[0], bottom=thinned[1], slab_bars=beam.slab_bars)


def bars_in(ratio: float, beam: BeamType, db_mm: float) -> int:
    """The fewest that make up this part of its section."""
    return max(2, math.ceil(ratio * beam.width_mm * beam.depth_mm / bar_area_mm2(db_mm)))


def _thinned(bars: tuple[BeamBar, ...], count: float) -> tuple[BeamBar, ...]:
    scale = math.sqrt(count / len(bars))
    return bars if scale == 1 else tuple(bar._replace(db_mm=bar.db_mm * scale) for bar in bars)


def _is_of_bars(part: Part) -> bool:
    return part.status is Status.NOT_CHECKED or any(group.startswith("beam") for group in part.at_fault)


@memo()
def _checker(whole: Checker, edition: Edition, *rules: Rule) -> Checker:
    return Checker(rules, (edition,), whole.ranges)
