"""A type of joint's budget in words."""

from collections.abc import Iterator, Sequence

from ifc_hbk.model.basics import Shape
from ifc_hbk.model.budgets import BeamBudget, BeamType, Budget, Direction, Limit
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.schedule import BarSpec, HoopSpec
from ifc_hbk.wording.language import Language

UNKNOWN = "–"


def bars_written(bars: BarSpec, say: Language) -> str:
    return f"{bars.number}D{say.number(bars.db_mm, 1)}"


def size_written(db_mm: float | None, say: Language) -> str:
    """Of the thickest bar."""
    return UNKNOWN if db_mm is None else f"D{say.number(db_mm, 1)}" if db_mm else say("budget.no_size")


def hoops_written(hoops: HoopSpec, budget: Budget) -> Message:
    if budget.section.shape is Shape.CIRCLE:
        return message("hoop_spec.round", db=hoops.db_mm, spacing=hoops.spacing_mm)
    return hoops.written


def beam_size(beam: BeamType, say: Language) -> str:
    size = say("size", first=beam.width_mm, second=beam.depth_mm)
    return f"{size}, {say(f'explain.{beam.spared}')}" if beam.spared else size


def percent(beam: BeamBudget, say: Language) -> str:
    return UNKNOWN if beam.ratio is None else say.number(100 * beam.ratio, 2, trim=False)


def limit_text(direction: Direction, say: Language) -> str:
    """What stops the steel; or why there is no figure for it."""
    has_steel = direction.beams[0].top or direction.limit in (Limit.NONE, Limit.BAR_SIZE)
    return say(f"budget.limit.{direction.limit}" if has_steel else f"budget.none.{direction.limit}")


def hoops_text(budget: Budget, say: Language) -> str:
    usual, up_to_n, any_load = budget.hoops
    if usual is None:
        return say("budget.no_hoops")
    if up_to_n is None:
        return say.say(hoops_written(usual, budget))
    heavy = hoops_written(any_load, budget) if any_load else UNKNOWN
    return say("console.hoops_by_load", hoops=hoops_written(usual, budget), load=up_to_n, heavy=heavy)


def held_bars(budget: Budget, say: Language) -> str:
    """The column bars that the hoops were designed for, if those were assumed."""
    bars, per_face = budget.assumed.column_bars, budget.assumed.per_face
    if bars is None:
        return ""
    return bars_written(bars, say) + (f" ({per_face[0]} × {per_face[1]})" if per_face else "")


def assumed_text(budgets: Sequence[Budget], say: Language) -> str:
    """The strengths and the slab steel that stand in for unknown ones."""
    assumed = [budget.assumed for budget in budgets]
    values = [message("budget.fc", fc=one.fc_mpa) for one in assumed if one.fc_mpa]
    values += [message("budget.fy", fy=one.fy_mpa) for one in assumed if one.fy_mpa]
    values += [
        message("budget.slab", percent=one.slab_percent) if one.slab_percent else message("budget.no_slab")
        for one in assumed
        if one.slab_percent is not None
    ]
    texts = [say("budget.assumed", values=tuple(dict.fromkeys(values)))] if values else []
    if {one.counts_slab for one in budgets if one.directions} == {False}:
        texts.append(say("budget.slab_not_counted"))
    return " ".join(texts)


def budget_lines(budget: Budget, say: Language) -> Iterator[str]:
    """In whole sentences, for one joint."""
    for direction in budget.directions:
        for beam in direction.beams:
            name = message("budget.beam", axis=direction.axis, size=beam_size(beam.beam, say))
            if beam.top and beam.bottom:
                layers = (
                    message("budget.layer", area=one.area_mm2, bars=bars_written(one.bars, say), d=one.d_mm)
                    for one in (beam.top, beam.bottom)
                )
                top, bottom = layers
                yield say("budget.steel", beam=name, top=top, bottom=bottom, limit=limit_text(direction, say))
            else:
                yield f"{say.say(name)}: {limit_text(direction, say)}."
        through, hooked = (size_written(one, say) for one in direction.thickest)
        yield say("budget.thickest", axis=direction.axis, through=through, hooked=hooked)
    held = held_bars(budget, say)
    yield say("budget.hoops", hoops=hoops_text(budget, say)) + (f" {say('budget.held', bars=held)}" if held else "")
    yield from filter(None, [assumed_text([budget], say), *map(say.say, budget.caveats)])
