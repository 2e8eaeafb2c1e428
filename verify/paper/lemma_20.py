"""Lemma 20: near the optimum, high rates are rare."""

from verify import Statement, asymptotic, claim, family, for_large_sizes, path
from verify.paper.near_runs.quantities import rate_chance, straight_climb
from verify.paper.proofs.lemma_20 import GAPS, STEPS
from verify.paper.setting import NEAR_START, SIZES

LEVEL = "i in 2..log(n/(2F), F)"
RUNGS = [10**5, 3 * 10**5, 10**6, 3 * 10**6]

occupation = claim(
    "lemma-20",
    line=968,
    title="The chance of the rate F^i",
    over=[*SIZES, NEAR_START, LEVEL, "t in 1.."],
    using=[rate_chance],
    holds="rate_chance(k,i,t) <= exp(-8F^(i-1))",
    near=[{"n": 100_000, "lam": 200, "k": 10, "i": 2, "t": 1}],
    prefer=["lam >= 10 ln(n)", "i <= 2", "t <= 1"],
    reading="k is the distance at the start. The event is that after t generations the rate is F^i, and the "
    "distance has stayed from 1 to 3n/λ. This is the weakest reading: conditioning on the latter, or going on "
    "at the optimum, only raises the probability.",
)

occupation_for_large_n = for_large_sizes(
    occupation,
    "lemma-20.large-n",
    title="The chance of the rate F^i, for large n",
    along=path("λ = 10 ln n", lam="ceil(10 ln(n))", sizes=["10^20", "10^30", "10^40", "10^50"]),
    over=[*SIZES, NEAR_START, LEVEL],
    using=[straight_climb],
    holds="straight_climb(k,i) <= exp(-8F^(i-1))",
    families=family(
        "every offspring draws the rate Fr, until the rate is above λ²",
        lam="ceil(C ln(n))",
        k=1,
        i="1 + ceil(2 log(lam, F))",
        for_all={"C": [10, 1]},
        start="10^25",
        up_to="10^200",
        bound="straight_climb(k,i) >= 2^(-lam (i - 1))/2",
        because="that has probability 2^(−λ(i−1)). The run then loses at most 2F^i = O(λ²) bits in expectation, "
        "far fewer than n/λ, and finds the optimum with probability at most λi/n",
    ),
    reading="Only one path to the rate F^i is counted, so this follows from the lemma: "
    "in the first i − 1 generations, every offspring draws the high rate.",
)

occupation_repaired = asymptotic(
    "lemma-20.repair",
    title="The chance of the rate F^i, with the term 2 (3/4)^λ",
    repairs="lemma-20",
    along=[
        path("λ = 10 ln n, from k = 1", lam="ceil(10 ln(n))", k=1, sizes=RUNGS),
        path("λ = 10 ln n, from k = 2n/λ", lam="ceil(10 ln(n))", k="floor(2n/lam)", sizes=RUNGS),
    ],
    over="t in 1..3",
    let={"i": "2"},
    using=[rate_chance],
    holds="rate_chance(k,i,t) <= exp(-8F^(i-1)) + 2 (3/4)^lam",
    control="rate_chance(k,i,t) <= exp(-8F^(i-1)) + (1/3)^lam",
    reading="The exact chain is followed for i = 2 and three generations, from the nearest and the farthest start. "
    "The induction in lemma-20.walk-repaired covers every start, level and time, for λ ≥ 80.",
    note="With p_j = exp(−9F^j) + (3/4)^λ ≤ 1/4, the product of 2p_j over j < i bounds the chance of the "
    "rate F^i at all times. Its last factor is below this bound.",
)

STATEMENT = Statement(
    "lemma-20",
    [occupation, occupation_for_large_n, occupation_repaired, *STEPS],
    line=967,
    title="Occupation of high rates",
    about="Bounds the chance of each rate in the near region, so that Lemma 21 can weigh the losses at that rate.",
    uses=["lemma-7", "lemma-19.second"],
    gaps=GAPS,
)
