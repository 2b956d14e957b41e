"""What is worked out for a joint in isolation holds for every joint that is like it there."""

from dataclasses import fields, replace

import pytest
from hypothesis import given, settings

from ifc_hbk.model import keys
from ifc_hbk.model.isolation import LeftOutError, in_isolation, isolated
from ifc_hbk.model.options import Options
from ifc_hbk.model.schedule import Alternatives
from ifc_hbk.pipeline.verdicts import Assessor, _judged_alone
from tests.support import random_joints
from tests.support.joints import design_from, joint


def test_joints_that_differ_in_loads_spans_and_slabs_are_one_in_isolation_and_others_are_not():
    plain = joint()
    elsewhere = joint(column={"pu_kn": 3000}, x={"clear_span": 7100, "slab": {"thickness": 120, "sides": 2}})

    assert elsewhere != plain
    assert isolated(elsewhere) == isolated(plain)
    assert isolated(joint(x={"top": "7D19"})) != isolated(plain)


def test_a_field_is_either_as_it_was_or_cannot_be_read():
    """Were one blanked without raising, a rule would take it for unknown, and its result would be shared."""
    design = joint(column={"pu_kn": 3000}, x={"slab": {"thickness": 120, "sides": 2, "steel_mm2": 400}})
    left_out = set()
    for end, alone in zip(design.members.values(), isolated(design).members.values(), strict=True):
        for name in (one.name for one in fields(end)):
            try:
                value = getattr(keys.replace(alone, existing=end.existing), name)
            except LeftOutError:
                left_out.add(name)
            else:
                assert value == getattr(end, name) or (name, value.top) == ("far", end.far.top)

    assert {"load", "span_mm", "flange", "slab_bars", "far", "taken_down_n"} <= left_out


def test_what_needs_more_is_given_the_whole_joint():
    design = joint(column={"pu_kn": 3000})

    assert in_isolation(lambda one: one.below.load.greatest_n, design) == 3000e3
    assert in_isolation(lambda one: one, design) is isolated(design)


def test_the_rules_of_loads_and_spans_are_never_shared():
    known = _judged_alone(Assessor(Options()), isolated(joint()), Alternatives())
    shared, own = ({job.rule.id for job, found in known if bool(found) is kind} for kind in (True, False))

    assert own >= {"joint.shear", "joint.strong-column", "joint.hoop-area", "column.shear", "beam.shear", "beam.size"}
    assert shared >= {"joint.hook", "joint.depth", "joint.fit", "beam.hoops", "column.size"}


@pytest.mark.usefixtures("placing_remembered")
@settings(max_examples=10)
@given(random_joints.joints(), random_joints.standards)
def test_each_shared_result_is_the_joints_own(given_keys, standard):
    design, assessor = design_from(given_keys), Assessor(Options(standards=(standard,)))
    known = _judged_alone(assessor, isolated(design), Alternatives())

    assert [job for job, _ in known] == assessor.jobs(design)
    for job, shared in known:
        assert shared in (None, assessor.judged(job, design, Alternatives()))


def test_the_quick_copy_is_that_of_dataclasses():
    beam = joint().beams[0]
    assert beam.steel_mm2("top") > 0  # which it now remembers

    quick = keys.replace(beam, top=(), span_mm=1.0)

    assert (quick, hash(quick)) == (slow := replace(beam, top=(), span_mm=1.0), hash(slow))
    assert (quick.steel_mm2("top"), quick.span_mm, quick.bottom) == (0, 1.0, beam.bottom)
    with pytest.raises(KeyError, match="spam"):
        keys.replace(beam, spam=1)
