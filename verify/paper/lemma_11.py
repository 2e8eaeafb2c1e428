"""Lemma 11: close to n/2, one offspring has a fair chance of a gain even at a high rate."""

from verify import Statement, claim, for_large_sizes, path
from verify.paper.proofs.lemma_11 import STEPS, UNCHECKED
from verify.paper.setting import LARGE_GAIN, LARGE_GAIN_STATES, SIZES

DISTANCE = "k in kappa n..n/2"

gains = claim(
    "lemma-11",
    line=530,
    title="One offspring gains s with probability λ^−0.98",
    over=[*SIZES, DISTANCE, "r in (0, n/(2F)]"],
    where=LARGE_GAIN_STATES,
    let=LARGE_GAIN,
    holds="Q(k,s,r) >= lam^(-gamma)",
    prefer="lam >= 10 ln(n)",
    reading="The lemma sets no lower limit on r, so every positive rate is checked.",
)

gains_as_meant = gains.but(
    "lemma-11.as-meant",
    line=530,
    title="Lemma 11 for r ≥ 1, at all sizes",
    ours=True,
    over=[*SIZES, DISTANCE, "r in [1, n/(2F)]"],
    near=[{"n": 2060, "lam": 6, "k": 721, "r": 1}],
    reading="r ≥ 1 is added: no offspring of Algorithm 1 has a lower rate. The standing assumptions are dropped, "
    "so this asks for more than the paper does.",
)

gains_for_large_n = for_large_sizes(
    gains_as_meant,
    "lemma-11.large-n",
    title="Lemma 11 for r ≥ 1, under the standing assumptions",
    means="lemma-11",
    large_sizes_of=None,
    reading="r ≥ 1 is added: no offspring of Algorithm 1 has a lower rate.",
    along=[
        path("λ = 10 ln n", lam="ceil(10 ln(n))", sizes=["2^11", "10^6", "10^12", "10^24", "10^48"]),
        path("λ = n", lam="n", sizes=["2^11", "10^6", "10^12", "10^24", "10^48"]),
    ],
)

gains_from_seven = gains_as_meant.but(
    "lemma-11.repair",
    title="Lemma 11 for r ≥ 1, from λ = 7 on",
    ours=True,
    repairs="lemma-11.as-meant",
    over=["n in 2F^2..", "lam in 7..", DISTANCE, "r in [1, n/(2F)]"],
    near=[{"n": 2060, "lam": 7, "k": 721, "r": 1}],
    note="The limit on λ comes from k = 7n/20 and r = 1, where a gain is least likely for small λ. It rests on "
    "the search alone: the proof's estimates need ln λ in the thousands.",
)

STATEMENT = Statement(
    "lemma-11",
    [gains, gains_as_meant, gains_for_large_n, gains_from_seven, *STEPS],
    line=527,
    title="One offspring's chance of a large gain",
    about="Shows that near n/2 the spread of the flips makes up for the loss that a high rate causes on average.",
    uses=["lemma-1.b"],
    unchecked=UNCHECKED,
)
