import dataclasses
from fractions import Fraction
from math import comb

import pytest

from simulate import Algorithm
from simulate.support.errors import InputError
from tests.chain.oracle import assert_encloses
from verify.chain import best_schedule, solve


def plus(n, lam, mutation="standard"):
    return Algorithm(n, lam, "plus", mutation, "static")


@pytest.mark.parametrize(
    ("n", "lam", "objective", "mean"),
    [
        (100, 1, "time", 432.35715093205295),  # Buskulic and Doerr
        (100, 1, "drift", 432.5806535421427),
        (500, 100, "time", 119.93759945813207),  # Buzdalov and Doerr
    ],
)
def test_published_best_numbers_of_flips(n, lam, objective, mean):
    assert best_schedule(plus(n, lam), "flips", objective).mean == pytest.approx(mean, rel=1e-11)


def test_best_flips_against_exact_rationals():
    n, lam, times = 14, 3, [Fraction(0)]

    def time(k, flips):
        def at_most(j):
            return (
                Fraction(sum(comb(k, i) * comb(n - k, flips - i) for i in range(j + 1)), comb(n, flips))
                ** lam
            )

        law = {
            k - 2 * j + flips: at_most(j) - at_most(j - 1) for j in range(flips // 2 + 1, min(k, flips) + 1)
        }
        return (1 + sum(p * times[to] for to, p in law.items() if p)) / sum(law.values())

    found = best_schedule(plus(n, lam), "flips")
    for k in range(1, n + 1):
        times.append(min(time(k, flips) for flips in range(1, min(2 * k, n + 1))))
        assert time(k, int(found.choice[k])) == times[k]
        assert_encloses(found.time.lower[k], found.time.upper[k], times[k])
    assert_encloses(*found.mean_bounds, sum(comb(n, k) * times[k] for k in range(n + 1)) / 2**n)


@pytest.mark.parametrize("mutation", ["standard", "resampling", "shift"])
def test_the_best_rates_take_the_time_stated_and_beat_their_neighbours(mutation):
    algorithm = plus(30, 4, mutation)
    best, greedy = best_schedule(algorithm), best_schedule(algorithm, objective="drift")

    def mean(factor):
        rule = lambda k: min(max(factor * best.choice[k], 1e-9), 30)  # noqa: E731
        return solve(dataclasses.replace(algorithm, rate=rule)).mean

    assert best.mean_bounds[0] <= mean(1) <= best.mean_bounds[1]
    assert best.mean < min(mean(0.98), mean(1.02), greedy.mean, solve(algorithm).mean)
    assert (greedy.drift >= best.drift * (1 - 1e-9)).all()


def test_the_last_bit_wants_rate_one_and_the_complement_wants_all():
    best = best_schedule(plus(20, 1))
    assert (best.choice[1], best.choice[20]) == pytest.approx((1, 20), rel=1e-5)


@pytest.mark.parametrize(
    ("algorithm", "reason"),
    [(Algorithm(20, 2, F=2), "plus"), (plus(20, 1, "one-bit"), "no rate"), (plus(10**6, 1), "up to n")],
)
def test_refusals(algorithm, reason):
    with pytest.raises(InputError, match=reason):
        best_schedule(algorithm)
