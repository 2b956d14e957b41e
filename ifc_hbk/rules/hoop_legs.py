"""How hoops hold the column's bars, in the joint and at the column's ends."""

from collections.abc import Iterator, Sequence

from ifc_hbk.model import cage
from ifc_hbk.model.basics import Shape
from ifc_hbk.model.design import ColumnEnd, Subject
from ifc_hbk.model.hoops import SEISMIC_HOOK_DEG, HoopSet, Restraint
from ifc_hbk.model.message import message
from ifc_hbk.model.results import Part, Status
from ifc_hbk.rules.hoop_limits import heavy_load
from ifc_hbk.rules.joint_hoops import unknown_hoops
from ifc_hbk.rules.parts import compared, given, lacking, meets, ranked, remarked, stated
from ifc_hbk.rules.registry import Case, once, rule

_HEAVY_HX_MM = 200.0
_UNHELD_CLEAR_MM = 150.0
_READS = (Subject.JOINT_HOOPS, Subject.COLUMN_BARS)


@rule("joint.hoop-legs", once, reads=_READS, mended_by=(Subject.JOINT_HOOPS,))
def joint_hoop_legs(case: Case) -> Iterator[Part]:
    """Hoops and crossties must hold the column's bars closely enough around the core, and must not open.

    Under a high axial load every bar must be held by a corner or a seismic hook. To mend it, add crossties, or add
    column bars for them to hold.
    """
    hoops, clause = case.design.hoops, case.edition.clause("joint.hoop-legs")
    if hoops is None:
        yield unknown_hoops(case.design, clause)
    elif not hoops.sets:
        yield stated(Status.NOT_APPLICABLE, message("legs.no_hoops"), clause)
    elif all(found.core.shape is Shape.CIRCLE for _, found in hoops.sets):
        yield stated(Status.NOT_APPLICABLE, message("legs.circular"), clause)
    else:
        for found in dict.fromkeys(found for _, found in hoops.sets):
            groups = [cage.hoop_group(level) for level, other in hoops.sets if other == found]
            yield from holding(case, case.design.within, found, groups)


def holding(case: Case, column: ColumnEnd, hoops: HoopSet, groups: Sequence[str]) -> Iterator[Part]:
    clause = case.edition.clause
    if hoops.core.shape is Shape.CIRCLE:
        return
    least = 13.0 if any(bar.db_mm > 32.5 for bar in column.bars) else 10.0
    thinnest = min(group.db_mm for group in (*hoops.legs_x, *hoops.legs_y))
    # Half a millimetre admits a No. 3 or a No. 4 bar; the usual slack would admit a size too few.
    if thinnest < least - 0.5:
        text = message("legs.thin", least=least, db=thinnest)
        yield Part(
            Status.FAIL,
            text,
            clause("joint.hoop-legs/size"),
            least,
            thinnest,
            "mm",
            least / thinnest,
            at_fault=tuple(groups),
        )
    if hoops.hook_deg is not None and hoops.hook_deg < SEISMIC_HOOK_DEG:
        yield stated(
            Status.REVIEW, message("legs.flat_hooks", bend=hoops.hook_deg), clause("joint.hoop-legs/hooks"), groups
        )
    if hoops.restraint is None:
        yield lacking(message("lacking.column_bars"), clause("joint.hoop-legs"), "column_bars")
        return
    first, *rest = ranked(_restraint(case, column, hoops.restraint, groups))
    tail = max(6 * hoops.db_mm, 75.0)
    if hoops.hook_deg is None and not hoops.spiral:
        first = remarked(first, message("legs.no_hooks"))
    elif hoops.tail_mm is not None and not meets(tail, hoops.tail_mm, "mm"):
        first = remarked(first, message("legs.short_tails", required=tail, provided=hoops.tail_mm))
    yield from (first, *rest)


def _restraint(case: Case, column: ColumnEnd, held: Restraint, groups: Sequence[str]) -> Iterator[Part]:
    clause, unheld = case.edition.clause("joint.hoop-legs"), case.edition.clause("joint.hoop-legs/unheld")
    heavy = heavy_load(case, column) is not None
    limit = _HEAVY_HX_MM if heavy else case.edition.hoops.most_hx_mm
    working = [
        given("hx", "hx", held.hx_mm, "mm"),
        given("hx_heavy" if heavy else "hx_max", "hx,max", limit, "mm", clause),
    ]
    yield compared(
        message("legs.hx"), clause, required=held.hx_mm, provided=limit, unit="mm", working=working, at_fault=groups
    )
    if heavy and held.firmly_held < held.bars:
        yield compared(
            message("legs.every_bar"), clause, required=held.bars, provided=held.firmly_held, unit="", at_fault=groups
        )
    if held.unheld_in_a_row > 1:
        yield compared(
            message("legs.in_a_row"), unheld, required=held.unheld_in_a_row, provided=1, unit="", at_fault=groups
        )
    elif held.unheld_in_a_row:
        clear = held.unheld_clear_mm
        yield compared(
            message("legs.clear"), unheld, required=clear, provided=_UNHELD_CLEAR_MM, unit="mm", at_fault=groups
        )
