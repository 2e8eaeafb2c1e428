"""The proof of Lemma 10(b).

An offspring adds Z = Y − X to the distance, where X and Y count its flips among the k wrong bits and among the
others. So P[Z ≤ β] = Q(k, −β, rate), and the threshold β is the mean of Z at the low rate.
"""

from typing import Any

from verify import asymptotic, claim, family, path
from verify.paper.setting import ANY_RATE, EVERY_OFFSPRING_HIGH, HIGH_RATE, OWN_RATE, SIZES, U_FORMULA

ALWAYS: dict[str, Any] = {"role": "step", "over": [*SIZES, "k in 1..n", ANY_RATE], "where": HIGH_RATE}
RUNGS = ["10^6", "10^9", "10^13", "10^19"]
FEW_OFFSPRING = path("λ = 10 ln n", lam="ceil(10 ln(n))", sizes={"quick": RUNGS, "standard": ["10^28"]})
EVENTUALLY: dict[str, Any] = {"role": "step", "over": ["k in 1..n", OWN_RATE], "along": FEW_OFFSPRING}
LARGE_C = {"C": [10, 1000]}
"""The values at which families are tried. From C = 10 on, their k = n/4 lies in the range of Definition 9."""

MEAN = {**U_FORMULA, "p": "r/(F n)", "mu": "(n - k) p"}
SPREAD = {**MEAN, "s": "sqrt((n - k)/(2 pi floor(mu) (n - k - floor(mu))))"}
THRESHOLD = {**U_FORMULA, "beta": "(n - 2k) r/(F n)"}
GAP = {**THRESHOLD, "Delta": "(n - 2k)(F^2 - 1) r/(F n)"}
EXCESS = {**U_FORMULA, "x": "r/(U_k ln(lam))"}

median = claim(
    "lemma-10.b.median",
    line=494,
    title="Half of the time, X exceeds its mean minus 1",
    role="step",
    over=["k in 1..", "mu in (0, k/(2F^2)]"],
    holds="P[Bin(k, mu/k) > mu - 1] >= 1/2",
)

below_mean = asymptotic(
    "lemma-10.b.below-mean",
    line=497,
    title="The chance that Y is more than 1 below its mean",
    **EVENTUALLY,
    where=[*HIGH_RATE, "mu >= 1"],
    let=SPREAD,
    holds="P[Bin(n - k, p) < mu - 1] >= 1/2 - s",
    families=family(
        "the mean of Y is a whole number",
        size="j",
        sizes=[2, 3, 4, 5, 6],
        r="F^j",
        k="r^2",
        n="4k",
        lam="ceil(C ln(n))",
        for_all=LARGE_C,
        bound="P[Bin(n - k, p) < mu - 1] <= 1/2 - (5/4)/sqrt(2 pi mu)",
        because="Y is almost Poisson with a whole mean m, so P[Y ≤ m − 2] = 1/2 − (4/3 + o(1))/√(2πm)",
    ),
    reading="The mean of Y is at least 1, as the proof has just noted that it grows.",
)

below_mean_repaired = claim(
    "lemma-10.b.below-mean.repair",
    title="The chance that Y is more than 1 below its mean, with twice the correction",
    repairs="lemma-10.b.below-mean",
    over=ALWAYS["over"],
    where=[*HIGH_RATE, "mu >= 1"],
    let=SPREAD,
    holds="P[Bin(n - k, p) < mu - 1] >= 1/2 - 2s",
    note="The median of Y is at most ⌈μ⌉, and by Stirling's formula the values ⌈μ⌉ and ⌈μ⌉ − 1 each have "
    "probability at most s. The next step has room for the factor 2.",
)

two_fifths = asymptotic(
    "lemma-10.b.two-fifths",
    line=497,
    title="The mean of Y grows, so the correction leaves 2/5",
    role="step",
    along=path("λ = n", lam="n", start="exp(10^5)", up_to="exp(10^12)"),
    over=["k in 1..n", ANY_RATE],
    where=HIGH_RATE,
    let=SPREAD,
    holds=["mu >= Omega(ln(lam))", "mu < (n - k)/2", "1/2 - s > 2/5", "1/2 - 2s > 2/5"],
    note="The last relation is the one before it with twice the correction. The mean can be as small as "
    "ln(λ)/352, hence the sizes.",
)

one_fifth = claim(
    "lemma-10.b.one-fifth",
    line=499,
    title="An offspring with the low rate often reaches the threshold",
    **ALWAYS,
    let=THRESHOLD,
    holds="Q(k, -beta, r/F) > 1/5",
)

bernstein = claim(
    "lemma-10.b.bernstein",
    line=501,
    title="An offspring with the high rate rarely reaches the threshold",
    **ALWAYS,
    let=GAP,
    holds="Q(k, -beta, F r) <= exp(-Delta^2/(2 (F r (1 - F r/n) + Delta/3)))",
)

exponent = claim(
    "lemma-10.b.exponent",
    line=505,
    title="Bernstein's exponent, simplified",
    **ALWAYS,
    let=GAP,
    holds=[
        "(n - 2k) F r/n - beta == Delta",
        "Delta^2/(2 (F r (1 - F r/n) + Delta/3))"
        " >= (1/2) (F^2 - 1)^2 (n - 2k)^2 r^2/(F^2 n^2 (F r + (n - 2k)(F^2 - 1) r/(3 F n)))"
        " == (1/2) (F^2 - 1)^2 (n - 2k)^2 r/(F^3 n^2 + F n (n - 2k)(F^2 - 1)/3)"
        " >= (3/2) (F^2 - 1)^2 (n - 2k)^2 r/(3 F^3 n^2 + F^3 n (n - 2k))"
        " == (3/4) (F^2 - 1)^2 (n - 2k)^2 r/(F^3 n (2n - k))",
    ],
)

constant = claim(
    "lemma-10.b.constant",
    line=513,
    title="The constant 23.9",
    role="step",
    holds="(3/4) (F^2 - 1)^2/F^3 > 23.9",
)

as_power = claim(
    "lemma-10.b.power",
    line=513,
    aliases="lemma-10.b.power.as-meant",
    title="The tail bound as a power of λ",
    **{**ALWAYS, "over": [*SIZES, "k in 1..n", OWN_RATE]},
    let=EXCESS,
    holds="-23.9 (n - 2k)^2 r/(n (2n - k)) == -(23.9 x/22) ln(lam)",
    reading="The two sides of the line's second < are equal, and its first < makes the chain strict. "
    "Their logarithms are compared.",
)

one_tenth = claim(
    "lemma-10.b.one-tenth",
    line=515,
    title="The chance that no offspring with the low rate reaches the threshold",
    role="step",
    over="lam in 2..",
    holds=["(1/2)(2/5) == 1/5", "(1/2)(1/5) == 1/10", "-lam/9 <= lam ln(1 - 1/10) <= -lam/10"],
    reading="Reaching β means Z ≤ β, though the text here says at least β. Logarithms are compared, "
    "and Θ is given the constants 1/10 and 1/9.",
)

combined = asymptotic(
    "lemma-10.b.combined",
    line=515,
    title="The two ways for the high rate to win, combined",
    **EVENTUALLY,
    where=HIGH_RATE,
    let=EXCESS,
    holds="all_best_high(k,r) < lam^(1 - 23.9 x/22)",
    families=family(
        "every offspring draws the rate Fr",
        **EVERY_OFFSPRING_HIGH,
        for_all=LARGE_C,
        bound="all_best_high(k,r) >= 2^(-lam)",
        because="with probability 2^−λ no offspring draws the rate r/F",
    ),
    reading="The printed bound has the further factor 1 − exp(−Θ(λ)). It is below 1, and is left out.",
)

combined_repaired = combined.but(
    "lemma-10.b.combined.repair",
    title="The two ways for the high rate to win, added",
    repairs="lemma-10.b.combined",
    along=path("λ = 10 ln n", lam="ceil(10 ln(n))", sizes=[*RUNGS, "10^28"]),
    holds="any_best_high(k,r) <= lam^(1 - 23.9 x/22) + (9/10)^lam",
    note="A best offspring has the high rate only if one with that rate reaches the threshold, or none with "
    "the low rate does. This also covers ties, which the lemma's event excludes.",
)

room = asymptotic(
    "lemma-10.b.room",
    line=515,
    title="The room between 23.9 and 23",
    role="step",
    along=path("λ → ∞", size="lam", up_to="10^1000"),
    over="x in [1, lam]",
    holds="lam^(-23.9 x/22)/lam^(-23 x/22) == o(1)",
    reading="x stands for r/(U(k) ln λ). The quotient falls as x grows, so x is taken up to λ.",
)

STEPS = [
    median,
    below_mean,
    below_mean_repaired,
    two_fifths,
    one_fifth,
    bernstein,
    exponent,
    constant,
    as_power,
    one_tenth,
    combined,
    combined_repaired,
    room,
]

UNCHECKED = {
    "(b) The union bound over the offspring with the high rate": "It is a rule of probability with no constant "
    "of its own. The repair of the combining step covers its result.",
}
