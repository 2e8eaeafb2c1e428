"""Lemma 6: a process with light tails and a strong pull back to 1 is rarely far above it."""

from verify import Statement, generic
from verify.paper.instances.markov import history, present_value
from verify.paper.instances.occupation import light_tailed, side_of_one
from verify.paper.proofs.lemma_6 import STEPS

as_printed = generic(
    "lemma-6",
    line=303,
    title="Occupation bound, given only the side of 1",
    over=light_tailed(side_of_one, "only whether X_t > 1"),
    where=["k > 1", "p <= 1/25"],
    holds="tail <= 11 (e p)^k",
    near=[
        {
            "halves": [3, 16, 26],
            "start": ["1e-3", "1e-16", 0],
            "moves": [[0, 0, 0], [0, 0, 1], [0, 0, 0]],
            "t": 2,
        }
    ],
    reading="The hypotheses are conditioned on the events X_t > 1 and X_t ≤ 1 and on nothing else, as printed.",
    note="Among the instances is a process with two ways to exceed 1. The rare one jumps high and then climbs "
    "for certain; the common one falls back at once, which keeps the average over both low.",
)

for_every_history = as_printed.but(
    "lemma-6.as-meant",
    title="Occupation bound, for every history",
    means="lemma-6",
    over=light_tailed(history, "the whole history"),
    reading="The hypotheses hold whatever happened before, as Theorem 5 asks.",
)

given_the_value = as_printed.but(
    "lemma-6.present-value",
    title="Occupation bound, given the present value",
    means="lemma-6",
    over=light_tailed(present_value, "X_t"),
    reading="The hypotheses hold given each value of X_t, though perhaps not for every history.",
    note="The Markov chain with the same transitions from each value has the same law at each time.",
)

STATEMENT = Statement(
    "lemma-6",
    [as_printed, for_every_history, given_the_value, *STEPS],
    line=299,
    title="Occupation bound for light tails",
    about="Turns Lemma 15's bounds on single steps into the chance that the rate is far too high, for Theorem 16.",
    uses=["theorem-5"],
)
