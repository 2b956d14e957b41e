"""A remembered value is given again only where working it out anew would give the same."""

from dataclasses import fields, replace

import pytest
from hypothesis import given, settings

from ifc_hbk.model.basics import Source, Strength
from ifc_hbk.model.design import FarJoint
from ifc_hbk.model.options import Ranges
from ifc_hbk.model.results import Status
from ifc_hbk.rules.catalogue import ALL_RULES
from ifc_hbk.rules.edges import Probe, edge
from ifc_hbk.rules.keys import Keys
from ifc_hbk.rules.parts import Standing
from ifc_hbk.rules.questions import FC, Reading
from ifc_hbk.rules.trial import Trial
from tests.rules.cases import CASES
from tests.support import random_joints
from tests.support.joints import all_results, checker, design_from, joint


class Spoilt:
    """Stands for a value that must not be read: nearly any use of it raises."""

    def __bool__(self):
        raise TypeError("it was read")


def spoilings(whole):
    """Functions that each spoil one field of a design, of its members or of their far ends."""

    def within(name, change):
        return lambda outer: replace(outer, **{name: change(getattr(outer, name))})

    def at(place, change):
        return lambda row: (*row[:place], change(row[place]), *row[place + 1 :])

    def of_beams(beams):
        return [at(place, change) for place, beam in enumerate(beams) for change in spoilings(beam)]

    for name in (field.name for field in fields(whole)):
        value = getattr(whole, name)
        if name == "beams":
            changes = of_beams(value)
        elif isinstance(value, FarJoint):
            changes = [
                lambda far, change=change: far._replace(beams=change(far.beams)) for change in of_beams(value.beams)
            ]
            changes.append(lambda far: far._replace(columns=Spoilt()))
        else:
            changes = spoilings(value) if hasattr(value, "__dataclass_fields__") and name != "load" else []
        yield from (within(name, change) for change in changes or [lambda _: Spoilt()])


def spoilt_outside_key(job, design):
    keys = Keys()
    key = keys.of(job.rule.id, job.target.member, design)
    for spoil in spoilings(design):
        try:
            if keys.of(job.rule.id, job.target.member, other := spoil(design)) == key:
                design = other
        except (TypeError, AttributeError):
            continue  # the key reads it
    return design


def check_keys(design, standard, frame, rule=None):
    engine = checker(standard, frame)
    jobs = [job for job in engine.jobs(design) if rule in (None, job.rule.id) and job.rule.id in job.edition.clauses]
    for job in {job.rule: job for job in jobs}.values():
        spoilt = spoilt_outside_key(job, design)
        assert checker(standard, frame).remembered(job, spoilt) == engine.remembered(job, design)


@pytest.mark.parametrize("rule", [rule.id for rule in ALL_RULES])
def test_a_rule_reads_nothing_that_its_key_leaves_out(rule):
    for case in {(case.status, case.standard, case.frame): case for case in CASES if case.rule == rule}.values():
        check_keys(case.design, case.standard, case.frame, rule)


@pytest.mark.parametrize("changes", [{"fc": None}, {"fy": None, "fyt": None, "column": {"pu_kn": None}}])
def test_nor_does_it_where_values_are_unknown(changes):
    check_keys(joint(x={"faces": ["+x"], "slab": {"thickness": 120, "sides": 2}}, **changes), "aci-352r-02", "special")


def test_loads_alone_leave_most_results_shared():
    engine, light, heavy = checker(), joint(), joint(column={"pu_kn": 3000})
    anew = {job.rule for job in engine.jobs(light) if engine.result(job, light) is not engine.result(job, heavy)}

    assert anew == {rule for rule in ALL_RULES if "pu" in rule.uses}


def test_one_engine_gives_each_case_what_a_new_one_would():
    """The cases differ from each other in single values, also deep within a bar or a hoop."""
    engine = checker()
    for design in [*dict.fromkeys(case.design for case in CASES)][::4]:
        assert [engine.result(job, design) for job in engine.jobs(design)] == all_results(design)


@settings(max_examples=10)
@given(random_joints.joints(), random_joints.standards)
def test_the_quick_verdicts_agree_with_the_results(keys, standard):
    design, engine = design_from(keys | {"fyt": None}), checker(standard)
    for job, result in zip(engine.jobs(design), all_results(design, standard), strict=True):
        assert (engine.at_best(job, design) is Standing.FAILING) == (result.status is Status.FAIL)
        assert engine.settled(job, design) or result.status is not Status.PASS


def test_work_is_done_once_for_each_set_of_answers_and_always_asks():
    design, memory, runs, other = joint(), {}, [], Reading("other", Status.PASS)

    def work(ask, factor):
        runs.append(factor)
        fc = ask.beam_fc(None)
        return factor * fc + ask.mean_fy("fy", ((None, 1.0),)) + (fc > 20 and ask.otherwise(other))

    def value(fc, factor=2, steel=400, reading=()):
        trial = Trial(replace(design, steel=Strength(steel, Source.CONFIG)), Ranges(), (), {FC: fc}, memory)
        trial.reading_now = reading
        return trial.once(work, factor), [*trial.asked], [name for name, *_ in trial.known], [*trial.readings]

    for _ in range(2):
        assert value(20) == (440, ["beam_fc"], ["fy"], [])
        assert value(30) == (460, ["beam_fc"], ["fy"], [other])
        assert [value(30, reading=[other])[0], value(30, factor=3)[0], value(30, steel=500)[0]] == [461, 490, 560]
    assert len(runs) == 5


@pytest.mark.parametrize(
    "excess",
    [lambda x: x - 731.4, lambda x: x**3 - 731.4**3, lambda x: -1.0 if x < 731.4 else 1.0, lambda _: float("nan")],
    ids=["linear", "curved", "a step", "no numbers"],
)
@pytest.mark.parametrize(("way", "expected"), [(1, 731), (-1, 732)])
def test_an_edge_is_the_last_step_that_passes_however_well_it_is_guessed(excess, way, expected):
    def probe(value):
        return Probe(value, way * value < way * 731.4, way * excess(value))

    assert edge(probe, *[probe(0.5), probe(5000.5)][::way], 1.0) == expected
