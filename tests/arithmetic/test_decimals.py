from decimal import Context, Decimal
from fractions import Fraction

import pytest
from flint import arb
from hypothesis import given
from hypothesis import strategies as st

from tests.arithmetic.support import examples, q
from verify.arithmetic.decimals import brief, brief_or_bound, enclosure_text, exact_text
from verify.language import read_rational

numbers = st.builds(lambda x, e: x * Fraction(10) ** e, st.fractions(), st.integers(-500, 500))


@examples(60)
@given(numbers, st.integers(1, 40))
def test_an_enclosure_is_rounded_outward_and_narrow(x, digits):
    low, high = map(Fraction, enclosure_text(q(x), digits))
    assert low <= x <= high
    assert high - low <= 2 * abs(x) / 10 ** (digits - 1)


@examples(60)
@given(st.integers(1000, 9999), st.integers(5, 400), st.sampled_from([-1, 0, 1]))
def test_rounding_is_right_next_to_a_tie(lead, places, side):
    x = lead + Fraction(1, 2) + Fraction(side, 10**places)
    assert Decimal(brief(q(x), 4)) == Context(prec=4).divide(x.numerator, x.denominator)


@pytest.mark.parametrize(
    ("x", "text"),
    [("0", "0"), ("-1/8", "-0.125"), ("1234567", "1234567"), ("1234567.5", "1.235e6"), ("1e-5", "1e-5")],
)
def test_no_filling_zero_passes_for_a_digit(x, text):
    assert brief(q(x), 4) == text


@examples(60)
@given(numbers)
def test_exact_text_reads_back(x):
    assert read_rational(exact_text(q(x)), "x") == x


def test_balls():
    assert read_rational(exact_text(arb((-3, -70))), "x") == Fraction(-3, 2**70)
    assert enclosure_text(arb.nan()) == ("-inf", "inf")


def test_a_value_that_is_only_a_width_is_shown_as_a_bound():
    assert brief_or_bound(arb("[1e-18 +/- 1.58e-18]")) == "between -5.9e-19 and 2.6e-18"
    assert brief_or_bound(arb("[1e-18 +/- 1e-30]")) == "1e-18"
