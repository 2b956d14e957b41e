"""The column's depth along the beams."""

from collections.abc import Iterator

from ifc_hbk.model import cage
from ifc_hbk.model.basics import Shape
from ifc_hbk.model.design import LAYERS, Subject
from ifc_hbk.model.message import message
from ifc_hbk.model.results import BELOW, Part, Status, Step, beam_member
from ifc_hbk.rules.anchorage import is_cut
from ifc_hbk.rules.parts import compared, for_review, lacking, meets, stated
from ifc_hbk.rules.registry import Case, rule, with_beams
from ifc_hbk.rules.sway import lacking_steel


@rule("joint.depth", with_beams, reads=(Subject.BEAM_BARS,))
def joint_depth(case: Case) -> Iterator[Part]:
    """The column must be deep enough for beam bars that pass through to keep their bond, and for a strut to form.

    It is the column's side that is compared with the beam's bar. To mend it, use more bars of a smaller diameter,
    or deepen the column.
    """
    design, clause = case.design, case.edition.clause("joint.depth")
    beams = [beam for _, beam in design.along(case.axis)]
    parts = [*_through_bars(case), *_half_beam(case), *_column_bars(case)]
    if design.below.section.shape is Shape.OTHER:
        # Its bounding side is the most that it can offer, so a failure stands.
        parts = [for_review(part, message("odd_column")) for part in parts if any(b.top or b.bottom for b in beams)]
    two_sided = len({beam.seat.face for beam in beams}) == 2
    if lack := lacking_steel([beam for beam in beams if two_sided or not (beam.top or beam.bottom)]):
        parts.append(lacking(lack, clause, "beam_bars"))
    yield from parts or [stated(Status.NOT_APPLICABLE, message("depth.none"), clause)]


def _through_bars(case: Case) -> Iterator[Part]:
    design, terms, clause = case.design, case.edition.depth, case.edition.clause("joint.depth")
    hc = design.below.section.squared().along(case.axis)
    needs = []
    for place, beam in design.along(case.axis):
        opposed, cut = bool(design.on(beam.seat.face.opposite)), is_cut(beam)
        for layer in LAYERS:
            for index, bar in enumerate(beam.bars(layer)):
                if design.passes_through(beam, bar) or (cut and opposed):
                    factor = terms.diameters(case.trial.fy(bar) if terms.by_grade else 0.0, design.lightweight)
                    needs.append((factor * bar.db_mm, factor, bar.db_mm, cage.bar_group(place, layer, index), cut))
    if needs:
        required, factor, db, _, cut = max(needs, key=lambda need: (need[0], not need[-1]))
        part = compared(
            message("depth.bar", db=db),
            clause,
            required=required,
            provided=hc,
            unit="mm",
            working=[Step("depth_bar", "hc,min", "{n} × {db}", (factor, db), required, "mm", clause)],
            at_fault=[group for need, _, _, group, _ in needs if not meets(need, hc, "mm")],
        )
        yield for_review(part, message("depth.cut"), even_failing=True) if cut and part.status is Status.FAIL else part


def _half_beam(case: Case) -> Iterator[Part]:
    if case.edition.depth.half_beam:
        clause = case.edition.clause("joint.depth/half")
        place, beam = max(case.design.along(case.axis), key=lambda pair: pair[1].seat.depth_mm)
        depth = beam.seat.depth_mm
        yield compared(
            message("depth.half", depth=depth),
            clause,
            required=depth / 2,
            provided=case.design.below.section.squared().along(case.axis),
            unit="mm",
            working=[Step("depth_half", "hc,min", "{hb} / 2", (depth,), depth / 2, "mm", clause)],
            at_fault=[cage.CORE],
            types=(BELOW, beam_member(place)),
        )


def _column_bars(case: Case) -> Iterator[Part]:
    design, terms, clause = case.design, case.edition.depth, case.edition.clause("joint.depth")
    if not terms.column_bars or design.roof:
        return
    if not design.below.bars:
        yield lacking(message("lacking.column_bars"), clause, "column_bars")
        return
    bar = max(design.below.bars, key=lambda bar: bar.db_mm)
    factor = terms.diameters(case.trial.fy(bar), design.lightweight)
    yield compared(
        message("depth.column_bar", db=bar.db_mm),
        clause,
        required=factor * bar.db_mm,
        provided=max(beam.seat.depth_mm for _, beam in design.along(case.axis)),
        unit="mm",
        working=[Step("depth_beam", "hb,min", "{n} × {db}", (factor, bar.db_mm), factor * bar.db_mm, "mm", clause)],
        at_fault=[cage.COLUMN_BARS],
    )
