import math

import pytest
import sympy
from flint import fmpq
from hypothesis import given, settings
from hypothesis import strategies as st

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic.compare import compare
from verify.claims.asymptotic.placeholder import ANYTHING, NOTHING, TrendLink
from verify.claims.asymptotic.verdict import shown


def link(relation):
    return TrendLink(*language.parse_relations(relation, names=["x"]))


def at(x, n=4):
    return {"x": fmpq(*x.as_integer_ratio()), "n": fmpq(n)}


@pytest.mark.parametrize(
    ("relation", "expected"),
    [
        ("x <= O(n)", 1 / 32),
        ("x >= 1 - O(1/n)", 3.5),
        ("(1 + o(1)) n > x", -31 / 32),
        ("(1 - o(1)) n < x", 31 / 32),
        ("x <= n^(-Ω(2))", 0.75),
        ("x >= exp(-O(n))", math.log(8) / 4),
        ("x >= Ω(1/n)", 0.5),
        ("x >= 1/O(n)", 2),
        ("x <= ln(O(n))", math.exp(1 / 8) / 4),
        ("x <= (1/n)^(1 - o(1))", -0.5),
        ("x == (1 + o(1)) n", 31 / 32),
        ("-x == O(-n)", 1 / 32),
        ("x <= n", math.log(32)),
    ],
)
def test_the_placeholder_is_solved_for(relation, expected):
    solved = link(relation)
    assert float(shown(solved, solved.need(at(0.125)))) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("relation", "need"),
    [
        ("-x <= exp(-Ω(n))", ANYTHING),
        ("-x >= exp(-O(n))", NOTHING),
        ("x <= O(n - 4)", NOTHING),
        ("x <= 1^(-Ω(n))", ANYTHING),
        ("x <= Ω(n)", ANYTHING),
    ],
)
def test_where_the_placeholder_makes_no_difference(relation, need):
    assert link(relation).need(at(0.125)) == need


@settings(max_examples=60, deadline=None)
@given(
    st.sampled_from(
        ["x >= 1 - exp(-(1 - o(1)) n)", "x <= (2 + O(1/n))^3/n", "1 - n^(O(n)) <= x", "x < -O(-n)"]
    ),
    st.floats(0.01, 0.99),
)
def test_the_need_is_where_the_relation_turns_true(relation, x):
    solved = link(relation)
    need = solved.need(at(x))
    for shift, holds in ((1e-6, True), (-1e-6, False)):
        factor = need.sense * sympy.Rational(float(need.high) + shift)
        assert compare(solved.with_factor(factor), at(x)).holds is holds


@pytest.mark.parametrize("relation", ["x <= O(n) + o(1)", "x <= floor(O(n))", "x <= O(O(n))", "x != O(n)"])
def test_what_cannot_be_solved_is_refused(relation):
    with pytest.raises(InputError):
        link(relation)
