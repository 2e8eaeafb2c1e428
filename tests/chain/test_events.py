import math
from fractions import Fraction

import numpy as np
import pytest

from simulate import Algorithm
from simulate.support.errors import InputError
from tests.chain.oracle import Oracle, assert_encloses
from verify.chain import Chain, solve

ORACLE = Oracle(Algorithm(12, 2, F=1.5, start_distance=4))
CHAIN = Chain(ORACLE.a)


def encloses(number, truth):
    assert_encloses(number.lower, number.upper, truth)


def goal(k, r):
    return (k <= 1) & (r <= 2)


def avoid(k, r):
    return k > 6


def stops(state):
    return goal(*state) or avoid(*state)


@pytest.mark.parametrize("chain", [CHAIN, Chain(ORACLE.a, max_distance=6)])
def test_one_set_before_another_and_within_a_time(chain):
    ever = ORACLE.totals(stops, lambda s: sum(p for to, p in ORACLE.row(s).items() if goal(*to)))
    encloses(chain.probability(goal, avoid=avoid), ORACLE.from_start(ever))
    found = chain.probability(goal, avoid=avoid, within=[5, 0, 10**9, 1])
    for i, time in [(0, 5), (1, 0), (3, 1)]:
        encloses(found[i], sum(p for state, p in ORACLE.after(time, stops).items() if goal(*state)))
    encloses(found[2], ORACLE.from_start(ever))


def test_a_start_in_the_goal_has_arrived_even_if_it_is_also_to_be_avoided():
    for within in (None, 0):
        assert CHAIN.probability(goal, avoid=goal, within=within, start=(1, 1.5)).value == 1


def test_rate_levels_of_the_stopped_run():
    found, law = CHAIN.occupation([0, 4], stop=lambda k, r: goal(k, r) | avoid(k, r)), ORACLE.after(4, stops)
    assert found.value[0].tolist() == [1, 0, 0]
    for level, rate in enumerate(CHAIN.rates):
        encloses(found[1, level], sum(p for state, p in law.items() if state[1] == rate and not stops(state)))


def test_time_until_a_set_from_every_state():
    found = Chain(ORACLE.a, max_distance=6).time(goal)
    for (k, r), time in ORACLE.times(stops).items():
        encloses(found[k, CHAIN.rates.tolist().index(r)], time)


@pytest.mark.parametrize("max_distance", [None, 3])
def test_drift_uses_the_true_landing_states(max_distance):
    def potential(k, r):
        return k * k + 3 * r if k else 0  # not for arrays

    found = Chain(ORACLE.a, max_distance).drift(potential)
    assert found.value.shape == ((max_distance or 12) + 1, 3)
    for (k, level), _ in np.ndenumerate(found.value):
        state = (k, ORACLE.a.F ** (level + 1))
        encloses(
            found[k, level],
            sum(p * potential(*to) for to, p in ORACLE.row(state).items()) - potential(*state),
        )


def test_distribution_and_quantiles():
    oracle = Oracle(Algorithm(6, 3, rate="static"))
    chain, times = Chain(oracle.a), range(9)
    exact = [sum(p for state, p in oracle.after(t, oracle.optimal).items() if state[0] == 0) for t in times]
    for t in times:
        encloses(chain.distribution(t), exact[t])
    wanted = [0.5, 0.01, 0.2, 1 / 64]
    assert chain.quantiles(wanted) == [next(t for t in times if exact[t] >= p) for p in wanted]


def test_the_distribution_has_the_mean():
    algorithm = Algorithm(100, 12, F=1.2)
    finished = Chain(algorithm).distribution(range(1500), target=2).value
    assert (1 - finished).sum() == pytest.approx(solve(algorithm, target=2).mean, rel=1e-9)


@pytest.mark.parametrize("width", [4, 12])
def test_a_long_wait_is_geometric(width):
    chain = Chain(Algorithm(40, 1, "plus", rate="static", fitness=f"jump:{width}", start_distance=width))
    hazard = -math.log1p(-(40.0**-width) * (39 / 40) ** (40 - width))
    assert chain.quantiles([0.5, 0.99]) == pytest.approx(list(np.log([2, 100]) / hazard), rel=1e-6)
    found = chain.distribution(10**7)
    assert found.lower <= -math.expm1(-(10**7) * hazard) <= found.upper < 1.01 * found.lower


def test_a_run_that_may_never_end_has_infinite_quantiles():
    chain = Chain(Algorithm(4, 1, "plus", "one-bit", fitness=[3, 0, 1, 2, 4], start_distance=3))
    low, high = chain.quantiles([0.5, 0.8])
    assert (low < 20, high) == (True, math.inf)
    encloses(chain.probability(lambda k, r: k == 0), Fraction(3, 4))


def test_gamblers_ruin_that_takes_astronomically_long():
    # A birth-death chain: the resistance between k and k + 1 is 1/C(n − 1, k).
    n, start = 120, 3
    resistance = [Fraction(1, math.comb(n - 1, k)) for k in range(n)]
    chain = Chain(Algorithm(n, 1, mutation="one-bit", start_distance=start))
    found = chain.probability(lambda k, r: k == n, avoid=lambda k, r: k == 0)
    encloses(found, sum(resistance[:start]) / sum(resistance))


def test_a_tiny_probability_in_a_window_of_a_huge_chain():
    # A high offspring never beats a low one here, so the rate rises only if all λ draw the high rate.
    chain = Chain(Algorithm(10**8, 200), max_distance=1000, cut=1e-200)
    found = chain.probability(lambda k, r: r > 32, within=1, start=(10, 32))
    assert found.lower < 2.0**-200 < found.upper
    assert found.upper - found.lower < 1e-7 * found.value


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda: Chain(ORACLE.a, cut=0.1), "cut = 0.1"),
        (lambda: Chain(Algorithm(12, 2, F=1.5), max_distance=3).distribution(1), "give a start"),
        (lambda: CHAIN.quantiles([1]), "quantile = 1"),
        (lambda: CHAIN.distribution(-1), "time = -1"),
        (lambda: CHAIN.probability(lambda k: k), "goal.* fails"),
        (lambda: CHAIN.drift(lambda k, r: np.where(k, k, np.nan)), r"potential\(0, 1.5\) = nan"),
    ],
)
def test_bad_input_is_named(call, reason):
    with pytest.raises(InputError, match=reason):
        call()
