import mpmath
import pytest
import sympy
from flint import ctx, fmpq
from hypothesis import given

from simulate.support.errors import InputError
from tests.arithmetic.support import POINT, examples, formulas, q, radius, real
from verify.arithmetic.budget import work_limit
from verify.arithmetic.evaluate import evaluate, truth
from verify.arithmetic.values import TooCostly, Undefined
from verify.language import parse_condition, parse_expression


def value(text, **point):
    exact = {name: x if isinstance(x, sympy.Basic) else q(x) for name, x in point.items()}
    with ctx.workprec(256):
        return evaluate(parse_expression(text, names=point), exact)


@examples(100)
@given(formulas)
def test_any_formula_gives_a_narrow_ball_around_mpmath(formula):
    text, reference = formula
    ours = value(text, **POINT)
    with mpmath.workprec(800):
        expected = reference(POINT)
        assert abs(real(ours) - expected) <= radius(ours) + 1e-150 * (1 + abs(expected))
        assert radius(ours) < 1e-30 * (1 + abs(expected))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0.1 + 0.2", "3/10"),
        ("sum(1/j, j=1..4)", "25/12"),
        ("sum(j, j=1/2..7/2)", 6),
        ("sum(1/0, j=5..1)", 0),
        ("prod(j, j=5..1)", 1),
        ("sum(sum(i j, i=1..j), j=1..3)", 25),
        ("sum(sum(j, j=1..j), j=1..3)", 10),
        ("floor(sqrt(2)^2) + ceil(ln(e^3))", 5),
        ("floor(ln(243)/ln(3))", 5),
        ("cases(1/0, 1 > 2, 7)", 7),
        ("sqrt(ln(e) - 1)", 0),
    ],
)
def test_exact_values(text, expected):
    result = value(text)
    assert isinstance(result, fmpq) and result == q(expected)


@pytest.mark.parametrize("text", ["x/x", "0*ln(x)", "(1/x)^0", "min(1, 1/x)", "cases(1, x > 0)", "1/x - 1/x"])
def test_nothing_cancels_an_undefined_part(text):
    with pytest.raises(Undefined):
        value(text, x=0)


@pytest.mark.parametrize("text", ["1/(ln(x) - 1)", "ln(ln(ln(x)))"])
def test_a_singularity_at_an_irrational_point_is_found(text):
    with pytest.raises(Undefined):
        value(text, x=sympy.E)


def test_a_tiny_divisor_is_not_taken_for_zero():
    assert not value("1/(ln(x + 10^-200) - 1)", x=sympy.E).is_finite()


@pytest.mark.parametrize(
    ("text", "expected"),
    [("x > 0 and ln(x) < 1", False), ("1/x > 1 or x = 0", True), ("not x > 0", True), ("x != 0", False)],
)
def test_one_part_of_a_condition_guards_another(text, expected):
    assert truth(parse_condition(text), {"x": q(0)}) is expected


def test_an_unguarded_condition_is_undefined():
    with pytest.raises(Undefined):
        truth(parse_condition("x >= 0 and ln(x) < 1"), {"x": q(0)})


def test_a_long_sum_is_refused_before_it_starts():
    with work_limit(10), pytest.raises(TooCostly, match="11 terms"):
        value("sum(j, j=0..10)")


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        (sympy.Symbol("z"), "z has no value"),
        (sympy.airyai(3), "airyai cannot"),
        (parse_expression("o(1)"), "asymptotic"),
        (sympy.Sum(1, (sympy.Symbol("j"), 1, sympy.oo)), "diverges"),
    ],
)
def test_what_has_no_value_says_so(expression, message):
    with pytest.raises(InputError, match=message):
        evaluate(expression, {})
