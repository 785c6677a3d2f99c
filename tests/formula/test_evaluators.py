"""NumPy and SymPy evaluate one tree, and must agree."""

from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from pjm_rules.engine.columns.clock import Zone
from pjm_rules.engine.columns.values import Values, reason
from pjm_rules.engine.formula.numeric import compute
from pjm_rules.engine.formula.parser import parse
from pjm_rules.engine.formula.symbolic import exact


def in_numpy(text, **cells):
    def leaf(node):
        cell = cells[node.key]
        values = Values(np.array([float(cell or 0)]))
        return values.without(np.array([cell is None]), reason("blank"))

    scope = SimpleNamespace(zone=Zone("UTC"), subject="x", leaf=leaf)
    scope.branch = lambda value, *_: compute(value, scope)
    return compute(parse(text).root, scope).item()


def in_sympy(text, **cells):
    def leaf(node):
        cell = cells[node.key]
        return None if cell is None else sympy.Rational(cell.numerator, cell.denominator)

    return exact.evaluate(parse(text).root, leaf)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Round(10 * 0.03 / 12, 0.01)", 0.03),
        ("Round(-10 * 0.03 / 12, 0.01)", -0.03),
        ("Round(1.005, 0.01)", 1.01),
        ("Round(1.0049999, 0.01)", 1.0),
        ("(0.1 + 0.7) / 2 < 0.40", False),
        ("0.3999999 < 0.40", True),
        ("floor(0.3 / 0.1)", 3),
        ("1 / (0.1 + 0.2 - 0.3)", None),
        ("x / x", None),
        ("Piecewise((1, x > 0), (2, True))", None),
        ("And(x > 0, 1 > 2)", False),
        ("Or(x > 0, 1 > 2)", None),
        ("Coalesce(x, 5)", 5),
    ],
)
def test_cents_thresholds_and_unknowns_come_out_as_exact_arithmetic_gives_them(text, expected):
    assert in_numpy(text, x=None) == expected
    assert exact.agrees(
        in_sympy(text, x=None), expected if expected in (None, False) else float(expected)
    )


def _formulas(inner):
    pair = st.tuples(inner, inner)
    tests = st.builds(
        "{} {} {}".format, inner, st.sampled_from(["<", "<=", ">", ">=", "=="]), inner
    )
    forms = [
        "({} + {})",
        "({} - {})",
        "({} * {})",
        "({} / {})",
        "Min({}, {})",
        "Max({}, {})",
        "Coalesce({}, {})",
    ]
    return st.one_of(
        st.builds(lambda form, two: form.format(*two), st.sampled_from(forms), pair),
        st.builds(
            str.format, st.sampled_from(["Abs({})", "floor({})", "Round({}, 0.01)", "(-{})"]), inner
        ),
        st.builds(
            "Piecewise(({}, Or({}, Not({}))), ({}, True))".format, inner, tests, tests, inner
        ),
    )


FORMULAS = st.recursive(
    st.sampled_from(["a", "b", "c", "0", "0.25", "12", "0.1"]), _formulas, max_leaves=8
)
CELLS = st.none() | st.integers(-2000, 2000).map(lambda n: Fraction(n, 100))


@given(FORMULAS, st.lists(st.tuples(CELLS, CELLS, CELLS), min_size=5, max_size=5))
def test_numpy_and_sympy_agree(text, rows):
    for a, b, c in rows:
        fast, true = in_numpy(text, a=a, b=b, c=c), in_sympy(text, a=a, b=b, c=c)
        assert fast == (None if true is None else pytest.approx(float(true), rel=1e-9, abs=1e-9))
