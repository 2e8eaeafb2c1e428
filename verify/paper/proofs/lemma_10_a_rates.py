"""The proof of Lemma 10(a), second half: the low rate gains i* far less often than the high rate.

It uses only the limits for i* from the first half, so each step is checked for every gain i between them.
"""

from verify import asymptotic, claim, path
from verify.paper.proofs.lemma_10_a_limits import EVENTUALLY, GAINS, LEAST_GAIN

two_rates = asymptotic(
    "lemma-10.a.two-rates",
    line=453,
    title="How much likelier a gain is at the high rate",
    **EVENTUALLY,
    over=GAINS,
    let=LEAST_GAIN,
    holds=[
        "q(k,i,F r)/q(k,i,r/F) >= F^(2i) (1 - F r/n)^n/(1 - r/(F n))^n",
        "Q(k,i,F r)/Q(k,i,r/F) >= F^(2i) exp(-F r)",
    ],
)

advantage = claim(
    "lemma-10.a.advantage",
    line=456,
    title="The high rate's advantage as a power of λ",
    role="step",
    over=["l in [e, inf)", "r in [F, inf)", "i in [0, inf)"],
    where=["i >= (F - 1) r", "i >= l/(8 ln(l))"],
    holds="2 i ln(F) - F r >= 2 i ln(F) - F i/(F - 1) > 3i > l/(4 ln(l))",
    reading="l stands for ln λ, and logarithms are compared.",
)

neighbours = claim(
    "lemma-10.a.neighbours",
    line=459,
    title="The quotients of neighbouring terms of q",
    role="step",
    over=["k in 1..", "m in 1..", "h in 0..k - 1", "j in 0..m - 1"],
    holds=[
        "binomial(k, h + 1)/binomial(k, h) == (k - h)/(h + 1)",
        "binomial(m, j + 1)/binomial(m, j) == (m - j)/(j + 1)",
    ],
    reading="h stands for i + j and m for n − k. The factors p/(1 − p), which the powers give, are cancelled.",
)

term_ratio = claim(
    "lemma-10.a.term-ratio",
    line=459,
    title="The terms of q fall quickly",
    role="step",
    over=["n in 2..", "k in 0..n", "r in (0, n/2]"],
    let={"p": "r/n"},
    holds="k (n - k) p^2/(1 - p)^2 <= r^2",
    reading="The denominator (i + j + 1)(j + 1) is cancelled, and i = j = 0, where the left side is largest.",
)

nine_eighths = claim(
    "lemma-10.a.nine-eighths",
    line=461,
    title="The terms of q after the first 3r, as a geometric series",
    role="step",
    over=["r in (0, inf)", "i in [0, inf)", "j in [3r, inf)"],
    holds=["r^2/((i + j + 1)(j + 1)) < 1/9", "1 + (1/9)/(1 - 1/9) == 9/8"],
    reading="The proof says j > 3r, and its series also needs j = 3r.",
)

next_gain = claim(
    "lemma-10.a.next-gain",
    line=474,
    title="One more unit of gain, from the first 3r terms",
    role="step",
    over=["n in 2..", "k in 1..n", "r in 1..n/2", "i in 0..k - 3r"],
    let={"p": "r/n"},
    holds="q(k, i + 1, r) >= (8/9) ((k - i - 3r)/(i + 3r + 1)) (p/(1 - p)) q(k,i,r)",
    reading="r stands for the high rate Fr, and p for its flip probability.",
)

next_gain_order = asymptotic(
    "lemma-10.a.next-gain-order",
    line=478,
    title="One more unit of gain costs a factor of order ln² λ at most",
    **EVENTUALLY,
    over=GAINS,
    let=LEAST_GAIN,
    holds=[
        "q(k, i + 1, F r)/q(k,i,F r) >= Omega(k r/(i n))",
        "k r/(i n) >= Omega(1/ln(lam)^2)",
        "Q(k,i,F r)/Q(k, i + 1, F r) == O(ln(lam)^2)",
    ],
)

low_rate_fails = asymptotic(
    "lemma-10.a.low-rate-fails",
    line=486,
    title="An offspring with the low rate rarely gains i*",
    role="step",
    # The second term of i_0, which gives the power of λ, takes over only from ln λ ≈ 90600 on.
    along=path("λ = n", lam="n", sizes=[f"2^{bits}" for bits in (140_000, 200_000, 280_000, 400_000)]),
    over=GAINS,
    where=EVENTUALLY["where"],
    let=LEAST_GAIN,
    holds="Q(k,i,r/F)/Q(k, i + 1, F r) == O(ln(lam)^2/lam^(1/(4 ln(ln(lam)))))",
    reading="This is the bound on Q(k, i*, r/F), divided by Q(k, i* + 1, Fr) < ln(λ)/λ. "
    "The exponent printed as 1/4(ln ln λ) is read as 1/(4 ln ln λ).",
)

high_rate_succeeds = asymptotic(
    "lemma-10.a.high-rate-succeeds",
    line=488,
    title="Some offspring with the high rate gains i*",
    role="step",
    along=path("λ → ∞", size="lam", up_to="10^100"),
    holds=[
        "(1 - ln(lam)/(2 lam))^lam <= lam^(-1/2)",
        "lam^(-1/2) == o(ln(lam)^3/lam^(1/(4 ln(ln(lam)))))",
    ],
    reading="The chance ln(λ)/(2λ) of one offspring is read as a lower bound.",
)

STEPS = [
    two_rates,
    advantage,
    neighbours,
    term_ratio,
    nine_eighths,
    next_gain,
    next_gain_order,
    low_rate_fails,
    high_rate_succeeds,
]

UNCHECKED = {
    "(a) The proof for k ≥ n/2": "The lemma's wording admits these distances, but Definition 9 and the proof's "
    "bound ln λ/ln(2e) take k < n/2, and so do the steps here. The lemma's own check goes up to k = n.",
    "(a) The union bound over the offspring with the low rate": "It is a rule of probability with no constant "
    "of its own. The lemma's own check covers its result.",
}
