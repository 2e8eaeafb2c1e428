"""Lemma 10: far from the optimum, a rate that is too low rises and one that is too high falls."""

from verify import Statement, asymptotic, claim, family, for_large_sizes, path
from verify.paper.proofs.lemma_10_a_limits import STEPS as LIMIT_STEPS
from verify.paper.proofs.lemma_10_a_rates import STEPS as RATE_STEPS
from verify.paper.proofs.lemma_10_a_rates import UNCHECKED as UNCHECKED_A
from verify.paper.proofs.lemma_10_b import FEW_OFFSPRING, LARGE_C
from verify.paper.proofs.lemma_10_b import STEPS as STEPS_B
from verify.paper.proofs.lemma_10_b import UNCHECKED as UNCHECKED_B
from verify.paper.setting import (
    ANY_RATE,
    EVERY_OFFSPRING_HIGH,
    HIGH_RATE,
    L_FORMULA,
    OWN_RATE,
    SIZES,
    U_FORMULA,
)

rises = asymptotic(
    "lemma-10.a",
    line=416,
    title="A low rate rises",
    along=[
        path("λ = n", lam="n", start="10^800", up_to="10^40000"),
        path("λ = ln¹⁰⁰ n", lam="ceil(ln(n)^100)", start="exp(exp(40))", up_to="exp(exp(300))"),
    ],
    over=["k in 1..n", "r in [F, L_k ln(lam)]"],
    where="n/ln(lam) < k",
    let=L_FORMULA,
    holds="all_best_high(k,r) >= 1 - O(ln(lam)^3/lam^(1/(4 ln(ln(lam)))))",
    near=[{"k": "floor(n/2)", "r": "F"}],
    reading="The lemma sets no upper limit on k, while Definition 9 stops at n/2. "
    "L(k) is read as its formula, and every k up to n is checked.",
    note="For k < n/2 the hypothesis needs ln λ > F² ln(2e) = 1733.78, and it reaches down to k = n/ln λ only "
    "from ln λ ≈ 10500 on. Along λ = C ln n that takes an n too large even for its logarithm to be carried, "
    "so a power of ln n stands in for slow growth.",
)

falls = claim(
    "lemma-10.b",
    line=418,
    title="A high rate falls",
    over=[*SIZES, "k in 1..n", OWN_RATE],
    where=HIGH_RATE,
    let=U_FORMULA,
    holds="all_best_low(k,r) >= 1 - lam^(1 - (23/22) r/(U_k ln(lam)))",
    reading="U(k) is read as its formula also for k ≤ n/ln λ, which Definition 9 leaves out: "
    "the lemma sets no lower limit on k, and Lemmas 15 and 19 use it there.",
    prefer=["lam >= 10 ln(n)", "k > n/ln(lam)"],
)

falls_for_large_n = for_large_sizes(
    falls,
    "lemma-10.b.large-n",
    title="A high rate falls, for large n",
    along=FEW_OFFSPRING,
    families=family(
        "every offspring draws the rate Fr",
        **EVERY_OFFSPRING_HIGH,
        for_all=LARGE_C,
        bound="all_best_low(k,r) <= 1 - 2^(-lam)",
        because="with probability 2^−λ no offspring draws the rate r/F",
    ),
    reading="The family has k = n/4, so that it does not depend on how U(k) is read below n/ln λ.",
)

falls_repaired = falls.but(
    "lemma-10.b.repair",
    title="A high rate falls, unless no offspring with the low rate does well",
    repairs="lemma-10.b",
    over=[*SIZES, "k in 0..n", ANY_RATE],
    holds="all_best_low(k,r) >= 1 - lam^(1 - (23/22) r/(U_k ln(lam))) - (3/4)^lam",
    # The exponent is tightest close to n/2, with so many offspring that (3/4)^λ does not matter.
    near=[
        {"n": 10**6, "lam": 1000, "k": 470_000, "r": 1024},
        {"n": 10**9, "lam": 10**4, "k": 49 * 10**7, "r": 10**5},
    ],
    control="all_best_low(k,r) >= 1 - lam^(1 - (25/22) r/(U_k ln(lam))) - (3/4)^lam",
    note="Raise the proof's threshold β by √(r/F). By Cantelli's inequality an offspring draws the low rate "
    "and reaches it with probability at least 1/4, at every n. Where the bound is positive, this narrows the "
    "gap Δ by at most 2%, which leaves 23 of the 23.95 in Bernstein's exponent.",
)

STATEMENT = Statement(
    "lemma-10",
    [
        rises,
        falls,
        falls_for_large_n,
        falls_repaired,
        *LIMIT_STEPS,
        *RATE_STEPS,
        *STEPS_B,
    ],
    line=411,
    title="The rate's drift, far from the optimum",
    about="Selection steers the rate into the range between L(k) ln λ and U(k) ln λ.",
    uses=["lemma-1.b", "definition-9", "lemma-14.lower"],
    unchecked=UNCHECKED_A | UNCHECKED_B,
)
