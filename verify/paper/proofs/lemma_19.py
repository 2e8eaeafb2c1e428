"""The proof of Lemma 19."""

from verify import asymptotic, claim, family, path
from verify.paper.setting import NEAR_DISTANCE, U_FORMULA

# F ≤ r < ln λ admits a rate only from λ = e^32 on.
TOWERS = [f"2^(2^{m})" for m in (58, 102, 145, 188)]
FEW_OFFSPRING = path("λ = 10 ln n", lam="ceil(10 ln(n))", sizes=TOWERS)
MANY_OFFSPRING = path("λ = n", lam="n", sizes=["10^20", "10^40", "10^60", "10^80"])
PATHS = [FEW_OFFSPRING, MANY_OFFSPRING]
LOW_RATES = [NEAR_DISTANCE, "r in [F, ln(lam))"]
LOW_STATES = ["lam in ceil(e^F)..", "n in ceil(lam/3)..", *LOW_RATES]
FIRST_BOUND = {"B": "(lam k F r/n) e^(-F r)"}
HIGH_RATES = [NEAR_DISTANCE, "r in [max(F, ln(lam)), n/(2F)]"]

constant_chance = asymptotic(
    "lemma-19.constant-chance",
    line=943,
    title="At k = Θ(n/λ) the lowest rate still rises with constant probability",
    role="step",
    along=MANY_OFFSPRING,
    over="k in ceil(n/lam)..3n/lam",
    holds="all_best_high(k,F) >= Ω(1)",
    reading="A remark before the lemma, checked at r = F.",
)

small_rate = asymptotic(
    "lemma-19.first.small-rate",
    line=952,
    title="Lemmas 17 and 18 apply, also to the rate Fr",
    role="step",
    along=PATHS,
    over="r in [F, ln(lam))",
    holds="F r <= o(lam^(1/4))",
)

one_offspring = asymptotic(
    "lemma-19.first.one-offspring",
    line=954,
    title="Lemma 17 at the two rates",
    role="step",
    along=PATHS,
    over=LOW_RATES,
    holds=["p_minus(k, F r) <= (1 + o(1)) (F k r/n) e^(-F r)", "p_zero(k, r/F) >= (1 - o(1)) e^(-r/F)"],
)

union = claim(
    "lemma-19.first.union",
    line=956,
    title="A union bound over the offspring with the rate Fr",
    role="step",
    over=["lam in 1..", "x in [0, 1]"],
    holds="(1 - x/2)^lam >= 1 - lam x",
    reading="x stands for p₋(Fr).",
)

no_tie = asymptotic(
    "lemma-19.first.no-tie",
    line=956,
    title="The chance that no offspring with the rate r/F ties with the parent",
    role="step",
    along=PATHS,
    over=LOW_RATES,
    holds=[
        "(1 - p_zero(k, r/F)/2)^lam <= exp(-(1 - o(1)) (lam/2) e^(-r/F))",
        "lam e^(-r/F) >= lam^(1 - 1/F)",
    ],
)

two_failures = claim(
    "lemma-19.first.two-failures",
    line=959,
    title="The rate rises only if the high rate improves or the low rate does not tie",
    role="step",
    over=LOW_STATES,
    holds="all_best_high(k,r) <= lam p_minus(k, F r) + (1 - p_zero(k, r/F)/2)^lam",
    reading="Written for the opposite event, with the exact probabilities that the steps before estimate.",
)

absorbed = asymptotic(
    "lemma-19.first.absorbed",
    line=959,
    title="The second failure probability is absorbed in the o(1)",
    role="step",
    along=PATHS,
    over=LOW_RATES,
    let=FIRST_BOUND,
    holds="exp(-lam^(1 - 1/F)) <= o(B)",
    families=family(
        "λ is logarithmic", lam="ceil(C ln(n))", k=1, r="F", start="exp(exp(40))", up_to="exp(exp(100))"
    ),
    reading="In the proof's favour, the factor (1 − o(1))/2 in the exponent is taken as 1.",
)

absorbed_repaired = absorbed.but(
    "lemma-19.first.absorbed.repair",
    title="The second failure probability is absorbed if λ ≥ (ln n)^1.1",
    repairs="lemma-19.first.absorbed",
    along=[path("λ = (ln n)^1.1", lam="ceil(ln(n)^1.1)", sizes=TOWERS), MANY_OFFSPRING],
    where="lam >= ln(n)^1.1",
    holds="exp(-lam^(1 - 1/F)/3) <= o(B)",
    note="B ≥ λ^(−F)/n, and 1.1·(1 − 1/F) > 1.",
)

from_first = claim(
    "lemma-19.second.from-first",
    line=962,
    title="For r < ln λ the first bound is below the second",
    role="step",
    over=LOW_STATES,
    let=FIRST_BOUND,
    holds="2B <= exp(-9r)",
    reading="The factor 1 + o(1) is taken as 2.",
)

from_first_repaired = from_first.but(
    "lemma-19.second.from-first-repaired",
    line=962,
    title="So is the repaired first bound",
    relies_on=["lemma-19.first.repair"],
    holds="2B + exp(-lam e^(-r/F)/2) <= exp(-9r)",
    note="The added term is at most exp(−λ^(1−1/F)/2), while e^(−9r) > λ^(−9).",
)

threshold = asymptotic(
    "lemma-19.second.threshold",
    line=962,
    title="U(k) tends to 1/11, so Lemma 10(b) applies from r = ln λ on",
    role="step",
    along=PATHS,
    over=NEAR_DISTANCE,
    let=U_FORMULA,
    holds=["U_k == 1/11 + o(1)", "U_k <= 1", "k < n/2"],
    reading="U(k) is read as its formula, since Definition 9 leaves out the near region.",
)

exponent = asymptotic(
    "lemma-19.second.exponent",
    line=962,
    title="For r ≥ ln λ the bound of Lemma 10(b) is below the second bound",
    role="step",
    along=PATHS,
    over=HIGH_RATES,
    let=U_FORMULA,
    holds="ln(lam) - (23/22) r/U_k <= -9r",
    reading="The logarithms of the two bounds are compared.",
)

exponent_repaired = claim(
    "lemma-19.second.from-lemma-10-repaired",
    line=962,
    title="For r ≥ ln λ the repaired Lemma 10(b) gives the repaired second bound",
    relies_on=["lemma-10.b.repair"],
    over=["n in 2F^2..", "lam in 80..", *HIGH_RATES],
    let=U_FORMULA,
    holds=["r >= U_k ln(lam)", "ln(lam) - (23/22) r/U_k <= -9r"],
    reading="Both repairs add (3/4)^λ, so the exponents of the other terms are compared.",
    note="λ ≥ 80 gives k/n ≤ 3/80 and so 23/(22 U(k)) > 10.",
)

STEPS = [
    *(constant_chance, small_rate, one_offspring, union, no_tie, two_failures, absorbed, absorbed_repaired),
    *(from_first, from_first_repaired, threshold, exponent, exponent_repaired),
]
