"""The hoops within the joint: their area and their spacing."""

from collections.abc import Iterator

from ifc_hbk.model import cage
from ifc_hbk.model.basics import AXES, Shape
from ifc_hbk.model.design import JointDesign, Subject
from ifc_hbk.model.message import message
from ifc_hbk.model.results import Part, Status
from ifc_hbk.rules.confinement import is_relieved
from ifc_hbk.rules.hoop_gaps import spacing_part, stretches, with_caveats
from ifc_hbk.rules.hoop_limits import confining_spacing, hoop_amount, hoop_area
from ifc_hbk.rules.joint_ties import tie_area, tie_spacing
from ifc_hbk.rules.parts import compared, for_review, given, lacking, remarked, stated
from ifc_hbk.rules.registry import Case, Target, once, rule

_READS = (Subject.JOINT_HOOPS, Subject.COLUMN_BARS)
_MENDED_BY = (Subject.JOINT_HOOPS, Subject.SECTIONS)


def _each_way(design: JointDesign) -> list[Target]:
    if design.hoops is None or design.hoops.typical.core.shape is Shape.CIRCLE:
        return once(design)
    return [Target(axis, directed=True) for axis in AXES]


@rule("joint.hoop-area", _each_way, reads=_READS, mended_by=_MENDED_BY)
def joint_hoop_area(case: Case) -> Iterator[Part]:
    """The column's confining hoops must go on through the joint, with enough area in each direction.

    The weakest set is taken at the widest spacing. Where beams confine all four faces, half is enough within the
    depth of the shallowest. To mend it, add legs, use a thicker bar or close the spacing. Intermediate and ordinary
    frames need only ties: a least area, or two sets.
    """
    hoops, clause = case.design.hoops, case.edition.clause("joint.hoop-area")
    if hoops is None:
        yield unknown_hoops(case.design, clause)
        return
    if ties := case.edition.ties:
        yield from tie_area(case, ties, hoops)
        return
    for stretch in stretches(case.design, hoops, relieved=is_relieved(case)):
        spacing = stretch.spacing
        for found in dict.fromkeys(found for _, found in stretch.sets) or [hoops.typical]:
            amount = hoop_amount(case, case.design.within, found, case.axis)
            least, area = hoop_area(amount[-1], found, case.axis, spacing.result, halved=stretch.relieved)
            if stretch.relieved:
                least = least._replace(clause=case.edition.clause("joint.hoop-area/relief"))
            if not stretch.sets:
                area = given("ash_none", "Ash", 0.0, "mm²")
            levels = [level for level, other in stretch.sets if other == found]
            part = compared(
                message("hoop_area", spacing=spacing.result) if stretch.sets else message("hoop_area.none"),
                clause,
                required=least.result,
                provided=area.result,
                unit="mm²",
                working=(spacing, *amount, least, area),
                at_fault=[cage.hoop_group(level) for level in levels] or [cage.CORE],
            )
            part = with_caveats(part, hoops, stretch, least.result * stretch.widest_mm / spacing.result)
            if case.edition.hoops.roof_ties and case.design.roof:
                part = remarked(part, message("hoops.roof_ties"))
            yield part if found.closed or not stretch.sets else for_review(part, message("hoops.open"))


@rule("joint.hoop-spacing", once, reads=_READS, mended_by=_MENDED_BY)
def joint_hoop_spacing(case: Case) -> Iterator[Part]:
    """Hoops in the joint must be close enough to confine the core and to keep the column's bars from buckling.

    Where beams confine all four faces, the spacing may open to 150 mm within the depth of the shallowest. To mend
    it, add sets of hoops.
    """
    hoops, column, clause = case.design.hoops, case.design.below, case.edition.clause("joint.hoop-spacing")
    if hoops is None:
        yield unknown_hoops(case.design, clause)
        return
    if ties := case.edition.ties:
        yield from tie_spacing(case, ties, hoops)
        return
    relief = case.edition.hoops.relieved_spacing_mm
    for stretch in stretches(case.design, hoops, relieved=is_relieved(case)):
        if relief and stretch.relieved:
            limit = [given("s_relieved", "s,max", relief, "mm", case.edition.clause("joint.hoop-spacing/relief"))]
        else:
            limit = confining_spacing(case, column, [found for _, found in stretch.sets] or [hoops.typical])
            if not column.bars:
                yield lacking(message("lacking.column_bars"), clause, "column_bars")
        yield spacing_part(hoops, stretch, limit, clause)


def unknown_hoops(design: JointDesign, clause: str) -> Part:
    if design.below.section.shape is Shape.OTHER and design.below.bars:
        return stated(Status.REVIEW, message("odd_column"), clause, [cage.CORE])
    return lacking(message("lacking.joint_hoops"), clause, "joint_hoops")
