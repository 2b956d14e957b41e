"""A column's heights. A landing's beam holds it in one direction only, so each direction has its own."""

import math
from collections.abc import Iterator, Sequence

from ifc_hbk.frame.column_ends import ON_FLOOR_MM
from ifc_hbk.frame.sites import Site
from ifc_hbk.model.basics import SKEW_LIMIT_DEG
from ifc_hbk.model.joint import Lift, Next
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.structure import Storey

# Joints that are closer than this are not two floors.
_STOREY_MM = 2500.0
_ALONG = math.sin(math.radians(SKEW_LIMIT_DEG))


def heights_mm(near: Site, far: Site | None, *, up: bool) -> tuple[float, float]:
    """Between their centres, and clear. Without a far joint, to the column's end."""
    if up:
        middle, edge = (far.middle_mm, far.bottom_mm) if far else (near.line.head_mm,) * 2
        return middle - near.middle_mm, max(0.0, edge - near.top_mm)
    middle, edge = (far.middle_mm, far.top_mm) if far else (near.line.base_mm,) * 2
    return max(0.0, near.middle_mm - middle), max(0.0, near.bottom_mm - edge)


def lifts_of(site: Site, storeys: Sequence[Storey], *, up: bool) -> tuple[Lift[Next], ...]:
    """Along the joint's x and y; nothing for a plain storey, which is the same both ways."""
    neighbour = site.over if up else site.under
    if not any(one and _may_be_landing(one, storeys) for one in (site, neighbour)):
        return ()
    lifts = []
    for angle in (site.axes.angle, site.axes.angle + math.pi / 2):
        far, near = (
            next((one for one in _from(first, up=way) if _holds(one, angle, storeys)), None)
            for first, way in ((neighbour, up), (site, not up))
        )
        # Only an end at the column's base is no joint, and the lift is then measured down to it.
        height, clear = heights_mm(near, far, up=up) if near else heights_mm(far or site, None, up=False)
        near, far = (near, far) if near else (far or site, None)
        short = _shortened(clear, height, [near, *([far] if far else [])], storeys)
        places = _next(site, far) if far else None, None if near is site else _next(site, near)
        lifts.append(Lift(round(height + 1e-4, 1), round(clear + 1e-4, 1), *places, short))
    return tuple(lifts)


def _next(site: Site, end: Site) -> Next:
    """As the joint before it sees it, coming from this one."""
    up = end.place > site.place
    return Next(((end.under if up else end.over) or site).place, up)


def _from(site: Site | None, *, up: bool) -> Iterator[Site]:
    while site:
        yield site
        site = site.over if up else site.under


def _holds(site: Site, angle: float, storeys: Sequence[Storey]) -> bool:
    """A floor holds the column every way, by its slab if not by beams. So does all of a frame that runs one way."""
    if _has_beams(site, angle) or not _may_be_landing(site, storeys):
        return True
    return not any(_has_beams(one, angle) for one in _from(site.over, up=True))


def _has_beams(site: Site, angle: float) -> bool:
    return any(abs(one.line.cos * math.cos(angle) + one.line.sin * math.sin(angle)) > _ALONG for one, _ in site.arms)


def _may_be_landing(site: Site, storeys: Sequence[Storey]) -> bool:
    if not (site.over and site.is_raised):
        return False
    nearest = min(heights_mm(site, site.over, up=True)[0], heights_mm(site, site.under, up=False)[0])
    return nearest < _STOREY_MM or _off_floor_mm(site, storeys) > ON_FLOOR_MM


def _off_floor_mm(site: Site, storeys: Sequence[Storey]) -> float:
    top = site.top_mm
    return min([abs(storey.level_mm - top) for storey in storeys], default=0.0)


def _shortened(clear_mm: float, height_mm: float, ends: list[Site], storeys: Sequence[Storey]) -> Message | None:
    """Of its two ends, the one that is less like a floor makes it short."""
    landings = [end for end in ends if _may_be_landing(end, storeys)]
    if not landings:
        return None
    landing = max(landings, key=lambda end: (round(_off_floor_mm(end, storeys) / ON_FLOOR_MM), -len(end.arms)))
    if height_mm >= _STOREY_MM and _off_floor_mm(landing, storeys) <= ON_FLOOR_MM:
        return None
    marks = tuple(sorted({leaving.line.beam.mark for leaving, _ in landing.arms}))
    return message("frame.short_column", beams=marks, level=round(landing.top_mm, -1), clear=round(clear_mm))
