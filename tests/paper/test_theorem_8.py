import pytest

from tests.paper.twins import assert_refuted
from verify.claims.settings import Settings
from verify.paper.proofs import theorem_8 as proof
from verify.paper.theorem_8 import (
    STATEMENT,  # noqa: F401
    least_c,
    logarithmic,
    polynomial,
    quotient,
    quotient_by_c,
)

ERRATA = {"theorem-8.hand-over": "Theorem 16 states (7/9) ln λ, which is above 0.6 ln λ"}


@pytest.mark.parametrize(
    "twin",
    [
        quotient.but("smaller", holds="time_quotient() <= 1.5"),
        quotient_by_c.but("any-c", holds="time_quotient() <= 2e"),
        least_c.but("three", holds="fewest_offspring(4)/ln(n) <= 3"),
    ],
    ids=lambda twin: twin.id,
)
def test_a_false_twin_is_refuted(twin):
    assert_refuted(twin)


@pytest.mark.parametrize(
    "twin",
    [
        polynomial.but("second-term", holds="time_to(0) <= O(n ln(n)/lam)"),
        logarithmic.but("no-logarithm", holds="time_to(0) <= O(n/lam)"),
        logarithmic.but("near-term", holds="time_to(0) <= O(n ln(n/lam + 2)/lam^2 + n/ln(lam)^2)"),
        proof.any_start.but("square-root", holds="worst_time_to(0) <= O(sqrt(n))"),
        proof.near_time.but("exponential", over="lam in [ln(n), exp(n)]"),
    ],
    ids=lambda twin: twin.id,
)
def test_an_asymptotic_twin_does_not_pass(twin):
    assert twin.result(Settings()).status != "pass"
