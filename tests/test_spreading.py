"""Work that is shared among processes."""

import os
import pickle
import time
from functools import partial

import pytest

from ifc_hbk.model.options import Options
from ifc_hbk.model.schedule import Alternatives
from ifc_hbk.pipeline import workers as spreading
from ifc_hbk.pipeline.batches import _assessing
from ifc_hbk.pipeline.verdicts import Assessor
from ifc_hbk.pipeline.workers import spread


def squaring(flag, dies=False):
    def square(number):
        flag.touch()
        if dies:
            os._exit(1)
        return number**2, os.getpid()

    return square


def values_with_a_helper(flag, work, work_of, items):
    """This process dawdles until the helper has begun, however busy the machine is."""

    def slowly(item):
        time.sleep(0.02 if flag.exists() else 0.25)
        return work(item)

    return list(spread(items, slowly, work_of, cores=2))


@pytest.mark.parametrize(("dies", "processes"), [(False, 2), (True, 1)])
def test_every_value_comes_in_order_whether_or_not_the_helper_lives(tmp_path, dies, processes):
    flag = tmp_path / "begun"

    values = values_with_a_helper(flag, lambda n: (n**2, os.getpid()), partial(squaring, flag, dies), range(50))

    assert [value for value, _ in values] == [n**2 for n in range(50)]
    assert (flag.exists(), len({pid for _, pid in values})) == (True, processes)


def test_quick_work_starts_no_helper(monkeypatch):
    monkeypatch.setattr(spreading._Helpers, "start", None)
    monkeypatch.setattr(spreading.time, "perf_counter", lambda: 0.0)

    assert list(spread(range(-1000, 0), abs, None, cores=4)) == list(range(1000, 0, -1))


def test_a_design_that_was_sent_is_assessed_as_at_home_and_hashed_anew(faulty):
    finding = next(one for one in faulty._findings.joints if one.assessment.remedies)
    sent = pickle.dumps((partial(_assessing, Options()), (finding.design, Alternatives())))
    work_of, readings = pickle.loads(sent)
    assert "hash" in vars(finding.design)
    assert "hash" not in {*vars(readings[0]), *vars(readings[0].below), *vars(readings[0].beams[0])}

    there = pickle.loads(pickle.dumps(work_of()(readings)))

    here = Assessor(Options()).assess((finding.design, Alternatives()))
    assert (there.results, there.remedies, there.proposals) == (here.results, here.remedies, here.proposals)
