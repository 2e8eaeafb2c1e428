import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import simulate
from simulate import Algorithm
from simulate.support.errors import InputError
from tests.chain.oracle import Oracle, assert_encloses
from verify.chain import (
    Chain,
    RunTime,
    elimination,
    packed_rows,
    reached_run,
    solve,
    state_table,
    target_times,
    whole,
)


def doubling(n, r, improved):
    return min(2 * r, n / 2) if improved else max(r / 2, 1)


def trap(ones):
    return 9 if ones == 8 else 7 - ones


def hill(ones):
    return -abs(ones - 5)


def jump(n, width):
    return lambda ones: width + ones if ones <= n - width or ones == n else n - ones


SMALL = {
    "algorithm 1": Oracle(Algorithm(10, 3, F=1.5)),
    "random ties": Oracle(Algorithm(10, 3, F=1.5, ties="random", init="max")),
    "plus": Oracle(Algorithm(16, 2, "plus", F=2, init="max")),
    "shift": Oracle(Algorithm(9, 2, mutation="shift", F=1.4, start_distance=9)),
    "resampling": Oracle(Algorithm(7, 2, "plus", "resampling", "static", r=2.5)),
    "one-bit": Oracle(Algorithm(11, 2, mutation="one-bit")),
    "two-rate": Oracle(Algorithm(12, 3, "plus", rate="two-rate")),
    "two-rate, comma": Oracle(Algorithm(10, 2, rate="two-rate")),
    "jump": Oracle(Algorithm(12, 2, "plus", rate="static", fitness="jump:4"), jump(12, 4)),
    "cliff": Oracle(Algorithm(9, 3, F=1.5, fitness="cliff:3"), lambda x: x if x <= 6 else x - 2.5),
    "trap": Oracle(Algorithm(8, 2, "plus", rate="static", r=0.01, fitness=trap), trap),
    "optimum inside": Oracle(Algorithm(8, 2, rate="static", fitness=hill), hill),
    "own rule": Oracle(
        Algorithm(8, 2, "plus", rate=doubling), rule=lambda r, up: doubling(Fraction(8), r, up)
    ),
}
ON_ONEMAX = ["algorithm 1", "random ties", "plus", "shift", "one-bit", "two-rate"]


@pytest.fixture(params=["elimination", "sweeps"])
def method(request, monkeypatch):
    if request.param == "sweeps":
        monkeypatch.setattr(elimination.Bandwidth, "cheap", False)


@pytest.mark.parametrize("name", SMALL)
def test_mean_and_sd_are_the_exact_rationals(name, method):
    mean, variance = SMALL[name].moments()
    result = solve(SMALL[name].a)
    assert_encloses(*result.mean_bounds, mean)
    assert result.mean == pytest.approx(float(mean), rel=1e-10)
    assert result.sd == pytest.approx(math.sqrt(variance), rel=1e-9)
    assert result.assumes is None


@pytest.mark.parametrize("name", ON_ONEMAX)
def test_following_the_mass_gives_them_too_and_assumes_only_where_rates_get_stuck(name):
    mean, variance = SMALL[name].moments()
    result = solve(SMALL[name].a, whole=False)
    assert_encloses(*result.mean_bounds, mean)
    assert result.sd == pytest.approx(math.sqrt(variance), rel=1e-8)
    assert "not followed" in result.assumes if name == "plus" else result.assumes is None


@settings(max_examples=25, deadline=None, derandomize=True)
@given(
    n=st.integers(1, 7),
    lam=st.integers(1, 3),
    selection=st.sampled_from(["comma", "plus"]),
    mutation=st.sampled_from(["standard", "resampling", "shift"]),
    share=st.fractions("1/100", "99/100", max_denominator=100),
    data=st.data(),
)
def test_bounds_hold_for_any_fitness_of_the_ones(n, lam, selection, mutation, share, data):
    values = data.draw(st.lists(st.integers(0, 4), min_size=n + 1, max_size=n + 1))
    algorithm = Algorithm(n, lam, selection, mutation, "static", r=share * n, fitness=values)
    assert_encloses(*solve(algorithm).mean_bounds, Oracle(algorithm, values.__getitem__).moments()[0])


@pytest.mark.parametrize("name", ["algorithm 1", "two-rate", "cliff"])
def test_time_from_and_visits_to_every_state(name, method):
    oracle = SMALL[name]
    table, visits = state_table(oracle.a), oracle.visits()
    for (k, r), time in oracle.times().items():
        level = np.argmin(abs(table.rates[k] - float(r)))
        assert_encloses(table.time.lower[k, level], table.time.upper[k, level], time)
        assert table.visits[k, level] == pytest.approx(float(visits[k, r]), rel=1e-9, abs=1e-12)
    assert_encloses(*solve(oracle.a, start=(k, r)).mean_bounds, time)


@pytest.mark.parametrize("follow", [False, True])
def test_time_to_each_target_counts_the_first_visit_only(follow, method):
    oracle, targets = SMALL["algorithm 1"], [3, 0, 10, 7, 3, 1]
    found = target_times(oracle.a, targets, whole=not follow)
    for i, target in enumerate(targets):
        truth = oracle.from_start(oracle.times(lambda state, k=target: state[0] <= k)) if target < 10 else 0
        assert found.lower[i] <= truth <= found.upper[i] <= truth + 1e-6
        assert solve(oracle.a, target=target).mean == pytest.approx(float(truth), rel=1e-10)


@pytest.mark.parametrize(
    ("algorithm", "mean"),
    [
        (Algorithm(100, 12, F=1.2), 117.6061938),
        (Algorithm(2000, 100, F=1.2), 781.6310038),
        (Algorithm(10**4, 500, F=1.2, ties="random"), 1993.398013),
        (Algorithm(10**4, 500, F=2), 2201.416887),
        (Algorithm(10**4, 500, F=32), 3077.404798),
        (Algorithm(10**4, 500, rate="static"), 2629.638146),
        (Algorithm(10**4, 500, rate="fitness-dependent"), 2167.403944),
        (Algorithm(10**5, 100, rate="static"), 53206.078),
        (Algorithm(10**5, 100, rate="fitness-dependent"), 48834.686),
    ],
)
def test_means_computed_apart_from_this_program(algorithm, mean):
    result = solve(algorithm)
    assert result.mean == pytest.approx(mean, rel=1e-8)
    assert result.mean_bounds[1] - result.mean_bounds[0] < 1e-7 * mean
    assert result.assumes is None


@pytest.mark.parametrize(
    ("mutation", "means"),
    [
        ("one-bit", [449.4230337079514, 3049.8381247119064, 6792.323679977325]),
        ("standard", [1069.5384972597178, 7509.335324374188, 16894.68929638156]),
        ("resampling", [678.0528170258906, 4749.570076170221, 10682.589339175114]),
    ],
)
def test_means_published_by_buskulic_and_doerr(mutation, means):
    found = [solve(Algorithm(n, 1, "plus", mutation, "static")).mean for n in (100, 500, 1000)]
    assert found == pytest.approx(means, rel=1e-11)


def test_an_ill_conditioned_chain_is_right():
    result = solve(Algorithm(100, 2, rate="static"))
    assert result.mean == pytest.approx(112404056758338.2, rel=1e-12)
    assert_encloses(*result.mean_bounds, Fraction("112404056758338.2"))


def test_a_jump_far_below_the_first_cut_decides_the_mean():
    n, width = 200, 40
    result = solve(Algorithm(n, 1, "plus", rate="static", fitness=f"jump:{width}", start_distance=width))
    assert_encloses(*result.mean_bounds, Fraction(n**n, (n - 1) ** (n - width)))


def test_a_blind_walk_takes_as_long_as_ehrenfest_says():
    # By Kac's formula the return to the optimum takes 2^n steps, the first of which leads to distance 1.
    result = solve(Algorithm(900, 1, mutation="one-bit", start_distance=1))
    assert_encloses(*result.mean_bounds, 2**900 - 1)
    assert 0 < result.sd < math.inf


def test_bounds_hold_when_the_cut_is_large(monkeypatch):
    monkeypatch.setattr(whole, "FIRST_CUT", 1e-9)
    monkeypatch.setattr(whole, "AIM", 1e-6)
    monkeypatch.setattr(reached_run, "DROPPED", (1e-6,))
    monkeypatch.setattr(reached_run, "TOLERANCE", 1)
    oracle = SMALL["plus"]
    for choice in (True, False):
        result = solve(oracle.a, whole=choice)
        assert result.mean != pytest.approx(float(oracle.moments()[0]), rel=1e-14, abs=0)
        assert_encloses(*result.mean_bounds, oracle.moments()[0], width=0.1)


def test_rare_stuck_runs_under_plus_are_counted_or_the_answer_is_withheld():
    heavy = Algorithm(100, 10, "plus", F=1.2, init="max")
    exact, followed = solve(heavy), solve(heavy, whole=False)
    assert exact.sd > 10 * exact.mean and followed.sd is None
    assert followed.mean_bounds[0] <= exact.mean <= followed.mean_bounds[1]
    with pytest.raises(InputError, match="rare runs"):
        solve(Algorithm(100, 10, "plus", F=1.1), whole=False)


def test_a_store_too_small_for_all_rows_changes_nothing(monkeypatch):
    algorithm = Algorithm(60, 12, F=1.5)
    expected = solve(algorithm)
    monkeypatch.setattr(packed_rows, "MAX_CHUNKS", 200)
    assert solve(algorithm, whole=False).mean == pytest.approx(expected.mean, rel=1e-10)


def test_the_methods_agree_on_a_chain_of_many_panels():
    algorithm = Algorithm(150, 5, F=1.5)
    table = state_table(algorithm)
    assert table.visits.sum() == pytest.approx(table.run_time.mean, rel=1e-9)
    assert table.run_time.mean == pytest.approx(target_times(algorithm, [5, 0]).value[1], rel=1e-9)


@pytest.mark.parametrize("lam", [1, 3, 10**6])
def test_an_optimum_out_of_reach_gives_infinity(lam):
    stuck = Algorithm(20, lam, "plus", "one-bit", fitness="jump:3")
    assert solve(stuck) == RunTime(math.inf, math.inf, (math.inf, math.inf), solve(stuck).basis)
    assert solve(stuck, target=3).mean < math.inf
    assert np.isinf(Chain(stuck).time().value[1:]).all()


def test_only_a_trap_that_the_run_can_reach_makes_it_infinite():
    values = [3, 0, 1, 2, 4]
    falls_back = Algorithm(4, 1, "plus", "one-bit", fitness=values, start_distance=3)
    assert solve(falls_back).mean == math.inf
    assert solve(falls_back, start=(2, 1)).mean == pytest.approx(2 + 4)
    assert solve(Algorithm(6, 2, rate="static", r=6)).mean == math.inf
    assert solve(Algorithm(6, 2, rate="static", r=6, start_distance=6)).mean == pytest.approx(1)


def test_a_trap_behind_a_jump_that_underflows_never_gives_a_finite_mean():
    # Distance 1 flips every bit for ever, and is a 299-bit jump away. Distance 299 is an optimum.
    values = {300: 2, 299: 4, 1: 3, 0: 4}
    algorithm = Algorithm(
        400, 1, "plus", rate=lambda n, k: n if k == 1 else 1, fitness=lambda ones: values.get(400 - ones, 0)
    )
    with pytest.raises(InputError, match="may be infinite"):
        solve(algorithm, start=(300, 1))
    assert solve(algorithm).mean == math.inf


def test_a_stay_whose_square_overflows():
    stuck = Algorithm(4096, 2, "plus", F=2, init="max", start_distance=1)
    result = solve(stuck, whole=False)
    assert result.mean > 1e230 and result.sd is None


def test_a_start_at_the_optimum_takes_no_time():
    for choice in (True, False):
        result = solve(Algorithm(20, 3, F=2, start_distance=0), whole=choice)
        assert (result.mean, result.sd, result.mean_bounds[0]) == (0, 0, 0)


@pytest.mark.parametrize("engine", ["bits", "counts"])
@pytest.mark.parametrize("algorithm", [Algorithm(40, 8, F=1.5), Algorithm(40, 4, "plus", rate="two-rate")])
def test_simulation_agrees(algorithm, engine):
    exact, runs = solve(algorithm), 3000
    sampled = simulate.run(algorithm, runs=runs, seed=1, engine=engine)
    assert abs(sampled.mean - exact.mean) < 5 * exact.sd / math.sqrt(runs)


@pytest.mark.parametrize(
    ("algorithm", "options", "reason"),
    [
        (Algorithm(10**7, 100, F=1.2), {}, r"will not fit.* GB"),
        (Algorithm(10**5, 100, F=1.2), {"whole": True}, r"will not fit.* GB"),
        (Algorithm(1100, 1, mutation="one-bit"), {}, "too long to bound"),
        (Algorithm(20, 1, rate="static", fitness="leadingones"), {}, "`bits`"),
        (Algorithm(20, 1, rate="static", fitness="jump:2"), {"whole": False}, "only the whole chain"),
        (Algorithm(20, 2, F=2), {"start": (3, 5)}, "nearest is 4"),
        (Algorithm(20, 2, F=2), {"start": (21, 2)}, "start distance = 21"),
        (Algorithm(20, 2, F=2), {"start": 3}, "a pair"),
        (Algorithm(20, 2, F=2), {"target": -1}, "target distance = -1"),
    ],
)
def test_refusals_say_why(algorithm, options, reason):
    with pytest.raises(InputError, match=reason):
        solve(algorithm, **options)
