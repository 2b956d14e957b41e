"""A formula's text is its code."""

import math

import pytest

from ifc_hbk.model.formula import Formula, given, times


@pytest.mark.parametrize(
    ("text", "values", "terms", "result"),
    [
        ("{a} − {b} × {a} / 4", {"a": 8, "b": 3}, (8, 3, 8), 2),
        ("π × {Dc}² / 4", {"Dc": 2}, (2,), math.pi),
        ("2 × √{fc'} × {d,hoop}", {"fc": 25, "d_hoop": 3}, (25, 3), 30),
        ("{x} / √min({fc'}, 36) + max({√fc'}, 1)", {"x": 12, "fc": 49, "root_fc": 7}, (12, 49, 7), 9),
    ],
)
def test_its_terms_are_listed_as_they_stand_and_give_its_result(text, values, terms, result):
    step = Formula("about", "x", text, "mm")(**values, clause="1.2")

    assert step == ("about", "x", text, terms, pytest.approx(result), "mm", "1.2")


def test_earlier_steps_fill_the_terms_of_their_symbols():
    hogging, sagging = given("", "Mn−", 300, "Nmm"), given("", "Mn+", 100, "Nmm")

    assert Formula("", "", "{Mn−} − {Mn+}", "")(sagging, hogging).result == 200


def test_a_term_without_a_value_or_two_with_one_keyword_are_refused():
    with pytest.raises(KeyError, match="db"):
        Formula("", "", "{n} × {db}", "")(n=1, bd=2)
    with pytest.raises(ValueError, match="one keyword"):
        Formula("", "", "{T} + {T'}", "")(T=1)


def test_a_sum_over_rows_shows_each():
    step = Formula("", "A", "{n} × {a}", "").added([{"n": 2, "a": 10}, {"n": 1, "a": 5}])

    assert (step.formula, step.values, step.result) == ("{n} × {a} + {n} × {a}", (2, 10, 1, 5), 25)


def test_a_factor_is_written_without_rounding():
    assert [times(one) for one in (1, 1.25, 1.2 / 0.75, 1 / 0.75)] == ["", "1.25 × ", "1.6 × ", "4 / 3 × "]
