"""What a run says of its takedown: where it gave up, which given loads it contradicts, and what would narrow it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from ifc_hbk.model.design import BeamEnd, ColumnEnd
from ifc_hbk.model.findings import Assessment, Finding
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.loads import ColumnLoad
from ifc_hbk.model.message import Message, listed, message
from ifc_hbk.model.options import TakedownOptions
from ifc_hbk.model.results import Part, Result, Status
from ifc_hbk.model.structure import Note
from ifc_hbk.model.takedown import TAKEDOWN, BeamGravity, Gravity, Range, TakenDown
from ifc_hbk.model.traits import Role

# A given load is far outside the range if it is so many times its greatest, or its greatest so small a part of the
# modelled concrete.
_TOO_MUCH, _TOO_LITTLE = 1.5, 0.5
# What is common, for trying which setting would decide the most.
_COMMON = TakedownOptions(use="office", sds=0.8, finishes_kpa=1.8, walls="light")
_SETTINGS = ("use", "sds", "finishes_kpa", "walls")

Narrowed = tuple[Sequence[Gravity], Sequence[TakenDown]]


def given_up(findings: Sequence[Finding]) -> Iterator[Note]:
    """With no beam's bars known, that is said elsewhere."""
    has_bars = any(beam.top for one in findings for beam in one.design.beams)
    wanting = (one for one in findings if not one.joint.exclusion and not one.design.below.load)
    lines = ((line.why_not, (one, line)) for one in wanting if (line := one.taken_down) and line.why_not and has_bars)
    for why, own in grouped(lines).items():
        places = dict.fromkeys(findings[line.given_up_at or 0].joint.place for _, line in own[::-1])
        text = message("takedown.given_up", count=len(own), why=why, joints=listed([*places], 3))
        yield Note("takedown-given-up", text)


def contradicted(findings: Sequence[Finding], gravity: Sequence[Gravity]) -> Iterator[Note]:
    columns, beams = [], []
    for one, own in zip(findings, gravity, strict=True):
        if one.joint.exclusion:
            continue
        line = one.taken_down and (one.taken_down.over if one.design.on_beam else one.taken_down)
        if line and (load := one.design.below.load) and (text := _of_column(load, line)):
            columns.append((one, text))
        beams += [(one, text) for pair in zip(one.design.beams, own.beams, strict=True) if (text := _of_beam(*pair))]
    for key, found in (("takedown.columns_outside", columns), ("takedown.beams_outside", beams)):
        if found:
            labels = [*dict.fromkeys(one.joint.place for one, _ in found)]
            text = message(key, count=len(labels), joints=listed(labels, 3), first=labels[0], example=found[0][1])
            yield Note("loads-outside-takedown", text)


def advice(
    findings: Sequence[Finding], options: TakedownOptions, narrowed: Callable[[TakedownOptions], Narrowed]
) -> Iterator[Note]:
    """Each setting that is left out is tried at a common value, against the loads at which open results would pass."""
    results = {assessment: _left_open(assessment) for assessment in {one.assessment for one in findings}}
    waiting = [(place, one) for place, one in enumerate(findings) if results[one.assessment]]
    if not waiting:
        return

    def decided(*names: str) -> int:
        gravity, lines = narrowed(replace(options, **{name: getattr(_COMMON, name) for name in names}))
        return sum(
            all(_would_pass(result, one, gravity[place], lines[place]) for result in results[one.assessment])
            for place, one in waiting
        )

    unset = [name for name in _SETTINGS if getattr(options, name) is None]
    text = message("takedown.advice.loads", count=len(waiting))
    if together := unset and decided(*unset):
        counts = {name: decided(name) for name in unset}
        best = max(counts, key=counts.__getitem__)
        names = tuple(message(f"takedown.setting.{name}") for name in sorted(unset, key=lambda name: -counts[name]))
        key = (
            "takedown.advice.one"
            if counts[best] == together
            else "takedown.advice.best"
            if counts[best]
            else "takedown.advice.all"
        )
        text = message(key, count=len(waiting), setting=names[0], most=counts[best], settings=names, together=together)
    yield Note("takedown-advice", text)


def _of_column(load: ColumnLoad, line: TakenDown) -> Message | None:
    """The concrete is sure to be there, even where nothing bounds the rest."""
    concrete = sum(one.floor.dead_n.least for one in line.lines)
    greatest, most = max(load.greatest_n, load.greatest_of_all_n or 0.0), line.total_n.greatest
    if greatest < _TOO_LITTLE * concrete:
        return message("takedown.too_light", given=greatest, concrete=concrete)
    pulls = load.least_n < min(0.0, line.total_n.least) - (_TOO_MUCH - 1) * most
    if not line.why_not and (greatest > _TOO_MUCH * most or pulls):
        return message("takedown.too_heavy", given=load.least_n if pulls else greatest, greatest=most)
    return None


def _of_beam(beam: BeamEnd, taken: BeamGravity | None) -> Message | None:
    if not (taken and beam.gravity_n_mm and beam.span_mm) or beam.cantilever:
        return None
    shear, (least, greatest) = beam.gravity_n_mm * beam.span_mm / 2, taken.shear_n
    if _TOO_LITTLE * least <= shear <= _TOO_MUCH * greatest:
        return None
    return message("takedown.beam_outside", given=shear, least=least, greatest=greatest)


def _left_open(assessment: Assessment) -> list[Result]:
    def by_range(result: Result) -> bool:
        names = {one.name for one in result.inputs if one.origin == TAKEDOWN}
        return result.status is Status.NOT_CHECKED and not names.isdisjoint(result.governing.missing)

    return list(filter(by_range, assessment.unmet))


def _would_pass(result: Result, finding: Finding, gravity: Gravity, line: TakenDown) -> bool:
    design, ranges = finding.design, {}
    member = design.members.get(result.member or "")
    if isinstance(member, BeamEnd):
        beam = gravity.beams[design.place_of(result.member or "")]
        ranges = {"vg": beam.shear_n} if beam else {}
    else:
        ends: list[ColumnEnd] = [member] if member else [*design.columns.values()]
        lines = (line if end is design.below and not design.on_beam else line.over for end in ends)
        if own := [one for one in lines if one]:
            is_swayed = result.role is Role.COLUMN_STRENGTH
            leasts = [one.least_along_n[result.direction == "y"] if is_swayed else one.total_n.least for one in own]
            ranges = {"pu": Range(min(leasts), max(one.total_n.greatest for one in own))}
    return _holds(result.governing, ranges)


def _holds(part: Part, ranges: dict[str, Range]) -> bool:
    return any(
        (own := ranges.get(one.name)) and one.low <= own.least and own.greatest <= one.high for one in part.passes
    )
