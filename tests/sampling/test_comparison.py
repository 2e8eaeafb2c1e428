import numpy as np
import pytest
import sympy
from flint import arb, fmpq

from simulate.support.errors import InputError
from verify import binom_cdf, binom_mean_above
from verify.language.exact import exact
from verify.language.quantity import quantity
from verify.paper.quantities import Q, U, all_best_high, any_best_low, gain, loss
from verify.sampling import estimate

k, i, r, p = sympy.symbols("k i r p")


def compare(applied, effort="quick", seed=0, **point):
    return estimate(
        applied, {key: exact(x) for key, x in point.items()}, alpha=1e-8, effort=effort, seed=seed
    )


def own(formula, sample):
    return quantity(formula, sample=sample)(p)


def square(p):
    return p * p


def test_a_users_probability_needs_only_booleans():
    def both_heads(rng, trials, p):
        return (rng.random((trials, 2)) < p).all(axis=1)

    assert compare(own(square, both_heads), p=0.5).outcome == "agrees"
    assert compare(own(square, lambda rng, trials, p: rng.random(trials) < p), p=0.5).outcome == "disagrees"


@pytest.mark.parametrize(("stretch", "outcome"), [(2, "agrees"), (2.2, "disagrees")])
def test_a_users_expectation_gives_its_range(stretch, outcome):
    def uniform(rng, trials, p):
        return rng.uniform(0, stretch * p * p, trials), 0, stretch * p * p

    assert compare(own(square, uniform), p=3).outcome == outcome


@pytest.mark.parametrize(
    "sample",
    [
        lambda rng, trials, p: rng.random(trials),
        lambda rng, trials, p: (rng.random(trials), 0, 0.5),
        lambda rng, trials, p: (rng.random(trials), 0, np.inf),
        lambda rng, trials, p: (rng.random(trials), 1),
        lambda rng, trials, p: (np.zeros(trials), 0, rng.random()),
        lambda rng, trials, p: 0.25,
    ],
)
def test_a_sampler_that_breaks_the_contract_is_named(sample):
    with pytest.raises(InputError, match="the sampler of square"):
        compare(own(square, sample), "standard", p=0.5)


@pytest.mark.parametrize(
    "applied",
    [Q(k, -60, 1), Q(k, 11, 1), any_best_low(k, r), loss(k, r), binom_mean_above(4 * k, 50, 0.1)],
)
def test_what_was_never_seen_does_not_agree(applied):
    assert compare(applied, k=10, r=32, n=10**5, lam=200, F=32).outcome == "too rare"


def test_a_wrong_formula_is_caught_even_where_nothing_is_seen():
    assert compare(own(square, lambda rng, trials, p: np.zeros(trials, bool)), p=0.5).outcome == "disagrees"


def test_sizes_out_of_reach_give_nothing():
    assert compare(Q(k, 1, 1), k=10, n=10**40) is None
    assert compare(Q(k, 1, 1), k=11, n=10) is None
    assert compare(gain(k, 32), k=10, n=10**9, lam=10**9, F=32) is None
    assert compare(U(k), k=40, n=100, lam=100) is None
    giant = {"k": fmpq(1), "n": arb((1, 10**477)), "lam": fmpq(5), "F": fmpq(32)}
    assert estimate(all_best_high(k, 32), giant, alpha=0.1, effort="quick", seed=0) is None


def test_rounding_to_floats_raises_no_alarm():
    hair = sympy.Rational(1, 10**30)
    assert compare(Q(k, i, 3), k=6, i=1 + hair, n=20).outcome == "agrees"
    assert compare(binom_cdf(4, 5, p), p=1 - hair).outcome == "too rare"


def test_a_seed_repeats_and_effort_narrows():
    quick, again, other = (compare(Q(k, 1, 3), seed=seed, k=6, n=20) for seed in (1, 1, 2))
    assert quick == again != other
    assert quick.point == {"k": "6", "n": "20"}
    assert compare(Q(k, 1, 3), "standard", k=6, n=20).relative_error < quick.relative_error / 2


def test_an_expectation_that_never_varies_agrees():
    @quantity(sample=lambda rng, trials, k: (np.full(trials, 3.0), 0, 4))
    def three(k):
        return fmpq(3)

    assert compare(three(k), k=1).outcome == "agrees"
