"""Ordinary variants of a file give its result, and a broken file gives one clear error."""

import codecs
import re
import zipfile
from dataclasses import replace
from functools import cache

import ifcopenshell
import pytest

import ifc_hbk
from ifc_hbk.ifc.file.limits import Limits
from ifc_hbk.ifc.reader import read_structure
from ifc_hbk.model.progress import Progress
from ifc_hbk.wording import Language
from sample_models.concrete import building_of
from sample_models.frame import Change, ColumnType, Frame
from tests.reading.support import CORNER, ONE_BAR, edited, line_of, notes_of
from tests.support.models import beam, building, column, report_of, run, structure_of, text_of

FRAME = Frame(
    bays_x=(3000,),
    bays_y=(3000,),
    heights=(2800,),
    column=ColumnType(bars_x=3, bars_y=3),
    changes={"Atap / A-1": Change(no_hoops=True)},
)
TEXT = text_of(replace(CORNER, bars=[ONE_BAR]))
DATA = TEXT.encode()


def outcome(report):
    return [
        (joint["label"], joint["position_m"], [(r["rule"], r["status"], r["ratio"]) for r in joint["results"]])
        for joint in report.to_dict()["joints"]
    ], report.exit_status


@cache
def clean():
    return outcome(report_of(TEXT))


def packed(path, entries):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in entries.items():
            archive.writestr(name, data)
    return path


def schema(name):
    return DATA.replace(b"(('IFC4'))", f"(('{name}'))".encode())


def with_library(file):
    file.createIfcProjectLibrary(ifcopenshell.guid.new(), None, "Library")


VARIANTS = {
    "byte-order mark": codecs.BOM_UTF8 + DATA,
    "CRLF": DATA.replace(b"\n", b"\r\n"),
    "UTF-16": TEXT.encode("utf-16"),
    "one line": DATA.replace(b"\n", b""),
    "comments": b"/* by hand */\n" + DATA + b"/* the end */\n",
    "a stray backslash": DATA.replace(b"'Site'", rb"'D:\proyek\1'"),
    "bad GlobalIds": re.sub(rb"\('[\w$]{22}',", b"('FFFF',", DATA),
    "no GlobalIds": re.sub(rb"\('[\w$]{22}',", b"($,", DATA),
    "a lost owner history": re.sub(rb"(\('[\w$]{22}'),\$", rb"\1,#9999", DATA),
    "a material of an earlier schema": DATA.replace(b"'Beton',$,$", b"'Beton'"),
    "a project library": edited(TEXT, with_library).encode(),
    "a class of a later schema": DATA.replace(b"ENDSEC;\nEND", b"#900=IFCALIGNMENT('a',$,$,$,$,$,$,$);\nENDSEC;\nEND"),
    "a retired class": schema("IFC4X3").replace(b"=IFCBEAM(", b"=IFCBEAMSTANDARDCASE("),
    **{name: schema(name) for name in ("IFC4X3", "IFC4X3_RC1", "IFC4X3_ADD2", "IFC4X1", "IFC4X2", "ifc4")},
}


@pytest.mark.parametrize("name", VARIANTS)
def test_a_variant_gives_the_clean_result(name, tmp_path):
    (tmp_path / "model.ifc").write_bytes(VARIANTS[name])
    report = ifc_hbk.check(tmp_path / "model.ifc")

    assert len(clean()[0]) == 1
    assert outcome(report) == clean()
    assert not [note for note in report.to_dict()["notes"] if note["code"].startswith("unread")]


@pytest.mark.parametrize("name", ["MODEL.IFC", "gedung A/rev 2.ifc", "教学楼/модель.ifc", "no ending"])
def test_any_path_will_do(name, tmp_path):
    (path := tmp_path / name).parent.mkdir(exist_ok=True)
    path.write_bytes(DATA)

    assert outcome(ifc_hbk.check(path)) == clean()


def test_an_archive_is_read_past_the_entries_that_macos_adds(tmp_path):
    entries = {"__MACOSX/._model.ifc": b"\0\5", "readme.txt": b"hello", "in/Model.IFC": codecs.BOM_UTF8 + DATA}

    assert outcome(ifc_hbk.check(packed(tmp_path / "model.IfcZip", entries))) == clean()


@pytest.mark.parametrize(
    ("name", "encoding"), [("Hormigón – 柱 😀 60×60 ≥ 90°", "utf-8"), ("Hormigón – Ø 60×60 … “ÄÖ” é\xa0b", "cp1252")]
)
def test_raw_letters_are_kept(name, encoding, tmp_path):
    (tmp_path / "model.ifc").write_bytes(TEXT.replace("'K1'", f"'{name}'").encode(encoding))

    assert read_structure([tmp_path / "model.ifc"], Progress()).columns[0].element.name == name


UNIT = line_of(TEXT, "IFCSIUNIT")
UNIT_ID = UNIT.partition("=")[0]
OWN_UNIT = f"{UNIT_ID}=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'x',#900);#900=IFCMEASUREWITHUNIT(IFCREAL(2.),{UNIT_ID});"
BROKEN = {
    "empty.ifc": (b"", "is empty", "Export or download"),
    "blank.ifc": (b"\0" * 5000, "is empty", "Export or download"),
    "cut.ifc": (DATA[: len(DATA) // 2], "cut short", "Export or download"),
    "letter.ifc": (b"Dear all, see ISO-10303-21.", "not an IFC file", "Export the model"),
    "pointer.ifc": (b"version https://git-lfs.github.com/spec/v1\noid sha256:ab\nsize 9\n", "Git LFS", "git lfs pull"),
    "model.rvt": (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "Revit file", "Export > IFC"),
    "model.ifcxml": (b'<?xml version="1.0"?><ifcXML/>', "ifcXML", "as .ifc"),
    "page.ifc": (b"<!DOCTYPE html><html>model.ifc</html>", "web page", "Download"),
    "sheet.pdf": (b"%PDF-1.7", "drawing", "Export the model"),
    "cut.ifczip": (b"PK\3\4" + bytes(40), "archive is damaged", "Download"),
    "part.stp": (schema("AUTOMOTIVE_DESIGN"), "AUTOMOTIVE_DESIGN", "IFC4"),
    "unitless.ifc": (TEXT.replace(UNIT, "").encode(), "length unit", "with units"),
    "circular.ifc": (TEXT.replace(UNIT, OWN_UNIT).encode(), "length unit", "with units"),
    "orphan.ifc": (TEXT.replace(line_of(TEXT, "IFCPROJECT"), "").encode(), "no IfcProject", "Export it again"),
}


@pytest.mark.parametrize("name", BROKEN)
def test_a_broken_file_is_refused_with_its_name_the_cause_and_the_cure(name, tmp_path):
    data, cause, cure = BROKEN[name]
    (tmp_path / name).write_bytes(data)

    with pytest.raises(ifc_hbk.InputError, match=f"{name}: .*{cause}.*{cure}"):
        ifc_hbk.check(tmp_path / name)


@pytest.mark.parametrize(
    ("entries", "cause"),
    [
        ({"a.txt": b"x"}, "no .ifc file"),
        ({"a.ifcXML": b"<x/>"}, "ifcXML"),
        ({"a.ifc": DATA, "b.ifc": DATA}, "holds 2 models"),
        ({"a.ifc": DATA[:900]}, "cut short"),
        ({"a.ifc": b" " * 20_000_000}, "packing_ratio = 200"),
    ],
)
def test_an_archive_must_hold_one_whole_model(entries, cause, tmp_path):
    with pytest.raises(ifc_hbk.InputError, match=f"model.ifczip: .*{cause}"):
        ifc_hbk.check(packed(tmp_path / "model.ifczip", entries))


@pytest.mark.parametrize("limit", ["file_mb", "bars_in_model"])
@pytest.mark.parametrize("zipped", [False, True])
def test_a_model_over_a_limit_is_refused_by_the_limits_name(limit, zipped, tmp_path):
    (path := tmp_path / "model.ifc").write_bytes(DATA)
    path = packed(tmp_path / "model.ifczip", {"a.ifc": DATA}) if zipped else path

    with pytest.raises(ifc_hbk.InputError) as caught:
        read_structure([path], Progress(), Limits(**{limit: 0}))
    assert f"{limit} = 0" in Language().say(caught.value.problem)


def test_the_command_ends_in_2_and_leaves_earlier_outputs(tmp_path):
    (tmp_path / "model.ifc").write_bytes(BROKEN["pointer.ifc"][0])
    (tmp_path / "model.json").write_text("earlier")
    done = run("check", "model.ifc", "--out", ".", cwd=tmp_path)

    assert (done.returncode, done.stdout, len(done.stderr.splitlines())) == (2, "", 1)
    assert (tmp_path / "model.json").read_text() == "earlier"


def files_of(folder, **texts):
    for name, text in texts.items():
        (folder / f"{name}.ifc").write_text(text)
    return [folder / f"{name}.ifc" for name in texts]


def test_bars_may_come_in_a_second_file_in_another_unit(tmp_path):
    whole = building_of(FRAME)
    bars = text_of(replace(whole, members=[], slabs=[]), unit="ft", seed="bars")
    report = ifc_hbk.check(files_of(tmp_path, concrete=text_of(replace(whole, bars=[]), unit="m"), bars=bars))

    assert report.summary["fail"] >= 1
    assert outcome(report) == outcome(report_of(whole))


def test_the_same_file_twice_is_read_once(tmp_path):
    paths = files_of(tmp_path, model=TEXT, copy=TEXT)
    structure = read_structure([*paths, paths[0]], Progress())

    assert (len(structure.files), len(structure.beams), len(structure.bars)) == (1, 2, 1)
    assert "copy.ifc, model.ifc" in notes_of(structure)["repeated-file"]


def test_a_second_export_of_the_same_building_doubles_nothing(tmp_path):
    first = structure_of(FRAME)
    both = read_structure(files_of(tmp_path, a=text_of(FRAME), b=text_of(FRAME, unit="m", seed="b")), Progress())

    assert [len(part) for part in (both.columns, both.beams, both.slabs, both.bars)] == [4, 4, 1, len(first.bars)]
    assert notes_of(both)["duplicate-members"].startswith("8 members")


def test_bars_exported_from_another_origin_are_pointed_out(tmp_path):
    bars = text_of(building(bars=[ONE_BAR]), origin=(9e5, 0, 0))

    assert "bars.ifc" in notes_of(read_structure(files_of(tmp_path, a=TEXT, bars=bars), Progress()))["bars-apart"]


@pytest.mark.parametrize(
    ("model", "why"),
    [
        (building(column(), beam((350, 0), (5000, 0), material="steel")), "no concrete beam.*steel"),
        (building(column(material="steel"), beam((350, 0), (5000, 0))), "no concrete column.*steel"),
        (building(column()), "columns but no beam"),
        (building(bars=[ONE_BAR]), "bars but no beam or column"),
        (building(), "no beam, column or bar"),
    ],
)
def test_a_model_with_nothing_to_check_says_why(model, why):
    report = report_of(text_of(model).replace("'Tulangan'", "'Baja BJ 37'"))
    notes = {note["code"]: note["message"] for note in report.to_dict()["notes"]}

    assert report.exit_status == 3
    assert re.search(why, notes["nothing-to-check"])
