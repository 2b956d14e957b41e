"""Changes to laps, and to how a column's bars end."""

from collections.abc import Iterator

from ifc_hbk.model import cage
from ifc_hbk.model.design import BeamEnd, Lap
from ifc_hbk.model.edits import Changed, Problem
from ifc_hbk.model.keys import replace
from ifc_hbk.model.message import message
from ifc_hbk.model.results import column_name

_LENGTHS_MM, _SPACINGS_MM = range(300, 3001, 50), (150, 125, 100, 75)


def better_laps(problem: Problem) -> Iterator[Changed]:
    """Hoops only as close as a lap of any length needs, and then the shortest lap."""
    longest = (spacing for spacing in _SPACINGS_MM if problem.clears(_with_laps(problem, _LENGTHS_MM[-1], spacing)))
    if spacing := next(longest, None):
        yield from (_with_laps(problem, length, spacing) for length in _LENGTHS_MM)


def _with_laps(problem: Problem, length_mm: float, spacing_mm: float) -> Changed:
    changed = problem.start
    for member, end in changed.design.members.items():
        if not (end.splices and cage.member_group(member, "laps") in problem.at_fault):
            continue
        name = changed.design.name_of(member)
        # A beam's lap grows away from the joint, and a column's about its middle.
        laps = tuple(
            _lap(lap, length_mm, spacing_mm, 0.0 if isinstance(end, BeamEnd) else 0.5) for lap in end.splices.laps
        )
        pairs, said = list(zip(end.splices.laps, laps, strict=True)), []
        if any(old[:2] != new[:2] or old.apart_mm for old, new in pairs):
            said.append(message("change.lap_length", member=name, length=min(new.far_mm - new.near_mm for new in laps)))
        if any(old.hoops_mm != new.hoops_mm for old, new in pairs):
            said.append(message("change.lap_hoops", member=name, spacing=spacing_mm))
        lapped = replace(end, splices=end.splices._replace(laps=laps))
        changed = changed.to(changed.design.with_members({member: lapped}), *said)
    return changed


def _lap(lap: Lap, length_mm: float, spacing_mm: float, nearer: float) -> Lap:
    more = max(0.0, length_mm - (lap.far_mm - lap.near_mm))
    near, far = lap.near_mm - nearer * more, lap.far_mm + (1 - nearer) * more
    return lap._replace(near_mm=near, far_mm=far, apart_mm=0.0, hoops_mm=min(lap.hoops_mm or spacing_mm, spacing_mm))


def hooked_column_bars(problem: Problem) -> list[Changed]:
    changed = problem.start
    at_mm = problem.cover_mm - changed.design.height_mm
    for member, column in changed.design.columns.items():
        ends = tuple(end._replace(at_mm=at_mm, hooked=True) if end.at_mm <= 0 else end for end in column.loose_ends)
        if ends != column.loose_ends and cage.member_group(member, "bars") in problem.at_fault:
            text = message("change.column_hooks", member=column_name(member))
            changed = changed.with_column(member, replace(column, loose_ends=ends), text)
    return [] if changed is problem.start else [changed]
