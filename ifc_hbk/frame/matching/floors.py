"""Which floor of a revised building each earlier floor has become.

Floors repeat, so a few joints fit any of them. The evidence is therefore the whole building's: whether its floors lie
where they lay, keep their names, and keep their heights.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TypeAlias

from ifc_hbk.frame.layout import Floor
from ifc_hbk.model.layout import Layout, Spot

# For each earlier floor, the index of the present one, or None if it is gone.
_Mapping: TypeAlias = tuple[int | None, ...]
# For each earlier floor, how far it rose.
Rises: TypeAlias = tuple[int | None, ...]

_SAME_MM = 150


def floor_of(spot: Spot, before: Layout) -> int:
    return min(range(len(before.levels)), key=lambda index: abs(before.levels[index] - spot.z_mm))


def floor_fits(before: Layout, spots: Sequence[Spot], floors: Sequence[Floor], datum_mm: int) -> list[Rises]:
    """Those with the best evidence. More than one means that it does not decide."""
    old, new = before.levels, [floor.level_mm for floor in floors]
    last, datum_rise_mm = len(old) - 1, datum_mm - before.datum[2]
    was, now = _heights(before.datum[2], old), _heights(datum_mm, new)
    # The datum need not be at the ground, so the lowest storey's height counts only if it is known again as no other's.
    lowest = 0 if len(_as_high(was[0], was)) == 1 and _as_high(was[0], now) and len(new) > len(old) else 1
    # The name of the roof passes to each new roof, so it says nothing of a floor.
    names = {0: before.storeys[0], last - 1: before.storeys[1]}
    names |= {floor_of(spot, before): spot.storey for spot in spots if spot.storey}
    storeys = [floor.storey for floor in floors]
    named = {at: storeys.index(name) for at, name in names.items() if 0 <= at < last and storeys.count(name) == 1}
    is_parted = len({to - at for at, to in named.items()}) > 1  # by a new floor between two that keep their names

    def evidence(mapping: _Mapping) -> tuple[float, ...]:
        pairs = [(at, to) for at, to in enumerate(mapping) if to is not None]
        rises = [new[to] - old[at] for at, to in pairs]
        most = min(len(old), len(new))
        unmoved = max(sum(abs(rise - by) <= _SAME_MM for rise in rises) for by in (0, datum_rise_mm)) / most
        same_name = sum(mapping[at] == to for at, to in named.items()) / max(len(named), 1)
        heights = [abs(now[to] - was[at]) <= _SAME_MM for at, to in pairs[lowest:] if min(at, to) >= lowest]
        same_height = sum(heights) / (most - lowest) if most > lowest else 1.0
        rigid = all(abs(first - second) <= _SAME_MM for first, second in pairwise(rises))
        firm = rigid and (unmoved == 1 or same_name == 1)
        return (
            (unmoved == 1) + (same_name == 1) + (same_height == 1 or (rigid and unmoved == 1)),
            is_parted and same_name == 1,
            firm,
            firm and mapping[-1] == len(new) - 1 and len(new) - 1 not in named.values(),
            same_height,
            same_name,
            unmoved,
            # With no name and no height to go by, a building grows and shrinks at the top.
            most == 1 and mapping[0] == 0,
        )

    mappings = dict.fromkeys(_mappings(old, new, (0, datum_rise_mm)))
    scores = {mapping: evidence(mapping) for mapping in mappings if set(mapping) != {None}}
    best = max(scores.values())
    return [
        tuple(None if to is None else new[to] - level for level, to in zip(old, mapping, strict=True))
        for mapping, score in scores.items()
        if score == best
    ]


def rival_floors(at: int, taken: int, before: Layout, now: Layout) -> set[int]:
    """All that an earlier floor may have become, beside the one it is taken for. Names prove nothing: they are renewed.

    Storeys may have been put in or taken out anywhere. But if the floor has kept its height, only equal ones rival it.
    """
    added = len(now.levels) - len(before.levels)
    floors = {taken, *range(max(0, at + min(0, added)), min(len(now.levels), at + max(0, added) + 1))}
    alike = _as_high(_heights(before.datum[2], before.levels)[at], _heights(now.datum[2], now.levels))
    return floors & alike if taken in alike else floors


def _heights(datum_mm: int, levels: Sequence[int]) -> list[int]:
    return [high - low for low, high in pairwise((datum_mm, *levels))]


def _as_high(height_mm: int, heights: Sequence[int]) -> set[int]:
    return {at for at, other in enumerate(heights) if abs(other - height_mm) <= _SAME_MM}


def _mappings(old: Sequence[int], new: Sequence[int], rises: Sequence[int]) -> Iterator[_Mapping]:
    def within(indices: Iterator[int]) -> _Mapping:
        return tuple(index if 0 <= index < len(new) else None for index in indices)

    added = len(new) - len(old)
    # Floors added or removed at one height.
    for split in range(min(len(old), len(new)), -1, -1):
        yield within(at if at < split else at + added if at + added >= split else -1 for at in range(len(old)))
    # And at both ends.
    for offset in range(min(added, 0) - 1, max(added, 0) + 2):
        yield within(at + offset for at in range(len(old)))
    # And anywhere, between floors that stay.
    for rise in rises:
        yield tuple(next((to for to, z in enumerate(new) if abs(z - was - rise) <= _SAME_MM), None) for was in old)
