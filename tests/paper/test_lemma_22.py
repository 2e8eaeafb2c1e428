import pytest

from tests.paper.twins import assert_refuted, assert_rejected
from verify.paper.lemma_22 import STATEMENT

ERRATA = {
    "lemma-22.at-the-optimum": "at (0, F) the potential is 0 and can rise",
    "lemma-22.next-rate": "an upper bound is printed as an equation",
    "lemma-22.next-higher-rate": "with probability 2^−λ every offspring draws the rate Fr",
    "lemma-22.factored": "the factor γ is lost on two terms",
}


def twin(name, **changes):
    return next(claim for claim in STATEMENT.claims if claim.id == name).but("twin", **changes)


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("some-offspring", {"over": ["x in (0, 1]", "y in (0, 1)"]}),
        ("lowest-rate", {"let": {"delta": "1/8"}}),
        ("factored.repair", {"holds": "c >= 31"}),
        ("higher-rate", {"over": ["x in (0, 3]", "y in (0, 5]", "r in [F^2, inf)"]}),
        ("higher-rate-repaired", {"let": {"gamma": "F"}}),
    ],
)
def test_false_twin_is_refuted(name, changes):
    assert_refuted(twin(f"lemma-22.{name}", **changes))


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("lemma-22", {"holds": "time_quantile(k, F, 3/4) <= O(ln(n/lam + 2))"}),
        ("lemma-22.lowest-rate-repaired", {"let": {"delta": "1/8"}}),
        ("lemma-22.next-higher-rate.repair", {"holds": "all_best_high(k,r) <= exp(-a r) + (1/3)^lam"}),
    ],
)
def test_false_asymptotic_twin_does_not_pass(name, changes):
    assert_rejected(twin(name, **changes))
