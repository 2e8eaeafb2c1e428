import math
import random
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import simulate
from simulate import Algorithm, InputError
from verify.comparison.fit import fit
from verify.comparison.law import Band
from verify.comparison.sample import Sample
from verify.comparison.verdict import compare

ALGORITHM = Algorithm(30, 6, F=1.2)
SURE = 1e-6  # the level at which a correct sample is tested


@cache
def times(algorithm=ALGORITHM, runs=400):
    return simulate.run(algorithm, runs, engine="counts").generations


def kinds(result):
    assert not result.consistent
    return [hint.kind for hint in result.hints]


def test_an_independent_implementation_is_consistent():
    def one_plus_one(chance):
        bits, time = [chance() < 0.5 for _ in range(8)], 0
        while not all(bits):
            bits, time = max([bit ^ (chance() < 1 / 8) for bit in bits], bits, key=sum), time + 1
        return time

    chance, algorithm = random.Random(1).random, Algorithm(8, 1, "plus", rate="static")
    own = np.array([one_plus_one(chance) for _ in range(500)])
    assert compare(algorithm, own, alpha=SURE).consistent
    assert compare(algorithm, own + 1, unit="evaluations", alpha=SURE).consistent
    assert not compare(algorithm, 2 * own).consistent


@pytest.mark.parametrize("p", [0.9, 0.3, 0.01])
@pytest.mark.parametrize("runs", [1, 10, 200])
def test_the_level_holds_with_ties_and_with_informative_stopping(p, runs):
    generator, trials, alpha = np.random.default_rng(0), 200, 0.2
    points = np.arange(-1.0, 5000)
    law = 1 - (1 - p) ** points.clip(0)
    alarms = np.zeros(2)
    for drawn in generator.geometric(p, (trials, runs)).astype(float):
        stopped = Sample(np.where(drawn % 2, drawn, drawn // 2), np.where(drawn % 2, drawn, np.inf))
        alarms += [fit(s, Band(points, law, law)).p_value <= alpha for s in (Sample(drawn, drawn), stopped)]
    assert alarms.max() <= trials * alpha + 4 * math.sqrt(trials * alpha * (1 - alpha))


def test_the_statistics_of_a_small_case():
    """For a fair die and the throws 5, 6, 6, 6: D = 4/6, the mean mid-rank is 7/8, and P[T ≥ 6] = 1/6."""
    throws, law = np.array([5.0, 6, 6, 6]), np.arange(7) / 6
    found = [test.p_value for test in fit(Sample(throws, throws), Band(np.arange(7.0), law, law)).departures]
    assert found == pytest.approx([2 * math.exp(-8 * 4 / 9), 2 * math.exp(-24 * 9 / 64), 1])


@pytest.mark.parametrize(
    ("factor", "offset", "named"),
    [(6, 0, "λ·T for"), (6, 1, "λ·T + 1"), (7, 0, "(λ+1)·T"), (6, None, "first optimum")],
)
def test_evaluations_are_noticed(factor, offset, named):
    counted = factor * times() + (-np.arange(400) % 6 - 4 if offset is None else offset)
    (hint,) = compare(ALGORITHM, counted).hints
    assert hint.kind == "evaluations"
    assert named in hint.text or "(T + 1)" in hint.text
    assert compare(ALGORITHM, counted, unit="evaluations", alpha=SURE).consistent == (factor == 6)


def test_evaluations_of_a_wrong_algorithm_are_noticed_too():
    assert kinds(compare(ALGORITHM, 6 * times(replace(ALGORITHM, lam=30)) + 1)) == ["evaluations"]


@pytest.mark.parametrize(("shift", "word"), [(1, "too large"), (-1, "too small")])
def test_an_off_by_one_is_named(shift, word):
    algorithm = Algorithm(20, 50, rate="static", start_distance=10)
    result = compare(algorithm, times(algorithm) + shift)
    assert kinds(result)[0] == "off-by-one"
    assert word in result.hints[0].text


@pytest.mark.parametrize("change", [{"selection": "plus"}, {"ties": "random"}])
def test_the_neighbour_that_fits_is_named(change):
    algorithm = Algorithm(40, 6, F=1.5)
    result = compare(algorithm, times(replace(algorithm, **change), 1000))
    ((name, value),) = change.items()
    assert not result.consistent
    assert any(f"--{name} {value}" in hint.text for hint in result.hints)


def test_one_impossible_run_among_many_is_found():
    assert compare(ALGORITHM, times(), alpha=SURE).consistent
    for outlier in (0, 1500):
        result = compare(ALGORITHM, [*times(), outlier], alpha=1e-5)
        assert not result.consistent
        assert min(result.tests, key=lambda test: test.p_value).test == "extremes"


def test_stopped_runs_are_neither_dropped_nor_taken_as_finished():
    cap = int(np.median(times()))
    capped, ended = np.minimum(times(), cap), times() <= cap
    for options in ({"finished": ended}, {"budget": cap}):
        result = compare(ALGORITHM, capped, alpha=SURE, **options)
        assert result.consistent and result.mean is None and result.unfinished >= sum(~ended)
    assert "budget" in kinds(compare(ALGORITHM, capped))
    assert not compare(ALGORITHM, times()[ended]).consistent
    assert compare(ALGORITHM, [t if t <= cap else None for t in times()], alpha=SURE).consistent
    assert not compare(ALGORITHM, [None] * 50, budget=10 * cap).consistent


def test_one_seed_for_all_runs_is_noticed():
    assert kinds(compare(ALGORITHM, [40] * 100)) == ["identical"]


@pytest.mark.parametrize("size", [{"n": 10, "fitness": "leadingones"}, {"n": 10**6, "start_distance": 2}])
def test_past_the_chain_our_own_runs_stand_in(size):
    algorithm = Algorithm(lam=1, selection="plus", rate="static", **size)
    own = simulate.run(algorithm, 100).generations
    result = compare(algorithm, own, alpha=SURE)
    assert result.consistent and result.reference_runs and result.exact_mean is None
    assert not compare(algorithm, 3 * own).consistent


@pytest.mark.parametrize("given", [[], [None], [1.5], [-1], [1e300], ["many"], [[1, 2]]])
def test_bad_times_are_refused(given):
    with pytest.raises(InputError):
        compare(ALGORITHM, given)
