"""The hoops and the anchorage lengths that a joint needs, whatever it has."""

from ifc_hbk.detailing.edits.changes import Changed
from ifc_hbk.detailing.edits.hoops import InJoint, written
from ifc_hbk.detailing.edits.ladders import lightest_hoops
from ifc_hbk.detailing.edits.stock import HOOPS_MM, SPACINGS_MM
from ifc_hbk.model.basics import Source, bar_area_mm2
from ifc_hbk.model.design import BeamBar, BeamEnd, ColumnEnd, JointDesign
from ifc_hbk.model.loads import ColumnLoad
from ifc_hbk.model.proposals import Anchorage, HoopChoice, Proposal
from ifc_hbk.model.results import Part, Status
from ifc_hbk.model.schedule import HoopSpec
from ifc_hbk.remedies.conditions import AllHold
from ifc_hbk.rules.anchorage import STRAIGHT_FACTOR, TOP_BAR_FACTOR, hook_length
from ifc_hbk.rules.engine import Checker, Job
from ifc_hbk.rules.hoop_limits import HIGH_STRENGTH_MPA
from ifc_hbk.rules.registry import Case, Target
from ifc_hbk.rules.trial import HEAVY_LOAD, Trial
from ifc_hbk.standards.edition import Edition

_AREA, _SPACING, _LEGS = "joint.hoop-area", "joint.hoop-spacing", "joint.hoop-legs"


class Proposer:
    """`checker` must hold every rule, whichever were asked for."""

    def __init__(self, checker: Checker) -> None:
        self._checker = checker
        self._choices: dict[tuple[Edition, JointDesign], HoopChoice | None] = {}

    def proposal(self, design: JointDesign, edition: Edition) -> Proposal:
        column, anchorages = design.within, self._anchorages(design, edition)
        grade = InJoint(Changed(design), self._checker.ranges.cover_mm).grade
        if column.fc is None or grade is None:
            return Proposal(
                edition.id, anchorages=anchorages, missing=("fc",) * (not column.fc) + ("fy",) * (not grade)
            )
        limit = HEAVY_LOAD * column.section.area_mm2 * column.fc.mpa
        by_load = edition.hoops.axial_term and not edition.ties
        always = by_load and column.fc.mpa > HIGH_STRENGTH_MPA
        heavy = always or (by_load and column.load is not None and column.load.greatest_n > limit)
        # Every load up to the limit needs the same hoops.
        hoops = self._choice(design, edition, column.load if heavy else ColumnLoad(0.0, limit, Source.ASSUMED))
        proposal = Proposal(edition.id, hoops, anchorages=anchorages, missing=() if column.bars else ("column_bars",))
        if not by_load or always or column.load is not None:
            return proposal
        most = Trial(design, self._checker.ranges, (), {}).most_load_n(column)
        any_load = self._choice(design, edition, ColumnLoad(0.0, most, Source.ASSUMED))
        if (any_load and any_load.hoops) == (hoops and hoops.hoops):
            return proposal._replace(hoops=any_load)
        return proposal._replace(up_to_load_n=limit, any_load=any_load)

    def _choice(self, design: JointDesign, edition: Edition, load: ColumnLoad | None) -> HoopChoice | None:
        """For the part of the design that hoops depend on, so that joints alike in that share the search."""
        column, hoops = design.within, design.hoops
        essential = JointDesign(
            below=ColumnEnd(
                section=column.section, fc=column.fc, bars=column.bars, hoops=None if hoops else column.hoops, load=load
            ),
            above=None,
            beams=tuple(BeamEnd(seat=beam.seat) for beam in design.beams),
            hoops=hoops and hoops._replace(sets=(), gaps=(), loose=False),
            steel=design.steel,
            cover_mm=design.cover_mm,
        )
        if (edition, essential) not in self._choices:
            self._choices[edition, essential] = self._chosen(essential, edition)
        return self._choices[edition, essential]

    def _chosen(self, design: JointDesign, edition: Edition) -> HoopChoice | None:
        checker, site = self._checker, InJoint(Changed(design), self._checker.ranges.cover_mm)
        laid = site.fitted(HoopSpec(HOOPS_MM[0], SPACINGS_MM[0], 2, 2)).design  # any set gives the same jobs
        jobs = [job for job in checker.jobs(laid) if job.edition is edition and job.rule.id in (_AREA, _SPACING, _LEGS)]

        def parts(rule: str, unit: str, changed: Changed) -> list[list[Part]]:
            results = (checker.result(job, changed.design) for job in jobs if job.rule.id == rule)
            return [[part for part in result.parts if part.unit == unit] for result in results]

        def areas(changed: Changed) -> tuple[float, float] | None:
            each = [max(part.demand or 0.0 for part in found) for found in parts(_AREA, "mm²", changed) if found]
            return (each[0], each[-1]) if each else None

        def is_unquestioned(job: Job, fitted: JointDesign) -> bool:
            return checker.remembered(job, fitted).status is not Status.REVIEW

        # Ties may be within their limit, and yet so wide as to be for review.
        doubtful = [(is_unquestioned, job) for job in jobs if edition.ties and job.rule.id == _SPACING]
        clears = AllHold([*((checker.settled, job) for job in jobs), *doubtful])
        if (spec := lightest_hoops(site, clears, lambda heaviest: areas(heaviest) or (0.0, 0.0))) is None:
            return None
        fitted = site.fitted(spec)
        limits = [part.capacity for found in parts(_SPACING, "mm", fitted) for part in found if part.capacity]
        provided = spec.legs_x * bar_area_mm2(spec.db_mm), spec.legs_y * bar_area_mm2(spec.db_mm)
        return HoopChoice(
            spec,
            written(spec, site.core),
            areas(fitted),
            provided,
            site.grade.mpa if site.grade else None,
            min(limits, default=None),
        )

    def _anchorages(self, design: JointDesign, edition: Edition) -> tuple[Anchorage, ...]:
        """For each size of beam bar, if its strength and the concrete's are known."""
        if "joint.hook" not in edition.clauses or not (design.fc or design.below.fc):
            return ()
        case = Case(design, edition, Target(), Trial(design, self._checker.ranges, (), {}))
        lengths: dict[float, float] = {}
        for db, fy, traits in {
            (bar.db_mm, bar.fy, bar.traits) for beam in design.beams for bar in beam.top + beam.bottom
        }:
            if fy or design.steel:
                lengths[db] = max(lengths.get(db, 0.0), hook_length(case, BeamBar(db, fy, 0.0, traits=traits)).result)
        straight = edition.anchorage.straight_allowed
        return tuple(
            Anchorage(db, ldh, STRAIGHT_FACTOR * ldh if straight else None, TOP_BAR_FACTOR * ldh if straight else None)
            for db, ldh in sorted(lengths.items())
        )
