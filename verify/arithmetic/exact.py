"""Whatever a caller gives for a number or an expression, as an exact sympy expression."""

import math
import numbers
from fractions import Fraction
from typing import Any

import mpmath
import sympy
from flint import fmpq, fmpz

from simulate.errors import InputError


def exact(given: Any) -> sympy.Basic:
    if isinstance(given, sympy.Basic):
        floats = given.atoms(sympy.Float)
        return given.xreplace({x: _meant(float(x)) for x in floats}) if floats else given
    if isinstance(given, str):
        from verify.arithmetic.text import parse_expression  # the parser builds on quantities

        return parse_expression(given)
    if isinstance(given, numbers.Rational | fmpq | fmpz) and not isinstance(given, bool):
        return sympy.Rational(int(given.numerator), int(given.denominator))
    if isinstance(given, mpmath.mpf) and mpmath.isfinite(given):
        return sympy.Rational(*map(int, mpmath.libmp.to_rational(given._mpf_)))
    if isinstance(given, float) and not math.isnan(given):
        return _meant(float(given))
    raise InputError(f"{given!r} is not a number or an expression")


def _meant(x: float) -> sympy.Expr:
    """The number that someone typed to get this float: 1.2 is 6/5, and 2/3 is two thirds."""
    if math.isinf(x):
        return sympy.oo if x > 0 else -sympy.oo
    simple = Fraction(x).limit_denominator(10**5)
    return sympy.Rational(simple if float(simple) == x and not x.is_integer() else Fraction(repr(x)))
