"""Cases of the rules on the hoops within the joint."""

from dataclasses import replace

from ifc_hbk.model.basics import Source
from tests.rules.cases.designs import CIRCLE, NO_COLUMN_BARS, WIDE, square
from tests.rules.cases.table import ACI_FAMILY, BOTH_SNI, EVERY, LESSER, NOT_ACI, case, limit
from tests.support.joints import ACI, ACI_352, OLD_SNI, SNI, joint

# joint.hoop-area. (a) = 0.3 (420 000 / 322 400 − 1) × 30 / 420 = 0.006487, and 5D13 over b' = 620 gives s = 165.0.
rule = "joint.hoop-area"
limit(rule, "(a)", lambda s: joint(joint={"hoops": f"5D13-{s}"}), 164, 166, EVERY)
limit(rule, "halved", lambda s: joint(joint={"hoops": f"5D13-{s}"}, **WIDE), 329, 332, EVERY)
# (c) = 0.2 × (16 / 14) × 6000 kN / (420 × 322 400) = 0.010128, so s = 105.7.
limit(rule, "(c)", lambda s: joint(joint={"hoops": f"5D13-{s}"}, column={"pu_kn": 6000}), 105, 107, (SNI, ACI))
case(rule, "pass", "no (c)", joint(joint={"hoops": "5D13-160"}, column={"pu_kn": 6000}), (OLD_SNI, ACI_352))
# ρs = 0.45 (700² / 620² − 1) × 30 / 420 = 0.008830 = 4 × 132.7 / (620 s), so s = 97.0.
limit(rule, "a spiral", lambda s: joint(column=CIRCLE, joint={"hoops": f"D13-{s}"}), 96, 98, EVERY)
# fyt counts for 420 at most.
limit(rule, "fyt capped", lambda s: joint(fyt=550, joint={"hoops": f"5D13-{s}"}), 164, 166, ACI_352)
# Av = 0.35 × 700 s / 420 = 157.1 at s = 269.3.
limit(rule, "ties", lambda s: joint(joint={"hoops": f"2D10-{s}"}), 268, 271, BOTH_SNI, LESSER)
limit(rule, "two sets in the shallowest beam", lambda s: joint(joint={"hoops": f"2D10-{s}"}), 250, 252, ACI, LESSER)
limit(rule, "ties of 10 mm", lambda db: joint(joint={"hoops": f"2D{db}-150"}), 10, 8, ACI, LESSER)
# At 140 a set needs 563 mm². Nine legs of D10 have 707, and the five that have a bar 393.
limit(rule, "legs with no bar", lambda legs: joint(joint={"hoops": f"{legs}D10-140"}), 9, 7, EVERY, passes_as="review")
case(rule, "fail", "no hoops", joint(joint={"hoops": "0"}), EVERY)
case(rule, "not_checked", "the column's hoops say nothing of the joint", joint(joint={"hoops": None}))
case(rule, "not_checked", "Pu would decide", joint(joint={"hoops": "5D13-150"}, column={"pu_kn": None}))
case(
    rule,
    "review",
    "halved by the other reading",
    joint(joint={"hoops": "5D13-200"}, x={"offset": 100}, y={"offset": 175, "size": [350, 600]}),
)
case(rule, "not_applicable", "confined, Type 1", joint(**WIDE), ACI_352, LESSER)
case(rule, "fail", "two sets even if confined", joint(joint={"hoops": "2D10-310"}, **WIDE), ACI, LESSER)
# Two sets are sure to lie in the 475 between top and bottom bars at 237, and not even in the whole 600 above 300.
limit(rule, "two sets", lambda s: joint(joint={"hoops": f"2D10-{s}"}), 235, 310, ACI_352, LESSER)
# 0.062 √49 = 0.434 is more than 0.35, and gives s = 217.2.
limit(rule, "ties in strong concrete", lambda s: joint(fc=49, joint={"hoops": f"2D10-{s}"}), 216, 219, BOTH_SNI, LESSER)
# On a column of 1000, 0.09 × 30 / 420 × 920 s = 663.7 at s = 112.2.
limit(rule, "(b)", lambda s: joint(column=square(1000, "16D32"), joint={"hoops": f"5D13-{s}"}), 111, 113, EVERY)
# 0.12 × 30 / 420 = 4 × 132.7 / (920 s) at s = 67.3.
LARGE_CIRCLE = CIRCLE | {"diameter": 1000}
limit(rule, "a large spiral", lambda s: joint(column=LARGE_CIRCLE, joint={"hoops": f"D13-{s}"}), 67, 68, EVERY)
# The 165.0 of (a) grows with fyt: to 275.0 at 700, and 271.1 at 690.
limit(rule, "fyt counts for 700", lambda s: joint(fyt=750, joint={"hoops": f"5D13-{s}"}), 274, 276, BOTH_SNI)
limit(rule, "fyt counts for 690", lambda s: joint(fyt=750, joint={"hoops": f"5D13-{s}"}), 270, 272, ACI)


def off_centre(offset):
    """Hoops that are enough only if halved. A beam of 525 leaves 87.5 and its offset bare."""
    return joint(joint={"hoops": "5D13-200"}, x=WIDE["x"], y=WIDE["y"] | {"offset": offset})


limit(rule, "100 left bare", off_centre, 12, 15, ACI_352)
case(rule, "pass", "halved with more left bare", off_centre(15), ACI_FAMILY)


def round_between(width):
    """Ø600 needs 415 mm² at 150, or half of that, and D16 has 402. Its equal square is 531.7 wide."""
    beams = {"size": [width, 600]}
    return joint(column=CIRCLE | {"diameter": 600, "spiral": False}, joint={"hoops": "D16-150"}, x=beams, y=beams)


limit(rule, "three quarters of the diameter", round_between, 450, 447, EVERY, fails_as="review")
limit(rule, "three quarters of the equal square", round_between, 399, 396, EVERY, passes_as="review")


def drawn_ties(level):
    """Two sets, of which the lower may lie below the beams of 500."""
    design = joint(joint={"hoops": "2D10-150"})
    sets = ((level, design.hoops.typical), (-300, design.hoops.typical))
    return replace(design, hoops=design.hoops._replace(sets=sets, source=Source.MODEL))


limit(rule, "drawn sets in the shallowest beam", drawn_ties, -495, -505, ACI, LESSER)

# A joint's own concrete. 0.3 (420000 / 322400 − 1) fc' / 420 × 90 × 620 reaches the 663.7 mm² of 5D13 at 55 MPa.
limit(rule, "the joint's concrete", lambda fc: joint(joint={"fc": fc}), 54.5, 55.5)

rule = "joint.hoop-spacing"
limit(rule, "6 db = 132", lambda s: joint(joint={"hoops": f"5D13-{s}"}), 132, 134, EVERY)
limit(rule, "5 db = 110", lambda s: joint(fy=520, joint={"hoops": f"5D13-{s}"}), 110, 112, ACI)
limit(
    rule,
    "a quarter of 400",
    lambda s: joint(column=square(400, "8D22"), joint={"hoops": f"3D13-{s}"}, y=None),
    100,
    102,
    EVERY,
)
# Three legs over five bars: hx = 2 × 143 = 286, so = 121.3.
limit(rule, "so", lambda s: joint(joint={"hoops": f"3D13-{s}"}), 121, 123, ACI_FAMILY)
limit(rule, "relieved", lambda s: joint(joint={"hoops": f"5D13-{s}"}, **WIDE), 150, 152, ACI_FAMILY)
limit(rule, "never relieved", lambda s: joint(joint={"hoops": f"5D13-{s}"}, **WIDE), 132, 134, ACI_352)
limit(rule, "half of 500", lambda s: joint(joint={"hoops": f"2D10-{s}"}), 250, 252, SNI, LESSER)
limit(rule, "8 db = 176", lambda s: joint(joint={"hoops": f"2D10-{s}"}), 176, 178, ACI, "intermediate")
limit(rule, "wind", lambda s: joint(joint={"hoops": f"2D10-{s}"}), 300, 302, ACI_352, LESSER, passes_as="review")
case(rule, "not_checked", "no column bars", NO_COLUMN_BARS)
case(rule, "fail", "over 150 needs no bars", joint(column={"bars": None}, joint={"hoops": "5D13-155"}))
limit(
    rule,
    "75 clear between turns",
    lambda s: joint(column=CIRCLE, joint={"hoops": f"D13-{s}"}),
    88,
    90,
    EVERY,
    fails_as="review",
)
case(rule, "not_applicable", "only an area", joint(), OLD_SNI, LESSER)


def spaced(column=(), **top):
    return lambda s: joint(**top, column=column, joint={"hoops": f"5D13-{s}"}, y=None)


THICK_BARS = square(700, "16D29")  # 6 db = 174, 8 db = 232, and a quarter of the side is 175
limit(rule, "6 db whatever the grade", spaced(fy=520), 132, 134, NOT_ACI)
limit(rule, "150", spaced(THICK_BARS), 150, 152, EVERY)
limit(rule, "no so", lambda s: joint(joint={"hoops": f"3D13-{s}"}), 132, 134, ACI_352)
limit(rule, "200", spaced(THICK_BARS), 200, 202, ACI, LESSER)
limit(rule, "200 whatever the bars", spaced(fy=520), 200, 202, ACI, "ordinary")
limit(rule, "half of 350", spaced(square(350, "16D25")), 175, 177, ACI, "intermediate")
limit(rule, "6 db above 420", spaced(fy=520), 132, 134, ACI, "intermediate")
limit(rule, "150 above 420", spaced(THICK_BARS, fy=520), 150, 152, ACI, "intermediate")
limit(rule, "enough for wind", spaced(), 150, 152, ACI_352, LESSER, fails_as="review")

# 4D13-150 is enough only where it is halved, which is within the depth of the shallowest beam.
for rule in ("joint.hoop-area", "joint.hoop-spacing"):
    limit(
        rule,
        "scheduled hoops below the shallowest beam",
        lambda hb: joint(joint={"hoops": "4D13-150"}, x={"size": [550, hb]}, y={"size": [550, 600]}),
        600,
        700,
    )

# joint.hoop-legs. With corner bars alone, hx = side − 2 (40 + 13 + 11).
rule = "joint.hoop-legs"
limit(rule, "hx 350", lambda side: joint(column=square(side), joint={"hoops": "2D13-90"}), 478, 480, ACI_FAMILY)
limit(rule, "hx 300", lambda side: joint(column=square(side), joint={"hoops": "2D13-90"}), 428, 430, ACI_352)
limit(
    rule,
    "every bar above 3780 kN",
    lambda pu: joint(column={"pu_kn": pu}, joint={"hoops": "4D13-90"}),
    3775,
    3785,
    (SNI, ACI),
)
# An unheld bar stands (side − 128) / 2 − 22 clear.
limit(
    rule, "150 clear", lambda side: joint(column=square(side, "8D22"), joint={"hoops": "2D13-90"}), 472, 476, ACI_FAMILY
)
limit(
    rule,
    "13 around bars over 32",
    lambda db: joint(column={"bars": "16D36"}, joint={"hoops": f"5D{db}-90"}),
    13,
    12,
    EVERY,
)
case(rule, "review", "90° hooks", joint(joint={"hoops": "5D13-90 (90)"}))
limit(rule, "a bar for each leg", lambda legs: joint(joint={"hoops": f"{legs}D13-90"}), 5, 6, EVERY, fails_as="review")
limit(
    rule,
    "round hoops of 10 mm",
    lambda db: joint(column=CIRCLE, joint={"hoops": f"D{db}-40"}),
    10,
    8,
    EVERY,
    passes_as="not_applicable",
)
case(rule, "not_applicable", "circular", joint(column=CIRCLE))
case(rule, "not_checked", "no column bars", NO_COLUMN_BARS)
HEAVY = joint(column={"pu_kn": 3785}, joint={"hoops": "4D13-90"})
case(rule, "pass", "no load asks for every bar", HEAVY, (OLD_SNI, ACI_352))


def all_held(side):
    """Under more than 0.3 Ag fc', which is 2547 kN at most. hx = (side − 128) / 2."""
    return joint(column=square(side, "8D22", pu_kn=3000), joint={"hoops": "3D13-90"})


limit(rule, "hx 200", all_held, 528, 532, (SNI, ACI))
case(rule, "pass", "no load asks for hx 200", all_held(532), (OLD_SNI, ACI_352))
