"""The proof of Lemma 11.

X ~ Bin(k, p) counts the wrong bits that flip and Y the others. From r = 1/(2α) on, X must pass its mean u by δ.
lemma_11_binomial.py has the estimates of how likely that is.
"""

from typing import Any

from verify import asymptotic, claim, path
from verify.paper.proofs import lemma_11_binomial
from verify.paper.setting import GAIN_CONSTANTS, LARGE_GAIN, LARGE_GAIN_STATES, SIZES

LOW_RATE: dict[str, Any] = {
    "role": "step",
    "over": ["l in (0, inf)", "d in (0, 1 - 2 kappa]", "r in [1, 1/(2 alpha))"],
    "let": {**GAIN_CONSTANTS, "s": "alpha (min(l, r) + d r)"},
}
SCALED = "l stands for ln λ and d for (n − 2k)/n."
HIGH_RATE: dict[str, Any] = {
    "role": "step",
    "over": [*SIZES, "k in kappa n..n/2", "r in [1/(2 alpha), n/(2F)]"],
    "where": LARGE_GAIN_STATES,
    "let": {**LARGE_GAIN, "p": "r/n", "u": "k p"},
}
DEVIATION = {**GAIN_CONSTANTS, "u": "(1 - d) r/2", "A": "(1 + alpha) d r + alpha m"}
ROUNDED = "d stands for (n − 2k)/n and m for min(ln λ, r). As δ = ⌈A⌉, the chain starts from A + 1."

small_gain = claim(
    "lemma-11.small-gain",
    line=533,
    title="Below the rate 1/(2α), s is less than 1",
    **LOW_RATE,
    holds="s <= alpha (r + d r) <= alpha (2r) < 1",
    reading=SCALED,
)

one_suffices = claim(
    "lemma-11.one-suffices",
    line=533,
    title="A gain of 1 against a gain of s",
    **LOW_RATE,
    holds="-1 > -s",
    reading=f"The printed k − 1 > k − s, without k. {SCALED}",
)

one_suffices_as_meant = one_suffices.but(
    "lemma-11.one-suffices.as-meant",
    title="A gain of 1 is more than a gain of s",
    means="lemma-11.one-suffices",
    holds="-1 < -s",
    reading="The > is read as <, which is what the argument uses.",
)

one_flip = asymptotic(
    "lemma-11.one-flip",
    line=535,
    title="Flipping one wrong bit and no other",
    role="step",
    along=path("λ = n", lam="n", sizes=[f"2^{bits}" for bits in (4000, 8000, 16_000, 32_000, 64_000)]),
    over=["x in [kappa, 1/2)", "r in [1, 1/(2 alpha))"],
    let={**GAIN_CONSTANTS, "one": "x r exp((n - 1) ln(1 - r/n))"},
    holds=["one >= Omega(exp(-r))", "one <= O(exp(-r))", "lam^(-gamma) == o(exp(-r))"],
    reading="x stands for k/n.",
    note="e^−r passes λ^−0.98 for all these rates only from ln λ = 5000/0.98 on, hence the sizes.",
)

below_mean = claim(
    "lemma-11.below-mean",
    line=550,
    title="The chance that Y is at most its mean",
    **HIGH_RATE,
    holds="P[Bin(n - k, p) <= (n - k) p] == 2/5",
    prefer="lam >= 10 ln(n)",
)

below_mean_as_meant = below_mean.but(
    "lemma-11.below-mean.as-meant",
    title="Y is at most its mean with probability at least 2/5",
    means="lemma-11.below-mean",
    holds="P[Bin(n - k, p) <= (n - k) p] >= 2/5",
    reading="The = is read as ≥, as in the next line of the proof.",
)

split = asymptotic(
    "lemma-11.split",
    line=552,
    title="A gain of s, from a large X and an ordinary Y",
    along=path("λ = n", lam="n", sizes=["10^6", "10^7", "10^8", "10^10"]),
    **HIGH_RATE,
    holds="Q(k,s,r) >= P[Bin(k, p) >= u + (n - 2k) p + s] P[Bin(n - k, p) <= (n - k) p]",
)

deviation = claim(
    "lemma-11.deviation",
    line=557,
    title="The mean u is at least 1750, and δ stays below it",
    role="step",
    over=["d in (0, 1 - 2 kappa]", "r in [1/(2 alpha), inf)", "m in (0, r]"],
    let=DEVIATION,
    holds=[
        "u >= kappa/(2 alpha) >= 1750",
        "A + 1 <= (1 + alpha) d r + alpha r + 1 <= ((1 + alpha) (3/10) + alpha) r + 1"
        " == ((3 + 13 alpha)/10) (2/(1 - d)) u + 1 < ((3 + 13 alpha)/10) (3u) + 1 < 0.91 u + 1 <= u - 156.5",
    ],
    reading=ROUNDED,
)

exponent = claim(
    "lemma-11.exponent",
    line=601,
    title="That exponent in terms of ln λ",
    role="step",
    over=["d in (0, 1 - 2 kappa]", "r in [1/(2 alpha), inf)", "m in (0, r]", "l in [m, inf)"],
    where="beta d^2 r <= l",
    let=DEVIATION,
    holds=[
        "41r/(10u) <= 82/7",
        "(A + 1)^2/r <= A^2/r + 2 (1 + alpha) d + 2 alpha + 1/r"
        " <= (1 + alpha)^2 d^2 r + 2 (1 + alpha) d alpha l + alpha^2 l + 1"
        " <= (1 + alpha)^2 l/beta + 3 (1 + alpha) alpha l/5 + alpha^2 l + 1",
    ],
    reading=f"{ROUNDED} l is ln λ, and the two factors of 41δ²/(10u) are bounded one by one.",
)

constant = claim(
    "lemma-11.constant",
    line=605,
    title="The constants 0.978 and 0.98",
    role="step",
    let=GAIN_CONSTANTS,
    holds="(41/(10 kappa)) ((1 + alpha)^2/beta + 2 (1 - 2 kappa)(1 + alpha) alpha + alpha^2) < 0.978 < gamma",
    reading="The factor of ln λ, with 82/7 and 3/5 written in terms of κ = 7/20.",
)

conclusion = asymptotic(
    "lemma-11.conclusion",
    line=607,
    title="The bound on the quotient outgrows λ^−0.98",
    role="step",
    along=path("λ → ∞", size="lam", start="exp(1000)", up_to="exp(10^5)"),
    let=GAIN_CONSTANTS,
    holds="lam^(-gamma) == o(sqrt(1/3) exp(-3 - 0.978 ln(lam) - 82/7))",
)

STEPS = [
    small_gain,
    one_suffices,
    one_suffices_as_meant,
    one_flip,
    below_mean,
    below_mean_as_meant,
    split,
    deviation,
    *lemma_11_binomial.STEPS,
    exponent,
    constant,
    conclusion,
]

UNCHECKED = {
    "The chance of a gain of 1 is at least that of one good flip alone": "One event contains the other.",
    "The factor 2/5 in front of P[X ≥ u + δ], and E[X − Y]": "The first puts lemma-11.below-mean.as-meant into "
    "lemma-11.split, and the mean is checked as lemma-13.a.mean-loss.",
    "From the quotient to P[X ≥ u + δ] = ω(λ^−0.98)": "It is a distinction of cases with no estimate of its own: "
    "the two blocks together have probability over 2/5, and their quotient is at least the checked one.",
}
