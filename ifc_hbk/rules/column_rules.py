"""A column's size, steel and hoops, at its end by the joint."""

from collections.abc import Iterator

from ifc_hbk.model import cage
from ifc_hbk.model.basics import AXES, Shape
from ifc_hbk.model.design import Subject
from ifc_hbk.model.hoops import ColumnHoops, end_zone_mm
from ifc_hbk.model.message import message
from ifc_hbk.model.results import Part, Status, Step
from ifc_hbk.rules.hoop_legs import holding
from ifc_hbk.rules.hoop_limits import confining_spacing, hoop_amount, hoop_area, spacing_limit
from ifc_hbk.rules.parts import compared, for_review, given, lacking, said_absent, stated
from ifc_hbk.rules.registry import Case, each_column, rule

LEAST_SIDE_MM, LEAST_ASPECT = 300.0, 0.4
_LEAST_STEEL, _MOST_STEEL = 0.01, 0.06
_LEAST_BARS_IN_CIRCLE = 6


@rule("column.size", each_column)
def column_size(case: Case) -> Iterator[Part]:
    """A column's shorter side must be at least 300 mm, and at least 0.4 times its other side.

    To mend it, enlarge the column, or leave it out of the frame that resists earthquakes.
    """
    short, long = sorted(case.column.section.sides)
    aspect = Step("aspect", "b,min", f"{LEAST_ASPECT} × {{h}}", (long,), LEAST_ASPECT * long, "mm")
    for text, clause, least in (
        (message("column_size.side"), "column.size", given("least_side", "b,min", LEAST_SIDE_MM, "mm")),
        (message("column_size.aspect", long=long), "column.size/aspect", aspect),
    ):
        part = compared(
            text,
            case.edition.clause(clause),
            required=least.result,
            provided=short,
            unit="mm",
            working=[least],
            at_fault=[cage.CORE],
            types=(case.member,),
        )
        if case.column.section.shape is Shape.OTHER:  # its bounds are the most that it can offer
            part = part if part.status is Status.FAIL else lacking(message("odd_column"), part.clause, "plain_section")
        yield part


@rule("column.steel-ratio", each_column, reads=(Subject.COLUMN_BARS,), mended_by=(Subject.COLUMN_BARS,))
def column_steel_ratio(case: Case) -> Iterator[Part]:
    """A column's longitudinal steel must be from 1 % to 6 % of its section, with six bars or more in circular hoops.

    A lapped pair counts once. To mend it, change the bars or the section.
    """
    column, clause, bars = (
        case.column,
        case.edition.clause("column.steel-ratio"),
        [cage.member_group(case.member, "bars")],
    )
    if not column.bars:
        unknown = lacking(message("lacking.column_bars"), clause, "column_bars")
        yield said_absent("bars", clause) if "bars" in column.absent else unknown
        return
    if column.section.shape is Shape.OTHER:
        yield stated(Status.REVIEW, message("odd_column"), clause, bars)
        return
    gross, steel = column.section.area_mm2, column.steel_mm2
    area, percent = given("column_steel", "Ast", steel, "mm²"), 100 * steel / gross
    least = Step("least_steel", "Ast,min", f"{_LEAST_STEEL} × {{Ag}}", (gross,), _LEAST_STEEL * gross, "mm²", clause)
    most = Step("most_steel", "Ast,max", f"{_MOST_STEEL} × {{Ag}}", (gross,), _MOST_STEEL * gross, "mm²", clause)
    text = message("column_steel.least", percent=percent)
    yield compared(
        text, clause, required=least.result, provided=steel, unit="mm²", working=[area, least], at_fault=bars
    )
    text = message("column_steel.most", percent=percent)
    yield compared(text, clause, required=steel, provided=most.result, unit="mm²", working=[area, most], at_fault=bars)
    core = column.hoops.end.sets[0].core if column.hoops else column.section
    if core.shape is Shape.CIRCLE and len(column.bars) < _LEAST_BARS_IN_CIRCLE:
        clause, count = case.edition.clause("column.steel-ratio/circular"), len(column.bars)
        yield compared(
            message("column_steel.few"), clause, required=_LEAST_BARS_IN_CIRCLE, provided=count, unit="", at_fault=bars
        )


@rule("column.hoops", each_column, reads=(Subject.COLUMN_HOOPS, Subject.COLUMN_BARS), mended_by=(Subject.COLUMN_HOOPS,))
def column_hoops(case: Case) -> Iterator[Part]:
    """Within lo of the joint a column needs the same confinement as the joint, with no relief from the beams.

    lo is the greatest of the column's larger side, a sixth of its clear height and 450 mm. Beyond it the hoops may
    open to six bar diameters or 150 mm. To mend it, add legs, use a thicker bar or close the spacing.
    """
    column, clause = case.column, case.edition.clause("column.hoops")
    if column.hoops is None and "hoops" in column.absent:
        yield said_absent("hoops", clause)
        return
    if column.hoops is None:
        odd = column.section.shape is Shape.OTHER and column.bars
        yield (
            stated(Status.REVIEW, message("odd_column"), clause)
            if odd
            else lacking(message("lacking.column_hoops"), clause, "column_hoops")
        )
        return
    if not column.bars:
        yield lacking(message("lacking.column_bars"), clause, "column_bars")
    yield from _end_zone(case, column.hoops)
    yield from _middle(case, column.hoops)


def _end_zone(case: Case, hoops: ColumnHoops) -> Iterator[Part]:
    column, limits, clause = case.column, case.edition.members.column_ends, case.edition.clause("column.hoops")
    groups, spacing = [cage.member_group(case.member, "hoops")], given("s", "s", hoops.end.spacing_mm, "mm")
    working = [spacing]
    if column.clear_mm:
        values, zone = (max(column.section.sides), column.clear_mm), end_zone_mm(column.section, column.clear_mm)
        working.insert(0, Step("end_zone", "lo", "max({h}, {lu} / 6, 450)", values, zone, "mm", clause))
    if limits:
        lengths = {"b,min": min(column.section.sides), "d,hoop": min(found.db_mm for found in hoops.end.sets)}
        limit = [spacing_limit(case, limits, clause, lengths, column.bars)]
    else:
        limit = confining_spacing(case, column, hoops.end.sets)
    most, clause = limit[-1].result, limit[-1].clause
    text = message("column_hoops.spacing")
    yield compared(
        text, clause, required=spacing.result, provided=most, unit="mm", working=[*working, *limit], at_fault=groups
    )
    if hoops.first_mm is not None:
        text = message("column_hoops.first")
        yield compared(text, clause, required=hoops.first_mm, provided=most, unit="mm", working=limit, at_fault=groups)
    for found in () if limits else hoops.end.sets:
        for axis in AXES[: 1 if found.core.shape is Shape.CIRCLE else 2]:
            amount = hoop_amount(case, column, found, axis)
            least, area = hoop_area(amount[-1], found, axis, spacing.result, halved=False)
            part = compared(
                message("column_hoops.area", spacing=spacing.result, axis=axis),
                amount[-1].clause,
                required=least.result,
                provided=area.result,
                unit="mm²",
                working=[*working, *amount, least, area],
                at_fault=groups,
            )
            yield part if found.closed else for_review(part, message("hoops.open"))
        yield from holding(case, column, found, groups)


def _middle(case: Case, hoops: ColumnHoops) -> Iterator[Part]:
    column, limits, clause = case.column, case.edition.members.column_middle, case.edition.clause("column.hoops/middle")
    if limits is None or (column.clear_mm and column.clear_mm <= 2 * end_zone_mm(column.section, column.clear_mm)):
        return
    if hoops.middle is None:
        yield lacking(message("lacking.middle_hoops"), clause, "middle_hoops")
        return
    limit = spacing_limit(case, limits, clause, {}, column.bars)
    yield compared(
        message("column_hoops.middle"),
        clause,
        required=hoops.middle.spacing_mm,
        provided=limit.result,
        unit="mm",
        working=[limit],
        at_fault=[cage.member_group(case.member, "middle_hoops")],
    )
