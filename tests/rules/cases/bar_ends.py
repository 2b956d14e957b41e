"""Cases of the rules on laps, on bars that are cut off, and on column bars that end in the joint."""

from dataclasses import replace

from ifc_hbk.model.basics import Source, Strength, Trait
from ifc_hbk.model.design import BeamBar, ColumnBar, Lap, LooseEnd, Splices, Starter
from tests.rules.cases.designs import ROOF, with_columns
from tests.rules.cases.table import BOTH_SNI, EVERY, LESSER, NOT_ACI, case, limit
from tests.support.joints import ACI, ACI_352, joint, with_beams

FY, HIGH = Strength(420, Source.MODEL), Strength(550, Source.MODEL)
D22, TOP, BOTTOM = ColumnBar(22, FY, 0, 0), BeamBar(19, FY, 62.5), BeamBar(19, FY, 537.5)


def in_column(length=1200, *bars, **lap):
    return with_columns(joint(), splices=Splices((Lap(900, 900 + length, bars or (D22,), **{"hoops_mm": 100} | lap),)))


def in_beam(length=900, bar=TOP, **lap):
    laps = (Lap(1500, 1500 + length, (bar,), **{"hoops_mm": 100} | lap),)
    return with_beams(joint(y=None), splices=Splices(laps))


# (cb + Ktr) / db is over 2.5 in all of these, so ld = ψ × 420 db / (1.1 × √30 × 2.5) = 27.88 ψ db.
rule = "joint.lap"
limit(rule, "1.3 × 613.5 = 797.5", in_column, 798, 796, EVERY)
limit(rule, "a top D19: 1.3 × 1.3 × 0.8 × 529.8 = 716.3", in_beam, 716, 714, EVERY)
limit(rule, "a bottom D19: 551.0", lambda mm: in_beam(mm, BOTTOM), 551, 549, EVERY)
limit(rule, "ld of the D32, 892.3", lambda mm: in_column(mm, D22, D22._replace(db_mm=32)), 892, 890, NOT_ACI)
limit(rule, "Grade 550: 1044.3", lambda mm: in_column(mm, D22._replace(fy=HIGH)), 1044, 1042, NOT_ACI)
limit(rule, "and ψg = 1.15: 1201.0", lambda mm: in_column(mm, D22._replace(fy=HIGH)), 1201, 1199, ACI)
limit(
    rule, "coated, cb < 3.5 db: 1196.2", lambda mm: in_column(mm, D22._replace(traits=Trait.EPOXY_COATED)), 1196, 1194
)
limit(rule, "apart by 797.5 / 5, and 150 at most", lambda mm: in_column(apart_mm=mm), 150, 152, EVERY)
limit(rule, "apart by 551.0 / 5", lambda mm: in_beam(900, BOTTOM, apart_mm=mm), 110, 112, EVERY)
limit(rule, "a column's hoops at 6 × 22", lambda mm: in_column(hoops_mm=mm), 132, 134, EVERY)
limit(rule, "a beam's at 100", lambda mm: in_beam(hoops_mm=mm), 100, 102, EVERY)
limit(rule, "D36", lambda db: in_column(2400, D22._replace(db_mm=db)), 36, 40, EVERY)
case(rule, "review", "short, but two other bars run through", in_beam(400, needed=False))
case(rule, "not_checked", "no hoops are known", with_beams(in_beam(500, hoops_mm=None), stirrups=None))
case(rule, "fail", "under 300 with any hoops", with_beams(in_beam(250, hoops_mm=None), stirrups=None))
case(rule, "pass", "a schedule's laps are required", joint())

rule = "joint.splice"
case(rule, "review", "bars butt at the floor", with_columns(joint(), splices=Splices(butts=(0,))), EVERY)
case(rule, "pass", "they butt at mid-height", with_columns(joint(), splices=Splices(butts=(1700,))), EVERY)
limit(
    rule,
    "a butt at 2 hb",
    lambda mm: with_beams(joint(y=None), splices=Splices(butts=(mm,))),
    1200,
    1198,
    fails_as="review",
)


def cut(bar, hooked=False, **beam):
    return lambda mm: with_beams(joint(y=None, x=beam), loose_ends=(LooseEnd(bar, mm, hooked),))


rule = "joint.cut-off"
limit(rule, "a top D19: 1.04 × 529.8 = 551.0", cut(TOP), 551, 549, EVERY, fails_as="review")
# cb = 281 / 8 = 35.1 and Ktr = 40 × 157.1 / (200 × 5) = 6.28, so (cb + Ktr) / db = 2.179.
limit(rule, "few hoops: 632.1", cut(TOP, hoops="2D10-200"), 632, 630, EVERY, fails_as="review")
limit(rule, "hooked, and d", cut(TOP, hooked=True), 538, 536, EVERY, fails_as="review")
limit(
    rule, "hooked: 0.24 × 420 × 32 / √30 = 588.9", cut(TOP._replace(db_mm=32), hooked=True), 589, 587, fails_as="review"
)
limit(
    rule, "a D22: 613.5", lambda mm: with_columns(joint(), loose_ends=(LooseEnd(D22, mm),)), 613, 611, fails_as="review"
)


def surplus(mm):
    """A bar of the column below ends straight in a joint 1400 high, whose far side is at 1184."""
    design = joint(x={"size": [400, 1400]})
    return replace(design, below=replace(design.below, loose_ends=(LooseEnd(D22, -mm),)))


def at_a_roof(mm, hooked=True, depth=600):
    design = joint(joint=ROOF, x={"size": [400, depth]}, y=None)
    return replace(design, below=replace(design.below, loose_ends=(LooseEnd(D22, -mm, hooked),), source=Source.MODEL))


def scheduled(depth):
    return joint(joint=ROOF, x={"size": [400, depth]}, y=None)


# ldh = 420 × 22 / (5.4 √30) = 312.4. Under ACI 352R it is 340.1 for Type 2, and 401.7 for Type 1.
rule = "joint.column-anchorage"
limit(rule, "2.5 ldh = 781.0", surplus, 781, 779, (*BOTH_SNI, ACI))
limit(rule, "2.5 ldh = 781.0", surplus, 781, 779, ACI, "intermediate")
limit(rule, "2.5 ldh = 850.3", surplus, 850, 848, ACI_352)
limit(rule, "2.5 ldh = 1004.2", surplus, 1004, 1002, ACI_352, LESSER)
limit(rule, "ldh", lambda mm: at_a_roof(mm, depth=450), 312, 310, ACI)
limit(rule, "ldh", lambda mm: at_a_roof(mm, depth=450), 312, 310, BOTH_SNI, fails_as="review")
limit(rule, "the far side, 600 − 100 − 50 − 66", at_a_roof, 384, 382, ACI)
limit(rule, "a hook must fit under 40 of cover", scheduled, 352, 350, ACI)
limit(rule, "a hook must fit under 40 of cover", scheduled, 352, 350, BOTH_SNI, fails_as="review")
case(rule, "review", "straight to the top, so the hook may be undrawn", at_a_roof(560, hooked=False), EVERY)
case(rule, "review", "what stands above the roof anchors nothing", at_a_roof(1500, hooked=False), EVERY)
case(rule, "fail", "straight, and 100 into the joint", at_a_roof(100, hooked=False), EVERY)


def starter(*how):
    return lambda mm: with_columns(joint(), starters=(Starter(D22, mm, *how),))


rule = "column.starters"
limit(rule, "straight: 613.5", starter(), 613, 611, EVERY, fails_as="review")
limit(rule, "hooked: 0.168 × 420 × 22 / √30 = 283.4", starter(True), 283, 281, (*BOTH_SNI, ACI_352), fails_as="review")
# The bars are 118 apart, under 6 db. ψc = 30 / 105 + 0.6.
limit(rule, "hooked: 1.6 × 0.886 × 420 × 22^1.5 / (23 √30) = 487.5", starter(True), 488, 486, ACI, fails_as="review")
case(rule, "review", "hooked outwards", starter(True, True)(600))


def crowded(mm):
    design = joint(column={"bars": "32D22", "bars_per_face": [9, 9]})
    return with_columns(design, starters=(Starter(D22, mm),))


def of_grade(**fields):
    return lambda mm: with_columns(joint(), starters=(Starter(D22._replace(**fields), mm),))


limit(rule, "59 apart: 613.5 × 2.5 × 22 / 29.5 = 1143.7", crowded, 1144, 1141, EVERY, fails_as="review")
limit(rule, "coated: 1.5 × 613.5 = 920.2", of_grade(traits=Trait.EPOXY_COATED), 921, 918, EVERY, fails_as="review")
case(rule, "review", "plain", of_grade(traits=Trait.PLAIN)(2000), EVERY)
case("joint.cut-off", "review", "plain", cut(TOP._replace(traits=Trait.PLAIN))(2000), EVERY)
case("column.bond", "review", "plain", joint(column={"bars": "16P22"}), ACI)

# Beams of unknown steel leave only the column's own Mpr, which is a bound and no demand.
NO_BARS = {"top": None, "bottom": None}
case(
    "column.biaxial-shear",
    "not_checked",
    "beams unknown",
    joint(x=NO_BARS, y=NO_BARS, column={"storey_height": 3000}),
    ACI,
)
case(
    "column.biaxial-shear",
    "review",
    "squat",
    joint(
        column={"clear_height": 650, "hoops": "5D16-50"},
        x={"top": "2D13", "bottom": "2D13"},
        y={"top": "2D13", "bottom": "2D13"},
    ),
    ACI,
)


def spiral_column(pu_kn):
    column = {"size": None, "diameter": 700, "bars_per_face": None, "hoops": "D13-60", "spiral": True}
    return joint(fc=50, column=column | {"pu_kn": [800, pu_kn]}, joint={"fc": 25, "hoops": "D13-60"}, y=None)


# Po = 0.85 × 25 × (384845 − 6082) + 420 × 6082 = 10603 kN. Ties allow 5514, and a spiral 6760.
case("joint.floor-concrete", "review", "a spiral would do", spiral_column(6700))
case("joint.floor-concrete", "fail", "not even a spiral", spiral_column(6800))
