"""A project as a folder: dropping files, outside changes, undo, revisions and deliveries."""

import io
import os
import threading
import tomllib
import zipfile

import pytest

from ifc_hbk.model.options import FORMATS
from ifc_hbk.pipeline import assessments
from ifc_hbk.pipeline.outputs import Outputs
from ifc_hbk.workbench import intake
from tests.support.bcf import topics_in
from tests.support.places import SAMPLES
from tests.workbench.tabs import SCHEDULE, contents, model

MENDED = SCHEDULE.replace("2D10-150", "5D13-90")
LOADS = "Column,Storey,Combination,Pu (kN)\nK1,Atap,1.2D+L+E,500\n"


def used(tab):
    return {one["name"]: one["role"] for one in tab.project["files"] if one["used"]}


def commented(archive):
    """As a viewer saves it."""
    comment = b'<Comment Guid="0b5f6c1e-1111-4222-8333-444455556666"><Date>2026-01-02T00:00:00Z</Date>'
    comment += b"<Author>a@example.invalid</Author><Comment>Sudah dibahas</Comment></Comment>"
    with zipfile.ZipFile(io.BytesIO(archive)) as old, zipfile.ZipFile(stream := io.BytesIO(), "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"</Topic>", b"</Topic>" + comment))
    return stream.getvalue()


def downloaded(tab, kind, **body):
    (file,) = tab.post("deliver", formats=[kind], **body).project["delivered"]["files"]
    return tab.client.get(file["url"])


def test_files_of_every_kind_are_told_by_their_content(start, home, command, monkeypatch, tmp_path):
    files = {"export.dat": model(), "a.csv": LOADS, "b.txt": SCHEDULE, "proyek.toml": "# ours\nfc = 35\n"}

    tab = start().post("projects", name="Gedung B").drop(files | {"notes.txt": "Rapat hari Senin"})

    assert used(tab) == {"export.dat": "model", "a.csv": "loads", "b.txt": "schedule", "hbk.toml": "settings"}
    assert [text.partition(",")[0] for text in tab.notices] == ["Not taken. notes.txt: it is no IFC model"]
    assert tomllib.loads((home / "Gedung B/hbk.toml").read_text()) == {"fc": 35, "bcf": {"topics": "cause"}}
    assert (home / "Gedung B/originals/proyek.toml").read_text() == files["proyek.toml"]
    assert tab.results["summary"]["fail"] == 4
    assert tab.verdicts() == tab.verdicts_of_command(command, monkeypatch, tmp_path / "out")


def test_a_bad_file_gets_its_cause_and_all_stays_as_it_was(tab, folder):
    before, verdicts = contents(folder), tab.verdicts()
    bad = {
        "gedung.ifc": (model()[:3000], "gedung.ifc: the file is cut short"),
        "gedung.rvt": (b"\xd0\xcf\x11\xe0", "Revit"),
        "hbk.toml": ('frame = "tall"', "Not taken. hbk.toml:\n  frame"),
        "beban.csv": (LOADS.replace("500", "lima"), "beban.csv, line 2"),
        "isu.bcf": (b"", "isu.bcf"),
        "kosong.xlsx": (b"", "kosong.xlsx"),
    }

    for name, (content, cause) in bad.items():
        assert cause in tab.drop({name: content}).notices[-1]
        assert tab.project["notices"][-1]["kind"] == "refused"

    assert (contents(folder), tab.verdicts(), tab.project["fresh"]) == (before, verdicts, True)


def test_a_cancelled_run_takes_no_file_and_a_cancelled_check_keeps_the_edit(tab, folder, monkeypatch):
    before, verdicts, (reached, go) = contents(folder), tab.verdicts(), (threading.Event(), threading.Event())
    assess = assessments._assessed
    monkeypatch.setattr(assessments, "_assessed", lambda *given: (reached.set(), go.wait(60)) and assess(*given))

    tab.start("files", uploads=tab.upload({"baru.csv": MENDED}))
    assert reached.wait(60)
    assert tab.get("state")["job"]["stage"] == "Checking joints"
    assert tab.refused("answers", id="fc", value="35")[:2] == (409, "busy")
    tab.post("cancel")
    go.set()
    assert (tab.post("check").verdicts(), contents(folder)) == (verdicts, before)

    go.clear()
    tab.start("schedule", cells=[tab.cell("K1", "joint_hoops", "5D13-85")])
    assert (tab.post("cancel").verdicts(), tab.project["fresh"]) == (verdicts, False)
    assert tab.refused("deliver", formats=["json"])[:2] == (409, "no_results")
    go.set()
    assert tab.post("check").results["summary"]["fail"] == 0


def test_a_change_outside_is_noticed_and_no_edit_or_undo_overwrites_it(tab, folder):
    tab.post("answers", id="fy", value="420")
    (folder / "hbk.toml").write_text("fy = 400 # by hand\n")
    (folder / "tulangan.csv").write_text(MENDED)

    assert tab.refused("answers", id="fc", value="35")[:2] == (409, "stale")
    assert tab.settle().results["summary"]["fail"] == 0
    assert tab.notices == ["hbk.toml and tulangan.csv: changed outside the workbench, and checked again."]
    assert tab.project["undo"] is None

    (folder / "gedung.ifc").unlink()
    assert "gedung.ifc" in tab.settle().project["problem"]["text"]
    assert (tab.results["summary"]["joints"], tab.project["fresh"]) == (4, False)


def test_undo_and_redo_restore_the_files_byte_for_byte_even_after_a_restart(start, folder):
    def ordinary():
        return {name: own for name, own in contents(folder).items() if "/" not in name or name == ".hbk/files.json"}

    tab = start(folder)
    first = ordinary()
    last = tab.type("K1", "joint_hoops", "5D13").type("K1", "joint_hoops", "5D13-90", continues=True) and ordinary()
    tab = start(folder)

    assert (tab.project["undo"], tab.results["summary"]["fail"]) == ("Schedule: K1, Joint hoops", 0)
    assert (tab.post("undo").results["summary"]["fail"], ordinary(), tab.project["undo"]) == (4, first, None)
    assert (tab.post("redo").results["summary"]["fail"], ordinary(), tab.project["redo"]) == (0, last, None)


def test_an_edit_that_cannot_be_saved_whole_changes_nothing(tab, folder, monkeypatch):
    before, replace = contents(folder), os.replace

    def held(source, target):
        if str(target).endswith("files.json"):
            raise PermissionError(13, "held", str(source), None, str(target))
        replace(source, target)

    monkeypatch.setattr(os, "replace", held)
    status, _, text = tab.refused("schedule", cells=[tab.cell("B1", "top", "6D19")])

    assert (status, "open in another program" in text, "--out" in text) == (400, True, False)
    assert contents(folder) == before
    assert ("B1", "5D19") in tab.rows("mark", "top")


@pytest.mark.slow
def test_a_folder_gives_its_newest_model_and_the_others_can_be_put_in_use(start, folder):
    (folder / "lama.ifc").write_text(model(x=750), encoding="utf-8")
    os.utime(folder / "lama.ifc", (0, 0))
    (folder / "~$tulangan.xlsx").write_bytes(b"lock")

    tab = start(folder)

    assert used(tab).keys() == {"gedung.ifc", "tulangan.csv", "hbk.toml"}
    assert "Not in use: lama.ifc." in tab.notices[0]
    tab.post("files/use", name="gedung.ifc", used=False).post("files/use", name="lama.ifc", used=True)
    assert tab.results["joints"][0]["column"] == "600 × 750"
    assert (folder / "gedung.ifc").is_file()


@pytest.mark.slow
def test_the_next_model_is_compared_with_the_last_results_and_then_with_the_commented_bcf(
    tab, folder, command, monkeypatch
):
    hoops, delivered = tab.decision("joint.hoop-area")["id"], downloaded(tab, "bcf").content

    tab.drop({"gedung.ifc": model(x=750), "baru.csv": MENDED})

    assert (folder / "gedung.ifc").read_text(encoding="utf-8") == model()
    assert used(tab) == {
        "gedung-2.ifc": "model",
        "baru.csv": "schedule",
        "gedung.bcf": "previous",
        "hbk.toml": "settings",
    }
    assert "1 mended" in tab.results["revision"]["headline"]
    assert "sengkang HBK" in " ".join(one["text"] for one in tab.get("results", lang="id")["revision"]["news"])
    topic = topics_in(io.BytesIO(downloaded(tab.drop({"rapat.bcf": commented(delivered)}), "bcf").content))[hoops]
    assert (topic.status, topic.comments[0]) == ("Closed", "Sudah dibahas")
    assert tab.verdicts() == tab.verdicts_of_command(command, monkeypatch, folder.parent / "out")


@pytest.mark.slow
def test_comments_in_the_delivered_bcf_itself_are_carried_over(tab, folder):
    (folder / "bcf_out/gedung.bcf").write_bytes(commented(downloaded(tab, "bcf").content))

    topics = topics_in(io.BytesIO(downloaded(tab.drop({"r2.ifc": model() + "\n"}), "bcf").content))

    assert topics[tab.decision("joint.hoop-area")["id"]].comments[0] == "Sudah dibahas"


@pytest.mark.parametrize("kinds", [("json", "schedule"), pytest.param(FORMATS, marks=pytest.mark.slow)])
def test_every_format_is_a_download_in_the_chosen_language(tab, kinds):
    files = tab.post("language", lang="id").post("deliver", formats=kinds).project["delivered"]["files"]
    answers = {one["format"]: tab.client.get(one["url"]) for one in files}
    offered = {one["id"]: one["file"] for one in tab.results["formats"]}

    assert offered.keys() == {*FORMATS, "schedule"}
    assert {one["format"]: one["name"] for one in files} == {kind: offered[kind] for kind in kinds}
    assert [len(answers[one["format"]].content) for one in files] == [one["size"] for one in files]
    assert all(one.headers["content-disposition"].startswith("attachment") for one in answers.values())
    assert "sengkang HBK" in answers["json"].json()["decisions"][0]["title"]


@pytest.mark.slow
def test_joint_files_are_checked_with_no_model(start, command, monkeypatch, tmp_path):
    tab = start().post("projects", name="HBK").drop({"a.toml": (SAMPLES / "papers/asyari_unesa.toml").read_bytes()})
    (joint,) = tab.post("answers", id="standard", value="sni-2847-2013").results["joints"]

    assert tab.results["standards"] == ["SNI 2847:2013"]
    assert tab.get(f"joints/{joint['id']}")["joint"]["status"] == joint["status"]
    assert tab.get("schedule")["rows"] == tab.get("building")["members"] == []
    assert tab.verdicts() == tab.verdicts_of_command(command, monkeypatch, tmp_path / "out")


def test_recent_projects_and_the_language_are_remembered(start, folder):
    start(folder).post("language", lang="id").post("projects", name="Baru")
    tab = start()

    assert [one["name"] for one in tab.state["recent"]] == ["Baru", "gedung A"]
    assert tab.post("projects", recent=tab.state["recent"][1]["id"]).results["summary"]["fail"] == 4
    assert tab.post("projects", close=True).project is None
    assert intake.home.language() == "id"


def test_the_package_carries_the_sample():
    folder = intake.new_sample("Contoh")

    for name in ("office.ifc", "office.schedule.xlsx"):
        assert (folder / name).read_bytes() == (SAMPLES / name).read_bytes()
    assert intake.new_sample("Contoh").name == "Contoh 2"


@pytest.mark.slow
def test_files_that_were_written_during_an_edit_are_not_offered(tab, monkeypatch):
    go, write = threading.Event(), Outputs.write
    monkeypatch.setattr(Outputs, "write", lambda *given: go.wait(60) and write(*given))

    tab.start("deliver", formats=["json"])
    tab.start("answers", id="sds", value="0.8")
    go.set()

    assert tab.settle().project["delivered"] is None
    assert "out of date" in tab.notices[-1]


@pytest.mark.slow
def test_revised_loads_take_the_place_of_those_of_their_name(tab):
    for force in ("500", "600", "700"):
        tab.drop({"beban.csv": LOADS.replace("500", force)})

    assert [name for name, role in used(tab).items() if role == "loads"] == ["beban-3.csv"]


@pytest.mark.slow
def test_but_not_of_another_file_whose_name_ends_in_a_number(tab):
    tab.type("K1", "joint_hoops", "5D13-90")
    tab.drop({"beban.csv": LOADS, "beban-2.csv": LOADS.replace("+E,500", "-E,9000")})
    assert tab.results["summary"]["fail"] == 4

    for force in ("600", "700"):
        tab.drop({"beban.csv": LOADS.replace("500", force)})

    assert [name for name, role in used(tab).items() if role == "loads"] == ["beban-2.csv", "beban-4.csv"]
    assert tab.results["summary"]["fail"] == 4


@pytest.mark.slow
def test_a_commented_bcf_outlasts_a_revision_that_comes_while_a_cell_is_bad(tab):
    archive = commented(downloaded(tab, "bcf").content)

    tab.type("B1", "top", "5X19").drop({"rapat.bcf": archive}).drop({"r2.ifc": model() + "\n"})

    assert used(tab).items() >= {("rapat.bcf", "previous"), ("r2.ifc", "model")}


@pytest.mark.slow
def test_dropped_settings_leave_a_copy_of_the_answers_and_a_new_file_is_noticed(tab, folder):
    tab.post("answers", id="sds", value="0.8").drop({"hbk.toml": "fc = 30\n"})
    (folder / "lain.csv").write_text(LOADS)

    assert "sds = 0.8" in (folder / "originals/before-hbk.toml").read_text()
    assert tab.settle().notices[-1] == "lain.csv: new in the folder, and not yet in use."
    assert tab.post("undo").project["undo"] == "Answer: SDS"
