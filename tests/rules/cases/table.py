"""The list of cases, and the two ways to add to it. A standard or a frame may be a tuple of those that agree."""

from itertools import product
from typing import NamedTuple

from ifc_hbk.model.design import JointDesign
from tests.support.joints import ACI, ACI_352, OLD_SNI, SNI

BOTH_SNI = (SNI, OLD_SNI)
ACI_FAMILY = (*BOTH_SNI, ACI)  # editions of ACI 318, under either name
NOT_ACI = (*BOTH_SNI, ACI_352)  # for members, ACI 352R takes the values of SNI 2847:2019
EVERY = (*ACI_FAMILY, ACI_352)
LESSER = ("intermediate", "ordinary")


class Case(NamedTuple):
    rule: str
    status: str
    design: JointDesign
    standard: str
    frame: str
    why: str


class Limit(NamedTuple):
    """Two cases that differ in one value."""

    within: Case
    beyond: Case


CASES: list[Case] = []
LIMITS: list[Limit] = []


def case(rule, status, why, design, standard=SNI, frame="special"):
    editions = product(*([one] if isinstance(one, str) else one for one in (standard, frame)))
    added = [Case(rule, status, design, *edition, why) for edition in editions]
    CASES.extend(added)
    return added


def limit(rule, why, build, passing, failing, standard=SNI, frame="special", passes_as="pass", fails_as="fail"):
    within = case(rule, passes_as, f"{why} at {passing}", build(passing), standard, frame)
    beyond = case(rule, fails_as, f"{why} at {failing}", build(failing), standard, frame)
    LIMITS.extend(map(Limit, within, beyond))
