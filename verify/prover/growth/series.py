"""Taylor's formula for logarithms, powers and exponentials, around the leading terms of their arguments.

For u → 0, f(u) = a₀ + a₁u + … + θ·u^m, where the remainder θ is a new unknown that tends to the next coefficient.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from math import factorial, prod
from operator import mul

from flint import fmpq

from verify.prover.growth.algebra import Ask, Operations, multiplied_out
from verify.prover.growth.limits import exactly, limits
from verify.prover.growth.terms import ONE, ZERO, Atom, Terms, Unknown, single, total

_RECIPROCAL = fmpq(-1)


class TaylorOperations(Operations):
    """An algebra in which each function gives `order` terms of its series before the remainder."""

    def __init__(self, ask: Ask, order: int, first_serial: int) -> None:
        super().__init__(ask)
        self.exact, self.order, self.first_serial = Operations(ask), order, first_serial
        self.remainders: dict[tuple[object, Terms], Unknown] = {}

    def keeps(self, atom: Atom, changes: Mapping[Atom, Terms]) -> bool:
        return not atom.unknowns

    def product(self, factors: Iterable[Terms]) -> Terms:
        return reduce(mul, factors, ONE)

    def power(self, base: Terms, exponent: fmpq) -> Terms:
        natural = exponent.q == 1 and 0 <= exponent <= max(1, self.order)
        if natural or not (parts := self._split(base)):
            return multiplied_out(self.exact.power(base, exponent))
        lead, small = parts
        series = self._series(
            exponent, small, self.order, lambda j: prod((exponent - i) / (i + 1) for i in range(j))
        )
        return self.exact.power(lead, exponent) * series

    def log(self, argument: Terms) -> Terms:
        if not (parts := self._split(argument)):
            return self.exact.log(argument)
        lead, small = parts
        series = self._series("ln", small, max(1, self.order), lambda j: fmpq((-1) ** (j + 1), j) if j else 0)
        return self.exact.log(lead) + series

    def exp(self, argument: Terms) -> Terms:
        argument = multiplied_out(argument)
        small = self._vanishing(argument)
        series = self._series("exp", small, self.order, lambda j: fmpq(1, factorial(j)))
        return self.exact.exp(argument - small) * series

    def _split(self, subject: Terms) -> tuple[Terms, Terms] | None:
        """One term t and a sum u that tends to 0, such that the subject is t·(1 + u)."""
        subject = multiplied_out(subject)
        if len(subject) < 2 or (largest := leading_term(subject, self.ask)) is None:
            return None
        relative = subject * self.exact.power(largest, _RECIPROCAL)
        small = self._vanishing(relative)
        if not self.ask(level := relative - small, "limit").away_from_zero:
            return None
        return self.exact.product([largest, level]), small * self.exact.power(level, _RECIPROCAL)

    def _vanishing(self, subject: Terms) -> Terms:
        return total(part for part in subject if self.ask(part, "limit").vanishes)

    def _series(
        self, name: object, small: Terms, order: int, coefficient: Callable[[int], fmpq | int]
    ) -> Terms:
        coefficients = tuple(fmpq(coefficient(j)) for j in range(order + 1))
        if not small:
            return ONE.scaled(coefficients[0])
        if (name, small) not in self.remainders:
            end, serial = exactly(coefficients[-1]), self.first_serial + len(self.remainders)
            self.remainders[name, small] = Unknown(
                "a Taylor remainder", limits=limits(end.low, end.high), serial=serial, remainder=True
            )
        series, power = ZERO, ONE
        for each in coefficients[:-1]:
            series, power = series + power.scaled(each), power * small
        return series + power * single(self.remainders[name, small])


def leading_term(subject: Terms, ask: Ask) -> Terms | None:
    """A term that is never 0 and seems to be of the highest order. Nothing rests on its being so."""
    algebra, best = Operations(ask), None
    for part in sorted(subject, key=lambda part: len(part.atoms)):
        if any(0 in ask(single(atom), "glance").signs for atom in part.atoms):
            continue
        ratio = None if best is None else ask(part * algebra.power(best, _RECIPROCAL), "limit")
        if ratio is None or (ratio.away_from_zero and not ratio.bounded):
            best = part
    return best
