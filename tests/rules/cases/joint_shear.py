"""Cases of joint.shear."""

from tests.rules.cases.designs import CIRCLE, NO_BEAM_BARS, ROOF, end, odd, square
from tests.rules.cases.table import ACI_FAMILY, BOTH_SNI, LESSER, case, limit
from tests.support.joints import ACI, ACI_352, OLD_SNI, SNI, joint

# joint.shear. At a roof Vu = 1.25 × 420 × 3801.3 = 1995.7 kN, and φVn = 0.85 k √fc × 420 000.
rule = "joint.shear"
# λ = 0.75 with 7D22: 1397.0 kN against 0.85 × 0.75 √fc × 420 000.
limit(
    rule,
    "λ needs fc' 27.2",
    lambda fc: joint(fc=fc, lightweight=True, joint=ROOF, **end(top="7D22")),
    27.4,
    27,
    BOTH_SNI,
)
# A circle of 700 has 384 845 mm².
limit(
    rule,
    "a circle needs fc' 37.2",
    lambda fc: joint(fc=fc, column=CIRCLE, joint=ROOF, **end(top="10D22")),
    37.4,
    37,
    BOTH_SNI,
)
# bj = 600 − 2 e, and 744.3 kN needs 228.4 mm of it.
limit(rule, "offset", lambda e: joint(joint=ROOF, **end(offset=e)), 185, 187, BOTH_SNI)
case(rule, "review", "passes only with the column's concrete", joint(fc=32, joint=ROOF, **end(top="10D22", fc=25)))
case(rule, "review", "skew", joint(**end(skew=16)))
case(rule, "pass", "nearly square", joint(**end(skew=15)))
case(rule, "review", "axis off the column", joint(**end(offset=300)))
case(
    rule,
    "review",
    "stepped",
    joint(x={"faces": ["+x"]}, y=None, more=[{"faces": ["-x"], "size": [400, 600], "top": "5D19", "drop": 305}]),
)
case(
    rule,
    "pass",
    "half a depth shared",
    joint(x={"faces": ["+x"]}, y=None, more=[{"faces": ["-x"], "size": [400, 600], "top": "5D19", "drop": 300}]),
)
case(rule, "review", "fails only by a cantilever", joint(joint=ROOF, **end(top="10D22", cantilever=True)))
# Flush with a side, bj = bw, so the letter of SNI 2019 confines both faces: 1.2 × 1303.6 kN against 1389.4 kN.
case(
    rule,
    "review",
    "the other reading of confinement",
    joint(joint=ROOF, x={"offset": 100, "top": "4D22", "bottom": "3D22"}, y=None),
)
case(rule, "review", "an L-shaped column", odd(joint()))
case(rule, "review", "only Type 1 passes", joint(joint=ROOF, **end(top="6D22")), ACI_352, "intermediate")
case(rule, "not_checked", "no bars", NO_BEAM_BARS)
case(rule, "not_checked", "no bottom bars", joint(x={"bottom": None}))
case(
    rule,
    "fail",
    "no bottom bars, but the top bars are enough to fail",
    joint(joint=ROOF, **end(top="12D22", bottom=None)),
)
case(rule, "not_applicable", "no formula", joint(), BOTH_SNI, LESSER)

# The tables of k. Under a stub the column goes on, but Vcol stays 0. Along x, n bars of D22 are in tension.
ONE = {"x": {"faces": ["+x"]}, "y": None}
LIGHT = {"size": [525, 600], "top": "4D22", "bottom": "4D22"}
LAYOUTS = {
    "one beam": ONE,
    "two beams": {"x": {}, "y": None},  # 400 of 600 confines no face
    "confined across": ONE | {"y": LIGHT},
    "four faces": {"x": {"size": [450, 600]}, "y": LIGHT},
}


def loaded(layout, n, fc, stub=0, **across):
    x, y = LAYOUTS[layout].values()
    bars = {"top": f"{n}D22"} if "faces" in x else {"top": f"{n - 4}D22", "bottom": "4D22"}
    return joint(fc=fc, joint=ROOF | {"stub": stub}, x=x | bars, y=y and y | across)


def needs(why, layout, stub, n, fc, *edition, **statuses):
    """One per cent on each side of this fc'."""
    sides = round(1.01 * fc, 2), round(0.99 * fc, 2)
    limit(rule, f"{why}, {layout}, stub {stub}", lambda fc: loaded(layout, n, fc, stub), *sides, *edition, **statuses)


# A bar brings 1.25 × 420 × 380.13 = 199.57 kN, and φVn = 357 k √fc' kN: fc' = (0.5590 n / k)².
for stub in (0, 700):
    needs("k = 1.0", "one beam", stub, 10, 31.25, BOTH_SNI)
    needs("k = 1.2", "confined across", stub, 10, 21.70, BOTH_SNI)
    needs("k = 1.7", "four faces", stub, 16, 27.68, BOTH_SNI)
needs("k = 1.0", "two beams", 700, 10, 31.25, BOTH_SNI)

# In the lesser frames of ACI 318-19 a bar brings 159.66 kN, and φVn = 315 k √fc' kN: fc' = (0.5068 n / k)².
# Each row has k and fc' for a special frame, fc' at that k for an intermediate one, and k and fc' for an ordinary one.
for n, k, special, intermediate, ordinary_k, ordinary, layouts in (
    (16, 1.7, 27.68, 22.76, 2.0, 16.44, [("four faces", 700)]),
    (16, 1.2, 55.56, 45.67, 1.7, 22.76, [("four faces", 0), ("two beams", 700), ("confined across", 700)]),
    (10, 1.0, 31.25, 25.69, 1.2, 17.84, [("one beam", 700), ("two beams", 0), ("confined across", 0)]),
    (10, 0.7, 63.78, 52.43, 1.0, 25.69, [("one beam", 0)]),
):
    for layout, stub in layouts:
        needs(f"k = {k}", layout, stub, n, special, ACI)
        needs(f"k = {k}", layout, stub, n, intermediate, ACI, "intermediate")
        needs(f"k = {ordinary_k}", layout, stub, n, ordinary, ACI, "ordinary")

# ACI 352R has bj = (bb + bc) / 2, which is 500, or 525 behind the beams of 450. So φVn = 0.85 × 0.083 γ √fc' × 700 bj
# is 24.69 γ √fc' kN, or 25.93 γ √fc'. Each row has γ and fc' for Type 2, at 199.57 kN a bar, and for Type 1, at 159.66.
for layout, stub, n, gamma_2, type_2, gamma_1, type_1 in (
    ("four faces", 700, 16, 20, 37.92, 24, 16.85),
    ("four faces", 0, 16, 15, 67.41, 20, 24.27),
    ("confined across", 700, 14, 15, 56.90, 20, 20.48),
    ("confined across", 0, 10, 12, 45.36, 15, 18.58),
    ("one beam", 700, 10, 12, 45.36, 15, 18.58),
    ("one beam", 0, 8, 8, 65.32, 12, 18.58),
):
    needs(f"γ = {gamma_2}", layout, stub, n, type_2, ACI_352)
    needs(f"γ = {gamma_1}", layout, stub, n, type_1, ACI_352, "ordinary")
    needs(f"γ = {gamma_2}", layout, stub, n, type_2, ACI_352, "intermediate", fails_as="review")
    needs(f"γ = {gamma_1}", layout, stub, n, type_1, ACI_352, "intermediate", passes_as="review")


def across(fc, width=700, depth=600, **steel):
    return loaded("confined across", 10, fc, size=[width, depth], **steel)


# By the rows above, each of these fc' is enough only if the beams along y confine their faces of 700 × 600.
for standard, fc in ((BOTH_SNI, 25), (ACI, 35), (ACI_352, 50)):
    limit(rule, "three quarters of the width", lambda width, fc=fc: across(fc, width), 525, 522, standard)
limit(rule, "three quarters of the area", lambda hb: across(25, depth=hb), 450, 446, OLD_SNI, fails_as="review")
limit(rule, "three quarters of the depth", lambda hb: across(50, depth=hb), 450, 446, ACI_352)
case(rule, "pass", "a shallow beam confines", across(35, depth=400), (SNI, ACI))
case(rule, "pass", "a shallow beam confines", across(25, depth=400))
# Under 318-19 they also need 0.25 √35 / 420 × 525 × 537 = 993 mm² in two bars, and hoops of 10 mm at d / 2 = 268.
limit(rule, "least steel across", lambda bars: across(35, 525, bottom=bars), "3D22", "3D19", ACI)
limit(rule, "two bars across", lambda bars: across(35, 525, bottom=bars), "2D29", "1D40", ACI)
limit(rule, "hoops of 10 mm across", lambda db: across(35, 525, hoops=f"3D{db}-100"), 10, 8, ACI)
limit(rule, "hoops at d / 2 across", lambda s: across(35, 525, hoops=f"3D13-{s}"), 268, 271, ACI)
# 0.062 √35 × 525 s / 240 is the 157.1 mm² of two legs at s = 195.8.
limit(rule, "the least hoops across", lambda s: across(35, 525, hoops=f"2D10-{s}", fyt=240), 194, 198, ACI)
limit(rule, "unknown hoops across", lambda fc: across(fc, 525, hoops=None), 64.5, 63, ACI, fails_as="not_checked")
case(rule, "pass", "any steel across", across(25, 525, hoops="3D8-100"), BOTH_SNI)
# By the letter of SNI 2019, beams of 400 confine once bj = 600 − 2 e is 533 or less. Then k = 1.2 gives 2080 kN.
OPPOSED = {"top": "6D22", "bottom": "4D22"}
limit(
    rule,
    "three quarters of bj",
    lambda e: joint(joint=ROOF, x=OPPOSED | {"offset": e}, y=None),
    34,
    31,
    passes_as="review",
)


def narrow(top, fc, offset=0):
    """A beam of 300 on the long side of a column of 400 × 800."""
    beam = end(size=[300, 600], top=top, offset=offset)
    return joint(fc=fc, column={"size": [400, 800]}, joint=ROOF | {"stub": 400}, **beam)


# bj = bw + hc = 700 and k = 1: 1397.0 kN against 238 √fc'.
limit(rule, "bw + hc needs fc' 34.45", lambda fc: narrow("7D22", fc), 34.8, 34.1, ACI_FAMILY)
# γ = 12 and bj = 300 + 400 m, which is 500 or 420: 798.3 kN against 169.3 √fc' or 142.2 √fc'.
limit(rule, "m = 0.5 needs fc' 22.2", lambda fc: narrow("4D22", fc), 22.5, 22, ACI_352)
limit(rule, "m = 0.3 needs fc' 31.5", lambda fc: narrow("4D22", fc, 120), 31.8, 31.2, ACI_352)
limit(rule, "m falls at bc / 8", lambda e: narrow("4D22", 25, e), 100, 102, ACI_352)


def with_slab(top, fc, area):
    return joint(fc=fc, joint=ROOF, **end(top=top, slab={"thickness": 120, "steel_mm2": area}))


# Type 2: 24.69 × 8 × √40 = 1249.4 kN is 52.0 more than 6D22 bring. Type 1: 24.69 × 12 × √32 = 1676.2 against 1596.6.
limit(rule, "99 mm² of slab bars", lambda area: with_slab("6D22", 40, area), 90, 110, ACI_352)
limit(rule, "190 mm² of slab bars", lambda area: with_slab("10D22", 32, area), 175, 205, ACI_352, "ordinary")
case(rule, "pass", "the slab is not counted", with_slab("10D22", 64, 2000), ACI_FAMILY)

# With fc' 25 and d = 500, a = 234.8 and Mpr = 763.6 kNm. φVn = 1785 kN, so Vcol must be 210.7 kN: H = 3624.
limit(
    rule,
    "Vcol",
    lambda h: joint(fc=25, column={"storey_height": h}, **end(top="10D22", d_top=500)),
    3560,
    3690,
    ACI_FAMILY,
)

for frame in ("special", *LESSER):
    limit(
        rule,
        "twice the column's depth",
        lambda hb: joint(x={"size": [400, hb]}),
        1400,
        1404,
        ACI,
        frame,
        fails_as="review",
    )
    limit(rule, "up to 100 MPa", lambda fc: joint(fc=fc), 100, 101, ACI_352, frame, fails_as="review")
    case(rule, "review", "lightweight", joint(lightweight=True), ACI_352, frame)


def flush_wide(top):
    """bj = 380 gives 884.6 kN. A beam a hair narrower would have 260, and 605.2 kN."""
    return joint(column=square(500), joint=ROOF | {"stub": 500}, **end(size=[500, 600], offset=120, top=top))


limit(rule, "a wide beam off centre", flush_wide, "3D22", "4D22", ACI_FAMILY, fails_as="review")
limit(rule, "a wide beam off centre, by the letter", flush_wide, "4D22", "5D22", ACI_FAMILY, passes_as="review")
