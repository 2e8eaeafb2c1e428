"""A sum over an index in closed form, up to one unknown."""

from collections.abc import Callable

from flint import fmpq

from verify.prover.growth.algebra import Operations, multiplied_out
from verify.prover.growth.limits import NotShown
from verify.prover.growth.terms import (
    ONE,
    ZERO,
    RangeEnd,
    Terms,
    Unknown,
    composite,
    is_function,
    single,
    term,
    total,
)

Between = Callable[[str, Terms, RangeEnd, RangeEnd], Terms]
"""Gives the unknown of this name that belongs to a sum, and lies between two ends."""
_MOST_LOGARITHMS = 6
"""Each factor ln i adds a term to the integral."""


class IndexSum:
    """Over i = a, a + 1, …, b, where b − a is a natural number. Raises NotShown if a term has no closed form."""

    def __init__(self, algebra: Operations, between: Between, i: Unknown) -> None:
        assert i.low and i.high
        self.algebra, self.between, self.i = algebra, between, i
        self.a, self.b = i.low.value, i.high.value

    def of(self, summand: Terms) -> Terms:
        """No other unknown in the summand may vary with the index."""
        parts = []
        for product, coefficient in multiplied_out(summand).terms:
            moving = {atom: e for atom, e in product.items() if self.i in atom.unknowns}
            factor = term([(atom, e) for atom, e in product.items() if atom not in moving], coefficient)
            s, j = (moving.pop(atom, fmpq(0)) for atom in (self.i, composite("ln", single(self.i))))
            if moving and (j or s not in (0, 1) or not all(is_function(atom, "exp") for atom in moving)):
                raise NotShown("the term has no closed form")
            closed = self._geometric(term(moving.items()), bool(s)) if moving else self._power(s, j)
            parts.append(self.algebra.product([factor, closed]))
        return total(parts)

    def _geometric(self, power: Terms, weighted: bool) -> Terms:
        """Of q^i, or of i·q^i."""
        algebra = self.algebra
        if self.i in (rate := algebra.log(power) * single(self.i, -1)).unknowns:
            raise NotShown("the exponent is no multiple of the index")
        q = algebra.exp(rate)
        over = algebra.power(q - ONE, fmpq(-1))

        def before(x: Terms) -> Terms:
            weight = x - algebra.product([q, over]) if weighted else ONE
            return algebra.product([algebra.exp(rate * x), weight])

        return algebra.product([before(self.b + ONE) - before(self.a), over])

    def _power(self, s: fmpq, j: fmpq) -> Terms:
        """Of f(i) = i^s (ln i)^j: its integral, plus a value between f(a) and f(b) if f is monotone.

        Otherwise the sum is within ∫|f′| of the integral plus f(a).
        """
        if not (s or j):
            return self.b - self.a + ONE
        start = self.algebra.ask(self.a - ONE if j else self.a, "weak sign" if j or s > 0 else "sign")
        if not (start.nonnegative if j or s > 0 else start.positive):
            raise NotShown("the term was not shown to be smooth on the whole range")
        f, first = self._value(single(self.i), s, j), self._value(self.a, s, j)
        if s * j >= 0:
            share = self.between("a monotone sum", f, RangeEnd(ZERO), RangeEnd(ONE))
            return self._integral(s, j) + first + share * (self._value(self.b, s, j) - first)
        share = self.between("a smooth sum", f, RangeEnd(-ONE), RangeEnd(ONE))
        variation = self._integral(s - 1, j).scaled(abs(s)) + self._integral(s - 1, j - 1).scaled(abs(j))
        return self._integral(s, j) + first + share * variation

    def _value(self, x: Terms, s: fmpq, j: fmpq) -> Terms:
        power = self.algebra.power
        return power(x, s) * power(self.algebra.log(x), j) if j else power(x, s)

    def _integral(self, s: fmpq, j: fmpq) -> Terms:
        log, ends = self.algebra.log, (self.b, self.a)
        if s == -1:
            top, bottom = (
                log(log(x)) if j == -1 else self._value(x, fmpq(0), j + 1).scaled(1 / (j + 1)) for x in ends
            )
            return top - bottom
        if j.q != 1 or not 0 <= j <= _MOST_LOGARITHMS:
            raise NotShown("the term has no elementary integral")
        top, bottom = (self._value(x, s + 1, j) for x in ends)
        by_parts = self._integral(s, j - 1).scaled(j) if j else ZERO
        return (top - bottom - by_parts).scaled(1 / (s + 1))
