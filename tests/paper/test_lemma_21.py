import pytest

from tests.paper.twins import assert_refuted, assert_rejected
from verify import path
from verify.paper.lemma_21 import STATEMENT

ERRATA = {"lemma-21.keeps": "Lemma 18 is applied at rates past √n, where its o(1) is not small"}


def twin(name, **changes):
    return next(claim for claim in STATEMENT.claims if claim.id == name).but("twin", **changes)


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("wrong-flips", {"holds": "binom_mean_above(1, n - k, r/(F n)) <= r/F"}),
        ("least-factor", {"over": ["f in [1.4, inf)", "r in [f, inf)"]}),
        ("high-levels", {"let": {"F": "33"}}),
        ("low-levels", {"let": {"F": "31"}}),
    ],
)
def test_false_twin_is_refuted(name, changes):
    assert_refuted(twin(f"lemma-21.{name}", **changes))


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        (
            "lemma-21.keeps.as-meant",
            {"holds": "(1 - p_prime(k, r/F)/2)^lam <= exp(-lam (1 - o(1)) e^(-r/F))"},
        ),
        ("lemma-21.sum-repaired", {"along": path("λ = 3 ln n", lam="3 ln(n)")}),
    ],
)
def test_false_asymptotic_twin_does_not_pass(name, changes):
    assert_rejected(twin(name, **changes))
