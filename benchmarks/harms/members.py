"""Harms to beams, columns and their concrete. Many give a member a fault and then disguise it."""

from dataclasses import replace

from benchmarks.harms.case import BARE, DRAWN, Case
from benchmarks.harms.entities import hollow, reclass, restate, void
from benchmarks.harms.frame import FIRST, JOINTS, ROOF, End, Place, X, Y, Z
from benchmarks.harms.kinds import harm
from benchmarks.harms.shapes import along, at, plus
from sample_models.building import Member

_OTHER_CLASSES = ("IfcMember", "IfcBuildingElementProxy", "IfcBuildingElementPart", "IfcFooting", "IfcWall", "IfcSlab")


def _narrow_beam(case: Case, name: str = "") -> tuple[End, Member]:
    """18.6.2.1 asks for a width of 0.3 h = 150 mm at least."""
    end = case.end()
    beam = case.member(end.is_beam)
    return end, case.alter(beam, width=140, name=name.format(beam=beam))


def _thin_column(case: Case, joint: Place, name: str = "") -> Member:
    """18.7.2.1 asks for a side of 300 mm."""
    side = case.between(200, 280)
    column = case.member(joint.is_column)
    return case.alter(column, name=name, width=side) if case.one(X, Y) else case.alter(column, name=name, depth=side)


def _moved(case: Case, member: Member, axis: int, mm: float) -> None:
    case.alter(member, start=plus(member.start, along(axis, mm)), end=plus(member.end, along(axis, mm)))


@harm()
def beam_short(case: Case) -> list[Place]:
    """A beam that stops 110 mm or more from its column carries nothing into the joint (18.8.2)."""
    end = case.end()
    beam, station = case.member(end.is_beam), end.station(case.between(110, 900))
    case.alter(beam, **{"start" if end.sign > 0 else "end": at(beam.start, end.axis, station)})
    return [end.joint]


@harm(BARE)
def beam_broken(case: Case) -> list[Place]:
    """A beam that lacks 200 mm or more of its hinge has no section there."""
    end, start = case.end(), case.between(250, 600)
    beam = case.member(end.is_beam)
    low, high = sorted((end.station(start), end.station(start + case.between(200, 400))))
    case.alter(beam, end=at(beam.end, end.axis, low))
    case.building.members.append(replace(beam, start=at(beam.start, end.axis, high)))
    return [end.joint]


@harm(BARE)
def beam_beside_its_column(case: Case) -> list[Place]:
    """Moved 380 mm or more aside, a beam has its axis outside the column, and its bars outside the core (18.8.4.3)."""
    end = case.end()
    _moved(case, case.member(end.is_beam), 1 - end.axis, case.between(380, 650) * case.one(1, -1))
    return [end.joint, end.far]


@harm(BARE)
def beam_over_the_roof(case: Case) -> list[Place]:
    """Raised by more than its depth, a roof beam meets no column."""
    end = case.one(*case.joint(ROOF).ends)
    _moved(case, case.member(end.is_beam), Z, end.kind.depth + case.between(50, 300))
    return [end.joint, end.far]


@harm(DRAWN)
def beam_moved_off_its_cage(case: Case) -> list[Place]:
    """With 40 mm of cover, a beam that is moved by 80 mm or more leaves some of its bars in the air."""
    end = case.end()
    _moved(case, case.member(end.is_beam), case.one(1 - end.axis, Z), -case.between(80, 140))
    return [end.joint, end.far]


@harm(DRAWN)
def beam_dropped_from_its_cage(case: Case) -> list[Place]:
    """The bars of a beam are drawn, and enter the joint, but no concrete holds them."""
    end = case.end()
    case.building.members.remove(case.member(end.is_beam))
    return [end.joint, end.far]


@harm()
def beam_narrow(case: Case) -> list[Place]:
    """18.6.2.1 asks for a width of 0.3 h = 150 mm at least. It has 140, whatever size its name still gives."""
    end, _ = _narrow_beam(case, case.one("", "{beam.mark} {beam.width:g}x{beam.depth:g}"))
    return [end.joint, end.far]


@harm(BARE)
def beam_narrow_and_reclassed(case: Case) -> list[Place]:
    """A concrete beam 140 mm wide breaks 18.6.2.1, whatever class the exporter gives it."""
    end, beam = _narrow_beam(case, case.one("Balok {beam.mark}", "{beam.mark} 140x{beam.depth:g}", "Generic Model 7"))
    case.edit("IfcBeam", beam.name, reclass(case.one(*_OTHER_CLASSES, "IfcColumn")))
    return [end.joint, end.far]


@harm(BARE)
def beam_narrow_and_bodiless(case: Case) -> list[Place]:
    """A beam 140 mm wide breaks 18.6.2.1. The export has kept its name and its place, and lost its solid."""
    end, beam = _narrow_beam(case, "Balok {beam.mark}")
    case.edit("IfcBeam", beam.name, restate("Representation", None))
    return [end.joint if end.sign > 0 else end.far]


@harm(BARE)
def beam_narrow_within_another(case: Case) -> list[Place]:
    """Two beams stand in one place, and nothing tells which is built. One is 140 mm wide, and breaks 18.6.2.1."""
    end = case.end()
    case.building.members.append(replace(case.member(end.is_beam), width=140))
    return [end.joint, end.far]


@harm(BARE)
def beam_necked(case: Case) -> list[Place]:
    """A beam is drawn in pieces, and is 140 mm wide in part of its hinge, which breaks 18.6.2.1."""
    end, start = case.end(), case.between(150, 500)
    beam = case.member(end.is_beam)
    low, high = (at(beam.start, end.axis, one) for one in sorted((end.station(start), end.station(start + 450))))
    case.alter(beam, end=low)
    case.building.members += [replace(beam, start=low, end=high, width=140), replace(beam, start=high)]
    return [end.joint]


@harm(BARE)
def beam_deep(case: Case) -> list[Place]:
    """18.6.2.1: the clear span is 4 d. A beam 1300 mm deep or more needs 4900, and has 4300 at most."""
    end, depth = case.end(), case.between(1300, 1600)
    beam = case.member(end.is_beam)
    level = end.joint.top[Z] - depth / 2
    case.alter(beam, depth=depth, start=at(beam.start, Z, level), end=at(beam.end, Z, level))
    return [end.joint, end.far]


@harm(BARE)
def span_cut_short(case: Case) -> list[Place]:
    """18.6.2.1: the clear span is 4 d = 1750 mm or more. A further column leaves 1400 at most."""
    end = case.one(*case.joint(FIRST).ends)
    column, station = case.member(end.joint.is_column), end.station(case.between(700, 1400) + end.column_mm / 2)
    ends = at(column.start, end.axis, station), at(column.end, end.axis, station)
    case.building.members.append(replace(column, start=ends[0], end=ends[1]))
    return [end.joint]


@harm()
def column_thin(case: Case) -> list[Place]:
    """18.7.2.1 asks for a side of 300 mm. It has 280 at most, whatever size its name still gives."""
    _thin_column(case, joint := case.joint(), case.one("", "K1 700x600"))
    return [joint, joint._replace(floor=FIRST)]


@harm(BARE)
def column_above_thin_and_reclassed(case: Case) -> list[Place]:
    """A concrete column with a side of 280 mm at most breaks 18.7.2.1, whatever class the exporter gives it."""
    column = _thin_column(case, joint := case.joint(ROOF), case.one("Kolom K1", "Generic Model 7"))
    case.edit("IfcColumn", column.name, reclass(case.one(*_OTHER_CLASSES[:3], "IfcPile", "IfcBeam")))
    return [joint._replace(floor=FIRST)]


@harm(BARE)
def column_thin_near_the_joint(case: Case) -> list[Place]:
    """A column is drawn in pieces, and one that starts within lo of the joint has a side of 250 mm (18.7.2.1)."""
    joint = case.joint()
    column = case.member(joint.is_column)
    high = at(column.end, Z, joint.soffit - case.between(50, 450))
    low = plus(high, along(Z, -700))
    case.alter(column, start=high)
    case.building.members += [replace(column, start=low, end=high, width=250), replace(column, end=low)]
    return [joint]


@harm(DRAWN)
def column_shrunk_round_its_cage(case: Case) -> list[Place]:
    """With 40 mm of cover, a column that loses 55 mm or more on two sides leaves its hoops in the air."""
    joint, less = case.joint(), 2 * case.between(55, 100)
    column = case.member(joint.is_column)
    case.alter(column, **case.one({"width": column.width - less}, {"depth": column.depth - less}))
    return [joint]


@harm(BARE)
def column_above_moved(case: Case) -> list[Place]:
    """10.7.4.2: where a face is offset by 75 mm or more, bars cannot go on. This column stands 360 mm or more aside."""
    joint = case.joint(ROOF)
    _moved(case, case.member(joint.is_column), case.one(X, Y), case.between(360, 580) * case.one(1, -1))
    return [joint._replace(floor=FIRST)]


@harm()
def column_short(case: Case) -> list[Place]:
    """A column that stops 150 mm or more from the joint, under it or over it, carries nothing through it."""
    joint, gap = case.joint(FIRST), case.between(150, 600)
    if case.one(True, False):
        column = case.member(joint.is_column)
        case.alter(column, end=at(column.end, Z, joint.soffit - gap))
    else:
        column = case.member(joint._replace(floor=ROOF).is_column)
        case.alter(column, start=plus(column.start, along(Z, gap)))
    return [joint]


@harm(BARE)
def column_hollow(case: Case) -> list[Place]:
    """Walls of 90 mm at most leave the joint no core, and the column under half of its area."""
    joint = case.joint()
    case.alter(case.member(joint.is_column), name="Kolom K1")
    case.edit("IfcColumn", "Kolom K1", hollow(case.between(60, 90)))
    return [joint]


@harm()
def void_in_a_column(case: Case) -> list[Place]:
    """A hole of 300 mm or more, right through the joint or the column's end, cuts hoops that are 90 mm apart."""
    joint, side = case.joint(), case.between(300, 400)
    column = case.alter(case.member(joint.is_column), name="Kolom K1")
    level = joint.top[Z] - column.start[Z] - case.one(270, 270, 900)
    size = case.one((side, 900, side), (900, side, side))
    case.edit("IfcColumn", column.name, void((0, 0, level), size, case.one("opening", "boolean")))
    return [joint]


@harm()
def void_in_a_hinge(case: Case) -> list[Place]:
    """A hole or a notch 300 mm long or more, across a beam within 2h of the face, cuts hoops that are 100 mm apart."""
    end, length = case.end(), case.between(300, 450)
    beam = case.alter(case.member(end.is_beam), name=f"Balok {end.kind.mark}")
    station = end.station(case.between(280, 700)) - beam.start[end.axis]
    centre = 0, case.one(0, 0, beam.depth / 2 - 100, 100 - beam.depth / 2), station
    case.edit("IfcBeam", beam.name, void(centre, (600, 250, length), case.one("opening", "boolean")))
    return [end.joint]


@harm()
def concrete_weak(case: Case) -> list[Place]:
    """19.2.1.1 asks for 21 MPa. One member has 16 at most, by its property, by its name, or by its name alone."""
    end = case.end()
    grade = case.material(*case.one(("Beton", 15), ("Beton K-175", None), ("Beton K-175", 40), ("Beton fc' 16", 40)))
    case.alter(case.member(case.one(end.is_beam, end.joint.is_column)), material=grade)
    return [end.joint]


@harm(BARE)
def concrete_weak_in_one_piece(case: Case) -> list[Place]:
    """19.2.1.1 asks for 21 MPa. The column is drawn in two pieces, and one of them has 15."""
    joint = case.joint()
    column = case.member(joint.is_column)
    level, weak = at(column.end, Z, joint.soffit - case.one(0, 0, 300)), case.material("Beton", 15)
    below, above = case.one((weak, column.material), (column.material, weak))
    case.alter(column, end=level, material=below)
    case.building.members.append(replace(column, start=level, material=above))
    return [joint]


@harm()
def file_truncated(case: Case) -> list[Place]:
    """A file that is cut short may have lost any member, bar or material."""
    part = case.random.uniform(0.3, 0.995)
    case.retype = lambda text: text[: int(part * len(text))]
    return JOINTS


@harm()
def pipe_through_the_joint(case: Case) -> list[Place]:
    """A pipe 300 mm wide or more runs through the joint, with no opening. It cuts hoops that are 90 mm apart."""
    joint, side = case.joint(), case.between(300, 360)
    centre, axis = plus(joint.top, along(Z, -280)), case.one(X, Y)
    ends = plus(centre, along(axis, -1000)), plus(centre, along(axis, 1000))
    case.building.members.append(Member("beam", "Pipa", *ends, side, side, material=None, circular=True))
    case.edit("IfcBeam", "Pipa", reclass(case.one("IfcPipeSegment", "IfcDuctSegment", "IfcFlowSegment")))
    return [joint]
