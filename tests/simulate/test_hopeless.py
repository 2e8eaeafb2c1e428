import numpy as np
import pytest

import simulate
from simulate import Algorithm, StringFitness, hopeless
from simulate.budget import default_budget
from simulate.engines import ENGINES
from verify import process


@pytest.fixture
def early_stalls(monkeypatch):
    for module in ("runner", "hopeless"):
        monkeypatch.setattr(f"simulate.{module}.PATIENCE", 10**3)
    yield
    hopeless.failed_trial.cache_clear()


@pytest.fixture
def little_work(monkeypatch, early_stalls):
    """So that small settings count as costly."""
    monkeypatch.setattr("simulate.runner.affordable_runs", lambda algorithm, engine: 3)


@pytest.mark.parametrize("engine", ENGINES)
def test_no_run_of_a_large_hopeless_setting_is_played(engine, early_stalls):
    runs = simulate.run(Algorithm(10**7, 2, rate="static"), 10**5, engine=engine)
    assert runs.unfinished == 10**5 and not runs.generations.any() and runs.mean is None
    assert "from distance 100 found no optimum" in runs.why_unfinished and "raise λ" in runs.why_unfinished


def test_a_first_rate_that_never_comes_down_is_noticed():
    runs = simulate.run(Algorithm(10**6, 10, "plus", F=2, init="max", start_distance=10**5), engine="counts")
    assert not runs.generations.any() and "from distance 100000 found no optimum" in runs.why_unfinished


def test_trial_runs_start_beyond_the_gap():
    jump = Algorithm(10**5, 100, fitness="jump:20")
    runs = simulate.run(jump, 5, engine="bits", targets=[10**5, 20], trajectories=True)
    assert "from distance 120 found no optimum, ending at a median distance of 20" in runs.why_unfinished
    assert runs.target_means == [0, None] and [len(path.distance) for path in runs.trajectories] == [0] * 5


@pytest.mark.parametrize(
    "algorithm",
    [
        Algorithm(10**6, 1, "plus", rate="static"),
        Algorithm(10**6, 100),
        Algorithm(10**3, 100, "plus", F=1.2, init="max"),
        Algorithm(10**4, 10, "plus", rate="two-rate"),
        Algorithm(10**4, 10**4, "plus", rate="static", fitness="jump:2"),
        Algorithm(10**4, 1, "plus", rate="static", fitness=lambda ones: -abs(ones - 7000)),
        Algorithm(10**4, 1, "plus", rate="static", fitness="leadingones"),
        Algorithm(10**9, 2, rate="static", start_distance=0),
    ],
    ids=range(8),
)
def test_a_sound_setting_passes_its_trial(algorithm):
    assert hopeless.failed_trial(algorithm, default_budget(algorithm, "counts")) is None


def test_only_the_number_of_a_run_decides_whether_it_is_played(little_work, tmp_path):
    blind = Algorithm(300, 1, rate="static")
    alone, together = (simulate.run(blind, 200, engine="counts", workers=workers) for workers in (1, 2))
    assert alone.unfinished == 200 and alone.generations[:3].all() and not alone.generations[3:].any()
    assert (alone.generations == together.generations).all() and (alone.distances == together.distances).all()
    study = simulate.sweep([blind], tmp_path / "runs", runs=12, engine="counts", piece=2)
    assert study.summaries[0].generations.tolist() == alone.generations[:12].tolist()
    study.write_ioh(tmp_path / "ioh")
    assert simulate.run(blind, 20, engine="counts", budget=10**3).generations.all()


@pytest.mark.parametrize("engine, played", [("counts", 3), ("leap", 10)])
def test_first_runs_that_fail_despite_the_trial_end_the_setting(little_work, monkeypatch, engine, played):
    monkeypatch.setattr("simulate.runner.failed_trial", lambda algorithm, budget: None)
    random_far_out = Algorithm(2000, 20, rate=lambda k: 1 if k < 500 else 1000)
    alone, together = (simulate.run(random_far_out, 40, engine=engine, workers=w) for w in (1, 2))
    assert np.count_nonzero(alone.generations) == played and alone.unfinished == 40
    assert (alone.generations == together.generations).all() and (alone.distances == together.distances).all()


def test_a_function_of_the_string_is_called_only_for_the_runs(little_work):
    calls = []
    counting = StringFitness(lambda x: calls.append(1) or x.sum(), 6)
    runs = simulate.run(Algorithm(6, 1, "plus", rate="static", fitness=counting), 20)
    assert len(calls) == runs.generations.sum() + 20 + 1  # each start, and that of the run which compiles


def test_a_hopeless_process_is_given_up(monkeypatch):
    monkeypatch.setattr("simulate.program_runs.DEFAULT_STEPS", 50)
    away = process("T", start={"k": "n"}, step={"k": "k + Ber(1/2)"}, until="k = 0").at(n=3)
    for workers in (1, 2):
        runs = simulate.run(away, 1000, workers=workers)
        assert runs.generations.tolist() == [50] * 10 + [0] * 990 and set(runs.distances[10:]) == {3}
        assert "other 990 were then not played" in runs.why_unfinished
    later = simulate.run(away, 5, first=20)
    assert not later.generations.any() and "not played" in later.why_unfinished
    assert simulate.run(away, 20, budget=7).generations.all()
