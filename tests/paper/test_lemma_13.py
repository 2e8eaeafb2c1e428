import pytest

from tests.paper.twins import assert_refuted, assert_rejected
from verify import asymptotic, family, path
from verify.claims.settings import Settings
from verify.paper import lemma_13
from verify.paper.lemma_13 import STATEMENT  # noqa: F401
from verify.paper.proofs import lemma_13 as proof
from verify.paper.proofs import lemma_13_c

ERRATA = {
    "lemma-13.c": "just above n/λ, too few offspring improve",
    "lemma-13.c.one-term": "i is not rounded up",
    "lemma-13.c.binomial": "false for i < 1",
    "lemma-13.c.likely": "one flip can be less likely than λ^−0.98",
    "lemma-13.b.failure": "the mean of an offspring is used under a condition",
}
SHORT = path("λ = n", lam="n", sizes=[4096, 8192, 16_384, 32_768])


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("too_high", {"along": SHORT, "holds": "gain(k,r) >= -(1 + o(1)) d rho/100"}),
        ("near_the_middle", {"along": SHORT, "let": {"alpha": "2"}}),
        ("further_in_repaired", {"along": proof.MANY, "holds": "gain(k,r) >= (1 - o(1)) min(i, k)"}),
        ("further_in_from_a_distance", {"where": [*proof.PART_C["where"], "k >= n/lam^0.95"]}),
        ("further_in_where_defined", {"holds": "gain(k,r) >= 100 (1 - o(1)) i"}),
    ],
)
def test_false_twins_do_not_pass(name, change):
    assert_rejected(getattr(lemma_13, name).but("twin", **change))


def test_part_c_is_refuted_with_the_least_upper_rate_too():
    """So the failure is not owed to the formula that is read into Definition 12 below n/ln λ."""
    least = lemma_13.further_in.but(
        "twin",
        where=["n/lam < k", "k < kappa n", "r <= F^2"],
        families=[family for family, _ in lemma_13.further_in.families],
    )
    assert least.result(Settings()).evidence == "refuted"


def test_part_c_can_also_promise_more_than_the_distance():
    """So its repairs need the term k."""
    beyond = family(
        "λ is a high power of n",
        lam="n^64",
        k=1,
        r="F^2",
        start="10^6",
        up_to="10^9",
        bound="gain(k,r) <= 1.01",
        because="no gain exceeds k",
    )
    printed = asymptotic("twin", **lemma_13.further_in.written | {"along": SHORT}, families=beyond)
    assert printed.result(Settings()).evidence == "refuted"


@pytest.mark.parametrize(
    ("step", "change"),
    [
        ("constant", {"let": {"gamma": "0.97"}}),
        ("rate_limit", {"let": {"kappa": "0.36"}}),
        ("powers", {"over": ["l in (0, inf)", "y in (1, 1 + l)", "rho in [1, 0.95 l]"]}),
        ("binomial_repaired", {"holds": "binomial(k,j) >= (2k/j)^j"}),
    ],
)
def test_false_steps(step, change):
    assert_refuted(getattr(lemma_13_c, step).but("twin", **change))
