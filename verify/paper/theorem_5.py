"""Theorem 5: Hajek's tail bound."""

from verify import Statement, generic
from verify.paper.instances.drift import CHAINS

as_printed = generic(
    "theorem-5",
    line=290,
    title="Hajek's bound, with Y − 1 in the second hypothesis",
    over=CHAINS,
    where="rho != 1",
    holds="tail <= rho^t z^(y_0 - b) + (1 - rho^t)/(1 - rho) * D_1 z^(a - b)",
    reading="Time is called t. As in Lemma 6, η is positive, and the bound needs ρ ≠ 1 to have a value. "
    "It grows with ρ and D, so they are the least that the hypotheses allow.",
)

as_meant = as_printed.but(
    "theorem-5.as-meant",
    title="Hajek's bound, with Y − a in the second hypothesis",
    means="theorem-5",
    holds="tail <= rho^t z^(y_0 - b) + (1 - rho^t)/(1 - rho) * D_a z^(a - b)",
    reading="The 1 in the exponent of the second hypothesis stands for a. Lemma 6 takes a = 1, "
    "where the two forms agree.",
    note="The mean of z^Y is at most ρ times what it was a step before, plus D z^a. Markov's inequality does the rest.",
)

STATEMENT = Statement(
    "theorem-5",
    [as_printed, as_meant],
    line=287,
    title="Hajek's tail bound",
    about="Turns a drift in exponential moments into a tail bound at every time; Lemma 6 is proved from it.",
)
