"""The beams that bend when the frame sways along one direction, and the forces that they bring."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ifc_hbk.model.basics import AXES, Axis
from ifc_hbk.model.design import BeamEnd, JointDesign, Layer
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.results import Status, Step
from ifc_hbk.rules.beam_strength import Method, strength
from ifc_hbk.rules.confinement import is_skew
from ifc_hbk.rules.flexure import Flexure, flexure_of
from ifc_hbk.rules.questions import Questions, Reading
from ifc_hbk.rules.registry import Target

_NO_CANTILEVER = Reading("cantilever", Status.FAIL)


class Acting(NamedTuple):
    place: int  # among the design's beams
    side: int  # +1 or -1 along the direction
    share: float  # of its force and moment: less than 1 for a skew beam
    flexure: Flexure
    cantilever: bool


class Bending(NamedTuple):
    """One beam in one sway. The steps' results already hold its share."""

    acting: Acting
    layer: Layer
    force: Step
    moment: Step
    working: tuple[Step, ...]


def acting_along(beams: Sequence[BeamEnd], axis: Axis) -> dict[Acting, BeamEnd]:
    found = {}
    for place, beam in enumerate(beams):
        if is_skew(beam):
            part = beam.seat.heading[AXES.index(axis)]
            found[Acting(place, int(math.copysign(1, part)), abs(part), flexure_of(beam), beam.cantilever)] = beam
        elif beam.seat.face.axis == axis:
            found[Acting(place, beam.seat.face.sign, 1.0, flexure_of(beam), beam.cantilever)] = beam
    return found


def swayed(design: JointDesign) -> list[Target]:
    return [Target(axis, directed=True) for axis in AXES if acting_along(design.beams, axis)]


def lacking_steel(beams: Iterable[BeamEnd]) -> Message | None:
    """Names the first steel that was not found. A cantilever never sags, so it needs no bottom bars."""
    for beam in beams:
        if not beam.top and not beam.bottom:
            return message("lacking.beam_bars", face=beam.seat.face)
        if not beam.top or not (beam.bottom or beam.cantilever):
            return message(
                "lacking.layer", layer=message("layer.bottom" if beam.top else "layer.top"), face=beam.seat.face
            )
    return None


def bendings(ask: Questions, acting: Sequence[Acting], hogging_side: int, method: Method) -> tuple[Bending, ...]:
    """The beams on one side hog and the others sag, and those that hog come first. Unknown steel brings nothing."""
    found, sides = [], [one.side for one in acting]
    for one in sorted(acting, key=lambda one: one.side != hogging_side):
        layer: Layer = "top" if one.side == hogging_side else "bottom"
        if one.cantilever and (layer == "bottom" or ask.otherwise(_NO_CANTILEVER)):
            continue
        if one.flexure.top if layer == "top" else one.flexure.bottom:
            suffix = str(one.place + 1) if sides.count(one.side) > 1 else ""
            force, moment, working = strength(ask, one.flexure, layer, method, suffix)
            if one.share < 1:
                force, moment = _shared(force, one.share), _shared(moment, one.share)
                working = (*working, force, moment)
            found.append(Bending(one, layer, force, moment, working))
    return tuple(found)


def worse_sway(ask: Questions, acting: Sequence[Acting], method: Method) -> tuple[Bending, ...]:
    """The one in which the beams' moments add up to more."""
    sways = [bendings(ask, acting, side, method) for side in (1, -1)]
    return max(sways, key=lambda bent: round(sum([bending.moment.result for bending in bent]) / 1e3))


def _shared(step: Step, share: float) -> Step:
    formula = f"{{{step.symbol}}} × {{cos θ}}"
    return Step("skew", f"{step.symbol}'", formula, (step.result, share), step.result * share, step.unit)


def summed(steps: Sequence[Step]) -> tuple[str, tuple[float, ...], float]:
    """The formula, the values and the result of adding these steps up."""
    values = tuple(step.result for step in steps)
    return " + ".join(f"{{{step.symbol}}}" for step in steps) or "0", values, sum(values)
