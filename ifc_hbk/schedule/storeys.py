"""Whether a schedule lists its columns by the floor that they carry, or by the one that they stand on."""

from collections.abc import Mapping, Sequence

from ifc_hbk.frame.column_ends import ON_FLOOR_MM
from ifc_hbk.frame.member_ends import MemberEnd
from ifc_hbk.model.structure import Storey
from ifc_hbk.model.template import Heading
from ifc_hbk.schedule.rows import ScheduleRow


def floor_under(end: MemberEnd, floors: Sequence[Storey]) -> Storey | None:
    """The one that a column stands on. One that starts in the ground stands on the lowest."""
    foot_mm = end.middle[2] - getattr(end.part, "clear_mm", 0.0) / 2
    lower = [floor for floor in floors if not end.floor or floor.level_mm < end.floor.level_mm]
    return next(
        (floor for floor in reversed(lower) if floor.level_mm <= foot_mm + ON_FLOOR_MM), next(iter(lower), None)
    )


def telling_row(typed: Mapping[MemberEnd, Sequence[ScheduleRow]], floors: Sequence[Storey]) -> ScheduleRow | None:
    """A row that shows columns to be listed by the floor that they stand on. `typed` has the rows of each one's type.

    Its lowest storey is carried by columns of other types only. Read so, some columns gain a row and none loses one.
    """
    rows = {end: (*(row for row in its if Heading.STOREY in row.cells),) for end, its in typed.items() if not end.arm}
    judged = [end for end, its in rows.items() if its and not end.joint.exclusion]
    listed = {own: {one for row in own for one in row.get(Heading.STOREY)} for own in {rows[end] for end in judged}}
    carrying = {end for end in judged if end.floor in listed[rows[end]]}
    if len(carrying) == len(judged) or not carrying < {e for e in judged if floor_under(e, floors) in listed[rows[e]]}:
        return None
    carried = {end.floor for end in rows if not end.joint.exclusion}
    own = {(row, end.floor) for end, its in rows.items() for row in its}
    lowest = {row: row.get(Heading.STOREY)[0] for end in judged for row in rows[end]}
    return next((row for row, floor in lowest.items() if floor in carried and (row, floor) not in own), None)
