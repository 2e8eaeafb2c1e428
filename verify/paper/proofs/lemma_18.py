"""The proof of Lemma 18. Both sides of each link are written as chances that no such offspring exists."""

from verify import asymptotic, claim
from verify.paper.proofs.lemma_17 import PATHS
from verify.paper.setting import NEAR_DISTANCE, SMALL_RATE

one_offspring = asymptotic(
    "lemma-18.one-offspring",
    line=937,
    title="Lemma 17 at the rate r/F",
    role="step",
    along=PATHS,
    over=[NEAR_DISTANCE, f"r in (0, {SMALL_RATE}]"],
    holds="p_prime(k, r/F) >= (1 - o(1)) e^(-r/F)",
    reading="The proof cites p′ from Lemma 17, so that lemma's hypothesis is in force.",
)

all_offspring = claim(
    "lemma-18.all-offspring",
    line=937,
    title="A power becomes an exponential",
    role="step",
    over=["lam in 1..", "x in [0, 1]"],
    holds="(1 - x/2)^lam <= exp(-lam x/2)",
    reading="x stands for the probability (1 − o(1)) e^(−r/F).",
)

STEPS = [one_offspring, all_offspring]
