import pytest

from tests.paper.twins import assert_refuted, assert_rejected
from verify.paper.lemma_17 import STATEMENT, probabilities  # noqa: F401
from verify.paper.proofs import lemma_17 as proof

ERRATA = {
    "lemma-17.cases": "the cases are exhaustive, so the sides are equal",
    "lemma-17.powers": "the sides are equal at k = 1",
}


@pytest.mark.parametrize(
    "twin",
    [
        probabilities.but("half", holds="p_minus(k,r) < (1/2 + o(1)) (k r/n) e^(-r)"),
        proof.more_flips.but("larger-rates", over=["k in 1..3n/lam", "r in (0, lam^(1/4)]"]),
        proof.no_flip.but("root-n", along=proof.PATHS[1], over=["k in 1..3", "r in (0, sqrt(n)]"]),
    ],
    ids=lambda twin: twin.id,
)
def test_an_asymptotic_twin_does_not_pass(twin):
    assert_rejected(twin)


@pytest.mark.parametrize(
    "twin",
    [
        proof.cases_as_meant.but("fewer-flips", holds="X + Y <= 2k - 2"),
        proof.largest_term.but("any-lam", where=[], holds="(k - x)(i - x) <= (x + 1)(n - k - i + x + 1)"),
    ],
    ids=lambda twin: twin.id,
)
def test_a_false_twin_is_refuted(twin):
    assert_refuted(twin)
