"""Finding the value of an unknown at which a rule stops passing."""

import math
from collections.abc import Callable
from typing import NamedTuple

# Most rules are nearly linear in an unknown, so a few guesses do. After so many, the stretch is halved.
_GUESSES = 5


class Probe(NamedTuple):
    value: float
    passes: bool
    excess: float  # by how much it fails; it only guides the search


def threshold(probe: Callable[[float], Probe], good: Probe, bad: Probe, step: float) -> float:
    """The last whole step that passes, going from one towards the other."""
    outwards = math.floor if bad.value > good.value else math.ceil
    near, far = outwards(good.value / step), -outwards(-bad.value / step)
    found, last, guesses = good.value, (good, bad), _GUESSES
    while abs(far - near) > 1:
        (low, high), guess = sorted((near, far)), _crossing(*last) / step
        if guesses and low - 1 < guess < high + 1:
            place, guesses = min(max(outwards(guess), low + 1), high - 1), guesses - 1
        else:
            place = (near + far) // 2
        last = last[1], probe(place * step)
        if last[1].passes:
            near, found = place, place * step
        else:
            far = place
    return found


def _crossing(first: Probe, second: Probe) -> float:
    """Where the line through them has no excess."""
    rise = second.excess - first.excess
    return first.value - first.excess * (second.value - first.value) / rise if rise else math.nan
