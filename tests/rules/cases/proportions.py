"""Cases of the rules that compare the beams with the column: depth, width and strength."""

from dataclasses import replace

from ifc_hbk.model.loads import ColumnLoad
from tests.rules.cases.designs import NO_BEAM_BARS, NO_COLUMN_BARS, NO_STEEL, end, square, with_columns
from tests.rules.cases.table import ACI_FAMILY, BOTH_SNI, EVERY, LESSER, case, limit
from tests.support.joints import ACI, ACI_352, OLD_SNI, SNI, joint, with_ends

rule = "joint.depth"
limit(rule, "20 db = 640", lambda x: joint(column={"size": [x, 600]}, x={"top": "3D32"}), 640, 638, EVERY)
limit(
    rule,
    "26 db = 650",
    lambda x: joint(lightweight=True, column={"size": [x, 600]}, x={"top": "3D25"}),
    650,
    648,
    BOTH_SNI,
)
limit(rule, "26 db above 420", lambda x: joint(fy=520, column={"size": [x, 600]}, x={"top": "3D25"}), 650, 648, ACI)
limit(rule, "half the beam", lambda depth: joint(x={"size": [400, depth]}), 1400, 1404, (SNI, ACI))
limit(rule, "20 column bars = 440", lambda depth: joint(y={"size": [350, depth]}), 440, 438, ACI_352)
limit(
    rule,
    "half a cantilever",
    lambda depth: joint(**end(size=[400, depth], cantilever=True)),
    1400,
    1404,
    (SNI, ACI),
    fails_as="review",
)
limit(rule, "up to 100 MPa", lambda fc: joint(fc=fc), 100, 101, ACI_352, fails_as="review")
case(rule, "review", "lightweight", joint(lightweight=True), ACI_352)
case(rule, "review", "thick bars cut at the faces", with_ends(joint(x={"top": "3D36"}), 0.0, bend=None))
case(rule, "not_applicable", "no through bar, and no half-depth limit", joint(**end()), OLD_SNI)
case(rule, "not_checked", "no bars", NO_BEAM_BARS)
case(rule, "pass", "no half-depth limit", joint(x={"size": [400, 1404]}), (OLD_SNI, ACI_352))
case(rule, "pass", "no limit on column bars", joint(y={"size": [350, 438]}), ACI_FAMILY)
# 20 × 32 = 640 is more than 600, whatever is said of the ends of bars that have a beam opposite.
case("joint.depth", "fail", "declared hooks", joint(y={"top": "2D32", "anchorage": "hooked"}))


def through(hc, **top):
    """D25 pass through a column of this depth."""
    return joint(**top, column={"size": [hc, 600]}, x={"top": "3D25"}, y=None)


limit(rule, "20 db / 0.75 = 666.7", lambda hc: through(hc, lightweight=True), 667, 665, ACI)
limit(rule, "20 db whatever the grade", lambda hc: through(hc, fy=520), 500, 498, BOTH_SNI)
limit(rule, "26 db from above 420", lambda fy: through(600, fy=fy), 420, 425, ACI)
limit(rule, "20 db × 520 / 420 = 619.0", lambda hc: through(hc, fy=520), 620, 617, ACI_352)
limit(rule, "20 × 22 × 520 / 420 = 544.8", lambda hb: joint(fy=520, y={"size": [350, hb]}), 545, 543, ACI_352)

rule = "joint.wide-beam"
limit(rule, "0.75 hc = 525 each side", lambda width: joint(x={"size": [width, 600]}), 1650, 1654, ACI_FAMILY)
limit(rule, "bc + 1.5 hc", lambda width: joint(x={"size": [width, 600], "offset": 100}), 1650, 1652, ACI_352)
limit(rule, "24 db outside", lambda db: joint(x={"size": [900, 600], "top": f"5D{db}"}), 29, 32, ACI_352)
case(rule, "review", "nothing confines the outer bars", joint(x={"size": [900, 600]}, y=None))
case(rule, "not_checked", "no bars", joint(x={"size": [900, 600]} | NO_STEEL, y=None))
case(rule, "not_applicable", "flush", joint(x={"size": [600, 600]}))
limit(rule, "525 on one side", lambda width: joint(x={"size": [width, 600], "offset": 100}), 1450, 1454, ACI_FAMILY)
# On a column of 1000 × 400, both bc on each side and 3 bc in all come to 1200.
THIN, LONG_BEAM = {"size": [1000, 400]}, {"size": [900, 600]}
limit(rule, "3 bc", lambda width: joint(column=THIN, x={"size": [width, 600]}, y=LONG_BEAM), 1200, 1204, EVERY)
# 700 / (24 × 520 / 420) = 23.6.
limit(
    rule, "stronger bars outside", lambda db: joint(fy=520, x={"size": [900, 600], "top": f"5D{db}"}), 22, 25, ACI_352
)
case(rule, "pass", "any bar outside", joint(x={"size": [900, 600], "top": "5D32"}), ACI_FAMILY)

# joint.strong-column. Asyari's columns have ΣMnc = 534.2 kNm at Pu = 0, which suits ΣMnb up to 445.2.
rule = "joint.strong-column"


def asyari(top, pu=0, roof=False, **beam):
    column = square(500, "12D19", fc=20.75, pu_kn=pu)
    beam = {"size": [300, 600], "fc": 24.9, "top": top, "d_top": 540.5} | beam
    return joint(fy=390, column=column, joint={"hoops": "2D10-150", "roof": roof}, **end(**beam))


limit(rule, "416.5 and 459.9 kNm", asyari, "8D19", "9D19", (SNI, ACI, ACI_352))
# With a slab of 120 on both sides, bf is 300 + 2 × 625. 400 mm² of slab steel gives 477.2 kNm.
limit(
    rule,
    "slab steel",
    lambda area: asyari("8D19", slab={"thickness": 120, "steel_mm2": area}),
    50,
    400,
    (SNI, ACI, ACI_352),
)
limit(rule, "waived to 518.8 kN", lambda pu: asyari("16D19", pu), 518, 520, OLD_SNI, passes_as="not_applicable")
limit(rule, "waived at a roof", lambda pu: asyari("12D19", pu, roof=True), 518, 520, ACI, passes_as="not_applicable")
case(rule, "fail", "never waived", asyari("8D19", roof=True))
case(rule, "not_applicable", "waived at any roof", asyari("12D19", 2000, roof=True), ACI_352)
case(rule, "review", "439.2 kNm, but 455.5 by strain compatibility", asyari("3D25+3D20"))
case(
    rule,
    "pass",
    "an upturned beam's slab does not add to hogging",
    asyari("6D19", slab={"thickness": 120, "steel_mm2": 900, "below_top": 480}),
)
case(rule, "not_checked", "slab steel would decide", asyari("8D19", slab={"thickness": 120}))
case(rule, "not_checked", "no column bars", NO_COLUMN_BARS)
# A load that may reach 520 kN ends the waiver, and the column is still weakest without it.
limit(rule, "416.5 and 459.9 kNm", lambda top: asyari(top, [0, 520]), "8D19", "9D19", OLD_SNI)
case(rule, "not_applicable", "waived at a roof too", asyari("12D19", 518, roof=True), OLD_SNI)


def under_gravity(pu_kn):
    """Lightly loaded with earthquake, and by so much without it."""
    return with_columns(asyari("16D19"), load=ColumnLoad(0, 100e3, greatest_of_all_n=pu_kn * 1e3))


limit(rule, "waived in every combination", under_gravity, 518, 520, OLD_SNI, passes_as="not_applicable")
GRAVITY_AT_A_ROOF = replace(under_gravity(2000), above=None)
case(rule, "not_applicable", "only combinations with earthquake count", GRAVITY_AT_A_ROOF, ACI)


def flanged(pu):
    """By hand the beams have 261.9 + 98.6 kNm. In sagging their top bars and the slab's pull too: 263.0 + 131.2."""
    slab = {"thickness": 120, "next_web": 5700, "steel_mm2": 1000}
    beams = {"size": [300, 450], "top": "4D16", "bottom": "3D16", "hoops": "3D10-90", "clear_span": 5600, "slab": slab}
    return joint(column=square(400, "8D19", pu_kn=pu), x=beams, y=None)


# The columns need 216.3 kNm each, or 236.5. They have 221.9 at 550 kN, and gain about 10 with each 100 kN.
limit(rule, "a T beam in sagging", flanged, 750, 650, (SNI, ACI, ACI_352), fails_as="review")
limit(rule, "a T beam by hand", flanged, 550, 481, (SNI, ACI, ACI_352), passes_as="review")


def pulled(kn, above=None):
    return joint(column={"pu_kn": [-kn, 2500]}, above={"pu_kn": above}, y=None)


# The beams need 586 kNm. A column has 328.7 under 1500 kN of tension, 240.8 under 1800, and none beyond 2554.
limit(rule, "tension below, and no load above", pulled, 1500, 1800, EVERY, fails_as="not_checked")
limit(rule, "one column is pulled apart", lambda kn: pulled(kn, 1000), 2500, 2600, EVERY, fails_as="review")
case(rule, "pass", "beams on both sides pull no column", joint(column={"pu_kn": None}), (SNI, ACI, ACI_352))
case(
    rule, "not_checked", "any number of floors may pull it", joint(column={"pu_kn": None}, **end()), (SNI, ACI, ACI_352)
)

# joint.floor-concrete. With the floor's 30 MPa, the column may carry 0.52 × 13 109 = 6817 kN.
rule = "joint.floor-concrete"


def on_floor(fc=45, pu=9000, floor=30, own=None, **beams):
    return joint(fc=floor, column={"fc": fc, "pu_kn": pu}, joint={"fc": own}, **beams)


for frame in ("special", *LESSER):
    limit(rule, "the joint's own concrete", lambda pu: on_floor(45, pu, own=30, y=None), 6810, 6830, EVERY, frame)
PLACED = {"fails_as": "review"}  # the column's concrete may be placed there
limit(rule, "the floor's concrete", lambda pu: on_floor(45, pu, y=None), 6810, 6830, EVERY, **PLACED)
limit(rule, "1.4 times", lambda fc: on_floor(fc, y=None), 42, 42.2, (*BOTH_SNI, ACI_352), **PLACED)
limit(rule, "0.7 of the column's", lambda fc: on_floor(fc, y=None), 42.8, 43, ACI, **PLACED)
# Between four beams it counts on 0.75 × 45 + 0.35 × 30 = 44.25 MPa; or on 0.75 × 2.5 × 25 + 0.35 × 25 = 55.6.
limit(rule, "four beams: 9424", lambda pu: on_floor(45, pu), 9415, 9440, EVERY, **PLACED)
limit(rule, "four beams and 80 MPa: 11 505", lambda pu: on_floor(80, pu, 25), 11_495, 11_525, **PLACED)
limit(rule, "four beams of about one depth", lambda hb: on_floor(y={"size": [350, hb]}), 450, 445, **PLACED)
case(rule, "pass", "the column's concrete is placed there", on_floor(own=45, y=None))
case(rule, "not_checked", "the load would decide", on_floor(pu=None, y=None))
case(rule, "not_checked", "never bounded", joint(fc=None))
case(rule, "not_applicable", "a roof", joint(joint={"roof": True}))
