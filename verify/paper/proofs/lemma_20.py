"""The proof of Lemma 20."""

from verify import ProofGap, claim

EXPONENTS = {"a": "9", "b": "8"}
"""The constants in the exponents of Lemma 19 and of Lemma 20."""
CHANCES = {**EXPONENTS, "p_i": "exp(-a F^i)", "p_before": "exp(-a F^(i-1))"}

falling = claim(
    "lemma-20.falling",
    line=974,
    title="The chances of a rise fall fast enough for Lemma 7",
    role="step",
    over="i in 2..",
    let=CHANCES,
    holds="p_i/(1 - p_i) <= p_before",
)

last_factor = claim(
    "lemma-20.last-factor",
    line=976,
    title="No factor of Lemma 7's product exceeds 1, so the last one bounds it",
    role="step",
    over="i in 1..",
    let=CHANCES,
    holds="p_i/(1 - p_i) <= 1",
)

exponent = claim(
    "lemma-20.exponent",
    line=976,
    title="The last factor is below the lemma's bound",
    role="step",
    over="i in 2..",
    let=CHANCES,
    holds="p_before/(1 - p_before) <= exp(-b F^(i-1))",
)

walk_repaired = claim(
    "lemma-20.walk-repaired",
    line=974,
    title="The induction, with the repaired chances of a rise",
    relies_on=["lemma-19.second.repair"],
    over=["lam in 80..", "r in [F, inf)"],
    let={**EXPONENTS, "p": "exp(-a r) + (3/4)^lam"},
    holds=["1/2 + 2p <= 1", "2 exp(-a r) <= exp(-b r)"],
    note="The repaired chances do not fall as Lemma 7 requires, but q_i = ∏_{j<i} 2p_j needs no such thing. "
    "The rate F^i is entered from below with probability at most q_(i−1) p_(i−1) = q_i/2, and from above, or "
    "from itself at the cap, with at most 2p_i q_i.",
)

cap = claim(
    "lemma-20.cap",
    title="No more than q_i enters the rate F^i, whether or not it is the cap",
    role="repair",
    line=974,
    over=["q_below in [0, 1]", "p_below in [0, 1/4]", "p_i in [0, 1/4]"],
    let={"q_i": "2 p_below q_below", "q_above": "2 p_i q_i"},
    holds=["q_below p_below + q_above <= q_i", "q_below p_below + q_i p_i <= q_i"],
    reading="The first link is for a rate below the cap, and the second for the cap with its loop.",
)

STEPS = [falling, last_factor, exponent, walk_repaired, cap]
GAPS = [
    ProofGap(
        "Lemma 7 is applied to a walk with a loop at its top",
        "Lemma 7 allows no loop above state 1, but the rate stays where it is if it would rise at its cap.",
        line=974,
        closed_by=[walk_repaired.id, cap.id],
        argument="Take q_i = ∏_{j<i} 2p_j. As every p_j is at most 1/4, the induction over time goes through at "
        "the cap as well, and q_i ≤ 2p_(i−1) is still below the bound.",
    )
]
