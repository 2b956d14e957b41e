import pytest

from ifc_hbk.model.basics import Trait
from ifc_hbk.model.schedule import BarSpec
from ifc_hbk.notation.bars import Hoops, area_of, parse_bars, parse_hoops, size_remarks
from ifc_hbk.notation.cells import NotationError, is_blank, says_none
from ifc_hbk.wording.language import Language

say = Language().say


@pytest.mark.parametrize(
    ("text", "groups"),
    [
        ("16D22", [(16, 22)]),
        ("12 D 19", [(12, 19)]),
        ("16-D22", [(16, 22)]),
        ("16S22", [(16, 22)]),
        (" 16\u00a0d22 mm", [(16, 22)]),
        ("5D19+2D16", [(5, 19), (2, 16)]),
        ("5 D19 + 2 D16", [(5, 19), (2, 16)]),
        ("4D13", [(4, 13)]),
        ("4P8", [(4, 8, Trait.PLAIN)]),
        *((f"2 {sign} 12", [(2, 12, Trait.PERHAPS_PLAIN)]) for sign in ("Ø", "ø", "∅", "⌀", "φ", "Φ", "%%c", "%%C")),
        ("0", []),
        ("Tidak  ada", []),
    ],
)
def test_bars(text, groups):
    assert parse_bars(text) == tuple(BarSpec(*group) for group in groups)


@pytest.mark.parametrize(("text", "area_mm2"), [("16D22", 6082), ("5D19+2D16", 1820)])
def test_area_of_bars(text, area_mm2):
    assert area_of(parse_bars(text)) == pytest.approx(area_mm2, abs=0.5)


@pytest.mark.parametrize(
    ("text", "hoops"),
    [
        ("Ø10-150", Hoops(2, True, 10, 150, traits=Trait.PERHAPS_PLAIN)),
        ("Ø 10–150", Hoops(2, True, 10, 150, traits=Trait.PERHAPS_PLAIN)),
        ("D10@150", Hoops(2, True, 10, 150)),
        ("P8-150", Hoops(2, True, 8, 150, traits=Trait.PLAIN)),
        ("4D13-100", Hoops(4, False, 13, 100)),
        ("4 kaki D13-100", Hoops(4, False, 13, 100)),
        ("6D16-130 (135°)", Hoops(6, False, 16, 130, hook_deg=135)),
        ("D10-100/150", Hoops(2, True, 10, 100, middle_spacing_mm=150)),
        ("Ø8-15", Hoops(2, True, 8, 150, traits=Trait.PERHAPS_PLAIN, cm_taken=True)),
        ("2D10-7,5/15", Hoops(2, False, 10, 75, middle_spacing_mm=150, cm_taken=True)),
        ("2D10 - 10 cm", Hoops(2, False, 10, 100)),
        ("2D10-39", Hoops(2, False, 10, 390, cm_taken=True)),
        ("2D10-40", Hoops(2, False, 10, 40)),
    ],
)
def test_hoops(text, hoops):
    assert parse_hoops(text) == hoops


def test_the_number_before_a_hoop_counts_legs():
    assert parse_hoops("4D13-100").legs == 4


def test_remarks_say_what_was_taken():
    assert [say(remark) for remark in parse_hoops("Ø8-15").remarks] == [
        "no legs are stated, so one closed hoop with 2 legs is assumed",
        "taken as centimetres: 150 mm",
    ]
    assert [say(remark) for remark in size_remarks(parse_bars("4D24")[0])] == ["24 mm is not a stock size"]
    assert size_remarks(parse_bars("4D25")[0]) == parse_hoops("4D13-100").remarks == ()


@pytest.mark.parametrize(
    ("parse", "text", "cause"),
    [
        (parse_bars, "5D19/3D19", "ambiguous"),
        (parse_bars, "5/3 D19", "ambiguous"),
        (parse_bars, "P8", "how many"),
        (parse_bars, "0D19", "how many"),
        (parse_bars, "P1", "diameter"),
        (parse_bars, "4D13-100", "has a spacing"),
        (parse_bars, "5D19+", "not a set of bars"),
        (parse_bars, "5D190", "not a set of bars"),
        (parse_bars, "-", "not a set of bars"),
        (parse_hoops, "4D13", "no spacing"),
        (parse_hoops, "1D10-100", "fewer than 2 legs"),
        (parse_hoops, "1,5D10-100", "not a set of hoops"),
        (parse_hoops, "D10-100/15", "cannot be right"),
        (parse_hoops, "D10-30/150", "cannot be right"),
        (parse_hoops, "D10-0", "cannot be right"),
        (parse_hoops, "D10-10 mm", "cannot be right"),
    ],
)
def test_a_refusal_gives_the_cause_and_an_accepted_form(parse, text, cause):
    with pytest.raises(NotationError) as refusal:
        parse(text)

    sentence = say(refusal.value.problem)
    assert sentence.startswith(f'"{text}"')
    assert cause in sentence
    assert "D1" in sentence.removeprefix(f'"{text}"') or "D22" in sentence


@pytest.mark.parametrize(
    ("text", "blank", "none"),
    [("", True, False), (" - ", True, False), ("—", True, False), ("0", False, True), ("5D19", False, False)],
)
def test_nothing_given_is_not_none(text, blank, none):
    assert (is_blank(text), says_none(text)) == (blank, none)
