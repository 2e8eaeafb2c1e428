"""The proof of Theorem 16's first statement: reaching n/2, the rate's occupation, and the average drift."""

from verify import asymptotic, claim, family, path
from verify.paper.setting import ANY_RATE, BY_SHARE, R_U_FORMULA, TAU

LADDER = ["10^5", "10^7", "10^10", "10^14", "10^20"]
LINEAR = path("λ = n", lam="n", sizes=LADDER)
LAMBDA = path("λ → ∞", size="lam", start="10^800", up_to="exp(exp(40))")

# Getting below n/2, and staying there

start = claim(
    "theorem-16.first.start",
    line=828,
    title="A random string is O(√n) beyond n/2 on average",
    role="step",
    over="m in 1..",
    holds="(m/2) binomial(2m, m)/4^m <= sqrt(2m)/4",
    reading="The left side is the mean of max(k − n/2, 0) for n = 2m, and 1/4 serves as the constant.",
)

above_the_mean = asymptotic(
    "theorem-16.first.above-the-mean",
    line=828,
    title="An offspring gains 1 more than its mean with constant probability",
    role="step",
    along=path("n → ∞", sizes=LADDER),
    over=["k in 0..n", "r in [2, n/2]"],
    holds="Q(k, (2k - n) r/n + 1, r) >= Ω(1)",
    reading="The proof uses this on both sides of n/2.",
)

toward_the_half = claim(
    "theorem-16.first.half",
    line=828,
    title="The run improves from k ≥ n/2 and stays below n/2 otherwise, except with probability exp(−Ω(λ))",
    role="step",
    over=["n in 2F^2..", "lam in 1..", "k in 0..n", ANY_RATE],
    holds="best_tail(k, min(1, k - (n - 1)/2), r) >= 1 - exp(-lam/5)",
    reading="1/5 serves as the constant, so that this is 1 − o(1/n²) for C > 10.",
    note="Both events are least likely next to n/2. There an offspring's gain is all but symmetric, and at every "
    "rate from 1 to n/2 it is 0 with probability at most 0.6. So one offspring succeeds with probability 1/5.",
)

returning = asymptotic(
    "theorem-16.first.return",
    line=830,
    title="The drift from k ≥ n/2 is at least 1/2, and returns to n/2 cost o(1) generations a phase",
    role="step",
    along=path("λ = 20 ln n", lam="ceil(20 ln(n))", up_to="10^1000"),
    holds=["1 - (n + 1) exp(-lam/5) >= 1/2", "exp(-lam/5) <= o(1/n^2)"],
    reading="exp(−λ/5) is the bound of theorem-16.first.half, and a failure loses at most n. It falls in λ, so the "
    "smallest λ decides.",
    note="A phase has O(n) generations, and getting below n/2 again takes O(n) more.",
)

mean_below = claim(
    "theorem-16.first.mean-below",
    line=830,
    title="An offspring's mean distance is below n/2",
    role="step",
    over=["n in 1..", "k in [0, n/2)", "r in [0, n/2)"],
    holds="k - (k - (n - k)) r/n == k (1 - r/n) + (n - k) r/n < n/2",
)

rate_falls = asymptotic(
    "theorem-16.first.rate-falls",
    line=834,
    title="A rate above F r_u falls in each of O(ln n) generations, by the repaired Lemma 10(b)",
    relies_on="lemma-10.b.repair",
    along=path("λ = 20 ln n", lam="ceil(20 ln(n))", up_to="10^1000"),
    holds="ln(n) (lam^(1 - (23/22)(10/9) F) + (3/4)^lam) <= o(1)",
    reading="The text has r_{t−1} for r_{t+1}. The left side falls in λ, so the smallest λ decides.",
)

# The occupation of high rates

small_levels = claim(
    "theorem-16.first.occupation",
    line=838,
    title="Lemma 6's bound also holds for levels 0 < a ≤ 1",
    role="step",
    over=["p in (0, 1/25]", "a in (0, 1]", "t in 1.."],
    holds="hajek_bound(t, 1 + a, 1, 0.84, 1.6, ln(1/(e p)), 1) <= 11 (e p)^a",
    reading="Lemma 6 is stated for a > 1, and used here from a = −τ ≈ 0.015 on. This is the last line of its proof.",
)

occupation = asymptotic(
    "theorem-16.first.occupation-exponent",
    line=838,
    title="With p = λ^−c, that bound is λ^−Ω(a)",
    role="step",
    along=LAMBDA,
    over=["c in [1/100, 1]", "a in [-tau, oo)"],
    let=TAU,
    holds="ln(11) + a (1 - c ln(lam)) <= -Ω(a) ln(lam)",
    reading="Written for the exponents, from the smallest a that the proof uses. "
    "As a → 0 the factor 11 makes the bound trivial.",
)

# The drift

FEW_IMPROVE = family(
    "k = 2n/λ and r ≈ 3 ln λ",
    size="r",
    lam="2^(r/2)",
    n="lam^2",
    k="2 lam",
    sizes=[2**10, 2**15, 2**20, 2**25],
    bound="gain(k,r) <= 2 (r/F) exp(-r/F)",
    because="with ρ = r/F, about ρ e^−ρ of the λ offspring improve, and almost never by more than 1",
)
ROOT = path("λ = √n", lam="ceil(sqrt(n))", sizes=["10^12", "10^16", "10^24", "10^32"])
EXTENDED = "r_u is read as going on below n/ln λ, as in Lemma 13(c)."

top_rate = asymptotic(
    "theorem-16.first.top-rate",
    line=845,
    title="The highest good rate gains Ω((n − 2k) r/n)",
    role="step",
    along=ROOT,
    over=["k in 1..n", ANY_RATE],
    where=["n/lam < k", "k < 7n/20", "R_k < r", "r <= F R_k"],
    let=R_U_FORMULA,
    holds="gain(k,r) >= Ω((n - 2k) r/n)",
    families=FEW_IMPROVE,
    reading=f"The distances below 7n/20; from there on this is Lemma 13(b). {EXTENDED}",
    note="The proof uses it to outweigh the losses at too high rates.",
)

NEXT_RATE_RISES = "(lam^(1 - (23/22) u) + (3/4)^lam)"

losses = asymptotic(
    "theorem-16.first.top-rate.repair",
    title="Below 7n/20, the expected loss from a rise of the rate is of lower order than the gain before it",
    repairs="theorem-16.first.top-rate",
    relies_on=["lemma-10.b.repair", "lemma-13.c.repair"],
    along=LAMBDA,
    over=["x in [0, 7/20]", "u in [1, 10F/9]"],
    let={**BY_SHARE, "rho": "u U_x ln(lam)/F"},
    holds=f"{NEXT_RATE_RISES} F rho <= o(min(1/F, rho e^(-rho)/4))",
    reading="The rate is r = u U(k) ln λ, with x = k/n and ρ = r/F. The left side is the chance of a rise, times "
    "the loss that Lemma 13(a) allows at the rate Fr. The right side is below the repaired gain of Lemma 13(c).",
    note="This is one inequality of the proof by a potential, which replaces the average over the rates. "
    "By itself it covers only the first rise.",
)

higher_rates = asymptotic(
    "theorem-16.first.higher-rates",
    line=845,
    title="The losses at the rates above the highest good one form a vanishing geometric series",
    role="step",
    along=LAMBDA,
    over="c in [1/100, 1]",
    let=TAU,
    holds="F lam^(c tau)/(1 - F lam^(-c)) <= o(1)",
    reading="This is the sum of F^i λ^(−c (i − 1 − τ)) over i ≥ 1, in units of the loss at the highest good rate.",
    note="The series is of use only together with theorem-16.first.top-rate. The proof by a potential needs neither.",
)

good_rates = asymptotic(
    "theorem-16.first.good-rates",
    line=850,
    title="Every good rate gains Ω(ln λ/ln(n/k))",
    role="step",
    along=ROOT,
    over=["k in 1..n", ANY_RATE],
    where=["n/lam < k", "k < n/ln(lam)", "r <= F R_k"],
    let=R_U_FORMULA,
    holds="gain(k,r) >= Ω(ln(lam)/ln(n/k))",
    families=FEW_IMPROVE,
    reading=f"The distances below n/ln λ, where r_l = F; the larger ones have their own step. {EXTENDED}",
)

REPAIRED_GAIN = "min(rho, ln(lam)/(F ln(e/x)), lam x rho e^(-rho)/4)"
"""lemma-13.c.repair, for x = k/n and ρ = r/F, without its term k."""
SCALED = "Lemma 13(c)'s repaired gain, for x = k/n and ρ = r/F."

good_rates_repaired = asymptotic(
    "theorem-16.first.good-rates.repair",
    title="Up to n/ln λ, every good rate gains Ω(min(1, λ^0.89 k/n))",
    repairs="theorem-16.first.good-rates",
    relies_on="lemma-13.c.repair",
    along=LAMBDA,
    over=["x in [1/lam, 1/ln(lam)]", "rho in [1, (10/9) U_x ln(lam)]"],
    let=BY_SHARE,
    holds=f"{REPAIRED_GAIN} >= Ω(min(1, lam^0.89 x))",
    reading=f"{SCALED} Its term k is at least 1.",
    note="There are only n/ln λ such distances, so this smaller drift is enough.",
)

good_rates_further_out = asymptotic(
    "theorem-16.first.good-rates-further-out",
    line=850,
    title="From n/ln λ to 7n/20, every good rate gains Ω(ln λ/ln(n/k))",
    relies_on="lemma-13.c.repair",
    along=LAMBDA,
    over=["x in [1/ln(lam), 7/20]", "rho in [ln(lam)/(2 F^2 ln(e/x)), (10/9) U_x ln(lam)]"],
    let=BY_SHARE,
    holds=f"{REPAIRED_GAIN} >= Ω(ln(lam)/ln(1/x))",
    reading=f"{SCALED} Its term k is far above ln λ here. The rates are those from r_l to F r_u.",
)

good_rates_in_the_middle = asymptotic(
    "theorem-16.first.good-rates-in-the-middle",
    line=850,
    title="From 7n/20 on, Lemma 13(b) gives every good rate the gain Ω(ln λ/ln(n/k))",
    role="step",
    along=LAMBDA,
    over=["x in [7/20, 1/2)", "rho in [ln(lam)/(2 F^2 ln(e/x)), ln(lam)/(12 (1 - 2x)^2)]"],
    holds="10^(-4) ((1 - 2x) rho + min(ln(lam), rho)) >= Ω(ln(lam)/ln(1/x))",
    reading="x = k/n and ρ = r/F.",
)

# Variable drift

antiderivative = claim(
    "theorem-16.first.antiderivative",
    line=856,
    title="k ln n − k ln k + k is an antiderivative of ln(n/k)",
    role="step",
    over=["n in 1..", "a in (0, n)", "b in (a, n]"],
    holds="(b - a) ln(n/b) <= (b ln(n) - b ln(b) + b) - (a ln(n) - a ln(a) + a) <= (b - a) ln(n/a)",
    reading="Its difference quotients lie between the integrand's values at their ends.",
)

integral = asymptotic(
    "theorem-16.first.integral",
    line=857,
    title="The integral from n/λ to n/2 is Θ(n)",
    role="step",
    along=path("λ → ∞", size="lam"),
    let={"I_n": "(1 + ln(2))/2 - (1 + ln(lam))/lam"},
    holds=["I_n <= O(1)", "I_n >= Ω(1)"],
    reading="I_n is the integral divided by n.",
)

integral_repaired = asymptotic(
    "theorem-16.first.time",
    line=856,
    title="Variable drift with the repaired gains still gives O(n/ln λ)",
    relies_on="lemma-13.c.repair",
    along=path("λ → ∞", size="lam"),
    holds="lam^(-0.89) (1 + 0.11 ln(lam)) + 1/ln(lam) + (1 + ln(2))/(2 ln(lam)) <= O(1/ln(lam))",
    reading="Divided by n, the terms are the time below n/λ^0.89, from there to n/ln λ, and from there to n/2.",
)

not_faster = asymptotic(
    "theorem-16.first.lower-bound",
    line=859,
    title="Below n/4 no rate gains more than O(ln λ), so the time is also Ω(n/ln λ)",
    role="step",
    along=LINEAR,
    over=["k in 1..n/4", ANY_RATE],
    holds="gain(k,r) <= O(ln(lam))",
    reading="The text's Θ needs a lower bound, which Theorem 3 does not give. By this limit on the drift, "
    "the distances below n/4 alone take that long.",
    note="At z = (n − k)/k the mean of z^gain is at most 1 for each offspring. "
    "So by Jensen's inequality the gain is at most ln λ/ln z.",
)

lead_in = asymptotic(
    "theorem-16.first.lead-in",
    line=859,
    title="The O(√n) and O(ln n) generations at the start are of lower order",
    role="step",
    along=path("λ = n^10", lam="n^10"),
    holds="sqrt(n) + ln(n) <= o(n/ln(lam))",
)

STEPS = [
    start,
    above_the_mean,
    mean_below,
    toward_the_half,
    returning,
    rate_falls,
    small_levels,
    occupation,
    top_rate,
    losses,
    higher_rates,
    good_rates,
    good_rates_repaired,
    good_rates_further_out,
    good_rates_in_the_middle,
    antiderivative,
    integral,
    integral_repaired,
    not_faster,
    lead_in,
]
