"""Sums of geometric, or of exponential, variables with distinct rates, as in coupon collecting and fitness levels.

By partial fractions, P[T > t] is the sum over i of P[Tᵢ > t]·∏ pⱼ/(pⱼ − pᵢ), the product being over j ≠ i. So
the cost does not depend on t. The terms cancel, which more precision makes up for.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from flint import arb, ctx, fmpq

from verify.arithmetic.compare import MOST_BITS
from verify.arithmetic.values import ONE, ZERO, Number, Value, ball, one_minus
from verify.probability.distribution import accuracy_wanted
from verify.probability.domain import less
from verify.probability.tables import work
from verify.probability.tails import worth_exact


def are_distinct(rates: Sequence[Number]) -> bool:
    return all(a < b for a, b in pairwise(sorted(rates, key=lambda rate: ball(rate).mid())))


def at_least(rates: Sequence[Number], k: Number, continuous: bool) -> Value:
    """P[T ≥ k], where k is whole unless the terms are exponential."""
    if not less(0 if continuous else len(rates), k):
        return ONE
    rational = all(isinstance(x, fmpq) for x in (*rates, k))
    if rational and not continuous and worth_exact(int(k) * sum(p.height_bits() for p in rates)):
        return sum(((1 - p) ** int(k - 1) * w for p, w in zip(rates, _weights(rates), strict=True)), ZERO)
    wanted, bits = accuracy_wanted(), 128
    while True:
        # Powers of two as the extra precision let a search reuse the weights at its next threshold.
        with ctx.workprec(ctx.prec + bits):
            weights = (
                _cached_weights(tuple(rates), ctx.prec) if rational else _weights(list(map(ball, rates)))
            )
            work(len(rates), "a sum of waiting times")
            terms = (_beyond(ball(p), k, continuous) * w for p, w in zip(rates, weights, strict=True))
            tail = sum(terms, arb(0))
            rest = 1 - tail
        accurate = min(tail.rel_accuracy_bits(), rest.rel_accuracy_bits()) >= wanted
        if accurate or not rational or bits > 4 * MOST_BITS:
            return one_minus(rest) if rest < tail else tail
        bits *= 4


def _beyond(rate: arb, k: Number, continuous: bool) -> arb:
    if continuous:
        return (-rate * k).exp()
    return ((k - 1) * (-rate).log1p()).exp() if less(rate, 1) else arb(0)


@lru_cache(maxsize=64)
def _cached_weights(rates: tuple[fmpq, ...], precision: int) -> list[Number]:
    return _weights(list(map(ball, rates)))


def _weights(rates: Sequence[Number]) -> list[Number]:
    # A factor costs a twentieth of an entry of a table.
    work(len(rates) ** 2 // 20, "a sum of waiting times")
    everything, weights = ONE, []
    for rate in rates:
        everything *= rate
    for i, rate in enumerate(rates):
        gaps = rate
        for other in (*rates[:i], *rates[i + 1 :]):
            gaps *= other - rate
        weights.append(everything / gaps)
    return weights
