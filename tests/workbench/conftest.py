import threading
from contextlib import ExitStack, closing
from functools import partial

import pytest

from ifc_hbk.pipeline import reading
from ifc_hbk.pipeline.project import Project
from ifc_hbk.workbench import checking, sorting
from ifc_hbk.workbench.bench import Bench
from ifc_hbk.workbench.routes import server_of
from ifc_hbk.workbench.start import listening_on
from tests.workbench.tabs import SCHEDULE, Tab, client_of, model

_PROJECT = Project()


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("IFC_HBK_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture
def folder(tmp_path):
    (folder := tmp_path / "gedung A").mkdir()
    (folder / "gedung.ifc").write_text(model(), encoding="utf-8")
    (folder / "tulangan.csv").write_text(SCHEDULE, encoding="utf-8")
    return folder


@pytest.fixture
def start(monkeypatch):
    """Starts a workbench in this process, which reads its files here too. All share one memory, for speed."""

    def project(*arguments, **options):
        made = Project(*arguments, **options)
        made._memory = _PROJECT._memory
        return made

    def started(stack, folder=None):
        bench = stack.enter_context(closing(Bench("en")))
        if folder:
            bench.open(folder)
        listening = stack.enter_context(listening_on(0))
        server = server_of(bench, "token", port := listening.getsockname()[1])
        (thread := threading.Thread(target=server.run, args=[[listening]], daemon=True)).start()
        stack.callback(thread.join)
        stack.callback(bench.quit)
        return Tab(stack.enter_context(client_of(f"http://127.0.0.1:{port}/token/"))).settle()

    monkeypatch.setattr(checking, "Project", project)
    for module in (reading, sorting):
        monkeypatch.setattr(module, "apart", lambda function, arguments, *_: function(*arguments))
    with ExitStack() as stack:
        yield partial(started, stack)


@pytest.fixture
def tab(start, folder):
    return start(folder)
