"""Lemma 18: at a small rate, some offspring with the rate r/F loses no right bit."""

from verify import Statement, asymptotic, claim, family, path
from verify.paper.lemma_1 import from_below, tangent
from verify.paper.proofs.lemma_18 import STEPS
from verify.paper.setting import ANY_RATE, NEAR_DISTANCE, NONE_KEEPS, OWN_RATE, SIZES, SMALL_RATE

keeps = asymptotic(
    "lemma-18",
    line=932,
    title="Some offspring keeps every right bit",
    along=path("λ = n³", lam="n^3", up_to="10^30"),
    over=["k in 0..n", OWN_RATE],
    where=f"r <= {SMALL_RATE}",
    holds=f"{NONE_KEEPS} <= exp(-(lam/2) (1 - o(1)) e^(-r/F))",
    families=family(
        "λ is so large that r passes √n",
        lam="n^3",
        k=1,
        r="F^ceil(log(2F sqrt(n), F))",
        start="10^20",
        up_to="10^60",
        bound=f"{NONE_KEEPS} >= exp(-(lam/4) e^(-r/F))",
        because="(1 − s/n)^n is about e^(−s) e^(−s²/(2n)), and s = r/F is at least 2√n",
    ),
    reading="The printed r = o(λ^(−1/4)), which no rate meets, is read as o(λ^(1/4)) and checked for "
    "r ≤ λ^(1/4)/ln λ. Both sides are written for the opposite event. The lemma limits neither k nor λ.",
)

keeps_as_meant = keeps.but(
    "lemma-18.as-meant",
    title="In the near region, some offspring keeps every right bit",
    means="lemma-18",
    along=[
        path("λ = 10 ln n", lam="ceil(10 ln(n))", start="exp(exp(30))", up_to="exp(exp(120))"),
        path("λ = n", lam="n", start="10^13", up_to="10^130"),
    ],
    over=[NEAR_DISTANCE, ANY_RATE],
    reading="The section's hypothesis 0 < k ≤ 3n/λ is added, as in Lemma 17. It implies λ ≤ 3n.",
)

keeps_at_any_rate = claim(
    "lemma-18.repair",
    title="An explicit form for every rate",
    repairs="lemma-18",
    over=[*SIZES, "k in 0..n", ANY_RATE],
    holds=f"{NONE_KEEPS} <= exp(-(lam/2) exp(-r/F - r^2/(F^2 n)))",
    cites=[tangent, from_below],
    note="Lemma 1(b) at x = r/(Fn), then Lemma 1(a). Lemma 21 needs a bound for all rates up to the cap.",
)

STATEMENT = Statement(
    "lemma-18",
    [keeps, keeps_as_meant, keeps_at_any_rate, *STEPS],
    line=931,
    title="Keeping the parent's fitness",
    about="Bounds the chance that comma selection loses fitness near the optimum.",
    uses=["lemma-1.a", "lemma-17"],
)
