"""The proof of Lemma 14: the mean, variance and range of the flips, put into Theorem 2."""

from verify import claim
from verify.paper.setting import FLIPS

MUTATION = ["n in 1..", "k in 0..n", "r in [0, n/2]"]
CHANCE = {"p": "r/n"}

mean = claim(
    "lemma-14.mean",
    line=715,
    role="step",
    title="The mean of Z, with n − 2k zeros",
    over=MUTATION,
    let=FLIPS,
    holds="-k p + (n - 2k) p = (n - 2k) p",
)

STEPS = [
    mean,
    mean.but(
        "lemma-14.mean.as-meant",
        title="The mean of Z, with n − k zeros",
        means="lemma-14.mean",
        holds="E[Y - X] = -k p + (n - k) p = (n - 2k) p",
        reading="The middle term counts the n − k zeros.",
    ),
    claim(
        "lemma-14.variance",
        line=715,
        role="step",
        title="The variance of Z",
        over=MUTATION,
        let=FLIPS,
        holds="Var[Y - X] = n p (1 - p) = (1 - p) r",
    ),
    claim(
        "lemma-14.centred",
        line=720,
        role="step",
        title="Each centred flip has mean 0 and lies within 1 − p of it",
        over="p in [0, 1/2]",
        holds=["(-1 + p) p + p (1 - p) = 0", "p - 1 <= -p <= p <= 1 - p"],
    ),
    claim(
        "lemma-14.exponent",
        line=723,
        role="step",
        title="Theorem 2's exponent with b = 1 − p and σ² = (1 − p) r",
        over=["n in 1..", "r in [0, n/2]", "Delta in [0, inf)"],
        let=CHANCE,
        holds="2 ((1 - p) r + (1 - p) Delta/3) = 2 (1 - p)(r + Delta/3)",
        reading="The sum in the last display runs over the centred flips, which add up to Z − E Z.",
    ),
]
