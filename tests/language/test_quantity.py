import math

import mpmath
import pytest
import sympy
from flint import arb

from simulate.support.errors import InputError
from verify.arithmetic.values import Undefined
from verify.language import to_text
from verify.language.quantity import quantity


@quantity
def level(k, *, n, F):
    return arb(n / k).log() * F


def test_with_numbers_it_is_a_number_to_any_precision():
    value, (low, high) = level(2, n=10, digits=40), level.enclosure(2, n=10, digits=40)
    with mpmath.workdps(80):
        assert abs(value - 32 * mpmath.log(5)) < 1e-39
        assert low <= 32 * mpmath.log(5) <= high < low + 1e-38


def test_irrational_and_giant_arguments():
    assert [round(level("1/e", n=n)) for n in ("e", "e^2", "e")] == [64, 96, 64]
    assert float(level(1, n="2^(10^30)")) == pytest.approx(32e30 * math.log(2))


def test_with_a_symbol_it_is_an_expression():
    assert to_text(level(sympy.Symbol("k"), F=1.2)) == "level(k, F=1.2)"


def test_bad_calls():
    with pytest.raises(InputError, match="takes 1 argument"):
        level(1, 2)
    with pytest.raises(InputError, match="no parameter m"):
        level(1, m=2)
    with pytest.raises(Undefined, match="division by zero in level"):
        level(0, n=1)
    with pytest.raises(InputError, match="must return"):
        quantity(lambda x: 0.5)(1)
