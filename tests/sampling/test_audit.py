"""The audit passes the real formulas, and catches each planted error at its own points."""

import pytest

from tests.paper.quantities.oracles import VOCABULARY
from verify.arithmetic import evaluate
from verify.paper.quantities import offspring, selection
from verify.paper.quantities.generation import Generation
from verify.probability.step_sums import Gain
from verify.sampling import audit
from verify.sampling.audit import cases

NODES = [quantity.node for quantity in VOCABULARY.values()]
CLOSED_FORMS = {
    "L",
    "U",
    "r_l",
    "r_u",
    "r_max",
    "g",
    "hajek_bound",
    "occupation_bound",
    "rate_bound",
    "walk_bound",
}


def disagreements():
    estimates = audit(NODES, alpha=1e-7, effort="quick", seed=0)
    return {e.quantity.partition("(")[0] for e in estimates if e.outcome == "disagrees"}


@pytest.fixture
def plant(monkeypatch):
    evaluate._quantity.cache_clear()
    yield monkeypatch.setattr
    evaluate._quantity.cache_clear()


def test_every_probability_and_expectation_agrees():
    estimates = audit(NODES, alpha=1e-7, effort="quick", seed=1)
    assert [e.outcome for e in estimates] == ["agrees"] * len(list(cases(NODES)))
    assert {applied.definition.name for applied, _ in cases(NODES)} == VOCABULARY.keys() - CLOSED_FORMS
    assert any(float(e.exact) < 1e-100 and e.relative_error < 0.2 for e in estimates if float(e.exact) > 0)


def test_k_for_n_minus_k(plant):
    plant(offspring, "Gain", lambda k, n, r: Gain(n - k, n, r))
    plant(selection, "Generation", lambda k, r, n, lam, F: Generation(n - k, r, n, lam, F))
    assert disagreements() >= {"q", "Q", "p_minus", "p_prime", "all_best_high", "gain", "loss"}


def test_a_lost_tie(plant):
    wins = Generation.wins
    plant(Generation, "wins", lambda self, side, ties: wins(self, side, "lose"))
    assert disagreements() == {"any_best_high", "any_best_low", "rate_up_random"}


def test_a_tie_given_to_the_high_rate(plant):
    wins = Generation.wins
    plant(Generation, "wins", lambda self, side, ties: wins(self, side, "win"))
    assert disagreements() >= {"all_best_high", "all_best_low", "rate_up", "next_g", "g_drift"}


def test_one_offspring_too_few(plant):
    start = Generation.__init__
    plant(Generation, "__init__", lambda self, k, r, n, lam, F: start(self, k, r, n, lam - 1, F))
    assert disagreements() >= {"all_best_high", "all_best_low", "best_tail", "gain", "loss", "next_g"}
