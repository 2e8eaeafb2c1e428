import math

import numpy as np
import pytest

from simulate import InputError, rare


def assert_estimates(outcomes, log_truth):
    values = outcomes.values
    error = values.std() / math.sqrt(len(values))
    assert 0 <= values.min() <= values.max() <= 1
    assert abs(values.mean() - math.exp(log_truth - outcomes.log_scale)) <= 6 * error + outcomes.bias
    assert error + outcomes.bias < 0.03 * values.mean()


@pytest.mark.parametrize(
    ("event", "log_truth"),
    [
        ((10**5, 10, 1024, 1, math.inf), math.log(8.896866) - 444 * math.log(10)),
        ((10**5, 40000, 1024, 25, 25), math.log(4.609651e-14)),
        ((1000, 1000, 1, 501, math.inf), -2771.818385),
        ((50, 20, 5, 20, 20), 20 * math.log(0.1) + 30 * math.log(0.9)),
        ((50, 20, 5, -math.inf, -30), 30 * math.log(0.1) + 20 * math.log(0.9)),
    ],
)
def test_one_offspring_at_any_depth(event, log_truth):
    assert_estimates(rare.offspring_event(*event, 200_000, np.random.default_rng(1)), log_truth)


def test_all_best_high_when_no_offspring_takes_the_low_rate():
    outcomes = rare.all_best_high(10**5, 400, 32, 10, 32, 20_000, np.random.default_rng(2))
    assert_estimates(outcomes, -400 * math.log(2))


def test_all_best_high_when_one_offspring_improves():
    """At distance 1, a high offspring must flip that bit alone, and no low one may."""
    n, lam = 10**6, 2000
    low, high = (rate / n * (1 - rate / n) ** (n - 1) / 2 for rate in (1, 256))
    outcomes = rare.all_best_high(n, lam, 16, 1, 16, 4000, np.random.default_rng(3))
    assert_estimates(outcomes, math.log(lam * high) + (lam - 1) * math.log1p(-low))


def test_common_and_impossible_events_are_left_to_plain_sampling():
    rng = np.random.default_rng(4)
    assert rare.offspring_event(100, 30, 3, 0, math.inf, 10, rng) is None
    assert rare.offspring_event(100, 30, 3, 31, math.inf, 10, rng) is None
    assert rare.all_best_high(100, 3, 2, 30, 2, 10, rng) is None
    with pytest.raises(InputError, match="r = 101"):
        rare.offspring_event(100, 30, 101, 1, 1, 10, rng)
