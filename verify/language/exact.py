"""Whatever a caller gives for a number or an expression, as an exact sympy expression."""

import math
import numbers
from decimal import Decimal
from fractions import Fraction
from typing import Any

import mpmath
import sympy
from flint import fmpq, fmpz

from simulate.support.errors import InputError
from verify.language.parse import parse_expression


def exact(given: Any) -> sympy.Basic:
    if isinstance(given, sympy.Basic):
        floats = given.atoms(sympy.Float)
        return given.xreplace({x: _meant_by_sympy(x) for x in floats}) if floats else given
    if isinstance(given, str) or (isinstance(given, Decimal) and given.is_finite()):
        return parse_expression(str(given))
    if isinstance(given, numbers.Rational | fmpq | fmpz) and not isinstance(given, bool):
        return sympy.Rational(int(given.numerator), int(given.denominator))
    if isinstance(given, mpmath.mpf) and mpmath.isfinite(given):
        return _binary(given)
    if isinstance(given, float) and not math.isnan(given):
        return _meant(float(given))
    raise InputError(f"{given!r} is not a number or an expression")


def _binary(x: mpmath.mpf) -> sympy.Expr:
    negative, mantissa, exponent, _ = map(int, x._mpf_)
    scale = sympy.Pow(2, exponent, evaluate=abs(exponent) < 10**5)
    return sympy.Mul(-mantissa if negative else mantissa, scale, evaluate=scale.is_Rational)


def _meant_by_sympy(x: sympy.Float) -> sympy.Expr:
    """Float("1e-400") and Float(x, 50) hold more than a float can."""
    return _meant(float(x)) if sympy.Float(float(x)) == x else exact(str(x))


def _meant(x: float) -> sympy.Expr:
    """The number that someone typed to get this float: 1.2 is 6/5, and 2/3 is two thirds."""
    if math.isinf(x):
        return sympy.oo if x > 0 else -sympy.oo
    simple = Fraction(x).limit_denominator(10**5)
    return sympy.Rational(simple if float(simple) == x and not x.is_integer() else Fraction(repr(x)))
