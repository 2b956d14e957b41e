"""A crash, a stall or Ctrl-C in the child never looks like a verdict."""

import os
import signal
import subprocess
import sys
import time

import pytest

from ifc_hbk.pipeline.child.supervisor import supervise
from tests.reading.support import CORNER, clipped, with_bodies
from tests.support.models import run, text_of
from tests.support.places import ROOT

JOB = "import json, os, sys, time; job = json.load(sys.stdin); sys.path[:] = job['path']\n"
RECORD = (
    f"{JOB}from pathlib import Path; from ifc_hbk.pipeline.child.crash_record import CrashRecord\n"
    "record = CrashRecord(Path(job['record']))\n"
)
WORK = "from ifc_hbk.pipeline.child.worker import work; work(job['command'], job['options'], job['record'])"


def with_job(body):
    """The real worker, with this for its command."""
    return f"{JOB}def check(record, **options): {body}\n{WORK}"


@pytest.mark.parametrize(
    ("start", "status", "words"),
    [
        (RECORD + "record.finish(1)", 1, ""),
        (RECORD + "sys.exit(0)", 4, "crashed (code 0x0)"),
        (RECORD + "sys.exit(1)", 4, "crashed (code 0x1)"),
        (RECORD + "record.hold('\\tbig.ifc'); os._exit(9)", 4, "while opening big.ifc"),
        (RECORD + "record.hold('B7'); time.sleep(100)", 4, "element_seconds) on element B7"),
        (RECORD + "record.hold('\\tbig.ifc'); time.sleep(0.8); record.finish(0)", 0, ""),
        (with_job("raise KeyError"), 4, "a fault of its own"),
        (with_job("import absent_library"), 4, "Visual C++"),
        (with_job("raise MemoryError"), 4, "ran out of memory"),
    ],
    ids=["verdict", "early 0", "early 1", "crash in opening", "stall", "slow file", "exception", "library", "memory"],
)
def test_only_a_finished_run_gives_a_verdict(start, status, words, capfd):
    assert supervise("__main__:check", {}, start, stall_s=0.3) == status
    assert words in capfd.readouterr().err


def test_a_crash_in_the_mesher_names_the_element(tmp_path):
    (tmp_path / "model.ifc").write_text(text := with_bodies(text_of(CORNER), B1=clipped))
    crash = "import os, ifcopenshell.geom; ifcopenshell.geom.create_shape = lambda *_, **__: os.abort()"
    (tmp_path / "sitecustomize.py").write_text(crash)
    guid = text.partition("=IFCBEAM('")[2][:22]
    done = run("check", "model.ifc", "--exit-zero", cwd=tmp_path, env={"PYTHONPATH": f"{tmp_path}{os.pathsep}{ROOT}"})

    assert done.returncode == 4
    assert f"on element {guid} " in done.stderr
    assert not (tmp_path / "bcf_out").exists()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("fault", "status", "words"),
    [
        ("os.abort()", 4, "on element"),
        ("{}[0]", 3, ""),  # which the reader takes for a malformed element
        ("exec('raise MemoryError')", 4, "ran out of memory"),
        ("exec('raise NameError(7)')", 4, "NameError: 7"),
    ],
    ids=["crash", "unread", "memory", "exception"],
)
def test_a_large_model_is_read_in_another_process_with_the_same_outcome(tmp_path, fault, status, words):
    (tmp_path / "model.ifc").write_text(with_bodies(text_of(CORNER), B1=clipped))
    env, done = {"PYTHONPATH": f"{tmp_path}{os.pathsep}{ROOT}", "PYTHONDONTWRITEBYTECODE": "1"}, []
    for large in (0, 10**9):
        (tmp_path / "sitecustomize.py").write_text(
            f"import os, ifcopenshell.geom, ifc_hbk.pipeline.reading as reading; reading._LARGE_BYTES = {large}\n"
            f"ifcopenshell.geom.create_shape = lambda *_, **__: {fault}"
        )
        done.append(run("check", "model.ifc", "--format", "json", cwd=tmp_path, env=env))
    apart, here = done

    assert (apart.returncode, here.returncode, apart.stdout) == (status, status, here.stdout)
    assert apart.stderr.splitlines()[-1:] == here.stderr.splitlines()[-1:]
    assert words in apart.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")
@pytest.mark.parametrize(("sign", "whole_group"), [(signal.SIGINT, True), (signal.SIGTERM, False)])
def test_ctrl_c_ends_cleanly(sign, whole_group, tmp_path):
    start = with_job("import tempfile; tempfile.mkdtemp(); print(os.getpid(), flush=True); time.sleep(100)")
    parent = subprocess.Popen(
        [
            sys.executable,
            "-c",
            f"import ifc_hbk.pipeline.child.supervisor as s; exit(s.supervise('__main__:check', {{}}, {start!r}))",
        ],
        cwd=ROOT,
        env=os.environ | {"TMPDIR": str(tmp_path)},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # noqa: PLW1509
    )
    child = int(parent.stdout.readline())
    time.sleep(0.05)
    (os.killpg if whole_group else os.kill)(parent.pid, sign)
    errors = parent.communicate(timeout=60)[1]

    assert (parent.returncode, errors) == (130, "Interrupted. Earlier outputs are unchanged.\n")
    assert not list(tmp_path.iterdir())
    with pytest.raises(ProcessLookupError):
        os.kill(child, 0)


@pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")
def test_a_worker_whose_parent_was_killed_replaces_nothing(tmp_path):
    """The parent is killed when the last report is written under its temporary name, and is left unreaped."""
    (tmp_path / "sitecustomize.py").write_text(
        "import os, time\n"
        "def fsync(_):\n"
        "    parent = os.getppid()\n"
        "    os.kill(parent, 9)\n"
        "    while os.getppid() == parent: time.sleep(0.01)\n"
        "os.fsync = fsync\n"
    )
    (tmp_path / "model.ifc").write_text(text_of(CORNER))
    (tmp_path / "out").mkdir()
    (tmp_path / "out/model.json").write_text("earlier")
    env = {"PYTHONPATH": f"{tmp_path}{os.pathsep}{ROOT}", "TMPDIR": str(tmp_path)}
    done = run("check", "model.ifc", "--format", "json", "--out", "out", cwd=tmp_path, env=env)

    assert (done.returncode, done.stderr) == (-signal.SIGKILL, "")
    assert {path.name: path.read_text() for path in (tmp_path / "out").iterdir()} == {"model.json": "earlier"}


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")  # noqa: PTH110
@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [("rules >/dev/full", 2, "standard output"), ("--help >/dev/full", 2, "standard output"), ("rules >&-", 0, "")],
)
def test_a_standard_output_that_is_full_or_closed_gives_no_traceback(arguments, status, words):
    line = f'"{sys.executable}" -m ifc_hbk {arguments}'
    done = subprocess.run(line, shell=True, cwd=ROOT, capture_output=True, text=True, check=False)

    assert (done.returncode, len(done.stderr.splitlines())) == (status, bool(words))
    assert words in done.stderr
