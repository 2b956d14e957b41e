"""Beam bars that end in the joint with a hook."""

import math
from collections.abc import Iterator

from ifc_hbk.model.basics import LENGTH_SLACK_MM
from ifc_hbk.model.design import BarEnd, Ending, Hook, Subject, Turn
from ifc_hbk.model.message import message
from ifc_hbk.model.results import Part, Status, Step
from ifc_hbk.rules.anchorage import (
    THICKEST_MM,
    Alike,
    alike_bars,
    cover_mm,
    declared_end,
    hook_length,
    hoop_db_mm,
    reach,
    unknown_bars,
    unless_drawn,
)
from ifc_hbk.rules.parts import compared, for_review, meets, remarked, stated
from ifc_hbk.rules.registry import Case, rule, with_beams
from ifc_hbk.rules.trial import LIGHTWEIGHT_FACTOR

_RIGHT_ANGLE_DEG = 110.0
_HALF_TURN_DEG = 165.0


@rule("joint.hook", with_beams, reads=(Subject.BEAM_BARS,))
def joint_hook(case: Case) -> Iterator[Part]:
    """A beam bar that ends in the joint with a hook must be long enough to develop its strength there.

    It must also reach the far face of the core, have a standard tail, and turn into the joint. Bars that are
    declared as headed are checked here too. To mend it, carry the bar to the far face,
    use thinner bars or deepen the column.
    """
    clause = case.edition.clause("joint.hook")
    parts = list(unknown_bars(case, clause))
    for alike in alike_bars(case):
        end, ending = alike.bar.end, alike.beam.declared and alike.beam.declared.ending
        if end is None and alike.through:
            continue
        if ending is Ending.HEADED and not (end and (end.hook or end.through)):
            parts += _headed(case, alike)
        elif end is None:
            if ending is not Ending.STRAIGHT:
                parts.append(_scheduled(case, alike))
        elif end.hook and end.length_mm is not None:
            length = _length(case, alike, end.hook.bend_deg, end.length_mm)
            if not end.through:
                parts += [length, *_in_joint(case, alike, end, end.hook, end.length_mm)]
            elif length.status is Status.FAIL:  # hooked in the opposite beam, yet too soon
                parts.append(length)
    yield from parts or [stated(Status.NOT_APPLICABLE, message("hook.none"), clause)]


def _unmodelled(case: Case, alike: Alike) -> tuple[BarEnd, bool]:
    return declared_end(case, alike, cover_mm(case, alike.beam.seat.face.opposite) + hoop_db_mm(case))


def _scheduled(case: Case, alike: Alike) -> Part:
    """A declared hook has its length checked, and the rest is taken as declared."""
    end, known = _unmodelled(case, alike)
    part = _length(case, alike, 90.0, end.length_mm or 0.0)
    return remarked(part, message("anchorage.declared")) if known else unless_drawn(part, alike)


def _headed(case: Case, alike: Alike) -> Iterator[Part]:
    """A model does not show a head's size, cover or spacing, so a length that is enough is for review."""
    terms, bar, clause = case.edition.anchorage, alike.bar, case.edition.clause("joint.hook/headed")
    end, known = (bar.end, True) if bar.end else _unmodelled(case, alike)
    ldh = hook_length(case, bar)
    ldt = terms.headed(case.trial.fy(bar), bar.db_mm, case.trial.joint_fc(), ldh.result)
    if ldt is None:
        yield stated(Status.FAIL, message("headed.barred", bars=alike.name), clause, alike.groups)
        return
    part = compared(
        message("headed.length", bars=alike.name),
        clause,
        required=ldt.result,
        provided=(end.length_mm or 0.0) - (cover_mm(case, alike.beam.seat.face) if terms.from_core else 0.0),
        unit="mm",
        working=[*([ldh] if "{ldh}" in ldt.formula else []), ldt._replace(clause=clause)],
        at_fault=alike.groups,
        remarks=[message("headed.crowded", length=ldt.result * terms.crowded_heads)] if terms.crowded_heads else [],
    )
    if case.design.lightweight:
        part = remarked(part, message("headed.lightweight"))
    yield for_review(part, message("headed.unseen")) if known else unless_drawn(part, alike)
    if known:
        yield reach(case, alike, end, end.length_mm or 0.0)


def _length(case: Case, alike: Alike, bend_deg: float, length_mm: float) -> Part:
    terms, bar = case.edition.anchorage, alike.bar
    ldh = hook_length(case, bar)
    part = compared(
        message("hook.length", bars=alike.name),
        ldh.clause,
        required=ldh.result,
        provided=length_mm - (cover_mm(case, alike.beam.seat.face) if terms.from_core else 0.0),
        unit="mm",
        working=[ldh],
        at_fault=alike.groups,
    )
    if bar.db_mm > THICKEST_MM:
        part = for_review(part, message("anchorage.too_thick", db=THICKEST_MM))
    if terms.only_right_angles and bend_deg > _RIGHT_ANGLE_DEG:
        part = for_review(part, message("hook.not_right_angle"))
    if not alike.in_core:
        part = for_review(part, message("anchorage.beside_core"))
    if terms.compression:
        fy, fc = case.trial.fy(bar), case.trial.joint_fc()
        lightness = LIGHTWEIGHT_FACTOR if case.design.lightweight else 1.0
        ldc = max(0.24 * fy * bar.db_mm / (lightness * math.sqrt(fc)), 0.043 * fy * bar.db_mm, 200.0)
        if not meets(ldc, straight := length_mm - bar.db_mm / 2 - _bend_radius_mm(bar.db_mm), "mm"):
            part = remarked(part, message("hook.compression", required=ldc, provided=max(0.0, straight)))
    return part


def _in_joint(case: Case, alike: Alike, end: BarEnd, hook: Hook, length_mm: float) -> Iterator[Part]:
    clause, far_face = case.edition.clause, alike.beam.seat.face.opposite
    yield reach(case, alike, end, length_mm, _rows_behind(alike, length_mm))
    if (core := end.column_mm - cover_mm(case, far_face)) < length_mm - LENGTH_SLACK_MM:
        text = message("hook.beyond_core", bars=alike.name)
        part = compared(text, clause("joint.hook/reach"), required=length_mm, provided=core, unit="mm")
        part = part._replace(at_fault=alike.groups)
        if any(face is far_face and length_mm < end.column_mm + stub for face, stub in case.design.projections):
            part = for_review(part, message("hook.in_stub"), even_failing=True)
        elif case.design.hoops is None and length_mm < end.column_mm:
            part = for_review(part, message("hook.cover_assumed"), even_failing=True)
        yield part
    yield _tail(case, alike, hook)
    if hook.turn is Turn.SIDEWAYS:
        yield stated(Status.REVIEW, message("hook.sideways", bars=alike.name), clause("joint.hook"), alike.groups)
    elif hook.turn is not (Turn.DOWN if alike.layer == "top" else Turn.UP):
        yield stated(Status.FAIL, message("hook.outwards", bars=alike.name), clause("joint.hook"), alike.groups)


def _tail(case: Case, alike: Alike, hook: Hook) -> Part:
    db, clause = alike.bar.db_mm, case.edition.clause("joint.hook/tail")
    short = Step("tail", "l,ext", "max(4 × {db}, 65)", (db,), max(4 * db, 65.0), "mm", clause)
    long = Step("tail", "l,ext", "12 × {db}", (db,), 12 * db, "mm", clause)
    needed = short if hook.bend_deg >= _HALF_TURN_DEG else long
    tail, remarks = hook.tail_mm - (_bend_radius_mm(db) if hook.sharp else 0.0), []
    # Models with sharp corners differ in what they measure, so a leg that is itself long enough is only noted.
    if not meets(needed.result, tail, "mm") and meets(needed.result, hook.tail_mm, "mm"):
        tail, remarks = hook.tail_mm, [message("hook.sharp", tail=tail)]
    part = compared(
        message("hook.tail", bars=alike.name, bend=hook.bend_deg),
        clause,
        required=needed.result,
        provided=tail,
        unit="mm",
        working=[needed],
        at_fault=alike.groups,
        remarks=remarks,
    )
    if _RIGHT_ANGLE_DEG < hook.bend_deg < _HALF_TURN_DEG and part.status is Status.FAIL:
        return for_review(part, message("hook.not_standard"), even_failing=meets(short.result, tail, "mm"))
    return part


def _rows_behind(alike: Alike, length_mm: float) -> int:
    """The rows of this beam's tails that lie nearer to the far face."""
    ends = [bar.end for bar in (*alike.beam.top, *alike.beam.bottom) if bar.end and bar.end.hook]
    rows, last = 0, length_mm
    for length in sorted(end.length_mm for end in ends if end.length_mm is not None and not end.through):
        if length > last + alike.bar.db_mm / 2:
            rows, last = rows + 1, length
    return rows


def _bend_radius_mm(db_mm: float) -> float:
    """Of a standard bend's centreline."""
    return (3.5 if db_mm <= 25 else 4.5) * db_mm
