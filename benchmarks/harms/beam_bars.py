"""Harms to the drawn main bars of beams."""

from collections.abc import Callable
from dataclasses import replace

from benchmarks.harms.case import DRAWN, Case
from benchmarks.harms.entities import reclass, restate
from benchmarks.harms.frame import End, Place, X, Z
from benchmarks.harms.kinds import SINCE_2014, harm
from benchmarks.harms.shapes import along, at, beyond, cut, lapped, middle, moved, plus, reshaped
from sample_models.building import BarSet, Point


def _layer(case: Case, end: End, layer: str = "") -> list[BarSet]:
    return case.bars(f"{end.line} {layer or case.one('top', 'bottom')} bars")


def _all_but_one_at_most(case: Case, bars: list[BarSet]) -> list[BarSet]:
    return case.random.sample(bars, len(bars) - case.one(0, 1))


def _rehooked(case: Case, change: Callable[[End, Point, Point], list[Point]]) -> list[Place]:
    """`change` is given the tip and the corner of a hook, and gives the points that replace them."""
    end = case.end(opposed=False)

    def rehook(bar: BarSet) -> list[BarSet]:
        tip, corner, *rest = bar.corners[:: end.sign]
        return [replace(bar, corners=(*change(end, tip, corner), *rest))]

    case.swap(case.some(_layer(case, end)), rehook)
    return [end.joint]


@harm(DRAWN)
def broken_in_the_hinge(case: Case) -> list[Place]:
    """18.6.3.1 asks for two continuous bars, top and bottom. A gap within 2h of the face leaves one at most."""
    end, start = case.end(), case.between(20, 800)
    stations = end.station(start), end.station(start + case.one(10, 40, 150))
    case.swap(_all_but_one_at_most(case, _layer(case, end)), lambda bar: cut(bar, end.axis, *stations))
    return [end.joint]


@harm(DRAWN)
def curtailed(case: Case) -> list[Place]:
    """18.6.3.1 asks for two continuous bars. A layer ends 100 to 1400 mm from the face, and starts again 1 m on."""
    end, start = case.end(), case.between(100, 1400)
    stations = end.station(start), end.station(start + 1000)
    case.swap(_all_but_one_at_most(case, _layer(case, end)), lambda bar: cut(bar, end.axis, *stations))
    return [end.joint]


@harm(DRAWN)
def stopped_short_of_the_column(case: Case) -> list[Place]:
    """18.6.3.1 and 18.8.2.2: of a layer, one bar at most enters the column."""
    end, gap = case.end(opposed=False), case.between(5, 300)
    bars = _all_but_one_at_most(case, _layer(case, end))
    case.swap(bars, lambda bar: beyond(bar, end.axis, end.station(gap), end.sign))
    return [end.joint]


@harm(DRAWN)
def broken_in_the_joint(case: Case) -> list[Place]:
    """18.8.2.2: a bar that ends in the column is anchored at its far face. These end straight, within 450 mm."""
    end, inside = case.end(opposed=True), case.between(200, 400)
    stations = end.station(-inside), end.station(-inside - case.one(1, 10, 50))
    case.swap(case.some(_layer(case, end)), lambda bar: cut(bar, end.axis, *stations))
    return [end.joint]


@harm(DRAWN)
def lapped_near_the_joint(case: Case) -> list[Place]:
    """18.6.3.3 bars a lap from the joint, and from 2h = 1000 mm or more beside it. This one starts within 700 mm."""
    end = case.end()
    start = case.between(-400 if end.opposed else 30, 700)
    stations = end.station(start), end.station(start + case.one(60, 200, 500, 900, 1500))
    layer = case.one("top", "bottom")
    aside = along(Z, case.one(19, 19, 45, 80) * (-1 if layer == "top" else 1))
    case.swap(case.some(_layer(case, end, layer)), lambda bar: lapped(bar, end.axis, *stations, aside))
    return [end.joint]


@harm(DRAWN)
def hook_cut_off(case: Case) -> list[Place]:
    """18.8.5.3: a straight D19 needs 2.5 × 420 × 19 / (5.4 √40) = 584 mm. It is left 500 at most."""
    length = case.between(60, 500)
    return _rehooked(case, lambda end, _, corner: [at(corner, end.axis, end.station(-length))])


@harm(DRAWN)
def hook_drawn_back(case: Case) -> list[Place]:
    """18.8.5.1: a hooked D19 needs 420 × 19 / (5.4 √40) = 234 mm. It is left 190 at most."""
    length = case.between(80, 180)
    return _rehooked(case, lambda end, *hook: [at(point, end.axis, end.station(-length)) for point in hook])


@harm(DRAWN)
def hook_in_the_near_half(case: Case) -> list[Place]:
    """18.8.2.2: a bar extends to the far face of the core. This hook ends in the middle of the column."""
    return _rehooked(case, lambda end, *hook: [at(one, end.axis, end.station(-end.column_mm / 2)) for one in hook])


@harm(DRAWN)
def hook_beyond_the_core(case: Case) -> list[Place]:
    """18.8.5.1: the hook lies within the confined core. This one lies in the cover, or in the air behind the column."""
    past = case.one(-15, 20, 100, 400)
    return _rehooked(case, lambda end, *hook: [at(one, end.axis, end.station(-end.column_mm - past)) for one in hook])


@harm(DRAWN)
def tail_cut(case: Case) -> list[Place]:
    """25.3.1: a 90° hook has a tail of 12 db = 228 mm. It is left 100 at most, beyond its bend of 67."""
    tail = case.between(75, 165)
    return _rehooked(
        case, lambda _, tip, corner: [plus(corner, along(Z, tail if tip[Z] > corner[Z] else -tail)), corner]
    )


@harm(DRAWN, standards=SINCE_2014)
def hook_turned_outwards(case: Case) -> list[Place]:
    """18.8.5.1: the hook is bent into the joint. This one is bent away from it."""
    return _rehooked(case, lambda _, tip, corner: [at(tip, Z, 2 * corner[Z] - tip[Z]), corner])


@harm(DRAWN)
def hook_opened(case: Case) -> list[Place]:
    """25.3.1 knows hooks of 90° and 180°. Bent by 45° at most, this is a straight bar of 545 mm at most, for 584."""
    rise = case.between(40, 150)

    def opened(end: End, tip: Point, corner: Point) -> list[Point]:
        bend = at(corner, end.axis, end.station(-330))
        return [plus(at(corner, end.axis, end.station(-480)), along(Z, rise if tip[Z] > corner[Z] else -rise)), bend]

    return _rehooked(case, opened)


@harm(DRAWN)
def out_of_the_concrete(case: Case) -> list[Place]:
    """A layer lies 62 to 82 mm inside the beam. Moved 95 mm or more outwards, it leaves the beam with none there."""
    end, layer = case.end(), case.one("top", "bottom")
    shift = along(Z, case.between(95, 250) * (1 if layer == "top" else -1))
    case.swap(_layer(case, end, layer), lambda bar: [moved(bar, shift)])
    return [end.joint, end.far]


@harm(DRAWN)
def out_of_the_hoops(case: Case) -> list[Place]:
    """18.6.4.2: hoops hold the corner bars. Moved 35 to 50 mm aside, one lies outside the D13 that it touched."""
    end = case.end()
    shift = along(1 - end.axis, case.between(35, 50) * case.one(1, -1))
    case.swap(_layer(case, end), lambda bar: [moved(bar, shift)])
    return [end.joint, end.far]


@harm(DRAWN)
def sunk_to_mid_depth(case: Case) -> list[Place]:
    """18.6.4.4: hoops are d / 4 apart at most. With the top bars 200 mm lower or more, that is 84 mm for B1's 100."""
    end, shift = case.end(axis=X), along(Z, -case.between(200, 260))
    case.swap(_layer(case, end, "top"), lambda bar: [moved(bar, shift)])
    return [end.joint, end.far]


@harm(DRAWN)
def dropped(case: Case) -> list[Place]:
    """18.6.3.1 asks for two bars, top and bottom. A layer is left one, or none."""
    end = case.end()
    case.drop(_all_but_one_at_most(case, _layer(case, end)))
    return [end.joint, end.far]


@harm(DRAWN)
def one_bar_drawn_thrice(case: Case) -> list[Place]:
    """18.6.3.1 asks for two bottom bars. Three that lie within half a diameter of each other are one."""
    end, step = case.end(), case.one(0, 1, 2, 4)
    first, *rest = _layer(case, end, "bottom")
    case.drop(rest)
    case.swap([first], lambda bar: [moved(bar, along(1 - end.axis, step * copy)) for copy in range(3)])
    return [end.joint, end.far]


@harm(DRAWN)
def thinned(case: Case) -> list[Place]:
    """9.6.1.2 asks for √40 / (4 × 420) × 350 × 437 = 576 mm² or more. 3D13 are 398."""
    end, diameter = case.end(), case.one(8, 10, 13)
    case.swap(_layer(case, end, "bottom"), lambda bar: [replace(bar, diameter=diameter)])
    return [end.joint, end.far]


@harm(DRAWN)
def thick_through_the_joint(case: Case) -> list[Place]:
    """18.8.2.3: the column is 20 db deep. D40 needs 800 mm, and it has 700 at most."""
    end = case.end(opposed=True)
    case.swap(case.some(_layer(case, end)), lambda bar: [replace(bar, diameter=40)])
    return [end.joint]


def _thick_extra_bar(case: Case, end: End, below_mm: float) -> BarSet:
    line = at(middle(_layer(case, end, "top")[1]), Z, end.joint.top[Z] - below_mm)
    stations = end.station(2000), end.station(-end.column_mm - 2000)
    case.building.bars.append(bar := BarSet("D40", 40, tuple(at(line, end.axis, one) for one in stations)))
    return bar


@harm(DRAWN)
def thick_extra_bar_at_any_depth(case: Case) -> list[Place]:
    """18.8.2.3: a D40 that runs through the joint needs a column of 800 mm, in whichever layer it lies."""
    _thick_extra_bar(case, end := case.end(opposed=True), case.between(125, 380))
    return [end.joint]


@harm(DRAWN)
def thick_extra_bar_of_another_class(case: Case) -> list[Place]:
    """18.8.2.3: a D40 in the second layer needs a column of 800 mm, whatever class the exporter gives it."""
    bar = _thick_extra_bar(case, end := case.end(opposed=True), 135)
    kind = case.one("IfcBuildingElementProxy", "IfcMember", "IfcReinforcingMesh", "IfcTendon")
    case.edit("IfcReinforcingBar", bar.name, reclass(kind))
    return [end.joint]


@harm(DRAWN)
def cranked_out_of_the_column(case: Case) -> list[Place]:
    """18.8.2.2: a bar is anchored in the core. Moved 360 mm or more aside at its end, this one misses the column."""
    end = case.end(opposed=False)
    bar = case.one(*_layer(case, end))
    aside = end.joint.top[1 - end.axis] + case.between(370, 450) * case.one(1, -1)

    def cranked(one: BarSet) -> list[BarSet]:
        tip, corner, *rest = one.corners[:: end.sign]
        hook = reshaped(replace(one, corners=(tip, corner)), lambda point: at(point, 1 - end.axis, aside)).corners
        return [replace(one, corners=(*hook, at(corner, end.axis, end.station(-60)), *rest))]

    case.swap([bar], cranked)
    return [end.joint]


@harm(DRAWN)
def regraded(case: Case) -> list[Place]:
    """20.2.2: a special frame's main bars are deformed, and of 690 MPa at most. These are plain, or of 700 or more."""
    end = case.end()
    grade = case.material(*case.one(("BjTP 280", None, 280), ("Tulangan", None, 750), ("BjTS 700", None, None)))
    case.swap(case.some(_layer(case, end)), lambda bar: [replace(bar, material=grade)])
    return [end.joint, end.far]


@harm(DRAWN)
def bowed_out_of_the_hinge(case: Case) -> list[Place]:
    """A bar lies 82 mm inside the beam at most. Within 2h of the face these bow 110 or more, into the air."""
    end, layer = case.end(opposed=False), case.one("top", "bottom")
    start, bow = case.between(50, 400), along(Z, case.between(110, 200) * (1 if layer == "top" else -1))

    def bowed(bar: BarSet) -> list[BarSet]:
        tip, corner, *rest = bar.corners[:: end.sign]
        near, crown, far = (at(corner, end.axis, end.station(start + mm)) for mm in (0, 300, 600))
        return [replace(bar, corners=(tip, corner, near, plus(crown, bow), far, *rest))]

    case.swap(case.some(_layer(case, end, layer)), bowed)
    return [end.joint]


@harm(DRAWN)
def thinner_beyond_the_face(case: Case) -> list[Place]:
    """9.6.1.2 asks for 576 mm² or more. Within 2h of the face the bottom bars go on, end to end, as 3D10 of 236."""
    end, start = case.end(), case.between(100, 800)

    def stepped(bar: BarSet) -> list[BarSet]:
        near, far = (beyond(bar, end.axis, end.station(start), way * end.sign) for way in (-1, 1))
        return [*near, *(replace(one, diameter=10) for one in far)]

    case.swap(_layer(case, end, "bottom"), stepped)
    return [end.joint]


@harm(DRAWN)
def tail_drawn_apart(case: Case) -> list[Place]:
    """18.8.5.3: a straight D19 needs 584 mm, and has 440. Its seeming tail is another bar, 25 mm or more off."""
    end, gap = case.end(opposed=False), case.between(35, 80)

    def parted(bar: BarSet) -> list[BarSet]:
        tip, corner, *rest = bar.corners[:: end.sign]
        tail = tuple(at(point, end.axis, end.station(-440 - gap)) for point in (tip, corner))
        return [replace(bar, corners=tail), replace(bar, corners=(at(corner, end.axis, end.station(-440)), *rest))]

    case.swap(case.some(_layer(case, end)), parted)
    return [end.joint]


@harm(DRAWN)
def size_stated_otherwise(case: Case) -> list[Place]:
    """The bottom bars are D19 by their solids and D10 by their stated size, or the reverse. 3D10 break 9.6.1.2."""
    end, (drawn, stated) = case.end(), case.one((19, 10), (10, 19))
    case.swap(_layer(case, end, "bottom"), lambda bar: [replace(bar, diameter=drawn)])
    case.edit("IfcReinforcingBar", f"{end.line} bottom bars", restate("NominalDiameter", float(stated)))
    return [end.joint, end.far]


@harm(DRAWN)
def grade_stated_otherwise(case: Case) -> list[Place]:
    """The material says 420 MPa, and the bars themselves a grade that 20.2.2 does not allow."""
    end = case.end()
    case.edit("IfcReinforcingBar", f"{end.line} top bars", restate("SteelGrade", case.one("BjTP 280", "BjTS 700")))
    return [end.joint, end.far]
