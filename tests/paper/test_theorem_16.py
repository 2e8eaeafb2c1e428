import pytest

from tests.paper.twins import assert_refuted
from verify.claims.settings import Settings
from verify.paper.far_runs import ADAPTING
from verify.paper.proofs import theorem_16_first as first
from verify.paper.proofs import theorem_16_potential as potential
from verify.paper.proofs import theorem_16_second as second
from verify.paper.theorem_16 import STATEMENT, crossing  # noqa: F401

ERRATA = {
    "theorem-16.first.top-rate": "near k = n/λ a rate of 3 ln λ hardly ever improves",
    "theorem-16.first.good-rates": "at the same states the gain tends to 0",
}


@pytest.mark.parametrize(
    "twin",
    [
        first.toward_the_half.but("faster", holds="best_tail(k, min(1, k - (n - 1)/2), r) >= 1 - exp(-lam)"),
        first.start.but("fifth", holds="(m/2) binomial(2m, m)/4^m <= sqrt(2m)/5.1"),
        first.mean_below.but("any-rate", over=["n in 1..", "k in [0, n/2)", "r in [0, n]"]),
        potential.jump_tails.but("steeper", holds="Q(k, j, s) <= (k/(n - k))^(2j)"),
        potential.too_high.but("half-weight", holds="w - w/F - cost >= 0"),
        potential.good_rate.but("heavier", let={"epsilon": "alpha/(4F^2)"}),
        potential.reached.but("likelier", holds="l/F + ln(l) + 0.94 l <= 0.975 l"),
        potential.small_loss.but("smaller-sizes", over="l in [100, inf)"),
        potential.largest_drop.but("larger-gain", holds="max(-0.11 u, min(0, 0.89 u - 1)) >= -0.1"),
        potential.least_gain.but("no-loss", holds="best_tail(k, 0, r) >= 1 - (3/4)^lam"),
        first.small_levels.but(
            "nine", holds="hajek_bound(t, 1 + a, 1, 0.84, 1.6, ln(1/(e p)), 1) <= 9 (e p)^a"
        ),
    ],
    ids=lambda twin: twin.id,
)
def test_a_false_twin_is_refuted(twin):
    assert_refuted(twin)


@pytest.mark.parametrize(
    "twin",
    [
        crossing.but("faster", along=ADAPTING, holds="limit_time(1/lam) <= O(1/(ln(lam) ln(ln(lam))))"),
        first.not_faster.but("constant", holds="gain(k,r) <= O(sqrt(ln(lam)))"),
        first.losses.but("lower-rates", over=["x in [0, 7/20]", "u in [22/23, 10F/9]"]),
        first.good_rates_repaired.but("constant", holds=f"{first.REPAIRED_GAIN} >= Ω(min(1, lam^0.91 x))"),
        first.integral_repaired.but("quicker", holds="1/ln(lam) <= O(1/ln(lam)^2)"),
        first.returning.but("rarer", holds="exp(-lam/5) <= o(1/n^4)"),
        first.rate_falls.but("whole-run", holds="n^6 (3/4)^lam <= o(1)"),
        second.last_fall.but("steeper", holds=f"{first.NEXT_RATE_RISES} <= lam^(1 - (23/22)*9)"),
    ],
    ids=lambda twin: twin.id,
)
def test_an_asymptotic_twin_does_not_pass(twin):
    assert twin.result(Settings()).status != "pass"
