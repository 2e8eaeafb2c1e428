"""Infinite sums and products."""

from dataclasses import replace

import sympy
from flint import arb, fmpq

from verify.arithmetic import elementary
from verify.arithmetic.analysis.long_sums import long_sum
from verify.arithmetic.analysis.term import Term
from verify.arithmetic.analysis.to_infinity import Kind, to_infinity
from verify.arithmetic.analysis.work import goal_bits
from verify.arithmetic.unevaluated import node
from verify.arithmetic.values import ONE, UNKNOWN, ZERO, Diverges, Undefined, Value, add, ball, multiply, sign

_SHORT = 1024
"""Up to this length, adding the terms one by one is faster than interpolating them."""


def infinite_sum(term: Term, first: fmpq) -> Value:
    return to_infinity(term, first, Kind(True, lambda start, stop, scale: _sum(term, start, stop, scale)))


def _sum(term: Term, start: fmpq, stop: fmpq, scale: arb) -> Value:
    if stop - start > _SHORT:
        return long_sum(term, int(start), int(stop), goal_bits(), scale)
    total: Value = ZERO
    for j in range(int(start), int(stop)):
        total = add(total, term.at(fmpq(j)))
    return total


def infinite_product(term: Term, first: fmpq) -> Value:
    """The limit of the partial products. It may be 0, as that of 1 − 1/j is."""
    # Some of the first factors may be 0 or negative. The others go into a sum of logarithms.
    product: Value = ONE
    for j in range(int(first), int(first) + _SHORT):
        factor = term.at(fmpq(j))
        if sign(factor) == 0:
            # The later factors must still be defined, which is all that the series of 0 times them asks.
            return infinite_sum(
                replace(term, expression=node(sympy.Mul, sympy.S.Zero, term.expression)), fmpq(j)
            )
        product = multiply(product, factor)
        if j >= first + 16 and abs(ball(factor) - 1) < 0.5:
            break
    logarithm = replace(term, expression=node(sympy.log, term.expression))
    kind = Kind(True, lambda start, stop, _: _sum(logarithm, start, stop, arb(1)), of_logarithms=True)
    try:
        return multiply(product, elementary.exp(to_infinity(term, fmpq(j + 1), kind)))
    except Diverges as divergence:
        if divergence.side == 0:
            raise Undefined(f"{term.what} has factors that do not tend to 1") from None
        if divergence.side < 0:
            return ZERO if ball(product).is_finite() else UNKNOWN
        if (side := sign(product)) is None:
            return UNKNOWN
        raise Diverges(term.what, side) from None
