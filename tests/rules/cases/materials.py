"""Cases of the rules on concrete and steel."""

from tests.rules.cases.designs import CIRCLE
from tests.rules.cases.table import EVERY, NOT_ACI, case, limit
from tests.support.joints import ACI, ACI_352, OLD_SNI, SNI, joint

rule = "material.concrete"
limit(rule, "21", lambda fc: joint(x={"fc": fc}), 21, "K-250", (SNI, ACI, ACI_352))
limit(rule, "20", lambda fc: joint(x={"fc": fc}), 20, 19.9, OLD_SNI)
case(rule, "pass", "K-250 is 20.75", joint(x={"fc": "K-250"}), OLD_SNI)
limit(rule, "lightweight 35", lambda fc: joint(fc=fc, lightweight=True), 35, 35.1, EVERY)
limit(rule, "lightweight with strong bars", lambda fy: joint(fy=fy, lightweight=True), 420, 425, ACI)
case(rule, "not_checked", "never bounded", joint(fc=None))
limit(rule, "the joint's concrete", lambda fc: joint(joint={"fc": fc}), 21, 17)
case(rule, "pass", "lightweight with strong bars", joint(fy=425, lightweight=True), NOT_ACI)

rule = "material.steel"
limit(rule, "420", lambda fy: joint(x={"fy": fy}), 420, 425, NOT_ACI)
limit(rule, "550", lambda fy: joint(column={"fy": fy}), 550, 555, ACI)
case(rule, "pass", "a strong hoop", joint(fyt=700))
case(rule, "pass", "a plain spiral", joint(column=CIRCLE | {"hoops": "P12-70/125"}, joint={"hoops": "P12-70"}))
case(rule, "fail", "plain bars", joint(x={"bottom": "4P16"}), EVERY)
case(rule, "review", "Ø", joint(joint={"hoops": "5Ø12-90"}))
case(rule, "not_checked", "never bounded", joint(fy=None))
limit(rule, "elongation", lambda fy: joint(x={"fy": fy}), "BjTS 420B", "BjTS 420A", EVERY, fails_as="review")
for member in ("x", "column", "joint"):
    case(rule, "not_checked", f"unknown hoops in {member}", joint(**{member: {"hoops": None}}))
case(rule, "pass", "a cantilever's hoops", joint(x={"hoops": None, "cantilever": True}))
for key in ("fy", "fyt"):
    limit(
        rule,
        f"{key} of a plain grade",
        lambda grade, key=key: joint(**{key: grade}),
        "BjTS 280",
        "BjTP 280",
        fails_as="review",
    )
