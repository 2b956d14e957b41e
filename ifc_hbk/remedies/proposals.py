"""The hoops and the anchorage lengths that a joint needs, whatever it has."""

import math

from ifc_hbk.detailing.edits.hoops import InJoint, written
from ifc_hbk.detailing.edits.ladders import lightest_hoops
from ifc_hbk.detailing.edits.stock import HOOPS_MM, SPACINGS_MM
from ifc_hbk.engine.checker import Checker, Job
from ifc_hbk.engine.standard import Edition
from ifc_hbk.engine.views.columns import column_within, joint_mix
from ifc_hbk.engine.views.joints import CLOSE_HOOPS_MM
from ifc_hbk.engine.work import HEAVY_LOAD, Basis, Work
from ifc_hbk.model.basics import Source, bar_area_mm2
from ifc_hbk.model.design import BeamEnd, ColumnEnd, JointDesign
from ifc_hbk.model.edits import Changed
from ifc_hbk.model.isolation import in_isolation
from ifc_hbk.model.loads import ColumnLoad
from ifc_hbk.model.memo import memo
from ifc_hbk.model.proposals import Anchorage, HoopChoice, Proposal
from ifc_hbk.model.results import Part, Status
from ifc_hbk.model.schedule import HoopSpec
from ifc_hbk.model.traits import JOINT_HOOPS, Role
from ifc_hbk.remedies.search import AllHold
from ifc_hbk.rules.shared.anchorage import DEVELOPMENT, STRAIGHT_FACTOR, TOP_BAR_FACTOR, has_side_cover, hook_length
from ifc_hbk.rules.shared.confining import CONFINING_HOOPS, HIGH_STRENGTH_MPA


def proposal(checker: Checker, design: JointDesign, edition: Edition) -> Proposal:
    """`checker` must hold every rule, whichever were asked for."""
    column, work = design.within, Work(Basis(edition, checker.ranges, design.steel))
    grade = InJoint(Changed(design), checker.ranges.cover_mm).grade
    anchorages = in_isolation(_anchorages, design, checker, edition)
    if column.fc is None or grade is None:
        return Proposal(edition.id, anchorages=anchorages, missing=("fc",) * (not column.fc) + ("fy",) * (not grade))
    limit = HEAVY_LOAD * column.section.area_mm2 * column.fc.mpa
    by_load = CONFINING_HOOPS in edition.terms and work.terms(CONFINING_HOOPS).axial_term
    always = by_load and column.fc.mpa > HIGH_STRENGTH_MPA
    heavy = always or (by_load and column.load is not None and column.load.greatest_n > limit)
    # Every load up to the limit needs the same hoops.
    load = column.load if heavy else ColumnLoad(0.0, limit, Source.ASSUMED)
    hoops = _suited(checker, edition, design, load)
    found = Proposal(edition.id, hoops, anchorages=anchorages, missing=() if column.bars else ("column_bars",))
    known_light = column.taken_down_n is not None and column.taken_down_n.greatest <= limit
    if not by_load or always or column.load is not None or known_light:
        return found
    most = checker.ranges.load_of_po[1] * work.squash_n(column_within(design))
    any_load = _suited(checker, edition, design, ColumnLoad(0.0, most, Source.ASSUMED))
    if (any_load and any_load.hoops) == (hoops and hoops.hoops):
        return found._replace(hoops=any_load)
    return found._replace(up_to_load_n=limit, any_load=any_load)


def _suited(checker: Checker, edition: Edition, design: JointDesign, load: ColumnLoad | None) -> HoopChoice | None:
    """The lightest hoops, or closer ones where a hooked bar is long enough in compression only with those."""
    found = _choice(checker, edition, essential := in_isolation(_essential, design, load), math.inf)
    if found and found.hoops.spacing_mm > CLOSE_HOOPS_MM and in_isolation(_needs_close, design, checker, edition):
        return _choice(checker, edition, essential, CLOSE_HOOPS_MM)
    return found


@memo(256)
def _needs_close(design: JointDesign, checker: Checker, edition: Edition) -> bool:
    jobs = [job for job in checker.jobs(design) if job.rule.traits.role is Role.HOOKS and job.edition.id == edition.id]
    parts = [part for job in jobs if job.applies for part in checker.bounded(job, design).result().parts]
    return any(remark.key == "hook.close_hoops" for part in parts for remark in part.remarks)


@memo(256)
def _essential(design: JointDesign, load: ColumnLoad | None) -> JointDesign:
    """The part of the design that hoops depend on, so that joints alike in that share the search."""
    column, hoops = design.within, design.hoops
    like = None if hoops else column.hoops
    return JointDesign(
        below=ColumnEnd(
            section=column.section, fc=column.fc, bars=column.bars, hoops=like, load=load, outside=design.outside
        ),
        above=None,
        beams=tuple(BeamEnd(seat=seat) for seat in design.seats),
        hoops=hoops and hoops._replace(sets=(), gaps=(), loose=False),
        steel=design.steel,
        cover_mm=design.cover_mm,
    )


@memo()
def _choice(checker: Checker, edition: Edition, design: JointDesign, most_mm: float) -> HoopChoice | None:
    site = InJoint(Changed(design), checker.ranges.cover_mm)
    laid = site.fitted(HoopSpec(HOOPS_MM[0], SPACINGS_MM[0], 2, 2)).design  # any set gives the same jobs
    jobs = [job for job in checker.jobs(laid) if job.edition is edition and job.rule.traits.role in JOINT_HOOPS]
    if not any(job.applies for job in jobs):
        return None

    def parts(role: Role, unit: str, changed: Changed) -> list[list[Part]]:
        results = (checker.result(job, changed.design) for job in jobs if job.rule.traits.role is role)
        return [[part for part in result.parts if part.unit == unit] for result in results]

    def areas(changed: Changed) -> tuple[float, float] | None:
        each = [max(part.demand or 0.0 for part in found) for found in parts(Role.HOOP_AREA, "mm²", changed) if found]
        return (each[0], each[-1]) if each else None

    def is_unquestioned(job: Job, fitted: JointDesign) -> bool:
        return checker.result(job, fitted).status is not Status.REVIEW

    # Ties may be within their limit, and yet so wide as to be for review.
    ties = [job for job in jobs if CONFINING_HOOPS not in edition.terms and job.rule.traits.role is Role.HOOP_SPACING]
    clears = AllHold([*((checker.settled, job) for job in jobs), *((is_unquestioned, job) for job in ties)])
    if (spec := lightest_hoops(site, clears, lambda heaviest: areas(heaviest) or (0.0, 0.0))) is None:
        return None
    spec = spec._replace(spacing_mm=min(spec.spacing_mm, most_mm))
    fitted, leg = site.fitted(spec), bar_area_mm2(spec.db_mm)
    limits = [part.capacity for found in parts(Role.HOOP_SPACING, "mm", fitted) for part in found if part.capacity]
    provided, fyt = (spec.legs_x * leg, spec.legs_y * leg), site.grade.mpa if site.grade else None
    return HoopChoice(spec, written(spec, site.core), areas(fitted), provided, fyt, min(limits, default=None))


@memo(256)
def _anchorages(design: JointDesign, checker: Checker, edition: Edition) -> tuple[Anchorage, ...]:
    """For each size of beam bar, if its strength and the concrete's are known."""
    if not (design.within.fc and any(one.traits.role is Role.HOOKS and one in edition.terms for one in checker.rules)):
        return ()
    lengths, mix, work = dict[float, float](), joint_mix(design), Work(Basis(edition, checker.ranges, design.steel))
    for beam in design.beams:
        across = design.below.section.across(beam.seat.face.axis)
        for bar in (bar for bar in beam.top + beam.bottom if bar.fy or design.steel):
            length = hook_length(work, mix, bar, covered=has_side_cover(bar, across)).result
            lengths[bar.db_mm] = max(lengths.get(bar.db_mm, 0.0), length)
    # By the general rule a straight bar's length depends on its neighbours too.
    straight = (terms := work.terms(DEVELOPMENT)).straight_allowed and not terms.general
    return tuple(
        Anchorage(db, ldh, STRAIGHT_FACTOR * ldh if straight else None, TOP_BAR_FACTOR * ldh if straight else None)
        for db, ldh in sorted(lengths.items())
    )
