import pytest

from tests.paper.twins import assert_refuted
from verify.claims.settings import Settings
from verify.paper.theorem_5 import STATEMENT, as_meant, as_printed  # noqa: F401

ERRATA = {"theorem-5": "the second hypothesis has Y − 1 for Y − a, which is too weak for a < 1"}


@pytest.mark.parametrize(
    "bound",
    [
        "0.99 rho^t z^(y_0 - b) + (1 - rho^t)/(1 - rho) * D_a z^(a - b)",
        "rho^t z^(y_0 - b) + 0.99 (1 - rho^t)/(1 - rho) * D_a z^(a - b)",
        "rho^t z^(y_0 - b) + D_a z^(a - b)",
    ],
)
def test_false_twins(bound):
    assert_refuted(as_meant.but("twin", holds=f"tail <= {bound}"))


def test_the_failure_needs_no_degenerate_constants():
    assert_refuted(as_printed.but("ordinary", where=["b > a", "0 < rho < 1"]))


def test_the_printed_form_holds_where_lemma_6_uses_it():
    assert as_printed.result(Settings(at={"a": 1})).evidence == "certified"
