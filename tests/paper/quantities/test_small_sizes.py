"""Against enumeration and plain fractions. A rate given as a ball forces the method for large sizes."""

from fractions import Fraction

import pytest
from flint import arb, ctx, fmpq
from hypothesis import given, settings
from hypothesis import strategies as st

import verify
from tests.paper.quantities import oracles
from tests.paper.quantities.oracles import VOCABULARY, assert_encloses, value
from verify.arithmetic.values import as_value
from verify.paper import quantities
from verify.paper.quantities import Q, p_minus, p_prime, p_zero, q

examples = settings(max_examples=60, deadline=None, derandomize=True)
precisions = st.sampled_from([64, 256])


def as_ball(r):
    with ctx.workprec(1000):
        return arb(as_value(r))


@pytest.mark.parametrize("r", [0, Fraction(1, 3), 3, Fraction(11, 2), 6])
@pytest.mark.parametrize("k", [0, 1, 3, 6])
def test_one_offspring_is_exact_against_all_bit_strings(k, r):
    law = oracles.gains_of_all_strings(6, k, r)
    for i in range(-8, 9):
        at_least = as_value(sum(chance for gain, chance in law.items() if gain >= i))
        assert value(q, k, i, r, n=6) == as_value(law[i])
        assert value(Q, k, i, r, n=6) == value(Q, k, i - Fraction(1, 2), r, n=6) == at_least
    assert value(p_minus, k, r, n=6) == value(Q, k, 1, r, n=6)
    assert value(p_zero, k, r, n=6) == as_value(law[0])
    assert value(p_prime, k, r, n=6) == as_value(
        oracles.gains_of_all_strings(6, 0, r)[0] if k == 0 else (1 - Fraction(r, 6)) ** (6 - k)
    )


@pytest.mark.parametrize(("k", "r", "lam"), [(3, 2, 3), (0, 2, 2), (8, 4, 2), (5, 3, 1), (2, 4, 2)])
def test_one_generation_is_exact_against_all_outcomes(k, r, lam):
    sizes = {"n": 8, "lam": lam, "F": 2}
    outcomes = list(oracles.all_generations(k=k, r=r, **sizes))
    definitions = {
        "all_best_high": lambda best, high: high == 1,
        "all_best_low": lambda best, high: high == 0,
        "any_best_high": lambda best, high: high > 0,
        "any_best_low": lambda best, high: high < 1,
        "rate_up": lambda best, high: high == 1,
        "rate_up_random": lambda best, high: high,
        "gain": lambda best, high: best,
        "loss": lambda best, high: max(0, -best),
    }
    for name, definition in definitions.items():
        truth = sum(chance * definition(best, high) for chance, best, high in outcomes)
        assert value(VOCABULARY[name], k, r, bits=128, **sizes) == as_value(truth), name
    for i in range(-9, 10):
        truth = sum(chance for chance, best, _ in outcomes if best >= i)
        assert value(quantities.best_tail, k, i, r, bits=128, **sizes) == as_value(truth)


@pytest.mark.parametrize(("r", "low", "high"), [(2, 2, 4), (4, 2, 8), (8, 4, 8)])
def test_the_potential_clamps_the_rate_at_both_ends(r, low, high):
    sizes = {"n": 40, "lam": 3, "F": 2}
    sums = oracles.generation_by_powers(k=7, r=r, **sizes)
    truth = 7 - sums["gain"] + 4 * (low + (high - low) * sums["all_best_high"] - 2)
    assert value(quantities.next_g, 7, r, bits=128, **sizes) == truth
    assert value(quantities.g_drift, 7, r, bits=128, **sizes) == value(quantities.g, 7, r, F=2) - truth


@st.composite
def parents(draw, largest):
    """n, k and a flip probability, often next to 0 or 1."""
    n = draw(st.integers(1, largest))
    p = Fraction(draw(st.integers(1, 15)), 2 ** draw(st.sampled_from([4, 4, 8, 40])))
    return n, draw(st.integers(0, n)), draw(st.sampled_from([p, p, p, 1 - p, Fraction(1)]))


@examples
@given(parents(90), precisions, st.data())
def test_one_offspring_in_balls(parent, bits, data):
    n, k, p = parent
    law = oracles.gains_by_counting(n, k, n * p)
    for i in data.draw(st.lists(st.integers(k - n - 1, k + 1), min_size=4, max_size=4)):
        assert_encloses(value(q, k, i, as_ball(n * p), n=n, bits=bits), law[i], bits)
        at_least = sum(chance for gain, chance in law.items() if gain >= i)
        assert_encloses(value(Q, k, i, as_ball(n * p), n=n, bits=bits), at_least, bits)


@examples
@given(parents(70), st.sampled_from([2, 3, 12, 40]), st.sampled_from([2, 4, 32]), precisions)
def test_one_generation_in_balls(parent, lam, F, bits):
    n, k, p = parent
    r = n * p / F
    for name, truth in oracles.generation_by_powers(n, k, r, lam, F).items():
        got = value(VOCABULARY[name], k, as_ball(r), n=n, lam=lam, F=F, bits=bits)
        assert_encloses(got, truth, bits, probability=VOCABULARY[name].definition.probability)


@examples
@given(parents(60), precisions)
def test_binomial_laws(parent, bits):
    n, k, p = parent
    law = oracles.gains_by_counting(n, n, n * p)
    at_least = sum(law[j] for j in range(k, n + 1))
    for chance in (p, as_ball(p)):
        assert_encloses(value(verify.binom_pmf, k, n, chance, bits=bits), law[k], bits)
        assert_encloses(value(verify.binom_tail, k, n, chance, bits=bits), at_least, bits)
        assert_encloses(value(verify.binom_cdf, k - Fraction(1, 3), n, chance, bits=bits), 1 - at_least, bits)
        mean = sum(j * law[j] for j in range(k, n + 1)) / at_least
        assert_encloses(value(verify.binom_mean_above, k, n, chance, bits=bits), mean, bits, False)


@examples
@given(st.integers(0, 300), st.sampled_from([fmpq(1, 10**9), fmpq(5, 2), fmpq(100)]), precisions)
def test_poisson_laws(k, mu, bits):
    with ctx.workprec(16000):
        terms = [(-arb(mu)).exp()]
        for j in range(1, k + 1):
            terms.append(terms[-1] * mu / j)
        below = sum(terms[:-1], arb(0))
        above = 1 - below
    assert_encloses(value(verify.poisson_pmf, k, mu, bits=bits), terms[-1], bits)
    assert_encloses(value(verify.poisson_tail, k, mu, bits=bits), above, bits, False)
    assert_encloses(value(verify.poisson_cdf, k - 1, mu, bits=bits), below, bits, False)


def test_ties_are_settled_exactly():
    half = Fraction(1, 2)
    assert value(verify.binom_tail, 501, 1001, half, bits=128) == fmpq(1, 2)
    assert value(verify.binom_mean_above, 0, 10**40, half) == 10**40 // 2
    assert value(verify.binom_mean_above, 10**40, 10**40, half) == 10**40
    assert value(verify.binom_pmf, half, 10, half) == value(verify.poisson_pmf, -1, 3) == 0
    assert value(verify.binom_cdf, 0, 0, half) == value(verify.poisson_cdf, 0, 0) == 1
    assert value(quantities.all_best_high, 10, 32, n=10**40, lam=1) == fmpq(1, 2)
