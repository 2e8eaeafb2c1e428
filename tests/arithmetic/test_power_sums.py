import pytest
import sympy
from flint import arb, ctx, fmpq
from hypothesis import given, settings
from hypothesis import strategies as st

from verify.arithmetic.compare import decide, enclose
from verify.arithmetic.power_sums import as_power, power_sum
from verify.arithmetic.values import Undefined, ball
from verify.language import parse_condition, parse_expression


@settings(max_examples=40, deadline=None, derandomize=True)
@given(st.integers(-8, 8), st.integers(1, 50), st.integers(0, 50))
def test_the_closed_form_encloses_the_sum(twice, low, more):
    s = fmpq(twice, 2)
    closed = ball(power_sum(s, fmpq(low), fmpq(low + more)))
    with ctx.workprec(200):
        assert closed.overlaps(sum(arb(j) ** arb(s) for j in range(low, low + more + 1)))
    assert closed.rel_accuracy_bits() > 30


@pytest.mark.parametrize(
    ("term", "s"),
    [("e n/j", -1), ("j sqrt(j)", fmpq(3, 2)), ("1/(2j)^2", -2), ("n/(n - j)", -1), ("n", 0)]
    + [(term, None) for term in ("j/(j + 1)", "1/(2j + 1)", "2^j", "j^n", "ln(j)/j", "j^65")],
)
def test_degree(term, s):
    power = as_power(parse_expression(term, names=["j", "n"]), sympy.Symbol("j"))
    assert (power and power[1]) == s


@pytest.mark.parametrize(
    "fact",
    [
        "sum(j, j, 1, 10^9) = 500000000500000000",
        "0.577215664901 < sum(1/j, j, 1, 10^30) - ln(10^30) < 0.577215664902",
        "pi^2/2 - 4e-12 < sum(3/j^2, j, 1, 10^12) < pi^2/2 - 2e-12",
        "sum(1/j, j, 1, 501) = sum(1/j, j, 1, 500) + 1/501",
        "abs(sum(7/(10^9 - j), j, 0, 10^9 - 1) - 7 sum(1/j, j, 1, 10^9)) < 1e-9",
        "sum((j + 1/2)^2, j, 0, 999) = 333333250",
        "sum(j^3, j, -200, 200) = 0",
    ],
)
def test_long_sums(fact):
    assert decide(parse_condition(fact), {}) is True


def test_a_pole_is_not_summed_over():
    with pytest.raises(Undefined):
        enclose(parse_expression("sum(1/j, j, 0, 1000)"), {})
