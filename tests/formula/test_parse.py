import pytest
from hypothesis import given
from hypothesis import strategies as st

from pjm_rules.engine.formula.display import Html, Plain
from pjm_rules.engine.formula.parser import parse
from pjm_rules.engine.formula.tree import FormulaError


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("__import__('os').system('true')", "not allowed"),
        ("x.y.z", "not allowed"),
        ("(lambda: 1)()", "not allowed"),
        ("[x for x in y]", "not allowed"),
        ("x.__class__", "not allowed"),
        ("9**999", "exponent"),
        ("x ^ 2", "not allowed"),
        ("1 < x < 2", "chained"),
        ("Maximum(1, 2)", "unknown function"),
        ("Abs(1, 2)", "wrong number"),
        ("1e999", "plain decimal"),
        ("-" * 100 + "1", "nested"),
        ("1 + " * 1000 + "1", "longer than"),
    ],
)
def test_a_formula_that_could_run_code_or_run_away_is_refused(text, cause):
    with pytest.raises(FormulaError, match=cause):
        parse(text)


@pytest.mark.parametrize(
    "text", ["x / x", "b + a - (c - d)", "(a + b) * E / (S * 2)", "-(a * b)**2"]
)
def test_a_formula_is_shown_as_written(text):
    assert Plain().write(parse(text).root) == text


def test_values_keep_their_meaning_when_they_are_filled_in():
    assert Plain({"a": "-2", "h": "5/60 h"}).write(parse("1 - a / h").root) == "1 - (-2) / (5/60 h)"


def test_text_in_a_typeset_formula_is_escaped():
    assert "<script>" not in Html({"a": "<script>"}).write(parse("Eq(a, '<script>')").root)


PIECES = [*"x1(),.'*-<= ", "Max", "Piecewise", "where=", "**", "True", "é", "\0", "Total", "t.x"]


@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join) | st.text(max_size=30))
def test_any_text_parses_or_gives_our_own_error(text):
    try:
        assert parse(text).root.key
    except FormulaError as error:
        assert error.message
