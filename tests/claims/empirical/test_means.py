import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from simulate import Algorithm, InputError, run
from verify import Bounded
from verify.claims.empirical.means import ANYTHING, mean_of, ratio_interval

# Each has the mean 10.
DRAWS = {
    "normal": lambda random, size: random.normal(10, 1, size),
    "narrow": lambda random, size: random.normal(10, 0.01, size),
    "gumbel": lambda random, size: random.gumbel(10 - np.euler_gamma, 1, size),
    "exponential": lambda random, size: 9 + random.exponential(1, size),
    "exact": lambda random, size: 10,
}


@pytest.mark.parametrize(
    ("top", "bottom", "sizes"),
    [
        ("normal", "normal", (8, 8)),
        ("normal", "narrow", (4, 100)),
        ("narrow", "normal", (100, 4)),
        ("gumbel", "exact", (100, 1)),
        ("exponential", "narrow", (100, 100)),
    ],
)
def test_each_end_of_the_interval_is_wrong_no_more_often_than_stated(top, bottom, sizes):
    random, trials, tail = np.random.default_rng(1), 1500, 0.01
    intervals = np.array(
        [
            ratio_interval(
                mean_of(DRAWS[top](random, sizes[0]), "A"),
                mean_of(DRAWS[bottom](random, sizes[1]), "B"),
                tail,
            )
            for _ in range(trials)
        ]
    )
    misses = (intervals[:, 0] > 1).sum(), (intervals[:, 1] < 1).sum()
    assert max(misses) <= stats.binom.isf(1e-4, trials, tail)
    assert sum(misses) >= 1  # so it is not merely wide


def test_against_a_number_a_symmetric_sample_gives_students_interval():
    sample = [1, 2, 3, 4, 5, 6, 7]
    expected = np.array(stats.ttest_1samp(sample, 0).confidence_interval(0.98)) / 2
    assert ratio_interval(mean_of(sample, "A"), mean_of(2, "B"), 0.01) == pytest.approx(expected)


def test_welchs_statistic_is_critical_at_both_ends():
    a, b = np.arange(20.0, 30), np.arange(50.0, 80, 3)
    ends = ratio_interval(mean_of(a, "A"), mean_of(b, "B"), 0.01)
    statistics = [stats.ttest_ind(a, end * b, equal_var=False).statistic for end in ends]
    assert statistics == pytest.approx([stats.t.isf(0.01, 9), stats.t.ppf(0.01, 9)])


@given(st.lists(st.floats(1e-100, 1e100), min_size=4, max_size=4))
def test_bounds_give_every_ratio_that_they_allow(values):
    (a, b), (c, d) = sorted(values[:2]), sorted(values[2:])
    low, high = ratio_interval(mean_of(Bounded(a, a, b), "A"), mean_of(Bounded(c, c, d), "B"), 0.01)
    assert low < a / d <= b / c < high
    assert (low, high) == pytest.approx((a / d, b / c))


@pytest.mark.parametrize("sample", [[], [1.0], [0] * 1000, [1, 2, math.nan], [1, 2, math.inf]])
def test_a_sample_without_a_variance_says_nothing(sample):
    assert ratio_interval(mean_of(sample, "A"), mean_of(1, "B"), 0.01) == ANYTHING


def test_unfinished_runs_are_never_averaged():
    runs = run(Algorithm(100, 12, F=1.2), 50, budget=110)
    assert 0 < runs.unfinished < 50
    assert f"{runs.unfinished} of 50 are unfinished" in mean_of(runs, "A").flaw


def test_a_denominator_that_may_be_zero_allows_any_ratio():
    assert ratio_interval(mean_of(1, "A"), mean_of([-1, 1, 2], "B"), 0.01) == ANYTHING


@pytest.mark.parametrize("measured", [None, "12", [[1, 2], [3, 4]], {"a": 1}, math.nan])
def test_anything_else_is_bad_input(measured):
    with pytest.raises(InputError, match="must be a list of numbers"):
        mean_of(measured, "A")
