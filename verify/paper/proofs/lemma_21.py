"""The proof of Lemma 21. Where a level i is real, x = F^(i−1) = r/F stands for it."""

from typing import Any

from verify import asymptotic, claim, family, offspring_paths, path
from verify.paper.setting import ANY_RATE, NEAR_DISTANCE, NONE_KEEPS, OWN_RATE, SIZES

SPLIT = {"shift": "1/5"}
"""The proof splits its sum at i* = ⌈log_F ln λ + 1 − shift⌉."""
MANY: dict[str, Any] = {
    "role": "step",
    "along": path("λ → ∞", size="lam", start="10^30", up_to="exp(exp(20))"),
}
RUNGS = ["10^5", "10^7", "10^9", "10^11"]
FEW = path("λ = 10 ln n", lam="ceil(10 ln(n))", sizes=RUNGS)

keeps = asymptotic(
    "lemma-21.keeps",
    line=986,
    title="Lemma 18, at every rate up to the cap",
    role="step",
    along=FEW,
    over=[NEAR_DISTANCE, OWN_RATE],
    holds=f"{NONE_KEEPS} <= exp(-(lam/2) (1 - o(1)) e^(-r/F))",
    families=family(
        "the rate passes √n",
        lam="ceil(C ln(n))",
        k=1,
        r="F^ceil(log(2F sqrt(n), F))",
        for_all={"C": [10, 1]},
        start="10^12",
        up_to="10^40",
        bound=f"{NONE_KEEPS} >= exp(-(lam/4) e^(-r/F))",
        because="(1 − s/n)^n is about e^(−s) e^(−s²/(2n)), and s = r/F is at least 2√n",
    ),
    reading="Written for the opposite event. Lemma 18 itself covers only r = o(λ^(1/4)).",
)

keeps_as_meant = keeps.but(
    "lemma-21.keeps.as-meant",
    aliases="lemma-21.keeps.repair",
    title="Lemma 18, at the rates below F^i*",
    means="lemma-21.keeps",
    along=offspring_paths(start="10^5", up_to="10^1000"),
    over=[NEAR_DISTANCE, "r in [F, F ln(lam)/2]"],
    reading="The proof uses the estimate only at these rates, where (r/F)²/n → 0. At higher ones it bounds the "
    "probability by 1.",
)

wrong_flips = claim(
    "lemma-21.wrong-flips",
    line=989,
    title="Lemma 4 for an offspring with the rate r/F that has a wrong flip",
    role="step",
    over=["n in 2F^2..", "k in 0..n-1", ANY_RATE],
    let=["X ~ Bin(n - k, r/(F n))"],
    holds="E[X | X >= 1] <= 1 + r/F",
)

either_rate = claim(
    "lemma-21.either-rate",
    line=989,
    title="At either rate, at most rF wrong flips are expected",
    role="step",
    over="r in [F, inf)",
    holds="1 + r/F <= r F",
)

least_factor = claim(
    "lemma-21.least-factor",
    line=989,
    title="That needs only F ≥ √2",
    role="step",
    over=["f in [sqrt(2), inf)", "r in [f, inf)"],
    holds="1 + r/f <= r f",
    reading="f stands for any value of F.",
)

loss_at_a_rate = asymptotic(
    "lemma-21.loss",
    line=989,
    title="The expected loss at the rate r",
    role="step",
    along=FEW,
    over=[NEAR_DISTANCE, OWN_RATE],
    holds=f"loss(k,r) <= lam r F {NONE_KEEPS}",
    reading="With the exact probability that no offspring with the rate r/F keeps all 0-bits.",
)

negative_drift = asymptotic(
    "lemma-21.negative-drift",
    line=994,
    title="The expected loss at the rate r, with the estimate of Lemma 18",
    role="step",
    along=FEW,
    over=[NEAR_DISTANCE, OWN_RATE],
    holds="loss(k,r) <= lam r F exp(-(lam/2) e^(-r/F))",
    reading="The factor 1 − o(1) is taken as 1, which only strengthens the bound.",
)

high_levels = claim(
    "lemma-21.high-levels",
    line=1003,
    title="From i* on, exp(2F^(i−1)) is at least λ",
    role="step",
    let=SPLIT,
    holds="2 F^(-shift) >= 1",
    reading="F^(i−1) ≥ F^(−1/5) ln λ is put in, and ln λ cancelled.",
)

high_term = asymptotic(
    "lemma-21.high-term",
    line=1003,
    title="A term from i* on",
    **MANY,
    over="x in [ln(lam)/2, inf)",
    holds=["-8x + ln(F^2 x) == -8x (1 - o(1))", "-8x + ln(lam F^2 x) <= -6x (1 - o(1))"],
    reading="x stands for F^(i−1), and logarithms are compared.",
)

high_sum = asymptotic(
    "lemma-21.high-sum",
    line=1005,
    title="The sum of these terms",
    **MANY,
    over="x in [ln(lam)/2, F ln(lam)/2]",
    holds=["6 (F - 1) x >= ln(2)", "ln(2) - 6x <= -6x (1 - o(1))", "ln(2) - 6x <= -3 (1 - o(1)) ln(lam)"],
    reading="x stands for F^(i*−1). By the first link each term is at most half the one before, "
    "so the sum is at most 2 exp(−6x). Logarithms are compared.",
)

low_levels = claim(
    "lemma-21.low-levels",
    line=1009,
    title="Below i*, λ exp(−F^(i−1)) is at least √λ",
    role="step",
    let=SPLIT,
    holds="2 F^(-shift) <= 1",
    reading="F^(i−1) < F^(−1/5) ln λ is put in, and logarithms are compared.",
)

low_term = asymptotic(
    "lemma-21.low-term",
    line=1009,
    title="The other factor of a term below i*",
    **MANY,
    over="x in [1, ln(lam)/2]",
    holds="exp(-8x) lam F^2 x <= O(lam)",
    reading="x stands for F^(i−1).",
)

low_sum = asymptotic(
    "lemma-21.low-sum",
    line=1012,
    title="The number of these terms, and their sum",
    **MANY,
    let=SPLIT,
    holds=[
        "log(ln(lam), F) + 1 - shift <= O(ln(ln(lam)))",
        "ln(ln(lam)) lam exp(-sqrt(lam)/3) <= o(lam^(-3))",
    ],
    reading="The factor (1 − o(1))/2 in the exponent is taken as 1/3.",
)

lowest_term = asymptotic(
    "lemma-21.lowest-term",
    line=1000,
    title="The term for the rate F, whose probability is only bounded by 1",
    **MANY,
    holds="lam F^2 exp(-lam/(3e)) <= o(lam^(-3))",
    reading="The factor (1 − o(1))/2 in the exponent is taken as 1/3.",
)

markov = claim(
    "lemma-21.markov",
    line=1019,
    title="Markov's inequality, and the room that is left at t = nλ",
    role="step",
    over=[*SIZES, "t in 1.."],
    holds=["t lam^(-3)/(t lam^(-2)) <= 1/lam", "2n/lam + n lam lam^(-2) <= 3n/lam"],
    reading="The o(1) in the exponents is left out on both sides.",
)

added_terms = asymptotic(
    "lemma-21.sum-repaired",
    line=998,
    title="What the repair of Lemma 20 adds to the expected loss",
    relies_on=["lemma-20.repair"],
    along=[path("λ = 4 ln n", lam="4 ln(n)"), path("λ = n", lam="n", up_to="10^30")],
    let={"rates": "(n/(2F)) F/(F - 1)"},
    holds="2 (3/4)^lam lam F rates <= o(lam^(-3))",
    note="A rate r costs at most λrF, and the rates sum to less than n. For λ ≥ 4 ln n, "
    "n (3/4)^λ ≤ exp(−0.03 λ). So the expected loss stays at λ^(−3+o(1)).",
)

STEPS = [
    *(keeps, keeps_as_meant, wrong_flips, either_rate, least_factor, loss_at_a_rate, negative_drift),
    *(high_levels, high_term, high_sum, low_levels, low_term, low_sum, lowest_term, markov, added_terms),
]
UNCHECKED = {
    "The expected loss is the sum over the rates": "This is the law of total expectation, with nothing to evaluate.",
    "The losses Y_t bound the distance": "This follows from the definition of Y_t.",
}
