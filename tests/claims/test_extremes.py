import pytest

from verify import check, claim
from verify.claims.settings import Settings
from verify.paper.proofs import lemma_10_a_limits


def judge(holds, over, at=None, **more):
    return check(claim("c", holds=holds, over=over, **more), at=at).results[0]


@pytest.mark.parametrize(
    ("holds", "over", "where"),
    [
        ("ln ln n <= 10", "n in 2..", []),
        ("ln ln ln n <= 3", "n in 20..", []),
        ("ln ln (-x) <= 10", "x in (-inf, -3]", []),
        ("ln ln k <= 10 + 1/n", ["n in 2..", "k in 2..n"], []),
        ("ln ln k <= 10", ["n in 3..", "k in 3.."], "k^2 <= n"),
        ("ln ln k <= 10", ["n in 3..", "k in 3.."], "ln(n) >= k^(1/100)"),
        ("ln ln r <= 10", "r in powers of 2 in [2, inf)", []),
        ("ln ln (1/x) <= 100", "x in (0, 0.1]", []),
        ("ln(1/(1 - x)) <= 500", "x in (0, 1)", []),
        ("P[Bin(10, p) >= 1] >= 1e-20", "p in [0, 1]", "p > 0"),
    ],
)
def test_a_failure_at_an_extreme_has_a_witness_that_replays(holds, over, where):
    witness = judge(holds, over, where=where).witness
    assert len(witness.replay) < 1500
    assert judge(holds, over, witness.point, where=where).evidence == "refuted"


@pytest.mark.parametrize(
    ("holds", "over"),
    [
        ("ln ln ln n <= 30", "n in 20.."),
        ("n ln ln ln n <= 30 n", "n in 20.."),
        ("ln(n!) <= n ln(n) - n + 3000", "n in 1.."),
        ("n! <= 10^3000 (n/e)^n", "n in 1.."),
        ("ln(1/(1 - x)) <= 10^6", "x in (0, 1)"),
    ],
)
def test_a_failure_beyond_every_number_is_no_pass(holds, over):
    assert judge(holds, over).evidence == "undecided"


@pytest.mark.parametrize("holds", ["ln ln n <= ln ln(n!)", "sum(1/j, j, 1, n) >= ln n + 0.5772"])
def test_a_true_claim_still_passes(holds):
    assert judge(holds, "n in 3..").status == "pass"


def test_an_open_end_close_to_zero_is_approached_at_its_own_scale():
    assert lemma_10_a_limits.second_case.result(Settings(seed=2)).status == "pass"
