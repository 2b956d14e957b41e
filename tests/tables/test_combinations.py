import pytest

from ifc_hbk.loads.analysis.combinations import Definitions, choose
from ifc_hbk.model.loads import AnalysisOptions

QUAKE, GRAVITY = "1.2D+L+E", "1.4D"


def fate(name, definitions=None):
    choice = choose([QUAKE, GRAVITY, name], AnalysisOptions(), definitions)
    if name not in choice.factored:
        return "service"
    return "unknown" if GRAVITY in choice.axial else "earthquake" if name in choice.axial else "static"


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        ("0.9D-E|1,2 DL + 1 LL + 1 EQX + 0,3 EQY|D+L+E|1.2D+RSX|Gempa X|0.9D±0.3Ex", "earthquake"),
        ("1.2D+1.6L+0.5Lr|1.2 DL + 1.6 LL|1.2D+L+Wx|1.2*Dead+1.6*Live", "static"),
        ("COMB1 (1.4D)|U1 = 1,4 DL|U2: 1,2DL+1,6LL|2. 1.2(DL+SIDL)+1.6LL|1.2 Beban mati+1.6 Beban hidup", "static"),
        ("COMB5 (1.2D+L+EX)|1.2D+L±(EX+0.3EY)|(1.2+0.2SDS)D+1.3EX|U7 = 0.9(D+SDL)-E", "earthquake"),
        ("Modal|Mode 2|U9 = D+L|1.0(D+L)", "service"),
        ("Gravitasi|1.4(1.2D+0.5L)|COMB (X)|2 (X+)", "unknown"),
        ("D+L|1.0DL+1.0LL|SLS 2|Layan 1|D+0.7E|0.6D-0.7EX", "service"),
        ("COMB3|Kombinasi 3a|-1.4X+1.2D+1.0L|ENVELOPE|1.2D+L+R|1.2D+L+S|", "unknown"),
    ],
)
def test_what_a_name_proves(names, expected):
    assert {name: fate(name) for name in names.split("|")} == dict.fromkeys(names.split("|"), expected)


@pytest.mark.parametrize(
    ("terms", "expected"),
    [
        ({"1.2D+1.6L": [("Dead", 1.2), ("EQX", 1)]}, "earthquake"),
        ({"ENV": [("A", 1)], "A": [("Dead", 1.2), ("EY", 1)]}, "earthquake"),
        ({"ENV": [("A", 1)], "A": [("Dead", 1.4)]}, "static"),
        ({"C": [("Dead", 1), ("Live", 1)]}, "service"),
        ({"C": [("Dead", 1.2), ("Case 7", 1)]}, "unknown"),
        ({"C": [("C", 1)]}, "unknown"),
        ({"E1": [("EQX", 1), ("EQY", 0.3)]}, "service"),  # left out alike: with no gravity it is a part of others
        ({"U": [("Dead", 0.9), ("E1", 1)], "E1": [("EQX", 1), ("EQY", 0.3)]}, "earthquake"),
    ],
)
def test_a_definition_wins_over_a_name(terms, expected):
    assert fate(next(iter(terms)), Definitions(terms)) == expected


@pytest.mark.parametrize(
    "names",
    ["Beban mati|Beban hidup|Beban gempa", "Dead Load|Live Load|Earthquake", "Gravitasi|Tanpa gempa|1.4D", "Modal"],
)
def test_cases_and_gravity_alone_give_no_axial_range(names):
    assert choose(names.split("|"), AnalysisOptions()).axial == ()


def test_patterns_ignore_case_and_keep_brackets():
    options = AnalysisOptions(include=("comb*", "U[1]"), exclude=("COMB?S",))

    assert choose(["COMB1", "COMB1S", "U[1]", "U1"], options).axial == ("COMB1", "U[1]")


@pytest.mark.parametrize("way", [1, -1])
def test_a_part_counts_by_its_definition_whatever_it_is_named_and_wherever_it_stands(way):
    terms = {"Layan 2": [("Dead", 1), ("EQX", 1)], "ENV": [("Layan 2", 1.2)]}

    choice = choose([QUAKE, *terms][::way], AnalysisOptions(), Definitions(terms))

    assert (set(choice.axial), choice.left_out) == ({QUAKE, "ENV"}, ("Layan 2",))
