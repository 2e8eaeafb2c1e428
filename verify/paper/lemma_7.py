"""Lemma 7: occupation probabilities of a walk that is pulled toward 1."""

from verify import Statement, generic
from verify.paper.instances.walks import WALKS
from verify.paper.proofs.lemma_7 import STEPS

occupation = generic(
    "lemma-7",
    line=353,
    title="State i has probability at most q_i",
    over=WALKS,
    where="margin >= 0",
    holds="occupied <= q_i",
    reading="The bounds p_j are below 1, so that the product has a meaning.",
)

STATEMENT = Statement(
    "lemma-7",
    [occupation, *STEPS],
    line=350,
    title="Occupation bound for a walk",
    about="Bounds the chance of each state of a walk at every time; Lemma 20 applies it to the rate.",
)
