"""Lemma 17: near the optimum, the chances that one offspring is better, equally good, or loses no right bit."""

from verify import Statement, asymptotic
from verify.paper.proofs.lemma_17 import PATHS, STATES, STEPS

probabilities = asymptotic(
    "lemma-17",
    line=895,
    title="One offspring near the optimum",
    along=PATHS,
    over=STATES,
    holds=[
        "(1 - o(1)) (k r/n) e^(-r) < p_minus(k,r) < (1 + o(1)) (k r/n) e^(-r)",
        "(1 - o(1)) e^(-r) < p_zero(k,r) < (1 + o(1)) e^(-r)",
        "(1 - o(1)) e^(-r) < p_prime(k,r) < (1 + o(1)) e^(-r)",
    ],
    reading="r = o(λ^(1/4)) is checked for 0 < r ≤ λ^(1/4)/ln λ.",
    note="The estimates also need r² = o(n). The hypothesis gives that, as 1 ≤ k ≤ 3n/λ needs λ ≤ 3n.",
)

STATEMENT = Statement(
    "lemma-17",
    [probabilities, *STEPS],
    line=883,
    title="One offspring near the optimum",
    about="Gives the chances that a mutation improves, ties, or keeps every right bit, once k ≤ 3n/λ.",
    uses=["lemma-1.b"],
)
