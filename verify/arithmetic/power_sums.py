"""Sums of c·j^s, such as harmonic numbers, at a cost that does not grow with their length."""

import sympy
from flint import fmpq, fmpq_poly

from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import Number, ball

_HIGHEST = 64


def degree(term: sympy.Expr, index: str) -> fmpq | None:
    """The s with term(j) = term(1)·j^s for all j > 0, if that is visible."""
    if index not in names_in(term):
        return fmpq(0)
    if term.is_Symbol:
        return fmpq(1)
    if term.is_Mul:
        degrees = [degree(factor, index) for factor in term.args]
        s = None if any(d is None for d in degrees) else sum(degrees)
    elif term.is_Pow and term.exp.is_Rational and (inner := degree(term.base, index)) is not None:
        s = inner * fmpq(term.exp.p, term.exp.q)
    else:
        return None
    return s if s is not None and abs(s) <= _HIGHEST else None


def power_sum(s: fmpq, low: Number, high: Number) -> Number:
    """The sum of j^s over the integers 1 ≤ low ≤ j ≤ high."""
    if s == -1:
        return ball(high + 1).digamma() - ball(low).digamma()
    if s.q == 1 and s >= 0:
        bernoulli = fmpq_poly.bernoulli_poly(int(s.p) + 1).coeffs()
        return sum(c * ((high + 1) ** i - low**i) for i, c in enumerate(bernoulli)) / (s + 1)
    return ball(-s).zeta(ball(low)) - ball(-s).zeta(ball(high + 1))
