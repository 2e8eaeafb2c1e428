"""Sums of c·(a ± j)^s, such as harmonic numbers, at a cost that does not grow with their length."""

import sympy
from flint import fmpq, fmpq_poly

from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import Number, ball

_HIGHEST = 64


def as_power(term: sympy.Expr, index: sympy.Symbol) -> tuple[sympy.Expr, fmpq] | None:
    """The u = a ± j and the s with term = c·u^s wherever u > 0, if that is visible."""
    if index.name not in names_in(term):
        return index, fmpq(0)
    moving = [part for part in term.args if index.name in names_in(part)]
    if term.is_Symbol or (term.is_Add and len(moving) == 1 and _is_signed(moving[0], index)):
        return term, fmpq(1)
    if not (term.is_Mul or (term.is_Pow and term.exp.is_Rational)):
        return None
    powers = [power for part in moving if (power := as_power(part, index))]
    if len(powers) < len(moving) or len({u for u, _ in powers}) > 1:
        return None
    s = sum(s for _, s in powers) * (fmpq(term.exp.p, term.exp.q) if term.is_Pow else 1)
    return (powers[0][0], s) if abs(s) <= _HIGHEST else None


def power_sum(s: fmpq, low: Number, high: Number) -> Number:
    """The sum of u^s over u = low, low + 1, …, high, all positive."""
    if s == -1:
        return ball(high + 1).digamma() - ball(low).digamma()
    if s.q == 1 and s >= 0:
        bernoulli = fmpq_poly.bernoulli_poly(int(s.p) + 1).coeffs()
        return sum(c * ((high + 1) ** i - low**i) for i, c in enumerate(bernoulli)) / (s + 1)
    return ball(-s).zeta(ball(low)) - ball(-s).zeta(ball(high + 1))


def _is_signed(part: sympy.Expr, index: sympy.Symbol) -> bool:
    return part == index or (part.is_Mul and part.args == (-1, index))
