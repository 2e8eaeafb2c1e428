"""Lemma 4: the mean of a binomial variable, given that it is at least k."""

from verify import Statement, claim

conditional_mean = claim(
    "lemma-4",
    line=281,
    title="Knowing X ≥ k adds at most k to the mean",
    over=["n in 1..", "k in 0..n", "p in [0, 1]"],
    where="p > 0 or k = 0",
    let=["X ~ Bin(n, p)"],
    holds="E[X | X >= k] <= E[X] + k",
    reading="For p = 0 and k ≥ 1 the condition has probability 0, and nothing is taken to be claimed.",
)

STATEMENT = Statement(
    "lemma-4",
    [conditional_mean],
    line=280,
    title="Conditional mean of a binomial variable",
    about="Bounds the number of wrong flips in an offspring that is known to have one.",
)
