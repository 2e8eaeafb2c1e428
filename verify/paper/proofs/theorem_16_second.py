"""The proof of Theorem 16's second statement: arriving with a low rate."""

from verify import asymptotic, path
from verify.paper.proofs.theorem_16_first import LINEAR, NEXT_RATE_RISES, ROOT
from verify.paper.setting import BY_SHARE, TAU

limit_near_zero = asymptotic(
    "theorem-16.second.limit",
    line=861,
    title="For k = o(n), r_u is below ln(λ)/9",
    role="step",
    along=path("λ → ∞", size="lam", start="2^200"),
    over="x in [0, 1/ln(lam)]",
    let=BY_SHARE,
    holds=["(10/9) U_x == (10/9)(2/22) + o(1)", "(10/9) U_x < 1/9"],
    reading="x = k/n, and 1/ln λ stands for o(1).",
)

room = asymptotic(
    "theorem-16.second.room",
    line=861,
    title="The algorithm has a rate below (7/9) ln λ, and (7/9) F ln λ is a level that it rarely passes",
    role="step",
    along=path("λ → ∞", size="lam", start="10^10", up_to="10^60"),
    let=TAU,
    holds=["F <= (7/9) ln(lam)", "(7/9) F >= F^(1 + 1/2 + tau)/9"],
    reading="The second link is the occupation bound at a = 1/2. The next sentence of the proof has (7/9) ln λ "
    "for (7/9) F ln λ.",
)

copy = asymptotic(
    "theorem-16.second.copy",
    line=861,
    title="With the rate (7/9) ln λ, an offspring is a copy with probability above λ^(−8/9)",
    role="step",
    along=[path("λ = n", lam="n"), path("λ = 20 ln n", lam="ceil(20 ln(n))")],
    holds=[
        "(1 - (7/9) ln(lam)/n)^n >= (1 - o(1)) lam^(-7/9)",
        "(1 - (7/9) ln(lam)/n)^n > lam^(-8/9)",
    ],
)

no_loss = asymptotic(
    "theorem-16.second.no-loss",
    line=863,
    title="So the distance does not grow",
    role="step",
    along=[LINEAR, ROOT],
    over=["k in 0..2n/lam", "r in [F, (7/9) F ln(lam)]"],
    holds=["best_tail(k, 0, r) >= 1 - (1 - lam^(-8/9)/2)^lam", "(1 - lam^(-8/9)/2)^lam <= o(1)"],
)

last_fall = asymptotic(
    "theorem-16.second.last-fall",
    line=865,
    title="A rate above (7/9) ln λ rises with probability at most λ^(1 − 7·23/22), by the repaired Lemma 10(b)",
    relies_on="lemma-10.b.repair",
    along=path("λ → ∞", size="lam", start="2^100", up_to="10^1000"),
    over="x in [0, 1/ln(lam)]",
    let={**BY_SHARE, "u": "(7/9)/U_x"},
    holds=f"{NEXT_RATE_RISES} <= lam^(1 - (23/22)*7)",
    reading="x = k/n, and 1/ln λ stands for o(1).",
)

STEPS = [limit_near_zero, room, copy, no_loss, last_fall]
