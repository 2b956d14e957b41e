"""It lets no one else in, and two tabs cannot overwrite each other."""

import json

import pytest

from ifc_hbk.workbench import intake
from ifc_hbk.workbench.actions import ACTIONS
from ifc_hbk.workbench.folder import safe_name
from tests.workbench.tabs import SCHEDULE, Tab, contents, model

READS = ("", "static/index.html", "shared/page.js", "api/state", "api/words", "api/results", "api/downloads/gedung.bcf")
REQUESTS = [*(("GET", path) for path in READS), *(("POST", f"api/{one}") for one in ACTIONS), ("PUT", "api/uploads")]


def test_every_route_needs_the_token_and_its_own_host_and_origin(tab, folder):
    before, port = contents(folder), tab.client.base_url.port
    wrong = [(start, {}) for start in ("/", "/toke/", "/tokens/", "/TOKEN/", "/t%C3%B6ken/", "/x/token/")]
    wrong += [
        ("/token/", {"Host": host}) for host in (f"example.invalid:{port}", f"127.0.0.1:{port + 1}", "127.0.0.1", "")
    ]
    wrong += [
        ("/token/", {"Origin": one}) for one in ("null", f"http://127.0.0.1:{port + 1}", "https://example.invalid")
    ]

    answers = [
        tab.client.request(method, f"http://127.0.0.1:{port}{start}{path}", headers=headers)
        for start, headers in wrong
        for method, path in REQUESTS
    ]

    assert {(one.status_code, one.json()["error"]) for one in answers} == {(403, "refused")}
    assert not any("token" in one.text for one in answers)
    assert contents(folder) == before
    assert tab.client.get(
        "api/state", headers={"Host": f"localhost:{port}", "Origin": f"http://localhost:{port}"}
    ).is_success


def test_the_browser_is_told_to_fetch_nothing_from_elsewhere_and_to_tell_no_one_the_address(start):
    headers = start().client.get("").headers

    assert "default-src 'self'" in headers["content-security-policy"]
    assert "frame-ancestors 'none'" in headers["content-security-policy"]
    assert (headers["referrer-policy"], headers["cache-control"]) == ("same-origin", "no-store")
    assert not {"set-cookie", "access-control-allow-origin"} & {*headers}


def test_no_request_reads_outside_the_folder(tab, folder):
    (outside := folder.parent / "outside.csv").write_text(SCHEDULE)
    names = "../outside.csv", "..\\outside.csv", str(outside), ".hbk/files.json"
    paths = "static/%2e%2e/routes.py", "static/..%5Croutes.py", "shared/..%2Fshared.py", "api/downloads/..%2Fgedung.ifc"

    assert {tab.refused("files/use", name=name, used=True)[0] for name in names} == {404}
    assert {tab.client.get(path).status_code for path in (*paths, "api/downloads/gedung.ifc")} == {404}
    assert tab.refused("projects", recent=str(folder.parent))[0] == 404
    assert tab.refused("files", uploads=["../../.."])[0] == 400


def test_no_request_writes_outside_the_folder(tab, folder, home):
    before = {*folder.parent.iterdir()}

    tab.drop({"../../../../other.csv": SCHEDULE + "\n"}).post("projects", name="../escaped")

    assert {*folder.parent.iterdir()} == before
    assert (folder / "_.._.._.._other.csv").is_file()
    assert tab.project["folder"] == str((home / "_escaped").resolve())


def test_neither_a_link_nor_a_list_of_files_leads_outside(start, folder):
    (outside := folder.parent / "outside").mkdir()
    (outside / "secret.ifc").write_text(model(), encoding="utf-8")
    try:
        (folder / "linked.ifc").symlink_to(outside / "secret.ifc")
        (folder / "bcf_out").symlink_to(outside, target_is_directory=True)
    except OSError:
        pytest.skip("this user may make no links")
    tab, name = start(folder), "../outside/secret.ifc"

    assert "linked.ifc" not in [one["name"] for one in tab.project["files"]]
    assert "outside the project's folder" in tab.refused("deliver", formats=["json"])[2]
    (folder / ".hbk/files.json").write_text(json.dumps({"roles": {name: "model"}, "used": [name]}))
    assert "outside the project's folder" in tab.settle().project["problem"]["text"]
    assert [*outside.iterdir()] == [outside / "secret.ifc"]


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("Gedung A (rev 2).ifc", "Gedung A (rev 2).ifc"),
        ("C:\\x\\a.ifc", "C__x_a.ifc"),
        ("a.ifc:stream", "a.ifc_stream"),
        ("NUL.ifc", "_NUL.ifc"),
        ("--out.ifc", "out.ifc"),
        ("..", "_"),
        ("a" * 300 + ".ifc", "a" * 80 + ".ifc"),
    ],
)
def test_a_name_is_one_that_windows_takes(typed, name):
    assert safe_name(typed) == name


def test_an_upload_has_a_stated_limit_whether_or_not_it_states_its_length(start, monkeypatch, home):
    monkeypatch.setattr(intake, "UPLOAD_BYTES", 1 << 20)
    tab, more = start().post("projects", name="A"), b"x" * (1 + (1 << 20))

    answers = [tab.client.put("api/uploads?name=a.ifc", content=content) for content in (more, iter([more]))]

    assert tab.state["upload_limit"] == 1 << 20
    assert [(one.status_code, "limit of 1 MB" in one.text) for one in answers] == [(413, True)] * 2
    assert not [*home.rglob("a.ifc")]
    assert tab.client.put("api/uploads?name=a.ifc", content=more[1:]).is_success
    assert tab.client.post("api/schedule", content=more * 8).status_code == 413


def test_a_tab_that_has_not_seen_the_last_edit_can_make_none(tab, folder):
    other = Tab(tab.client)
    tab.type("B1", "top", "6D19")
    before, cell = contents(folder), other.cell("B1", "top", "4D19")
    edits = {
        "schedule": {"cells": [cell]},
        "answers": {"id": "fc", "value": "35"},
        "members/out": {"type": "column K1 600×700", "reason": "x"},
        "accept": {"decision": tab.results["decisions"][0]["id"], "reason": "x"},
        "trial": {"rows": []},
        "files/use": {"name": "gedung.ifc", "used": False},
        "files": {"uploads": ["0" * 16]},
        **{path: {"index": 0} for path in ("members/back", "accept/back")},
        **{path: {} for path in ("undo", "redo", "trial/adopt")},
    }

    assert {other.refused(path, **body)[:2] for path, body in edits.items()} == {(409, "stale")}
    assert ACTIONS.keys() - edits.keys() == {"language", "quit", "projects", "check", "cancel", "deliver"}
    assert contents(folder) == before
    assert ("B1", "4D19") in other.settle().type("B1", "top", "4D19").rows("mark", "top")


def test_what_cannot_be_understood_is_refused_in_the_askers_language(start):
    tab = start()

    assert tab.client.get("api/results?lang=id").json() == {
        "error": "no_project",
        "text": "Belum ada proyek yang dibuka.",
    }
    tab.post("projects", name="A")
    assert tab.client.get("api/results").json()["error"] == "no_results"
    assert tab.client.post("api/undo", content=b"{").json()["error"] == "bad_request"
    assert tab.refused("schedule", cells=[{"row": -1, "column": 0, "text": ""}])[:2] == (400, "bad_request")
    assert tab.refused("answers", id="limits.file_mb", value="1")[0] == tab.refused("undo")[0] == 404
