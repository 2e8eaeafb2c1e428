from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

from simulate.support.errors import InputError
from tests.arithmetic.support import examples
from verify.language import to_text
from verify.language.exact import exact


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        *[(x, "6/5") for x in (1.2, "1.2", Fraction(6, 5), fmpq(6, 5), Decimal("1.2"), np.float64(1.2))],
        (sympy.Float(1.2), "6/5"),
        (2 / 3, "2/3"),
        (1e40, 10**40),
        (np.int64(7), 7),
        (mpmath.mpf(-0.375), "-3/8"),
        (mpmath.mpf(0), 0),
        (sympy.Float("1e-400"), "1e-400"),
        (sympy.Float("1.0000000000000000000000001", 30), "1.0000000000000000000000001"),
    ],
)
def test_the_number_that_was_meant(given, expected):
    assert exact(given) == sympy.Rational(Fraction(expected))


@examples(60)
@given(st.floats(allow_nan=False, allow_infinity=False))
def test_a_float_is_read_as_a_number_that_rounds_to_it(x):
    assert exact(x).p / exact(x).q == x


def test_floats_inside_an_expression():
    assert to_text(exact(0.98 * sympy.Symbol("n"))) == "0.98*n"


def test_a_giant_mpmath_number_is_not_written_out():
    assert to_text(exact(mpmath.ldexp(3, 10**12))) == "3*2^(10^12)"


@pytest.mark.parametrize("given", [None, True, float("nan"), 1j, [1], Decimal("nan"), mpmath.inf])
def test_what_is_no_number(given):
    with pytest.raises(InputError, match="not a number"):
        exact(given)
