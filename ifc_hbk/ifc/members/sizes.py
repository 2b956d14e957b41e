"""A member's solid against the size that its names give."""

import re
from collections.abc import Iterable, Sequence

from ifc_hbk.ifc.members.beam_fitting import BeamFit
from ifc_hbk.ifc.members.column_fitting import ColumnFit
from ifc_hbk.model.basics import Shape
from ifc_hbk.model.structure import NamedSize
from ifc_hbk.notation.materials import sizes_in

# Names round, as 305 to 300.
_SAME_MM, _SAME_PART = 10.0, 0.02
# Two numbers that are further than this factor from the solid's sides are no size, but a grid point or a serial.
_FAR = 2.5
# A bare 12x24 was taken as centimetres, and may be inches; 150x80 was too, and may be millimetres.
_OTHER_UNITS = (1.0, 2.54, 0.1)
# Ø600, D600, 600 mm or 60 cm. A bar's diameter has two digits and no unit.
_DIAMETER = re.compile(
    r"(?i)(?:[ø⌀φ]|(?<![a-z])d(?:ia(?:meter)?)?)[ .=]*(\d{3,4})(?!\d)|(?<![\d.,-])(?:(\d{3,4}) ?mm|(\d{2,3}) ?cm)"
)


def named_otherwise(names: Iterable[str], fits: Sequence[BeamFit] | Sequence[ColumnFit]) -> NamedSize | None:
    """The first size in its names that fits no piece of it. Offices differ on whether width or depth comes first."""
    is_round = all(isinstance(fit, ColumnFit) and fit.section.shape is Shape.CIRCLE for fit in fits)
    if not (is_round or all(map(_is_plain, fits))):
        return None
    drawn = [sorted(_sides(fit)) for fit in fits]
    for name in names:
        stated = sorted(_diameter_in(name) if is_round else sizes_in(name))
        readings = [[side * factor for side in stated] for factor in _OTHER_UNITS] if stated else []
        pairs = [list(zip(reading, sides, strict=True)) for reading in readings for sides in drawn]
        if pairs and not any(all(abs(a - b) <= max(_SAME_MM, _SAME_PART * a) for a, b in pair) for pair in pairs):
            # In the likeliest unit that makes it a size at all, and not in the one that flatters it.
            nearest = (min(pairs[at : at + len(drawn)], key=_apart) for at in range(0, len(pairs), len(drawn)))
            if pair := next((one for one in nearest if _apart(one) <= _FAR), None):
                return NamedSize(name, (round(pair[0][0], 1), round(pair[1][0], 1)))
    return None


def _diameter_in(name: str) -> tuple[float, ...]:
    """As both sides."""
    if sides := sizes_in(name):
        return sides if sides[0] == sides[1] else ()
    found = _DIAMETER.search(name)
    return (float(found[1] or found[2] or 10 * int(found[3])),) * 2 if found else ()


def _apart(pairs: list[tuple[float, float]]) -> float:
    return max(max(pair) / max(min(pair), 1.0) for pair in pairs)


def _is_plain(fit: BeamFit | ColumnFit) -> bool:
    """The two numbers of a T or a haunched beam may be any of its dimensions."""
    if isinstance(fit, ColumnFit):
        return fit.section.shape is Shape.RECTANGLE
    return fit.shape is Shape.RECTANGLE and not fit.profile


def _sides(fit: BeamFit | ColumnFit) -> tuple[float, float]:
    return fit.section.sides if isinstance(fit, ColumnFit) else (fit.width_mm, fit.depth_mm)
