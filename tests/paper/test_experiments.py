import numpy as np
import pytest

from simulate import Algorithm
from tests.paper.twins import assert_refuted
from verify import solve
from verify.claims.settings import Settings
from verify.paper.experiments import FIGURES, STATEMENT, design, measurements
from verify.paper.experiments.averages import average

_CLAIMS = {claim.id.removeprefix("experiments."): claim for claim in STATEMENT.claims}
ERRATA = {"experiments.ties-indifferent": "for F = 2 and λ = 100, random ties are about 4.5% slower"}
_FEW = "the quick effort tries only some λ of the figure"
OPEN = dict.fromkeys(
    (
        "experiments.large-factor",
        "experiments.half-wasted",
        "experiments.small-factor",
        "experiments.beats-fitness-dependent",
        "experiments.random-ties-help",
        "experiments.ties-indifferent.repair",
    ),
    _FEW,
)


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("ties-indifferent.repair", {"above": 1.05, "below": None}),
        ("rate-falls", {"above": 1.5}),
        ("half-wasted", {"above": 0.97}),
        ("table-1", {"above": 0.9995}),
        ("high-start", {"below": 0.95}),
        ("below-threshold", {"above": 100}),
        ("above-threshold", {"below": 1}),
        ("plus-gets-stuck", {"above": 100, "over": {"n": [50]}}),
        ("comma-recovers", {"below": 1, "over": {"n": [50]}}),
        ("random-ties-raise-rate", {"above": None, "below": 1}),
    ],
)
def test_false_twins(name, changes):
    assert_refuted(_CLAIMS[name].but("twin", **changes))


def test_at_the_papers_size_the_opposite_of_a_comparison_is_refuted(monkeypatch):
    monkeypatch.setitem(measurements.RUNS_AT, "quick", 20)
    assert_refuted(_CLAIMS["random-ties-help"].but("twin", above=1, below=None, over={"lam": [1000]}))


def test_a_result_on_few_runs_says_so():
    result = _CLAIMS["large-factor"].result(Settings())
    assert "below the full size of 24" in result.summary
    assert "in place of the paper's 100" in result.plots[0].title


@pytest.mark.parametrize("rate", ["self-adaptive", "fitness-dependent"])
def test_steadying_keeps_the_mean_and_removes_noise(rate):
    algorithm = Algorithm(400, 15, F=4, rate=rate)
    times, steadied = measurements.sample(algorithm, 400, 0)
    assert abs(steadied.mean() - solve(algorithm).mean) < 5 * steadied.std() / 20
    assert steadied.std() < 0.7 * times.std()


def test_the_band_of_a_ratio_covers_it_in_95_of_100_cases():
    random, trials = np.random.default_rng(0), 1000
    top, bottom = design.static(100), design.static(200)
    data = design.Data(lambda each: random.gumbel(30 * each.lam, each.lam, 100), lambda each: None, seed=0)
    bands = [average(data, top, bottom) for _ in range(trials)]
    covered = np.mean([band.low < 0.5 < band.high for band in bands])
    assert covered == pytest.approx(0.95, abs=4 * (0.95 * 0.05 / trials) ** 0.5)


def test_the_figures_have_the_papers_settings():
    settings = {each for id in ("figure-2", "figure-3", "figure-4") for each in FIGURES[id].simulated}
    assert len(settings) == 80
    assert {(each.n, each.selection) for each in settings} == {(10**5, "comma")}
    assert {each.lam for each in settings} == set(range(100, 1001, 100))
