import random

import pytest

import simulate
from simulate import Algorithm, InputError
from simulate.engines import ENGINES
from tests.simulate.rows import law_row


def one_fifth(n, r, improved):
    return min(r * 1.5, n / 2) if improved else max(r / 1.5**0.25, 1)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("selection", ["comma", "plus"])
def test_a_run_follows_a_rule_with_memory(engine, selection):
    algorithm = Algorithm(60, 8, selection, rate=one_fifth, r=3)
    for path in simulate.run(algorithm, 5, engine=engine, budget=300, trajectories=True).trajectories:
        assert path.rate[0] == 3
        for i in range(1, len(path.rate)):
            improved = path.distance[i] < path.distance[i - 1]
            assert path.rate[i] == pytest.approx(one_fifth(60, path.rate[i - 1], improved))


@pytest.mark.parametrize("engine", ENGINES)
def test_a_rule_with_memory_sees_the_new_distance(engine):
    algorithm = Algorithm(30, 4, rate=lambda k, worsened: 1 if worsened else 1 + k % 3)
    steps = simulate.step(algorithm, 10, samples=500, engine=engine)
    assert steps.rate.tolist() == [1 if k > 10 else 1 + k % 3 for k in steps.distance]


def test_a_rule_of_the_distance_is_static_at_each_distance():
    by_distance = Algorithm(50, 3, rate=lambda n, k: n / (n - k + 1))
    assert by_distance.policy.levels == 1
    row, static = law_row(by_distance, 26, 0)[0], law_row(Algorithm(50, 3, rate="static", r=2), 26, 0)[0]
    assert list(row.values()) == list(static.values())


def test_a_pair_of_rates_gives_algorithm_1():
    def self_adaptive(r):
        r = min(max(r, 2), 8)
        return r / 2, 2 * r

    own = Algorithm(32, 5, rate=self_adaptive, r=3)
    level = own.policy.rates[0].tolist().index(4)
    built_in = law_row(Algorithm(32, 5, F=2), 9, 1)[0]
    assert law_row(own, 9, level)[0] == built_in


def test_a_rule_can_choose_at_random():
    row, _, _ = law_row(Algorithm(20, 2, rate=lambda r: {1: 0.25, 2: 0.75, 3: 0}), 5, 0)
    assert sum(p for (_, rate), p in row.items() if rate == 2) == pytest.approx(0.75)


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        (lambda distance: 1, "'distance'.*n, lam, k"),
        (lambda k: 1 / (k - 3) ** 2, "k = 3.*ZeroDivisionError"),
        (lambda r: 2 * r, "r = 16.*32.*n = 20"),
        (lambda k: "fast", "'fast'"),
        (lambda k: float("nan"), "nan"),
        (lambda r: random.choice([1, 2]), "varies"),
        (lambda r: {1: 0.5, 2: 0.6}, "add up to 1"),
        (lambda k: {1: 0.5, 2: 0.5}, "argument r"),
        (lambda r, improved: min(r * 1.3, 9) if improved else max(r * 0.9, 1), "too many"),
    ],
)
def test_a_faulty_rule_is_explained(rule, message):
    with pytest.raises(InputError, match=message):
        Algorithm(20, 2, rate=rule)
