import pytest
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

from tests.paper.twins import assert_refuted
from verify.claims.settings import Settings
from verify.paper.instances.occupation import least_p
from verify.paper.lemma_6 import STATEMENT, as_printed, for_every_history, given_the_value

ERRATA = {"lemma-6": "given only X_t > 1, a rare path can climb while a common one keeps the average low"}


@pytest.mark.parametrize("reading", [for_every_history, given_the_value], ids=lambda claim: claim.id)
@pytest.mark.parametrize(
    "changes",
    [
        {"holds": "tail <= p^(k + 1)"},
        {"holds": "tail <= 11 (e p)^(k + 2)"},
        {"holds": "tail <= 11 (e/25)^k", "where": "k > 1"},
    ],
)
def test_false_twins(reading, changes):
    assert_refuted(reading.but("twin", **changes))


@pytest.mark.parametrize(
    ("step", "changes"),
    [
        ("moment-below", {"holds": "tails <= 1 + w^4 p^2/(1 - w^4 p)"}),
        ("moment-above", {"holds": "rounded <= 1/w^2 + p"}),
        ("moment-above", {"holds": "moment = rounded"}),
        ("rho", {"over": "p in (0, 1/24]"}),
        ("d", {"holds": "1 + e^eta p/(1 - e^eta p) < 1.58"}),
    ],
)
def test_false_twins_of_steps(step, changes):
    (original,) = (claim for claim in STATEMENT.claims if claim.id == f"lemma-6.{step}")
    assert_refuted(original.but("twin", **changes))


def test_the_hidden_climber_meets_only_the_printed_hypothesis():
    at = as_printed.instances.written(as_printed.near[0])
    found = [
        claim.result(Settings(at=at)).evidence for claim in (as_printed, given_the_value, for_every_history)
    ]
    assert found == ["refuted", "vacuous", "vacuous"]


@given(st.integers(1, 999), st.integers(3, 400), st.integers(-2, 40))
def test_least_p_is_valid_and_nearly_least(digits, places, quarters):
    chance = fmpq(digits, 10**places)
    p = least_p([{fmpq(quarters, 4): chance}])
    assert (p * fmpq(998, 1000)) ** (quarters + 4) < chance**4 <= p ** (quarters + 4)
