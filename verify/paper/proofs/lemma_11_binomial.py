"""The part of Lemma 11's proof that compares the probabilities of X ~ Bin(k, p) at its mean u and 2δ above it.

These estimates use only u ≥ 1750, δ < 0.91u + 1 and k ≥ 2Fu, so they are checked in these terms.
v is the paper's ũ = ⌈u⌉, and w = ũ + 2δ.
"""

from typing import Any

from verify import asymptotic, claim, path

MEAN, STEP, BITS = "u in [1750, inf)", "delta in 1..0.91 u + 1", "k in 2F u.."
BINOMIAL = {"p": "u/k", "v": "ceil(u)", "w": "v + 2 delta"}
MEANS = path("u → ∞", size="m", sizes=[1750, 10**4, 10**5, 10**7, 10**10])
LADDER: dict[str, Any] = {"role": "step", "along": MEANS, "let": BINOMIAL}
RUNG = ["u in [m, m + 1]", "k in 2F u..m^3"]
"""The steps about X's probabilities climb through its means, from the least one on."""

above_mean = asymptotic(
    "lemma-11.above-mean",
    line=548,
    title="X exceeds its mean with probability over 2/5",
    **LADDER,
    over=RUNG,
    holds=[
        "1/2 - P[Bin(k, p) > u] < sqrt(k/(2 pi floor(u) (k - floor(u)))) < sqrt(1/(2u))",
        "1/2 - sqrt(1/(2u)) > 2/5",
    ],
)

falling = claim(
    "lemma-11.falling",
    line=567,
    title="Above the mean, the probabilities of X fall",
    role="step",
    over=[MEAN, BITS, "x in u..k"],
    let={"p": "u/k"},
    holds="((k - x)/(x + 1)) (p/(1 - p)) <= (u - u p)/(u - u p + 1 - p) < 1",
)

blocks = asymptotic(
    "lemma-11.blocks",
    line=569,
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
    line=567,
    title="The quotient of two neighbouring probabilities",
    role="step",
    over=["k in 1..", "x in 0..k - 1"],
    holds="binomial(k, x + 1)/binomial(k, x) == (k - x)/(x + 1)",
    reading="The factor p/(1 − p), which the powers give, is cancelled.",
)

product = claim(
    "lemma-11.product",
    line=572,
    title="The product of 2δ such quotients, factor by factor",
    role="step",
    over=[MEAN, STEP, BITS, "v in [u, u + 1)", "j in 0..2 delta - 1"],
    let={"p": "u/k"},
    holds="(k - v - j) p/(1 - p) >= (k - (v - 1) - 2 delta) u/(k - u) >= (1 - 2 delta/(k - u)) u",
)

robbins = asymptotic(
    "lemma-11.robbins",
    line=578,
    title="Robbins's bounds on the factorial",
    role="step",
    along=MEANS,
    holds="1/(12m + 1) <= ln(m!/(sqrt(2 pi m) (m/e)^m)) <= 1/(12m)",
)

factorials = asymptotic(
    "lemma-11.factorials",
    line=583,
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
    line=594,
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
    line=595,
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
    line=595,
    title="Lemma 1(b) for the second term",
    role="step",
    over="y in (0, 2/3)",
    holds="ln(1 - y) >= -y - y^2",
    reading="y stands for (2δ + 1)/(ũ + 2δ), and both sides are divided by ũ + 2δ.",
)

quotient = asymptotic(
    "lemma-11.quotient",
    line=596,
    title="The quotient of the two probabilities, in closed form",
    **LADDER,
    over=[*RUNG, STEP],
    holds="binom_pmf(w, k, p)/binom_pmf(v, k, p) >= sqrt(v/w) exp(-41 delta^2/(10u) - 3)",
)

STEPS = [
    above_mean,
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
]
