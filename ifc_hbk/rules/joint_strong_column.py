"""Strong column, weak beam."""

from collections.abc import Iterator, Sequence

from ifc_hbk.mechanics.beams import tension_for_n
from ifc_hbk.model import cage
from ifc_hbk.model.basics import Shape
from ifc_hbk.model.design import ColumnEnd, Subject
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.results import Part, Status, Step
from ifc_hbk.rules.beam_strength import Method, Slab
from ifc_hbk.rules.column_strength import curves
from ifc_hbk.rules.confinement import is_skew
from ifc_hbk.rules.parts import compared, for_review, given, lacking, remarked, stated, unproven
from ifc_hbk.rules.registry import Case, rule
from ifc_hbk.rules.sway import Bending, acting_along, lacking_steel, summed, swayed, worse_sway

_FACTOR = 1.2
_READS = (Subject.BEAM_BARS, Subject.COLUMN_BARS, Subject.SLAB)


@rule("joint.strong-column", swayed, reads=_READS, mended_by=(Subject.COLUMN_BARS, Subject.SECTIONS))
def joint_strong_column(case: Case) -> Iterator[Part]:
    """The columns at a joint must be 1.2 times as strong in bending as the beams, so that the beams yield first.

    The beams count with their slab. Each column's strength comes from its own bars, at the axial load that makes it
    weakest. To mend it, give the columns more steel or a larger section, or the beams less steel.
    """
    design, waiver, clause = case.design, case.edition.waiver, case.edition.clause("joint.strong-column")
    waived = stated(Status.NOT_APPLICABLE, message("strong.waived"), case.edition.clause("joint.strong-column/waiver"))
    if waiver and waiver.load is None and design.roof:
        yield waived
        return
    acting = acting_along(design.beams, case.axis)
    lack = lacking_steel(beams := acting.values())
    if lack and not any(beam.top or beam.bottom for beam in beams):
        part = lacking(lack, clause, "beam_bars")
    elif not all(column.bars for column in design.columns.values()):
        part = lacking(message("lacking.column_bars"), clause, "column_bars")
    elif any(column.section.shape is Shape.OTHER for column in design.columns.values()):
        part = stated(Status.REVIEW, message("odd_column"), clause, [cage.COLUMN_BARS])
    else:
        method = Method(case.edition, 1.0, Slab.BOUNDED, full_lever=True)
        part = _checked(case, case.trial.once(worse_sway, tuple(acting), method))
        if any(map(is_skew, beams)):
            part = for_review(part, message("shear.skew"))
        if lack:  # more beam steel can only make it worse
            part = remarked(part, lack) if part.status is Status.FAIL else unproven(part, lack, "beam_bars")
    # Without numbers, an unknown load would only hide what is really missing.
    if (part.demand is not None or all(column.load for column in design.columns.values())) and _is_waived(case):
        later = [message("strong.later_editions")] if part.status is Status.FAIL and not design.roof else []
        part = part._replace(status=waived.status, clause=waived.clause, remarks=(waived.text, *later), missing=())
    yield part


def _checked(case: Case, bent: Sequence[Bending]) -> Part:
    design, clause = case.design, case.edition.clause("joint.strong-column")
    formula, values, beams = summed([bending.moment for bending in bent])
    working = [
        *(step for bending in bent for step in bending.working),
        Step("sum_beams", "ΣMnb", formula, values, beams, "Nmm"),
    ]
    senses = {member: curves(case, column, 1.0) for member, column in design.columns.items()}
    peaks = [curve.peak_n for both in senses.values() for curve in both]
    steps = _waiver_limits(case).values()
    strengths = []
    for member, column in design.columns.items():
        # Strength rises and then falls with the load, so the weakest is at one end of its range.
        loads = case.trial.loads(column, steps, peaks)
        moment, load = min((curve.moment_at(load), load) for curve in senses[member] for load in loads)
        strengths.append(given("column_moment", f"Mnc,{member}", moment, "Nmm"))
        working += [given("weakest_load", f"Pu,{member}", load, "N"), strengths[-1]]
    formula, values, columns = summed(strengths)
    part = compared(
        message("strong", beams=beams),
        clause,
        required=_FACTOR * beams,
        provided=columns,
        unit="Nmm",
        working=[
            *working,
            Step("sum_columns", "ΣMnc", formula, values, columns, "Nmm"),
            Step("strong", "ΣMnc,min", f"{_FACTOR} × {{ΣMnb}}", (beams,), _FACTOR * beams, "Nmm", clause),
        ],
        at_fault=[cage.COLUMN_BARS],
    )
    if part.status is Status.PASS:
        return remarked(part, *_slab_margin(case, bent, columns / _FACTOR - beams))
    way_out = message("strong.way_out", clause=case.edition.clause("joint.strong-column/way-out"))
    return remarked(part, way_out, *([message("strong.roof")] if design.roof and not case.edition.waiver else []))


def _waiver_limits(case: Case) -> dict[ColumnEnd, float]:
    """The loads below which the rule is waived; none where it cannot be."""
    waiver, design = case.edition.waiver, case.design
    if waiver is None or waiver.load is None or (waiver.only_at_roof and not design.roof):
        return {}
    return {c: waiver.load * c.section.area_mm2 * case.trial.column_fc(c) for c in design.columns.values()}


def _is_waived(case: Case) -> bool:
    limits, every = _waiver_limits(case), case.edition.waiver and case.edition.waiver.every_combination
    loads = [(case.trial.loads(column)[1], limit) for column, limit in limits.items()]
    if every:
        loads += [(column.load.greatest_of_all_n or 0.0, limit) for column, limit in limits.items() if column.load]
    return bool(limits) and all(load <= limit if every else load < limit for load, limit in loads)


def _slab_margin(case: Case, bent: Sequence[Bending], spare_nmm: float) -> Iterator[Message]:
    """With no slab known, how much slab steel would undo a pass."""
    for bending in bent[:1]:
        beam, whole = bending.acting.flexure, bending.layer == "top" and bending.acting.share == 1
        if whole and beam.top and beam.flange_mm is None and beam.slab_steel_mm2 is None:
            sizes = {"fc_mpa": case.trial.beam_fc(beam.fc), "b_mm": beam.width_mm, "d_mm": beam.top.d_mm}
            tension = tension_for_n(moment_nmm=bending.moment.result + max(0.0, spare_nmm), **sizes)
            fy = case.trial.mean_fy("beam_fy", beam.top.grades)
            yield message("strong.no_slab", area=max(0.0, tension - bending.force.result) / fy)
