"""The proof of Lemma 22: the potential g(k,r) = k + γ(r − F) has multiplicative drift."""

from verify import asymptotic, claim, family, path
from verify.paper.near_runs.quantities import least_drift
from verify.paper.setting import NEAR_DISTANCE, OWN_RATE

CONSTANTS = {"gamma": "2F", "delta": "1/10", "a": "9"}
"""The rate's weight in g, the drift's factor, and the constant in the exponent of Lemma 19."""
FEW = path("λ = 20 ln n", lam="ceil(20 ln(n))", sizes=["10^5", "10^8", "10^11", "10^14", "10^17"])
MANY = path("λ = n", lam="n", sizes=["10^5", "10^8", "10^11", "10^14", "10^17"])
VERY_MANY = path("λ = n", lam="n", sizes=["10^15", "10^20", "10^25", "10^30"])
"""Lemma 17 is sharp at the rate F² only for λ far above F^8."""
HIGHER_RATES_EXIST = path("λ = 20 ln n", lam="ceil(20 ln(n))", sizes=["10^8", "10^9", "10^10", "10^11"])
LARGE_C = "The proof takes C in λ ≥ C ln n large enough; any C > 4e does."
HIGHER_RATE = "r in [F^2, inf)"

every_state = asymptotic(
    "lemma-22.drift.every-state",
    line=1032,
    title="The drift of g, at every state of the near region",
    ours=True,
    least_effort="standard",
    role="step",
    along=[
        path("λ ≈ 20 log₂ n", size="m", lam="20m", n="lam 2^(m-7)", sizes=range(11, 20)),
        path("λ = n/100", lam="ceil(n/100)", start="10^5", up_to="10^8"),
        path("λ = 2n", lam="2n", start="10^7", up_to="10^10"),
    ],
    let=CONSTANTS,
    using=[least_drift],
    holds="least_drift(gamma) >= delta lam/n",
    control="least_drift(gamma) >= lam/(7n)",
    reading="The least of E[g − g′]/g over all distances from 1 to 3n/λ and all rates, from the exact chain. "
    "As in the proof, a step that leaves the region counts with its full potential.",
)

at_the_optimum = claim(
    "lemma-22.at-the-optimum",
    title="The drift of g at k = 0, which “for all (k, r)” includes",
    role="step",
    line=1063,
    over=["n in 2F^2..", "lam in 20 ln(n)..2n"],
    let=CONSTANTS,
    holds="g_drift(0,F) >= g(0,F) delta lam/n",
)

drift = asymptotic(
    "lemma-22.drift",
    line=1032,
    title="The drift of g for k ≥ 1, at larger sizes",
    role="step",
    means="lemma-22.at-the-optimum",
    along=[FEW, MANY],
    over=[NEAR_DISTANCE, OWN_RATE],
    let=CONSTANTS,
    holds="g_drift(k,r) >= g(k,r) delta lam/n",
    reading=f"Both sides are subtracted from g(k,r), and r_(r+1) is read as r_(t+1). "
    f"g is read as 0 once the optimum is found, as it is beyond 3n/λ. {LARGE_C}",
)

# The case r = F.

one_good_flip = asymptotic(
    "lemma-22.one-good-flip",
    line=1038,
    title="An offspring with the rate 1 improves by flipping one bit",
    role="step",
    along=[FEW, MANY],
    over=NEAR_DISTANCE,
    holds="best_tail(k, 1, F) >= 1 - (1 - k/(2e n))^lam",
    reading="The first two links of the chain in one. The second by itself is lemma-22.one-over-e.",
)

one_over_e = claim(
    "lemma-22.one-over-e",
    line=1043,
    title="The chance of flipping no other bit",
    role="step",
    over="x in (0, 1/2]",
    holds="(1 - x) ln(1 - x) >= -x",
    reading="x stands for 1/n. Logarithms are compared, and divided by n.",
)

some_offspring = claim(
    "lemma-22.some-offspring",
    line=1040,
    title="The chance that one of λ offspring does so",
    role="step",
    over=["x in (0, 3/(2e)]", "y in (0, 1)"],
    holds=["1 - y <= exp(-y)", "1 - exp(-x) >= 2x/3", "3/(2e) < 3/4"],
    reading="x stands for kλ/(2en), and y for x/λ. The first link is raised to the power λ.",
)

small_loss = asymptotic(
    "lemma-22.small-loss",
    line=1044,
    title="The expected loss at the rate F",
    role="step",
    along=[FEW, path("λ = √n", lam="ceil(sqrt(n))", start="10^5", up_to="10^20")],
    holds="lam F^2 exp(-lam/(2e)) <= O(n^(-2))",
    reading=f"The factor 1 + o(1) in the exponent is left out. {LARGE_C}",
)

net_gain = asymptotic(
    "lemma-22.net-gain",
    line=1045,
    title="The expected gain at the rate F",
    role="step",
    along=[FEW, MANY],
    over=NEAR_DISTANCE,
    holds="gain(k,F) >= lam k/(3e n) - O(n^(-2))",
    reading=LARGE_C,
)

next_rate = asymptotic(
    "lemma-22.next-rate",
    line=1047,
    title="The expected rate after the rate F",
    role="step",
    along=VERY_MANY,
    over=NEAR_DISTANCE,
    let={"B": "(lam k/n) F^2 exp(-F^2)"},
    holds="all_best_high(k,F) == (1 + o(1)) B",
    families=family(
        "λ = n",
        lam="n",
        k=1,
        start="10^15",
        up_to="10^30",
        bound="all_best_high(k,F) <= (3/4) B",
        because="only half of the offspring draw the rate F², so the probability is about B/2",
    ),
    reading="F is subtracted from both sides, and the rest divided by F² − F.",
)

next_rate_as_meant = next_rate.but(
    "lemma-22.next-rate.as-meant",
    title="An upper bound on the expected rate after the rate F",
    means="lemma-22.next-rate",
    holds="all_best_high(k,F) <= (1 + o(1)) B",
    reading="The printed = is read as ≤, which is what Lemma 19 gives and the next line uses. "
    "The o(1) is small only for λ far above F^8; lemma-22.lowest-rate-repaired covers smaller λ.",
)

lowest_rate = claim(
    "lemma-22.lowest-rate",
    line=1051,
    title="At the rate F, the gain outweighs the risk of a rise",
    role="step",
    let=CONSTANTS,
    holds="1/(3e) - gamma (F - 1) F^3 exp(-F^2) > delta",
    reading="Divided by λk/n. A strict inequality leaves room for the o(1).",
)

lowest_rate_repaired = asymptotic(
    "lemma-22.lowest-rate-repaired",
    line=1049,
    title="At the rate F, the gain outweighs the risk by the repaired first bound of Lemma 19",
    relies_on=["lemma-19.first.repair", "lemma-19.first.repair-lowest-rate"],
    along=[FEW, MANY],
    over=NEAR_DISTANCE,
    let={**CONSTANTS, "x": "lam k/n", "rise": "2x F^2 exp(-F^2) + exp(-lam/(2e))"},
    holds="x/(3e) - lam F^2 exp(-lam/(2e)) - gamma (F^2 - F) rise >= delta x",
    reading=f"The factor 1 + o(1) is taken as 2. {LARGE_C}",
    note="The added term exp(−λ/(2e)) is smaller than the expected loss, which the proof already pays for.",
)

# The case r > F.

first_offspring = asymptotic(
    "lemma-22.first-offspring",
    line=1053,
    title="The winner loses no more than the first offspring flips",
    role="step",
    along=path("λ = 20 ln n", lam="ceil(20 ln(n))", sizes=["2^21", "2^26", "2^31", "2^36"]),
    over=[NEAR_DISTANCE, "r in powers of F in [F^2, n/(2F)]"],
    holds="gain(k,r) + F r >= 0",
    reading="The text gives Fr as the expected number of flips. That offspring may draw the rate r/F, "
    "so Fr is read as an upper bound, which is all that the proof uses.",
)

next_higher_rate = asymptotic(
    "lemma-22.next-higher-rate",
    line=1054,
    title="The expected rate after a higher rate",
    role="step",
    along=HIGHER_RATES_EXIST,
    over=[NEAR_DISTANCE, "r in powers of F in [F^2, n/(2F^2)]"],
    let=CONSTANTS,
    holds="all_best_high(k,r) <= exp(-a r) F/(F - 1/F)",
    families=family(
        "every offspring draws the rate Fr",
        lam="ceil(C ln(n))",
        k=1,
        r="F^(1 + ceil(log(lam, F)))",
        for_all={"C": [10, 1]},
        start="10^12",
        up_to="10^60",
        bound="all_best_high(k,r) >= 2^(-lam)",
        because="with probability 2^−λ no offspring draws the rate r/F",
    ),
    reading="Below the cap, E r′ = r/F + (Fr − r/F) P[rise]. The printed bound is solved for P[rise].",
)

next_higher_rate_repaired = next_higher_rate.but(
    "lemma-22.next-higher-rate.repair",
    title="The expected rate after a higher rate, with the term (3/4)^λ",
    repairs="lemma-22.next-higher-rate",
    holds="all_best_high(k,r) <= (exp(-a r) + (3/4)^lam) F/(F - 1/F)",
    note="That is, E r′ ≤ Fr (exp(−9r) + (3/4)^λ) + r/F.",
)

factored = claim(
    "lemma-22.factored",
    line=1057,
    title="The factor r is taken out",
    role="step",
    over=HIGHER_RATE,
    let=CONSTANTS,
    holds="-F r + gamma (r - F r exp(-a r) - r/F) >= r (-F + gamma - F exp(-a F^2) - 1/F)",
)

factored_repaired = factored.but(
    "lemma-22.factored.repair",
    title="The factor r is taken out, with γ kept on the last two terms",
    repairs="lemma-22.factored",
    let={"c": "-F + gamma - gamma F exp(-a F^2) - gamma/F"},
    holds=["F exp(-a r) <= F exp(-a F^2)", "c >= 29"],
    reading="The drift is at least cr. The first link is the only term that differs between the two sides.",
    note="The drift is just below 30r, so 29r replaces the printed 31r. The end of the chain needs only 13r.",
)

thirty_one = claim(
    "lemma-22.thirty-one",
    line=1058,
    title="From there to 32² + 30r",
    role="step",
    over=HIGHER_RATE,
    let=CONSTANTS,
    holds=["F exp(-a F^2) <= 1/F", "-F + gamma - 2/F >= 31", "31r >= F^2 + 30r", "F^2 >= 32^2"],
    reading="Terms and factors that both sides of a link share are left out.",
)

higher_rate = claim(
    "lemma-22.higher-rate",
    line=1059,
    title="That is the drift asked for",
    role="step",
    over=["x in (0, 3]", "y in (0, 2]", HIGHER_RATE],
    let=CONSTANTS,
    holds="32^2 + 30r >= delta (x + gamma y r)",
    reading="x stands for λk/n and y for λ/n.",
)

higher_rate_repaired = claim(
    "lemma-22.higher-rate-repaired",
    line=1056,
    title="The whole case r > F, from the repaired second bound of Lemma 19",
    relies_on=["lemma-19.second.repair"],
    over=["lam in 80..", HIGHER_RATE],
    let={**CONSTANTS, "rise": "exp(-a r) + (3/4)^lam"},
    holds="-F + gamma (1 - F rise - 1/F) >= delta (3/r + 2 gamma)",
    reading="Divided by r, with λk/n ≤ 3 and λ ≤ 2n put in.",
    note="The added term costs γF (3/4)^λ < 10^−6 of a slack of 17.",
)

STEPS = [
    *(every_state, at_the_optimum, drift, one_good_flip, one_over_e, some_offspring, small_loss, net_gain),
    *(next_rate, next_rate_as_meant, lowest_rate, lowest_rate_repaired),
    *(first_offspring, next_higher_rate, next_higher_rate_repaired, factored, factored_repaired),
    *(thirty_one, higher_rate, higher_rate_repaired),
]
