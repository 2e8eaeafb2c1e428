"""The proof of Lemma 13(c): an offspring gains i by flipping i wrong bits and no other."""

from verify import asymptotic, claim, family, path
from verify.paper.proofs.lemma_13 import JUST_FAR, MANY, NOT_TOO_NEAR, PART_C, PART_C_OWN_RATES
from verify.paper.setting import GAIN_CONSTANTS

ONE_FLIP = {"m": "lam k rho exp(-rho)/(2n)"}

rate_limit = claim(
    "lemma-13.c.rate-limit",
    line=677,
    title="Below 7n/20, r_u is less than 0.93 ln λ",
    role="step",
    over="x in (0, kappa)",
    let=GAIN_CONSTANTS,
    holds="(10/9) (2 - x)/(22 (1 - 2x)^2) < 1/(beta (1 - 2 kappa)^2) == 25/27 < 0.93",
    reading="x stands for k/n, and all sides are divided by ln λ.",
)

no_flip = asymptotic(
    "lemma-13.c.no-flip",
    line=677,
    title="The chance that the other bits stay",
    role="step",
    along=path("λ = n", lam="n", sizes=["10^4", "10^8", "10^16", "10^32", "10^64"]),
    over="rho in [1, 0.93 ln(lam)]",
    holds=["rho == o(sqrt(n))", "(1 - rho/n)^n >= (1 - o(1)) exp(-rho)"],
)

one_term = asymptotic(
    "lemma-13.c.one-term",
    line=679,
    title="Gaining i by flipping i wrong bits and no other",
    role="step",
    along=MANY,
    **PART_C_OWN_RATES,
    holds="Q(k,i,rho)/(binomial(k,i) (rho/n)^i (1 - rho/n)^n) >= 1",
    families=family(
        "i is far below 1",
        **JUST_FAR,
        r="F",
        bound="Q(k,i,rho)/(binomial(k,i) (rho/n)^i (1 - rho/n)^n) <= 1/sqrt(lam)",
        because="a gain of i takes a whole flip, of probability below 2/λ, while the divisor is about λ^(−1/F)",
    ),
    reading="i need not be whole, so the binomial coefficient is read by the Gamma function. "
    "Rounding i down would give 0 wherever i < 1, and no gain.",
)

one_term_repaired = one_term.but(
    "lemma-13.c.one-term.repair",
    title="Gaining i by flipping ⌈i⌉ wrong bits and no other",
    repairs="lemma-13.c.one-term",
    let={"j": "min(ceil(i), k)"},
    holds="Q(k,j,rho) >= (1 - o(1)) binomial(k,j) (rho/n)^j (1 - rho/n)^n",
    note="For a whole j ≤ k, the right side is at most the chance that j wrong bits flip and no other.",
)

binomial = asymptotic(
    "lemma-13.c.binomial",
    line=680,
    title="The binomial coefficient against (k/i)^i",
    role="step",
    along=MANY,
    **PART_C_OWN_RATES,
    holds="binomial(k,i) (i/k)^i >= 1 - o(1)",
    families=family(
        "i is far below 1",
        **JUST_FAR,
        r="F",
        bound="binomial(k,i) (i/k)^i <= 0.95",
        because="the left side tends to i^i/Γ(1 + i) at i = 1/F",
    ),
    reading="The factors that the two sides share are cancelled.",
)

binomial_repaired = claim(
    "lemma-13.c.binomial.repair",
    title="The binomial coefficient against (k/j)^j, for a whole number j",
    repairs="lemma-13.c.binomial",
    over=["k in 1..", "j in 1..k"],
    holds="binomial(k,j) >= (k/j)^j",
    note="Each of the j factors (k − m)/(j − m) is at least k/j.",
)

powers = claim(
    "lemma-13.c.powers",
    line=681,
    title="That term as a power of λ",
    role="step",
    over=["l in (0, inf)", "y in (1 - ln(kappa), 1 + l)", "rho in [1, 0.93 l]"],
    let={**GAIN_CONSTANTS, "i": "min(rho, l/(F y))"},
    holds="i (1 - y + ln(rho/i)) - rho > -i y - 0.94 l >= -(1/F + 0.94) l",
    reading="l stands for ln λ and y for ln(en/k), and logarithms are compared. The room of at least "
    "0.01 ln λ in the first link takes up the factor 1 − o(1).",
)

constant = claim(
    "lemma-13.c.constant",
    line=681,
    title="The exponent stays below 0.98",
    role="step",
    let=GAIN_CONSTANTS,
    holds="1/F + 0.94 < gamma",
)

likely = asymptotic(
    "lemma-13.c.likely",
    line=681,
    title="One offspring gains i with probability λ^−0.98",
    role="step",
    along=MANY,
    **PART_C_OWN_RATES,
    holds="Q(k,i,rho) > lam^(-gamma)",
    families=family(
        "k is just above n/λ",
        **JUST_FAR,
        r="F",
        bound="Q(k,i,rho) <= 2/lam",
        because="any gain takes a flip of one of the k wrong bits",
    ),
)

likely_further_out = likely.but(
    "lemma-13.c.likely-further-out",
    title="From k = n/λ^(7/8) on, one offspring does gain i with probability λ^−0.98",
    role="repair",
    line=681,
    over=PART_C["over"],
    where=NOT_TOO_NEAR,
    holds="Q(k, min(i, k), rho) > lam^(-gamma)",
    note="Rounding i up costs a factor k/(en). That is harmless for k > n/ln λ. Below, r/F ≤ 0.102 ln λ, and "
    "the chance of ⌈i⌉ flips is at least λ^(−7/8 − o(1)).",
)

likely_repaired = likely.but(
    "lemma-13.c.likely.repair",
    title="Some offspring gains i about as often as one flips a single wrong bit and no other",
    repairs="lemma-13.c.likely",
    over=PART_C["over"],
    let=ONE_FLIP,
    holds="best_tail(k, min(i, k), r) >= (1 - o(1)) (1 - exp(-m))",
    note="m is the mean number of offspring that draw the rate r/F and flip one wrong bit and no other. "
    "Below k = n/λ^(7/8) we have i < 1, so that flip is enough. From there on, lemma-13.c.likely-further-out "
    "makes the left side 1 − o(1).",
)

rare_loss = asymptotic(
    "lemma-13.c.rare-loss",
    line=683,
    title="Losses contribute little",
    role="step",
    along=path("λ = √n", lam="ceil(sqrt(n))", sizes=["10^16", "10^22", "10^30", "10^40", "10^52"]),
    **PART_C,
    holds=["d rho == O(ln(lam))", "loss(k,r) == o(1)", "i >= Omega(1)"],
    reading="The contribution of the failures is read as the expected loss of the best offspring.",
)

rare_loss_repaired = rare_loss.but(
    "lemma-13.c.smaller-loss",
    title="Losses are of lower order than the repaired gain, too",
    role="repair",
    line=683,
    let=ONE_FLIP,
    holds="loss(k,r) <= o(min(i, m))",
    note="The repaired gain can be as small as λ^−0.101, so a loss of o(1) is not enough. No offspring copies the "
    "parent with probability at most exp(−λ^0.07/3). Even then the best loses O(ln λ), "
    "except with probability (3/4)^λ.",
)

STEPS = [
    rate_limit,
    no_flip,
    one_term,
    one_term_repaired,
    binomial,
    binomial_repaired,
    powers,
    constant,
    likely,
    likely_further_out,
    likely_repaired,
    rare_loss,
    rare_loss_repaired,
]
