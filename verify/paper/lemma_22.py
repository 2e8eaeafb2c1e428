"""Lemma 22: from the near region and the lowest rate, the optimum is found quickly."""

from verify import Statement, asymptotic
from verify.paper.near_runs.quantities import time_quantile
from verify.paper.proofs import lemma_22_drift, lemma_22_time

finishes = asymptotic(
    "lemma-22",
    line=1024,
    title="The time by which the optimum is found with probability 3/4",
    along=lemma_22_time.FROM_FARTHEST,
    using=[time_quantile],
    holds="time_quantile(k, F, 3/4) <= O(n ln(n/lam + 2)/lam)",
    control="time_quantile(k, F, 3/4) <= O(n/lam)",
    reading="The run starts at the rate F and the largest distance allowed. "
    "A run that passes 3n/λ counts as never finishing, which can only lengthen the time.",
)

STATEMENT = Statement(
    "lemma-22",
    [finishes, *lemma_22_drift.STEPS, *lemma_22_time.STEPS],
    line=1023,
    title="Finishing from the lowest rate",
    about="Bounds the rest of the run by the multiplicative drift of a potential of distance and rate.",
    uses=["lemma-1.a", "lemma-1.b", "lemma-19.first", "lemma-19.second", "lemma-21"],
    unchecked=lemma_22_time.UNCHECKED,
)
