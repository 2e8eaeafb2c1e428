import pytest

from tests.paper.twins import assert_refuted
from verify.claims.settings import Settings
from verify.paper.lemma_11 import STATEMENT, gains_for_large_n, gains_from_seven  # noqa: F401
from verify.paper.proofs import lemma_11 as proof

ERRATA = {
    "lemma-11": "no lower limit on r is printed",
    "lemma-11.as-meant": "false for λ ≤ 6",
    "lemma-11.one-suffices": "> stands for <",
    "lemma-11.below-mean": "= stands for ≥",
}


@pytest.mark.parametrize(
    "change",
    [
        {"over": ["n in 2F^2..", "lam in 6..", "k in kappa n..n/2", "r in [1, n/(2F)]"]},
        {"where": "k < n/2"},
    ],
    ids=["six offspring", "any rate"],
)
def test_false_twins(change):
    assert_refuted(gains_from_seven.but("twin", **change))


def test_a_much_larger_probability_is_not_supported():
    twin = gains_for_large_n.but("twin", let={"gamma": "1/30"})
    assert twin.result(Settings()).status != "pass"


@pytest.mark.parametrize(
    ("step", "constants"),
    [
        ("constant", {"beta": "11.9"}),
        ("constant", {"alpha": "0.001"}),
        ("deviation", {"kappa": "0.34"}),
        ("exponent", {"kappa": "0.34"}),
    ],
)
def test_the_steps_bind_their_constants(step, constants):
    assert_refuted(getattr(proof, step).but("twin", let=constants))
