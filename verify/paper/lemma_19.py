"""Lemma 19: near the optimum, the rate seldom rises."""

from verify import Statement, asymptotic, claim, family, for_large_sizes, offspring_paths, path
from verify.paper.proofs.lemma_19 import LOW_STATES, STEPS
from verify.paper.setting import ANY_RATE, NEAR_DISTANCE, OWN_RATE, SIZES

EVERY_C = {"C": [10, 1, 1000]}
"""A family covers every C > 0; these values are evaluated, and a witness takes the first."""

# The best of λ offspring costs much more from λ = 10^45 on, and these sizes are already well past F^8.
FEW_OFFSPRING = path("λ = 10 ln n", lam="ceil(10 ln(n))", sizes=[f"2^(2^{m})" for m in (58, 80, 102, 124)])
MANY_OFFSPRING = path("λ = n", lam="n", sizes=["10^16", "10^24", "10^32", "10^40"])

first = asymptotic(
    "lemma-19.first",
    line=948,
    title="The chance of a rise, for r < ln λ",
    along=MANY_OFFSPRING,
    over=[NEAR_DISTANCE, OWN_RATE],
    where="r < ln(lam)",
    holds="all_best_high(k,r) <= (1 + o(1)) (lam k F r/n) e^(-F r)",
    families=family(
        "a copy made with the rate Fr wins",
        lam="ceil(C ln(n))",
        k=1,
        r="F^max(2, ceil(log(F ln(2C + 2), F)))",
        for_all=EVERY_C,
        start="exp(exp(1030))",
        up_to="exp(exp(1100))",
        bound="all_best_high(k,r) >= exp(-2F r)/sqrt(n)",
        because="one offspring with the rate Fr copies the parent with probability about e^(−Fr)/2, and as "
        "e^(r/F) > 2C, no other is as good with probability at least 1/√n",
    ),
    note="The hypothesis admits r = F only from λ = e^32 on, and r = F² from λ = e^1024 on, hence the sizes.",
)

first_repaired = claim(
    "lemma-19.first.repair",
    title="The chance of a rise, with the case that no offspring with the rate r/F keeps the fitness",
    repairs="lemma-19.first",
    over=LOW_STATES,
    holds="all_best_high(k,r) <= (lam k F r/n) e^(-F r) + exp(-lam e^(-r/F)/2)",
    near=[{"lam": "7 * 2^184", "n": "2^(2^184)", "k": 1, "r": 128}],
    note="This is what the proof shows before it drops the second term. No o(1) is needed: "
    "only half of the offspring have the rate Fr, and F ≤ r < ln λ makes λ larger than e^F.",
)

first_at_lowest_rate = asymptotic(
    "lemma-19.first.repair-lowest-rate",
    title="The printed bound at r = F, where Lemma 22 uses it",
    repairs="lemma-19.first",
    along=[FEW_OFFSPRING, MANY_OFFSPRING],
    over=NEAR_DISTANCE,
    where="lam >= 2e ln(n)",
    holds="all_best_high(k,F) <= (1 + o(1)) (lam k F^2/n) e^(-F^2)",
    note="At r = F the dropped term is exp(−λ/(2e)) ≤ 1/n = o(λk/n). The hypothesis r < ln λ is not needed.",
)

second = claim(
    "lemma-19.second",
    line=948,
    title="The chance of a rise, for every rate",
    over=[*SIZES, NEAR_DISTANCE, OWN_RATE],
    where="k <= n",
    holds="all_best_high(k,r) <= exp(-9r)",
    prefer="lam >= 10 ln(n)",
)

second_for_large_n = for_large_sizes(
    second,
    "lemma-19.second.large-n",
    title="The chance of a rise, for every rate and large n",
    along=offspring_paths(up_to="10^30")[0],
    families=family(
        "every offspring draws the rate Fr",
        lam="ceil(C ln(n))",
        k=1,
        r="F^ceil(log(lam, F))",
        for_all=EVERY_C,
        bound="all_best_high(k,r) >= 2^(-lam)",
        because="with probability 2^−λ no offspring draws the rate r/F",
    ),
)

second_repaired = claim(
    "lemma-19.second.repair",
    title="The chance of a rise, with the case that no offspring with the rate r/F does well",
    repairs="lemma-19.second",
    over=["n in 2F^2..", "lam in 80..", NEAR_DISTANCE, ANY_RATE],
    holds="all_best_high(k,r) <= exp(-9r) + (3/4)^lam",
    note="From the repaired first bound for r < ln λ, and from the repaired Lemma 10(b) for larger r. "
    "For λ ≥ C ln n the added term is at most n^(−C/4), and λ ≥ 80 once n is large.",
)

STATEMENT = Statement(
    "lemma-19",
    [first, first_repaired, first_at_lowest_rate, second, second_for_large_n, second_repaired, *STEPS],
    line=946,
    title="The rate's drift near the optimum",
    about="Bounds the chance that the rate rises once k ≤ 3n/λ, so that it mostly stays at F.",
    uses=["lemma-10.b", "lemma-17", "lemma-18"],
)
