"""The proof of Lemma 20."""

from verify import claim

EXPONENTS = {"a": "9", "b": "8"}
"""The constants in the exponents of Lemma 19 and of Lemma 20."""
CHANCES = {**EXPONENTS, "p_i": "exp(-a F^i)", "p_before": "exp(-a F^(i-1))"}

falling = claim(
    "lemma-20.falling",
    title="The chances of a rise fall fast enough for Lemma 7",
    role="step",
    over="i in 2..",
    let=CHANCES,
    holds="p_i/(1 - p_i) <= p_before",
)

last_factor = claim(
    "lemma-20.last-factor",
    title="No factor of Lemma 7's product exceeds 1, so the last one bounds it",
    role="step",
    over="i in 1..",
    let=CHANCES,
    holds="p_i/(1 - p_i) <= 1",
)

exponent = claim(
    "lemma-20.exponent",
    title="The last factor is below the lemma's bound",
    role="step",
    over="i in 2..",
    let=CHANCES,
    holds="p_before/(1 - p_before) <= exp(-b F^(i-1))",
)

walk_repaired = claim(
    "lemma-20.walk-repaired",
    title="The induction, with the repaired chances of a rise",
    relies_on=["lemma-19.second.repair"],
    over=["lam in 80..", "r in [F, inf)"],
    let={**EXPONENTS, "p": "exp(-a r) + (3/4)^lam"},
    holds=["1/2 + 2p <= 1", "2 exp(-a r) <= exp(-b r)"],
    note="The repaired chances do not fall as Lemma 7 requires, but q_i = ∏_{j<i} 2p_j needs no such thing. "
    "The rate F^i is entered from below with probability at most q_(i−1) p_(i−1) = q_i/2, and from above, or "
    "from itself at the cap, with at most 2p_i q_i.",
)

STEPS = [falling, last_factor, exponent, walk_repaired]
UNCHECKED = {
    "Lemma 7 applies to the rate": "This is about the shape of the walk. Lemma 7 allows no loop above state 1, "
    "while the rate can stay at its cap. The induction in lemma-20.walk-repaired allows that loop.",
}
