"""Archives that others wrote or edited: what is kept, what is converted, and what is refused."""

import zipfile

import pytest
from bcf.bcfxml import load
from lxml import etree

import ifc_hbk
from ifc_hbk.bcf import reading
from sample_models.concrete import building_of
from tests.revisions.support import FIRST, FRAME, PERSON, edit_topic, entries_of, foreign_topic, zipped
from tests.support.bcf import topics_in
from tests.support.models import text_of

BAD, GOOD = {"A-1": 180}, {}
MOVED = {"seed": "b", "origin": (80e3, -20e3, 3e3)}
THEIRS = "0BADC0DE-0000-4000-8000-00000000000A"
VERSION = {"bcf.version": b'<Version VersionId="2.1"/>'}
MARKUP = f"{THEIRS}/markup.bcf"


def with_foreign(project):
    added = foreign_topic(THEIRS) | {"Documents/site photo.jpg": b"\xff\xd8", "vendor.json": b"{}"}
    zipped(project.bcf, entries_of(project.bcf) | added)
    return added


def test_other_peoples_topics_and_files_are_copied_byte_for_byte_and_their_values_listed(project):
    added = with_foreign(project.run(BAD))
    entries = entries_of(project.run(GOOD, export=MOVED).run(BAD).bcf)
    listed = etree.fromstring(entries["extensions.xsd"]).xpath("//@value")

    assert {name: entries[name] for name in added} == added
    assert {"Clash", "Offen", "MEP", "Tender", "ReOpened"} <= set(listed)
    assert project.counts == {"reopened": 1}


def test_a_persons_viewpoint_and_attachment_in_a_topic_are_kept_even_under_the_fixed_names(project):
    guid, view = project.run(BAD).topic().guid, "c0ffee00-0000-4000-8000-000000000002"
    entries = {
        name.replace("viewpoint.", "own.").replace("snapshot.", "own."): v
        for name, v in entries_of(project.bcf).items()
    }
    theirs = (
        f'<Viewpoints Guid="{view}"><Viewpoint>viewpoint.bcfv</Viewpoint><Snapshot>snapshot.png</Snapshot></Viewpoints>'
    )
    attached = (
        "<DocumentReference><ReferencedDocument>memo.txt</ReferencedDocument></DocumentReference><Vendor>7</Vendor>"
    )
    markup = entries[f"{guid}/markup.bcf"].decode().replace("viewpoint.", "own.").replace("snapshot.", "own.")
    markup = markup.replace("</Markup>", f"{theirs}</Markup>").replace("</Topic>", f"{attached}</Topic>")
    files = {
        "markup.bcf": markup.encode(),
        "viewpoint.bcfv": b"<Theirs/>",
        "snapshot.png": b"theirs",
        "memo.txt": b"memo",
    }
    zipped(project.bcf, entries | {f"{guid}/{name}": content for name, content in files.items()})

    topic, after = project.run(BAD).topic(), entries_of(project.bcf)

    assert topic.markup.xpath("Viewpoints/Viewpoint/text()") == ["viewpoint.bcfv", f"{view}.bcfv"]
    assert [after[f"{guid}/{name}"] for name in (f"{view}.bcfv", f"{view}.png", "memo.txt")] == [
        b"<Theirs/>",
        b"theirs",
        b"memo",
    ]
    assert (topic["DocumentReference/ReferencedDocument"], topic["Vendor"]) == ("memo.txt", "7")
    assert topic.picture == entries[f"{guid}/own.png"]


@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_ids_survive_an_archive_that_bcf_client_loaded_and_saved(project, version):
    guid = project.run(BAD, bcf_version=version).topic().guid
    archive, saved = load(project.bcf), project.folder / "saved.bcf"
    archive.topics[guid].topic.assigned_to = PERSON
    archive.save(saved)
    topic = project.run(BAD, export=MOVED, previous=saved).topic(FIRST)

    assert (topic.guid, topic["AssignedTo"], len(topic.comments), project.counts) == (guid, PERSON, 1, {"open": 1})
    assert load(project.bcf).version.version_id == version


def test_an_untidy_archive_is_read(project):
    guid = project.run(BAD).topic().guid
    project.edit(Description=lambda text: " ".join(text.split()), AssignedTo="")
    untidy = {
        "export\\" + name.replace(guid, guid.upper()).replace("/", "\\"): (
            b"\xef\xbb\xbf" + content.replace(guid.encode(), guid.upper().encode())
            if name.endswith(".bcf")
            else content
        )
        for name, content in entries_of(project.bcf).items()
    }
    topic = project.run({"A-1": 220}, previous=zipped(project.folder / "untidy.bcfzip", untidy)).topic()

    assert (topic.guid, project.counts) == (guid, {"open": 1})
    assert "edited" not in topic.comments[-1]


def test_conversion_to_3_0_keeps_the_discussion_and_the_attachments(project):
    with_foreign(project.run(BAD))
    project.edit(comment="Is it cast yet?")
    archive = load(project.run(BAD, bcf_version="3.0").bcf)
    entries, theirs = entries_of(project.bcf), archive.topics[THEIRS.lower()]
    (reference,) = theirs.topic.document_references.document_reference

    assert "from BCF 2.1 to 3.0" in project.notes["previous-converted"]
    assert entries[f"Documents/{reference.document_guid}"] == b"see drawing S-12"
    assert theirs.viewpoints["a.bcfv"].visualization_info.perspective_camera.aspect_ratio == 1
    assert archive.topics[project.ids[FIRST]].comments[1].comment == "Is it cast yet?"
    assert "extensions.xsd" not in entries
    with pytest.raises(ifc_hbk.InputError, match=r"cannot be converted to BCF 2\.1 without loss.*attached documents"):
        project.run(BAD, bcf_version="2.1")


def test_a_guid_that_is_a_path_does_not_become_a_folder(project):
    topic = foreign_topic(THEIRS)
    topic[MARKUP] = topic[MARKUP].replace(THEIRS.encode(), b"../outside")
    project.run(GOOD, previous=zipped(project.folder / "odd.bcf", VERSION | topic), bcf_version="3.0")

    assert [name for name in entries_of(project.bcf) if name.endswith("markup.bcf")] == [MARKUP]


def test_conversion_to_2_1_keeps_the_topics(project):
    guid = project.run(BAD, bcf_version="3.0").topic().guid

    assert not project.topic().view.xpath("//Coloring")
    assert project.run(BAD, bcf_version="2.1").counts == {"open": 1}
    assert load(project.bcf).version.version_id == "2.1"
    assert (project.topic().guid, len(project.topic().comments)) == (guid, 1)


def flagged_as_encrypted(path):
    content = bytearray(zipped(path, VERSION).read_bytes())
    content[content.index(b"PK\x01\x02") + 8] |= 1
    path.write_bytes(content)


def with_a_flipped_byte(path):
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("bcf.version", VERSION["bcf.version"])
    path.write_bytes(path.read_bytes().replace(b"2.1", b"3.0"))


UNREADABLE = {
    "there is no such file": lambda path: None,
    "it is a folder": lambda path: path.mkdir(),
    "not a zip archive": lambda path: path.write_bytes(b""),
    "cut short": lambda path: path.write_bytes(zipped(path, VERSION | foreign_topic(THEIRS)).read_bytes()[:-40]),
    "is damaged or": with_a_flipped_byte,
    "it has a password": flagged_as_encrypted,
    "no bcf.version": {"xl/workbook.xml": b"<a/>"},
    'version "4.0"': {"bcf.version": b'<Version VersionId="4.0"/>'},
    "../a points outside": VERSION | {"..\\a": b""},
    "C:/a points outside": VERSION | {"C:/a": b""},
    "BCF.version twice": VERSION | {"BCF.version": b""},
    "more than 256 MiB": VERSION | {"large": b"0" * 5001},
    "markup.bcf is damaged at line 2": VERSION | {MARKUP: b"<Markup>\n<Topic></Markup>"},
    "markup.bcf has a DOCTYPE": VERSION
    | {MARKUP: b'<!DOCTYPE a [<!ENTITY b "c">]><Markup><Topic>&b;</Topic></Markup>'},
    "a.bcfv has a DOCTYPE": VERSION | foreign_topic(THEIRS) | {f"{THEIRS}/a.bcfv": b"<!DOCTYPE a><a/>"},
    "markup.bcf belongs to no topic": VERSION | {MARKUP: b"<Markup/>"},
    "snapshot.png belongs to no topic": VERSION | {f"{THEIRS}/snapshot.png": b""},
}


@pytest.mark.parametrize("cause", UNREADABLE)
def test_an_unreadable_archive_is_an_error_before_any_model_is_opened(cause, tmp_path, monkeypatch):
    monkeypatch.setattr(reading, "MOST_ENTRY_BYTES", 5000)
    path, made = tmp_path / "last week.bcf", UNREADABLE[cause]
    made(path) if callable(made) else zipped(path, made)

    with pytest.raises(ifc_hbk.InputError) as refusal:
        ifc_hbk.check(tmp_path / "absent.ifc", previous=path)

    assert str(refusal.value).startswith(f"{path}: ")
    assert cause in str(refusal.value)


def test_a_bcf_is_replaced_without_a_copy_only_while_no_one_has_edited_it(project):
    folder, path = project.run(BAD).bcf.parent, project.bcf
    plain = project.report

    assert "kept" not in plain.write(folder, "bcf")
    assert "kept" not in project.run(GOOD, previous=path).report.write(folder, "bcf")

    edit_topic(path, project.ids[FIRST], comment="Agreed on site.")
    edited = path.read_bytes()
    assert "kept" not in plain.write(folder, "json")
    assert project.run(GOOD, previous=path).report.write(folder, "bcf")["kept"].read_bytes() == edited

    # The comment now lives in an archive that the program wrote, and a run without --previous would lose it.
    carried = path.read_bytes()
    assert plain.write(folder, "bcf")["kept"].read_bytes() == carried != edited
    path.write_bytes(edited)
    assert plain.write(folder, "bcf")["kept"].name == "model.kept-1.bcf"
    assert sorted(file.name for file in folder.glob("*.bcf")) == ["model.bcf", "model.kept-1.bcf", "model.kept-2.bcf"]


def test_no_other_output_replaces_the_previous_bcf(project):
    previous = project.run(BAD).bcf.rename(project.folder / "model.json")

    with pytest.raises(ifc_hbk.InputError, match=r"model\.json: this output would replace an input"):
        project.run(BAD, previous=previous).report.write(project.folder, "json")
    assert "bcf.version" in entries_of(previous)


def test_an_addition_that_leaves_the_zips_comment_and_a_damaged_file_are_kept_too(project):
    path = project.run(BAD).bcf
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("memo.txt", "ours")

    assert "memo.txt" in entries_of(project.report.write(path.parent, "bcf")["kept"])
    path.write_bytes(b"half a download")
    assert project.report.write(path.parent, "bcf")["kept"].read_bytes() == b"half a download"


@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_hostile_names_stay_text_and_cannot_pose_as_the_last_line(project, version):
    line = project.run({"B-2": 180}).topic()["Description"].splitlines()[-1]
    name = f"</Title><img src=x onerror=alert(1)>=1+1 {{x}} ]]>\u202e{line}"
    building = building_of(FRAME)
    building.storeys[1] = (name, 4000.0)
    options = {"model": text_of(building), "project": f"{name}\x01\ud800", "bcf_version": version}
    first = project.run(BAD, previous=None, **options).topic()

    assert first["Title"].startswith("</Title><img src=x onerror=alert(1)>=1+1 {x} ]]>")
    assert project.run(BAD, **options).counts == {"open": 1}
    assert list(topics_in(project.run(GOOD, **options).bcf)) == [first.guid]
    assert project.counts == {"mended": 1}


def test_a_revision_gives_equal_bytes(project):
    with_foreign(project.run(BAD | {"B-2": 180}))
    first, second = (project.run({"A-1": 220}, export=MOVED, previous=old).bcf for old in [project.bcf] * 2)

    assert first.read_bytes() == second.read_bytes()
