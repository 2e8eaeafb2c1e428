"""The proof of Lemma 17. An offspring flips X of the k wrong bits and Y of the others, each with probability p."""

from typing import Any

from verify import asymptotic, claim, path
from verify.paper.setting import NEAR_DISTANCE, SIZES, SMALL_RATE

PATHS = [
    path("λ = 10 ln n", lam="ceil(10 ln(n))", sizes=[f"2^(2^{m})" for m in (29, 58, 87, 116)]),
    path("λ = n", lam="n", sizes=["10^10", "10^20", "10^30", "10^40"]),
]
STATES = [NEAR_DISTANCE, f"r in (0, {SMALL_RATE}]"]
P = {"p": "r/n"}
EVENTUALLY: dict[str, Any] = {"role": "step", "along": PATHS, "over": STATES}
ENOUGH_OFFSPRING = "lam >= 10 ln(n)"
ALWAYS: dict[str, Any] = {"role": "step", "over": [*SIZES, *STATES], "where": ENOUGH_OFFSPRING}
FLIP_COUNTS = [*SIZES, NEAR_DISTANCE, "i in 3..2k - 1"]
ONE_BIT_LEFT = {"n": 2048, "lam": 6000, "k": 1, "r": 1}

one_flip = asymptotic(
    "lemma-17.one-flip",
    line=904,
    title="Flipping one wrong bit and no other",
    **EVENTUALLY,
    let=P,
    holds="k p (1 - p)^(n - 1) >= (1 - o(1)) k p e^(-r)",
)

small_terms = asymptotic(
    "lemma-17.small-terms",
    line=907,
    title="Terms that vanish",
    **EVENTUALLY,
    let={"z": "k r^2/n"},
    holds=["k r/n <= o(1)", "z/(1 - z) == o(1)", "z^(3/2) <= o(k r/n)"],
    reading="z/(1 − z) is the sum of all powers of z = kr²/n, which the estimate of p₀ needs to vanish.",
)

BY_FLIPS = {
    **P,
    "few": "k p (1 - p)^(n - 1) + (k (k - 1)/2) p^2 (1 - p)^(n - 2)",
    "many": "sum(sum(binomial(k, x) binomial(n - k, i - x) p^i (1 - p)^(n - i), x, floor(i/2) + 1, i), i, 3, 2k - 1)",
}

cases = claim(
    "lemma-17.cases",
    line=909,
    title="The improvements, split by the number of flips",
    **ALWAYS,
    let=BY_FLIPS,
    holds="p_minus(k,r) < few + many",
    near=[ONE_BIT_LEFT],
    prefer="r >= 1",
    reading="`few` is P[X ∈ {1, 2}, Y = 0], and `many` is the sum of P[X + Y = i, X > Y].",
)

cases_as_meant = claim(
    "lemma-17.cases.as-meant",
    title="The split by the number of flips covers every improvement",
    role="step",
    means="lemma-17.cases",
    over=["k in 1..", "X in 1..k", "Y in 0..X - 1"],
    holds=["X + Y <= 2k - 1", "min(Y, 3 - X - Y) <= 0"],
    reading="< is read as ≤, which says that the cases cover every improvement: "
    "at most 2k − 1 bits flip, and Y = 0 unless at least three do.",
)

two_flips = claim(
    "lemma-17.two-flips",
    line=910,
    title="The ways to flip two wrong bits",
    role="step",
    over="k in 1..",
    holds="k (k - 1)/2 < k^2/2",
    reading="This makes the second link strict; the factors that its sides share are cancelled.",
)

largest_term = claim(
    "lemma-17.largest-term",
    line=911,
    title="Among i flips that improve, the most even split is the likeliest",
    role="step",
    over=[*FLIP_COUNTS, "x in ceil(i/2)..min(i - 1, k - 1)"],
    where=ENOUGH_OFFSPRING,
    holds=["(k - x)(i - x) <= (x + 1)(n - k - i + x + 1)", "ceil(i/2) <= i - 1"],
    reading="Checked term by term: C(k, x) C(n − k, i − x) does not rise from x to x + 1, "
    "and at most i − 1 values of x exceed i/2.",
)

TERMS = {
    **P,
    "two_terms": "k p (1 - p)^(n - 1) + (k^2 p^2/2)(1 - p)^(n - 2)",
    "gathered": "k p (1 - p)^(n - 2) (1 - p + k p/2)",
}

powers = claim(
    "lemma-17.powers",
    line=913,
    title="Binomial coefficients become powers",
    **ALWAYS,
    let=TERMS,
    holds="two_terms"
    " + sum((i - 1) p^i (1 - p)^(n - i) binomial(k, ceil(i/2)) binomial(n - k, floor(i/2)), i, 3, 2k - 1)"
    " < gathered + sum(p^i (1 - p)^(n - i) (k n)^(i/2), i, 3, 2k - 1)",
    near=[ONE_BIT_LEFT],
    prefer="r >= 1",
)

powers_as_meant = claim(
    "lemma-17.powers.as-meant",
    title="Binomial coefficients are at most powers, term by term",
    means="lemma-17.powers",
    role="step",
    over=FLIP_COUNTS,
    where=ENOUGH_OFFSPRING,
    holds="(i - 1) binomial(k, ceil(i/2)) binomial(n - k, floor(i/2)) <= (k n)^(i/2)",
    reading="Both sums are empty at k = 1, so < is read as ≤. The terms before the sums are the same "
    "on both sides, and the sums are compared term by term.",
)

leading_term = asymptotic(
    "lemma-17.leading-term",
    line=914,
    title="One and two flips give the leading term",
    **EVENTUALLY,
    let=TERMS,
    holds=["gathered < (1 + o(1)) k p (1 - p)^n", "k p (1 - p)^n < (1 + o(1)) k p e^(-r)"],
)

more_flips = asymptotic(
    "lemma-17.more-flips",
    line=915,
    title="Three or more flips add nothing to it",
    **EVENTUALLY,
    let={**P, "y": "sqrt(k r^2/n)/(1 - p)"},
    holds="(1 - p)^n y^3/(1 - y) <= o(k p e^(-r))",
    reading="The sum is geometric with ratio y, and is checked with all its terms up to infinity.",
)

no_flip = asymptotic(
    "lemma-17.no-flip",
    line=919,
    title="Flipping no bit, or none of the right ones",
    **EVENTUALLY,
    let=P,
    holds=["(1 - p)^n >= (1 - o(1)) e^(-r)", "(1 - p)^(n - k) == (1 + o(1)) e^(-r)"],
)

ties = asymptotic(
    "lemma-17.ties",
    line=925,
    title="The ways to be equally good lie between a copy and a geometric sum",
    role="step",
    # The sides differ by a share of about 1/n, which no precision resolves on a tower.
    along=[path("λ = 10 ln n", lam="ceil(10 ln(n))", sizes=["10^10", "10^20", "10^30", "10^40"]), PATHS[1]],
    over=STATES,
    let={**P, "z": "k r^2/n"},
    holds="(1 - p)^n < p_zero(k,r) < e^(-r) (1 + z (1 - z^k)/(1 - z))",
    reading="The sum of (kr²/n)^i is written in closed form.",
)

formulas = claim(
    "lemma-17.formulas",
    line=924,
    title="The formulas for p₋, p₀ and p′, against all pairs (X, Y), for n ≤ 12",
    role="step",
    ours=True,
    over=["n in 2..12", "k in 1..n", "r in 1..n - 1"],
    let=P,
    holds=[
        "p_minus(k,r) == sum(sum(binom_pmf(x, k, p) binom_pmf(y, n - k, p), y, 0, x - 1), x, 1, k)",
        "p_minus(k,r) >= k p (1 - p)^(n - 1)",
        "p_zero(k,r) == (1 - p)^n + sum(binomial(k,i) binomial(n - k, i) p^(2i) (1 - p)^(n - 2i), i, 1, k)",
        "p_prime(k,r) == (1 - p)^(n - k)",
    ],
    note="The sums are compared in exact fractions, hence the small n.",
)

STEPS = [
    *(one_flip, small_terms, cases, cases_as_meant, two_flips, largest_term, powers, powers_as_meant),
    *(leading_term, more_flips, no_flip, ties, formulas),
]
