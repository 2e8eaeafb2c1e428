import pytest

from tests.paper.twins import assert_refuted
from verify.claims.settings import Settings
from verify.paper.theorem_3 import STATEMENT, as_printed, for_every_history, from_a_fixed_start  # noqa: F401

ERRATA = {
    "theorem-3": "given X_t alone, a rare starting value can be slow while the others make up the drift"
}


@pytest.mark.parametrize("reading", [for_every_history, from_a_fixed_start], ids=lambda claim: claim.id)
@pytest.mark.parametrize(
    "changes",
    [
        {"holds": "time <= x_min/h_min + 0.99 integral"},
        {"holds": "time <= 1 + integral"},
        {"where": "h_min != 0"},
    ],
)
def test_false_twins(reading, changes):
    assert_refuted(reading.but("twin", **changes))


def test_the_process_with_memory_by_hand():
    """Its drift at 1 is 9/10 at time 1 and at 2 is 1, so the bound is 10/9 + 1; from 2 it takes three steps."""
    parts = as_printed.instances.written(as_printed.near[0])
    witness = as_printed.result(Settings(at=parts)).witness
    assert witness.left == ("3", "3")
    assert float(witness.right[0]) == pytest.approx(19 / 9)
    assert for_every_history.result(Settings(at=parts)).evidence == "vacuous"
