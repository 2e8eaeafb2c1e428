"""The drift of Theorem 16's potential at a finite n, by plain sums in float64 that use none of the lemmas.

The limit n → ∞ cannot see the cap on the rate, the potential's change with k or the distances from n/2 on. These
sums can. The sizes are too small for the term for low rates, which the limit tests. λ must be above about 20,000, or
even the lowest rate counts as too high near the optimum.
"""

import math
from functools import cache

import numpy as np
import pytest
from scipy.stats import binom

N, F = 2**16, 32
RATES = (F, F**2)
"""The second is the cap."""


def gain_sought(k, lam):
    x, log = np.minimum(k / N, 1), math.log(lam)
    return np.maximum(np.maximum(lam**-0.11, np.minimum(1, lam**0.89 * x)), (log * x**0.5 - log**0.5) / 2)


def too_high(k, r, lam):
    x = k / N
    return 12 * (1 - 2 * x) ** 2 * r > F * math.log(lam) * np.maximum(1, (2 - x) / (2 - 7 / 20))


def potential(k, r, lam, weight):
    below = k + weight * (1 - 2 * k / N) * (r / F) * too_high(k, r, lam)
    return np.where(k < N / 2, below, N + math.log(lam) * (k - N / 2 + 1))


def flips(bits, rate):
    """The least count that matters, and the probabilities from it on."""
    mean = bits * rate / N
    reach = 11 * math.sqrt(mean) + 40
    counts = np.arange(max(0, int(mean - reach)), min(bits, int(mean + reach)) + 1)
    return counts[0], binom.pmf(counts, bits, rate / N)


@cache
def offspring(k, rate):
    """P[the offspring's distance is at most j], for j from 0 to n."""
    (least_good, good), (least_bad, bad) = flips(k, rate), flips(N - k, rate)
    law, first = np.zeros(N + 1), k + least_bad - (least_good + len(good) - 1)
    law[first : first + len(good) + len(bad) - 1] = np.convolve(bad, good[::-1])
    return np.cumsum(law / law.sum()).clip(0, 1)


def drift(k, r, lam, weight):
    low, high = offspring(k, r // F), offspring(k, r * F)
    j = np.flatnonzero(np.diff(low + high, prepend=0))

    def none(chance):
        with np.errstate(divide="ignore"):
            return np.exp(lam * np.log1p(-chance / 2))

    low_before, high_before = (np.where(j > 0, each[j - 1], 0) for each in (low, high))
    falls = none(low_before + high_before) - none(low[j] + high_before)  # the low rate wins a tie
    rises = none(low[j] + high_before) - none(low[j] + high[j])
    assert falls.sum() + rises.sum() == pytest.approx(1)
    now = potential(k, r, lam, weight)
    return falls @ (now - potential(j, F, lam, weight)) + rises @ (now - potential(j, F**2, lam, weight))


def least_share_of_the_gain_sought(lam, weight):
    """Over states at both ends, around n/2, and around the distance below which the cap is too high."""
    edge = int(np.flatnonzero(too_high(np.arange(N // 2), F**2, lam))[-1])
    distances = {0, 1, 2, 10, 100, 1000, *range(N // 16, N + 1, N // 16)}
    distances |= {centre + step for centre in (edge, N // 2) for step in (-300, -30, -1, 0, 1, 30, 300)}
    return min(
        drift(k, r, lam, weight) / gain_sought(potential(k, r, lam, weight), lam)
        for k in distances
        for r in RATES
        if k > N / lam or too_high(k, r, lam)
    )


@pytest.mark.parametrize("lam", [N, N**2])
def test_the_potential_falls_in_every_region(lam):
    assert least_share_of_the_gain_sought(lam, weight=2) >= 1 / 10


def test_it_does_not_with_too_small_a_weight_on_high_rates():
    assert least_share_of_the_gain_sought(N, weight=1 / 4) < 0
