import pytest

from tests.paper.twins import assert_refuted
from verify.paper.lemma_20 import STATEMENT

ERRATA = {
    "lemma-20": "with probability 2^−λ every offspring draws the rate Fr",
    "lemma-20.large-n": "a straight climb to a rate above λ² outweighs the bound",
}


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("falling", {"holds": "p_i/(1 - p_i) <= p_before^(F + 1)"}),
        ("exponent", {"let": {"b": "9.1"}}),
        ("walk-repaired", {"over": ["lam in 2..", "r in [F, inf)"]}),
    ],
)
def test_false_twin_is_refuted(name, changes):
    original = next(claim for claim in STATEMENT.claims if claim.id == f"lemma-20.{name}")
    assert_refuted(original.but("twin", **changes))
