from fractions import Fraction
from math import comb, factorial

import mpmath
import pytest
from flint import arb, ctx, fmpq
from hypothesis import given
from hypothesis import strategies as st

from tests.arithmetic.support import assert_encloses, examples, q, rationals, real
from verify.arithmetic import elementary as f
from verify.arithmetic.values import (
    UNKNOWN,
    TooCostly,
    Undefined,
    ball,
    invert,
    multiply,
    one_minus,
    subtract,
)

positive = rationals(Fraction(1, 1000), 50)
precisions = st.sampled_from([64, 300])


@pytest.mark.parametrize(
    ("ours", "theirs", "arguments"),
    [
        (f.exp, mpmath.exp, [rationals()]),
        (f.log, mpmath.log, [positive]),
        (f.log, mpmath.log, [positive, rationals(2, 50)]),
        (f.power, mpmath.power, [positive, rationals()]),
        (f.power, mpmath.power, [rationals(-50, -1), st.integers(-3000, 3000)]),
        (f.gamma, mpmath.gamma, [positive]),
        (f.factorial, mpmath.factorial, [st.integers(0, 3000)]),
        (f.binomial, mpmath.binomial, [rationals(50, 100), positive]),
        (f.binomial, mpmath.binomial, [st.integers(1, 10**12), st.integers(0, 1000)]),
        (f.binomial, mpmath.binomial, [rationals(), st.integers(0, 30)]),
    ],
)
@examples(25)
@given(data=st.data(), bits=precisions)
def test_a_function_gives_a_narrow_ball_around_mpmath(ours, theirs, arguments, data, bits):
    point = [data.draw(argument) for argument in arguments]
    with ctx.workprec(bits):
        value = ours(*map(q, point))
    assert_encloses(value, lambda: theirs(*map(real, point)), bits - 24)


@examples(40)
@given(st.integers(0, 60), st.integers(-3, 65))
def test_small_binomials_and_factorials_are_exact(n, k):
    assert f.binomial(q(n), q(k)) == (comb(n, k) if k >= 0 else 0)
    assert f.factorial(q(n)) == factorial(n)


@pytest.mark.parametrize("k", [10**9, 10**9 + 1])
def test_binomial_of_a_negative_integer_at_a_large_bottom(k):
    assert f.binomial(q(-3), q(k)) == (-1) ** k * comb(k + 2, 2)


def test_binomial_of_a_small_negative_ball():
    assert ball(f.binomial(-arb(2).log(), q(0))).contains(1)
    assert abs(f.binomial(-(arb(10) ** -5000), q(5)) * arb(10) ** 5000 + fmpq(1, 5)) < 1e-9


def test_rational_results_are_exact():
    assert f.log(q(243), q(3)) == 5
    assert f.power(fmpq(8, 27), fmpq(-2, 3)) == fmpq(9, 4)
    assert f.power(q(0), q(0)) == f.exp(q(0)) == 1
    assert f.power(q(-1), q(10**50 + 1)) == -1


def test_a_value_next_to_one_keeps_its_distance_at_low_precision():
    with ctx.workprec(64):
        tiny = arb(10) ** -5000
        near = one_minus(tiny)
        assert (f.floor(near), f.ceiling(near)) == (0, 1)
        for distance, factor in [
            (f.log(near), -1),
            (one_minus(f.power(near, q(10**9))), 10**9),
            (subtract(invert(near), q(1)), 1),
            (one_minus(multiply(near, near)), 2),
            (one_minus(f.minimum(near, q(1))), 1),
        ]:
            assert abs(ball(distance) / tiny / factor - 1) < 1e-12


@examples(40)
@given(rationals(-3, 3), rationals(0, 2), rationals(-1, 1), st.integers(0, 80))
def test_a_wide_ball_encloses_the_value_at_each_of_its_points(middle, width, position, exponent):
    wide, x = arb(q(middle)) + arb(0, 1) * q(width), q(middle + position * width)
    for function in (f.absolute, f.floor, f.ceiling, lambda t: f.power(t, q(exponent))):
        assert ball(function(wide)).overlaps(ball(function(x)))
    for function in (f.minimum, f.maximum):
        assert ball(function(wide, q(1))).overlaps(ball(function(x, q(1))))


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (f.log, [0]),
        (f.log, [2, 1]),
        (f.log, [2, -2]),
        (f.power, [0, -1]),
        (f.power, [0, "-1/2"]),
        (f.power, [-8, "1/3"]),
        (f.factorial, [-1]),
        (f.binomial, [-2, "1/2"]),
    ],
)
def test_outside_its_definition_a_function_is_undefined(function, arguments):
    with pytest.raises(Undefined):
        function(*map(q, arguments))


def test_what_may_be_undefined_never_becomes_a_number():
    results = [function(UNKNOWN) for function in (f.exp, f.log, f.floor, f.absolute, f.gamma)]
    for function in (multiply, f.power, f.minimum, f.maximum):
        results += [function(UNKNOWN, q(0)), function(q(1), UNKNOWN)]
    results += [f.binomial(UNKNOWN, q(k)) for k in (-1, 0, 1)]
    assert not any(ball(result).is_finite() for result in results)


def test_the_limit_on_exponents():
    with ctx.workprec(4096):
        assert f.exp(f.exp(q(1100))).is_finite()
        with pytest.raises(TooCostly, match="2000 digits"):
            f.exp(q(10**2001))


def test_a_root_of_a_giant_power_of_two_needs_no_extra_precision():
    giant = arb((1, 6 * 10**400))
    assert f.power(giant, fmpq(1, 2)) == arb((1, 3 * 10**400))
    root = f.power(2 * giant, fmpq(-2, 3)) * arb((1, 4 * 10**400))
    assert root.overlaps(arb(2) ** (arb(-2) / 3)) and root.rel_accuracy_bits() > 40


@pytest.mark.parametrize("bottom", [1, 7, 5000])
def test_binomial_of_a_giant_is_narrow(bottom):
    top = arb((1, 200_000))
    with ctx.workprec(64):
        value = f.binomial(top, fmpq(bottom))
    with ctx.workprec(256):
        assert value.overlaps((top - bottom + 1).rising(bottom) / arb.fac_ui(bottom))
    assert value.rel_accuracy_bits() > 40


def test_a_long_fraction_as_exponent_of_a_giant_takes_logarithms():
    root = f.power(arb((1, 10**15 + 10**11)), fmpq(1, 10**12))
    assert root.overlaps(arb(2) ** (arb(10001) / 10))
