"""Cases of the rules on a column's end."""

from tests.rules.cases.designs import CIRCLE, NO_COLUMN_BARS, WIDE, odd, square
from tests.rules.cases.table import ACI_FAMILY, BOTH_SNI, EVERY, NOT_ACI, case, limit
from tests.support.joints import ACI, OLD_SNI, SNI, joint

rule = "column.size"
limit(rule, "300", lambda side: joint(column=square(side)), 300, 298, EVERY)
limit(rule, "0.4", lambda x: joint(column={"size": [x, 400]}), 1000, 1005, EVERY)
case(rule, "not_checked", "an L-shaped column", odd(joint()))

# column.steel-ratio. 16D22 is 6082 mm²: 1 % of 779.9², and 6 % of 318.4².
rule = "column.steel-ratio"
limit(rule, "1 %", lambda side: joint(column=square(side, "16D22")), 779, 782, EVERY)
limit(rule, "6 %", lambda side: joint(column=square(side, "16D22")), 319, 317, EVERY)
limit(rule, "six in a circle", lambda count: joint(column=CIRCLE | {"bars": f"{count}D32"}), 6, 5, EVERY)
case(rule, "review", "an L-shaped column", odd(joint()))
case(rule, "not_checked", "no bars", NO_COLUMN_BARS)

rule = "column.hoops"
limit(rule, "6 db", lambda s: joint(column={"hoops": f"5D13-{s}/125"}), 132, 134, EVERY)
limit(rule, "no relief from the beams", lambda s: joint(column={"hoops": f"5D13-{s}/125"}, **WIDE), 132, 134, EVERY)
limit(rule, "Ash of 5D10 lasts to 97.6", lambda s: joint(column={"hoops": f"5D10-{s}/125"}), 97, 99, EVERY)
limit(rule, "beyond lo", lambda s: joint(column={"hoops": f"5D13-90/{s}"}), 132, 134, EVERY)
limit(rule, "8 db", lambda s: joint(column={"hoops": f"2D10-{s}"}), 176, 178, NOT_ACI, "intermediate")
case(rule, "review", "90° hooks", joint(column={"hoops": "5D13-90/125 (90)"}))
case(rule, "not_checked", "no spacing beyond lo", joint(column={"hoops": "5D13-90"}))


def hooped(hoops, column=(), **top):
    return lambda s: joint(**top, column=dict(column) | {"hoops": hoops.format(s)})


THICK_BARS = square(700, "16D32")  # 6 db = 192 and 8 db = 256
limit(rule, "5 db above 420", hooped("5D13-{}/100", fy=520), 110, 112, ACI)
limit(rule, "5 db beyond lo", hooped("5D13-90/{}", fy=520), 110, 112, ACI)
limit(rule, "6 db whatever the grade", hooped("5D13-{}/100", fy=520), 132, 134, NOT_ACI)
limit(rule, "6 db beyond lo whatever the grade", hooped("5D13-90/{}", fy=520), 132, 134, NOT_ACI)
limit(rule, "150 beyond lo", hooped("5D13-90/{}", THICK_BARS), 150, 152, EVERY)
# Three legs of D16 have hx = 283, so that so = 122.3. As in the joint, (c) lets 5D13 last to 105.7 under 6000 kN.
limit(rule, "so", hooped("3D16-{}/125"), 122, 124, ACI_FAMILY)
limit(rule, "(c)", hooped("5D13-{}/125", {"pu_kn": 6000}), 105, 107, (SNI, ACI))
case(rule, "pass", "no (c)", hooped("5D13-{}/125", {"pu_kn": 6000})(130), OLD_SNI)
# With fc' 60, the Ash of 5D10 lasts to 48.82 × fyt / 420: 81.4 at 700, and 80.2 at 690.
limit(rule, "fyt counts for 700", hooped("5D10-{}/125", fc=60, fyt=750), 81, 82, BOTH_SNI)
limit(rule, "fyt counts for 690", hooped("5D10-{}/125", fc=60, fyt=750), 80, 81, ACI)

limit(rule, "8 db whatever the grade", hooped("2D10-{}", fy=520), 176, 178, NOT_ACI, "intermediate")
limit(rule, "24 hoop diameters", hooped("2D10-{}", THICK_BARS), 240, 242, NOT_ACI, "intermediate")
limit(rule, "300", hooped("2D13-{}", square(700, "12D40")), 300, 302, NOT_ACI, "intermediate")
limit(rule, "half of 350", hooped("2D10-{}", square(350, "8D25")), 175, 177, EVERY, "intermediate")
limit(rule, "8 db", hooped("2D10-{}"), 176, 178, ACI, "intermediate")
limit(rule, "200", hooped("2D10-{}", THICK_BARS), 200, 202, ACI, "intermediate")
limit(rule, "6 db above 420", hooped("2D10-{}", fy=520), 132, 134, ACI, "intermediate")
limit(rule, "150 above 420", hooped("2D10-{}", THICK_BARS, fy=520), 150, 152, ACI, "intermediate")

# An unknown fc' can put a known load on either side of a step, so the ends of its range do not bound the result.
# Pu is 0.3 Ag fc' at 21.6 MPa: below that every bar must be held, and at 60 MPa the area is short.
SQUARE = {"size": [500, 500], "bars": "16D25", "hoops": "4D13-75/130", "pu_kn": 1622}
for status, fc in (("not_checked", None), ("fail", 17), ("pass", 24), ("fail", 60)):
    case(rule, status, f"fc' {fc}", joint(fc=fc, column=SQUARE))

# column.shear. Between two like joints the beams deliver (Mpr− + Mpr+) / lu = (374.7 + 231.4) / 3.4 = 178.3 kN along x.
# At Pu = 0, Vc = 0 and φVs = 0.75 × 157.1 × 420 × 639 / s with D10 hoops, so s = 177.4.
rule = "column.shear"


def sheared(s, pu=0, lu=None, materials=(), **beam):
    beams = {"x": {"d_top": 540, "d_bottom": 540} | beam, "y": None}
    column = {"hoops": f"2D10-{s}", "pu_kn": pu, "clear_height": lu}
    return joint(column=column, joint={"hoops": None}, **beams, **dict(materials))


limit(rule, "Vc = 0", sheared, 176, 179, EVERY)
limit(rule, "Vc counts from 630 kN", lambda pu: sheared(250, pu), 631, 629, EVERY)
case(rule, "review", "fails only by the slab's bars", sheared(175, slab={"thickness": 120, "steel_mm2": 400}))
case(rule, "not_checked", "V1 alone cannot fail it", sheared(180, top=None, bottom=None))
case(rule, "not_checked", "no hoops", joint(column={"hoops": None}))
# 177.4 × 550 / 420 = 232.3.
limit(rule, "fyt counts for 420", lambda s: sheared(s, materials={"fyt": 600}), 176, 179, NOT_ACI)
limit(rule, "fyt counts for 550", lambda s: sheared(s, materials={"fyt": 600}), 231, 234, ACI)
# At s = 250, φVs = 126.5 kN and φVc = 287.55 vc, against 606.1 kNm / lu.
# vc = 0.17 (1 + 2000 / 5880) √30 = 1.248, so lu = 1249.
limit(rule, "Vc grows with Nu / 14 Ag", lambda lu: sheared(250, 2000, lu), 1256, 1242, NOT_ACI)
# vc = 0.931 + 2000 / 2520 = 1.725, so lu = 974. At 4000 kN it stops at 0.42 √30 = 2.300, so lu = 769.
limit(rule, "Vc grows with Nu / 6 Ag", lambda lu: sheared(250, 2000, lu), 979, 969, ACI)
limit(rule, "vc up to 0.42 √fc'", lambda lu: sheared(250, 4000, lu), 773, 765, ACI)
# With fc' 21 the beams deliver 363.1 + 227.2 kNm, and vc = 0.779 + 0.05 × 21 = 1.829, so lu = 905.
limit(rule, "Nu / 6 Ag up to 0.05 fc'", lambda lu: sheared(250, 3000, lu, {"fc": 21}), 910, 900, ACI)
# With fc' 80 they deliver 391.7 + 237.5 kNm. vc = 0.17 × 1.340 × 8.3 = 1.891, or 1.411 + 0.794: lu = 939, or 827.
limit(rule, "√fc' up to 8.3", lambda lu: sheared(250, 2000, lu, {"fc": 80}), 944, 934, NOT_ACI)
limit(rule, "√fc' up to 8.3", lambda lu: sheared(250, 2000, lu, {"fc": 80}), 832, 823, ACI)

# Pu is 0.05 Ag fc' at 18.3 MPa: at 17 the concrete counts, at 19 it does not, and at 60 it is not needed.
HEAVY_BEAMS = {"fc": 30, "size": [400, 600], "top": "8D25", "bottom": "6D25"}
SQUARE = {"size": [600, 600], "bars": "16D25", "hoops": "5D16-75/75", "pu_kn": 330, "clear_height": 2000}
for status, fc in (("not_checked", None), ("pass", 17), ("fail", 19), ("pass", 60)):
    case(rule, status, f"fc' {fc}", joint(fc=fc, column=SQUARE, x=HEAVY_BEAMS, y=HEAVY_BEAMS))
