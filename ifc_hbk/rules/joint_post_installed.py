"""New beams dowelled into an existing column."""

from collections.abc import Iterator

from ifc_hbk.model.basics import FrameKind
from ifc_hbk.model.design import BeamBar
from ifc_hbk.model.message import message
from ifc_hbk.model.results import Part, Status
from ifc_hbk.rules.anchorage import alike_bars, cover_mm, declared_end
from ifc_hbk.rules.joint_straight_bar import straight_length
from ifc_hbk.rules.parts import for_review, remarked, stated
from ifc_hbk.rules.registry import Case, rule, with_beams


@rule("joint.post-installed", with_beams)
def joint_post_installed(case: Case) -> Iterator[Part]:
    """Bars drilled into an existing column must be at least as long as straight bars cast in place. They never pass.

    The joint provisions assume bars cast in place, and no model shows the adhesive's seismic approval, the holes or
    the roughened face. It applies where that is declared, where a new beam meets an existing column, or where a bar's
    name says so. To mend a failure, drill deeper, use more bars of a smaller diameter or enlarge the column.
    """
    design, clause, unseen = case.design, case.edition.clause("joint.post-installed"), message("post_installed.unseen")
    parts = []
    for alike in alike_bars(case, post_installed=True):
        end, known = alike.bar.end, True
        if end is None:
            end, known = declared_end(case, alike, cover_mm(case, alike.beam.seat.face.opposite))
        if end.length_mm is None:
            parts.append(stated(Status.REVIEW, unseen, clause, alike.groups))
            continue
        part = straight_length(case, alike, end, end.length_mm, cast=False)._replace(clause=clause)
        part = part if known else remarked(part, message("anchorage.most"))
        parts.append(for_review(part, unseen, even_failing=case.edition.frame is not FrameKind.SPECIAL))
    for _, beam in design.along(case.axis):
        if not (beam.top or beam.bottom) and design.is_post_installed(beam, BeamBar(0.0, None, 0.0)):
            parts.append(stated(Status.REVIEW, unseen, clause))
    yield from parts or [stated(Status.NOT_APPLICABLE, message("post_installed.none"), clause)]
