import json
import pickle
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from simulate import Algorithm, InputError, StringFitness
from simulate.fitness import fitness_table


@pytest.mark.parametrize("F", [1.2, "1.2", "6/5", Fraction(6, 5), np.float64(1.2)])
def test_numbers_are_read_exactly(F):
    algorithm = Algorithm(1e2, np.int64(12), F=F)
    assert (algorithm.n, algorithm.lam, algorithm.F) == (100, 12, Fraction(6, 5))


def test_r_max_is_exact_where_floating_logarithms_are_not():
    assert [Algorithm(n, 1, F=3).r_max for n in (1457, 1458)] == [81, 243]


@given(st.fractions(Fraction(21, 20), 40, max_denominator=50), st.integers(3200, 10**15))
def test_r_max_is_the_last_power_below_the_cap(F, n):
    r_max = Algorithm(n, 1, F=F).r_max
    assert r_max <= n / (2 * F) < r_max * F


@pytest.mark.parametrize(("init", "level"), [("min", 0), ("MAX", 19), (1.728, 2), (1.2**7, 6)])
def test_start_levels(init, level):
    assert Algorithm(100, 12, F=1.2, init=init).policy.start == level


def test_two_rate_leaves_the_powers_of_two_at_its_cap():
    assert Algorithm(40, 4, rate="two-rate").policy.rates.tolist() == [[2, 2.5, 4, 5, 8, 10]]


def test_the_fitness_dependent_rate():
    policy = Algorithm(1000, 100, rate="fitness-dependent").policy
    assert policy.rate([1, 500], 0) == pytest.approx([1, np.log(100) / np.log(2 * np.e)])
    assert Algorithm(2, 10**6, rate="fitness-dependent").policy.arms.max() == 2


def test_jump_and_cliff():
    assert fitness_table("jump:3", 6) == (3, 4, 5, 6, 2, 1, 9)
    assert fitness_table("cliff:3", 6) == (0, 1, 2, 3, 1.5, 2.5, 3.5)
    assert Algorithm(6, 1, rate="static", fitness="Jump(3)").fitness == "jump:3"


@pytest.mark.parametrize(
    "fields",
    [
        {"F": 1.2, "init": 1.44, "ties": "random", "start_distance": 7},
        {"F": 1.001, "init": Fraction(1001, 1000) ** 3000},
        {"rate": "static", "r": "1/3", "fitness": "cliff:4"},
        {"rate": "two-rate", "init": 3, "fitness": np.arange(101) % 7},
        {"rate": lambda r, improved: min(2 * r, 8) if improved else 1, "fitness": lambda ones: ones % 5},
    ],
)
def test_an_algorithm_survives_json_and_pickle(fields):
    algorithm = Algorithm(100, 3, **fields)
    stored = json.loads(json.dumps(algorithm.describe()))
    for copy in (Algorithm.from_description(stored), pickle.loads(pickle.dumps(algorithm))):
        assert copy == algorithm and hash(copy) == hash(algorithm)
        assert copy.policy.describe() == algorithm.policy.describe()


def test_only_fields_in_effect_tell_algorithms_apart():
    assert Algorithm(50, 2, rate="static", F=2) == Algorithm(50, 2, rate="static", F=3)
    assert Algorithm(50, 2, F=2) != Algorithm(50, 2, F=3)
    first, second = StringFitness(lambda x: x[0], 1), StringFitness(lambda x: x[1], 1)
    assert Algorithm(50, 2, F=2, fitness=first) != Algorithm(50, 2, F=2, fitness=second)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"F": 32}, "n = 100.*2F² = 2048"),
        ({"n": 0}, "n = 0"),
        ({"n": 10**5000}, "n = about 1e5000"),
        ({"lam": 2.5}, "λ = 2.5.*integer"),
        ({"lam": True}, "λ = True"),
        ({"F": 1}, "F = 1.*greater"),
        ({"F": float("nan")}, "F = nan"),
        ({"F": "1e999999999"}, "finite"),
        ({"F": 1.00001}, "too close to 1"),
        ({"F": 2 + Fraction(1, 10**5000)}, "digits"),
        ({"init": 3}, "power of F = 2, such as 2 or 4"),
        ({"init": 32}, r"init = 32.*\[2, 16\]"),
        ({"rate": "static", "r": 101}, "r = 101.*n = 100"),
        ({"rate": "static", "r": 0}, "r = 0"),
        ({"rate": "two-rate", "n": 7}, "n ≥ 8"),
        ({"rate": 3}, "rate = 3"),
        ({"rate": {"arms": [[[1, 1]]]}}, "tables"),
        ({"start_distance": 101}, "start distance = 101"),
        ({"selection": "best"}, "comma, plus"),
        ({"fitness": "jump"}, "jump:M"),
        ({"fitness": "jump:101"}, "101"),
        ({"fitness": lambda x: sum(x)}, "StringFitness"),
        ({"fitness": lambda ones: None}, "must be a number"),
        ({"fitness": lambda ones: 2**60 + ones}, "exactly"),
    ],
)
def test_bad_input_names_the_value_and_the_rule(fields, message):
    with pytest.raises(InputError, match=message):
        Algorithm(**{"n": 100, "lam": 2, "F": 2} | fields)


def test_describing_an_algorithm_imports_nothing_heavy():
    code = "import sys, simulate; simulate.Algorithm(10**4, 5); print({'numpy', 'numba'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
