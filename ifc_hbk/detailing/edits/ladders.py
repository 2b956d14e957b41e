"""The ways to mend each kind of failure. A ladder is one way, as changed designs from the smallest change up."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice, product

from ifc_hbk.cage.generated.layouts import face_rows
from ifc_hbk.detailing.edits import changes, stock
from ifc_hbk.detailing.edits.hoops import InBeam, Site, buildable, round_spacing, site_of
from ifc_hbk.detailing.edits.stock import BARS_MM, CONCRETES_MPA, HOOPS_MM, SIZE_STEP_MM, SPACINGS_MM
from ifc_hbk.model import cage
from ifc_hbk.model.basics import Section, Shape, bar_area_mm2, meets
from ifc_hbk.model.design import LAYERS, ColumnEnd
from ifc_hbk.model.edits import Changed, FollowUp, Ladder, Problem, Ways
from ifc_hbk.model.results import BELOW
from ifc_hbk.model.schedule import HoopSpec

_SIZE_STEPS = 12
_LEAST_BAR_PITCH_MM = 80.0
# Hoops are spaced as widely as the first of these allows, before any closer spacing is tried.
_WORKABLE_MM = (100.0, 75.0, 50.0)


def lightest_hoops(
    site: Site, clears: Callable[[Changed], bool], least_mm2: Callable[[Changed], Sequence[float]] = lambda _: (0, 0)
) -> HoopSpec | None:
    """The lightest set that can be spaced workably, at the widest spacing that it allows.

    `least_mm2` is the area that the heaviest set must have along x and along y. No other set needs less.
    """
    specs = buildable(*site.leg_counts, site.spiral)
    for closest in _WORKABLE_MM:
        if not clears(heaviest := site.fitted(specs[-1]._replace(spacing_mm=closest))):
            continue
        x, y = least_mm2(heaviest)
        enough = (
            spec._replace(spacing_mm=closest)
            for spec in specs
            if meets(x, spec.legs_x * (leg := bar_area_mm2(spec.db_mm)), "mm²") and meets(y, spec.legs_y * leg, "mm²")
        )
        chosen = next(spec for spec in enough if clears(site.fitted(spec)))
        for spacing in sorted(spacing for spacing in SPACINGS_MM if spacing > closest):
            if not clears(site.fitted(wider := chosen._replace(spacing_mm=spacing))):
                break
            chosen = wider
        return chosen
    return None


def _varying(vary: Callable[[HoopSpec, Site], Iterable[HoopSpec]]) -> Ladder:
    def ladder(problem: Problem) -> Iterator[Changed]:
        site = site_of(problem)
        if site and (now := site.present):
            stocked = now._replace(db_mm=max(now.db_mm, HOOPS_MM[0]), spacing_mm=round_spacing(now.spacing_mm))
            most_x, most_y = (counts[-1] for counts in site.leg_counts)
            stocked = stocked._replace(legs_x=min(now.legs_x, most_x), legs_y=min(now.legs_y, most_y))
            yield from map(site.fitted, vary(stocked, site))

    return ladder


def _more_legs(spec: HoopSpec, site: Site) -> Iterator[HoopSpec]:
    most_x, most_y = (counts[-1] for counts in site.leg_counts)
    for more in range(1, max(most_x - spec.legs_x, most_y - spec.legs_y) + 1):
        x, y = (max(now, min(now + more, most)) for now, most in ((spec.legs_x, most_x), (spec.legs_y, most_y)))
        yield spec._replace(legs_x=x, legs_y=y)


def _closer_beyond(problem: Problem) -> Iterable[Changed]:
    return site.closer_beyond() if isinstance(site := site_of(problem), InBeam) else ()


def _other_hoops(problem: Problem) -> Iterator[Changed]:
    site = site_of(problem)
    if site and (spec := lightest_hoops(site, problem.clears)):
        yield site.fitted(spec)


def _columns(problem: Problem) -> list[str]:
    """The member, or else the joint's column with the one above if that is like it."""
    columns = problem.start.design.columns
    if problem.member in columns:
        return [problem.member]
    return [member for member, column in columns.items() if column.section == columns[BELOW].section]


def larger_column(problem: Problem) -> Iterator[Changed]:
    members = _columns(problem)
    old = problem.start.design.columns[members[0]].section
    if old.shape is Shape.OTHER:
        return
    x, y = ([(side // SIZE_STEP_MM + step) * SIZE_STEP_MM for step in range(1, _SIZE_STEPS + 1)] for side in old.sides)
    sizes = set(zip(x, y, strict=True))
    if old.shape is not Shape.CIRCLE:
        least_x, least_y = (max(side, stock.LEAST_COLUMN_MM) for side in old.sides)
        sizes |= {*product(x, [least_y]), *product([least_x], y), *((side, side) for side in x if side >= old.y_mm)}
    sizes = {size for size in sizes if min(size) >= max(stock.LEAST_COLUMN_MM, stock.LEAST_ASPECT * max(size))}
    # The least concrete first, but a much longer section must save more than a little.
    for size in sorted(sizes, key=lambda size: (math.prod(size) * (max(size) / min(size)) ** 0.25, size)):
        yield changes.resized(problem.start, members, Section(*size, old.shape))


def more_column_steel(problem: Problem, *, more_bars: bool = False) -> Iterator[Changed]:
    members = _columns(problem)
    columns = [problem.start.design.columns[member] for member in members]
    if any(len(column.bars) < 4 for column in columns):
        return
    column = max(columns, key=lambda column: column.steel_mm2)
    db, counts = max(bar.db_mm for bar in column.bars), _bars_per_face(column, more_bars)
    sizes = [size for size in BARS_MM if db <= size <= db + (0 if more_bars else 11)]
    options = sorted(((2 * sum(count) - 4) * bar_area_mm2(size), count, size) for count in counts for size in sizes)
    for area, count, size in options:
        if area > min(column.steel_mm2 for column in columns) + 1:
            yield changes.with_column_bars(problem.start, members, count, size)


def thinner_column_bars(problem: Problem) -> Iterator[Changed]:
    """With no less area, the thickest first."""
    members = _columns(problem)
    column = problem.start.design.columns[members[0]]
    counts = sorted(_bars_per_face(column, 1), key=sum) if len(column.bars) >= 4 else []
    for size in (size for size in reversed(BARS_MM[2:]) if counts and size < max(bar.db_mm for bar in column.bars)):
        enough = (count for count in counts if (2 * sum(count) - 4) * bar_area_mm2(size) >= column.steel_mm2)
        yield from (changes.with_column_bars(problem.start, members, count, size) for count in islice(enough, 1))


def _bars_per_face(column: ColumnEnd, least_more: int) -> set[tuple[int, int]]:
    """Its own numbers along x and y with a few more, as far as there is room."""
    rows = [len(row) for row in face_rows(column.bars)]
    x, y = (len(column.bars) // 4 + 1,) * 2 if column.section.shape is Shape.CIRCLE else (max(rows[2:]), max(rows[:2]))
    most_x, most_y = (max(2, int((side - 130) // _LEAST_BAR_PITCH_MM) + 1) for side in column.section.sides)
    return {(max(2, x, min(x + more, most_x)), max(2, y, min(y + more, most_y))) for more in range(least_more, 8)}


def after(first: Ladder, then: Ladder) -> Ladder:
    return lambda problem: (both for one in first(problem) for both in then(problem._replace(start=one)))


def stronger_concrete(problem: Problem) -> Iterator[Changed]:
    rungs = (changes.with_concrete(problem.start, fc) for fc in CONCRETES_MPA)
    return (changed for changed in rungs if changed is not problem.start)


def thinner_bars(problem: Problem) -> Iterator[Changed]:
    for db in reversed(BARS_MM[1:]):
        changed = changes.with_thinner_bars(problem.start, problem.axes, db)
        layers = (bars for beam in changed.design.beams for bars in (beam.top, beam.bottom))
        if changed is not problem.start and all(len({bar.below_top_mm for bar in bars}) <= 3 for bars in layers):
            yield changed


def _more_beam_steel(problem: Problem) -> Iterator[Changed]:
    member = problem.member or ""
    place = problem.start.design.place_of(member)
    beam = problem.start.design.beams[place]
    layers = [layer for layer in LAYERS if cage.member_group(member, layer) in problem.at_fault or not beam.bars(layer)]
    if not beam.top or not layers:
        return
    db = max(bar.db_mm for layer in layers for bar in beam.bars(layer) or beam.top)
    sizes = [size for size in BARS_MM if size >= db][:2]
    for area, count, size in sorted((n * bar_area_mm2(size), n, size) for size in sizes for n in range(2, 13)):
        changed = problem.start
        for layer in layers:
            if area > beam.steel_mm2(layer) + 1:
                changed = changes.with_beam_bars(changed, place, layer, count, size)
        if changed is not problem.start:
            yield changed


def wider_beams(problem: Problem) -> Iterator[Changed]:
    design = problem.start.design
    places = [design.place_of(problem.member)] if problem.member else range(len(design.beams))
    narrowest = min(design.beams[place].seat.width_mm for place in places)
    for step in range(1, 5):
        yield changes.wider(problem.start, places, (narrowest // SIZE_STEP_MM + step) * SIZE_STEP_MM)


def _hooks(problem: Problem) -> list[Changed]:
    return [changes.with_standard_hooks(problem.start, problem.axes, problem.at_fault)]


def drilled(problem: Problem) -> list[Changed]:
    return [changes.drilled_to_far_face(problem.start, problem.axes, problem.start.design.cover_mm or problem.cover_mm)]


_ONE_CHANGE = (
    _varying(lambda spec, _: (spec._replace(spacing_mm=s) for s in SPACINGS_MM if s <= spec.spacing_mm)),
    _varying(_more_legs),
    _varying(lambda spec, _: (spec._replace(db_mm=db) for db in HOOPS_MM if db > spec.db_mm)),
)
_AROUND_MORE_BARS = after(lambda problem: more_column_steel(problem, more_bars=True), _other_hoops)
_IN_LARGER_COLUMN = after(lambda problem: islice(larger_column(problem), _SIZE_STEPS), _other_hoops)
# The ways that several rules share.
COLUMN_HOOPS = Ways(_ONE_CHANGE, (_other_hoops, _AROUND_MORE_BARS, _IN_LARGER_COLUMN), FollowUp.WITH_HOOPS)
BEAM_HOOPS = Ways((_closer_beyond, *_ONE_CHANGE), (_other_hoops, after(wider_beams, _other_hoops)), FollowUp.WITH_HOOPS)
ANCHORAGE = Ways((_hooks,), (after(_hooks, thinner_bars), after(_hooks, larger_column)), FollowUp.WITH_BARS)
BEAM_STEEL = Ways((_more_beam_steel,), (wider_beams,), FollowUp.WITH_BARS)
