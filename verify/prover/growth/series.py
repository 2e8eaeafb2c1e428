"""Taylor's formula for logarithms, powers and exponentials, around the leading terms of their arguments.

For u → 0, f(u) = a₀ + a₁u + … + θ·u^m, where the remainder θ is a new unknown that tends to the next coefficient.
For a u that is only bounded, θ is f⁽ᵐ⁾(ξ)/m! for some ξ between 0 and u.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from math import factorial, prod
from operator import mul

from flint import fmpq

from verify.prover.growth.algebra import Ask, Operations, multiplied_out
from verify.prover.growth.limits import Limits, NotShown, exactly, limits
from verify.prover.growth.terms import ONE, ZERO, Atom, Terms, Unknown, single, total

_RECIPROCAL = fmpq(-1)


class TaylorOperations(Operations):
    """An algebra in which each function gives `order` terms of its series before the remainder."""

    def __init__(self, ask: Ask, order: int, first_serial: int, bounded: bool = False) -> None:
        super().__init__(ask)
        self.exact, self.order, self.first_serial = Operations(ask), order, first_serial
        self.bounded = bounded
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
            exponent,
            small,
            self.order,
            lambda j: prod((exponent - i) / (i + 1) for i in range(j)),
            lambda xi: _above_zero(xi) ** (exponent - self.order),
        )
        return self.exact.power(lead, exponent) * series

    def log(self, argument: Terms) -> Terms:
        if not (parts := self._split(argument)):
            return self.exact.log(argument)
        lead, small = parts
        order = max(1, self.order)
        series = self._series(
            "ln",
            small,
            order,
            lambda j: fmpq((-1) ** (j + 1), j) if j else 0,
            lambda xi: _above_zero(xi) ** fmpq(-order),
        )
        return self.exact.log(lead) + series

    def exp(self, argument: Terms) -> Terms:
        argument = multiplied_out(argument)
        small = self._small(argument)
        series = self._series("exp", small, self.order, lambda j: fmpq(1, factorial(j)), Limits.exp)
        return self.exact.exp(argument - small) * series

    def _split(self, subject: Terms) -> tuple[Terms, Terms] | None:
        """One term t and a sum u that tends to 0, such that the subject is t·(1 + u)."""
        subject = multiplied_out(subject)
        if len(subject) < 2 or (largest := leading_term(subject, self.ask)) is None:
            return None
        relative = subject * self.exact.power(largest, _RECIPROCAL)
        small = self._small(relative)
        if not self.ask(level := relative - small, "limit").away_from_zero:
            return None
        small *= self.exact.power(level, _RECIPROCAL)
        if self.bounded and not (exactly(1) + self.ask(small, "limit")).positive:
            return None
        return self.exact.product([largest, level]), small

    def _small(self, subject: Terms) -> Terms:
        """The terms that tend to 0, or else the bounded ones that may."""
        known = [(part, self.ask(part, "limit")) for part in subject]
        return total(
            part for part, x in known if x.vanishes or (self.bounded and x.bounded and not x.away_from_zero)
        )

    def _series(
        self,
        name: object,
        small: Terms,
        order: int,
        coefficient: Callable[[int], fmpq | int],
        growth: Callable[[Limits], Limits],
    ) -> Terms:
        """`growth` gives the last derivative at ξ, as a multiple of its value at 0."""
        coefficients = tuple(fmpq(coefficient(j)) for j in range(order + 1))
        if not small:
            return ONE.scaled(coefficients[0])
        if (name, small) not in self.remainders:
            end, serial = exactly(coefficients[-1]), self.first_serial + len(self.remainders)
            if self.bounded:
                end *= growth(self.ask(small, "limit") | exactly(0))
            self.remainders[name, small] = Unknown(
                "a Taylor remainder", limits=limits(end.low, end.high), serial=serial, remainder=True
            )
        series, power = ZERO, ONE
        for each in coefficients[:-1]:
            series, power = series + power.scaled(each), power * small
        return series + power * single(self.remainders[name, small])


def _above_zero(xi: Limits) -> Limits:
    if not (shifted := exactly(1) + xi).positive:
        raise NotShown("the series may leave the function's domain")
    return shifted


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
