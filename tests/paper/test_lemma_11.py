import math
from itertools import product

import numpy as np
import pytest
from scipy.stats import binom

from tests.paper.twins import assert_refuted
from verify.claims.settings import Settings
from verify.paper.lemma_11 import STATEMENT, gains, gains_for_large_n, gains_from_seven  # noqa: F401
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


def test_the_witness_meets_the_standing_assumption():
    point = assert_refuted(gains).witness.point
    assert float(point["lam"]) >= 10 * math.log(float(point["n"]))


def test_the_repair_holds_at_its_edges_by_an_independent_sum():
    """It has no proof. Each state takes the least λ that admits its rate, where the bound is largest."""
    for n, share, rate in product((2060, 10**6), (0.35, 0.4, 0.49, 0.5), (1, 1.1, 1.8, 3, 32, 5000, 15_000)):
        k, r = min(round(share * n), n // 2 - 1), min(rate, n / 64)
        d = 1 - 2 * k / n
        log_lam = max(math.log(7), 12 * d * d * r)
        s = math.ceil(1e-4 * (min(log_lam, r) + d * r))
        bad = np.arange(int(r) + 30)
        chance = binom.pmf(bad, n - k, r / n) @ binom.sf(bad + s - 1, k, r / n)
        assert math.log(chance) >= -0.98 * log_lam, (n, k, r)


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
