"""The proof of Lemma 19."""

from typing import Any

from verify import asymptotic, claim, family, offspring_paths, path
from verify.paper.setting import NEAR_DISTANCE, U_FORMULA

# F ≤ r < ln λ admits a rate only from λ = e^32 on.
FEW_OFFSPRING = path("λ = 10 ln n", lam="ceil(10 ln(n))", start="exp(exp(40))", up_to="exp(exp(1100))")
MANY_OFFSPRING = path("λ = n", lam="n", start="10^20", up_to="10^1000")
LOW_RATES: dict[str, Any] = {
    "along": [FEW_OFFSPRING, MANY_OFFSPRING],
    "over": [NEAR_DISTANCE, "r in [F, ln(lam))"],
}
FIRST_BOUND = {"B": "(lam k F r/n) e^(-F r)"}
HIGH_RATES = [NEAR_DISTANCE, "r in [max(F, ln(lam)), n/(2F)]"]

small_rate = asymptotic(
    "lemma-19.first.small-rate",
    title="Lemmas 17 and 18 apply, also to the rate Fr",
    role="step",
    along=LOW_RATES["along"],
    over="r in [F, ln(lam))",
    holds="F r <= o(lam^(1/4))",
)

one_offspring = asymptotic(
    "lemma-19.first.one-offspring",
    title="Lemma 17 at the two rates",
    role="step",
    **LOW_RATES,
    holds=["p_minus(k, F r) <= (1 + o(1)) (F k r/n) e^(-F r)", "p_zero(k, r/F) >= (1 - o(1)) e^(-r/F)"],
)

union = claim(
    "lemma-19.first.union",
    title="A union bound over the offspring with the rate Fr",
    role="step",
    over=["lam in 1..", "x in [0, 1]"],
    holds="(1 - x/2)^lam >= 1 - lam x",
    reading="x stands for p₋(Fr).",
)

no_tie = asymptotic(
    "lemma-19.first.no-tie",
    title="The chance that no offspring with the rate r/F ties with the parent",
    role="step",
    **LOW_RATES,
    holds=[
        "(1 - p_zero(k, r/F)/2)^lam <= exp(-(1 - o(1)) (lam/2) e^(-r/F))",
        "lam e^(-r/F) >= lam^(1 - 1/F)",
    ],
)

two_failures = asymptotic(
    "lemma-19.first.two-failures",
    title="The rate rises only if one of the two events fails",
    role="step",
    **LOW_RATES,
    let=FIRST_BOUND,
    holds="all_best_high(k,r) <= (1 + o(1)) B + exp(-lam^(1 - 1/F)/2)",
    reading="Written for the opposite event, and checked without the o(1) in the exponent.",
)

absorbed = asymptotic(
    "lemma-19.first.absorbed",
    title="The second failure probability is absorbed in the o(1)",
    role="step",
    **LOW_RATES,
    let=FIRST_BOUND,
    holds="exp(-lam^(1 - 1/F)) <= o(B)",
    families=family(
        "λ is logarithmic", lam="ceil(C ln(n))", k=1, r="F", start="exp(exp(40))", up_to="exp(exp(100))"
    ),
    reading="In the proof's favour, the factor (1 − o(1))/2 in the exponent is taken as 1.",
)

absorbed_repaired = absorbed.but(
    "lemma-19.first.absorbed.repair",
    title="The same for λ ≥ (ln n)^1.1",
    repairs="lemma-19.first.absorbed",
    along=[
        path("λ = (ln n)^1.1", lam="ceil(ln(n)^1.1)", start="exp(exp(40))", up_to="exp(exp(1100))"),
        MANY_OFFSPRING,
    ],
    where="lam >= ln(n)^1.1",
    holds="exp(-lam^(1 - 1/F)/3) <= o(B)",
    note="B ≥ λ^(−F)/n, and 1.1·(1 − 1/F) > 1. For smaller λ the term has to stay in the bound.",
)

from_first = asymptotic(
    "lemma-19.second.from-first",
    title="For r < ln λ the first bound is below the second",
    role="step",
    **LOW_RATES,
    let=FIRST_BOUND,
    holds="B <= o(exp(-9r))",
    reading="Checked with o(·), which leaves room for the factor 1 + o(1).",
)

from_first_repaired = from_first.but(
    "lemma-19.second.from-first-repaired",
    title="So is the repaired first bound",
    relies_on=["lemma-19.first.repair"],
    holds="B + exp(-lam e^(-r/F)/2) <= o(exp(-9r))",
    note="The added term is at most exp(−λ^(1−1/F)/2), while e^(−9r) > λ^(−9).",
)

threshold = asymptotic(
    "lemma-19.second.threshold",
    title="U(k) tends to 1/11, so Lemma 10(b) applies from r = ln λ on",
    role="step",
    along=offspring_paths(),
    over=NEAR_DISTANCE,
    let=U_FORMULA,
    holds=["U_k == 1/11 + o(1)", "U_k <= 1", "k < n/2"],
    reading="U(k) is read as its formula, since Definition 9 leaves out the near region.",
)

exponent = asymptotic(
    "lemma-19.second.exponent",
    title="For r ≥ ln λ the bound of Lemma 10(b) is below the second bound",
    role="step",
    along=offspring_paths(),
    over=HIGH_RATES,
    let=U_FORMULA,
    holds="lam^(1 - (23/22) r/(U_k ln(lam))) <= exp(-9r)",
)

exponent_repaired = claim(
    "lemma-19.second.from-lemma-10-repaired",
    title="For r ≥ ln λ the repaired Lemma 10(b) gives the repaired second bound",
    relies_on=["lemma-10.b.repair"],
    over=["n in 2F^2..", "lam in 80..", *HIGH_RATES],
    let=U_FORMULA,
    holds=["r >= U_k ln(lam)", "ln(lam) - (23/22) r/U_k <= -9r"],
    reading="Both repairs add (3/4)^λ, so the exponents of the other terms are compared.",
    note="λ ≥ 80 gives k/n ≤ 3/80 and so 23/(22 U(k)) > 10.",
)

STEPS = [
    *(small_rate, one_offspring, union, no_tie, two_failures, absorbed, absorbed_repaired),
    *(from_first, from_first_repaired, threshold, exponent, exponent_repaired),
]
