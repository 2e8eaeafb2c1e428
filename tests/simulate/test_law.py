import math
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from simulate import Algorithm, InputError, law
from simulate.law.best_offspring import _shares
from simulate.model import model_of
from simulate.parameters import MUTATIONS
from tests.simulate.exact import generation_law, offspring_law
from tests.simulate.rows import law_row

SCHEMES = [
    {"F": "3/2"},
    {"F": "3/2", "ties": "random"},
    {"rate": "two-rate"},
    *({"rate": "static", "r": r} for r in ("1/1000", 1, "9/2", 7, 9)),
]


@settings(max_examples=120, deadline=None, derandomize=True)
@given(
    scheme=st.sampled_from(SCHEMES),
    lam=st.integers(1, 3),
    selection=st.sampled_from(["comma", "plus"]),
    mutation=st.sampled_from(MUTATIONS[:3]),
    fitness=st.sampled_from(["onemax", "jump:3", "cliff:3", lambda ones: ones % 3]),
    k=st.integers(0, 9),
    top=st.booleans(),
)
def test_rows_equal_enumeration_within_the_stated_rounding(scheme, lam, selection, mutation, fitness, k, top):
    algorithm = Algorithm(9, lam, selection, mutation, fitness=fitness, **scheme)
    level = algorithm.policy.levels - 1 if top else 0
    rate = Fraction(scheme.get("r") or float(algorithm.policy.rate(k, level)))
    row, cut, rounding = law_row(algorithm, k, level)
    exact = generation_law(algorithm, k, rate)
    assert cut <= 1e-200 and rounding < 1e-9
    assert dict(row) == pytest.approx({s: float(p) for s, p in exact.items()}, rel=rounding, abs=0)


@pytest.mark.parametrize("k", [0, 4, 9])
def test_one_bit(k):
    algorithm = Algorithm(9, 3, mutation="one-bit", rate="static")
    row, cut, _ = law_row(algorithm, k, 0)
    assert cut == 0
    assert dict(row) == pytest.approx({s: float(p) for s, p in generation_law(algorithm, k, 1).items()})


def q(n, k, distance, r):
    p, j = mpmath.mpf(r) / n, distance - k
    y = max(0, -j)
    term = (
        mpmath.binomial(k, y) * mpmath.binomial(n - k, y + j) * p ** (2 * y + j) * (1 - p) ** (n - 2 * y - j)
    )
    total = 0
    while term > total * 1e-40:
        total += term
        term *= (k - y) * (n - k - j - y) * (p / (1 - p)) ** 2 / ((y + 1) * (y + j + 1))
        y += 1
    return total


@pytest.mark.parametrize(
    ("n", "k", "r"),
    [
        *((10**5, 40000, 1024), (10**5, 10, 1024), (10**5, 99990, 1024), (10**5, 0, 300), (10**5, 1, 1)),
        *((3000, 1500, 1500), (3000, 100, 1400), (3000, 2900, 1400), (3000, 700, 2900), (10**15, 10**14, 3)),
    ],
)
@pytest.mark.parametrize("cutoff", [1e-20, 1e-250])
def test_one_offspring_is_right_out_to_the_edges_of_its_window(n, k, r, cutoff):
    row, cut, rounding = law_row(Algorithm(n, 1, rate="static", r=r), k, 0, cutoff)
    states = sorted(row)
    with mpmath.workdps(60):
        for distance, rate in {*states[:2], *states[:: len(states) // 4], states[-1]}:
            assert row[distance, rate] == pytest.approx(float(q(n, k, distance, r)), rel=rounding, abs=0)
        outside = [d for d in (states[0][0] - 1, states[-1][0] + 1) if 0 <= d <= n]
        assert sum(q(n, k, d, r) for d in outside) <= cut <= cutoff


@pytest.mark.parametrize("ties", ["low", "random"])
@pytest.mark.parametrize("lam", [10**6, 10**12])
def test_a_huge_brood_equals_differences_of_powers(ties, lam):
    row, _, rounding = law_row(Algorithm(40, lam, F=2, ties=ties), 20, 1, 1e-40)
    low, high = offspring_law(40, 20, 2), offspring_law(40, 20, 8)

    def power(mass):
        return (mpmath.mpf(mass.numerator) / mass.denominator) ** lam

    with mpmath.workdps(100):
        for (distance, rate), mass in row.items():
            worse = sum(low[d] + high[d] for d in range(distance + 1, 41)) / 2
            tied = (low[distance] + high[distance]) / 2
            either = power(worse + tied) - power(worse)
            high_wins = power(worse + high[distance] / 2) - power(worse)
            if ties == "random":
                high_wins = either * mpmath.mpmathify(high[distance] / 2 / tied)
            exact = float(high_wins if rate == 8 else either - high_wins)
            assert mass == pytest.approx(exact, rel=rounding * (3 - math.log(exact)), abs=0)


def test_the_rounding_bound_holds_where_the_high_arm_never_wins():
    row, _, rounding = law_row(Algorithm(10**5, 200), 10, 0, 1e-20)
    assert rounding < 2e-12 and {rate for _, rate in row} == {32}
    with mpmath.workdps(60):
        for (distance, _), mass in row.items():
            better = sum(q(10**5, 10, d, 1) for d in range(distance)) / 2
            exact = float((1 - better) ** 200 - (1 - better - q(10**5, 10, distance, 1) / 2) ** 200)
            assert mass == pytest.approx(exact, rel=rounding * (3 - math.log(exact)), abs=1e-20)


def test_reference_values():
    algorithm = Algorithm(10**4, 500, F=1.2)
    row, _, _ = law_row(algorithm, 4000, 1)
    assert sum(p for (_, r), p in row.items() if r > 1.44) == pytest.approx(0.4615616657246831, rel=1e-13)
    assert sum(p * (4000 - d) for (d, _), p in row.items()) == pytest.approx(3.624087850651812, rel=1e-13)


def test_an_event_of_probability_two_to_the_minus_lambda_keeps_its_digits():
    row, _, _ = law_row(Algorithm(10**5, 200), 10, 0)
    assert sum(p for (_, r), p in row.items() if r > 32) == pytest.approx(6.223015277861142e-61, 1e-12, 0)


@settings(max_examples=200, deadline=None, derandomize=True)
@given(
    n=st.sampled_from([9, 100, 10**4, 10**7]),
    lam=st.sampled_from([1, 2, 7, 1000, 10**9]),
    share=st.floats(0, 1),
    height=st.floats(0, 1),
    scheme=st.sampled_from(SCHEMES),
    mutation=st.sampled_from(MUTATIONS),
    cutoff=st.sampled_from([1e-3, 1e-20, 1e-290]),
)
def test_a_row_sums_to_one_but_for_what_is_cut(n, lam, share, height, scheme, mutation, cutoff):
    model = model_of(Algorithm(n, lam, mutation=mutation, **scheme))
    work = law.workspace(model, cutoff)
    count, cut, _ = law.row(model, round(share * n), round(height * (model.arms.shape[1] - 1)), work)
    assert np.all(work.masses[:count] > 0) and cut <= cutoff
    assert 1 - cut - 1e-12 <= math.fsum(work.masses[:count]) <= 1 + 1e-12


@pytest.mark.parametrize("lam", [2, 3, 40, 10**3, 10**9])
@pytest.mark.parametrize("tied", [1e-30, 0.4, 1.1, 30, 45, 10**4])
def test_ties_between_two_halves(lam, tied):
    lows, highs = lam // 2, lam - lam // 2
    alpha, beta = min(tied / lam, 1.0), min(tied / lam, 1.0) / 3
    low_wins, _ = _shares(lows, alpha, 1 - alpha, highs, beta, 1 - beta)
    with mpmath.workdps(30):
        cuts = sorted({0, 1, *(min(1, c / tied) for c in (5, 30, 200))})
        exact = mpmath.quad(lambda t: (1 - alpha * t) ** (lows - 1) * (1 - beta * t) ** highs, cuts)
    assert low_wins == pytest.approx(lows * alpha * float(exact), rel=5e-14, abs=0)


def test_limits():
    model = model_of(Algorithm(10**6, 2, rate="static"))
    with pytest.raises(InputError, match="cutoff"):
        law.workspace(model, 0)
    with pytest.raises(ValueError, match="lower rates"):
        law.row_at_rates(model, 1000, 0, 1e5, 1e5, law.workspace(model, 1e-20))
    with pytest.raises(InputError, match="counts"):
        law.workspace(model_of(Algorithm(10**15, 2)), 1e-20)


@pytest.mark.parametrize(("selection", "support"), [("comma", {4, 6}), ("plus", {4, 5})])
def test_one_bit_keeps_its_support_where_a_probability_underflows(selection, support):
    row, cut, _ = law_row(Algorithm(10, 10**6, selection, "one-bit"), 5, 0, 1e-3)
    assert cut == 0 and {distance for distance, _ in row} == support


def test_underflow_counts_as_cut():
    assert law_row(Algorithm(10, 10**6, rate="static"), 5, 0)[1] > 0


def test_the_cutoff_can_be_raised_between_rows():
    model = model_of(Algorithm(1000, 5, F=2))
    work = law.workspace(model, 1e-100)
    long, _, _ = law.row(model, 300, 2, work)
    work.cutoff[0] = 1e-5
    short, cut, _ = law.row(model, 300, 2, work)
    assert short < long / 2 and 1e-100 < cut <= 1e-5
