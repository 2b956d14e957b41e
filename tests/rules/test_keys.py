"""A remembered value is given again only where working it out anew would give the same."""

from dataclasses import fields, is_dataclass, replace

import pytest
from hypothesis import given, settings

from ifc_hbk.model.basics import Source, Strength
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


def parts_of(whole):
    """The names of its fields. The members of a design, and the items of any other tuple all at once, count as such."""
    if is_dataclass(whole):
        return [field.name for field in fields(whole)]
    if hasattr(whole, "_fields"):
        return whole._fields
    if not isinstance(whole, tuple) or not whole:
        return []
    return range(len(whole)) if is_dataclass(whole[0]) or len(set(map(type, whole))) > 1 else [...]


def part_at(whole, path):
    for name in path:
        whole = getattr(whole, name) if isinstance(name, str) else whole[0 if name is ... else name]
    return whole


def spoilt(whole, path):
    if not path or whole is None:
        return Spoilt()
    name, *rest = path
    if isinstance(name, str):
        change = {name: spoilt(getattr(whole, name), rest)}
        return replace(whole, **change) if is_dataclass(whole) else whole._replace(**change)
    return tuple(spoilt(one, rest) if name in (..., place) else one for place, one in enumerate(whole))


def spoilt_outside_key(job, design):
    """Where the key looks into a value, it may leave out some of that value's own parts."""
    keys, waiting = Keys(), [(name,) for name in parts_of(design)]
    key = keys.of(job.rule.id, job.target.member, design)
    while waiting:
        path = waiting.pop()
        try:
            same = keys.of(job.rule.id, job.target.member, other := spoilt(design, path)) == key
        except (TypeError, AttributeError):
            same = None
        if same:
            design = other
        elif same is None or is_dataclass(part_at(design, path)):
            waiting += [(*path, name) for name in parts_of(part_at(design, path))]
    return design


def check_keys(design, standard, frame, rule=None):
    engine = checker(standard, frame)
    jobs = [job for job in engine.jobs(design) if rule in (None, job.rule.id) and job.rule.id in job.edition.clauses]
    for job in {job.rule: job for job in jobs}.values():
        other = spoilt_outside_key(job, design)
        assert checker(standard, frame).remembered(job, other) == engine.remembered(job, design)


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
