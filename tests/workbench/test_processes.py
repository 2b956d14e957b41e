"""The real command: its address, a kill and a restart, and the process that reads the models."""

import os
import signal
import socket
import subprocess
import sys
import threading
import time

import psutil
import pytest

from ifc_hbk.model.errors import InputError
from ifc_hbk.model.progress import Progress
from ifc_hbk.pipeline.child.apart import apart
from ifc_hbk.wording import Language
from ifc_hbk.workbench.jobs import Cancelled
from tests.workbench.tabs import contents, model, served


def crashing(progress):
    progress.holding("#12 IfcBeam")
    os._exit(3)


def endless(progress):
    progress.stage("bars", 7)
    progress.advance(2)
    threading.Event().wait()


def deaf(progress):
    """As the parser is, in native code."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    endless(progress)


def too_much(_):
    import resource

    resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000))
    return bytes(1_000_000)


class Interrupting(Progress):
    def stage(self, name, total=None):
        raise KeyboardInterrupt


class Cancelling(Progress):
    def stage(self, name, total=None):
        self.seen = name, total, [one.pid for one in psutil.Process().children() if "-P" in one.cmdline()]
        raise Cancelled


@pytest.mark.slow
def test_a_crash_in_the_reader_is_named():
    with pytest.raises(InputError) as raised:
        apart(crashing, [progress := Progress()], progress)

    assert "on element #12 IfcBeam" in Language().say(raised.value.problem)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="limits the size of files as POSIX does")
def test_no_room_for_what_was_read_is_named():
    with pytest.raises(InputError) as raised:
        apart(too_much, [progress := Progress()], progress)

    assert raised.value.problem.key == "error.cannot_write"
    assert dict(raised.value.problem.values)["detail"].key == "cause.too_large"


@pytest.mark.slow
def test_a_reader_gets_no_time_after_ctrl_c(monkeypatch):
    """The command's own child has two seconds, and would be killed before it had killed its reader."""
    wait, waits = subprocess.Popen.wait, []
    monkeypatch.setattr(
        subprocess.Popen, "wait", lambda child, timeout=None: waits.append(timeout) or wait(child, timeout)
    )
    with pytest.raises(KeyboardInterrupt):
        apart(deaf, [progress := Interrupting()], progress)

    assert waits[-2:] == [0, None]
    assert [one for one in psutil.Process().children() if "-P" in one.cmdline()] == []


@pytest.mark.slow
def test_a_reader_that_never_returns_shows_its_progress_and_ends_on_a_cancel():
    with pytest.raises(Cancelled):
        apart(endless, [progress := Cancelling()], progress)

    name, total, (reader,) = progress.seen
    assert (name, total, psutil.pid_exists(reader)) == ("bars", 7, False)


def test_a_missing_folder_or_a_taken_port_is_bad_input(command):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        status, printed = command("open", "--no-browser", "--port", port := taken.getsockname()[1])

    assert (status, f"Port {port} cannot be used" in printed) == (2, True)
    assert command("open", "nowhere") == (2, "Error: nowhere: there is no such folder.\n")
    assert "from 0 to 65535" in command("open", "--port", "x")[1]


@pytest.mark.slow
def test_a_killed_server_loses_no_edit_and_the_next_has_another_token(folder):
    with served(folder) as (process, tab):
        old, failing = tab.client.base_url, tab.settle().results["summary"]["fail"]
        listening = [one.laddr.ip for one in psutil.Process(process.pid).net_connections() if one.status == "LISTEN"]
        tab.start("schedule", cells=[tab.cell("K1", "joint_hoops", "5D13-90")])

    with served(folder, "--port", old.port) as (process, tab):
        assert (listening, failing, tab.settle().results["summary"]["fail"]) == (["127.0.0.1"], 4, 0)
        assert tab.client.get(old.join("api/state")).status_code == 403
        assert tab.post("undo").results["summary"]["fail"] == 4
        tab.send("quit")
        assert process.wait(60) == 0


@pytest.mark.slow
def test_a_killed_reader_leaves_the_results_and_a_killed_server_leaves_no_reader(folder):
    def reader():
        tab.start("files", uploads=tab.upload({"r2.ifc": model(x=750), "r2.bcf": archive}))
        while not (found := psutil.Process(process.pid).children()):
            time.sleep(0.005)
        return found[0]

    with served(folder) as (process, tab):
        tab.settle().post("deliver", formats=["bcf"])
        before, verdicts, archive = contents(folder), tab.verdicts(), (folder / "bcf_out/gedung.bcf").read_bytes()
        reader().kill()

        assert "crashed" in tab.settle().notices[-1]
        assert (tab.verdicts(), contents(folder)) == (verdicts, before)
        assert tab.get(f"joints/{next(iter(verdicts[0]))}")["joint"]["status"] == "fail"
        orphan = reader()

    _, alive = psutil.wait_procs([orphan], 30)
    assert all(one.status() == psutil.STATUS_ZOMBIE for one in alive)
