import pytest

from verify.claims.settings import Settings
from verify.paper.proofs import theorem_8 as proof
from verify.paper.theorem_8 import STATEMENT, polynomial  # noqa: F401

ERRATA = {"theorem-8.hand-over": "Theorem 16 states (7/9) ln λ, which is above 0.6 ln λ"}


@pytest.mark.parametrize(
    "twin",
    [
        polynomial.but("second-term", holds="limit_time(1/n) <= O(ln(n)/lam)"),
        proof.near_time.but("exponential", over="lam in [ln(n), exp(n)]"),
    ],
    ids=lambda twin: twin.id,
)
def test_an_asymptotic_twin_does_not_pass(twin):
    assert twin.result(Settings()).status != "pass"
