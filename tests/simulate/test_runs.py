import numpy as np
import pytest

import simulate
from simulate import Algorithm, InputError, StringFitness, cohort_threads
from simulate.engines import ENGINES, cohort, leap
from tests.simulate.frequencies import alike, has_mean

SMALL = Algorithm(100, 12, F=1.2)


@pytest.mark.parametrize(
    ("algorithm", "mean"),
    [
        (SMALL, 117.6061938),
        (Algorithm(10**4, 500, F=1.2, ties="random", init="max"), 1968.978032),
        (Algorithm(10**4, 500), 3077.404798),
        (Algorithm(10**4, 500, rate="static"), 2629.638146),
        (Algorithm(10**4, 500, rate="fitness-dependent"), 2167.403944),
    ],
)
def test_leap_meets_the_exact_means(algorithm, mean):
    runs = simulate.run(algorithm, 2000)
    assert runs.engine == "leap" and has_mean(runs.generations, mean)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("mutation", "mean"), [("one-bit", 449.42303), ("standard", 1069.53850), ("resampling", 678.05282)]
)
def test_the_means_published_by_buskulic_and_doerr(engine, mutation, mean):
    runs = simulate.run(Algorithm(100, 1, "plus", mutation, "static"), 1500, engine=engine)
    assert has_mean(runs.generations, mean)


@pytest.mark.parametrize(
    "algorithm",
    [
        SMALL,
        Algorithm(14, 2, rate="static"),
        Algorithm(40, 4, F=1.5, init="max", ties="random"),
        Algorithm(60, 5, "plus", "shift", F=2),
        Algorithm(60, 5, "plus", rate="two-rate"),
        Algorithm(12, 4, "plus", rate="static", r=2, fitness="jump:2"),
        Algorithm(15, 5, rate="fitness-dependent", fitness="cliff:3"),
        Algorithm(30, 6, rate="static", fitness=lambda ones: -(abs(ones - 3) // 2)),
    ],
)
def test_the_engines_agree_in_run_times(algorithm):
    by_leap, by_counts, by_bits = (
        simulate.run(algorithm, 10_000 if engine == "leap" else 700, engine=engine, budget=3000).generations
        for engine in ENGINES
    )
    assert alike(by_leap, by_counts) and alike(by_leap, by_bits)


@pytest.mark.parametrize("engine", ENGINES)
def test_a_run_depends_only_on_its_seed_and_number(engine):
    def times(count, seed=5, **options):
        return simulate.run(SMALL, count, seed, engine=engine, **options).generations.tolist()

    whole = times(40)
    assert whole == times(40, workers=3) == times(15) + times(25, first=15, trajectories=True, budget=10**5)
    assert whole != times(40, seed=6)


@pytest.mark.parametrize("engine", ENGINES)
def test_trajectories_and_targets_tell_the_same_story(engine, monkeypatch):
    monkeypatch.setattr(cohort, "LOG_LENGTH", 50)
    runs = simulate.run(SMALL, 10, engine=engine, workers=2, targets=[10, 100, 0, 30, 10], trajectories=True)
    for path, times, total in zip(runs.trajectories, runs.target_times, runs.generations, strict=True):
        assert (path.generation[0], path.rate[0], path.generation[-1], path.distance[-1]) == (
            0,
            1.2,
            total,
            0,
        )
        assert np.all(np.diff(path.generation) > 0)
        assert times.tolist() == [path.generation[path.distance <= target][0] for target in runs.targets]


@pytest.mark.parametrize("engine", ENGINES)
def test_a_budget_cuts_runs_and_withholds_the_mean(engine):
    full = simulate.run(SMALL, 41, engine=engine).generations
    budget = int(np.median(full))
    cut = simulate.run(SMALL, 41, engine=engine, budget=budget, targets=[0, 100])
    assert np.array_equal(cut.finished, full <= budget)
    assert np.array_equal(cut.generations, np.minimum(full, budget))
    assert (cut.mean, cut.sd, cut.target_means) == (None, None, [None, 0])
    assert f"{cut.unfinished} used up the budget of {budget}" in cut.why_unfinished


@pytest.mark.parametrize("engine", ENGINES)
def test_an_optimal_start_takes_no_time(engine):
    runs = simulate.run(Algorithm(50, 2, F=2, start_distance=0), 2, engine=engine, budget=0)
    assert (runs.mean, runs.why_unfinished) == (0, None)


@pytest.mark.parametrize("scheme", [{"rate": "static"}, {"F": 1.2}])
def test_the_default_budget_ends_a_hopeless_setting(scheme):
    runs = simulate.run(Algorithm(2000, 2, **scheme), 2)
    assert runs.unfinished == 2 and runs.generations.max() < runs.budget
    assert "λ = 2" in runs.why_unfinished


def test_leap_skips_waits_of_any_length():
    jump = Algorithm(50, 1, "plus", rate="static", fitness="jump:5", start_distance=5)
    assert has_mean(simulate.run(jump, 2000).generations, 50**5 / (1 - 1 / 50) ** 45)
    trapped = simulate.run(Algorithm(50, 3, "plus", "one-bit", fitness="jump:2"), 2, budget=10**18)
    assert trapped.distances.tolist() == [2, 2] and trapped.generations.tolist() == [10**18] * 2


def test_emptying_leaps_table_changes_no_run():
    algorithm = Algorithm(6000, 100, F=1.2)
    together = simulate.run(algorithm, 200, trajectories=True)
    visited = {
        state for path in together.trajectories for state in zip(path.distance, path.rate, strict=True)
    }
    assert 20 * len(visited) > leap.SOFT_LIMIT
    assert (
        simulate.run(algorithm, 3, first=100).generations.tolist() == together.generations[100:103].tolist()
    )


def leading_ones(x):
    return len(x) if x.all() else x.argmin()


@pytest.mark.parametrize(
    ("fitness", "n", "count"), [("leadingones", 40, 1500), (StringFitness(leading_ones, 8), 8, 700)]
)
def test_the_one_plus_one_ea_on_leading_ones_meets_its_closed_form(fitness, n, count):
    runs, p = simulate.run(Algorithm(n, 1, "plus", rate="static", fitness=fitness), count), 1 / n
    assert runs.engine == "bits" and has_mean(runs.generations, ((1 - p) ** (1 - n) - (1 - p)) / (2 * p * p))


def test_leading_ones_under_comma_selection_and_from_a_given_distance():
    own, built_in = (
        Algorithm(8, 4, F=1.5, fitness=f) for f in (StringFitness(leading_ones, 8), "leadingones")
    )
    assert alike(simulate.run(own, 300).generations, simulate.run(built_in, 3000).generations)
    last_bit = Algorithm(20, 1, "plus", "one-bit", fitness="leadingones", start_distance=1)
    assert has_mean(simulate.run(last_bit, 1000).generations, 20)
    gains = 10 - simulate.step(last_bit, 10, samples=10**5, engine="bits").distance
    assert has_mean(gains, (2 - 2**-9) / 20)


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda x: 1 // int(x[:6].sum() < 6) * x.sum(), "ZeroDivisionError"),
        (lambda x: float("nan"), "not a number"),
        (lambda x: x.fill(1), "read-only"),
    ],
)
def test_a_faulty_function_of_the_string_is_reported(function, message):
    with pytest.raises(InputError, match=message):
        simulate.run(Algorithm(20, 5, "plus", rate="static", fitness=StringFitness(function, 20)), 3)


@pytest.mark.parametrize(
    ("algorithm", "engine", "advice"),
    [
        (Algorithm(20, 1, F=2, fitness="leadingones"), "leap", "engine bits"),
        (Algorithm(20, 10**9, F=2), "counts", "engine leap"),
        (Algorithm(10**9, 5), "bits", "engine leap or counts"),
        (Algorithm(10**15, 5), "leap", "engine counts"),
    ],
)
def test_an_engine_that_cannot_serve_names_one_that_can(algorithm, engine, advice):
    with pytest.raises(InputError, match=advice):
        simulate.run(algorithm, engine=engine)


def test_trajectories_cannot_fill_the_memory(monkeypatch):
    monkeypatch.setattr(cohort_threads, "MAX_RECORDED", 1000)
    with pytest.raises(InputError, match="fewer runs"):
        simulate.run(SMALL, 100, trajectories=True)


def test_progress_is_reported_and_can_interrupt():
    reports = []
    simulate.run(SMALL, 7, progress=lambda *report: reports.append(report))
    assert reports[-1] == (7, 7)

    def interrupt(done, total):
        raise KeyboardInterrupt

    for engine in ENGINES:
        with pytest.raises(KeyboardInterrupt):
            simulate.run(Algorithm(1000, 2, rate="static"), engine=engine, budget=10**15, progress=interrupt)
