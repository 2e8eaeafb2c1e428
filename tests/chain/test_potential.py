import numpy as np
import pytest

from simulate import Algorithm
from verify.chain import Chain, potential, solve
from verify.chain.states import States

ALGORITHMS = [
    Algorithm(150, 20, F=1.2),
    Algorithm(150, 40, F=2, ties="random"),
    Algorithm(120, 10, "plus", rate="two-rate"),
    Algorithm(200, 3, "plus", "shift", "static"),
    Algorithm(200, 30, rate="fitness-dependent"),
]


@pytest.mark.parametrize("target", [0, 7])
@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_bound_covers_the_worst_state_and_is_of_its_order(algorithm, target):
    worst = Chain(algorithm).time(lambda k, r: k <= target).upper.max()
    assert worst <= potential.longest_time(States(algorithm), target) <= 50 * worst


@pytest.mark.parametrize("algorithm", ALGORITHMS[:3])
def test_no_state_of_a_block_has_less_drift_than_the_block_claims(algorithm):
    states = States(algorithm)
    basis, _ = potential._basis(algorithm.n, 0, states.levels)
    chain, work = Chain(algorithm), potential.workspace(states.model, 1e-20)
    rng, changes = np.random.default_rng(1), np.empty((2, basis.size))
    for function in rng.choice(basis.size, 6, replace=False):

        def value(k, r, function=function):
            return potential._values(basis, 0, k, np.searchsorted(chain.rates, r))[:, function]

        exact = chain.drift(value).value
        for first, length, level in rng.integers((1, 1, 0), (algorithm.n - 20, 20, states.levels), (60, 3)):
            potential._changes(states.model, work, basis, first, first + length, level, changes)
            rise, fall = changes[:, function]
            assert exact[first : first + length + 1, level].max() <= rise - fall + 1e-9


def test_a_run_that_drifts_away_has_no_potential():
    assert potential.longest_time(States(Algorithm(300, 2, rate="static")), 0) is None


def test_a_remembered_potential_serves_every_start_but_no_other_target():
    algorithm = Algorithm(150, 20, F=1.2)
    for start, target in ((30, 20), (40, 20), (40, 0)):
        followed, whole = (
            solve(algorithm, start=(start, 1.2), target=target, whole=w) for w in (False, True)
        )
        bound = potential.longest_time(States(algorithm), target)
        assert f"{bound:.1e} more generations" in followed.basis
        assert followed.mean_bounds[0] <= whole.mean <= followed.mean_bounds[1]
