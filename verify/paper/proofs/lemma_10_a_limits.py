"""The proof of Lemma 10(a), first half: limits for i*, the largest gain i with Q(k, i, Fr) ≥ ln(λ)/λ."""

from typing import Any

from verify import asymptotic, claim, family, path
from verify.paper.setting import L_FORMULA

LEAST_GAIN = {**L_FORMULA, "i_0": "max((F - 1) r, ln(lam)/(8 ln(ln(lam))))"}
STATES = ["k in 1..n", "r in [F, L_k ln(lam)]"]
GAINS = [*STATES, "i in i_0..2 ln(lam)"]
EVENTUALLY: dict[str, Any] = {
    "role": "step",
    # The hypothesis reaches down to k = n/ln λ only from ln λ ≈ 10500 on.
    "along": path("λ = n", lam="n", sizes=[f"2^{bits}" for bits in (16_000, 24_000, 36_000, 54_000, 81_000)]),
    "where": ["n/ln(lam) < k", "k < n/2"],
}
SCALED: dict[str, Any] = {
    "role": "step",
    "over": ["l in [e, inf)", "x in (1/l, 1/2)", "r in [F, l/(F ln(e/x))]"],
    "reading": "l stands for ln λ and x for k/n.",
}

expansion = claim(
    "lemma-10.a.expansion",
    line=425,
    title="q and Q as sums, of which the first 3r terms carry most, for n ≤ 16",
    ours=True,
    role="step",
    over=["n in 2..16", "k in 0..n", "i in 0..k", "r in 1..n/2"],
    let={"p": "r/n"},
    holds=[
        "q(k,i,r) == sum(binomial(k, i + j) binomial(n - k, j) p^(i + 2j) (1 - p)^(n - i - 2j), j, 0, k - i)",
        "Q(k,i,r) == sum(q(k,j,r), j, i, k)",
        "q(k,i,r) <= (9/8) sum(binom_pmf(i + j, k, p) binom_pmf(j, n - k, p), j, 0, 3r)",
    ],
    note="The sums are compared term by term in exact fractions, hence the small n.",
)

no_flip = claim(
    "lemma-10.a.no-flip",
    line=429,
    title="The chance that the other bits stay",
    role="step",
    over=["n in 1..", "p in (0, 2/3)", "i in 0..n"],
    holds="(n - i) ln(1 - p) >= n ln(1 - p) >= -n p - (n p)^2/n",
    reading="p stands for Fr/n, and logarithms are compared.",
)

poisson_limit = asymptotic(
    "lemma-10.a.poisson-limit",
    line=429,
    title="At these rates, the chance of no flip is almost exponential",
    role="step",
    along=EVENTUALLY["along"],
    over=["r in [F, ln(lam)/(F ln(2e))]", "i in 0..2 ln(lam)"],
    holds=[
        "(F r)^2/n == O(ln(lam)^2/n)",
        "(1 - F r/n)^(n - i) == (1 - o(1)) exp(-F r)",
        "(1 - F r/n)^n/(1 - r/(F n))^n >= (1 - o(1)) exp(-(F - 1/F) r)",
        "(1 - F r/n)^n/(1 - r/(F n))^n > exp(-F r)",
    ],
    reading="The distance does not occur, so r takes every value that some k < n/2 admits.",
)

binomial = claim(
    "lemma-10.a.binomial",
    line=429,
    title="A lower bound on the binomial coefficient",
    role="step",
    over=["k in 6..", "i in 3..k - 3"],
    holds="binomial(k,i) > (k/i)^(i - 1) (k - i)",
)

factor_two = asymptotic(
    "lemma-10.a.factor-two",
    line=429,
    aliases="lemma-10.a.factor-two.large-n",
    title="The bound on the binomial coefficient against twice (k/i)^i",
    role="step",
    along=path("k → ∞", size="k", up_to="10^30"),
    over="i in 3..k - 3",
    holds="(k - i) i/k > 2",
    reading="Both sides are divided by (k/i)^i. This needs k ≥ 10, and in the lemma k exceeds n/ln λ.",
)

one_term = asymptotic(
    "lemma-10.a.one-term",
    line=431,
    title="Gaining i by flipping i wrong bits and no other",
    **EVENTUALLY,
    over=GAINS,
    let=LEAST_GAIN,
    holds="Q(k,i,F r) >= q(k,i,F r) >= binomial(k,i) (F r/n)^i (1 - F r/n)^(n - i)"
    " >= (k F r/(i n))^i exp(-F r)",
)

first_case = claim(
    "lemma-10.a.first-case",
    line=438,
    title="The gain ln λ/(8 ln ln λ) is likely enough",
    **SCALED,
    where="i >= (F - 1) r",
    let={"i": "l/(8 ln(l))"},
    holds=[
        "F r <= 2i",
        "i ln(x F r/i) - F r >= i ln(x/i) - F r >= -i ln(l^2) - 2i > -4 i ln(l) == -l/2 >= ln(l) - l",
    ],
)

second_case = claim(
    "lemma-10.a.second-case",
    line=447,
    title="The gain (F − 1) r is likely enough",
    **SCALED,
    where="i >= l/(8 ln(l))",
    let={"i": "(F - 1) r"},
    holds="(x F r/i)^i exp(-F r) >= (F/(F - 1))^((F - 1) r) (x/e)^(F r) >= 2^r (x/e)^(F r) >= l exp(-l)",
)

least_gain = asymptotic(
    "lemma-10.a.least-gain",
    line=449,
    title="The lower limit for i*",
    **EVENTUALLY,
    over=STATES,
    let=LEAST_GAIN,
    holds="Q(k, i_0, F r) >= ln(lam)/lam",
    reading="The proof treats i_0 as a whole number. Here the gain must reach it, which rounds it up.",
)

flips = claim(
    "lemma-10.a.flips",
    line=449,
    title="The expected number of flips at the high rate",
    **SCALED,
    holds="F r <= l/ln(2e) <= l",
)

greatest_gain = asymptotic(
    "lemma-10.a.greatest-gain",
    line=449,
    title="The upper limit ln λ for i*",
    **EVENTUALLY,
    over=STATES,
    let=L_FORMULA,
    holds="Q(k, floor(ln(lam)) + 1, F r) < ln(lam)/lam",
    families=family(
        "k is near n/2 and r near its limit",
        size="r",
        sizes=[32, 64, 128, 1024],
        n="2^(80r)",
        lam="n",
        k="31n/64",
        bound="Q(k, floor(ln(lam)) + 1, F r) >= lam^(-0.9)",
        because="flipping ⌊ln λ⌋ + 1 wrong bits and no other has probability λ^−c, with c → 0.852",
    ),
    reading="i* ≤ ln λ says that the next whole gain is less likely than ln(λ)/λ.",
    note="The family grows with r, so it passes through every power of F.",
)

greatest_gain_repaired = greatest_gain.but(
    "lemma-10.a.greatest-gain.repair",
    title="The upper limit 2 ln λ for i*",
    repairs="lemma-10.a.greatest-gain",
    holds="Q(k, 2 ln(lam), F r) < ln(lam)/lam",
    note="With a mean of at most ln λ/ln(2e), Chernoff's bound gives 2 ln λ flips a probability below "
    "λ^−1.02. The proof needs only i* = O(ln λ), and its later steps are checked up to 2 ln λ.",
)

STEPS = [
    expansion,
    no_flip,
    poisson_limit,
    binomial,
    factor_two,
    one_term,
    first_case,
    second_case,
    least_gain,
    flips,
    greatest_gain,
    greatest_gain_repaired,
]
