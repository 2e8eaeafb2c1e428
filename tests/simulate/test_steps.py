from collections import Counter
from fractions import Fraction

import pytest

import simulate
from simulate import Algorithm, InputError
from simulate.engines import ENGINES
from simulate.engines.row_cache import LONG_TAILS
from tests.simulate.exact import generation_law
from tests.simulate.frequencies import follows, has_mean
from tests.simulate.rows import law_row


def states(steps):
    return zip(steps.distance.tolist(), steps.rate.tolist(), strict=True)


@pytest.mark.parametrize("engine", ENGINES)
def test_reference_values(engine):
    steps = simulate.step(Algorithm(8, 3, F=2), 3, 2, samples=200_000, engine=engine)
    assert has_mean(steps.all_best_high, 0.3160805779616455)
    assert has_mean(steps.all_best_low, 0.5148997288482113)
    assert has_mean(3 - steps.distance, 0.3731427970105006)


@pytest.mark.parametrize(
    ("fields", "r"),
    [
        ({"F": 1.5}, "7/4"),
        ({"F": 1.5, "ties": "random", "selection": "plus", "mutation": "shift"}, "9/4"),
        ({"F": 1.5, "fitness": lambda ones: ones % 3, "mutation": "resampling"}, "3/2"),
        ({"rate": "two-rate", "selection": "plus", "fitness": "jump:3"}, "9/4"),
        ({"rate": "static", "fitness": "cliff:3"}, "1/2"),
    ],
)
def test_steps_follow_the_definition_from_any_rate(fields, r):
    algorithm = Algorithm(9, 3, **fields)
    law = generation_law(algorithm, 3, Fraction(r))
    for engine in ENGINES:
        assert follows(states(simulate.step(algorithm, 3, r, samples=40_000, engine=engine)), law), engine


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("init", ["min", "max"])
@pytest.mark.parametrize("scheme", [{"F": 2}, {"F": 2, "ties": "random"}, {"rate": "two-rate"}])
@pytest.mark.parametrize(("lam", "k"), [(1, 40), (2, 3), (31, 90)])
def test_a_runs_first_move_follows_the_law(engine, init, scheme, lam, k):
    algorithm = Algorithm(200, lam, init=init, start_distance=k, **scheme)
    count = 1500 if engine == "bits" else 6000
    paths = simulate.run(algorithm, count, engine=engine, budget=1, trajectories=True).trajectories
    law, _, _ = law_row(algorithm, k, algorithm.policy.start)
    assert follows([(path.distance[-1], path.rate[-1]) for path in paths], law)


@pytest.mark.parametrize("k", [3000, 4700])
def test_leap_draws_from_the_long_tails_that_it_does_not_keep(k):
    algorithm = Algorithm(10**4, 7, start_distance=k)
    law, _, _ = law_row(algorithm, k, 0, 1e-20)
    assert len(law) > LONG_TAILS + 100
    distances = Counter()
    for (distance, _), p in law.items():
        distances[distance] += p
    assert follows(simulate.run(algorithm, 200_000, budget=1).distances.tolist(), distances)


@pytest.mark.parametrize("engine", ENGINES)
def test_a_million_offspring(engine):
    algorithm = Algorithm(1000, 10**6, F=1.2, ties="random")
    steps = simulate.step(algorithm, 300, samples=10**5 if engine == "leap" else 30, engine=engine)
    law, _, _ = law_row(algorithm, 300, 0)
    assert has_mean(steps.distance, sum(distance * p for (distance, _), p in law.items()))


def test_the_best_offspring_is_reported_although_rejected():
    steps = simulate.step(Algorithm(100, 2, "plus", rate="static"), 1, 20, samples=100)
    assert set(steps.distance) == {1} and steps.best.min() > 1


@pytest.mark.parametrize(
    ("fields", "k", "r", "message"),
    [
        ({"F": 2}, 21, 2, "k = 21"),
        ({"F": 2}, 5, 11, "F·r = 22"),
        ({"rate": "fitness-dependent"}, 5, 2, "leave r out"),
    ],
)
def test_bad_input(fields, k, r, message):
    with pytest.raises(InputError, match=message):
        simulate.step(Algorithm(20, 2, **fields), k, r)
