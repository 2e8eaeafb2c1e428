"""The proof of Lemma 11.

X ~ Bin(k, p) counts the wrong bits that flip and Y the others. From r = 1/(2α) on, the proof compares the
probabilities of X at its mean u and 2δ above it. Those estimates use only u ≥ 1750, δ < 0.91u + 1 and k ≥ 2Fu, so
they are checked in these terms. v is the paper's ũ = ⌈u⌉.
"""

from typing import Any

from verify import asymptotic, claim, path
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
MEAN, STEP, BITS = "u in [1750, inf)", "delta in 1..0.91 u + 1", "k in 2F u.."
BINOMIAL = {"p": "u/k", "v": "ceil(u)", "w": "v + 2 delta"}
MEANS = path("u → ∞", size="m", sizes=[1750, 10**4, 10**5, 10**7, 10**10])
LADDER: dict[str, Any] = {"role": "step", "along": MEANS, "let": BINOMIAL}
RUNG = ["u in [m, m + 1]", "k in 2F u..m^3"]
"""The steps about X's probabilities climb through its means, from the least one on."""

small_gain = claim(
    "lemma-11.small-gain",
    title="Below the rate 1/(2α), s is less than 1",
    **LOW_RATE,
    holds="s <= alpha (r + d r) <= alpha (2r) < 1",
    reading=SCALED,
)

one_suffices = claim(
    "lemma-11.one-suffices",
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
    title="Flipping one wrong bit and no other",
    role="step",
    along=path("λ = n", lam="n", sizes=[f"2^{bits}" for bits in (4000, 8000, 16_000, 32_000, 64_000)]),
    over=["x in [kappa, 1/2)", "r in [1, 1/(2 alpha))"],
    let={**GAIN_CONSTANTS, "one": "x r exp((n - 1) ln(1 - r/n))"},
    holds=["one >= Omega(exp(-r))", "one <= O(exp(-r))", "lam^(-gamma) == o(exp(-r))"],
    reading="x stands for k/n.",
    note="e^−r passes λ^−0.98 for all these rates only from ln λ = 5000/0.98 on, hence the sizes.",
)

above_mean = asymptotic(
    "lemma-11.above-mean",
    title="X exceeds its mean with probability over 2/5",
    **LADDER,
    over=RUNG,
    holds=[
        "1/2 - P[Bin(k, p) > u] < sqrt(k/(2 pi floor(u) (k - floor(u)))) < sqrt(1/(2u))",
        "1/2 - sqrt(1/(2u)) > 2/5",
    ],
)

below_mean = claim(
    "lemma-11.below-mean",
    title="The chance that Y is at most its mean",
    **HIGH_RATE,
    holds="P[Bin(n - k, p) <= (n - k) p] == 2/5",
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
    title="A gain of s, from a large X and an ordinary Y",
    along=path("λ = n", lam="n", sizes=["10^6", "10^7", "10^8", "10^10"]),
    **HIGH_RATE,
    holds="Q(k,s,r) >= P[Bin(k, p) >= u + (n - 2k) p + s] P[Bin(n - k, p) <= (n - k) p]",
)

deviation = claim(
    "lemma-11.deviation",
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

falling = claim(
    "lemma-11.falling",
    title="Above the mean, the probabilities of X fall",
    role="step",
    over=[MEAN, BITS, "x in u..k"],
    let={"p": "u/k"},
    holds="((k - x)/(x + 1)) (p/(1 - p)) <= (u - u p)/(u - u p + 1 - p) < 1",
)

blocks = asymptotic(
    "lemma-11.blocks",
    title="Two blocks of δ values, each against one of its ends",
    **LADDER,
    over=[*RUNG, "delta in 2..0.91 u + 1"],
    holds=[
        "P[Bin(k, p) >= u + delta] >= delta binom_pmf(w, k, p)",
        "P[Bin(k, p) >= u] - P[Bin(k, p) >= u + delta] <= delta binom_pmf(v, k, p)",
    ],
    reading="δ = 1 is left out: there each right side is one term of the sum on its left.",
)

neighbours = claim(
    "lemma-11.neighbours",
    title="The quotient of two neighbouring probabilities",
    role="step",
    over=["k in 2..10", "u in 1..k - 1", "x in u..k"],
    let={"p": "u/k"},
    holds="binom_pmf(x + 1, k, p)/binom_pmf(x, k, p) == ((k - x)/(x + 1)) (p/(1 - p))",
    note="The identity is compared in exact fractions, hence the small k.",
)

product = claim(
    "lemma-11.product",
    title="The product of 2δ such quotients, factor by factor",
    role="step",
    over=[MEAN, STEP, BITS, "v in [u, u + 1)", "j in 0..2 delta - 1"],
    let={"p": "u/k"},
    holds="(k - v - j) p/(1 - p) >= (k - (v - 1) - 2 delta) u/(k - u) >= (1 - 2 delta/(k - u)) u",
)

robbins = asymptotic(
    "lemma-11.robbins",
    title="Robbins's bounds on the factorial",
    role="step",
    along=MEANS,
    holds="1/(12m + 1) <= ln(m!/(sqrt(2 pi m) (m/e)^m)) <= 1/(12m)",
)

factorials = asymptotic(
    "lemma-11.factorials",
    title="The quotient of the two factorials",
    role="step",
    along=MEANS,
    over="delta in 1..0.91 m + 1",
    let={"w": "m + 2 delta"},
    holds="m!/w! >= sqrt(m/w) m^m exp(2 delta)/w^w",
    reading="m stands for ũ.",
)

first_logarithm = claim(
    "lemma-11.first-logarithm",
    title="The first term of the exponent",
    role="step",
    over=[MEAN, STEP, BITS],
    holds=[
        "2 delta/(k - u) <= 2 delta/(2F u - u) <= 2 delta/(63u) < 2/63 < 1/2",
        "2 delta ln(1 - 2 delta/(k - u)) >= -6 delta^2/(k - u) >= -6 delta^2/(2F u - u) >= -delta^2/(10u)",
    ],
    reading="The = before 2δ/(63u) is checked as ≤, so that it also applies to a larger F.",
)

second_logarithm = claim(
    "lemma-11.second-logarithm",
    title="The second term of the exponent, and the bases of its powers",
    role="step",
    over=[MEAN, STEP, "v in [u, u + 1)"],
    let={"w": "v + 2 delta"},
    holds=[
        "(2 delta + 1)/w < (2 delta + 1)/(3 delta + 2) < 2/3",
        "-(2 delta + 1) - (2 delta + 1)^2/w >= -2 delta - 4 delta^2/u - 3",
        "12v + 1 < 12w",
        "v/w >= u/w >= 1 - (2 delta + 1)/w",
        "v/w >= 1/3",
    ],
)

estimate = claim(
    "lemma-11.estimate",
    title="Lemma 1(b) for the second term",
    role="step",
    over="y in (0, 2/3)",
    holds="ln(1 - y) >= -y - y^2",
    reading="y stands for (2δ + 1)/(ũ + 2δ), and both sides are divided by ũ + 2δ.",
)

quotient = asymptotic(
    "lemma-11.quotient",
    title="The quotient of the two probabilities, in closed form",
    **LADDER,
    over=[*RUNG, STEP],
    holds="binom_pmf(w, k, p)/binom_pmf(v, k, p) >= sqrt(v/w) exp(-41 delta^2/(10u) - 3)",
)

exponent = claim(
    "lemma-11.exponent",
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
    title="The constants 0.978 and 0.98",
    role="step",
    let=GAIN_CONSTANTS,
    holds="(41/(10 kappa)) ((1 + alpha)^2/beta + 2 (1 - 2 kappa)(1 + alpha) alpha + alpha^2) < 0.978 < gamma",
    reading="The factor of ln λ, with 82/7 and 3/5 written in terms of κ = 7/20.",
)

conclusion = asymptotic(
    "lemma-11.conclusion",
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
    above_mean,
    below_mean,
    below_mean_as_meant,
    split,
    deviation,
    falling,
    blocks,
    neighbours,
    product,
    robbins,
    factorials,
    first_logarithm,
    second_logarithm,
    estimate,
    quotient,
    exponent,
    constant,
    conclusion,
]

UNCHECKED = {
    "From the quotient to P[X ≥ u + δ] = ω(λ^−0.98)": "It is a distinction of cases with no estimate of its own: "
    "the two blocks together have probability over 2/5, and their quotient is at least the checked one.",
}
