"""Every rule: its clauses, its limits and its working."""

import math
import re
from dataclasses import replace

import pytest
from hypothesis import given, settings

from ifc_hbk.model.basics import FrameKind, Trait
from ifc_hbk.model.options import STANDARDS
from ifc_hbk.standards import RULES
from ifc_hbk.wording import Language
from ifc_hbk.wording.results import heading, headline, headlines, sentence, source_of, working
from tests.rules.cases import CASES
from tests.support import random_joints
from tests.support.joints import OLD_SNI, SNI, all_results, design_from, joint, with_beams, with_ends, worst

SAY = Language()


def evaluated(step):
    """The formula as it is shown, worked out with its values."""
    values = iter(step.values)
    text = re.sub(r"\{[^}]+\}", lambda _: f"({next(values)!r})", step.formula)
    for shown, python in (("×", "*"), ("−", "-"), ("²", "**2"), ("π", "pi"), ("√min", "root_min"), ("√", "sqrt")):
        text = text.replace(shown, python)
    assert next(values, None) is None
    return eval(text, {"sqrt": math.sqrt, "pi": math.pi, "inf": math.inf, "root_min": lambda *v: math.sqrt(min(v))})


def check_result(result):
    """Its working gives its numbers, and all of it can be put into words."""
    words = [heading(result, SAY), *(source_of(found, SAY) for found in result.inputs)]
    for part in result.parts:
        words += [
            sentence(part, SAY),
            headline(result, part, SAY),
            *(line.equation for line in working(part.working, SAY)),
        ]
        words += [SAY(f"lack.{name}") for name in part.missing]
        assert part.status != "not_checked" or (part.missing and part.ratio is None)
        assert part.ratio is None or part.status not in ("pass", "fail") or (part.ratio > 1) == (part.status == "fail")
        for step in part.working:
            assert not step.formula or evaluated(step) == pytest.approx(step.result, rel=1e-9, abs=1e-9), step
    assert not re.search(r"[{}]|\bnan\b", " ".join(words))


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case.rule}, {case.standard}, {case.why}")
def test_case(case):
    assert worst(case.design, case.rule, case.standard, case.frame).status == case.status
    for result in all_results(case.design, case.standard, case.frame, case.rule):
        check_result(result)


@pytest.mark.parametrize("standard", STANDARDS)
@pytest.mark.parametrize("frame", FrameKind)
def test_the_sound_joint_passes_under_every_standard_and_frame(standard, frame):
    assert {result.status for result in all_results(joint(), standard, frame)} == {"pass", "not_applicable"}


@settings(max_examples=60)
@given(random_joints.joints(), random_joints.standards)
def test_any_joints_working_gives_its_numbers_and_can_be_put_into_words(keys, standard):
    results = all_results(design_from(keys), standard)

    assert {result.rule for result in results} == {rule.id for rule in RULES}
    for result in results:
        check_result(result)


def test_bars_that_fail_alike_are_named_once_and_counted_together():
    design = with_ends(joint(x={"faces": ["+x"]}, y=None), 300, bend=None)
    (beam,) = design.beams
    top, bottom = (
        tuple(bar._replace(end=bar.end._replace(length_mm=300 + place)) for place, bar in enumerate(layer))
        for layer in (beam.top, beam.bottom)
    )
    part = worst(with_beams(design, top=top, bottom=bottom), "joint.straight-bar")

    assert SAY.say(part.text).startswith("1D19 top bar of the beam at +x")
    assert [SAY.say(remark) for remark in part.remarks] == [
        "Likewise another 4D19 top bars of the beam at +x.",
        "Likewise 3D19 bottom bars of the beam at +x.",
    ]


@pytest.mark.parametrize(
    ("other", "status"),
    [
        ({}, "not_applicable"),
        ({"size": [250, 600]}, "not_applicable"),  # the outer bars lie 137.5 from the axis, and are cranked
        ({"size": [200, 600]}, "not_checked"),
        ({"offset": 250}, "not_checked"),
        ({"drop": 200}, "not_checked"),
        ({"size": [400, 450]}, "not_checked"),
    ],
)
def test_a_scheduled_bar_passes_through_only_into_a_beam_that_is_in_line_with_it(other, status):
    opposite = {"faces": ["-x"], "size": [400, 600], "top": "5D19"} | other
    design = joint(x={"faces": ["+x"]}, y=None, more=[opposite])

    assert {worst(design, rule).status for rule in ("joint.hook", "joint.straight-bar")} == {status}


def test_headlines_name_each_fault_once_and_no_fault_whose_numbers_pass():
    design = joint(x={"skew": 30}, y=None, column={"hoops": "3D10-200/125"})
    pairs = [(result, part) for result in all_results(design) for part in result.parts]

    def named(status, rule):
        return headlines([pair for pair in pairs if (pair[1].status, pair[0].rule) == (status, rule)], SAY)

    assert named("review", "joint.strong-column") == ["strong column"]
    assert [text.rpartition(" ")[0] for text in named("fail", "column.hoops")] == ["column hoops"]


@pytest.mark.parametrize(
    ("standard", "frame", "clause"),
    [(SNI, "special", "18.7.5.3"), (OLD_SNI, "special", "21.6.4.3"), (SNI, "intermediate", "18.4.3.3")],
)
def test_a_columns_hoop_spacing_cites_the_clause_of_its_limit(standard, frame, clause):
    part = worst(joint(column={"hoops": "5D19-250/125"}), "column.hoops", standard, frame)

    assert (part.text.key, part.clause) == ("column_hoops.spacing", clause)


@pytest.mark.parametrize(("traits", "status"), [(Trait.NONE, "pass"), (Trait.PLAIN, "fail")])
def test_the_hoops_that_carry_shear_beyond_a_columns_end_must_be_deformed_too(traits, status):
    design = joint()
    hoops = design.below.hoops
    (one,) = hoops.middle.sets
    legs = tuple(group._replace(traits=traits) for group in one.legs_x)
    middle = hoops.middle._replace(sets=(one._replace(legs_x=legs),))
    design = replace(design, below=replace(design.below, hoops=hoops._replace(middle=middle)))

    assert worst(design, "material.steel").status == status
