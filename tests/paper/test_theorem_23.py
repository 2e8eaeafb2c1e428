import pytest

from tests.paper.twins import assert_refuted
from verify import path
from verify.claims.settings import Settings
from verify.paper.proofs.theorem_23 import TOWERS, both_phases, descent_repaired, total_time_repaired
from verify.paper.theorem_23 import STATEMENT, finishes_repaired  # noqa: F401

ERRATA = {
    "theorem-23": "for λ = n the rate takes about ln ln λ generations to come down, not O(1)",
    "theorem-23.total-time": "the time of the first phase is left out",
}


def test_a_less_likely_first_phase_is_refuted():
    assert_refuted(both_phases.but("twin", holds="(3/5) (3/4) >= 1/2"))


@pytest.mark.parametrize(
    ("original", "changes"),
    [
        (finishes_repaired, {"along": path("λ = n", lam="n", sizes=TOWERS[1:]), "let": {"t": "t_0"}}),
        (total_time_repaired, {"holds": "R - 1 <= O(sqrt(ln(ln(lam))))"}),
        (descent_repaired, {"holds": "R exp(-9F^2) <= exp(-9F^2)"}),
    ],
)
def test_false_asymptotic_twin_does_not_pass(original, changes):
    assert original.but("twin", **changes).result(Settings()).status != "pass"
