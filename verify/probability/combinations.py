"""Multiples, sums and maxima of independent variables, from the distributions of their parts."""

from collections.abc import Sequence
from functools import cached_property, reduce
from math import comb

from flint import ctx, fmpq

from verify.arithmetic import elementary
from verify.arithmetic.values import ONE, ZERO, Number, TooCostly, Value, add, multiply, number, one_minus
from verify.probability import tables, tails, waiting_times
from verify.probability.distribution import Distribution, SignedCount
from verify.probability.domain import less
from verify.probability.inversion import size_bits
from verify.probability.signed_sums import SignedSum
from verify.probability.tables import MassTable

Parts = Sequence[tuple[Distribution, Number]]
"""Independent variables: each distribution with its number of copies."""
_MOST_INVERTED = 8
"""Inversion takes some twenty logarithms for each unlike term. With more terms than this, a table is faster."""


def _is_whole(x: Number) -> bool:
    return isinstance(x, fmpq) and x.q == 1


class Scaled(Distribution):
    """factor·X + shift"""

    def __init__(self, inner: Distribution, factor: Number, shift: Number = ZERO) -> None:
        self.inner, self.factor, self.shift = inner, factor, shift
        self.whole = inner.whole and _is_whole(factor) and _is_whole(shift)
        self.continuous = inner.continuous
        self.has_tails = inner.has_tails and (factor > 0 or factor < 0)

    def table(self, depth: int) -> MassTable:
        return tables.scaled(self.inner.table(depth), self.factor, self.shift)

    def at_least(self, k: Number) -> Value:
        if not self.has_tails:
            return super().at_least(k)
        x = (k - self.shift) / self.factor
        if self.factor > 0:
            return self.inner.at_least(x if self.continuous else number(elementary.ceiling(x)))
        return one_minus(self.inner.at_least(x if self.continuous else number(elementary.floor(x)) + 1))

    def moment(self, order: int) -> Value | None:
        total: Value = self.shift**order
        for k in range(1, order + 1):
            if (inner := self.inner.moment(k)) is None:
                return None
            total = add(total, multiply(comb(order, k) * self.factor**k * self.shift ** (order - k), inner))
        return total

    def steps(self) -> list[SignedCount] | None:
        inner = self.inner.steps() if abs(self.factor) == 1 and self.shift == 0 else None
        return inner and [step._replace(sign=step.sign * int(self.factor)) for step in inner]


class IndependentSum(Distribution):
    def __init__(self, parts: Parts) -> None:
        self.parts = parts
        self.whole = all(part.whole for part, _ in parts)
        self.continuous = any(part.continuous for part, _ in parts)
        self._tables: dict[int, MassTable] = {}
        self.has_tails = self._signed is not None or self._rates is not None

    def steps(self) -> list[SignedCount] | None:
        steps: list[SignedCount] = []
        for part, count in self.parts:
            if (own := part.steps()) is None:
                return None
            steps += [step._replace(count=step.count * count) for step in own]
        return steps

    @cached_property
    def _signed(self) -> SignedSum | None:
        steps = self.steps()
        return SignedSum(steps) if steps and len(steps) <= _MOST_INVERTED else None

    @cached_property
    def _rates(self) -> list[Number] | None:
        """Those of its terms, if all are geometric or all exponential, and no two are alike."""
        rates = [part.waiting_rate() for part, count in self.parts if count == 1 and part.whole == self.whole]
        known = [rate for rate in rates if rate is not None]
        return (
            known if known and len(known) == len(self.parts) and waiting_times.are_distinct(known) else None
        )

    def at_least(self, k: Number) -> Value:
        if self._rates is not None:
            return waiting_times.at_least(self._rates, k, self.continuous)
        if self._signed is None or self._signed.worth_exact:
            return super().at_least(k)
        return tails.tail(self._signed, k - self._signed.shift)

    def mass(self, k: Number) -> Value:
        if self._rates is not None:
            return super().mass(k)
        if self._signed is None or self._signed.worth_exact:
            return self._share(lambda x: x == k)
        return tails.mass(self._signed, k - self._signed.shift)

    def table(self, depth: int) -> MassTable:
        if depth not in self._tables:
            self._tables[depth] = self._convolved(depth)
        return self._tables[depth]

    def _convolved(self, depth: int) -> MassTable:
        if not all(isinstance(count, fmpq) for _, count in self.parts):
            raise TooCostly("a sum has too many copies for its law to be found")
        # The errors of all copies add up, both those of rounding and the masses left out.
        more = size_bits(sum(count for _, count in self.parts))
        steps = self.steps() or []
        with ctx.workprec(ctx.prec + more * (more > 8)):
            if steps and all(step.sign == step.count == 1 and step.p is not None for step in steps):
                return tables.successes([step.p for step in steps], depth + more)
            each = [tables.repeated(part.table(depth + more), int(m), depth + more) for part, m in self.parts]
            return tables.summed(each, depth + more)


class Maximum(Distribution):
    def __init__(self, parts: Parts) -> None:
        self.parts = parts
        self.whole = all(part.whole for part, _ in parts)
        self.continuous = all(part.continuous for part, _ in parts)
        self.has_tails = (self.whole or self.continuous) and all(part.has_tails for part, _ in parts)

    def at_least(self, k: Number) -> Value:
        if not self.has_tails:
            return super().at_least(k)
        below = [elementary.power(one_minus(part.at_least(k)), count) for part, count in self.parts]
        return one_minus(reduce(multiply, below, ONE))

    def table(self, depth: int) -> MassTable:
        each = []
        for part, count in self.parts:
            more = size_bits(count)
            with ctx.workprec(ctx.prec + more * (more > 8)):
                own = part.table(depth + more)
                each.append(tables.largest(own, count, depth) if less(1, count) else own)
        return reduce(tables.larger, each)


def minimum(parts: Parts) -> Distribution:
    return Scaled(Maximum([(Scaled(part, -ONE), count) for part, count in parts]), -ONE)
