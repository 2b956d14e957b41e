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
    """Unless the column is given, it is so deep that the bar ends at the far side of its core."""

    def built(length, **beam):
        fitting = {"column": {"size": [length + 100, 600]}}
        return joint(**fitting | top, **end(anchorage=kind, anchorage_length=length, **beam))

    return built


# A hook that is only just long enough in tension is too short in compression, which ACI 352R alone does not ask.
PRESSED = {"passes_as": "review"}
limit(rule, "ldh", declared("hooked"), 270, 268, ACI_FAMILY, **PRESSED)
limit(rule, "lightweight 359.7", declared("hooked", lightweight=True), 360, 358, (SNI, ACI), **PRESSED)
limit(rule, "lightweight 337.3", declared("hooked", lightweight=True), 338, 336, OLD_SNI, **PRESSED)
limit(rule, "√fc capped, 178.0", declared("hooked", fc=80), 178, 176, ACI_FAMILY, **PRESSED)
limit(rule, "293.7 from the hoops", declared("hooked"), 334, 332, ACI_352)
limit(rule, "epoxy 323.8", lambda mm: declared("hooked")(mm, epoxy_coated=True), 324, 322, ACI_FAMILY, **PRESSED)
limit(rule, "a stated length reaches 700 − 125", declared("hooked", column={}), 575, 573, EVERY)
limit(rule, "a stated length reaches 700 − 125", declared("hooked", column={}), 575, 573, ACI, "intermediate")
# On Ø700 the outer bars have √(350² − 137.5²) + √(297² − 137.5²) = 585.1 to the hoops, and may stop 22 + 50 short.
limit(rule, "a stated length reaches along a chord", declared("hooked", column=CIRCLE), 513, 511)


def to_far_face(side, spacing=90):
    hoops = {"hoops": spacing and f"5D13-{spacing}"}
    return joint(column={"size": [side, 600]}, joint=hoops, **end(anchorage="hooked", anchorage_length="far face"))


# ldc = 0.24 × 420 × 19 / √30 = 349.7, or 262.3 within close hoops. The bend takes 4 db = 76, and the far side 53.
SHORT = {"fails_as": "review"}
limit(rule, "ldc in close hoops", to_far_face, 392, 389, ACI_FAMILY, **SHORT)
limit(rule, "ldc", lambda side: to_far_face(side, 110), 479, 476, ACI_FAMILY, **SHORT)
limit(rule, "ldc", lambda side: to_far_face(side, 110), 479, 476, ACI, "intermediate", **SHORT)
limit(rule, "hoops are close at 100", lambda s: to_far_face(450, s), 100, 102, ACI_FAMILY, **SHORT)
limit(rule, "unknown hoops are required to be close", lambda side: to_far_face(side, None), 392, 389, **SHORT)
case(rule, "pass", "no ldc", to_far_face(389, 110), ACI_352)


def opposed(top, other="5D19", **own):
    """The beam at +x has these top bars, and the one opposite the others."""
    return joint(
        x={"faces": ["+x"], "top": top} | own,
        y=None,
        more=[
            {"faces": ["-x"], "size": [400, 600], "top": other, "anchorage": "hooked", "anchorage_length": "far face"}
        ],
    )


TOO_SHORT = {"anchorage": "hooked", "anchorage_length": 200}
limit(
    rule,
    "a bar with none opposite",
    lambda top: opposed(top, **TOO_SHORT),
    "5D19",
    "6D19",
    EVERY,
    passes_as="not_applicable",
)
case(rule, "fail", "bars of another size opposite", opposed("5D22", **TOO_SHORT))
case(rule, "not_checked", "a surplus bar whose end is not stated", opposed("6D19"))
case(rule, "pass", "a surplus bar hooked at the far face", opposed("5D19", "6D19"))
FAR_HOOKS = {"anchorage": "hooked", "anchorage_length": "far face"}
for written in ("4P16", "4Ø16"):
    case(
        rule, "review", f"plain bars {written}", joint(**end(top=written, **FAR_HOOKS)), (ACI, ACI_352), "intermediate"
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
    **PRESSED,
)
case(rule, "not_checked", "it would fit, and is not stated", joint(**end()))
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
limit(rule, "a chord", lambda size: joint(column=CIRCLE | {"diameter": size}, x=HOOKED, y=None), 560, 500, **PRESSED)

limit(rule, "ldh", declared("hooked"), 270, 268, ACI, "intermediate", **PRESSED)
# ACI 352R, Type 2: 1.25 × 420 × 19 / (6.2 √30) = 293.7, from the hoops at 40. Type 1: 420 × 19 / (4.2 √30) = 346.9.
limit(rule, "lightweight 391.6 from the hoops", declared("hooked", lightweight=True), 432, 430, ACI_352)
limit(rule, "346.9 from the face", declared("hooked"), 347, 345, ACI_352, LESSER)
limit(rule, "lightweight 462.5", declared("hooked", lightweight=True), 463, 461, ACI_352, LESSER)
limit(rule, "reach 700 − 125", lambda mm: with_ends(joint(**end()), mm), 575, 573, ACI_352, LESSER)


def short_hooks(db, lightweight, cover):
    """With fy 280 and fc' 64, no formula gives more than 7.1 db, or 9.5 db in lightweight concrete."""
    built = declared("hooked", fy=280, fc=64, lightweight=lightweight)
    return lambda mm: built(mm + cover, top=f"3D{db}", bottom=f"3D{db}")


for standard, cover, how in ((ACI_FAMILY, 0, PRESSED), (ACI_352, 40, {})):
    limit(rule, "at least 150", short_hooks(13, False, cover), 150, 148, standard, **how)
    limit(rule, "at least 8 db", short_hooks(25, False, cover), 200, 198, standard, **how)
    limit(rule, "lightweight, at least 190", short_hooks(13, True, cover), 190, 188, standard, **how)
    limit(rule, "lightweight, at least 10 db", short_hooks(25, True, cover), 250, 248, standard, **how)


def headed(side, beam=(), **top):
    return joint(**top, column=square(side), **end(anchorage="headed", anchorage_length="far face", **dict(beam)))


# With ψe = 1.2 they need 332.2, or 272.2 under 318-19, within side − 53.
COATED = {"epoxy_coated": True}
limit(rule, "coated heads", lambda side: headed(side, COATED), 386, 383, BOTH_SNI, passes_as="review")
limit(rule, "coated heads", lambda side: headed(side, COATED), 326, 323, ACI, passes_as="review")
limit(
    rule,
    "heads in lightweight concrete",
    lambda light: headed(700, lightweight=light),
    False,
    True,
    ACI_FAMILY,
    passes_as="review",
)
limit(rule, "heads up to D36", lambda db: headed(900, {"top": f"2D{db}"}), 36, 40, ACI_FAMILY, passes_as="review")
case(rule, "review", "heads in lightweight concrete", headed(700, lightweight=True), ACI_352)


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
limit(rule, "top bar", declared("straight"), 893, 890, ACI_FAMILY)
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
limit(rule, "a stated length reaches 1200 − 125", declared("straight", column=square(1200)), 1075, 1073, ACI_FAMILY)
case(rule, "not_checked", "the ends are unknown", joint(**end()))
limit(rule, "top bar", declared("straight"), 893, 890, ACI, "intermediate")
# Type 1: 3.25 × 346.9 = 1127.4, and L = 1.6 × 1127.4 − 0.6 (L − 40) at L = 1142.4.
limit(rule, "top bar", declared("straight"), 1144, 1141, ACI_352, LESSER)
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
