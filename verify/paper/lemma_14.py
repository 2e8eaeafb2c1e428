"""Lemma 14: both tails of the change in distance that one mutation makes."""

from verify import Statement, claim
from verify.paper.proofs.lemma_14 import STEPS
from verify.paper.setting import FLIPS

lower = claim(
    "lemma-14.lower",
    line=703,
    title="An offspring is rarely much better than its mean",
    over=["n in 1..", "k in 0..n", "r in [0, n/2]", "Delta in [0, inf)"],
    where="r + Delta > 0",
    let=[*FLIPS, "Z = Y - X"],
    holds="P[Z <= (n - 2k) r/n - Delta] <= exp(-Delta^2/(2 (1 - p)(r + Delta/3)))",
    reading="The lemma gives Δ no range, so it has that "
    "of Theorem 2, Δ ≥ 0. At r = Δ = 0 the exponent is 0/0, and nothing is taken to be claimed.",
)

upper = lower.but(
    "lemma-14.upper",
    line=705,
    title="An offspring is rarely much worse than its mean",
    holds="P[Z >= (n - 2k) r/n + Delta] <= exp(-Delta^2/(2 (1 - p)(r + Delta/3)))",
    reading="The range of Δ is as for the lower tail.",
)

STATEMENT = Statement(
    "lemma-14",
    [lower, upper, *STEPS],
    line=697,
    title="Tails of one offspring",
    about="Bounds large jumps in distance, for Lemmas 10(b) and 15.",
    uses=["theorem-2"],
)
