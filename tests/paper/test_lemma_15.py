import math

import numpy as np
import pytest

from simulate import Algorithm, step
from tests.paper.twins import assert_refuted
from verify import claim
from verify.claims.settings import Settings
from verify.paper.lemma_15 import SLOW, STATEMENT, from_above, from_below, reaching  # noqa: F401
from verify.paper.proofs import lemma_15 as proof

ERRATA = {
    "lemma-15.threshold": "X = τ is the ratio 9/10, the square of the printed one",
    "lemma-15.case-1.mean": "one offspring loses on average, but the best of λ gains",
    "lemma-15.case-2.ratio": "below 7n/20, r_u has a further factor",
    "lemma-15.case-2.events": "a − 1 is below a − τ",
}


@pytest.mark.parametrize(("k", "r", "y"), [(31000, 32, -0.1), (32400, 32, -1.9), (21000, 1024, 0.5)])
def test_the_union_bound_is_close_above_the_simulated_probability(k, r, y):
    n, lam, samples = 2**16, 20, 4000
    after = step(Algorithm(n, lam), k, r, samples=samples, seed=1)
    x = np.minimum(after.distance / n, 0.5 - 1e-9)
    limit = math.log(lam) * np.where(x >= 0.35, 1 / 12, (10 / 9) * (2 - x) / 22) / (1 - 2 * x) ** 2
    share = np.mean(np.log(after.rate / limit / (3 / math.sqrt(10))) / math.log(32) >= y)
    error = 5 * math.sqrt(max(share * (1 - share), 1 / samples) / samples)
    let = {"n": n, "lam": lam, "k": k, "r": r, **reaching(str(y))}
    between = claim("between", let=let, holds=f"{share - error:.6f} <= P_y <= {2 * (share + error):.6f}")
    assert between.result(Settings()).status == "pass"


@pytest.mark.parametrize(
    "twin",
    [
        proof.threshold_as_meant.but("lower", holds="0.89 R_k/ln(lam) >= U_k"),
        proof.middle.but("wider", let={"D": "u sqrt(3F n ln(lam))"}),
        proof.needed_jump.but("longer", holds="(4 F^((1 + a)/2)/10^(1/4) - sqrt(2F))/2 > 7 F^(a/2) - 4"),
        proof.ratio_as_meant.but("no-square", holds="R_k/R_m <= (n - 2m)/(n - 2k)"),
        proof.least_s.but("larger", holds="s > 1/37"),
        proof.minimum.but("three", holds="(s/2 + p)^2/((1 - p) p) > 3s"),
    ],
    ids=lambda twin: twin.id,
)
def test_a_false_twin_is_refuted(twin):
    assert_refuted(twin)


@pytest.mark.parametrize(
    "twin",
    [
        from_above.but("steeper-above", along=SLOW, let={"c": "400"}),
        from_below.but("steeper-below", along=SLOW, let={"c": "4"}),
        proof.rate_rises.but("lower-rates", over="u in [22/23, oo)"),
    ],
    ids=lambda twin: twin.id,
)
def test_an_asymptotic_twin_does_not_pass(twin):
    assert twin.result(Settings()).status != "pass"
