"""Theorem 16: the far region is crossed in O(n/log λ) generations."""

from verify import Statement, asymptotic, claim
from verify.paper.far_runs import ADAPTING, EVERY_PHASE, IN_THE_LIMIT, time_between
from verify.paper.limit.quantities import limit_time, share_above, static_limit_time
from verify.paper.proofs import theorem_16_first, theorem_16_potential, theorem_16_second
from verify.paper.proofs.theorem_16_gaps import GAPS, UNCHECKED

crossing = asymptotic(
    "theorem-16.first",
    line=824,
    title="The expected time to the distance n/λ",
    along=EVERY_PHASE,
    using=[limit_time, static_limit_time],
    holds="limit_time(1/lam) <= O(1/ln(lam))",
    control="static_limit_time(1/lam) <= O(1/ln(lam))",
    reading=IN_THE_LIMIT,
)

arriving = asymptotic(
    "theorem-16.second",
    line=825,
    title="The run arrives at 2n/λ with a low rate",
    along=ADAPTING,
    using=[share_above],
    holds="share_above(2/lam, (7/9) ln(lam)) <= 1/ln(lam)",
    control="share_above(0.49, (7/9) ln(lam)) <= 1/ln(lam)",
    reading="In the limit n → ∞ the time is no longer random, and theorem-16.first bounds it. What is left is the "
    "share of the generations at that distance with a higher rate, and 1/ln λ stands for o(1). The control asks the "
    "same at the distance 0.49n, where the rate is high.",
)

separation = claim(
    "theorem-16.constant",
    title="As ln λ doubles from 100 to over 10⁹, the limit of T ln(λ)/n stays below 1.8",
    role="experiment",
    ours=True,
    over="m in 0..24",
    let={"lam": "exp(100 * 2^m)"},
    using=[limit_time, static_limit_time],
    holds="limit_time(1/lam) ln(lam) <= 1.8",
    control={"holds": "static_limit_time(1/lam) ln(lam) <= 1.8", "over": "m in 0..0"},
    reading="The paper names no constant. These sizes are those of the paths of theorem-16.first, taken "
    "together. The static EA, which is the control, exceeds 1.8 at the first size.",
)

overlap = claim(
    "theorem-16.limit-and-chain",
    title="At n = λ = 4000, the exact chain is within 10% of the limit",
    role="experiment",
    ours=True,
    over="F in powers of 2 in [4, 32]",
    where="F = 4 or F = 32",
    let={"n": "4000", "lam": "n"},
    using=[time_between, limit_time, static_limit_time],
    holds="0.9 <= time_between(0.49 n, n/lam)/(n limit_time(1/lam)) <= 1.1",
    control="0.9 <= time_between(0.49 n, n/lam)/(n static_limit_time(1/lam)) <= 1.1",
    reading="The 10% is the width of the limit's enclosure. At this size the rate adapts only if F is small, "
    "so F = 4 is tried too. The control holds the chain against the limit of the static EA.",
)

top_rate_share = claim(
    "theorem-16.top-rate-share",
    line=845,
    title="At ln λ = 10⁴ and k = n/10, the highest good rate has a probability below e^−200",
    role="experiment",
    ours=True,
    let={"x": "1/10", "lam": "exp(10^4)", "R_x": "(10/9) (2 - x) ln(lam)/(22 (1 - 2x)^2)"},
    using=[share_above],
    holds="share_above(x, R_x) <= exp(-200)",
    control="share_above(x, R_x/F) <= exp(-200)",
    note="So the gain at that rate cannot pay for the losses above it, as the average over the rates supposes.",
)

STATEMENT = Statement(
    "theorem-16",
    [
        *(crossing, arriving, separation, overlap, top_rate_share),
        *theorem_16_first.STEPS,
        *theorem_16_second.STEPS,
        *theorem_16_potential.STEPS,
    ],
    line=822,
    title="The time in the far region",
    about="Gives the main theorem its term n/log λ, and Theorem 23 its start.",
    uses=["theorem-3", "lemma-6", "lemma-10.a", "lemma-10.b", "definition-12", "lemma-13", "lemma-15"],
    gaps=GAPS,
    unchecked=UNCHECKED,
)
