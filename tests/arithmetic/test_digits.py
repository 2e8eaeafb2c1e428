from decimal import Context, Decimal

import mpmath
import pytest
from flint import ctx
from hypothesis import given
from hypothesis import strategies as st

from simulate.support.errors import InputError
from tests.arithmetic.support import examples, q, rationals, real
from verify.arithmetic.digits import correct_digits
from verify.language import parse_expression


def digits_of(text, digits, **point):
    return correct_digits(parse_expression(text), point, digits)


@examples(50)
@given(rationals(-2000, 2000), st.integers(1, 120))
def test_every_digit_is_right_and_both_enclosures_hold(x, digits):
    result = digits_of("pi*exp(x)", digits, x=q(x))
    with mpmath.workdps(300):
        truth = mpmath.pi * mpmath.exp(real(x))
        assert Decimal(result.text()) == Context(prec=digits).create_decimal(str(truth))
        for low, high in (map(mpmath.mpf, result.enclosure()), result.mpf_enclosure()):
            assert low <= truth <= high
            assert high - low < truth / 10**digits
        assert abs(result.mpf() - truth) < truth / 10**digits


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ln(6) - ln(2) - ln(3)", "0"),
        ("1 - exp(-10^-30000)", "1e-30000"),
        ("(1 + 10^-50)^(10^50)", "2.718"),
        ("0.12355 - pi/10^40", "0.1235"),
        ("0.12345 + pi/10^40", "0.1235"),
        ("9^9^9", "4.281e369693099"),
    ],
)
def test_hard_values(text, expected):
    assert digits_of(text, 4).text() == expected


def test_an_exponent_longer_than_python_prints():
    assert len(digits_of("exp(-10^5000)", 4).text()) > 5000


@pytest.mark.parametrize("text", ["9^-9^9^9", "tan(pi/2)", "sin(10^10^10)", "(1e-5000)^exp(1e40)"])
def test_digits_out_of_reach_are_refused_briefly(text):
    with pytest.raises(InputError, match="out of reach") as error:
        digits_of(text, 4)
    assert len(str(error.value)) < 150


@pytest.mark.parametrize("digits", [0, 10_001])
def test_the_limit_on_digits(digits):
    with pytest.raises(InputError, match="from 1 to 10000"):
        digits_of("pi", digits)


def test_the_callers_precision_is_left_alone_and_costs_no_digit():
    with ctx.workprec(10), mpmath.workprec(11):
        result = digits_of("pi", 50)
        value, text, _ = result.mpf(), result.text(), result.mpf_enclosure()
        assert (ctx.prec, mpmath.mp.prec) == (10, 11)
    with mpmath.workdps(80):
        assert abs(value - mpmath.pi) < 1e-50 and abs(mpmath.mpf(text) - mpmath.pi) < 1e-49
