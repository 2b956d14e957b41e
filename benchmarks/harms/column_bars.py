"""Harms to the drawn main bars of columns."""

from dataclasses import replace

from benchmarks.harms.case import DRAWN, Case
from benchmarks.harms.frame import FIRST, ROOF, Place, X, Y, Z
from benchmarks.harms.kinds import harm
from benchmarks.harms.shapes import along, at, beyond, cut, lapped, moved, plus
from sample_models.building import BarSet, Point


def _bars(case: Case, joint: Place) -> list[BarSet]:
    """Those that pass through the joint, or end in it at the roof."""
    return case.bars(f"{joint.label} column bars")


def _outwards(bar: BarSet, joint: Place, mm: float) -> Point:
    """Through the face that it lies against."""
    x, y = (bar.corners[0][axis] - joint.top[axis] for axis in (X, Y))
    return along(Y, mm if y > 0 else -mm) if abs(y) > 230 else along(X, mm if x > 0 else -mm)


@harm(DRAWN)
def broken_in_the_joint(case: Case) -> list[Place]:
    """18.7.4.3 allows a splice only in the middle half of a column. These break off in the joint, with no lap."""
    joint = case.joint(FIRST)
    low = joint.top[Z] - case.between(100, 480)
    high = min(low + case.one(30, 100, 450), joint.top[Z] - 10)
    case.swap(case.some(_bars(case, joint)), lambda bar: cut(bar, Z, low, high))
    return [joint]


@harm(DRAWN)
def broken_beside_the_joint(case: Case) -> list[Place]:
    """18.7.4.3: the middle half starts 750 mm or more from the joint. These break off within 600, with no lap."""
    joint, away = case.joint(), case.between(20, 450)
    low = (
        case.one(joint.soffit - away - 150, joint.top[Z] + away) if joint.floor == FIRST else joint.soffit - away - 150
    )
    case.swap(case.some(_bars(case, joint)), lambda bar: cut(bar, Z, low, low + case.one(40, 150)))
    return [joint]


@harm(DRAWN)
def butted_at_the_floor(case: Case) -> list[Place]:
    """18.7.4.3: bars that butt at the floor are spliced where no lap may lie, and nothing shows a coupler."""
    joint, gap = case.joint(FIRST), case.one(0.5, 5, 25, 50)
    case.swap(_bars(case, joint), lambda bar: cut(bar, Z, joint.top[Z] - gap, joint.top[Z] + gap))
    return [joint]


@harm(DRAWN)
def lapped_at_the_joint(case: Case) -> list[Place]:
    """18.7.4.3: a lap lies in the middle half of the column. This one starts in the joint, or within 300 mm over it."""
    joint, inwards = case.joint(FIRST), case.one(25, 25, 60, 100)
    low = joint.top[Z] + case.between(-450, 300)
    high = min(low + case.one(100, 250, 600, 1200), joint.top[Z] + 650)
    case.swap(case.some(_bars(case, joint)), lambda bar: lapped(bar, Z, low, high, _outwards(bar, joint, -inwards)))
    return [joint]


@harm(DRAWN)
def straight_at_the_roof(case: Case) -> list[Place]:
    """25.4.2: a straight D25 needs 420 × 25 / (1.1 × 2.5 √40) = 604 mm at least. It is left 380 at most."""
    joint = case.joint(ROOF)
    level = joint.soffit + case.between(-100, 380 - 100 * (joint.soffit > joint.top[Z] - 600))
    case.swap(case.some(_bars(case, joint)), lambda bar: beyond(bar, Z, level, -1))
    return [joint]


@harm(DRAWN)
def hooked_low_at_the_roof(case: Case) -> list[Place]:
    """25.4.3: a hooked bar needs 8 db = 200 mm at least. These hooks lie 160 mm over the soffit at most."""
    joint = case.joint(ROOF)
    level = joint.soffit + case.between(40, 145)

    def lowered(bar: BarSet) -> list[BarSet]:
        return [replace(bar, corners=(bar.corners[0], *(at(corner, Z, level) for corner in bar.corners[1:])))]

    case.swap(case.some(_bars(case, joint)), lowered)
    return [joint]


@harm(DRAWN)
def hooked_in_the_air(case: Case) -> list[Place]:
    """These hooks lie in the air. What is left is straight, with 600 mm at most of the 604 that 25.4.2 asks for."""
    joint, rise = case.joint(ROOF), along(Z, case.between(220, 500))

    def raised(bar: BarSet) -> list[BarSet]:
        return [replace(bar, corners=(bar.corners[0], *(plus(corner, rise) for corner in bar.corners[1:])))]

    case.swap(case.some(_bars(case, joint)), raised)
    return [joint]


@harm(DRAWN)
def thinned(case: Case) -> list[Place]:
    """18.7.4.1 asks for 1 % of 700 × 600, or 4200 mm². 16D16 are 3217."""
    joint, diameter = case.joint(), case.one(10, 13, 16)
    case.swap(_bars(case, joint), lambda bar: [replace(bar, diameter=diameter)])
    return [joint]


@harm(DRAWN)
def face_dropped(case: Case) -> list[Place]:
    """18.7.5.2: held bars are 350 mm apart at most. A face is left its corner bars alone, 469 mm apart or more."""
    joint, axis, sign = case.joint(), case.one(X, Y), case.one(1, -1)

    def is_inner(bar: BarSet) -> bool:
        towards, aside = (bar.corners[0][one] - joint.top[one] for one in (axis, 1 - axis))
        return sign * towards > 230 and abs(aside) < 200

    case.drop(filter(is_inner, _bars(case, joint)))
    return [joint]


@harm(DRAWN)
def lift_dropped(case: Case) -> list[Place]:
    """18.7.4.1: no bar is left in the column over the joint, beyond those that stop in its lap."""
    joint = case.joint(ROOF)
    case.drop(_bars(case, joint))
    return [joint]


@harm(DRAWN)
def out_of_the_hoops(case: Case) -> list[Place]:
    """18.7.5.2: hoops enclose the bars. Moved out by 40 mm or more, a D25 is clear of the D13 that it touched."""
    joint, mm = case.joint(), case.one(40, 50, 90, 150)
    case.swap(case.some(_bars(case, joint)), lambda bar: [moved(bar, _outwards(bar, joint, mm))])
    return [joint]


@harm(DRAWN)
def kinked_in_the_joint(case: Case) -> list[Place]:
    """10.7.4.1: an offset bar slopes by 1 in 6 at most. These go 100 mm inwards and back again, at 1 in 1.2."""
    joint = case.joint(FIRST)

    def kinked(bar: BarSet) -> list[BarSet]:
        start, *rest = bar.corners
        low, kink, high = (at(start, Z, joint.top[Z] - below) for below in (400, 280, 160))
        return [replace(bar, corners=(start, low, plus(kink, _outwards(bar, joint, -100)), high, *rest), radius=0)]

    case.swap(case.some(_bars(case, joint)), kinked)
    return [joint]


@harm(DRAWN)
def cage_moved(case: Case) -> list[Place]:
    """The hoops have 40 mm of cover. With the whole cage moved 60 mm or more, one side of them is in the air."""
    joint, shift = case.joint(), along(case.one(X, Y), case.between(60, 200) * case.one(1, -1))
    names = tuple(joint._replace(floor=floor).label for floor in (FIRST, ROOF))
    case.swap([bars for bars in case.building.bars if bars.name.startswith(names)], lambda bars: [moved(bars, shift)])
    return [joint._replace(floor=floor) for floor in (FIRST, ROOF)]


@harm(DRAWN)
def regraded(case: Case) -> list[Place]:
    """20.2.2: a special frame's main bars are deformed, and of 690 MPa at most. These are plain, or of 750."""
    joint = case.joint()
    grade = case.material(*case.one(("BjTP 280", None, 280), ("Tulangan", None, 750)))
    case.swap(case.some(_bars(case, joint)), lambda bar: [replace(bar, material=grade)])
    return [joint]
