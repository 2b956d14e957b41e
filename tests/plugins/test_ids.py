"""The IDS: a model that meets it has strengths that the reader finds."""

import re
import runpy
import sys
from contextlib import suppress
from itertools import product

import ifcopenshell
import pytest

from ifc_hbk.notation.grades import CONCRETE, STEEL
from ifc_hbk.notation.materials import Stuff, stuff_in
from plugins.ids import patterns
from plugins.ids.document import FILES
from tests.support.models import structure_of
from tests.support.places import ROOT, SAMPLES, absent, shared

SOUND = (SAMPLES / "sound_frame.ifc").read_text(encoding="utf-8")
PLACES = ("{}", "Beton {}", "D19_{}", "Mutu ({})", "{} Ready Mix", "{} - cor", "{}, Yc=1.5", "A:{} : Shape 1:4726: 2")


@pytest.fixture(scope="module")
def unmet(packed):
    try:
        from ifctester import ids
    except ImportError:
        absent("needs ifctester")
    specifications = ids.open(str(packed / FILES["en"]), validate=True)
    identifiers = re.findall(r'identifier="(.*?)"', (packed / FILES["en"]).read_text(encoding="utf-8"))

    def of(model):
        specifications.validate(ifcopenshell.file.from_string(model) if isinstance(model, str) else model)
        return {name for name, one in zip(identifiers, specifications.specifications, strict=True) if not one.status}

    return of


def without_strengths(text=SOUND):
    return text.replace("'CompressiveStrength'", "'Other'").replace("'YieldStress'", "'Other'")


def test_both_languages_are_valid_and_state_the_same(packed, unmet):
    from ifctester import ids

    english, indonesian = (ids.open(str(packed / name), validate=True).specifications for name in FILES.values())

    assert [one.asdict()["requirements"] for one in english] == [one.asdict()["requirements"] for one in indonesian]
    assert indonesian[0].name == "Kolom berupa solid"


def test_the_reinforced_sample_meets_it_and_the_bare_one_lacks_only_bars(unmet):
    assert unmet(SOUND) == set()
    assert unmet((SAMPLES / "bare_frame.ifc").read_text(encoding="utf-8")) == {"bars"}


@pytest.mark.parametrize(
    ("concrete", "steel", "expected"),
    [
        ("'Beton',$,$", "Tulangan", {"concrete-property", "steel-property"}),
        ("'Beton K-350',$,$", "BjTS 420B", set()),
        ("'Concrete, Cast-in-Place gray',$,$", "Besi", {"concrete", "steel"}),
        ("'Grey',$,'Concrete'", "BjTS", {"category-property", "steel"}),
        ("'Grey 02',$,'Concrete'", "fy 420 MPa", {"category-grade"}),
    ],
)
def test_with_no_property_a_name_must_give_the_grade(unmet, concrete, steel, expected):
    text = without_strengths().replace("IFCMATERIAL('Beton',$,$", f"IFCMATERIAL({concrete}")

    assert unmet(text.replace("IFCMATERIAL('Tulangan'", f"IFCMATERIAL('{steel}'")) == expected


def test_a_strength_in_the_wrong_unit_is_caught(unmet):
    assert unmet(SOUND.replace("IFCPRESSUREMEASURE(30.)", "IFCPRESSUREMEASURE(350.)")) == {"concrete-property"}


@pytest.mark.parametrize(("grade", "expected"), [("BjTS 420B", set()), ("BjTS", {"steel-name"})])
def test_revits_bars_may_carry_the_grade_in_their_type(unmet, grade, expected):
    text = re.sub(r"(IFCREINFORCINGBAR\('.{22}',\$,)'.*?'", rf"\1'Rebar Bar:D19 {grade} : Shape 22:472600: 1'", SOUND)
    text = text.replace("IFCMATERIAL('Tulangan'", "IFCMATERIAL('Steel'").replace("'YieldStress'", "'Other'")

    assert unmet(text) == expected
    assert (steel_read(text) == {420}) == (not expected)


def steel_read(text):
    return {shape.fy and shape.fy.mpa for shape in structure_of(text).bars.shapes}


@pytest.mark.parametrize(
    ("pattern", "read", "grades"),
    [
        (patterns.CONCRETE_GRADE, CONCRETE.named, {"K-350": 29.05, "k300": 24.9, "fc' 30 MPa": 30, "f'c=24,9": 24.9}),
        (
            patterns.CONCRETE_GRADE,
            CONCRETE.named,
            {"35MPa": 35, "C30/37": 30, "C25": 25, "HA-25": 25, "4000Psi": 27.579},
        ),
        (patterns.STEEL_GRADE, STEEL.named, {"BjTS 420B": 420, "BJTP-24": 240, "fy = 400 MPa": 400, "U-39": 390}),
        (patterns.STEEL_GRADE, STEEL.named, {"CA-50": 500, "B500B": 500, "A615Gr60": 420, "520 MPa": 520}),
    ],
    ids=["Indonesian concrete", "other concrete", "Indonesian steel", "other steel"],
)
def test_the_reader_understands_each_grade_that_is_accepted(pattern, read, grades):
    for (grade, mpa), place in product(grades.items(), PLACES):
        assert re.fullmatch(pattern, place.format(grade)), place.format(grade)
        assert read(place.format(grade)) == pytest.approx(mpa), place.format(grade)


@pytest.mark.parametrize("name", ["K300x300", "K300 x 300", "K 300/600", "K1", "fc 30 kgf/cm2", "Beton 30", "HK-350"])
def test_a_mark_or_a_size_is_no_grade(name):
    assert not re.fullmatch(patterns.CONCRETE_GRADE, name)


@pytest.mark.parametrize("name", ["Baja WF", "STEEL/S235JR", "Metal - Steel - 345 MPa", "S275", "BJ 37", "Kayu jati"])
def test_the_reader_sets_aside_what_need_not_have_a_grade(name):
    assert re.fullmatch(patterns.NOT_CONCRETE, name)
    assert stuff_in(name) in (Stuff.STEEL, Stuff.TIMBER)


def test_every_bar_falls_under_exactly_one_of_the_two_specifications():
    for letters in product("BjTx", repeat=6):
        name = "".join(letters)
        assert bool(re.fullmatch(patterns.WITHOUT_BJT, name)) == ("BjT" not in name), name
        assert bool(re.fullmatch(patterns.WITH_BJT, name)) == ("BjT" in name), name


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("etabs2016_ifc4_frame_open_joints", {"bars"}),
        ("cypecad2014_ifc2x3_frame", {"bars"}),
        ("revit2021_ifc2x3_steel_on_concrete_columns", {"bars", "concrete"}),
        ("etabs17_ifc4_analysis_only", {"columns", "beams", "bars"}),
    ],
)
def test_real_models_are_told_what_they_lack(unmet, name, expected):
    assert unmet(ifcopenshell.open(shared(f"models/{name}.ifc"))) == expected


def test_the_commands_in_the_manual_run(unmet, tmp_path, monkeypatch, capsys):
    page = (ROOT / "docs/plugins.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    for line in re.findall(r"```sh\npython -m (.*)\n```", page):
        module, *words = line.split()
        monkeypatch.setattr(sys, "argv", [module, *(str(ROOT / w) if w.endswith(".ifc") else w for w in words)])
        with suppress(SystemExit):
            runpy.run_module(module, run_name="__main__")
    printed = capsys.readouterr().out
    names = re.findall(r"`([\w./-]+\.(?:zip|extension|ids))`", page)

    assert [(tmp_path / "dist" / name).exists() for name in names] == [True] * 4
    assert (printed.count("[PASS]"), printed.count("[FAIL]")) == (12, 0)
