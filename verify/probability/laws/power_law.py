from functools import cached_property
from typing import Any

from flint import fmpq
from mpmath import fsum, mpf

from verify.arithmetic.elementary import power
from verify.arithmetic.power_sums import power_sum
from verify.arithmetic.script import integers
from verify.arithmetic.values import ONE, ZERO, Number, Value, ball, number, one_minus
from verify.probability.domain import less
from verify.probability.law import Law
from verify.probability.plain import Listing
from verify.probability.tables import MassTable, work

_SHORT = 200
"""Sums of up to this many terms are added one by one, which keeps them exact where they are rational."""
_MOST_SAMPLED = 10**6


def power_law(beta: mpf, u: mpf) -> Listing:
    total = fsum(j**-beta for j in integers(1, u))
    return [(j, j**-beta / total) for j in integers(1, u)]


class PowerLaw(Law):
    """j from 1 to u, with probability in proportion to j^−β."""

    name, parameters = "PowerLaw", ("beta", "u")
    counts, requires, support = ("u",), ("u >= 1",), ("1", "u")
    plain = power_law
    beta: Number
    u: Number

    def _weight(self, order: int, first: Number, last: Number) -> Number:
        """The sum of j^(order − β) from first to last."""
        s = order - self.beta
        if last - first < _SHORT:
            return sum((number(power(first + j, s)) for j in range(int(last - first) + 1)), ZERO)
        if isinstance(s, fmpq):
            return power_sum(s, first, last)
        return (-s).zeta(ball(first)) - (-s).zeta(ball(last + 1))

    @cached_property
    def _total(self) -> Number:
        return self._weight(0, ONE, self.u)

    def mass(self, k: Number) -> Value:
        return ZERO if less(k, 1) or less(self.u, k) else self._weight(0, k, k) / self._total

    def at_least(self, k: Number) -> Value:
        if not less(1, k) or less(self.u, k):
            return ZERO if less(1, k) else ONE
        share = self._weight(0, k, self.u) / self._total
        return one_minus(self._weight(0, ONE, k - 1) / self._total) if 2 * share > 1 else share

    def moment(self, order: int) -> Value:
        return self._weight(order, ONE, self.u) / self._total

    def table(self, depth: int) -> MassTable:
        work(self.u, "the law PowerLaw")
        values = [fmpq(j) for j in range(1, int(self.u) + 1)]
        return MassTable(values, [number(power(j, -self.beta)) / self._total for j in values])

    @staticmethod
    def sample(rng: Any, size: int, *parameters: Any) -> Any:
        import numpy as np  # slow to import, and most checks simulate nothing

        beta, u = parameters
        if np.ndim(beta) or np.max(u) > _MOST_SAMPLED:
            return None
        below = np.cumsum(np.arange(1.0, np.max(u) + 1) ** -beta)
        return 1 + np.searchsorted(below, rng.random(size) * below[u - 1])
