"""Cases of the rules on how bars end, and where they are lapped."""

from ifc_hbk.model.design import Lap, Splices, Turn
from tests.rules.cases.designs import (
    CIRCLE,
    end,
    square,
    with_columns,
)
from tests.rules.cases.table import ACI_FAMILY, BOTH_SNI, EVERY, LESSER, case, limit
from tests.support.joints import ACI, ACI_352, OLD_SNI, SNI, joint, with_beams, with_ends

# joint.hook. ldh = 420 × 19 / (5.4 √30) = 269.8.
rule = "joint.hook"


def declared(kind, **top):
    return lambda length: joint(**top, **end(anchorage=kind, anchorage_length=length))


limit(rule, "ldh", declared("hooked"), 270, 268, ACI_FAMILY)
limit(rule, "lightweight 359.7", declared("hooked", lightweight=True), 360, 358, (SNI, ACI))
limit(rule, "lightweight 337.3", declared("hooked", lightweight=True), 338, 336, OLD_SNI)
limit(rule, "√fc capped, 178.0", declared("hooked", fc=80), 178, 176, ACI_FAMILY)
limit(rule, "293.7 from the hoops", declared("hooked"), 334, 332, ACI_352)
limit(
    rule,
    "epoxy 323.8",
    lambda mm: joint(**end(anchorage="hooked", anchorage_length=mm, epoxy_coated=True)),
    324,
    322,
    ACI_FAMILY,
)
limit(rule, "reach 700 − 125", lambda mm: with_ends(joint(**end()), mm), 575, 573, EVERY)
limit(rule, "within the core", lambda mm: with_ends(joint(**end()), mm), 660, 662, EVERY)
limit(rule, "tail 12 db", lambda mm: with_ends(joint(**end()), 620, tail=mm), 228, 226, EVERY)
limit(rule, "tail 4 db", lambda mm: with_ends(joint(**end()), 620, bend=180, tail=mm), 76, 74, (SNI, ACI, ACI_352))
limit(rule, "a sharp corner's leg", lambda mm: with_ends(joint(**end()), 620, tail=mm, sharp=True), 228, 226)
# Heads: 0.19 × 420 × 19 / √30 = 276.8, and under 318-19 1.25 × 420 × 0.886 × 19^1.5 / (31 √30) = 226.8.
limit(
    rule,
    "headed",
    lambda side: joint(column=square(side), **end(anchorage="headed", anchorage_length="far face")),
    330,
    328,
    BOTH_SNI,
    passes_as="review",
)
limit(
    rule,
    "headed",
    lambda side: joint(column=square(side), **end(anchorage="headed", anchorage_length="far face")),
    280,
    278,
    ACI,
    ("special", "intermediate"),
    passes_as="review",
)
limit(
    rule,
    "the most that fits",
    lambda side: joint(column=square(side), **end()),
    323,
    321,
    ACI_FAMILY,
    passes_as="not_checked",
)
case(rule, "fail", "turned outwards", with_ends(joint(**end()), 620, turned_in=False), EVERY)
case(rule, "review", "sideways", with_ends(joint(**end()), 620, turn=Turn.SIDEWAYS))
case(rule, "review", "not 90°", with_ends(joint(**end()), 620, bend=180), OLD_SNI)
case(rule, "not_applicable", "all pass through", joint())
OUT_OF_LINE = [
    {"faces": [face], "size": [300, 500], "top": "3D19", "offset": e} for face, e in (("+y", 190), ("-y", -190))
]
case(rule, "not_checked", "opposite beams out of line", joint(y=None, more=OUT_OF_LINE))

# ldh of D29 is 412. Ø500 has 447 on its axis, but √(250² − 132.5²) + √(197² − 132.5²) = 358 at the outer bars.
HOOKED = {"faces": ["+x"], "top": "3D29", "anchorage": "hooked", "anchorage_length": "far face"}
limit(rule, "a chord", lambda size: joint(column=CIRCLE | {"diameter": size}, x=HOOKED, y=None), 560, 500)

limit(rule, "ldh", declared("hooked"), 270, 268, ACI, "intermediate")
# ACI 352R, Type 2: 1.25 × 420 × 19 / (6.2 √30) = 293.7, from the hoops at 40. Type 1: 420 × 19 / (4.2 √30) = 346.9.
limit(rule, "lightweight 391.6 from the hoops", declared("hooked", lightweight=True), 432, 430, ACI_352)
limit(rule, "346.9 from the face", declared("hooked"), 347, 345, ACI_352, LESSER)
limit(rule, "lightweight 462.5", declared("hooked", lightweight=True), 463, 461, ACI_352, LESSER)
limit(rule, "reach 700 − 125", lambda mm: with_ends(joint(**end()), mm), 575, 573, ACI_352, LESSER)


def short_hooks(db, lightweight, cover):
    """With fy 280 and fc' 64, no formula gives more than 7.1 db, or 9.5 db in lightweight concrete."""
    bars = {"top": f"3D{db}", "bottom": f"3D{db}", "anchorage": "hooked"}
    return lambda mm: joint(fy=280, fc=64, lightweight=lightweight, **end(**bars, anchorage_length=mm + cover))


for standard, cover in ((ACI_FAMILY, 0), (ACI_352, 40)):
    limit(rule, "at least 150", short_hooks(13, False, cover), 150, 148, standard)
    limit(rule, "at least 8 db", short_hooks(25, False, cover), 200, 198, standard)
    limit(rule, "lightweight, at least 190", short_hooks(13, True, cover), 190, 188, standard)
    limit(rule, "lightweight, at least 10 db", short_hooks(25, True, cover), 250, 248, standard)


def headed(side, **top):
    return joint(**top, column=square(side), **end(anchorage="headed", anchorage_length="far face"))


# Type 2: 0.75 × 293.7 = 220.3 within side − 93. Type 1: 0.75 × 346.9 = 260.2 within side − 53.
limit(rule, "headed", headed, 314, 312, ACI_352, ("special", *LESSER), passes_as="review")
# 0.19 × 420 × 19 / √40 = 239.7. Under 318-19, with ψc = 1 and √fc' = 8.3, it is 169.0.
limit(rule, "heads count on 40 MPa", lambda side: headed(side, fc=60), 293, 291, BOTH_SNI, passes_as="review")
limit(rule, "heads in strong concrete", lambda side: headed(side, fc=80), 222, 220, ACI, passes_as="review")
limit(rule, "heads up to 420", lambda fy: headed(700, fy=fy), 420, 425, BOTH_SNI, passes_as="review")
case(rule, "review", "heads above 420", headed(700, fy=520), (ACI, ACI_352))


def short_heads(db, cover):
    """With fy 240 and fc' 64, no formula gives more than 7.3 db. The far hoops end 53 from the far face."""
    bars = {"top": f"2D{db}", "bottom": f"2D{db}", "anchorage": "headed", "anchorage_length": "far face"}
    return lambda mm: joint(
        fy=240, fc=64, column={"size": [mm + cover + 53, 600], "bars_per_face": [2, 8]}, **end(**bars)
    )


for standard, cover in ((ACI_FAMILY, 0), (ACI_352, 40)):
    limit(rule, "heads at least 150", short_heads(13, cover), 150, 148, standard, passes_as="review")
    limit(rule, "heads at least 8 db", short_heads(25, cover), 200, 198, standard, passes_as="review")


# joint.straight-bar. A top bar needs 3.25 × 269.8 = 876.9, and L = 1.6 × 876.9 − 0.6 (L − 40) at L = 891.9.
rule = "joint.straight-bar"
limit(rule, "top bar", declared("straight", column=square(1100)), 893, 890, ACI_FAMILY)
# Past the 620 of the core: 1.6 × 876.9 − 0.6 × 620 = 1031.
limit(
    rule,
    "into the next beam",
    lambda mm: with_ends(joint(y=None), mm, bend=None, through=True),
    1032,
    1029,
    passes_as="not_applicable",
)
limit(rule, "cut at the face", lambda mm: with_ends(joint(**end()), mm, bend=None), 50, 52, passes_as="review")
case(rule, "not_checked", "the ends are unknown", joint(**end()))
limit(rule, "top bar", declared("straight", column=square(1100)), 893, 890, ACI, "intermediate")
# Type 1: 3.25 × 346.9 = 1127.4, and L = 1.6 × 1127.4 − 0.6 (L − 40) at L = 1142.4.
limit(rule, "top bar", declared("straight", column=square(1300)), 1144, 1141, ACI_352, LESSER)
limit(
    rule,
    "barred in Type 2",
    lambda kind: declared(kind, column=square(1300))(1200),
    "hooked",
    "straight",
    ACI_352,
    passes_as="not_applicable",
)


def shallow(mm):
    """No bar has 300 of concrete below it. ld = 2.5 × 269.8 = 674.5, and L = 689.5."""
    return joint(column=square(800), **end(size=[400, 350], anchorage="straight", anchorage_length=mm))


limit(rule, "no top bar", shallow, 691, 688, ACI_FAMILY)


# joint.post-installed. ld = 2.5 × 269.8 = 674.5, and L = 1.6 × 674.5 − 0.6 (L − 40) at L = 689.5.
rule = "joint.post-installed"
limit(rule, "embedment", declared("post-installed", column=square(800)), 691, 688, ACI_FAMILY, passes_as="review")
case(rule, "fail", "a new beam on an existing column", joint(column={"existing": True}, **end()))
case(rule, "not_applicable", "cast in", joint())
# ld = 2.5 × 293.7 = 734.3, so L = 749.3.
limit(rule, "embedment", declared("post-installed", column=square(900)), 751, 748, ACI_352, passes_as="review")
limit(
    rule,
    "no length is asked, the column existing",
    lambda existing: joint(column={"existing": existing}, **end()),
    False,
    True,
    EVERY,
    LESSER,
    passes_as="not_applicable",
    fails_as="review",
)

rule = "joint.splice"
limit(
    rule, "2 hb = 1200", lambda mm: with_beams(joint(y=None), splices=Splices((Lap(mm, mm + 900),))), 1200, 1198, EVERY
)
limit(
    rule, "a quarter of 3400", lambda mm: with_columns(joint(), splices=Splices((Lap(mm, mm + 1000),))), 850, 848, EVERY
)
limit(
    rule, "three quarters", lambda mm: with_columns(joint(), splices=Splices((Lap(mm - 1000, mm),))), 2550, 2552, EVERY
)
case(rule, "not_checked", "not declared", joint(splices_clear=False))
