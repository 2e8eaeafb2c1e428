from fractions import Fraction

import numpy as np
import pytest
from flint import arb, fmpq

from verify import InputError, all_best_high, g, g_drift
from verify.paper.near_runs.paths import Paths
from verify.paper.near_runs.quantities import (
    found_within,
    least_drift,
    leaves,
    rate_chance,
    straight_climb,
    time_quantile,
)


def value(quantity, *arguments, **sizes):
    exact = {name: fmpq(size) for name, size in sizes.items()}
    return arb(
        quantity.definition.compute(*(fmpq(*Fraction(x).as_integer_ratio()) for x in arguments), **exact)
    )


@pytest.mark.parametrize(
    ("quantity", "arguments", "sizes"),
    [
        (rate_chance, (18, 2, 3), {"n": 80, "lam": 10, "F": 2}),
        (leaves, (9,), {"n": 32, "lam": 10, "F": 4}),
        (found_within, (5, 4, 60), {"n": 80, "lam": 10, "F": 2}),
    ],
)
def test_the_chain_agrees_with_simulated_runs(quantity, arguments, sizes):
    exact = float(value(quantity, *arguments, **sizes))
    events = quantity.definition.sample(np.random.default_rng(1), 1000, *arguments, **sizes)
    assert 0.01 < exact < 0.99
    assert abs(events.mean() - exact) < 5 * np.sqrt(exact * (1 - exact) / len(events))


def test_one_rise_far_from_both_ends_is_the_selection_probability():
    sizes = {"n": 10**6, "lam": 200, "F": 32}
    assert value(rate_chance, 10, 2, 1, **sizes).overlaps(value(all_best_high, 10, 32, **sizes))
    assert value(rate_chance, 10, 2, 1, **sizes).rel_accuracy_bits() > 20


def test_a_straight_climb_is_part_of_the_chance_of_its_rate():
    sizes = {"n": 2000, "lam": 6, "F": 2}
    assert 0 < value(straight_climb, 5, 4, **sizes) < value(rate_chance, 5, 4, 3, **sizes)


def test_the_least_drift_is_the_least_over_the_states():
    sizes = {"n": 10**5, "lam": 10**5}
    least = min(g_drift(k, r, **sizes) / g(k, r) for k in (1, 2, 3) for r in (32, 1024))
    assert float(least_drift(64, digits=6, **sizes)) == pytest.approx(float(least), rel=1e-5)


@pytest.mark.parametrize(("k", "level"), [(1, 1), (3, 1), (2, 2)])
def test_the_estimates_along_paths_enclose_the_chain(k, level):
    sizes = {"n": 10**6, "lam": 10**6, "F": 8}
    paths, rate = Paths(*map(arb, sizes.values()), arb(k), level), 8**level
    assert 0.5 < paths.finishes_within(arb(40)) < value(found_within, k, rate, 40, **sizes)
    assert paths.finishes_early() >= value(found_within, k, rate, level - 1, **sizes).lower()
    assert level <= value(time_quantile, k, rate, 0.5, **sizes) <= paths.time_for(arb(0.5))


def test_a_quantile_is_the_first_time_that_reaches_its_probability():
    sizes = {"n": 4096, "lam": 4096, "F": 32}
    t = int(time_quantile(2, 32, 0.75, **sizes))
    assert value(found_within, 2, 32, t - 1, **sizes) < 0.75 < value(found_within, 2, 32, t, **sizes)


@pytest.mark.parametrize(
    ("arguments", "name"),
    [((31, 32, 5), "k"), ((0.5, 32, 5), "k"), ((1, 33, 5), "r"), ((1, 32**3, 5), "r"), ((1, 32, -1), "t")],
)
def test_a_start_outside_the_near_region_is_bad_input(arguments, name):
    with pytest.raises(InputError, match=f"{name} = "):
        found_within(*arguments, n=10**5, lam=10**4)
