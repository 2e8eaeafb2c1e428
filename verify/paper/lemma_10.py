"""Lemma 10: far from the optimum, a rate that is too low rises and one that is too high falls."""

from verify import Statement, asymptotic, claim, family, for_large_sizes, offspring_paths, path
from verify.paper.setting import ANY_RATE, L_FORMULA, OWN_RATE, SIZES, U_FORMULA

rises = asymptotic(
    "lemma-10.a",
    title="A low rate rises",
    along=[
        path("λ = 10 ln n", lam="ceil(10 ln(n))", start="exp(exp(1750))", up_to="exp(exp(4500))"),
        path("λ = √n", lam="ceil(sqrt(n))", start="10^1600", up_to="10^25000"),
        path("λ = n", lam="n", start="10^800", up_to="10^25000"),
    ],
    over=["k in 1..n", "r in [F, L_k ln(lam)]"],
    where="n/ln(lam) < k",
    let=L_FORMULA,
    holds="all_best_high(k,r) >= 1 - O(ln(lam)^3/lam^(1/(4 ln(ln(lam)))))",
    near=[{"k": "floor(n/2)", "r": "F"}],
    reading="The lemma sets no upper limit on k, while Definition 9 stops at n/2. "
    "L(k) is read as its formula, and every k up to n is checked.",
)

falls = claim(
    "lemma-10.b",
    title="A high rate falls",
    over=[*SIZES, "k in 1..n", OWN_RATE],
    where=["k < n/2", "r >= U_k ln(lam)"],
    let=U_FORMULA,
    holds="all_best_low(k,r) >= 1 - lam^(1 - (23/22) r/(U_k ln(lam)))",
    near=[{"n": 100_000, "lam": 200, "k": 25_000, "r": 1024}],
    reading="U(k) is read as its formula also for k ≤ n/ln λ, which Definition 9 leaves out: "
    "the lemma sets no lower limit on k, and Lemmas 15 and 19 use it there.",
)

falls_for_large_n = for_large_sizes(
    falls,
    "lemma-10.b.large-n",
    title="A high rate falls, for large n",
    along=offspring_paths(),
    families=family(
        "every offspring draws the rate Fr",
        lam="ceil(C ln(n))",
        k="ceil(n/4)",
        r="F^ceil(log(lam, F))",
        bound="all_best_low(k,r) <= 1 - 2^(-lam)",
        because="with probability 2^−λ no offspring draws the rate r/F",
    ),
)

falls_repaired = falls.but(
    "lemma-10.b.repair",
    title="A high rate falls, unless no offspring with the low rate does well",
    repairs="lemma-10.b",
    over=[*SIZES, "k in 0..n", ANY_RATE],
    holds="all_best_low(k,r) >= 1 - lam^(1 - (23/22) r/(U_k ln(lam))) - (3/4)^lam",
)

STATEMENT = Statement("lemma-10", [rises, falls, falls_for_large_n, falls_repaired])
