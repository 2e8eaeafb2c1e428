"""The hypotheses of Lemma 13, and the proof of its parts (a) and (b).

Parts (b) and (c) name a gain i that the best offspring almost surely reaches, and bound the loss if it does not.
rho is the low rate r/F, and an offspring with that rate loses d·rho on average.
"""

from typing import Any

from verify import asymptotic, claim, family, path
from verify.paper.setting import ANY_RATE, FLIPS, GAIN_CONSTANTS, OWN_RATE, U_FORMULA

TERMS = {
    **GAIN_CONSTANTS,
    **U_FORMULA,
    "rho": "r/F",
    "d": "(n - 2k)/n",
    "r_b": "n^2 ln(lam)/(beta (n - 2k)^2)",
    "r_c": "10 U_k ln(lam)/9",
}
"""r_b and r_c are the two cases of r_u(k), for the distances of (b) and of (c)."""

PART_A: dict[str, Any] = {
    "over": ["k in 1..n/2", ANY_RATE],
    "where": ["n/lam < k", "k < n/2", "r >= F cases(r_b, k >= kappa n, r_c)"],
    "let": TERMS,
}
PART_B: dict[str, Any] = {
    "over": ["k in kappa n..n/2", ANY_RATE],
    "where": ["k < n/2", "r <= F r_b"],
    "let": {**TERMS, "i": "alpha (d rho + min(ln(lam), rho))"},
}
PART_C: dict[str, Any] = {
    "over": ["k in 1..kappa n", ANY_RATE],
    "where": ["n/lam < k", "k < kappa n", "r <= F r_c"],
    "let": {**TERMS, "i": "min(rho, ln(lam)/(F ln(e n/k)))"},
}
PART_C_OWN_RATES = {**PART_C, "over": ["k in 1..kappa n", OWN_RATE]}
NOT_TOO_NEAR = [*PART_C["where"], "k >= n/lam^(7/8)"]

FEW = path("λ = 10 ln n", lam="ceil(10 ln(n))", sizes=["10^4", "10^6", "10^8", "10^11", "10^15"])
# At r = F·r_u an offspring keeps its right bits with probability λ^−0.93, so (c) needs a large λ.
MANY = path("λ = √n", lam="ceil(sqrt(n))", sizes=[f"2^{bits}" for bits in (1000, 1400, 2000, 2800, 3900)])
LARGE_LAMBDA = path("λ → ∞", size="lam", start="10^20", up_to="10^1000")
JUST_FAR: dict[str, Any] = {"size": "lam", "n": "lam^2", "k": "2 lam", "start": "2^480", "up_to": "2^960"}
"""States with k = 2n/λ, where i is about 1/F. From these sizes on, r_u admits the rate F²."""

some_low = asymptotic(
    "lemma-13.a.some-low",
    line=671,
    title="Some offspring draws the rate r/F",
    role="step",
    along=FEW,
    holds="2^(-lam) == o(1/n^3)",
    note="Along λ = C ln n this asks for C > 3/ln 2.",
)

mean_loss = claim(
    "lemma-13.a.mean-loss",
    line=671,
    title="The expected loss of one offspring",
    role="step",
    over=["n in 2..", "k in 0..n", "r in [0, n/2]"],
    let=FLIPS,
    holds="E[Y - X] == (n - 2k) r/n",
    reading="r stands for the offspring's own rate.",
)

none_low = asymptotic(
    "lemma-13.a.none-low",
    line=672,
    title="A loss of n when no offspring draws r/F is of lower order",
    role="step",
    along=FEW,
    **PART_A,
    holds="n 2^(-lam) == o(d rho)",
)

one_gains = asymptotic(
    "lemma-13.b.one-gains",
    line=675,
    title="Lemma 11 at the rate r/F",
    role="step",
    along=FEW,
    **PART_B,
    holds=["Q(k,i,rho) >= lam^(-gamma)", "d rho == O(i)"],
)

some_gains = asymptotic(
    "lemma-13.some-gains",
    line=675,
    title="One of λ offspring succeeds, in (b) and (c)",
    role="step",
    along=LARGE_LAMBDA,
    let=GAIN_CONSTANTS,
    holds=[
        "exp(lam ln(1 - lam^(-gamma)/2)) == O(exp(-lam^(1 - gamma)/2))",
        "exp(-lam^(1 - gamma)/2) == o(1/ln(lam))",
    ],
)

LOSS_IF_SHORT = "loss(k,r)/(1 - best_tail(k,i,r))"

failure = asymptotic(
    "lemma-13.b.failure",
    line=675,
    title="The loss, given that no offspring gains i",
    role="step",
    along=path("λ = 10 ln n", lam="ceil(10 ln(n))", sizes=[4096, 10**4, 10**5, 10**6]),
    **PART_B,
    holds=f"{LOSS_IF_SHORT} <= d rho + i",
    families=family(
        "k is next to n/2 and r at its cap",
        size="k",
        n="2k + 2",
        lam="ceil(C ln(n))",
        r="F^floor(log(n/(2F), F))",
        for_all={"C": [10]},
        sizes=["10^8", "10^9", "10^10", "10^11"],
        bound=f"{LOSS_IF_SHORT} >= sqrt(n)/(200 lam)",
        because="the gains spread over Θ(√n) values, so the best of λ that are all below i is Θ(√n/λ) below it",
    ),
    reading="The proof takes E[Δ | Δ < i] ≥ −(n − 2k)r/(Fn), an offspring's mean without that condition. "
    "As Δ < i there, this implies the bound on the loss that is checked.",
)

failure_repaired = failure.but(
    "lemma-13.b.failure.repair",
    title="The expected loss is of lower order",
    repairs="lemma-13.b.failure",
    along=FEW,
    holds="loss(k,r) == o(i)",
    note="A median of an offspring's gain is within 1 of its mean. So with probability 1 − (3/4)^λ one with the "
    "rate r/F loses at most d·rho + 1. The loss is then at most (d·rho + 1) P[Δ < i] + n (3/4)^λ, "
    "which is o(i) if C > 1/ln(4/3).",
)

STEPS = [
    some_low,
    mean_loss,
    none_low,
    one_gains,
    some_gains,
    failure,
    failure_repaired,
]

UNCHECKED = {
    "(b, c) P[Δ ≥ i] ≥ 1 − (1 − λ^−0.98/2)^λ": "It is the bound for one offspring, which is checked, with the "
    "factor 1/2 for its rate and the independence of the offspring. It holds wherever that bound does.",
}
