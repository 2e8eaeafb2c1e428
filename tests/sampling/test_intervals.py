"""Coverage is computed exactly, over every sample of a small law."""

from itertools import product

import numpy as np
import pytest
from scipy.stats import binom, multinomial

from verify.sampling.intervals import event_interval, mean_interval


@pytest.mark.parametrize("p", [1e-4, 0.03, 0.5, 0.99])
def test_events_are_covered(p):
    ends = np.array([event_interval(hits, 200, 0.05) for hits in range(201)])
    missed = (p < ends[:, 0]) | (p > ends[:, 1])
    assert binom.pmf(np.arange(201), 200, p) @ missed <= 0.05


@pytest.mark.parametrize("chances", [(0.3, 0.4, 0.3), (0.08, 0.9, 0.02), (0.95, 0.0, 0.05)])
def test_means_are_covered(chances):
    values, missed = np.array([0, 0.1, 1]), 0.0
    for a, b in product(range(21), repeat=2):
        if a + b <= 20:
            counts = np.array([a, b, 20 - a - b])
            low, high = mean_interval(values, counts, 0.2)
            missed += multinomial.pmf(counts, 20, chances) * (not low <= values @ chances <= high)
    assert missed <= 0.2


def test_the_interval_for_a_mean_is_nearly_as_narrow_as_the_exact_one():
    low, high = mean_interval(np.array([0.0, 1.0]), np.array([9000, 1000]), 1e-8)
    exact_low, exact_high = event_interval(1000, 10_000, 1e-8)
    assert low < exact_low < exact_high < high
    assert high - low < 1.3 * (exact_high - exact_low)
