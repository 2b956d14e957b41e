"""Work that is shared among processes."""

import errno
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import time
from concurrent import futures
from contextlib import suppress
from functools import partial

import psutil
import pytest

import ifc_hbk
from ifc_hbk.model.memo import Memory, memo
from ifc_hbk.model.options import Options
from ifc_hbk.model.schedule import Alternatives
from ifc_hbk.pipeline import workers
from ifc_hbk.pipeline.project import Project
from ifc_hbk.pipeline.verdicts import Assessor
from ifc_hbk.pipeline.workers import Crew
from tests.support.outputs import json_of
from tests.support.places import ROOT, SAMPLES

BATCH = 8


@pytest.fixture
def always_worth(monkeypatch):
    monkeypatch.setattr(workers, "_WORTH_STARTING_S", 1e-12)
    monkeypatch.setattr(workers, "_pace", lambda *_, **__: workers._BATCH_S / BATCH)


@pytest.fixture
def waited_for(monkeypatch):
    """Every batch, which is finished before this process goes on."""
    give, given = workers._Worker.give, []

    def finished(*arguments):
        given.append(give(*arguments))
        given[-1].result()
        return given[-1]

    monkeypatch.setattr(workers._Worker, "give", finished)
    return given


def spread(items, work, cores, **how):
    with Crew(cores, **how) as crew:
        return list(crew.spread(work, items))


@memo()
def fresh():
    return object()


def square(flag, fate, number):
    """The first process dawdles until a worker has got some way, however busy the machine is."""
    if not multiprocessing.parent_process():
        time.sleep(0.01 if flag.exists() else 0.2)
    elif number % BATCH == BATCH - 1:
        flag.touch()
        {"lives": int, "dies": partial(os._exit, 1), "raises": [].pop, "hangs": partial(time.sleep, 1000)}[fate]()
    return number**2, os.getpid(), fresh() is fresh()


@pytest.mark.usefixtures("always_worth")
@pytest.mark.parametrize(("fate", "processes"), [("lives", 2), ("dies", 1), ("raises", 1), ("hangs", 1)])
def test_every_value_comes_in_order_whatever_becomes_of_the_worker(tmp_path, fate, processes, capfd):
    flag = tmp_path / "begun"

    values = spread(range(160), partial(square, flag, fate), cores=2, remember=False)

    assert [value for value, _, _ in values] == [n**2 for n in range(160)]
    assert (flag.exists(), len({pid for _, pid, _ in values})) == (True, processes)
    assert not any(remembered for _, pid, remembered in values if pid != os.getpid())
    assert (multiprocessing.active_children(), capfd.readouterr().err) == ([], "")


@pytest.mark.usefixtures("always_worth")
def test_a_system_that_allows_no_worker_changes_nothing(monkeypatch):
    def refuse(*_):
        raise PermissionError

    monkeypatch.setattr(futures, "ProcessPoolExecutor", refuse)

    assert spread(range(-99, 0), abs, cores=4) == list(range(99, 0, -1))


@pytest.mark.usefixtures("always_worth")
def test_work_can_be_spread_from_a_thread():
    with futures.ThreadPoolExecutor() as thread:
        assert thread.submit(spread, range(-99, 0), abs, cores=2).result() == list(range(99, 0, -1))


@memo(handed_back=True)
def process_of(number):
    return os.getpid()


@pytest.mark.usefixtures("always_worth", "waited_for")
def test_what_a_worker_hands_back_is_not_worked_out_again():
    with Memory().in_use():
        found = spread(range(40), process_of, cores=2)
        again = [process_of(number) for number in range(40)]

    assert len(set(found)) == 2
    assert again == found


@pytest.mark.usefixtures("always_worth", "waited_for")
def test_one_worker_serves_every_stage_of_a_check_and_the_next_check_has_its_own():
    crew, found = Crew(2), []
    for first in (0, 80):
        with crew, Memory().in_use():
            found.append({pid for at in (first, first + 40) for pid in crew.spread(process_of, range(at, at + 40))})

    assert [len(pids) for pids in found] == [2, 2]
    assert (found[0] & found[1], multiprocessing.active_children()) == ({os.getpid()}, [])


@pytest.mark.usefixtures("always_worth")
def test_a_full_disk_changes_nothing(monkeypatch):
    def refuse(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(pickle, "dump", refuse)

    assert spread(range(-99, 0), abs, cores=2) == list(range(99, 0, -1))


def test_quick_work_starts_no_worker(monkeypatch):
    monkeypatch.setattr(workers, "_started", None)
    monkeypatch.setattr(workers.time, "perf_counter", lambda: 0.0)

    assert spread(range(-1000, 0), abs, cores=4) == list(range(1000, 0, -1))


@pytest.mark.usefixtures("always_worth")
def test_the_public_functions_start_no_process(monkeypatch, tmp_path):
    monkeypatch.setattr(workers, "_started", None)
    monkeypatch.setattr(subprocess, "Popen", None)

    assert ifc_hbk.check(SAMPLES / "bare_frame.ifc").write(tmp_path)
    assert ifc_hbk.check_joint(next((SAMPLES / "papers").glob("*.toml"))).to_dict()


@pytest.mark.slow
@pytest.mark.usefixtures("always_worth")
def test_the_verdicts_do_not_depend_on_the_number_of_cores(faulty, waited_for):
    assert (
        json_of(Project(cores=2).check([SAMPLES / "faulty_frame.ifc"], Options(), faulty._outputs.date))
        == faulty.to_dict()
    )
    assert len(waited_for) > 2


def test_a_design_that_was_sent_is_hashed_anew(faulty):
    finding = next(one for one in faulty._findings.joints if one.assessment.remedies)
    sent = pickle.loads(pickle.dumps(finding.design))

    assert finding.design._hash is not None
    assert {sent._hash, sent.below._hash, sent.beams[0]._hash} == {None}
    here, there = (Assessor(Options()).assess((design, Alternatives())) for design in (finding.design, sent))
    assert (there.results, there.remedies, there.proposals) == (here.results, here.remedies, here.proposals)


BUSY = """
import signal, sys, time
from ifc_hbk.pipeline import workers
signal.signal(signal.SIGINT, signal.default_int_handler)
workers._pace = lambda *_, **__: 1.0
try:
    with workers.Crew(3) as crew:
        for place, _ in enumerate(crew.spread(time.sleep, [0] * 9 + [1000] * 99)):
            place == 8 and print(flush=True)
except KeyboardInterrupt:
    sys.exit(130)
"""


@pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")
@pytest.mark.parametrize("killed", [False, True], ids=["Ctrl-C", "killed"])
def test_no_worker_outlives_its_run(killed, tmp_path):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    env = os.environ | {"TMPDIR": str(tmp_path)}
    run = psutil.Popen([sys.executable, "-c", BUSY], cwd=ROOT, env=env, start_new_session=True, **pipes)
    run.stdout.readline()
    started = run.children()
    try:
        run.kill() if killed else os.killpg(run.pid, signal.SIGINT)
        errors = run.communicate(timeout=60)[1]  # the pipes close when the last worker has ended
    finally:
        for process in started:
            with suppress(psutil.Error):
                process.kill()

    assert len(started) >= 2
    assert killed or (run.returncode, errors, list(tmp_path.iterdir())) == (130, b"", [])
