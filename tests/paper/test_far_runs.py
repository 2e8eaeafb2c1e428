import math

import numpy as np
import pytest

from simulate import Algorithm, run
from verify import InputError
from verify.paper.far_runs import fewest_offspring, time_between, time_quotient, time_to, worst_time_to

SMALL = {"n": 200, "lam": 40, "F": 2}
RATES = [2, 4, 8, 16, 32]


def mean_and_error(values):
    return np.mean(values), np.std(values) / math.sqrt(len(values))


def simulated(runs, target=0, **algorithm):
    return run(Algorithm(**algorithm), runs, seed=3, engine="counts", targets=[target]).target_times[:, 0]


@pytest.mark.parametrize("target", [0, 26])
def test_the_time_at_the_proof_s_factor_agrees_with_simulation(target):
    mean, error = mean_and_error(simulated(60, target, n=2048, lam=77))
    assert abs(time_to(target, n=2048, lam=77, digits=5) - mean) < 5 * error


def test_the_quotient_at_a_small_c_agrees_with_simulation():
    mean, error = mean_and_error(simulated(60, n=2048, lam=23))
    scale = 2048 / math.log(23) + 2048 * math.log(2048) / 23
    assert abs(time_quotient(n=2048, lam=23, digits=5) * scale - mean) < 5 * error


def test_the_time_is_that_of_the_slowest_start_rate():
    mean, error = max(mean_and_error(simulated(400, 70, **SMALL, init=rate)) for rate in RATES)
    assert abs(time_to(70, **SMALL, digits=5) - mean) < 5 * error


def test_the_worst_state_is_as_slow_as_the_string_of_zeros():
    mean, error = mean_and_error(simulated(400, 70, **SMALL, start_distance=200))
    assert abs(worst_time_to(70, **SMALL, digits=5) - mean) < 5 * error


def test_the_time_between_two_distances_agrees_with_simulation():
    mean, error = mean_and_error(simulated(400, 20, **SMALL, start_distance=90))
    assert abs(time_between(90, 20, **SMALL, digits=5) - mean) < 5 * error


def test_the_fewest_offspring_are_where_the_quotient_passes_the_limit():
    def quotient(lam):
        return time_to(0, n=4096, lam=lam, digits=5) / (4096 / math.log(lam) + 4096 * math.log(4096) / lam)

    lam = int(fewest_offspring(4, n=4096))
    assert quotient(lam) < 4 < quotient(lam - 1)


@pytest.mark.parametrize(("d", "n", "lam"), [(-1, 2048, 77), (0, 2048, "7.5"), (0, 100, 77), (0, 10**12, 77)])
def test_bad_input_is_refused(d, n, lam):
    with pytest.raises(InputError):
        time_to(d, n=n, lam=lam, digits=3)
