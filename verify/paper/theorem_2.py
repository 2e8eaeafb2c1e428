"""Theorem 2: Bernstein's inequality."""

from verify import Statement, generic
from verify.paper.instances.variables import SUMS

bernstein = generic(
    "theorem-2",
    line=252,
    title="Both tails of a sum of independent variables",
    over=SUMS,
    where="variance + b Delta > 0",
    holds=[
        "above <= exp(-Delta^2/(2 (variance + b Delta/3)))",
        "below <= exp(-Delta^2/(2 (variance + b Delta/3)))",
    ],
    reading="The deviation λ is called Δ, to keep it apart from the number of offspring. The bound grows with b, "
    "so b is the least that the hypothesis allows. For a constant sum the exponent can divide by zero, "
    "and nothing is taken to be claimed there.",
)

STATEMENT = Statement(
    "theorem-2",
    [bernstein],
    line=249,
    title="Bernstein's inequality",
    about="Bounds the tails of a sum by its variance; Lemma 14 applies it to the flips of one offspring.",
)
