"""Beam bars that end in the joint, or just past it, without a hook."""

from collections.abc import Iterator

from ifc_hbk.model import cage
from ifc_hbk.model.basics import Source
from ifc_hbk.model.design import BarEnd, Ending, Subject
from ifc_hbk.model.message import message
from ifc_hbk.model.results import Part, Status, Step
from ifc_hbk.rules.anchorage import (
    STRAIGHT_FACTOR,
    THICKEST_MM,
    TOP_BAR_FACTOR,
    Alike,
    alike_bars,
    cover_mm,
    declared_end,
    hook_length,
    is_cut,
    reach,
    unknown_bars,
    unless_drawn,
)
from ifc_hbk.rules.parts import compared, for_review, lacking, meets, ranked, remarked, reviewed, stated
from ifc_hbk.rules.registry import Case, rule, with_beams

_TOP_CAST_MM = 300.0


@rule("joint.straight-bar", with_beams, reads=(Subject.BEAM_BARS,))
def joint_straight_bar(case: Case) -> Iterator[Part]:
    """A beam bar that ends in the joint without a hook needs 2.5 times a hook's length, or 3.25 times as a top bar.

    What lies outside the column's core counts for less. Few columns are deep enough. To mend it, carry the bar
    through into the opposite beam, or end it with a standard hook.
    """
    clause = case.edition.clause("joint.straight-bar")
    parts = list(unknown_bars(case, clause))
    for alike in alike_bars(case):
        end, ending = alike.bar.end, alike.beam.declared and alike.beam.declared.ending
        if end is None:
            parts += _scheduled(case, alike, ending)
            continue
        if end.hook or end.length_mm is None or (ending is Ending.HEADED and not end.through):
            continue
        length = straight_length(case, alike, end, end.length_mm)
        if end.through:
            parts += [length] if length.status is Status.FAIL else []
        elif is_cut(alike.beam):
            text = message("straight.cut", face=alike.beam.seat.face)
            parts.append(reviewed(length, text))
        elif case.edition.anchorage.straight_allowed:
            parts += [length, reach(case, alike, end, end.length_mm)]
        else:
            parts.append(stated(Status.FAIL, message("straight.barred", bars=alike.name), clause, alike.groups))
    first, *rest = ranked(parts or [stated(Status.NOT_APPLICABLE, message("straight.none"), clause)])
    yield from (*_with_column_bars(case, first), *rest)


def _scheduled(case: Case, alike: Alike, ending: Ending | None) -> Iterator[Part]:
    clause = case.edition.clause("joint.straight-bar")
    if alike.through:
        return
    if ending is Ending.STRAIGHT and not case.edition.anchorage.straight_allowed:
        yield stated(Status.FAIL, message("straight.barred", bars=alike.name), clause, alike.groups)
    elif ending is Ending.STRAIGHT:
        end, known = declared_end(case, alike, cover_mm(case, alike.beam.seat.face.opposite))
        part = straight_length(case, alike, end, end.length_mm or 0.0)
        yield part if known else unless_drawn(part, alike)
    elif ending is None:
        yield lacking(message("lacking.anchorage", face=alike.beam.seat.face), clause, "anchorage")


def straight_length(case: Case, alike: Alike, end: BarEnd, length_mm: float, *, cast: bool = True) -> Part:
    """No fresh concrete lies under a bar that is not `cast` in."""
    bar, face, clause = alike.bar, alike.beam.seat.face, case.edition.clause
    ldh = hook_length(case, bar)
    on_top = cast and alike.beam.seat.depth_mm - bar.below_top_mm - bar.db_mm / 2 > _TOP_CAST_MM
    about, factor = ("ld_top", TOP_BAR_FACTOR) if on_top else ("ld", STRAIGHT_FACTOR)
    ld = Step(
        about, "ld", f"{factor} × {{ldh}}", (ldh.result,), factor * ldh.result, "mm", clause("joint.straight-bar")
    )
    working = [ldh, ld]
    core = max(0.0, min(length_mm, end.column_mm - cover_mm(case, face.opposite)) - cover_mm(case, face))
    if (core := core if alike.in_core else 0.0) < ld.result:
        formula, longer = "1.6 × {ld} − 0.6 × {l,core}", 1.6 * ld.result - 0.6 * core
        working.append(Step("ldm", "ldm", formula, (ld.result, core), longer, "mm", clause("joint.straight-bar/core")))
    part = compared(
        message("straight.length", bars=alike.name),
        ld.clause,
        required=working[-1].result,
        provided=max(0.0, length_mm),
        unit="mm",
        working=working,
        at_fault=alike.groups,
    )
    return for_review(part, message("anchorage.too_thick", db=THICKEST_MM)) if bar.db_mm > THICKEST_MM else part


def _with_column_bars(case: Case, part: Part) -> Iterator[Part]:
    """Column bars that end straight at a roof belong to neither direction, so both report them."""
    design = case.design
    ends = {(bar.db_mm, bar.fy, length): bar for bar, length in design.roof_ends}
    if not ends:
        unseen = design.roof and design.below.bars and design.below.source is not Source.MODEL
        yield remarked(part, message("straight.column_bars_unseen")) if unseen else part
        return
    needs = [(STRAIGHT_FACTOR * hook_length(case, bar).result, length, db) for (db, _, length), bar in ends.items()]
    required, provided, db = max(needs, key=lambda need: need[0] - need[1])
    text = message("straight.column_bars", db=db, required=required, provided=provided)
    if meets(required, provided, "mm"):
        yield part
    elif case.edition.anchorage.covers_column_bars:
        yield from (part, stated(Status.REVIEW, text, case.edition.clause("joint.hook/reach"), [cage.COLUMN_BARS]))
    else:
        yield remarked(part, text)
