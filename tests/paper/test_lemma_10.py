import math

import mpmath
import pytest

from tests.paper.twins import assert_refuted, assert_rejected
from verify import path
from verify.claims.settings import Settings
from verify.language import read_assignments, read_rational
from verify.paper.lemma_10 import STATEMENT

ERRATA = {
    "lemma-10.b": "with probability 2^−λ every offspring draws the rate Fr",
    "lemma-10.b.large-n": "2^−λ outweighs the bound once r is a large multiple of λ",
    "lemma-10.a.greatest-gain": "i* exceeds ln λ for k near n/2",
    "lemma-10.b.below-mean": "at a whole mean the chance falls short of 1/2 by 4/3 of the printed correction",
    "lemma-10.b.combined": "the two failure probabilities must be added",
}


def original(name):
    return next(claim for claim in STATEMENT.claims if claim.id == f"lemma-10.{name}")


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("b.repair", {"holds": "all_best_low(k,r) >= 1 - lam^(1 - (23/22) r/(U_k ln(lam))) - (1/3)^lam"}),
        ("b.repair", {"holds": "all_best_low(k,r) >= 1 - lam^(1 - 9 r/(U_k ln(lam))) - (3/4)^lam"}),
        ("b.below-mean.repair", {"holds": "P[Bin(n - k, p) < mu - 1] >= 1/2 - s/2"}),
        ("b.median", {"holds": "P[Bin(k, mu/k) > mu] >= 1/2"}),
        ("b.one-fifth", {"holds": "Q(k, -beta, r/F) > 1/2"}),
        ("b.bernstein", {"holds": "Q(k, -beta, F r) <= exp(-Delta^2/(F r))"}),
        ("b.constant", {"holds": "(3/4) (F^2 - 1)^2/F^3 > 24"}),
        ("a.flips", {"holds": "F r <= l/2"}),
        ("a.advantage", {"holds": "2 i ln(F) - F r > 6i"}),
        ("a.nine-eighths", {"holds": "r^2/((i + j + 1)(j + 1)) < 1/10"}),
        ("b.one-tenth", {"holds": "lam ln(1 - 1/10) <= -lam/9"}),
        ("a.term-ratio", {"over": ["n in 2..", "k in 0..n", "r in (0, 2n/3]"]}),
    ],
)
def test_false_twin_is_refuted(name, changes):
    assert_refuted(original(name).but("twin", **changes))


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        (
            "a",
            {
                "holds": "all_best_high(k,r) >= 1 - O(lam^(-2))",
                "along": path("λ = n", lam="n", sizes=["10^5000", "10^7000", "10^10000", "10^14000"]),
            },
        ),
        ("a.greatest-gain.repair", {"holds": "Q(k, 1.1 ln(lam), F r) < ln(lam)/lam"}),
        ("b.combined.repair", {"holds": "any_best_high(k,r) <= lam^(1 - 23.9 x/22) + (1/3)^lam"}),
    ],
)
def test_false_asymptotic_twin_does_not_pass(name, changes):
    assert_rejected(original(name).but("twin", **changes))


@pytest.mark.parametrize("name", ["b", "b.large-n", "b.below-mean", "b.combined", "a.greatest-gain"])
def test_the_witness_is_a_state_that_the_proof_speaks_of(name):
    point = original(name).result(Settings()).witness.point
    n, lam, k, r = (read_rational(point[name], name) for name in ("n", "lam", "k", "r"))
    assert lam >= 10 * math.log(int(n))
    assert 1 / math.log(int(lam)) < k / n < 1 / 2
    assert r in (32, 32**2, 32**3)


def test_part_b_reaches_below_the_range_of_definition_9():
    at = read_assignments(["n=1e5", "lam=200", "k=10", "r=32"])
    witness = original("b").result(Settings(at=at)).witness
    with mpmath.workdps(200):
        assert float(1 - mpmath.mpf(witness.left[0])) == pytest.approx(2.0**-200, rel=1e-3, abs=0)
    assert original("b.repair").result(Settings(at=at)).status == "pass"
